// Texts made fit for a terminal, a page or a picture.
#pragma once

#include <string>
#include <vector>

namespace histree {

/// Valid UTF-8 without control characters.
std::string printable(const std::string& text);
/// For XML and HTML, in content and in attributes.
std::string markup_escaped(const std::string& text);
/// For LaTeX, with only commands that need no package and no font beyond Computer Modern.
std::string tex_escaped(const std::string& text);

/// At most so many letters. A longer text loses its middle.
std::string abridged(const std::string& text, std::size_t letters);
/// Breaks a text into lines of at most `width` bytes, at spaces where it can.
std::vector<std::string> wrapped(const std::string& text, std::size_t width);

/// "step 3", or "steps 3 to 5".
std::string steps_name(int first, int last);
/// Ascending numbers, as in "0, 1, 4..7".
std::string numbers_text(const std::vector<int>& numbers);

}  // namespace histree
