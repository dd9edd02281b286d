#pragma once

#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace histree {

using Json = nlohmann::ordered_json;

/// A value in a JSON file. Each accessor checks what it reads, and its error names the file and the line.
class Field {
 public:
  static Field parse(Text text);
  /// A value whose lines are lost, so that an error gives only the path from `name`.
  static Field of(std::string name, Json value);

  Field operator[](const std::string& key) const;
  /// The member, unless it is missing or null.
  std::optional<Field> find(const std::string& key) const;
  std::vector<std::string> keys() const;
  std::vector<Field> items() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  int small(int least, int most) const { return static_cast<int>(integer(least, most)); }
  double number() const;
  bool boolean() const;
  std::string text() const;
  const Json& json() const { return *value_; }
  /// The value whose name_of() is this text.
  template <class Enum>
  Enum one_of(std::initializer_list<Enum> values, const std::string& otherwise) const {
    for (const Enum value : values) {
      if (text() == name_of(value)) return value;
    }
    fail(otherwise);
  }

  // A member that is missing or null counts as empty, or false.
  std::vector<Field> items(const std::string& key) const;
  std::vector<std::string> texts(const std::string& key) const;
  std::string text(const std::string& key) const;
  bool flag(const std::string& key) const;

  /// Checks `format` and `version` where they are present.
  void expect_format(const std::string& format, int newest_version) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  struct Document;
  Field(std::shared_ptr<const Document> document, const Json* value);

  std::shared_ptr<const Document> document_;
  const Json* value_;
};

/// Indented JSON in which short lists and lists of numbers stay on one line.
std::string pretty(const Json& json);

}  // namespace histree
