#include "algorithms/paper/solving.hpp"

#include <limits>

#include "algorithms/paper/stabilizing.hpp"

namespace histree {
namespace {

class FirstSolvableLevel : public FoldOf<FirstSolvableLevel, FirstLevel> {
 public:
  FirstSolvableLevel(const Knowledge& knowledge, RatioFinder find, Conclusion conclude)
      : knowledge_(knowledge), find_(find), conclude_(conclude) {}

 protected:
  Output solve(const Level& level) const override {
    const auto a = find_(level);
    if (!a) return {};
    if (explaining()) explain(ratios_note(*a));
    return conclude_(level, *a, knowledge_);
  }

 private:
  Knowledge knowledge_;
  RatioFinder find_;
  Conclusion conclude_;
};

}  // namespace

Output conclude_size(const Level& level, const Ratios& a, const Knowledge& knowledge) {
  const auto n = size_from(level, a, knowledge.leaders);
  return n ? Output(*n) : std::nullopt;
}

Output conclude_mean(const Level& level, const Ratios& a, const Knowledge& /*knowledge*/) {
  return Value(mean_from(level, a));
}

FoldFactory first_solvable_level(RatioFinder find, Conclusion conclude) {
  return fold_of<FirstSolvableLevel>(find, conclude);
}

std::string ratios_note(const Ratios& a) {
  if (a.size() == 1) return "the level has a single node";
  std::string text;
  for (const Integer& part : a) text += (text.empty() ? "" : " : ") + part.str();
  return "the anonymities are in the ratio " + text;
}

void write_number(Key& key, const Integer& number) {
  if (number >= 0 && number <= std::numeric_limits<std::int64_t>::max()) {
    key << number.convert_to<std::int64_t>();
  } else {
    key << -1 << number.str();
  }
}

}  // namespace histree
