#include "network/link_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "support/lines.hpp"

namespace histree {
namespace {

constexpr std::size_t most_titles = 5;

/// A letter for each column, as in LinkRows.
using Columns = std::string;

char column_called(std::string_view heading) {
  std::string name = lower_case(heading.substr(0, heading.find_first_of("([#")));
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

Columns columns_of(const Cells& headings) {
  Columns columns;
  for (const std::string& heading : headings) columns += column_called(heading);
  return columns;
}

bool includes(const Columns& columns, char column) { return columns.find(column) != columns.npos; }
bool names_ends(const Columns& columns) { return includes(columns, 'u') && includes(columns, 'v'); }
bool repeats(const Columns& columns) {
  return std::ranges::any_of(columns, [&](char c) { return c != '-' && std::ranges::count(columns, c) > 1; });
}

bool is_header(const Cells& cells) {
  return names_ends(columns_of(cells)) && std::ranges::none_of(cells, is_time);
}

/// As in "time,a,b".
bool names_only_the_time(const Cells& cells) {
  return std::ranges::is_permutation(columns_of(cells), Columns("t--")) &&
         std::ranges::none_of(cells, is_time);
}

bool is_failed_cell(std::string_view cell) {
  return cell == "#REF!" || cell == "#N/A" || cell == "#VALUE!" || cell == "#NAME?" || cell == "#DIV/0!" ||
         cell == "#NUM!";
}

/// Drops a comment such as "#first" that follows the cells that a row needs.
void drop_comment(Cells& cells, std::size_t needed) {
  if (cells.size() <= needed) return;
  const auto starts_comment = [](const std::string& cell) { return cell.starts_with('#'); };
  cells.erase(std::find_if(cells.begin() + needed, cells.end(), starts_comment), cells.end());
}

std::optional<Row> next_plain_row(Rows& rows) {
  auto row = rows.next();
  while (row && !row->mark.empty()) row = rows.next();
  return row;
}

/// The rows among which the titles end.
std::vector<Row> top_rows(Rows rows) {
  std::vector<Row> top;
  while (top.size() <= most_titles) {
    auto row = next_plain_row(rows);
    if (!row) break;
    if (!rows.delimited() && is_header(row->cells)) drop_comment(row->cells, 2);
    top.push_back(std::move(*row));
  }
  return top;
}

/// A header that is written as a comment, as numpy and SNAP do, with its own separator. Prose may hold the
/// words "from" and "to" as well, so it has to be as wide as the rows.
std::optional<Row> commented_header(Rows rows, const std::vector<Row>& top) {
  std::optional<Row> header;
  while (auto row = rows.next()) {
    if (top.empty() || row->line > top.back().line) break;
    if (row->mark.empty()) continue;
    std::string_view text = row->text;
    text.remove_prefix(std::min(text.size(), text.find_first_not_of("#%/")));
    // As in "# columns: u v t".
    if (const std::size_t colon = text.find(": "); colon != text.npos) text.remove_prefix(colon + 1);
    const auto headings = Rows(text).next();
    if (!headings || !is_header(headings->cells)) continue;
    const auto as_wide = [&](const Row& below) {
      return below.line > row->line && below.cells.size() == headings->cells.size();
    };
    const auto is_data = [&](const Row& above) {
      return above.line < row->line && above.cells.size() > 1 && std::ranges::all_of(above.cells, is_time);
    };
    if (std::ranges::none_of(top, as_wide) || std::ranges::any_of(top, is_data)) continue;
    row->cells = headings->cells;
    header = std::move(row);
  }
  return header;
}

}  // namespace

bool starts_like_link_rows(std::string_view text) {
  const Rows rows(text.substr(0, text.find('\n', 1 << 16)));
  const std::vector<Row> top = top_rows(rows);
  if (top.empty()) return false;
  if (std::ranges::any_of(top, is_header, &Row::cells) || commented_header(rows, top)) return true;
  // Letters, blanks and bars alone may be graph6.
  const Row& last = top.back();
  return last.cells.size() >= 2 && !last.cells[0].empty() && !last.cells[0].starts_with(">>") &&
         last.text.find_first_of("0123456789,;\t") != std::string_view::npos;
}

LinkRows::LinkRows(const Text& text, const std::optional<std::string>& columns)
    : text_(text), rows_(text.content) {
  if (columns) take_given_columns(*columns);
  find_first_link();
}

void LinkRows::take_given_columns(const std::string& list) {
  Cells names;
  std::istringstream words(replaced(list, {{",", " "}}));
  for (std::string word; words >> word;) {
    if (word == "dmy") date_order_ = DateOrder::day_first;
    if (word == "mdy") date_order_ = DateOrder::month_first;
    names.push_back(word == "dmy" || word == "mdy" ? "t" : word);
  }
  columns_ = columns_of(names);
  const auto skipped = std::ranges::count(names, "-") + std::ranges::count(names, "_");
  if (!names_ends(columns_) || repeats(columns_) || std::ranges::count(columns_, '-') != skipped) {
    throw InputError(
        fmt::format("--columns: expected u and v, and at will t, m and a _ for each other column, as in "
                    "t,u,v; found '{:.40}'",
                    list));
  }
}

void LinkRows::take_header(const Row& row) {
  columns_ = columns_of(row.cells);
  if (repeats(columns_))
    fail_at(row, "two columns seem to hold the same thing. Choose, as in --columns u,v,t,_");
  if (!has('t') && has('-'))
    fail_at(row,
            "no column is called time. Name it, as in --columns u,v,t, or read one step with --columns u,v");
}

/// Settles the columns, and where the titles and the header end.
void LinkRows::find_first_link() {
  std::vector<Row> top = top_rows(rows_);
  const auto header = std::ranges::find_if(top, is_header, &Row::cells);
  std::optional<std::size_t> end_of_titles;
  if (columns_.empty()) {
    const auto two_numbers = [](Row row) {
      drop_comment(row.cells, 2);
      return row.cells.size() == 2 && std::ranges::all_of(row.cells, is_time);
    };
    const auto pair = std::ranges::find_if(top, two_numbers);
    if (header < pair) {
      take_header(*header);
      end_of_titles = header - top.begin() + 1;
    } else if (const auto comment = commented_header(rows_, top)) {
      take_header(*comment);
    } else if (pair != top.end()) {
      columns_ = "uv";
      end_of_titles = pair - top.begin();
    } else if (const auto timed = std::ranges::find_if(top, names_only_the_time, &Row::cells);
               timed != top.end()) {
      Columns columns = columns_of(timed->cells);
      for (const char end : {'u', 'v'}) columns[columns.find('-')] = end;
      fail_at(*timed, fmt::format("this header names the time, but not the two ends of a link. If its other "
                                  "columns are these, add --columns {}",
                                  fmt::join(columns, ",")));
    } else {
      throw InputError(
          text_.name +
          ": this looks like an edge list, and no header such as 'source,target,time' says what its "
          "columns are. Name them, as in --columns u,v,t or --columns t,u,v");
    }
  }
  const std::size_t titles = end_of_titles ? *end_of_titles : count_titles(top);
  for (std::size_t i = 0; i < titles; ++i) {
    if (!is_header(top[i].cells)) note_title(place(top[i]));
    last_title_ = top[i].line;
  }
  if (titles > 0 && is_header(top[titles - 1].cells)) {
    header_ = top[titles - 1].cells;
    width_ = header_.size();
  } else if (titles < top.size()) {
    drop_comment(top[titles].cells, columns_.size());
    width_ = top[titles].cells.size();
    // A header that we do not know still tells of a last column that the first link leaves empty.
    if (titles > 0 && rows_.delimited()) width_ = std::max(width_, top[titles - 1].cells.size());
  }
}

/// The header counts as a title.
std::size_t LinkRows::count_titles(const std::vector<Row>& top) const {
  for (std::size_t i = 0; i < top.size(); ++i) {
    if (is_header(top[i].cells)) return i + 1;
    if (is_link(top[i].cells)) return has('t') ? i : std::max(i, count_titles_without_times(top));
  }
  // No time can be read. Taking a row for a link gives the error that says why.
  const auto full = [&](const Row& row) { return row.cells.size() >= columns_.size(); };
  const auto link = std::find_if(top.begin() + (top.size() > 1 ? 1 : 0), top.end(), full);
  return link - top.begin();
}

/// Any two words could be a link here. Rows of words at the top are titles if no other row has their names,
/// and the last of them is a header that we know, or stands above a column of numbers.
std::size_t LinkRows::count_titles_without_times(const std::vector<Row>& top) const {
  const auto has_number = [](const Row& row) { return std::ranges::any_of(row.cells, is_time); };
  const std::size_t words = std::ranges::find_if(top, has_number) - top.begin();
  const auto header =
      std::find_if(top.begin(), top.begin() + words, [](const Row& row) { return is_header(row.cells); });
  const bool known = header != top.begin() + words;
  const bool numbers_follow = words < top.size();
  const std::size_t titles = known ? header - top.begin() + 1 : numbers_follow ? words : 1;
  if (titles == 0 || titles >= top.size()) return 0;

  const std::array ends = {columns_.find('u'), columns_.find('v')};
  std::set<std::string> names;
  for (std::size_t i = 0; i < titles; ++i) {
    for (const std::size_t end : ends) {
      if (end < top[i].cells.size()) names.insert(top[i].cells[end]);
    }
  }
  std::vector<bool> numeric(top[titles - 1].cells.size(), true);
  Rows rows = rows_;
  while (const auto row = next_plain_row(rows)) {
    if (row->line < top[titles].line || row->cells == top[titles - 1].cells) continue;
    const Cells& cells = row->cells;
    if (std::ranges::any_of(
            ends, [&](std::size_t end) { return end < cells.size() && names.contains(cells[end]); }))
      return 0;
    for (std::size_t i = 0; i < numeric.size(); ++i)
      numeric[i] = numeric[i] && i < cells.size() && is_time(cells[i]);
  }
  if (known || std::ranges::count(numeric, true) > 0) return titles;
  if (is_link(top[0].cells)) {
    print_note(
        fmt::format("{}: this line is read as a link, though no other has '{:.40}' or '{:.40}'. If it is a "
                    "header, put # before it",
                    place(top[0]), top[0].cells[std::min(ends[0], top[0].cells.size() - 1)],
                    top[0].cells[std::min(ends[1], top[0].cells.size() - 1)]));
  }
  return 0;
}

/// A row that starts with a number, or whose time does, is no title. So a slip in the first link is an error.
bool LinkRows::is_link(const Cells& cells) const {
  if (is_time(cells[0])) return true;
  const bool full = cells.size() >= columns_.size();
  if (!has('t')) return full;
  const std::size_t time = columns_.find('t');
  if (time >= cells.size()) return false;
  return is_time(cells[time]) || (full && rows_.delimited() && cells[time].find_first_of("0123456789") == 0);
}

bool LinkRows::has_shape_of_link(const Row& comment) const {
  const Cells& cells = comment.cells;
  if (cells.size() < columns_.size() || cells.size() > std::max(width_, columns_.size())) return false;
  if (has('t')) return is_time(cells[columns_.find('t')]);
  // Without a time, any two words have the shape. Prose leaves a blank after the mark.
  if (comment.text.starts_with(' '))
    return is_time(cells[columns_.find('u')]) && is_time(cells[columns_.find('v')]);
  return !is_header(cells);
}

/// Whether the mark belongs to a name such as #ops, as another row shows.
bool LinkRows::starts_with_name(const Row& comment) {
  if ((columns_[0] != 'u' && columns_[0] != 'v') || !comment.text.starts_with(comment.cells[0])) return false;
  if (!names_) {
    names_.emplace();
    Rows rows(text_.content);
    while (const auto row = next_plain_row(rows)) {
      for (const std::size_t end : {columns_.find('u'), columns_.find('v')}) {
        if (end < row->cells.size() && row->line > last_title_) names_->insert(row->cells[end]);
      }
    }
  }
  return names_->contains(std::string(comment.mark) + comment.cells[0]);
}

bool LinkRows::next() {
  while (auto row = rows_.next()) {
    row_ = std::move(*row);
    if (row_.line <= last_title_) continue;
    if (!row_.mark.empty()) {
      const std::string name = std::string(row_.mark) + row_.cells[0];
      if (is_failed_cell(name)) fail("the cell holds a spreadsheet's error, " + name);
      if (!has_shape_of_link(row_)) continue;
      if (!starts_with_name(row_)) {
        doubtful_comments_.push_back(row_.line);
        continue;
      }
      row_.cells[0] = name;
    }
    if (row_.cells != header_) {
      check(row_);
      return true;
    }
    repeated_headers_.push_back(row_.line);
  }
  note_omissions();
  return false;
}

void LinkRows::check(Row& row) const {
  if (row.open_quote) fail("a cell starts with a quote that is not closed");
  const std::size_t most = std::max(width_, columns_.size());
  drop_comment(row.cells, most);
  if (row.cells.size() > most || (!rows_.delimited() && row.cells.size() != width_))
    fail(fmt::format("{} columns after {}; a name with a separator in it needs quotes", row.cells.size(),
                     width_));
}

const std::string& LinkRows::cell(char column) const {
  const std::size_t at = columns_.find(column);
  if (at >= row_.cells.size() || row_.cells[at].empty())
    fail(fmt::format("column {}, which is {}, is empty", at + 1, column));
  const std::string& cell = row_.cells[at];
  if (is_failed_cell(cell)) fail("the cell holds a spreadsheet's error, " + cell);
  if (cell.find('\n') != cell.npos)
    fail(fmt::format("column {}, which is {}, runs over several lines; is a quote missing?", at + 1, column));
  return cell;
}

void LinkRows::note_omissions() const {
  if (!doubtful_comments_.empty()) {
    print_note(
        fmt::format("{}:{}: this line has the shape of a link, but is left out as a comment ({} in all). A "
                    "name that starts like a comment needs quotes",
                    text_.name, doubtful_comments_[0], doubtful_comments_.size()));
  }
  if (!repeated_headers_.empty()) {
    print_note(fmt::format("{}:{}: this line repeats the header, and is left out ({} in all)", text_.name,
                           repeated_headers_[0], repeated_headers_.size()));
  }
  if (width_ > columns_.size() || has('-')) {
    print_note(fmt::format("{}: the columns are read as {}, and the others left out", text_.name,
                           fmt::join(columns_, ",")));
  }
}

std::string LinkRows::place(const Row& row) const { return fmt::format("{}:{}", text_.name, row.line); }

void LinkRows::fail_at(const Row& row, const std::string& cause) const {
  throw InputError(place(row) + ": " + cause);
}

}  // namespace histree
