#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "engines/checkpoint.hpp"

namespace histree {

/// Which of a fold's promises a search has relied on. Thread-safe.
class TrustedPromises {
 public:
  /// A resumed search does not revisit the states that it pruned as committed, so the checkpoint records that
  /// there were some.
  explicit TrustedPromises(Checkpoint* checkpoint) : checkpoint_(checkpoint) {
    if (checkpoint_ != nullptr)
      checkpoint_->read("committed", [&](const std::string&) { committed_ = true; });
  }

  void trust_committed() {
    if (!committed_ && !committed_.exchange(true) && checkpoint_ != nullptr)
      checkpoint_->append("committed", "");
  }
  void trust_symmetric() { symmetric_ = true; }

  std::vector<std::string> names() const {
    std::vector<std::string> members = {"write"};
    if (committed_) members.emplace_back("committed");
    if (symmetric_) members.emplace_back("symmetric");
    return members;
  }

 private:
  Checkpoint* checkpoint_;
  std::atomic<bool> committed_ = false;
  std::atomic<bool> symmetric_ = false;
};

}  // namespace histree
