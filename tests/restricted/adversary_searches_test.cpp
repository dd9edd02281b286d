// Folds and limits under adversaries and with distinct inputs, against plain runs on every short network.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <random>

#include "engines/explicit/liveness/liveness.hpp"
#include "restricted/adversaries.hpp"
#include "verify/subjects/indistinguishability.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::testing {
namespace {

/// An automaton over a few features of a level. It starts in state 0, and the right answer is always 0.
struct LevelTable {
  static constexpr int states = 4;
  static constexpr int features = 6;
  std::array<std::array<int, features>, states> next{};
  std::array<bool, states> wrong{};
};

class TableFold : public FoldOf<TableFold> {
 public:
  explicit TableFold(const LevelTable& table) : table_(table) {}

  void read(const Level& level) override {
    std::int64_t heard = 0;
    for (int v = 0; v < level.size(); ++v) heard += std::ssize(level.red(v)) * (1 + level.label(v).input);
    state_ = table_.next[state_][heard == 0 ? 0 : 1 + (heard + level.size()) % (LevelTable::features - 1)];
  }
  Output output() const override { return Value(table_.wrong[state_] ? 1 : 0); }
  void write(Key& key) const override { key << state_; }
  bool committed() const override {
    return std::ranges::count(table_.next[state_], state_) == LevelTable::features;
  }

 private:
  LevelTable table_;
  int state_ = 0;
};

/// Most moves lead onward, so that all kinds of worst case come up.
LevelTable random_table(std::mt19937& random) {
  LevelTable table;
  for (int state = 0; state < LevelTable::states; ++state) {
    const bool last = state == LevelTable::states - 1;
    const bool lingers = random() % 2 == 0;
    table.wrong[state] = !last && random() % 2 == 0;
    for (int& next : table.next[state]) {
      next = last || (lingers && random() % 2 == 0) ? state : state + 1;
      if (!last && random() % 16 == 0) next = static_cast<int>(random() % LevelTable::states);
    }
  }
  return table;
}

Claim claim_of(const LevelTable& table) {
  return {.name = "table",
          .subject = std::make_shared<Settling>(
              Algorithm{.problem = {"zero", [](const std::vector<Label>&) { return Value(0); }},
                        .assumes = {.directed = Awareness::none, .any_adversary = true},
                        .start = fold_of<TableFold>(table)})};
}

Result answer_to(const Question& question, const std::string& engine, bool audit = false) {
  return check({question, "", &choose_method(question, engine), {.cases = 60, .audit = audit}}, Budget());
}

/// The last of these times at which some agent is wrong, or −1. Each view is read from the top.
int last_wrong_time(const LevelTable& table, const Network& network, const Model& model, int first,
                    int last) {
  const HistoryTree tree(network, last, model.awareness);
  for (int t = last; t >= first; --t) {
    for (int p = 0; p < network.size(); ++p) {
      TableFold fold(table);
      if (output_on(fold, tree.view(t, p)) != Value(0)) return t;
    }
  }
  return -1;
}

/// Wrong for as long as the agent's view has no red edge.
LevelTable lonely_table() { return {.next = {{{0, 1, 1, 1, 1, 1}, {1, 1, 1, 1, 1, 1}}}, .wrong = {true}}; }

TEST(FoldsUnderAdversaries, AgreeWithPlainRuns) {
  struct Case {
    const char* options;
    int n, steps, tables;
  };
  std::mt19937 random(1);
  std::map<std::string, int> kinds;
  for (const Case& each : {Case{"--adversary rooted --leaders 0", 2, 4, 40},
                           Case{"--adversary any-graph --inputs distinct", 2, 4, 30},
                           Case{"--adversary rooted --leaders 0", 3, 1, 12},
                           Case{"--adversary nonsplit --inputs distinct", 3, 1, 6},
                           Case{"--adversary matchings", 3, 3, 20}, Case{"--inputs distinct", 3, 2, 10}}) {
    const int n = each.n;
    const int steps = each.steps;
    const Model model = model_with(each.options);
    for (int i = 0; i < each.tables; ++i) {
      SCOPED_TRACE(fmt::format("{}, n = {}, table {}", each.options, n, i));
      const LevelTable table = random_table(random);
      const Claim claim = claim_of(table);
      const Result result = answer_to({&claim, model, n}, "search");
      ASSERT_TRUE(result.exact());
      ++kinds[result.worst ? "bounded" : result.settles() ? worst_text(result) : "undecided"];

      int latest = -1;
      bool endless = false;
      for_each_run(n, model, steps, [&](Network network) {
        latest = std::max(latest, last_wrong_time(table, network, model, 0, steps + 2));
        for (network.repeat = 1; result.settles() == true && network.repeat <= std::min(2, steps);
             ++network.repeat)
          endless = endless || last_wrong_time(table, network, model, 20, 21) >= 0;
      });
      EXPECT_FALSE(endless);
      // The witness was replayed, so no run is missing if none is later.
      EXPECT_LT(latest, result.worst.value_or(INT_MAX));
      if (result.settles() == false) {
        EXPECT_GE(last_wrong_time(table, result.witness->networks[0], model, 60, 90), 0);
      }
      if (result.worst && i % 4 == 0) {
        EXPECT_EQ(answer_to({&claim, model, n}, "random").worst, result.worst);
      }
    }
  }
  EXPECT_THAT(kinds, ::testing::ElementsAre(::testing::Key("bounded"), ::testing::Key("never"),
                                            ::testing::Key("unbounded")));
}

TEST(FoldsUnderAdversaries, NeedNotSeeALevelWholeToFailForever) {
  const Claim claim = claim_of(lonely_table());
  const Question question{&claim, model_with("--adversary rooted"), 3};
  EXPECT_EQ(answer_to({&claim, model_with("--directed"), 3}, "search").worst, 1);
  const Result result = answer_to(question, "search", true);
  EXPECT_EQ(worst_text(result), "never");
  EXPECT_EQ(result.witness->networks[0].steps.at(0).size(), 2);

  // This late witness gives no hint of an endless run, which leaves it to the search for a cycle.
  const Network ring{result.witness->networks[0].labels, {{{0, 1}, {1, 2}, {2, 0}}}, true};
  Exploration met{.witness = Witness{.networks = {ring}}, .unbounded = true};
  const Budget budget;
  Progress progress("");
  Context context{{}, budget, progress};
  decide_liveness(question, context, met);
  EXPECT_EQ(met.witness->failure, Failure::endless);
}

TEST(FoldsUnderAdversaries, HaveWitnessesThatKeepToTheirModel) {
  const Claim claim = claim_of(lonely_table());
  const Model model = model_with("--adversary rooted --inputs distinct");
  const Json document = to_json(answer_to({&claim, model, 3}, "search").witness.value());
  EXPECT_EQ(document["version"], 3);
  const auto replay_with = [&](const std::string& path, const Json& value) {
    Json changed = document;
    changed[Json::json_pointer(path)] = value;
    return verify(claim, witness_from_json(Field::of("witness", changed)));
  };
  EXPECT_EQ(replay_with("/model/adversary", "rooted").failure, Failure::endless);
  const std::vector<std::tuple<std::string, Json, std::string>> forgeries = {
      {"/model/adversary", nullptr, "disconnected"},
      {"/model/adversary", "matchings", "not a graph of the model's adversary"},
      {"/model/adversary", "unheard-of", "an adversary is rooted"},
      {"/model/tau", 2, "does not go with"},
      {"/model/inputs", 3, "distinct inputs do not go with"},
      {"/model/distinct_inputs", false, "3 input values"},
      {"/networks/0/steps/0", Json::array(), "not a graph of the model's adversary"},
      {"/networks/0/inputs", {0, 1, 1}, "0 to 2, each once"},
      {"/networks/0/inputs", {1, 2, 3}, "0 to 2, each once"}};
  for (const auto& [path, value, reason] : forgeries) {
    const Replay replay = replay_with(path, value);
    EXPECT_FALSE(replay.failure) << path;
    EXPECT_THAT(replay.sentence, ::testing::HasSubstr(reason));
  }
}

TEST(FoldsUnderAdversaries, AreNotEndlessIfNewsIsStillToCome) {
  const Claim claim = claim_of(lonely_table());
  const Model model = model_with("--adversary any-graph");
  Network network{.labels = {{true}, {}}, .steps = {{}, {}, {}, {{0, 1}}}};
  for (network.repeat = 1; network.repeat <= 4; ++network.repeat) {
    Witness witness{.model = model, .networks = {network}, .agents = {0}, .time = 3};
    EXPECT_EQ(verify(claim, witness).failure, Failure::late);
    witness.failure = Failure::endless;
    EXPECT_FALSE(verify(claim, witness).failure) << network.repeat;
  }
}

/// Whether a view of this time occurs on n agents, and also in a rival with another answer.
bool is_view_shared(const Indistinguishability& limit, int n, const Model& model, int time) {
  std::map<std::string, std::set<Value>> answers;
  for (const int m : limit.rival_sizes(n, model)) {
    for_each_run(m, model, time, [&](const Network& rival) {
      for (const std::string& view : last_views(rival, model))
        answers[view].insert(limit.problem().answer(rival.labels));
    });
  }
  bool shared = false;
  for_each_run(n, model, time, [&](const Network& network) {
    for (const std::string& view : last_views(network, model))
      shared = shared || answers[view].size() > answers[view].count(limit.problem().answer(network.labels));
  });
  return shared;
}

TEST(LimitsUnderAdversaries, AgreeWithAllShortViews) {
  std::set<std::string> worst_cases;
  for (const char* line :
       {"maximum-limit --n 2 --adversary rooted",
        "maximum-limit --n 2 --adversary nonsplit --inputs distinct",
        "maximum-limit --n 2 --adversary matchings", "maximum-limit --n 3 --adversary matchings",
        "maximum-limit --n 3 --inputs distinct",
        "maximum-limit --n 3 --adversary all-but-one --inputs distinct",
        "parity-limit --n 2 --adversary matchings --leaders 2 --rivals 0"}) {
    SCOPED_TRACE(line);
    const Question question = job_of(line).question;
    const Result result = checked(line);
    ASSERT_TRUE(result.exact());
    worst_cases.insert(worst_text(result));
    for (int time = 0; time <= 3; ++time) {
      EXPECT_EQ(is_view_shared(*question.subject<Indistinguishability>(), question.n, question.model, time),
                time < result.worst.value_or(INT_MAX));
    }
    EXPECT_EQ(worst_text(checked(line + std::string(" --engine random --cases 2000"))), worst_text(result));
  }
  EXPECT_THAT(worst_cases, ::testing::IsSupersetOf({"1", "2", "never"}));
}

}  // namespace
}  // namespace histree::testing
