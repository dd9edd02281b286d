// Constructs the networks H in which an agent q shares the view of agent p of G. Let every agent of H lie
// within distance D of q. Then q has p's view at time D exactly if each agent y of H can be given a *twin* in
// G such that, with d the distance from q to y,
// 1. the twin of q is p;
// 2. y has the label of its twin;
// 3. if d < D, the twins of y's neighbours and the neighbours of y's twin have the same multiset of views at
//    time D − d − 1.
//
// If the views agree, any agent of G with y's view at time D − d will do: a neighbour of y lies at distance
// d + 1 at most, so it shares its twin's view at time D − d − 1. Conversely, by induction on t, each y
// shares its twin's view at time min(t, D − d).
#include "engines/static/rivals.hpp"

namespace histree::statics {
namespace {

/// Builds, breadth first, every network whose agent 0 has p's view at the time `shared` ≥ n − 1. An agent
/// at distance d from it must have the view at time `shared` − d of some agent of p's network, its twin.
class RivalBuilder {
 public:
  RivalBuilder(const SmallNetwork& network, const Classes& classes, int p, int shared, const Model& model)
      : network_(network),
        classes_(classes),
        shared_(shared),
        farthest_(eccentricity(network.neighbours, p)),
        model_(model) {
    add_agent(p, 0);
    visit(0);
  }

  const std::optional<Divergence>& latest() const { return latest_; }

 private:
  void add_agent(int twin, int distance) {
    const int y = rival_.n++;
    rival_.labels[y] = network_.labels[twin];
    twin_[y] = twin;
    distance_[y] = distance;
  }

  /// The time at which the neighbours of y must match those of its twin.
  int time_around(int y) const { return shared_ - distance_[y] - 1; }

  /// Whether y's twin has more neighbours in the class of z's twin than y has been given so far.
  bool has_room_for(int y, int z) const {
    const int t = time_around(y);
    const int name = classes_.of(t, twin_[z]);
    int room = count_of(classes_.around(t, twin_[y]), name);
    for_each_agent(rival_.neighbours[y], [&](int x) { room -= classes_.of(t, twin_[x]) == name ? 1 : 0; });
    return room > 0;
  }

  /// Gives y the rest of its neighbours in every possible way. Its links to earlier agents are already fixed.
  void visit(int y) {
    // An agent at distance `shared` ends a path through all agents, and only its label is seen.
    if (y == rival_.n || time_around(y) < 0) return finish();
    const int t = time_around(y);
    Multiset wanted = classes_.around(t, twin_[y]);
    for_each_agent(rival_.neighbours[y], [&](int z) { wanted -= one_of(classes_.of(t, twin_[z])); });
    link_to_old(y, y + 1, wanted);
  }

  void link_to_old(int y, int first, Multiset wanted) {
    for (int z = first; z < rival_.n; ++z) {
      const int name = classes_.of(time_around(y), twin_[z]);
      if (count_of(wanted, name) == 0 || !has_room_for(z, y)) continue;
      rival_.toggle(y, z);
      link_to_old(y, z + 1, wanted - one_of(name));
      rival_.toggle(y, z);
    }
    link_to_new(y, wanted);
  }

  void link_to_new(int y, Multiset wanted) {
    if (wanted == 0) return visit(y + 1);
    if (rival_.n == network_.n || distance_[y] == farthest_) return;
    const int name = std::countr_zero(wanted) / 4;
    const int z = rival_.n;
    add_agent(name, distance_[y] + 1);
    rival_.toggle(y, z);
    link_to_new(y, wanted - one_of(name));
    rival_.toggle(y, z);
    --rival_.n;
  }

  /// Agents outside the component of agent 0 are never seen, so isolated ones serve as well as any.
  void finish() {
    const int unseen = network_.n - rival_.n;
    const int leaders = std::count_if(rival_.labels.begin(), rival_.labels.begin() + rival_.n, is_leader);
    const int unseen_leaders = model_.leaders - leaders;
    if ((unseen > 0 && !model_.disconnected) || unseen_leaders < 0 || unseen_leaders > unseen) return;
    const auto time = classes_.divergence(twin_[0], rival_, 0);
    if (!time || (latest_ && *time <= latest_->time)) return;
    SmallNetwork whole = rival_;
    for (int i = 0; i < unseen; ++i) whole.labels[whole.n++] = i < unseen_leaders ? 1 : 0;
    latest_ = {*time, {network_, whole}, {twin_[0], 0}};
  }

  const SmallNetwork& network_;
  const Classes& classes_;
  int shared_;
  int farthest_;
  const Model& model_;
  SmallNetwork rival_;
  std::array<int, most_agents> twin_{};
  std::array<int, most_agents> distance_{};
  std::optional<Divergence> latest_;
};

}  // namespace

std::optional<Divergence> latest_rival(const SmallNetwork& network, const Classes& classes, int p, int least,
                                       const Model& model) {
  const auto latest = RivalBuilder(network, classes, p, least - 1, model).latest();
  if (!latest) return {};
  // The order in which rivals are built depends on the shared time. Building them again for the true time
  // breaks ties in a way that does not depend on `least`.
  return RivalBuilder(network, classes, p, latest->time - 1, model).latest();
}

}  // namespace histree::statics
