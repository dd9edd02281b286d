#include "campaign/store/ledger.hpp"
#include "support/error.hpp"
#include "support/host.hpp"

namespace histree {
namespace {

std::filesystem::path beside_program() {
  std::error_code ignored;
  return std::filesystem::canonical(host().code, ignored).parent_path();
}

std::filesystem::path above_program() { return beside_program().parent_path(); }

}  // namespace

bool holds_ledger(const std::filesystem::path& folder) {
  std::error_code ignored;
  return std::filesystem::exists(folder / "ledger.json", ignored);
}

std::filesystem::path ledger_to_update(const std::optional<std::string>& named) {
  if (named) return *named;
  return !holds_ledger("bounds") && holds_ledger(above_program() / "bounds") ? above_program() / "bounds"
                                                                             : "bounds";
}

std::optional<std::filesystem::path> find_ledger(const std::optional<std::string>& named) {
  if (named && !holds_ledger(*named)) throw InputError(*named + ": no ledger.json in this folder");
  // The last two serve a user's own program, which lies anywhere.
  for (const std::filesystem::path& folder :
       {ledger_to_update(named), above_program() / "share/histree/bounds", beside_program() / "share/bounds",
        std::filesystem::path(HISTREE_INSTALLED_LEDGER), std::filesystem::path(HISTREE_SOURCE_LEDGER)}) {
    if (holds_ledger(folder)) return folder;
  }
  return {};
}

std::filesystem::path counterexamples_beside(const std::filesystem::path& folder) {
  return (folder / ".." / "counterexamples").lexically_normal();
}

}  // namespace histree
