#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "campaign/result.hpp"
#include "support/json.hpp"

namespace histree {

/// How a result stands to the ledger.
enum class Standing {
  agrees,
  record,          ///< the ledger has no such entry, or a weaker one
  counterexample,  ///< a record that refutes a claim at a smaller n than the ledger does, if it does at all
  differs,         ///< it contradicts the ledger: a regression in one of the two
  unfinished,      ///< stopped early or short of its entry, with nothing against the ledger so far
};

std::string name_of(Standing standing);

struct Comparison {
  /// One for each result.
  std::vector<Standing> standings;
  /// A sentence for each result that differs.
  std::vector<std::string> regressions;

  int count(Standing standing) const { return static_cast<int>(std::ranges::count(standings, standing)); }
};

Comparison compare(const std::vector<Result>& results, const std::vector<Result>& ledger);

/// The report in which each result names its standing.
Json compared_report(const std::vector<Result>& results, const Comparison& comparison);

/// Whether the result refutes its claim, and the ledger does not at this or a smaller n.
bool refutes_anew(const Result& result, const std::vector<Result>& ledger);

/// A sentence for each pair of results that cannot both be right. An engine that is incomplete or has a
/// horizon gives a lower bound, so it disagrees only by exceeding an exact value.
std::vector<std::string> disagreements(const std::vector<Result>& results);

/// A sentence for each entry that its own witness does not bear out. Claims of other programs are left alone.
std::vector<std::string> flawed_entries(const std::vector<Result>& ledger);

/// Enters the results that are records. One that differs is left out, or with `replace` takes the place of
/// the entries that it contradicts. Gives the number entered.
int enter(const std::vector<Result>& results, bool replace, std::vector<Result>& ledger);

}  // namespace histree
