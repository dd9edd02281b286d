#pragma once

#include "algorithms/wrapper.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree {

/// Runs an algorithm on the view, and compares its output with the one right answer of its problem.
class AnswerMonitor : public MonitorOf<AnswerMonitor> {
 public:
  AnswerMonitor(const Algorithm& algorithm, const Model& model, const std::vector<Label>& labels)
      : fold_(algorithm.fold(model, static_cast<int>(labels.size()))),
        answer_(algorithm.problem.answer(labels)),
        terminating_(algorithm.terminating) {}

  void read(const Snapshot& snapshot) override { fold_->read(snapshot.seen); }
  std::optional<Failure> violation() const override { return judge(fold_->output(), answer_, terminating_); }
  /// The key of a committed fold may leave out its output, so that is written here.
  void write(Key& key) const override {
    fold_->write(key << answer_.text << fold_->committed()
                     << (fold_->committed() ? fold_->output() : Output()));
  }
  bool satisfied() const override { return fold_->committed() && !violation(); }
  std::string remark(const HistoryTree& /*tree*/) const override { return "should output " + answer_.text; }

 private:
  AnyFold fold_;
  Value answer_;
  bool terminating_;
};

}  // namespace histree
