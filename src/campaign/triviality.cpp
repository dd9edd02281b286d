#include "campaign/triviality.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engines/enumerate/all_networks.hpp"
#include "support/error.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

constexpr int most_inputs_tried = 10;
constexpr int most_agents_tried = 12;

bool has_another_answer(const Problem& problem, const Value& usual, int n, const Model& model) {
  return std::ranges::any_of(all_labellings(n, model), [&](const std::vector<Label>& labels) {
    return problem.answer(labels) != usual;
  });
}

}  // namespace

void refuse_trivial_problem(const Question& question) {
  const auto* settling = question.subject<Settling>();
  const int least = std::max({1, question.claim->least_n, question.model.leaders});
  if (settling == nullptr || question.model.inputs >= most_inputs_tried) return;
  const Problem& problem = settling->algorithm().problem;
  Model model = question.model;
  model.inputs = 1;
  const Value usual = problem.answer(all_labellings(question.n, model)[0]);
  for (int n = least; n <= std::max(2 * question.n, most_agents_tried); ++n) {
    if (has_another_answer(problem, usual, n, model)) return;
  }
  if (question.n > most_agents_tried && question.model.inputs > 1) return;
  for (model.inputs = 2; model.inputs <= most_inputs_tried; ++model.inputs) {
    const bool allowed = model.inputs <= question.model.inputs;
    if (!has_another_answer(problem, usual, allowed ? question.n : std::max(least, std::min(question.n, 4)),
                            model))
      continue;
    if (allowed) return;
    throw InputError(fmt::format(
        "{}: the problem ({}) is trivial with {} input value{}, as its answer is always {}; add --inputs {}",
        question.claim->name, problem.name, question.model.inputs, question.model.inputs > 1 ? "s" : "",
        usual.text, model.inputs));
  }
}

}  // namespace histree
