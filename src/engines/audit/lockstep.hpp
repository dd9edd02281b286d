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

  /// With a `used` fold, the copy that reads is made by assigning to one like it.
  Reader after(Page page, const Fold* used = nullptr) const {
    std::unique_ptr<Fold> fold = used != nullptr ? used->clone() : fold_->clone();
    if (used != nullptr) fold->assign(*fold_);
    auto trail = std::make_shared<const Trail>(Trail{std::move(page), trail_});
    fold->read(trail->page.level);
    Reader next(std::move(fold));
    next.trail_ = std::move(trail);
    return next;
  }

  const Fold& fold() const { return *fold_; }

  Pages pages() const {
    Pages all;
    for (const Trail* trail = trail_.get(); trail != nullptr; trail = trail->above.get())
      all.push_back(trail->page);
    std::ranges::reverse(all);
    return all;
  }

  Exhibit exhibit() const { return {pages(), fold_->output()}; }

 private:
  struct Trail {
    Page page;
    std::shared_ptr<const Trail> above;
  };

  std::shared_ptr<const Fold> fold_;
  std::shared_ptr<const Trail> trail_;
};

/// What the views of one size share.
struct Setting {
  std::function<std::unique_ptr<Fold>()> start;
  std::mt19937_64 random;
  /// As in a search, the first fold that wrote a key stands for all that write it later.
  std::unordered_map<std::string, Reader> first_writers;
  std::size_t key_bytes = 0;
  std::unique_ptr<Fold> used;  ///< in some state that a view has led to
};

/// One fold that reads a view as it is, beside one for each promise, which is treated as the search treats
/// it. Wherever the view can end, all must have the same output.
class Lockstep {
 public:
  explicit Lockstep(Setting& setting)
      : setting_(&setting), plain_(setting.start()), merged_(setting.start()), renamed_(setting.start()) {}

  /// `census` has what the search knows beside the fold: the right answer, and each node's label and agents.
  void read(const Level& level, Key census) {
    ++time_;
    plain_ = plain_.after({level});
    if (!committed_ && plain_.fold().committed()) committed_ = plain_;
    renamed_ = renamed_.after(renamed(level));
    merged_ = merged_.after({level}, setting_->used.get());
    if (setting_->random() % 16 == 0) setting_->used = plain_.fold().clone();
    // Of a fold that has committed, a search needs neither of the other promises.
    if (!merged_.fold().committed()) merge(std::move(census));
  }

  /// For a view that ends here, a promise that it shows to be broken.
  std::optional<Breach> breach() const {
    const Output output = plain_.fold().output();
    const auto differs = [&](const Reader& other) { return other.fold().output() != output; };
    const bool recanted = committed_ && differs(*committed_);
    if (!recanted && !differs(merged_) && !differs(renamed_)) return {};
    // No promise is to blame for a fold that does not even agree with itself.
    for (const Reader* reader : {&plain_, &merged_, &renamed_}) {
      if (auto breach = unrepeatable(reader->exhibit(), 10)) return breach;
    }
    if (recanted) return Breach{Promise::committed, committed_->exhibit(), plain_.exhibit()};
    if (differs(merged_)) return unfit_merge();
    return Breach{Promise::symmetric, plain_.exhibit(), renamed_.exhibit()};
  }

  /// Whether a new fold that is never copied gives another output.
  std::optional<Breach> unrepeatable() const { return unrepeatable(plain_.exhibit(), 1); }

 private:
  /// `arrived` wrote the key of `kept`, and was dropped for it.
  struct Merge {
    Reader arrived;
    Reader kept;
    int time;
    std::shared_ptr<const Merge> before;
  };

  void merge(Key key) {
    merged_.fold().write(key);
    setting_->key_bytes += key.bytes().size();
    const auto [first, fresh] = setting_->first_writers.try_emplace(key.bytes(), merged_);
    if (fresh) return;
    merges_ = std::make_shared<const Merge>(Merge{merged_, first->second, time_, merges_});
    merged_ = first->second;
  }

  /// A symmetric fold gets new numbers for the nodes above, and siblings in any order.
  Page renamed(const Level& level) {
    const bool symmetric = time_ > 0 && renamed_.fold().symmetric() && !renamed_.fold().committed();
    Page page{Level(level.above())};
    if (symmetric) {
      page.renumbered.resize(level.above());
      std::iota(page.renumbered.begin(), page.renumbered.end(), 0);
      std::ranges::shuffle(page.renumbered, setting_->random);
      for (int& name : name_) name = page.renumbered[name];
    }
    std::vector<std::pair<Node, int>> nodes;
    for (int v = 0; v < level.size(); ++v) {
      Node& node = nodes.emplace_back(level.node(v), v).first;
      node.parent = name_[node.parent];
      for (RedEdge& edge : node.red) edge.from = name_[edge.from];
      gather(node.red);
    }
    if (symmetric) {
      std::ranges::shuffle(nodes, setting_->random);
      std::ranges::stable_sort(nodes, {}, [](const auto& entry) { return entry.first.parent; });
    } else {
      std::ranges::sort(nodes);
    }
    name_.resize(level.size());
    for (const auto& [node, v] : nodes) {
      name_[v] = page.level.size();
      page.level.add(node.parent, node.label, node.outdegree, node.red);
    }
    return page;
  }

  Exhibit replayed(Pages pages) const {
    const std::unique_ptr<Fold> fold = setting_->start();
    Level level;  // one for all, as in a search, so that a fold which keeps a pointer to it is found out
    for (const Page& page : pages) fold->read(level = page.level);
    return {std::move(pages), fold->output()};
  }

  std::optional<Breach> unrepeatable(const Exhibit& exhibit, int tries) const {
    for (; tries > 0; --tries) {
      Exhibit again = replayed(exhibit.pages);
      if (again.output != exhibit.output) return Breach{Promise::clone, exhibit, std::move(again)};
    }
    return {};
  }

  /// If dropping many folds changed the output, dropping one of them did. Bisection finds it.
  Breach unfit_merge() const {
    const Pages view = plain_.pages();
    const auto continued = [&](const Reader& upper, int time) {
      Pages pages = upper.pages();
      pages.insert(pages.end(), view.begin() + time + 1, view.end());
      return replayed(std::move(pages));
    };
    std::vector<const Merge*> merges;  // the latest first
    for (const Merge* merge = merges_.get(); merge != nullptr; merge = merge->before.get())
      merges.push_back(merge);
    if (merges.empty()) return {Promise::clone, plain_.exhibit(), merged_.exhibit()};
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

  Setting* setting_;
  int time_ = -1;
  Reader plain_;
  std::optional<Reader> committed_;  ///< the plain one, when it first made that promise
  Reader merged_;
  std::shared_ptr<const Merge> merges_;
  Reader renamed_;
  std::vector<int> name_ = {0};  ///< for each node of the last level, its number as renamed_ read it
};

}  // namespace histree::audit
