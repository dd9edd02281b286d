#include "engines/lazy/task.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <istream>

#include "verify/severity.hpp"

namespace histree::lazy {
namespace {

std::string to_text(const ChoicePath& path) {
  return fmt::format("{} {}", path.size(), fmt::join(path, " "));
}

std::string to_text(const std::optional<BadView>& view) {
  if (!view) return "0";
  return fmt::format("1 {:d} {} {}", view->failure == Failure::wrong, view->time, to_text(view->path));
}

void read(std::istream& text, ChoicePath& path) {
  std::size_t size = 0;
  text >> size;
  for (std::uint32_t choice = 0; path.size() < size && text >> choice;) path.push_back(choice);
}

void read(std::istream& text, std::optional<BadView>& view) {
  bool present = false;
  if (!(text >> present) || !present) return;
  bool wrong = false;
  text >> wrong >> view.emplace().time;
  view->failure = wrong ? Failure::wrong : Failure::late;
  read(text, view->path);
}

}  // namespace

void Summary::add(const Summary& other) {
  if (more_severe(other.most_severe, most_severe) ||
      (most_severe && !more_severe(most_severe, other.most_severe) &&
       other.most_severe->path < most_severe->path))
    most_severe = other.most_severe;
  const auto order = [](const BadView& view) { return std::tie(view.time, view.path); };
  if (other.first_from_horizon &&
      (!first_from_horizon || order(*other.first_from_horizon) < order(*first_from_horizon)))
    first_from_horizon = other.first_from_horizon;
  visits += other.visits;
  visits_vary = visits_vary || other.visits_vary;
  visits_past_horizon += other.visits_past_horizon;
  truncated = truncated || other.truncated;
  unbounded = unbounded || other.unbounded;
}

std::string to_text(const Task& task) {
  const auto& [most_severe, first_from_horizon, visits, visits_vary, visits_past_horizon, truncated,
               unbounded] = task.summary;
  return fmt::format("{:d} {} {:d} {} {:d} {:d} {} {} {}\n", task.done, visits, visits_vary,
                     visits_past_horizon, truncated, unbounded, to_text(most_severe),
                     to_text(first_from_horizon), to_text(task.next));
}

std::istream& operator>>(std::istream& text, Task& task) {
  task = {};
  auto& [most_severe, first_from_horizon, visits, visits_vary, visits_past_horizon, truncated, unbounded] =
      task.summary;
  text >> task.done >> visits >> visits_vary >> visits_past_horizon >> truncated >> unbounded;
  read(text, most_severe);
  read(text, first_from_horizon);
  read(text, task.next);
  return text;
}

}  // namespace histree::lazy
