#pragma once

#include <algorithm>

#include "engines/engine.hpp"

namespace histree {

/// A built-in method, for another that hands its question on.
inline const Method& named_method(const std::string& name) {
  return *std::ranges::find(registry<Method>(), name, &Method::name);
}

}  // namespace histree
