#include "engines/smt/links.hpp"

#include <gtest/gtest.h>

#include "network/all_networks.hpp"
#include "workbench.hpp"

namespace histree::smt {
namespace {

/// Asks for one step after another. What agents with distinct views observe tells all steps apart.
std::size_t count_solutions(int n, const Model& model) {
  Workbench bench;
  Formula formula(bench.budget);
  const Links links(formula, model, {n});
  Relation distinct(n, std::vector<Term>(n, never));
  for (int p = 0; p < n; ++p) distinct[p][p] = always;
  std::vector<Term> digits;
  for (const auto& list : links.observations(distinct)) {
    for (const Number& number : list) {
      for (const Term digit : number.above)
        formula.require(iff(digits.emplace_back(formula.variable("digit")), digit));
    }
  }
  std::size_t count = 0;
  for (; const auto values = bench.solve(formula, always); ++count) {
    const Network network{
        .labels = std::vector<Label>(n), .steps = {links.decode(0, *values)}, .directed = model.directed};
    EXPECT_EQ(departure(network, model, 1), std::nullopt);
    std::vector<Term> differences = digits;
    for (Term& digit : differences) digit = formula.value(digit, *values) == 1 ? !digit : digit;
    formula.require(any_of(differences));
  }
  return count;
}

TEST(Links, AreExactlyTheStepsOfTheModel) {
  for (const std::string options :
       {"--n 4", "--n 3 --disconnected", "--n 2 --graphs multi:2", "--n 3 --directed",
        "--n 2 --awareness none --graphs multi:1", "--n 3 --ports", "--n 2 --ports --graphs multi:1"}) {
    const Question question = question_of("norris " + options);
    EXPECT_EQ(count_solutions(question.n, question.model), all_steps(question.n, question.model).size())
        << options;
  }
}

TEST(Links, AreConnectedAlsoWhenCutsAreTooManyToList) {
  constexpr int n = 11;
  Workbench bench;
  Formula formula(bench.budget);
  const Links links(formula, {.directed = true}, {n});
  std::vector<Term> leaving;
  for (int p = 0; p < 4; ++p) {
    for (int q = 4; q < n; ++q) leaving.push_back(links.messages(p, q).exceeds(0));
  }
  EXPECT_FALSE(bench.solve(formula, !any_of(leaving)));
  leaving.pop_back();
  EXPECT_TRUE(connected(links.decode(0, bench.solve(formula, !any_of(leaving)).value()), n, true));
}

TEST(Numbers, AddAndMultiplyInUnary) {
  const auto constant = [](int value) {
    Number number{std::vector<Term>(value, always)};
    number.above.push_back(never);
    return number;
  };
  for (int x = 0; x < 5; ++x) {
    for (int y = 0; y < 5; ++y) {
      EXPECT_EQ(equal(constant(x) + constant(y), constant(x + y)), always);
      EXPECT_EQ(equal(constant(x) * constant(y), constant(x * y)), always);
      EXPECT_EQ(equal(constant(x), constant(y)), x == y ? always : never);
      EXPECT_EQ(at_most(constant(x), constant(y)), x <= y ? always : never);
    }
  }
}

}  // namespace
}  // namespace histree::smt
