// Kamada and Kawai's springs lay out the union of the steps. They know nothing of which links are drawn
// together, so the agents then move on a grid until few links of one step cross or touch an agent.
#include "render/figures/network_layout.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/kamada_kawai_spring_layout.hpp>
#include <map>
#include <numbers>
#include <numeric>
#include <random>

namespace histree {
namespace {

constexpr double grid_pitch = 0.5;

Point rounded(Point point, double pitch) {
  return Point{std::round(point.x / pitch), std::round(point.y / pitch)} * pitch;
}

/// Clockwise from the left, and symmetric; a triangle stands on its base. Rounding hides how libm rounds.
std::vector<Point> ring_positions(const std::vector<int>& order) {
  const int n = static_cast<int>(order.size());
  const double half = std::numbers::pi / std::max(n, 2);
  const int first = n == 3 ? 2 : n / 2;
  std::vector<Point> at(n);
  for (int i = 0; i < n; ++i) {
    const double angle = (2 * i - first) * half;
    at[order[i]] = rounded(Point{std::sin(angle), -std::cos(angle)} * (0.5 / std::sin(half)), 1.0 / 256);
  }
  return at;
}

/// Turned so that the longest extent is horizontal.
std::vector<Point> lying(std::vector<Point> at) {
  const Point mean = std::accumulate(at.begin(), at.end(), Point{}) * (1.0 / std::ssize(at));
  Point doubled;  // as complex numbers, the sum of the squares has twice the angle of the principal axis
  for (Point& point : at) {
    point = point - mean;
    doubled = doubled + Point{point.x * point.x - point.y * point.y, 2 * point.x * point.y};
  }
  Point axis = doubled + Point{doubled.length(), 0};
  axis = axis.length() < 1e-9 ? Point{0, 1} : axis * (1 / axis.length());
  for (Point& point : at) point = {point.dot(axis), point.dot(axis.normal())};
  return at;
}

/// Mirrored so that, as far as can be, the agents are read from left to right and from top to bottom.
std::vector<Point> in_reading_order(std::vector<Point> at) {
  for (const auto axis : {&Point::x, &Point::y}) {
    const auto other = std::ranges::find_if(at, [&](Point point) { return point.*axis != at[0].*axis; });
    if (other == at.end() || (*other).*axis > at[0].*axis) continue;
    for (Point& point : at) point.*axis = -(point.*axis);
  }
  return at;
}

/// The links of all steps.
class Overlay {
 public:
  explicit Overlay(const Network& network)
      : n_(network.size()), graph_(n_), distance_(n_, std::vector<double>(n_)) {
    std::map<std::pair<int, int>, boost::dynamic_bitset<>> steps;
    for (std::size_t t = 0; t < network.steps.size(); ++t) {
      for (const Link& link : normalized(network.steps[t], false)) {
        if (link.from != link.to)
          steps.try_emplace({link.from, link.to}, network.steps.size()).first->second.set(t);
      }
    }
    for (const auto& [ends, when] : steps) {
      links_.push_back({ends.first, ends.second, when});
      boost::add_edge(ends.first, ends.second, 1, graph_);
    }
    // Springs need a connected graph.
    std::vector<int> component(n_);
    boost::connected_components(graph_, component.data());
    for (int p = 1, joined = 0; p < n_; ++p) {
      if (component[p] > joined) boost::add_edge(p - 1, p, 1, graph_);
      joined = std::max(joined, component[p]);
    }
    boost::johnson_all_pairs_shortest_paths(graph_, distance_);
  }

  /// Only a ring keeps so many links clear of the agents.
  bool dense() const { return std::ssize(links_) > 3 * n_; }

  std::vector<Point> springs(std::minstd_rand& random) const {
    using Plane = boost::square_topology<>;
    std::vector<Plane::point_type> position(n_);
    for (auto& point : position) {
      for (const int axis : {0, 1}) point[axis] = std::sqrt(n_) * static_cast<double>(random()) / 0x1p31;
    }
    // Newton's method need not converge, so the moves are counted.
    const auto done = [moves = 60 * n_](double force, auto, const Graph&, bool global) mutable {
      return !global || --moves < 0 || force < 1e-3;
    };
    boost::kamada_kawai_spring_layout(graph_, position.data(), boost::get(boost::edge_weight, graph_),
                                      Plane(), boost::edge_length(1.0), done);
    std::vector<Point> at;
    at.reserve(n_);
    for (const auto& point : position) at.push_back({point[0], point[1]});
    return at;
  }

  /// Threshold accepting: a move may do harm, but less and less.
  void settle_on_grid(std::vector<Point>& at, std::minstd_rand& random) const {
    for (Point& point : at) point = rounded(point, grid_pitch);
    constexpr int rounds = 400;
    for (int round = 0; round < rounds; ++round) {
      const double threshold = std::max(-1e-6, 1.5 - 2.0 * round / rounds);
      for (int p = 0; p < n_; ++p) {
        const Point start = at[p];
        const double before = flaws_at(at, p);
        const int reach = round % 3 == 0 ? 4 : 1;
        for (double* coordinate : {&at[p].x, &at[p].y})
          *coordinate += (static_cast<int>(random() % (2 * reach + 1)) - reach) * grid_pitch;
        if (flaws_at(at, p) > before + threshold) at[p] = start;
      }
    }
  }

  double flaws(const std::vector<Point>& at) const {
    double total = 0;
    for (int p = 0; p < n_; ++p) total += flaws_at(at, p);
    return total;
  }

 private:
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                      boost::property<boost::edge_weight_t, double>>;
  struct Line {
    int from;
    int to;
    boost::dynamic_bitset<> steps;
    bool has(int p) const { return p == from || p == to; }
  };

  /// The energy of the agent's springs, and a price for each flaw in which it takes part.
  double flaws_at(const std::vector<Point>& at, int p) const {
    constexpr double collision = 40;
    constexpr double touch = 6;
    constexpr double crossing = 2.5;
    constexpr double slant = 0.1;
    const double height = std::min(0.3, 3.0 / n_);  // flat drawings suit a page
    const auto touches = [&](const Line& link, int q) {
      return !link.has(q) && at[q].distance(at[link.from], at[link.to]) < 0.4;
    };
    const auto parts = [&](const Line& link, const Line& other) {
      const Point along = at[link.to] - at[link.from];
      const Point side{along.y, -along.x};
      return side.dot(at[other.from] - at[link.from]) * side.dot(at[other.to] - at[link.from]) < -1e-9;
    };
    double total = height * at[p].y * at[p].y;
    for (int q = 0; q < n_; ++q) {
      if (q == p) continue;
      const double apart = (at[p] - at[q]).length();
      const double strain = apart - distance_[p][q];
      total +=
          strain * strain / (distance_[p][q] * (apart + 0.1)) + (apart < 0.9 ? collision * (1 - apart) : 0);
    }
    for (const Line& link : links_) {
      if (touches(link, p)) total += touch;
      if (!link.has(p)) continue;
      if (at[link.from].x != at[link.to].x && at[link.from].y != at[link.to].y) total += slant;
      for (int q = 0; q < n_; ++q) total += touches(link, q) ? touch : 0;
      for (const Line& other : links_) {
        if (!parts(link, other) || !parts(other, link)) continue;
        // One in a few of many steps is not worth a larger drawing of them all.
        total += crossing * std::min(1.0, 3.0 * (link.steps & other.steps).count() / link.steps.size());
      }
    }
    return total;
  }

  int n_;
  std::vector<Line> links_;
  Graph graph_;
  std::vector<std::vector<double>> distance_;
};

}  // namespace

std::vector<int> ring_order(const Network& network, int steps) {
  const int n = network.size();
  std::map<std::pair<int, int>, int> uses;
  for (int t = 1; t <= steps; ++t) {
    for (const Link& link : normalized(network.step(t), false)) ++uses[{link.from, link.to}];
  }
  const std::vector<std::pair<std::pair<int, int>, int>> links(uses.begin(), uses.end());
  std::vector<int> place(n);
  const auto length = [&](const std::vector<int>& order) {
    for (int i = 0; i < n; ++i) place[order[i]] = i;
    int total = 0;
    for (const auto& [ends, times] : links) {
      const int apart = std::abs(place[ends.first] - place[ends.second]);
      total += times * apart * (n - apart);
    }
    return total;
  };
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  // Local search: reverse a stretch, or move one agent past it.
  int best = length(order);
  for (int before = best + 1; best < before;) {
    before = best;
    for (int i = 1; i < n; ++i) {
      for (int j = i + 1; j < n; ++j) {
        for (const int move : {0, 1, 2}) {
          std::vector<int> tried = order;
          const auto first = tried.begin() + i;
          const auto last = tried.begin() + j + 1;
          if (move == 0) {
            std::reverse(first, last);
          } else {
            std::rotate(first, move == 1 ? first + 1 : last - 1, last);
          }
          if (length(tried) >= best) continue;
          best = length(tried);
          order = tried;
        }
      }
    }
  }
  return order;
}

std::vector<Point> agent_positions(const Network& network) {
  const int n = network.size();
  std::vector<Point> best = ring_positions(ring_order(network, static_cast<int>(network.steps.size())));
  const Overlay overlay(network);
  if (n < 3 || overlay.dense()) return best;
  // A regular polygon is worth some flaws.
  double least = overlay.flaws(best) - 0.3 * n;
  std::minstd_rand random;
  for (int start = 0; start < std::clamp(2400 / (n * n), 1, 3 * n); ++start) {
    std::vector<Point> at = lying(overlay.springs(random));
    if (!std::ranges::all_of(at, [&](Point point) { return point.length() < 2 * n; })) continue;
    overlay.settle_on_grid(at, random);
    const double flaws = overlay.flaws(at);
    if (flaws > least - 1e-6) continue;
    least = flaws;
    best = in_reading_order(at);
  }
  return best;
}

}  // namespace histree
