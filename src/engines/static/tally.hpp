#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/static/rivals.hpp"

namespace histree::statics {

/// How much of the model a part of the search covered.
struct Counts {
  std::uint64_t graphs = 0;
  std::uint64_t networks = 0;  ///< graphs with labels
};

/// What the numbered parts of a search have found, and which are finished. Of two equally late partings it
/// keeps that of the earlier part, so the order in which parts run does not matter. Thread-safe.
class Tally {
 public:
  /// Takes up whatever the checkpoint holds, if there is one.
  Tally(int parts, Shard shard, Checkpoint* checkpoint);

  /// The next part of the shard that nobody has finished or begun.
  std::optional<int> take();
  /// The earliest time of a parting in this part that would be kept.
  int least_time(int part) const;
  /// Part −1 comes before all others.
  void offer(int part, const Parting& parting);
  /// Writes to the checkpoint every few seconds.
  void finish(int part, Counts counts);

  void show(Progress& progress) const;
  /// Saves all. Call it when no thread works any more. It leaves the coverage and the note empty.
  Finding conclude();

 private:
  struct Lead {
    int time = 0;
    int part = -1;
  };

  void restore(const std::string& record);
  void count(int part, Counts counts);

  Shard shard_;
  BufferedJournal journal_;
  mutable std::mutex mutex_;
  std::vector<bool> finished_;
  int next_;
  int own_parts_;
  int finished_parts_ = 0;
  Counts counts_;
  Parting latest_;
  alignas(64) std::atomic<Lead> lead_ = Lead{};
};

}  // namespace histree::statics
