#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>

#include "network/network.hpp"

namespace histree::statics {

/// Graphs of one size, in memory while they are few and otherwise in a nameless file under TMPDIR.
class Spool {
 public:
  explicit Spool(int n) : n_(n) {}

  /// Keeps the first step and the direction, with the line on which the graph stood.
  void add(const Network& graph, std::int64_t line);
  std::uint64_t size() const { return size_; }
  /// Visits the graphs in order until `visit` says false. Returns whether all were visited.
  bool for_each(const std::function<bool(Network& graph, std::int64_t line)>& visit) const;

 private:
  void write_block();

  int n_;
  std::uint64_t size_ = 0;
  std::string block_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, nullptr};
  std::vector<std::size_t> written_;  ///< the length of each block in the file
};

}  // namespace histree::statics
