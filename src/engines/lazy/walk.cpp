#include "engines/lazy/walk.hpp"

#include "verify/settling.hpp"
#include "verify/severity.hpp"

namespace histree::lazy {
namespace {

constexpr std::uint64_t steps_between_pauses = 256;

}  // namespace

Walk::Walk(SearchTree& tree) : tree_(tree), root_(tree.algorithm.fold(tree.question.model, tree.question.n)) {
  for (const views::Start& start : tree.groups.starts())
    answers_.push_back(tree.algorithm.problem.answer(start.labels));
}

UndecidedLinks::Answer Walk::Frame::decide(const Query& query) {
  const std::vector<MoveSets::Part>& parts = walk.sets_.divide(moves, query);
  if (parts.size() == 1) return parts[0].answer;
  const MoveSets::Part& part = parts[walk.choices_.choose(parts.size())];
  walk.narrowed_.emplace_back(this, std::exchange(moves, part.moves));
  return part.answer;
}

void Walk::run(const ChoicePath& path, int last, Task& task, const Pause& pause,
               std::vector<ChoicePath>* frontier) {
  choices_.start(task.next.empty() ? path : task.next, path.size());
  replayed_choices_ = task.next.empty() ? path.size() : task.next.size() - 1;
  task_ = &task;
  pause_ = &pause;
  frontier_ = frontier;
  last_ = last;
  stopped_ = false;
  explore(0);
  task.done = !stopped_;
  if (task.done) task.next.clear();
}

/// Tries every level for this time, with every sequence of answers that the fold can get while it reads that
/// level.
void Walk::explore(int time) {
  const std::size_t first = choices_.made();
  const std::size_t narrowed = narrowed_.size();
  while (true) {
    if (visit(time)) explore(time + 1);
    for (; narrowed_.size() > narrowed; narrowed_.pop_back())
      narrowed_.back().first->moves = narrowed_.back().second;
    if (stopped_ || !choices_.next(first)) return;
    if (++steps_ % steps_between_pauses != 0) continue;
    task_->next = choices_.path();
    stopped_ = !(*pause_)(*task_);
    if (stopped_) return;
  }
}

/// Takes the next branch at this time and judges its state. Returns whether to search below it.
bool Walk::visit(int time) {
  if (!descend(time)) return false;
  if (choices_.made() <= replayed_choices_) return goes_deeper(time);
  replayed_choices_ = 0;
  const Frame& frame = *frames_[time];
  Summary& summary = task_->summary;
  const bool below_merge = time > 0 && frames_[time - 1]->merges;
  if (!below_merge || key_.bytes().empty()) ++summary.visits;
  if (below_merge && key_.bytes().empty()) summary.visits_vary = true;
  if (frame.committed && !frame.failure) return false;
  if (!key_.bytes().empty() && !visited_.insert(key_.bytes()).second) return false;
  if (time > tree_.horizon) ++summary.visits_past_horizon;
  const views::Census& census = *frame.entry->census;
  if (frame.failure && tree_.groups.can_end(frame.level)) record(*frame.failure, time);

  if (time >= tree_.first_wrong || !list_groups(*frame.entry) || frame.entry->groups->empty()) return false;
  // The fold has committed to a failure. No agent is hidden, so the view can be made as long as we like, and
  // fails at arbitrarily late times.
  if (census.hidden == 0 && time > tree_.horizon && frames_[time - 1]->committed) {
    summary.unbounded = true;
    return false;
  }
  return goes_deeper(time);
}

bool Walk::goes_deeper(int time) {
  if (time < last_) return true;
  task_->summary.truncated = true;
  if (frontier_ != nullptr) frontier_->push_back(choices_.path());
  return false;
}

/// Chooses the level of this time and has the fold read it. The new state is mergeable if the fold has
/// committed or keeps no levels. Then key_ is its key, and otherwise key_ is empty. Returns false if the
/// budget ran out.
bool Walk::descend(int time) {
  if (time == std::ssize(frames_)) frames_.push_back(std::make_unique<Frame>(*this, root_->clone()));
  Frame& frame = *frames_[time];
  const Frame* above = time > 0 ? frames_[time - 1].get() : nullptr;
  if (above == nullptr) {
    start_ = choices_.choose(answers_.size());
    const views::Move& move = tree_.groups.starts()[start_].move;
    views::Census census;
    count_classes(move, census);
    frame.entry = entry_of(census);
    frame.level = move.level;
  } else {
    if (!list_groups(*above->entry)) return false;
    const std::size_t number = choices_.choose(above->entry->next.size());
    frame.entry = above->entry->next[number];
    frame.moves = &(*above->entry->groups)[number].moves;
    frame.level.defer(frame.moves->front()->level, &frame);
  }

  if (above != nullptr && above->committed) {
    frame.committed = true;
    frame.failure = above->failure;
  } else {
    frame.fold->assign(above != nullptr ? *above->fold : *root_);
    frame.fold->read(frame.level);
    frame.committed = frame.fold->committed();
    if (frame.committed || tree_.groups.can_end(frame.level))
      frame.failure = judge(frame.fold->output(), answers_[start_], tree_.algorithm.terminating);
  }

  key_.clear();
  if (frame.committed) {
    key_ << time << frame.entry->number << (frame.failure == Failure::wrong ? 1 : 2)
         << (above != nullptr && above->committed);
  } else if (!frame.fold->keeps_levels()) {
    frame.fold->write(key_ << time << frame.entry->number << 0 << answers_[start_].text);
  }
  frame.merges = !key_.bytes().empty() || (above != nullptr && above->merges);
  return true;
}

void Walk::record(Failure failure, int time) {
  const Summary& summary = task_->summary;
  const bool reaches_horizon = time >= tree_.horizon;
  if (!reaches_horizon && severity(failure, time) <= severity(summary.most_severe)) return;
  const BadView view{failure, time, choices_.path()};
  task_->summary.add(
      {.most_severe = view, .first_from_horizon = reaches_horizon ? std::optional(view) : std::nullopt});
  if (failure == Failure::wrong) tree_.record_wrong(time);
}

Walk::CensusEntry* Walk::entry_of(const views::Census& census) {
  const auto [entry, added] = entries_.try_emplace(census);
  if (added) entry->second = {.census = &entry->first, .number = static_cast<int>(entries_.size())};
  return &entry->second;
}

/// Fills in the entry's groups on first use. Returns false if the budget ran out.
bool Walk::list_groups(CensusEntry& entry) {
  if (entry.groups != nullptr) return true;
  entry.groups = tree_.groups.after(*entry.census);
  stopped_ = entry.groups == nullptr;
  if (stopped_) return false;
  for (const MoveGroup& group : *entry.groups) entry.next.push_back(entry_of(group.census));
  return true;
}

std::optional<Witness> Walk::witness(const BadView& view) {
  choices_.start(view.path, view.path.size());
  for (int time = 0; time <= view.time; ++time) {
    if (!descend(time)) return {};
  }
  narrowed_.clear();
  std::vector<views::Move> moves;
  for (int time = 1; time <= view.time; ++time) moves.push_back(*frames_[time]->moves->front());
  Witness found =
      views::witness_of(tree_.groups.starts()[start_], moves, tree_.algorithm, tree_.question.model, false);
  // The search may have pruned other branches because of this failure, so the replay must confirm its kind.
  found.failure = view.failure;
  return found;
}

}  // namespace histree::lazy
