#include "engines/explicit/views/successors.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "algorithms/fold.hpp"
#include "engines/explicit/views/plain_moves.hpp"
#include "engines/explicit/views/wiring.hpp"
#include "network/all_networks.hpp"
#include "support/error.hpp"

namespace histree::views {
namespace {

/// A batch should take seconds at most, so that little is lost when a run is killed.
constexpr double moves_in_a_batch = 4e6;

/// Roughly how many moves of the split a fold will read. If a class does not have exactly one visible child,
/// the paper's folds ignore the red edges, and so read just one.
double expected_moves(const Split& split, const Census& census, Graphs graphs) {
  constexpr double least = 20;
  // This estimates the adjacency matrices up to symmetry in which the agents of each node hear the same.
  double log_moves = 0;
  double staying = 0;
  double leaving = 0;
  for (std::size_t c = 0, alike = 0; c < split.size(); ++c) {
    if (split[c].size() != 1) return least;
    const double stay = split[c][0];
    const double leave = census.classes[c].size - stay;
    staying += stay;
    leaving += leave;
    alike = c > 0 && census.classes[c] == census.classes[c - 1] && split[c] == split[c - 1] ? alike + 1 : 1;
    log_moves -= std::log(alike) + std::log(std::tgamma(stay + 1) * std::tgamma(leave + 1)) / 2;
    log_moves -= (stay - 1) * static_cast<double>(split.size()) / 2;
  }
  const double pairs = staying * (staying + (graphs.loops ? 1 : -1)) / 2 + staying * leaving;
  return std::clamp(std::exp(log_moves + pairs * std::log(*graphs.multiplicity + 1.0)), least, 1e100);
}

/// Puts the nodes in the order of the view.
Move in_view_order(Move move) {
  std::vector<Node> nodes(move.level.size());
  for (int v = 0; v < move.level.size(); ++v) nodes[v] = move.level.node(v);
  std::vector<int> index;
  move.level = make_level(move.level.above(), nodes, index);
  for (int& node : move.node_at) node = node == no_node ? no_node : index[node];
  return move;
}

}  // namespace

void Rules::list_steps(int n) {
  if (!by_splits() && !within(*budget, 0, [&] { steps = all_steps(n, model); })) throw BudgetSpent();
}

Successors::Successors(Census census, bool symmetric, const Rules& rules)
    : census_(std::move(census)), rules_(rules), streamed_(symmetric && rules.by_splits()) {
  if (!streamed_) return;
  for (const Split& split : all_splits(census_, true)) {
    const double moves = expected_moves(split, census_, rules.model.graphs);
    const int parts = static_cast<int>(std::clamp(moves / moves_in_a_batch, 1.0, 1024.0));
    for (int part = 0; part < parts; ++part) batches_.push_back({split, part, parts, moves / parts});
  }
}

const std::vector<Move>& Successors::listed() const {
  std::call_once(listing_, [&] {
    std::unordered_set<std::string> seen;
    const auto keep = [&](const Move& move) {
      std::vector<int> nodes = move.node_at;
      std::ranges::sort(nodes);
      if (seen.insert((Key() << move.level << nodes).bytes()).second) moves_.push_back(move);
      return !rules_.budget->spent();
    };
    for (const Split& split : rules_.by_splits() ? all_splits(census_, false) : std::vector<Split>{}) {
      if (rules_.budget->spent()) return;
      Wiring wiring(census_, split, false, rules_.model.graphs, rules_.budget);
      wiring.for_each(0, 1, [&](const Move& move) {
        return keep(in_view_order({move.level, move.node_at, wiring.step()}));
      });
    }
    // Checkpoints refer to moves by their index. So steps are skipped by symmetry only under a shape, and
    // older checkpoints of other models stay valid.
    const bool skips = rules_.reduced && !rules_.model.shape.empty();
    const std::vector<int> class_at = census_.class_at();
    for (const Step& step : rules_.steps) {
      if (skips && !twins_in_order(step, class_at, rules_.model.directed)) continue;
      if (rules_.budget->spent()) return;
      for_each_move_of(step, census_, rules_, keep);
    }
  });
  return moves_;
}

void Successors::for_each(int batch, const MoveVisitor& visit) const {
  if (streamed_) {
    const auto& [split, part, parts, effort] = batches_[batch];
    Wiring(census_, split, true, rules_.model.graphs, rules_.budget).for_each(part, parts, visit);
    return;
  }
  for (const Move& move : listed()) {
    if (!visit(move)) return;
  }
}

Move Successors::move(int batch, std::uint64_t index) const {
  if (!streamed_) return listed().at(index);
  const auto& [split, part, parts, effort] = batches_.at(batch);
  Wiring wiring(census_, split, true, rules_.model.graphs, nullptr);
  std::optional<Move> found;
  wiring.for_each(part, parts, [&](const Move& move) {
    if (index-- == 0) found = Move{move.level, move.node_at, wiring.step()};
    return !found;
  });
  if (!found) throw InternalFault("the search over views lost a move");
  return *found;
}

}  // namespace histree::views
