#include "support/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "support/arguments.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"

namespace histree {

struct Field::Document {
  Text text;
  Json root;
};

namespace {

constexpr std::size_t deepest_nesting = 64;
constexpr std::size_t most_fields = 10'000;

/// Blanks a title: the lines that start with # and one more, if an object starts right after them.
void blank_title(std::string& content) {
  const std::size_t brace = content.find('{');
  const std::size_t end = brace == std::string::npos ? brace : content.rfind('\n', brace);
  if (end == std::string::npos || !trimmed(content.substr(end, brace - end)).empty()) return;
  std::istringstream head(content.substr(0, end));
  int titles = 0;
  for (std::string whole; std::getline(head, whole);) {
    const std::string_view line = trimmed(whole);
    if (line.empty() || line.starts_with('#') || line.starts_with("//")) continue;
    if (++titles > 1 || line.starts_with('[') || line.starts_with("/*") || line.find("\":") != line.npos)
      return;
  }
  std::replace_if(
      content.begin(), content.begin() + end, [](char letter) { return letter != '\n'; }, ' ');
}

/// Outside quotes and comments, lowers TRUE and False, and turns no-break spaces and the like into spaces.
void tidy_spelling(std::string& content) {
  for (std::size_t i = 0; i < content.size(); ++i) {
    const std::string_view rest = std::string_view(content).substr(i);
    if (rest[0] == '"') {
      for (++i; i < content.size() && content[i] != '"'; ++i) i += content[i] == '\\' ? 1 : 0;
    } else if (rest.starts_with("//") || rest.starts_with("/*")) {
      i = std::min(content.find(rest[1] == '/' ? "\n" : "*/", i + 2), content.size()) +
          (rest[1] == '*' ? 1 : 0);
    } else if (rest[0] >= 'A' && rest[0] <= 'Z') {
      content[i] += 'a' - 'A';
    } else if ((rest[0] < ' ' || rest[0] > '~') && rest[0] != '\n') {
      const std::string_view letter = rest.substr(0, rest[0] == '\xC2' ? 2 : (rest[0] & 0x80) != 0 ? 3 : 1);
      if (trimmed(letter).empty()) std::fill_n(content.begin() + i, letter.size(), ' ');
    }
  }
}

bool same_word(std::string_view a, std::string_view b) {
  a = trimmed(a);
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

int line_at(const std::string& content, std::size_t offset) {
  // The parser may have read one character past the value, and that may be a line end.
  const auto end = content.begin() + std::min(std::max<std::size_t>(offset, 1) - 1, content.size());
  return 1 + static_cast<int>(std::count(content.begin(), end, '\n'));
}

/// Counts the values before `target` in the order of the file, and builds its path.
bool locate(const Json& value, const Json* target, int& before, std::string& path) {
  if (&value == target) return true;
  ++before;
  if (!value.is_structured()) return false;
  for (const auto& item : value.items()) {
    if (!locate(item.value(), target, before, path)) continue;
    path.insert(0, value.is_array() ? "[" + item.key() + "]" : "." + item.key());
    return true;
  }
  return false;
}

/// A pass over the text that builds nothing. It refuses bad syntax and what is past a limit. The library
/// keeps no positions, so an error about a value also scans again, up to that value.
class Scan {
 public:
  explicit Scan(const Text& text) : text_(text), stream_(text.content) {}

  /// Reads until `values` values have passed, or to the end, and gives the line reached.
  int run(std::int64_t values = -1) {
    left_ = values;
    Json::sax_parse(stream_, this, Json::input_format_t::json, true, true);
    return line();
  }

  bool null() { return left_-- != 0; }
  bool boolean(bool /*value*/) { return null(); }
  bool number_integer(std::int64_t /*value*/) { return null(); }
  bool number_unsigned(std::uint64_t /*value*/) { return null(); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return null(); }
  bool string(const std::string& /*value*/) { return null(); }
  bool binary(const Json::binary_t& /*value*/) { return null(); }
  bool start_array(std::size_t /*size*/) {
    if (keys_.size() == deepest_nesting)
      refuse(fmt::format("nested deeper than the limit of {}", deepest_nesting));
    keys_.emplace_back();
    return null();
  }
  bool end_array() {
    keys_.pop_back();
    return true;
  }
  bool start_object(std::size_t size) { return start_array(size); }
  bool end_object() { return end_array(); }
  bool key(const std::string& name) {
    if (!keys_.back().insert(name).second) refuse(fmt::format("the field \"{:.60}\" is given twice", name));
    if (keys_.back().size() > most_fields)
      refuse(fmt::format("more than the limit of {} fields", most_fields));
    return true;
  }
  bool parse_error(std::size_t /*offset*/, const std::string& token, const std::exception& error) {
    std::string what = error.what();
    what.erase(0, what.find(": ") == std::string::npos ? what.find(' ') + 1 : what.find(": ") + 2);
    // The library quotes all that it read since the last string, of which only the end is at fault.
    constexpr std::size_t quoted = 24;
    if (token.size() > quoted && what.find(token) != std::string::npos) {
      const std::size_t line_end = token.rfind("<U+000A>");
      const std::size_t start =
          std::max(token.size() - quoted, line_end == std::string::npos ? 0 : line_end + 8);
      what.replace(what.find(token), token.size(), trimmed(std::string_view(token).substr(start)));
    }
    refuse("not valid JSON: " + what.substr(0, 200));
  }

 private:
  int line() { return line_at(text_.content, stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in)); }
  [[noreturn]] void refuse(const std::string& cause) {
    throw InputError(fmt::format("{}:{}: {}", text_.name, line(), cause));
  }

  const Text& text_;
  std::istringstream stream_;
  std::int64_t left_ = -1;
  std::vector<std::set<std::string>> keys_;
};

void print(const Json& json, int indent, std::string& out) {
  const auto nests = [](const Json& item) { return item.is_structured(); };
  const std::string line = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  const bool numbers = json.is_array() && line.find_first_of("{\"") == std::string::npos &&
                       line.find("[[[") == std::string::npos && !line.starts_with("[[],");
  if (!json.is_structured() || json.empty() || line.size() + indent < 90 || numbers ||
      (json.is_array() && std::none_of(json.begin(), json.end(), nests) && line.size() < 12 * json.size())) {
    out += line;
    return;
  }
  out += json.is_array() ? '[' : '{';
  const char* separator = "\n";
  for (const auto& item : json.items()) {
    out += separator + std::string(indent + 2, ' ');
    if (json.is_object()) out += Json(item.key()).dump() + ": ";
    print(item.value(), indent + 2, out);
    separator = ",\n";
  }
  out += '\n' + std::string(indent, ' ') + (json.is_array() ? ']' : '}');
}

}  // namespace

Field::Field(std::shared_ptr<const Document> document, const Json* value)
    : document_(std::move(document)), value_(value) {}

Field Field::parse(Text text) {
  blank_title(text.content);
  tidy_spelling(text.content);
  Scan(text).run();
  Json root = Json::parse(text.content, nullptr, true, true);
  auto document = std::make_shared<Document>(Document{std::move(text), std::move(root)});
  return {document, &document->root};
}

Field Field::of(std::string name, Json value) {
  auto document = std::make_shared<Document>(Document{{std::move(name)}, std::move(value)});
  return {document, &document->root};
}

void Field::fail(const std::string& cause) const {
  int before = 0;
  std::string path;
  locate(document_->root, value_, before, path);
  if (document_->text.content.empty()) throw InputError(document_->text.name + path + ": " + cause);
  if (path.starts_with('.')) path.erase(0, 1);
  throw InputError(fmt::format("{}:{}: {}{}{}", document_->text.name, Scan(document_->text).run(before), path,
                               path.empty() ? "" : ": ", cause));
}

std::optional<Field> Field::find(const std::string& key) const {
  if (!value_->is_object()) fail("expected an object in { }");
  const Json* member = nullptr;
  for (const auto& [name, value] : value_->get_ref<const Json::object_t&>()) {
    if (name == key) return value.is_null() ? std::nullopt : std::optional(Field(document_, &value));
    if (member == nullptr && same_word(name, key)) member = &value;
  }
  if (member == nullptr || member->is_null()) return {};
  return Field(document_, member);
}

Field Field::operator[](const std::string& key) const {
  if (auto member = find(key)) return *member;
  for (const std::string& name : keys()) {
    if (same_word(name, key)) Field(document_, &value_->at(name)).fail("expected a value, found null");
    if (name.size() > 3 && !suggestion(name, {key}).empty()) {
      fail(fmt::format(R"(the field "{}" is missing; is "{}" meant to be it?)", key, name));
    }
  }
  fail(fmt::format("the field \"{}\" is missing", key));
}

std::vector<std::string> Field::keys() const {
  if (!value_->is_object()) fail("expected an object in { }");
  std::vector<std::string> keys;
  for (const auto& item : value_->items()) keys.push_back(item.key());
  return keys;
}

std::vector<Field> Field::items() const {
  if (!value_->is_array()) fail("expected a list in [ ]");
  std::vector<Field> items;
  items.reserve(value_->size());
  for (const Json& item : *value_) items.push_back({document_, &item});
  return items;
}

std::int64_t Field::integer(std::int64_t least, std::int64_t most) const {
  // Doubles hold whole numbers exactly below 2^53; "3.0" is how some programs write 3.
  const bool whole = value_->is_number() && std::abs(number()) < 0x1p53 && number() == std::floor(number());
  const bool exact = value_->is_number_integer() && (!value_->is_number_unsigned() || number() < 0x1p63);
  if (whole || exact) {
    const auto value = value_->get<std::int64_t>();
    if (least <= value && value <= most) return value;
  }
  fail(fmt::format("expected a whole number from {} to {}, found {}", least, most,
                   value_->dump(-1, ' ', true).substr(0, 40)));
}

double Field::number() const {
  if (!value_->is_number()) fail("expected a number");
  return value_->get<double>();
}

bool Field::boolean() const {
  if (!value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

std::string Field::text() const {
  if (!value_->is_string()) fail("expected text in quotes");
  return value_->get<std::string>();
}

std::vector<Field> Field::items(const std::string& key) const {
  const auto member = find(key);
  return member ? member->items() : std::vector<Field>();
}

std::vector<std::string> Field::texts(const std::string& key) const {
  std::vector<std::string> all;
  for (const Field& item : items(key)) all.push_back(item.text());
  return all;
}

std::string Field::text(const std::string& key) const {
  const auto member = find(key);
  return member ? member->text() : "";
}

bool Field::flag(const std::string& key) const {
  const auto member = find(key);
  return member && member->boolean();
}

void Field::expect_format(const std::string& format, int newest_version) const {
  if (const auto found = find("format"); found && !same_word(found->text(), format)) {
    found->fail(fmt::format("expected a {} file, found {}", format, found->json().dump().substr(0, 60)));
  }
  if (const auto found = find("version"); found && found->integer(1, 1'000'000) > newest_version) {
    found->fail(fmt::format("this release reads {} files up to version {}", format, newest_version));
  }
}

std::string pretty(const Json& json) {
  std::string out;
  print(json, 0, out);
  return out + '\n';
}

}  // namespace histree
