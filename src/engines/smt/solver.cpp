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
  // The hash only turns away answers to another encoding of the query with this name.
  const std::string key = fmt::format("{} {}", name, std::hash<std::string>()(script));
  std::string reply;
  if (const auto saved = journal_.find(key); saved != journal_.end()) {
    reply = saved->second;
  } else {
    export_as("unknown");
    show_progress();
    reply = z3_.check(script, limited_ ? 30'000 : 0, show_progress);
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

Inquiry::Inquiry(const Question& asked, Context& context)
    : question(asked),
      solver(context, fmt::format("{}-n{}", asked.claim->name, asked.n),
             fmt::format("{}, n = {}: {}", asked.claim->name, asked.n, describe(asked.model))) {}

void Inquiry::report(Witness witness) {
  if (!more_severe(witness, witness_)) return;
  witness_ = std::move(witness);
  // Once the verdict is certain, the exact worst time is not worth an endless wait.
  solver.limit_effort(refuted());
}

bool Inquiry::refuted() const { return witness_ && question.bound && witness_->time >= *question.bound; }

int Inquiry::hunt(const std::function<std::optional<Witness>(int time)>& find) {
  constexpr int surely_provable = 6;
  if (question.n <= surely_provable) return 0;
  const std::int64_t bound = question.bound.value_or(0);
  const auto aim = std::min<std::int64_t>({bound, solver.horizon().value_or(bound), 3 * question.n});
  int reached = 0;
  for (bool striding = true; within_horizon(reached);) {
    const int time = reached + (striding ? std::max<int>(0, (aim - reached) / 2) : 0);
    std::optional<Witness> witness;
    try {
      solver.limit_effort(true);
      witness = find(time);
    } catch (const Undecided&) {
      if (solver.budget().spent()) throw;
    }
    if (witness) {
      report(std::move(*witness));
      reached = time + 1;
    } else if (time > reached) {
      striding = false;
    } else {
      break;
    }
  }
  solver.limit_effort(refuted());
  return reached;
}

Finding Inquiry::run(const Question& question, Context& context,
                     const std::function<bool(Inquiry&)>& method) {
  Inquiry inquiry(question, context);
  Finding finding{.coverage = Coverage::all()};
  try {
    finding.complete = method(inquiry);
    if (!finding.complete) {
      finding.note = "failures after the horizon are not ruled out";
      finding.coverage.up_to_time = context.settings.horizon;
    }
  } catch (const Undecided& stop) {
    finding.note = fmt::format("stopped: {}", stop.what());
  }
  finding.witness = std::move(inquiry.witness_);
  finding.explored = inquiry.solver.counts();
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
