#pragma once

#include <optional>
#include <string>
#include <vector>

namespace histree::protocols {

/// A run of a protocol as a table: what each agent holds, sends and outputs at each time. Times count steps.
struct Trace {
  static constexpr int none = -1;

  /// The numbers are places in the lists below. Two states are equal exactly if their places are, though
  /// their texts may be abridged.
  struct Cell {
    int state = 0;
    int message = none;     ///< what the agent sends in the next step, if it is active then
    int output = none;      ///< none for silence
    bool inactive = false;  ///< in the step that led here
    bool fails = false;     ///< its own output is not the right one, or its state is too large
    bool operator==(const Cell&) const = default;
  };

  struct Row {
    int time = 0;
    std::vector<Cell> agents;
    /// Empty if all is as it should be. Else a few words, such as "the invariant fails".
    std::string failure;
    bool operator==(const Row&) const = default;
  };

  /// The configuration of time `last` is that of time `first`, and the steps between come round forever.
  struct Cycle {
    int first = 0;
    int last = 0;
    bool operator==(const Cycle&) const = default;
  };

  std::vector<std::string> states, messages, outputs;
  /// By time. The trace in a very long witness leaves out times in the middle.
  std::vector<Row> rows;
  /// The time of the failure that a witness shows, or else of the first one that is never allowed.
  std::optional<int> failure_time;
  std::optional<Cycle> cycle;
  /// For a script's protocol in a Run: the script's own number for each state and message.
  std::vector<int> state_numbers, message_numbers;

  bool operator==(const Trace&) const = default;
};

}  // namespace histree::protocols
