#include "algorithms/paper/strands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/halting.hpp"
#include "algorithms/paper/solving.hpp"

namespace histree {
namespace {

class Strands : public FoldOf<Strands, HaltingFold> {
 public:
  Strands(const Knowledge& knowledge, Conclusion conclude) : knowledge_(knowledge), conclude_(conclude) {}

  Output output() const override { return answer_; }
  bool symmetric() const override { return committed(); }

  void write(Key& key) const override {
    key << answer_;
    if (answer_) return;
    key << group_;
    for (const Integer& part : a_) write_number(key, part);
  }

 private:
  /// On a sparse network most levels change nothing, and cost only a look at their links.
  void take(const Level& level) override {
    const std::vector<int> heir = only_children(level);
    const bool branches = !level.non_branching();
    if (branches) extend(level, heir);
    const bool joined = has_groups_to_join(heir) && join_neighbours(level, heir);
    if (branches || joined) normalize();
    if (std::ranges::count(group_, 0) < level.size()) return;
    if (explaining()) explain("all strands are joined: " + ratios_note(a_));
    answer_ = conclude_(level, a_, knowledge_);
    if (answer_) halt();
  }

  /// For each node above, its child if it has exactly one, and otherwise `none`.
  static std::vector<int> only_children(const Level& level) {
    std::vector<int> heir(level.above(), none);
    for (int v = 0; v < level.size(); ++v)
      heir[level.parent(v)] = v > 0 && level.parent(v - 1) == level.parent(v) ? none : v;
    return heir;
  }

  /// An only child goes on with its parent's strand, and any other node starts one.
  void extend(const Level& level, const std::vector<int>& heir) {
    std::vector<int> group(level.size());
    Ratios a(level.size(), 1);
    for (int v = 0; v < level.size(); ++v) {
      const int parent = level.parent(v);
      group[v] = heir[parent] == v ? group_[parent] : level.above() + v;
      if (heir[parent] == v) a[v] = std::move(a_[parent]);
    }
    group_ = std::move(group);
    a_ = std::move(a);
  }

  /// If not, the links stay unread, which tells a search that they make no difference.
  bool has_groups_to_join(const std::vector<int>& heir) const {
    int first = none;
    for (const int v : heir) {
      if (v == none) continue;
      if (first == none) first = v;
      if (group_[v] != group_[first]) return true;
    }
    return false;
  }

  /// Joins the groups of strands that go on and hear each other. False if there are none.
  bool join_neighbours(const Level& level, const std::vector<int>& heir) {
    bool joined = false;
    for (const int u : heir) {
      if (u == none) continue;
      for (const RedEdge& edge : level.red(u)) {
        const int v = heir[edge.from];
        if (v != none && group_[u] != group_[v] && join(level, u, v)) joined = true;
      }
    }
    return joined;
  }

  bool join(const Level& level, int u, int v) {
    const Count heard_by_u = level.multiplicity(level.parent(v), u);
    const Count heard_by_v = level.multiplicity(level.parent(u), v);
    if (heard_by_u == 0 || heard_by_v == 0) return false;
    if (explaining()) explain(fmt::format("{} a(#{}) = {} a(#{})", heard_by_u, u, heard_by_v, v));
    const int kept = group_[u];
    const int absorbed = group_[v];
    const Integer kept_scale = heard_by_v * a_[v];
    const Integer absorbed_scale = heard_by_u * a_[u];
    const Integer common = gcd(kept_scale, absorbed_scale);
    for (int w = 0; w < level.size(); ++w) {
      if (group_[w] != kept && group_[w] != absorbed) continue;
      a_[w] *= (group_[w] == kept ? kept_scale : absorbed_scale) / common;
      group_[w] = kept;
    }
    return true;
  }

  /// Names each group after its first node and cancels its common factor, so that equal knowledge is one
  /// state.
  void normalize() {
    std::vector<int> first(std::ranges::max(group_) + 1, none);
    Ratios common(a_.size());
    for (int v = 0; v < std::ssize(group_); ++v) {
      if (first[group_[v]] == none) first[group_[v]] = v;
      group_[v] = first[group_[v]];
      if (Integer& factor = common[group_[v]]; factor != 1) factor = gcd(factor, a_[v]);
    }
    for (int v = 0; v < std::ssize(group_); ++v) {
      if (common[group_[v]] != 1) a_[v] /= common[group_[v]];
    }
  }

  static constexpr int none = -1;

  Knowledge knowledge_;
  Conclusion conclude_;
  /// For each node of the last level. Within a group, a_ is in proportion to the anonymities.
  std::vector<int> group_ = {0};
  Ratios a_ = {1};
  Output answer_;
};

}  // namespace

Algorithm union_connected_counting() {
  return {.problem = counting(),
          .assumes = {.leaders = Leaders::known, .union_connected = true},
          .start = fold_of<Strands>(conclude_size)};
}

Algorithm union_connected_average() {
  return {
      .problem = average(), .assumes = {.union_connected = true}, .start = fold_of<Strands>(conclude_mean)};
}

}  // namespace histree
