#include "engines/core/buddy.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <new>
#include <string>
#include <thread>

#include "support/error.hpp"
#include "support/system.hpp"
#include "support/threads.hpp"

/// BuDDy's own flag. While it is 0, a `bdd` is copied and destroyed without a look at the tables, and
/// bdd_init() makes new ones.
extern "C" int bddrunning;

namespace histree {
namespace {

constexpr int first_nodes = 1 << 13;
/// BuDDy's caches keep the number of a set of variables in 24 bits, so more nodes could confuse two sets.
constexpr int most_nodes = 1 << 24;
constexpr int nodes_per_cache_entry = 4;
/// The table of nodes grows if a collection leaves no more than this free.
constexpr int least_free_percent = 50;
constexpr std::uint64_t bytes_per_node = 20;
/// There are six caches, whose entries take 24 bytes.
constexpr std::uint64_t bytes_per_node_with_caches = bytes_per_node + 6 * 24 / nodes_per_cache_entry;

/// The process that uses BuDDy, or 0. If a child of fork() finds its parent here, the thread that used BuDDy
/// does not exist in the child.
std::atomic<pid_t> buddy_user = 0;
const Budget* buddy_budget = nullptr;

/// Gives up tables that no call may touch, not even bdd_done(). Their memory is lost.
void abandon_tables() { bddrunning = 0; }

/// It must throw: if it returned, BuDDy would go on and give the empty set as the operation's result.
void on_error(int code) {
  if (code == BDD_MEMORY) abandon_tables();
  if (code == BDD_MEMORY || code == BDD_NODENUM) throw std::bad_alloc();
  throw InternalFault(std::string("BuDDy: ") + bdd_errstring(code));
}

/// Lets the tables grow only as far as memory allows, since a failed allocation breaks them.
void cap_growth(std::uint64_t nodes) {
  std::uint64_t room = free_address_space();
  if (buddy_budget != nullptr) room = std::min(room, buddy_budget->bytes_left());
  // The caches grow only after the operation, so even those for the present table may not be allocated yet.
  room = std::min(room, most_nodes * bytes_per_node_with_caches);
  const std::uint64_t affordable = (room + nodes * bytes_per_node) / bytes_per_node_with_caches;
  if (affordable < std::min<std::uint64_t>(nodes + nodes / 8, most_nodes)) {
    if (buddy_budget == nullptr) throw std::bad_alloc();
    buddy_budget->run_out_of_memory();
    throw BudgetSpent();
  }
  bdd_setmaxnodenum(static_cast<int>(std::min<std::uint64_t>(affordable, most_nodes)));
}

/// BuDDy calls this before and after each garbage collection, which is the only chance to stop a long
/// operation.
void on_collection(int is_before, bddGbcStat* table) {
  if (is_before != 0) {
    Buddy::check_budget();
  } else if (std::int64_t{table->freenodes} * 100 / table->nodes <= least_free_percent) {
    cap_growth(table->nodes);
  }
}

void start_buddy(int variables) {
  const std::lock_guard lock(fork_mutex());
  if (free_address_space() < first_nodes * bytes_per_node_with_caches * 4) throw std::bad_alloc();
  if (bdd_init(first_nodes, first_nodes / nodes_per_cache_entry) < 0) throw std::bad_alloc();
  bdd_error_hook(on_error);
  bdd_gbc_hook(on_collection);
  Buddy::ignore_budget();
  bdd_setmaxnodenum(most_nodes);
  bdd_setmaxincrease(most_nodes);
  bdd_setminfreenodes(least_free_percent);
  bdd_setcacheratio(nodes_per_cache_entry);
  bdd_setvarnum(std::max(variables, 1));

  // BuDDy's collector reads places on its stack before they are written, and crashes on what malloc left
  // there. One operation of the greatest depth writes them all.
  bdd all = bddtrue;
  for (int variable = bdd_varnum(); variable-- > 0;) all &= bdd_ithvar(variable);
  bdd_not(all);
}

void end_buddy() {
  const std::lock_guard lock(fork_mutex());
  if (bdd_isrunning() != 0) bdd_done();
  buddy_user = 0;
}

}  // namespace

Buddy::Buddy(int variables, const Budget& budget) {
  pid_t user = 0;
  while ((user = buddy_user.exchange(getpid())) == getpid()) {
    if (budget.spent()) throw BudgetSpent();
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  if (user != 0) abandon_tables();
  try {
    start_buddy(variables);
  } catch (...) {
    end_buddy();
    throw;
  }
  buddy_budget = &budget;
}

Buddy::~Buddy() { end_buddy(); }

void Buddy::check_budget() {
  if (buddy_budget != nullptr && buddy_budget->spent()) throw BudgetSpent();
}

void Buddy::ignore_budget() { buddy_budget = nullptr; }

}  // namespace histree
