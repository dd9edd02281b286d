#include "engines/explicit/views/states.hpp"

#include <algorithm>
#include <numeric>

#include "verify/settling.hpp"

namespace histree::views {

void count_classes(const Move& move, Census& census) {
  census.classes.resize(move.level.size());
  for (int v = 0; v < move.level.size(); ++v) census.classes[v] = {move.level.label(v), 0};
  census.hidden = 0;
  for (const int node : move.node_at) ++(node == no_node ? census.hidden : census.classes[node].size);
}

namespace {

/// The agent at each place after the move, from the agent at each place before it.
std::vector<int> agents_after(const std::vector<int>& agent_at, const Move& move, bool sorted) {
  Census census;
  count_classes(move, census);
  std::vector<int> places(agent_at.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, {}, [&](int place) {
    const int node = move.node_at[place];
    return std::tuple(node == no_node, sorted && node != no_node ? census.classes[node] : VisibleClass{},
                      node);
  });
  for (int& place : places) place = agent_at[place];
  return places;
}

}  // namespace

void State::follow(const State& before, const Move& move, bool use_symmetry) {
  if (!fold) fold = before.fold->clone();
  fold->assign(*before.fold);
  fold->read(move.level);
  answer = before.answer;
  count_classes(move, census);
  symmetric = use_symmetry && (fold->symmetric() || fold->committed());
  if (symmetric) std::ranges::sort(census.classes);
}

std::optional<Failure> State::failure(bool terminating) const {
  if (census.classes.size() != 1) return {};
  return judge(fold->output(), answer, terminating);
}

void State::write(Key& key, bool terminating) const {
  key << census.hidden << std::ssize(census.classes);
  for (const auto& [label, size] : census.classes) key << label << size;
  if (fold->committed()) {
    // A committed output that is not right fails in the same way whatever its value, so such states are
    // merged.
    key << (judge(fold->output(), answer, terminating) == Failure::wrong ? 2 : 3);
    return;
  }
  key << symmetric << answer.text;
  fold->write(key);
}

State Start::state(const Algorithm& algorithm, const Model& model, bool use_symmetry) const {
  const State root{
      algorithm.problem.answer(labels), {}, algorithm.fold(model, static_cast<int>(labels.size()))};
  State first;
  first.follow(root, move, use_symmetry);
  return first;
}

std::vector<Start> starts_of(const std::vector<Label>& labels) {
  std::vector<Label> kinds = labels;
  std::ranges::sort(kinds);
  kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
  std::vector<Start> starts;
  for (unsigned chosen = 1; chosen < 1U << kinds.size(); ++chosen) {
    Move move{.node_at = std::vector<int>(labels.size(), no_node)};
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if ((chosen >> kind & 1U) == 0) continue;
      for (std::size_t p = 0; p < labels.size(); ++p) {
        if (labels[p] == kinds[kind]) move.node_at[p] = move.level.size();
      }
      move.level.add(0, kinds[kind]);
    }
    starts.push_back({labels, std::move(move)});
  }
  return starts;
}

Witness witness_of(const Start& start, const std::vector<Move>& moves, const Algorithm& algorithm,
                   const Model& model, bool use_symmetry) {
  Network network{.labels = start.labels, .directed = model.directed};
  State state = start.state(algorithm, model, use_symmetry);
  std::vector<int> agent_at(start.labels.size());
  std::iota(agent_at.begin(), agent_at.end(), 0);
  agent_at = agents_after(agent_at, start.move, state.symmetric);
  for (const Move& move : moves) {
    for (Link& link : network.steps.emplace_back(move.step))
      link = {agent_at[link.from], agent_at[link.to], link.multiplicity};
    state.follow(state.copy(), move, use_symmetry);
    agent_at = agents_after(agent_at, move, state.symmetric);
  }
  return {.networks = {network},
          .agents = {agent_at[0]},
          .time = static_cast<int>(moves.size()),
          .failure = state.failure(algorithm.terminating).value_or(Failure::late)};
}

}  // namespace histree::views
