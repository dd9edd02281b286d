#pragma once

#include <string>

#include "support/version.hpp"
#include "verify/claim.hpp"

namespace histree {

/// What a user's rules are known by: the program's file, and the script that they come from, if any.
inline std::string build_of(const Claim& claim) {
  return claim.fingerprint.empty() ? this_build() : this_build() + " with rules " + claim.fingerprint;
}

}  // namespace histree
