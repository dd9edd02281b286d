#pragma once

#include <string>

#include "network/network.hpp"
#include "support/lines.hpp"

namespace histree {

/// The last three are nauty's, one graph a line. Only sparse6 has parallel links, and only digraph6 has
/// directions.
enum class FileFormat { json, simulator, edge_list, graph6, sparse6, digraph6 };

/// The links of one line, with parallel ones counted singly.
constexpr Count most_coded_links = 10'000'000;

/// Reads lines of graph6, sparse6 and digraph6, in any mixture.
class GraphReader {
 public:
  /// Streams a file of any length, or standard input for "-".
  explicit GraphReader(const std::string& path) : lines_(path) {}
  explicit GraphReader(Text text) : lines_(std::move(text)) {}

  /// Makes `graph` the next graph: one step, each pair of agents listed once, no leader, inputs 0.
  /// It keeps the memory of `graph`. False at the end.
  bool next(Network& graph);
  /// For the file's name and the current line, and to fail there.
  const Lines& lines() const { return lines_; }

 private:
  Lines lines_;
  bool first_ = true;
};

/// One line, without its end. The code must be able to hold the step.
std::string graph_line(const Step& step, int agents, FileFormat code);

}  // namespace histree
