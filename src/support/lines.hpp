#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/decoder.hpp"
#include "support/files.hpp"

namespace histree {

/// A file, or standard input for "-", read in blocks.
class Blocks {
 public:
  explicit Blocks(const std::string& path);
  Blocks(const Blocks&) = delete;
  Blocks& operator=(const Blocks&) = delete;
  ~Blocks();

  const std::string& name() const { return name_; }
  /// Appends the next block, decoded. False at the end of the input.
  bool append_to(std::string& text);
  std::uint64_t bytes() const { return bytes_; }

 private:
  std::string name_;
  int descriptor_;
  Decoder decoder_;
  std::uint64_t bytes_ = 0;
};

/// The lines of a text that say something, without blanks around them or comments that start with #.
class Lines {
 public:
  /// Streams a file of any length, or standard input for "-".
  explicit Lines(const std::string& path);
  explicit Lines(Text text);

  /// The next line, which is valid until the next call.
  std::optional<std::string_view> next();
  /// The same with its comment.
  std::string_view whole() const { return whole_; }
  const std::string& name() const { return text_.name; }
  std::int64_t number() const { return number_; }
  /// The file and the current line, such as "graphs.g6:12".
  std::string place() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::optional<Blocks> source_;
  Text text_;
  std::string_view whole_;
  std::size_t start_ = 0;
  std::int64_t number_ = 0;
};

/// Tells the user that the line at this place is left out.
void note_title(const std::string& place);

/// The most that is held in memory at once: a whole file, or one line of a stream.
constexpr std::size_t largest_text = std::size_t{64} << 20;

}  // namespace histree
