// Keeps the generated pages of a ledger up to date. A file of the same name that a user wrote stays as it is.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// The JSON files among the counterexamples beside the ledger's folder, in order.
std::vector<std::filesystem::path> counterexample_files(const std::filesystem::path& folder);
/// The index of those that hold witnesses.
std::string index_beside(const std::filesystem::path& folder);

/// Writes that index as their README.md.
void write_index(const std::filesystem::path& folder);
/// Writes the index, and ledger.md in the ledger's folder.
void write_pages(const std::filesystem::path& folder, const std::vector<Result>& entries);

}  // namespace histree
