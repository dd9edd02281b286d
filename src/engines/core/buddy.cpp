#include "engines/core/buddy.hpp"

#include <algorithm>
#include <new>
#include <string>

#include "support/error.hpp"

namespace histree {
namespace {

constexpr int first_nodes = 1 << 13;
/// BuDDy's caches keep the number of a set of variables in 24 bits, so more nodes could confuse two sets.
constexpr int most_nodes = 1 << 24;
constexpr int nodes_per_cache_entry = 4;

std::timed_mutex buddy_mutex;
const Budget* buddy_budget = nullptr;

/// If this returned, the operation would go on to give the empty set.
void on_error(int code) {
  if (code == BDD_MEMORY || code == BDD_NODENUM) throw std::bad_alloc();
  throw InternalFault(std::string("BuDDy: ") + bdd_errstring(code));
}

/// The only call that comes out of a long operation.
void on_collection(int is_before, bddGbcStat* /*statistics*/) {
  if (is_before != 0) Buddy::check_budget();
}

}  // namespace

Buddy::Buddy(int variables, const Budget& budget) : lock_(buddy_mutex, std::defer_lock) {
  while (!lock_.try_lock_for(std::chrono::milliseconds(20))) {
    if (budget.spent()) throw BudgetSpent();
  }
  if (bdd_init(first_nodes, first_nodes / nodes_per_cache_entry) < 0) throw std::bad_alloc();
  bdd_error_hook(on_error);
  bdd_gbc_hook(on_collection);
  ignore_budget();
  bdd_setmaxnodenum(most_nodes);
  bdd_setmaxincrease(most_nodes);
  bdd_setminfreenodes(50);
  bdd_setcacheratio(nodes_per_cache_entry);
  bdd_setvarnum(std::max(variables, 1));

  // BuDDy's collector reads places on its stack before they are written, and crashes on what malloc left
  // there. One operation of the greatest depth writes them all.
  bdd all = bddtrue;
  for (int variable = bdd_varnum(); variable-- > 0;) all &= bdd_ithvar(variable);
  bdd_not(all);
  buddy_budget = &budget;
}

Buddy::~Buddy() { bdd_done(); }

void Buddy::check_budget() {
  if (buddy_budget != nullptr && buddy_budget->spent()) throw BudgetSpent();
}

void Buddy::ignore_budget() { buddy_budget = nullptr; }

}  // namespace histree
