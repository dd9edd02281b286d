#pragma once

#include "algorithms/trace.hpp"
#include "verify/protocols/walk.hpp"

namespace histree::protocols {

/// What Trace::Row::failure says if the invariant fails.
constexpr const char* broken_invariant = "the invariant fails";

/// Writes down the times of a walk as a Trace.
class TraceWriter {
 public:
  explicit TraceWriter(Protocol& protocol) : protocol_(protocol) {}

  /// Adds the walk's present time.
  const Trace::Row& add(Walk& walk);
  /// With `numbers`, it also has the protocol's own numbers of the states and messages.
  Trace finish(bool numbers);

 private:
  Protocol& protocol_;
  std::vector<Trace::Row> rows_;
  Table<State> states_;
  Table<Message> messages_;
  Table<std::string, std::hash<std::string>> outputs_;
  std::optional<int> first_wrong_;
};

/// Marks a witness's failure and its cycle, if the trace goes as far.
void mark(const RunViolation& violation, Trace& trace);

}  // namespace histree::protocols
