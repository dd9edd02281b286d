#include "render/text/markdown.hpp"

#include "render/strings.hpp"

namespace histree {

std::string markdown_text(const std::string& text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    if (std::string_view("\\`*_[]<>|&~#$").find(letter) != std::string::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace histree
