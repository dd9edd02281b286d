#pragma once

#include <fmt/format.h>

#include <atomic>
#include <mutex>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/static/rivals.hpp"
#include "support/error.hpp"

namespace histree::statics {

/// How much of the model a part of the search covered.
struct Counts {
  std::uint64_t graphs = 0;
  std::uint64_t networks = 0;  ///< graphs with labels
};

/// Hands out the numbered parts of a search, and keeps the latest divergence that they have found. A tie goes
/// to the earlier part, so the order in which parts run does not matter. Thread-safe.
class PartResults {
 public:
  /// Resumes from the checkpoint, if there is one.
  PartResults(int parts, Shard shard, Checkpoint* checkpoint)
      : shard_(shard),
        journal_(checkpoint, fmt::format("shard{}of{}", shard.index, shard.count),
                 [this] {
                   return fmt::format("{} {} {}", finished_.size(), incumbent_.load().part,
                                      divergence_text(latest_));
                 }),
        finished_(parts),
        next_(shard.index),
        own_parts_((parts - shard.index + shard.count - 1) / shard.count) {
    journal_.read([&](const std::string& record) { restore(record); });
  }

  /// The next part of the shard that nobody has finished or begun.
  std::optional<int> take() {
    const std::lock_guard lock(mutex_);
    while (next_ < std::ssize(finished_)) {
      const int part = std::exchange(next_, next_ + shard_.count);
      if (!finished_[part]) return part;
    }
    return {};
  }

  /// The least time at which a divergence in this part would replace the best one so far.
  int least_time(int part) const {
    const Incumbent incumbent = incumbent_.load(std::memory_order_relaxed);
    return part < incumbent.part ? incumbent.time : incumbent.time + 1;
  }

  /// Keeps the divergence if it is the best so far. Part −1 stands for the initial lower bound, and wins
  /// every tie.
  void offer(int part, const Divergence& divergence) {
    const std::lock_guard lock(mutex_);
    if (divergence.time < least_time(part)) return;
    latest_ = divergence;
    incumbent_ = {divergence.time, part};
  }

  /// Records that a part is finished. The record reaches the checkpoint within a few seconds.
  void finish(int part, Counts counts) {
    const std::lock_guard lock(mutex_);
    count(part, counts);
    journal_.write(fmt::format(" {} {} {}", part, counts.graphs, counts.networks));
    journal_.mark();
  }

  void show(Progress& progress) const {
    const std::lock_guard lock(mutex_);
    progress.show(fmt::format("{} networks, worst {} so far", counts_.networks, latest_.time),
                  1.0 * finished_parts_ / own_parts_);
  }

  /// Saves the journal and returns the result, without its coverage and note. Call it after all threads have
  /// ended.
  Finding conclude() {
    journal_.save();
    Finding finding{.complete = finished_parts_ == own_parts_,
                    .explored = {{"graphs", counts_.graphs}, {"networks", counts_.networks}},
                    .rank = fmt::format("{:010}", incumbent_.load().part + 1)};
    if (latest_.time > 0) {
      finding.witness = {.networks = {to_network(latest_.networks[0]), to_network(latest_.networks[1])},
                         .agents = {latest_.agents[0], latest_.agents[1]},
                         .time = latest_.time - 1};
    }
    return finding;
  }

 private:
  static std::string divergence_text(const Divergence& divergence) {
    std::string text = std::to_string(divergence.time);
    for (const int i : {0, 1}) {
      const SmallNetwork& network = divergence.networks[i];
      text += fmt::format(" {} {}", divergence.agents[i], network.n);
      for (int p = 0; p < network.n; ++p)
        text += fmt::format(" {} {}", network.neighbours[p], network.labels[p]);
    }
    return text;
  }

  static Divergence read_divergence(std::istream& text) {
    Divergence divergence;
    text >> divergence.time;
    for (const int i : {0, 1}) {
      SmallNetwork& network = divergence.networks[i];
      text >> divergence.agents[i] >> network.n;
      for (int p = 0, label = 0; p < network.n && text >> network.neighbours.at(p) >> label; ++p)
        network.labels[p] = label;
    }
    return divergence;
  }

  /// The time of the best divergence so far, and the part that found it.
  struct Incumbent {
    int time = 0;
    int part = -1;
  };

  /// A record holds the number of parts, the latest divergence with its part, and the newly finished parts.
  void restore(const std::string& record) {
    std::istringstream text(record);
    std::size_t parts = 0;
    int part = 0;
    text >> parts >> part;
    const Divergence divergence = read_divergence(text);
    if (!text || parts != finished_.size()) {
      throw InputError("the saved state divides the static search in another way; use a new --state folder");
    }
    offer(part, divergence);
    for (Counts counts; text >> part >> counts.graphs >> counts.networks;) count(part, counts);
  }

  void count(int part, Counts counts) {
    if (finished_.at(part)) return;
    finished_[part] = true;
    ++finished_parts_;
    counts_.graphs += counts.graphs;
    counts_.networks += counts.networks;
  }

  Shard shard_;
  BufferedJournal journal_;
  mutable std::mutex mutex_;
  std::vector<bool> finished_;
  int next_;
  int own_parts_;
  int finished_parts_ = 0;
  Counts counts_;
  Divergence latest_;
  alignas(64) std::atomic<Incumbent> incumbent_ = Incumbent{};
};

}  // namespace histree::statics
