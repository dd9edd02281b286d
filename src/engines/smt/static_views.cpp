// Norris's question and refinement: how late can two views in static networks first differ? This is bounded
// model checking of colour refinement on unknown networks.
#include <fmt/format.h>

#include "engines/smt/links.hpp"
#include "engines/smt/solver.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree::smt {
namespace {

/// Unknown labels, each as the list (leader, input).
std::vector<std::vector<Number>> unknown_labels(Formula& formula, const Model& model,
                                                const std::vector<int>& sizes) {
  std::vector<std::vector<Number>> labels;
  for (const int n : sizes) {
    Number leaders;
    for (int p = 0; p < n; ++p) {
      labels.push_back({Number::unknown(formula, "leader", std::min(model.leaders, 1)),
                        Number::unknown(formula, "input", model.inputs - 1)});
      leaders = leaders + labels.back()[0];
    }
    formula.require(leaders.exceeds(model.leaders - 1) && !leaders.exceeds(model.leaders));
  }
  return labels;
}

/// Symmetry breaking: exchanging agents p and p + 1 must not make the matrix of links lexicographically
/// greater. The greatest renaming of any network satisfies this, so no network is lost.
Term lex_leader_constraint(const Links& links, int p) {
  const auto other = [&](int agent) { return agent == p ? p + 1 : agent == p + 1 ? p : agent; };
  Term rest = always;
  for (int from = links.agents(); from-- > 0;) {
    for (int to = links.agents(); to-- > 0;) {
      const Number& now = links.messages(from, to);
      const Number& exchanged = links.messages(other(from), other(to));
      rest = at_most(exchanged, now) && implies(at_most(now, exchanged), rest);
    }
  }
  return rest;
}

/// Two agents whose views are equal at `time` and differ a step later.
std::optional<Witness> find_divergence(Verification& verification, int time,
                                       std::optional<int> most_heard = {}) {
  const Model& model = verification.question.model;
  const int n = verification.question.n;
  const Indistinguishability& indistinguishability = *verification.question.subject<Indistinguishability>();
  std::vector<int> sizes = {n};
  if (indistinguishability.rivals() != Rivals::same_network)
    sizes.push_back(indistinguishability.rival_sizes(n, model).front());
  const int networks = static_cast<int>(sizes.size());
  // Up to renaming, the two agents are the first of each network, or the first two of the only one.
  const int second = networks == 2 ? n : 1;

  Formula formula(verification.solver.budget());
  Links links(formula, model, sizes);
  if (most_heard) links.make_sparse(*most_heard);
  const auto labels = unknown_labels(formula, model, sizes);
  for (int p = 1; p + 1 < links.agents(); ++p) {
    if (p != second && p + 1 != second) formula.require(lex_leader_constraint(links, p));
  }
  Relation same(links.agents(), std::vector<Term>(links.agents()));
  for (int p = 0; p < links.agents(); ++p) {
    for (int q = 0; q < links.agents(); ++q) same[p][q] = equal(labels[p], labels[q]);
  }
  for (int t = 1; t <= time; ++t) same = refined(same, links);

  const auto values = verification.solver.solve(
      fmt::format("{}parting-after-{}", most_heard ? "sparse-" : "", time),
      fmt::format("Can two agents{} have equal views at time {} and different ones a step later?",
                  most_heard ? " of sparse networks" : "", time),
      formula.script(same[0].at(second) && !refined(same, links)[0][second]));
  if (!values) return {};
  Witness witness{.agents = {0, second % n}, .time = time};
  for (const int network : {0, networks - 1}) {
    Network& decoded = witness.networks.emplace_back(
        Network{.steps = {links.decode(network, *values)}, .directed = model.directed});
    for (int p = network * n; p < network * n + sizes[network]; ++p) {
      decoded.labels.push_back({labels[p][0].value(*values) > 0, labels[p][1].value(*values)});
    }
  }
  return witness;
}

bool find_latest_divergence(Verification& verification) {
  const int reached = verification.falsify([&](int time) { return find_divergence(verification, time, 3); });
  for (int time = reached; verification.within_horizon(time); ++time) {
    auto witness = find_divergence(verification, time);
    // Views first differ only if those of two neighbours first differed a step earlier. So if that cannot
    // happen now, it cannot later.
    if (!witness) return true;
    verification.report(std::move(*witness));
  }
  return false;
}

const Register<Method> static_views_method({
    .engine = "smt",
    .name = "unrolled refinement",
    .serves =
        [](const Claim& claim) {
          const auto* indistinguishability = dynamic_cast<const Indistinguishability*>(claim.subject.get());
          return indistinguishability != nullptr && indistinguishability->about_static_views();
        },
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.model.observer != Observer::any) return "it encodes static views for any observer only";
      if (question.model.awareness == Awareness::ports && !is_unary(question.model)) {
        return fmt::format("with ports, it encodes static networks up to multi:{}", unary_multiplicity);
      }
      return common_objection(question);
    },
    .solve = [](const Question& question,
                Context& context) { return Verification::run(question, context, find_latest_divergence); },
    .honours = {.is_static = true},
});

}  // namespace
}  // namespace histree::smt
