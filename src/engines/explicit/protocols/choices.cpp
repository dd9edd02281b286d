#include "engines/explicit/protocols/choices.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "network/all_networks.hpp"
#include "protocols/corruption.hpp"
#include "support/budget.hpp"

namespace histree::protocols {
namespace {

/// twins_in_order() can tell apart at most this many kinds of agents.
constexpr int most_twins = 20;

struct Pool {
  std::vector<CorruptedState> corrupted_states;
  std::size_t lowest = 0;  ///< the first so many have the least height
};

Pool pool_for(Protocol& protocol, const Corruption& corruption, Label label) {
  Pool pool;
  for (int height = corruption.least_height(); height <= corruption.greatest_height(); ++height) {
    std::ranges::move(corruption.corrupted_states(protocol, label, height),
                      std::back_inserter(pool.corrupted_states));
    if (height == corruption.least_height()) pool.lowest = pool.corrupted_states.size();
  }
  return pool;
}

/// Visits every way for agents p and later to pick one of their `options`. Agents with the same label are
/// interchangeable, so their picks never decrease.
void for_each_pick(const std::vector<Label>& labels, const std::vector<int>& options, std::size_t p,
                   std::vector<int>& picks, const std::function<void()>& visit) {
  if (p == labels.size()) return visit();
  for (picks[p] = p > 0 && labels[p - 1] == labels[p] ? picks[p - 1] : 0; picks[p] < options[p]; ++picks[p])
    for_each_pick(labels, options, p + 1, picks, visit);
}

/// Forges the states in every way that gives some agent the least height.
void for_each_forgery(Script& script, const std::map<Label, Pool>& pools,
                      const std::function<void(const Script&)>& visit) {
  const std::size_t n = script.labels.size();
  std::vector<int> options(n), picks(n), forged(n, -1);
  for (std::size_t p = 0; p < n; ++p) options[p] = std::ssize(pools.at(script.labels[p]).corrupted_states);
  script.initial.resize(n);
  for_each_pick(script.labels, options, 0, picks, [&] {
    bool has_lowest = false;
    for (std::size_t p = 0; p < n; ++p) {
      const Pool& pool = pools.at(script.labels[p]);
      if (std::exchange(forged[p], picks[p]) != picks[p]) script.initial[p] = pool.corrupted_states[picks[p]];
      has_lowest = has_lowest || std::cmp_less(picks[p], pool.lowest);
    }
    if (has_lowest) visit(script);
  });
}

/// Whether each agent of a meeting is the first of its twins that could take its part.
bool meets_first_twins(const Move& meeting, const std::vector<int>& twin) {
  const Link& link = meeting.links[0];
  const auto [initiator, responder] =
      meeting.initiator == link.from ? std::pair(link.from, link.to) : std::pair(link.to, link.from);
  if (twin[initiator] != initiator) return false;
  int first = twin[responder];
  while (first == initiator || twin[first] != twin[responder]) ++first;
  return first == responder;
}

/// The most starts that the protocol lists for an agent of the model.
int most_own_starts(Protocol& protocol, const Model& model, int n) {
  int most = 1;
  for (Input input = 0; input < (model.distinct_inputs ? n : model.inputs); ++input) {
    if (model.leaders > 0) most = std::max(most, protocol.count_starts({true, input}));
    if (model.leaders < n) most = std::max(most, protocol.count_starts({false, input}));
  }
  return most;
}

}  // namespace

Choices::Choices(const Powers& powers, const Model& model, int n)
    : model_(model),
      n_(n),
      most_delayed_(powers.delays ? most_delayed(model) : 0),
      steps_(all_steps(n, model)),
      windows_(windows_for(model, n, steps_)) {
  without_grace([&] {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      add_moves_on(steps_[i], powers, model, n, moves_);
      step_of_move_.resize(moves_.size(), static_cast<int>(i));
    }
  });
}

std::pair<int, int> Choices::candidates(int window) const {
  if (!model_.is_static || window == 0) return {0, static_cast<int>(moves_.size())};
  const auto [first, end] = std::equal_range(step_of_move_.begin(), step_of_move_.end(), window - 1);
  return {static_cast<int>(first - step_of_move_.begin()), static_cast<int>(end - step_of_move_.begin())};
}

bool Choices::redundant(int window, int move, const std::vector<int>& twin) const {
  if (moves_[move].initiator && !model_.is_static) return !meets_first_twins(moves_[move], twin);
  // Otherwise only the first step of a static network needs this reduction. Its later steps offer no choice,
  // and in other models, successors that differ by a renaming are merged anyway.
  return model_.is_static && window == 0 && n_ <= most_twins &&
         !twins_in_order(moves_[move].links, twin, model_.directed);
}

int Choices::after(int window, int delayed, int move) {
  if (delayed + std::ssize(moves_[move].delays) > most_delayed_) return -1;
  return windows_->after(window, step_of_move_[move]);
}

std::pair<std::vector<int>, int> Choices::put_in_order(const Agents& known, std::span<const Word> agents,
                                                       int window) {
  std::vector<int> order = known.sorted_order(agents);
  const int renamed = windows_->put_in_order(window, agents, order);
  return {std::move(order), renamed};
}

bool forgetful(const Powers& powers, const Model& model, int n) {
  return steps_to_remember(model, n) == 0 && !powers.delays;
}

void for_each_start(Protocol& protocol, const Powers& powers, const Model& model, int n,
                    const std::function<void(const Script&)>& visit) {
  std::map<Label, Pool> pools;
  for (const std::vector<Label>& labels : all_labellings(n, model)) {
    Script script{.labels = labels, .directed = model.directed};
    if (!powers.corruption) {
      std::vector<int> options(n);
      for (int p = 0; p < n; ++p) options[p] = protocol.count_starts(labels[p]);
      script.starts.resize(n);
      for_each_pick(labels, options, 0, script.starts, [&] { visit(script); });
      continue;
    }
    for (const Label label : labels) {
      if (!pools.contains(label)) pools[label] = pool_for(protocol, Corruption(model), label);
    }
    for_each_forgery(script, pools, visit);
  }
}

double most_listed_moves(const Powers& powers, const Model& model) {
  return !powers.delays ? 1.1e6 : model.is_static ? 3e5 : 5e4;
}

double count_starts(Protocol& protocol, const Powers& powers, const Model& model, int n) {
  // The number of multisets of k items of so many kinds.
  const auto multisets = [](double kinds, int k) {
    return std::exp(std::lgamma(kinds + k) - std::lgamma(kinds) - std::lgamma(k + 1.0));
  };
  double states = most_own_starts(protocol, model, n);
  if (powers.corruption) {
    const Corruption corruption(model);
    states =
        corruption.least_height() == 0 ? static_cast<double>(Corruption::malformed(protocol, {}).size()) : 0;
    for (int height = corruption.least_height(); height <= corruption.greatest_height() && states < 1e9;
         ++height) {
      states += corruption.count_views(height) * static_cast<double>(protocol.registers(height).size());
    }
  }
  if (!(states < 1e9)) return INFINITY;
  if (model.distinct_inputs) return multisets(n - model.leaders + 1, model.leaders) * std::pow(states, n);
  return multisets(states * model.inputs, model.leaders) *
         multisets(states * model.inputs, n - model.leaders);
}

}  // namespace histree::protocols
