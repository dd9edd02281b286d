#pragma once

#include "campaign/request.hpp"
#include "support/arguments.hpp"

// How a request is spelt on the command line, in suite files and in Claim::quick.
namespace histree {

Options model_options(ModelChanges& changes);
/// All of a request but its claims and limits.
Options job_options(Request& request);
Options limit_options(Limits& given);
Option same_rules_option(bool& same_rules);

}  // namespace histree
