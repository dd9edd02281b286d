#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

#include "campaign/result.hpp"
#include "cli/command.hpp"
#include "engines/engine.hpp"
#include "network/family.hpp"
#include "network/formats.hpp"

namespace histree {
namespace {

Json claim_json(const Claim& claim) {
  return {{"name", claim.name},
          {"statement", claim.statement},
          {"section", claim.section},
          {"source", name_of(claim.source)},
          {"model", to_json(claim.model)},
          {"bound", claim.bound.empty() ? Json() : Json(claim.bound)},
          {"lower_bound", claim.lower_bound},
          {"fault", claim.fault.empty() ? Json() : Json(claim.fault)},
          {"engines", engines_for(claim)},
          {"runs", claim.subject->runs()}};
}

std::string claim_text(const Claim& claim) {
  const std::string bound = bound_text(claim.bound, claim.lower_bound);
  return fmt::format("{}  [{}{}]\n  {}\n  model: {}\n  bound: {}; engines: {}{}\n\n", claim.name,
                     claim.section.empty() ? "" : "section " + claim.section + ", ", name_of(claim.source),
                     claim.statement, describe(claim.model), bound.empty() ? "none" : bound,
                     fmt::join(engines_for(claim), ", "),
                     claim.fault.empty() ? "" : "; planted fault: " + claim.fault);
}

ExitCode list_claims(Call& call) {
  call.parse();
  std::vector<const Claim*> chosen;
  for (const std::string& name : call.claims()) chosen.push_back(&find_claim(name));
  if (chosen.empty()) chosen = claims();
  std::deque<Family> families = registry<Family>();
  std::ranges::sort(families, {}, &Family::name);
  if (call.json) {
    Json json = {
        {"format", "histree-list"}, {"version", 1}, {"claims", Json::array()}, {"families", Json::array()}};
    for (const Claim* claim : chosen) json["claims"].push_back(claim_json(*claim));
    for (const Family& family : families)
      json["families"].push_back({{"name", family.name}, {"summary", family.summary}});
    std::cout << pretty(json);
    return ExitCode::success;
  }
  for (const Claim* claim : chosen) std::cout << claim_text(*claim);
  if (call.operands.empty()) {
    std::cout << "Families, to use as NAME:N in place of a file:\n";
    for (const Family& family : families) std::cout << fmt::format("  {}: {}\n", family.name, family.summary);
  }
  return ExitCode::success;
}

const Register<Command> list_command(
    {{.name = "list",
      .summary = "Show the claims: statement, section, model, bound and engines",
      .operands = "[CLAIM...]",
      .examples = {"histree list", "histree list norris --json"}},
     list_claims});

}  // namespace
}  // namespace histree
