#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>

#include "cli/common.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/json.hpp"

namespace histree {

Option ledger_option(std::optional<std::string>& folder) {
  return {"--ledger", "DIR", "the ledger; by default ./bounds, or else the program's own", into(folder)};
}

Option leader_option(std::vector<int>& leaders) {
  const auto read = [&leaders](const std::string& list) {
    std::istringstream words(list + ',');
    for (std::string word; std::getline(words, word, ',');)
      leaders.push_back(parse_whole(std::string(trimmed(word))));
  };
  return {"--leader", "P,...", "make these agents the only leaders; graph6 has none", read};
}

Options layout_options(EdgeLayout& layout) {
  return {
      {"--columns", "u,v,t", "of an edge list: the ends, time, multiplicity m, and _ for any other",
       into(layout.columns)},
      {"--bin", "B", "of an edge list: so many units of time, or seconds, make one step", into(layout.bin)},
      {"--directed", "", "of an edge list: links lead from u to v only", into(layout.directed)}};
}

Options selection_options(Selection& selection) {
  return Options{{"--witness", "K",
                  "of a report, take the K-th witness; by default the first counterexample, or the last",
                  into(selection.witness)},
                 {"--network", "K", "of a witness, take network 1 or 2 alone", into(selection.network)},
                 leader_option(selection.leaders)} +
         layout_options(selection.layout);
}

Exhibit load_exhibit(const Call& call, const Selection& selection) {
  if (call.operands.size() != 1)
    throw InputError("name one FILE: a network, a witness, a report or a family");
  return load_exhibit(call.operands[0], selection);
}

std::string Destination::format(const Call& call, const std::vector<std::string>& formats) const {
  const std::string path = output.value_or("-");
  const std::map<std::string, std::string> aliases = {
      {"graph6", "g6"}, {"sparse6", "s6"}, {"digraph6", "d6"}, {"simulator", "txt"}, {"tikz", "tex"},
      {"gv", "dot"},    {"htm", "html"},   {"coq", "v"},       {"latex", "tex"}};
  std::string format = lower_case(to.value_or(std::filesystem::path(path).extension()));
  if (format.starts_with('.')) format.erase(0, 1);
  if (aliases.contains(format)) format = aliases.at(format);
  if (format.empty() && (output == "-" || (formats.size() == 1 && path != "-"))) format = formats[0];
  if (std::ranges::count(formats, format) == 0) {
    throw InputError(fmt::format("{}name the output with -o OUT.{}{}",
                                 format.empty() ? "" : fmt::format("cannot write '{}'; ", format),
                                 fmt::join(formats, ", ."),
                                 formats.size() > 1 ? ", or its format with --to" : ""));
  }
  if (path == "-" && call.json && format != "json") {
    throw InputError("with --json, standard output holds JSON alone; name a file with -o");
  }
  std::error_code absent;
  for (const std::string& operand : call.operands) {
    if (path != "-" && std::filesystem::is_regular_file(path, absent) &&
        std::filesystem::equivalent(path, operand, absent)) {
      throw InputError(path + ": this is the input; name another output");
    }
  }
  return format;
}

void Destination::write(const std::string& content, const std::vector<std::string>& notes, bool json) const {
  const std::string path = output.value_or("-");
  if (path == "-") {
    output_stream() << content;
  } else {
    write_file(path, content);
  }
  if (json && path != "-") {
    output_stream() << pretty(
        {{"format", "histree-output"}, {"version", 1}, {"file", path}, {"notes", notes}});
  } else {
    for (const std::string& note : notes) print_note(note);
  }
}

}  // namespace histree
