#include "verify/subjects/audit_game.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <numeric>

#include "algorithms/algorithm.hpp"
#include "support/json.hpp"

namespace histree::protocols::probing {
namespace {

using Loyal = AuditGame::Loyal;
using GameMove = AuditGame::Move;

/// D only ever makes an epoch abort, so the adversary is strongest if it is unbounded.
constexpr Count any_guess = std::numeric_limits<Count>::max();

bool all_are_loyal(const Loyal& loyal, int n) { return std::reduce(loyal.begin(), loyal.end()) == n; }

bool is_over(const Epoch& epoch) {
  return epoch.part == Epoch::Part::done || epoch.part == Epoch::Part::aborted;
}

// A class matters only when it is probed. So the adversary loses nothing by dropping its agents only then.

/// If u keeps all its agents, then each has a links to v, and v's remaining agents have c of these each. The
/// same goes for v.
void add_even_probes(int u, int v, const Loyal& before, int multiplicity, std::vector<GameMove>& moves) {
  for (Count a = 1; a <= Count{multiplicity} * before[v]; ++a) {
    for (Count c = 1; c <= Count{multiplicity} * before[u]; ++c) {
      Loyal after = before;
      for (after[u] = before[u]; after[u] >= 0; --after[u]) {
        for (after[v] = before[v]; after[v] >= 0; --after[v]) {
          if (after[u] == before[u] && after[u] * a < after[v] * c) continue;
          if (after[v] == before[v] && after[v] * c < after[u] * a) continue;
          moves.push_back({{u, v, {a, a}, {c, c}}, after});
        }
      }
    }
  }
}

/// Class x splits into two parts that had an agent each. A part can be empty only if somebody was dropped.
std::vector<Loyal> after_split(int x, const Loyal& before) {
  std::vector<Loyal> all;
  for (int stay = 0; stay < before[x] && before[x] > 1; ++stay) {
    for (int leave = 0; leave < before[x] && stay + leave <= before[x]; ++leave) {
      Loyal& after = all.emplace_back(before);
      after[x] = stay;
      after.push_back(leave);
    }
  }
  return all;
}

/// The rules read only whether the counts of a splitting probe are uniform, and not their values.
void add_splitting_probes(int u, int v, const Loyal& before, std::vector<GameMove>& moves) {
  constexpr Counts uniform = {1, 1};
  constexpr Counts uneven = {0, 1};
  for (const Loyal& after : after_split(v, before)) moves.push_back({{u, v, uniform, uneven}, after});
  for (const Loyal& after_u : after_split(u, before)) {
    moves.push_back({{u, v, uneven, uniform}, after_u});
    for (const Loyal& after : after_split(v, after_u)) moves.push_back({{u, v, uneven, uneven}, after});
  }
}

Json to_json(const GameMove& move) {
  const auto& [u, v, a, c] = move.probe;
  return {
      {"pair", {u, v}}, {"a", {a.least, a.greatest}}, {"c", {c.least, c.greatest}}, {"loyal", move.loyal}};
}

std::string in_words(const GameMove& move) {
  const Probe& probe = move.probe;
  const std::string outcome =
      probe.even() ? fmt::format("is even with a = {} and c = {}", probe.a.least, probe.c.least) : "splits";
  return fmt::format("({}, {}) {}, and leaves {} loyal", probe.u, probe.v, outcome, move.loyal);
}

}  // namespace

std::vector<GameMove> AuditGame::moves(const Position& position, int n, int multiplicity) const {
  const auto& [epoch, loyal] = position;
  if (is_over(epoch)) return {};
  std::vector<Move> probes;
  const ClassSet from = epoch.probe_from();
  for (const int u : from) {
    for (int v = 0; v < epoch.classes.size(); ++v) {
      if (contains(from, v) || loyal[u] == 0 || loyal[v] == 0) continue;
      add_even_probes(u, v, loyal, multiplicity, probes);
      add_splitting_probes(u, v, loyal, probes);
    }
  }
  // The waiting step is connected. So unless all are loyal, one more agent hears an alarm in it.
  std::vector<Move> all;
  for (const Move& move : probes) {
    const bool may_wait = epoch.part == Epoch::Part::count && !all_are_loyal(move.loyal, n);
    if (!may_wait || rules_->after_probe(epoch, move.probe, any_guess).part != Epoch::Part::wait) {
      all.push_back(move);
      continue;
    }
    for (std::size_t x = 0; x < move.loyal.size(); ++x) {
      if (move.loyal[x] > 0) --all.emplace_back(move).loyal[x];
    }
  }
  return all;
}

AuditGame::Position AuditGame::after(const Position& position, const Move& move) const {
  if (aborts_early_ && std::ranges::count(move.loyal, 0) > 0) return {{.part = Epoch::Part::aborted}, {}};
  Epoch epoch = rules_->after_probe(position.epoch, move.probe, any_guess);
  if (epoch.part == Epoch::Part::wait) epoch = rules_->after_wait(std::move(epoch));
  while (epoch.part == Epoch::Part::roll_call && move.loyal[epoch.called] > 0)
    epoch = rules_->after_call(std::move(epoch));
  const bool finds_nothing = epoch.part == Epoch::Part::roll_call ||
                             (!is_over(epoch) && std::ssize(epoch.probe_from()) == epoch.classes.size());
  if (finds_nothing) epoch = {.part = Epoch::Part::aborted};
  return {std::move(epoch), move.loyal};
}

std::optional<Failure> AuditGame::failure(const Position& position, int n) {
  const Epoch& epoch = position.epoch;
  if (epoch.part == Epoch::Part::done) return epoch.total == n ? std::nullopt : std::optional(Failure::wrong);
  if (!all_are_loyal(position.loyal, n)) return {};
  return epoch.part == Epoch::Part::aborted ? Failure::wrong : Failure::late;
}

Witness AuditGame::witness_of(const std::vector<Move>& play, int n) {
  Network star{.labels = std::vector<Label>(n), .steps = {{}}};
  star.labels[0].leader = true;
  for (int p = 1; p < n; ++p) star.steps[0].push_back({0, p});
  Json schedule = {{"play", Json::array()}};
  for (const Move& move : play) schedule["play"].push_back(to_json(move));
  return {
      .networks = {star}, .agents = {0}, .time = static_cast<int>(play.size()), .schedule = schedule.dump()};
}

std::optional<std::string> AuditGame::objection(const Model& model) const {
  if (!model.graphs.multiplicity || *model.graphs.multiplicity > 4)
    return "the game needs a bound of at most 4 on multiplicities, as in --graphs multi:2";
  return Assumptions{.leaders = Leaders::unique}.objection(model);
}

Replay AuditGame::replay(const Witness& witness) const {
  // Unlike Json, this type compares objects whatever the order of their keys.
  const auto schedule = nlohmann::json::parse(witness.schedule, nullptr, false);
  if (!schedule.contains("play") || !schedule["play"].is_array() ||
      std::ssize(schedule["play"]) != witness.time)
    return {{}, fmt::format("The schedule has no play of {} probes.", witness.time)};
  const int n = witness.networks[0].size();
  if (n > most_players) return {{}, fmt::format("The game takes up to {} agents.", most_players)};
  Position position = start(n);
  std::vector<std::string> story;
  for (const nlohmann::json& given : schedule["play"]) {
    const std::vector<Move> legal = moves(position, n, witness.model.graphs.multiplicity.value());
    const auto move =
        std::ranges::find_if(legal, [&](const Move& one) { return nlohmann::json(to_json(one)) == given; });
    if (move == legal.end()) return {{}, fmt::format("Probe {} is no move of the game.", story.size() + 1)};
    story.push_back(in_words(*move));
    position = after(position, *move);
  }
  const std::optional<Failure> found = failure(position, n);
  const Epoch::Part part = position.epoch.part;
  const std::string outcome = part == Epoch::Part::done      ? fmt::format("outputs {}", position.epoch.total)
                              : part == Epoch::Part::aborted ? "aborts"
                                                             : "goes on";
  std::string sentence =
      fmt::format("In a play of the game, which is no network, the epoch of {} agents {} after {} probe{}.",
                  n, outcome, witness.time, witness.time == 1 ? "" : "s");
  if (found == Failure::wrong) sentence += fmt::format(" The probe {}.", fmt::join(story, "; then "));
  return {found, sentence};
}

}  // namespace histree::protocols::probing
