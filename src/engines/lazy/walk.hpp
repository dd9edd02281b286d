#pragma once

#include <absl/container/flat_hash_set.h>

#include <atomic>

#include "engines/engine.hpp"
#include "engines/lazy/move_sets.hpp"
#include "engines/lazy/shapes.hpp"
#include "engines/lazy/tally.hpp"

namespace histree::lazy {

/// What the walks of one search share.
struct Tree {
  const Algorithm& algorithm;
  const Question& question;
  /// The user's horizon, or else a time past the bound. It prunes nothing.
  int horizon;
  Shapes shapes;
  /// No later view is more severe than a wrong one.
  std::atomic<int> first_wrong = std::numeric_limits<int>::max();

  void meet_wrong(int time) {
    for (int first = first_wrong; time < first && !first_wrong.compare_exchange_weak(first, time);) {
    }
  }
};

/// One thread's depth-first walk through the views. It chooses the shape of each level, and the links only
/// when the fold reads them. Give it the tasks of each time in the order of their trails: it skips states
/// that it has met.
class Walk {
 public:
  /// Is called now and then with the task so far, and returns whether to go on.
  using Pause = std::function<bool(const Task&)>;

  explicit Walk(Tree& tree);

  /// Goes on with the views that continue `trail`, up to time `last`. Adds to `frontier`, if given, the
  /// trails of those that go on further.
  void run(const Trail& trail, int last, Task& task, const Pause& pause,
           std::vector<Trail>* frontier = nullptr);
  /// A network with this view, unless the budget runs out.
  std::optional<Witness> witness(const BadView& view);

 private:
  /// A census, with its shapes once they are needed.
  struct Stage {
    const views::Census* census = nullptr;
    int number = 0;
    const std::vector<Shape>* shapes = nullptr;
    std::vector<Stage*> next;  ///< for each shape
  };

  /// One level of the view being walked.
  struct Frame final : UndecidedLinks {
    Frame(Walk& owner, std::unique_ptr<Fold> any) : walk(owner), fold(std::move(any)) {}
    Answer decide(const Query& query) override;

    Walk& walk;
    Level level;
    const MoveSet* moves = nullptr;
    Stage* stage = nullptr;
    std::unique_ptr<Fold> fold;  ///< after this level, unless it was committed before
    bool committed = false;
    std::optional<Failure> failure;  ///< of the output, if it is committed or a view ends here
    bool merges = false;             ///< whether the state here or one above is skipped when it is met again
  };

  void explore(int time);
  bool visit(int time);
  bool goes_deeper(int time);
  bool descend(int time);
  void note(Failure failure, int time);
  Stage* stage_of(const views::Census& census);
  bool list_shapes(Stage& stage);

  Tree& tree_;
  std::unique_ptr<Fold> root_;
  std::vector<Value> answers_;  ///< for each start
  std::map<views::Census, Stage> stages_;
  MoveSets sets_;
  absl::flat_hash_set<std::string> met_;
  Key key_;

  Choices choices_;
  std::size_t start_ = 0;
  std::vector<std::unique_ptr<Frame>> frames_;
  std::vector<std::pair<Frame*, const MoveSet*>> narrowed_;  ///< the sets to put back

  Task* task_ = nullptr;
  const Pause* pause_ = nullptr;
  std::vector<Trail>* frontier_ = nullptr;
  int last_ = 0;
  /// Visits that end within this many choices were made before, and only lead back to the task.
  std::size_t known_ = 0;
  std::uint64_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace histree::lazy
