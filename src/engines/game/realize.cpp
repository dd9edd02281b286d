// Turns a play into two networks. For each move it looks for small multiplicities such that all agents of a
// piece receive the same messages, in G and in H, and both steps are connected.
#include <algorithm>
#include <array>
#include <numeric>

#include "engines/game/play.hpp"
#include "support/error.hpp"

namespace histree::game {
namespace {

/// One thing for G and one for H.
template <class Thing>
using Both = std::array<Thing, 2>;
using Agents = std::vector<int>;

struct Piece {
  Sizes sizes;
  Both<Agents> agents;
};

/// What a move makes of one class.
using Pieces = std::vector<Piece>;

void append(Agents& all, const Agents& more) { all.insert(all.end(), more.begin(), more.end()); }

/// Hidden agents need not hear the same, so each is a piece of its own.
void add_piece(Pieces& pieces, const Piece& piece) {
  if (piece.sizes.shared()) return pieces.push_back(piece);
  for (const int p : piece.agents[0]) pieces.push_back({{1, 0}, {Agents{p}, Agents{}}});
  for (const int q : piece.agents[1]) pieces.push_back({{0, 1}, {Agents{}, Agents{q}}});
}

void apply(const Split& split, std::vector<Pieces>& classes) {
  for (Pieces& pieces : classes) {
    const auto found = std::ranges::find(pieces, split.low + split.high, &Piece::sizes);
    if (found == pieces.end()) continue;
    const auto [g, h] = found->agents;
    pieces.erase(found);
    const auto g_cut = g.begin() + split.low.a;
    const auto h_cut = h.begin() + split.low.b;
    add_piece(pieces, {split.low, {Agents(g.begin(), g_cut), Agents(h.begin(), h_cut)}});
    add_piece(pieces, {split.high, {Agents(g_cut, g.end()), Agents(h_cut, h.end())}});
    return;
  }
  throw InternalFault("a play of the pair game splits a class that is not there");
}

/// The pairs (a, b) such that a class can receive a messages in G and b in H, while the agents of each piece
/// receive equally many. These are the sums of the pieces' sizes, with repetition, so the table is that of an
/// unbounded knapsack.
class Totals {
 public:
  Totals(const Pieces& pieces, int most) : last_(most + 1, std::vector<const Piece*>(most + 1)) {
    for (int a = 0; a <= most; ++a) {
      for (int b = 0; b <= most; ++b) {
        for (const Piece& piece : pieces) {
          if (piece.sizes.a > a || piece.sizes.b > b || !has(a - piece.sizes.a, b - piece.sizes.b)) continue;
          // Large pieces spread the messages over more agents.
          if (last_[a][b] == nullptr || last_[a][b]->sizes < piece.sizes) last_[a][b] = &piece;
        }
      }
    }
  }

  bool has(int a, int b) const { return a + b == 0 || last_[a][b] != nullptr; }
  /// The receiver of each of these messages.
  Both<Agents> receivers(int a, int b) const {
    Both<Agents> all;
    while (const Piece* piece = last_[a][b]) {
      for (const int side : {0, 1}) append(all[side], piece->agents[side]);
      a -= piece->sizes.a;
      b -= piece->sizes.b;
    }
    return all;
  }

 private:
  std::vector<std::vector<const Piece*>> last_;
};

/// Joins the classes into a tree, the same in G and H, with at most `most` links between two classes.
std::optional<Both<Step>> spanning_links(const std::vector<Pieces>& classes, int most) {
  std::vector<Totals> totals;
  totals.reserve(classes.size());
  for (const Pieces& pieces : classes) totals.emplace_back(pieces, most);
  std::vector<int> component(classes.size());
  std::iota(component.begin(), component.end(), 0);
  Both<Step> links;
  for (int sum = 2; sum <= 2 * most; ++sum) {
    for (int a = std::max(1, sum - most); a < sum && a <= most; ++a) {
      std::optional<int> previous;
      for (int c = 0; c < std::ssize(classes); ++c) {
        if (!totals[c].has(a, sum - a)) continue;
        if (previous && component[*previous] != component[c]) {
          const Both<Agents> from = totals[*previous].receivers(a, sum - a);
          const Both<Agents> to = totals[c].receivers(a, sum - a);
          for (const int side : {0, 1}) {
            for (std::size_t i = 0; i < to[side].size(); ++i)
              links[side].push_back({from[side][i], to[side][i]});
          }
          std::ranges::replace(component, int{component[c]}, int{component[*previous]});
        }
        previous = c;
      }
    }
  }
  if (std::ranges::count(component, component[0]) < std::ssize(classes)) return {};
  return links;
}

/// Connects a class so that all its agents, in G and in H, hear equally many messages from it.
void add_rings(const Piece& whole, Both<Step>& links) {
  const int heard = std::min(2, std::max(whole.sizes.a, whole.sizes.b) - 1);
  for (const int side : {0, 1}) {
    const Agents& ring = whole.agents[side];
    if (ring.size() > 2) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        links[side].push_back({ring[i], ring[(i + 1) % ring.size()]});
    } else if (heard > 0) {
      links[side].push_back({ring.front(), ring.back(), heard});
    }
  }
}

class Builder {
 public:
  explicit Builder(const Start& start) {
    Pieces pieces;
    for (const auto& [label, sizes] : start) {
      Piece piece{sizes};
      for (const int side : {0, 1}) {
        piece.agents[side].resize(side == 0 ? sizes.a : sizes.b);
        std::iota(piece.agents[side].begin(), piece.agents[side].end(), networks_[side].size());
        networks_[side].labels.resize(networks_[side].size() + piece.agents[side].size(), label);
      }
      add_piece(pieces, piece);
    }
    keep_shared({pieces});
  }

  void add_step(const Move& move) {
    std::vector<Pieces> classes;
    for (const Piece& whole : shared_) classes.push_back({whole});
    for (const Split& split : move) apply(split, classes);
    Both<Step> links = links_between(classes);

    const Pieces before = shared_;
    const Both<std::size_t> hidden_before = {hidden_[0].size(), hidden_[1].size()};
    keep_shared(classes);
    // Agents that were already hidden are attached, as a path, to the first agent that becomes hidden in this
    // move.
    for (const int side : {0, 1}) {
      for (std::size_t i = 0; i < hidden_before[side]; ++i)
        links[side].push_back({hidden_[side][i], hidden_[side].at(i + 1)});
    }
    // A class gets a ring unless both networks are connected without it.
    for (std::size_t c = 0; c < before.size(); ++c) {
      Both<Step> without = links;
      for (std::size_t later = c + 1; later < before.size(); ++later) add_rings(before[later], without);
      const auto whole = [&](int side) { return connected(without[side], networks_[side].size(), false); };
      if (!whole(0) || !whole(1)) add_rings(before[c], links);
    }
    for (const int side : {0, 1}) networks_[side].steps.push_back(normalized(links[side], false));
  }

  Witness witness() const {
    const auto observer =
        std::ranges::find_if(shared_, [](const Piece& piece) { return piece.sizes.observed; });
    if (observer == shared_.end()) throw InternalFault("a play of the pair game ends with no shared view");
    return {.networks = {networks_[0], networks_[1]},
            .agents = {observer->agents[0][0], observer->agents[1][0]},
            .time = static_cast<int>(networks_[0].steps.size())};
  }

 private:
  Both<Step> links_between(const std::vector<Pieces>& classes) const {
    // By Cramer's rule, two classes whose slopes meet have a common total below this.
    const int enough =
        networks_[0].size() * networks_[1].size() * (networks_[0].size() + networks_[1].size());
    for (int most = 4; most <= 4 * enough; most *= 2) {
      if (auto links = spanning_links(classes, most)) return *links;
    }
    throw InternalFault("a move of the pair game leaves a gap between slopes");
  }

  void keep_shared(const std::vector<Pieces>& classes) {
    shared_.clear();
    for (const Pieces& pieces : classes) {
      for (const Piece& piece : pieces) {
        if (piece.sizes.shared()) {
          shared_.push_back(piece);
        } else {
          for (const int side : {0, 1}) append(hidden_[side], piece.agents[side]);
        }
      }
    }
  }

  Both<Network> networks_;
  Pieces shared_;
  Both<Agents> hidden_;
};

}  // namespace

Witness realize(const Play& play) {
  Builder builder(play.start);
  for (const Move& move : play.moves) builder.add_step(move);
  return builder.witness();
}

}  // namespace histree::game
