#pragma once

#include <string>

#include "support/version.hpp"
#include "verify/claim.hpp"

// Whether work was done under the same rules. A script's Claim::fingerprint lists all that its rules depend
// on, as in "the function f=1a2b; the variable LOG=?", where "?" stands for what cannot be fingerprinted.
namespace histree {

/// What a user's rules are known by: the program's file, and the script that they come from, if any.
inline std::string build_of(const Claim& claim) {
  return claim.fingerprint.empty() ? this_build() : this_build() + " with rules " + claim.fingerprint;
}

/// Why two builds may have other rules, such as "the function f changed". It is empty only if they are known
/// to have the same. Each is a build_of(), and may be followed by a shape_fingerprint().
std::string changes_between(const std::string& before, const std::string& after);
/// The same for the claim's fingerprint alone, whatever the program and the shape.
std::string changes_since(const std::string& before, const Claim& claim);

/// The entry of Result::trusted which says that the user vouched for saved work.
inline const std::string vouched_rules = "same-rules";
/// Ends a refusal of saved work.
inline const std::string how_to_vouch =
    "If the claim still does just what it did, vouch for that with --same-rules (same_rules=True in Python).";

}  // namespace histree
