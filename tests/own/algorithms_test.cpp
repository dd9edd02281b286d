// The ways to write an algorithm with nothing to promise, through the public headers and the command.
#include <fmt/format.h>

#include <histree.hpp>

#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

const Problem greatest = {"the greatest input", [](const std::vector<Label>& labels) {
                            return Value(std::ranges::max(labels, {}, &Label::input).input);
                          }};

Claim own_claim(std::string name, std::shared_ptr<const Subject> subject, std::string bound,
                Model model = {}) {
  return {.name = std::move(name),
          .subject = std::move(subject),
          .model = std::move(model),
          .bound = std::move(bound)};
}

struct Opinion {
  Output count;
  bool confirmed = false;
  auto operator<=>(const Opinion&) const = default;
};

/// With `twice`, a count is announced once two levels have given it, and otherwise the first one stands.
Claim counting_claim(std::string name, bool twice, std::string bound) {
  const ValueFold<Opinion> fold{
      .start = [](const Knowledge&) { return Opinion(); },
      .read =
          [=](const Opinion& opinion, const Level& level) {
            const auto a = opinion.confirmed ? std::nullopt : ratios(level);
            const auto size = a && level.size() > 1 ? size_from(level, *a, 1) : std::nullopt;
            return size ? Opinion{Value(*size), !twice || opinion.count == Value(*size)} : opinion;
          },
      .output = [](const Opinion& opinion) { return opinion.confirmed ? opinion.count : std::nullopt; }};
  const Algorithm algorithm{counting(), twice, {.leaders = Leaders::unique}, fold_of_values(fold)};
  return own_claim(std::move(name), std::make_shared<Settling>(algorithm), std::move(bound));
}

const Register<Claim> first_count(counting_claim("first-count", false, "2n-2"));
const Register<Claim> second_count(counting_claim("second-count", true, "3n"));

TEST(Numbering, TellsValuesOfAnyPlainTypeApart) {
  const auto expect_numbers = []<class T>(const std::vector<T>& values) {
    Numbering<T> numbering;
    for (int pass = 0; pass < 2; ++pass) {
      for (int i = 0; i < std::ssize(values); ++i) {
        ASSERT_EQ(numbering.number(values[i]), i);
        ASSERT_TRUE(numbering[i] == values[i]);
      }
    }
  };
  // There are more of these than the cache has places, and it can read nothing of an Opinion.
  std::vector<std::pair<int, std::string>> pairs(50'000);
  for (int i = 0; i < std::ssize(pairs); ++i) pairs[i] = {i / 10, std::to_string(i % 10)};
  expect_numbers(pairs);
  expect_numbers(std::vector<Opinion>{{}, {Value(1)}, {Value(1), true}});
  expect_numbers(std::vector<std::tuple<>>(1));
}

using Timer = std::pair<Input, int>;

/// Flooding for `steps(n)` steps.
MessagePassing<Timer, Input> flood_for(int (*steps)(int)) {
  return {
      .problem = greatest,
      .terminating = true,
      .assumes = {.directed = Awareness::none, .knows_n = true},
      .start = [=](const Label& label, const Knowledge& knows) { return Timer(label.input, steps(knows.n)); },
      .send = [](const Timer& state) { return state.first; },
      .receive =
          [](const Timer& state, const std::map<Input, Count>& inbox) {
            return state.second == 0 ? state
                                     : Timer(std::max(state.first, inbox.rbegin()->first), state.second - 1);
          },
      .output = [](const Timer& state) { return state.second == 0 ? Output(state.first) : std::nullopt; },
      .describe = [](const Timer& state) { return fmt::format("{} steps to go", state.second); }};
}

const Model bits = {.leaders = 0, .inputs = 2};
const Register<Claim> flood(own_claim("flood", settling_of(flood_for([](int n) { return n - 1; })), "n-1",
                                      bits));
const Register<Claim> hasty(own_claim("hasty", settling_of(flood_for([](int n) { return n - 2; })), "n-1",
                                      bits));

/// It is right for a long time, and then forgets.
const Register<Claim> forgetful([] {
  auto protocol = flood_for([](int) { return 0; });
  protocol.terminating = false;
  protocol.receive = [](const Timer& state, const std::map<Input, Count>& inbox) {
    return Timer(state.second == 50 ? 0 : std::max(state.first, inbox.rbegin()->first),
                 std::min(state.second + 1, 50));
  };
  protocol.output = [](const Timer& state) { return Output(state.first); };
  return own_claim("forgetful", settling_of(protocol), "n-1", bits);
}());

const Register<Claim> clock([] {
  auto protocol = flood_for([](int) { return 0; });
  protocol.terminating = false;
  protocol.receive = [](const Timer& state, const std::map<Input, Count>& inbox) {
    return Timer(std::max(state.first, inbox.rbegin()->first), state.second + 1);
  };
  protocol.output = [](const Timer& state) { return Output(state.first); };
  return own_claim("clock", settling_of(protocol), "n-1", bits);
}());

const Register<Claim> fickle([] {
  auto protocol = flood_for([](int n) { return n; });
  protocol.send = [calls = std::make_shared<int>()](const Timer&) { return ++*calls % 2; };
  return own_claim("fickle", settling_of(protocol), "n", bits);
}());

static_assert(PlainValue<std::tuple<Rational, std::string, std::vector<Output>>>);
static_assert(!PlainValue<double> && !PlainValue<std::pair<int, float>>);

using OwnAlgorithms = Campaign;

TEST_F(OwnAlgorithms, AreDecidedForAllTimesWithNoPromise) {
  for (const auto& [line, worst] :
       {std::pair("first-count --n 4", 6), {"flood --n 7", 6}, {"flood --n 3 --directed", 2}}) {
    const Json result = results(std::string("check ") + line, 0).at(0);
    EXPECT_EQ(result["worst"], worst) << line;
    EXPECT_FALSE(result.contains("up_to_time") || result.contains("trusted")) << line;
  }
}

TEST_F(OwnAlgorithms, GetMinimalWitnessesThatVerifyAndDraw) {
  for (const std::string line :
       {"second-count --n 4", "hasty --n 5", "second-count --n 4 --engine random --cases 3000",
        "hasty --n 5 --engine random --cases 3000"}) {
    const Json witness = results("check " + line, 1).at(0).at("witness");
    EXPECT_EQ(witness["failure"], "wrong") << line;
    EXPECT_FALSE(witness["minimality"].empty()) << line;
    here.write("witness.json", witness.dump());
    EXPECT_EQ(run("verify witness.json").code, 0) << line;
    EXPECT_EQ(run("draw witness.json -o witness.svg").code, 0) << line;
  }
}

/// The greatest input that the agent has heard of by time n − 2.
const Register<Claim> hasty_view([] {
  const auto output = [](const View& view, const Knowledge& knows) {
    Input most = 0;
    for (int v = 0; v < view.levels[0].size(); ++v) most = std::max(most, view.levels[0].label(v).input);
    return view.time() < knows.n - 2 ? Output() : Value(most);
  };
  const Algorithm algorithm{greatest, true, {.knows_n = true}, fold_of_view(output, false)};
  return own_claim("hasty-view", std::make_shared<Settling>(algorithm), "n-1", bits);
}());

TEST_F(OwnAlgorithms, KeepToARestrictedClass) {
  // News crosses a star in two steps only if its centre stays.
  for (const std::string claim : {"hasty", "hasty-view --horizon 4"}) {
    const std::string line = "check " + claim + " --n 4 --shape stars";
    EXPECT_EQ(results(line, 1).at(0)["witness"]["failure"], "wrong") << claim;
    EXPECT_EQ(results(line + " --static", 0).at(0)["worst"], 2) << claim;
    EXPECT_EQ(results(line + " --interval 2", 0).at(0)["worst"], 2) << claim;
  }
  EXPECT_EQ(results("check first-count --n 4 --shape paths", 0).at(0)["worst"], 5);
}

TEST_F(OwnAlgorithms, Run) {
  here.write("path.json",
             R"({"agents": 3, "leaders": [0], "inputs": [1, 0, 0], "steps": [[[0, 1], [1, 2]]]})");
  EXPECT_EQ(Json::parse(run("run path.json --algorithm flood --json").out)["settled"], 2);
  EXPECT_EQ(Json::parse(run("run path.json --algorithm first-count --json").out)["settled"], 4);
  EXPECT_THAT(run("run path.json --algorithm flood --explain").out, HasSubstr("1 steps to go"));
}

TEST_F(OwnAlgorithms, AProtocolIsFollowedPastItsBound) {
  EXPECT_EQ(results("check forgetful --n 3", 1).at(0)["witness"]["failure"], "endless");
  const Json endless = results("check clock --n 3", 0).at(0);
  EXPECT_EQ(endless["worst"], 2);
  EXPECT_GT(endless["up_to_time"], 100);
}

TEST_F(OwnAlgorithms, AProtocolThatIsNotDeterministicIsRefused) {
  expect_refusal("check fickle --n 3", "send() is not deterministic");
}

}  // namespace
}  // namespace histree::testing
