// The manual's table of open problems is the one source; this reads just the Markdown that it uses.
#include <fmt/format.h>

#include <sstream>

#include "render/page/page.hpp"
#include "render/scene.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

std::vector<std::string> table_cells(std::string_view row) {
  std::vector<std::string> cells(1);
  for (std::size_t i = 1; i < row.size(); ++i) {
    if (row[i] == '|') {
      cells.back() = trimmed(cells.back());
      cells.emplace_back();
    } else {
      cells.back() += row.substr(i).starts_with("\\|") ? row[++i] : row[i];
    }
  }
  cells.pop_back();
  return cells;
}

std::string code_html(const std::string& code, const std::set<std::string>& claims) {
  std::istringstream words(code);
  std::string html;
  for (std::string word; words >> word;) {
    html += fmt::format(fmt::runtime(claims.contains(word) ? R"({0}<a href="#claim-{1}">{1}</a>)" : "{0}{1}"),
                        html.empty() ? "" : " ", markup_escaped(word));
  }
  return "<code>" + html + "</code>";
}

/// Links keep their text alone: the manual is not beside the page.
std::string inline_html(std::string_view text, const std::set<std::string>& claims) {
  const std::size_t start = text.find_first_of("`*[<");
  if (start == text.npos) return markup_escaped(std::string(text));
  const std::string before = markup_escaped(std::string(text.substr(0, start)));
  text.remove_prefix(start);
  if (text.starts_with("<br>")) return before + "<br>" + inline_html(text.substr(4), claims);
  const std::string_view mark = text.substr(0, text.starts_with("**") ? 2 : 1);
  const std::size_t end = mark == "<" ? text.npos : text.find(mark == "[" ? "](" : mark, mark.size());
  if (end == text.npos)
    return before + markup_escaped(std::string(mark)) + inline_html(text.substr(mark.size()), claims);
  const std::string_view inside = text.substr(mark.size(), end - mark.size());
  const std::size_t rest =
      mark == "[" ? std::min(text.find(')', end), text.size() - 1) + 1 : end + mark.size();
  const std::string html =
      mark == "`"   ? code_html(std::string(inside), claims)
      : mark == "[" ? inline_html(inside, claims)
                    : fmt::format("<{0}>{1}</{0}>", mark == "*" ? 'i' : 'b', inline_html(inside, claims));
  return before + html + inline_html(text.substr(rest), claims);
}

}  // namespace

std::string problems_html(std::string_view markdown, const std::set<std::string>& claims) {
  std::istringstream lines{std::string(markdown)};
  std::vector<std::string> headings;
  std::string html;
  int next = 1;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('|')) {
      if (next > 1) break;
      headings.clear();
      continue;
    }
    const std::vector<std::string> cells = table_cells(line);
    if (headings.empty()) headings = cells;
    if (cells.size() < 2 || cells[0] != std::to_string(next)) continue;
    html +=
        fmt::format(R"(<article class="problem" id="problem-{0}"><h3>Open Problem {0}</h3><p>{1}</p><dl>)",
                    next++, inline_html(cells[1], claims));
    for (std::size_t i = 2; i < std::min(cells.size(), headings.size()); ++i) {
      if (!cells[i].empty())
        html += fmt::format("<dt>{}</dt><dd>{}</dd>", inline_html(headings[i], claims),
                            inline_html(cells[i], claims));
    }
    html += "</dl></article>\n";
  }
  return html;
}

}  // namespace histree
