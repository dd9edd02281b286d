// The pair game as a method for limits, the best times that any algorithm can have. It plays one game for
// each size of rival.
#include <fmt/format.h>

#include <atomic>
#include <map>
#include <mutex>
#include <sstream>

#include "engines/core/best_time.hpp"
#include "engines/engine.hpp"
#include "engines/game/play.hpp"
#include "support/threads.hpp"
#include "verify/severity.hpp"
#include "verify/subjects/dilution.hpp"

namespace histree::game {
namespace {

bool about_averages(const Question& question) {
  return question.subject<Indistinguishability>()->rivals() == Rivals::other_average;
}

/// Nothing is known about a user's problem, so every pair of labellings with different answers is a start.
std::vector<Start> all_starts(const Question& question, int m) {
  std::vector<Start> starts;
  for_each_labelling_pair(question, m, [&](const std::vector<Label>& own, const std::vector<Label>& rival) {
    std::map<Label, Sizes> groups;
    for (const Label& label : own) ++groups[label].a;
    for (const Label& label : rival) ++groups[label].b;
    Start& start = starts.emplace_back();
    for (const auto& [label, sizes] : groups)
      start.push_back({label, {sizes.a, sizes.b, label.leader || question.model.observer == Observer::any}});
    return true;
  });
  return starts;
}

/// Merging two input values makes the start coarser, which never shortens a play. So Counting needs one
/// value. Average Consensus needs two: a value whose frequency differs between the networks, and one for all
/// the rest.
std::vector<Start> starts_for(const Question& question, int m) {
  if (question.subject<Indistinguishability>()->has_own_problem()) return all_starts(question, m);
  const int n = question.n;
  const int leaders = question.model.leaders;
  const bool any = question.model.observer == Observer::any;
  if (!about_averages(question))
    return {{{{true}, {leaders, leaders}}, {{false}, {n - leaders, m - leaders, any}}}};
  const auto divisions = [](bool leader, const Sizes& all) {
    std::vector<Start> ways;
    for (int a = 0; a <= all.a; ++a) {
      for (int b = 0; b <= all.b; ++b) {
        ways.push_back(
            {{{leader, 0}, {all.a - a, all.b - b, all.observed}}, {{leader, 1}, {a, b, all.observed}}});
      }
    }
    return ways;
  };
  std::vector<Start> starts;
  for (const Start& leading : divisions(true, {leaders, leaders})) {
    for (const Start& others : divisions(false, {n - leaders, m - leaders, any})) {
      const Sizes ones = leading[1].sizes + others[1].sizes;
      if (ones.a * m != ones.b * n) starts.push_back({leading[0], leading[1], others[0], others[1]});
    }
  }
  return starts;
}

/// Serializes a finished game in either direction: `number` reads or writes each of its numbers.
template <class Transfer>
void transfer(int& m, Outcome& outcome, const Transfer& number) {
  const auto list = [&](auto& items, const auto& each) {
    std::size_t size = items.size();
    number(size);
    items.resize(size);
    for (auto& item : items) each(item);
  };
  const auto sizes = [&](Sizes& v) { number(v.a, v.b, v.observed); };
  bool played = outcome.play.has_value();
  number(m, outcome.positions, outcome.endless, played);
  if (!played) return;
  Play& play = outcome.play ? *outcome.play : outcome.play.emplace();
  list(play.start, [&](Group& group) {
    number(group.label.leader, group.label.input);
    sizes(group.sizes);
  });
  list(play.moves, [&](Move& move) {
    list(move, [&](Split& split) {
      sizes(split.low);
      sizes(split.high);
    });
  });
}

/// The games of this shard, by the size of the rival.
std::map<int, Outcome> play_games(const Question& question, Context& context) {
  std::map<int, Outcome> games;
  if (context.checkpoint != nullptr) {
    context.checkpoint->read("games", [&](const std::string& record) {
      std::istringstream text(record);
      int m = 0;
      Outcome outcome;
      transfer(m, outcome, [&](auto&... numbers) { (text >> ... >> numbers); });
      games[m] = outcome;
    });
  }
  std::vector<int> open = question.subject<Indistinguishability>()->rival_sizes(question.n, question.model);
  const Shard shard = context.settings.shard;
  std::erase_if(open, [&](int m) { return m % shard.count != shard.index || games.contains(m); });

  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  on_threads(context.settings.threads, [&](int /*thread*/) {
    for (std::size_t i = next++; i < open.size(); i = next++) {
      int m = open[i];
      Outcome outcome{.complete = false};
      if (!context.budget.spent())
        outcome = longest_play(starts_for(question, m), context.budget, context.progress, context.checkpoint);
      if (outcome.complete && context.checkpoint != nullptr) {
        std::ostringstream text;
        transfer(m, outcome, [&](const auto&... numbers) { ((text << numbers << ' '), ...); });
        context.checkpoint->append("games", text.str());
      }
      const std::scoped_lock lock(mutex);
      games[m] = outcome;
    }
  });
  return games;
}

Finding solve_by_game(const Question& question, Context& context) {
  Finding finding{.complete = true, .coverage = Coverage::all(), .explored = {{"positions", 0}}};
  Severity most_severe;
  for (const auto& [m, outcome] : play_games(question, context)) {
    finding.complete = finding.complete && outcome.complete;
    finding.explored["positions"] += outcome.positions;
    if (!outcome.play) continue;
    const Failure failure = outcome.endless ? Failure::endless : Failure::late;
    const Severity how_severe = severity(failure, static_cast<int>(outcome.play->moves.size()));
    if (how_severe <= most_severe) continue;
    most_severe = how_severe;
    finding.witness = realize(*outcome.play);
    finding.witness->failure = failure;
    finding.rank = fmt::format("{:03}", m);
  }
  if (!finding.complete) finding.note = "stopped: " + context.budget.reason();
  return finding;
}

std::optional<std::string> objection_to_game(const Question& question) {
  const Model& model = question.model;
  if (model.directed || model.graphs != Graphs::multi())
    return "the pair game needs undirected networks and --graphs multi";
  if (model.tau > 1 || model.diameter) {
    return "the pair game needs every connected graph to be allowed at every step, and no other";
  }
  if (question.n > largest_game.a || question.n + model.rivals > largest_game.b) {
    return fmt::format("the pair game takes up to {} agents and rivals of up to {}", largest_game.a,
                       largest_game.b);
  }
  const bool own = question.subject<Indistinguishability>()->has_own_problem();
  return own ? objection_to_labelling_pairs(question) : std::nullopt;
}

const Register<Method> pair_game({.engine = "search",
                                  .name = "pair game",
                                  .shards = true,
                                  .serves = asks_for_best_time,
                                  .objection = objection_to_game,
                                  .solve = solve_by_game});

/// An empty step splits no class. So networks with links only at multiples of τ share a view exactly τ times
/// as long as they do without their empty steps.
Question without_empty_steps(Question question) {
  question.model.tau = 1;
  return question;
}

Finding solve_diluted(const Question& question, Context& context) {
  Finding finding = solve_by_game(without_empty_steps(question), context);
  if (finding.witness) finding.witness = diluted(*finding.witness, question.model.tau);
  finding.coverage.terms.emplace_back("links only at multiples of tau");
  return finding;
}

const Register<Method> diluted_game({
    .engine = "search",
    .name = "diluted pair game",
    .shards = true,
    .serves = is_about<DilutedIndistinguishability>,
    .objection = [](const Question& question) { return objection_to_game(without_empty_steps(question)); },
    .solve = solve_diluted,
});

}  // namespace
}  // namespace histree::game
