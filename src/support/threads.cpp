#include "support/threads.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <future>
#include <system_error>
#include <vector>

#include "support/host.hpp"

namespace histree {
namespace {

std::mutex mutex_around_fork;
[[maybe_unused]] const int fork_handlers = pthread_atfork(
    [] { mutex_around_fork.lock(); }, [] { mutex_around_fork.unlock(); }, [] { mutex_around_fork.unlock(); });

}  // namespace

std::mutex& fork_mutex() { return mutex_around_fork; }

void on_threads(int count, const std::function<void(int)>& work, const std::function<void()>& abort) {
  const auto run = [&](int thread) {
    try {
      work(thread);
    } catch (...) {
      abort();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  // Each thread's stack and heap reserve address space, which `ulimit -v` bounds.
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0)
    count = static_cast<int>(std::min<rlim_t>(count, space.rlim_cur >> 28));
  for (int i = 1; i < count; ++i) {
    try {
      others.push_back(std::async(std::launch::async, run, i));
    } catch (const std::system_error&) {
      break;
    }
  }
  run(0);
  for (auto& other : others) {
    while (other.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) poll_host();
    other.get();
  }
}

}  // namespace histree
