#pragma once

#include <map>
#include <memory>

#include "engines/explicit/protocols/agents.hpp"
#include "support/budget.hpp"

namespace histree::protocols {

/// The work on one configuration's moves. Its lists keep their memory from one configuration to the next.
struct Expanding {
  /// The results of receive(), kept for expand() if try_expand() got them but could not finish.
  std::vector<State> received;
  std::vector<Word> successors;  ///< packed, one after the other
};

/// How a move leads to a successor: the successor's agent i was agent order[i] before.
struct Transition {
  Move move;
  std::vector<int> order;
};

/// The successor relation of the configurations, which has three implementations. Its functions can throw
/// BudgetSpent.
class Moves {
 public:
  virtual ~Moves() = default;

  /// Lists each successor at least once, up to renaming the agents.
  virtual void expand(Packed from, Expanding& work) = 0;
  /// As expand(), but many threads may call it at once. It returns false if it would have to change a table,
  /// and expand() must then finish the work.
  virtual bool try_expand(Packed /*from*/, Expanding& /*work*/) const { return false; }
  /// A move to one of the successors. There is none only if the protocol is not deterministic.
  virtual std::optional<Transition> transition(Packed from, Packed to) = 0;

  /// How many states of the adversary's memory have been numbered so far.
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
/// Makes each listed move by advance(). That is slower, but serves every protocol and adversary.
std::unique_ptr<Moves> plain_moves(Agents& agents, const Powers& powers, const Model& model, int n,
                                   const Budget& budget);

/// Whether moves_on_sets() applies: the adversary only picks connected steps, each independent of the others,
/// and there are few enough possible links.
bool fits_sets_of_steps(const Protocol& protocol, const Powers& powers, const Model& model, int n);
/// Keeps sets of steps as BDDs, and takes all steps that lead to the same states as one move.
std::unique_ptr<Moves> moves_on_sets(Agents& agents, const Model& model, int n, const Budget& budget);

}  // namespace histree::protocols
