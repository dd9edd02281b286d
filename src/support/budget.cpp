#include "support/budget.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <limits>

#include "support/host.hpp"

namespace histree {
namespace {

std::atomic<bool> interrupt_seen = false;

std::uint64_t resident_bytes() {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * sysconf(_SC_PAGESIZE);
}

/// The least of the machine's free memory and the limits of our control groups, which Slurm sets.
std::uint64_t available_bytes() {
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  std::ifstream meminfo("/proc/meminfo");
  for (std::string word; meminfo >> word;) {
    if (std::uint64_t kib = 0; word == "MemAvailable:" && meminfo >> kib) least = kib * 1024;
  }
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (std::filesystem::path group = line.substr(line.rfind(':') + 1);; group = group.parent_path()) {
      for (const std::string& file : {"/sys/fs/cgroup" + group.string() + "/memory.max",
                                      "/sys/fs/cgroup/memory" + group.string() + "/memory.limit_in_bytes"}) {
        if (std::uint64_t limit = 0; std::ifstream(file) >> limit) least = std::min(least, limit);
      }
      if (!group.has_relative_path()) break;
    }
  }
  return least;
}

}  // namespace

// A hash table that doubles needs room for both copies, so the default leaves a wide margin.
Budget::Budget(std::optional<double> seconds, std::optional<std::uint64_t> bytes)
    : bytes_(bytes ? *bytes : resident_bytes() + available_bytes() / 5 * 3) {
  if (seconds) {
    deadline_ =
        Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(*seconds));
  }
}

bool Budget::spent() const {
  if (reason_.load(std::memory_order_relaxed) != nullptr) return true;
  const auto now = Clock::now();
  if (interrupted()) {
    reason_ = "interrupted";
  } else if (deadline_ && now >= *deadline_) {
    reason_ = "time limit";
  } else if (now.time_since_epoch().count() >= next_memory_check_.load(std::memory_order_relaxed)) {
    next_memory_check_ = (now + std::chrono::milliseconds(20)).time_since_epoch().count();
    if (resident_bytes() > bytes_) reason_ = "memory limit";
  }
  return reason_ != nullptr;
}

std::string Budget::reason() const { return spent() ? reason_.load() : ""; }

std::optional<double> Budget::seconds_left() const {
  if (!deadline_) return {};
  return std::max(0.0, std::chrono::duration<double>(*deadline_ - Clock::now()).count());
}

void set_interrupted(bool interrupted) { interrupt_seen = interrupted; }

void catch_interrupts() {
  if (host().handles_signals) return;
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_seen = true; };
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() { return interrupt_seen.load(std::memory_order_relaxed); }

}  // namespace histree
