#include "network/edge_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "network/limits.hpp"
#include "network/link_rows.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

std::optional<Integer> whole_number(std::string_view text) {
  const auto value = decimal(text);
  return value && denominator(*value) == 1 ? std::optional(numerator(*value)) : std::nullopt;
}

std::optional<Rational> bin_of(const EdgeLayout& layout) {
  if (!layout.bin) return {};
  auto bin = decimal(*layout.bin);
  if (bin && *bin > 0) return bin;
  throw InputError(fmt::format("--bin: expected a positive number, found '{:.40}'", *layout.bin));
}

class EdgeListReader {
 public:
  EdgeListReader(const Text& text, const EdgeLayout& layout)
      : file_(text.name),
        bin_(bin_of(layout)),
        rows_(text, layout.columns),
        times_(text.name, rows_.date_order()),
        network_{.directed = layout.directed} {}

  Network read() {
    while (rows_.next()) add_contact();
    if (contacts_.empty()) throw InputError(file_ + ": the edge list has no link");
    const std::vector<int> step = number_steps(times_.values());
    const std::vector<int> agent = number_agents();
    note_similar_names();
    for (const auto& [link, time] : contacts_)
      network_.steps[step[time]].push_back({agent[link.from], agent[link.to], link.multiplicity});
    join_repeats();
    return std::move(network_);
  }

 private:
  void say(const std::string& remark) const { print_note(file_ + ": " + remark); }

  int agent_called(const std::string& name) {
    const auto [entry, fresh] = names_.try_emplace(name, std::ssize(names_));
    if (fresh && names_.size() > limits::agents)
      rows_.fail(fmt::format("more than the limit of {} agents", limits::agents));
    return entry->second;
  }

  void add_contact() {
    Link link{agent_called(rows_.cell('u')), agent_called(rows_.cell('v'))};
    if (rows_.has('m')) {
      const auto copies = whole_number(rows_.cell('m'));
      if (!copies || *copies < 1 || *copies > limits::multiplicity) {
        rows_.fail(fmt::format("the multiplicity: expected a whole number from 1 to {}, found '{:.40}'",
                               limits::multiplicity, rows_.cell('m')));
      }
      link.multiplicity = static_cast<Count>(*copies);
    }
    contacts_.emplace_back(link, times_.add(rows_.has('t') ? rows_.cell('t') : "0", rows_.line()));
    if (!bin_ && times_.size() > limits::steps)
      rows_.fail(fmt::format("more than the limit of {} steps; --bin B joins times", limits::steps));
  }

  /// Whole numbers keep their order, and other names that of the file.
  std::vector<int> number_agents() {
    const bool numbers =
        std::ranges::all_of(names_, [](const auto& name) { return !!whole_number(name.first); });
    std::map<Integer, std::vector<std::string>> spellings;
    for (const auto& [name, met] : names_) spellings[numbers ? *whole_number(name) : met].push_back(name);
    std::vector<int> agent(names_.size());
    std::vector<std::string> table, joined;
    for (const auto& [rank, names] : spellings) {
      for (const std::string& name : names) agent[names_.at(name)] = static_cast<int>(table.size());
      table.push_back(fmt::format("{:.40} is {}", names[0], table.size()));
      if (names.size() > 1) joined.push_back(fmt::format("{}", fmt::join(names, " = ")));
    }
    network_.labels.resize(table.size());
    if (!joined.empty())
      say(fmt::format("names that are the same number are one agent: {}", fmt::join(joined, ", ")));
    if (!numbers || spellings.begin()->first != 0 || spellings.rbegin()->first + 1 != table.size())
      say(fmt::format("the agents are numbered from 0, also for --leader: {}", fmt::join(table, ", ")));
    return agent;
  }

  /// "Ann", "ANN", "Ann." and "Ann #late" stay apart, which may not be what the user meant.
  void note_similar_names() const {
    std::map<std::string, std::string> first_spelling;
    for (const auto& [name, met] : names_) {
      const std::string before_comment = name.substr(0, name.find(" #"));
      std::string stem = lower_case(names_.contains(before_comment) ? before_comment : name);
      std::erase_if(stem, [](char letter) { return letter == ' ' || letter == '\t'; });
      if (stem.ends_with('.')) stem.pop_back();
      const auto [other, fresh] = first_spelling.try_emplace(stem, name);
      if (fresh || (whole_number(name) && whole_number(other->second))) continue;
      return say(
          fmt::format("'{:.40}' and '{:.40}' are two agents, though they look alike", other->second, name));
    }
  }

  std::vector<int> number_steps(const std::vector<Rational>& times) {
    std::vector<Rational> sorted = times;
    std::ranges::sort(sorted);
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    const auto step_at = [&](const Rational& time) {
      if (!bin_) return Integer(std::ranges::lower_bound(sorted, time) - sorted.begin());
      const Rational bins = (time - sorted[0]) / *bin_;
      return numerator(bins) / denominator(bins);
    };
    if (step_at(sorted.back()) >= limits::steps) {
      throw InputError(
          fmt::format("{}: more than the limit of {} steps; take a larger --bin", file_, limits::steps));
    }
    network_.steps.resize(static_cast<int>(step_at(sorted.back())) + 1);
    const auto uneven = [&](const Rational& a, const Rational& b) { return b - a != sorted[1] - sorted[0]; };
    if (!bin_ && std::adjacent_find(sorted.begin(), sorted.end(), uneven) != sorted.end())
      say("the times are unevenly spaced, and each is one step; --bin B makes steps of equal length");
    std::vector<int> step(times.size());
    std::ranges::transform(times, step.begin(),
                           [&](const Rational& t) { return static_cast<int>(step_at(t)); });
    return step;
  }

  /// A contact that is logged twice, or from both ends, is one link.
  void join_repeats() {
    std::size_t links = 0;
    for (Step& step : network_.steps) {
      step = normalized(std::move(step), network_.directed);
      links += step.size();
      for (Link& link : step) {
        if (!rows_.has('m')) link.multiplicity = 1;
        if (link.multiplicity <= limits::multiplicity) continue;
        throw InputError(
            fmt::format("{}: the links from {} to {} add up past the limit of {} on a multiplicity", file_,
                        link.from, link.to, limits::multiplicity));
      }
    }
    if (links < contacts_.size() && !rows_.has('m'))
      say(fmt::format("{} row(s) repeat a link of their step, which counts once", contacts_.size() - links));
  }

  std::string file_;
  std::optional<Rational> bin_;
  LinkRows rows_;
  TimeColumn times_;
  Network network_;
  std::map<std::string, int> names_;  ///< numbered as they are met
  std::vector<std::pair<Link, int>> contacts_;
};

}  // namespace

bool resembles_edge_list(const Text& text) { return starts_like_link_rows(text.content); }

Network parse_edge_list(const Text& text, const EdgeLayout& layout) {
  return EdgeListReader(text, layout).read();
}

}  // namespace histree
