// The SMT engine. Each method encodes unknown networks as formulas for Z3. A satisfying assignment is decoded
// into a witness and replayed in plain code, so "sat" is never trusted. A result is complete only if
// unsatisfiable queries rule out every later failure, and each method has its own argument for that:
// - stabilizing.cpp and static_views.cpp do bounded model checking, up to a time at which a query shows that
//   no later time can fail.
// - limits.cpp does forward reachability on an abstraction of pairs of networks, with queries for the
//   successors.
// - terminating.cpp checks the steps of an inductive proof, from five facts that it assumes.
// - token_step.cpp checks a lemma about one step from an arbitrary state.
//
// So "holds" relies on Z3's "unsat", on that argument, and on the encoding admitting every network of the
// model up to symmetry. Where an encoding restates an algorithm, it also relies on the two agreeing, which
// the tests check but nothing proves.
#pragma once

#include "engines/engine.hpp"
#include "engines/smt/formula.hpp"
#include "engines/smt/z3_process.hpp"

namespace histree::smt {

/// Sends queries to Z3. If the context asks for it, they are exported as SMT-LIB files and their answers are
/// journalled.
class Solver {
 public:
  /// `title` starts the names of exported files, and `topic` heads their text.
  Solver(Context& context, std::string title, std::string topic);

  /// A satisfying assignment, or nothing if the script is unsatisfiable. `name` must be unique among this
  /// solver's queries and usable in a file name. `meaning` is the question in words. Throws Undecided.
  std::optional<Values> solve(const std::string& name, const std::string& meaning, const std::string& script);

  /// While this is set, Z3 gives up on a query after a fixed number of conflicts. Unlike a timeout, that is
  /// reproducible.
  void cap_conflicts(bool capped) { conflicts_capped_ = capped; }
  const Budget& budget() const { return context_.budget; }
  std::optional<int> horizon() const { return context_.settings.horizon; }
  const std::map<std::string, std::uint64_t>& counts() const { return counts_; }

 private:
  Context& context_;
  std::string title_;
  std::string topic_;
  Z3Process z3_;
  bool conflicts_capped_ = false;
  std::map<std::string, std::string> journal_;
  std::map<std::string, std::uint64_t> counts_ = {{"sat queries", 0}, {"unsat queries", 0}};
};

/// One run of a method on one question: its solver, and the most severe failure that the method has reported.
class Verification {
 public:
  /// Runs `method`, which returns whether it has shown that no failure comes later than those reported.
  static Finding run(const Question& question, Context& context,
                     const std::function<bool(Verification&)>& method);

  /// Whether the user's horizon allows a look at this time.
  bool within_horizon(int time) const { return time <= solver.horizon().value_or(time); }
  /// Keeps the witness if it is more severe than all before it.
  void report(Witness witness);
  /// Looks for late failures before a proof that may be out of reach, with a cap on conflicts. The times that
  /// it tries halve the distance to the bound, and then go up one by one. `find` may under-approximate the
  /// model, since finding nothing counts for nothing here. Returns the time after the last failure found, or
  /// 0 if there is none.
  int falsify(const std::function<std::optional<Witness>(int time)>& find);

  const Question& question;
  Solver solver;

 private:
  Verification(const Question& asked, Context& context);

  bool refuted() const;

  std::optional<Witness> witness_;
};

/// Why no method of this engine can take the question, if that is so.
std::optional<std::string> common_objection(const Question& question);

}  // namespace histree::smt
