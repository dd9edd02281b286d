#pragma once

#include <optional>

#include "algorithms/algorithm.hpp"

namespace histree::protocols {

/// What an agent of a protocol knows besides its state. No adversary can corrupt or erase it.
struct Agent {
  bool leader = false;
  Input input = 0;
  Knowledge knows;
  /// The number of its outgoing links in this step. It is there in receive(), unless the network is directed
  /// and grants no awareness, and in send() under early awareness.
  std::optional<Count> outdegree;
  /// Under the adversary "pairs", it is true in send() and receive() at one end of the step's link.
  bool initiator = false;

  Label label() const { return {leader, input}; }
};

}  // namespace histree::protocols
