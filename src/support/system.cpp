#include "support/system.hpp"

#include <unistd.h>

#include <algorithm>
#include <limits>
#include <string>
#include <thread>

#if defined(__linux__) && defined(__GLIBC__) && !defined(HISTREE_POSIX)

#include <malloc.h>
#include <sched.h>
#include <sys/prctl.h>

#include <csignal>
#include <fstream>
#include <optional>

namespace histree {
namespace {

/// The number after `word` in a file, or its first number.
std::optional<std::uint64_t> number_in(const std::string& path, const std::string& word = "") {
  std::ifstream file(path);
  for (std::string before; before != word && file >> before;) continue;
  std::uint64_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

/// The kernel gives up cached files before it kills, so they count as free.
std::uint64_t free_in_group(const std::string& folder, const char* limit, const char* usage,
                            const char* cache) {
  const auto most = number_in(folder + limit);
  if (!most) return std::numeric_limits<std::uint64_t>::max();
  const std::uint64_t charged = number_in(folder + usage).value_or(0);
  const std::uint64_t cached = number_in(folder + "/memory.stat", cache).value_or(0);
  return *most - std::min(*most, charged - std::min(charged, cached));
}

}  // namespace

int available_threads() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::uint64_t resident_bytes(pid_t process) {
  std::uint64_t pages = 0;
  std::ifstream("/proc/" + (process == getpid() ? "self" : std::to_string(process)) + "/statm") >> pages >>
      pages;
  return pages * sysconf(_SC_PAGESIZE);
}

std::uint64_t available_bytes() {
  const auto kib = number_in("/proc/meminfo", "MemAvailable:");
  std::uint64_t least = kib ? *kib * 1024 : std::numeric_limits<std::uint64_t>::max();
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (std::filesystem::path group = line.substr(line.rfind(':') + 1);; group = group.parent_path()) {
      least = std::min({least,
                        free_in_group("/sys/fs/cgroup" + group.string(), "/memory.max", "/memory.current",
                                      "inactive_file"),
                        free_in_group("/sys/fs/cgroup/memory" + group.string(), "/memory.limit_in_bytes",
                                      "/memory.usage_in_bytes", "total_inactive_file")});
      if (!group.has_relative_path()) break;
    }
  }
  return least;
}

std::filesystem::path own_program() { return "/proc/self/exe"; }

void detach_from_parent() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  closefrom(STDERR_FILENO + 1);
}

void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
}

void return_freed_memory() { malloc_trim(0); }

}  // namespace histree

#else

#include <dlfcn.h>
#include <sys/resource.h>

#include <cstdlib>
#include <sstream>

namespace histree {

int available_threads() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }

std::uint64_t resident_bytes(pid_t process) {
  rusage usage{};
  if (process != getpid() || getrusage(RUSAGE_SELF, &usage) != 0) return 0;
#ifdef __APPLE__
  return usage.ru_maxrss;
#else
  return usage.ru_maxrss * std::uint64_t{1024};
#endif
}

std::uint64_t available_bytes() {
#ifdef _SC_PHYS_PAGES
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
#else
  return std::numeric_limits<std::uint64_t>::max();
#endif
}

std::filesystem::path own_program() {
  static const char inside = 0;
  Dl_info found{};
  if (dladdr(&inside, &found) == 0) return {};
  const std::filesystem::path name = found.dli_fname;
  const char* path = std::getenv("PATH");
  std::istringstream folders(name.has_parent_path() || path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((folder / name).c_str(), X_OK) == 0) return folder / name;
  }
  return name;
}

void detach_from_parent() {
  const long most = std::clamp(sysconf(_SC_OPEN_MAX), 1024L, 65536L);
  for (int file = STDERR_FILENO + 1; file < most; ++file) close(file);
}

void keep_freed_memory() {}
void return_freed_memory() {}

}  // namespace histree

#endif
