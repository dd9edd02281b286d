#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace histree {

/// A check that is divided among the tasks of a Slurm job array, with a job that merges their reports.
struct Submission {
  std::vector<std::string> check;    ///< the claims and options of `check`
  std::vector<std::string> scripts;  ///< that define the claims
  int shards = 1;
  std::filesystem::path folder;  ///< absolute, and shared by all nodes
  std::filesystem::path state;
  std::vector<std::string> sbatch;  ///< the user's options for the array; the merge gets those that it needs
  int threads = 0;                  ///< of each task; 0 leaves it to Slurm
  bool same_rules = false;

  /// The shell commands that submit the two jobs. Each prints the job's number. `array` is a word of the
  /// shell that gives the array's number. If Slurm accepts the array, each shard starts with an empty report,
  /// so one that never runs counts as unfinished. If not, the earlier reports stay.
  std::string array_command() const;
  std::string merge_command(const std::string& array) const;
};

/// The most tasks of an array, if a cluster is there to say.
std::optional<int> largest_array();

/// Runs one of those commands, and gives the job's number. Throws InputError if Slurm refuses.
std::string submit_job(const std::string& command);

/// `word` as a shell reads it back, whatever it holds.
std::string shell_word(const std::string& word);

}  // namespace histree
