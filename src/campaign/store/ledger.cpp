#include "campaign/store/ledger.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/output_folder.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

std::vector<Field> ledger_entries(const std::filesystem::path& folder) {
  const Field document = Field::parse(read_text(folder / "ledger.json"));
  document.expect_format("histree-ledger", 3);
  return document["results"].items();
}

/// Saving removes the files that entries no longer name, so a name must not lead anywhere else.
std::optional<std::filesystem::path> witness_file(const Field& entry) {
  const auto field = entry.find("witness_file");
  if (!field) return {};
  const std::filesystem::path path = field->text();
  if (path.parent_path() != "witnesses" || path.extension() != ".json")
    field->fail("expected witnesses/NAME.json");
  return path;
}

}  // namespace

std::vector<Result> load_ledger(const std::filesystem::path& folder) {
  std::vector<Result> entries;
  for (const Field& field : ledger_entries(folder)) {
    entries.push_back(result_from_json(field));
    if (const auto file = witness_file(field))
      entries.back().witness = witness_from_json(Field::parse(read_text(folder / *file)));
  }
  return entries;
}

void sort_entries(std::vector<Result>& entries) {
  std::map<std::string, int> place;
  for (const Claim* claim : claims()) place.emplace(claim->name, place.size());
  const auto key = [&](const Result& entry) {
    const Claim* claim = known_claim(entry.claim);
    const bool known = claim != nullptr;
    return std::tuple(!known, known ? place.at(entry.claim) : 0, entry.claim,
                      differences(entry.claim, entry.model),
                      known && entry.formula == claim->bound ? "" : entry.formula, entry.n,
                      engine_order(entry.engine), entry.horizon);
  };
  std::ranges::stable_sort(entries, {}, key);
}

void save_ledger(const std::filesystem::path& folder, const std::vector<Result>& entries) {
  std::set<std::filesystem::path> unused;
  if (holds_ledger(folder)) {
    for (const Field& field : ledger_entries(folder)) {
      if (const auto file = witness_file(field)) unused.insert(*file);
    }
  }
  // One entry a line keeps the differences between two versions readable.
  std::string text =
      "{\n  \"format\": \"histree-ledger\",\n  \"version\": " + std::to_string(version_for(entries)) +
      ",\n  \"results\": [";
  for (const Result& entry : entries) {
    Json json = to_json(entry);
    json.erase("witness");
    if (entry.witness) {
      const auto file = "witnesses" / log_witness(folder / "witnesses", *entry.witness).filename();
      json["witness_file"] = file.string();
      unused.erase(file);
    }
    text += (&entry == entries.data() ? "\n    " : ",\n    ") +
            json.dump(-1, ' ', false, Json::error_handler_t::replace);
  }
  write_file(folder / "ledger.json", text + "\n  ]\n}\n");
  for (const auto& file : unused) std::filesystem::remove(folder / file);
}

std::filesystem::path log_counterexample(const std::filesystem::path& folder, const Witness& witness) {
  const auto counterexamples = counterexamples_beside(folder);
  return log_witness(is_planted_fault(witness.claim) ? counterexamples / "planted" : counterexamples,
                     witness);
}

}  // namespace histree
