#pragma once

#include <iosfwd>
#include <map>
#include <string>
#include <utility>

namespace histree {

/// While it lives, all threads of a command use these in place of the standard streams and of files.
class Channels {
 public:
  using Documents = std::map<std::string, std::string>;

  Channels(std::ostream& answers, std::ostream& remarks, Documents named = {})
      : output(answers), notes(remarks), documents(std::move(named)), outer_(std::exchange(current_, this)) {}
  Channels(const Channels&) = delete;
  Channels& operator=(const Channels&) = delete;
  ~Channels() { close(); }

  /// Ends their use, as the destructor does.
  void close() { current_ = outer_; }
  /// Null if there are none.
  static const Channels* current() { return current_; }

  std::ostream& output;
  std::ostream& notes;
  /// What read_text() gives for these names.
  const Documents documents;

 private:
  static inline const Channels* current_ = nullptr;
  const Channels* outer_;
};

}  // namespace histree
