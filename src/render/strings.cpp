#include "render/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <map>

#include "support/decoder.hpp"

namespace histree {

std::string printable(const std::string& text) {
  std::u32string letters = boost::locale::conv::utf_to_utf<char32_t>(text);
  const auto control = [](char32_t c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF;
  };
  std::ranges::replace_if(letters, control, U' ');
  return boost::locale::conv::utf_to_utf<char>(letters);
}

std::string markup_escaped(const std::string& text) {
  return replaced(printable(text),
                  {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

std::string tex_escaped(const std::string& text) {
  static const std::map<char32_t, const char*> commands = {{'\\', R"($\backslash$)"},
                                                           {'{', R"($\{$)"},
                                                           {'}', R"($\}$)"},
                                                           {'$', R"({\char36})"},
                                                           {'&', R"(\&)"},
                                                           {'#', R"(\#)"},
                                                           {'%', R"(\%)"},
                                                           {'_', R"(\_)"},
                                                           {'^', R"(\^{})"},
                                                           {'~', R"(\~{})"},
                                                           {'<', "$<$"},
                                                           {'>', "$>$"},
                                                           {'|', "$|$"},
                                                           {'"', "''"},
                                                           {'`', "{`}"},
                                                           {U'−', "$-$"},
                                                           {U'–', "--"},
                                                           {U'…', R"(\dots{})"},
                                                           {U'×', R"($\times$)"},
                                                           {U'·', R"($\cdot$)"},
                                                           {U'≤', R"($\le$)"},
                                                           {U'≥', R"($\ge$)"},
                                                           {U'τ', R"($\tau$)"},
                                                           {U'ℓ', R"($\ell$)"},
                                                           {U'²', "$^2$"},
                                                           {U'³', "$^3$"}};
  std::string escaped;
  for (const char32_t letter : boost::locale::conv::utf_to_utf<char32_t>(printable(text))) {
    const auto command = commands.find(letter);
    escaped += command != commands.end() ? command->second
                                         : std::string(1, letter > '~' ? '?' : static_cast<char>(letter));
  }
  return escaped;
}

std::string abridged(const std::string& text, std::size_t letters) {
  std::u32string whole = boost::locale::conv::utf_to_utf<char32_t>(text);
  if (whole.size() <= letters) return text;
  return boost::locale::conv::utf_to_utf<char>(
      whole.replace(2 * letters / 3, whole.size() - letters + 1, U"…"));
}

std::vector<std::string> wrapped(const std::string& text, std::size_t width) {
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start + width >= text.size() ? text.size() : text.rfind(' ', start + width);
    if (end == std::string::npos || end <= start) end = start + width;
    while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;
    lines.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(' ', end);
  }
  return lines;
}

std::string steps_name(int first, int last) {
  return first < last ? fmt::format("steps {} to {}", first, last) : fmt::format("step {}", first);
}

std::string numbers_text(const std::vector<int>& numbers) {
  std::vector<std::string> parts;
  for (std::size_t first = 0; first < numbers.size(); ++first) {
    std::size_t last = first;
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    parts.push_back(std::to_string(numbers[first]));
    if (last < first + 2) continue;
    parts.back() += fmt::format("..{}", numbers[last]);
    first = last;
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace histree
