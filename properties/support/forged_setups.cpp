#include "properties/support/forged_setups.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "network/limits.hpp"
#include "protocols/bits.hpp"
#include "protocols/forgeable.hpp"

namespace histree::protocols {

namespace sliding {
namespace {

/// The adversary lists every size with every wait.
constexpr int greatest_first_size = 200;

/// Also the least malformed ones: a size of 0, and a wait that is one step too long.
std::vector<std::vector<int>> sizes_and_waits(int first_size) {
  std::vector<std::vector<int>> registers;
  for (int size = 1; size <= first_size; ++size) {
    for (int wait = 0; wait <= 2 * size; ++wait) registers.push_back({size, wait});
  }
  registers.insert(registers.end(), {{1, 3}, {0, 0}});
  return registers;
}

Spelling<Window> spelling(int first_size) {
  const auto window = [=](const std::optional<ViewValue>& view, const std::vector<int>& registers) -> Window {
    if (!view || registers.size() != 2) return {.size = 0, .view = ViewValue::initial({})};
    if (registers[0] > first_size) {
      throw InputError(
          fmt::format("an agent starts with the size {}, and the model's is {}", registers[0], first_size));
    }
    return {registers[0], registers[1], *view};
  };
  return {sizes_and_waits(first_size), window};
}

/// The length of the longest state with such a size, where no input is further from 0 than `input`. A true
/// level has at most n nodes, and each agent's forged view fewer than (degree + 1)^(height + 1).
Integer most_bits(Count size, Count n, Input input, const Model& model) {
  using namespace encoding;
  const Corruption corruption(model);
  const Count degree = corruption.degree();
  const Integer nodes = n * (size + 1 + Integer(pow(Integer(degree + 1), corruption.tallest_view() + 1)));
  const Count place = static_cast<Count>(msb(nodes)) + 1;
  const Count edges = std::max(n, degree);
  const Count messages = std::max(degree, n * model.graphs.multiplicity.value_or(limits::multiplicity));
  const Count node = place + 1 + integer_bits(input) + natural_bits(degree) + natural_bits(edges) +
                     edges * (place + natural_bits(messages - 1));
  return bits(std::tuple(size, 2 * size, std::nullopt)) + type_bits(Type::view) + natural_bits(nodes) +
         nodes * node;
}

/// The invariant: sizes stay within 2 max(H0, 2n − 1), and states within most_bits().
class StaysSmall {
 public:
  explicit StaysSmall(Model model) : model_(std::move(model)) {}

  bool operator()(const Protocol::Agents& agents) {
    const Count n = std::ssize(agents);
    const Count size = 2 * std::max<Count>(model_.parameters.at("size"), 2 * n - 1);
    Integer& usual = usual_limits_[n];
    if (usual == 0) usual = most_bits(size, n, model_.inputs, model_);
    return std::ranges::all_of(agents, [&](const auto& agent) {
      const Count length = bits(agent.state.fields());
      return agent.state.size <= size &&
             (length <= usual || length <= most_bits(size, n, greatest_input(agent.state.view), model_));
    });
  }

 private:
  /// A network or a forged view from a file may show inputs that the model does not list.
  static Input greatest_input(const ViewValue& view) {
    Input greatest = 0;
    for (const Node& node : view.listed()) greatest = std::max(greatest, std::abs(node.label.input));
    return greatest;
  }

  Model model_;
  std::map<Count, Integer> usual_limits_;  ///< by n
};

class FromAnyState : public Execution {
 public:
  using Execution::Execution;

  std::optional<std::string> objection(const Model& model) const override {
    if (auto objection = Execution::objection(model)) return objection;
    const int size = model.parameters.at("size");
    if (size >= 1 && size <= greatest_first_size) return {};
    return fmt::format("size must be from 1 to {}", greatest_first_size);
  }
};

}  // namespace

std::shared_ptr<Execution> from_any_state(const std::shared_ptr<const Rules>& rules, Leaders leaders) {
  const auto forgeable = [=](const CommonKnowledge& common_knowledge) {
    Protocol checked = protocol(rules);
    checked.invariant = StaysSmall(common_knowledge.model);
    return std::make_unique<Forgeable<Window, Window>>(
        std::move(checked), spelling(common_knowledge.model.parameters.at("size")), common_knowledge);
  };
  return std::make_shared<FromAnyState>(
      Setup{.protocol = forgeable,
            .assumes = {.leaders = leaders},
            .adversary = {.corruption = true},
            .horizon = fmt::format("{}+1", time_with_leaders),
            .specification = {.invariant = true, .measures = {"size", "state bits"}}});
}

}  // namespace sliding

namespace thirds {

std::shared_ptr<Execution> from_any_view(const std::shared_ptr<const Rules>& rules) {
  const auto forgeable = [=](const CommonKnowledge& common_knowledge) {
    // Only views are states. What is none stands for the simplest one.
    const auto state = [](const std::optional<ViewValue>& view, const std::vector<int>& /*registers*/) {
      return view.value_or(ViewValue::initial({}));
    };
    return std::make_unique<Forgeable<ViewValue, ViewValue>>(
        protocol(rules), Spelling<ViewValue>{.state = state}, common_knowledge);
  };
  return std::make_shared<Execution>(Setup{.protocol = forgeable,
                                           .assumes = {.directed = Awareness::late, .union_connected = true},
                                           .adversary = {.activation = true, .corruption = true},
                                           .horizon = fmt::format("{}+1", settling_time)});
}

}  // namespace thirds

}  // namespace histree::protocols
