#include "campaign/store/merge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "campaign/build.hpp"
#include "campaign/check.hpp"
#include "campaign/credibility.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "verify/protocols/protocol_simulator.hpp"
#include "verify/severity.hpp"

namespace histree {
namespace {

Shard shard_of(const Reported& part) { return part.result.shard.value_or(Shard{}); }

bool is_of_built_in_rules(const Result& result) {
  const Claim* claim = known_claim(result.claim);
  return claim != nullptr && is_built_in(*claim) && !StepRule(result.model).is_registered();
}

/// What the shards of one check must have in common, beyond the question and a user's rules.
std::string shard_settings(const Reported& part) {
  const Result& result = part.result;
  return fmt::format("{} shard(s), bound '{}', {} by {} (format {}){}{}, revision {}", shard_of(part).count,
                     result.formula, result.engine, result.method, result.method_format,
                     result.seed ? fmt::format(", seed {}", *result.seed) : "",
                     result.horizon ? fmt::format(", horizon {}", *result.horizon) : "", result.revision);
}

void add_trusted(Result& result, const std::string& name) {
  if (std::ranges::count(result.trusted, name) == 0) result.trusted.push_back(name);
}

/// Whether the shards agree in their rules only by the user's word. Without that word they are refused.
bool needs_vouching(const std::vector<const Reported*>& parts, bool same_rules) {
  const Reported& first = *parts[0];
  if (is_of_built_in_rules(first.result)) return false;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string changes = changes_between(first.result.build, parts[i]->result.build);
    if (changes.empty()) continue;
    if (same_rules) return true;
    throw InputError(fmt::format("mismatched shards of {}: {} may be of other rules than {}: {}.\n{}",
                                 question_text(first.result), parts[i]->file, first.file, changes,
                                 how_to_vouch));
  }
  return false;
}

std::string changes_since_shard(const Result& result) {
  const Claim* claim = known_claim(result.claim);
  return result.shard && claim != nullptr ? changes_since(result.build, *claim) : "";
}

/// The least is the one that an unsharded run reports. A late witness without a worst time stands for later
/// ones.
auto witness_order(const Result& result) {
  const auto [kind, degree] = severity(result.witness);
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
      throw InputError(fmt::format("shard {}/{} of {} is repeated, in {} and {}; keep only its newest report",
                                   shard_of(*parts[i]).index, count, question, parts[i - 1]->file,
                                   parts[i]->file));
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
    for (const auto& [name, count] : result.explored) {
      std::uint64_t& total = whole.explored[name];
      total = name.starts_with("most_") ? std::max(total, count) : total + count;
    }
    for (const auto& [name, value] : result.most) protocols::keep_greatest(whole.most, name, value);
    whole.coverage.join(result.coverage);
    for (const std::string& name : result.trusted) add_trusted(whole, name);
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
  if (!whole.stopped.empty() && !whole.complete && !whole.sampled()) whole.coverage.cut_short = true;
  whole.verdict = verdict_of(whole);
  withhold_if_vacuous(whole);
  // A counterexample needs no promise, but that it is the worst one still rests on the saved work.
  if (refuted_without_promises(whole))
    std::erase_if(whole.trusted, [](const std::string& name) { return name != vouched_rules; });
  return whole;
}

}  // namespace

std::vector<Reported> load_reports(const std::vector<std::string>& files, int* empty, bool same_rules) {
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
      if (const std::string changes = changes_since_shard(results[i]); !changes.empty()) {
        if (!same_rules) {
          report["results"].items()[i].fail(fmt::format(
              "this shard may be of other rules: {}.\n{} Otherwise give merge the script as it was checked.",
              changes, how_to_vouch));
        }
        add_trusted(results[i], vouched_rules);
      }
      for (const auto find_flaw : {flaw_in, flaw_in_method}) {
        if (const auto flaw = find_flaw(results[i])) report["results"].items()[i].fail(*flaw);
      }
      all.push_back({file, std::move(results[i])});
    }
  }
  return all;
}

std::vector<Result> merge(const std::vector<Reported>& shards, int empty, bool same_rules) {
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
    if (needs_vouching(parts, same_rules)) add_trusted(results.back(), vouched_rules);
  }
  mark_least_sizes(results);
  return results;
}

}  // namespace histree
