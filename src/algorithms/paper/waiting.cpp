#include "algorithms/paper/waiting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/wrapper.hpp"

namespace histree {
namespace {

class Waiting : public FoldOf<Waiting, Wrapper> {
 public:
  Waiting(std::unique_ptr<Fold> inner, int steps, Since since)
      : FoldOf(std::move(inner)), wait_(steps), since_(since) {}

  Output output() const override { return committed() ? inner()->output() : std::nullopt; }
  void write(Key& key) const override { inner()->write(key << waiting_ << wait_); }
  bool symmetric() const override { return inner()->symmetric(); }

 private:
  void take(const Level& level) override {
    if (waiting_ && wait_ > 0) --wait_;
    pass(level);
    if (wait_ <= 0 && inner()->committed()) halt();
    if (waiting_ || (since_ == Since::answer && !inner()->committed())) return;
    waiting_ = true;
    if (explaining()) explain(fmt::format("any answer is held back until {} steps after this level", wait_));
  }

  int wait_;
  Since since_;
  bool waiting_ = false;
};

}  // namespace

std::unique_ptr<Fold> held_back(std::unique_ptr<Fold> inner, int steps, Since since) {
  return std::make_unique<Waiting>(std::move(inner), steps, since);
}

Algorithm with_known_size(Algorithm stabilizing) {
  stabilizing.terminating = true;
  stabilizing.assumes.knows_n = true;
  stabilizing.start = [start = stabilizing.start](const Knowledge& knowledge) {
    const int steps = std::max(1, knowledge.tau) * (2 * knowledge.n - 2);
    return held_back(start(knowledge), steps, Since::start);
  };
  return stabilizing;
}

Algorithm with_known_diameter(Algorithm stabilizing) {
  stabilizing.terminating = true;
  stabilizing.assumes.knows_diameter = true;
  stabilizing.start = [start = stabilizing.start](const Knowledge& knowledge) {
    return held_back(start(knowledge), knowledge.diameter, Since::answer);
  };
  return stabilizing;
}

}  // namespace histree
