#pragma once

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
  /// is among `jobs`, or by another build of the program if a claim is a user's.
  State(std::filesystem::path folder, const std::vector<Job>& jobs);
  /// For suites, whose checks change from night to night. What another build saved of a user's claim is
  /// passed over.
  explicit State(std::filesystem::path folder);

  const std::filesystem::path& folder() const { return folder_; }
  /// The builds that have used it.
  const std::set<std::string>& builds() const { return builds_; }

 private:
  /// With a user's claim, it refuses the work of other rules.
  void take(const Shard& shard, const std::vector<std::string>& purposes, const Claim* users);

  std::filesystem::path folder_;
  std::set<std::string> builds_;
  std::optional<FileLock> lock_;
};

/// What a state holds of one job: its result, or else the progress of its engine.
class JobState : public Checkpoint {
 public:
  /// Says so, unless `quiet`, if the saved work is of rules that were corrected.
  JobState(const State& state, const Job& job, bool quiet = false);

  bool is_empty() const { return !std::filesystem::exists(folder_); }
  std::optional<Result> saved_result();
  /// Also removes the journals, which have done their job.
  void save_result(const Result& result);

  void append(const std::string& journal, const std::string& record) override;
  void read(const std::string& journal, const std::function<void(const std::string&)>& visit) override;

 private:
  bool is_of_same_tau(const Job& job);
  Journal file(const std::string& name) const;
  std::string own(const std::string& name) const;

  std::string identity_;
  std::filesystem::path folder_;
  Shard shard_;
  std::mutex mutex_;
  std::map<std::string, Journal> journals_;
};

/// The job, but by the method whose work the state holds. An earlier release may have chosen another.
Job as_begun(const State& state, const Job& job);

}  // namespace histree
