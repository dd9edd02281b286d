#include "algorithms/paper/directed.hpp"

#include <gmock/gmock.h>

#include "algorithms/linear/flow_matrix.hpp"

namespace histree {
namespace {

TEST(FlowMatrix, ThePapersMatrixHasNullityOne) {
  const FlowMatrix matrix = {{3, -1, 0, 0}, {0, 2, -1, -2}, {-2, 0, 1, 0}, {0, 0, -1, 1}};
  Level level(4);
  level.add(0, {}, 3, std::vector<RedEdge>{{2, 2}});
  level.add(1, {}, 2, std::vector<RedEdge>{{0, 1}});
  level.add(2, {}, 1, std::vector<RedEdge>{{1, 1}, {3, 1}});
  level.add(3, {}, 1, std::vector<RedEdge>{{1, 2}});
  EXPECT_EQ(flow_matrix(level), matrix);
  EXPECT_EQ(flow_nullity(level), 1);
  EXPECT_EQ(directed_ratios(level), Ratios({1, 3, 2, 2}));
}

TEST(FlowMatrix, GivesNoRatiosUnlessOnePositiveSolutionSpansAll) {
  Level apart(2);
  apart.add(0, {});
  apart.add(1, {});
  EXPECT_EQ(flow_nullity(apart), 2);
  EXPECT_FALSE(directed_ratios(apart));

  Level leaking(2);
  leaking.add(0, {}, 2, std::vector<RedEdge>{{1, 1}});
  leaking.add(1, {}, 1, std::vector<RedEdge>{{0, 1}});
  EXPECT_EQ(flow_nullity(leaking), 0);
  EXPECT_FALSE(directed_ratios(leaking));

  Level silent(2);
  silent.add(0, {}, 1);
  silent.add(1, {});
  EXPECT_EQ(flow_nullity(silent), 1);
  EXPECT_FALSE(directed_ratios(silent));
}

TEST(DirectedTerminating, BoundsPastSixtyFourBitsStayExact) {
  // Each of 4 leaders sends 2^62 messages, one to each of 2^64 agents. Those answer so that 2^62 reach a
  // leader.
  constexpr Count many = Count{1} << 62;
  Level top;
  top.add(0, {});
  top.add(0, {.leader = true});
  Level step(2);
  step.add(0, {}, 1, std::vector<RedEdge>{{1, 1}});
  step.add(1, {.leader = true}, many, std::vector<RedEdge>{{0, many}});

  const auto fold = directed_terminating_counting().start({.leaders = 4});
  std::vector<std::string> notes;
  fold->explain_to(&notes);
  fold->read(top);
  for (int t = 1; t <= 100; ++t) fold->read(step);
  EXPECT_THAT(notes.back(),
              ::testing::HasSubstr("n = 18446744073709551620, to be confirmed 18446744073709551620 steps"));
  EXPECT_FALSE(fold->output());
}

}  // namespace
}  // namespace histree
