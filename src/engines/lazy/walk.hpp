#pragma once

#include <absl/container/flat_hash_set.h>

#include <atomic>

#include "engines/engine.hpp"
#include "engines/lazy/move_groups.hpp"
#include "engines/lazy/move_sets.hpp"
#include "engines/lazy/task.hpp"

namespace histree::lazy {

/// What the walks of one search share.
struct SearchTree {
  const Algorithm& algorithm;
  const Question& question;
  /// The user's horizon, or else a time past the claimed bound. The walks may search beyond it.
  int horizon;
  MoveGroups groups;
  /// The earliest time of a wrong output so far. No later failure is more severe, so the walks stop at this
  /// depth.
  std::atomic<int> first_wrong = std::numeric_limits<int>::max();

  void record_wrong(int time) {
    for (int first = first_wrong; time < first && !first_wrong.compare_exchange_weak(first, time);) {
    }
  }
};

/// One thread's depth-first search. It chooses a MoveGroup for each level, and chooses among the group's
/// moves only when the fold reads their links. It skips the mergeable states that it has visited, so tasks
/// must come in the order of their paths for each bad view to be found by its least path.
class Walk {
 public:
  /// A callback that gets the task's progress at intervals, and returns whether to continue.
  using Pause = std::function<bool(const Task&)>;

  explicit Walk(SearchTree& tree);

  /// Starts or resumes the search of the views that extend `path`, up to time `last`. If `frontier` is given,
  /// it receives the paths of the branches that go on past that time.
  void run(const ChoicePath& path, int last, Task& task, const Pause& pause,
           std::vector<ChoicePath>* frontier = nullptr);
  /// A network with this view, unless the budget runs out.
  std::optional<Witness> witness(const BadView& view);

 private:
  /// This thread's cache for one census, which saves taking the lock of MoveGroups.
  struct CensusEntry {
    const views::Census* census = nullptr;
    int number = 0;
    const std::vector<MoveGroup>* groups = nullptr;
    std::vector<CensusEntry*> next;  ///< the census that each group leads to
  };

  /// One level of the current view: a frame of the search stack.
  struct Frame final : UndecidedLinks {
    Frame(Walk& owner, std::unique_ptr<Fold> any) : walk(owner), fold(std::move(any)) {}
    Answer decide(const Query& query) override;

    Walk& walk;
    Level level;
    const MoveSet* moves = nullptr;
    CensusEntry* entry = nullptr;
    std::unique_ptr<Fold> fold;  ///< after reading this level; stale if it committed earlier
    bool committed = false;
    std::optional<Failure> failure;  ///< of the output, if it is committed or a view ends here
    bool merges = false;             ///< whether this state or one above it is mergeable
  };

  void explore(int time);
  bool visit(int time);
  bool goes_deeper(int time);
  bool descend(int time);
  void record(Failure failure, int time);
  CensusEntry* entry_of(const views::Census& census);
  bool list_groups(CensusEntry& entry);

  SearchTree& tree_;
  std::unique_ptr<Fold> root_;
  std::vector<Value> answers_;  ///< for each start
  std::map<views::Census, CensusEntry> entries_;
  MoveSets sets_;
  absl::flat_hash_set<std::string> visited_;
  Key key_;

  Choices choices_;
  std::size_t start_ = 0;
  std::vector<std::unique_ptr<Frame>> frames_;
  std::vector<std::pair<Frame*, const MoveSet*>> narrowed_;  ///< the undo log for Frame::moves

  Task* task_ = nullptr;
  const Pause* pause_ = nullptr;
  std::vector<ChoicePath>* frontier_ = nullptr;
  int last_ = 0;
  /// A run first replays the path to its starting point. The states within this many choices were visited
  /// earlier, and are neither counted nor judged again.
  std::size_t replayed_choices_ = 0;
  std::uint64_t steps_ = 0;
  bool stopped_ = false;
};

}  // namespace histree::lazy
