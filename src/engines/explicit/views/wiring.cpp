#include "engines/explicit/views/wiring.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace histree::views {

Wiring::Wiring(const Census& census, const Split& split, bool symmetric, Graphs graphs, const Budget* budget)
    : census_(census), graphs_(graphs), budget_(budget) {
  std::vector<Agent> leavers;
  std::vector<int> node_size;
  for (int c = 0; c < std::ssize(split); ++c) {
    const int end = visible_ + census.classes[c].size;
    for (const int size : split[c]) {
      const Agent first{0, c, static_cast<int>(node_size.size()), static_cast<int>(agents_.size())};
      node_size.push_back(size);
      for (int i = 0; i < size; ++i) agents_.emplace_back(first).place = visible_++;
    }
    while (visible_ < end) leavers.push_back({visible_++, c, no_node});
  }
  stayers_ = static_cast<int>(agents_.size());
  for (Agent& leaver : leavers) {
    leaver.first = static_cast<int>(agents_.size());
    agents_.push_back(leaver);
  }

  move_.node_at.assign(visible_ + census.hidden, no_node);
  for (int j = 0; j < visible_; ++j) {
    const Agent& b = agents_[j];
    move_.node_at[b.place] = b.node;
    if (j == 0 || j == stayers_) continue;
    const Agent& a = agents_[j - 1];
    const VisibleClass& above = census.classes[b.parent];
    const bool classes_swap =
        a.parent == b.parent || (symmetric && above.size == 1 && above == census.classes[a.parent]);
    const bool nodes_swap = a.node == b.node || (node_size[a.node] == 1 && node_size[b.node] == 1);
    if (classes_swap && nodes_swap) alike_[0] |= 1U << j;
  }
  find_swaps(split, symmetric);
}

void Wiring::find_swaps(const Split& split, bool symmetric) {
  Swap identity;
  std::iota(identity.begin(), identity.end(), 0);
  std::vector<std::vector<int>> members(split.size());
  for (int j = 0; j < visible_; ++j) {
    members[agents_[j].parent].push_back(j);
    for (int i = j - 1; (alike_[0] >> (i + 1) & 1U) != 0; --i) {
      Swap& swap = tied_[0].emplace_back(identity);
      std::swap(swap[i], swap[j]);
    }
  }
  for (std::size_t c = 0; symmetric && c < split.size(); ++c) {
    for (std::size_t d = 0; d < c && members[c].size() > 1; ++d) {
      if (census_.classes[c] != census_.classes[d] || split[c] != split[d]) continue;
      Swap& swap = tied_[0].emplace_back(identity);
      for (std::size_t k = 0; k < members[c].size(); ++k) std::swap(swap[members[c][k]], swap[members[d][k]]);
    }
  }
}

void Wiring::for_each(int part, int parts, const MoveVisitor& visit) {
  visit_ = &visit;
  part_ = part;
  parts_ = parts;
  fill(0, 0);
}

void Wiring::link(int i, int j, Count multiplicity) {
  const Count more = multiplicity - links_[i][j];
  links_[i][j] = multiplicity;
  heard_[i][agents_[j].parent] += more;
  if (i == j) return;
  heard_[j][agents_[i].parent] += more;
  const std::uint32_t present = multiplicity > 0 ? 1 : 0;
  neighbours_[i] = (neighbours_[i] & ~(1U << j)) | present << j;
  neighbours_[j] = (neighbours_[j] & ~(1U << i)) | present << i;
}

/// The greatest multiplicity worth trying between i and j ≥ i.
Count Wiring::room(int i, int j) const {
  Count most = i != j || graphs_.loops ? *graphs_.multiplicity : 0;
  if (j > i + 1 && (alike_[i] >> j & 1U) != 0) most = links_[i][j - 1];
  // Once the first agent of a node is wired, the others may hear no more than it does.
  for (const auto& [to, from] : {std::pair(i, j), std::pair(j, i)}) {
    const int first = agents_[to].first;
    const int c = agents_[from].parent;
    if (first < i) most = std::min(most, heard_[first][c] - heard_[to][c]);
  }
  return std::max<Count>(most, 0);
}

Wiring::Next Wiring::fill(int i, int j) {
  if (j == visible_) return end_row(i);
  Next next = Next::go_on;
  for (Count multiplicity = room(i, j); multiplicity >= 0 && next == Next::go_on; --multiplicity) {
    link(i, j, multiplicity);
    next = fill(i, j + 1);
  }
  if (next != Next::go_on) link(i, j, 0);
  return next;
}

/// Whether i hears what the agents of its node hear, and not what those of a sibling node hear.
bool Wiring::in_its_own_node(int i) const {
  const auto hears_as = [&](int other) {
    return std::equal(heard_[i].begin(), heard_[i].begin() + std::ssize(census_.classes),
                      heard_[other].begin());
  };
  if (agents_[i].first < i) return hears_as(agents_[i].first);
  for (int other = 0; other < std::min(i, stayers_); ++other) {
    if (agents_[other].parent == agents_[i].parent && hears_as(other)) return false;
  }
  return true;
}

/// By how much the swap raises the first entry that it changes, if the rows up to i tell.
std::optional<Count> Wiring::gain(const Swap& swap, int i) const {
  for (int row = 0; row <= i; ++row) {
    for (int column = row; column < visible_; ++column) {
      const auto [low, high] = std::minmax(swap[row], swap[column]);
      if (low > i) return {};
      if (links_[low][high] != links_[row][column]) return links_[low][high] - links_[row][column];
    }
  }
  return {};
}

/// Whether no swap makes the matrix greater, as far as the rows up to i tell.
bool Wiring::is_greatest(int i) {
  tied_[i + 1].clear();
  for (const Swap& swap : tied_[i]) {
    const auto change = gain(swap, i);
    if (change > 0) return false;
    if (!change) tied_[i + 1].push_back(swap);
  }
  return true;
}

/// Whether all visible agents are connected, if those in `joined` count as connected to each other.
bool Wiring::all_connected(std::uint32_t joined) const {
  std::uint32_t reached = joined == 0 ? 1 : joined;
  for (std::uint32_t done = 0; done != reached;) {
    const int i = std::countr_zero(reached & ~done);
    done |= 1U << i;
    reached |= neighbours_[i];
  }
  return reached == (1U << visible_) - 1;
}

Wiring::Next Wiring::end_row(int i) {
  if (++rows_ % 4096 == 0 && budget_ != nullptr && budget_->spent()) return Next::stop;
  if (!in_its_own_node(i) || !is_greatest(i)) return Next::go_on;
  if (i == std::min(1, stayers_ - 1) && prefixes_++ % parts_ != static_cast<std::uint64_t>(part_))
    return Next::go_on;
  alike_[i + 1] = alike_[i];
  for (int j = i + 2; j < visible_; ++j) {
    if (links_[i][j] != links_[i][j - 1]) alike_[i + 1] &= ~(1U << j);
  }
  if (i + 1 == stayers_) return after_stayers();
  if (i + 1 < visible_) return fill(i + 1, i + 1);
  if (!all_connected(0)) return Next::go_on;
  return (*visit_)(move_) ? Next::leavers_wired : Next::stop;
}

Wiring::Next Wiring::after_stayers() {
  if (!all_connected((1U << visible_) - (1U << stayers_))) return Next::go_on;
  const int above = static_cast<int>(census_.classes.size());
  std::uint32_t seen_above = 0;
  move_.level.reset(above);
  for (int i = 0; i < stayers_; ++i) {
    if (agents_[i].first != i) continue;
    Count messages = 0;
    for (int c = 0; c < above; ++c) messages += heard_[i][c];
    move_.level.add(agents_[i].parent, census_.classes[agents_[i].parent].label, messages);
    seen_above |= 1U << agents_[i].parent;
    for (int c = 0; c < above; ++c) {
      if (heard_[i][c] == 0) continue;
      move_.level.add_red({c, heard_[i][c]});
      seen_above |= 1U << c;
    }
  }
  // A node is visible exactly if it has a visible child or a red edge to a visible node.
  if (seen_above != (1U << above) - 1) return Next::go_on;
  // If an agent is hidden, a link to it takes each leaving agent out of the view and connects them all.
  // Otherwise, search for links among the leaving agents that set them apart and connect the step.
  if (census_.hidden > 0 || stayers_ == visible_) return (*visit_)(move_) ? Next::go_on : Next::stop;
  return fill(stayers_, stayers_) == Next::stop ? Next::stop : Next::go_on;
}

Step Wiring::step() const {
  Step step;
  for (int i = 0; i < visible_; ++i) {
    for (int j = i; j < visible_; ++j) {
      if (links_[i][j] > 0) step.push_back({agents_[i].place, agents_[j].place, links_[i][j]});
    }
    if (i >= stayers_ && census_.hidden > 0) step.push_back({agents_[i].place, visible_});
  }
  for (int h = 1; h < census_.hidden; ++h) step.push_back({visible_ + h - 1, visible_ + h});
  return step;
}

}  // namespace histree::views
