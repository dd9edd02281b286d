#include "engines/explicit/protocols/state_space.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engines/explicit/protocols/choices.hpp"
#include "support/threads.hpp"

namespace histree::protocols {
namespace {

/// A batch has about so many moves: enough to pay for starting threads, and few enough to stay in their
/// caches.
constexpr std::uint64_t moves_in_a_batch = 200'000;
constexpr StateId most_in_a_batch = 8192;
constexpr StateId least_in_a_batch = 16;
constexpr StateId taken_at_once = 8;

/// The cost of finding one successor by BDDs, and of putting one step on the list. The unit is the cost of
/// making one listed move.
constexpr double cost_in_a_set = 200;
constexpr double cost_of_listing = 500;
/// With no more steps than this, BDDs are never used.
constexpr double least_steps_for_sets = 64;

/// Whether the search may stop at the first run that never settles. It may not if that run could be unfair,
/// or if an invariant or a measure needs the other configurations.
bool only_settling_counts(const Simulator& simulator) {
  const Specification& specification = simulator.setup().specification;
  return !simulator.model().fair && !specification.invariant && specification.measures.empty();
}

}  // namespace

StateSpace::StateSpace(const Question& question, Context& context, Simulator& simulator,
                       const Horizon& horizon, Steps steps)
    : question_(question),
      context_(context),
      protocol_(simulator.protocol()),
      powers_(simulator.powers()),
      horizon_(horizon),
      agents_(protocol_, powers_),
      judge_(simulator, agents_),
      ends_if_stuck_(only_settling_counts(simulator)),
      steps_(steps),
      listable_steps_(count_moves(powers_, question.model, question.n)),
      journal_(context.checkpoint, "packed"),
      table_(question.n) {
  if (steps_ == Steps::measured && (listable_steps_ <= least_steps_for_sets ||
                                    !fits_sets_of_steps(protocol_, powers_, question.model, question.n)))
    steps_ = Steps::listed;
  if (listable_steps_ > most_listed_moves(powers_, question.model)) listable_steps_ = INFINITY;
  if (steps_ != Steps::listed) on_sets_ = moves_on_sets(agents_, question.model, question.n, context.budget);
}

/// BDDs pay only where many steps have the same outcome, so this switches to the list once that would have
/// been cheaper. The choice rests on counts and not on timings, so it is reproducible.
Moves& StateSpace::moves() {
  if (steps_ == Steps::measured &&
      static_cast<double>(moves_tried_) * cost_in_a_set > (next_ + cost_of_listing) * listable_steps_)
    steps_ = Steps::listed;
  if (steps_ != Steps::listed) return *on_sets_;
  if (!listed_) {
    const bool plain = powers_.delays || powers_.clock != Clock::steps || protocol_.sends_by_links();
    listed_ =
        (plain ? plain_moves : listed_moves)(agents_, powers_, question_.model, question_.n, context_.budget);
  }
  return *listed_;
}

bool StateSpace::halted() const { return ran_out() || first_wrong_ || stuck_ || horizon_.ends_at(depth()); }

void StateSpace::explore() {
  add_starts();
  try {
    resume();
    while (!halted()) {
      const std::uint64_t usual_moves = 1 + moves_tried_ / (next_ + 1);
      const auto wanted = std::clamp<std::uint64_t>(moves_in_a_batch / usual_moves, 1, most_in_a_batch);
      const StateId first = next_;
      StateId end = first + 1;
      while (end < graph_.size() && end - first < wanted && graph_.depth(end) == depth()) ++end;
      const bool shared =
          context_.settings.threads > 1 && protocol_.thread_safe() && end - first >= least_in_a_batch;
      batch_.resize(std::max<std::size_t>(batch_.size(), shared ? end - first : 1));
      if (shared) precompute(end);
      while (next_ < end && !halted()) {
        // Reading the clock costs as much as most calls of a protocol, so precomputed configurations skip it.
        if ((!batch_[shared ? next_ - first : 0].expanded || next_ == first) && context_.budget.spent())
          throw BudgetSpent();
        expand_next(batch_[shared ? next_ - first : 0]);
      }
      if (ran_out() || !context_.progress.due()) continue;
      context_.progress.show(
          fmt::format("depth {}, {} of the {} configurations so far", depth(), next_, graph_.size()));
    }
  } catch (const BudgetSpent&) {
    stopped_ = true;
  }
  journal_.save();
  lift_limits();
  for (Moves* way : {on_sets_.get(), listed_.get()}) {
    if (way != nullptr) way->ignore_budget();
  }
  // The witness is traced by whichever of the two exists already, since listing the steps may take long.
  steps_ = listed_ || !on_sets_ ? Steps::listed : Steps::in_sets;
}

void StateSpace::add_starts() {
  int count = 0;
  std::vector<Word> agents, start;
  for_each_start(protocol_, powers_, question_.model, question_.n, [&](const Script& script) {
    if (context_.budget.spent()) throw BudgetSpent();
    agents.clear();
    start.clear();
    for (const State state : first_configuration(protocol_, script).states)
      agents.push_back(agents_.add(script.labels[agents.size()], state));
    append_packed(agents, agents_.sorted_order(agents), 0, start);
    if (add(start, {}, judge_.answer(script.labels)) == script_of_start_.size())
      script_of_start_.push_back(count);
    ++count;
  });
}

StateId StateSpace::add(Packed configuration, std::optional<StateId> parent, std::uint32_t answer) {
  const StateId v = table_.add(configuration);
  if (v < graph_.size()) return v;
  const auto agents = configuration.first(question_.n);
  const StateFacts facts = judge_.facts(agents, answer);
  states_.clear();
  for (const Word agent : agents) states_.push_back(agents_[agent].state);
  committed_.push_back(protocol_.committed(states_));
  trusted_ = trusted_ || committed_.back();
  answers_.push_back(answer);
  last_tail_.push_back(PackedTable::absent);
  graph_.add_state(facts.failure.has_value(), parent);
  if (facts.failure == Failure::wrong && !first_wrong_) first_wrong_ = v;
  horizon_.count_state(graph_.depth(v), facts.key_bytes);
  return v;
}

void StateSpace::precompute(StateId end) {
  const Moves& way = moves();
  if (&way != listed_.get()) return;
  std::atomic<StateId> taken = next_;
  on_threads(std::min<int>(context_.settings.threads, (end - next_) / taken_at_once), [&](int /*thread*/) {
    Expanding work;
    for (StateId first = 0; (first = taken.fetch_add(taken_at_once)) < end && !context_.budget.spent();) {
      for (StateId v = first; v < std::min(end, first + taken_at_once); ++v) {
        Precomputed& found = batch_[v - next_];
        try {
          found.expanded = !committed_[v] && way.try_expand(table_[v], work);
        } catch (const std::exception&) {
          // If the search gets as far as this configuration, it meets the error again.
          work.received.clear();
        }
        if (found.expanded) look_up(work.successors, found);
        if (!found.expanded) found.received = std::exchange(work.received, {});
      }
    }
  });
}

void StateSpace::look_up(const std::vector<Word>& successors, Precomputed& found) const {
  found.absent.clear();
  table_.find_all(successors, found.successors);
  for (std::size_t i = 0; i < found.successors.size(); ++i) {
    if (found.successors[i] != PackedTable::absent) continue;
    const Word* words = &successors[i * table_.width()];
    found.absent.insert(found.absent.end(), words, words + table_.width());
  }
}

// A protocol's states cannot be serialized, so the journal has the edges and the packed configurations, which
// are numbers. If expanding a configuration numbered a new agent state or a new memory of the adversary, the
// journal has only the mark −1, and a resumed search expands it again to rebuild those.
void StateSpace::expand_next(Precomputed& found) {
  const StateId known = graph_.size();
  bool numbered_more = false;
  if (committed_[next_]) {
    found.successors.clear();
  } else if (!std::exchange(found.expanded, false)) {
    Moves& way = moves();
    const std::size_t numbered = agents_.size() + way.memories();
    work_.received = std::exchange(found.received, {});
    way.expand(table_[next_], work_);
    look_up(work_.successors, found);
    numbered_more = agents_.size() + way.memories() > numbered;
  }
  enter(found);
  if (!journal_.kept() || journal_.replaying()) return;
  journal_.put(numbered_more ? -1 : std::ssize(found.successors));
  if (!numbered_more) {
    const auto edges = graph_.successors(stuck_.value_or(next_ - 1));
    journal_.put(std::ssize(edges));
    for (const StateId head : edges) journal_.put(static_cast<std::int64_t>(head) - known);
    for (StateId v = known; v < graph_.size(); ++v) {
      for (const Word word : table_[v]) journal_.put(word);
    }
  }
  journal_.put(graph_.size());
  journal_.mark();
}

/// Gives configuration next_ its edges.
void StateSpace::enter(Precomputed& found) {
  const StateId v = next_;
  const Word* absent = found.absent.data();
  for (StateId head : found.successors) {
    if (head == PackedTable::absent) {
      head = add({absent, table_.width()}, v, answers_[v]);
      absent += table_.width();
    }
    if (std::exchange(last_tail_[head], v) != v) graph_.add_edge(v, head);
  }
  moves_tried_ += found.successors.size();
  if (graph_.bad(v) && (committed_[v] || (ends_if_stuck_ && last_tail_[v] == v))) stuck_ = v;
  if (!stuck_) ++next_;
}

void StateSpace::resume() {
  journal_.read_numbers();
  Precomputed saved;
  while (journal_.replaying() && !halted()) {
    if (context_.budget.spent()) throw BudgetSpent();
    const int moves_listed = journal_.take();
    if (moves_listed < 0) {
      expand_next(saved);
    } else {
      read_edges(saved);
      enter(saved);
      moves_tried_ += moves_listed - saved.successors.size();
    }
    if (journal_.take() != static_cast<std::int64_t>(graph_.size())) refuse_journal();
  }
}

void StateSpace::read_edges(Precomputed& saved) {
  saved.successors.clear();
  saved.absent.clear();
  for (int edges = journal_.take(); edges > 0; --edges) {
    const std::int64_t offset = journal_.take();
    if (offset < -static_cast<std::int64_t>(graph_.size())) refuse_journal();
    saved.successors.push_back(offset < 0 ? graph_.size() + offset : PackedTable::absent);
  }
  for (auto fresh = std::ranges::count(saved.successors, PackedTable::absent); fresh > 0; --fresh) {
    for (int p = 0; p <= question_.n; ++p) {
      const Word word = saved.absent.emplace_back(journal_.take());
      if (word >= (p < question_.n ? agents_.size() : moves().memories())) refuse_journal();
    }
  }
}

std::map<std::string, std::uint64_t> StateSpace::measures() const {
  std::map<std::string, std::uint64_t> counts = {
      {"starts", graph_.starts()}, {"configurations", graph_.size()}, {"moves", moves_tried_}};
  if (on_sets_) counts.merge(on_sets_->measures());
  return counts;
}

}  // namespace histree::protocols
