#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <latch>
#include <thread>

#include "engines/core/step_sets.hpp"
#include "support/system.hpp"

namespace histree {
namespace {

bool counts_connected_graphs() {
  const Budget budget = Budget::unlimited();
  const StepSets sets(5, Graphs::simple(), budget);
  return bdd_satcount(sets.connected()) == 728;
}

bool passes_in_child(const std::function<bool()>& test) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    _exit(test() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}

/// The two halves of the variables are equal. In their order, that takes 2^pairs nodes.
bdd equal_halves(int pairs) {
  bdd equal = bddtrue;
  for (int i = 0; i < pairs; ++i) equal &= bdd_biimp(bdd_ithvar(i), bdd_ithvar(pairs + i));
  return equal;
}

bool knows_address_space() {
  return passes_in_child([] {
    const rlimit vast{rlim_t{1} << 40, RLIM_INFINITY};
    return setrlimit(RLIMIT_AS, &vast) == 0 && free_address_space() < vast.rlim_cur &&
           free_address_space() > 0;
  });
}

TEST(BuddyTables, GrowNoFurtherThanTheMemoryLimit) {
  constexpr std::uint64_t room = 40 << 20;
  const Budget budget({}, resident_bytes(getpid()) + room);
  const Buddy buddy(60, budget);
  const bdd early = equal_halves(3);
  EXPECT_THROW(equal_halves(30), BudgetSpent);
  EXPECT_EQ(budget.reason(), "memory limit");
  EXPECT_LT(bdd_getallocnum() * std::uint64_t{20}, room);
  Buddy::ignore_budget();
  EXPECT_EQ(early, equal_halves(3));
}

TEST(BuddyTables, AreMadeAnewAfterAFailedAllocation) {
  if (!knows_address_space()) GTEST_SKIP() << "this build cannot limit its address space";
  EXPECT_TRUE(passes_in_child([] {
    bool failed = false;
    try {
      const Budget budget = Budget::unlimited();
      const Buddy buddy(60, budget);
      const bdd held = equal_halves(10);
      // The memory goes without our seeing it, as if another thread had taken it.
      bdd_resize_hook([](int, int) {
        const rlimit none{0, RLIM_INFINITY};
        setrlimit(RLIMIT_AS, &none);
      });
      bdd_gbc_hook(nullptr);
      equal_halves(30);
    } catch (const std::bad_alloc&) {
      failed = bdd_isrunning() == 0;
    }
    const rlimit all{RLIM_INFINITY, RLIM_INFINITY};
    return failed && setrlimit(RLIMIT_AS, &all) == 0 && counts_connected_graphs();
  }));
}

TEST(BuddyTables, ServeAChildThatIsForkedWhileAThreadUsesThem) {
  std::latch in_use(1);
  std::latch forked(1);
  const std::jthread user([&] {
    const Budget budget = Budget::unlimited();
    const Buddy buddy(20, budget);
    const bdd held = equal_halves(10);
    in_use.count_down();
    forked.wait();
  });
  in_use.wait();
  EXPECT_TRUE(passes_in_child(counts_connected_graphs));
  forked.count_down();
}

}  // namespace
}  // namespace histree
