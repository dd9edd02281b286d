#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "campaign/series.hpp"
#include "findings/findings.hpp"
#include "render/strings.hpp"
#include "render/text/markdown.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

constexpr std::string_view how_to_read_the_index = R"(

Each file holds a run, or a pair of runs, that refutes a claim. Below, n is the number of agents, and a model is the
class of networks that a claim speaks of. A counterexample in another model, or against another bound, refutes only
the statement with that change.

This page repeats what the files say. The command under each checks it from scratch, and is run from the folder above
this one. `histree draw FILE -o run.svg` draws a file's networks. A false lower bound has no file here, since it takes
a complete search to refute one: see `ledger.md` beside the ledger.
)";

/// The counterexamples to the claims of one source.
struct IndexPart {
  Source source;
  std::string_view title;
  std::string_view meaning;
};

constexpr std::array<IndexPart, 7> index_parts = {{
    {Source::user, "Your claims", "To replay these, use the program or the script that declares the claim."},
    {Source::paper, "Statements of the paper",
     "These claims restate the paper. A counterexample in the claim's own model and against its own bound "
     "shows an error of the paper."},
    {Source::clarification, "Readings of the paper",
     "The paper's words allow these readings, but cannot mean them. They call for a clarification, and are "
     "no errors."},
    {Source::probe, "Probes of open problems",
     "A probe is an open question, or an idea that we tried on one. The paper does not claim it."},
    {Source::reconstruction, "Our reconstructions",
     "Here a published bound is held against rules that we reconstructed. What fails is our rules, and not "
     "the paper."},
    {Source::ours, "Our own statements", "These were worked out for this project, and are unrefereed."},
    {Source::planted_fault, "Planted faults",
     "These are broken on purpose, to show that the checker notices. They say nothing about the paper."},
}};

const IndexPart* index_part_of(const std::string& claim) {
  const Source source = is_planted_fault(claim) ? Source::planted_fault
                        : is_users(claim)       ? Source::user
                                                : known_claim(claim)->source;
  return &*std::ranges::find(index_parts, source, &IndexPart::source);
}

auto place_in_index(const StoredWitness& stored) {
  const Witness& witness = stored.witness;
  const Claim* claim = known_claim(witness.claim);
  const std::string section = claim != nullptr ? claim->section : "";
  return std::tuple(index_part_of(witness.claim), section.size(), section, witness.claim,
                    differences(witness.claim, witness.model), witness.networks[0].size(), stored.file);
}

std::string claim_heading(const std::string& name) {
  const std::string heading = "\n### " + markdown_text(name) + "\n\n";
  const Claim* claim = known_claim(name);
  if (claim == nullptr) return heading + "It is declared in another program.\n";
  std::string words = claim->section.empty() ? "Claim" : "Claim on section " + claim->section;
  words += claim->statement.empty() ? "." : ": " + claim->statement;
  return heading + markdown_text(fmt::format("{} Its own model: {}.", words, describe(claim->model))) + '\n';
}

/// The model and the bound in which the witness refutes its claim.
std::string setting_of(const Witness& witness) {
  const Claim* claim = known_claim(witness.claim);
  const std::string bound = witness.refutes.empty() ? "" : ", against the bound " + witness.refutes;
  if (claim == nullptr) return fmt::format("in the model ({}){}", describe(witness.model), bound);
  std::string text = differences(witness.claim, witness.model).empty()
                         ? "in its own model"
                         : fmt::format("in another model ({})", describe(witness.model));
  text += bound;
  if (!bound.empty() && witness.refutes != claim->bound) return text + ", which is not the claim's";
  // The other sources mean the same in any model, and the head of their part says it.
  if (claim->source != Source::paper) return text;
  const std::string finding = finding_of(
      {.claim = witness.claim, .model = witness.model, .formula = claim->bound, .verdict = Verdict::refuted});
  return finding.empty() ? text : text + ": " + finding;
}

std::string as_shell_word(const std::string& file) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("+-_./").find(static_cast<char>(letter)) != std::string::npos;
  };
  return std::ranges::all_of(file, plain) ? file : "'" + replaced(printable(file), {{"'", R"('\'')"}}) + "'";
}

std::string index_item(const StoredWitness& stored) {
  const Witness& witness = stored.witness;
  // An indented block of code has no delimiter that a file's name could contain.
  return fmt::format("\n- **n = {}**, {}\n\n      histree verify {}\n", witness.networks[0].size(),
                     markdown_text(setting_of(witness) + ". " + witness.sentence),
                     as_shell_word(stored.file));
}

}  // namespace

std::string counterexample_index(std::vector<StoredWitness> stored) {
  std::erase_if(stored, [](const StoredWitness& one) {
    return one.witness.networks.empty() ||
           (one.witness.failure == Failure::late && one.witness.refutes.empty());
  });
  std::ranges::sort(stored, {}, place_in_index);
  std::string text = fmt::format("{}{}", index_head, how_to_read_the_index);
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const std::string& claim = stored[i].witness.claim;
    const IndexPart* part = index_part_of(claim);
    if (i == 0 || part != index_part_of(stored[i - 1].witness.claim))
      text += fmt::format("\n## {}\n\n{}\n", part->title, part->meaning);
    if (i == 0 || claim != stored[i - 1].witness.claim) text += claim_heading(claim);
    text += index_item(stored[i]);
  }
  return text;
}

}  // namespace histree
