// How a lemma about levels becomes a subject: on one network's tree, and as a monitor for the search.
#include <fmt/format.h>

#include "properties/support/lemmas.hpp"

namespace histree::lemmas {
namespace {

std::vector<int> anonymities_in(const HistoryTree& tree, int t) {
  std::vector<int> anonymities(tree.level(t).size());
  for (int v = 0; v < std::ssize(anonymities); ++v) anonymities[v] = tree.anonymity(t, v);
  return anonymities;
}

class EveryLevelMonitor : public MonitorOf<EveryLevelMonitor> {
 public:
  /// L0 is checked only if the anonymity of the root is given.
  explicit EveryLevelMonitor(std::function<LevelAudit(const CountedLevel&)> check, std::vector<int> root = {})
      : check_(std::move(check)), anonymities_(std::move(root)) {}

  void read(const Snapshot& snapshot) override {
    CountedLevel counted(snapshot, anonymities_);
    if (!anonymities_.empty()) audit_ = check_(counted);
    anonymities_ = std::move(counted.anonymity);
  }
  std::optional<Failure> violation() const override {
    return audit_.flaws.empty() ? std::nullopt : std::optional(Failure::wrong);
  }
  std::optional<std::uint64_t> compared() const override { return audit_.compared; }
  void write(Key& key) const override { key << anonymities_ << audit_.flaws.empty() << audit_.compared; }
  std::string remark(const HistoryTree& /*tree*/) const override {
    return audit_.flaws.empty() ? "nothing fails" : audit_.flaws[0].fact;
  }

 private:
  std::function<LevelAudit(const CountedLevel&)> check_;
  std::vector<int> anonymities_;  ///< of the last level
  LevelAudit audit_;
};

}  // namespace

void Audit::blame(const HistoryTree& tree, int t, int v, int time, const std::string& fact) {
  for (int agent = 0, left = tree.anonymity(t, v); left > 0; ++agent) {
    if (tree.node_of(t, agent) != v) continue;
    --left;
    violations.push_back(
        {.time = time,
         .agent = agent,
         .sentence = fmt::format("At time {}, the node of agent {} in L{} has anonymity {}, but {}.", time,
                                 agent, t, tree.anonymity(t, v), fact)});
  }
}

CountedLevel::CountedLevel(const HistoryTree& tree, int t)
    : level(tree.level(t)), above(anonymities_in(tree, t - 1)), anonymity(anonymities_in(tree, t)) {}

CountedLevel::CountedLevel(const Snapshot& snapshot, std::vector<int> anonymities_above)
    : level(snapshot.seen), above(std::move(anonymities_above)) {
  for (const Snapshot::Class& node : snapshot.classes) anonymity.push_back(node.anonymity);
}

std::vector<int> CountedLevel::children_of(int u) const {
  std::vector<int> children;
  for (int v = 0; v < level.size(); ++v) {
    if (level.parent(v) == u) children.push_back(v);
  }
  return children;
}

Audit on_every_level(const HistoryTree& tree, LevelCheck check) {
  Audit audit;
  for (int t = 1; t <= tree.time(); ++t) {
    const LevelAudit met = check(CountedLevel(tree, t));
    audit.compared += met.compared;
    audit.instances += met.instances;
    for (const auto& [above, node, fact] : met.flaws) audit.blame(tree, above ? t - 1 : t, node, t, fact);
  }
  return audit;
}

SubjectPointer level_by_level(LevelCheck check, Assumptions assumes) {
  return std::make_shared<TreeLemma>(
      [=](const Network& network, const Model& model, int horizon) -> Examination {
        return on_every_level(HistoryTree(network, horizon, model.awareness), check);
      },
      [=](const Model&, int, int) { return std::make_unique<EveryLevelMonitor>(check); }, assumes, "1");
}

SubjectPointer on_non_branching_levels(LevelFlaw flaw, Assumptions assumes) {
  const auto check = [=](const CountedLevel& counted) {
    if (counted.level.size() > counted.level.above()) return LevelAudit();
    LevelAudit audit{.compared = 1};
    if (const auto fact = flaw(counted)) audit.flaws.push_back({.fact = "no class splits, but " + *fact});
    return audit;
  };
  const auto make_monitor = [=](const Model&, int n, int) {
    return std::make_unique<EveryLevelMonitor>(check, std::vector{n});
  };
  return std::make_shared<Monitored>(
      Monitored::Terms{.sight = Sight::tree, .assumes = assumes, .make_monitor = make_monitor});
}

}  // namespace histree::lemmas
