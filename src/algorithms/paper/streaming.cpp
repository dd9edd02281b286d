#include "algorithms/paper/streaming.hpp"

#include "algorithms/paper/solving.hpp"

namespace histree {
namespace {

class StreamingAverage : public FoldOf<StreamingAverage> {
 public:
  void read(const Level& level) override {
    const auto a = ratios(level);
    if (!a) return;
    mean_ = Value(mean_from(level, *a));
    if (explaining()) explain(ratios_note(*a) + ", so the mean input of this time is " + mean_->text);
  }
  Output output() const override { return mean_; }
  void write(Key& key) const override { key << mean_; }

 private:
  Output mean_;
};

}  // namespace

FoldFactory streaming_average() { return fold_of<StreamingAverage>(); }

}  // namespace histree
