#include "verify/subjects/monitor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "algorithms/narrator.hpp"
#include "history/lower_part.hpp"
#include "support/budget.hpp"
#include "verify/subjects/recurrence.hpp"

namespace histree {
namespace {

std::vector<int> nodes_of_agents(const HistoryTree& tree, int t, int n) {
  std::vector<int> node_of(n);
  for (int p = 0; p < n; ++p) node_of[p] = tree.node_of(t, p);
  return node_of;
}

/// Shows monitors the views of one network.
class MonitorRun {
 public:
  MonitorRun(const Monitored::Terms& terms, const Network& network, const Model& model, int steps)
      : terms_(terms), model_(model), n_(network.size()), tree_(network, steps, model.awareness) {}

  const HistoryTree& tree() const { return tree_; }

  /// A new monitor after it has read the whole view.
  std::unique_ptr<Monitor> monitor_at(int time, int agent) const {
    auto monitor = terms_.make_monitor(model_, n_, time);
    const auto visible = tree_.visible(time, agent);
    for (int t = 0; t <= time; ++t) {
      keep_limits();
      monitor->read(terms_.sight == Sight::tree
                        ? whole_snapshot(t)
                        : snapshot(t, visible[t], t == 0 ? all_nodes(tree_, -1) : visible[t - 1]));
    }
    return monitor;
  }

  /// As monitor_at(), but it caches the monitor after the levels that a view holds whole, which many views
  /// share. `time` must not decrease from one call to the next.
  std::unique_ptr<Monitor> cached_monitor_at(int time, int agent) {
    keep_limits();
    if (after_whole_.empty() || (terms_.timed && time != time_)) {
      after_whole_.clear();
      after_whole_[-1] = terms_.make_monitor(model_, n_, time);
      time_ = time;
    }
    const LowerPart part(tree_, time, agent);
    const int whole = terms_.sight == Sight::tree ? time : part.whole();
    auto monitor = after_whole(whole).clone();
    for (int t = whole + 1; t <= time; ++t) monitor->read(snapshot(t, part.nodes(t), part.nodes(t - 1)));
    return monitor;
  }

  /// What is new in the agent's conclusions. Call it at each time, after cached_monitor_at().
  std::vector<std::string> narrate(int time, int agent, Narrator& narrator) {
    const int unchanged = time == 0 || terms_.timed ? -1 : LowerPart(tree_, time - 1, agent).whole();
    const LowerPart part(tree_, time, agent);
    const auto monitor = after_whole(unchanged).clone();
    std::vector<std::string> notes;
    monitor->explain_to(&notes);
    for (int t = unchanged + 1; t <= time; ++t) {
      if (t < part.whole()) t += pass_over(*monitor, t, part.whole());
      monitor->read(t <= part.whole() ? whole_snapshots_[t] : snapshot(t, part.nodes(t), part.nodes(t - 1)));
      narrator.read(t, std::exchange(notes, {}));
    }
    return narrator.close({"it " + monitor->remark(tree_)});
  }

 private:
  /// Lets the monitor skip whole levels from t on, up to the next split or to `last`.
  int pass_over(Monitor& monitor, int t, int last) const {
    const auto split = splits_.lower_bound(t);
    return monitor.pass_over((split == splits_.end() ? last : std::min(*split, last)) - t);
  }

  const Monitor& after_whole(int last) {
    for (int t = std::ssize(whole_snapshots_); t <= last; ++t) {
      if (whole_snapshots_.emplace_back(whole_snapshot(t)).split) splits_.insert(t);
    }
    const auto& [read, nearest] = *std::prev(after_whole_.upper_bound(last));
    if (read == last) return *nearest;
    auto monitor = nearest->clone();
    for (int t = read + 1; t <= last; ++t) {
      t += pass_over(*monitor, t, last);
      monitor->read(whole_snapshots_[t]);
    }
    return *(after_whole_[last] = std::move(monitor));
  }

  Snapshot whole_snapshot(int t) const { return snapshot(t, all_nodes(tree_, t), all_nodes(tree_, t - 1)); }

  Snapshot snapshot(int t, const std::vector<int>& nodes, const std::vector<int>& above) const {
    const std::vector<int> node_of =
        terms_.sight == Sight::view ? std::vector<int>() : nodes_of_agents(tree_, t, n_);
    return snapshot_of(tree_.level(t), node_of, nodes, above);
  }

  const Monitored::Terms& terms_;
  const Model& model_;
  int n_;
  HistoryTree tree_;
  std::vector<Snapshot> whole_snapshots_;
  std::set<int> splits_;
  std::map<int, std::unique_ptr<Monitor>> after_whole_;  ///< by the last whole level read
  int time_ = 0;
};

}  // namespace

void Snapshot::show_classes(const Level& whole, const std::vector<int>& node_of,
                            const std::vector<int>& nodes) {
  classes.clear();
  for (int v = 0; v < whole.size(); ++v) classes.push_back({whole.parent(v), whole.label(v), 0});
  for (const int v : node_of) ++classes[v].anonymity;
  class_of = nodes;
  split = whole.size() > whole.above();
}

Snapshot snapshot_of(const Level& whole, const std::vector<int>& node_of, const std::vector<int>& nodes,
                     const std::vector<int>& above) {
  std::vector<int> rank(whole.above());
  for (int i = 0; i < std::ssize(above); ++i) rank[above[i]] = i;
  Snapshot shown;
  cut_level(whole, nodes, rank, static_cast<int>(above.size()), shown.seen);
  if (!node_of.empty()) shown.show_classes(whole, node_of, nodes);
  return shown;
}

Snapshot whole_snapshot(const HistoryTree& tree, int t, int n) {
  return snapshot_of(tree.level(t), nodes_of_agents(tree, t, n), all_nodes(tree, t), all_nodes(tree, t - 1));
}

Replay Monitored::replay(const Witness& witness) const {
  const MonitorRun monitor_run(terms_, witness.networks[0], witness.model, witness.time);
  const auto monitor = monitor_run.monitor_at(witness.time, witness.agents[0]);
  const std::string who = runs() ? fmt::format("agent {} ", witness.agents[0]) : "";
  Replay replay{monitor->violation(),
                fmt::format("At time {}, {}{}.", witness.time, who, monitor->remark(monitor_run.tree()))};
  if (witness.failure != Failure::endless || terms_.timed || !runs()) return replay;
  return with_recurrence(replay, witness, *terms_.make_monitor(witness.model, witness.networks[0].size(), 0));
}

std::optional<Witness> Monitored::observe(const std::vector<Network>& networks, const Model& model,
                                          int horizon) const {
  MonitorRun monitor_run(terms_, networks[0], model, horizon);
  std::optional<Witness> most_severe;
  for (int t = 0; t <= horizon; ++t) {
    for (int p = 0; p < (runs() ? networks[0].size() : 1); ++p) {
      const auto failure = monitor_run.cached_monitor_at(t, p)->violation();
      if (!failure) continue;
      most_severe =
          Witness{.model = model, .networks = networks, .agents = {p}, .time = t, .failure = *failure};
      if (failure != Failure::late) return most_severe;
    }
  }
  return most_severe;
}

Run Monitored::run(const Network& network, const Model& model, int steps,
                   std::optional<int> explained) const {
  MonitorRun monitor_run(terms_, network, model, steps);
  Run outcome;
  Narrator narrator;
  for (int t = 0; t <= steps; ++t) {
    outcome.levels.push_back(monitor_run.tree().level(t).size());
    outcome.outputs.emplace_back();
    if (!outcome.settled) outcome.settled = t;
    for (int p = 0; p < network.size(); ++p) {
      const auto monitor = monitor_run.cached_monitor_at(t, p);
      outcome.outputs.back().push_back(monitor->output(monitor_run.tree()));
      if (!monitor->right()) outcome.settled.reset();
    }
    if (explained) outcome.explanation.push_back(monitor_run.narrate(t, *explained, narrator));
  }
  return outcome;
}

}  // namespace histree
