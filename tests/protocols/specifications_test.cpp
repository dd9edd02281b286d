// What a protocol in C++ may say. The tests in Python hold the same search against a plain one.
#include <gmock/gmock.h>

#include <histree.hpp>

#include "harness/journal.hpp"
#include "protocols/searched.hpp"
#include "support/error.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

using Numbers = MessagePassing<int, int>;

Result checked(const Claim& claim, int n, const std::string& engine = "", Settings settings = {},
               Checkpoint* saved = nullptr) {
  Job job{{&claim, claim.model, n}, "", nullptr, std::move(settings)};
  job.method = &choose_method(job.question, engine);
  return check(job, Budget(), saved);
}

template <class State, class Message>
Claim claim_about(MessagePassing<State, Message> protocol, const Model& model = {}) {
  protocol.assumes.any_adversary = true;
  protocol.assumes.directed = Awareness::none;
  return {.name = "specified", .subject = settling_of(protocol), .model = model};
}

/// Clocks that come to agree modulo 2, as in docs/python/clocks.py.
Claim clocks_claim() {
  using Time = std::pair<int, int>;
  using Clocks = MessagePassing<Time, Time>;
  const auto receive = [](const Time& own, Clocks::Inbox heard) {
    ++heard[own];
    int greatest = 0;
    bool differ = false;
    for (const auto& [time, copies] : heard) {
      greatest = std::max(greatest, time.second);
      differ = differ || time.first % 2 != own.first % 2;
    }
    return Time((heard.begin()->first.first + 1) % (2 * own.second), greatest + (differ ? 1 : 0));
  };
  const auto agreed = [](const Clocks::Agents& agents) {
    return std::ranges::all_of(
        agents, [&](const auto& agent) { return (agent.state.first - agents[0].state.first) % 2 == 0; });
  };
  return claim_about(
      Clocks{.send = [](const Time& own) { return own; },
             .receive = receive,
             .starts =
                 [](const Agent&) {
                   return std::vector<Time>{{0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}, {3, 2}};
                 },
             .goal = agreed,
             .measures = {{"M", [](const Time& own) { return own.second; }},
                          {"less",
                           [](const Time& own, const Agent& agent) { return agent.input - own.second; }}}},
      {.leaders = 0});
}

TEST(Specification, HasStartsAGoalAndMeasuresOnAnyNumberOfThreads) {
  const Claim claim = clocks_claim();
  const Result alone = checked(claim, 5);
  EXPECT_EQ(alone.worst, 9);
  EXPECT_EQ(alone.explored.at("configurations"), 4115);
  EXPECT_EQ(alone.most.at("less"), Value(-1));
  const Result shared = checked(claim, 5, "", {.threads = 3});
  EXPECT_EQ(shared.most, alone.most);
  EXPECT_TRUE(shared.witness == alone.witness);
}

TEST(Specification, KeepsItsMeasuresWhenWorkIsResumed) {
  const Claim claim = clocks_claim();
  for (const std::string engine : {"search", "random"}) {
    testing::JournalInMemory saved;
    const Result whole = checked(claim, 4, engine, {.cases = 30}, &saved);
    const Result resumed = checked(claim, 4, engine, {.cases = 30}, &saved);
    EXPECT_NE(whole.most.at("M"), Value(2));
    EXPECT_EQ(resumed.most, whole.most);
    EXPECT_TRUE(resumed.witness == whole.witness);
  }
}

/// The leader's news spreads, and the others are silent until they have it.
Numbers spreading() {
  return {.start = [](const Agent& agent) { return agent.leader ? 1 : 0; },
          .send = [](int informed) { return informed != 0 ? std::optional(7) : std::nullopt; },
          .receive = [](int informed, const Numbers::Inbox& inbox) { return inbox.empty() ? informed : 1; },
          .goal =
              [](const Numbers::Agents& agents) {
                return std::ranges::all_of(agents, [](const auto& agent) { return agent.state == 1; });
              }};
}

TEST(Specification, LetsAnAgentStaySilentAndTracesIt) {
  const Result result = checked(claim_about(spreading()), 4);
  EXPECT_EQ(result.worst, 3);
  const Trace trace = result.witness.value_or(Witness{}).trace.value_or(Trace{});
  ASSERT_EQ(trace.rows.size(), 3);
  EXPECT_EQ(trace.messages, std::vector<std::string>{"7"});
  EXPECT_EQ(std::ranges::count(trace.rows[1].agents, Trace::none, &Trace::Cell::message), 2);
  EXPECT_EQ(trace.failure_time, 2);
  EXPECT_EQ(trace.rows[2].failure, "the goal does not hold");
}

TEST(Specification, CountsOnlyFairRunsIfAsked) {
  EXPECT_EQ(checked(claim_about(spreading(), {.adversary = "pairs"}), 3).settles(), false);
  const Model fair{.adversary = "pairs", .fair = true};
  const Result result = checked(claim_about(spreading(), fair), 3);
  EXPECT_EQ(result.settles(), true);
  EXPECT_EQ(result.bounded(), false);

  // If the initiator forgets the news, it is lost only to those who hear nothing.
  Numbers forgetful = spreading();
  forgetful.receive = [](int informed, const Numbers::Inbox& inbox, const Agent& agent) {
    return agent.initiator ? 0 : inbox.empty() ? informed : 1;
  };
  const Claim claim = claim_about(forgetful, fair);
  const Witness witness = checked(claim, 3).witness.value_or(Witness{});
  EXPECT_EQ(verify(claim, witness).failure, Failure::endless);
  EXPECT_THAT(witness.sentence, ::testing::HasSubstr("no fair run from here settles"));
}

TEST(Specification, ShowsTheOutdegreeWhereTheModelGrantsIt) {
  for (const Awareness awareness : {Awareness::none, Awareness::late, Awareness::early}) {
    Numbers protocol = spreading();
    protocol.send = [](int, const Agent& agent) { return agent.outdegree.value_or(0); };
    protocol.receive = [](int, const Numbers::Inbox& inbox, const Agent& agent) {
      return static_cast<int>(10 * agent.outdegree.value_or(0) + inbox.rbegin()->first);
    };
    protocol.measures["state"] = [](int state) { return state; };
    const Result result = checked(claim_about(protocol, {.directed = true, .awareness = awareness}), 3);
    EXPECT_EQ(result.most.at("state"), Value(std::array{1, 20, 22}[static_cast<int>(awareness)]));
  }
}

TEST(Specification, IsRefusedIfItIsFlawedOrDependsOnTheOrder) {
  Numbers protocol = spreading();
  protocol.invariant = [](const Numbers::Agents& agents) { return agents[1].state <= agents[2].state; };
  EXPECT_THROW(checked(claim_about(protocol), 3), InputError);
  protocol.problem = counting();
  EXPECT_THAT(settling_of(protocol)->objection({}).value_or(""), ::testing::HasSubstr("takes the place"));
}

TEST(Specification, KeepsTheReleasedTypesOfItsFunctions) {
  Numbers protocol{.send = [](auto state) { return state + 1; }};
  const std::function<int(const int&)>& send = protocol.send;
  EXPECT_EQ(send(1) + protocol.send(2), 5);
  protocol.send = nullptr;
  EXPECT_FALSE(protocol.send);
  // An empty optional is a message like any other, if that is the type of messages.
  const MessagePassing<int, std::optional<int>> optional{.send = [](int) { return std::optional<int>(); }};
  EXPECT_TRUE(optional.send);
}

TEST(Specification, ShowsPlainValuesByThemselves) {
  struct Opaque {};
  EXPECT_EQ(text_of_value(std::tuple(-1, true, std::vector{Output(), Output(2)}, std::string("a"))),
            "(-1, true, [none, 2], \"a\")");
  EXPECT_EQ(text_of_value(std::pair(1, Opaque())), std::nullopt);
}

}  // namespace
}  // namespace histree::protocols
