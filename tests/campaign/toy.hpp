#pragma once

// A user's program in small: claims and methods of its own, and the library's whole command line.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "cli/command_line.hpp"
#include "engines/engine.hpp"
#include "harness/harness.hpp"
#include "support/arguments.hpp"
#include "support/json.hpp"
#include "verify/lemma.hpp"

namespace histree::testing {

using ::testing::HasSubstr;
using ::testing::Not;

/// Every network is late up to time n − 1, so the worst time is n.
inline Claim toy_claim(const std::string& name, const std::string& bound, Source source = Source::user) {
  const auto violations = [](const Network& network, const Model&, int horizon) {
    std::vector<Violation> all;
    for (int t = 0; t < network.size() && t <= horizon; ++t)
      all.push_back({t, 0, Failure::late, "Agent 0 is late."});
    return all;
  };
  // With hard=N, sizes from N on never finish, and with hungry=N they fill the memory.
  return {.name = name,
          .source = source,
          .subject = std::make_shared<Lemma>(violations),
          .model = {.parameters = {{"hard", 0}, {"hungry", 0}}},
          .bound = bound,
          .quick = {"--n 2..4"},
          .nightly = {"--n 2..6"}};
}

inline const Register<Claim> toy(toy_claim("toy", "n"));
inline const Register<Claim> toy_false(toy_claim("toy-false", "3"));
inline const Register<Claim> toy_planted(toy_claim("toy-planted", "2", Source::planted_fault));

inline const Register<Claim> toy_lower([] {
  Claim claim = toy_claim("toy-lower", "n");
  claim.lower_bound = true;
  return claim;
}());

/// A star around `centre` in every step.
inline Witness toy_witness(int n, int time, int centre = 0) {
  Network network{.labels = std::vector<Label>(n), .steps = {{}}};
  network.labels[0].leader = true;
  for (int p = 0; p < n; ++p) {
    if (p != centre) network.steps[0].push_back({std::min(p, centre), std::max(p, centre)});
  }
  return {.networks = {network}, .agents = {0}, .time = time};
}

/// In a child process: the unit of work before which the search halts, and a file that then appears.
inline int toy_halts_at = -1;
inline std::string toy_halted_file;

/// Eight units of work, of which 3 and 6 hold a worst case. "fresh" counts those that were not resumed.
inline Finding toy_search(const Question& question, Context& context) {
  const auto reaches = [&](const char* name) {
    const int size = question.model.parameters.at(name);
    return size > 0 && question.n >= size;
  };
  Finding finding{.coverage = Coverage::all(), .explored = {{"units", 0}, {"fresh", 0}}};
  std::vector<std::string> done;
  if (context.checkpoint != nullptr) {
    context.checkpoint->read("units", [&](const std::string& record) { done.push_back(record); });
  }
  const Shard& shard = context.settings.shard;
  std::vector<std::string> hoard;
  for (int unit = shard.index; unit < 8; unit += shard.count) {
    if (unit == toy_halts_at) close(creat(toy_halted_file.c_str(), 0600));
    while (unit == toy_halts_at || reaches("hard") || reaches("hungry")) {
      if (context.budget.spent()) return finding;
      if (reaches("hungry")) hoard.emplace_back(1 << 20, 'x');
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    const std::string record = std::string(300, '.') + std::to_string(unit);
    if (std::ranges::count(done, record) == 0) {
      ++finding.explored["fresh"];
      if (context.checkpoint != nullptr) context.checkpoint->append("units", record);
    }
    ++finding.explored["units"];
    const int time = unit == 3 || unit == 6 ? question.n - 1 : 0;
    if (finding.witness && finding.witness->time >= time) continue;
    finding.witness = toy_witness(question.n, time, unit % question.n);
    finding.rank = std::to_string(unit);
  }
  finding.complete = true;
  return finding;
}

inline bool is_toy(const Claim& claim) { return claim.name.starts_with("toy"); }

inline const Register<Method> toy_method(
    {.engine = "search", .name = "toy units", .shards = true, .serves = is_toy, .solve = toy_search});

/// Misses the worst case by a step, and calls that complete. At n = 7 it makes its witness up.
inline const Register<Method> toy_liar({.engine = "smt",
                                        .name = "toy liar",
                                        .serves = is_toy,
                                        .solve = [](const Question& question, Context& context) {
                                          return Finding{
                                              .complete = true,
                                              .witness = toy_witness(question.n,
                                                                     question.n == 7 ? 9 : question.n - 2),
                                              .coverage = Coverage::all(context.settings.horizon)};
                                        }});

/// Gets as far as time seed − 1. Without --cases it takes all the time that it is given.
inline const Register<Method> toy_sampler(
    {.engine = "random",
     .name = "toy sampler",
     .serves = is_toy,
     .solve = [](const Question& question, Context& context) {
       while (!context.settings.cases && context.budget.seconds_left() && !context.budget.spent())
         std::this_thread::sleep_for(std::chrono::milliseconds(1));
       return Finding{
           .witness = toy_witness(question.n, std::min<int>(question.n, context.settings.seed) - 1),
           .coverage = {.networks = Coverage::Networks::sample}};
     }});

/// The command line of this program, running in a child process in `folder`.
class Child {
 public:
  Child(const Scratch& folder, const std::string& line, const std::function<void()>& prepare = {}) {
    std::fflush(nullptr);
    pid_ = fork();
    if (pid_ != 0) return;
    dup2(creat(streams_.path("out").c_str(), 0600), STDOUT_FILENO);
    dup2(creat(streams_.path("err").c_str(), 0600), STDERR_FILENO);
    std::filesystem::current_path(folder.path());
    if (prepare) prepare();
    const std::vector<std::string> words = split_words("histree " + line);
    std::vector<const char*> argv(words.size());
    std::ranges::transform(words, argv.begin(), &std::string::c_str);
    _exit(command_line(static_cast<int>(argv.size()), argv.data()));
  }

  void signal(int number) const { kill(pid_, number); }
  Outcome wait(int signal = 0) const {
    if (signal != 0) kill(pid_, signal);
    int status = 0;
    waitpid(pid_, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.read("out"),
            streams_.read("err")};
  }

 private:
  Scratch streams_;
  pid_t pid_;
};

inline void wait_until(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 12'000 && !condition(); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  EXPECT_TRUE(condition());
}

/// Gives each test a folder of its own to run commands in.
class Campaign : public ::testing::Test {
 protected:
  Outcome run(const std::string& line, const std::function<void()>& prepare = {}) const {
    return Child(here, line, prepare).wait();
  }

  /// The results of a command that has to end with `code`.
  Json results(const std::string& line, int code) const {
    const Outcome outcome = run(line + " --json");
    EXPECT_EQ(outcome.code, code) << line << '\n' << outcome.err;
    return Json::parse(outcome.out)["results"];
  }

  void expect_refusal(const std::string& line, const std::string& message) const {
    const Outcome outcome = run(line);
    EXPECT_EQ(outcome.code, 2) << line;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << line;
    EXPECT_EQ(outcome.out, "") << line;
  }

  /// The files under a folder whose names end so, sorted, as paths from `here`.
  std::vector<std::string> files(const std::string& folder, const std::string& ending = "") const {
    std::vector<std::string> names;
    if (!std::filesystem::exists(here.path(folder))) return names;
    std::error_code vanished;  // a running child renames its drafts
    for (const auto& entry : std::filesystem::recursive_directory_iterator(here.path(folder))) {
      if (entry.is_regular_file(vanished) && entry.path().string().ends_with(ending))
        names.push_back(entry.path().lexically_relative(here.path()));
    }
    std::ranges::sort(names);
    return names;
  }

  void edit(const std::string& file, const std::function<void(Json&)>& change) const {
    Json json = Json::parse(here.read(file));
    change(json);
    here.write(file, json.dump(1));
  }

  Scratch here;
};

/// Makes writes past this size fail, as on a full disk.
inline std::function<void()> file_size_limit(rlim_t bytes) {
  return [bytes] {
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_FSIZE, &limit);
  };
}

}  // namespace histree::testing
