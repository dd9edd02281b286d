#include "support/control_groups.hpp"

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

namespace histree {
namespace {

/// The folders of our groups that have this controller, and of all their parents.
std::vector<std::filesystem::path> group_folders(const std::filesystem::path& root,
                                                 const std::string& controller) {
  std::vector<std::filesystem::path> folders;
  std::ifstream lines(root / "proc/self/cgroup");
  // A line is number:controllers:path. Version 2 names no controllers, and the path may hold more colons.
  for (std::string number, controllers, path; std::getline(lines, number, ':') &&
                                              std::getline(lines, controllers, ':') &&
                                              std::getline(lines, path);) {
    std::filesystem::path folder = root / "sys/fs/cgroup";
    if (!controllers.empty()) {
      if (("," + controllers + ",").find("," + controller + ",") == std::string::npos) continue;
      folder /= controller;
    }
    folders.push_back(folder);
    for (const auto& name : std::filesystem::path(path).relative_path()) folders.push_back(folder /= name);
  }
  return folders;
}

/// None for "max" and for −1, which both mean that there is no limit.
std::optional<std::uint64_t> next_amount(std::istream& file) {
  std::int64_t amount = 0;
  return file >> amount && amount >= 0 ? std::optional<std::uint64_t>(amount) : std::nullopt;
}

/// The number after `word` in a file, or its first number.
std::optional<std::uint64_t> amount_in(const std::filesystem::path& path, const std::string& word = "") {
  std::ifstream file(path);
  for (std::string before; before != word && file >> before;) continue;
  return next_amount(file);
}

void tighten(std::optional<std::uint64_t>& least, std::uint64_t limit) {
  least = std::min(least.value_or(limit), limit);
}

}  // namespace

std::optional<std::uint64_t> free_bytes_in_groups(const std::filesystem::path& root) {
  std::optional<std::uint64_t> least;
  for (const std::filesystem::path& folder : group_folders(root, "memory")) {
    const auto heed = [&](const char* limit, const char* usage, const char* cache) {
      const auto most = amount_in(folder / limit);
      if (!most) return;
      // The kernel gives up cached files before it kills, so they count as free.
      const std::uint64_t charged = amount_in(folder / usage).value_or(0);
      const std::uint64_t cached = amount_in(folder / "memory.stat", cache).value_or(0);
      tighten(least, *most - std::min(*most, charged - std::min(charged, cached)));
    };
    heed("memory.max", "memory.current", "inactive_file");
    heed("memory.high", "memory.current", "inactive_file");
    heed("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file");
  }
  return least;
}

std::optional<std::uint64_t> processors_in_groups(const std::filesystem::path& root) {
  std::optional<std::uint64_t> least;
  const auto heed = [&](std::optional<std::uint64_t> quota, std::optional<std::uint64_t> period) {
    if (quota && period && *quota > 0 && *period > 0) tighten(least, (*quota - 1) / *period + 1);
  };
  for (const std::filesystem::path& folder : group_folders(root, "cpu")) {
    std::ifstream quota_and_period(folder / "cpu.max");
    const auto quota = next_amount(quota_and_period);
    heed(quota, next_amount(quota_and_period));
    heed(amount_in(folder / "cpu.cfs_quota_us"), amount_in(folder / "cpu.cfs_period_us"));
  }
  return least;
}

}  // namespace histree
