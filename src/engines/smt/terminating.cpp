// The worst time of Terminating Counting, by an inductive proof. No query unrolls a run. The queries are
// about the states in which the rules are *at rest*, so that no further guess or count is possible, and about
// the first wrong count on the way there. That covers every order of guesses and all multiplicities.
//
// The queries assume five facts about the history tree, including the nodes outside the view, for as long as
// all counts are right. The tests find them true in the real fold's state.
// 1. The leader's nodes are counted, no node is both counted and guessed, and no two siblings are guessed.
// 2. A guess is at least the anonymity. On an only child it is exact, and between guesses no node is heavy.
// 3. If a node is counted and each of its agents has a counted node further down, its children are counted.
// 4. If the rules are at rest on complete levels and there is no cut, each level below L0 has a node that is
//    guessed or *fresh*: counted, with a parent that is no guesser. This is because the step is connected, so
//    some child of a non-guesser has a red edge from a guesser.
// 5. After k steps an agent has heard of at least k + 1 agents, or of all.
//
// Z3 does not check the induction that joins the queries. Nor does it check that counting by summation is
// right: disjoint classes whose sizes add up to a node's leave out none of its agents. The rules of a variant
// are tabulated on small numbers only, so a variant can be refuted but never proved.
#include "algorithms/paper/terminating.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/smt/declared.hpp"
#include "engines/smt/leader_guesses.hpp"
#include "engines/smt/siblings.hpp"
#include "engines/smt/solver.hpp"
#include "support/error.hpp"
#include "verify/settling.hpp"

namespace histree::smt {
namespace {

/// The claim's fold, if it is Terminating Counting or a variant.
std::shared_ptr<const TerminatingCounting> guessing_fold(const Claim& claim, const Model& model, int n) {
  const auto* settling = dynamic_cast<const Settling*>(claim.subject.get());
  if (settling == nullptr) return {};
  return std::dynamic_pointer_cast<const TerminatingCounting>(
      std::shared_ptr<const Fold>(settling->algorithm().fold(model, n)));
}

class RulesAtRest {
 public:
  explicit RulesAtRest(Verification& verification)
      : verification_(verification),
        question_(verification.question),
        n_(question_.n),
        fold_(guessing_fold(*question_.claim, question_.model, n_)) {}

  /// Returns true if the worst time is proved and reported, and false if it lies past the horizon. Throws
  /// Undecided if the proof fails.
  bool run() {
    const Network slowest = latest_cut();
    // Every view contains a level completely n − 1 steps later.
    const Count done = std::ssize(slowest.steps) + std::max<Count>(fold_->wait_for(n_), n_ - 1);
    const std::optional<Witness> late = observe(slowest);
    if (late) verification_.report(*late);

    if (wait_can_fall_short())
      refute("a short estimate can outlast its wait", &LeaderGuesses::short_estimate);
    if (count_can_be_wrong()) refute("the rules may count a node wrongly", &LeaderGuesses::miscount);
    if (!declares(*question_.claim, terminating_counting()))
      throw Undecided("no fault is in the rules that Z3 reads, but a variant may differ in more");
    if (!verification_.within_horizon(done)) return false;
    if (late && late->failure == Failure::late && late->time + 1 == done) return true;
    throw Undecided(fmt::format("the rules are done by time {}, but that is not the time of the code", done));
  }

 private:
  /// Whether the fault is consistent with the premises. A first query guards against vacuity: the premises
  /// must be satisfiable.
  bool possible(const std::string& name, const std::string& meaning, const Formula& formula, Term fault) {
    if (!verification_.solver.solve(name + "-premises", "Can the premises hold?", formula.script(always)))
      throw InternalFault("the premises of the query '" + name + "' contradict each other");
    return verification_.solver.solve(name, meaning, formula.script(fault)).has_value();
  }

  /// A node at any depth whose children obey the lemmas.
  Parent unknown_parent(Formula& formula) const {
    Parent node{Number::unknown(formula, "agents", n_), formula.variable("guessed"),
                formula.variable("counted"), Siblings::unknown(formula, "children", n_)};
    formula.require(node.children.lemmas() && node.facts(fold_->rules()));
    return node;
  }

  bool lemmas_can_fail() {
    Formula sums(verification_.solver.budget());
    const Siblings some = Siblings::unknown(sums, "some", {});
    const Siblings others = Siblings::unknown(sums, "others", {});
    sums.require(some.lemmas() && others.lemmas());
    Formula formula(verification_.solver.budget());
    const Parent node = unknown_parent(formula);
    return possible("siblings", "Can siblings break the counting lemmas together and not apart?", sums,
                    !(some + others).lemmas()) ||
           possible("parent", "Can a node break the counting lemmas that its children obey?", formula,
                    !node.alone(fold_->rules()).lemmas());
  }

  bool heavy_node_can_be_wrong() {
    Formula formula(verification_.solver.budget());
    const Parent node = unknown_parent(formula);
    const Number weight = node.weight();
    // The greatest guess here exceeds every weight, and stands for all greater ones.
    const Number guess = Number::unknown(formula, "guess", std::ssize(weight.above) + 1);
    formula.require(node.guessed && at_most(node.agents, guess));
    return possible("heavy", "Can the deepest heavy node have a wrong guess?", formula,
                    applied(fold_->rules().heavy, weight, guess) && !equal(guess, node.agents));
  }

  bool guesser_can_miss_a_child() {
    Formula formula(verification_.solver.budget());
    const Number agents = Number::unknown(formula, "agents", n_);
    const Number visible = Number::unknown(formula, "visible", n_);
    formula.require(at_most(visible, agents));
    return possible("guesser", "Can a guesser have a hidden child?", formula,
                    applied(fold_->rules().guesser, agents, visible) && !equal(visible, agents));
  }

  /// Whether a count can be wrong while all earlier ones are right.
  bool count_can_be_wrong() {
    return lemmas_can_fail() || heavy_node_can_be_wrong() || guesser_can_miss_a_child();
  }

  /// Fact 5: in each step of the wait, one more agent is heard of. The cut has to cover them all.
  bool wait_can_fall_short() {
    Formula formula(verification_.solver.budget());
    const Number estimate = Number::unknown(formula, "estimate", n_);
    const Number heard = Number::unknown(formula, "heard", n_);
    const auto in_time = [&](int value, int agents) {
      return agents == n_ || agents > fold_->wait_for(value);
    };
    formula.require(applied(in_time, estimate, heard));
    return possible("wait", "Can an estimate that leaves out an agent outlast its wait?", formula,
                    at_most(heard, estimate) && !estimate.is(n_));
  }

  /// A network whose last step brings the cut as late as the lemmas allow. Fact 4: until the cut, each step
  /// leaves a guessed or a fresh node in its level.
  Network latest_cut() {
    Formula formula(verification_.solver.budget());
    const Siblings top = Siblings::unknown(formula, "L0", n_);
    // The leader has a counted node of its own.
    formula.require(all_of({top.lemmas(), top.agents.is(n_), top.nodes.exceeds(1), top.counted.exceeds(0)}));
    std::optional<Network> slowest;
    for (int level = 0;; level = std::ssize(slowest->steps)) {
      const auto values = verification_.solver.solve(
          fmt::format("rest-at-{}", level),
          fmt::format("Can guessing be at rest on the whole levels down to L{}, with no cut?", level),
          formula.script(!top.covered.is(n_) && (top.guesses + top.fresh).exceeds(level - 1)));
      if (!values && !slowest) throw InternalFault("the premises of the query 'rest' contradict each other");
      if (!values) return *slowest;
      slowest = stalling(top.guesses.value(*values), top.fresh.value(*values) + 1);
    }
  }

  /// A network that delays the cut. Each step is a star, whose centre is the leader for `guesses` steps, and
  /// then a new agent in each of `counts` steps.
  Network stalling(int guesses, int counts) const {
    Network network{.labels = std::vector<Label>(n_)};
    network.labels[0].leader = true;
    for (int t = 1; t <= guesses + counts; ++t) {
      const int centre = std::max(0, t - guesses);
      Step& star = network.steps.emplace_back();
      for (int p = 0; p < n_; ++p) {
        if (p != centre) star.push_back({centre, p});
      }
    }
    return network;
  }

  /// Runs the real algorithm on the network, and returns its most severe failure.
  std::optional<Witness> observe(const Network& network) const {
    const int enough = 4 * n_;
    return question_.claim->subject->observe(
        {network}, question_.model, std::min(enough, verification_.solver.horizon().value_or(enough)));
  }

  /// Called when a step of the proof fails. It reports a network on which the real algorithm is wrong, if it
  /// finds one, and always throws Undecided.
  [[noreturn]] void refute(const std::string& doubt, Term (LeaderGuesses::*goal)() const) {
    verification_.solver.cap_conflicts(true);
    for (int time = 0; time <= 2 * n_ && verification_.within_horizon(time); ++time) {
      Formula formula(verification_.solver.budget());
      const LeaderGuesses guesses(formula, question_.model, n_, time, *fold_);
      const auto values = verification_.solver.solve(fmt::format("wrong-at-{}", time),
                                                     fmt::format("Do {} steps show that {}?", time, doubt),
                                                     formula.script((guesses.*goal)()));
      auto witness = values ? observe(guesses.network(*values)) : std::nullopt;
      if (!witness || witness->failure != Failure::wrong) continue;
      verification_.report(std::move(*witness));
      throw Undecided(doubt);
    }
    throw Undecided(doubt + ", but the code was not wrong on any network that Z3 gave");
  }

  Verification& verification_;
  const Question& question_;
  int n_;
  std::shared_ptr<const TerminatingCounting> fold_;
};

const Register<Method> rules_at_rest_method({
    .engine = "smt",
    .name = "rules at rest",
    .serves =
        [](const Claim& claim) {
          return guessing_fold(claim, claim.model, std::max(2, claim.model.leaders)) != nullptr;
        },
    .objection = [](const Question& question) -> std::optional<std::string> {
      const Model& model = question.model;
      if (!guessing_fold(*question.claim, model, question.n)) return "it has no method for this fold";
      if (model.directed || model.is_static || model.disconnected || model.awareness != Awareness::none)
        return "it encodes guesses in connected undirected dynamic networks only";
      if (model.leaders != 1 || question.n < 2) return "it needs a unique leader and another agent";
      return common_objection(question);
    },
    .solve =
        [](const Question& question, Context& context) {
          Finding finding = Verification::run(
              question, context, [](Verification& verification) { return RulesAtRest(verification).run(); });
          finding.coverage.rules_only = true;
          finding.coverage.terms = {
              "Z3 is handed five facts about guesses and does not prove them; one of them, that each level "
              "without a cut has a guessed or freshly counted node, is the core of the bound"};
          return finding;
        },
});

}  // namespace
}  // namespace histree::smt
