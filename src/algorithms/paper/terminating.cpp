#include "algorithms/paper/terminating.hpp"

#include <fmt/format.h>

#include "algorithms/declared.hpp"

namespace histree {
namespace {

bool shows_the_leader(const Level& level) {
  for (int v = 0; v < level.size(); ++v) {
    if (level.label(v).leader) return true;
  }
  return false;
}

}  // namespace

void TerminatingCounting::take(const Level& level) {
  if (estimate_) {
    if (--wait_ == 0) halt();
    return;
  }
  // A guess needs a counted node in its own level, and only the leader can be the first. It never returns.
  if (!shows_the_leader(level)) {
    explain("the leader is not visible from here on, so nothing more can be guessed");
    stuck_ = true;
    guesses_.clear();
    halt();
    return;
  }
  std::vector<std::string> notes;
  guesses_.read(level, explaining() ? &notes : nullptr);
  for (std::string& note : notes) explain(std::move(note));
  const auto cut = guesses_.cut();
  if (!cut) return;
  const Count due = cut->level + steps_to_confirm(cut->estimate);
  if (explaining()) {
    explain(fmt::format(
        "the counted nodes cut every branch, down to L{}, with n' = {}: it is confirmed at time {}",
        cut->level, cut->estimate, due));
  }
  estimate_ = cut->estimate;
  wait_ = std::max<Count>(0, due - guesses_.last_level());
  if (wait_ == 0) halt();
  guesses_.clear();
}

Output TerminatingCounting::output() const {
  return estimate_ && wait_ <= 0 ? Output(*estimate_) : std::nullopt;
}

void TerminatingCounting::write(Key& key) const {
  key << estimate_.value_or(0) << wait_ << stuck_;
  if (!estimate_) guesses_.write(key);
}

Algorithm terminating_counting() {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::unique},
          .start = declared("terminating Counting", fold_of<TerminatingCounting>())};
}

}  // namespace histree
