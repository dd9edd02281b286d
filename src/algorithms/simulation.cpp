#include "algorithms/simulation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <limits>
#include <map>
#include <utility>

#include "algorithms/halting.hpp"
#include "algorithms/narrator.hpp"
#include "history/lower_part.hpp"
#include "support/budget.hpp"

namespace histree {
namespace {

/// clock[q] is the latest time of agent q that is in a view, or −1. A view is the causal past of its agent,
/// so its clock tells which nodes it holds.
using Clock = std::vector<int>;

/// The deepest level down to which a view and a larger one are sure to agree.
int agreement(const Clock& smaller, const Clock& larger) {
  int level = std::numeric_limits<int>::max();
  for (std::size_t q = 0; q < smaller.size(); ++q)
    level = std::min(level, larger[q] > smaller[q] ? smaller[q] : level);
  return level;
}

/// All agents' folds, with the work on common upper levels done once. An agent starts from the levels that
/// it sees whole or, if that is deeper, from where its view parts from its last one, or from one that it has
/// just received.
class Simulation {
 public:
  Simulation(const Network& network, const Model& model, std::unique_ptr<Fold> fold)
      : network_(network),
        model_(model),
        n_(network.size()),
        node_of_(n_),
        clocks_(n_, Clock(n_, -1)),
        starts_(n_),
        can_halt_(dynamic_cast<const HaltingFold*>(fold.get()) != nullptr),
        scratch_(fold->clone()) {
    for (int p = 0; p < n_; ++p) clocks_[p][p] = 0;
    window_.push_back({Level(), node_of_, std::move(fold)});
  }

  /// Adds a level to the tree and gives its number of nodes.
  int advance() {
    ++time_;
    if (decided() && nodes_ == n_) return n_;
    std::vector<Label> labels(n_);
    for (int p = 0; p < n_; ++p) labels[p] = network_.label(p, time_);
    Level level = next_level(
        nodes_, node_of_, labels,
        traffic(time_ == 0 ? Step{} : network_.step(time_), n_, network_.directed, model_.awareness));
    nodes_ = level.size();
    if (!decided()) window_.push_back({std::move(level), node_of_, nullptr});
    return nodes_;
  }

  /// Call once after each advance().
  std::vector<Output> outputs() {
    if (decided()) return std::vector<Output>(n_, window_.front().fold->output());
    const std::vector<Start> starts = std::exchange(starts_, std::vector<Start>(n_));
    std::vector<Heirs> heirs = plan_next_step();
    std::vector<std::optional<Output>> of_node(nodes_);
    std::vector<Output> all;
    int whole_for_all = time_;
    for (int p = 0; p < n_; ++p) {
      const int whole = std::ranges::min(clocks_[p]);
      whole_for_all = std::min(whole_for_all, whole);
      fold_whole_levels(whole);
      auto& known = of_node[node_of_[p]];
      if (!known)
        known.emplace(output_of(clocks_[p], starts[p].fold ? starts[p] : Start{whole, stage(whole).fold},
                                heirs[node_of_[p]]));
      all.push_back(*known);
    }
    for (; oldest_ < whole_for_all; ++oldest_) window_.pop_front();
    std::swap(clocks_, next_clocks_);
    return all;
  }

 private:
  struct Stage {
    Level level;
    std::vector<int> node_of;
    std::shared_ptr<const Fold> fold;  ///< after the whole tree down to this level; made when first needed
  };

  /// A fold that has read a view down to a level.
  struct Start {
    int level = -1;
    std::shared_ptr<const Fold> fold;
  };

  /// By level, the agents whose next view agrees with one view down to there.
  using Heirs = std::map<int, std::vector<int>>;

  /// Of any other fold, committed() is only a promise, on which a run does not rely.
  bool halted(const Fold& fold) const { return can_halt_ && fold.committed(); }
  bool decided() const { return halted(*window_.front().fold); }
  Stage& stage(int t) { return window_[t - oldest_]; }

  void fold_whole_levels(int last) {
    for (; folded_ < last; ++folded_) {
      auto fold = stage(folded_).fold->clone();
      fold->read(stage(folded_ + 1).level);
      stage(folded_ + 1).fold = std::move(fold);
    }
  }

  /// Works out the next clocks, and the heirs of each node's view.
  std::vector<Heirs> plan_next_step() {
    const Step links = arcs(network_.step(time_ + 1), network_.directed);
    next_clocks_ = clocks_;
    for (const Link& link : links) {
      std::ranges::transform(next_clocks_[link.to], clocks_[link.from], next_clocks_[link.to].begin(),
                             std::ranges::max);
    }
    std::vector<std::pair<int, int>> best(n_);  // level, sender
    for (int p = 0; p < n_; ++p) {
      next_clocks_[p][p] = time_ + 1;
      best[p] = {std::ranges::min(next_clocks_[p]) + least_gain, -1};
      best[p] = std::max(best[p], {agreement(clocks_[p], next_clocks_[p]), p});
    }
    for (const Link& link : links) {
      best[link.to] =
          std::max(best[link.to], {agreement(clocks_[link.from], next_clocks_[link.to]), link.from});
    }
    std::vector<Heirs> heirs(nodes_);
    for (int p = 0; p < n_; ++p) {
      if (const auto [level, sender] = best[p]; sender >= 0) heirs[node_of_[sender]][level].push_back(p);
    }
    return heirs;
  }

  /// Finds the nodes of level t in the view with this clock.
  void find_visible(const Clock& clock, int t) {
    seen_.assign(n_, 0);
    const std::vector<int>& node_of = stage(t).node_of;
    for (int q = 0; q < n_; ++q) seen_[node_of[q]] |= static_cast<int>(clock[q] >= t);
    visible_.clear();
    for (int v = 0; v < n_; ++v) {
      if (seen_[v] != 0) visible_.push_back(v);
    }
  }

  Output output_of(const Clock& clock, const Start& start, const Heirs& heirs) {
    keep_limits();
    scratch_->assign(*start.fold);
    find_visible(clock, start.level);
    rank_.resize(n_);
    for (int t = start.level;; ++t) {
      if (const auto waiting = heirs.find(t); waiting != heirs.end()) {
        const Start bequest{t, scratch_->clone()};
        for (const int p : waiting->second) starts_[p] = bequest;
      }
      if (t == time_ || halted(*scratch_)) return scratch_->output();
      const int above = static_cast<int>(visible_.size());
      for (int i = 0; i < above; ++i) rank_[visible_[i]] = i;
      find_visible(clock, t + 1);
      cut_level(stage(t + 1).level, visible_, rank_, above, part_);
      scratch_->read(part_);
    }
  }

  /// Copying a fold pays only if it saves reading this many levels.
  static constexpr int least_gain = 3;

  const Network& network_;
  const Model& model_;
  int n_;
  int time_ = -1;
  int nodes_ = 1;
  std::vector<int> node_of_;
  std::vector<Clock> clocks_;
  std::vector<Clock> next_clocks_;
  std::vector<Start> starts_;  ///< for the next outputs(), where an agent has inherited one
  std::deque<Stage> window_;   ///< the levels from oldest_ on; the root is level −1
  int oldest_ = -1;
  int folded_ = -1;
  bool can_halt_;

  // Kept between calls for their memory.
  std::unique_ptr<Fold> scratch_;
  std::vector<int> rank_;
  std::vector<int> seen_;
  std::vector<int> visible_;
  Level part_;
};

}  // namespace

Run simulate(const Algorithm& algorithm, const Network& network, const Model& model, int steps) {
  Simulation simulation(network, model, algorithm.fold(model, network.size()));
  Run run{.answer = algorithm.problem.answer(network.labels)};
  for (int t = 0; t <= steps; ++t) {
    run.levels.push_back(simulation.advance());
    run.outputs.push_back(simulation.outputs());
    if (std::ranges::count(run.outputs.back(), run.answer) < network.size()) {
      run.settled.reset();
    } else if (!run.settled) {
      run.settled = t;
    }
  }
  return run;
}

std::vector<std::vector<std::string>> explain_run(const Algorithm& algorithm, const Network& network,
                                                  const Model& model, int steps, int agent) {
  const HistoryTree tree(network, steps, model.awareness);
  std::vector<std::vector<std::string>> story;
  Narrator narrator;
  std::vector<int> sizes(steps + 1);
  // The levels that the view holds whole never change again, so `above` reads each for the last time.
  std::unique_ptr<Fold> above = algorithm.fold(model, network.size());
  for (int t = 0, whole = -1; t <= steps; ++t) {
    keep_limits();
    const LowerPart part(tree, t, agent);
    std::vector<std::string> grown;
    for (int k = whole + 1; k <= t; ++k) {
      const int size = k <= part.whole() ? tree.level(k).size() : static_cast<int>(part.nodes(k).size());
      if (std::exchange(sizes[k], size) != size) grown.push_back(fmt::format("{} in L{}", size, k));
    }
    narrator.say(fmt::format("its view grows to these numbers of nodes: {}", fmt::join(grown, ", ")));
    std::vector<std::string> notes;
    const auto read = [&](Fold& fold, int k, const Level& level) {
      fold.explain_to(&notes);
      fold.read(level);
      narrator.read(k, std::exchange(notes, {}));
    };
    for (; whole < part.whole(); ++whole) read(*above, whole + 1, tree.level(whole + 1));
    const auto fold = above->clone();
    fold->explain_to(&notes);
    for (int k = whole + 1; k <= t; ++k) read(*fold, k, part.level(k));
    const Output output = fold->output();
    notes.push_back(output ? "it outputs " + output->text : "it has no output");
    story.push_back(narrator.close(std::move(notes)));
  }
  return story;
}

}  // namespace histree
