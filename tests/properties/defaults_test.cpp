// No built-in claim passes because its defaults are too weak to break anything.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "campaign/check.hpp"
#include "verify/bound.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// The same sizes, model and settings, asked of the planted fault.
Job with_fault(Job job) {
  Question& question = job.question;
  question.claim = &find_claim(question.claim->fault);
  job.formula = question.claim->bound;
  question.bound.reset();
  if (!job.formula.empty()) question.bound = evaluate_bound(job.formula, question.n, question.model);
  job.method = &choose_method(question, "");
  return job;
}

bool shows_its_fault(const Job& job) {
  if (job.question.n < find_claim(job.question.claim->fault).least_n) return false;
  const Result faulty = check(with_fault(job), Budget());
  if (faulty.verdict != Verdict::refuted) return false;
  const Witness* witness = faulty.counterexample();
  if (witness == nullptr) return true;
  // A run that never settles is shown for as long as the search went, but fails as soon as the bound has
  // passed.
  const bool late = witness->failure == Failure::late && faulty.bound;
  const auto time = late ? std::min<std::int64_t>(witness->time, *faulty.bound) : witness->time;
  const auto horizon = check(job, Budget()).coverage.up_to_time;
  return !horizon || time <= *horizon;
}

TEST(Defaults, AreOnesAtWhichTheClaimsPlantedFaultFails) {
  int faults = 0;
  for (const Claim* claim : claims()) {
    if (!is_built_in(*claim) || claim->source == Source::planted_fault) continue;
    if (claim->fault.empty()) {
      EXPECT_TRUE(std::ranges::any_of(
          plan_jobs(claim->name),
          [](const Job& job) { return check(job, Budget()).verdict == Verdict::refuted; }))
          << claim->name << " has no planted fault, and does not fail itself";
      continue;
    }
    ++faults;
    EXPECT_EQ(find_claim(claim->fault).source, Source::planted_fault) << claim->name;
    EXPECT_TRUE(std::ranges::any_of(plan_jobs(claim->name), shows_its_fault)) << claim->name;
    EXPECT_TRUE(std::ranges::any_of(plan_jobs(claim->name + " " + claim->quick.at(0)), shows_its_fault))
        << claim->name << " in the quick suite";
  }
  EXPECT_GT(faults, 60);
}

TEST(Defaults, OfAPlantedFaultRefuteIt) {
  for (const Claim* claim : claims()) {
    if (!is_built_in(*claim) || claim->source != Source::planted_fault || fails_only_in_a_family(*claim))
      continue;
    EXPECT_TRUE(std::ranges::any_of(plan_jobs(claim->name), [](const Job& job) {
      return check(job, Budget()).verdict == Verdict::refuted;
    })) << claim->name;
  }
}

TEST(PlantedFaults, ThatNoSearchRefutesFailInAFamily) {
  std::set<std::string> refuted;
  for (const WitnessFamily& family : registry<WitnessFamily>()) {
    const Witness witness = family.witness(family.least_n);
    const Claim& claim = find_claim(witness.claim);
    if (fails_only_in_a_family(claim) && verify(claim, witness).failure) refuted.insert(claim.name);
  }
  EXPECT_GE(refuted.size(), 10);
  for (const Claim* claim : claims())
    EXPECT_EQ(refuted.contains(claim->name), fails_only_in_a_family(*claim)) << claim->name;
}

}  // namespace
}  // namespace histree
