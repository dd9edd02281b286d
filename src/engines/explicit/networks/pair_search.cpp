// The best possible time of any algorithm, in any model whose steps can be listed. No algorithm can be right
// in two networks with different answers while an agent of one shares its view with an agent of the other.
// Two networks share a view exactly if they can show the same sequence of levels. So this searches their
// synchronous product: a state is a network state of each, and a move is a level that both allow.
#include <absl/container/flat_hash_map.h>

#include <istream>

#include "engines/core/best_time.hpp"
#include "engines/explicit/explorer.hpp"
#include "engines/explicit/networks/network_search.hpp"
#include "engines/explicit/networks/network_states.hpp"
#include "network/all_networks.hpp"
#include "network/restrictions.hpp"
#include "verify/subjects/dilution.hpp"
#include "verify/verify.hpp"

namespace histree::networks {
namespace {

/// With more steps than this, Z3 is faster.
constexpr double most_steps_before_z3 = 3000;

class PairSpace {
 public:
  /// The rival's size, and the network states of the two. It is also the key, and the move that leads there.
  using State = std::tuple<int, NetworkStateId, NetworkStateId>;
  using Key = State;
  using Move = State;
  static constexpr int start_time = -1;
  static constexpr bool thread_safe = false;

  PairSpace(const Question& question, const Budget& budget) : question_(question), budget_(budget) {}

  bool for_each_start(const std::function<bool(const Key&, State)>& add) {
    const int n = question_.n;
    const auto sizes = rivals_in_model(*question_.subject<Indistinguishability>(), n, question_.model);
    return std::ranges::all_of(sizes, [&](int m) {
      return for_each_labelling_pair(question_, m, [&](const auto& own, const auto& rival) {
        const NetworkStateId root = states_of(n).root(own);
        const State start(m, root, states_of(m).root(rival));
        if (add(start, start)) start_labels_.emplace_back(own, rival);
        return !budget_.spent();
      });
    });
  }

  StateFacts admit(const State& state, const Key& /*key*/) {
    states_.push_back(state);
    const NetworkStates& own = states_of(question_.n);
    const NetworkStateId id = std::get<1>(state);
    const bool observed = question_.model.observer == Observer::any || own.shows_leader(id);
    return {own.at_bottom(id) && observed ? std::optional(Failure::late) : std::nullopt};
  }

  std::optional<std::uint64_t> expand(const State& state, int /*batch*/,
                                      const Arrive<Move, Key, State>& arrive) {
    if (!list_moves(state)) return {};
    std::uint64_t moves = 0;
    for_each_move(state, [&](Choice own, Choice rival) {
      const State next(std::get<0>(state), own.second, rival.second);
      if (State* place = arrive(next, next)) *place = next;
      ++moves;
    });
    return moves;
  }

  Witness witness(const Path& path, const std::vector<Move>& moves) {
    const int m = std::get<0>(states_[path[0]]);
    std::vector<Choice> own(moves.size());
    std::vector<Choice> rival(moves.size());
    for (std::size_t t = 0; t < moves.size(); ++t) {
      for_each_move(states_[path[t]], [&](Choice a, Choice b) {
        if (Move(m, a.second, b.second) == moves[t]) std::tie(own[t], rival[t]) = std::pair(a, b);
      });
    }
    Witness both = states_of(question_.n).realize(start_labels_[path[0]].first, own);
    const Witness second = states_of(m).realize(start_labels_[path[0]].second, rival);
    both.networks.push_back(second.networks[0]);
    both.agents.push_back(second.agents[0]);
    return both;
  }
  static double effort(const State& /*state*/, int /*batch*/) { return 1; }
  static bool predictable() { return false; }

  /// The numbers of moves and of edges, and then each edge's state and what it stands for.
  static void write(BufferedJournal& journal, const Expansion<Move>& expansion) {
    journal.put(expansion.moves);
    journal.put(expansion.edges.size());
    for (const auto& [to, move] : expansion.edges) {
      journal.put(to);
      std::apply([&](auto... numbers) { (journal.put(numbers), ...); }, move);
    }
  }

  static std::optional<Expansion<Move>> read(std::istream& text, int /*batch*/) {
    Expansion<Move> expansion;
    std::size_t edges = 0;
    if (!(text >> expansion.moves >> edges)) return {};
    while (expansion.edges.size() < edges) {
      auto& [to, move] = expansion.edges.emplace_back();
      if (!(text >> to >> std::get<0>(move) >> std::get<1>(move) >> std::get<2>(move))) refuse_journal();
    }
    return expansion;
  }

  bool list_moves(const State& state) {
    const auto [m, own, rival] = state;
    return !budget_.spent() && list_levels(question_.n, own) && list_levels(m, rival);
  }
  std::pair<Key, State> follow(const State& state, const Move& next) {
    const auto [m, own, rival] = next;
    if (m != std::get<0>(state) || own >= states_of(question_.n).size() || rival >= states_of(m).size())
      refuse_journal();
    return {next, next};
  }

 private:
  using Choice = NetworkStates::Choice;
  /// The choices from one network state, each with the number of its level. Sorted.
  using Levels = std::vector<std::pair<std::uint32_t, Choice>>;

  NetworkStates& states_of(int size) {
    return by_size_.try_emplace(size, size, question_.model, Sight::view, true).first->second;
  }

  bool list_levels(int size, NetworkStateId id) {
    if (levels_.contains({size, id})) return true;
    const std::vector<networks::Move>* moves = states_of(size).moves(id, budget_);
    if (moves == nullptr) return false;
    Levels& levels = levels_[{size, id}];
    for (std::uint32_t i = 0; i < moves->size(); ++i) {
      const std::string level = (histree::Key() << (*moves)[i].snapshot.seen).bytes();
      const std::uint32_t number = level_numbers_.try_emplace(level, level_numbers_.size()).first->second;
      for (const NetworkStateId next : (*moves)[i].next) levels.emplace_back(number, Choice(i, next));
    }
    std::ranges::sort(levels);
    return true;
  }

  template <class Visit>
  void for_each_move(const State& state, const Visit& visit) const {
    const auto [m, own, rival] = state;
    const Levels& theirs = levels_.at({m, rival});
    auto first = theirs.begin();
    for (const auto& [level, choice] : levels_.at({question_.n, own})) {
      while (first != theirs.end() && first->first < level) ++first;
      for (auto same = first; same != theirs.end() && same->first == level; ++same)
        visit(choice, same->second);
    }
  }

  const Question& question_;
  const Budget& budget_;
  std::map<int, NetworkStates> by_size_;
  std::map<std::pair<int, NetworkStateId>, Levels> levels_;
  absl::flat_hash_map<std::string, std::uint32_t> level_numbers_;
  std::vector<std::pair<std::vector<Label>, std::vector<Label>>> start_labels_;
  std::vector<State> states_;
};

/// Cuts the pair off at a step that can repeat forever while the view stays shared, if it has such a step.
std::optional<Witness> as_endless(const Claim& claim, const Witness& late) {
  for (int t = 1; t <= late.time; ++t) {
    Witness endless = late;
    for (Network& network : endless.networks) network.steps.resize(late.model.is_static ? 1 : t);
    endless.time = t;
    endless.failure = Failure::endless;
    if (verify(claim, endless).failure) return endless;
  }
  return {};
}

Finding search_pairs(const Question& question, Context& context) {
  PairSpace space(question, context.budget);
  Explorer explorer(space, context, "pairs", std::nullopt);
  explorer.explore();
  Finding finding{.explored = {{"states", explorer.states()}, {"moves", explorer.moves()}}};
  // The witness gets as many steps as the two networks have agents. One of these steps then splits no class,
  // and as_endless() can try to repeat it.
  const int agents = 2 * question.n + question.model.rivals;
  Exploration exploration = explorer.exploration(std::max(least_witness_time(question), agents));
  // Without a horizon, a search that has states left has covered no time in particular.
  if (exploration.frontier) exploration.frontier = Exploration::Frontier();
  if (exploration.unbounded) {
    if (auto endless = as_endless(*question.claim, *exploration.witness))
      exploration.witness = std::move(endless);
  }
  const bool unbounded = exploration.unbounded;
  conclude_search(question, Horizon(question, {}), std::move(exploration), finding);
  if (unbounded)
    finding.note = "no algorithm exists: two networks with different answers share a view forever";
  return finding;
}

int most_agents_in(const Question& question) {
  const bool larger = question.subject<Indistinguishability>()->terminating();
  return question.n + (larger ? question.model.rivals : 0);
}

std::optional<std::string> objection_to_pairs(const Question& question) {
  if (!is_restricted(question.model) && !question.subject<Indistinguishability>()->has_own_problem())
    return "it is for restricted networks and for users' problems";
  const auto reason = objection_to_networks({question.claim, question.model, most_agents_in(question)});
  return reason ? reason : objection_to_labelling_pairs(question);
}

const Register<Method> pair_search_method({
    .engine = "search",
    .name = "pairs of networks",
    .serves =
        [](const Claim& claim) {
          return asks_for_best_time(claim) && !is_about<DilutedIndistinguishability>(claim);
        },
    .objection = objection_to_pairs,
    .solve = search_pairs,
    .honours = Honours::all(),
    .slow =
        [](const Question& question) {
          return count_steps(most_agents_in(question), question.model) > most_steps_before_z3;
        },
});

}  // namespace
}  // namespace histree::networks
