// The limits on all algorithms: how long can two networks share a view? One query takes one step.
#include "engines/core/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engines/smt/links.hpp"
#include "engines/smt/shapes.hpp"
#include "engines/smt/solver.hpp"
#include "history/history_tree.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"

namespace histree::smt {
namespace {

/// The agents that have one view. Those of the rival are numbered from n on.
struct Sharers {
  Piece piece;
  std::vector<int> own;
  std::vector<int> rival;
};

/// Two networks, and the views that they share after their listed steps.
struct Pair {
  std::vector<Network> networks;
  std::vector<Sharers> classes;
  Shape shape;

  Pair(std::vector<Network> two, const Model& model) : networks(std::move(two)) {
    const Network both = disjoint_union(networks[0], networks[1]);
    const HistoryTree tree(both, time(), model.awareness);
    classes.resize(both.size());
    for (int p = 0; p < both.size(); ++p) {
      auto& [piece, own, rival] = classes[tree.node_of(time(), p)];
      (p < networks[0].size() ? own : rival).push_back(p);
      piece = {static_cast<int>(own.size()), static_cast<int>(rival.size()),
               model.observer == Observer::any || both.labels[p].leader};
    }
    std::erase_if(classes,
                  [](const Sharers& sharers) { return sharers.own.empty() || sharers.rival.empty(); });
    std::ranges::stable_sort(classes, std::greater(), &Sharers::piece);
    for (const Sharers& sharers : classes) shape.push_back(sharers.piece);
  }

  int time() const { return static_cast<int>(networks[0].steps.size()); }

  Witness witness(Failure failure) const {
    const Sharers& observers = *std::ranges::find_if(classes, &Piece::observer, &Sharers::piece);
    return {.networks = networks,
            .agents = {observers.own[0], observers.rival[0] - networks[0].size()},
            .time = time(),
            .failure = failure};
  }
};

/// The pairs that still share an observer's view at one time. Only the coarsest shapes are kept, because a
/// pair can take any step that a pair of a finer shape can.
struct Frontier {
  std::vector<Pair> pairs;

  bool lacks(const Shape& shape) const {
    return std::ranges::any_of(shape, &Piece::observer) &&
           std::ranges::none_of(pairs, [&](const Pair& pair) { return refines(shape, pair.shape); });
  }
  void add(const Pair& pair) {
    if (!lacks(pair.shape)) return;
    std::erase_if(pairs, [&](const Pair& kept) { return refines(kept.shape, pair.shape); });
    pairs.push_back(pair);
  }
};

void stop_if_spent(const Inquiry& inquiry) {
  if (inquiry.solver.budget().spent()) throw Undecided(inquiry.solver.budget().reason());
}

/// Visits the labels of n agents up to renaming: leaders first, and inputs ascending within each kind.
void for_each_labelling(int n, const Model& model, const std::function<void(const Network&)>& visit,
                        std::vector<Label> labels = {}) {
  const int p = static_cast<int>(labels.size());
  if (p == n) return visit({.labels = labels, .directed = model.directed});
  labels.push_back({p < model.leaders, p == 0 || p == model.leaders ? 0 : labels.back().input});
  for (; labels.back().input < model.inputs; ++labels.back().input)
    for_each_labelling(n, model, visit, labels);
}

Frontier first_frontier(const Inquiry& inquiry, int m) {
  const Question& question = inquiry.question;
  const Problem& problem = question.subject<Indistinguishability>()->problem();
  Frontier frontier;
  for_each_labelling(question.n, question.model, [&](const Network& own) {
    const Value answer = problem.answer(own.labels);
    for_each_labelling(m, question.model, [&](const Network& rival) {
      stop_if_spent(inquiry);
      if (problem.answer(rival.labels) != answer) frontier.add(Pair({own, rival}, question.model));
    });
  });
  return frontier;
}

/// A shape that the next step might give, and the condition on the links for that shape or a coarser one.
struct Successor {
  Shape shape;
  Term condition;
};

std::vector<Successor> successors(const Inquiry& inquiry, const Pair& pair, const Links& links,
                                  const Frontier& next) {
  // Each hidden agent is a class of its own, which no agent of the other network can hear.
  Relation same(links.agents(), std::vector<Term>(links.agents(), never));
  for (int p = 0; p < links.agents(); ++p) same[p][p] = always;
  for (const Sharers& sharers : pair.classes) {
    std::vector<int> members = sharers.own;
    members.insert(members.end(), sharers.rival.begin(), sharers.rival.end());
    for (const int p : members) {
      for (const int q : members) same[p][q] = always;
    }
  }
  same = refined(same, links);

  std::vector<Successor> all;
  for_each_split(pair.shape, [&](const std::vector<Shape>& parts) {
    stop_if_spent(inquiry);
    Shape shape;
    std::vector<Term> conditions;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // The agents of a class are interchangeable, so each part takes the next ones.
      auto own = pair.classes[i].own.begin();
      auto rival = pair.classes[i].rival.begin();
      for (const Piece& part : parts[i]) {
        shape.push_back(part);
        for (int k = 0; k < part.own; ++k) conditions.push_back(same[own[k]][*rival]);
        for (int k = 0; k < part.rival; ++k) conditions.push_back(same[*own][rival[k]]);
        own += part.own;
        rival += part.rival;
      }
    }
    std::ranges::sort(shape, std::greater());
    if (next.lacks(shape)) all.push_back({shape, all_of(conditions)});
  });
  return all;
}

/// Adds to `next` all that one step can make of the pair. True if a step leaves its shape as it is.
bool expand(Inquiry& inquiry, const Pair& pair, Frontier& next) {
  const int n = pair.networks[0].size();
  const int m = pair.networks[1].size();
  Formula formula(inquiry.solver.budget());
  // Taking one port number from all agents keeps equal views equal, and a strongly connected graph on n
  // agents needs at most 2(n − 1) of its links.
  const Links links(formula, inquiry.question.model, {n, m}, 2 * (n - 1) + 2 * (m - 1));
  std::vector<std::string> sizes;
  for (const Piece& piece : pair.shape)
    sizes.push_back(fmt::format("{}x{}{}", piece.own, piece.rival, piece.observer ? "" : "f"));

  std::vector<Successor> open = successors(inquiry, pair, links, next);
  for (int attempt = 1; !open.empty(); ++attempt) {
    std::vector<Term> conditions(open.size());
    std::ranges::transform(open, conditions.begin(), &Successor::condition);
    const auto values = inquiry.solver.solve(
        fmt::format("rival{}-step{}-from-{}-try{}", m, pair.time() + 1, fmt::join(sizes, "_"), attempt),
        fmt::format("Can one step split the shared classes in one of {} ways that are not yet covered?",
                    open.size()),
        formula.script(any_of(conditions)));
    if (!values) break;
    std::vector<Network> networks = pair.networks;
    for (const int i : {0, 1}) networks[i].steps.push_back(links.decode(i, *values));
    const Pair later(std::move(networks), inquiry.question.model);
    if (std::erase_if(
            open, [&](const Successor& successor) { return refines(successor.shape, later.shape); }) == 0) {
      throw InternalFault("a step from the solver does not split the classes as its query demands");
    }
    const bool endless = later.shape == pair.shape;
    inquiry.report(later.witness(endless ? Failure::endless : Failure::late));
    if (endless) return true;
    next.add(later);
  }
  return false;
}

bool find_longest_sharing(Inquiry& inquiry) {
  const Question& question = inquiry.question;
  std::vector<int> sizes =
      rivals_in_model(*question.subject<Indistinguishability>(), question.n, question.model);
  // The nearest sizes tend to last longest, so a run that is stopped has seen them.
  std::ranges::sort(sizes, {}, [&](int m) { return std::pair(std::abs(m - question.n), -m); });
  bool ended = true;
  for (const int m : sizes) {
    Frontier now = first_frontier(inquiry, m);
    for (const Pair& pair : now.pairs) inquiry.report(pair.witness(Failure::late));
    for (int time = 1; !now.pairs.empty() && inquiry.within_horizon(time); ++time) {
      Frontier next;
      for (const Pair& pair : now.pairs) {
        if (expand(inquiry, pair, next)) return true;
      }
      now = std::move(next);
    }
    ended = ended && now.pairs.empty();
  }
  return ended;
}

Finding solve_limit(const Question& question, Context& context) {
  Finding finding = Inquiry::run(question, context, find_longest_sharing);
  if (finding.witness && finding.witness->failure == Failure::endless) {
    finding.note = "no algorithm exists: two networks with different answers share a view forever";
  }
  return finding;
}

const Register<Method> one_step_method({
    .engine = "smt",
    .name = "one-step queries",
    .serves = is_limit,
    .objection = [](const Question& question) -> std::optional<std::string> {
      const Model& model = question.model;
      if (!model.shape.empty() && (model.directed || ShapeRule::of(model.shape).registered != nullptr))
        return "it encodes only the built-in shapes, in undirected networks";
      return common_objection(question);
    },
    .solve = solve_limit,
    .honours = {.shape = true},
});

}  // namespace
}  // namespace histree::smt
