#include "render/text/trace_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <sstream>

#include "render/strings.hpp"
#include "render/text/table.hpp"

namespace histree {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

constexpr std::size_t trace_width = 110;
/// Past this many lines for one time, the agents that do not fail are only counted.
constexpr std::size_t most_agent_lines = 40;

/// The names of what is shown of each agent.
std::vector<std::string> entry_names(const Timeline& timeline) {
  std::vector<std::string> names = {"state"};
  if (timeline.shows_messages) names.emplace_back("sends");
  if (timeline.shows_outputs) names.emplace_back("output");
  return names;
}

std::vector<std::string> entries_of(const Timeline& timeline, const Timeline::Cell& cell) {
  std::vector<std::string> entries = {cell.state};
  if (timeline.shows_messages) entries.push_back(cell.message.empty() ? "-" : cell.message);
  if (timeline.shows_outputs) entries.push_back(cell.output.empty() ? "-" : cell.output);
  if (cell.fails) entries.back() += " !";
  return entries;
}

/// What is said below the agents of one time.
std::vector<std::string> remarks_on(const Timeline::Moment& moment) {
  std::vector<std::string> remarks;
  if (moment.is_the_failure)
    remarks.push_back(moment.failure.empty() ? "FAILURE" : "FAILURE: " + moment.failure);
  if (!moment.is_the_failure && !moment.failure.empty()) remarks.push_back(moment.failure);
  if (!moment.cycle.empty()) remarks.push_back(moment.cycle);
  return remarks;
}

/// It explains only the marks that occur.
std::string table_legend(const Timeline& timeline) {
  bool silence = false;
  for (const Timeline::Moment& moment : timeline.moments) {
    for (const Timeline::Cell& cell : moment.agents)
      silence = silence || cell.message.empty() || (timeline.shows_outputs && cell.output.empty());
  }
  std::vector<std::string> sentences;
  if (!timeline.shows_messages) sentences.emplace_back("Each agent sends its state.");
  if (silence) sentences.emplace_back("A - is silence.");
  if (timeline.has_failing_agent) sentences.emplace_back("A ! marks an agent that is not right.");
  return fmt::format("{}", fmt::join(sentences, " "));
}

/// A heading, and some rows for each moment.
struct TraceGrid {
  TextRows head;
  std::vector<TextRows> blocks;

  /// All rows, in aligned columns.
  std::vector<std::string> lines() const {
    TextRows rows = head;
    for (const TextRows& block : blocks) rows.insert(rows.end(), block.begin(), block.end());
    std::vector<std::string> all;
    std::istringstream text(aligned(rows));
    for (std::string line; std::getline(text, line);) all.push_back(line);
    return all;
  }
};

TraceGrid agents_side_by_side(const Timeline& timeline) {
  TraceGrid grid{.head = {{"time", ""}, {"", ""}}};
  for (int p = 0; p < timeline.size(); ++p) {
    grid.head[0].push_back(fmt::format("agent {}", p));
    grid.head[1].push_back(timeline.role(p));
  }
  if (std::ranges::count(grid.head[1], "") == std::ssize(grid.head[1])) grid.head.pop_back();
  for (const Timeline::Moment& moment : timeline.moments) {
    TextRows& block = grid.blocks.emplace_back();
    for (const std::string& name : entry_names(timeline))
      block.push_back({block.empty() ? std::to_string(moment.time) : "", name});
    for (const Timeline::Cell& cell : moment.agents) {
      for (std::size_t i = 0; const std::string& entry : entries_of(timeline, cell))
        block[i++].push_back(entry);
    }
  }
  return grid;
}

/// A row for each set of agents that look alike. At the start, their roles tell them apart too.
TextRows alike_agents(const Timeline& timeline, const Timeline::Moment& moment) {
  const bool with_roles = &moment == timeline.moments.data();
  std::map<std::pair<std::string, std::vector<std::string>>, std::vector<int>> by_look;
  for (int p = 0; p < timeline.size(); ++p)
    by_look[{with_roles ? timeline.role(p) : "", entries_of(timeline, moment.agents[p])}].push_back(p);
  std::vector<std::vector<int>> sets;
  sets.reserve(by_look.size());
  for (const auto& look : by_look) sets.push_back(look.second);
  std::ranges::sort(sets);
  if (sets.size() > most_agent_lines)
    std::stable_partition(sets.begin(), sets.end(),
                          [&](const std::vector<int>& set) { return moment.agents[set[0]].fails; });
  TextRows rows;
  int unlisted = timeline.size();
  for (std::size_t i = 0; i < std::min(sets.size(), most_agent_lines); ++i) {
    const std::string role = with_roles ? timeline.role(sets[i][0]) : "";
    std::vector<std::string>& row = rows.emplace_back(entries_of(timeline, moment.agents[sets[i][0]]));
    row.insert(row.begin(), {i == 0 ? std::to_string(moment.time) : "",
                             abridged(numbers_text(sets[i]), 100) + (role.empty() ? "" : " (" + role + ")")});
    unlisted -= static_cast<int>(sets[i].size());
  }
  if (unlisted > 0) rows.push_back({"", fmt::format("{} more", unlisted)});
  return rows;
}

/// Narrows the widest columns until all fit, by breaking their texts into lines.
void wrap_columns(TraceGrid& grid) {
  std::vector<std::size_t> widths(grid.head[0].size());
  for (const TextRows& block : grid.blocks) {
    for (const auto& row : block) {
      for (std::size_t i = 0; i < row.size(); ++i)
        widths[i] = std::max({widths[i], row[i].size(), grid.head[0][i].size()});
    }
  }
  while (std::accumulate(widths.begin(), widths.end(), 2 * widths.size()) > trace_width)
    --*std::ranges::max_element(widths);
  for (TextRows& block : grid.blocks) {
    TextRows lines;
    for (const auto& row : block) {
      const std::size_t top = lines.size();
      for (std::size_t i = 0; i < row.size(); ++i) {
        for (std::size_t line = top; const std::string& part : wrapped(row[i], widths[i])) {
          if (line == lines.size()) lines.emplace_back(widths.size());
          lines[line++][i] = part;
        }
      }
    }
    block = std::move(lines);
  }
}

TraceGrid agents_one_below_another(const Timeline& timeline) {
  TraceGrid grid{.head = {entry_names(timeline)}};
  grid.head[0].insert(grid.head[0].begin(), {"time", "agents"});
  for (const Timeline::Moment& moment : timeline.moments)
    grid.blocks.push_back(alike_agents(timeline, moment));
  wrap_columns(grid);
  return grid;
}

std::string html_cell(const std::string& text, const std::string& style = "", int columns = 1) {
  return fmt::format(R"(<td{} style="text-align:left;vertical-align:top;{}">{}</td>)",
                     columns > 1 ? fmt::format(R"( colspan="{}")", columns) : "", style,
                     markup_escaped(text));
}

std::string moment_html(const Timeline& timeline, const Timeline::Moment& moment, const TextRows& block) {
  // The colours suit a dark theme too.
  const std::string faint = "opacity:.65;";
  const std::string failing = "background:#e5393540;";
  const auto line = [&](const std::string& text, const std::string& style) {
    return "<tr>" + html_cell("") + html_cell(text, style, timeline.size() + 1) + "</tr>";
  };
  std::string html = moment.gap.empty() ? "" : line("… " + moment.gap, "font-style:italic");
  if (moment.time > 0) html += line(timeline.step_text(moment), faint);
  for (std::size_t i = 0; i < block.size(); ++i) {
    html += "<tr>" + html_cell(block[i][0], "font-weight:bold") + html_cell(block[i][1], faint);
    for (int p = 0; p < timeline.size(); ++p) {
      const Timeline::Cell& cell = moment.agents[p];
      html += html_cell(block[i][p + 2],
                        (cell.blamed ? failing : "") + (i == 0 && cell.changed ? "font-weight:bold" : ""));
    }
    html += "</tr>";
  }
  for (const std::string& remark : remarks_on(moment))
    html += line(remark, moment.is_the_failure ? "font-weight:bold" : "font-style:italic");
  return html;
}

}  // namespace

Timeline::Room table_room(int n, int cells) {
  return {.times = static_cast<std::size_t>(std::max(12, cells / n)), .letters = 400};
}

std::string trace_table(const Timeline& timeline, const std::string& indent) {
  TraceGrid grid = agents_side_by_side(timeline);
  if (std::ranges::any_of(grid.lines(), [](const std::string& line) { return line.size() > trace_width; }))
    grid = agents_one_below_another(timeline);
  const std::vector<std::string> lines = grid.lines();
  auto next = lines.begin();
  std::string text;
  const auto copy = [&](const TextRows& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) text += indent + *next++ + '\n';
  };
  const auto say = [&](std::string mark, const std::string& words) {
    for (const std::string& line : wrapped(words, trace_width - 6))
      text += fmt::format("{}{:<6}{}\n", indent, std::exchange(mark, ""), line);
  };
  copy(grid.head);
  for (std::size_t i = 0; const Timeline::Moment& moment : timeline.moments) {
    say("...", moment.gap);
    if (moment.time > 0) say("|", timeline.step_text(moment));
    copy(grid.blocks[i++]);
    for (const std::string& remark : remarks_on(moment))
      say(remark.starts_with("FAILURE") ? "==>" : "-->", remark);
  }
  const std::string legend = table_legend(timeline);
  return legend.empty() ? text : text + indent + legend + '\n';
}

std::string trace_html(const Timeline& timeline) {
  const TraceGrid grid = agents_side_by_side(timeline);
  std::string html = "<table><thead>";
  for (const auto& row : grid.head) {
    html += "<tr>";
    for (const std::string& cell : row)
      html += R"(<th style="text-align:left">)" + markup_escaped(cell) + "</th>";
    html += "</tr>";
  }
  html += "</thead><tbody>";
  for (std::size_t i = 0; i < grid.blocks.size(); ++i)
    html += moment_html(timeline, timeline.moments[i], grid.blocks[i]);
  return html + "</tbody></table><p>" + table_legend(timeline) + "</p>";
}

}  // namespace histree
