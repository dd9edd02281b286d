#include "engines/smt/solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "support/files.hpp"
#include "verify/severity.hpp"

namespace histree::smt {

Solver::Solver(Context& context, std::string title, std::string topic)
    : context_(context), title_(std::move(title)), topic_(std::move(topic)), z3_(context.budget) {
  if (context.checkpoint == nullptr) return;
  context.checkpoint->read("queries", [&](const std::string& record) {
    const std::size_t end = record.find('\n');
    journal_[record.substr(0, end)] = record.substr(end + 1);
  });
}

std::optional<Values> Solver::solve(const std::string& name, const std::string& meaning,
                                    const std::string& script) {
  const auto export_as = [&](const std::string& status) {
    if (context_.settings.export_folder.empty()) return;
    write_file(
        std::filesystem::path(context_.settings.export_folder) / fmt::format("{}-{}.smt2", title_, name),
        fmt::format("; {}\n; {}\n(set-info :smt-lib-version 2.6)\n(set-info :status {})\n{}(check-sat)\n",
                    topic_, meaning, status, script));
  };
  const auto show_progress = [&] {
    if (!context_.progress.due()) return;
    context_.progress.show(
        fmt::format("query {} ({})", counts_["sat queries"] + counts_["unsat queries"] + 1, name));
  };
  // The name identifies the query. The hash only guards against a saved answer to another encoding of it.
  const std::string key = fmt::format("{} {}", name, std::hash<std::string>()(script));
  std::string reply;
  if (const auto saved = journal_.find(key); saved != journal_.end()) {
    reply = saved->second;
  } else {
    export_as("unknown");
    show_progress();
    reply = z3_.check(script, conflicts_capped_ ? 30'000 : 0, show_progress);
    if (context_.checkpoint != nullptr) context_.checkpoint->append("queries", key + "\n" + reply);
  }

  std::istringstream lines(reply);
  std::string status;
  std::getline(lines, status);
  export_as(status);
  ++counts_[status + " queries"];
  if (status == "unsat") return {};
  Values values;
  for (std::string variable; lines >> variable >> std::ws;) std::getline(lines, values[variable]);
  return values;
}

Verification::Verification(const Question& asked, Context& context)
    : question(asked),
      solver(context, fmt::format("{}-n{}", asked.claim->name, asked.n),
             fmt::format("{}, n = {}: {}", asked.claim->name, asked.n, describe(asked.model))) {}

void Verification::report(Witness witness) {
  if (!more_severe(witness, witness_)) return;
  witness_ = std::move(witness);
  // Once the claim is refuted, further queries only sharpen the worst time, so hard ones may be given up.
  solver.cap_conflicts(refuted());
}

bool Verification::refuted() const { return witness_ && question.bound && witness_->time >= *question.bound; }

int Verification::falsify(const std::function<std::optional<Witness>(int time)>& find) {
  constexpr int surely_provable = 6;
  if (question.n <= surely_provable) return 0;
  const std::int64_t bound = question.bound.value_or(0);
  const auto aim = std::min<std::int64_t>({bound, solver.horizon().value_or(bound), 3 * question.n});
  int reached = 0;
  for (bool jumping = true; within_horizon(reached);) {
    const int time = reached + (jumping ? std::max<int>(0, (aim - reached) / 2) : 0);
    std::optional<Witness> witness;
    try {
      solver.cap_conflicts(true);
      witness = find(time);
    } catch (const Undecided&) {
      if (solver.budget().spent()) throw;
    }
    if (witness) {
      report(std::move(*witness));
      reached = time + 1;
    } else if (time > reached) {
      jumping = false;
    } else {
      break;
    }
  }
  solver.cap_conflicts(refuted());
  return reached;
}

Finding Verification::run(const Question& question, Context& context,
                          const std::function<bool(Verification&)>& method) {
  Verification verification(question, context);
  Finding finding{.coverage = Coverage::all()};
  try {
    finding.complete = method(verification);
    if (!finding.complete) {
      finding.note = "failures after the horizon are not ruled out";
      finding.coverage.up_to_time = context.settings.horizon;
    }
  } catch (const Undecided& stop) {
    finding.note = fmt::format("stopped: {}", stop.what());
  }
  finding.witness = std::move(verification.witness_);
  finding.explored = verification.solver.counts();
  return finding;
}

std::optional<std::string> common_objection(const Question& question) {
  constexpr int most_agents = 30;
  const Model& model = question.model;
  if (model.tau > 1) return "it encodes only networks in which every step is connected, not --tau";
  if (model.diameter) return "it does not encode a bound on the dynamic diameter";
  if (model.varying_inputs) return "it does not encode varying inputs";
  if (question.n + model.rivals > most_agents)
    return fmt::format("it takes networks of up to {} agents", most_agents);
  return {};
}

}  // namespace histree::smt
