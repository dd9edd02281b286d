#pragma once

#include "algorithms/algorithm.hpp"
#include "verify/subject.hpp"

namespace histree {

/// Which networks count as rivals of a network, that is, as those from which its agents must tell it apart.
enum class Rivals {
  same_size,        ///< Norris: a static network of the same size, in which the views differ later
  same_network,     ///< refinement: the same static network, in which the views differ later
  other_size,       ///< terminating Counting: any other size, up to n + rivals
  smaller,          ///< stabilizing Counting: a smaller size
  other_average,    ///< stabilizing Average Consensus: no more agents, and another mean input
  next_size,        ///< a static network of one agent more, in which the views differ later
  own_stabilizing,  ///< a user's problem: no more agents, and another answer
  own_terminating,  ///< the same with up to n + rivals agents
};

/// How long an agent of one network can share its view with an agent of a rival network. No algorithm
/// can tell the two apart meanwhile.
class Indistinguishability : public Subject {
 public:
  explicit Indistinguishability(Rivals rivals)
      : Indistinguishability(rivals, rivals == Rivals::other_average ? average() : counting()) {}
  Indistinguishability(Rivals rivals, Problem problem) : rivals_(rivals), problem_(std::move(problem)) {}

  Rivals rivals() const { return rivals_; }
  /// In a question about the best possible time, a rival has another answer to this problem.
  const Problem& problem() const { return problem_; }
  bool has_own_problem() const {
    return rivals_ == Rivals::own_stabilizing || rivals_ == Rivals::own_terminating;
  }
  bool terminating() const { return rivals_ == Rivals::other_size || rivals_ == Rivals::own_terminating; }
  /// Whether the question is when views in static networks first differ, and not the best possible time of
  /// any algorithm.
  bool about_static_views() const;
  /// The sizes of the rivals of a network of n agents.
  virtual std::vector<int> rival_sizes(int n, const Model& model) const;

  int networks() const override { return 2; }
  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                 int horizon) const override;

 private:
  std::optional<std::string> why_no_rival(const std::vector<Network>& networks, const Model& model) const;

  Rivals rivals_;
  Problem problem_;
};

}  // namespace histree
