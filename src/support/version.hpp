#pragma once

#include <string>

namespace histree {

std::string version();

/// A fingerprint of the running program's file. A user's edited algorithm keeps its name, so its saved work
/// and shards are tied to this.
const std::string& this_build();

}  // namespace histree
