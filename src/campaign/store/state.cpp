#include "campaign/store/state.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>

#include "campaign/build.hpp"
#include "campaign/result_json.hpp"
#include "campaign/store/output_folder.hpp"
#include "network/all_networks.hpp"
#include "network/formats.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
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

std::string question_lines(const Job& job) {
  return fmt::format("\n{}\n{}", settings_text(job), to_json(job.question.model).dump());
}

/// All that a job's work depends on, but for the shard's index. A user's rules are known by the build alone.
std::string identity_of(const Job& job, int revision) {
  const Claim& claim = *job.question.claim;
  return (is_built_in(claim) ? fmt::format("revision {}", revision) : build_of(claim)) + question_lines(job) +
         shape_fingerprint(job.question.n + job.question.model.rivals, job.question.model);
}

bool has_users_rules(const Job& job) {
  return !is_built_in(*job.question.claim) || StepRule(job.question.model).is_registered();
}

/// The identity without the job's question, as changes_between() takes it. Nothing if it is of another.
std::optional<std::string> rules_in(std::string identity, const Job& job) {
  const Claim& claim = *job.question.claim;
  const std::string question = question_lines(job);
  if (is_built_in(claim) && !identity.starts_with(fmt::format("revision {}\n", claim.revision))) return {};
  if (const std::size_t start = identity.find(question); start != std::string::npos)
    return identity.erase(start, question.size());
  // The first release did not spell out the model.
  const std::string former = '\n' + settings_text(job);
  if (!identity.ends_with(former) || job.question.model.disconnected) return {};
  return identity.erase(identity.size() - former.size());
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

std::string folder_prefix(const Job& job) {
  return fmt::format("{:.100}-n{}-", file_name_part(job.question.claim->name), job.question.n);
}

/// The identity of the work in a job's folder, if there is any work.
std::optional<std::string> identity_of_work(const std::filesystem::path& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() != ".journal" && file.extension() != ".result") continue;
    // The last line is the file's own name.
    if (const auto identity = Journal::identity_in(file)) return identity->substr(0, identity->rfind('\n'));
  }
  return {};
}

/// The identities of the job's saved work under any rules, the latest first.
std::vector<std::string> saved_identities(const State& state, const Job& job) {
  std::multimap<std::filesystem::file_time_type, std::string, std::greater<>> by_time;
  for (const auto& entry : std::filesystem::directory_iterator(state.folder())) {
    if (!entry.path().filename().string().starts_with(folder_prefix(job)) || !entry.is_directory()) continue;
    if (const auto identity = identity_of_work(entry); identity && rules_in(*identity, job))
      by_time.emplace(entry.last_write_time(), *identity);
  }
  std::vector<std::string> identities;
  for (const auto& [time, identity] : by_time) identities.push_back(identity);
  return identities;
}

/// The job, and then the same by each other method that a release may have chosen for it.
std::vector<Job> by_each_method(const Job& job) {
  std::vector<Job> jobs = {job};
  for (const Method& method : registry<Method>()) {
    if (&method != job.method && method.engine == job.method->engine && method.serves(*job.question.claim))
      jobs.emplace_back(job).method = &method;
  }
  return jobs;
}

/// Why none of the job's saved work can be used. Empty if some can, or if there is none.
std::string changes_for(const State& state, const Job& job) {
  std::string changes;
  for (const Job& begun : by_each_method(job)) {
    if (saved_identities(state, begun).empty()) continue;
    changes = JobState(state, begun, true).changes();
    if (changes.empty()) break;
  }
  return changes;
}

/// A later release may answer the same question by another method.
std::string without_method(std::string purpose) {
  const std::size_t start = purpose.rfind(" by ");
  return start == std::string::npos ? purpose : purpose.erase(start, purpose.find(',', start) - start);
}

const std::string suite_purpose = "suites";
const std::string earlier_build = "earlier: ";
/// Holds the last rules that a user vouched to be those of the folder's work.
const std::string vouched_file = "vouched.state";

}  // namespace

State::State(std::filesystem::path folder, const std::vector<Job>& jobs, bool same_rules)
    : folder_(std::move(folder)), same_rules_(same_rules) {
  std::vector<std::string> purposes(jobs.size());
  std::ranges::transform(jobs, purposes.begin(), former_settings_text);
  const auto users = std::ranges::find_if(jobs, [](const Job& job) {
    return !is_built_in(*job.question.claim) && job.question.claim->fingerprint.empty();
  });
  take(jobs.at(0).settings.shard, purposes, users == jobs.end() ? nullptr : users->question.claim);
  for (const Job& job : jobs) {
    const std::string changes = has_users_rules(job) ? changes_for(*this, job) : "";
    if (!changes.empty()) refuse_rules(*job.question.claim, changes);
  }
}

State::State(std::filesystem::path folder, bool same_rules)
    : folder_(std::move(folder)), same_rules_(same_rules) {
  take({}, {suite_purpose}, nullptr);
}

void State::refuse_rules(const Claim& claim, const std::string& changes) const {
  throw InputError(
      fmt::format("{}: this state may have been saved under other rules of {}: {}.\n{} Otherwise name "
                  "another folder.",
                  folder_.string(), claim.name, changes, how_to_vouch));
}

void State::take(const Shard& shard, const std::vector<std::string>& purposes, const Claim* users) {
  const std::string& own_build = this_build();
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
  if (build != own_build && users != nullptr && !same_rules_)
    refuse_rules(*users, changes_between(build, own_build));
  known.insert(purposes.begin(), purposes.end());
  std::string after = own_build;
  for (const std::string& purpose : known) after += '\n' + purpose;
  for (const std::string& other : builds_) {
    if (other != own_build) after += fmt::format("\n{}{}", earlier_build, other);
  }
  if (after != before) settings.store(after);
}

JobState::JobState(const State& state, const Job& job, bool quiet)
    : title_(fmt::format("{} at n = {}", job.question.claim->name, job.question.n)),
      shard_(job.settings.shard) {
  if (has_users_rules(job)) {
    find_users_work(state, job);
  } else {
    find_built_in_work(state, job, quiet);
  }
  if (changes_.empty() || quiet) return;
  note_stream() << fmt::format("{} starts over, as its saved work may be of other rules: {}. {}\n", title_,
                               changes_, how_to_vouch);
}

/// Gives whether the folder of that identity exists.
bool JobState::use(const State& state, const Job& job, const std::string& identity) {
  identity_ = identity;
  folder_ = state.folder() / fmt::format("{}{:016x}", folder_prefix(job), lasting_hash(identity));
  return std::filesystem::exists(folder_);
}

void JobState::find_users_work(const State& state, const Job& job) {
  const std::string own_identity = identity_of(job, job.question.claim->revision);
  const std::string present = rules_in(own_identity, job).value_or("");
  const std::vector<std::string> identities = saved_identities(state, job);
  std::string latest_changes;
  for (const std::string& identity : identities) {
    use(state, job, identity);
    const std::string begun = rules_in(identity, job).value_or("");
    const std::string changes = changes_between(file(vouched_file).load().value_or(begun), present);
    if (changes.empty() || changes_between(begun, present).empty()) return;
    if (latest_changes.empty()) latest_changes = changes;
  }
  if (state.same_rules() && !identities.empty()) {
    use(state, job, identities[0]);
    newly_vouched_ = present;
  } else {
    use(state, job, own_identity);
    changes_ = latest_changes;
  }
}

void JobState::find_built_in_work(const State& state, const Job& job, bool quiet) {
  const Claim& claim = *job.question.claim;
  if (use(state, job, identity_of(job, claim.revision))) return;

  bool outdated = false;
  for (int revision = 0; revision < claim.revision; ++revision)
    outdated = use(state, job, identity_of(job, revision)) || outdated;
  // The first release tied all work to its build.
  for (const std::string& build : state.builds()) {
    if (!use(state, job, build + '\n' + former_settings_text(job))) continue;
    if (claim.revision == 0 && is_of_same_tau(job)) return;
    outdated = claim.revision > 0;
  }
  if (outdated && !quiet) {
    note_stream() << fmt::format(
        "The rules of {} were corrected since its work at n = {} was saved, so that starts over.\n",
        claim.name, job.question.n);
  }
  use(state, job, identity_of(job, claim.revision));
}

bool JobState::record_vouching() {
  if (!newly_vouched_.empty()) file(vouched_file).store(newly_vouched_);
  return std::filesystem::exists(folder_ / vouched_file);
}

Job as_begun(const State& state, const Job& job) {
  for (const Job& begun : by_each_method(job)) {
    JobState saved(state, begun, true);
    if (saved.is_empty()) continue;
    if (begun.method != job.method && !saved.saved_result()) {
      note_stream() << fmt::format(
          "{} at n = {} goes on by the method '{}'. In a new folder it would use '{}'.\n",
          job.question.claim->name, job.question.n, begun.method->name, job.method->name);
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
    if (ours && name != own("result") && name != vouched_file) std::filesystem::remove(entry);
  }
}

void JobState::append(const std::string& journal, const std::string& record) {
  const std::lock_guard guard(mutex_);
  has_begun_ = true;
  journals_.try_emplace(journal, file(own(journal + ".journal"))).first->second.append(record);
}

void JobState::read(const std::string& journal, const std::function<void(const std::string&)>& visit) {
  // No lock is needed: to a reader, a record that is being written looks cut short.
  file(own(journal + ".journal")).read([&](const std::string& record) {
    if (!has_begun_.exchange(true)) note_stream() << title_ << " resumes from its checkpoint.\n";
    visit(record);
  });
}

}  // namespace histree
