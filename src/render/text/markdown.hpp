// The generated pages that lie beside a ledger and its counterexamples.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// Each page starts with its head, which tells it from a user's file of the same name in every release.
constexpr std::string_view ledger_head = "# The ledger\n\nGenerated from `ledger.json`; do not edit.";
constexpr std::string_view index_head = "# Counterexamples\n\nGenerated from the files here; do not edit.";

/// A summary of the ledger's entries, by section of the paper.
std::string ledger_markdown(const std::vector<Result>& entries);

struct StoredWitness {
  std::string file;  ///< from the folder that holds counterexamples/
  Witness witness;
};

/// Says what each witness refutes, with those of planted faults last. Leaves out those that refute nothing.
std::string counterexample_index(std::vector<StoredWitness> stored);

/// Text that stays text within a line of Markdown, though not at its start.
std::string markdown_text(const std::string& text);

}  // namespace histree
