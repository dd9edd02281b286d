#include "verify/protocols/protocol_simulator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/narrator.hpp"
#include "network/limits.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"
#include "verify/gravity.hpp"
#include "verify/settling.hpp"

namespace histree::protocols {
namespace {

std::string step_in_words(const Script& script, int t, int agent) {
  const Move move = script.move(t);
  if (std::ranges::count(move.inactive, agent) > 0) return "it was inactive";
  Count sent = 0;
  Count received = 0;
  for (const Link& arc : arcs(move.links, script.directed)) {
    if (arc.from == agent) sent += arc.multiplicity;
    if (arc.to == agent) received += arc.multiplicity;
  }
  return fmt::format("it sent {} message(s) and received {}", sent, received);
}

}  // namespace

/// A script played step by step, with a memory of the configurations that it has been through.
class Simulator::Walk {
 public:
  Walk(Simulator& simulator, const Script& script)
      : simulator_(simulator),
        script_(script),
        answer_(simulator.answer(script.labels)),
        path_{seen_.add(first_configuration(simulator.protocol(), script))} {}

  const Configuration& now() const { return seen_[path_.back()]; }
  int number() const { return path_.back(); }
  int step() const { return static_cast<int>(path_.size()) - 1; }
  int time() const { return in_rounds() ? now().rounds : step(); }

  void next() {
    const int known = seen_.size();
    path_.push_back(seen_.add(advance(simulator_.protocol(), simulator_.setup_.adversary, script_, now(),
                                      script_.move(step() + 1))));
    is_new_ = seen_.size() > known;
  }

  std::optional<Violation> violation(int agent) {
    const State state = now().states[agent];
    const auto failure = simulator_.judge(state, script_.labels[agent], expected());
    if (!failure) return {};
    const auto start = failure == Failure::late ? loop_start() : std::nullopt;
    return Violation{start ? Failure::endless : *failure, agent, step(), time(), start ? step() - *start : 0};
  }

  std::string sentence(int agent) {
    const State state = now().states[agent];
    const std::string when = in_rounds() ? fmt::format("After {} round(s), at step {}", time(), step())
                                         : fmt::format("At time {}", step());
    if (const auto excess = simulator_.excess(state, script_.labels[agent]))
      return fmt::format("{}, agent {} {}.", when, agent, *excess);
    const Output output = simulator_.protocol().output(state);
    const std::string act =
        fmt::format("{}, agent {} {}", when, agent, output ? "outputs " + output->text : "has no output");
    if (output == expected()) return act + ", which is right.";
    std::string text =
        fmt::format("{}, but {} {}.", act,
                    simulator_.setup_.agreement ? "agent 0 outputs" : "the right answer is", expected().text);
    const auto start = loop_start();
    if (!start) return text;
    return fmt::format("{} All states are as at time {}, so steps {} to {} can repeat forever.", text, *start,
                       *start + 1, step());
  }

  Value expected() const { return simulator_.expected(now().states, answer_); }

 private:
  bool in_rounds() const { return simulator_.setup_.adversary.clock != Clock::steps; }

  /// The last earlier step with this configuration from which the moves can come round forever.
  std::optional<int> loop_start() const {
    if (is_new_) return {};
    Script loop{.labels = script_.labels, .directed = script_.directed};
    for (int t = 1; t <= step(); ++t) loop.moves.push_back(script_.move(t));
    for (int start = step() - 1; start >= 0; --start) {
      loop.repeat = step() - start;
      if (path_[start] == path_.back() && can_repeat(loop, simulator_.model_)) return start;
    }
    return {};
  }

  Simulator& simulator_;
  const Script& script_;
  Value answer_;
  Table<Configuration> seen_;
  std::vector<int> path_;
  bool is_new_ = true;
};

Simulator::Simulator(const Setup& setup, const Model& model, int n)
    : setup_(setup), model_(model), knows_(setup.assumes.knowledge(model, n)) {
  if (!setup.problem) knows_.leaders = setup.counts(model) ? model.leaders : 0;
  protocol_ = setup.protocol({knows_, model.directed});
  if (!setup.most_nodes.empty()) node_limit_ = evaluate_bound(setup.most_nodes, n, model);
  if (!setup.most_bits.empty()) bit_limit_ = evaluate_bound(setup.most_bits, n, model);
}

Value Simulator::answer(const std::vector<Label>& labels) const {
  if (setup_.problem) return setup_.problem->answer(labels);
  return (knows_.leaders > 0 ? counting() : average()).answer(labels);
}

Value Simulator::expected(const std::vector<State>& states, const Value& answer) {
  return setup_.agreement ? protocol_->output(states[0]).value_or(answer) : answer;
}

std::optional<Failure> Simulator::judge(State state, Label label, const Value& answer) {
  if (excess(state, label)) return Failure::wrong;
  return histree::judge(protocol_->output(state), answer, setup_.terminating);
}

std::optional<std::string> Simulator::excess(State state, Label label) {
  const Count nodes = protocol_->nodes(state);
  const Count bits = bit_limit_ ? protocol_->bits(protocol_->send(state, label)) : 0;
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

std::optional<Violation> Simulator::gravest(const Script& script, int steps) {
  std::optional<Violation> worst;
  for (Walk walk(*this, script);; walk.next()) {
    for (int p = 0; p < std::ssize(script.labels); ++p) {
      const auto violation = walk.violation(p);
      if (!violation) continue;
      const bool as_late = worst && !graver(worst, violation) && violation->step > worst->step;
      if (as_late || graver(violation, worst)) worst = violation;
    }
    if (walk.step() >= steps || (worst && worst->failure != Failure::late)) return worst;
  }
}

std::optional<Violation> Simulator::failure_at(const Script& script, int agent, int time,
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
  Run outcome{.answer = setup_.agreement ? Output() : answer(script.labels), .settled = 0};
  Narrator narrator;
  // Past the listed moves, a configuration that returns at the same place in their cycle returns forever.
  const int listed = static_cast<int>(script.moves.size());
  std::map<std::pair<int, int>, int> first_met;
  for (Walk walk(*this, script);; walk.next()) {
    const int t = walk.step();
    const std::vector<State>& states = walk.now().states;
    const Value expected = walk.expected();
    std::vector<Output>& outputs = outcome.outputs.emplace_back();
    for (std::size_t p = 0; p < states.size(); ++p) {
      const auto reason = excess(states[p], script.labels[p]);
      if (reason && !of_witness) {
        throw InputError(fmt::format("the run leaves the model ({}): at time {}, agent {} {}",
                                     histree::describe(model_), t, p, *reason));
      }
      if (outputs.emplace_back(protocol_->output(states[p])) != expected || reason) outcome.settled = t + 1;
    }
    if (t >= listed) {
      const int first = first_met.try_emplace({walk.number(), (t - listed) % script.repeat}, t).first->second;
      if (first < t && outcome.settled > first) outcome.endless = true;
    }
    if (explained) {
      std::vector<std::string> notes;
      if (t > 0) notes.push_back(step_in_words(script, t, *explained));
      notes.push_back(protocol_->describe(states[*explained]));
      const Output& output = outputs[*explained];
      notes.push_back(output ? "it outputs " + output->text : "it has no output");
      outcome.explanation.push_back(narrator.close(std::move(notes)));
    }
    if (t == steps) break;
  }
  outcome.endless = outcome.endless && can_repeat(script, model_);
  if (outcome.settled > steps || outcome.endless) outcome.settled.reset();
  return outcome;
}

std::map<std::string, std::uint64_t> Simulator::measures() const {
  std::map<std::string, std::uint64_t> measures = {{"most_nodes", most_nodes_}};
  if (bit_limit_) measures["most_bits"] = most_bits_;
  return measures;
}

}  // namespace histree::protocols
