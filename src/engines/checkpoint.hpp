#pragma once

#include <functional>
#include <string>

namespace histree {

/// The saved progress of an engine on one question, as named journals that only grow. A record that is read
/// back was stored whole, and under the same settings. A journal's name is a plain word. The class is
/// thread-safe, and a failed write throws InputError.
class Checkpoint {
 public:
  virtual ~Checkpoint() = default;

  /// Adds a record to a journal. Do so every few seconds of work.
  virtual void append(const std::string& journal, const std::string& record) = 0;
  /// Visits the records of a journal in the order in which they were added.
  virtual void read(const std::string& journal, const std::function<void(const std::string&)>& visit) = 0;
};

}  // namespace histree
