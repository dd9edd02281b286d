// The formats are defined in formats.txt of nauty. Each character from '?' to '~' carries six bits.
#include "network/graph6.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <utility>

#include "network/limits.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

class SixBitReader {
 public:
  explicit SixBitReader(std::string_view letters) : letters_(letters) {}

  std::int64_t left() const { return 6 * std::ssize(letters_) - read_; }
  bool bit() {
    const std::int64_t at = read_++;
    return ((letters_[at / 6] - '?') >> (5 - at % 6) & 1) != 0;
  }
  std::int64_t number(int bits) {
    if (left() < bits) throw InputError("the line ends inside the number of vertices");
    std::int64_t value = 0;
    while (bits-- > 0) value = 2 * value + (bit() ? 1 : 0);
    return value;
  }
  std::int64_t vertices() {
    if (!letters_.starts_with('~')) return number(6);
    const bool huge = letters_.starts_with("~~");
    number(huge ? 12 : 6);
    return number(huge ? 36 : 18);
  }

 private:
  std::string_view letters_;
  std::int64_t read_ = 0;
};

class SixBitWriter {
 public:
  void put(std::int64_t value, int bits) {
    while (bits-- > 0) {
      if (free_ == 0) {
        letters_ += '?';
        free_ = 6;
      }
      letters_.back() += static_cast<char>((value >> bits & 1) << --free_);
    }
  }
  /// The unused bits of the last character.
  int free() const { return free_; }
  const std::string& letters() const { return letters_; }

 private:
  std::string letters_;
  int free_ = 0;
};

std::int64_t matrix_bits(std::int64_t n, bool directed) { return directed ? n * n : n * (n - 1) / 2; }
int vertex_bits(int n) { return static_cast<int>(std::bit_width(static_cast<unsigned>(n - 1))); }

void add_coded_link(Step& step, int from, int to) {
  if (std::ssize(step) == most_coded_links) {
    throw InputError(fmt::format("more than the limit of {} links in one graph", most_coded_links));
  }
  step.push_back({from, to});
}

void read_matrix(SixBitReader& bits, int n, bool directed, Step& step) {
  const std::int64_t needed = (matrix_bits(n, directed) + 5) / 6;
  if (bits.left() / 6 != needed) {
    throw InputError(fmt::format("a graph of {} vertices takes {} character(s) after its size, not {}", n,
                                 needed, bits.left() / 6));
  }
  for (int v = 0; v < n; ++v) {
    for (int u = 0; u < (directed ? n : v); ++u) {
      if (bits.bit()) add_coded_link(step, directed ? v : u, directed ? u : v);
    }
  }
  if (bits.number(static_cast<int>(bits.left())) != 0) {
    throw InputError(fmt::format("the last character does not fit a graph of {} vertices", n));
  }
}

void read_edge_list(SixBitReader& bits, int n, Step& step) {
  const int k = vertex_bits(n);
  for (int v = 0; bits.left() > k;) {
    const bool may_be_padding = bits.left() < 6;
    v += bits.bit() ? 1 : 0;
    const int u = static_cast<int>(bits.number(k));
    if (std::max(u, v) >= n) {
      if (may_be_padding) break;
      throw InputError(fmt::format("a graph of {} vertices has no vertex {}", n, std::max(u, v)));
    }
    if (u <= v) add_coded_link(step, u, v);
    v = std::max(u, v);
  }
  if (bits.left() >= 6) throw InputError("the line ends inside a link");
  step = normalized(std::move(step), false);
}

void read_graph(std::string_view line, Network& graph) {
  if (line.starts_with(';')) throw InputError("this is incremental sparse6; expand it with nauty-copyg -s");
  const bool sparse = line.starts_with(':');
  graph.directed = line.starts_with('&');
  const int prefix = sparse || graph.directed ? 1 : 0;
  for (std::size_t i = prefix; i < line.size(); ++i) {
    if (line[i] < '?' || line[i] > '~')
      throw InputError(fmt::format("character {} is not from ? to ~", i + 1));
  }
  SixBitReader bits(line.substr(prefix));
  const std::int64_t n = bits.vertices();
  if (n == 0) throw InputError("a graph without vertices");
  if (n > limits::agents)
    throw InputError(fmt::format("{} vertices, past the limit of {} agents", n, limits::agents));
  graph.labels.assign(n, {});
  graph.later_inputs.clear();
  graph.steps.resize(1);
  graph.steps[0].clear();
  if (sparse) {
    read_edge_list(bits, graph.size(), graph.steps[0]);
  } else {
    read_matrix(bits, graph.size(), graph.directed, graph.steps[0]);
  }
}

bool is_graph(std::string_view word) try {
  Network graph;
  read_graph(word, graph);
  return true;
} catch (const InputError&) {
  return false;
}

/// Letters are graph6 too, so only several words make a title, and only if neither a stray space in a
/// graph nor a note after one explains them. "Graphs" happens to be a graph.
bool is_graph_title(std::string_view line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  if (word == line || word.find_first_of("?@\\^`{|}~") != word.npos || word.find_first_of(":&;") == 0)
    return false;
  if (word != "Graphs" && is_graph(word)) return false;
  std::string joined(line);
  std::erase_if(joined, [](char letter) { return letter == ' ' || letter == '\t'; });
  const std::int64_t length = 1 + (matrix_bits(line[0] - '?', false) + 5) / 6;
  const bool one_gap = joined.size() + 1 == line.size();
  return !is_graph(joined) && !(one_gap && std::abs(std::ssize(line) - length) <= 1);
}

std::string_view without_header(std::string_view line) {
  if (!line.starts_with(">>")) return line;
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (lower_case(line.substr(0, header.size())) == header) return trimmed(line.substr(header.size()));
  }
  return line;
}

void write_edge_list(Step step, int n, SixBitWriter& bits) {
  std::ranges::sort(step, {}, [](const Link& link) { return std::pair(link.to, link.from); });
  const int k = vertex_bits(n);
  int v = 0;
  for (const Link& link : step) {
    for (Count copy = 0; copy < link.multiplicity; ++copy) {
      bits.put(link.to > v ? 1 : 0, 1);
      if (link.to > v + 1) bits.put(2 * link.to, k + 1);
      bits.put(link.from, k);
      v = link.to;
    }
  }
  // Here a padding of ones alone would read as a loop at the last vertex.
  if (n == 1 << k && v == n - 2 && bits.free() > k) bits.put(0, 1);
  bits.put(63, bits.free());
}

}  // namespace

bool GraphReader::next(Network& graph) {
  while (const auto whole = lines_.next()) {
    const bool first = std::exchange(first_, false);
    const std::string_view line = without_header(*whole);
    const bool title = first && line == *whole && is_graph_title(line);
    if (title) note_title(lines_.place());
    if (title || line.empty()) continue;
    try {
      read_graph(line, graph);
      return true;
    } catch (const InputError& error) {
      lines_.fail(fmt::format("cannot read '{}' as graph6, sparse6 or digraph6: {}{}", line.substr(0, 40),
                              error.what(),
                              first && std::isalpha(static_cast<unsigned char>(line[0])) != 0
                                  ? "; if it is a title, start it with #"
                                  : ""));
    }
  }
  return false;
}

std::string graph_line(const Step& step, int agents, FileFormat code) {
  SixBitWriter bits;
  if (agents > 62) bits.put(63, 6);
  bits.put(agents, agents > 62 ? 18 : 6);
  const bool directed = code == FileFormat::digraph6;
  const Step links = normalized(step, directed);
  if (code == FileFormat::sparse6) {
    write_edge_list(links, agents, bits);
    return ':' + bits.letters();
  }
  std::vector<bool> matrix(matrix_bits(agents, directed));
  for (const Link& link : links) {
    matrix[directed ? link.from * agents + link.to : matrix_bits(link.to, false) + link.from] = true;
  }
  for (const bool linked : matrix) bits.put(linked ? 1 : 0, 1);
  return (directed ? "&" : "") + bits.letters();
}

}  // namespace histree
