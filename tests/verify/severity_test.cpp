#include "verify/severity.hpp"

#include <gtest/gtest.h>

#include "verify/lemma.hpp"

namespace histree {
namespace {

TEST(Severity, RisesFromNoFailureToTheEarliestWrongOne) {
  const auto at = [](Failure failure, int time) { return Witness{.time = time, .failure = failure}; };
  const std::vector<std::optional<Witness>> rising = {std::nullopt,          at(Failure::late, 0),
                                                      at(Failure::late, 9),  at(Failure::endless, 5),
                                                      at(Failure::wrong, 9), at(Failure::wrong, 0)};
  for (std::size_t i = 0; i < rising.size(); ++i) {
    for (std::size_t j = 0; j < rising.size(); ++j)
      EXPECT_EQ(more_severe(rising[i], rising[j]), i > j) << i << j;
  }
}

TEST(Severity, EndlessFailuresAreAllAlike) {
  EXPECT_EQ(severity(Failure::endless, 1), severity(Failure::endless, 7));
}

TEST(Severity, ALemmaReportsTheFirstOfItsMostSevereFailures) {
  const Lemma lemma([](const Network&, const Model&, int) {
    return std::vector<Violation>{{5, 0, Failure::late},
                                  {1, 1, Failure::endless},
                                  {4, 2, Failure::wrong},
                                  {3, 3, Failure::wrong},
                                  {3, 4, Failure::wrong}};
  });
  EXPECT_EQ(lemma.observe({Network{}}, {}, 5).value_or(Witness{}).agents, std::vector{3});
}

}  // namespace
}  // namespace histree
