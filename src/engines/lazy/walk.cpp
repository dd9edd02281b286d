#include "engines/lazy/walk.hpp"

#include "verify/settling.hpp"
#include "verify/severity.hpp"

namespace histree::lazy {
namespace {

constexpr std::uint64_t steps_between_pauses = 256;

}  // namespace

Walk::Walk(Tree& tree) : tree_(tree), root_(tree.algorithm.fold(tree.question.model, tree.question.n)) {
  for (const views::Start& start : tree.shapes.starts())
    answers_.push_back(tree.algorithm.problem.answer(start.labels));
}

UndecidedLinks::Answer Walk::Frame::decide(const Query& query) {
  const std::vector<MoveSets::Part>& parts = walk.sets_.divide(moves, query);
  if (parts.size() == 1) return parts[0].answer;
  const MoveSets::Part& part = parts[walk.choices_.choose(parts.size())];
  walk.narrowed_.emplace_back(this, std::exchange(moves, part.moves));
  return part.answer;
}

void Walk::run(const Trail& trail, int last, Task& task, const Pause& pause, std::vector<Trail>* frontier) {
  choices_.start(task.next.empty() ? trail : task.next, trail.size());
  known_ = task.next.empty() ? trail.size() : task.next.size() - 1;
  task_ = &task;
  pause_ = &pause;
  frontier_ = frontier;
  last_ = last;
  stopped_ = false;
  explore(0);
  task.done = !stopped_;
  if (task.done) task.next.clear();
}

/// Tries every level for this time, and all that the fold can learn on reading it.
void Walk::explore(int time) {
  const std::size_t first = choices_.made();
  const std::size_t narrowed = narrowed_.size();
  while (true) {
    if (visit(time)) explore(time + 1);
    for (; narrowed_.size() > narrowed; narrowed_.pop_back())
      narrowed_.back().first->moves = narrowed_.back().second;
    if (stopped_ || !choices_.next(first)) return;
    if (++steps_ % steps_between_pauses != 0) continue;
    task_->next = choices_.trail();
    stopped_ = !(*pause_)(*task_);
    if (stopped_) return;
  }
}

/// Returns whether to go further down.
bool Walk::visit(int time) {
  if (!descend(time)) return false;
  if (choices_.made() <= known_) return goes_deeper(time);
  known_ = 0;
  const Frame& frame = *frames_[time];
  Tally& tally = task_->tally;
  const bool below_merge = time > 0 && frames_[time - 1]->merges;
  if (!below_merge || key_.bytes().empty()) ++tally.visits;
  if (below_merge && key_.bytes().empty()) tally.visits_vary = true;
  if (frame.committed && !frame.failure) return false;
  if (!key_.bytes().empty() && !met_.insert(key_.bytes()).second) return false;
  if (time > tree_.horizon) ++tally.late_visits;
  const views::Census& census = *frame.stage->census;
  if (frame.failure && tree_.shapes.can_end(frame.level)) note(*frame.failure, time);

  if (time >= tree_.first_wrong || !list_shapes(*frame.stage) || frame.stage->shapes->empty()) return false;
  // All agents can stay in the view for good, and the output will not change.
  if (census.hidden == 0 && time > tree_.horizon && frames_[time - 1]->committed) {
    tally.unbounded = true;
    return false;
  }
  return goes_deeper(time);
}

bool Walk::goes_deeper(int time) {
  if (time < last_) return true;
  task_->tally.cut = true;
  if (frontier_ != nullptr) frontier_->push_back(choices_.trail());
  return false;
}

/// Chooses the level of this time and has the fold read it. If states like the new one merge, key_ is its
/// key.
bool Walk::descend(int time) {
  if (time == std::ssize(frames_)) frames_.push_back(std::make_unique<Frame>(*this, root_->clone()));
  Frame& frame = *frames_[time];
  const Frame* above = time > 0 ? frames_[time - 1].get() : nullptr;
  if (above == nullptr) {
    start_ = choices_.choose(answers_.size());
    const views::Move& move = tree_.shapes.starts()[start_].move;
    views::Census census;
    count_classes(move, census);
    frame.stage = stage_of(census);
    frame.level = move.level;
  } else {
    if (!list_shapes(*above->stage)) return false;
    const std::size_t number = choices_.choose(above->stage->next.size());
    frame.stage = above->stage->next[number];
    frame.moves = &(*above->stage->shapes)[number].moves;
    frame.level.defer(frame.moves->front()->level, &frame);
  }

  if (above != nullptr && above->committed) {
    frame.committed = true;
    frame.failure = above->failure;
  } else {
    frame.fold->assign(above != nullptr ? *above->fold : *root_);
    frame.fold->read(frame.level);
    frame.committed = frame.fold->committed();
    if (frame.committed || tree_.shapes.can_end(frame.level))
      frame.failure = judge(frame.fold->output(), answers_[start_], tree_.algorithm.terminating);
  }

  key_.clear();
  if (frame.committed) {
    key_ << time << frame.stage->number << (frame.failure == Failure::wrong ? 1 : 2)
         << (above != nullptr && above->committed);
  } else if (!frame.fold->keeps_levels()) {
    frame.fold->write(key_ << time << frame.stage->number << 0 << answers_[start_].text);
  }
  frame.merges = !key_.bytes().empty() || (above != nullptr && above->merges);
  return true;
}

void Walk::note(Failure failure, int time) {
  const Tally& tally = task_->tally;
  const bool overdue = time >= tree_.horizon;
  if (!overdue && severity(failure, time) <= severity(tally.most_severe)) return;
  const BadView view{failure, time, choices_.trail()};
  task_->tally.add({.most_severe = view, .overdue = overdue ? std::optional(view) : std::nullopt});
  if (failure == Failure::wrong) tree_.meet_wrong(time);
}

Walk::Stage* Walk::stage_of(const views::Census& census) {
  const auto [entry, added] = stages_.try_emplace(census);
  if (added) entry->second = {.census = &entry->first, .number = static_cast<int>(stages_.size())};
  return &entry->second;
}

/// False if the budget ran out.
bool Walk::list_shapes(Stage& stage) {
  if (stage.shapes != nullptr) return true;
  stage.shapes = tree_.shapes.after(*stage.census);
  stopped_ = stage.shapes == nullptr;
  if (stopped_) return false;
  for (const Shape& shape : *stage.shapes) stage.next.push_back(stage_of(shape.census));
  return true;
}

std::optional<Witness> Walk::witness(const BadView& view) {
  choices_.start(view.trail, view.trail.size());
  for (int time = 0; time <= view.time; ++time) {
    if (!descend(time)) return {};
  }
  narrowed_.clear();
  std::vector<views::Move> moves;
  for (int time = 1; time <= view.time; ++time) moves.push_back(*frames_[time]->moves->front());
  Witness found =
      views::witness_of(tree_.shapes.starts()[start_], moves, tree_.algorithm, tree_.question.model, false);
  // The search may have ended early because of it, so the replay has to show it.
  found.failure = view.failure;
  return found;
}

}  // namespace histree::lazy
