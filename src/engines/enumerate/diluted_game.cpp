// An empty step splits no class. So networks with links only at multiples of τ share a view exactly τ times
// as long as they do without their empty steps, and that is for the pair game to say.
#include "engines/enumerate/named_method.hpp"
#include "verify/dilution.hpp"

namespace histree {
namespace {

Question without_empty_steps(Question question) {
  question.model.tau = 1;
  return question;
}

Finding solve_diluted(const Question& question, Context& context) {
  Finding finding = named_method("pair game").solve(without_empty_steps(question), context);
  if (finding.witness) finding.witness = diluted(*finding.witness, question.model.tau);
  finding.coverage.terms.emplace_back("links only at multiples of tau");
  return finding;
}

const Register<Method> diluted_game_method({
    .engine = "search",
    .name = "diluted pair game",
    .priority = 11,
    .shards = true,
    .serves =
        [](const Claim& claim) {
          return dynamic_cast<const DilutedIndistinguishability*>(claim.subject.get()) != nullptr;
        },
    .objection =
        [](const Question& question) {
          return named_method("pair game").objection(without_empty_steps(question));
        },
    .solve = solve_diluted,
});

}  // namespace
}  // namespace histree
