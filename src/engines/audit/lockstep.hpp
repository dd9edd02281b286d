#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <random>
#include <unordered_map>

#include "engines/audit/audit.hpp"

namespace histree::audit {

/// A fold, with the levels that it has read. Copies share both.
class Reader {
 public:
  explicit Reader(std::unique_ptr<Fold> fold) : fold_(std::move(fold)) {}

  /// The reader after one more level. If `used` is given, the fold is copied by assign() onto a clone of
  /// `used`, which exposes members that assign() forgets.
  Reader after(InputLevel input, const Fold* used = nullptr) const {
    std::unique_ptr<Fold> fold = used != nullptr ? used->clone() : fold_->clone();
    if (used != nullptr) fold->assign(*fold_);
    auto list = std::make_shared<const InputList>(InputList{std::move(input), inputs_});
    fold->read(list->input.level);
    Reader next(std::move(fold));
    next.inputs_ = std::move(list);
    return next;
  }

  const Fold& fold() const { return *fold_; }

  InputLevels inputs() const {
    InputLevels all;
    for (const InputList* list = inputs_.get(); list != nullptr; list = list->above.get())
      all.push_back(list->input);
    std::ranges::reverse(all);
    return all;
  }

  Evaluation evaluation() const { return {inputs(), fold_->output()}; }

 private:
  struct InputList {
    InputLevel input;
    std::shared_ptr<const InputList> above;
  };

  std::shared_ptr<const Fold> fold_;
  std::shared_ptr<const InputList> inputs_;
};

/// What the audits of all views of n agents share.
struct SharedState {
  std::function<std::unique_ptr<Fold>()> start;
  std::mt19937_64 random;
  /// For each key, the first fold that wrote it. As in a search, it replaces every later fold with that key.
  std::unordered_map<std::string, Reader> representatives;
  std::size_t key_bytes = 0;
  std::unique_ptr<Fold> used;  ///< a fold in some reachable state, as a target for assign()
};

/// Reads one view with a plain fold, and with further folds that are merged, renumbered or stopped at their
/// commitment as a search would do. Wherever the view can end, all must have the same output.
class Lockstep {
 public:
  explicit Lockstep(SharedState& shared)
      : shared_(&shared), plain_(shared.start()), merged_(shared.start()), renamed_(shared.start()) {}

  /// `census` is the rest of a search's key: the right answer, and each node's label and number of agents.
  void read(const Level& level, Key census) {
    ++time_;
    plain_ = plain_.after({level});
    if (!committed_ && plain_.fold().committed()) committed_ = plain_;
    renamed_ = renamed_.after(renamed(level));
    merged_ = merged_.after({level}, shared_->used.get());
    if (shared_->random() % 16 == 0) shared_->used = plain_.fold().clone();
    // A search relies on neither write() nor symmetric() once the fold has committed.
    if (!merged_.fold().committed()) merge(std::move(census));
  }

  /// The promise that is broken if the view ends here, if any.
  std::optional<BrokenPromise> broken_promise() const {
    const Output output = plain_.fold().output();
    const auto differs = [&](const Reader& other) { return other.fold().output() != output; };
    const bool changed_after_commit = committed_ && differs(*committed_);
    if (!changed_after_commit && !differs(merged_) && !differs(renamed_)) return {};
    // Rule out nondeterminism first, since it would look like any other broken promise.
    for (const Reader* reader : {&plain_, &merged_, &renamed_}) {
      if (auto broken = nondeterminism(reader->evaluation(), 10)) return broken;
    }
    if (changed_after_commit)
      return BrokenPromise{Promise::committed, committed_->evaluation(), plain_.evaluation()};
    if (differs(merged_)) return unsound_merge();
    return BrokenPromise{Promise::symmetric, plain_.evaluation(), renamed_.evaluation()};
  }

  /// A counterexample to `clone`, if a new fold that is never copied gives another output on this view.
  std::optional<BrokenPromise> nondeterminism() const { return nondeterminism(plain_.evaluation(), 1); }

 private:
  /// At `time`, the fold `arrived` wrote the same key as `kept`, and was replaced by it.
  struct Merge {
    Reader arrived;
    Reader kept;
    int time;
    std::shared_ptr<const Merge> before;
  };

  void merge(Key key) {
    merged_.fold().write(key);
    shared_->key_bytes += key.bytes().size();
    const auto [first, fresh] = shared_->representatives.try_emplace(key.bytes(), merged_);
    if (fresh) return;
    merges_ = std::make_shared<const Merge>(Merge{merged_, first->second, time_, merges_});
    merged_ = first->second;
  }

  /// The level as renamed_ reads it. While that fold is symmetric, the nodes above are permuted at random,
  /// and so are siblings.
  InputLevel renamed(const Level& level) {
    const bool symmetric = time_ > 0 && renamed_.fold().symmetric() && !renamed_.fold().committed();
    InputLevel input{Level(level.above())};
    if (symmetric) {
      input.renumbered.resize(level.above());
      std::iota(input.renumbered.begin(), input.renumbered.end(), 0);
      std::ranges::shuffle(input.renumbered, shared_->random);
      for (int& name : name_) name = input.renumbered[name];
    }
    std::vector<std::pair<Node, int>> nodes;
    for (int v = 0; v < level.size(); ++v) {
      Node& node = nodes.emplace_back(level.node(v), v).first;
      node.parent = name_[node.parent];
      for (RedEdge& edge : node.red) edge.from = name_[edge.from];
      gather(node.red);
    }
    if (symmetric) {
      std::ranges::shuffle(nodes, shared_->random);
      std::ranges::stable_sort(nodes, {}, [](const auto& entry) { return entry.first.parent; });
    } else {
      std::ranges::sort(nodes);
    }
    name_.resize(level.size());
    for (const auto& [node, v] : nodes) {
      name_[v] = input.level.size();
      input.level.add(node.parent, node.label, node.outdegree, node.red);
    }
    return input;
  }

  Evaluation replayed(InputLevels inputs) const {
    const std::unique_ptr<Fold> fold = shared_->start();
    Level level;  // reused as in a search, which exposes a fold that keeps a pointer to it
    for (const InputLevel& input : inputs) fold->read(level = input.level);
    return {std::move(inputs), fold->output()};
  }

  std::optional<BrokenPromise> nondeterminism(const Evaluation& evaluation, int tries) const {
    for (; tries > 0; --tries) {
      Evaluation again = replayed(evaluation.inputs);
      if (again.output != evaluation.output)
        return BrokenPromise{Promise::clone, evaluation, std::move(again)};
    }
    return {};
  }

  /// The merges together changed the output, so some single merge changes it. Bisection finds one.
  BrokenPromise unsound_merge() const {
    const InputLevels view = plain_.inputs();
    const auto continued = [&](const Reader& upper, int time) {
      InputLevels inputs = upper.inputs();
      inputs.insert(inputs.end(), view.begin() + time + 1, view.end());
      return replayed(std::move(inputs));
    };
    std::vector<const Merge*> merges;  // the latest first
    for (const Merge* merge = merges_.get(); merge != nullptr; merge = merge->before.get())
      merges.push_back(merge);
    if (merges.empty()) return {Promise::clone, plain_.evaluation(), merged_.evaluation()};
    std::size_t changed = 0;
    for (std::size_t unchanged = merges.size(); changed + 1 < unchanged;) {
      const std::size_t middle = (changed + unchanged) / 2;
      const Output output = continued(merges[middle]->kept, merges[middle]->time).output;
      (output == plain_.fold().output() ? unchanged : changed) = middle;
    }
    const Merge& merge = *merges[changed];
    return {Promise::write, continued(merge.kept, merge.time), continued(merge.arrived, merge.time),
            time_ - merge.time};
  }

  SharedState* shared_;
  int time_ = -1;
  Reader plain_;
  std::optional<Reader> committed_;  ///< the plain one, when it first made that promise
  Reader merged_;
  std::shared_ptr<const Merge> merges_;
  Reader renamed_;
  std::vector<int> name_ = {0};  ///< for each node of the last level, its number as renamed_ read it
};

}  // namespace histree::audit
