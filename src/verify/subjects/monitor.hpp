#pragma once

#include <functional>
#include <memory>

#include "history/history_tree.hpp"
#include "verify/subject.hpp"

namespace histree {

/// How much of a network a monitor is shown.
enum class Sight {
  view,     ///< one agent's view
  classes,  ///< that view, and the true classes with their anonymities
  tree,     ///< the whole history tree in place of a view, and the true classes
};

/// One level as a monitor sees it. It names no agent.
struct Snapshot {
  /// A node of the history tree.
  struct Class {
    int parent;
    Label label;
    int anonymity;
  };

  Level seen;
  std::vector<Class> classes;
  std::vector<int> class_of;  ///< for each node of `seen`
  bool split = false;         ///< whether there are more classes than in the level above

  /// Fills in all but `seen`, from a whole level, each agent's node in it, and the nodes that are seen.
  void show_classes(const Level& whole, const std::vector<int>& node_of, const std::vector<int>& nodes);
};

/// What a monitor sees of a whole level, in a view that has these of its `nodes` and of those `above`.
/// Without each agent's node, it is shown no true classes.
Snapshot snapshot_of(const Level& whole, const std::vector<int>& node_of, const std::vector<int>& nodes,
                     const std::vector<int>& above);
/// The same for all of level t of a tree of n agents.
Snapshot whole_snapshot(const HistoryTree& tree, int t, int n);

/// A deterministic automaton that reads one view level by level from L0, beside the true history tree. It
/// says whether the agent that owns the view fails if the view ends there. It usually has an algorithm's fold
/// inside. Derive from MonitorOf<YourClass>.
class Monitor {
 public:
  virtual ~Monitor() = default;

  virtual void read(const Snapshot& snapshot) = 0;
  /// A shortcut for long runs. The monitor may skip up to this many whole levels in which no class splits, if
  /// they would tell it nothing that the next level does not. It returns how many it skipped. Searches and
  /// replays never call it.
  virtual int pass_over(int /*levels*/) { return 0; }
  virtual std::optional<Failure> violation() const = 0;
  /// Writes all that violation() depends on, now and after any further levels. A search merges monitors that
  /// write the same key.
  virtual void write(Key& key) const = 0;
  /// A promise that there is no violation now or after any further levels. A search prunes the state.
  virtual bool satisfied() const { return false; }
  /// For a lemma, the cases that it tested in the last level. The search adds them up over its states.
  virtual std::optional<std::uint64_t> compared() const { return {}; }

  // For people. `tree` has the levels that were read, and gives the agents their numbers.
  /// What the owner does, and what it should do: the rest of a sentence that begins "At time 3, agent 1".
  virtual std::string remark(const HistoryTree& tree) const = 0;
  virtual Output output(const HistoryTree& /*tree*/) const { return {}; }
  /// Whether the owner has an output, and it is the right one for this time.
  virtual bool right() const { return false; }
  virtual void explain_to(std::vector<std::string>* /*notes*/) {}

  virtual std::unique_ptr<Monitor> clone() const = 0;
  virtual void assign(const Monitor& other) = 0;
};

template <class Derived>
class MonitorOf : public Monitor {
 public:
  std::unique_ptr<Monitor> clone() const override { return std::make_unique<Derived>(self(*this)); }
  void assign(const Monitor& other) override { static_cast<Derived&>(*this) = self(other); }

 private:
  static const Derived& self(const Monitor& monitor) { return static_cast<const Derived&>(monitor); }
};

/// A statement in which the right answer, or the time when it is due, depends on the true history tree.
class Monitored : public Subject {
 public:
  struct Terms {
    /// With Sight::tree it is a lemma, and otherwise an algorithm.
    Sight sight = Sight::classes;
    Assumptions assumes;
    /// Whether a monitor must be told when the view ends. A search then needs a horizon.
    bool timed = false;
    /// The monitor for a view of this time among n agents.
    std::function<std::unique_ptr<Monitor>(const Model&, int n, int time)> make_monitor;
  };

  explicit Monitored(Terms terms) : terms_(std::move(terms)) {}

  const Terms& terms() const { return terms_; }

  std::optional<std::string> objection(const Model& model) const override {
    return terms_.assumes.objection(model);
  }
  Replay replay(const Witness& witness) const override;
  std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                 int horizon) const override;
  bool runs() const override { return terms_.sight != Sight::tree; }
  Run run(const Network& network, const Model& model, int steps, std::optional<int> explained) const override;

 private:
  Terms terms_;
};

}  // namespace histree
