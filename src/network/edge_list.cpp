#include "network/edge_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "network/limits.hpp"
#include "support/rows.hpp"

namespace histree {
namespace {

constexpr int most_titles = 5;

/// A letter for each column: u and v for a link's ends, t for its time, m for its multiplicity, - for others.
using Columns = std::string;

char column_called(std::string_view heading) {
  std::string name = lower_case(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(name, [](unsigned char letter) { return std::isalnum(letter) == 0; });
  if (name.size() > 3 && name.ends_with("id")) name.resize(name.size() - 2);
  for (const std::string_view names :
       {" u i source src from sender node1 id1 agent1 fromnode ",
        " v j target dst dest destination to receiver node2 id2 agent2 tonode ",
        " t time timestamp ts date datetime step round snapshot ", " m multiplicity "}) {
    if (names.find(' ' + name + ' ') != names.npos) return names[1];
  }
  return '-';
}

Columns columns_of(const Row& headings) {
  Columns columns;
  for (const std::string& heading : headings) columns += column_called(heading);
  return columns;
}

bool has(const Columns& columns, char column) { return columns.find(column) != columns.npos; }
bool names_ends(const Columns& columns) { return has(columns, 'u') && has(columns, 'v'); }
bool repeats(const Columns& columns) {
  return std::ranges::any_of(columns, [&](char c) { return c != '-' && std::ranges::count(columns, c) > 1; });
}

bool is_stamp(const std::string& cell) { return time_stamp(cell).has_value(); }
bool is_header(const Row& row) { return names_ends(columns_of(row)) && std::ranges::none_of(row, is_stamp); }

Columns given_columns(const std::string& list) {
  Row names;
  std::istringstream words(replaced(list, {{",", " "}}));
  for (std::string word; words >> word;) names.push_back(word);
  Columns columns = columns_of(names);
  const auto skipped = std::ranges::count(names, "-") + std::ranges::count(names, "_");
  if (!names_ends(columns) || repeats(columns) || std::ranges::count(columns, '-') != skipped) {
    throw InputError(
        fmt::format("--columns: expected u and v, and at will t, m and a _ for each other column, as in "
                    "t,u,v; found '{:.40}'",
                    list));
  }
  return columns;
}

std::optional<Integer> whole_number(std::string_view text) {
  const auto value = decimal(text);
  return value && denominator(*value) == 1 ? std::optional(numerator(*value)) : std::nullopt;
}

/// A row that starts with a spreadsheet's error would pass for a comment.
void refuse_failed_cells(const Text& text) {
  for (const std::string error : {"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"}) {
    const std::size_t at = text.content.starts_with(error) ? 0 : text.content.find('\n' + error);
    if (at == std::string::npos) continue;
    const auto line = 1 + std::ranges::count(std::string_view(text.content).substr(0, at + 1), '\n');
    throw InputError(fmt::format("{}:{}: the cell holds a spreadsheet's error, {}", text.name, line, error));
  }
}

class EdgeListReader {
 public:
  EdgeListReader(const Text& text, const EdgeLayout& layout)
      : rows_(text), network_{.directed = layout.directed} {
    if (layout.columns) columns_ = given_columns(*layout.columns);
    if (layout.bin) bin_ = decimal(*layout.bin).value_or(0);
    if (bin_ && *bin_ <= 0)
      throw InputError(fmt::format("--bin: expected a positive number, found '{:.40}'", *layout.bin));
  }

  Network read() {
    for (auto row = first_link(); row; row = rows_.next()) add(*row);
    if (contacts_.empty()) throw InputError(rows_.lines().name() + ": the edge list has no link");
    if (width_ > columns_.size() || has(columns_, '-'))
      say(fmt::format("the columns are read as {}, and the others left out", fmt::join(columns_, ",")));
    const std::vector<int> agent = number_agents();
    const std::vector<int> step = number_steps();
    for (const auto& [link, time] : contacts_)
      network_.steps[step[time]].push_back({agent[link.from], agent[link.to], link.multiplicity});
    join_repeats();
    return std::move(network_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { rows_.lines().fail(cause); }
  void say(const std::string& remark) const { print_note(rows_.lines().name() + ": " + remark); }

  /// Passes the titles and the header, and settles the columns.
  std::optional<Row> first_link() {
    std::vector<std::string> titles;
    auto row = rows_.next();
    for (; row && titles.size() < most_titles && !is_header(*row) && !is_link(*row); row = rows_.next())
      titles.push_back(rows_.lines().place());
    const bool header = row && is_header(*row);
    if (columns_.empty() && header) take_header(columns_of(*row));
    if (columns_.empty() && row && is_link(*row)) columns_ = "uv";
    if (columns_.empty()) {
      throw InputError(
          rows_.lines().name() +
          ": this looks like an edge list, and no header such as 'source,target,time' says what its "
          "columns are. Name them, as in --columns u,v,t or --columns t,u,v");
    }
    for (const std::string& place : titles) note_title(place);
    if (row) width_ = row->size();
    return header ? rows_.next() : row;
  }

  /// A row that starts with a number is no title, so a slip in the first link is an error.
  bool is_link(const Row& row) const {
    if (columns_.empty()) return row.size() == 2 && is_stamp(row[0]) && is_stamp(row[1]);
    const std::size_t time = columns_.find('t');
    if (time == Columns::npos && row.size() >= columns_.size()) return true;
    return is_stamp(row[0]) || (time < row.size() && is_stamp(row[time]));
  }

  void take_header(const Columns& named) {
    if (repeats(named)) fail("two columns seem to hold the same thing. Choose, as in --columns u,v,t,_");
    if (!has(named, 't') && has(named, '-'))
      fail("no column is called time. Name it, as in --columns u,v,t, or read one step with --columns u,v");
    columns_ = named;
  }

  const std::string& cell(const Row& row, char column) const {
    const std::size_t at = columns_.find(column);
    if (at >= row.size() || row[at].empty())
      fail(fmt::format("column {}, which is {}, is empty", at + 1, column));
    return row[at];
  }

  int agent_called(const std::string& name) {
    const auto [entry, fresh] = names_.try_emplace(name, std::ssize(names_));
    if (fresh && names_.size() > limits::agents)
      fail(fmt::format("more than the limit of {} agents", limits::agents));
    return entry->second;
  }

  int time_called(const std::string& text) {
    const auto [entry, fresh] = stamps_.try_emplace(text, std::ssize(times_));
    if (!fresh) return entry->second;
    const auto time = time_stamp(text);
    if (!time)
      fail(fmt::format("the time: expected a number, or a date such as 2024-03-01 12:00, found '{:.40}'",
                       text));
    times_.push_back(*time);
    if (!bin_ && times_.size() > limits::steps)
      fail(fmt::format("more than the limit of {} steps; --bin B joins times", limits::steps));
    return entry->second;
  }

  void add(const Row& row) {
    if (row.size() > std::max(width_, columns_.size()) || (!rows_.delimited() && row.size() != width_)) {
      fail(
          fmt::format("{} columns after {}; a name with a separator in it needs quotes", row.size(), width_));
    }
    Link link{agent_called(cell(row, 'u')), agent_called(cell(row, 'v'))};
    if (has(columns_, 'm')) {
      const auto copies = whole_number(cell(row, 'm'));
      if (!copies || *copies < 1 || *copies > limits::multiplicity) {
        fail(fmt::format("the multiplicity: expected a whole number from 1 to {}, found '{:.40}'",
                         limits::multiplicity, cell(row, 'm')));
      }
      link.multiplicity = static_cast<Count>(*copies);
    }
    contacts_.emplace_back(link, time_called(has(columns_, 't') ? cell(row, 't') : "0"));
  }

  /// Whole numbers keep their order, and other names that of the file.
  std::vector<int> number_agents() {
    const bool numbers =
        std::ranges::all_of(names_, [](const auto& name) { return !!whole_number(name.first); });
    std::map<Integer, std::vector<std::string>> spellings;
    for (const auto& [name, met] : names_) spellings[numbers ? *whole_number(name) : met].push_back(name);
    std::vector<int> agent(names_.size());
    std::vector<std::string> table;
    for (const auto& [rank, names] : spellings) {
      for (const std::string& name : names) agent[names_.at(name)] = static_cast<int>(table.size());
      table.push_back(fmt::format("{:.40} is {}", names[0], table.size()));
    }
    network_.labels.resize(table.size());
    if (!numbers || spellings.begin()->first != 0 || spellings.rbegin()->first + 1 != table.size())
      say(fmt::format("the agents are numbered from 0, also for --leader: {}", fmt::join(table, ", ")));
    return agent;
  }

  std::vector<int> number_steps() {
    std::vector<Rational> sorted = times_;
    std::ranges::sort(sorted);
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    const auto step_at = [&](const Rational& time) {
      if (!bin_) return Integer(std::ranges::lower_bound(sorted, time) - sorted.begin());
      const Rational bins = (time - sorted[0]) / *bin_;
      return numerator(bins) / denominator(bins);
    };
    if (step_at(sorted.back()) >= limits::steps) {
      throw InputError(fmt::format("{}: more than the limit of {} steps; take a larger --bin",
                                   rows_.lines().name(), limits::steps));
    }
    network_.steps.resize(static_cast<int>(step_at(sorted.back())) + 1);
    const auto uneven = [&](const Rational& a, const Rational& b) { return b - a != sorted[1] - sorted[0]; };
    if (!bin_ && std::adjacent_find(sorted.begin(), sorted.end(), uneven) != sorted.end())
      say("the times are unevenly spaced, and each is one step; --bin B makes steps of equal length");
    std::vector<int> step(times_.size());
    std::ranges::transform(times_, step.begin(),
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
        if (!has(columns_, 'm')) link.multiplicity = 1;
        if (link.multiplicity <= limits::multiplicity) continue;
        throw InputError(
            fmt::format("{}: the links from {} to {} add up past the limit of {} on a multiplicity",
                        rows_.lines().name(), link.from, link.to, limits::multiplicity));
      }
    }
    if (links < contacts_.size() && !has(columns_, 'm'))
      say(fmt::format("{} row(s) repeat a link of their step, which counts once", contacts_.size() - links));
  }

  Rows rows_;
  Network network_;
  Columns columns_;
  std::optional<Rational> bin_;
  std::size_t width_ = 0;
  // Agents and times have numbers in the order in which they are met.
  std::map<std::string, int> names_, stamps_;
  std::vector<Rational> times_;
  std::vector<std::pair<Link, int>> contacts_;
};

}  // namespace

bool resembles_edge_list(const Text& text) {
  Rows rows({text.name, text.content.substr(0, text.content.find('\n', 1 << 16))});
  bool resembles = false;
  for (int i = 0; i <= most_titles; ++i) {
    const auto row = rows.next();
    if (!row) break;
    // Letters, blanks and bars alone may be graph6.
    resembles = row->size() >= 2 && !row->front().empty() && !row->front().starts_with(">>") &&
                rows.lines().whole().find_first_of("0123456789,;\t") != std::string_view::npos;
    if (is_header(*row)) return true;
  }
  return resembles;
}

Network parse_edge_list(const Text& text, const EdgeLayout& layout) {
  refuse_failed_cells(text);
  return EdgeListReader(text, layout).read();
}

}  // namespace histree
