#include "network/simulator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <numbers>

#include "network/limits.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"
#include "support/lines.hpp"

namespace histree {
namespace {

/// A line as its leading word and the rest.
struct Statement {
  std::string word;
  std::string_view rest;

  explicit Statement(std::string_view line) {
    const auto letter = [](unsigned char byte) { return std::isalpha(byte) != 0; };
    word = lower_case({line.begin(), std::ranges::find_if_not(line, letter)});
    rest = trimmed(line.substr(word.size()));
  }
  std::string near_keyword() const { return suggestion(word, {"entity", "round", "inter"}); }
};

class SimulatorReader {
 public:
  explicit SimulatorReader(Text text) : lines_(std::move(text)) {}

  Network read() {
    auto line = lines_.next();
    if (line && !resembles_simulator_line(*line)) {
      note_title(lines_.place());
      line = lines_.next();
    }
    for (; line; line = lines_.next()) {
      const Statement statement(*line);
      if (statement.word == "entity") {
        add_agent(values(statement, 3, "entity (INPUT, X, Y)"));
      } else if (statement.word == "round") {
        add_step(values(statement, 1, "round K"));
      } else if (statement.word == "inter") {
        add_link(values(statement, 3, "inter (FROM, TO, MULTIPLICITY)"));
      } else {
        lines_.fail(fmt::format("expected entity, round or inter, found '{}'{}", line->substr(0, 40),
                                statement.near_keyword()));
      }
    }
    if (network_.labels.empty()) throw InputError(lines_.name() + ": no entity line, so no agent");
    if (!std::ranges::is_partitioned(network_.labels, &Label::leader)) {
      print_note(lines_.name() +
                 ": the agents are numbered as listed. The simulator would move the leaders to the "
                 "front before it reads the links, and so load another network");
    }
    return as_undirected(network_).value_or(network_);
  }

 private:
  using Values = std::vector<std::string_view>;

  Values values(const Statement& statement, std::size_t count, const char* form) const {
    std::string_view rest = statement.rest;
    const bool enclosed = rest.starts_with('(') && rest.ends_with(')');
    if (enclosed) rest = rest.substr(1, rest.size() - 2);
    if ((count > 1 && !enclosed) || std::ranges::count(rest, ',') + 1 != static_cast<int>(count)) {
      lines_.fail(
          fmt::format("expected {}, found '{} {}'", form, statement.word, statement.rest.substr(0, 60)));
    }
    Values found;
    while (found.size() < count) {
      found.push_back(trimmed(rest.substr(0, rest.find(','))));
      rest.remove_prefix(rest.find(',') + 1);
    }
    return found;
  }

  double number(std::string_view text, const char* what) const {
    const std::string_view digits = text.substr(text.starts_with('+') ? 1 : 0);
    double value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    if (error != std::errc() || end != digits.end() || !std::isfinite(value)) {
      lines_.fail(fmt::format("{}: expected a number, found '{}'", what, text.substr(0, 40)));
    }
    return value;
  }

  std::int64_t whole(std::string_view text, const char* what, std::int64_t least, std::int64_t most) const {
    const double value = number(text, what);
    if (value != std::floor(value) || value < least || value > most) {
      lines_.fail(fmt::format("{}: expected a whole number from {} to {}, found '{}'", what, least, most,
                              text.substr(0, 40)));
    }
    return static_cast<std::int64_t>(value);
  }

  void add_agent(const Values& values) {
    if (network_.size() == limits::agents)
      lines_.fail(fmt::format("more than the limit of {} agents", limits::agents));
    const Input input = whole(values[0], "the input", -limits::input, limits::input);
    number(values[1], "X");
    number(values[2], "Y");
    network_.labels.push_back({input == 0, input});
  }

  // A gap or a repeat in the numbers is the only sign of a lost line, which would join two steps.
  void add_step(const Values& values) {
    const std::int64_t listed = std::ssize(network_.steps);
    if (listed == limits::steps) lines_.fail(fmt::format("more than the limit of {} steps", limits::steps));
    const std::int64_t round = whole(values[0], "the round", 0, limits::steps);
    if (listed == 0 && round == 0) first_round_ = 0;
    if (round != first_round_ + listed) {
      lines_.fail(fmt::format("expected round {}, found round {}", first_round_ + listed, round));
    }
    network_.steps.emplace_back();
    sent_.clear();
  }

  void add_link(const Values& values) {
    if (network_.labels.empty()) lines_.fail("a link before the first entity line");
    if (network_.steps.empty()) lines_.fail("a link before the first round line");
    const Link link{static_cast<int>(whole(values[0], "the sender", 0, network_.size() - 1)),
                    static_cast<int>(whole(values[1], "the receiver", 0, network_.size() - 1)),
                    whole(values[2], "the multiplicity", 1, limits::multiplicity)};
    if ((sent_[{link.from, link.to}] += link.multiplicity) > limits::multiplicity) {
      lines_.fail(fmt::format("the links from {} to {} add up past the limit of {} on a multiplicity",
                              link.from, link.to, limits::multiplicity));
    }
    network_.steps.back().push_back(link);
  }

  Lines lines_;
  Network network_{.directed = true};
  int first_round_ = 1;
  std::map<std::pair<int, int>, Count> sent_;
};

}  // namespace

bool resembles_simulator_line(std::string_view line) {
  const Statement statement(line);
  if (statement.word == "entity" && statement.rest.starts_with('(')) return true;
  const auto letters =
      std::ranges::count_if(statement.rest, [](unsigned char byte) { return std::isalpha(byte) != 0; });
  if (!statement.near_keyword().empty() && letters <= 2) return true;
  // With any word before it, a list of three numbers is no title.
  const std::string_view tail = line.substr(line.find_last_not_of("0123456789+-.,;()[] \t") + 1);
  return std::ranges::count(tail, ',') >= 2;
}

Network parse_simulator(Text text) { return SimulatorReader(std::move(text)).read(); }

std::vector<int> simulator_numbers(const std::vector<Network>& networks) {
  int leaders = 0;
  int others = 0;
  for (const Network& network : networks) others += network.leaders();
  std::vector<int> number;
  for (const Network& network : networks) {
    for (const Label& label : network.labels) number.push_back(label.leader ? leaders++ : others++);
  }
  return number;
}

std::string simulator_text(const std::vector<Network>& networks, int steps) {
  const std::vector<int> number = simulator_numbers(networks);
  std::vector<std::string> entities(number.size());
  const double width = 2.0 / static_cast<double>(networks.size());
  double centre = width / 2 - 1;
  for (int agent = 0; const Network& network : networks) {
    for (int p = 0; p < network.size(); ++p) {
      const double angle = 2 * std::numbers::pi * p / network.size();
      entities[number[agent++]] =
          fmt::format("entity ({}, {:.6f}, {:.6f})\n", network.labels[p].input,
                      centre + 0.375 * width * std::sin(angle), -0.375 * width * std::cos(angle));
    }
    centre += width;
  }
  std::string text = fmt::format("{}", fmt::join(entities, ""));
  for (int t = 1; t <= steps; ++t) {
    text += fmt::format("\nround {}\n", t);
    int offset = 0;
    for (const Network& network : networks) {
      for (const auto& [from, to, multiplicity] : arcs(network.step(t), network.directed)) {
        text += fmt::format("inter ({}, {}, {})\n", number[offset + from], number[offset + to], multiplicity);
      }
      offset += network.size();
    }
    if (text.size() > largest_text) {
      throw InputError(fmt::format("the file would be larger than the limit of {} MiB", largest_text >> 20));
    }
  }
  return text;
}

std::optional<Network> as_undirected(Network network) {
  if (!network.directed) return network;
  for (Step& step : network.steps) {
    const Step sent = normalized(step, true);
    step = sent;
    std::erase_if(step, [](const Link& link) { return link.from > link.to; });
    if (normalized(arcs(step, false), true) != sent) return {};
  }
  network.directed = false;
  return network;
}

}  // namespace histree
