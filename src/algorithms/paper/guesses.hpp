#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/fold.hpp"
#include "algorithms/kept_level.hpp"
#include "support/shared_vector.hpp"

namespace histree {

/// The tests of section 3.2.
struct GuessRules {
  /// Of a counted node whose visible children are all counted, and add up to `children`.
  bool (*guesser)(Count anonymity, Count children) = [](Count anonymity, Count children) {
    return children == anonymity;
  };
  /// Guesses are well spread.
  bool (*guessable)(bool guessed_sibling) = [](bool guessed_sibling) { return !guessed_sibling; };
  bool (*heavy)(int weight, Count guess) = [](int weight, Count guess) { return weight >= guess; };
};

/// Counted nodes on all branches of a view.
struct Cut {
  Count estimate;  ///< n′, the sum of their anonymities
  int level;       ///< of the deepest
};

/// The counted and guessed nodes of a view with a unique leader (section 3.2).
class Guesses {
 public:
  explicit Guesses(GuessRules rules) : rules_(rules) { nodes_.push_back({}); }

  /// Adds a level, and guesses and counts for as long as possible. Says in `notes`, if given, what it does.
  void read(const Level& level, std::vector<std::string>* notes);
  /// The topmost counted nodes, if they cut every branch.
  std::optional<Cut> cut() const;
  const GuessRules& rules() const { return rules_; }
  int last_level() const { return levels_.size() - 1; }
  /// Forgets the view, but keeps its memory.
  void clear();
  void write(Key& key) const;

 private:
  /// A node of the view. Nodes are numbered level by level from the root, so siblings are neighbours.
  struct Mark {
    int parent = -1;
    int level = -1;
    int first_child = 0;
    int last_child = 0;  ///< one past it
    int weight = 0;      ///< the guessed nodes in its subtree
    bool guesser = false;
    bool waiting = false;  ///< it may have an offer, but a sibling's guess is in the way
    Count anonymity = 0;   ///< 0 until counted
    Count guess = 0;       ///< 0 unless guessed
  };

  void add_level(const Level& level);
  void promote(int u);
  void add_pending(int v);
  Count offer(int v) const;
  bool guess_once();
  void guess(int v, Count value);
  void write_links(Key& key, int u) const;
  void count(int v, Count anonymity);
  void count_between(int v);
  void count_by_summation(int v);
  std::optional<Cut> nearest_counted_below(int v) const;
  bool counted(int v) const { return nodes_[v].anonymity > 0; }
  bool open(int v) const { return !counted(v) && nodes_[v].guess == 0; }
  std::string name(int v) const;

  GuessRules rules_;
  // A run copies this state for every view, and deep in a view the upper levels rarely change.
  SharedVector<Mark> nodes_;
  SharedVector<KeptLevel> levels_;
  std::vector<int> pending_;  ///< sorted: the nodes that may have an offer
  std::vector<std::string>* notes_ = nullptr;
};

}  // namespace histree
