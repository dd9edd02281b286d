// Each search of a restricted class, against the plain list of its networks.
#include <fmt/format.h>

#include "campaign/store/state.hpp"
#include "engines/random/generators/generators.hpp"
#include "harness/harness.hpp"
#include "protocols/searched.hpp"
#include "restricted/classes.hpp"

namespace histree::testing {
namespace {

std::set<std::pair<int, std::string>> views_met;

/// Notes each view on which it is asked for an output, with its time.
class Diary : public FoldOf<Diary> {
 public:
  Diary(const Knowledge& knows, bool lazy) : n_(knows.n), lazy_(lazy) {}

  void read(const Level& level) override {
    story_ << level;
    ++time_;
  }
  Output output() const override {
    views_met.emplace(time_, story_.bytes());
    return Value(n_);
  }
  void write(Key& key) const override { key << story_.bytes(); }
  bool keeps_levels() const override { return lazy_; }

 private:
  int n_;
  bool lazy_;
  int time_ = -1;
  Key story_;
};

Claim diary_claim(const std::string& name, bool lazy) {
  const Assumptions assumes{.directed = Awareness::none, .knows_n = true};
  return {.name = name,
          .subject = std::make_shared<Settling>(Algorithm{counting(), false, assumes, fold_of<Diary>(lazy)})};
}
const Register<Claim> diary(diary_claim("diary", false));
const Register<Claim> lazy_diary(diary_claim("lazy-diary", true));

TEST(RestrictedSteps, AreThoseOfTheDefinition) {
  for (const char* shape : {"trees", "paths", "stars", "cycles", "degree:1", "degree:3", "one-leaf"}) {
    for (int n = 1; n <= 6; ++n) {
      const Model model{.shape = shape};
      const std::vector<Step> steps = all_steps(n, model);
      const std::vector<Step> expected = steps_by_definition(n, model);
      EXPECT_TRUE(std::multiset(steps.begin(), steps.end()) ==
                  std::multiset(expected.begin(), expected.end()))
          << shape << n;
      EXPECT_GE(count_steps(n, model) + 0.01, steps.size()) << shape << n;
      EXPECT_EQ(has_networks(n, model), !expected.empty()) << shape << n;
    }
  }
}

TEST(RestrictedSearches, MeetExactlyTheViewsOfTheClass) {
  for (const auto& [method, line] : std::vector<std::pair<std::string, std::string>>{
           {"views", "diary --n 4 --horizon 3 --shape trees"},
           {"views", "diary --n 5 --horizon 4 --shape stars --leaders 0 --inputs 2"},
           {"views", "diary --n 5 --horizon 3 --shape cycles"},
           {"views", "diary --n 4 --horizon 3 --shape one-leaf"},
           {"views", "diary --n 3 --horizon 3 --shape degree:2 --graphs multi"},
           {"views", "diary --n 3 --horizon 3 --shape cycles --directed"},
           {"lazy", "lazy-diary --n 4 --horizon 3 --shape paths"},
           {"lazy", "lazy-diary --n 3 --horizon 3 --shape paths --ports"},
           {"networks", "diary --n 5 --horizon 6 --static"},
           {"networks", "diary --n 4 --horizon 5 --static --shape trees --leaders 0 --inputs 3"},
           {"networks", "diary --n 3 --horizon 5 --static --ports"},
           {"networks", "diary --n 3 --horizon 4 --static --graphs multi:2"},
           {"networks", "diary --n 4 --horizon 3 --interval 2"},
           {"networks", "diary --n 3 --horizon 5 --interval 3"},
           {"networks", "diary --n 3 --horizon 3 --interval 2 --directed"},
           {"networks", "diary --n 4 --horizon 4 --interval 2 --shape one-leaf"}}) {
    const Job job = job_of(line);
    const Model& model = job.question.model;
    EXPECT_EQ(job.method->name, method) << line;
    const Budget budget;
    Progress silent;
    Context context{job.settings, budget, silent};
    views_met.clear();
    job.method->solve(job.question, context);
    std::erase_if(views_met, [&](const auto& view) { return view.first > job.settings.horizon; });
    std::set<std::pair<int, std::string>> expected;
    for_each_prefix(job.question.n, model, *job.settings.horizon, [&](const Network& network) {
      for (const std::string& view : last_views(network, model)) expected.emplace(network.steps.size(), view);
    });
    EXPECT_TRUE(views_met == expected) << line << ": " << views_met.size() << " for " << expected.size();
  }
}

TEST(RestrictedSearches, FindTheWorstTimeOfAllNetworks) {
  for (const std::string line :
       {"stabilizing-counting --n 4 --shape stars", "terminating-counting --n 4 --shape cycles",
        "stabilizing-counting --n 5 --static", "terminating-counting --n 4 --static",
        "terminating-counting --n 3 --interval 2", "quiet-maximum-benchmark --n 4 --shape stars",
        "quiet-maximum-benchmark --n 4 --static", "quiet-maximum-benchmark --n 3 --interval 2",
        "quiet-maximum-benchmark --n 4 --shape cycles"}) {
    const Question question = job_of(line).question;
    const Result result = checked(line);
    ASSERT_TRUE(result.exact() && result.worst) << line;
    const int horizon = *result.worst;
    int worst = 0;
    for_each_prefix(question.n, question.model, horizon, [&](const Network& network) {
      if (std::ssize(network.steps) < horizon) return;
      const auto late = question.claim->subject->observe({network}, question.model, horizon + question.n);
      if (late) worst = std::max(worst, late->time + 1);
    });
    EXPECT_EQ(result.worst, worst) << line;
  }
}

TEST(RestrictedSearches, TakeTheSameStepsInSetsAsListed) {
  for (const char* shape : {"trees", "paths", "stars", "cycles", "degree:3", "one-leaf"}) {
    for (const char* claim : {"quiet-maximum-benchmark --n 5", "congested-counting --n 4 --horizon 12"}) {
      const Job job = job_of(fmt::format("{} --shape {}", claim, shape));
      ASSERT_TRUE(protocols::fits(job));
      Result in_sets = protocols::searched(job, protocols::Steps::in_sets);
      Result listed = protocols::searched(job, protocols::Steps::listed);
      EXPECT_EQ(in_sets.worst, listed.worst) << claim << shape;
      EXPECT_EQ(in_sets.explored["configurations"], listed.explored["configurations"]) << claim << shape;
    }
  }
}

TEST(RestrictedSearches, GiveTheReferenceValues) {
  for (const auto& [line, values] : std::vector<std::pair<std::string, std::vector<int>>>{
           {"stabilizing-counting --shape paths", {4, 5, 8}},
           {"stabilizing-counting --shape trees", {4, 6, 8}},
           {"counting-termination-limit --shape trees", {4, 5, 7}},
           {"maximum-limit", {2, 3, 4}}}) {
    for (int n = 3; n <= 5; ++n) {
      const Result result = checked(fmt::format("{} --n {}", line, n));
      EXPECT_TRUE(result.exact()) << line << n;
      EXPECT_EQ(result.worst, values[n - 3]) << line << n;
    }
  }
}

/// One more than the last time up to the horizon at which a rival with another answer shows the same view.
int limit_by_enumeration(const Job& job, const Problem& problem, int largest, int horizon) {
  const Model& model = job.question.model;
  std::map<std::string, std::set<Value>> answers;
  for (int m = std::max(1, model.leaders); m <= largest; ++m) {
    for_each_prefix(m, model, horizon, [&](const Network& network) {
      for (const std::string& view : last_views(network, model))
        answers[view].insert(problem.answer(network.labels));
    });
  }
  int limit = 0;
  for_each_prefix(job.question.n, model, horizon, [&](const Network& network) {
    const std::vector<std::string> views = last_views(network, model);
    for (int p = 0; p < network.size(); ++p) {
      if (answers[views[p]].size() > 1 && (model.observer == Observer::any || network.labels[p].leader))
        limit = std::max<int>(limit, network.steps.size() + 1);
    }
  });
  return limit;
}

TEST(Limits, AreThoseOfAllPairsOfNetworks) {
  for (const auto& [line, problem] : std::vector<std::pair<std::string, Problem>>{
           {"counting-termination-limit --n 3 --shape paths", counting()},
           {"counting-termination-limit --n 4 --shape stars --observer leader", counting()},
           {"counting-termination-limit --n 3 --shape cycles --rivals 2", counting()},
           {"counting-termination-limit --n 4 --static --graphs simple", counting()},
           {"counting-termination-limit --n 2 --static --graphs multi:1 --directed", counting()},
           {"counting-termination-limit --n 3 --interval 2 --shape degree:2 --graphs simple", counting()},
           {"counting-stabilization-limit --n 4 --interval 3 --graphs simple", counting()},
           {"average-stabilization-limit --n 4 --shape stars", average()},
           {"maximum-limit --n 3", maximum},
           {"maximum-limit --n 4 --shape one-leaf", maximum},
           {"parity-limit --n 2", parity},
           {"parity-limit --n 3 --static", parity}}) {
    const Job job = job_of(line);
    const Result result = checked(line);
    EXPECT_EQ(result.method, "pairs of networks") << line;
    ASSERT_TRUE(result.exact() && result.worst) << line;
    EXPECT_EQ(result.worst, limit_by_enumeration(job, problem, result.n + result.model.rivals, *result.worst))
        << line;
  }
}

const Register<Claim> own_counting_limit({.name = "own-counting-limit",
                                          .subject = limit_of(counting(), true),
                                          .model = {.graphs = Graphs::multi()}});

TEST(Limits, AreTheSameByZ3) {
  for (const std::string line :
       {"counting-termination-limit --n 4 --shape trees", "counting-termination-limit --n 4 --shape paths",
        "counting-termination-limit --n 4 --shape stars", "counting-termination-limit --n 4 --shape cycles",
        "counting-stabilization-limit --n 3 --shape degree:2", "maximum-limit --n 4", "parity-limit --n 3",
        "maximum-limit --n 3 --directed", "parity-limit --n 3 --graphs multi --observer leader",
        "maximum-limit --n 3 --graphs multi --inputs 3"}) {
    const Result by_search = checked(line + " --engine search");
    const Result by_z3 = checked(line + " --engine smt");
    EXPECT_TRUE(by_search.exact() && by_z3.exact()) << line;
    EXPECT_EQ(by_search.worst, by_z3.worst) << line;
  }
  EXPECT_EQ(job_of("counting-termination-limit --n 6 --shape trees").method->engine, "smt");
  EXPECT_EQ(job_of("counting-termination-limit --n 6 --shape trees --static").method->engine, "search");
  EXPECT_EQ(checked("own-counting-limit --n 6 --rivals 1").worst, 2 * 6 - 1);
}

TEST(Limits, ResumeAfterManyInterruptions) {
  const Job job = job_of("counting-termination-limit --n 4 --shape trees");
  const Result whole = check(job, Budget());
  const Scratch scratch;
  const State state(scratch.path("state"), {job});
  Result resumed;
  for (double seconds = 0.001; !resumed.complete && seconds < 100; seconds *= 1.5) {
    JobState saved(state, job);
    resumed = check(job, Budget(seconds), &saved);
  }
  EXPECT_EQ(resumed.explored, whole.explored);
  EXPECT_TRUE(resumed.witness == whole.witness);
}

TEST(RestrictedGenerators, StayInTheClassAndVary) {
  for (const std::string options :
       {"--shape trees", "--shape paths", "--shape stars", "--shape cycles", "--shape one-leaf",
        "--shape degree:3 --graphs multi", "--shape cycles --ports", "--shape trees --directed",
        "--interval 3", "--interval 2 --directed", "--interval 2 --shape degree:3",
        "--interval 2 --diameter 2", "--static --shape trees --diameter 2"}) {
    const Model model = job_of("diary --n 5 --engine random " + options).question.model;
    std::set<Step> first_steps;
    for (int seed = 0; seed < 30; ++seed) {
      const int n = 4 + seed % 5;
      rc::Random random(seed);
      auto networks = generators::look_alikes({n, n + 1}, model, 6)(random.split()).value();
      for (int round = 0; round < 4; ++round) {
        first_steps.insert(networks[0].steps[0]);
        for (Network network : networks) {
          ASSERT_EQ(departure(network, model, 20), std::nullopt) << options;
          for (Step& step : network.steps) step = normalized(step, model.directed);
          for (; !network.steps.empty(); network.steps.pop_back()) {
            ASSERT_TRUE(has_shape(network.steps.back(), network.size(), model)) << options;
            ASSERT_TRUE(keeps_interval(network, model.interval)) << options;
          }
        }
        networks = generators::variations(networks, model, 6)(random.split()).value();
      }
    }
    EXPECT_GT(first_steps.size(), 15) << options;
  }
}

TEST(RestrictedGenerators, ReachTheWorstTime) {
  for (const std::string line :
       {"stabilizing-counting --n 4 --shape paths", "stabilizing-counting --n 4 --interval 2",
        "quiet-maximum-benchmark --n 4 --shape stars", "maximum-limit --n 4 --shape cycles"}) {
    EXPECT_EQ(checked(line + " --engine random --cases 1500").worst, checked(line).worst) << line;
  }
}

}  // namespace
}  // namespace histree::testing
