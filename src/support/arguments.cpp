#include "support/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

#include "support/error.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

void declare(const Option& option, CLI::App& app) {
  const auto read = [&option](const CLI::results_t& given) {
    at_place(long_name(option), [&] { option.read(given.back()); });
    return true;
  };
  CLI::Option* added = app.add_option(option.name, read, option.help)->type_name(option.value)->take_last();
  if (option.value.empty()) added->expected(0)->disable_flag_override();
}

void run_parser(CLI::App& app, const std::string& synopsis, const std::vector<std::string>& words) {
  try {
    app.allow_extras()->parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    throw HelpWanted(app.get_formatter()->make_help(&app, synopsis, CLI::AppFormatMode::Normal));
  } catch (const CLI::CallForVersion& call) {
    throw HelpWanted(std::string(call.what()) + '\n');
  } catch (const CLI::Error& error) {
    throw InputError(error.what());
  }
}

[[noreturn]] void refuse_number(const std::string& text, const std::string& what, std::int64_t least,
                                std::int64_t most) {
  throw InputError(
      fmt::format("{}: expected a whole number from {} to {}, found '{:.40}'", what, least, most, text));
}

std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (std::tolower(letter) == std::tolower(b[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::int64_t parse_integer(const std::string& text, const std::string& what, std::int64_t least,
                           std::int64_t most) {
  std::int64_t number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || rest != text.data() + text.size() || number < least || number > most)
    refuse_number(text, what, least, most);
  return number;
}

// CLI11's own conversion would read 010 as eight.
template <class Number>
Number parse_whole(const std::string& text) {
  Number number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && rest == text.data() + text.size()) return number;
  throw InputError(fmt::format("expected a {}whole number, found '{:.40}'",
                               error == std::errc::result_out_of_range ? "smaller " : "", text));
}
template int parse_whole(const std::string&);
template std::int64_t parse_whole(const std::string&);

void require_range(std::optional<std::int64_t> number, const std::string& what, std::int64_t least,
                   std::int64_t most) {
  if (number && (*number < least || *number > most))
    refuse_number(std::to_string(*number), what, least, most);
}

std::string long_name(const Option& option) { return option.name.substr(option.name.find("--")); }

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Options all_but(Options options, const std::vector<std::string>& names) {
  std::erase_if(options, [&](const Option& option) { return std::ranges::count(names, option.name) > 0; });
  return options;
}

std::vector<std::string> parse_options(const Usage& usage, const Options& options,
                                       const std::vector<std::string>& words) {
  CLI::App app(usage.summary);
  app.set_help_flag(usage.summary.empty() ? "" : "-h,--help", "show this help");
  app.footer(fmt::format("Examples:\n  {}", fmt::join(usage.examples, "\n  ")));
  std::vector<std::string> known(usage.summary.empty() ? 0 : 1, "--help");
  for (const Option& option : options) {
    declare(option, app);
    known.push_back(long_name(option));
  }
  run_parser(app, "histree " + usage.name + (usage.operands.empty() ? "" : " ") + usage.operands, words);
  std::vector<std::string> operands;
  bool options_ended = false;
  for (const std::string& word : app.remaining()) {
    if (!options_ended && word == "--") {
      options_ended = true;
    } else if (!options_ended && word.starts_with('-') && word != "-") {
      throw InputError(fmt::format("{} has no option {}{}", usage.name, word, suggestion(word, known)));
    } else if (usage.operands.empty()) {
      throw InputError(fmt::format("{} takes no operand, found '{}'", usage.name, word));
    } else {
      operands.push_back(word);
    }
  }
  return operands;
}

std::size_t parse_command(const std::vector<Usage>& commands, const std::string& word) {
  CLI::App app("Exact verification of history-tree algorithms for anonymous dynamic networks.");
  app.require_subcommand(0, 1)->set_version_flag("--version", "histree " + version());
  app.footer(
      "'histree COMMAND --help' gives options and examples.\n"
      "Exit codes: 0 all holds, 1 refuted, 2 bad usage or input, 3 inconclusive, 4 internal fault.");
  std::vector<std::string> names;
  for (const Usage& usage : commands)
    app.add_subcommand(names.emplace_back(usage.name), usage.summary)->group("Commands");
  run_parser(app, "histree", {word});
  if (!app.get_subcommands().empty()) return std::ranges::find(names, word) - names.begin();
  const std::string near = suggestion(word, names);
  throw InputError("no command is called '" + word + "'" + (near.empty() ? "; see 'histree --help'" : near));
}

std::vector<std::string> split_words(const std::string& line) {
  std::vector<std::string> words;
  bool inside = false;
  char quote = '\0';
  for (const char letter : line) {
    if (quote == '\0' && std::isspace(static_cast<unsigned char>(letter)) != 0) {
      inside = false;
      continue;
    }
    if (!std::exchange(inside, true)) words.emplace_back();
    if (letter == quote) {
      quote = '\0';
    } else if (quote == '\0' && (letter == '\'' || letter == '"')) {
      quote = letter;
    } else {
      words.back() += letter;
    }
  }
  if (quote != '\0') throw InputError(fmt::format("the quote {} is never closed", quote));
  return words;
}

std::string suggestion(const std::string& typed, const std::vector<std::string>& known) {
  if (known.empty() || typed.size() > 100) return "";
  const auto distance = [&](const std::string& name) {
    return std::pair(typed.size() > 3 && name.starts_with(typed) ? 1 : edit_distance(typed, name),
                     name.size());
  };
  const std::string nearest = std::ranges::min(known, {}, distance);
  return distance(nearest).first <= std::max<std::size_t>(2, typed.size() / 3)
             ? "; did you mean " + nearest + "?"
             : "";
}

}  // namespace histree
