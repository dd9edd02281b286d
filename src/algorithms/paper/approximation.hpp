#pragma once

#include "algorithms/kept_level.hpp"
#include "algorithms/paper/solving.hpp"

namespace histree {

/// Guessing and counting (section 3.2) from some level down, on the assumption that one leader node θ of that
/// level never splits. Its anonymity is unknown, but at most `most`, and it is given a value that is no less.
/// If it truly does not split, each counted value is the node's anonymity times δ = value / a(θ) ≥ 1.
class Approximation {
 public:
  /// Counted nodes on all branches, in some unit.
  struct Total {
    Integer agents;
    Integer leaders;
  };

  Approximation(const Level& top, int leader, int most, Count value);

  /// Adds a level, in which `leader` is the only child of the leader node above, and guesses while it can.
  void read(const Level& level, int leader);
  /// The sums over the topmost counted nodes, if they cut every branch.
  std::optional<Total> total() const { return counted_below(0); }
  /// Whether a heavy node's value could not be told, which stops the counting. A greater δ spreads the
  /// possible values, and none is in doubt once θ's value is at least most².
  bool in_doubt() const { return in_doubt_; }
  bool keeps_levels() const { return !levels_.empty(); }
  void write(Key& key) const;

 private:
  /// Nodes are numbered level by level. Node 0 stands above the top level.
  struct Mark {
    int parent = 0;
    int depth = 0;  ///< below the top level
    int first_child = 0;
    int children = 0;
    int weight = 0;
    bool leader = false;
    bool guesser = false;
    bool pending = false;  ///< whether it may have an offer
    Integer value;         ///< 0 until counted
    Integer messages;      ///< 0 unless guessed; the guess is messages / heard
    Count heard = 1;
  };

  bool guess_on(const KeptLevel& level, int v);
  bool guess_once();
  void guess(int v, const Integer& messages, Count heard);
  std::optional<Integer> value_of_heavy(const Mark& node) const;
  void count(int v, const Integer& value);
  void count_between(int v);
  void sum_up(int v);
  std::optional<Total> counted_below(int v) const;
  bool counted(int v) const { return !nodes_[v].value.is_zero(); }
  bool guessed(int v) const { return !nodes_[v].messages.is_zero(); }
  bool open(int v) const { return !counted(v) && !guessed(v); }

  int most_;
  Count leader_value_;
  /// Values and guesses are multiplied by it, since whole numbers are far quicker than fractions.
  Integer one_ = 1;
  bool in_doubt_ = false;
  std::vector<Mark> nodes_;
  std::vector<KeptLevel> levels_;
};

}  // namespace histree
