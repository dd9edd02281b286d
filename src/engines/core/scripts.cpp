#include "engines/core/scripts.hpp"

#include <algorithm>

#include "protocols/views.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/severity.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

/// The work that one shrinking may take, in steps times agents and forged nodes. Work is counted and not
/// timed, so that the result is reproducible.
constexpr std::int64_t shrinking_allowance = 2'000'000;

class ScriptShrinker {
 public:
  ScriptShrinker(const Question& question, Script script, RunViolation violation, Context& context)
      : question_(question), context_(context), script_(std::move(script)), violation_(violation) {}

  Witness run() {
    if (!within(context_.budget, 0.5, [this] { shrink(); })) allowance_ = 0;
    Witness witness = witness_of(script_, violation_, question_.model);
    const Powers powers = setup_of(question_).adversary.in(question_.model);
    if (allowance_ <= 0) return witness;
    if (powers.activation)
      witness.minimality.emplace_back("on the links first found, no inactive agent could be active");
    if (powers.delays)
      witness.minimality.emplace_back("on the links first found, no delay could be a step shorter");
    if (setup_of(question_).specification.starts)
      witness.minimality.emplace_back(
          "on the links first found, the failure is lost if any agent is reset to its first start");
    if (powers.corruption)
      witness.minimality.emplace_back("on the links first found, no forged state could be clean");
    return witness;
  }

 private:
  void shrink() {
    attempt([](Script& script) { script.repeat = 1; });
    for (changed_ = true; std::exchange(changed_, false) && allowance_ > 0;) {
      if (violation_.step < std::ssize(script_.moves)) {
        script_.moves.resize(violation_.step);
        script_.repeat = 1;
      }
      for (std::size_t p = 0; p < script_.initial.size(); ++p) simplify_corrupted_state(p);
      for (std::size_t p = 0; p < script_.starts.size(); ++p)
        attempt([&](Script& script) { script.starts[p] = 0; });
      for (std::size_t t = script_.moves.size(); t-- > 0;) simplify_move(t);
    }
  }

  /// Keeps the change if the failure is at least as severe.
  template <class Change>
  bool attempt(Change change) {
    if (allowance_ <= 0) return false;
    Script script = script_;
    change(script);
    if (script == script_) return false;
    if (context_.progress.due()) context_.progress.show("shrinking the schedule");
    std::int64_t size = question_.n;
    for (const auto& corrupted_state : script.initial)
      size += corrupted_state ? std::ssize(corrupted_state->nodes) : 0;
    allowance_ -= size * (violation_.step + 1);
    const auto violation = Simulator(setup_of(question_), question_.model, question_.n)
                               .most_severe(script, steps_in_model(script));
    if (!violation || more_severe(violation_, *violation)) return false;
    if (!verify(*question_.claim, witness_of(script, *violation, question_.model)).failure) return false;
    script_ = std::move(script);
    violation_ = *violation;
    return changed_ = true;
  }

  /// How many of the script's first steps lie in the model. Only those are run, since a user's protocol need
  /// not cope with others, such as a step without links.
  int steps_in_model(const Script& script) const {
    int steps = 0;
    for (int more = violation_.step; more > 0; more /= 2) {
      while (steps + more <= violation_.step && !departure(script.network(steps + more), question_.model, 0))
        steps += more;
    }
    return steps;
  }

  void simplify_move(std::size_t t) {
    const auto drop_step = [&](Script& script) {
      script.moves.erase(script.moves.begin() + t);
      script.repeat = std::clamp<int>(script.repeat, 1, std::max<int>(1, script.moves.size()));
    };
    if (violation_.failure != Failure::late && attempt(drop_step)) return;
    for (std::size_t k = script_.moves[t].inactive.size(); k-- > 0;) {
      attempt([&](Script& script) { script.moves[t].inactive.erase(script.moves[t].inactive.begin() + k); });
    }
    for (std::size_t k = script_.moves[t].delays.size(); k-- > 0;) {
      if (attempt([&](Script& script) { script.moves[t].delays.erase(script.moves[t].delays.begin() + k); }))
        continue;
      while (script_.moves[t].delays[k].steps > 1 &&
             attempt([&](Script& script) { --script.moves[t].delays[k].steps; }))
        continue;
    }
  }

  /// Tries the clean state, then the view of the parent node, then the view without each red edge.
  void simplify_corrupted_state(std::size_t p) {
    if (!script_.initial[p] || attempt([&](Script& script) { script.initial[p].reset(); })) return;
    const auto edit = [&](auto change) {
      return attempt([&](Script& script) {
        std::vector<Node>& nodes = script.initial[p]->nodes;
        change(nodes);
        Views views;
        nodes = views.listed(views.from_list(nodes));
      });
    };
    if (script_.initial[p]->nodes.empty()) return;
    if (edit([](std::vector<Node>& nodes) { nodes.resize(nodes.back().parent + 1); })) return;
    for (std::size_t v = script_.initial[p]->nodes.size(); v-- > 0;) {
      for (std::size_t k = 0; k < script_.initial[p]->nodes[v].red.size(); ++k) {
        if (edit([&](std::vector<Node>& nodes) { nodes[v].red.erase(nodes[v].red.begin() + k); })) return;
      }
    }
  }

  const Question& question_;
  Context& context_;
  Script script_;
  RunViolation violation_;
  std::int64_t allowance_ = shrinking_allowance;
  bool changed_ = false;
};

}  // namespace

bool is_protocol(const Claim& claim) { return claim.subject->is_protocol(); }

const Setup& setup_of(const Question& question) { return question.subject<Execution>()->setup(); }

void refuse_idle_question(const Question& question) {
  const Setup& setup = setup_of(question);
  if (setup.connected_steps_only && question.model.tau > 1) {
    throw InputError(question.claim->name +
                     " is about networks that are connected at every step; leave out --tau");
  }
  if (setup.agreement || !setup.has_usual_task() || question.model.distinct_inputs ||
      setup.counts(question.model) || question.model.inputs > 1)
    return;
  throw InputError(question.claim->name +
                   ": without leaders, or with n known, the task is the mean input, which is trivial with "
                   "one input value; add --inputs 2");
}

std::string describe_runs(const Question& question) {
  const Setup& setup = setup_of(question);
  const Specification& specification = setup.specification;
  std::string text = specification.goal             ? "the task is to reach the goal and keep it; "
                     : !specification.outputs       ? ""
                     : setup.agreement              ? "the task is to agree; "
                     : setup.problem                ? "the task is to output " + setup.problem->name + "; "
                     : setup.counts(question.model) ? "the task is to output n; "
                                                    : "the task is to output the mean input; ";
  if (specification.invariant) text += "the invariant must always hold; ";
  if (specification.starts) text += "each agent may take any of its starts; ";
  if (question.claim->source == Source::reconstruction)
    text += "the verdict is about our reconstruction of the protocol; ";
  return text + describe(setup.adversary.in(question.model), question.model);
}

Horizon horizon_for(const Question& question, const Settings& settings) {
  const std::string& formula = setup_of(question).horizon;
  if (formula.empty()) return {question, settings};
  return {question, settings, evaluate_bound(formula, question.n, question.model)};
}

Witness shrunk_witness(const Question& question, Script script, RunViolation violation, Context& context) {
  return ScriptShrinker(question, std::move(script), violation, context).run();
}

}  // namespace histree::protocols
