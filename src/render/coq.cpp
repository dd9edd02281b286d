#include "render/coq.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "history/history_tree.hpp"
#include "support/error.hpp"
#include "verify/claim.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

// Coq counts in unary, and compares all pairs of agents in each step.
constexpr int most_agents = 100;
constexpr int most_steps = 1000;
constexpr Count most_messages = 1000;

using Texts = std::vector<std::string>;

std::string list_of(const Texts& items, const char* separator = "; ") {
  return fmt::format("[{}]", fmt::join(items, separator));
}

/// Text that can neither end a comment nor open another, or a string.
std::string commented(const std::string& text) {
  std::string safe;
  for (const char c : text) {
    if (c == '*') {
      safe += " * ";
    } else if (c == '"') {
      safe += '\'';
    } else {
      safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return safe;
}

void require_small(const Network& network, int time) {
  if (network.repeat > 1) throw InputError("a Coq theorem takes networks that repeat only their last step");
  if (network.size() > most_agents || std::max<Count>(time, std::ssize(network.steps)) > most_steps) {
    throw InputError(fmt::format("a Coq theorem takes networks of at most {} agents and {} steps",
                                 most_agents, most_steps));
  }
  for (const Step& step : network.steps) {
    std::vector<Count> sent(network.size());
    for (const Link& link : arcs(step, network.directed)) sent[link.from] += link.multiplicity;
    if (std::ranges::any_of(sent, [](Count messages) { return messages > most_messages; })) {
      throw InputError(
          fmt::format("a Coq theorem takes at most {} messages from one agent in a step", most_messages));
    }
  }
}

std::string listed(const Network& network) {
  Texts labels;
  Texts steps;
  for (const Label& label : network.labels)
    labels.push_back(fmt::format("({}, ({})%Z)", label.leader, label.input));
  for (const Step& step : network.steps) {
    Texts links;
    for (const auto& [from, to, multiplicity] : step)
      links.push_back(fmt::format("({}, {}, {})", from, to, multiplicity));
    steps.push_back(list_of(links));
  }
  return fmt::format("listed {}\n  {}\n  {}", network.directed, list_of(labels), list_of(steps, ";\n   "));
}

/// The node of each agent of the two networks at the times 0 … last.
std::string classes(const HistoryTree& tree, const std::vector<Network>& pair, int last) {
  Texts levels;
  for (int t = 0; t <= last; ++t) {
    std::array<Texts, 2> nodes;
    for (int p = 0; p < pair[0].size() + pair[1].size(); ++p)
      nodes[p < pair[0].size() ? 0 : 1].push_back(std::to_string(tree.node_of(t, p)));
    levels.push_back(fmt::format("({}, {})", list_of(nodes[0]), list_of(nodes[1])));
  }
  return list_of(levels, ";\n   ");
}

std::string membership(const char* name, const Network& network, int agent, const Model& model) {
  std::string facts = fmt::format(R"(size {0} = {1} /\ {2} < size {0} /\ leaders {0} = {3})", name,
                                  network.size(), agent, model.leaders);
  for (const auto& [holds, property] :
       {std::pair(model.promises_connectivity() && model.tau == 1, "connected"),
        std::pair(!model.directed, "undirected"), std::pair(model.graphs == Graphs::simple(), "simple"),
        std::pair(model.is_static && network.steps.size() <= 1, "static")}) {
    if (holds) facts += fmt::format(R"( /\ {} {})", property, name);
  }
  return facts;
}

/// Null if this program does not know the claim, or if it is of another kind.
const Indistinguishability* question_of(const Witness& witness) {
  for (const Claim* claim : claims()) {
    if (claim->name == witness.claim) return dynamic_cast<const Indistinguishability*>(claim->subject.get());
  }
  return nullptr;
}

}  // namespace

Exported coq_theorem(const Exhibit& exhibit) {
  if (!exhibit.witness || exhibit.networks.size() != 2 || !exhibit.witness->schedule.empty())
    throw InputError("a Coq theorem needs a witness with two networks and no schedule");
  const Witness& witness = *exhibit.witness;
  const Model& model = witness.model;
  const std::vector<Network>& pair = witness.networks;
  for (const Network& network : pair) {
    if (!network.later_inputs.empty()) throw InputError("a Coq theorem needs inputs that do not vary");
    require_small(network, witness.time);
  }
  const int p = witness.agents[0];
  const int q = witness.agents[1];
  const char* awareness = std::array{"Unaware", "Late", "Early", "Ports"}[static_cast<int>(model.awareness)];
  const auto alike = [&](int time, bool same) {
    return fmt::format("alike {} {} (Agent G {}) (Agent H {}) = {}", awareness, time, p, q, same);
  };
  Texts facts = {membership("G", pair[0], p, model), membership("H", pair[1], q, model),
                 alike(witness.time, true)};
  if (model.observer == Observer::leader) facts.push_back(fmt::format("leader G {} = true", p));

  const Network both = disjoint_union(pair[0], pair[1]);
  int last = std::max(witness.time, static_cast<int>(both.steps.size()));
  // Static views that ever differ do so within as many steps as there are agents (section 2.2).
  const int latest = last + both.size();
  const HistoryTree tree(both, latest, model.awareness);
  if (const Indistinguishability* question = question_of(witness)) {
    if (question->about_static_views()) {
      int parting = witness.time + 1;
      while (parting < latest && tree.node_of(parting, p) == tree.node_of(parting, pair[0].size() + q))
        ++parting;
      facts.push_back(alike(parting, false));
      last = std::max(last, parting);
    } else if (!question->has_own_problem()) {
      facts.emplace_back(question->rivals() == Rivals::other_average
                             ? "~ answer Average (agents G) == answer Average (agents H)"
                             : "size G <> size H");
    }
  }

  Exported file{fmt::format(
      R"((* Written by histree. To check it, run `make -C bounds/proofs` in histree's sources, and then
   `coqc -Q bounds/proofs Histree FILE.v`. Coq proves what the theorems say, and not this comment.
   The claim: {}
   {} *)
From Histree Require Import Witness.

Definition G := {}.
Definition H := {}.

(* The nodes of histree's history tree are the classes of agents that Statements.v defines. *)
Definition classes : list (list nat * list nat) :=
  {}.
Theorem history_tree : has_classes {} G H classes.
Proof. check_classes. Qed.

Theorem witness :
  {}.
Proof. check_views history_tree. Qed.
)",
      commented(witness.claim), commented(witness.sentence), listed(pair[0]), listed(pair[1]),
      classes(tree, pair, last), awareness, fmt::join(facts, " /\\\n  "))};
  if (witness.failure == Failure::endless)
    file.losses.push_back(fmt::format("the theorem is about time {}, and not all times", witness.time));
  if (const auto* question = question_of(witness); question != nullptr && question->has_own_problem())
    file.losses.emplace_back("the theorem does not say that the two answers differ");
  if (model.tau > 1 || model.diameter || !model.shape.empty() || model.interval > 1 ||
      !model.adversary.empty() || model.distinct_inputs ||
      (model.graphs.loops && model.graphs.multiplicity) || (model.is_static && both.steps.size() > 1)) {
    file.losses.push_back("the theorem states only a part of the model: " + describe(model));
  }
  return file;
}

}  // namespace histree
