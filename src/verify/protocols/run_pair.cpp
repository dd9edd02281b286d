#include "verify/protocols/run_pair.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "protocols/views.hpp"
#include "support/error.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree::protocols {
namespace {

constexpr int most_paired_steps = 20'000;

/// The one-way links whose messages arrive in their step, unless more messages are slow than sent.
std::optional<Step> prompt_arcs(const PairedRun& run, const Move& move) {
  Step prompt = normalized(arcs(move.links, run.script.directed), true);
  for (const Link& slow : run.slow) {
    const auto arc = std::ranges::find_if(
        prompt, [&](const Link& link) { return link.from == slow.from && link.to == slow.to; });
    if (arc == prompt.end() || arc->multiplicity < slow.multiplicity) return {};
    arc->multiplicity -= slow.multiplicity;
  }
  std::erase_if(prompt, [](const Link& arc) { return arc.multiplicity == 0; });
  return prompt;
}

/// With erasure, a node's parent is the agent's first node, and a message shows its sender's outdegree.
NodeId view_in(Views& views, const PairedRun& run, int agent, bool erasure) {
  const Script& script = run.script;
  std::vector<NodeId> now;
  for (std::size_t p = 0; p < script.labels.size(); ++p) {
    const auto& corrupted_state = p < script.initial.size() ? script.initial[p] : std::nullopt;
    now.push_back(corrupted_state ? views.from_list(corrupted_state->nodes) : views.single(script.labels[p]));
  }
  for (int t = 1; t <= run.time; ++t) {
    const Move move = script.move(t);
    std::vector<Node> next(now.size());
    for (const Link& arc : arcs(move.links, script.directed)) next[arc.from].outdegree += arc.multiplicity;
    for (const auto& [from, to, multiplicity] : prompt_arcs(run, move).value_or(Step{})) {
      const NodeId sent =
          erasure ? views.add({now[from], script.labels[from], next[from].outdegree}) : now[from];
      next[to].red.push_back({sent, multiplicity});
    }
    for (std::size_t p = 0; p < now.size(); ++p) {
      if (std::ranges::count(move.inactive, p) > 0) continue;
      const NodeId kept = erasure ? views.single(script.labels[p]) : now[p];
      now[p] = views.add({kept, script.labels[p], next[p].outdegree, std::move(next[p].red)});
    }
  }
  return now[agent];
}

/// Whether all steps after the listed ones are the same, with every agent active.
bool ends_static(const PairedRun& run) {
  return run.script.repeat == 1 && (run.script.moves.empty() || run.script.moves.back().inactive.empty());
}

/// Whether the run is one cycle of so many steps from the start, with every agent active.
bool has_period(const PairedRun& run, int period) {
  const auto all_active = [](const Move& move) { return move.inactive.empty(); };
  const Script& script = run.script;
  return script.repeat == period && std::ssize(script.moves) == period &&
         std::ranges::all_of(script.moves, all_active);
}

}  // namespace

std::optional<std::string> RunPair::objection(const Model& model) const {
  if (model.varying_inputs) return "it needs inputs that do not vary";
  if (model.observer == Observer::leader) return "it is about all agents";
  if (rules_.adversary.erasure && model.awareness == Awareness::early) return {};
  if (model.awareness > Awareness::late) return "runs are paired with late outdegree awareness only";
  return {};
}

std::optional<std::string> RunPair::overreach(const PairedRun& run, const Model& model, bool is_rival) const {
  const Script& script = run.script;
  const Powers& powers = rules_.adversary;
  const int n = static_cast<int>(script.labels.size());
  if (n > most_agents || run.time > most_paired_steps)
    return fmt::format("it is past the limit of {} agents and {} steps", most_agents, most_paired_steps);
  if (!script.initial.empty() && !(powers.corruption && is_rival)) return "its agents must start clean";
  if (!run.slow.empty() && !powers.delays) return "a message is slow, and the claim's messages never are";
  if (script.moves.empty() && powers.delays) return "it lists no step";
  for (const Move& move : script.moves) {
    if (auto cause = overreach_in(move, {.activation = powers.activation}, model, script)) return cause;
    const auto prompt = prompt_arcs(run, move);
    if (!prompt) return "more messages are slow than sent";
    if (powers.delays && !connected(*prompt, n, true)) return "a step is no round";
  }
  Model promised = model;
  promised.disconnected = is_rival && rules_.unknown_tau;
  return departure(script.network(run.time), promised, 0);
}

Replay RunPair::replay(const Witness& witness) const {
  std::array<PairedRun, 2> runs;
  try {
    runs = paired_runs_of(witness);
  } catch (const InputError& error) {
    return {{}, fmt::format("The schedule is malformed: {}.", error.what())};
  }
  const int n = witness.networks[0].size();
  const int m = witness.networks[1].size();
  if (std::ranges::count(Indistinguishability(rules_.rivals).rival_sizes(n, witness.model), m) == 0)
    return {{},
            fmt::format("A network of {} agents is no rival of one of {} in this claim and model.", m, n)};
  const bool in_step = runs[0].time == runs[1].time;
  if (rules_.rivals == Rivals::smaller && !in_step)
    return {{}, "A limit on stabilization compares the runs at one time."};

  const bool endless = witness.failure == Failure::endless;
  const bool erasure = rules_.adversary.erasure;
  const int period = runs[0].script.repeat;
  const int window =
      std::max({witness.model.tau, witness.model.diameter.value_or(1), witness.model.interval});
  if (endless && erasure) {
    if (!in_step || !has_period(runs[0], period) || !has_period(runs[1], period))
      return {{}, "Only memoryless runs that repeat all their steps, with one period, are followed forever."};
    // Classes merge too, but those at the end of a period refine those at its start, as they do in the first.
    const std::int64_t last = std::int64_t{period} * (n + m + window);
    runs[0].time = runs[1].time = static_cast<int>(std::min<std::int64_t>(last, most_paired_steps + 1));
  } else if (endless) {
    if (!in_step || !std::ranges::all_of(runs, ends_static))
      return {{}, "Only runs that end in one repeated step, with all agents active, are followed forever."};
    // Once a step that repeats forever splits no class, no later step does; and fewer than n + m can.
    const auto listed = static_cast<int>(std::max(runs[0].script.moves.size(), runs[1].script.moves.size()));
    runs[0].time = runs[1].time = std::max(witness.time, listed + n + m + window);
  }
  for (int i = 0; i < 2; ++i) {
    if (const auto cause = overreach(runs[i], witness.model, i == 1))
      return {{}, fmt::format("Run {} is not one that the adversary may choose: {}.", i + 1, *cause)};
  }

  Views views;
  const bool same = view_in(views, runs[0], witness.agents[0], erasure) ==
                    view_in(views, runs[1], witness.agents[1], erasure);
  const std::string own = fmt::format("Agent {} of the first run (n = {})", witness.agents[0], n);
  const std::string rival = fmt::format("agent {} of the second (n = {})", witness.agents[1], m);
  if (!same || !endless) {
    return {same ? std::optional(Failure::late) : std::nullopt,
            fmt::format("{} {} at time {} the view that {} has at time {}.", own, same ? "has" : "lacks",
                        runs[0].time, rival, runs[1].time)};
  }
  const std::string until =
      rules_.adversary.delays ? "for as long as the slow messages take, and every step is a round"
      : rules_.unknown_tau    ? "for as long as the second stays as it is"
      : erasure               ? fmt::format("without memory, at all times that are multiples of {}", period)
                              : "forever";
  return {Failure::endless, fmt::format("{} and {} have the same view {}.", own, rival, until)};
}

}  // namespace histree::protocols
