#pragma once

#include <map>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/static/spool.hpp"

namespace histree {

/// The graphs of a graph6, sparse6 or digraph6 stream of any length, as the whole world of a search.
class GivenGraphs {
 public:
  /// The most agents of one graph. Beyond it, minimizing a dense witness takes minutes.
  static constexpr int most_agents = 200;

  /// Reads a file, or standard input for "-", to its end or until the budget is spent.
  GivenGraphs(const std::string& path, const Budget& budget);
  GivenGraphs(const GivenGraphs&) = delete;
  GivenGraphs& operator=(const GivenGraphs&) = delete;

  /// The numbers of agents that occur, in order.
  std::vector<int> sizes() const;
  /// Answers `norris` and `static-refinement` over the given graphs of the question's size, each with every
  /// placing of the model's leaders and inputs. A graph outside the model is an InputError.
  const Method& method() const { return method_; }

 private:
  std::optional<std::string> objection(const Question& question) const;
  Finding solve(const Question& question, Context& context) const;

  std::string name_;
  std::map<int, statics::Spool> spools_;
  bool whole_ = false;
  Method method_;
};

}  // namespace histree
