// The arithmetic behind the proof that Terminating Counting in 2n − 1 steps is never wrong. A node has a
// weight a > 0 and a true anonymity b ≥ 1. It is *tame* if b ≤ a, its *slope* is b/a, and its *share* of the
// potential is min(b − 1, a). A step is *quiet* if the potential does not fall. Sums of any length are
// handled by induction, with one proof step for the empty list and one that adds a member. Z3 checks each
// proof step, but not how they combine.
#include "engines/smt/potential.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/arguments.hpp"

namespace histree::smt {
namespace {

// All variables are reals, so a truth value that an induction carries is encoded as "greater than 0".
const std::string potential_definitions = R"(
(define-fun share ((a Real) (b Real)) Real (ite (<= (- b 1) a) (- b 1) a))
; r nodes with total weight A, total anonymity B and total share F; T > 0 if one of them is tame
(define-fun nodes ((r Real) (A Real) (B Real) (F Real) (T Real)) Bool
  (and (or (and (= r 0) (= A 0) (= B 0) (<= T 0)) (>= r 1))
       (<= 0 F) (<= F A) (<= F (- B r))
       (ite (> T 0) (<= F (- A 1)) (or (= r 0) (> B A)))))
; sums X of weights and Y of anonymities, all of slope s or more; G > 0 if one slope is greater
(define-fun slopes ((s Real) (X Real) (Y Real) (G Real)) Bool (ite (> G 0) (> Y (* s X)) (= Y (* s X))))
)";

std::vector<ProofStep> steps_on_shares() {
  const std::string nodes = "(nodes r A B F T)";
  return {
      {"nodes-base", "The empty list of nodes has the invariant of sums.", "", {}, "(nodes 0 0 0 0 0)"},
      {"nodes-step",
       "Adding a node keeps the invariant of sums.",
       "r A B F T a b",
       {nodes, "(> a 0)", "(>= b 1)"},
       "(nodes (+ r 1) (+ A a) (+ B b) (+ F (share a b)) (ite (<= b a) 1 T))"},
      {"tame-leader",
       "The leader nodes of a level weigh l and hold at most l agents, so one is tame.",
       "r A B F T l",
       {nodes, "(>= l 1)", "(= A l)", "(<= B l)"},
       "(> T 0)"},
      {"range",
       "A level of total weight N with a tame node has a potential from 0 to N - 1.",
       "r N B F T",
       {"(nodes r N B F T)", "(> T 0)"},
       "(<= 0 F (- N 1))"},
      {"never-grows",
       "The shares of a node's visible children sum to at most its own.",
       "r A B F T a b",
       {nodes, "(> a 0)", "(= A a)", "(<= B b)"},
       "(<= F (share a b))"},
      {"falls",
       "They sum to at least 1 less if it splits or loses an agent, and has a tame child.",
       "r A B F T a b",
       {nodes, "(= A a)", "(<= B b)", "(> T 0)", "(or (>= r 2) (<= B (- b 1)))"},
       "(<= F (- (share a b) 1))"},
      {"level-step",
       "Summed over a level, the potential falls by 1 if one share does, and never grows.",
       "P Q D p q d",
       {"(<= Q (- P (ite (> D 0) 1 0)))", "(<= q (- p (ite (> d 0) 1 0)))"},
       "(<= (+ Q q) (- (+ P p) (ite (or (> D 0) (> d 0)) 1 0)))"},
      {"time-step",
       "While it falls in every step, the potential of level t is at most N - 1 - t.",
       "N t P Q",
       {"(<= P (- N 1 t))", "(<= Q (- P 1))"},
       "(<= Q (- N 1 (+ t 1)))"},
      {"quiet-step",
       "So with N <= k, it does not fall in all k steps.",
       "N k P",
       {"(<= N k)", "(>= P 0)"},
       "(not (<= P (- N 1 k)))"},
  };
}

std::vector<ProofStep> steps_on_slopes() {
  return {
      {"least-slope",
       "The least slope s of a level with a tame node is at most 1.",
       "s a b",
       {"(> a 0)", "(<= b a)", "(<= (* s a) b)"},
       "(<= s 1)"},
      {"slopes-base", "The empty sum has the invariant of slopes.", "s", {}, "(slopes s 0 0 0)"},
      {"slopes-step",
       "Adding m copies of a node of slope s or more keeps the invariant of slopes.",
       "s X Y G a b m",
       {"(slopes s X Y G)", "(>= b (* s a))", "(>= m 0)"},
       "(slopes s (+ X (* m a)) (+ Y (* m b)) (ite (and (> m 0) (> b (* s a))) 1 G))"},
      {"low-child",
       "In a quiet step, a child (c, e) of slope at most s is its whole parent (a, b), of slope s.",
       "s a b c e",
       {"(<= s 1)", "(>= b (* s a))", "(> c 0)", "(<= e (* s c))", "(=> (<= e c) (and (= c a) (= e b)))"},
       "(and (= c a) (= e b) (= b (* s a)))"},
      {"stays-whole",
       "No child of a node of slope s has a greater slope, so the node stays whole.",
       "s X Y G a b",
       {"(slopes s X Y G)", "(= b (* s a))", "(= X a)", "(<= Y b)"},
       "(and (<= G 0) (= Y b))"},
      {"balance",
       "A whole node of slope s and outdegree d sends nothing to greater slopes or to hidden agents.",
       "s X Y G a b d lost",
       {"(slopes s X Y G)", "(= b (* s a))", "(= (* a d) X)", "(= (* b d) (+ Y lost))", "(>= lost 0)"},
       "(and (<= G 0) (= lost 0))"},
      {"total",
       "If all nodes have slope s and nobody is hidden, the leaders make s = 1 and N = n.",
       "s l N n",
       {"(slopes s l l 0)", "(>= l 1)", "(slopes s N n 0)"},
       "(= N n)"},
  };
}

}  // namespace

std::vector<ProofStep> potential_argument() {
  std::vector<ProofStep> steps = steps_on_shares();
  for (ProofStep& step : steps_on_slopes()) steps.push_back(std::move(step));
  return steps;
}

std::optional<std::string> flaw_in(const ProofStep& step, Solver& solver) {
  std::string script = "(set-logic QF_NRA)" + potential_definitions;
  for (const std::string& name : split_words(step.variables)) script += "(declare-const " + name + " Real)\n";
  for (const std::string& premise : step.premises) script += "(assert " + premise + ")\n";
  if (!solver.solve(step.name + "-premises", "Can the premises hold? " + step.statement, script)) {
    return "its premises contradict each other";
  }
  const auto values = solver.solve(step.name, "Can this fail? " + step.statement,
                                   script + "(assert (not " + step.conclusion + "))\n");
  if (!values) return {};
  std::vector<std::string> shown;
  for (const auto& [name, value] : *values) shown.push_back(fmt::format("{} = {}", name, value));
  return fmt::format("it fails for {}", fmt::join(shown, ", "));
}

}  // namespace histree::smt
