#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>
#include <string>

#include "support/budget.hpp"

namespace histree {

/// Reports on standard error how far long work has come. Silent for the first seconds. Thread-safe.
class Progress {
 public:
  /// Without a title it prints nothing. With a budget, work that only looks at that is not silent either.
  explicit Progress(std::string title = "", const Budget* budget = nullptr);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// True for one caller whenever a line is due: `if (progress.due()) progress.show(...)`.
  bool due();
  /// With the `fraction` of the work that is done, the line estimates the time left.
  void show(const std::string& status, std::optional<double> fraction = {});
  /// Shows the last status again, if a line has been due for a second.
  void repeat();

 private:
  double elapsed() const;

  std::string title_;
  const Budget* budget_;
  std::mutex mutex_;
  std::string status_ = "working";
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<double> next_ = 2;
  std::atomic<bool> shown_ = false;
};

/// From now on, progress shows only on a terminal, where it leaves no lines behind.
void keep_progress_out_of_logs();

}  // namespace histree
