#include "protocols/all_moves.hpp"

#include <cmath>

#include "network/all_networks.hpp"
#include "support/budget.hpp"

namespace histree::protocols {
namespace {

/// Appends the move, and each that also delays some of the messages from `first` on.
void add_delayed(Move& move, const std::vector<Delay>& messages, std::size_t first, const Model& model,
                 std::vector<Move>& moves) {
  keep_limits();
  moves.push_back(move);
  for (std::size_t i = first; i < messages.size() && std::ssize(move.delays) < most_delayed(model); ++i) {
    for (int steps = 1; steps <= longest_delay(model); ++steps) {
      move.delays.push_back({messages[i].from, messages[i].to, steps});
      add_delayed(move, messages, i + 1, model, moves);
      move.delays.pop_back();
    }
  }
}

}  // namespace

void add_moves_on(const Step& links, const Powers& powers, const Model& model, int n,
                  std::vector<Move>& moves) {
  if (powers.pairs) {
    for (const int end : {links[0].from, links[0].to}) moves.push_back({.links = links, .initiator = end});
    return;
  }
  std::vector<Delay> messages;
  for (const Link& arc : powers.delays ? arcs(links, model.directed) : Step())
    messages.insert(messages.end(), arc.multiplicity, {arc.from, arc.to});
  const std::vector<int> alone = powers.activation ? isolated(links, n) : std::vector<int>();
  std::vector<int> is_inactive(alone.size());
  do {
    Move move{links};
    for (std::size_t i = 0; i < alone.size(); ++i) {
      if (is_inactive[i] != 0) move.inactive.push_back(alone[i]);
    }
    add_delayed(move, messages, 0, model, moves);
  } while (count_up(is_inactive, 2));
}

double count_moves(const Powers& powers, const Model& model, int n) {
  const double steps = count_steps(n, model);
  if (powers.pairs) return 2 * steps;
  if (!powers.delays || std::isinf(steps)) return steps;
  const double messages = 1.0 * n * (model.graphs.loops ? n : n - 1) * model.graphs.multiplicity.value_or(1);
  double delays = 1;
  double term = 1;
  for (int k = 1; k <= most_delayed(model) && k <= messages; ++k)
    delays += term *= (messages - k + 1) / k * longest_delay(model);
  return steps * delays;
}

}  // namespace histree::protocols
