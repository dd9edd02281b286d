#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>

#include "engines/checkpoint.hpp"

namespace histree {

/// One journal of a checkpoint. What a method writes is held back, and saved as one record every few seconds.
/// Without a checkpoint it does nothing. Not thread-safe.
class BufferedJournal {
 public:
  /// Each record begins with what `summary` returns when it is saved.
  BufferedJournal(Checkpoint* checkpoint, std::string name, std::function<std::string()> summary = {},
                  std::chrono::seconds interval = std::chrono::seconds(2));

  /// Visits the records of earlier runs.
  void read(const std::function<void(const std::string&)>& visit) const;
  /// The last record of earlier runs, or an empty string.
  std::string last() const;
  /// Loads all records of earlier runs as one stream of numbers, which take() then gives one by one.
  void read_numbers();
  bool replaying() const { return !numbers_.empty(); }
  /// Throws InputError if none is left.
  std::int32_t take();

  /// Whether there is a checkpoint to write for.
  bool kept() const { return checkpoint_ != nullptr; }
  void write(const std::string& text) {
    if (kept()) unsaved_ += text;
  }
  void put(std::int64_t number) {
    if (kept()) unsaved_ += std::to_string(number) + ' ';
  }
  /// Marks a point at which a run can resume, and saves if the interval has passed.
  void mark();
  /// Saves all up to the last mark, unless that is saved already.
  void save();

 private:
  Checkpoint* checkpoint_;
  std::string name_;
  std::function<std::string()> summary_;
  std::chrono::seconds interval_;
  std::deque<std::int32_t> numbers_;
  std::string unsaved_;
  std::optional<std::size_t> mark_;
  std::chrono::steady_clock::time_point saved_at_ = std::chrono::steady_clock::now();
};

/// Throws the InputError for a journal that this claim's search cannot have written.
[[noreturn]] void refuse_journal();

}  // namespace histree
