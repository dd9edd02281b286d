#pragma once

#include <optional>

#include "engines/smt/formula.hpp"

namespace histree::smt {

/// A whole number ≥ 0. A small one is written in unary (the order encoding), which keeps a query
/// propositional. One without a small bound is an integer term. The two kinds do not mix, but Number{} is 0
/// in both.
struct Number {
  std::vector<Term> above;  ///< above[i]: the number is greater than i
  std::optional<Term> integer;

  /// In unary.
  static Number unknown(Formula& formula, const std::string& name, int most);
  static Number unknown_integer(Formula& formula, const std::string& name, std::optional<int> most);
  /// 1 if the condition holds, and otherwise 0.
  static Number of(Term condition);
  /// In unary.
  static Number constant(std::int64_t value) { return {std::vector<Term>(value, always)}; }

  Term exceeds(int value) const;
  Term is(int value) const { return exceeds(value - 1) && !exceeds(value); }
  /// The value of an unknown.
  std::int64_t value(const Values& values) const;
};

Number operator+(const Number& x, const Number& y);
/// In unary only.
Number operator*(const Number& x, const Number& y);
/// x if the condition holds, and otherwise 0.
Number only_if(Term condition, const Number& x);
Term equal(const Number& x, const Number& y);
Term at_most(const Number& x, const Number& y);

}  // namespace histree::smt
