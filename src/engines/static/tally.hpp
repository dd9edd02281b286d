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

/// What the numbered parts of a search have found, and which are finished. Of two equally late partings it
/// keeps that of the earlier part, so the order in which parts run does not matter. Thread-safe.
class Tally {
 public:
  /// Takes up whatever the checkpoint holds, if there is one.
  Tally(int parts, Shard shard, Checkpoint* checkpoint)
      : shard_(shard),
        journal_(checkpoint, fmt::format("shard{}of{}", shard.index, shard.count),
                 [this] {
                   return fmt::format("{} {} {}", finished_.size(), lead_.load().part, parting_text(latest_));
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

  /// The earliest time of a parting in this part that would be kept.
  int least_time(int part) const {
    const Lead lead = lead_.load(std::memory_order_relaxed);
    return part < lead.part ? lead.time : lead.time + 1;
  }

  /// Part −1 comes before all others.
  void offer(int part, const Parting& parting) {
    const std::lock_guard lock(mutex_);
    if (parting.time < least_time(part)) return;
    latest_ = parting;
    lead_ = {parting.time, part};
  }

  /// Writes to the checkpoint every few seconds.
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

  /// Saves all. Call it when no thread works any more. It leaves the coverage and the note empty.
  Finding conclude() {
    journal_.save();
    Finding finding{.complete = finished_parts_ == own_parts_,
                    .explored = {{"graphs", counts_.graphs}, {"networks", counts_.networks}},
                    .rank = fmt::format("{:010}", lead_.load().part + 1)};
    if (latest_.time > 0) {
      finding.witness = {.networks = {to_network(latest_.networks[0]), to_network(latest_.networks[1])},
                         .agents = {latest_.agents[0], latest_.agents[1]},
                         .time = latest_.time - 1};
    }
    return finding;
  }

 private:
  static std::string parting_text(const Parting& parting) {
    std::string text = std::to_string(parting.time);
    for (const int i : {0, 1}) {
      const SmallNetwork& network = parting.networks[i];
      text += fmt::format(" {} {}", parting.agents[i], network.n);
      for (int p = 0; p < network.n; ++p)
        text += fmt::format(" {} {}", network.neighbours[p], network.labels[p]);
    }
    return text;
  }

  static Parting read_parting(std::istream& text) {
    Parting parting;
    text >> parting.time;
    for (const int i : {0, 1}) {
      SmallNetwork& network = parting.networks[i];
      text >> parting.agents[i] >> network.n;
      for (int p = 0, label = 0; p < network.n && text >> network.neighbours.at(p) >> label; ++p)
        network.labels[p] = label;
    }
    return parting;
  }

  struct Lead {
    int time = 0;
    int part = -1;
  };

  /// A record holds the number of parts, the latest parting with its part, and the newly finished parts.
  void restore(const std::string& record) {
    std::istringstream text(record);
    std::size_t parts = 0;
    int part = 0;
    text >> parts >> part;
    const Parting parting = read_parting(text);
    if (!text || parts != finished_.size()) {
      throw InputError("the saved state divides the static search in another way; use a new --state folder");
    }
    offer(part, parting);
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
  Parting latest_;
  alignas(64) std::atomic<Lead> lead_ = Lead{};
};

}  // namespace histree::statics
