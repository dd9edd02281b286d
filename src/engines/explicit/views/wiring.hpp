#pragma once

#include <array>
#include <cstdint>

#include "engines/explicit/views/splits.hpp"
#include "network/model.hpp"
#include "support/budget.hpp"

namespace histree::views {

constexpr int most_agents = 16;

/// The undirected steps that bring about one split, up to symmetry.
///
/// It fills the matrix of multiplicities row by row, first for the agents that stay visible and then for
/// those that leave the view. Symmetry is broken by lex-leader constraints: a matrix is skipped if swapping
/// interchangeable agents or classes makes it lexicographically greater. The greatest matrix of every orbit
/// passes, so no move is lost. Links among leaving agents show in no visible node, so one choice is enough.
class Wiring {
 public:
  Wiring(const Census& census, const Split& split, bool symmetric, Graphs graphs, const Budget* budget);

  /// Visits part `part` of `parts` of the moves. Siblings come in the order of the split, which need not be
  /// the view's, and Move::step is empty. Stops early if there is a budget and it is spent.
  void for_each(int part, int parts, const MoveVisitor& visit);
  /// The step of the move being visited.
  Step step() const;

 private:
  using Row = std::array<Count, most_agents>;

  struct Agent {
    int place;
    int parent;  ///< its class above
    int node;    ///< or no_node
    int first;   ///< the first agent of its node, or itself if it leaves
  };

  /// A symmetry, as the image of each agent.
  using Swap = std::array<std::uint8_t, most_agents>;

  enum class Next { go_on, leavers_wired, stop };

  void find_swaps(const Split& split, bool symmetric);
  Next fill(int i, int j);
  Next end_row(int i);
  Next after_stayers();
  void link(int i, int j, Count multiplicity);
  Count room(int i, int j) const;
  bool in_its_own_node(int i) const;
  bool is_greatest(int i);
  std::optional<Count> gain(const Swap& swap, int i) const;
  bool all_connected(std::uint32_t joined) const;

  const Census& census_;
  Graphs graphs_;
  const Budget* budget_;
  std::vector<Agent> agents_;
  int visible_ = 0;
  int stayers_ = 0;

  std::array<Row, most_agents> links_{};
  std::array<Row, most_agents> heard_{};  ///< by agent and class above
  std::array<std::uint32_t, most_agents> neighbours_{};
  /// alike_[i] has bit j if j − 1 and j are *twins*, which a symmetry swaps, with the same links to all
  /// before i.
  std::array<std::uint32_t, most_agents + 1> alike_{};

  /// tied_[i] has the swaps that the rows before i do not yet show to make the matrix smaller.
  std::array<std::vector<Swap>, most_agents + 1> tied_;

  const MoveVisitor* visit_ = nullptr;
  Move move_;
  int part_ = 0;
  int parts_ = 1;
  std::uint64_t prefixes_ = 0;
  std::uint64_t rows_ = 0;
};

}  // namespace histree::views
