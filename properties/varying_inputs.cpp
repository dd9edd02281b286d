// Inputs that change at every step.
#include <fmt/format.h>

#include "algorithms/paper/streaming.hpp"
#include "algorithms/wrapper.hpp"
#include "properties/support/monitors.hpp"
#include "verify/claim.hpp"

namespace histree {
namespace {

class TrackingMonitor : public MonitorOf<TrackingMonitor> {
 public:
  TrackingMonitor(std::unique_ptr<Fold> fold, int n, int t)
      : fold_(std::move(fold)), n_(n), until_t_(t), delay_(n) {}

  void read(const Snapshot& snapshot) override {
    std::vector<Label> labels;
    for (const Snapshot::Class& node : snapshot.classes)
      labels.insert(labels.end(), node.anonymity, node.label);
    mean_ = average().answer(labels);
    const Output before = fold_->output();
    fold_->read(snapshot.seen);
    const bool current = fold_->output() == mean_;
    const bool kept = fold_->output() == before;
    delay_ = current ? 0 : kept ? std::min(delay_ + 1, n_) : n_;
    calm_ = snapshot.split ? 0 : std::min(calm_ + 1, n_);
    if (until_t_ > 0) {
      --until_t_;
    } else {
      calm_since_t_ = calm_since_t_.value_or(true) && !snapshot.split;
      caught_up_ = *calm_since_t_ && (current || (kept && caught_up_));
    }
  }
  std::optional<Failure> violation() const override {
    if (calm_ == n_ && !right()) return Failure::wrong;
    return calm_since_t_ == true && !caught_up_ ? std::optional(Failure::late) : std::nullopt;
  }
  void write(Key& key) const override {
    fold_->write(key << until_t_ << delay_ << calm_ << (calm_since_t_ ? *calm_since_t_ : -1) << caught_up_);
  }

  std::string remark(const HistoryTree& /*tree*/) const override {
    const Output output = fold_->output();
    if (!output) return "has no output, and the mean input is " + mean_.text;
    if (delay_ == 0) return fmt::format("outputs {}, which is the mean input", output->text);
    return fmt::format("outputs {}, with a delay of {}{} step(s); the mean input is now {}", output->text,
                       right() ? "" : "at least ", delay_, mean_.text);
  }
  Output output(const HistoryTree& /*tree*/) const override { return fold_->output(); }
  bool right() const override { return delay_ < n_; }
  void explain_to(std::vector<std::string>* notes) override { fold_->explain_to(notes); }

 private:
  AnyFold fold_;
  int n_;
  int until_t_;
  int delay_;     ///< up to n
  int calm_ = 0;  ///< the last steps without a split, up to n
  std::optional<bool> calm_since_t_;
  bool caught_up_ = false;
  Value mean_{0};
};

// At most n − 1 steps of a run split a class, and each excuses n times. That is the amortization.
const Register<Claim> varying_inputs_claim({
    .name = "varying-inputs",
    .statement =
        "If no class splits from step t on, every output from time t+n-1 on is the mean input of a time at "
        "most n-1 steps back. A run has at most n-1 steps that split.",
    .section = "3.8",
    .source = Source::paper,
    .subject = std::make_shared<Monitored>(tracking_the_mean(streaming_average())),
    .model = {.leaders = 0, .inputs = 2, .varying_inputs = true, .parameters = {{"t", 3}}},
    .bound = "t+n-1",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 2..3 --inputs 3", "--n 8 --engine random --cases 100"},
    .fault = "faulty-varying-inputs",
});

}  // namespace

Monitored::Terms tracking_the_mean(FoldFactory start) {
  return {.assumes = {.varying_inputs = true},
          .make_monitor = [start = std::move(start)](const Model& model, int n, int) {
            return std::make_unique<TrackingMonitor>(start({}), n, event_time(model));
          }};
}

}  // namespace histree
