#pragma once

#include <functional>
#include <vector>

#include "protocols/adversary.hpp"

namespace histree::protocols {

/// Every choice that an adversary has on n agents. What it may do next depends on its last few steps, which
/// are kept as a numbered window; the first window is 0.
class Choices {
 public:
  Choices(const Powers& powers, const Model& model, int n);

  /// Those with the same links are neighbours.
  const std::vector<Move>& moves() const { return moves_; }
  /// The places in moves() that a search has to try after this window: the first, and past the last.
  std::pair<int, int> candidates(int window) const;
  /// Whether other moves from this start give the same runs, but for the agents' names.
  bool redundant(int window, int move, const std::vector<Label>& labels,
                 const std::vector<State>& states) const;
  /// The window after a move, or −1 if the move is not allowed.
  int after(int window, int delayed, int move);

 private:
  void add_moves(const Step& links);
  void add_delays(Move& move, const std::vector<Delay>& messages, std::size_t first);

  Powers powers_;
  Model model_;
  int n_;
  int remembered_;
  int most_delayed_;
  std::vector<Step> steps_;
  std::vector<Move> moves_;
  std::vector<int> step_of_move_;
  Table<std::vector<int>> windows_;
  std::vector<std::vector<int>> next_window_;
};

/// Whether the adversary needs no memory, so that agents with one label can swap states.
bool forgetful(const Powers& powers, const Model& model, int n);

/// Visits a script without moves for every choice of labels and initial states, up to renaming.
void for_each_start(Protocol& protocol, const Powers& powers, const Model& model, int n,
                    const std::function<void(const Script&)>& visit);

/// A search lists no more moves than this. A static step is chosen only once, so it allows more.
double most_listed_moves(const Model& model);

/// Upper estimates, to refuse what is out of reach.
double count_moves(const Powers& powers, const Model& model, int n);
double count_starts(Protocol& protocol, const Powers& powers, const Model& model, int n);

}  // namespace histree::protocols
