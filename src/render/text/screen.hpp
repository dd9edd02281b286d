#pragma once

#include <string>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// The results of a whole built-in suite on one screen: the findings, and a line for each other group of
/// claims. A user's own claims come first, with a line each.
std::string screen_text(const std::vector<Result>& results, const std::vector<Result>& ledger, bool colour);

}  // namespace histree
