#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>

namespace histree {

class Progress;

/// Tells long work when to stop: at a deadline, at a memory limit, or on Ctrl-C. Thread-safe.
class Budget {
 public:
  /// Without `bytes`, the limit is most of the memory that the machine or the job has free.
  explicit Budget(std::optional<double> seconds = {}, std::optional<std::uint64_t> bytes = {});
  /// Only Ctrl-C and its like spend it.
  static Budget unlimited();

  /// Reads the clock, so call it every few microseconds at most. Once true, it stays true.
  bool spent() const;
  /// Why spent() is true: "time limit", "memory limit" or "interrupted".
  std::string reason() const;
  /// Whether it was spent at least so many seconds ago.
  bool overdue(double seconds) const;
  std::optional<double> seconds_left() const;
  std::uint64_t bytes() const { return bytes_; }
  /// How much this process may still grow.
  std::uint64_t bytes_left() const;
  /// Spends it, for work that knows more of its own memory than spent() can see.
  void run_out_of_memory() const;

 private:
  friend Progress;
  using Clock = std::chrono::steady_clock;
  std::optional<Clock::time_point> deadline_;
  std::uint64_t bytes_;
  mutable std::atomic<Clock::rep> next_memory_check_ = 0;
  mutable std::atomic<const char*> reason_ = nullptr;
  mutable std::atomic<Clock::rep> spent_at_ = 0;
  mutable std::atomic<Progress*> progress_ = nullptr;
};

/// Ends work that has no point at which it could stop in good order.
struct BudgetSpent : std::exception {};

/// Does the work, unless the budget is overdue by `grace` seconds before it ends. False if it was.
bool within(const Budget& budget, double grace, const std::function<void()>& work);
/// For long loops that know of no budget. Inside this thread's within(), it throws BudgetSpent when that is
/// due.
void keep_limits();
/// Inside this work, keep_limits() allows no grace. For work that is useless unless it ends, and fills
/// memory.
void without_grace(const std::function<void()>& work);
/// Lets the rest of this thread's within() take its time, as a search has stopped and now makes its witness.
void lift_limits();

/// From now on Ctrl-C, SIGTERM, SIGXCPU and a hang-up spend every budget. A second Ctrl-C ends the process.
void catch_interrupts();
/// From now on a closed pipe does not end the process, whose results go to files too.
void outlive_reader();
bool interrupted();

}  // namespace histree
