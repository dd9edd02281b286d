#pragma once

#include <string>
#include <vector>

namespace histree {

/// Keeps, of all that an agent concludes at each time, what is new since the time before.
class Narrator {
 public:
  using Notes = std::vector<std::string>;

  /// Adds a sentence that is known to be new.
  void say(std::string sentence) { now_.push_back(std::move(sentence)); }
  /// All that the agent now concludes from one level. For a level that is left out, nothing has changed.
  void read(int level, Notes notes);
  /// Ends a time with the notes that belong to no level, and gives what was new in it.
  Notes close(Notes notes);

 private:
  Notes now_;
  std::vector<Notes> by_level_;
  std::vector<int> revised_;  ///< the levels that have lost a note at this time
  Notes closing_;
};

}  // namespace histree
