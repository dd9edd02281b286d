#include "algorithms/paper/strands.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/paper/solving.hpp"

namespace histree {
namespace {

class Strands : public FoldOf<Strands> {
 public:
  Strands(const Knowledge& knowledge, Conclusion conclude) : knowledge_(knowledge), conclude_(conclude) {}

  void read(const Level& level) override {
    if (answer_) return;
    const std::vector<int> going_on = extend(level);
    for (const int u : going_on) {
      for (const int v : going_on) {
        if (group_[u] != group_[v]) join(level, u, v);
      }
    }
    normalize();
    if (std::ranges::count(group_, 0) < level.size()) return;
    if (explaining()) explain("all strands are joined: " + ratios_note(a_));
    answer_ = conclude_(level, a_, knowledge_);
  }
  Output output() const override { return answer_; }
  bool committed() const override { return answer_.has_value(); }
  bool symmetric() const override { return committed(); }

  void write(Key& key) const override {
    key << answer_;
    if (answer_) return;
    key << group_;
    for (const Integer& part : a_) write_number(key, part);
  }

 private:
  /// An only child goes on with its parent's strand, and any other node starts one. Gives the only children.
  std::vector<int> extend(const Level& level) {
    std::vector<int> children(level.above());
    for (int v = 0; v < level.size(); ++v) ++children[level.parent(v)];
    std::vector<int> going_on;
    std::vector<int> group;
    Ratios a;
    for (int v = 0; v < level.size(); ++v) {
      const int parent = level.parent(v);
      const bool only = children[parent] == 1;
      if (only) going_on.push_back(v);
      group.push_back(only ? group_[parent] : level.above() + v);
      a.push_back(only ? a_[parent] : 1);
    }
    group_ = std::move(group);
    a_ = std::move(a);
    return going_on;
  }

  void join(const Level& level, int u, int v) {
    const Count heard_by_u = level.multiplicity(level.parent(v), u);
    const Count heard_by_v = level.multiplicity(level.parent(u), v);
    if (heard_by_u == 0 || heard_by_v == 0) return;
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
  }

  /// Names each group after its first node and cancels its common factor, so that equal knowledge is one
  /// state.
  void normalize() {
    const std::vector<int> names = group_;
    Ratios common(a_.size());
    for (std::size_t v = 0; v < names.size(); ++v) {
      group_[v] = static_cast<int>(std::ranges::find(names, names[v]) - names.begin());
      common[group_[v]] = gcd(common[group_[v]], a_[v]);
    }
    for (std::size_t v = 0; v < names.size(); ++v) a_[v] /= common[group_[v]];
  }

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
