#include "engines/static/geng.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <exception>
#include <string>

namespace histree::statics {
namespace {

struct Generation {
  const std::function<void(std::span<const Graph>)>& visit;
  const std::function<bool()>& stop;
  std::array<Graph, batch_size> batch{};
  std::size_t size = 0;
  unsigned calls = 0;
  bool stopped = false;
  std::exception_ptr error;

  // No exception may pass through geng, which is C.
  template <class Work>
  void guarded(Work work) noexcept {
    try {
      work();
    } catch (...) {
      error = std::current_exception();
      stopped = true;
    }
  }
  void flush() {
    if (!stopped && size > 0) guarded([&] { visit({batch.data(), size}); });
    size = 0;
  }
};

thread_local Generation* generation = nullptr;

}  // namespace

extern "C" {

int histree_geng(int argc, char** argv);

// nauty numbers the bits of a row from the left, so its vertex v becomes agent n − 1 − v.
void histree_geng_output(std::FILE* /*unused*/, const std::uint32_t* rows, int n) {
  Graph& graph = generation->batch[generation->size];
  for (int v = 0; v < n; ++v) graph[n - 1 - v] = rows[v] >> (32 - n);
  if (++generation->size == batch_size) generation->flush();
}

// geng has no way to be stopped, but it soon ends if every graph that it would extend is rejected.
int histree_geng_prune(const std::uint32_t* /*graph*/, int /*agents*/, int /*n*/) {
  Generation& current = *generation;
  if (!current.stopped && current.calls++ % 128 == 0) {
    current.guarded([&] { current.stopped = current.stop(); });
  }
  return static_cast<int>(current.stopped);
}

}  // extern "C"

bool for_each_graph(const GraphClass& graphs, const std::function<void(std::span<const Graph>)>& visit,
                    const std::function<bool()>& stop) {
  std::array<std::string, 5> words = {"geng", "-q", std::to_string(graphs.n),
                                      fmt::format("0:{}", graphs.most_links),
                                      fmt::format("{}/{}", graphs.residue, graphs.modulus)};
  std::array<char*, words.size() + 1> argv{};
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  Generation current{visit, stop};
  generation = &current;
  histree_geng(words.size(), argv.data());
  generation = nullptr;
  current.flush();
  if (current.error) std::rethrow_exception(current.error);
  return !current.stopped;
}

}  // namespace histree::statics
