#include "campaign/store/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "campaign/series.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// A document without what two runs may say differently about the same thing.
Json substance(Json document) {
  if (!document.is_object()) return document;
  for (const char* key : {"seconds", "sentence", "minimality"}) document.erase(key);
  if (document.contains("results") && document["results"].is_array()) {
    for (Json& result : document["results"]) result = substance(result);
  }
  return document;
}

bool holds_document(const std::filesystem::path& path, const Json& document) {
  try {
    return std::filesystem::is_regular_file(path) &&
           substance(Field::parse(read_text(path)).json()) == substance(document);
  } catch (const InputError&) {
    return false;
  }
}

std::filesystem::path log_document(const std::filesystem::path& folder, const std::string& stem,
                                   const Json& document) {
  std::filesystem::create_directories(folder);
  for (int copy = 1;; ++copy) {
    auto path = folder / (copy == 1 ? stem + ".json" : fmt::format("{}-{}.json", stem, copy));
    const bool written = !std::filesystem::exists(path) && write_new_file(path, pretty(document));
    if (written || holds_document(path, document)) return path;
  }
}

std::string witness_stem(const Witness& witness) {
  std::string stem = witness.claim;
  for (const std::string& word : differences(witness.claim, witness.model)) stem += "-" + word;
  stem = fmt::format("{:.120}-n{}-t{}", file_name_part(stem), witness.networks[0].size(), witness.time);
  if (witness.failure != Failure::late) return stem + "-" + name_of(witness.failure);
  return witness.refutes.empty() ? stem
                                 : fmt::format("{}-refutes-{:.40}", stem, file_name_part(witness.refutes));
}

}  // namespace

void require_writable(const std::filesystem::path& folder) {
  if (folder.empty()) throw InputError("the name of a folder is empty");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  std::string probe = folder / ".histree-XXXXXX";
  const int file = error ? -1 : mkstemp(probe.data());
  if (!error && (file < 0 || write(file, "\n", 1) != 1)) error = {errno, std::generic_category()};
  if (file >= 0) {
    close(file);
    unlink(probe.c_str());
  }
  if (error)
    throw InputError(fmt::format("{}: cannot write in this folder: {}", folder.string(), error.message()));
}

std::string file_name_part(const std::string& text) {
  std::string part;
  for (const unsigned char letter : text) {
    if (letter == ' ' || letter == '=' || letter == '*') continue;
    part += std::isalnum(letter) != 0 || letter == '-' || letter == '+' ? static_cast<char>(letter) : '_';
  }
  return part;
}

std::filesystem::path log_witness(const std::filesystem::path& folder, const Witness& witness) {
  return log_document(folder, witness_stem(witness), to_json(witness));
}

std::filesystem::path log_report(const std::filesystem::path& folder, const std::vector<Result>& results,
                                 const Json& report) {
  const auto shard = results.empty() ? std::nullopt : results[0].shard;
  auto path = log_document(
      folder, shard ? fmt::format("report-shard-{}-of-{}", shard->index, shard->count) : "report", report);
  for (const Result& result : results) {
    if (result.witness) log_witness(folder, *result.witness);
  }
  return path;
}

}  // namespace histree
