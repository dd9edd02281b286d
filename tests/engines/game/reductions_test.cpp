// The search against the unreduced game, and the unreduced game against networks.
#include <gtest/gtest.h>

#include <set>

#include "engines/game/play.hpp"
#include "engines/game/unreduced.hpp"
#include "harness/networks.hpp"
#include "history/history_tree.hpp"
#include "network/all_networks.hpp"

namespace histree::game::unreduced {
namespace {

Game& full_game() {
  static Game game;
  return game;
}

int searched_length(const State& state) {
  Progress silent;
  return static_cast<int>(longest_play({start_of(state)}, Budget(), silent).play->moves.size());
}

bool shows_a_shared_view(const Witness& witness) {
  const Network& g = witness.networks[0];
  const Network& h = witness.networks[1];
  const auto connected_throughout = [](const Network& network) {
    return std::ranges::all_of(network.steps,
                               [&](const Step& step) { return connected(step, network.size(), false); });
  };
  const int t = witness.time;
  return connected_throughout(g) && connected_throughout(h) &&
         HistoryTree(g, t).view(t, witness.agents[0]) == HistoryTree(h, t).view(t, witness.agents[1]);
}

TEST(Reductions, TheSearchFindsTheLengthOfEveryState) {
  const std::vector<State> states = all_states(6);
  EXPECT_GT(states.size(), 500U);
  for (const State& state : states) ASSERT_EQ(searched_length(state), full_game().length(state));
}

TEST(Reductions, TheSearchFindsTheLengthForOneObservedClass) {
  for (const State& state : all_states(5)) {
    for (std::size_t observer = 0; observer < state.shared.size(); ++observer) {
      State narrow = state;
      for (std::size_t c = 0; c < state.shared.size(); ++c) narrow.shared[c].observed = c == observer;
      ASSERT_EQ(searched_length(narrow), full_game().length(narrow));
      ASSERT_EQ(full_game().length(narrow), full_game().length(state)) << "any class can be the last";
    }
  }
}

Game game_of_pieces(std::size_t most) {
  return Game([most](const State& /*state*/, const FullMove& move) {
    return std::ranges::all_of(move, [&](const Classes& pieces) { return pieces.size() <= most; });
  });
}

TEST(Reductions, ThreePiecesAreEnoughAndTwoAreNot) {
  Game three = game_of_pieces(3);
  for (const State& state : all_states(5)) ASSERT_EQ(three.length(state), full_game().length(state));
  const State squeezed = state_of({{2, 2}, {1, 0}, {0, 1}});
  EXPECT_LT(game_of_pieces(2).length(squeezed), three.length(squeezed));
}

TEST(Reductions, ClassesThatTheCoverDoesNotNeedStayWhole) {
  Game sparing([](const State& state, const FullMove& move) {
    for (std::size_t c = 0; c < move.size(); ++c) {
      FullMove whole = move;
      whole[c] = {state.shared[c]};
      if (move[c].size() > 1 && legal(state, whole)) return false;
    }
    return true;
  });
  for (const State& state : all_states(5)) ASSERT_EQ(sparing.length(state), full_game().length(state));
}

TEST(Reductions, SplittingAClassForNothingNeverHelps) {
  for (const State& state : all_states(5)) {
    for (std::size_t c = 0; c < state.shared.size(); ++c) {
      FullMove move;
      for (const Sizes& v : state.shared) move.push_back({v});
      for (const Classes& pieces : partitions(state.shared[c])) {
        move[c] = pieces;
        ASSERT_LE(full_game().length(after(state, move)), full_game().length(state));
      }
    }
  }
}

TEST(Reductions, TwoInputsCoverAnyNumberOfThem) {
  // Unless the classes are in proportion, some choice of inputs gives the networks different means.
  std::map<int, int> longest;
  for (const State& state : all_states(6)) {
    if (state.all.b <= state.all.a)
      longest[state.all.a] = std::max(longest[state.all.a], full_game().length(state));
  }
  for (const Result& result : testing::check_line("average-stabilization-limit --n 2..6 --inputs 6")) {
    EXPECT_EQ(result.worst, longest[result.n] + 1);
  }
}

TEST(Networks, EveryLegalMoveIsAStepOfTwoNetworks) {
  int realized = 0;
  for (const State& state : all_states(4)) {
    for (const FullMove& move : legal_moves(state)) {
      if (!after(state, move).observed()) continue;
      Move splits;
      for (std::size_t c = 0; c < move.size(); ++c) {
        Sizes rest = state.shared[c];
        for (std::size_t i = 0; i + 1 < move[c].size() && rest.shared(); ++i) {
          rest = rest + Sizes{-move[c][i].a, -move[c][i].b};
          splits.push_back({move[c][i], rest});
        }
      }
      ASSERT_TRUE(shows_a_shared_view(realize({start_of(state), {splits}})));
      ++realized;
    }
  }
  EXPECT_GT(realized, 200);
}

/// The states that follow from all pairs of connected graphs.
std::set<State> successors_by_graphs(const State& state, const Model& model) {
  const int n = state.all.a;
  const int both = n + state.all.b;
  const Witness start = realize({start_of(state), {}});
  const std::vector<Label> labels = disjoint_union(start.networks[0], start.networks[1]).labels;
  std::vector<int> before(both);
  const int classes = next_level(1, before, labels, traffic({}, both, false, Awareness::none)).size();
  std::set<Classes> levels;
  const std::vector<Step> own_steps = all_steps(n, model);
  for (Step rival : all_steps(state.all.b, model)) {
    for (Link& link : rival) link = {link.from + n, link.to + n, link.multiplicity};
    for (Step step : own_steps) {
      step.insert(step.end(), rival.begin(), rival.end());
      std::vector<int> node_of = before;
      Classes sizes(next_level(classes, node_of, labels, traffic(step, both, false, Awareness::none)).size());
      for (int p = 0; p < both; ++p) ++(p < n ? sizes[node_of[p]].a : sizes[node_of[p]].b);
      levels.insert(sizes);
    }
  }
  std::set<State> states;
  for (const Classes& sizes : levels) states.insert(state_of(sizes));
  return states;
}

TEST(Networks, EveryStepOfTwoNetworksIsALegalMove) {
  for (const State& state : all_states(3)) {
    std::set<State> by_moves;
    for (const FullMove& move : legal_moves(state)) by_moves.insert(after(state, move));
    const int multiplicity = state.all.a + state.all.b < 6 ? 2 : 1;
    int longest = 0;
    for (const State& next : successors_by_graphs(state, {.graphs = Graphs::multi(multiplicity)})) {
      ASSERT_TRUE(by_moves.contains(next));
      longest = std::max(longest, 1 + full_game().length(next));
    }
    if (multiplicity == 2) {
      EXPECT_EQ(longest, full_game().length(state));
    }
  }
}

/// The views at a time in all networks of n agents with loops and single links.
std::set<std::string> all_views(int n, int leaders, int time) {
  std::set<std::string> views;
  for_each_network(n, {.graphs = Graphs::multi(1), .leaders = leaders}, time, [&](const Network& network) {
    const HistoryTree tree(network, time);
    for (int p = 0; p < n; ++p) views.insert((Key() << tree.view(time, p).levels).bytes());
    return true;
  });
  return views;
}

TEST(Networks, ListingWholeNetworksGivesTheSameLimit) {
  for (const int leaders : {1, 2}) {
    const auto shared_at = [&](int time) {
      const std::set<std::string> larger = all_views(3, leaders, time);
      return std::ranges::any_of(all_views(2, leaders, time),
                                 [&](const std::string& view) { return larger.contains(view); });
    };
    const int limit =
        *testing::check_line("counting-termination-limit --n 2 --leaders " + std::to_string(leaders))[0]
             .worst;
    EXPECT_TRUE(shared_at(limit - 1));
    EXPECT_FALSE(shared_at(limit));
  }
}

int potential(const State& state) {
  int sum = 0;
  for (const Sizes& v : state.shared) sum += std::min(v.b - 1, v.a);
  return sum;
}

// G's anonymities are a weighting of what H shows, as long as G hides nobody.
TEST(Potential, FallsOnEveryMoveInWhichGHidesNobody) {
  int falls = 0;
  int stays_while_hiding = 0;
  for (const State& state : all_states(6)) {
    // The leaders make sure of a tame class.
    if (std::ranges::none_of(state.shared, [](const Sizes& v) { return v.b <= v.a; })) continue;
    for (const FullMove& move : legal_moves(state)) {
      const State next = after(state, move);
      ASSERT_LE(potential(next), potential(state));
      if (next.hidden().a == 0) {
        ASSERT_LT(potential(next), potential(state));
        ++falls;
      } else if (potential(next) == potential(state)) {
        ++stays_while_hiding;
      }
    }
  }
  EXPECT_GT(falls, 1000);
  EXPECT_GT(stays_while_hiding, 0);
}

}  // namespace
}  // namespace histree::game::unreduced
