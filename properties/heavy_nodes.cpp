// Heavy nodes under every choice of guesses (section 3.2), in two independent ways: up one network's tree,
// and down all trees for the search. Both use that taking a guess away makes no node heavier.
#include <fmt/format.h>

#include <algorithm>

#include "properties/support/lemmas.hpp"

namespace histree::lemmas {
namespace {

/// By node.
using LevelGuesses = std::vector<std::set<Count>>;

LevelGuesses all_guesses(const CountedLevel& counted) {
  LevelGuesses guesses(counted.level.size());
  for (int v = 0; v < counted.level.size(); ++v) guesses[v] = guesses_on(counted, v);
  return guesses;
}

/// Whether a node can take a guess and not be heavy, with so many guesses below it.
bool stays_light(const std::set<Count>& guesses, Count below) {
  return !guesses.empty() && *guesses.rbegin() > below + 1;
}

/// For each node above a level, the most guesses that fit below it while none of them is heavy.
std::vector<Count> room_above(const Level& level, const LevelGuesses& guesses, const std::vector<Count>& room,
                              bool well_spread) {
  std::vector<Count> above(level.above());
  std::vector<bool> has_guessed_child(level.above());
  for (int v = 0; v < level.size(); ++v) {
    const int u = level.parent(v);
    above[u] += room[v];
    if (!stays_light(guesses[v], room[v]) || (well_spread && has_guessed_child[u])) continue;
    ++above[u];
    has_guessed_child[u] = true;
  }
  return above;
}

/// For each node of a level, how many more guesses are wanted below it, none of them heavy.
using Demand = std::vector<Count>;

/// The ways in which the nodes above a level can hand a demand on to their children.
class HandingDown {
 public:
  HandingDown(const Level& level, const LevelGuesses& guesses, bool well_spread, std::set<Demand>& ways)
      : level_(level), guesses_(guesses), well_spread_(well_spread), ways_(ways), below_(level.size()) {}

  void hand_down(const Demand& demand) {
    left_ = demand;
    give_share(0, false);
  }

 private:
  /// Siblings are neighbours, and the last of them takes all that is left.
  void give_share(int v, bool sibling_guessed) {
    if (v == level_.size()) {
      ways_.insert(below_);
      return;
    }
    const int u = level_.parent(v);
    const bool last = v + 1 == level_.size() || level_.parent(v + 1) != u;
    const Count left = left_[u];
    for (Count share = last ? left : 0; share <= left; ++share) {
      left_[u] = left - share;
      below_[v] = share;
      give_share(v + 1, sibling_guessed && !last);
      if (share == 0 || (well_spread_ && sibling_guessed) || !stays_light(guesses_[v], share - 1)) continue;
      below_[v] = share - 1;
      give_share(v + 1, !last);
    }
    left_[u] = left;
  }

  const Level& level_;
  const LevelGuesses& guesses_;
  bool well_spread_;
  std::set<Demand>& ways_;
  Demand left_;
  Demand below_;
};

/// Drops each demand that is nowhere less than another. That other one comes first in the set.
std::vector<Demand> least_of(const std::set<Demand>& demands) {
  std::vector<Demand> least;
  for (const Demand& demand : demands) {
    const auto easier = [&](const Demand& kept) {
      return std::ranges::equal(kept, demand, std::less_equal());
    };
    if (std::ranges::none_of(least, easier)) least.push_back(demand);
  }
  return least;
}

/// Follows the demands that would break a lemma if they were met. No demand grows, so the states are finite.
class DemandMonitor : public MonitorOf<DemandMonitor> {
 public:
  /// With a number of guesses, it demands so many in the whole tree. Without, it demands g − 1 below each
  /// node with a wrong guess g, which would make that node the deepest heavy one.
  DemandMonitor(bool well_spread, std::optional<Count> in_all)
      : well_spread_(well_spread), from_root_(in_all) {
    if (in_all) demands_.push_back({*in_all});
  }

  void read(const Snapshot& snapshot) override {
    const CountedLevel counted(snapshot, {});
    const LevelGuesses guesses = all_guesses(counted);
    std::set<Demand> demands;
    HandingDown handing(counted.level, guesses, well_spread_, demands);
    for (const Demand& demand : demands_) handing.hand_down(demand);
    guessed_ = false;
    for (int v = 0; v < counted.level.size(); ++v) {
      for (const Count guess : guesses[v]) {
        guessed_ = true;
        if (from_root_ || guess == counted.anonymity[v]) continue;
        Demand demand(counted.level.size());
        demand[v] = guess - 1;
        demands.insert(demand);
      }
    }
    demands_ = least_of(demands);
  }
  std::optional<Failure> violation() const override {
    const bool met = !demands_.empty() && std::ranges::max(demands_[0]) == 0;
    return met ? std::optional(Failure::wrong) : std::nullopt;
  }
  std::optional<std::uint64_t> compared() const override { return guessed_ ? 1 : 0; }
  void write(Key& key) const override { key << demands_ << guessed_; }
  std::string remark(const HistoryTree& /*tree*/) const override {
    return violation() ? "some choice of guesses breaks the lemma" : "nothing fails";
  }

 private:
  bool well_spread_;
  bool from_root_;
  std::vector<Demand> demands_;
  bool guessed_ = false;  ///< whether a node of the last level can take a guess
};

}  // namespace

Audit heavy_node(const HistoryTree& tree, bool well_spread) {
  std::vector<LevelGuesses> guesses(1);
  Audit audit;
  for (int time = 1; time <= tree.time(); ++time) {
    guesses.push_back(all_guesses(CountedLevel(tree, time)));
    std::vector<Count> room(tree.level(time).size());
    for (int t = time; t >= 1; --t) {
      for (int v = 0; v < std::ssize(room); ++v) {
        for (const Count guess : guesses[t][v]) {
          if (guess > room[v] + 1) break;
          // With guess − 1 guesses below it and its own, v is heavy, and no deeper node is.
          ++audit.compared;
          if (guess > 1) ++audit.instances;
          if (guess == tree.anonymity(t, v)) continue;
          audit.blame(tree, t, v, time,
                      fmt::format("can be the deepest heavy node with the guess {}", guess));
        }
      }
      room = room_above(tree.level(t), guesses[t], room, well_spread);
    }
  }
  return audit;
}

Audit some_heavy_node(const HistoryTree& tree, int guesses) {
  std::vector<LevelGuesses> offered = {LevelGuesses(tree.level(0).size())};
  int can_be_made = 0;
  Audit audit;
  for (int time = 0; time <= tree.time(); ++time) {
    if (time > 0) offered.push_back(all_guesses(CountedLevel(tree, time)));
    std::set<int> parents;
    for (int v = 0; v < tree.level(time).size(); ++v) {
      if (!offered[time][v].empty()) parents.insert(tree.level(time).parent(v));
    }
    can_be_made += static_cast<int>(parents.size());
    if (can_be_made < guesses) continue;
    std::vector<Count> room(tree.level(time).size());
    for (int t = time; t >= 0; --t) room = room_above(tree.level(t), offered[t], room, true);
    ++audit.compared;
    if (room[0] > 0) ++audit.instances;
    if (room[0] < guesses) continue;
    audit.violations.push_back(
        {.time = time,
         .sentence =
             fmt::format("At time {}, {} well-spread guesses can leave no node heavy.", time, guesses)});
  }
  return audit;
}

SubjectPointer deepest_heavy_node_is_right(bool well_spread) {
  // A wrong guess is at least 2, so it needs another one below it.
  return std::make_shared<TreeLemma>(
      [=](const Network& network, const Model& model, int horizon) -> Examination {
        return heavy_node(HistoryTree(network, horizon, model.awareness), well_spread);
      },
      [=](const Model&, int, int) { return std::make_unique<DemandMonitor>(well_spread, std::nullopt); },
      Assumptions{.union_connected = true}, "2");
}

SubjectPointer enough_guesses_give_a_heavy_node(int fewer) {
  // Guesses that stay light gather one a level below a large node.
  return std::make_shared<TreeLemma>(
      [=](const Network& network, const Model&, int horizon) -> Examination {
        return some_heavy_node(HistoryTree(network, horizon), network.size() - fewer);
      },
      [=](const Model&, int n, int) { return std::make_unique<DemandMonitor>(true, n - fewer); },
      Assumptions{.union_connected = true}, "n-2");
}

}  // namespace histree::lemmas
