#include "support/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <ostream>

#include "support/files.hpp"

namespace histree {
namespace {

std::atomic<bool> progress_in_logs = true;

bool on_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  return terminal;
}

std::string duration_text(double seconds) {
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  if (seconds < 7200) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void keep_progress_out_of_logs() { progress_in_logs = false; }

Progress::Progress(std::string title, const Budget* budget) : title_(std::move(title)), budget_(budget) {
  if (budget_ != nullptr) budget_->progress_ = this;
}

Progress::~Progress() {
  if (budget_ != nullptr) budget_->progress_ = nullptr;
  if (shown_ && on_terminal()) note_stream() << "\r\033[K";
}

double Progress::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Progress::due() {
  if (title_.empty() || (!progress_in_logs && !on_terminal())) return false;
  const double now = elapsed();
  double next = next_;
  // A log keeps every line, so it gets fewer as the night goes on.
  const double pause = on_terminal() ? 0.5 : std::min(60.0, now);
  return now >= next && next_.compare_exchange_strong(next, now + pause);
}

void Progress::show(const std::string& status, std::optional<double> fraction) {
  std::string line = fmt::format("{}: {}, {}", title_, status, duration_text(elapsed()));
  if (fraction && *fraction > 0 && *fraction <= 1) {
    line += fmt::format(" ({:.0f}%, about {} left)", *fraction * 100,
                        duration_text(elapsed() * (1 - *fraction) / *fraction));
  }
  shown_ = true;
  if (const std::lock_guard lock(mutex_); status_ != status) status_ = status;
  note_stream() << (on_terminal() ? "\r\033[K" + line : line + "\n");
}

void Progress::repeat() {
  if (elapsed() < next_ + 1 || !due()) return;
  std::unique_lock lock(mutex_);
  const std::string last = status_;
  lock.unlock();
  show(last);
}

}  // namespace histree
