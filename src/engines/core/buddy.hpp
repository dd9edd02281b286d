#pragma once

#include <bdd.h>

#include "support/budget.hpp"

namespace histree {

/// Exclusive use of BuDDy, the library for binary decision diagrams (BDDs). Its state is global, so a second
/// user waits for the first. Every `bdd` must be destroyed before this object is. Operations throw
/// BudgetSpent when the budget is spent or the tables would outgrow the memory limit, and the diagrams made
/// before that stay valid. After std::bad_alloc they may only be destroyed.
class Buddy {
 public:
  Buddy(int variables, const Budget& budget);
  Buddy(const Buddy&) = delete;
  Buddy& operator=(const Buddy&) = delete;
  ~Buddy();

  /// Throws BudgetSpent if the budget is spent.
  static void check_budget();
  /// For work that has to be done even after a stop, such as making a witness.
  static void ignore_budget();
};

}  // namespace histree
