#include "algorithms/simulation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <deque>
#include <map>
#include <optional>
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

/// All agents' folds, with the work on common upper levels done once. An agent starts from the levels that
/// it sees whole or, if that is deeper, from a checkpoint above where its view parts from its last one, or
/// from one that it has just received. So a step costs as much as its news is old, however long the run has
/// been.
class Simulation {
 public:
  Simulation(const Network& network, const Model& model, std::unique_ptr<Fold> fold)
      : network_(network),
        model_(model),
        n_(network.size()),
        node_of_(n_),
        clocks_(n_, Clock(n_, -1)),
        checkpoints_(n_),
        can_halt_(dynamic_cast<const HaltingFold*>(fold.get()) != nullptr),
        scratch_(fold->clone()) {
    for (int p = 0; p < n_; ++p) clocks_[p][p] = 0;
    window_.push_back({Level(), node_of_});
    whole_folds_[-1] = std::move(fold);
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
    if (!decided()) window_.push_back({std::move(level), node_of_});
    return nodes_;
  }

  /// Call once after each advance().
  std::vector<Output> outputs() {
    if (decided()) return std::vector<Output>(n_, whole_folds_.begin()->second->output());
    std::vector<Checkpoints> inherited = std::exchange(checkpoints_, std::vector<Checkpoints>(n_));
    const std::vector<Heirs> heirs = plan_next_step();
    std::vector<std::optional<Output>> of_node(nodes_);
    std::vector<Output> all;
    int whole_for_all = time_;
    for (int p = 0; p < n_; ++p) {
      const int whole = std::ranges::min(clocks_[p]);
      whole_for_all = std::min(whole_for_all, whole);
      auto& known = of_node[node_of_[p]];
      if (!known) {
        Checkpoints& checkpoints = inherited[p];
        if (checkpoints.empty() || checkpoints.back().level < whole)
          checkpoints = {{whole, whole_fold(whole)}};
        known.emplace(output_of(clocks_[p], checkpoints, heirs[node_of_[p]]));
        for (const Heir& heir : heirs[node_of_[p]]) bequeath(checkpoints, heir);
      }
      all.push_back(*known);
    }
    forget_above(whole_for_all);
    std::swap(clocks_, next_clocks_);
    return all;
  }

 private:
  struct Stage {
    Level level;
    std::vector<int> node_of;
  };

  /// A fold that has read a view down to a level.
  struct Checkpoint {
    int level;
    std::shared_ptr<const Fold> fold;
  };
  /// Those of one view, from the top down.
  using Checkpoints = std::vector<Checkpoint>;

  /// An agent whose next view agrees with some view down to a level.
  struct Heir {
    int level;
    int agent;
    auto operator<=>(const Heir&) const = default;
  };
  /// Those of one view, sorted.
  using Heirs = std::vector<Heir>;

  /// Of any other fold, committed() is only a promise, on which a run does not rely.
  bool halted(const Fold& fold) const { return can_halt_ && fold.committed(); }
  bool decided() const { return halted(*whole_folds_.begin()->second); }
  Stage& stage(int t) { return window_[t - oldest_]; }

  /// Call once for each piece of work on a level or a clock. With few agents, a look at the limits would take
  /// longer than the work.
  void count_work() {
    work_ += n_;
    if (work_ < 256) return;
    work_ = 0;
    keep_limits();
  }

  std::shared_ptr<const Fold> whole_fold(int level) {
    const auto& [start, above] = *std::prev(whole_folds_.upper_bound(level));
    if (start == level || halted(*above)) return whole_folds_[level] = above;
    auto fold = above->clone();
    for (int t = start + 1; t <= level; ++t) {
      count_work();
      fold->read(stage(t).level);
    }
    return whole_folds_[level] = std::move(fold);
  }

  /// Every agent sees this level whole, so none will start above it again.
  void forget_above(int level) {
    whole_fold(level);
    whole_folds_.erase(whole_folds_.begin(), whole_folds_.find(level));
    for (; oldest_ < level; ++oldest_) window_.pop_front();
  }

  /// Whether views keep a checkpoint at this level. The spacing grows with the age, so a view has only
  /// logarithmically many, and reading from the nearest one takes at most about twice as long as it must.
  bool is_regular(int level) const {
    const unsigned spacing =
        std::max(least_spacing, std::bit_floor(static_cast<unsigned>(time_ - level) / 2));
    return (level & (spacing - 1)) == 0;
  }

  /// Hands down the deepest checkpoint that holds for the heir, and the regular ones above it.
  void bequeath(const Checkpoints& checkpoints, const Heir& heir) {
    const auto end = std::ranges::upper_bound(checkpoints, heir.level, {}, &Checkpoint::level);
    for (auto checkpoint = checkpoints.begin(); checkpoint != end; ++checkpoint) {
      if (checkpoint + 1 == end || is_regular(checkpoint->level))
        checkpoints_[heir.agent].push_back(*checkpoint);
    }
  }

  /// The deepest level down to which a view and a larger one are sure to agree.
  int agreement(const Clock& smaller, const Clock& larger) {
    int level = time_;
    for (int q = 0; q < n_; ++q) level = std::min(level, larger[q] > smaller[q] ? smaller[q] : level);
    // In a long run, news of a latecomer would send everybody back to the root.
    if (level >= 0 || time_ < n_) return level;
    level = time_;
    for (int q = 0; q < n_; ++q) {
      if (larger[q] > smaller[q])
        level = smaller[q] < 0 ? last_shown(smaller, q, level) : std::min(level, smaller[q]);
    }
    return level;
  }

  /// The deepest level, up to `last`, in which a view has the node of an agent that it has not heard of. It
  /// has for as long as that agent was like one that it knows.
  int last_shown(const Clock& clock, int agent, int last) {
    int shown = -1;
    while (shown < last) {
      count_work();
      const int t = last - (last - shown) / 2;
      find_visible(clock, t);
      if (seen_[stage(t).node_of[agent]] != 0) {
        shown = t;
      } else {
        last = t - 1;
      }
    }
    return shown;
  }

  /// Works out the next clocks, and the heirs of each node's view.
  std::vector<Heirs> plan_next_step() {
    const Step links = arcs(network_.step(time_ + 1), network_.directed);
    next_clocks_ = clocks_;
    for (const Link& link : links) {
      count_work();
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
      count_work();
      best[link.to] =
          std::max(best[link.to], {agreement(clocks_[link.from], next_clocks_[link.to]), link.from});
    }
    std::vector<Heirs> heirs(nodes_);
    for (int p = 0; p < n_; ++p) {
      if (const auto [level, sender] = best[p]; sender >= 0) heirs[node_of_[sender]].push_back({level, p});
    }
    for (Heirs& of_node : heirs) std::ranges::sort(of_node);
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

  /// Reads the view with this clock from its last checkpoint on, and adds those that its heirs may need.
  Output output_of(const Clock& clock, Checkpoints& checkpoints, const Heirs& heirs) {
    count_work();
    const Checkpoint start = checkpoints.back();
    if (halted(*start.fold)) return start.fold->output();
    scratch_->assign(*start.fold);
    find_visible(clock, start.level);
    rank_.resize(n_);
    for (int t = start.level + 1; t <= time_ && !halted(*scratch_); ++t) {
      count_work();
      const int above = static_cast<int>(visible_.size());
      for (int i = 0; i < above; ++i) rank_[visible_[i]] = i;
      find_visible(clock, t);
      cut_level(stage(t).level, visible_, rank_, above, part_);
      scratch_->read(part_);
      const auto heir = std::ranges::lower_bound(heirs, t, {}, &Heir::level);
      if (heir != heirs.end() && (heir->level == t || is_regular(t) || halted(*scratch_)))
        checkpoints.push_back({t, scratch_->clone()});
    }
    return scratch_->output();
  }

  /// Copying a fold pays only if it saves reading this many levels.
  static constexpr int least_gain = 3;
  /// The least distance between regular checkpoints.
  static constexpr unsigned least_spacing = 16;

  const Network& network_;
  const Model& model_;
  int n_;
  int time_ = -1;
  int nodes_ = 1;
  std::vector<int> node_of_;
  std::vector<Clock> clocks_;
  std::vector<Clock> next_clocks_;
  std::vector<Checkpoints> checkpoints_;  ///< what each agent has inherited for the next outputs()
  std::deque<Stage> window_;              ///< the levels from oldest_ on; the root is level −1
  int oldest_ = -1;
  /// By level, a fold that has read the whole tree down to there. The first is for oldest_.
  std::map<int, std::shared_ptr<const Fold>> whole_folds_;
  bool can_halt_;
  int work_ = 0;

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
    keep_limits();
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
      keep_limits();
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
