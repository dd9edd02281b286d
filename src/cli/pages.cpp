#include "cli/pages.hpp"

#include <algorithm>

#include "campaign/store/ledger.hpp"
#include "render/text/markdown.hpp"
#include "support/files.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// Replaces only a file that starts with the page's `head`.
void write_generated(const std::filesystem::path& path, std::string_view head, const std::string& page) {
  if (std::filesystem::exists(std::filesystem::symlink_status(path))) {
    const std::string former = std::filesystem::is_regular_file(path) ? read_text(path).content : "";
    if (former == page) return;
    if (!former.starts_with(head)) {
      print_note(path.string() + " stays as it is, because histree did not write it.");
      return;
    }
  }
  write_file(path, page);
}

}  // namespace

std::vector<std::filesystem::path> counterexample_files(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           counterexamples_beside(folder), std::filesystem::directory_options::skip_permission_denied,
           absent)) {
    if (entry.path().extension() == ".json" && entry.is_regular_file(absent)) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::string index_beside(const std::filesystem::path& folder) {
  std::vector<StoredWitness> stored;
  for (const auto& file : counterexample_files(folder)) {
    const auto name = "counterexamples" / file.lexically_relative(counterexamples_beside(folder));
    try {
      for (Witness& witness : load_witnesses(file)) stored.push_back({name.string(), std::move(witness)});
    } catch (const InputError&) {
      continue;  // Users may keep other files there.
    }
  }
  return counterexample_index(std::move(stored));
}

void write_index(const std::filesystem::path& folder) {
  const auto path = counterexamples_beside(folder) / "README.md";
  const std::string index = index_beside(folder);
  // A folder without a counterexample gets no index, but one that it has must not go stale.
  try {
    if (index != counterexample_index({}) || std::filesystem::exists(path))
      write_generated(path, index_head, index);
  } catch (const std::runtime_error& error) {
    print_note(std::string("The counterexamples have no new index: ") + error.what());
  }
}

void write_pages(const std::filesystem::path& folder, const std::vector<Result>& entries) {
  write_generated(folder / "ledger.md", ledger_head, ledger_markdown(entries));
  write_index(folder);
}

}  // namespace histree
