#include "engines/static/labellings.hpp"

#include <algorithm>

namespace histree::statics {

std::optional<std::vector<Labels>> labellings_up_to_values(int n, const Model& model, std::size_t most) {
  std::vector<Labels> all;
  Labels labels{};
  const auto label_from = [&](const auto& self, int p, int leaders_left, int values_used) -> void {
    if (leaders_left < 0 || leaders_left > n - p || all.size() > most) return;
    if (p == n) return all.push_back(labels);
    for (int input = 0; input <= values_used && input < model.inputs; ++input) {
      for (const int leader : {1, 0}) {
        labels[p] = 2 * input + leader;
        self(self, p + 1, leaders_left - leader, std::max(values_used, input + 1));
      }
    }
  };
  label_from(label_from, 0, model.leaders, 0);
  if (all.size() > most) return {};
  return all;
}

}  // namespace histree::statics
