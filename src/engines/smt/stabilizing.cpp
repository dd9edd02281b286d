// The worst time of the two stabilizing algorithms. One query holds a whole network up to one time.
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

/// A level that holds every agent gives the right answer if the true anonymities solve its equations.
void prove_equations(Inquiry& inquiry) {
  Formula formula(inquiry.solver.budget());
  const Term fails = equation_fails(formula, inquiry.question.model, inquiry.question.n);
  if (inquiry.solver.solve("equations", "Can equation (2) fail in a step in which no class splits?",
                           formula.script(fails))) {
    throw InternalFault("the solver found a non-branching level in which equation (2) fails");
  }
}

/// The unknown view at one time, and the queries about it.
struct Moment {
  Inquiry& inquiry;
  int time;
  Formula formula;
  UnknownView view;

  Moment(Inquiry& asked, int at, std::optional<int> most_heard = {})
      : inquiry(asked),
        time(at),
        formula(asked.solver.budget()),
        view(formula, asked.question.model, asked.question.n, at, task_of(*asked.question.claim).value(),
             most_heard) {}

  std::optional<Witness> find(const std::string& name, const std::string& meaning, Term goal) {
    const auto values =
        inquiry.solver.solve(fmt::format("{}-at-{}", name, time),
                             fmt::format("Can an agent {} at time {}?", meaning, time), formula.script(goal));
    if (!values) return {};
    return Witness{.model = inquiry.question.model,
                   .networks = {view.network(*values)},
                   .agents = {view.agent(*values)},
                   .time = time};
  }
};

bool find_last_failure(Inquiry& inquiry) {
  const Question& question = inquiry.question;
  const int reached = inquiry.hunt([&](int time) {
    Moment sparse(inquiry, time, 2);
    return sparse.find("sparse", "in paths and cycles see every level branch",
                       sparse.view.always_branching());
  });
  for (int time = reached; inquiry.within_horizon(time); ++time) {
    Moment now(inquiry, time);
    auto witness = now.find("open", "lack an answer from a level that holds every agent", !now.view.final());
    if (!witness) {
      prove_equations(inquiry);
      return true;
    }
    // Such an agent usually fails. If this one is right by luck, ask for failures proper, the simpler first.
    if (!question.claim->subject->replay(*witness).failure) {
      witness = now.find("silent", "see no candidate level", now.view.no_candidate());
    }
    if (!witness) {
      const auto [silent, wrong] = now.view.answer();
      witness = now.find("failing", "be silent or wrong", silent || wrong);
    }
    if (witness) inquiry.report(std::move(*witness));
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
                Context& context) { return Inquiry::run(question, context, find_last_failure); },
});

}  // namespace
}  // namespace histree::smt
