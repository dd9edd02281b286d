#include "support/threads.hpp"

#include <sched.h>

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace histree {

int available_threads() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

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
  for (int i = 1; i < count; ++i) others.push_back(std::async(std::launch::async, run, i));
  run(0);
  for (auto& other : others) other.get();
}

}  // namespace histree
