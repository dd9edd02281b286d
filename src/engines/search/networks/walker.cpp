#include "engines/search/networks/walker.hpp"

#include <fmt/core.h>

#include <sstream>

namespace histree::networks {

Walker::Walker(const Question& question, Sight sight, Context& context)
    : context_(context), situations_(question.n, question.model, sight), reliance_(context.checkpoint) {}

void Walker::add_start(const std::vector<Label>& labels, std::unique_ptr<Referee> referee) {
  scratch_ = std::move(referee);
  scratch_copy_.reset();
  scratch_id_.reset();
  if (state_of(situations_.root(labels), -1) < start_labels_.size()) return;
  start_labels_.push_back(labels);
}

void Walker::walk(Patience* patience) {
  patience_ = patience;
  resume();
  while (!waiting_.empty() && !first_wrong_ && !context_.budget.spent()) {
    if (patience_ != nullptr && patience_->ends_at(depth())) break;
    if (!expand(waiting_.front())) break;
    waiting_.pop_front();
    if (context_.progress.due()) {
      context_.progress.show(fmt::format("{} states, {} to go", graph_.size(), waiting_.size()));
    }
    journal_.mark();
  }
  journal_.save();
}

bool Walker::expand(const State& state) {
  std::vector<Move>* moves = situations_.moves(state.situation, context_.budget);
  if (moves == nullptr) return false;
  for (std::uint32_t first = 0, end = 0; first < moves->size(); first = end) {
    end = read(state, (*moves)[first].snapshot) ? first + 1 : (*moves)[first].alike_until;
    if (scratch_->satisfied()) {
      reliance_.on_committed();
      continue;
    }
    for (std::uint32_t move = first; move < end; ++move) {
      for (const SituationId next : (*moves)[move].next) {
        const StateId to = state_of(next, state.time + 1);
        if (std::exchange(entered_from_[to], expanded_ + 1) == expanded_ + 1) continue;
        graph_.add_edge(expanded_, to);
        choice_of_.emplace_back(move, next);
        if (journal_.kept()) journal_.write(fmt::format("{} {} {} ", to, next, move));
      }
    }
  }
  journal_.write("\n");
  ++expanded_;
  return true;
}

bool Walker::read(const State& state, Snapshot& snapshot) {
  scratch_->assign(*state.referee);
  scratch_copy_.reset();
  scratch_id_.reset();
  bool looked = false;
  snapshot.seen.watch(&looked);
  scratch_->read(snapshot);
  snapshot.seen.watch(nullptr);
  return looked;
}

StateId Walker::state_of(SituationId situation, int time) {
  if (!scratch_id_) {
    key_.clear();
    scratch_->write(key_);
    scratch_id_ = referee_ids_.try_emplace(key_.bytes(), referee_ids_.size()).first->second;
  }
  const auto [entry, fresh] = state_ids_.try_emplace({*scratch_id_, situation}, graph_.size());
  if (!fresh) return entry->second;
  const auto failure = situations_.at_bottom(situation) ? scratch_->ruling() : std::nullopt;
  if (failure == Failure::wrong && !first_wrong_) first_wrong_ = entry->second;
  graph_.add_state(failure.has_value(), time < 0 ? std::nullopt : std::optional(expanded_));
  if (const auto cases = scratch_->compared()) compared_ = compared_.value_or(0) + *cases;
  if (patience_ != nullptr) patience_->meet(time, key_.bytes().size());
  entered_from_.push_back(0);
  if (!scratch_copy_) scratch_copy_ = scratch_->clone();
  waiting_.push_back({situation, time, scratch_copy_});
  return entry->second;
}

// The journal has a line for each state, with its edges. A referee cannot be read back from its key, so
// resuming repeats the one move that first led to each state.
void Walker::resume() {
  journal_.read([&](const std::string& record) {
    std::istringstream lines(record);
    for (std::string line; !context_.budget.spent() && std::getline(lines, line);) {
      std::istringstream edges(line);
      repeat(waiting_.front(), edges);
    }
  });
}

void Walker::repeat(const State& state, std::istream& record) {
  std::vector<Move>* moves = situations_.moves(state.situation, context_.budget);
  if (moves == nullptr) return;
  for (std::uint32_t to = 0, next = 0, move = 0; record >> to >> next >> move;) {
    if (to == graph_.size()) {
      read(state, moves->at(move).snapshot);
      state_of(next, state.time + 1);
    }
    graph_.add_edge(expanded_, to);
    choice_of_.emplace_back(move, next);
  }
  ++expanded_;
  waiting_.pop_front();
}

Witness Walker::witness(const Path& path) {
  std::vector<Situations::Choice> choices;
  for (std::size_t t = 1; t < path.size(); ++t)
    choices.push_back(choice_of_[graph_.edge(path[t - 1], path[t])]);
  return situations_.realize(start_labels_[path[0]], choices);
}

}  // namespace histree::networks
