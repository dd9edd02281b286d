#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace histree {

/// Turns bytes into UTF-8 with plain line ends, piece by piece. It tells UTF-16 by the first two bytes.
class Decoder {
 public:
  /// `name` is for messages.
  explicit Decoder(std::string name) : name_(std::move(name)) {}

  /// Appends to `text` what the bytes so far decide. An empty piece ends the input.
  void feed(std::string_view piece, std::string& text);

 private:
  enum class Encoding { unknown, utf8, utf16_little, utf16_big };

  std::string take_utf16(bool last);
  [[noreturn]] void fail(const std::string& cause) const;

  std::string name_;
  Encoding encoding_ = Encoding::unknown;
  std::string pending_;
  std::int64_t line_ = 1;
  bool after_return_ = false;
};

/// Without the blanks around it. Word processors' no-break spaces and byte-order marks count as blanks.
std::string_view trimmed(std::string_view text);

/// With a ? for each control character but tabs and line ends, so that users' text cannot drive a terminal.
std::string for_terminal(std::string text);

std::string lower_case(std::string_view text);
/// Replaces each pair's first by its second wherever it occurs, one pair after another.
std::string replaced(std::string text, std::initializer_list<std::pair<const char*, const char*>> pairs);

}  // namespace histree
