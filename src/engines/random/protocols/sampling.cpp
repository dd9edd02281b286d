// The random engine for protocols. Case k depends on the seed and on k alone, so a saved count resumes it.
#include <fmt/format.h>

#include <limits>
#include <sstream>

#include "engines/core/buffered_journal.hpp"
#include "engines/core/scripts.hpp"
#include "engines/random/climb.hpp"
#include "engines/random/protocols/random_script.hpp"
#include "verify/severity.hpp"

namespace histree::protocols {
namespace {

constexpr std::uint64_t default_scripts = 200;

class ScriptSampler {
 public:
  ScriptSampler(const Question& question, Context& context)
      : question_(question),
        context_(context),
        setup_(setup_of(question)),
        horizon_(horizon_for(question, context.settings).least()) {}

  Finding run() {
    const bool timed = context_.budget.seconds_left().has_value();
    const std::uint64_t last =
        context_.settings.cases.value_or(timed ? std::numeric_limits<std::uint64_t>::max() : default_scripts);
    const Budget default_budget(timed || context_.settings.cases ? std::nullopt
                                                                 : std::optional(default_sampling_seconds));
    if (!within(context_.budget, case_grace_seconds, [this] { resume(); })) throw BudgetSpent();
    while (done_ < last && !refuted() && !context_.budget.spent() && !default_budget.spent()) {
      // A run keeps every state that it meets, so even a short grace could take it far past a memory limit.
      if (!within(context_.budget, 0, [&] { try_case(done_ + 1); })) break;
      ++done_;
      if (context_.progress.due()) {
        context_.progress.show(fmt::format("seed {}, {} cases, worst so far {}", context_.settings.seed,
                                           done_, worst_ ? worst_->time + 1 : 0));
      }
      journal_.mark();
    }
    journal_.save();
    return finding(done_ < last);
  }

 private:
  void try_case(std::uint64_t number) {
    Simulator simulator(setup_, question_.model, question_.n, Simulator::Purpose::sampling);
    Script script = random_script(simulator.protocol(), simulator.powers(), question_.model, question_.n,
                                  horizon_, context_.settings.seed, number);
    const auto violation = simulator.most_severe(script, horizon_);
    for (const auto& [name, value] : simulator.sizes()) measures_[name] = std::max(measures_[name], value);
    for (const auto& [name, value] : simulator.most()) keep_greatest(most_, name, value);
    if (!more_severe(violation, worst_)) return;
    worst_ = violation;
    worst_script_ = std::move(script);
    worst_case_ = number;
  }

  bool refuted() const { return worst_ && question_.refuted_by(worst_->failure, worst_->time); }

  std::string record() const {
    std::string text = fmt::format("{} {}", done_, worst_case_);
    for (const auto& [name, value] : measures_) text += fmt::format(" {} {}", name, value);
    // A user's measure may have any name, even one with spaces, so it is stored by its place in the list.
    const std::vector<std::string>& own = setup_.specification.measures;
    for (std::size_t place = 0; place < own.size(); ++place) {
      if (most_.contains(own[place])) text += fmt::format(" {} {}", place, most_.at(own[place]).text);
    }
    return text;
  }

  void resume() {
    std::istringstream words(journal_.last());
    std::uint64_t most_severe = 0;
    words >> done_ >> most_severe;
    const std::vector<std::string>& own = setup_.specification.measures;
    for (std::string name, value; words >> name;) {
      if (name.starts_with("most_")) {
        words >> measures_[name];
      } else if (std::size_t place = 0;
                 words >> value && std::istringstream(name) >> place && place < own.size()) {
        most_.emplace(own[place], Value(value));
      }
    }
    if (most_severe > 0) try_case(most_severe);
  }

  Finding finding(bool cut_short) {
    Finding found{.coverage = {.networks = Coverage::Networks::sample,
                               .count = done_,
                               .up_to_time = horizon_,
                               .terms = {describe_runs(question_)}},
                  .explored = measures_,
                  .most = most_};
    if (setup_.adversary.clock != Clock::steps)
      found.coverage.terms.push_back(fmt::format("runs end at step {}", horizon_));
    found.explored["cases"] = done_;
    found.note = why_sampling_ended(refuted(), context_.budget, cut_short);
    if (measures_["most_nodes"] > 0)
      found.note += fmt::format("; states held at most {} nodes", measures_["most_nodes"]);
    if (measures_.contains("most_bits"))
      found.note += fmt::format(", and messages at most {} bits", measures_["most_bits"]);
    if (!worst_) return found;
    found.note += fmt::format("; the witness comes from case {}", worst_case_);
    if (worst_->failure == Failure::late && worst_->step == horizon_)
      found.note += ", which has not settled within the horizon";
    found.witness = shrunk_witness(question_, worst_script_, *worst_, context_);
    return found;
  }

  const Question& question_;
  Context& context_;
  const Setup& setup_;
  int horizon_;
  std::uint64_t done_ = 0;
  std::map<std::string, std::uint64_t> measures_;
  std::map<std::string, Value> most_;
  std::optional<RunViolation> worst_;
  Script worst_script_;
  std::uint64_t worst_case_ = 0;
  BufferedJournal journal_{context_.checkpoint, "scripts", [this] { return record(); }};
};

const Register<Method> scripts_method({
    .engine = "random",
    .name = "scripts",
    .serves = is_protocol,
    .objection = [](const Question& question) -> std::optional<std::string> {
      refuse_idle_question(question);
      if (question.n <= most_agents) return {};
      return fmt::format("protocols are sampled on at most {} agents", most_agents);
    },
    .solve = [](const Question& question,
                Context& context) { return ScriptSampler(question, context).run(); },
    .honours = Honours::all(),
});

}  // namespace
}  // namespace histree::protocols
