// Lets the adversary of corruption.hpp choose the initial states of a MessagePassing, to test
// self-stabilization. Unlike with a list of `starts`, the random engine can then reach tall views, and a
// witness holds the forged states in full.
#pragma once

#include <fmt/format.h>

#include "protocols/corruption.hpp"
#include "protocols/value_protocol.hpp"
#include "support/error.hpp"

namespace histree::protocols {

/// How a state is built from a view and a few numbers, its registers.
template <class StateValue>
struct Spelling {
  /// The registers that the adversary tries with each view.
  std::vector<std::vector<int>> registers = {{}};
  /// Builds the state. The view is absent if the forged nodes do not form one, and the registers may hold any
  /// values.
  std::function<StateValue(const std::optional<ViewValue>&, const std::vector<int>&)> state;
};

template <class StateValue, class MessageValue>
class Forgeable final : public ValueProtocol<StateValue, MessageValue> {
 public:
  using Rules = MessagePassing<StateValue, MessageValue>;

  Forgeable(Rules rules, Spelling<StateValue> spelling, const CommonKnowledge& common_knowledge)
      : ValueProtocol<StateValue, MessageValue>(std::make_shared<const Rules>(std::move(rules)),
                                                common_knowledge),
        spelling_(std::move(spelling)),
        tallest_(Corruption(common_knowledge.model).tallest_view()) {}

  std::vector<std::vector<int>> registers(int /*height*/) override { return spelling_.registers; }

  /// Corruption counts a view that is not levelled as one of height 0, because the paper's agents reset it.
  /// These agents may keep such a view, so its true height is checked here.
  State implant(const CorruptedState& forged) override {
    std::optional<ViewValue> view;
    if (is_view(forged.nodes)) view = ViewValue::from_list(forged.nodes);
    if (view && view->height() > tallest_) {
      throw InputError(fmt::format("an agent starts with a view of height {}, and h + spread allows {}",
                                   view->height(), tallest_));
    }
    return this->number_of(spelling_.state(view, forged.registers));
  }

 private:
  static bool is_view(const std::vector<Node>& nodes) {
    const auto hears_in_l0 = [](const Node& node) { return node.parent == root && !node.red.empty(); };
    return !nodes.empty() && std::ranges::none_of(nodes, hears_in_l0);
  }

  Spelling<StateValue> spelling_;
  int tallest_;
};

}  // namespace histree::protocols
