#include "verify/settling.hpp"

#include <fmt/format.h>

#include "history/history_tree.hpp"
#include "verify/subjects/answer_monitor.hpp"
#include "verify/subjects/recurrence.hpp"

namespace histree {

std::optional<Failure> judge(const Output& output, const Value& answer, bool terminating) {
  if (output == answer) return {};
  return output && terminating ? Failure::wrong : Failure::late;
}

std::optional<std::string> Settling::objection(const Model& model) const {
  return algorithm_.assumes.objection(model);
}

Replay Settling::replay(const Witness& witness) const {
  const Network& network = witness.networks[0];
  const int agent = witness.agents[0];
  const View view = HistoryTree(network, witness.time, witness.model.awareness).view(witness.time, agent);
  const Output output = output_on(*algorithm_.fold(witness.model, network.size()), view);
  const Value answer = algorithm_.problem.answer(network.labels);
  const auto failure = judge(output, answer, algorithm_.terminating);
  const std::string act = output ? "outputs " + output->text : "has no output";
  Replay replay{failure,
                fmt::format("At time {}, agent {} {}{}.", witness.time, agent, act,
                            failure ? ", but the right answer is " + answer.text : ", which is right")};
  if (witness.failure != Failure::endless) return replay;
  AnswerMonitor monitor(algorithm_, witness.model, network.labels);
  return with_recurrence(replay, witness, monitor);
}

std::optional<Witness> Settling::observe(const std::vector<Network>& networks, const Model& model,
                                         int horizon) const {
  const Run outcome = simulate(algorithm_, networks[0], model, horizon);
  std::optional<Witness> most_severe;
  for (int t = 0; t <= horizon; ++t) {
    for (int p = 0; p < networks[0].size(); ++p) {
      const auto failure = judge(outcome.outputs[t][p], *outcome.answer, algorithm_.terminating);
      if (!failure || (failure == Failure::late && most_severe && most_severe->time == t)) continue;
      if (!most_severe) most_severe = Witness{.model = model, .networks = networks};
      most_severe->agents = {p};
      most_severe->time = t;
      most_severe->failure = *failure;
      if (failure == Failure::wrong) return most_severe;
    }
  }
  return most_severe;
}

Run Settling::run(const Network& network, const Model& model, int steps, std::optional<int> explained) const {
  Run outcome = simulate(algorithm_, network, model, steps);
  if (explained) outcome.explanation = explain_run(algorithm_, network, model, steps, *explained);
  return outcome;
}

}  // namespace histree
