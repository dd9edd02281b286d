#include "campaign/store/slurm.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/host.hpp"

namespace histree {
namespace {

std::string shell_words(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += ' ' + shell_word(word);
  return text;
}

/// Each job runs the program that submitted it, which may be a user's own.
std::string own_command() {
  if (host().command.empty()) return shell_word(std::filesystem::canonical(host().code));
  return shell_words(host().command).substr(1);
}

/// The scripts keep their own logs, because Slurm reads a % in the name of a folder as a pattern.
std::string sbatch_command(const std::string& options, const std::vector<std::string>& users,
                           const std::string& script) {
  return fmt::format("sbatch --parsable --output=/dev/null {}{} --wrap {}", options, shell_words(users),
                     shell_word(script));
}

/// Whether an option of sbatch says where, for whom or for how long a job may run, or in which environment.
/// A cluster may insist on those. All others shape the array or ask for the resources of a search.
bool suits_merge(const std::string& word) {
  if (!word.starts_with("--")) return word.find_first_of("ACDMpqtx") == 1;
  const std::string name = word.substr(0, word.find('='));
  const auto needed = {"--account",   "--chdir",     "--clusters",  "--comment",     "--constraint",
                       "--container", "--exclude",   "--export",    "--export-file", "--get-user-env",
                       "--mail-type", "--mail-user", "--partition", "--qos",         "--reservation",
                       "--time",      "--wckey"};
  // sbatch takes abbreviations.
  return std::ranges::any_of(needed, [&](std::string_view option) { return option.starts_with(name); });
}

std::vector<std::string> options_for_merge(const std::vector<std::string>& words) {
  std::vector<std::string> kept;
  bool keeping = false;
  for (const std::string& word : words) {
    if (word.starts_with('-')) keeping = suits_merge(word);  // any other word is the last option's value
    if (keeping) kept.push_back(word);
  }
  return kept;
}

/// The reports are emptied before `sbatch`, since a task may start at once, and put back if it fails.
std::string with_empty_reports(const Submission& submission, const std::string& sbatch) {
  return fmt::format(
      "reports={0}\n"
      "mkdir -p \"$reports\" && earlier=$(mktemp -d \"$reports/earlier.XXXXXX\") &&\n"
      "  touch \"$reports/0.json\" && mv \"$reports\"/[0-9]*.json \"$earlier\" || exit\n"
      "i=0; while [ $i -lt {1} ]; do true >\"$reports/$i.json\"; i=$((i + 1)); done\n"
      "{2}\n"
      "code=$?\n"
      "[ $code -eq 0 ] || {{ rm -f \"$reports\"/[0-9]*.json && mv \"$earlier\"/* \"$reports\"; }} || exit\n"
      "rm -r \"$earlier\"\n"
      "exit $code",
      shell_word(submission.folder / "shards"), submission.shards, sbatch);
}

/// What a shell command prints, and its status.
std::pair<std::string, int> output_of(const std::string& command) {
  FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw InputError("cannot start a shell");
  std::string output;
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) output += static_cast<char>(letter);
  return {output, pclose(pipe)};
}

}  // namespace

std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("-_./:=,+").find(static_cast<char>(letter)) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return word;
  return "'" + replaced(word, {{"'", "'\\''"}}) + "'";
}

std::string Submission::array_command() const {
  // At its time limit Slurm signals the shell too, which has to wait for the report.
  // A shard is inconclusive by nature, so only bad input and faults make its task fail.
  const std::string script = fmt::format(
      "trap : TERM INT HUP; {0} check{1} --state {2} --shard \"$SLURM_ARRAY_TASK_ID/{3}\" --threads "
      "\"${{SLURM_CPUS_PER_TASK:-1}}\" --json "
      ">{4}/\"$SLURM_ARRAY_TASK_ID.json\" 2>{4}/\"$SLURM_ARRAY_TASK_ID.log\"; code=$?; "
      "case $code in 1|3) ;; *) exit $code ;; esac",
      own_command(), shell_words(scripts) + shell_words(check) + (same_rules ? " --same-rules" : ""),
      shell_word(state), shards, shell_word(folder / "shards"));
  const std::string options = fmt::format("--job-name=histree-shard --array=0-{}{}", shards - 1,
                                          threads > 0 ? fmt::format(" --cpus-per-task={}", threads) : "");
  return with_empty_reports(*this, sbatch_command(options, sbatch, script));
}

std::string Submission::merge_command(const std::string& array) const {
  const std::string script =
      fmt::format("{0} merge{2} {1}/shards/*.json --out {1} >{1}/merge.log 2>&1", own_command(),
                  shell_word(folder), shell_words(scripts) + (same_rules ? " --same-rules" : ""));
  // It runs however the tasks end, and says which shards are missing or unfinished.
  return sbatch_command("--job-name=histree-merge", options_for_merge(sbatch), script) +
         " --dependency=afterany:" + array;
}

std::optional<int> largest_array() {
  std::istringstream words(output_of("scontrol show config 2>/dev/null").first);
  for (std::string word; words >> word;) {
    if (int size = 0; word == "MaxArraySize" && words >> word >> size) return size;
  }
  return {};
}

std::string submit_job(const std::string& command) {
  auto [output, status] = output_of(command);
  if (WIFEXITED(status) && WEXITSTATUS(status) == 127)
    throw InputError("sbatch is not on the PATH: submit from a login node of a Slurm cluster");
  // The last line is NUMBER or NUMBER;CLUSTER.
  if (output.ends_with('\n')) output.pop_back();
  std::string number = output.substr(output.rfind('\n') + 1);
  number = number.substr(0, number.find(';'));
  if (status != 0 || number.empty() || number.find_first_not_of("0123456789") != std::string::npos)
    throw InputError("sbatch did not accept the job");
  return number;
}

}  // namespace histree
