#include "engines/enumerate/enumeration.hpp"

#include <fmt/format.h>

#include <cmath>
#include <mutex>
#include <set>
#include <sstream>

#include "engines/core/buffered_journal.hpp"
#include "network/all_networks.hpp"
#include "support/threads.hpp"
#include "verify/lemma.hpp"
#include "verify/severity.hpp"

namespace histree {
namespace {

/// The networks are numbered. A block of consecutive numbers is the unit of work for threads, shards and the
/// journal.
constexpr std::uint64_t block_size = 4096;

/// A failure in the network with this number. Failures are ordered by severity, and a tie goes to the earlier
/// network.
struct NumberedFailure {
  Failure failure;
  int time;
  std::int64_t number;

  bool operator<(const NumberedFailure& other) const {
    return std::pair(severity(*this), -number) < std::pair(severity(other), -other.number);
  }
};

/// Roughly how many networks there are.
double count_networks(const Question& question, int horizon) {
  const Model& model = question.model;
  const double inputs = std::pow(model.inputs, question.n);
  return inputs * std::pow(count_steps(question.n, model), model.is_static ? 1 : horizon) *
         std::pow(inputs, model.varying_inputs ? horizon : 0);
}

/// Before time n − 1 some agent may not have been heard at all, and most false lemmas still look true.
int least_useful_horizon(const Question& question) {
  return static_cast<int>(std::clamp<std::int64_t>(question.bound.value_or(0), question.n - 1, 1000));
}

/// The greatest horizon up to 2n that is quick to search. It is raised to the least useful horizon if the
/// claim has a bound, or if that takes minutes at most.
int default_horizon(const Question& question) {
  const int useful = least_useful_horizon(question);
  const bool asked = question.bound || count_networks(question, useful) <= 3e7;
  int horizon = asked ? useful : 1;
  while (horizon < 2 * question.n &&
         (question.model.is_static || count_networks(question, horizon + 1) <= 3e5))
    ++horizon;
  return horizon;
}

Finding enumerate_for_lemma(const Question& question, Context& context) {
  const int horizon = context.settings.horizon.value_or(default_horizon(question));
  Finding finding = enumerate_networks(question, context, horizon);
  if (finding.complete && !context.settings.horizon && horizon < least_useful_horizon(question)) {
    finding.complete = false;
    finding.note = "too many networks to look as far as time n-1; --horizon T chooses the scope";
  }
  return finding;
}

const Register<Method> enumeration_method({
    .engine = "search",
    .name = "enumeration",
    .shards = true,
    .serves = is_about<Lemma>,
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (count_steps(question.n, question.model) <= 3e6 && count_networks(question, 1) <= 1e10) return {};
      return "there are too many steps to list";
    },
    .solve = enumerate_for_lemma,
    .honours = Honours::all(),
});

/// How many cases a lemma compared and how many it skipped. A lemma that compares none holds vacuously.
struct Cases {
  std::uint64_t compared = 0;
  std::uint64_t skipped = 0;

  template <class Met>
  void add(const Met& met) {
    compared += met.compared;
    skipped += met.skipped;
  }
};

/// The results of the finished blocks. A line of the journal is
/// "BLOCK NETWORKS [FAILURE TIME -NETWORK] [; COMPARED SKIPPED]".
/// The time is negated unless the failure is late.
struct FinishedBlocks {
  std::set<std::uint64_t> finished;
  std::set<std::uint64_t> uncounted;  ///< finished by version 0.1, which kept no cases
  Cases cases;
  std::uint64_t networks = 0;
  std::optional<NumberedFailure> most_severe;

  void add(std::uint64_t block, std::uint64_t count, std::optional<NumberedFailure> failure) {
    finished.insert(block);
    networks += count;
    most_severe = std::max(most_severe, failure);
  }
  void read(const std::string& record) {
    std::istringstream lines(record);
    for (std::string line; std::getline(lines, line);) {
      std::istringstream numbers(line);
      std::uint64_t block = 0;
      std::uint64_t count = 0;
      int kind = 0;
      int time = 0;
      std::int64_t number = 0;
      numbers >> block >> count >> kind >> time >> number;
      const NumberedFailure failure{static_cast<Failure>(kind), std::abs(time), -number};
      add(block, count, numbers ? std::optional(failure) : std::nullopt);
      numbers.clear();
      Cases met;
      if (char mark = 0; !(numbers >> mark >> met.compared >> met.skipped)) uncounted.insert(block);
      cases.add(met);
    }
  }
};

}  // namespace

Finding enumerate_networks(const Question& question, Context& context, int horizon) {
  std::optional<NumberedNetworks> listed;
  if (!within(context.budget, 0.1, [&] { listed.emplace(question.n, question.model, horizon); }))
    return {.note = "stopped: " + context.budget.reason()};
  const NumberedNetworks& networks = *listed;
  const auto observe = [&](const Network& network) {
    return question.claim->subject->observe({network}, question.model, horizon);
  };
  const auto* lemma = question.subject<Lemma>();
  // The network's most severe failure, if it has any. A lemma also counts its cases.
  const auto examine = [&](const Network& network, std::int64_t number, Cases& cases) {
    std::optional<NumberedFailure> most_severe;
    if (lemma == nullptr) {
      if (const auto witness = observe(network)) most_severe = {witness->failure, witness->time, number};
      return most_severe;
    }
    const Examination met = lemma->examine(network, question.model, horizon);
    cases.add(met);
    for (const Violation& violation : met.violations)
      most_severe = std::max(most_severe, {NumberedFailure{violation.failure, violation.time, number}});
    return most_severe;
  };
  const auto end_of = [&](std::uint64_t block) {
    return std::min(networks.size(), (block + 1) * block_size);
  };
  const Shard shard = context.settings.shard;
  const std::uint64_t blocks = networks.size() / block_size + 1;
  FinishedBlocks done;
  BufferedJournal journal(context.checkpoint, "blocks");
  journal.read([&](const std::string& record) { done.read(record); });

  std::mutex mutex;
  const std::set<std::uint64_t> skipped = done.finished;
  std::atomic<std::uint64_t> next = shard.index;
  std::atomic<bool> stopped = false;
  on_threads(context.settings.threads, [&](int) {
    for (std::uint64_t block = 0; (block = next.fetch_add(shard.count)) < blocks;) {
      if (skipped.contains(block)) continue;
      std::uint64_t count = 0;
      Cases cases;
      std::optional<NumberedFailure> most_severe;
      for (std::uint64_t i = block * block_size; i < end_of(block); ++i) {
        if (context.budget.spent()) {
          stopped = true;
          return;
        }
        const auto network = networks.at(i);
        if (!network) continue;
        ++count;
        most_severe = std::max(most_severe, examine(*network, i, cases));
      }
      const std::lock_guard lock(mutex);
      done.add(block, count, most_severe);
      done.cases.add(cases);
      journal.write(fmt::format("{} {}", block, count));
      if (most_severe) {
        const auto [failure, time, number] = *most_severe;
        journal.write(fmt::format(" {} {} {}", static_cast<int>(failure),
                                  failure == Failure::late ? time : -time, -number));
      }
      journal.write(fmt::format(" ; {} {}\n", cases.compared, cases.skipped));
      journal.mark();
      if (context.progress.due()) {
        context.progress.show(fmt::format("{} networks", done.networks),
                              static_cast<double>(block) / static_cast<double>(blocks));
      }
    }
  });
  journal.save();
  // Journals of version 0.1 lack the number of cases. One compared case rules out vacuity, so those blocks
  // run again only until there is one.
  for (const std::uint64_t block : done.uncounted) {
    for (std::uint64_t i = block * block_size;
         lemma != nullptr && done.cases.compared == 0 && i < end_of(block); ++i) {
      if (const auto network = networks.at(i)) examine(*network, i, done.cases);
    }
  }

  Finding finding{.complete = !stopped && networks.all_numbered(),
                  .coverage = {.networks = Coverage::Networks::all,
                               .up_to_time = horizon,
                               .cut_short = stopped || !networks.all_numbered()},
                  .note = stopped ? "stopped: " + context.budget.reason() : "",
                  .explored = {{"networks", done.networks}}};
  if (lemma != nullptr && (done.uncounted.empty() || done.cases.compared == 0))
    finding.coverage.compared = done.cases.compared;
  finding.coverage.skipped = done.cases.skipped;
  if (done.most_severe) {
    const std::uint64_t number = done.most_severe->number;
    finding.witness = observe(networks.at(number).value());
    finding.rank = fmt::format("{:020}", number);
  }
  const bool all_settled =
      !finding.witness || (finding.witness->failure == Failure::late && finding.witness->time < horizon);
  // No audit tests this promise, so a user's lemma holds only as far as it was run.
  if (lemma != nullptr && lemma->stays_settled() && is_built_in(*question.claim) && finding.complete &&
      all_settled) {
    finding.coverage.up_to_time.reset();
    finding.trusted = {"stays_settled"};
    return finding;
  }
  // A run that is still late at the horizon may be late for longer.
  if (question.bound &&
      (horizon < *question.bound || (finding.witness && finding.witness->time == horizon))) {
    finding.complete = false;
    if (finding.note.empty()) finding.note = "a run may still be late after the horizon";
  }
  return finding;
}

}  // namespace histree
