#include "support/decoder.hpp"

#include <fmt/format.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <boost/locale/encoding_utf.hpp>
#include <utility>

#include "support/error.hpp"

namespace histree {

void Decoder::feed(std::string_view piece, std::string& text) {
  const bool last = piece.empty();
  pending_ += piece;
  if (encoding_ == Encoding::unknown) {
    if (pending_.size() < 4 && !last) return;
    for (const auto& [mark, format, unpacker] : {std::array{"\x1F\x8B", "gzip", "zcat"},
                                                 {"\xFD\x37zX", "xz", "xzcat"},
                                                 {"\x28\xB5\x2F\xFD", "zstd", "zstdcat"},
                                                 {"BZh9", "bzip2", "bzcat"}}) {
      if (pending_.starts_with(mark))
        fail(fmt::format("this is compressed by {}; unpack it, or pipe it through {}", format, unpacker));
    }
    if (pending_.starts_with("PK\x03\x04"))
      fail("this is a zip archive or a spreadsheet; unpack it, or save the sheet as CSV");
    if (pending_.starts_with(std::string_view("\xFF\xFE\0\0", 4))) fail("this is UTF-32; save it as UTF-8");
    const bool wide = (pending_.size() >= 2 && (pending_[0] == '\0') != (pending_[1] == '\0')) ||
                      pending_.starts_with("\xFF\xFE") || pending_.starts_with("\xFE\xFF");
    const bool big = wide && (pending_[0] == '\0' || pending_[0] == '\xFE');
    encoding_ = !wide ? Encoding::utf8 : big ? Encoding::utf16_big : Encoding::utf16_little;
  }
  for (const char byte : encoding_ == Encoding::utf8 ? std::exchange(pending_, {}) : take_utf16(last)) {
    if (std::exchange(after_return_, byte == '\r') && byte == '\n') continue;
    if (byte == '\0') fail("a zero byte: this is not a text file");
    if (byte == '\r' || byte == '\n') ++line_;
    text.push_back(byte == '\r' ? '\n' : byte);
  }
}

std::string Decoder::take_utf16(bool last) {
  if (last && pending_.size() % 2 != 0) fail("UTF-16 text that ends in the middle of a character");
  const int high = encoding_ == Encoding::utf16_big ? 0 : 1;
  std::u16string units;
  for (std::size_t i = 0; i + 1 < pending_.size(); i += 2) {
    units.push_back(static_cast<char16_t>(static_cast<unsigned char>(pending_[i + high]) << 8 |
                                          static_cast<unsigned char>(pending_[i + 1 - high])));
  }
  const bool half_a_pair = !units.empty() && (units.back() & 0xFC00) == 0xD800;
  if (half_a_pair && !last) units.pop_back();
  pending_.erase(0, 2 * units.size());
  try {
    return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    throw InputError(name_ + ": not valid UTF-16 text");
  }
}

void Decoder::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {}", name_, line_, cause));
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 8> blanks = {" ",    "\t",     "\n",     "\f",
                                                      "\x1A", "\u00A0", "\u200B", "\uFEFF"};
  const auto printable = [](char letter) { return letter > ' ' && letter <= '~'; };
  std::size_t before = 0;
  while (std::exchange(before, text.size()) != text.size() && !text.empty() &&
         !(printable(text.front()) && printable(text.back()))) {
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string for_terminal(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7F) text[i] = '?';
    // U+0080 to U+009F.
    if (byte == 0xC2 && (text[i + 1] & 0xE0) == 0x80) text.replace(i, 2, "?");
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

std::string replaced(std::string text, std::initializer_list<std::pair<const char*, const char*>> pairs) {
  for (const auto& [before, after] : pairs) boost::replace_all(text, before, after);
  return text;
}

}  // namespace histree
