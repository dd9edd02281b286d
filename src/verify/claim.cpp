#include "verify/claim.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "network/restrictions.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"

namespace histree {

std::vector<const Claim*> claims() {
  std::vector<const Claim*> all;
  for (const Claim& claim : registry<Claim>()) all.push_back(&claim);
  // Of two section numbers, the shorter comes first: 3.2 before 3.10.
  std::ranges::sort(all, {}, [](const Claim* claim) {
    return std::tuple(claim->source == Source::planted_fault, claim->section.size(), claim->section,
                      claim->name);
  });
  return all;
}

const Claim& find_claim(const std::string& name) {
  const auto& all = registry<Claim>();
  const auto named = std::ranges::count(all, name, &Claim::name);
  if (named == 1) return *std::ranges::find(all, name, &Claim::name);
  if (named > 1) throw InputError("two claims are registered as '" + name + "'; rename one");
  std::vector<std::string> names;
  for (const Claim* claim : claims()) names.push_back(claim->name);
  const std::string near = suggestion(name, names);
  throw InputError("no claim is called '" + name.substr(0, 100) + "'" +
                   (near.empty() ? "; see 'histree list'" : near) + (near.empty() ? "." : "") +
                   " If the claim is yours, name its script first");
}

std::optional<std::string> objection_to(const Claim& claim, const Model& model) {
  const auto reason = claim.subject->is_protocol() ? std::nullopt : needs_a_protocol(model);
  return reason ? reason : claim.subject->objection(model);
}

std::string name_of(Source source) {
  return std::array{"paper", "ours, unrefereed", "reconstruction", "planted fault",
                    "user",  "clarification",    "probe"}[static_cast<int>(source)];
}

}  // namespace histree
