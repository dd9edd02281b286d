#pragma once

#include <exception>
#include <optional>
#include <vector>

#include "campaign/store/state.hpp"

namespace histree {

/// Runs the jobs of one command within its time and memory, and saves and resumes them.
class Runner {
 public:
  /// The clock starts now.
  explicit Runner(const Limits& given);

  /// The command opens the state, if the user named one.
  std::optional<State> state;

  /// Audits the last job of each claim, which covers the smaller sizes too. So a broken promise is refused,
  /// with InputError, before any verdict is shown.
  void audit_ahead(std::vector<Job>& jobs) const;

  /// Gives the job `seconds` at most. A failure does not throw, so that the results before it are not lost:
  /// it gives an inconclusive result, and is kept for rethrow().
  Result run(const Job& job, std::optional<double> seconds = {});

  /// The time limit of the whole command. Once it is spent, no job does any work.
  const Budget& clock() const { return clock_; }
  /// An even share of the time that is left, if there is a limit.
  std::optional<double> share(std::size_t parts) const;
  /// Whether no further job will start.
  bool over() const { return refused_ || clock_.spent(); }
  /// Whether a job met bad input, such as damaged state or a full disk.
  bool refused() const { return refused_; }
  /// Throws the first failure, if there was one.
  void rethrow() const;

 private:
  void resume(const Job& job, const Budget& budget, Result& result);

  Budget clock_;
  std::uint64_t bytes_;
  std::exception_ptr failure_;
  bool refused_ = false;
};

}  // namespace histree
