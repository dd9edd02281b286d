// Lower bounds for all protocols, from pairs of runs that an agent cannot tell apart. If the adversary can do
// more than choose links, nothing is searched: the claim's own pair is replayed. That shows how long every
// protocol needs at least, and never that some protocol is that fast. If the claim has no pair of its own, it
// is asked of synchronous networks, where the pair game decides it.
#include <fmt/format.h>

#include <algorithm>

#include "engines/engine.hpp"
#include "verify/protocols/run_pair.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

/// Minimizing replays the pair once for each link, which is too slow for more agents.
constexpr int most_paired_agents = 20;
constexpr std::int64_t longest_forged_pair = 200;

const RunPair::Rules* rules_of(const Claim& claim) {
  const auto* subject = dynamic_cast<const RunPair*>(claim.subject.get());
  return subject != nullptr ? &subject->rules() : nullptr;
}

Witness constructed_pair(const Question& question) {
  const auto time =
      static_cast<int>(std::clamp<std::int64_t>(question.bound.value_or(0), 0, longest_forged_pair));
  Witness witness = rules_of(*question.claim)->pair(question.n, question.model, time);
  witness.model = question.model;
  return witness;
}

const Register<Method> constructed_pair_method({
    .engine = "search",
    .name = "constructed pair",
    .serves = [](const Claim& claim) { return rules_of(claim) != nullptr && rules_of(claim)->pair; },
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.n > most_paired_agents)
        return fmt::format("pairs of runs are built for up to {} agents", most_paired_agents);
      const Replay replay = verify(*question.claim, constructed_pair(question));
      if (replay.failure) return {};
      return "the claim's pair of runs does not fit. " + replay.sentence;
    },
    .solve =
        [](const Question& question, Context& /*context*/) {
          Witness witness = constructed_pair(question);
          const bool endless = witness.failure == Failure::endless;
          Coverage coverage = Coverage::all();
          const bool erases = rules_of(*question.claim)->adversary.erasure;
          coverage.terms = {fmt::format("one constructed pair of runs, which binds every {}",
                                        erases ? "memoryless protocol" : "algorithm")};
          return Finding{.complete = endless,
                         .witness = std::move(witness),
                         .coverage = std::move(coverage),
                         .note = endless ? "" : "another pair may last longer"};
        },
});

/// The same question about synchronous runs that start clean and keep the model's promise of connectivity.
class SynchronousQuestion {
 public:
  explicit SynchronousQuestion(const Question& question) : claim_(*question.claim), question_(question) {
    claim_.subject = std::make_shared<Indistinguishability>(rules_of(claim_)->rivals);
    question_.claim = &claim_;
    question_.model.disconnected = false;
  }

  Finding solve(Context context) const {
    Finding found = choose_method(question_, "search").solve(question_, context);
    const auto* indistinguishability = question_.subject<Indistinguishability>();
    found.coverage.rivals = indistinguishability->rival_sizes(question_.n, question_.model);
    if (indistinguishability->rivals() == Rivals::other_size)
      found.coverage.larger_rivals = question_.model.rivals;
    found.coverage.terms.emplace_back("agents start clean, and every step is connected and synchronous");
    return found;
  }
  /// Throws InputError if the pair game cannot take the question.
  void refuse_if_unfit() const { choose_method(question_, "search"); }

 private:
  Claim claim_;
  Question question_;
};

const Register<Method> synchronous_pairs_method({
    .engine = "search",
    .name = "synchronous pairs",
    .serves = [](const Claim& claim) { return rules_of(claim) != nullptr && !rules_of(claim)->pair; },
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.n + question.model.rivals > most_agents)
        return fmt::format("runs are replayed on at most {} agents", most_agents);
      SynchronousQuestion(question).refuse_if_unfit();
      return {};
    },
    .solve = [](const Question& question,
                Context& context) { return SynchronousQuestion(question).solve(context); },
});

}  // namespace
}  // namespace histree::protocols
