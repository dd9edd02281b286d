#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>
#include <utility>

#include "campaign/store/ledger.hpp"
#include "cli/common.hpp"
#include "engines/engine.hpp"
#include "findings/findings.hpp"
#include "network/family.hpp"
#include "network/formats.hpp"
#include "render/text/summary.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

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
          {"theorems", theorems_about(claim.name)},
          {"engines", engines_for(claim)},
          {"runs", claim.subject->runs()}};
}

/// The names of the claims are wanted even where the ledger that happens to be here cannot be read.
std::vector<Result> ledger_for_list(const std::optional<std::string>& named) {
  try {
    const auto folder = find_ledger(named);
    return folder ? load_ledger(*folder) : std::vector<Result>{};
  } catch (const InputError& error) {
    if (named) throw;
    note_stream() << "histree: the ledger is left out: " << for_terminal(error.what()) << '\n';
    return {};
  }
}

std::string claim_text(const Claim& claim, const std::vector<Result>& ledger) {
  const std::string bound = bound_text(claim.bound, claim.lower_bound);
  std::string text = fmt::format("{}  [{}{}]\n  {}\n  model: {}\n  bound: {}; engines: {}{}\n", claim.name,
                                 claim.section.empty() ? "" : "section " + claim.section + ", ",
                                 name_of(claim.source), claim.statement, describe(claim.model),
                                 bound.empty() ? "none" : bound, fmt::join(engines_for(claim), ", "),
                                 claim.fault.empty() ? "" : "; planted fault: " + claim.fault);
  for (const Series& series : all_series(results_about(claim.name, ledger)))
    text += "  in the ledger: " + outcome_text(series) + '\n';
  if (const auto theorems = theorems_about(claim.name); !theorems.empty())
    text += fmt::format("  in Coq, for all n (rules, not code): {}\n", fmt::join(theorems, ", "));
  return text + '\n';
}

std::string claim_line(const Claim& claim, const std::vector<Result>& ledger) {
  const std::vector<Series> series = all_series(results_about(claim.name, ledger));
  const bool proved =
      !theorems_about(claim.name).empty() && (series.empty() || series[0].counterexample() == nullptr);
  const std::string whose = claim.source == Source::ours ? "ours" : name_of(claim.source);
  return fmt::format("  {:<50} {}{}\n", fmt::format("{:<34} {}", claim.name, whose),
                     series.empty() ? "no result" : brief_outcome_text(series[0]),
                     proved ? "; Coq: all n" : "");
}

/// A line for each claim, under its section. A user's own come first.
std::string sections_text(std::vector<const Claim*> all, const std::vector<Result>& ledger) {
  const std::size_t left_out = std::erase_if(all, [](const Claim* claim) {
    return is_built_in(*claim) && (is_planted_fault(claim->name) || is_minor_probe(claim->name));
  });
  std::ranges::stable_sort(all, {}, [](const Claim* claim) { return is_built_in(*claim); });
  std::string text =
      fmt::format("  {:<34} {:<15} {}\n", "claim", "whose", "in the ledger, for its own model");
  std::string heading;
  for (const Claim* claim : all) {
    const std::string next =
        is_built_in(*claim) ? claim->section + " " + section_title(claim->section) : "Your own";
    if (std::exchange(heading, next) != next) text += heading + '\n';
    text += claim_line(*claim, ledger);
  }
  return text +
         fmt::format(
             "Our claims, reconstructions and proofs are unrefereed. Coq checks the rules, not the C++.\n"
             "'list CLAIM' states one. 'list --all' states all, with {} probes and planted faults, and the "
             "families.\n",
             left_out);
}

ExitCode list_claims(Call& call) {
  bool all = false;
  std::optional<std::string> named;
  call.parse({{"--all", "", "every claim in full, with the probes, planted faults and families", into(all)},
              ledger_option(named)});
  std::vector<const Claim*> chosen;
  for (const std::string& name : call.claims()) chosen.push_back(&find_claim(name));
  const bool brief = chosen.empty() && !all;
  if (chosen.empty()) chosen = claims();
  std::deque<Family> families = registry<Family>();
  std::ranges::sort(families, {}, &Family::name);
  if (call.json) {
    Json json = {
        {"format", "histree-list"}, {"version", 1}, {"claims", Json::array()}, {"families", Json::array()}};
    for (const Claim* claim : chosen) json["claims"].push_back(claim_json(*claim));
    for (const Family& family : families)
      json["families"].push_back({{"name", family.name}, {"summary", family.summary}});
    output_stream() << pretty(json);
    return ExitCode::success;
  }
  const std::vector<Result> ledger = ledger_for_list(named);
  if (brief) {
    output_stream() << for_terminal(sections_text(chosen, ledger));
    return ExitCode::success;
  }
  for (const Claim* claim : chosen) output_stream() << for_terminal(claim_text(*claim, ledger));
  if (call.operands.empty()) {
    output_stream() << "Families, to use as NAME:N in place of a file:\n";
    for (const Family& family : families)
      output_stream() << fmt::format("  {}: {}\n", family.name, family.summary);
  }
  return ExitCode::success;
}

const Register<Command> list_command({{.name = "list",
                                       .summary = "Show the claims, whose they are and how they stand",
                                       .operands = "[CLAIM...]",
                                       .examples = {"histree list", "histree list norris",
                                                    "histree list --all", "histree list --json"}},
                                      list_claims});

}  // namespace
}  // namespace histree
