// The stabilizing algorithms (section 2.3) with one rule broken at a time. The checker has to refute each.
#include "algorithms/paper/stabilizing.hpp"

#include "algorithms/ratios.hpp"
#include "properties/faults/variants.hpp"

namespace histree {
namespace {

/// A fault in how an answer follows from a level, given as a function.
class FaultyLevel : public FoldOf<FaultyLevel, FirstLevel> {
 public:
  using Rule = Output (*)(const Level&);

  explicit FaultyLevel(Rule rule) : rule_(rule) {}

 protected:
  Output solve(const Level& level) const override { return at_root() ? std::nullopt : rule_(level); }

 private:
  Rule rule_;
};

Output size_by_one_leader(const Level& level, const std::optional<std::vector<Integer>>& a) {
  const auto n = a ? size_from(level, *a, 1) : std::nullopt;
  return n ? Output(*n) : std::nullopt;
}

Output size_by_equation_2(const Level& level) { return size_by_one_leader(level, ratios(level)); }

Output size_by_equal_classes(const Level& level) {
  return ratios(level) ? Output(std::int64_t{level.size()}) : std::nullopt;
}

Output size_by_inverted_ratios(const Level& level) {
  auto a = ratios(level);
  if (!a) return {};
  Integer product = 1;
  for (const Integer& ratio : *a) product *= ratio;
  for (Integer& ratio : *a) ratio = product / ratio;
  return size_by_one_leader(level, a);
}

/// Solves the nodes that red edges both ways connect to the leader, and forgets the others.
Output size_of_leaders_part(const Level& level) {
  if (!level.non_branching()) return {};
  std::vector<int> solved;
  std::vector<Rational> a(level.size());
  for (int v = 0; v < level.size(); ++v) {
    if (!level.label(v).leader) continue;
    solved.push_back(v);
    a[v] = 1;
  }
  Rational sum = 0;
  for (std::size_t i = 0; i < solved.size(); ++i) {
    const int u = solved[i];
    sum += a[u];
    for (int v = 0; v < level.size(); ++v) {
      if (a[v] != 0 || level.multiplicity(u, v) == 0 || level.multiplicity(v, u) == 0) continue;
      a[v] = a[u] * level.multiplicity(v, u) / level.multiplicity(u, v);
      solved.push_back(v);
    }
  }
  return solved.empty() ? std::nullopt : Output(sum);
}

Output mean_below_root(const Level& level) {
  const auto a = ratios(level);
  return a ? Output(mean_from(level, *a)) : std::nullopt;
}

class UnweightedMean : public FoldOf<UnweightedMean, FirstLevel> {
 protected:
  Output solve(const Level& level) const override {
    return ratios(level) ? Output(mean_from(level, std::vector<Integer>(level.size(), 1))) : std::nullopt;
  }
};

/// Passes over the first level that gives an answer.
class SecondLevel : public FoldOf<SecondLevel, StabilizingCounting> {
 public:
  using FoldOf::FoldOf;

  void take(const Level& level) override {
    if (passed_ || at_root() || !solve(level)) return StabilizingCounting::take(level);
    passed_ = true;
  }
  void write(Key& key) const override {
    StabilizingCounting::write(key);
    key << passed_;
  }

 private:
  bool passed_ = false;
};

Claim faulty_stabilizing(std::string name, std::string statement, Algorithm algorithm, std::string quick,
                         Model model = {}) {
  const char* bound = algorithm.assumes.union_connected ? "tau(2n-2)" : "2n-2";
  return {.name = std::move(name),
          .statement = std::move(statement),
          .section = "2.3",
          .subject = std::make_shared<Settling>(std::move(algorithm)),
          .model = std::move(model),
          .bound = bound,
          .quick = {std::move(quick)}};
}

Algorithm counting_by(FaultyLevel::Rule rule, Assumptions assumes = {.leaders = Leaders::unique}) {
  return {.problem = counting(), .assumes = assumes, .start = fold_of<FaultyLevel>(rule)};
}

const Fault faulty_equal_classes_claim(faulty_stabilizing(
    "faulty-equal-classes",
    "Stabilizing Counting may take all nodes of a non-branching level to have one anonymity.",
    counting_by(size_by_equal_classes), "--n 2..3"));

const Fault faulty_inverted_ratio_claim(faulty_stabilizing(
    "faulty-inverted-ratio", "Stabilizing Counting may swap the two multiplicities of equation (2).",
    counting_by(size_by_inverted_ratios), "--n 2..3"));

const Fault faulty_unconnected_level_claim(faulty_stabilizing(
    "faulty-unconnected-level",
    "Where steps may be disconnected, stabilizing Counting may trust a level that is not connected.",
    counting_by(size_of_leaders_part, {.leaders = Leaders::unique, .union_connected = true}), "--n 2",
    {.tau = 2}));

const Fault faulty_one_way_links_claim(faulty_stabilizing(
    "faulty-one-way-links", "Stabilizing Counting may use equation (2) in directed networks.",
    counting_by(size_by_equation_2, {.leaders = Leaders::unique, .directed = Awareness::late}), "--n 2..3",
    {.directed = true, .awareness = Awareness::late}));

const Fault faulty_second_level_claim(faulty_stabilizing(
    "faulty-second-level",
    "Stabilizing Counting may wait for a second non-branching level, and lose no time.",
    {.problem = counting(), .assumes = {.leaders = Leaders::known}, .start = fold_of<SecondLevel>()},
    "--n 2"));

const Fault faulty_unweighted_mean_claim(faulty_stabilizing(
    "faulty-unweighted-mean",
    "Average Consensus may take the mean over the nodes of a level instead of the agents.",
    {.problem = average(), .start = fold_of<UnweightedMean>()}, "--n 2..3", {.leaders = 0, .inputs = 2}));

const Fault faulty_skipped_root_claim(faulty_stabilizing(
    "faulty-skipped-root", "Average Consensus may pass over a non-branching root, and lose no time.",
    {.problem = average(), .start = fold_of<FaultyLevel>(mean_below_root)}, "--n 2..3",
    {.leaders = 0, .inputs = 2}));

}  // namespace
}  // namespace histree
