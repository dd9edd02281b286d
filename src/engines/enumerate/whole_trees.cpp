// A lemma about the history tree at all times, by the search over networks.
#include "engines/enumerate/named_method.hpp"
#include "support/error.hpp"
#include "verify/tree_lemma.hpp"

namespace histree {
namespace {

Claim monitored_claim(const Question& question) {
  Claim claim = *question.claim;
  claim.subject = question.subject<TreeLemma>()->monitored();
  return claim;
}

std::optional<std::string> objection_to_whole_trees(Question question) {
  const Claim claim = monitored_claim(question);
  question.claim = &claim;
  if (auto objection = named_method("networks").objection(question)) return objection;
  // Up to a horizon, enumeration is the plainer check, and it divides its work.
  return question.horizon ? std::optional("there are too many networks to list") : std::nullopt;
}

Finding search_whole_trees(const Question& question, Context& context) {
  const Claim claim = monitored_claim(question);
  Question monitored = question;
  monitored.claim = &claim;
  Finding finding = named_method("networks").solve(monitored, context);
  if (!finding.witness) return finding;
  // The monitor blames no agent, and the lemma does.
  finding.witness =
      question.claim->subject->observe(finding.witness->networks, question.model, finding.witness->time);
  if (!finding.witness) throw InternalFault("the two forms of " + claim.name + " disagree on a network");
  return finding;
}

const Register<Method> whole_trees_method({
    .engine = "search",
    .name = "whole trees",
    .priority = 1,
    .serves =
        [](const Claim& claim) { return dynamic_cast<const TreeLemma*>(claim.subject.get()) != nullptr; },
    .objection = objection_to_whole_trees,
    .solve = search_whole_trees,
});

}  // namespace
}  // namespace histree
