#pragma once

#include "network/family.hpp"
#include "verify/witness_json.hpp"

namespace histree {

/// Registers the witnesses, and under the same name their first networks. `histree list` shows those.
struct RegisterFamily {
  explicit RegisterFamily(const WitnessFamily& family) {
    registry<WitnessFamily>().push_back(family);
    registry<Family>().push_back({family.name, family.summary, family.least_n,
                                  [witness = family.witness](int n) { return witness(n).networks[0]; }});
  }
};

}  // namespace histree
