#include "engines/static/listed_networks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "engines/static/view_table.hpp"
#include "network/all_networks.hpp"

namespace histree::statics {
namespace {

/// With this many nodes the table takes no more networks.
constexpr int full_table = 1 << 21;

class ListSearch {
 public:
  ListSearch(const NetworkList& list, double length, const Question& question, Context& context)
      : list_(list), length_(length), question_(question), context_(context) {}

  Finding run() {
    bool complete = pass([&](const Network& network, std::size_t /*index*/) { measure(network); });
    const std::uint64_t networks = bounds_.size();
    // The networks with the greatest bounds go first, since a late divergence rules out all those with lower
    // bounds.
    for (double wanted = 1024; complete && !is_refinement(*question_.claim); wanted *= 16) {
      const auto least = least_bound_for(wanted);
      if (!least) break;
      table_.clear();
      kept_.clear();
      complete = pass([&](const Network& network, std::size_t index) {
                   if (bounds_[index] >= *least && table_.size() < full_table)
                     keep(network, std::exchange(bounds_[index], 0));
                 }) &&
                 pass([&](const Network& network, std::size_t /*index*/) { match(network); });
    }
    return {.complete = complete,
            .witness = worst_ > 0 ? observe(pair_) : std::nullopt,
            .note = complete ? "" : "stopped: " + context_.budget.reason(),
            .explored = {{"networks", networks}}};
  }

 private:
  bool pass(const std::function<void(const Network&, std::size_t)>& work) {
    std::size_t index = 0;
    ++passes_;
    return list_([&](const Network& network) {
      if (context_.budget.spent()) return false;
      if (context_.progress.due()) {
        context_.progress.show(fmt::format("pass {} at {:.0f}%, worst {} so far", passes_,
                                           100.0 * static_cast<double>(index) / length_, worst_));
      }
      work(network, index++);
      return true;
    });
  }

  std::optional<Witness> observe(const std::vector<Network>& pair) const {
    return question_.claim->subject->observe(pair, question_.model, std::numeric_limits<int>::max());
  }

  int last_split(const Inboxes& network) {
    table_.clear();
    ViewTable::Nodes nodes(network.size(), ViewTable::root);
    for (int time = 0, above = 0;; ++time) {
      const int before = table_.size();
      table_.descend(network, nodes, 0);
      const int width = table_.size() - before;
      if (width == above) return time - 1;
      if (width == network.size()) return time;
      above = width;
    }
  }

  void measure(const Network& network) {
    const Inboxes inboxes(network, question_.model.awareness);
    const int s = last_split(inboxes);
    if (!is_refinement(*question_.claim)) return bounds_.push_back(s + 1 + inboxes.diameter());
    bounds_.push_back(s);
    if (s <= worst_) return;
    if (const auto witness = observe({network, network}); witness && witness->time >= worst_) {
      worst_ = witness->time + 1;
      pair_ = witness->networks;
    }
  }

  /// The greatest threshold that the bounds of `wanted` remaining networks reach, or of all if there are
  /// fewer. A network remains if its bound exceeds the worst time so far. Returns nothing if none does.
  std::optional<int> least_bound_for(double wanted) const {
    std::vector<double> networks(2 * question_.n + 1);
    for (const int bound : bounds_) ++networks.at(bound);
    std::optional<int> least;
    for (int bound = 2 * question_.n; bound > worst_ && wanted > 0; wanted -= networks[bound--]) {
      if (networks[bound] > 0) least = bound;
    }
    return least;
  }

  /// Adds the network's views up to time `bound` to the table.
  void keep(const Network& network, int bound) {
    const Inboxes inboxes(network, question_.model.awareness);
    ViewTable::Nodes nodes(network.size(), ViewTable::root);
    const int before = table_.size();
    for (int time = 0; time <= bound; ++time) table_.descend(inboxes, nodes, kept_.size());
    if (table_.size() > before) kept_.push_back(network);
  }

  /// Traces the network through the table. An agent diverges from a kept one where its node has a sibling in
  /// the table.
  void match(const Network& network) {
    const Inboxes inboxes(network, question_.model.awareness);
    ViewTable::Nodes nodes(network.size(), ViewTable::root);
    ViewTable::Nodes above;
    for (int time = 0; std::ranges::count(nodes, ViewTable::absent) < network.size(); ++time) {
      above = nodes;
      table_.descend(inboxes, nodes, std::nullopt);
      for (int q = 0; q < network.size() && time > worst_; ++q) {
        if (question_.model.observer == Observer::leader && !network.labels[q].leader) continue;
        if (const auto owner = table_.owner_of_sibling(above[q], nodes[q])) {
          worst_ = time;
          pair_ = {kept_[*owner], network};
        }
      }
    }
  }

  const NetworkList& list_;
  double length_;
  const Question& question_;
  Context& context_;
  int passes_ = 0;
  /// For each network, its last split + 1 + its diameter, or 0 once it has been compared with all others. Two
  /// agents that diverge do so by the greater bound of their two networks.
  std::vector<std::uint16_t> bounds_;
  ViewTable table_;
  std::vector<Network> kept_;
  int worst_ = 0;
  std::vector<Network> pair_;
};

std::optional<std::string> plain_list_objection(const Question& question) {
  const Model& model = question.model;
  if (!model.graphs.multiplicity) return "it needs a bound on multiplicities, as in --graphs multi:2";
  // Leaders and others choose their inputs as two multisets.
  double networks = count_steps(question.n, model);
  for (const int agents : {model.leaders, question.n - model.leaders}) {
    for (int i = 1; i <= agents; ++i) networks *= (model.inputs - 1.0 + i) / i;
  }
  if (networks > 2.2e6) return "there are too many networks to list";
  return {};
}

Finding search_plain_list(const Question& question, Context& context) {
  const NumberedNetworks networks(question.n, question.model, question.model.diameter.value_or(1));
  const auto for_each = [&](const Visit& visit) { return networks.for_each(visit); };
  Finding finding = search_list(for_each, static_cast<double>(networks.size()), question, context);
  finding.coverage = Coverage::all();
  return finding;
}

const Register<Method> plain_list_method({
    .engine = "search",
    .name = "static-list",
    .serves = is_about_divergence,
    .objection = plain_list_objection,
    .solve = search_plain_list,
    .honours = Honours::narrowing(),
});

}  // namespace

Finding search_list(const NetworkList& list, double length, const Question& question, Context& context) {
  return ListSearch(list, length, question, context).run();
}

}  // namespace histree::statics
