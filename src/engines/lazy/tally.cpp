#include "engines/lazy/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <istream>

#include "verify/severity.hpp"

namespace histree::lazy {
namespace {

std::string to_text(const Trail& trail) { return fmt::format("{} {}", trail.size(), fmt::join(trail, " ")); }

std::string to_text(const std::optional<BadView>& view) {
  if (!view) return "0";
  return fmt::format("1 {:d} {} {}", view->failure == Failure::wrong, view->time, to_text(view->trail));
}

void read(std::istream& text, Trail& trail) {
  std::size_t size = 0;
  text >> size;
  for (std::uint32_t choice = 0; trail.size() < size && text >> choice;) trail.push_back(choice);
}

void read(std::istream& text, std::optional<BadView>& view) {
  bool present = false;
  if (!(text >> present) || !present) return;
  bool wrong = false;
  text >> wrong >> view.emplace().time;
  view->failure = wrong ? Failure::wrong : Failure::late;
  read(text, view->trail);
}

}  // namespace

void Tally::add(const Tally& other) {
  if (more_severe(other.most_severe, most_severe) ||
      (most_severe && !more_severe(most_severe, other.most_severe) &&
       other.most_severe->trail < most_severe->trail))
    most_severe = other.most_severe;
  const auto order = [](const BadView& view) { return std::tie(view.time, view.trail); };
  if (other.overdue && (!overdue || order(*other.overdue) < order(*overdue))) overdue = other.overdue;
  visits += other.visits;
  visits_vary = visits_vary || other.visits_vary;
  late_visits += other.late_visits;
  cut = cut || other.cut;
  unbounded = unbounded || other.unbounded;
}

std::string to_text(const Task& task) {
  const auto& [most_severe, overdue, visits, visits_vary, late_visits, cut, unbounded] = task.tally;
  return fmt::format("{:d} {} {:d} {} {:d} {:d} {} {} {}\n", task.done, visits, visits_vary, late_visits, cut,
                     unbounded, to_text(most_severe), to_text(overdue), to_text(task.next));
}

std::istream& operator>>(std::istream& text, Task& task) {
  task = {};
  auto& [most_severe, overdue, visits, visits_vary, late_visits, cut, unbounded] = task.tally;
  text >> task.done >> visits >> visits_vary >> late_visits >> cut >> unbounded;
  read(text, most_severe);
  read(text, overdue);
  read(text, task.next);
  return text;
}

}  // namespace histree::lazy
