#include "campaign/request.hpp"

#include <gmock/gmock.h>

#include "campaign/running/runner.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

TEST(Requests, FieldsMeanWhatTheirOptionsDo) {
  const std::vector<Job> typed =
      plan_jobs(Request{.claims = {"directed-stabilizing"},
                        .sizes = {{3, 4}},
                        .bound = "2n-3",
                        .engine = "random",
                        .model = {.graphs = Graphs::multi(2), .ports = true, .leaders = 2},
                        .settings = {.seed = 7}});
  const std::vector<Job> spelt = plan_jobs(
      "directed-stabilizing --n 3..4 --bound 2n-3 --engine random --graphs multi:2 --ports --leaders 2 "
      "--seed 7");
  ASSERT_EQ(typed.size(), 2);
  ASSERT_EQ(spelt.size(), 2);
  for (const Job& job : {typed[1], spelt[1]}) {
    EXPECT_EQ(
        job.question.model,
        (Model{.graphs = Graphs::multi(2), .directed = true, .awareness = Awareness::ports, .leaders = 2}));
    EXPECT_EQ(job.question.n, 4);
    EXPECT_EQ(job.question.bound, 5);
    EXPECT_EQ(job.method->engine, "random");
    EXPECT_EQ(job.settings.seed, 7);
  }
}

TEST(Requests, MistakesAreRefusedWithoutACommandLine) {
  const auto expect_refused = [](Request request, const std::string& cause) {
    request.claims = {"norris"};
    EXPECT_THAT([&] { plan_jobs(request); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)));
  };
  expect_refused({.sizes = {{5, 3}}}, "the end of --n");
  expect_refused({.model = {.graphs = Graphs::multi(0)}}, "multi:K");
  expect_refused({.model = {.awareness = Awareness::late, .ports = true}}, "give one");
  expect_refused({.model = {.tau = 0}}, "--tau");
  expect_refused({.model = {.parameters = {{"delay", 1}}}}, "a parameter of the model");
  expect_refused({.settings = {.threads = 0}}, "--threads");
  expect_refused({.settings = {.shard = {2, 2}}}, "--shard");
  EXPECT_THROW(Runner(Limits{.seconds = -1}), InputError);
  EXPECT_THROW(Runner(Limits{.bytes = 0}), InputError);
}

TEST(Requests, NumbersAreDecimal) {
  EXPECT_EQ(plan_jobs("norris --n 010").at(0).question.n, 10);
  EXPECT_THROW(plan_jobs("norris --n 0x3"), InputError);
}

TEST(Methods, TheTableOrdersExactlyTheBuiltInOnes) {
  std::vector<std::string> names;
  for (const Method& method : registry<Method>()) {
    if (built_in_entries().contains(&method)) names.push_back(method.name);
  }
  EXPECT_THAT(names, ::testing::UnorderedElementsAreArray(method_order()));
}

}  // namespace
}  // namespace histree
