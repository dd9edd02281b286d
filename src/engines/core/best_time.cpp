#include "engines/core/best_time.hpp"

#include "network/all_networks.hpp"

namespace histree {

bool asks_for_best_time(const Claim& claim) {
  const auto* subject = subject_of<Indistinguishability>(claim);
  return subject != nullptr && !subject->about_static_views();
}

std::vector<int> rivals_in_model(const Indistinguishability& subject, int n, const Model& model) {
  std::vector<int> sizes = subject.rival_sizes(n, model);
  std::erase_if(sizes, [&](int m) { return !has_networks(m, model); });
  return sizes;
}

bool for_each_labelling_pair(
    const Question& question, int m,
    const std::function<bool(const std::vector<Label>&, const std::vector<Label>&)>& visit) {
  const Problem& problem = question.subject<Indistinguishability>()->problem();
  const auto rivals = all_labellings(m, question.model);
  std::vector<Value> answers;
  answers.reserve(rivals.size());
  for (const std::vector<Label>& rival : rivals) {
    keep_limits();
    answers.push_back(problem.answer(rival));
  }
  for (const std::vector<Label>& own : all_labellings(question.n, question.model)) {
    keep_limits();
    const Value answer = problem.answer(own);
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      if (answers[i] != answer && !visit(own, rivals[i])) return false;
    }
  }
  return true;
}

std::optional<std::string> objection_to_labelling_pairs(const Question& question) {
  const Model& model = question.model;
  double pairs = 1;
  for (const int n : {question.n, question.n + model.rivals}) {
    for (const int agents : {model.leaders, n - model.leaders}) {
      for (int i = 1; i <= agents; ++i) pairs *= (model.inputs - 1.0 + i) / i;
    }
  }
  return pairs > 1e6 ? std::optional("there are too many ways to give out the inputs") : std::nullopt;
}

}  // namespace histree
