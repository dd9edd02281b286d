#pragma once

#include <map>
#include <memory>

#include "engines/explicit/protocols/agents.hpp"
#include "support/budget.hpp"

namespace histree::protocols {

/// The work on one configuration's moves. Its lists keep their memory from one configuration to the next.
struct Expanding {
  /// What the protocol answered, if a thread has asked it but met a state that has no number yet.
  std::vector<State> received;
  std::vector<Word> successors;  ///< packed, one after the other
};

/// How a move leads to a successor: the successor's agent i was agent order[i] before.
struct Transition {
  Move move;
  std::vector<int> order;
};

/// A way to go through the adversary's moves. Its functions can throw BudgetSpent.
class Moves {
 public:
  virtual ~Moves() = default;

  /// Lists each successor at least once, up to renaming the agents.
  virtual void expand(Packed from, Expanding& work) = 0;
  /// The same, for many threads at once, or false if that would change a table. Then expand() does the rest.
  virtual bool try_expand(Packed /*from*/, Expanding& /*work*/) const { return false; }
  /// A move to one of the successors. There is none only if the protocol is not deterministic.
  virtual std::optional<Transition> transition(Packed from, Packed to) = 0;

  /// How many things that the adversary may remember have got a number.
  virtual std::size_t memories() const { return 1; }
  /// The rounds that are complete, if time counts rounds.
  virtual int rounds(Packed /*configuration*/) const { return 0; }
  virtual std::map<std::string, std::uint64_t> measures() const { return {}; }
  /// From now on nothing throws BudgetSpent.
  virtual void ignore_budget() {}
};

/// Goes through a list of the steps. It takes no delays, and no messages that depend on the step.
std::unique_ptr<Moves> listed_moves(Agents& agents, const Powers& powers, const Model& model, int n,
                                    const Budget& budget);
/// The same, more slowly, for every protocol and adversary.
std::unique_ptr<Moves> plain_moves(Agents& agents, const Powers& powers, const Model& model, int n,
                                   const Budget& budget);

/// Whether the adversary only picks connected steps, each free of the others, on few enough links.
bool fits_sets_of_steps(const Protocol& protocol, const Powers& powers, const Model& model, int n);
/// Takes all steps that lead to the same states as one move.
std::unique_ptr<Moves> moves_on_sets(Agents& agents, const Model& model, int n, const Budget& budget);

}  // namespace histree::protocols
