#pragma once

#include <cstdint>
#include <string>

#include "network/model.hpp"

namespace histree {

/// The value of a formula in n, l, tau, d and the model's parameters, such as "tau(2n-2)". A model with
/// delays has `delay` and `delayed` too, and one with an adversary has no d.
/// It is worked out exactly and rounded down at the end. Throws InputError for a bad formula.
std::int64_t evaluate_bound(const std::string& formula, int n, const Model& model);
/// The formula as it is understood, with every product written out: "1/2n" is "(1/2)*n".
std::string read_as(const std::string& formula, int n, const Model& model);

}  // namespace histree
