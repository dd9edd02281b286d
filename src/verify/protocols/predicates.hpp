#pragma once

#include <random>

#include "protocols/protocol.hpp"

namespace histree::protocols {

/// Asks a protocol's goal and invariant. The search takes renamed configurations for one, so each question is
/// also asked with the agents in other orders, and another answer is refused with an InputError.
class Predicates {
 public:
  /// So many of the first configurations are tried in every order, or in many random ones if they have more
  /// than a few agents. So many are tried in every rotation of the reverse order. All get one random order.
  struct Effort {
    std::int64_t permuted = 0;
    std::int64_t rotated = 0;
  };

  Predicates(Protocol& protocol, const Specification& specification, Effort effort)
      : protocol_(protocol), specification_(specification), effort_(effort) {}

  enum class Broken { neither, goal, invariant };
  /// Where the invariant fails, the goal is not asked.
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
