#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "engines/audit/audit.hpp"

namespace histree::audit {
namespace {

constexpr std::size_t most_lines = 16;

int time_of(const Evaluation& evaluation) { return static_cast<int>(evaluation.inputs.size()) - 1; }

std::string node_text(const Level& level, int v, bool at_root) {
  std::vector<std::string> facts;
  if (!at_root) facts.push_back(fmt::format("child of #{}", level.parent(v)));
  if (level.label(v).leader) facts.emplace_back("leader");
  if (at_root || level.label(v).input != 0) facts.push_back(fmt::format("input {}", level.label(v).input));
  Count heard = 0;
  std::string red;
  for (const RedEdge& edge : level.red(v)) {
    heard += edge.multiplicity;
    red += fmt::format(" {}x#{}{}", edge.multiplicity, edge.from,
                       edge.tag != 0 ? fmt::format("/{}", edge.tag) : "");
  }
  if (heard > 0) facts.push_back("hears" + red);
  if (level.outdegree(v) != heard) facts.push_back(fmt::format("outdegree {}", level.outdegree(v)));
  return fmt::format("#{} ({})", v, fmt::join(facts, ", "));
}

std::string level_text(const InputLevel& input, bool at_root) {
  std::vector<std::string> words;
  if (!std::ranges::is_sorted(input.renumbered))
    words.push_back(fmt::format("[the nodes above are now called #{}]", fmt::join(input.renumbered, ", #")));
  for (int v = 0; v < input.level.size(); ++v) words.push_back(node_text(input.level, v, at_root));
  return fmt::format("{}", fmt::join(words, " "));
}

/// Consecutive equal levels share a line, and the middle of a long view is left out.
std::string evaluation_text(const char* name, const Evaluation& evaluation) {
  std::vector<std::string> lines;
  for (int t = 0, last = 0; t <= time_of(evaluation); t = ++last) {
    const std::string text = level_text(evaluation.inputs[t], t == 0);
    while (last < time_of(evaluation) && level_text(evaluation.inputs[last + 1], false) == text) ++last;
    lines.push_back(fmt::format("L{}{}: {}", t, last > t ? fmt::format(" to L{}", last) : "", text));
  }
  if (lines.size() > most_lines)
    lines.insert(lines.erase(lines.begin() + most_lines / 2, lines.end() - most_lines / 2), "...");
  return fmt::format("  View {}, of time {}: {}\n    {}\n", name, time_of(evaluation),
                     evaluation.output ? "the output is " + evaluation.output->text : "there is no output",
                     fmt::join(lines, "\n    "));
}

/// Why the promise makes the two outputs equal, and how to mend the fold.
std::pair<std::string, const char*> explanation(const BrokenPromise& broken) {
  switch (broken.promise) {
    case Promise::write:
      return {fmt::format("The keys are equal after L{} of view A and L{} of view B, and any further levels "
                          "are the same in both.",
                          time_of(broken.first) - broken.common, time_of(broken.second) - broken.common),
              "Write every member that a later output can depend on, in full."};
    case Promise::committed:
      return {"It is true after view A, and view B goes on from there.",
              "Return true only once no level can change the output."};
    case Promise::symmetric:
      return {"View B is view A with nodes renumbered wherever it was true.",
              "Return false while the state refers to a node by its number, or the order of nodes matters."};
    default:
      return {"A fold that went through clone() and assign(), and a new one, read the same view.",
              "Copy and assign every member, and keep all state by value: no static or shared variable, no "
              "pointer to a level, no randomness."};
  }
}

}  // namespace

std::string name_of(Promise promise) {
  return std::array{"write", "committed", "symmetric", "clone"}[static_cast<int>(promise)];
}

std::string describe(const BrokenPromise& broken) {
  const auto [promised, advice] = explanation(broken);
  return fmt::format("{}() breaks its promise at n = {}. {} Yet the outputs differ.\n{}{}  {}",
                     name_of(broken.promise), broken.n, promised, evaluation_text("A", broken.first),
                     evaluation_text("B", broken.second), advice);
}

}  // namespace histree::audit
