#pragma once

#include "engines/engine.hpp"
#include "engines/smt/formula.hpp"
#include "engines/smt/z3_process.hpp"

namespace histree::smt {

/// Puts queries to Z3, and exports and journals them as the context says.
class Solver {
 public:
  /// `title` starts the names of exported files, and `topic` heads their text.
  Solver(Context& context, std::string title, std::string topic);

  /// Values that satisfy the script, or nothing if none do. `name` is unique among this solver's queries
  /// and fit for a file; `meaning` is the question in words. Throws Undecided.
  std::optional<Values> solve(const std::string& name, const std::string& meaning, const std::string& script);

  /// While this is set, a hard query is left undecided. Effort is counted in conflicts, never in time.
  void limit_effort(bool limited) { limited_ = limited; }
  const Budget& budget() const { return context_.budget; }
  std::optional<int> horizon() const { return context_.settings.horizon; }
  const std::map<std::string, std::uint64_t>& counts() const { return counts_; }

 private:
  Context& context_;
  std::string title_;
  std::string topic_;
  Z3Process z3_;
  bool limited_ = false;
  std::map<std::string, std::string> journal_;
  std::map<std::string, std::uint64_t> counts_ = {{"sat queries", 0}, {"unsat queries", 0}};
};

/// One question on its way through the solver. A method reports here each later failure that it finds.
class Inquiry {
 public:
  /// Runs `method`, which returns whether it has shown that no failure comes later than those reported.
  static Finding run(const Question& question, Context& context, const std::function<bool(Inquiry&)>& method);

  /// Whether the user's horizon allows a look at this time.
  bool within_horizon(int time) const { return time <= solver.horizon().value_or(time); }
  /// Keeps the witness if it is more severe than all before it.
  void report(Witness witness);
  /// Before a proof that may be out of reach, looks for late failures with limited effort, at times that
  /// close in on the bound. `find` may look among few networks. Gives the time after the last failure found.
  int hunt(const std::function<std::optional<Witness>(int time)>& find);

  const Question& question;
  Solver solver;

 private:
  Inquiry(const Question& asked, Context& context);

  bool refuted() const;

  std::optional<Witness> witness_;
};

/// Why no method of this engine takes the question, if so.
std::optional<std::string> common_objection(const Question& question);

}  // namespace histree::smt
