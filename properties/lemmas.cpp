// Equations (1) and (2), and anonymity itself: an agent's name has no effect.
#include "properties/support/lemmas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/terminating.hpp"
#include "verify/claim.hpp"

namespace histree::lemmas {

LevelAudit equation_1(const CountedLevel& counted) {
  LevelAudit audit;
  for (int u = 0; u < counted.level.above(); ++u) {
    const std::vector<int> children = counted.children_of(u);
    int sum = 0;
    for (const int child : children) sum += counted.anonymity[child];
    ++audit.compared;
    if (children.size() > 1) ++audit.instances;
    if (sum != counted.above[u])
      audit.flaws.push_back({true, u, fmt::format("its children add up to {}", sum)});
  }
  return audit;
}

void compare_ratio(const CountedLevel& counted, int u_child, int v_child, LevelAudit& audit) {
  const int u = counted.level.parent(u_child);
  const int v = counted.level.parent(v_child);
  const Count to_u = counted.level.multiplicity(v, u_child);
  const Count to_v = counted.level.multiplicity(u, v_child);
  if (u == v || to_u == 0 || to_v == 0) return;
  ++audit.compared;
  if (counted.above[u] < counted.above[v]) ++audit.instances;
  if (to_u * counted.above[u] == to_v * counted.above[v]) return;
  audit.flaws.push_back(
      {true, u,
       fmt::format("equation (2) with node {} of that level gives {}/{}", v, to_v * counted.above[v], to_u)});
}

LevelAudit equation_2(const CountedLevel& counted) {
  std::vector<int> only_children;
  for (int u = 0; u < counted.level.above(); ++u) {
    if (const auto children = counted.children_of(u); children.size() == 1)
      only_children.push_back(children[0]);
  }
  LevelAudit audit;
  for (const int u_child : only_children) {
    for (const int v_child : only_children) compare_ratio(counted, u_child, v_child, audit);
  }
  return audit;
}

Examination renaming(const Network& network, const Outputs& outputs_in) {
  const int n = network.size();
  std::vector<int> swapped(n);
  std::iota(swapped.begin(), swapped.end(), 0);
  std::vector<int> rotated = swapped;
  std::swap(swapped[0], swapped[1 % n]);
  std::rotate(rotated.begin(), rotated.begin() + 1, rotated.end());

  Examination met;
  const auto before = outputs_in(network);
  const auto text = [](const Output& output) { return output ? output->text : "nothing"; };
  for (const std::vector<int>& name : {swapped, rotated}) {
    const auto after = outputs_in(renamed(network, name));
    for (int t = 0; t < std::ssize(before); ++t) {
      for (int p = 0; p < n; ++p) {
        if (before[t][p]) ++met.compared;
        if (before[t][p] == after[t][name[p]]) continue;
        met.violations.push_back(
            {.time = t,
             .agent = p,
             .sentence = fmt::format("At time {}, agent {} outputs {}, but {} once it is called {}.", t, p,
                                     text(before[t][p]), text(after[t][name[p]]), name[p])});
      }
    }
  }
  return met;
}

namespace {

Examination renaming_in_three_algorithms(const Network& network, const Model& model, int horizon) {
  Examination all;
  for (const Algorithm& algorithm : {average_consensus(), stabilizing_counting(), terminating_counting()}) {
    if (algorithm.assumes.objection(model)) {
      ++all.skipped;
      continue;
    }
    Examination met = renaming(
        network, [&](const Network& named) { return simulate(algorithm, named, model, horizon).outputs; });
    all.compared += met.compared;
    std::ranges::move(met.violations, std::back_inserter(all.violations));
  }
  return all;
}

const Register<Claim> equation_1_claim({
    .name = "equation-1",
    .statement = "The anonymity of a node is the sum of the anonymities of its children.",
    .section = "2.1",
    .source = Source::paper,
    .subject = level_by_level(equation_1,
                              {.directed = Awareness::none, .union_connected = true, .varying_inputs = true}),
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..4 --directed", "--n 4 --horizon 3",
                "--n 12 --graphs multi --engine random --cases 2000"},
    .fault = "faulty-equation-1",
});

const Register<Claim> equation_2_claim({
    .name = "equation-2",
    .statement =
        "Two non-branching nodes with red edges both ways have anonymities in the ratio that the edges give.",
    .section = "2.3",
    .source = Source::paper,
    .subject = level_by_level(equation_2, {.union_connected = true, .varying_inputs = true}),
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..4 --graphs multi:2", "--n 4 --horizon 3",
                "--n 12 --graphs multi --engine random --cases 2000"},
    .fault = "faulty-equation-2",
});

const Register<Claim> renaming_claim({
    .name = "renaming",
    .statement = "Renaming the agents changes no output of Average Consensus, or of stabilizing or "
                 "terminating Counting.",
    .section = "2.1",
    .source = Source::paper,
    .subject = std::make_shared<Lemma>(renaming_in_three_algorithms, Assumptions{}, first_terminating_output),
    .quick = {"--n 2..3 --horizon 5"},
    .nightly = {"--n 3 --horizon 7", "--n 8 --inputs 2 --graphs multi:2 --engine random --cases 1000"},
    .fault = "faulty-renaming",
});

}  // namespace
}  // namespace histree::lemmas
