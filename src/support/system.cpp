#include "support/system.hpp"

#include <sys/resource.h>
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

#include "support/control_groups.hpp"

namespace histree {
namespace {

/// The columns of /proc/PID/statm.
enum class Pages { mapped = 0, resident = 1, data = 5 };

std::uint64_t bytes_of(pid_t process, Pages kind) {
  std::ifstream file("/proc/" + (process == getpid() ? "self" : std::to_string(process)) + "/statm");
  std::uint64_t pages = 0;
  for (int column = 0; column <= static_cast<int>(kind); ++column) file >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

std::uint64_t free_in_machine() {
  std::ifstream file("/proc/meminfo");
  for (std::string word; word != "MemAvailable:" && file >> word;) continue;
  std::uint64_t kib = 0;
  return file >> kib ? kib * 1024 : std::numeric_limits<std::uint64_t>::max();
}

}  // namespace

int available_threads() {
  cpu_set_t allowed;
  const std::uint64_t processors = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                                       ? CPU_COUNT(&allowed)
                                       : std::max(1U, std::thread::hardware_concurrency());
  return static_cast<int>(std::min(processors, processors_in_groups().value_or(processors)));
}

std::uint64_t resident_bytes(pid_t process) { return bytes_of(process, Pages::resident); }

std::uint64_t available_bytes() {
  const std::uint64_t bytes = std::min(free_in_machine(), free_address_space());
  return std::min(bytes, free_bytes_in_groups().value_or(bytes));
}

std::uint64_t free_address_space() {
  const auto left = [](auto resource, Pages kind) -> std::uint64_t {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
      return std::numeric_limits<std::uint64_t>::max();
    return limit.rlim_cur - std::min<std::uint64_t>(limit.rlim_cur, bytes_of(getpid(), kind));
  };
  return std::min(left(RLIMIT_AS, Pages::mapped), left(RLIMIT_DATA, Pages::data));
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

std::uint64_t free_address_space() { return std::numeric_limits<std::uint64_t>::max(); }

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
