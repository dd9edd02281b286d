#pragma once

#include "campaign/result.hpp"
#include "support/json.hpp"

namespace histree {

Json to_json(const Result& result);
/// A result that has a scope but no coverage, as the first release wrote them, gets the coverage that it had.
Result result_from_json(const Field& field);

/// Brings a result of the first release up to date. It said in a sentence what its method set out to cover,
/// even if it was stopped, and did not name the promises that it trusted.
void read_former_scope(const std::string& scope, Result& result);

/// A number if the text spells one that JSON can hold. Else the text, such as "7/2" or "never".
Json number_or_text(const std::string& text);

/// The version of a report or a ledger with these results. Readers of version 1 take every result without a
/// worst time for one that never settles, and refuse one that a limit stopped after it was complete. Readers
/// of version 2 overlook an adversary, distinct inputs and a protocol's starts.
int version_for(const std::vector<Result>& results);
/// The histree-report document.
Json report_json(const std::vector<Result>& results);
std::vector<Result> report_from_json(const Field& field);

}  // namespace histree
