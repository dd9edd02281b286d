// The worst time of the two stabilizing algorithms, by bounded model checking: one query unrolls a whole
// network up to one time. The search ends at the first time at which, in every view, the first candidate
// level contains every agent. That level and those above it never change again, so no later time can fail.
#include "algorithms/paper/stabilizing.hpp"

#include <fmt/format.h>

#include "engines/smt/declared.hpp"
#include "engines/smt/solver.hpp"
#include "engines/smt/views.hpp"
#include "support/error.hpp"

namespace histree::smt {
namespace {

std::optional<UnknownView::Task> task_of(const Claim& claim) {
  if (declares(claim, stabilizing_counting())) return UnknownView::Task::counting;
  if (declares(claim, average_consensus())) return UnknownView::Task::average;
  return {};
}

/// Checks that the true anonymities solve the equations of a non-branching level. So a candidate level that
/// contains every agent gives the right answer.
void prove_equations(Verification& verification) {
  Formula formula(verification.solver.budget());
  const Term fails = equation_fails(formula, verification.question.model, verification.question.n);
  if (verification.solver.solve("equations", "Can equation (2) fail in a step in which no class splits?",
                                formula.script(fails))) {
    throw InternalFault("the solver found a non-branching level in which equation (2) fails");
  }
}

/// The unknown view at one time, and the queries about it.
struct Unrolling {
  Verification& verification;
  int time;
  Formula formula;
  UnknownView view;

  Unrolling(Verification& asked, int at, std::optional<int> most_heard = {})
      : verification(asked),
        time(at),
        formula(asked.solver.budget()),
        view(formula, asked.question.model, asked.question.n, at, task_of(*asked.question.claim).value(),
             most_heard) {}

  std::optional<Witness> find(const std::string& name, const std::string& meaning, Term goal) {
    const auto values = verification.solver.solve(fmt::format("{}-at-{}", name, time),
                                                  fmt::format("Can an agent {} at time {}?", meaning, time),
                                                  formula.script(goal));
    if (!values) return {};
    return Witness{.model = verification.question.model,
                   .networks = {view.network(*values)},
                   .agents = {view.agent(*values)},
                   .time = time};
  }
};

bool find_last_failure(Verification& verification) {
  const Question& question = verification.question;
  const int reached = verification.falsify([&](int time) {
    Unrolling sparse(verification, time, 2);
    return sparse.find("sparse", "in paths and cycles see every level branch",
                       sparse.view.always_branching());
  });
  for (int time = reached; verification.within_horizon(time); ++time) {
    Unrolling now(verification, time);
    auto witness = now.find("open", "lack an answer from a level that holds every agent", !now.view.final());
    if (!witness) {
      prove_equations(verification);
      return true;
    }
    // Such an agent usually fails. If this one happens to be right, ask for a real failure, with the cheaper
    // query first.
    if (!question.claim->subject->replay(*witness).failure) {
      witness = now.find("silent", "see no candidate level", now.view.no_candidate());
    }
    if (!witness) {
      const auto [silent, wrong] = now.view.answer();
      witness = now.find("failing", "be silent or wrong", silent || wrong);
    }
    if (witness) verification.report(std::move(*witness));
  }
  return false;
}

const Register<Method> unrolled_views_method({
    .engine = "smt",
    .name = "unrolled views",
    .serves = [](const Claim& claim) { return task_of(claim).has_value(); },
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.model.directed || question.model.is_static || question.model.disconnected)
        return "it encodes views of connected undirected dynamic networks only";
      if (!is_unary(question.model))
        return fmt::format("it encodes views up to multi:{}", unary_multiplicity);
      return common_objection(question);
    },
    .solve = [](const Question& question,
                Context& context) { return Verification::run(question, context, find_last_failure); },
});

}  // namespace
}  // namespace histree::smt
