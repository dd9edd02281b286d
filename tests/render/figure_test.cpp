#include "render/figures/figure.hpp"

#include <gmock/gmock.h>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "render/scenes.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsSupersetOf;
using ::testing::Not;

/// A leader, two agents that it cannot tell apart, and one behind them.
const Network diamond{.labels = {{true}, {}, {}, {}}, .steps = {{{0, 1}, {0, 2}, {1, 3}, {2, 3}}}};

const std::string norris_file = "counterexamples/norris-n9-t8-refutes-n-1.json";

Figure figure_of(const std::string& file, const FigureOptions& options = {}) {
  return {exhibit_of(load_witnesses(file)[0]), options};
}

const Shape& shape_named(const Scene& scene, const std::string& name) {
  return scene.shapes.at(std::ranges::find(scene.shapes, name, &Shape::name) - scene.shapes.begin());
}

/// Of links or of edges, as if they were straight.
int crossings_in(const Scene& scene) {
  const auto parts = [](const Curve& a, const Curve& b) {
    const Point side = (a.to - a.from).normal();
    return side.dot(b.from - a.from) * side.dot(b.to - a.from) < -1e-6;
  };
  int count = 0;
  for (const Curve& a : scene.curves) {
    for (const Curve* b = scene.curves.data(); b != &a; ++b)
      count += a.pen > Pen::guide && b->pen > Pen::guide && parts(a, *b) && parts(*b, a) ? 1 : 0;
  }
  return count;
}

TEST(Figure, NothingOverlapsWithTenAgents) {
  std::mt19937 random(1);
  for (const Model& model :
       std::vector<Model>{{},
                          {.graphs = Graphs::multi(12), .inputs = 3},
                          {.graphs = Graphs::multi(2), .directed = true, .awareness = Awareness::early},
                          {.graphs = Graphs::multi(2), .directed = true, .awareness = Awareness::ports}}) {
    for (const int steps : {1, 4}) {
      SCOPED_TRACE(describe(model));
      expect_no_overlap(
          figure_scene(Figure({{sample_network(random, 10, steps, model)}}, {.awareness = model.awareness})));
    }
  }
  expect_no_overlap(figure_scene(figure_of("termination-pair:10")));
  expect_no_overlap(figure_scene(figure_of(norris_file, {.cut_to_view = false})));
}

TEST(Figure, ShowsAnonymitiesMultiplicitiesAndTheView) {
  const Figure figure({{diamond}}, {.agent = 0, .time = 2});
  EXPECT_EQ(figure.steps, 2);
  const int twins = figure.node_of(1, 0, 1);
  EXPECT_EQ(figure.anonymity(1, twins), "2");
  EXPECT_EQ(figure.members(1, twins, 0), "1 2");
  EXPECT_TRUE(figure.in_view(1, twins));
  EXPECT_FALSE(figure.in_view(1, figure.node_of(1, 0, 3)));
  std::vector<std::string> from_twins;
  for (const Bundle& edge : figure.red_edges(2)) {
    if (edge.from == twins) from_twins.push_back(edge.label);
  }
  EXPECT_THAT(from_twins, ElementsAre("2", "2"));
}

TEST(Figure, PortsFollowTheListedOrder) {
  const Network network{.labels = {{}, {}, {}}, .steps = {{{0, 2, 2}, {0, 1}, {0, 2}}}, .directed = true};
  const auto links = Figure({{network}}, {.awareness = Awareness::ports}).links(0, 1);
  ASSERT_EQ(links.size(), 2);
  EXPECT_EQ(links[0].label, "p3");
  EXPECT_EQ(links[1].label, "p1,p2,p4");
}

TEST(Figure, APairShowsWhereItParts) {
  const Figure figure = figure_of("termination-pair:4");
  EXPECT_EQ(figure.parting, 7);
  EXPECT_EQ(figure.view_time, 6);
  EXPECT_EQ(figure.anonymity(-1, 0), "4|5");
  EXPECT_THAT(run_histree("draw unaware-pair:3 --to svg").out, HasSubstr("never part"));
}

TEST(Figure, TheNorrisPairFitsHalfAPage) {
  constexpr double pixels_per_cm = 96 / 2.54;
  for (const bool bare : {false, true}) {
    Scene scene = figure_scene(figure_of(norris_file, {.bare = bare}));
    expect_no_overlap(scene);
    const Point page = scene.finish();
    EXPECT_LE(page.x, 16 * pixels_per_cm);
    EXPECT_LE(page.y, 11 * pixels_per_cm);
    for (const Writing& writing : scene.writings) EXPECT_GE(writing.size * points_per_pixel, 7);
  }
}

TEST(Figure, TheNorrisNetworksAreDrawnAlikeButForTwoLinks) {
  const Figure figure = figure_of(norris_file, {.tree = false});
  const Scene scene = figure_scene(figure);
  EXPECT_EQ(crossings_in(scene), 0);
  EXPECT_EQ(drawn_with(scene, Pen::differing_link).size(), 4);
  const Point shift = shape_named(scene, "h1_0").centre - shape_named(scene, "g1_0").centre;
  for (int q = 0; q < 9; ++q) {
    const Point own = shape_named(scene, "h1_" + std::to_string(q)).centre;
    const Point partner = shape_named(scene, "g1_" + std::to_string(figure.place(1, q))).centre;
    EXPECT_LT((own - partner - shift).length(), 0.01) << q;
  }
}

TEST(Figure, ClassesComeBeforeCommonLinksInAMatching) {
  // By links alone, the leaders at opposite ends would not be matched.
  const Step path = {{0, 1}, {1, 2}, {2, 3}};
  const Network first{.labels = {{true}, {}, {}, {}}, .steps = {path}};
  const Network second{.labels = {{}, {}, {}, {true}}, .steps = {path}};
  EXPECT_THAT(matching(first, second, HistoryTree(disjoint_union(first, second), 4), {1, 2}),
              ElementsAre(3, 2, 1, 0));
}

TEST(Figure, CommonLinksMatchAgentsOfOneClass) {
  const Network cycle{.labels = std::vector<Label>(7),
                      .steps = {{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {0, 6}}}};
  const Witness pair{.networks = {cycle, renamed(cycle, {0, 3, 6, 2, 5, 1, 4})}, .agents = {0, 0}, .time = 2};
  EXPECT_THAT(drawn_with(figure_scene(Figure(exhibit_of(pair), {})), Pen::differing_link), IsEmpty());
}

TEST(Figure, AgentsKeepTheirPlacesOverTime) {
  std::mt19937 random(2);
  const Scene scene = figure_scene(Figure({{sample_network(random, 6, 3, {})}}, {}));
  const auto offset = [&](const std::string& step, int p) {
    return shape_named(scene, step + std::to_string(p)).centre - shape_named(scene, step + "0").centre;
  };
  for (int p = 1; p < 6; ++p) EXPECT_LT((offset("g1_", p) - offset("g3_", p)).length(), 0.01);
}

TEST(Figure, SiblingsAreOrderedSoThatRedEdgesDoNotCross) {
  // Five branches, whose red edges lead along a path in another order than theirs.
  TreeDiagram diagram;
  for (int v = 1; v <= 10; ++v) diagram.nodes.push_back({std::max(0, v - 5), (v - 1) / 5});
  diagram.red = {{3, 6}, {1, 10}, {5, 7}, {2, 9}};
  EXPECT_EQ(crossings_in(tree_scene(diagram).scene), 0);
}

TEST(Figure, AViewAloneHasTheNodesOfTheViewAndNoAnonymities) {
  const Figure figure = figure_of(norris_file, {.networks = false, .cut_to_view = true, .bare = true});
  std::size_t nodes = 1;
  for (const auto& level : HistoryTree(figure.networks[1], 8).visible(8, 0)) nodes += level.size();
  const Scene scene = figure_scene(figure);
  EXPECT_EQ(scene.shapes.size(), nodes);
  for (const Writing& writing : scene.writings) EXPECT_TRUE(writing.text == "L" || !writing.owner.empty());
  EXPECT_THAT(texts_of(scene), Not(Contains("9|9")));
}

TEST(Figure, ShowsDelaysAndInactiveAgents) {
  const std::string schedule = R"({"delays": [[1, 0, 2, 2]], "inactive": [[2, 3]]})";
  Network network = diamond;
  network.steps.push_back({{0, 1}});
  const Scene scene =
      figure_scene(Figure(exhibit_of({.networks = {network}, .agents = {0}, .schedule = schedule}), {}));
  expect_no_overlap(scene);
  EXPECT_THAT(drawn_with(scene, Pen::delay), ElementsAre("g1_0 -> g1_2", "g3_0 -> g3_2"));
  EXPECT_THAT(texts_of(scene), IsSupersetOf({"due 3", "sent 1", "step 3 repeats forever, without delays"}));
  for (const Shape& shape : scene.shapes)
    EXPECT_EQ(shape.dashed, shape.name == "g2_3" || shape.name == "g3_3");
}

TEST(Figure, ShowsTheScheduleOfEachRunOfAPair) {
  EXPECT_THAT(texts_of(figure_scene(figure_of("sleeping-pair:2"))),
              IsSupersetOf({"steps 1 to 3", "steps 1 to 4 repeat forever", "step 4 repeats forever"}));
  EXPECT_THAT(drawn_with(figure_scene(figure_of("slow-message-pair:3")), Pen::delay),
              ElementsAre("g1_1 -> g1_2", "g1_2 -> g1_1", "h1_0 -> h1_1"));
}

TEST(Figure, ShowsCorruptedViewsEvenIfMalformed) {
  const std::string schedule = R"({"initial": [null, {"view": [], "registers": [7, -1]},
      {"view": [{}, {"leader": true}, {"parent": 0, "red": [[1, 2]]}]}, {"view": [{}, {"red": [[0, 1]]}]}]})";
  const Scene scene =
      figure_scene(Figure(exhibit_of({.networks = {diamond}, .agents = {0}, .schedule = schedule}), {}));
  expect_no_overlap(scene);
  EXPECT_THAT(drawn_with(scene, Pen::red_edge), ElementsAre("g0_2_1 -> g0_2_2", "g0_3_0 -> g0_3_1"));
  EXPECT_TRUE(shape_named(scene, "g0_2_1").square);
  EXPECT_THAT(texts_of(scene), IsSupersetOf({"no view", "registers 7, -1"}));
}

TEST(Figure, AScheduledRunHasNoSynchronousTree) {
  const Exhibit exhibit = exhibit_of({.networks = {diamond}, .agents = {0}, .time = 500, .schedule = "{}"});
  const Figure figure(exhibit, {});
  EXPECT_FALSE(figure.tree);
  EXPECT_THAT(svg_text(figure_scene(figure), ""), Not(HasSubstr("black edge")));
  EXPECT_THROW(Figure(exhibit, {.networks = false}), InputError);
}

TEST(Figure, UsersTextStaysText) {
  const Figure figure(
      exhibit_of(
          {.claim = "<b>\"\\N&", .networks = {diamond}, .agents = {0}, .sentence = "\\input{x} 5% \x01\xFF"}),
      {});
  EXPECT_THAT(svg_text(figure_scene(figure), figure.title),
              HasSubstr(">&lt;b&gt;&quot;\\N&amp;, n = 4</text>"));
  EXPECT_THAT(tikz_text(figure_scene(figure)), HasSubstr(R"({$\backslash$input$\{$x$\}$ 5\%   Shaded)"));
  EXPECT_THAT(dot_text(figure_scene(figure)), HasSubstr(R"(label="<b>\"\\N&amp;, n = 4\l)"));
}

TEST(Draw, RefusesWhatItCannotShow) {
  const std::string witness =
      R"({"claim": "norris", "time": 1, "networks": [{"agents": 2, "steps": []}], "agents": )";
  for (const auto& [options, input, message] : std::vector<std::array<std::string, 3>>{
           {"", R"({"agents": 41, "steps": []})", "41 agents, past the limit of 40"},
           {"--steps 101", "DQc", "101 steps, past the limit of 100"},
           {"", "Y" + std::string(54, '~') + "_", "325 links in one step"},
           {"--agent 5", "DQc", "--agent: expected a whole number from 0 to 4"},
           {"--steps 2 --time 3", "DQc", "--time: expected"},
           {"--only tree,view", "DQc", "--only: expected"},
           {"--only view --agent none", "DQc", "a view needs an agent"},
           {"", witness + R"([0], "schedule": {"inactive": [[1]]}})", "expected a list of 2"},
           {"", witness + "[2]}", "network 1 has no agent 2"},
           {"", witness + "[]}", "one agent in each"}}) {
    const Outcome outcome = run_histree("draw - --to svg " + options, input);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Draw, BareLeavesOutTitleAndCaptions) {
  for (const std::string format : {"svg", "tikz", "dot"}) {
    const std::string command = "draw termination-pair:3 --to " + format;
    const std::string full = run_histree(command).out;
    const std::string bare = run_histree(command + " --bare").out;
    EXPECT_THAT(bare, HasSubstr("H, n = 4"));
    for (const char* words : {"counting-termination-limit", "Shaded", "Squares"}) {
      EXPECT_THAT(full, HasSubstr(words));
      EXPECT_THAT(bare, Not(HasSubstr(words)));
    }
  }
}

TEST(Draw, TakesTheFirstCounterexampleOfAReport) {
  const std::string report =
      run_histree("check stabilizing-counting --n 2..4 --bound 3 --threads 1 --json").out;
  EXPECT_THAT(run_histree("draw - --to dot", report).out, HasSubstr("stabilizing-counting, n = 3"));
  EXPECT_THAT(run_histree("draw - --to dot --witness 3", report).out,
              HasSubstr("stabilizing-counting, n = 4"));
}

}  // namespace
}  // namespace histree::testing
