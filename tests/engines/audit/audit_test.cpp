#include "engines/audit/audit.hpp"

#include <gmock/gmock.h>

#include "algorithms/paper/naming.hpp"
#include "algorithms/paper/streaming.hpp"
#include "campaign/request.hpp"
#include "engines/audit/slips.hpp"

namespace histree::testing {
namespace {

using audit::Promise;

struct Slip {
  const char* name;
  Promise promise;
  Variant variant;
  int n = 3;
  Model model = {};
};

Count most_messages(const Level& level) {
  Count most = 0;
  for (int v = 0; v < level.size(); ++v) {
    for (const RedEdge& edge : level.red(v)) most = std::max(most, edge.multiplicity);
  }
  return most;
}

auto flag_if(const std::function<bool(const Notes&, const Level&)>& test) {
  return [=](Notes& notes, const Level& level) { notes.flag = notes.flag || test(notes, level); };
}

std::vector<Slip> slips() {
  Variant sizes_only = number_for_each_node(false);
  sizes_only.write = [](const Notes& notes, Key& key) {
    key << notes.count << notes.flag << std::ssize(notes.numbers);
  };
  const auto wide = [](int nodes) {
    return flag_if([=](const Notes&, const Level& level) { return level.size() >= nodes; });
  };
  return {
      {"ATimerLeftOut", Promise::write, timer_left_out(6)},
      {"ATimerLeftOutThatRingsAt200", Promise::write, timer_left_out(200)},
      {"ATimerLeftOutThatRingsAt1000", Promise::write, timer_left_out(1000), 4},
      {"ATimerLeftOutThatRingsAt3000", Promise::write, timer_left_out(3000), 2},
      {"ATimerLeftOutUnderTau", Promise::write, timer_left_out(30), 3, {.tau = 2}},
      {"AHashOfTheTimer",
       Promise::write,
       {.output = timer_left_out(40).output,
        .write = [](const Notes& notes, Key& key) { key << notes.count << notes.time % 16; }}},
      {"OnlyTheLengthOfAList", Promise::write, sizes_only},
      {"AFlagThatNeedsSevenAgents", Promise::write, {.read = wide(7), .output = unless_flagged}, 7},
      {"AFlagThatNeedsTripleLinks",
       Promise::write,
       {.read = flag_if([](const Notes&, const Level& level) { return most_messages(level) == 3; }),
        .output = unless_flagged},
       2,
       {.graphs = Graphs::multi(3)}},
      {"ARealCutToAnInteger",
       Promise::write,
       {.read = [](Notes& notes, const Level&) { notes.real = std::min(notes.real + 0.125, 2.0); },
        .output = [](const Notes& notes) { return notes.real < 2 ? Output() : notes.count; },
        .write = [](const Notes& notes, Key& key) { key << notes.count << static_cast<int>(notes.real); }}},
      {"TheLatestCount", Promise::committed, latest_count()},
      {"CommittedToSilence", Promise::committed, {.committed = [](const Notes&) { return true; }}},
      {"ARecantationAt300",
       Promise::committed,
       {.output = timer_left_out(300).output, .committed = has_count}},
      {"ARecantationThatNeedsEightAgents",
       Promise::committed,
       {.read = wide(8), .output = unless_flagged, .write = write_flag, .committed = has_count},
       8},
      {"ANumberForEachNode", Promise::symmetric, number_for_each_node(true)},
      {"TheLeaderIsTheLastNode",
       Promise::symmetric,
       {.read =
            flag_if([](const Notes&, const Level& level) { return !level.label(level.size() - 1).leader; }),
        .output = unless_flagged,
        .write = write_flag,
        .symmetric = true}},
      {"SiblingsComeInOrder",
       Promise::symmetric,
       {.read = flag_if([](const Notes&, const Level& level) {
          return level.size() > 1 && level.parent(0) == level.parent(1) && level.node(1) < level.node(0);
        }),
        .output = unless_flagged,
        .write = write_flag,
        .symmetric = true},
       4},
      {"TheOrderCountsAt90",
       Promise::symmetric,
       {.read = flag_if(
            [](const Notes& notes, const Level& level) { return notes.time == 90 && level.label(0).leader; }),
        .output = unless_flagged,
        .write = [](const Notes& notes,
                    Key& key) { key << notes.count << notes.flag << std::min(notes.time, 91); },
        .symmetric = true}},
      {"CopiesShareAPointer",
       Promise::clone,
       {.read = [](Notes& notes, const Level&) { ++*notes.shared; },
        .output = [](const Notes& notes) { return *notes.shared < 5 ? Output() : notes.count; },
        .write = [](const Notes& notes, Key& key) { key << notes.count << std::min(*notes.shared, 5); }}},
      {"APointerToTheLevelAbove",
       Promise::clone,
       {.read =
            [](Notes& notes, const Level& level) {
              notes.flag = notes.above != nullptr && notes.above->size() > level.size();
              notes.above = &level;
            },
        .output = unless_flagged,
        .write = write_flag}},
      {"AnAssignmentThatForgetsAMember",
       Promise::clone,
       {.read = [](Notes& notes,
                   const Level&) { notes.unassigned.value = std::min(notes.unassigned.value + 1, 5); },
        .output = [](const Notes& notes) { return notes.unassigned.value < 5 ? Output() : notes.count; },
        .write = [](const Notes& notes, Key& key) { key << notes.count << notes.unassigned.value; }}},
      {"AStaticCounter",
       Promise::clone,
       {.read =
            [](Notes& notes, const Level&) {
              static int reads = 0;
              notes.flag = ++reads % 7 == 0;
            },
        .output = unless_flagged,
        .write = write_flag}},
  };
}

std::optional<audit::BrokenPromise> broken_promise_of(const Claim& claim, int n, const Model& model) {
  const Question question{&claim, model, n};
  return audit::find_broken_promise(question.subject<Settling>()->algorithm(), audit::plan_for(question),
                                    [] { return false; });
}

class Slips : public ::testing::TestWithParam<Slip> {};

TEST_P(Slips, AreCaughtWithTwoViewsThatShowThem) {
  const Slip& slip = GetParam();
  const auto broken = broken_promise_of(claim_of(slip.name, slip.variant), slip.n, slip.model);
  ASSERT_TRUE(broken);
  EXPECT_EQ(name_of(broken->promise), name_of(slip.promise)) << describe(*broken);
  EXPECT_NE(broken->first.output, broken->second.output);
  if (slip.promise == Promise::clone) return;
  std::vector<std::string> keys;
  for (const audit::Evaluation* evaluation : {&broken->first, &broken->second}) {
    VariantFold fold(std::make_shared<const Variant>(slip.variant));
    for (std::ptrdiff_t left = std::ssize(evaluation->inputs);
         const audit::InputLevel& input : evaluation->inputs) {
      fold.read(input.level);
      Key key;
      fold.write(key);
      if (--left == broken->common) keys.push_back(key.bytes());
    }
    EXPECT_EQ(fold.output(), evaluation->output);
  }
  if (slip.promise == Promise::write) {
    EXPECT_EQ(keys.at(0), keys.at(1));
  }
}

INSTANTIATE_TEST_SUITE_P(Audit, Slips, ::testing::ValuesIn(slips()),
                         [](const auto& slip) { return slip.param.name; });

TEST(Audit, ShowsSmallViewsAtALargeSize) {
  const auto broken = broken_promise_of(claim_of("latest", latest_count()), 8, {});
  ASSERT_TRUE(broken);
  EXPECT_LE(broken->n, 4);
  EXPECT_LE(broken->second.inputs.size(), 5);
}

TEST(Audit, PassesFoldsThatKeepTheirPromises) {
  // The last leaves out of its key what it has committed to, which no search needs.
  for (const Variant& variant :
       {Variant{}, Variant{.committed = has_count, .symmetric = true}, number_for_each_node(false),
        Variant{.write = [](const Notes&, Key&) {}, .committed = has_count}}) {
    const auto broken = broken_promise_of(claim_of("honest", variant), 5, {});
    EXPECT_FALSE(broken) << describe(*broken);
  }
}

TEST(Audit, EveryBuiltInFoldKeepsItsPromises) {
  int audited = 0;
  const auto expect_honest = [&](const Claim& claim, const Model& model) {
    const Question question{&claim, model, std::max(5, claim.least_n)};
    audit::Plan plan = audit::plan_for(question);
    plan.levels /= 10;
    const auto broken =
        audit::find_broken_promise(question.subject<Settling>()->algorithm(), plan, [] { return false; });
    EXPECT_FALSE(broken) << claim.name << " (" << describe(model) << "): " << describe(*broken);
    ++audited;
  };
  for (const Claim* claim : claims()) {
    if (!is_built_in(*claim) || dynamic_cast<const Settling*>(claim->subject.get()) == nullptr) continue;
    std::vector<Model> models = {claim->model};
    for (const auto* lines : {&claim->quick, &claim->nightly}) {
      for (const std::string& line : *lines) {
        const Job job = plan_jobs(claim->name + " " + line).at(0);
        if (job.method->trusts && std::ranges::count(models, job.question.model) == 0)
          models.push_back(job.question.model);
      }
    }
    for (const Model& model : models) expect_honest(*claim, model);
  }
  EXPECT_GT(audited, 60);

  // These run inside monitors.
  const Model directed{.directed = true, .awareness = Awareness::ports, .leaders = 0, .inputs = 2};
  expect_honest(claim_of("streaming", streaming_average()),
                {.leaders = 0, .inputs = 2, .varying_inputs = true});
  expect_honest(claim_of("naming", fold_of<Naming>(5, ElectionRules{.directed = true})), directed);
  for (const Election& election : {Election::stabilizing(9), Election::terminating(5)})
    expect_honest(claim_of("election", fold_of<Election>(election)), {.leaders = 0, .inputs = 2});
}

}  // namespace
}  // namespace histree::testing
