#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <memory>
#include <string>

#include "network/network.hpp"
#include "support/error.hpp"

namespace histree::statics {

/// A list of graphs of one size that can be read many times. It stays in memory while it is short, and then
/// moves to an unlinked file under TMPDIR.
class GraphStore {
 public:
  explicit GraphStore(int n) : n_(n) {}

  /// Stores the graph's first step, whether it is directed, and its line in the input. A link is packed as
  /// one number, which is odd if a multiplicity follows.
  void add(const Network& graph, std::int64_t line) {
    pack(block_, line);
    pack(block_, 2 * graph.step(1).size() + (graph.directed ? 1 : 0));
    for (const auto& [from, to, multiplicity] : graph.step(1)) {
      pack(block_, 2 * (from * n_ + to) + (multiplicity == 1 ? 0 : 1));
      if (multiplicity != 1) pack(block_, multiplicity);
    }
    ++size_;
    if (block_.size() >= block_bytes) write_block();
  }

  std::uint64_t size() const { return size_; }

  /// Visits the graphs in order until `visit` says false. Returns whether all were visited.
  bool for_each(const std::function<bool(Network& graph, std::int64_t line)>& visit) const {
    Network graph{.steps = {{}}};
    const auto visit_block = [&](std::string_view bytes) {
      while (!bytes.empty()) {
        const auto line = static_cast<std::int64_t>(unpack(bytes));
        const std::uint64_t heading = unpack(bytes);
        graph.labels.assign(n_, {});
        graph.directed = heading % 2 == 1;
        graph.steps[0].resize(heading / 2);
        for (Link& link : graph.steps[0]) {
          const int code = static_cast<int>(unpack(bytes));
          link = {code / 2 / n_, code / 2 % n_, code % 2 == 0 ? 1 : static_cast<Count>(unpack(bytes))};
        }
        if (!visit(graph, line)) return false;
      }
      return true;
    };
    if (file_ && std::fseek(file_.get(), 0, SEEK_SET) != 0) fail_to_store();
    std::string block;
    for (const std::size_t length : written_) {
      block.resize(length);
      if (std::fread(block.data(), length, 1, file_.get()) != 1) fail_to_store();
      if (!visit_block(block)) return false;
    }
    return visit_block(block_);
  }

 private:
  static constexpr std::size_t block_bytes = std::size_t{1} << 20;

  /// Appends a number, 7 bits a byte.
  static void pack(std::string& bytes, std::uint64_t number) {
    for (; number >= 128; number /= 128) bytes += static_cast<char>(128 + number % 128);
    bytes += static_cast<char>(number);
  }

  /// Removes the first number that was packed.
  static std::uint64_t unpack(std::string_view& bytes) {
    std::uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<std::uint8_t>(bytes.front());
      bytes.remove_prefix(1);
      number |= std::uint64_t{byte % 128U} << shift;
      if (byte < 128) return number;
    }
  }

  static std::string temporary_folder() {
    const char* chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  }

  [[noreturn]] static void fail_to_store() {
    throw InputError(
        fmt::format("{}: cannot keep the graphs in a temporary file: {}; set TMPDIR to another folder",
                    temporary_folder(), std::strerror(errno)));
  }

  void write_block() {
    if (!file_) {
      std::string path = temporary_folder() + "/histree-XXXXXX";
      const int descriptor = mkstemp(path.data());
      if (descriptor < 0) fail_to_store();
      unlink(path.c_str());
      file_ = {fdopen(descriptor, "w+b"), std::fclose};
    }
    if (!file_ || std::fseek(file_.get(), 0, SEEK_END) != 0 ||
        std::fwrite(block_.data(), block_.size(), 1, file_.get()) != 1 || std::fflush(file_.get()) != 0) {
      fail_to_store();
    }
    written_.push_back(block_.size());
    block_.clear();
  }

  int n_;
  std::uint64_t size_ = 0;
  std::string block_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, nullptr};
  std::vector<std::size_t> written_;  ///< the length of each block in the file
};

}  // namespace histree::statics
