#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engines/checkpoint.hpp"
#include "engines/game/play.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"

namespace histree::game {

/// The most agents that the game takes in G and in H.
constexpr Sizes largest_game = {127, 255};

struct Outcome {
  /// Absent if no start has an observed class that both networks share.
  std::optional<Play> play;
  /// The play's last move splits nothing, so it can be repeated forever.
  bool endless = false;
  /// False if the budget ran out. The play is then the longest seen.
  bool complete = true;
  std::uint64_t positions = 0;
};

/// The longest play from any of these starts, which all have the same two sizes. docs/proofs.md shows that
/// its moves number the last time at which two such multigraph networks can share a view.
Outcome longest_play(const std::vector<Start>& starts, const Budget& budget, Progress& progress,
                     Checkpoint* checkpoint = nullptr);

}  // namespace histree::game
