#pragma once

#include "algorithms/algorithm.hpp"
#include "verify/subject.hpp"

namespace histree {

/// The best time of any algorithm for the problem, for a Claim. A terminating one has to tell n agents from
/// up to n + Model::rivals, and a stabilizing one from up to n.
std::shared_ptr<const Subject> limit_of(Problem problem, bool terminating);

}  // namespace histree
