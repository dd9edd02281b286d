#include "verify/subjects/indistinguishability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "history/history_tree.hpp"
#include "verify/limit.hpp"

namespace histree {
namespace {

/// The history tree of two networks side by side, grown one level at a time.
class JointTree {
 public:
  JointTree(const std::vector<Network>& networks, Awareness awareness)
      : both_(disjoint_union(networks[0], networks[1])),
        awareness_(awareness),
        offset_(networks[0].size()),
        node_of_(both_.size()) {}

  void advance() {
    ++time_;
    const Traffic step =
        traffic(time_ == 0 ? Step{} : both_.step(time_), both_.size(), both_.directed, awareness_);
    const int before = std::exchange(nodes_, next_level(nodes_, node_of_, both_.labels, step).size());
    stable_ = time_ >= std::max<int>(1, both_.steps.size()) && nodes_ == before;
  }
  int time() const { return time_; }
  /// Once a step that repeats forever splits no class, no later step does (section 2.2).
  bool stable() const { return stable_; }
  bool share(int p, int q) const { return node_of_[p] == node_of_[offset_ + q]; }

 private:
  Network both_;
  Awareness awareness_;
  int offset_;
  std::vector<int> node_of_;
  int time_ = -1;
  int nodes_ = 1;
  bool stable_ = false;
};

/// The first time at which the views of p and q differ, if they ever do.
std::optional<int> parting_time(const std::vector<Network>& networks, Awareness awareness, int p, int q) {
  for (JointTree tree(networks, awareness); !tree.stable();) {
    tree.advance();
    if (!tree.share(p, q)) return tree.time();
  }
  return {};
}

}  // namespace

bool Indistinguishability::about_static_views() const {
  return rivals_ == Rivals::same_size || rivals_ == Rivals::same_network || rivals_ == Rivals::next_size;
}

std::vector<int> Indistinguishability::rival_sizes(int n, const Model& model) const {
  if (about_static_views()) return {rivals_ == Rivals::next_size ? n + 1 : n};
  std::vector<int> sizes;
  const int largest = terminating() ? n + model.rivals : n;
  for (int m = std::max(1, model.leaders); m <= largest; ++m) {
    if (m != n || rivals_ == Rivals::other_average || has_own_problem()) sizes.push_back(m);
  }
  return sizes;
}

std::optional<std::string> Indistinguishability::objection(const Model& model) const {
  if (model.varying_inputs) return "it needs inputs that do not vary";
  if (model.observer == Observer::leader && model.leaders == 0) return "there is no leader to observe";
  if (about_static_views()) {
    if (!model.adversary.empty()) return "it takes no --adversary";
    return model.is_static && model.tau == 1 ? std::nullopt : std::optional("it is about static networks");
  }
  if (model.disconnected) return "it needs connected networks";
  if (rivals_ == Rivals::other_average && model.inputs < 2 && !model.distinct_inputs)
    return "it needs at least two input values";
  return {};
}

std::optional<std::string> Indistinguishability::why_no_rival(const std::vector<Network>& networks,
                                                              const Model& model) const {
  const Network& own = networks[0];
  const Network& rival = networks[1];
  if (std::ranges::count(rival_sizes(own.size(), model), rival.size()) == 0) {
    return fmt::format("A network of {} agents is no rival of one of {} in this claim and model.",
                       rival.size(), own.size());
  }
  if (rivals_ == Rivals::same_network && own != rival) return "The claim is about one network, given twice.";
  if (about_static_views() || problem_.answer(own.labels) != problem_.answer(rival.labels)) return {};
  return has_own_problem() ? "The two networks have the same answer."
                           : "The two networks have the same mean input.";
}

Replay Indistinguishability::replay(const Witness& witness) const {
  const auto& [own, rival] = std::tie(witness.networks[0], witness.networks[1]);
  const int p = witness.agents[0];
  const int q = witness.agents[1];
  if (const auto reason = why_no_rival(witness.networks, witness.model)) return {{}, *reason};
  if (witness.model.observer == Observer::leader && !own.labels[p].leader) {
    return {{}, fmt::format("Agent {} is no leader, and the model's observer is the leader.", p)};
  }
  const std::string pair =
      rivals_ == Rivals::same_network
          ? fmt::format("Agents {} and {}", p, q)
          : fmt::format("Agent {} of the first network (n = {}) and agent {} of the second (n = {})", p,
                        own.size(), q, rival.size());
  const auto parting = parting_time(witness.networks, witness.model.awareness, p, q);
  if (parting && *parting <= witness.time)
    return {{}, fmt::format("{} have different views from time {} on.", pair, *parting)};
  if (about_static_views()) {
    if (!parting) return {{}, pair + " have the same view forever."};
    return {Failure::late,
            fmt::format("{} have the same view at time {}, and different views from time {} on.", pair,
                        witness.time, *parting)};
  }
  const std::string answers = fmt::format("the right answers are {} and {}", problem_.answer(own.labels).text,
                                          problem_.answer(rival.labels).text);
  const auto stays_in_model = [&](const Network& network) {
    return !departure(network, witness.model,
                      static_cast<int>(network.steps.size()) + witness.model.diameter_for(network.size()) +
                          witness.model.tau);
  };
  if (witness.failure == Failure::endless && !parting && stays_in_model(own) && stays_in_model(rival)) {
    return {Failure::endless,
            fmt::format("{} have the same view forever, but {}: no algorithm exists.", pair, answers)};
  }
  return {Failure::late,
          fmt::format("{} have the same view at time {}, but {}.", pair, witness.time, answers)};
}

std::optional<Witness> Indistinguishability::observe(const std::vector<Network>& networks, const Model& model,
                                                     int horizon) const {
  if (why_no_rival(networks, model)) return {};
  std::vector<std::pair<int, int>> sharing;
  for (int p = 0; p < networks[0].size(); ++p) {
    for (int q = 0; q < networks[1].size(); ++q) {
      if (model.observer == Observer::any || networks[0].labels[p].leader) sharing.emplace_back(p, q);
    }
  }
  std::optional<Witness> latest;
  const auto record = [&](std::pair<int, int> agents, int time) {
    if (time >= 0)
      latest = Witness{
          .model = model, .networks = networks, .agents = {agents.first, agents.second}, .time = time};
  };
  JointTree tree(networks, model.awareness);
  while (!sharing.empty() && !tree.stable() && (about_static_views() || tree.time() < horizon)) {
    tree.advance();
    const auto parted = [&](std::pair<int, int> agents) { return !tree.share(agents.first, agents.second); };
    if (const auto first = std::ranges::find_if(sharing, parted); first != sharing.end()) {
      record(*first, std::min(horizon, tree.time() - 1));
    }
    std::erase_if(sharing, parted);
  }
  if (!sharing.empty() && !about_static_views()) record(sharing.front(), horizon);
  return latest;
}

std::shared_ptr<const Subject> limit_of(Problem problem, bool terminating) {
  return std::make_shared<Indistinguishability>(
      terminating ? Rivals::own_terminating : Rivals::own_stabilizing, std::move(problem));
}

}  // namespace histree
