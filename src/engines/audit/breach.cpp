#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "engines/audit/audit.hpp"

namespace histree::audit {
namespace {

constexpr std::size_t most_lines = 16;

int time_of(const Exhibit& exhibit) { return static_cast<int>(exhibit.pages.size()) - 1; }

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

std::string page_text(const Page& page, bool at_root) {
  std::vector<std::string> words;
  if (!std::ranges::is_sorted(page.renumbered))
    words.push_back(fmt::format("[the nodes above are now called #{}]", fmt::join(page.renumbered, ", #")));
  for (int v = 0; v < page.level.size(); ++v) words.push_back(node_text(page.level, v, at_root));
  return fmt::format("{}", fmt::join(words, " "));
}

/// Equal levels share a line, and a long view loses its middle.
std::string exhibit_text(const char* name, const Exhibit& exhibit) {
  std::vector<std::string> lines;
  for (int t = 0, last = 0; t <= time_of(exhibit); t = ++last) {
    const std::string text = page_text(exhibit.pages[t], t == 0);
    while (last < time_of(exhibit) && page_text(exhibit.pages[last + 1], false) == text) ++last;
    lines.push_back(fmt::format("L{}{}: {}", t, last > t ? fmt::format(" to L{}", last) : "", text));
  }
  if (lines.size() > most_lines)
    lines.insert(lines.erase(lines.begin() + most_lines / 2, lines.end() - most_lines / 2), "...");
  return fmt::format("  View {}, of time {}: {}\n    {}\n", name, time_of(exhibit),
                     exhibit.output ? "the output is " + exhibit.output->text : "there is no output",
                     fmt::join(lines, "\n    "));
}

/// What was promised, and the advice.
std::pair<std::string, const char*> explanation(const Breach& breach) {
  switch (breach.promise) {
    case Promise::write:
      return {fmt::format("The keys are equal after L{} of view A and L{} of view B, and any further levels "
                          "are the same in both.",
                          time_of(breach.first) - breach.common, time_of(breach.second) - breach.common),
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

std::string describe(const Breach& breach) {
  const auto [promised, advice] = explanation(breach);
  return fmt::format("{}() breaks its promise at n = {}. {} Yet the outputs differ.\n{}{}  {}",
                     name_of(breach.promise), breach.n, promised, exhibit_text("A", breach.first),
                     exhibit_text("B", breach.second), advice);
}

}  // namespace histree::audit
