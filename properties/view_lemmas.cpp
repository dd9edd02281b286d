// Lemmas about the views that agents build for themselves, by matching and merging.
#include <fmt/format.h>

#include <algorithm>

#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"

namespace histree::lemmas {
namespace {

/// Every agent's view, step by step.
class MergedViews {
 public:
  MergedViews(const Network& network, Awareness awareness) : network_(network), awareness_(awareness) {
    for (const Label& label : network.labels) views_.push_back(initial_view(label));
  }

  void take_step(int t) {
    const Traffic step = traffic(network_.step(t), network_.size(), network_.directed, awareness_);
    std::vector<std::vector<Received>> inboxes(network_.size());
    for (const auto& [from, to, multiplicity, tag] : step.deliveries)
      inboxes[to].push_back({&views_[from], multiplicity, tag});
    std::vector<View> next(network_.size());
    for (int p = 0; p < network_.size(); ++p)
      next[p] = updated_view(views_[p], inboxes[p], network_.label(p, t), step.outdegree[p]);
    views_ = std::move(next);
    most_sent_ = std::max(most_sent_, std::ranges::max(step.outdegree));
  }
  const std::vector<View>& views() const { return views_; }
  /// The paper's M.
  Count most_sent() const { return most_sent_; }

 private:
  const Network& network_;
  Awareness awareness_;
  std::vector<View> views_;
  Count most_sent_ = 0;
};

std::optional<std::string> excess_in(const View& view, int time, int n, Count most_edges, Count most_sent) {
  if (view.time() != time) return fmt::format("{} levels after L0", view.time());
  for (const Level& level : view.levels) {
    if (level.size() > n) return fmt::format("a level of {} nodes", level.size());
    Count edges = 0;
    for (int v = 0; v < level.size(); ++v) {
      for (const RedEdge& edge : level.red(v)) {
        ++edges;
        if (edge.multiplicity > most_sent)
          return fmt::format("a red edge of multiplicity {}", edge.multiplicity);
      }
    }
    if (edges > most_edges) return fmt::format("a level with {} red edges", edges);
  }
  return {};
}

bool has_node_of_one_agent(const HistoryTree& tree, int t) {
  for (int v = 0; v < tree.level(t).size(); ++v) {
    if (tree.anonymity(t, v) == 1) return true;
  }
  return false;
}

const Register<Claim> view_size_claim({
    .name = "view-size",
    .statement = "After t steps a view has t levels after L0, each with at most n nodes and n^2 red edges of "
                 "multiplicity at most M, the most messages that an agent sent in a step.",
    .section = "2.3",
    .source = Source::paper,
    .subject = views_are_small([](Count n) { return n * n; }),
    .quick = {"--n 2..3 --horizon 4"},
    .nightly = {"--n 4 --horizon 3", "--n 8 --graphs multi --engine random --cases 100"},
    .fault = "faulty-view-size",
});

const Register<Claim> election_impossibility_claim({
    .name = "election-impossibility",
    .statement = "While no node has anonymity 1, every agent builds the same view as some other agent, so no "
                 "algorithm elects a leader.",
    .section = "3.1",
    .source = Source::paper,
    .subject = every_agent_has_a_twin([](int t) { return t; }),
    .model = {.leaders = 0, .inputs = 2},
    .quick = {"--n 2..3 --horizon 3"},
    .nightly = {"--n 4 --horizon 3", "--n 3 --directed --horizon 3"},
    .fault = "faulty-election-impossibility",
});

}  // namespace

SubjectPointer views_are_small(Count (*most_edges)(Count n)) {
  const auto examine = [=](const Network& network, const Model& model, int horizon) {
    const int n = network.size();
    MergedViews merged(network, model.awareness);
    Examination met;
    for (int t = 1; t <= horizon; ++t) {
      merged.take_step(t);
      for (int p = 0; p < n; ++p) {
        ++met.compared;
        if (const auto excess = excess_in(merged.views()[p], t, n, most_edges(n), merged.most_sent())) {
          met.violations.push_back(
              {t, p, Failure::wrong, fmt::format("At time {}, the view of agent {} has {}.", t, p, *excess)});
        }
      }
    }
    return met;
  };
  // Until time 2, all red edges of a view enter its bottom node.
  return std::make_shared<Lemma>(examine, Assumptions{.union_connected = true, .varying_inputs = true}, "2");
}

SubjectPointer every_agent_has_a_twin(int (*level_at)(int t)) {
  const auto examine = [=](const Network& network, const Model& model, int horizon) {
    const HistoryTree tree(network, horizon, model.awareness);
    MergedViews merged(network, model.awareness);
    Examination met;
    for (int t = 1; t <= horizon && !has_node_of_one_agent(tree, level_at(t)); ++t) {
      merged.take_step(t);
      for (int p = 0; p < network.size(); ++p) {
        ++met.compared;
        if (std::ranges::count(merged.views(), merged.views()[p]) > 1) continue;
        met.violations.push_back(
            {t, p, Failure::wrong,
             fmt::format("At time {}, agent {} alone has its view, but no node of L{} has anonymity 1.", t, p,
                         level_at(t))});
      }
    }
    return met;
  };
  return std::make_shared<Lemma>(examine, Assumptions{.directed = Awareness::none, .union_connected = true});
}

}  // namespace histree::lemmas
