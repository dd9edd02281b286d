// An engine that restates an algorithm's rules has to know that a claim is about those very rules.
#pragma once

#include <functional>
#include <string_view>
#include <utility>

namespace histree {

/// A function with the name of the rules that it follows. The name is part of the function, and not of the
/// Algorithm, so that it is gone when a variant of the algorithm replaces the function.
template <class Signature>
struct Declared {
  std::string_view name;
  std::function<Signature> function;

  template <class... Arguments>
  auto operator()(Arguments&&... arguments) const {
    return function(std::forward<Arguments>(arguments)...);
  }
};

template <class Signature>
std::function<Signature> declared(std::string_view name, std::function<Signature> function) {
  return Declared<Signature>{name, std::move(function)};
}

/// Whether both functions were declared under one name.
template <class Signature>
bool declared_alike(const std::function<Signature>& a, const std::function<Signature>& b) {
  const auto* first = a.template target<Declared<Signature>>();
  const auto* second = b.template target<Declared<Signature>>();
  return first != nullptr && second != nullptr && first->name == second->name;
}

}  // namespace histree
