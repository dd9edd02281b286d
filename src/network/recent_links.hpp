#pragma once

#include <map>

#include "network/network.hpp"

namespace histree {

/// Follows a network step by step, and tells how far back one has to go for a (strongly) connected sum.
class RecentLinks {
 public:
  RecentLinks(int agents, bool directed);

  void add(const Step& step);
  /// The number of steps added.
  int time() const { return time_; }
  /// The last step from which on the sum is connected, or 0 if there is none.
  int connected_since() const;

 private:
  /// The paths from agent 0. A path is as old as its oldest link, and each agent keeps its newest path.
  struct Paths {
    std::vector<std::map<int, int>> last_seen;  ///< by tail and head, the last step with that link
    std::vector<int> since;                     ///< by agent, the step of the oldest link on its path

    void add(const Step& arcs, int time);
  };

  bool directed_;
  int time_ = 0;
  Paths outward_;
  Paths inward_;  ///< along reversed links, if they are directed
};

}  // namespace histree
