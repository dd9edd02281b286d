#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "engines/checkpoint.hpp"

namespace histree {

/// Which of a fold's promises a search has relied on. Thread-safe.
class Reliance {
 public:
  /// A search that resumes does not meet again the states that it dropped, so that is saved.
  explicit Reliance(Checkpoint* checkpoint) : checkpoint_(checkpoint) {
    if (checkpoint_ != nullptr)
      checkpoint_->read("committed", [&](const std::string&) { committed_ = true; });
  }

  void on_committed() {
    if (!committed_ && !committed_.exchange(true) && checkpoint_ != nullptr)
      checkpoint_->append("committed", "");
  }
  void on_symmetric() { symmetric_ = true; }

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
