#include "algorithms/paper/flooding.hpp"

#include <utility>

namespace histree {
namespace {

class Flooding : public FoldOf<Flooding> {
 public:
  void read(const Level& level) override {
    if (std::exchange(has_read_, true)) return;
    for (int v = 0; v < level.size(); ++v) informed_ = informed_ || level.label(v).leader;
    explain(informed_ ? "a leader's node is in the view" : "no leader's node is in the view");
  }
  Output output() const override { return informed_ ? Output(1) : std::nullopt; }
  void write(Key& key) const override { key << has_read_ << informed_; }
  bool committed() const override { return has_read_; }
  bool symmetric() const override { return true; }

 private:
  bool has_read_ = false;
  bool informed_ = false;
};

}  // namespace

Algorithm flooding() {
  return {.problem = {"Flooding", [](const std::vector<Label>&) { return Value(1); }},
          .terminating = true,
          .assumes = {.leaders = Leaders::unique, .directed = Awareness::none, .union_connected = true},
          .start = fold_of<Flooding>()};
}

}  // namespace histree
