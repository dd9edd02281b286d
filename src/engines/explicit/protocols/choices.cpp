#include "engines/explicit/protocols/choices.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "network/all_networks.hpp"
#include "protocols/corruption.hpp"
#include "support/budget.hpp"

namespace histree::protocols {
namespace {

/// The kinds that twins_in_order() can tell apart.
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

/// Forges the states of agents p and later. Agents with one label take theirs in order.
void forge_rest(Script& script, const std::map<Label, Pool>& pools, std::size_t p, std::size_t previous,
                bool has_lowest, const std::function<void(const Script&)>& visit) {
  if (p == script.labels.size()) {
    if (has_lowest) visit(script);
    return;
  }
  const Pool& pool = pools.at(script.labels[p]);
  for (std::size_t i = p > 0 && script.labels[p - 1] == script.labels[p] ? previous : 0;
       i < pool.corrupted_states.size(); ++i) {
    script.initial[p] = pool.corrupted_states[i];
    forge_rest(script, pools, p + 1, i, has_lowest || i < pool.lowest, visit);
  }
}

}  // namespace

Choices::Choices(const Powers& powers, const Model& model, int n)
    : powers_(powers),
      model_(model),
      n_(n),
      most_delayed_(powers.delays ? model.parameters.at("delayed") : 0),
      steps_(all_steps(n, model)),
      windows_(windows_for(model, n, steps_)) {
  without_grace([&] {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      add_moves(steps_[i]);
      step_of_move_.resize(moves_.size(), static_cast<int>(i));
    }
  });
}

void Choices::add_moves(const Step& links) {
  std::vector<Delay> messages;
  for (const Link& arc : arcs(links, model_.directed))
    messages.insert(messages.end(), arc.multiplicity, {arc.from, arc.to});
  const std::vector<int> alone = powers_.activation ? isolated(links, n_) : std::vector<int>();
  for (unsigned subset = 0; subset < 1U << alone.size(); ++subset) {
    Move move{links};
    for (std::size_t i = 0; i < alone.size(); ++i) {
      if ((subset >> i & 1) != 0) move.inactive.push_back(alone[i]);
    }
    add_delays(move, messages, 0);
  }
}

void Choices::add_delays(Move& move, const std::vector<Delay>& messages, std::size_t first) {
  keep_limits();
  moves_.push_back(move);
  for (std::size_t i = first; i < messages.size() && std::ssize(move.delays) < most_delayed_; ++i) {
    for (int steps = 1; steps <= model_.parameters.at("delay"); ++steps) {
      move.delays.push_back({messages[i].from, messages[i].to, steps});
      add_delays(move, messages, i + 1);
      move.delays.pop_back();
    }
  }
}

std::pair<int, int> Choices::candidates(int window) const {
  if (!model_.is_static || window == 0) return {0, static_cast<int>(moves_.size())};
  const auto [first, end] = std::equal_range(step_of_move_.begin(), step_of_move_.end(), window - 1);
  return {static_cast<int>(first - step_of_move_.begin()), static_cast<int>(end - step_of_move_.begin())};
}

bool Choices::redundant(int window, int move, const std::vector<int>& twin) const {
  // Later steps of a static network have no choice, and elsewhere renamed successors merge by themselves.
  return model_.is_static && window == 0 && n_ <= most_twins &&
         !twins_in_order(moves_[move].links, twin, model_.directed);
}

int Choices::after(int window, int delayed, int move) {
  if (delayed + std::ssize(moves_[move].delays) > most_delayed_) return -1;
  return windows_->after(window, step_of_move_[move]);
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
      visit(script);
      continue;
    }
    for (const Label label : labels) {
      if (!pools.contains(label)) pools[label] = pool_for(protocol, Corruption(model), label);
    }
    script.initial.resize(n);
    forge_rest(script, pools, 0, 0, false, visit);
  }
}

double most_listed_moves(const Powers& powers, const Model& model) {
  return !powers.delays ? 1.1e6 : model.is_static ? 3e5 : 5e4;
}

double count_moves(const Powers& powers, const Model& model, int n) {
  const double steps = count_steps(n, model);
  if (!powers.delays || std::isinf(steps)) return steps;
  const double messages = 1.0 * n * (model.graphs.loops ? n : n - 1) * *model.graphs.multiplicity;
  double delays = 1;
  double term = 1;
  for (int k = 1; k <= model.parameters.at("delayed") && k <= messages; ++k) {
    delays += term *= (messages - k + 1) / k * model.parameters.at("delay");
  }
  return steps * delays;
}

double count_starts(Protocol& protocol, const Powers& powers, const Model& model, int n) {
  // The multisets of k out of so many.
  const auto multisets = [](double kinds, int k) {
    return std::exp(std::lgamma(kinds + k) - std::lgamma(kinds) - std::lgamma(k + 1.0));
  };
  double states = 1;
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
  return multisets(states * model.inputs, model.leaders) *
         multisets(states * model.inputs, n - model.leaders);
}

}  // namespace histree::protocols
