#include "verify/protocols/tracing.hpp"

#include "support/budget.hpp"

namespace histree::protocols {

const Trace::Row& TraceWriter::add(Walk& walk) {
  Trace::Row& row = rows_.emplace_back(Trace::Row{.time = walk.step()});
  const std::vector<Message> sent = walk.next_messages();
  std::optional<Failure> most_severe;
  row.agents.reserve(sent.size());
  for (int p = 0; p < std::ssize(sent); ++p) {
    const auto [label, state] = walk.member(p);
    const Output output = protocol_.output(state, label);
    const std::optional<Failure> failure = walk.own_failure(p);
    most_severe = std::max(most_severe, failure);
    row.agents.push_back({.state = states_.add(state),
                          .message = sent[p] == nothing ? Trace::none : messages_.add(sent[p]),
                          .output = output ? outputs_.add(output->text) : Trace::none,
                          .inactive = walk.was_inactive(p),
                          .fails = failure.has_value()});
  }
  const Predicates::Broken broken = walk.broken();
  row.failure = broken == Predicates::Broken::invariant ? broken_invariant
                : most_severe == Failure::wrong         ? "an agent is wrong"
                : broken == Predicates::Broken::goal    ? "the goal does not hold"
                : most_severe                           ? "not all are right"
                                                        : "";
  if (!first_wrong_ && (broken == Predicates::Broken::invariant || most_severe == Failure::wrong))
    first_wrong_ = row.time;
  return row;
}

Trace TraceWriter::finish(bool numbers) {
  Trace trace{.rows = std::move(rows_), .failure_time = first_wrong_};
  for (int i = 0; i < states_.size(); ++i) {
    keep_limits();
    trace.states.push_back(protocol_.show_state(states_[i]));
    if (numbers) trace.state_numbers.push_back(states_[i]);
  }
  for (int i = 0; i < messages_.size(); ++i) {
    keep_limits();
    trace.messages.push_back(protocol_.show_message(messages_[i]));
    if (numbers) trace.message_numbers.push_back(messages_[i]);
  }
  for (int i = 0; i < outputs_.size(); ++i) trace.outputs.push_back(outputs_[i]);
  return trace;
}

void mark(const RunViolation& violation, Trace& trace) {
  if (violation.step > trace.rows.back().time) return;
  trace.failure_time = violation.step;
  if (violation.cycle > 0) trace.cycle = {violation.step - violation.cycle, violation.step};
}

}  // namespace histree::protocols
