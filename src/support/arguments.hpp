#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace histree {

/// An option, bound to the field that it sets. Only arguments.cpp sees CLI11, which is slow to compile.
struct Option {
  std::string name;   ///< "--threads", or "-o,--output" with a short form
  std::string value;  ///< the value's name in the help; empty for a flag
  std::string help;
  std::function<void(const std::string&)> read;
};
using Options = std::vector<Option>;

/// Such as "--output".
std::string long_name(const Option& option);
Options operator+(Options first, const Options& second);
Options all_but(Options options, const std::vector<std::string>& names);

struct Usage {
  std::string name;
  std::string summary;   ///< without one there is no --help
  std::string operands;  ///< their name in the help, such as "FILE"; empty if there are none
  std::vector<std::string> examples;
};

/// Ends parsing at --help or --version, with the text to print.
struct HelpWanted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Sets the fields of the options among `words`, and gives the operands.
std::vector<std::string> parse_options(const Usage& usage, const Options& options,
                                       const std::vector<std::string>& words);
/// The index of the command that the first word of a command line names.
std::size_t parse_command(const std::vector<Usage>& commands, const std::string& word);

/// Splits at spaces outside quotes, as a shell would, but expands nothing.
std::vector<std::string> split_words(const std::string& line);

/// Reads a whole number in the range. `what` names it in the error.
std::int64_t parse_integer(const std::string& text, const std::string& what, std::int64_t least,
                           std::int64_t most);

/// Reads a whole number whose range is checked where it is used.
template <class Number = int>
Number parse_whole(const std::string& text);
/// Throws the error of parse_integer() if there is a number, and it is outside the range.
void require_range(std::optional<std::int64_t> number, const std::string& what, std::int64_t least,
                   std::int64_t most);

/// An Option::read that stores what `parse` makes of the text.
template <class Field, class Parse>
auto into(Field& field, Parse parse) {
  return [&field, parse](const std::string& text) { field = parse(text); };
}
/// The same for a flag, a text or a whole number.
template <class Field>
auto into(Field& field) {
  if constexpr (std::is_same_v<Field, bool>) {
    return into(field, [](const std::string&) { return true; });
  } else if constexpr (std::is_assignable_v<Field&, std::string>) {
    return into(field, std::identity());
  } else {
    return into(field, parse_whole<int>);
  }
}

/// "; did you mean X?" for the known name nearest to a mistyped one, or nothing if none is near.
std::string suggestion(const std::string& typed, const std::vector<std::string>& known);

}  // namespace histree
