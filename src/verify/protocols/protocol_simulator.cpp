#include "verify/protocols/protocol_simulator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/narrator.hpp"
#include "network/limits.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"
#include "verify/bound.hpp"
#include "verify/protocols/tracing.hpp"
#include "verify/settling.hpp"
#include "verify/severity.hpp"

namespace histree::protocols {
namespace {

/// The trace in a witness has about this many entries at most, one for each agent at each time.
constexpr int most_traced_cells = 20'000;

/// Most measures are natural numbers, and to parse those as fractions would take longer than the run.
bool is_less(const std::string& a, const std::string& b) {
  const auto is_natural = [](const std::string& text) {
    return text.find_first_of("-/") == std::string::npos;
  };
  if (!is_natural(a) || !is_natural(b)) return Rational(a) < Rational(b);
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

CommonKnowledge common_knowledge_for(const Setup& setup, const Model& model, int n) {
  Knowledge knows = setup.assumes.knowledge(model, n);
  if (setup.has_usual_task()) knows.leaders = setup.counts(model) ? model.leaders : 0;
  return {knows, model.directed, model.directed ? model.awareness : Awareness::late,
          setup.adversary.in(model).pairs, model};
}

Predicates::Effort effort_for(Simulator::Purpose purpose) {
  if (purpose == Simulator::Purpose::search) return {1000, std::numeric_limits<std::int64_t>::max()};
  return {1, 10};
}

std::string step_in_words(const Move& move, bool directed, int agent) {
  Count sent = 0;
  Count received = 0;
  for (const Link& arc : arcs(move.links, directed)) {
    if (arc.from == agent) sent += arc.multiplicity;
    if (arc.to == agent) received += arc.multiplicity;
  }
  return fmt::format("it sent {} message(s) and received {}", sent, received);
}

}  // namespace

std::optional<Failure> failure_of(Predicates::Broken broken) {
  if (broken == Predicates::Broken::neither) return {};
  return broken == Predicates::Broken::goal ? Failure::late : Failure::wrong;
}

void keep_greatest(std::map<std::string, Value>& most, const std::string& name, const Value& value) {
  Value& known = most.try_emplace(name, value).first->second;
  if (known != value && is_less(known.text, value.text)) known = value;
}

Simulator::Simulator(const Setup& setup, const Model& model, int n, Purpose purpose)
    : setup_(setup),
      model_(model),
      powers_(setup.adversary.in(model)),
      purpose_(purpose),
      common_knowledge_(common_knowledge_for(setup, model, n)),
      protocol_(setup.protocol(common_knowledge_)),
      predicates_(*protocol_, setup.specification, effort_for(purpose)) {
  if (!setup.most_nodes.empty()) node_limit_ = evaluate_bound(setup.most_nodes, n, model);
  if (!setup.most_bits.empty()) bit_limit_ = evaluate_bound(setup.most_bits, n, model);
}

Value Simulator::answer(const std::vector<Label>& labels) const {
  if (setup_.problem) return setup_.problem->answer(labels);
  return (common_knowledge_.knows.leaders > 0 ? counting() : average()).answer(labels);
}

Value Simulator::expected(Member first, const Value& answer) {
  return setup_.agreement ? protocol_->output(first.state, first.label).value_or(answer) : answer;
}

std::optional<Failure> Simulator::judge(Member agent, const Value& answer) {
  if (excess(agent)) return Failure::wrong;
  if (!setup_.specification.outputs) return {};
  return histree::judge(protocol_->output(agent.state, agent.label), answer, setup_.terminating);
}

void Simulator::measure(Member agent) {
  const std::vector<std::string>& names = setup_.specification.measures;
  for (int i = 0; i < std::ssize(names); ++i) keep_greatest(most_, names[i], protocol_->measure(i, agent));
}

std::optional<std::string> Simulator::excess(Member agent) {
  const Count nodes = protocol_->nodes(agent.state);
  const Count bits = bit_limit_ ? protocol_->bits(protocol_->send(agent.state, agent.label, {})) : 0;
  most_nodes_ = std::max(most_nodes_, nodes);
  most_bits_ = std::max(most_bits_, bits);
  if (node_limit_ && nodes > *node_limit_) {
    return fmt::format("holds {} nodes, past the limit of {} = {}", nodes, setup_.most_nodes, *node_limit_);
  }
  if (bit_limit_ && bits > *bit_limit_) {
    return fmt::format("has a message of {} bits to send, past the limit of {} = {}", bits, setup_.most_bits,
                       *bit_limit_);
  }
  return {};
}

std::optional<RunViolation> Simulator::most_severe(const Script& script, int steps) {
  std::optional<RunViolation> worst;
  int last_violation = -1;
  for (Walk walk(*this, script);; walk.next()) {
    for (int p = 0; p < std::ssize(script.labels); ++p) {
      if (purpose_ == Purpose::sampling) measure(walk.member(p));
      if (worst && worst->failure == Failure::endless && walk.failure(p) != Failure::wrong) continue;
      const auto violation = walk.violation(p);
      if (!violation) continue;
      last_violation = walk.step();
      const bool as_late = worst && !more_severe(worst, violation) && violation->step > worst->step;
      if (as_late || more_severe(violation, worst)) worst = violation;
    }
    // An invariant may still fail after the run has repeated once.
    const bool decided = worst && (worst->failure == Failure::wrong ||
                                   (worst->failure == Failure::endless && !setup_.specification.invariant));
    // A cycle that brought no violation brings none when it comes round again.
    const bool idles = walk.cycle_start() > last_violation;
    if (walk.step() >= steps || decided || idles) return worst;
  }
}

std::optional<RunViolation> Simulator::failure_at(const Script& script, int agent, int time,
                                                  std::string& sentence) {
  sentence = fmt::format("Time {} does not come within the limit of {} steps.", time, limits::steps);
  if (time > limits::steps) return {};
  for (Walk walk(*this, script); walk.time() <= time && walk.step() <= limits::steps; walk.next()) {
    if (walk.time() < time) continue;
    sentence = walk.sentence(agent);
    if (const auto violation = walk.violation(agent)) return violation;
  }
  return {};
}

Run Simulator::run(const Script& script, int steps, std::optional<int> explained, bool of_witness) {
  const bool has_answer = setup_.specification.outputs && !setup_.agreement;
  Run outcome{.answer = has_answer ? Output(answer(script.labels)) : Output(), .settled = 0};
  Narrator narrator;
  TraceWriter writer(*protocol_);
  std::optional<Trace::Cycle> cycle;
  bool is_unfair = false;
  bool breaks_invariant = false;
  for (Walk walk(*this, script);; walk.next()) {
    const int t = walk.step();
    std::vector<Output>& outputs = outcome.outputs.emplace_back();
    for (int p = 0; p < std::ssize(script.labels); ++p) {
      if (const auto reason = excess(walk.member(p)); reason && !of_witness) {
        throw InputError(fmt::format("the run leaves the model ({}): at time {}, agent {} {}",
                                     histree::describe(model_), t, p, *reason));
      }
      outputs.push_back(protocol_->output(walk.now().states[p], script.labels[p]));
    }
    if (!writer.add(walk).failure.empty()) outcome.settled = t + 1;
    breaks_invariant = breaks_invariant || walk.broken() == Predicates::Broken::invariant;
    if (const auto first = walk.cycle_start(); first && !outcome.endless) {
      outcome.endless = outcome.settled > *first;
      if (outcome.endless) cycle = {*first, t};
      if (outcome.endless && model_.fair) is_unfair = !walk.recurrent();
    }
    if (explained) {
      std::vector<std::string> notes;
      if (walk.was_inactive(*explained)) notes.emplace_back("it was inactive");
      if (t > 0 && notes.empty()) notes.push_back(step_in_words(script.move(t), script.directed, *explained));
      notes.push_back(protocol_->describe(walk.now().states[*explained]));
      const Output& output = outputs[*explained];
      notes.push_back(output ? "it outputs " + output->text : "it has no output");
      outcome.explanation.push_back(narrator.close(std::move(notes)));
    }
    if (t == steps) break;
  }
  outcome.endless = outcome.endless && can_repeat(script, model_);
  if (outcome.settled > steps || outcome.endless || breaks_invariant) outcome.settled.reset();
  // A loop that no fair run stays in shows nothing.
  outcome.endless = outcome.endless && !is_unfair;
  outcome.trace = writer.finish(true);
  if (outcome.endless) outcome.trace->cycle = cycle;
  return outcome;
}

Trace Simulator::trace(const Script& script, const RunViolation& violation) {
  const int kept = std::max<int>(1, most_traced_cells / 2 / std::ssize(script.labels));
  TraceWriter writer(*protocol_);
  for (Walk walk(*this, script);; walk.next()) {
    if (walk.step() < kept || walk.step() > violation.step - kept) writer.add(walk);
    if (walk.step() == violation.step) break;
  }
  Trace trace = writer.finish(false);
  mark(violation, trace);
  return trace;
}

std::map<std::string, std::uint64_t> Simulator::sizes() const {
  std::map<std::string, std::uint64_t> measures = {{"most_nodes", most_nodes_}};
  if (bit_limit_) measures["most_bits"] = most_bits_;
  return measures;
}

}  // namespace histree::protocols
