#pragma once

#include <atomic>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "campaign/request.hpp"
#include "campaign/result.hpp"
#include "campaign/store/journal.hpp"

namespace histree {

/// The folder of --state, held by this process. The shards of one check may share it.
class State {
 public:
  /// For `check`. Throws InputError if the folder is damaged or in use, or was made for checks of which none
  /// is among `jobs`, or holds a job's work under rules that may differ. With `same_rules`, the user vouches
  /// that they do not.
  State(std::filesystem::path folder, const std::vector<Job>& jobs, bool same_rules = false);
  /// For suites, whose checks change from night to night. Work under rules that may differ is passed over.
  State(std::filesystem::path folder, bool same_rules);

  bool same_rules() const { return same_rules_; }
  const std::filesystem::path& folder() const { return folder_; }
  /// The builds that have used it.
  const std::set<std::string>& builds() const { return builds_; }

 private:
  /// `users` is a claim that is part of the user's own program, if there is one.
  void take(const Shard& shard, const std::vector<std::string>& purposes, const Claim* users);
  [[noreturn]] void refuse_rules(const Claim& claim, const std::string& changes) const;

  std::filesystem::path folder_;
  bool same_rules_;
  std::set<std::string> builds_;
  std::optional<FileLock> lock_;
};

/// What a state holds of one job: its result, or else the progress of its engine.
class JobState : public Checkpoint {
 public:
  /// Says so, unless `quiet`, if it passes over saved work because of its rules.
  JobState(const State& state, const Job& job, bool quiet = false);

  bool is_empty() const { return !std::filesystem::exists(folder_); }
  /// Why the job's saved work was passed over, if a user's rules may have changed since.
  const std::string& changes() const { return changes_; }
  /// Whether the work rests on the user's word that its rules are the same. The folder then remembers that,
  /// so call this before adding to it.
  bool record_vouching();
  std::optional<Result> saved_result();
  /// Also removes the journals, which have done their job.
  void save_result(const Result& result);

  void append(const std::string& journal, const std::string& record) override;
  void read(const std::string& journal, const std::function<void(const std::string&)>& visit) override;

 private:
  bool use(const State& state, const Job& job, const std::string& identity);
  void find_users_work(const State& state, const Job& job);
  void find_built_in_work(const State& state, const Job& job, bool quiet);
  bool is_of_same_tau(const Job& job);
  Journal file(const std::string& name) const;
  std::string own(const std::string& name) const;

  std::string title_;
  std::string identity_;
  std::filesystem::path folder_;
  std::string changes_;
  std::string newly_vouched_;  ///< the present rules, if only --same-rules lets them have this work
  Shard shard_;
  /// Whether this run has read or written a record. If it reads one first, it is resuming.
  std::atomic<bool> has_begun_ = false;
  std::mutex mutex_;
  std::map<std::string, Journal> journals_;
};

/// The job, but by the method whose work the state holds. An earlier release may have chosen another.
Job as_begun(const State& state, const Job& job);

}  // namespace histree
