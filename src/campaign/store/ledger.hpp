#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "campaign/result.hpp"

// A ledger is a folder with ledger.json, whose entries are results, and with their witnesses in witnesses/.
namespace histree {

/// The folder of the ledger to read: the `named` one, which must hold a ledger; else ./bounds if it holds
/// one; else the one that came with the program, if any.
std::optional<std::filesystem::path> find_ledger(const std::optional<std::string>& named);

/// The folder of the ledger to write, which need not exist yet. An installation is never written to: ./bounds
/// takes its place.
std::filesystem::path ledger_to_update(const std::optional<std::string>& named);

bool holds_ledger(const std::filesystem::path& folder);
std::filesystem::path counterexamples_beside(const std::filesystem::path& folder);
/// Keeps the witness among those counterexamples, or under planted/ there if it refutes a planted fault.
std::filesystem::path log_counterexample(const std::filesystem::path& folder, const Witness& witness);

/// The entries with their witnesses, which are read but not replayed.
std::vector<Result> load_ledger(const std::filesystem::path& folder);

/// Sorts by claim, model, bound, n and engine.
void sort_entries(std::vector<Result>& entries);

/// Writes the entries and their witnesses, and removes the witnesses that only former entries named.
void save_ledger(const std::filesystem::path& folder, const std::vector<Result>& entries);

}  // namespace histree
