#include "campaign/store/standing.hpp"

#include <fmt/format.h>

#include <array>
#include <limits>
#include <nlohmann/json.hpp>

#include "campaign/credibility.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/ledger.hpp"

namespace histree {
namespace {

/// The ledger has one entry for each of these.
bool same_entry(const Result& a, const Result& b) {
  return a.n == b.n && same_series(a, b) && a.engine == b.engine && a.horizon == b.horizon;
}

/// Whether the result's worst case shows by this time.
bool shown_by(const Result& result, int time) {
  return result.witness && result.witness->time <= time &&
         (result.worst || result.witness->failure == Failure::wrong);
}

bool contradict(const Result& a, const Result& b) {
  if (!same_question(a, b) || a.revision != b.revision) return false;
  const bool alike = same_entry(a, b) && a.coverage.up_to_time == b.coverage.up_to_time;
  const auto missed = [&](const Result& full, const Result& other) {
    const bool all_networks = full.coverage.networks == Coverage::Networks::all && !full.shard;
    return full.complete && exceeds(other, full) &&
           (alike || full.exact() ||
            (all_networks && shown_by(other, full.coverage.up_to_time.value_or(-1))));
  };
  return missed(a, b) || missed(b, a) ||
         (alike && (a.bound != b.bound || (a.complete && b.complete && a.verdict != b.verdict)));
}

std::string finding_text(const Result& result) {
  return fmt::format("worst time {}{} by {} ({})", result.exact() || !result.worst ? "" : "at least ",
                     worst_text(result), result.engine, verdict_text(result));
}

/// The times for which the result is complete: none, some or all.
int reach_of(const Result& result) {
  return result.complete ? result.coverage.up_to_time.value_or(std::numeric_limits<int>::max()) : -1;
}

/// For a result that contradicts no entry.
Standing progress_of(const Result& result, const std::vector<Result>& ledger) {
  const bool refuted = result.verdict == Verdict::refuted;
  if (refutes_anew(result, ledger)) return Standing::counterexample;
  if (!result.stopped.empty()) return Standing::unfinished;
  const auto entry =
      std::ranges::find_if(ledger, [&](const Result& other) { return same_entry(other, result); });
  if (entry == ledger.end() || result.revision > entry->revision || exceeds(result, *entry) ||
      reach_of(result) > reach_of(*entry))
    return Standing::record;
  const bool weaker = reach_of(result) < reach_of(*entry) || (entry->verdict == Verdict::refuted && !refuted);
  return weaker ? Standing::unfinished : Standing::agrees;
}

}  // namespace

std::string name_of(Standing standing) {
  return std::array{"agrees", "record", "counterexample", "differs",
                    "unfinished"}[static_cast<int>(standing)];
}

Comparison compare(const std::vector<Result>& results, const std::vector<Result>& ledger) {
  Comparison comparison;
  for (const Result& result : results) {
    const auto other =
        std::ranges::find_if(ledger, [&](const Result& entry) { return contradict(entry, result); });
    comparison.standings.push_back(other == ledger.end() ? progress_of(result, ledger) : Standing::differs);
    if (other == ledger.end()) continue;
    comparison.regressions.push_back(fmt::format("{}: found {}, but the ledger has {}", question_text(result),
                                                 finding_text(result), finding_text(*other)));
  }
  return comparison;
}

Json compared_report(const std::vector<Result>& results, const Comparison& comparison) {
  Json report = report_json(results);
  for (std::size_t i = 0; i < results.size(); ++i)
    report["results"][i]["ledger"] = name_of(comparison.standings[i]);
  report["regressions"] = comparison.regressions;
  return report;
}

bool refutes_anew(const Result& result, const std::vector<Result>& ledger) {
  return result.verdict == Verdict::refuted && std::ranges::none_of(ledger, [&](const Result& entry) {
           return entry.verdict == Verdict::refuted && entry.n <= result.n && same_series(entry, result);
         });
}

std::vector<std::string> disagreements(const std::vector<Result>& results) {
  std::vector<std::string> sentences;
  for (auto a = results.begin(); a != results.end(); ++a) {
    for (auto b = a + 1; b != results.end(); ++b) {
      if (contradict(*a, *b))
        sentences.push_back(
            fmt::format("{}: {}, but {}", question_text(*a), finding_text(*a), finding_text(*b)));
    }
  }
  return sentences;
}

std::vector<std::string> flawed_entries(const std::vector<Result>& ledger) {
  std::vector<std::string> sentences;
  for (const Result& entry : ledger) {
    const auto flaw = known_claim(entry.claim) != nullptr ? flaw_in(entry) : std::nullopt;
    if (flaw)
      sentences.push_back(
          fmt::format("the ledger's entry for {} by {}: {}", question_text(entry), entry.engine, *flaw));
  }
  return sentences;
}

int enter(const std::vector<Result>& results, bool replace, std::vector<Result>& ledger) {
  int entered = 0;
  for (const Result& result : results) {
    const auto contradicted = [&](const Result& entry) { return contradict(entry, result); };
    if (replace) {
      std::erase_if(ledger, [&](const Result& entry) {
        return contradicted(entry) || (same_entry(entry, result) && flaw_in(entry));
      });
    }
    if (std::ranges::any_of(ledger, contradicted)) continue;
    const Standing standing = progress_of(result, ledger);
    if (standing == Standing::agrees || standing == Standing::unfinished) continue;
    std::erase_if(ledger, [&](const Result& entry) { return same_entry(entry, result); });
    ledger.push_back(result);
    ++entered;
  }
  sort_entries(ledger);
  // Engines that found the same worst case share the witness of the first.
  for (std::size_t i = 1; i < ledger.size(); ++i) {
    const Result& before = ledger[i - 1];
    if (before.witness && before.worst && before.worst == ledger[i].worst && before.n == ledger[i].n &&
        same_series(before, ledger[i])) {
      ledger[i].witness = before.witness;
    }
  }
  return entered;
}

}  // namespace histree
