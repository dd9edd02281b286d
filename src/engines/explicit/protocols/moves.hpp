#pragma once

#include <functional>
#include <map>
#include <memory>

#include "protocols/adversary.hpp"
#include "support/budget.hpp"

namespace histree::protocols {

/// A configuration, with the numbers of its labels and of what the adversary remembers.
struct Position {
  int labelling = 0;
  int window = 0;
  Configuration now;
  bool operator==(const Position&) const = default;
  friend Hash& operator<<(Hash& hash, const Position& position) {
    return hash << position.labelling << position.window << position.now;
  }
};

/// A way to go through the adversary's moves. `script` gives the labels and the direction of links.
class Moves {
 public:
  /// Tells a move from the others of its position, by width() numbers that are not negative.
  using Choice = std::vector<int>;
  using Visit = std::function<bool(const Choice&, Position next)>;

  virtual ~Moves() = default;

  /// Visits each next position, at least up to renaming the agents, until `visit` says false. Then so does
  /// it.
  virtual bool for_each(const Script& script, const Position& from, const Visit& visit) = 0;
  /// Makes one choice again, and adds to the tables what for_each() added for it. None if it is no choice.
  virtual std::optional<Position> after(const Script& script, const Position& from, const Choice& choice) = 0;
  virtual Move move(const Script& script, const Position& from, const Choice& choice) = 0;
  virtual int width() const = 0;
  virtual std::map<std::string, std::uint64_t> measures() const { return {}; }
  /// From now on nothing throws BudgetSpent.
  virtual void ignore_budget() {}
};

/// Tries each move of the adversary in turn.
std::unique_ptr<Moves> listed_moves(Protocol& protocol, const Powers& powers, const Model& model, int n);

/// Whether the adversary only picks undirected connected steps, each free of the others, on few enough links.
bool fits_sets_of_steps(const Powers& powers, const Model& model, int n);
/// Takes all steps that lead to the same states as one move. It and its functions can throw BudgetSpent.
std::unique_ptr<Moves> moves_on_sets(Protocol& protocol, const Powers& powers, const Model& model, int n,
                                     const Budget& budget);

}  // namespace histree::protocols
