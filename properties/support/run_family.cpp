#include "properties/support/run_family.hpp"

#include <fmt/format.h>

#include "network/family.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"
#include "verify/claim.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols {
namespace {

Witness failure_in(const ScriptedRun& run, const Claim& claim) {
  const Model model = run.model.value_or(claim.model);
  const int n = static_cast<int>(run.script.labels.size());
  const Setup& setup = dynamic_cast<const Execution&>(*claim.subject).setup();
  const auto violation = Simulator(setup, model, n).most_severe(run.script, run.steps);
  if (!violation) throw InternalFault("a family's run shows no failure of " + claim.name);
  // A witness's network has to lie in the model by itself, where only its last step repeats.
  Script script = run.script;
  if (departure(script.network(static_cast<int>(script.moves.size())), model, violation->step))
    script.unroll(violation->step);
  Witness witness = witness_of(script, *violation, model);
  witness.claim = claim.name;
  const bool is_timed = witness.failure == Failure::late && !claim.bound.empty();
  if (is_timed && witness.time >= evaluate_bound(claim.bound, n, model)) witness.refutes = claim.bound;
  return witness;
}

}  // namespace

RunFamily::RunFamily(const std::string& name, const std::string& summary, const std::string& claim_name,
                     int least_n, const std::function<ScriptedRun(int n)>& run, int greatest_n) {
  const auto member = [=](int n) {
    if (n > greatest_n) throw InputError(fmt::format("{}:N takes N up to {}", name, greatest_n));
    return run(n);
  };
  const auto network = [=](int n) {
    const Script script = member(n).script;
    Network listed = script.network(static_cast<int>(script.moves.size()));
    listed.repeat = script.repeat;
    return listed;
  };
  registry<Family>().push_back({name, summary, least_n, network});
  registry<WitnessFamily>().push_back(
      {name, summary, least_n, [=](int n) { return failure_in(member(n), find_claim(claim_name)); }});
}

}  // namespace histree::protocols
