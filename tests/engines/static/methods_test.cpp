// The static methods against unreduced search, against each other, and under threads, shards and stops.
#include <gmock/gmock.h>

#include <map>

#include "campaign/check.hpp"
#include "engines/static/given_graphs.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "network/all_networks.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Job job_of(const std::string& line) { return plan_jobs(line).at(0); }

Result by_method(const std::string& line, const Method& method) {
  Job job = job_of(line);
  job.method = &method;
  return check(job, Budget());
}

const Method& method_named(const std::string& name) {
  return *std::ranges::find(registry<Method>(), name, &Method::name);
}

std::vector<int> worst_times(const std::string& line) {
  std::vector<int> times;
  for (const Result& result : testing::check_line(line))
    times.push_back(result.complete ? result.worst.value() : -1);
  return times;
}

/// Every pair of named networks, through the subject's own plain code.
int unreduced_worst(const Question& question) {
  std::vector<Network> networks;
  for_each_network(question.n, question.model, question.model.diameter.value_or(1),
                   [&](const Network& network) {
                     networks.push_back(network);
                     return true;
                   });
  int worst = 0;
  for (std::size_t i = 0; i < networks.size(); ++i) {
    for (std::size_t j = question.claim->name == "norris" ? 0 : i; j <= i; ++j) {
      const auto witness = question.claim->subject->observe({networks[i], networks[j]}, question.model, 100);
      if (witness) worst = std::max(worst, witness->time + 1);
    }
  }
  return worst;
}

TEST(StaticSearch, NorrisFailsFirstAtNine) {
  const std::vector<Result> results = testing::check_line("norris --n 3..9");
  const std::vector<std::uint64_t> a001349 = {1, 1, 1, 2, 6, 21, 112, 853, 11117, 261080};
  for (const Result& result : results) {
    EXPECT_EQ(result.worst, result.n < 9 ? result.n - 1 : 9);
    EXPECT_EQ(result.verdict, result.n < 9 ? Verdict::holds : Verdict::refuted);
    EXPECT_EQ(result.explored.at("graphs"), a001349[result.n]);
  }
  EXPECT_EQ(results.size(), 7);
  EXPECT_EQ(testing::check_line("norris --n 8 --disconnected")[0].explored.at("graphs"), 12346);
}

TEST(StaticSearch, RefinementNeedsAllRoundsFirstAtTen) {
  EXPECT_THAT(worst_times("static-refinement --n 2..9"), ElementsAre(0, 1, 1, 2, 3, 4, 6, 7));
  // The graphs that need 9 rounds are among the sparse ones, which are quick to list.
  const testing::Scratch scratch;
  const GivenGraphs given(
      scratch.write("ten.g6", testing::run_program({"nauty-geng", "-cq", "-d2", "-D4", "10", "15:17"}).out),
      Budget());
  EXPECT_EQ(by_method("static-refinement --n 10", given.method).worst, 9);
}

TEST(StaticSearch, AgreesWithUnreducedSearch) {
  for (const std::string claim : {"norris ", "static-refinement "}) {
    for (const std::string options : {"--n 2",
                                      "--n 2 --disconnected",
                                      "--n 2 --inputs 2",
                                      "--n 3 --inputs 3",
                                      "--n 3 --leaders 3",
                                      "--n 4",
                                      "--n 3 --leaders 1 --inputs 2 --disconnected",
                                      "--n 4 --disconnected",
                                      "--n 4 --leaders 1",
                                      "--n 4 --leaders 2 --disconnected",
                                      "--n 4 --leaders 2 --observer leader",
                                      "--n 4 --inputs 2",
                                      "--n 4 --diameter 2",
                                      "--n 3 --graphs multi:1",
                                      "--n 2 --graphs multi:3 --inputs 2",
                                      "--n 3 --graphs multi:1 --leaders 2 --observer leader",
                                      "--n 3 --directed --disconnected",
                                      "--n 3 --awareness none",
                                      "--n 3 --awareness early --leaders 1",
                                      "--n 3 --ports"}) {
      const Job job = job_of(claim + options);
      const Result result = check(job, Budget());
      EXPECT_EQ(result.engine, "search");
      EXPECT_TRUE(result.complete);
      EXPECT_EQ(result.worst, unreduced_worst(job.question)) << claim << options;
    }
  }
}

TEST(StaticSearch, AgreesWithTheListOfNamedNetworks) {
  for (const std::string line :
       {"norris --n 5 --inputs 3", "norris --n 5 --leaders 1 --inputs 2 --disconnected",
        "norris --n 5 --leaders 2 --observer leader", "static-refinement --n 5 --inputs 2"}) {
    EXPECT_EQ(by_method(line, method_named("static-graphs")).worst,
              by_method(line, method_named("static-list")).worst)
        << line;
  }
}

TEST(GivenGraphs, AllGraphsGiveWhatBuildingRivalsGives) {
  const testing::Scratch scratch;
  const auto compare = [&](const std::string& flags, const std::string& n, const std::string& options) {
    const GivenGraphs given(scratch.write("all.g6", testing::run_program({"nauty-geng", flags, n}).out),
                            Budget());
    const std::string line = "norris --n " + n + " " + options;
    const Result listed = by_method(line, given.method);
    const Result built = by_method(line, method_named("static-graphs"));
    EXPECT_TRUE(listed.complete);
    EXPECT_EQ(listed.worst, built.worst) << line;
    EXPECT_EQ(listed.explored.at("graphs"), built.explored.at("graphs"));
  };
  compare("-cq", "9", "");
  compare("-q", "8", "--disconnected");
  compare("-cq", "7", "--leaders 1");
  compare("-cqs", "7", "--leaders 2");
  compare("-cq", "6", "--inputs 2");
  compare("-q", "6", "--inputs 2 --disconnected");
}

TEST(GivenGraphs, LooksAtNoOtherGraph) {
  const testing::Scratch scratch;
  // The triangle and the path of three, and the complete graph of four.
  const GivenGraphs given(scratch.write("few.g6", "Bw\nC~\nBg\n"), Budget());
  EXPECT_THAT(given.sizes, ElementsAre(3, 4));
  EXPECT_EQ(by_method("norris --n 3", given.method).worst, 2);
  EXPECT_EQ(by_method("norris --n 3 --directed", given.method).worst, 2);
  const Result alone = by_method("norris --n 4", given.method);
  EXPECT_EQ(alone.worst, 0);
  EXPECT_THAT(alone.scope(), HasSubstr("only the 1 graph given"));
}

TEST(GivenGraphs, NamesWhatItRefuses) {
  const testing::Scratch scratch;
  const GivenGraphs given(scratch.write("apart.g6", "Bw\n\nB_\n"), Budget());
  EXPECT_THAT([&] { by_method("norris --n 3", given.method); },
              ThrowsMessage<InputError>(HasSubstr("apart.g6:3: the graph is outside the model")));
  EXPECT_TRUE(given.method.objection(job_of("norris --n 3 --ports").question));
  EXPECT_THAT([&] { GivenGraphs(scratch.write("empty.g6", ""), Budget()); },
              ThrowsMessage<InputError>(HasSubstr("no graph")));
}

TEST(StaticSearch, ThreadsAndShardsGiveTheSameWitness) {
  for (const std::string line :
       {"norris --n 9", "norris --n 8 --leaders 1 --disconnected", "static-refinement --n 8"}) {
    const Result whole = testing::check_line(line + " --threads 1")[0];
    EXPECT_EQ(testing::check_line(line + " --threads 5")[0].witness, whole.witness);
    std::vector<Result> shards;
    std::uint64_t networks = 0;
    for (const std::string shard : {"0/3", "1/3", "2/3"}) {
      shards.push_back(testing::check_line(std::string(line).append(" --shard ").append(shard))[0]);
      networks += shards.back().explored.at("networks");
    }
    const auto order = [](const Result& result) { return std::pair(-result.worst.value(), result.rank); };
    EXPECT_EQ(std::ranges::min(shards, {}, order).witness, whole.witness) << line;
    EXPECT_EQ(networks, whole.explored.at("networks"));
  }
}

struct RememberingCheckpoint : Checkpoint {
  std::map<std::string, std::vector<std::string>> journals;

  void append(const std::string& journal, const std::string& record) override {
    journals[journal].push_back(record);
  }
  void read(const std::string& journal, const std::function<void(const std::string&)>& visit) override {
    std::ranges::for_each(journals[journal], visit);
  }
};

TEST(StaticSearch, ResumesToTheSameResult) {
  const Job job = job_of("norris --n 9 --leaders 1 --threads 2");
  const Result whole = check(job, Budget());
  RememberingCheckpoint checkpoint;
  Result resumed;
  for (double seconds = 0.002; !resumed.complete; seconds *= 1.3) {
    resumed = check(job, Budget(seconds), &checkpoint);
    EXPECT_NE(resumed.complete ? Verdict::inconclusive : resumed.verdict, Verdict::holds);
  }
  EXPECT_EQ(resumed.witness, whole.witness);
  EXPECT_EQ(resumed.explored, whole.explored);

  // With every part in the journal, even a spent budget is enough.
  const Budget spent(0);
  Progress quiet;
  Context context{job.settings, spent, quiet, &checkpoint};
  EXPECT_TRUE(job.method->solve(job.question, context).complete);
}

TEST(StaticSearch, StopsAtTheTimeLimit) {
  for (const std::string line :
       {"static-refinement --n 16", "norris --n 13 --inputs 2", "norris --n 4 --graphs multi:2"}) {
    const Result result = check(job_of(line), Budget(0.05));
    EXPECT_FALSE(result.complete);
    EXPECT_THAT(result.note, HasSubstr("time limit"));
  }
}

TEST(StaticSearch, RefusesWhatItCannotList) {
  for (const std::string options :
       {"--n 17", "--n 7 --directed", "--n 3 --graphs multi", "--n 14 --inputs 9"}) {
    EXPECT_THROW(job_of("norris --engine search " + options), InputError) << options;
  }
}

}  // namespace
}  // namespace histree
