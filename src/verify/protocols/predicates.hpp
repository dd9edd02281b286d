#pragma once

#include <random>

#include "protocols/protocol.hpp"

namespace histree::protocols {

/// Evaluates a protocol's goal and invariant. Symmetry reduction is sound only if they ignore the order of
/// the agents. So each is also evaluated on other orders, and a different answer throws InputError.
class Predicates {
 public:
  /// The first `permuted` configurations are tried in every order, or in many random ones if they have more
  /// than a few agents. The first `rotated` are tried in every rotation of the reverse order. All later ones
  /// get one random order.
  struct Effort {
    std::int64_t permuted = 0;
    std::int64_t rotated = 0;
  };

  Predicates(Protocol& protocol, const Specification& specification, Effort effort)
      : protocol_(protocol), specification_(specification), effort_(effort) {}

  enum class Broken { neither, goal, invariant };
  /// If the invariant fails, the goal is not evaluated.
  Broken broken(std::span<const Member> agents);

 private:
  using Predicate = bool (Protocol::*)(std::span<const Member>);

  bool holds(Predicate predicate, const char* name, std::span<const Member> agents);
  void for_other_orders(const std::function<void()>& visit);
  std::string listed(std::span<const Member> agents) const;

  Protocol& protocol_;
  const Specification& specification_;
  Effort effort_;
  std::int64_t asked_ = 0;
  std::vector<Member> order_;
  std::minstd_rand random_;
};

}  // namespace histree::protocols
