// What a figure shows of a protocol's schedule.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "campaign/series.hpp"
#include "render/figures/figure.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree {
namespace {

/// The last listed step, or the last in which a delayed message arrives.
int last_event(const protocols::Script& script) {
  int last = static_cast<int>(script.moves.size());
  for (int t = 1; t <= std::ssize(script.moves); ++t) {
    for (const protocols::Delay& delay : script.moves[t - 1].delays)
      last = std::max(last, std::min(t + delay.steps, drawable::steps));
  }
  return last;
}

}  // namespace

void Figure::read_trace(const Witness& witness, const FigureOptions& options) {
  timeline =
      timeline_of(protocols::with_trace(known_claim(witness.claim), witness),
                  {.times = drawable::times, .letters = 150, .last = options.steps, .focus = options.time});
  if (!timeline) return;
  runs = {{protocols::script_of(witness)}};
  steps = timeline->moments.back().time;
  networks[0].steps = witness.networks[0].steps;
  networks[0].repeat = runs[0].script.repeat;
}

void Figure::read_schedule(const Witness& witness, std::optional<int> wanted_steps) {
  if (is_pair()) {
    const auto pair = protocols::paired_runs_of(witness);
    runs.assign(pair.begin(), pair.end());
  } else {
    runs = {{protocols::script_of(witness)}};
  }
  for (const protocols::PairedRun& run : runs) steps = std::max(steps, last_event(run.script));
  steps = std::min(steps, wanted_steps.value_or(steps));
  for (int i = 0; i < std::ssize(runs) && steps <= drawable::steps; ++i)
    networks[i].steps = runs[i].script.network(last_step(i)).steps;
}

int Figure::last_step(int network) const {
  return std::max(1, runs.empty() ? steps : std::min(steps, last_event(runs[network].script)));
}

bool Figure::is_inactive(int network, int t, int agent) const {
  if (timeline)
    return std::ranges::find(timeline->moments, t, &Timeline::Moment::time)->agents[agent].inactive;
  if (runs.empty()) return false;
  const protocols::Move move = runs[network].script.move(t);
  return std::ranges::count(
             move.initiator ? protocols::isolated(move.links, networks[network].size()) : move.inactive,
             agent) > 0;
}

std::vector<Bundle> Figure::delays(int network, int t) const {
  if (runs.empty()) return {};
  std::map<std::pair<int, int>, std::map<std::string, Count>> messages;
  for (const Link& slow : runs[network].slow) messages[{slow.from, slow.to}]["slow"] += slow.multiplicity;
  const auto& moves = runs[network].script.moves;
  for (int sent = 1; sent <= t && sent <= std::ssize(moves); ++sent) {
    for (const protocols::Delay& delay : moves[sent - 1].delays) {
      if (sent == t) ++messages[{delay.from, delay.to}][fmt::format("due {}", t + delay.steps)];
      if (sent + delay.steps == t) ++messages[{delay.from, delay.to}][fmt::format("sent {}", sent)];
    }
  }
  std::vector<Bundle> bundles;
  for (const auto& [ends, kinds] : messages) {
    std::vector<std::string> parts;
    for (const auto& [kind, count] : kinds)
      parts.push_back(count == 1 ? kind : fmt::format("{}×{}", count, kind));
    bundles.push_back({ends.first, ends.second, fmt::format("{}", fmt::join(parts, ", "))});
  }
  return bundles;
}

std::vector<Node> Figure::corrupted_nodes() const {
  std::vector<Node> nodes;
  for (const protocols::PairedRun& run : runs) {
    for (const auto& state : run.script.initial) {
      if (state) nodes.insert(nodes.end(), state->nodes.begin(), state->nodes.end());
    }
  }
  return nodes;
}

std::string Figure::sequel(int network) const {
  if (is_static()) return "";
  if (runs.empty()) {
    const int listed = static_cast<int>(networks[network].steps.size());
    const int repeat = networks[network].repeat;
    return repeat == 1 ? "" : steps_name(listed - repeat + 1, listed) + " repeat forever";
  }
  const protocols::Script& script = runs[network].script;
  const int last = last_step(network);
  if (last < std::ssize(script.moves)) return "and so on";
  const bool delayed =
      std::ranges::any_of(script.moves, [](const auto& move) { return !move.delays.empty(); });
  return fmt::format("{} repeat{} forever{}", steps_name(last - script.repeat + 1, last),
                     script.repeat == 1 ? "s" : "", delayed ? ", without delays" : "");
}

}  // namespace histree
