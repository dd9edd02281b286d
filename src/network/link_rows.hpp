// Tells the rows of an edge list that are links from its titles, header and comments, and knows their
// columns.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "network/time_column.hpp"
#include "support/files.hpp"
#include "support/rows.hpp"

namespace histree {

/// Whether the first rows of the text could be those of an edge list.
bool starts_like_link_rows(std::string_view text);

/// Says on standard error what it leaves out. The text must outlive it.
class LinkRows {
 public:
  /// `columns` is what the user typed for --columns.
  LinkRows(const Text& text, const std::optional<std::string>& columns);

  /// Moves to the next link. False at the end.
  bool next();
  /// The columns are u and v for a link's ends, t for its time and m for its multiplicity.
  bool has(char column) const { return columns_.find(column) != columns_.npos; }
  const std::string& cell(char column) const;
  std::optional<DateOrder> date_order() const { return date_order_; }
  std::int64_t line() const { return row_.line; }
  [[noreturn]] void fail(const std::string& cause) const { fail_at(row_, cause); }

 private:
  void take_given_columns(const std::string& list);
  void take_header(const Row& row);
  void find_first_link();
  std::size_t count_titles(const std::vector<Row>& top) const;
  std::size_t count_titles_without_times(const std::vector<Row>& top) const;
  bool is_link(const Cells& cells) const;
  bool has_shape_of_link(const Row& comment) const;
  bool starts_with_name(const Row& comment);
  void check(Row& row) const;
  void note_omissions() const;
  std::string place(const Row& row) const;
  [[noreturn]] void fail_at(const Row& row, const std::string& cause) const;

  const Text& text_;
  Rows rows_;
  Row row_{};
  std::string columns_;  ///< a letter for each, and - for one that is left out
  std::optional<DateOrder> date_order_;
  Cells header_;
  std::int64_t last_title_ = 0;  ///< the line of the last title, or of the header
  std::size_t width_ = 0;
  std::optional<std::set<std::string>> names_;  ///< of all agents; made only if a comment calls for it
  std::vector<std::int64_t> doubtful_comments_, repeated_headers_;  ///< by line
};

}  // namespace histree
