// Limits, the best times that any algorithm can have: how long can two networks with different answers share
// a view? This is breadth-first reachability on Positions, in which Z3 finds the steps. A coarser position
// simulates a finer one, so each time keeps only an antichain of the coarsest. The search is complete when
// that is empty, or when some step leaves a position unchanged and so can be repeated forever.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engines/core/best_time.hpp"
#include "engines/smt/links.hpp"
#include "engines/smt/positions.hpp"
#include "engines/smt/solver.hpp"
#include "history/history_tree.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"

namespace histree::smt {
namespace {

/// The agents that have one view. Those of the rival are numbered from n on.
struct ClassAgents {
  Piece piece;
  std::vector<int> own;
  std::vector<int> rival;
};

/// Two networks, and the views that they share after their listed steps.
struct Pair {
  std::vector<Network> networks;
  std::vector<ClassAgents> classes;
  Position position;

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
                  [](const ClassAgents& shared) { return shared.own.empty() || shared.rival.empty(); });
    std::ranges::stable_sort(classes, std::greater(), &ClassAgents::piece);
    for (const ClassAgents& shared : classes) position.push_back(shared.piece);
  }

  int time() const { return static_cast<int>(networks[0].steps.size()); }

  Witness witness(Failure failure) const {
    const ClassAgents& observers = *std::ranges::find_if(classes, &Piece::observer, &ClassAgents::piece);
    return {.networks = networks,
            .agents = {observers.own[0], observers.rival[0] - networks[0].size()},
            .time = time(),
            .failure = failure};
  }
};

/// The pairs that still share an observer's view at one time. Only those with the coarsest positions are
/// kept, because the same step gives a result at least as coarse when it starts from a coarser position.
struct Frontier {
  std::vector<Pair> pairs;

  bool lacks(const Position& position) const {
    return std::ranges::any_of(position, &Piece::observer) &&
           std::ranges::none_of(pairs, [&](const Pair& pair) { return refines(position, pair.position); });
  }
  void add(const Pair& pair) {
    if (!lacks(pair.position)) return;
    std::erase_if(pairs, [&](const Pair& kept) { return refines(kept.position, pair.position); });
    pairs.push_back(pair);
  }
};

void stop_if_spent(const Verification& verification) {
  if (verification.solver.budget().spent()) throw Undecided(verification.solver.budget().reason());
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

Frontier first_frontier(const Verification& verification, int m) {
  const Question& question = verification.question;
  const Problem& problem = question.subject<Indistinguishability>()->problem();
  Frontier frontier;
  for_each_labelling(question.n, question.model, [&](const Network& own) {
    const Value answer = problem.answer(own.labels);
    for_each_labelling(m, question.model, [&](const Network& rival) {
      stop_if_spent(verification);
      if (problem.answer(rival.labels) != answer) frontier.add(Pair({own, rival}, question.model));
    });
  });
  return frontier;
}

/// A position that the next step might give, and the condition on the links for that position or a coarser
/// one.
struct Successor {
  Position position;
  Term condition;
};

std::vector<Successor> successors(const Verification& verification, const Pair& pair, const Links& links,
                                  const Frontier& next) {
  // Each hidden agent is a class of its own, which no agent of the other network can hear.
  Relation same(links.agents(), std::vector<Term>(links.agents(), never));
  for (int p = 0; p < links.agents(); ++p) same[p][p] = always;
  for (const ClassAgents& shared : pair.classes) {
    std::vector<int> members = shared.own;
    members.insert(members.end(), shared.rival.begin(), shared.rival.end());
    for (const int p : members) {
      for (const int q : members) same[p][q] = always;
    }
  }
  same = refined(same, links);

  std::vector<Successor> all;
  for_each_split(pair.position, [&](const std::vector<Position>& parts) {
    stop_if_spent(verification);
    Position position;
    std::vector<Term> conditions;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // The agents of a class are interchangeable, so each part takes the next ones.
      auto own = pair.classes[i].own.begin();
      auto rival = pair.classes[i].rival.begin();
      for (const Piece& part : parts[i]) {
        position.push_back(part);
        for (int k = 0; k < part.own; ++k) conditions.push_back(same[own[k]][*rival]);
        for (int k = 0; k < part.rival; ++k) conditions.push_back(same[*own][rival[k]]);
        own += part.own;
        rival += part.rival;
      }
    }
    std::ranges::sort(position, std::greater());
    if (next.lacks(position)) all.push_back({position, all_of(conditions)});
  });
  return all;
}

/// Adds the pair's successors to `next`. Returns true as soon as some step leaves its position unchanged.
bool expand(Verification& verification, const Pair& pair, Frontier& next) {
  const int n = pair.networks[0].size();
  const int m = pair.networks[1].size();
  Formula formula(verification.solver.budget());
  // This many ports are enough. A strongly connected graph on n agents needs at most 2(n − 1) of its links,
  // and removing any other port number from all agents of both networks keeps equal views equal.
  const Links links(formula, verification.question.model, {n, m}, 2 * (n - 1) + 2 * (m - 1));
  std::vector<std::string> sizes;
  for (const Piece& piece : pair.position)
    sizes.push_back(fmt::format("{}x{}{}", piece.own, piece.rival, piece.observer ? "" : "f"));

  std::vector<Successor> open = successors(verification, pair, links, next);
  for (int attempt = 1; !open.empty(); ++attempt) {
    std::vector<Term> conditions(open.size());
    std::ranges::transform(open, conditions.begin(), &Successor::condition);
    const auto values = verification.solver.solve(
        fmt::format("rival{}-step{}-from-{}-try{}", m, pair.time() + 1, fmt::join(sizes, "_"), attempt),
        fmt::format("Can one step split the shared classes in one of {} ways that are not yet covered?",
                    open.size()),
        formula.script(any_of(conditions)));
    if (!values) break;
    std::vector<Network> networks = pair.networks;
    for (const int i : {0, 1}) networks[i].steps.push_back(links.decode(i, *values));
    const Pair later(std::move(networks), verification.question.model);
    if (std::erase_if(open, [&](const Successor& successor) {
          return refines(successor.position, later.position);
        }) == 0) {
      throw InternalFault("a step from the solver does not split the classes as its query demands");
    }
    const bool endless = later.position == pair.position;
    verification.report(later.witness(endless ? Failure::endless : Failure::late));
    if (endless) return true;
    next.add(later);
  }
  return false;
}

bool find_longest_sharing(Verification& verification) {
  const Question& question = verification.question;
  std::vector<int> sizes =
      rivals_in_model(*question.subject<Indistinguishability>(), question.n, question.model);
  // Rivals of nearly the same size tend to last longest. They go first, in case the run is interrupted.
  std::ranges::sort(sizes, {}, [&](int m) { return std::pair(std::abs(m - question.n), -m); });
  bool ended = true;
  for (const int m : sizes) {
    Frontier now = first_frontier(verification, m);
    for (const Pair& pair : now.pairs) verification.report(pair.witness(Failure::late));
    for (int time = 1; !now.pairs.empty() && verification.within_horizon(time); ++time) {
      Frontier next;
      for (const Pair& pair : now.pairs) {
        if (expand(verification, pair, next)) return true;
      }
      now = std::move(next);
    }
    ended = ended && now.pairs.empty();
  }
  return ended;
}

Finding solve_limit(const Question& question, Context& context) {
  Finding finding = Verification::run(question, context, find_longest_sharing);
  if (finding.witness && finding.witness->failure == Failure::endless) {
    finding.note = "no algorithm exists: two networks with different answers share a view forever";
  }
  return finding;
}

const Register<Method> one_step_method({
    .engine = "smt",
    .name = "one-step queries",
    .serves = asks_for_best_time,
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
