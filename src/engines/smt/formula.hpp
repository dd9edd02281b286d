#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "support/budget.hpp"

namespace histree::smt {

class Formula;

enum class Sort { boolean, integer, real };

/// A Boolean or numeric term of a Formula. Terms are hash-consed, and Boolean constants are folded away.
struct Term {
  Formula* formula = nullptr;
  int id = -1;  ///< 1 is true, and −id is the negation of id

  bool operator==(const Term& other) const { return id == other.id; }
};

inline constexpr Term always{nullptr, 1};
inline constexpr Term never{nullptr, -1};

Term all_of(std::vector<Term> terms);
Term any_of(std::vector<Term> terms);
inline Term operator!(Term x) { return {x.formula, -x.id}; }
inline Term operator&&(Term x, Term y) { return all_of({x, y}); }
inline Term operator||(Term x, Term y) { return any_of({x, y}); }
inline Term implies(Term x, Term y) { return !x || y; }
Term iff(Term x, Term y);

/// A satisfying assignment, by the variables' names. A variable that is missing can be taken as false or 0.
using Values = std::map<std::string, std::string>;

/// A set of variables and constraints, from which queries are written in SMT-LIB. Every member that adds a
/// term or writes a query throws Undecided once the budget is spent.
class Formula {
 public:
  explicit Formula(const Budget& budget) : budget_(budget) {}
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;

  Term variable(const std::string& name, Sort sort = Sort::boolean);
  Term numeral(std::int64_t value, Sort sort);
  /// An SMT-LIB operator, such as "+" or "<=", whose result has this sort.
  Term apply(const std::string& operation, const std::vector<Term>& operands, Sort sort = Sort::boolean);
  void require(Term condition);

  /// A script that is satisfiable exactly if the requirements and the goal can hold together.
  std::string script(Term goal) const;
  /// The value of a Boolean or integer variable; true is 1.
  std::int64_t value(Term variable, const Values& values) const;

 private:
  struct Entry {
    std::string text;  ///< a name or numeral if there are no operands, and otherwise an operator
    std::vector<int> operands;
    Sort sort = Sort::boolean;
    bool variable = false;
  };

  Term add(Entry entry);
  std::string name(int id) const;
  void check_budget(std::size_t count) const;

  const Budget& budget_;
  std::vector<Entry> entries_ = {{}, {"true"}};
  std::unordered_map<std::string, int> known_;
  std::vector<int> required_;
};

}  // namespace histree::smt
