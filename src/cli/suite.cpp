#include "campaign/running/suite.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/options.hpp"
#include "campaign/store/ledger.hpp"
#include "campaign/store/output_folder.hpp"
#include "campaign/store/standing.hpp"
#include "cli/common.hpp"
#include "cli/pages.hpp"
#include "render/text/screen.hpp"
#include "render/text/summary.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/progress.hpp"

namespace histree {
namespace {

constexpr double default_night = 3600;
constexpr int most_records_listed = 20;

/// A suite's results, held against each other and against the ledger.
struct Review {
  std::vector<Result> results;
  Comparison comparison;
  std::vector<std::string> disagreements;
  /// The least of each series that the ledger does not know.
  std::vector<Result> counterexamples;
};

/// An inconclusive sample supports no verdict, and its run may be too long to replay in every suite.
std::vector<Result> without_inconclusive_samples(std::vector<Result> ledger) {
  std::erase_if(
      ledger, [](const Result& entry) { return entry.sampled() && entry.verdict == Verdict::inconclusive; });
  return ledger;
}

Review review_of(const std::vector<Result>& results, const std::vector<Result>& ledger) {
  Review review{results, compare(results, ledger), disagreements(results)};
  for (const std::string& sentence : flawed_entries(without_inconclusive_samples(ledger)))
    review.comparison.regressions.push_back(sentence);
  for (const Series& series : all_series(results)) {
    const Result* least = series.counterexample();
    if (least != nullptr && refutes_anew(*least, ledger)) review.counterexamples.push_back(*least);
  }
  return review;
}

ExitCode review_code(const Review& review) {
  if (!review.disagreements.empty()) return ExitCode::internal_fault;
  const auto genuine = [](const Result& result) { return !is_planted_fault(result.claim); };
  if (!review.comparison.regressions.empty() || std::ranges::any_of(review.counterexamples, genuine))
    return ExitCode::refuted;
  const bool stopped =
      std::ranges::any_of(review.results, [](const Result& result) { return !result.stopped.empty(); });
  return stopped || review.comparison.count(Standing::unfinished) > 0 ? ExitCode::inconclusive
                                                                      : ExitCode::success;
}

/// What is new or wrong. If it has to be `terse`, records are only counted and witnesses left out.
std::string review_text(const Review& review, const std::string& ledger, bool terse) {
  const Comparison& comparison = review.comparison;
  std::string text;
  for (const Result& result : review.counterexamples) {
    if (is_planted_fault(result.claim)) continue;
    const Witness* witness = result.counterexample();
    text += fmt::format("New counterexample to {}. {}", question_text(result),
                        terse                ? "--all shows it.\n"
                        : witness != nullptr ? witness_text(*witness)
                                             : refutation_text(result));
  }
  const int records = comparison.count(Standing::record) + comparison.count(Standing::counterexample);
  for (std::size_t i = 0; i < review.results.size() && !terse && records <= most_records_listed; ++i) {
    if (comparison.standings[i] == Standing::record) text += "New record: " + result_line(review.results[i]);
  }
  for (const std::string& sentence : comparison.regressions) text += "REGRESSION: " + sentence + '\n';
  for (const std::string& sentence : review.disagreements) text += "ENGINES DISAGREE: " + sentence + '\n';
  return text + fmt::format("{} checks against {}: {} agree, {} new, {} differ, {} unfinished.\n",
                            review.results.size(), ledger, comparison.count(Standing::agrees), records,
                            comparison.count(Standing::differs), comparison.count(Standing::unfinished));
}

std::set<std::string> parse_claims(std::string list) {
  std::ranges::replace(list, ',', ' ');
  const std::vector<std::string> names = split_words(list);
  if (names.empty()) throw InputError("name one or more claims");
  return {names.begin(), names.end()};
}

ExitCode run_suite(Call& call) {
  Request all;
  std::set<std::string> only;
  std::optional<std::string> named, out, state;
  bool update = false;
  bool everything = false;
  bool same_rules = false;
  call.parse(
      Options{{"--only", "CLAIM,...", "leave out all other claims", into(only, parse_claims)},
              {"--all", "", "print every result, with the probes and planted faults", into(everything)},
              ledger_option(named),
              {"--update", "", "enter new records in the ledger; an entry that differs stays", into(update)},
              out_option(out),
              {"--threads", "K", "by default, all processors", into(all.settings.threads)},
              {"--seed", "S", "for the random engine, in lines that give none",
               into(all.settings.seed, parse_whole<std::int64_t>)},
              state_option(state),
              same_rules_option(same_rules)} +
      limit_options(all.limits));
  if (call.operands.size() != 1) throw InputError("name one suite: quick, nightly or a file of your own");
  const std::string& name = call.operands[0];
  if (name == "nightly" && !all.limits.seconds) all.limits.seconds = default_night;
  Runner runner(all.limits);
  const std::vector<Ladder> ladders = plan_suite(name, only, all.settings);
  const auto folder = update ? ledger_to_update(named) : find_ledger(named);
  std::vector<Result> ledger = update   ? ledger_before_update(named)
                               : folder ? load_ledger(*folder)
                                        : std::vector<Result>{};
  if (!only.empty()) std::erase_if(ledger, [&](const Result& entry) { return !only.contains(entry.claim); });
  if (out) require_writable(*out);
  if (state) runner.state.emplace(*state, same_rules);
  catch_interrupts();
  outlive_reader();

  // Those who chose the checks themselves want to see each of them.
  const bool whole = (name == "quick" || name == "nightly") && only.empty();
  const bool terse = name == "quick" && whole && !everything && !call.json;
  if (terse) keep_progress_out_of_logs();
  const auto log = [&](const Result& result) {
    if (!terse) log_if_long(result);
  };
  const Review review = review_of(climb(ladders, ledger, runner, log), ledger);
  Json report = compared_report(review.results, review.comparison);
  report["disagreements"] = review.disagreements;
  if (!call.json) {
    if (everything || !whole) output_stream() << summary_text(review.results, wants_colour());
    if (whole) output_stream() << screen_text(review.results, ledger, wants_colour());
    output_stream() << for_terminal(
        review_text(review, folder ? "the ledger in " + folder->string() : "an empty ledger", terse));
  }
  deliver(call, out, review.results, report);
  if (update && review.disagreements.empty()) update_ledger(named, review.results, false);
  if (update && !review.disagreements.empty())
    note_stream() << "The ledger is left as it was, because engines disagree.\n";
  // What took a night to find is kept even if nobody named a place for it.
  if (name != "quick" && !update && !out) {
    for (const Result& result : review.counterexamples) {
      if (const Witness* witness = result.counterexample())
        note_stream() << fmt::format("Logged {}\n",
                                     log_counterexample(ledger_to_update(named), *witness).string());
    }
    if (!review.counterexamples.empty()) write_index(ledger_to_update(named));
  }
  runner.rethrow();
  return review_code(review);
}

const Register<Command> suite_command(
    {{.name = "suite",
      .summary = "Run a set of checks, and compare the results with the ledger",
      .operands = "quick|nightly|FILE",
      .examples = {"histree suite quick", "histree suite quick --all",
                   "histree suite nightly --time-limit 8h --state saved --out night",
                   "histree suite mine.txt --ledger my-bounds --update"}},
     run_suite});

}  // namespace
}  // namespace histree
