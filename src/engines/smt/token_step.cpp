// The step lemma of token counting, for all whole numbers of tokens and all connected simple graphs on n
// agents. The lemma is about one step from an arbitrary state, so nothing is unrolled. The agents are
// anonymous, so we may number them in descending order of their tokens.
#include "verify/subjects/token_step.hpp"

#include <fmt/format.h>

#include <bit>

#include "engines/smt/links.hpp"
#include "engines/smt/solver.hpp"

namespace histree::smt {
namespace {

/// There is a query for each set of agents, so the work is exponential in n.
constexpr int most_token_holders = 10;

/// One unknown step of phase m. It restates Rules::flow() and Rules::exchange() as formulas, and calls the
/// real code only for Rules::is_crowded().
class UnknownExchange {
 public:
  UnknownExchange(Verification& verification, Count m)
      : verification_(verification),
        n_(verification.question.n),
        m_(m),
        formula_(verification.solver.budget()),
        links_(formula_, verification.question.model, {n_}) {
    for (int p = 0; p < n_; ++p) before_.push_back(formula_.variable(fmt::format("x{}", p), Sort::integer));
    for (int p = 0; p < n_; ++p) formula_.require(!less(before_[p], p + 1 < n_ ? before_[p + 1] : number(0)));
    for (int p = 0; p < n_; ++p) after_.push_back(exchange(p));
  }

  /// A network whose first step breaks the lemma, if there is one.
  std::optional<Network> counterexample() {
    std::vector<Term> is_negative(n_);
    for (int p = 0; p < n_; ++p) is_negative[p] = less(after_[p], number(0));
    if (auto network = find("negative", "a number become negative", any_of(is_negative))) return network;
    if (n_ < m_) {
      if (auto network = find("lost", "tokens be lost", less(sum(after_), sum(before_)))) return network;
    }
    // S(j), the sum of the j greatest numbers, is the greatest sum over any j agents. So we bound the sum of
    // each set after the step.
    for (unsigned set = 1; set < 1U << n_; ++set) {
      const int j = std::popcount(set);
      if (j > m_) continue;
      std::vector<Term> held;
      for (int p = 0; p < n_; ++p) {
        if ((set >> p & 1U) != 0) held.push_back(after_[p]);
      }
      if (j < std::min<Count>(n_, m_)) held.push_back(flow(j - 1, j));
      const std::string agents = fmt::format("{:0{}b}", set, n_);
      const Term exceeds = less(sum({before_.begin(), before_.begin() + j}), sum(held));
      if (auto network = find("set-" + agents, "the agents " + agents + " hold too much", exceeds))
        return network;
    }
    return {};
  }

 private:
  Term number(Count value) { return formula_.numeral(value, Sort::integer); }
  Term less(Term x, Term y) { return formula_.apply("<", {x, y}); }
  Term minus(Term x, Term y) { return formula_.apply("-", {x, y}, Sort::integer); }
  Term sum(const std::vector<Term>& terms) {
    return terms.size() == 1 ? terms[0] : formula_.apply("+", terms, Sort::integer);
  }
  Term if_else_zero(Term condition, Term x) {
    return formula_.apply("ite", {condition, x, number(0)}, Sort::integer);
  }

  /// What a link carries from p to q > p. The difference is not negative, so it is rounded down.
  Term flow(int p, int q) {
    return formula_.apply("div", {minus(before_[p], before_[q]), number(m_)}, Sort::integer);
  }

  Term is_crowded(int p) const {
    const Number messages = links_.running_totals(p).back();
    std::vector<Term> ways;
    for (int k = 0; k < n_; ++k) {
      if (verification_.question.subject<TokenStep>()->rules().is_crowded(k, m_))
        ways.push_back(messages.is(k));
    }
    return any_of(ways);
  }

  Term exchange(int p) {
    std::vector<Term> parts = {before_[p]};
    for (int q = 0; q < n_; ++q) {
      if (q == p) continue;
      const Term gain = q < p ? flow(q, p) : minus(number(0), flow(p, q));
      parts.push_back(if_else_zero(links_.messages(q, p).exceeds(0), gain));
    }
    return if_else_zero(!is_crowded(p), sum(parts));
  }

  std::optional<Network> find(const std::string& name, const std::string& meaning, Term goal) {
    const auto values =
        verification_.solver.solve(fmt::format("m{}-{}", m_, name),
                                   fmt::format("With m = {}, can {}?", m_, meaning), formula_.script(goal));
    if (!values) return {};
    Network network{.labels = std::vector<Label>(n_), .steps = {links_.decode(0, *values)}};
    for (int p = 0; p < n_; ++p)
      network.labels[p] = {p < verification_.question.model.leaders, formula_.value(before_[p], *values)};
    return network;
  }

  Verification& verification_;
  int n_;
  Count m_;
  Formula formula_;
  Links links_;
  std::vector<Term> before_;
  std::vector<Term> after_;
};

bool check_token_step(Verification& verification) {
  if (!verification.within_horizon(1)) return false;
  for (const Count m : TokenStep::phases(verification.question.n)) {
    if (const auto network = UnknownExchange(verification, m).counterexample()) {
      verification.report({.networks = {*network}, .agents = {0}, .time = 1, .failure = Failure::wrong});
      break;
    }
  }
  return true;
}

const Register<Method> token_step_method({
    .engine = "smt",
    .name = "token step",
    .serves = is_about<TokenStep>,
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.n > most_token_holders) return fmt::format("it takes up to {} agents", most_token_holders);
      if (question.model.inputs < question.n)
        return "each agent may hold a number of its own, so it needs --inputs to be at least n";
      return common_objection(question);
    },
    .solve =
        [](const Question& question, Context& context) {
          Finding finding = Verification::run(question, context, check_token_step);
          finding.coverage.rules_only = true;
          finding.coverage.terms = {"the inputs are the tokens, and may be any whole numbers from 0 up",
                                    "m goes up to the first power of two above n"};
          return finding;
        },
});

}  // namespace
}  // namespace histree::smt
