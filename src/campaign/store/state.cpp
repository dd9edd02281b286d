#include "campaign/store/state.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "campaign/build.hpp"
#include "campaign/result_json.hpp"
#include "campaign/store/output_folder.hpp"
#include "engines/core/all_networks.hpp"
#include "network/formats.hpp"
#include "support/error.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

/// The model as the first releases worded it, which called a directed one just "connected".
std::string lasting_words(const Model& model) {
  const std::string added = "strongly ";
  std::string text = describe(model);
  for (std::size_t at = 0; (at = text.find(", " + added)) < text.find(", shape ");)
    text.erase(at + 2, added.size());
  return text;
}

/// The job in words. Saved work is found by them, so they must stay as they are.
std::string settings_text(const Job& job) {
  const auto& [question, formula, method, settings, audited_ahead] = job;
  std::string text = fmt::format("{} at n = {} ({}), bound '{}', {} by {}", question.claim->name, question.n,
                                 lasting_words(question.model), formula, method->engine, method->name);
  if (method->format > 1) text += fmt::format(" (format {})", method->format);
  if (method->engine == "random") text += fmt::format(", seed {}", settings.seed);
  if (settings.cases) text += fmt::format(", {} cases", *settings.cases);
  if (settings.horizon) text += fmt::format(", horizon {}", *settings.horizon);
  if (settings.shard.count > 1) text += fmt::format(", {} shards", settings.shard.count);
  return text;
}

/// The first release left out the tau of a disconnected model.
std::string former_settings_text(Job job) {
  if (job.question.model.disconnected) job.question.model.tau = 1;
  return settings_text(job);
}

/// All that a job's work depends on, but for the shard's index. A user's rules are known by the build alone.
std::string identity_of(const Job& job, int revision) {
  const Claim& claim = *job.question.claim;
  return fmt::format("{}\n{}\n{}",
                     is_built_in(claim) ? fmt::format("revision {}", revision) : build_of(claim),
                     settings_text(job), to_json(job.question.model).dump()) +
         shape_fingerprint(job.question.n + job.question.model.rivals, job.question.model);
}

/// MurmurHash64A, as the first release had it from libstdc++. No standard library promises to keep its hash.
std::uint64_t lasting_hash(std::string_view text) {
  constexpr std::uint64_t odd = 0xc6a4a7935bd1e995;
  const auto folded = [](std::uint64_t bits) { return bits ^ (bits >> 47); };
  std::uint64_t hash = 0xc70f6907 ^ (text.size() * odd);
  for (std::size_t start = 0; start < text.size(); start += 8) {
    const std::string_view block = text.substr(start, 8);
    std::uint64_t word = 0;
    for (std::size_t i = block.size(); i-- > 0;) word = word << 8 | static_cast<unsigned char>(block[i]);
    hash = (hash ^ (block.size() == 8 ? folded(word * odd) * odd : word)) * odd;
  }
  return folded(folded(hash) * odd);
}

std::string folder_name(const Job& job, const std::string& identity) {
  return fmt::format("{:.100}-n{}-{:016x}", file_name_part(job.question.claim->name), job.question.n,
                     lasting_hash(identity));
}

/// A later release may answer the same question by another method.
std::string without_method(std::string purpose) {
  const std::size_t start = purpose.rfind(" by ");
  return start == std::string::npos ? purpose : purpose.erase(start, purpose.find(',', start) - start);
}

const std::string suite_purpose = "suites";
const std::string earlier_build = "earlier: ";

}  // namespace

State::State(std::filesystem::path folder, const std::vector<Job>& jobs) : folder_(std::move(folder)) {
  std::vector<std::string> purposes(jobs.size());
  std::ranges::transform(jobs, purposes.begin(), former_settings_text);
  const auto users =
      std::ranges::find_if(jobs, [](const Job& job) { return !is_built_in(*job.question.claim); });
  take(jobs.at(0).settings.shard, purposes, users == jobs.end() ? nullptr : users->question.claim);
}

State::State(std::filesystem::path folder) : folder_(std::move(folder)) {
  take({}, {suite_purpose}, nullptr);
}

void State::take(const Shard& shard, const std::vector<std::string>& purposes, const Claim* users) {
  const std::string own_build = users != nullptr ? build_of(*users) : this_build();
  require_writable(folder_);
  if (!lock_.emplace(folder_ / fmt::format("shard-{}.lock", shard.index)).try_lock()) {
    throw InputError(fmt::format(
        "{}: this state is in use by another process. Wait for it to end, or name another folder.",
        folder_.string()));
  }
  FileLock turn(folder_ / "settings.lock");
  if (!turn.lock(interrupted)) throw InputError("interrupted");

  // The first line names the last build. Each further line names an earlier one, or a use of the state.
  Journal settings(folder_ / "settings.state", "settings");
  const std::optional<std::string> before = settings.load();
  std::istringstream lines(before.value_or(own_build));
  std::string build;
  std::getline(lines, build);
  builds_ = {build};
  std::set<std::string> known;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(earlier_build)) {
      builds_.insert(line.substr(earlier_build.size()));
    } else {
      known.insert(line);
    }
  }

  if (before &&
      std::ranges::find_first_of(purposes, known, {}, without_method, without_method) == purposes.end()) {
    throw InputError(fmt::format(
        "{}: this state was saved under other settings. Name another folder, or remove this one.\n"
        "  saved for: {}\n  asked for: {}",
        folder_.string(), known.empty() ? "" : *known.begin(), purposes[0]));
  }
  if (build != own_build && users != nullptr) {
    throw InputError(fmt::format(
        "{}: this state was saved by another build of the program or script ({}; this is {}), in which your "
        "claim may have had other rules. Resume with that build, or name another folder.",
        folder_.string(), build, own_build));
  }
  known.insert(purposes.begin(), purposes.end());
  std::string after = own_build;
  for (const std::string& purpose : known) after += '\n' + purpose;
  for (const std::string& other : builds_) {
    if (other != own_build) after += fmt::format("\n{}{}", earlier_build, other);
  }
  if (after != before) settings.store(after);
}

JobState::JobState(const State& state, const Job& job, bool quiet) : shard_(job.settings.shard) {
  const auto use = [&](const std::string& identity) {
    identity_ = identity;
    folder_ = state.folder() / folder_name(job, identity);
    return std::filesystem::exists(folder_);
  };
  const Claim& claim = *job.question.claim;
  if (use(identity_of(job, claim.revision)) || !is_built_in(claim)) return;

  bool outdated = false;
  for (int revision = 0; revision < claim.revision; ++revision)
    outdated = use(identity_of(job, revision)) || outdated;
  // The first release tied all work to its build.
  for (const std::string& build : state.builds()) {
    if (!use(build + '\n' + former_settings_text(job))) continue;
    if (claim.revision == 0 && is_of_same_tau(job)) return;
    outdated = claim.revision > 0;
  }
  if (outdated && !quiet) {
    std::cerr << fmt::format(
        "The rules of {} were corrected since its work at n = {} was saved, so that starts over.\n",
        claim.name, job.question.n);
  }
  use(identity_of(job, claim.revision));
}

Job as_begun(const State& state, const Job& job) {
  if (!JobState(state, job, true).is_empty()) return job;
  for (const Method& method : registry<Method>()) {
    Job begun = job;
    begun.method = &method;
    JobState saved(state, begun, true);
    if (saved.is_empty() || method.engine != job.method->engine || !method.serves(*job.question.claim))
      continue;
    if (!saved.saved_result()) {
      std::cerr << fmt::format(
          "{} at n = {} goes on by the method '{}'. In a new folder it would use '{}'.\n",
          job.question.claim->name, job.question.n, method.name, job.method->name);
    }
    return begun;
  }
  return job;
}

/// For work of the first release. Where a model is disconnected, only a bound can use its tau.
bool JobState::is_of_same_tau(const Job& job) {
  if (const auto result = saved_result()) return result->model == job.question.model;
  return !job.question.model.disconnected || job.settings.horizon ||
         job.formula.find("tau") == std::string::npos;
}

Journal JobState::file(const std::string& name) const { return {folder_ / name, identity_ + '\n' + name}; }

std::string JobState::own(const std::string& name) const {
  return fmt::format("shard-{}.{}", shard_.index, name);
}

std::optional<Result> JobState::saved_result() {
  const auto text = file(own("result")).load();
  if (!text) return {};
  return result_from_json(Field::parse({folder_ / own("result"), *text}));
}

void JobState::save_result(const Result& result) {
  file(own("result")).store(pretty(to_json(result)));
  journals_.clear();
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    const std::string name = entry.path().filename();
    const bool ours = shard_.count == 1 || name.starts_with(own(""));
    if (ours && name != own("result")) std::filesystem::remove(entry);
  }
}

void JobState::append(const std::string& journal, const std::string& record) {
  const std::lock_guard guard(mutex_);
  journals_.try_emplace(journal, file(own(journal + ".journal"))).first->second.append(record);
}

void JobState::read(const std::string& journal, const std::function<void(const std::string&)>& visit) {
  // No lock is needed: to a reader, a record that is being written looks cut short.
  file(own(journal + ".journal")).read(visit);
}

}  // namespace histree
