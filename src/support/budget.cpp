#include "support/budget.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <limits>
#include <utility>

#include "support/host.hpp"
#include "support/progress.hpp"
#include "support/system.hpp"

namespace histree {
namespace {

std::atomic<bool> interrupt_seen = false;

class Watch {
 public:
  Watch(const Budget& budget, double grace) : budget_(budget), grace_(grace) {}
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { innermost = outer_; }

  const Budget& budget() const { return budget_; }
  // A lifted watch still looks at its budget, which lets the host poll.
  bool due() const { return budget_.overdue(grace_) && !lifted_; }
  bool lifted() const { return lifted_; }
  void lift() { lifted_ = true; }

  static inline thread_local Watch* innermost = nullptr;

 private:
  const Budget& budget_;
  double grace_;
  bool lifted_ = false;
  Watch* outer_ = std::exchange(innermost, this);
};

}  // namespace

// A hash table that doubles needs room for both copies, so the default leaves a wide margin.
Budget::Budget(std::optional<double> seconds, std::optional<std::uint64_t> bytes)
    : bytes_(bytes ? *bytes : resident_bytes(getpid()) + available_bytes() / 5 * 3) {
  if (seconds) {
    deadline_ =
        Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(*seconds));
  }
}

Budget Budget::unlimited() { return Budget({}, std::numeric_limits<std::uint64_t>::max()); }

bool Budget::spent() const {
  if (reason_.load(std::memory_order_relaxed) != nullptr) return true;
  const auto now = Clock::now();
  // Each thread keeps its own time, as the host may heed only one of them.
  if (thread_local Clock::time_point next_poll; now >= next_poll) {
    next_poll = now + std::chrono::milliseconds(50);
    poll_host();
  }
  if (interrupted()) {
    reason_ = "interrupted";
  } else if (deadline_ && now >= *deadline_) {
    reason_ = "time limit";
  } else if (now.time_since_epoch().count() >= next_memory_check_.load(std::memory_order_relaxed)) {
    next_memory_check_ = (now + std::chrono::milliseconds(20)).time_since_epoch().count();
    if (resident_bytes(getpid()) > bytes_) run_out_of_memory();
    if (Progress* progress = progress_) progress->repeat();
  }
  return reason_ != nullptr;
}

std::uint64_t Budget::bytes_left() const { return bytes_ - std::min(bytes_, resident_bytes(getpid())); }

void Budget::run_out_of_memory() const {
  const char* none = nullptr;
  reason_.compare_exchange_strong(none, "memory limit");
}

std::string Budget::reason() const { return spent() ? reason_.load() : ""; }

bool Budget::overdue(double seconds) const {
  if (!spent()) return false;
  const auto now = Clock::now();
  Clock::rep unset = 0;
  spent_at_.compare_exchange_strong(unset, std::min(now, deadline_.value_or(now)).time_since_epoch().count());
  return now.time_since_epoch() - Clock::duration(spent_at_) >= std::chrono::duration<double>(seconds);
}

std::optional<double> Budget::seconds_left() const {
  if (!deadline_) return {};
  return std::max(0.0, std::chrono::duration<double>(*deadline_ - Clock::now()).count());
}

bool within(const Budget& budget, double grace, const std::function<void()>& work) try {
  Watch watch(budget, grace);
  work();
  return true;
} catch (const BudgetSpent&) {
  return false;
}

void keep_limits() {
  if (Watch::innermost != nullptr && Watch::innermost->due()) throw BudgetSpent();
}

void without_grace(const std::function<void()>& work) {
  if (Watch::innermost == nullptr || Watch::innermost->lifted()) return work();
  if (!within(Watch::innermost->budget(), 0, work)) throw BudgetSpent();
}

void lift_limits() {
  if (Watch::innermost != nullptr) Watch::innermost->lift();
}

void set_interrupted(bool interrupted) { interrupt_seen = interrupted; }

void catch_interrupts() {
  if (host().handles_signals) return;
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_seen = true; };
  // Shells, `timeout` and Slurm may send these twice.
  action.sa_flags = SA_RESTART;
  sigaction(SIGTERM, &action, nullptr);
  sigaction(SIGXCPU, &action, nullptr);
  struct sigaction before {};
  sigaction(SIGHUP, nullptr, &before);
  if (before.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // nohup ignores it
  action.sa_flags |= SA_RESETHAND;
  sigaction(SIGINT, &action, nullptr);
}

void outlive_reader() {
  if (!host().handles_signals) std::signal(SIGPIPE, SIG_IGN);
}

bool interrupted() { return interrupt_seen.load(std::memory_order_relaxed); }

}  // namespace histree
