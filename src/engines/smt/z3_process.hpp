#pragma once

#include <sys/types.h>

#include <functional>
#include <stdexcept>
#include <string>

#include "support/budget.hpp"

namespace histree::smt {

/// A query got no answer: the budget is spent, or the solver gave up. The message says which.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Z3 in a child process. Z3 can overrun its own caps on time and memory, but a process can always be ended
/// at once.
class Z3Process {
 public:
  explicit Z3Process(const Budget& budget) : budget_(budget) {}
  Z3Process(const Z3Process&) = delete;
  Z3Process& operator=(const Z3Process&) = delete;
  ~Z3Process() { end(); }

  /// Returns "unsat", or "sat" and a line "name value" for each constant whose name does not start with '_'.
  /// Each script gets a new context, so the reply depends on nothing else. Z3 gives up after this many
  /// `conflicts`, unless that is 0. Calls `waiting` at intervals. Throws Undecided.
  std::string check(const std::string& script, unsigned conflicts, const std::function<void()>& waiting);

 private:
  void start();
  void end();
  [[noreturn]] void give_up(const std::string& reason);

  const Budget& budget_;
  pid_t child_ = 0;
  std::uint64_t shared_bytes_ = 0;  ///< memory inherited at the fork, which the budget already counts
  int socket_ = -1;
};

}  // namespace histree::smt
