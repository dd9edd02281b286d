// The longest play, by dynamic programming over positions. A move is built one split at a time, from the
// least slope upward. Its *reach* is the slope up to which its splits cover everything. Each split must start
// at or below the reach and end above it, and the move is finished when the reach gets to the greatest slope.
// Two dominance arguments show that this loses no play.
//
// A coarser position dominates a finer one. If a move is legal after some class was cut, it is also legal
// from the uncut position, since that only replaces some intervals by their hull. Now take any legal move.
// While the reach r is below the greatest slope, some class has final pieces on both sides of r. If we have
// cut that class before, the same is true of its steepest part. Cut that into the pieces of slope at most r
// and the others. So single splits reach a position that is at least as coarse as the result of the given
// move.
//
// Of two arrivals at a position, the one with more finished moves dominates, and then the one with the
// greater reach. With a greater reach, the construction above just starts further on. An arrival with fewer
// moves must first finish its current move, which leaves it at a finer position with no more moves than the
// other. So each position keeps only its best arrival.
#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "engines/core/buffered_journal.hpp"
#include "engines/game/play.hpp"

namespace histree::game {
namespace {

using Code = std::uint16_t;

Code encode(const Sizes& v) { return static_cast<Code>(v.a << 9 | v.b << 1 | static_cast<int>(v.observed)); }
Sizes decode(Code code) { return {code >> 9, code >> 1 & 255, (code & 1) != 0}; }

/// The shared classes, sorted. The other agents are hidden.
using Position = absl::InlinedVector<Code, 12>;

void put(Position& position, const Sizes& v) {
  if (v.shared()) position.insert(std::ranges::upper_bound(position, encode(v)), encode(v));
}

void take(Position& position, const Sizes& v) {
  if (v.shared()) position.erase(std::ranges::find(position, encode(v)));
}

Position position_of(const Start& start) {
  Position position;
  for (const Group& group : start) put(position, group.sizes);
  return position;
}

bool observed(const Position& position) {
  return std::ranges::any_of(position, [](Code code) { return decode(code).observed; });
}

/// Every split lowers this number, so descending layers are a topological order of the positions.
int layer_of(const Position& position) {
  int layer = 0;
  for (const Code code : position) layer += decode(code).a + decode(code).b - 1;
  return layer;
}

/// How far a play has come when it reaches a position, and the split by which it got there.
struct Arrival {
  std::uint16_t moves;  ///< the number of finished moves
  Code reach;           ///< the current move covers all slopes up to the slope of this class
  Code low = 0;         ///< the last split; none at a start
  Code high = 0;

  /// The split breaks ties, so that the order of a hash table has no effect.
  bool better_than(const Arrival& other) const {
    if (moves != other.moves) return moves > other.moves;
    if (flatter(decode(other.reach), decode(reach))) return true;
    if (flatter(decode(reach), decode(other.reach))) return false;
    return std::tie(low, high) < std::tie(other.low, other.high);
  }
};

Sizes total(const Start& start) {
  Sizes all;
  for (const Group& group : start) all = all + group.sizes;
  return all;
}

class Sweep {
 public:
  Sweep(const std::vector<Start>& starts, Checkpoint* checkpoint)
      : starts_(starts), all_(total(starts.front())), journal_(checkpoint, fmt::format("rival{}", all_.b)) {
    layers_.resize(all_.a + all_.b);
    journal_.read_numbers();
  }

  Outcome run(const Budget& budget, Progress& progress) {
    for (const Start& start : starts_) {
      const Position position = position_of(start);
      if (!observed(position)) continue;
      if (!flatter(flattest(position), steepest(position))) return {Play{start, {Move{}}}, true, true, 1};
      arrive(position, {0, encode(flattest(position))});
    }
    Outcome outcome;
    // Of the positions with the most moves, take the one in the highest layer: the last move ends exactly
    // there.
    std::optional<std::tuple<int, int, Position>> best;
    for (int layer = static_cast<int>(layers_.size()) - 1; layer > 0 && outcome.complete; --layer) {
      const bool replayed = replay_layer();
      for (const auto& [position, arrival] : layers_[layer]) {
        if (!best || arrival.moves >= std::get<0>(*best))
          best = std::max(best, {{arrival.moves, layer, position}});
        if (!replayed) expand(position, arrival);
        if (++outcome.positions % 256 != 0) continue;
        if (progress.due())
          progress.show(fmt::format("rivals of {} agents, {} positions", all_.b, outcome.positions));
        outcome.complete = !budget.spent();
        if (!outcome.complete) break;
      }
      if (replayed || !outcome.complete) continue;
      journal_.put(end_of_layer);
      journal_.mark();
    }
    // The caller saves the outcome of a finished game, so only an unfinished one needs its journal.
    if (!outcome.complete) journal_.save();
    if (best) outcome.play = play_to(std::get<2>(*best));
    return outcome;
  }

 private:
  /// Hidden agents have slope 0 in G, and an infinite slope in H.
  Sizes flattest(const Position& position) const {
    if (sum(position).a < all_.a) return {1, 0};
    return decode(std::ranges::min(position, flatter, decode));
  }
  Sizes steepest(const Position& position) const {
    if (sum(position).b < all_.b) return {0, 1};
    return decode(std::ranges::max(position, flatter, decode));
  }
  static Sizes sum(const Position& position) {
    Sizes shared;
    for (const Code code : position) shared = shared + decode(code);
    return shared;
  }

  /// Keeps the arrival if it is the best at this position so far, and returns whether it is.
  bool arrive(const Position& position, const Arrival& arrival) {
    const auto [entry, is_new] = layers_[layer_of(position)].try_emplace(position, arrival);
    if (!is_new && !arrival.better_than(entry->second)) return false;
    entry->second = arrival;
    return true;
  }

  // For each expanded layer, the journal lists the arrivals that improved on a position.
  static constexpr int end_of_layer = -1;

  void write_to_journal(const Position& position, const Arrival& arrival) {
    journal_.put(static_cast<int>(position.size()));
    for (const Code code : position) journal_.put(code);
    for (const Code number : {arrival.moves, arrival.reach, arrival.low, arrival.high}) journal_.put(number);
  }

  bool replay_layer() {
    if (!journal_.replaying()) return false;
    const auto code = [&] { return static_cast<Code>(journal_.take()); };
    for (int size = 0; (size = journal_.take()) != end_of_layer;) {
      Position position(size);
      std::generate(position.begin(), position.end(), code);
      arrive(position, {code(), code(), code(), code()});
    }
    return true;
  }

  void expand(const Position& position, const Arrival& arrival) {
    const Sizes reach = decode(arrival.reach);
    const Sizes goal = steepest(position);
    for (std::size_t i = 0; i < position.size(); ++i) {
      if (i > 0 && position[i] == position[i - 1]) continue;
      const Sizes whole = decode(position[i]);
      Position rest = position;
      take(rest, whole);
      for (int a = 1; a <= whole.a; ++a) {
        for (int b = 0; b <= whole.b; ++b) {
          const Sizes low{a, b, whole.observed};
          const Sizes high{whole.a - a, whole.b - b, whole.observed};
          if (flatter(reach, low) || !flatter(reach, high)) break;
          Position next = rest;
          put(next, low);
          put(next, high);
          if (!observed(next)) continue;
          Arrival further{arrival.moves, encode(high), encode(low), encode(high)};
          if (!flatter(high, goal)) {
            ++further.moves;
            further.reach = encode(flattest(next));
          }
          if (arrive(next, further)) write_to_journal(next, further);
        }
      }
    }
  }

  Play play_to(Position position) const {
    const auto arrival_at = [&] { return layers_[layer_of(position)].at(position); };
    Play play{.moves = std::vector<Move>(arrival_at().moves)};
    for (Arrival arrival = arrival_at(); arrival.high != 0;) {
      const Split split{decode(arrival.low), decode(arrival.high)};
      take(position, split.low);
      take(position, split.high);
      put(position, split.low + split.high);
      arrival = arrival_at();
      Move& move = play.moves[arrival.moves];
      move.insert(move.begin(), split);
    }
    play.start = *std::ranges::find(starts_, position, position_of);
    return play;
  }

  const std::vector<Start>& starts_;
  Sizes all_;
  BufferedJournal journal_;
  std::vector<absl::flat_hash_map<Position, Arrival>> layers_;
};

}  // namespace

Outcome longest_play(const std::vector<Start>& starts, const Budget& budget, Progress& progress,
                     Checkpoint* checkpoint) {
  return starts.empty() ? Outcome{} : Sweep(starts, checkpoint).run(budget, progress);
}

}  // namespace histree::game
