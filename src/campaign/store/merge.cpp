#include "campaign/store/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "campaign/check.hpp"
#include "campaign/credibility.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "verify/gravity.hpp"

namespace histree {
namespace {

Shard shard_of(const Reported& part) { return part.result.shard.value_or(Shard{}); }

/// What the shards of one check must have in common, beyond the question.
std::string shard_settings(const Reported& part) {
  const Result& result = part.result;
  const Claim* claim = known_claim(result.claim);
  const bool built_in =
      claim != nullptr && is_built_in(*claim) && ShapeRule::of(result.model.shape).registered == nullptr;
  return fmt::format("{} shard(s), bound '{}', {} by {} (format {}){}{}, {}", shard_of(part).count,
                     result.formula, result.engine, result.method, result.method_format,
                     result.seed ? fmt::format(", seed {}", *result.seed) : "",
                     result.horizon ? fmt::format(", horizon {}", *result.horizon) : "",
                     built_in       ? fmt::format("revision {}", result.revision)
                     : result.shard ? result.build
                                    : "histree " + result.program_version);
}

bool of_other_rules(const Result& result) {
  const Claim* claim = known_claim(result.claim);
  return result.shard && claim != nullptr && result.build.find(claim->fingerprint) == std::string::npos;
}

/// The least is the one that an unsharded run reports. A late witness without a worst time stands for later
/// ones.
auto witness_order(const Result& result) {
  const auto [kind, degree] = gravity(result.witness);
  return std::tuple(-kind, result.worst.has_value(), -degree, result.rank);
}

/// `parts` is sorted by index.
void require_each_shard_once(const std::vector<const Reported*>& parts, const std::vector<Reported>& all,
                             int empty) {
  const Reported& first = *parts[0];
  const int count = shard_of(first).count;
  const std::string question = question_text(first.result);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (shard_settings(*parts[i]) != shard_settings(first)) {
      throw InputError(fmt::format("mismatched shards of {}:\n  {}: {}\n  {}: {}", question, first.file,
                                   shard_settings(first), parts[i]->file, shard_settings(*parts[i])));
    }
    if (shard_of(*parts[i]) == shard_of(*parts[i - 1])) {
      throw InputError(fmt::format("shard {}/{} of {} is repeated, in {} and {}", shard_of(*parts[i]).index,
                                   count, question, parts[i - 1]->file, parts[i]->file));
    }
  }
  if (std::ssize(parts) + empty >= count) return;
  int missing = 0;
  while (missing < std::ssize(parts) && shard_of(*parts[missing]).index == missing) ++missing;
  std::string message = fmt::format("shard {}/{} of {} is missing", missing, count, question);
  if (const auto more = count - std::ssize(parts) - 1; more > 0)
    message += fmt::format(", and {} more", more);
  const auto other = std::ranges::find_if(all, [&](const Reported& part) {
    return shard_of(part) == Shard{missing, count};
  });
  if (other != all.end())
    message +=
        fmt::format("; {} is mismatched: it has that shard of {}", other->file, question_text(other->result));
  throw InputError(message);
}

Result joined(const std::vector<const Reported*>& parts) {
  Result whole =
      std::ranges::min(parts, {}, [](const Reported* part) { return witness_order(part->result); })->result;
  whole.shard.reset();
  whole.explored.clear();
  whole.seconds = 0;
  whole.coverage = {};
  whole.note = parts[0]->result.note;
  std::vector<int> unfinished;
  for (const Reported* part : parts) {
    const Result& result = part->result;
    whole.complete = whole.complete && result.complete;
    whole.seconds += result.seconds;
    whole.audited = whole.audited || result.audited;
    for (const auto& [name, count] : result.explored) whole.explored[name] += count;
    whole.coverage.join(result.coverage);
    if (result.trusted.size() > whole.trusted.size()) whole.trusted = result.trusted;
    if (result.stopped.empty()) continue;
    whole.stopped = result.stopped;
    unfinished.push_back(shard_of(*part).index);
  }
  const int count = shard_of(*parts[0]).count;
  std::vector<bool> reported(count);
  for (const Reported* part : parts) reported[shard_of(*part).index] = true;
  for (int index = 0; index < count; ++index) {
    if (reported[index]) continue;
    whole.complete = false;
    if (whole.stopped.empty()) whole.stopped = "interrupted";
    unfinished.insert(std::ranges::lower_bound(unfinished, index), index);
  }
  if (!unfinished.empty() && count > 1) {
    whole.note = fmt::format("unfinished shards ({}): {}", whole.stopped, fmt::join(unfinished, ", "));
  }
  if (!whole.stopped.empty() && !whole.sampled()) whole.coverage.cut_short = true;
  whole.verdict = verdict_of(whole);
  withhold_if_vacuous(whole);
  if (whole.counterexample() != nullptr) whole.trusted.clear();
  return whole;
}

}  // namespace

std::vector<Reported> load_reports(const std::vector<std::string>& files, int* empty) {
  std::vector<Reported> all;
  for (const std::string& file : files) {
    Text text = read_text(file);
    if (empty != nullptr && text.content.empty()) {
      ++*empty;
      continue;
    }
    const Field report = Field::parse(std::move(text));
    std::vector<Result> results = report_from_json(report);
    if (results.empty()) report["results"].fail("the report has no result");
    for (std::size_t i = 0; i < results.size(); ++i) {
      for (const auto find_flaw : {flaw_in, flaw_in_method}) {
        if (const auto flaw = find_flaw(results[i])) report["results"].items()[i].fail(*flaw);
      }
      if (of_other_rules(results[i]))
        report["results"].items()[i].fail(
            "this shard is of other rules; give merge the script as it was checked");
      all.push_back({file, std::move(results[i])});
    }
  }
  return all;
}

std::vector<Result> merge(const std::vector<Reported>& shards, int empty) {
  if (shards.empty()) throw InputError("no shard has reported");
  std::vector<std::vector<const Reported*>> checks;
  for (const Reported& part : shards) {
    const auto found = std::ranges::find_if(
        checks, [&](const auto& parts) { return same_question(parts[0]->result, part.result); });
    (found == checks.end() ? checks.emplace_back() : *found).push_back(&part);
  }
  std::vector<Result> results;
  for (auto& parts : checks) {
    std::ranges::stable_sort(parts, {}, [](const Reported* part) { return shard_of(*part).index; });
    require_each_shard_once(parts, shards, empty);
    results.push_back(joined(parts));
  }
  mark_least_sizes(results);
  return results;
}

}  // namespace histree
