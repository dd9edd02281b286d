#pragma once

#include <functional>
#include <vector>

#include "engines/explicit/protocols/agents.hpp"
#include "engines/explicit/protocols/windows.hpp"
#include "protocols/all_moves.hpp"

namespace histree::protocols {

/// Every choice that an adversary has on n agents. What it may do next depends on its last few steps, which
/// are kept as a numbered window; the first window is 0.
class Choices {
 public:
  Choices(const Powers& powers, const Model& model, int n);
  Choices(const Choices&) = delete;
  Choices& operator=(const Choices&) = delete;

  /// Moves with the same links are adjacent in the list.
  const std::vector<Move>& moves() const { return moves_; }
  /// The places in moves() that a search has to try after this window: the first, and past the last.
  std::pair<int, int> candidates(int window) const;
  /// Whether symmetry reduction may skip the move, because another gives the same runs up to renaming. Agents
  /// with the same label and state are twins, and `twin` has the first twin of each agent.
  bool redundant(int window, int move, const std::vector<int>& twin) const;
  /// The window after a move, or −1 if the move is not allowed.
  int after(int window, int delayed, int move);
  std::size_t windows() const { return windows_->size(); }

  /// The canonical order of a configuration's agents, and its window with agent order[i] called i.
  std::pair<std::vector<int>, int> put_in_order(const Agents& known, std::span<const Word> agents,
                                                int window);

 private:
  Model model_;
  int n_;
  int most_delayed_;
  std::vector<Step> steps_;
  std::vector<Move> moves_;
  std::vector<int> step_of_move_;
  std::unique_ptr<Windows> windows_;
};

/// Whether the adversary needs no memory, so that agents with one label can swap states.
bool forgetful(const Powers& powers, const Model& model, int n);

/// Visits a script without moves for every choice of labels and initial states, up to renaming.
void for_each_start(Protocol& protocol, const Powers& powers, const Model& model, int n,
                    const std::function<void(const Script&)>& visit);

/// A search lists no more moves than this. Moves with delays are slower, and so fewer.
double most_listed_moves(const Powers& powers, const Model& model);

/// An upper estimate, to refuse what is out of reach.
double count_starts(Protocol& protocol, const Powers& powers, const Model& model, int n);

}  // namespace histree::protocols
