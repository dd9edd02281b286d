#include "algorithms/paper/naming.hpp"

#include <numeric>

namespace histree {

void Naming::read(const Level& level) {
  std::vector<std::string> notes;
  election_.explain_to(explaining() ? &notes : nullptr);
  election_.read(level);
  election_.explain_to(nullptr);
  for (std::string& note : notes) explain(std::move(note));
  if (election_.just_picked()) {
    explain("the nodes of this level are equally large, so their numbers are the agents' names");
    names_.resize(level.size());
    std::iota(names_.begin(), names_.end(), 0);
  } else if (!names_.empty()) {
    std::vector<int> inherited(level.size());
    for (int v = 0; v < level.size(); ++v) inherited[v] = names_[level.parent(v)];
    names_ = std::move(inherited);
  }
}

}  // namespace histree
