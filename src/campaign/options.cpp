#include "campaign/options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "support/decoder.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

std::pair<int, int> parse_sizes(const std::string& text) {
  const std::size_t dots = text.find("..");
  return {parse_whole(text.substr(0, dots)),
          parse_whole(dots == std::string::npos ? text : text.substr(dots + 2))};
}

void read_sizes(const std::string& text, Request& request) {
  std::size_t comma = text.find(',');
  request.sizes = parse_sizes(text.substr(0, comma));
  request.more_sizes.clear();
  while (comma != std::string::npos) {
    const std::size_t start = comma + 1;
    comma = text.find(',', start);
    request.more_sizes.push_back(parse_sizes(text.substr(start, comma - start)));
  }
}

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw InputError("expected I/K, such as 0/8, found '" + text + "'");
  return {parse_whole(text.substr(0, slash)), parse_whole(text.substr(slash + 1))};
}

std::map<std::string, int> parse_parameters(const std::string& text) {
  std::map<std::string, int> parameters;
  std::istringstream list(text);
  for (std::string item; std::getline(list, item, ',');) {
    const std::size_t sign = item.find('=');
    if (sign == std::string::npos)
      throw InputError("expected NAME=K for a parameter of the model, found '" + item + "'");
    parameters[item.substr(0, sign)] = parse_whole(item.substr(sign + 1));
  }
  return parameters;
}

void read_inputs(const std::string& text, ModelChanges& changes) {
  changes.distinct_inputs = text == "distinct";
  changes.inputs.reset();
  if (changes.distinct_inputs) return;
  try {
    changes.inputs = parse_whole(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; the inputs are a number of values, or 'distinct'", error.what()));
  }
}

double parse_seconds(const std::string& text) {
  const std::map<std::string, double> units = {{"", 1}, {"s", 1}, {"m", 60}, {"h", 3600}};
  double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const auto unit = units.find(rest);
  if (error != std::errc() || unit == units.end() || !(number > 0 && number * unit->second < 1e9))
    throw InputError(fmt::format("expected a positive time such as 90, 15m or 8h, found '{}'", text));
  return number * unit->second;
}

std::uint64_t parse_bytes(const std::string& text) {
  double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const std::string unit = lower_case(*rest == '\0' ? "m" : rest);
  const std::size_t power = std::string_view("kmgt").find(unit[0]);
  const bool known =
      power != std::string::npos && (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib");
  const double bytes = known ? number * static_cast<double>(std::uint64_t{1024} << (10 * power)) : 0;
  if (error != std::errc() || !(bytes >= 1 && bytes < 0x1p60))
    throw InputError(fmt::format("expected a size such as 500M or 4G, found '{:.40}'", text));
  return static_cast<std::uint64_t>(bytes);
}

}  // namespace

Options model_options(ModelChanges& changes) {
  return {
      {"--graphs", "KIND", "simple; multi:K for loops and multiplicities up to K; or multi",
       into(changes.graphs, Graphs::parse)},
      {"--directed", "", "one-way links; agents learn their outdegree after sending", into(changes.directed)},
      {"--awareness", "KIND", "none, late or early outdegree awareness; implies --directed",
       into(changes.awareness, parse_awareness)},
      {"--ports", "", "output port awareness; implies --directed", into(changes.ports)},
      {"--leaders", "L", "the number of leaders", into(changes.leaders)},
      {"--inputs", "K", "the number of input values, or distinct for 0 to n-1, each once",
       [&changes](const std::string& text) { read_inputs(text, changes); }},
      {"--tau", "T", "any T consecutive steps have a connected sum", into(changes.tau)},
      {"--diameter", "D", "the dynamic diameter is at most D", into(changes.diameter)},
      {"--disconnected", "", "static graphs need not be connected", into(changes.disconnected)},
      {"--shape", "KIND", "every step is one of: trees, paths, stars, cycles, degree:K", into(changes.shape)},
      {"--static", "", "one step, repeated forever", into(changes.is_static)},
      {"--interval", "T", "any T consecutive steps share a connected spanning subgraph",
       into(changes.interval)},
      {"--adversary", "NAME", "the steps, connected or not: rooted, nonsplit, or pairs for protocols",
       into(changes.adversary)},
      {"--inactive", "", "for protocols: agents without a link may be inactive", into(changes.inactive)},
      {"--delay", "K", "for protocols: a message may take up to K steps longer", into(changes.delay)},
      {"--delayed", "M", "how many messages of a run may be delayed; by default 1", into(changes.delayed)},
      {"--memoryless", "", "for protocols: states are erased between sending and receiving",
       into(changes.memoryless)},
      {"--fair", "", "for protocols: only globally fair runs count", into(changes.fair)},
      {"--rivals", "K", "for limits: rivals have up to n+K agents", into(changes.rivals)},
      {"--observer", "WHO", "for limits: any or leader", into(changes.observer, parse_observer)},
      {"--set", "NAME=K,...", "a claim's own parameters, as 'histree list CLAIM' shows them",
       into(changes.parameters, parse_parameters)}};
}

Options job_options(Request& request) {
  Settings& settings = request.settings;
  const auto audit = [&settings](bool wanted) {
    return [&settings, wanted](const std::string&) {
      if (settings.audit == !wanted) throw InputError("give --audit or --no-audit, not both");
      settings.audit = wanted;
    };
  };
  const Options question = {
      {"--n", "N|A..B", "the numbers of agents; also a list, such as 3,5..7",
       [&request](const std::string& text) { read_sizes(text, request); }},
      {"--bound", "FORMULA", "your own bound in n, l, tau and d, such as '2n-3'", into(request.bound)},
      {"--engine", "NAME", "search, smt or random; by default the best complete one", into(request.engine)}};
  const Options how = {
      {"--threads", "K", "by default, all processors", into(settings.threads)},
      {"--seed", "S", "for the random engine; by default 1", into(settings.seed, parse_whole<std::int64_t>)},
      {"--cases", "K", "how many cases the random engine tries",
       into(settings.cases, parse_whole<std::int64_t>)},
      {"--horizon", "T", "the last time that a bounded engine looks at", into(settings.horizon)},
      {"--audit", "", "test the algorithm's promises; the default for your own claims", audit(true)},
      {"--no-audit", "", "take the promises on trust", audit(false)},
      {"--export", "DIR", "write the solver's queries there as SMT-LIB", into(settings.export_folder)},
      {"--shard", "I/K", "do part I of K, from 0; join the reports with 'merge'",
       into(settings.shard, parse_shard)}};
  return question + model_options(request.model) + how;
}

Options limit_options(Limits& given) {
  return {{"--time-limit", "SECONDS", "for the whole command; also 15m or 8h",
           into(given.seconds, parse_seconds)},
          {"--memory-limit", "SIZE", "such as 500M or 4G; a check that passes it stops, and is inconclusive",
           into(given.bytes, parse_bytes)}};
}

Option same_rules_option(bool& same_rules) {
  return {"--same-rules", "", "vouch that your claim does just what it did when its work was saved",
          into(same_rules)};
}

}  // namespace histree
