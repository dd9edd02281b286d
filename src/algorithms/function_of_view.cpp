// Plain functions of a view, as folds.
#include "algorithms/algorithm.hpp"

namespace histree {
namespace {

/// Keeps every level, until its answer stands.
class WholeView : public detail::FoldWithoutPromises {
 public:
  explicit WholeView(const Knowledge& knowledge) : knowledge_(knowledge) {}

  void read(const Level& level) override {
    if (stands_) return;
    levels_.push_back(level.keep());
    evaluate();
    if (stands_) levels_.clear();
  }
  Output output() const override { return answer_; }
  void write(Key& key) const override {
    key << stands_ << answer_ << std::ssize(levels_);
    for (const auto& level : levels_) key << *level;
  }
  bool committed() const override { return stands_; }
  bool keeps_levels() const override { return !stands_; }

 protected:
  virtual void evaluate() = 0;

  Knowledge knowledge_;
  std::vector<std::shared_ptr<const Level>> levels_;
  Output answer_;
  bool stands_ = false;
};

class OfOpenView : public FoldOf<OfOpenView, WholeView> {
 public:
  using Function = std::function<Output(const OpenView&, const Knowledge&)>;

  OfOpenView(const Knowledge& knowledge, Function function)
      : FoldOf(knowledge), function_(std::move(function)) {}

 private:
  void evaluate() override {
    const OpenView view(levels_);
    try {
      answer_ = function_(view, knowledge_);
    } catch (const OpenView::GoesOn&) {
      answer_.reset();
    }
    stands_ = !view.met_end();
  }

  Function function_;
};

class OfPlainView : public FoldOf<OfPlainView, WholeView> {
 public:
  using Function = std::function<Output(const View&, const Knowledge&)>;

  OfPlainView(const Knowledge& knowledge, Function function, bool final_answers)
      : FoldOf(knowledge), function_(std::move(function)), final_answers_(final_answers) {}

  Output output() const override { return final_answers_ ? answer_ : function_(view(), knowledge_); }

 private:
  void evaluate() override {
    if (final_answers_) answer_ = function_(view(), knowledge_);
    stands_ = answer_.has_value();
  }

  View view() const {
    View view;
    view.levels.reserve(levels_.size());
    for (const auto& level : levels_) {
      if (level->undecided() != nullptr) {
        view.levels.emplace_back().defer(*level, level->undecided());
      } else {
        view.levels.push_back(*level);
      }
    }
    return view;
  }

  Function function_;
  bool final_answers_;
};

}  // namespace

FoldFactory fold_of_view(std::function<Output(const OpenView&, const Knowledge&)> function) {
  return fold_of<OfOpenView>(std::move(function));
}

FoldFactory fold_of_view(std::function<Output(const View&, const Knowledge&)> function, bool final_answers) {
  return fold_of<OfPlainView>(std::move(function), final_answers);
}

}  // namespace histree
