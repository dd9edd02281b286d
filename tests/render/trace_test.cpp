#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>

#include "harness/harness.hpp"
#include "render/figures/figure.hpp"
#include "render/page/page.hpp"
#include "render/scenes.hpp"
#include "render/text/table.hpp"
#include "render/text/trace_table.hpp"
#include "verify/witness_json.hpp"

namespace histree::testing {
namespace {

using protocols::Trace;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsSupersetOf;
using ::testing::Not;

/// A witness of no known claim, on a path, in which agent p has and sends the number state(t, p) at time t.
Witness traced(int n, int last, const std::function<int(int, int)>& state) {
  Network path{.labels = std::vector<Label>(n), .steps = {{}}};
  for (int p = 1; p < n; ++p) path.steps[0].push_back({p - 1, p});
  Trace trace{.failure_time = last};
  for (int t = 0; t <= last; ++t) {
    Trace::Row& row = trace.rows.emplace_back(Trace::Row{.time = t});
    for (int p = 0; p < n; ++p) {
      row.agents.push_back({.state = state(t, p), .message = state(t, p)});
      while (std::ssize(trace.states) <= state(t, p)) {
        trace.messages.push_back("m" + std::to_string(trace.states.size()));
        trace.states.push_back("s" + std::to_string(trace.states.size()));
      }
    }
  }
  trace.rows.back().failure = "the invariant fails";
  return {.claim = "mine", .networks = {path}, .agents = {0}, .time = last, .schedule = "{}", .trace = trace};
}

/// Agent 0's message to agent 1 is delayed, agent 2 sleeps in step 2, and agent 1 is silent and then wrong.
Witness eventful() {
  Witness witness = traced(3, 2, [](int t, int p) { return t + p; });
  witness.networks[0].labels[0].leader = true;
  witness.networks[0].steps.push_back({{0, 1, 2}});
  witness.schedule = R"({"delays": [[1, 0, 1, 1]], "inactive": [[2, 2]]})";
  Trace& trace = *witness.trace;
  trace.outputs = {"7"};
  trace.rows[1].agents[1].message = Trace::none;
  trace.rows[2].agents[1] = {.state = 3, .message = 3, .output = 0, .fails = true};
  trace.rows[2].agents[2] = {.state = 3, .message = 3, .inactive = true};
  trace.rows[2].failure = "an agent is wrong";
  return witness;
}

/// The times that are shown, and what is said of the others.
std::vector<std::string> outline_of(const Witness& witness, const Timeline::Room& room) {
  const Timeline timeline = timeline_of(witness, room).value();
  std::vector<std::string> outline;
  for (const Timeline::Moment& moment : timeline.moments) {
    if (!moment.gap.empty()) outline.push_back(moment.gap);
    outline.push_back(std::to_string(moment.time));
  }
  return outline;
}

TEST(Timeline, FoldsWhereNothingChanges) {
  const Witness witness = traced(2, 500, [](int t, int) { return t < 3 ? 0 : t < 200 ? 1 : 2; });
  EXPECT_THAT(outline_of(witness, {20, 80}),
              ElementsAre("0", "1", "2", "3", "times 4 to 199: nothing changes", "200",
                          "times 201 to 499: nothing changes", "500"));
}

TEST(Timeline, KeepsOtherLinksWhileThereIsRoom) {
  Witness witness = traced(3, 5, [](int, int) { return 0; });
  witness.networks[0].steps.push_back({{0, 2}, {1, 2}});
  witness.schedule = R"({"repeat": 2})";
  EXPECT_THAT(outline_of(witness, {6, 80}), ElementsAre("0", "1", "2", "3", "4", "5"));
  EXPECT_THAT(outline_of(witness, {5, 80}), ElementsAre("0", "times 1 to 4: nothing changes", "5"));
}

TEST(Timeline, ShowsACycleOnce) {
  Witness witness = traced(2, 99, [](int t, int) { return t == 0 ? 2 : t % 2; });
  witness.trace->cycle = {1, 3};
  EXPECT_THAT(outline_of(witness, {20, 80}),
              ElementsAre("0", "1", "2", "3", "times 4 to 98: the cycle repeats", "99"));
  EXPECT_THAT(witness_table(witness), HasSubstr("all is as at time 1, and steps 2 to 3 repeat forever"));
}

TEST(Timeline, KeepsTheSurroundingsOfTheFailureOfALongRun) {
  Witness witness = traced(2, 99, [](int t, int) { return t; });
  witness.trace->failure_time = 50;
  EXPECT_THAT(outline_of(witness, {7, 80}), ElementsAre("0", "1", "times 2 to 48: left out", "49", "50", "51",
                                                        "times 52 to 97: left out", "98", "99"));
  EXPECT_THAT(outline_of(witness, {.times = 3, .letters = 80, .last = 20, .focus = 10}),
              ElementsAre("0", "times 1 to 9: left out", "10", "times 11 to 19: left out", "20"));
}

TEST(Timeline, NeverCallsAChangeOrAnUnknownTimeUnchanged) {
  std::mt19937 random(1);
  int folds = 0;
  for (int round = 0; round < 200; ++round) {
    std::vector<int> states = {0};
    for (int t = 1; t <= 60; ++t) states.push_back(random() % 8 == 0 ? 1 - states.back() : states.back());
    Witness witness = traced(2, 60, [&](int t, int p) { return p * states[t]; });
    const int missing = 1 + static_cast<int>(random() % 58);
    witness.trace->rows.erase(witness.trace->rows.begin() + missing);
    const Timeline timeline = timeline_of(witness, {6 + random() % 20, 80}).value();
    for (std::size_t i = 1; i < timeline.moments.size(); ++i) {
      const Timeline::Moment& moment = timeline.moments[i];
      const int before = timeline.moments[i - 1].time;
      ASSERT_EQ(moment.gap.empty(), moment.time == before + 1);
      if (!moment.gap.ends_with("nothing changes")) continue;
      ++folds;
      for (int t = before + 1; t < moment.time; ++t) ASSERT_TRUE(t != missing && states[t] == states[before]);
    }
  }
  EXPECT_GT(folds, 200);
}

TEST(Timeline, StatesThatDifferReadDifferently) {
  Witness witness = traced(2, 0, [](int, int p) { return p; });
  witness.trace->states = {"(1, 1, 1, 0, 1, 1)", "(1, 1, 1, 2, 1, 1)"};
  const Timeline timeline = timeline_of(witness, {5, 9}).value();
  EXPECT_EQ(timeline.moments[0].agents[0].state, "(1, 1,…1)");
  EXPECT_EQ(timeline.moments[0].agents[1].state, "(1, 1,…1) #2");
}

TEST(TraceTable, ShowsStatesMessagesAndTheSchedule) {
  EXPECT_EQ(witness_table(eventful()), R"(    time          agent 0  agent 1  agent 2
                  leader
    0     state   s0       s1       s2
          sends   m0       m1       m2
          output  -        -        -
    |     step 1: 0-1 1-2; 0>1 is delayed until step 2
    1     state   s1       s2       s3
          sends   m1       -        m3
          output  -        -        -
    |     step 2: 0-1(x2); inactive: 2; 0>1 arrives from step 1
    2     state   s2       s3       s3
          sends   m2       m3       m3
          output  -        7 !      -
    ==>   FAILURE: an agent is wrong
    A - is silence. A ! marks an agent that is not right.
)");
}

TEST(TraceTable, StaysNarrowWithManyAgentsAndLongTexts) {
  Witness many = traced(100, 1, [](int t, int p) { return t == 0 ? p / 50 : p; });
  many.trace->rows[1].agents[99].fails = true;
  many.trace->rows[1].failure = "not all are right";
  const std::string table = witness_table(many);
  for (const char* part : {"0..49 ", "50..99 ", "m99    - !", " 60 more", "59-60 and 39 more"})
    EXPECT_THAT(table, HasSubstr(part));
  Witness wordy = eventful();
  wordy.trace->states[0] = std::string(5000, 'x') + "end";
  EXPECT_THAT(witness_table(wordy), HasSubstr("xend"));
  std::istringstream lines(table + witness_table(wordy));
  for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 116);
}

TEST(TraceTable, UsersTextStaysText) {
  Witness witness = eventful();
  Trace& trace = *witness.trace;
  witness.sentence = "\033[2J";
  trace.states[0] = trace.messages[0] = trace.outputs[0] = trace.rows[2].failure =
      "</script><u>\033[2J\n\xC2\x9B\\x";
  for (const char* control : {"\033", "\xC2\x9B", "J\n\\"})
    EXPECT_THAT(witness_text(witness), Not(HasSubstr(control)));
  const Scene scene = figure_scene(Figure(exhibit_of(witness), {}));
  for (const std::string& markup :
       {trace_html(*timeline_of(witness, {9, 80})), svg_text(scene, ""), viewer_json(witness)}) {
    EXPECT_THAT(markup, HasSubstr("/script"));
    EXPECT_THAT(markup, Not(HasSubstr("<u>")));
  }
  EXPECT_THAT(tikz_text(scene), Not(HasSubstr("\\x")));
}

TEST(TraceFigure, HasAnArrowForEachMessageThatIsSent) {
  const Scene scene = figure_scene(Figure(exhibit_of(eventful()), {}));
  expect_no_overlap(scene);
  EXPECT_THAT(drawn_with(scene, Pen::message), ElementsAre("state0_1 -> state1_0", "state0_1 -> state1_2",
                                                           "state0_2 -> state1_1", "state1_0 -> state2_1"));
  EXPECT_THAT(texts_of(scene), IsSupersetOf({"s3", "sends m2", "sends nothing", "outputs 7 !",
                                             "an agent is wrong", "due 2", "sent 1"}));
  for (const Shape& shape : scene.shapes) {
    EXPECT_EQ(shape.fill == colours::failure, shape.name == "state2_1");
    EXPECT_EQ(shape.dashed, shape.name == "state2_2" || shape.name == "g2_2");
  }
}

TEST(TraceFigure, BlamesNoSingleAgentForAnInvariant) {
  for (const Shape& shape : figure_scene(Figure(exhibit_of(traced(3, 1, std::plus())), {})).shapes) {
    EXPECT_FALSE(shape.bold);
    EXPECT_EQ(shape.fill == colours::failure, shape.name.starts_with("state1_"));
  }
}

TEST(TraceFigure, FoldsALongRunAndShowsWhereItLoops) {
  Witness witness = traced(8, 5000, [](int t, int p) { return t % 2000 + p; });
  witness.trace->cycle = {3000, 5000};
  const Scene scene = figure_scene(Figure(exhibit_of(witness), {.time = 777}));
  EXPECT_THAT(drawn_with(scene, Pen::loop_back), ElementsAre("state5000_7 -> state3000_7"));
  EXPECT_THAT(texts_of(scene), IsSupersetOf({"time 0", "time 777", "time 3000", "time 5000"}));
  EXPECT_THAT(texts_of(scene), Contains(HasSubstr("left out")).Times(3));
  EXPECT_THAT(drawn_with(figure_scene(Figure(exhibit_of(witness), {.steps = 3})), Pen::loop_back), IsEmpty());
  EXPECT_THAT(texts_of(figure_scene(Figure(exhibit_of(witness), {.tree = false}))), Not(Contains("s0")));
  witness.trace->rows.erase(witness.trace->rows.begin() + 3000);
  EXPECT_THAT(drawn_with(figure_scene(Figure(exhibit_of(witness), {})), Pen::loop_back), IsEmpty());
}

TEST(Trace, AStoredWitnessOfABuiltInProtocolIsExplained) {
  const std::string file = "counterexamples/asynchronous-n3-t4-refutes-2n-2.json";
  const Witness witness = load_witnesses(file)[0];
  ASSERT_FALSE(witness.trace);
  EXPECT_THAT(witness_text(witness), HasSubstr("FAILURE"));
  EXPECT_THAT(viewer_json(witness), HasSubstr(R"("is_the_failure":true)"));
  EXPECT_THAT(run_histree("draw --to dot " + file).out, HasSubstr("state1_2"));
  EXPECT_THAT(run_histree("run --algorithm asynchronous " + file).out, HasSubstr("FAILURE"));
  EXPECT_FALSE(Json::parse(run_histree("convert --to json " + file).out).contains("trace"));
}

}  // namespace
}  // namespace histree::testing
