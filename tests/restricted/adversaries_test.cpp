// The model's adversary, inputs and powers: their steps, options, documents and random networks.
#include "restricted/adversaries.hpp"

#include <nlohmann/json.hpp>

#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/merge.hpp"
#include "engines/random/generators/generators.hpp"
#include "network/formats.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"

namespace histree::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using ::testing::UnorderedElementsAreArray;

const Register<StepShape> around_first({"around-first", [](const Step& links, int, bool) {
                                          return links.empty() || links[0].from == 0;
                                        }});

TEST(Adversaries, HaveTheStepsOfTheirDefinitions) {
  for (const char* name : {"rooted", "nonsplit", "pairs", "matchings", "all-but-one --directed"}) {
    const Model model = model_with(std::string("--adversary ") + name);
    for (int n = 1; n <= 3; ++n)
      EXPECT_THAT(all_steps(n, model), UnorderedElementsAreArray(adversary_steps(n, model))) << name << n;
  }
  const auto count = [](int n, const std::string& options) {
    return all_steps(n, model_with(options)).size();
  };
  EXPECT_EQ(count(2, "--adversary rooted"), 3);
  EXPECT_EQ(count(3, "--adversary rooted"), 51);
  EXPECT_EQ(count(4, "--adversary rooted"), 3614);
  EXPECT_EQ(count(4, "--adversary nonsplit"), adversary_steps(4, model_with("--adversary nonsplit")).size());
  EXPECT_EQ(count(50, "--adversary pairs --graphs multi"), 1225);
  // Of the nine ways to direct each of three paths, only that in which both ends only send has no root.
  EXPECT_EQ(count(3, "--adversary rooted --shape paths"), 3 * 8);
  EXPECT_EQ(count(4, "--adversary matchings --shape trees"), 0);
  EXPECT_THAT([] { require_networks(1, model_with("--adversary pairs")); },
              ThrowsMessage<InputError>(HasSubstr("has no networks at n = 1")));
  EXPECT_THAT(
      [&] { count(3, "--adversary around-first"); },
      ThrowsMessage<InputError>(HasSubstr("the adversary 'around-first' depends on the agents' numbers")));
}

TEST(Adversaries, AreKnownByTheStepsOfTheirPredicates) {
  EXPECT_EQ(shape_fingerprint(3, model_with("--adversary rooted")), "");
  EXPECT_NE(shape_fingerprint(3, model_with("--adversary matchings")),
            shape_fingerprint(3, model_with("--adversary all-but-one")));
}

TEST(DistinctInputs, GoToTheLeadersInEveryWay) {
  EXPECT_THAT(all_labellings(3, model_with("--inputs distinct")),
              ElementsAre(ElementsAre(Label{true, 0}, Label{false, 1}, Label{false, 2}),
                          ElementsAre(Label{true, 1}, Label{false, 0}, Label{false, 2}),
                          ElementsAre(Label{true, 2}, Label{false, 0}, Label{false, 1})));
  EXPECT_EQ(all_labellings(5, model_with("--inputs distinct --leaders 2")).size(), 10);
  EXPECT_EQ(all_labellings(50, model_with("--inputs distinct --leaders 0")).size(), 1);
}

TEST(ModelOptions, ImplyAndOverride) {
  EXPECT_EQ(model_with("--adversary rooted"), model_with("--adversary rooted --directed"));
  EXPECT_EQ(model_with("--adversary nonsplit --awareness none").awareness, Awareness::none);
  EXPECT_EQ(model_with("--inputs 2", {.distinct_inputs = true}), Model{.inputs = 2});
  EXPECT_EQ(model_with("--inputs distinct", {.inputs = 2}), Model{.distinct_inputs = true});
  EXPECT_EQ(model_with("--delay 2"), (Model{.delay = 2, .delayed = 1}));
  EXPECT_EQ(model_with("--delay 2 --delayed 0"), Model{});
  EXPECT_EQ(model_with("--delay 0", {.delay = 2, .delayed = 3}), Model{});
  EXPECT_EQ(model_with("--delayed 3", {.parameters = {{"delay", 1}, {"delayed", 1}}}),
            (Model{.parameters = {{"delay", 1}, {"delayed", 3}}}));
  EXPECT_EQ(evaluate_bound("d + delay*delayed", 4, model_with("--delay 2 --delayed 5")), 13);
}

TEST(ModelOptions, AreRefusedWhereTheyHaveNoMeaning) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"maximum-limit --adversary roted", "did you mean rooted?"},
      {"maximum-limit --adversary rooted --tau 2", "does not go with a tau above 1"},
      {"maximum-limit --adversary rooted --interval 1", "does not go with --interval"},
      {"maximum-limit --adversary rooted --diameter 3", "does not go with --diameter"},
      {"maximum-limit --adversary rooted --disconnected", "does not go with --disconnected"},
      {"maximum-limit --adversary rooted --bound 2d", "d has no value under an adversary"},
      {"maximum-limit --adversary rooted --engine smt", "does not honour --adversary"},
      {"maximum-limit --inputs distinct --engine smt", "does not honour --inputs distinct"},
      {"maximum-limit --adversary pairs --directed", "needs an undirected model"},
      {"maximum-limit --adversary pairs", "--adversary pairs is for protocols"},
      {"maximum-limit --inputs all", "or 'distinct'"},
      {"maximum-limit --delayed 1", "--delayed needs --delay"},
      {"stabilizing-counting --inactive", "--inactive is for protocols"},
      {"stabilizing-counting --delay 1", "--delay is for protocols"},
      {"stabilizing-counting --memoryless", "--memoryless is for protocols"},
      {"stabilizing-counting --fair", "--fair is for protocols"},
      {"stabilizing-counting --adversary matchings", "takes no --adversary"},
      {"self-stabilizing --inputs distinct", "need a number of input values"},
      {"asynchronous --delay 1 --set delay=2", "not both"}};
  for (const auto& refusal : refusals) {
    EXPECT_THAT([&] { plan_jobs(refusal.first); }, ThrowsMessage<InputError>(HasSubstr(refusal.second)))
        << refusal.first;
  }
  EXPECT_TRUE((Assumptions{.knows_tau = true, .any_adversary = true}.objection({.adversary = "matchings"})));
}

TEST(ModelDocuments, NameEachOptionOnlyWhereItIsSet) {
  std::set<std::string> descriptions = {describe({})};
  std::set<std::vector<std::string>> words = {{}};
  const Model all =
      model_with("--adversary pairs --inputs distinct --inactive --delay 2 --memoryless --fair");
  for (const char* options : {"--adversary pairs", "--inputs distinct", "--inactive", "--delay 2",
                              "--delay 2 --delayed 2", "--memoryless", "--fair"}) {
    const Model model = model_with(options);
    EXPECT_EQ(model_from_json(Field::of("model", to_json(model)), all), model) << options;
    EXPECT_TRUE(descriptions.insert(describe(model)).second) << options;
    EXPECT_TRUE(words.insert(differences("stabilizing-counting", model)).second) << options;
    const Json report = report_json({{.claim = "mine", .n = 2, .model = model}});
    EXPECT_EQ(report["version"], 3) << options;
    EXPECT_EQ(report_from_json(Field::of("report", report)).at(0).model, model) << options;
  }
  EXPECT_EQ(to_json(Model{}).size(), 11);
}

TEST(Measures, KeepTheirGreatestValuesThroughReportsAndShards) {
  const Value huge("123456789012345678901234567890");
  Result first{.claim = "mine", .n = 2, .explored = {{"most_nodes", 4}}, .shard = Shard{0, 2}};
  first.most = {{"a", Value(-3)}, {"b", Value("7/2")}, {"c", huge}, {"d", Value(0)}};
  Json json = to_json(first);
  EXPECT_EQ(json["most"], (Json{{"a", -3}, {"b", "7/2"}, {"c", huge.text}, {"d", 0}, {"nodes", 4}}));
  EXPECT_EQ(result_from_json(Field::of("result", json)).most, first.most);
  json["most"]["b"] = "7/0";
  EXPECT_THROW(result_from_json(Field::of("result", json)), InputError);

  Result second = first;
  second.shard->index = 1;
  second.most = {{"a", Value(-10)}, {"b", Value(10)}, {"c", Value(9)}, {"e", Value(1)}};
  EXPECT_EQ(to_json(merge({{"0", first}, {"1", second}}).at(0))["most"],
            (Json{{"a", -3}, {"b", 10}, {"c", huge.text}, {"d", 0}, {"e", 1}, {"nodes", 4}}));
}

/// The distinct steps of some random networks and of their variations, all of which must lie in the model.
std::set<Step> drawn_steps(int n, const std::string& options, std::uint64_t networks, int length) {
  const Model model = model_with(options);
  std::set<Step> steps;
  for (std::uint64_t seed = 0; seed < networks; ++seed) {
    const rc::Random random({seed, 0, 0, 0});
    const auto drawn = generators::look_alikes({n - 1, n}, model, length)(random);
    auto all = generators::variations(drawn.value(), model, length)(random).value();
    all.push_back(drawn.value()[1]);
    if (const auto smaller = n < 10 ? drawn.shrinks().next() : rc::Nothing)
      all.push_back(smaller->value()[0]);
    for (const Network& network : all) {
      EXPECT_EQ(departure(network, model, length), std::nullopt) << options << ", seed " << seed;
      if (network.size() < n) continue;
      for (const Step& step : network.steps) steps.insert(normalized(step, model.directed));
    }
  }
  return steps;
}

TEST(RandomNetworks, MeetEveryStepOfAnAdversary) {
  for (const char* options : {"rooted", "nonsplit", "pairs", "any-graph --directed", "rooted --shape paths",
                              "all-but-one --inputs distinct"}) {
    const std::string line = std::string("--adversary ") + options;
    EXPECT_THAT(drawn_steps(3, line, 300, 8), UnorderedElementsAreArray(all_steps(3, model_with(line))))
        << line;
  }
  EXPECT_EQ(drawn_steps(6, "--adversary matchings", 40, 8).size(), 15);
  EXPECT_GT(drawn_steps(5, "--adversary rooted --ports --graphs multi:2 --static", 40, 8).size(), 20);
}

TEST(RandomNetworks, AreVariedOnManyAgents) {
  constexpr int n = 50;
  const auto is_directed_path = [](const Step& step) {
    return step.size() == n - 1 && std::ranges::max(degrees_in(step, n)) == 2;
  };
  const auto is_connected = [](const Step& step) { return connected(step, n, false); };
  const auto has_no_hub = [](const Step& step) {
    return std::ranges::count(hearers(step, n, 1), std::vector<bool>(n, true)) == 0;
  };
  EXPECT_GT(
      std::ranges::count_if(drawn_steps(n, "--adversary rooted --inputs distinct", 20, 5), is_directed_path),
      0);
  EXPECT_GT(std::ranges::count_if(drawn_steps(n, "--adversary nonsplit", 5, 3), has_no_hub), 0);
  EXPECT_GT(drawn_steps(n, "--adversary pairs", 30, 300).size(), 1150);
  EXPECT_GT(drawn_steps(n, "--adversary matchings", 10, 10).size(), 20);
  const std::set<Step> any = drawn_steps(n, "--adversary any-graph", 20, 5);
  EXPECT_THAT(std::ranges::count_if(any, is_connected),
              ::testing::AllOf(::testing::Gt(0), ::testing::Lt(any.size())));
}

}  // namespace
}  // namespace histree::testing
