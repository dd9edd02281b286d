#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "history/view.hpp"

namespace histree {

/// The fraction that a floating-point number is, or "inf", "-inf" or "nan".
std::string exact_spelling(long double number);

/// An exact answer in its one spelling, such as "9" or "2/3".
struct Value {
  std::string text;

  explicit Value(std::int64_t number) : text(std::to_string(number)) {}
  explicit Value(std::string spelling) : text(std::move(spelling)) {}
  /// Exactly: 2.5 is "5/2", and 0.1 is not "1/10".
  template <std::floating_point Real>
  explicit Value(Real number) : text(exact_spelling(number)) {}
  /// From a Rational or an Integer.
  template <class Number>
  requires requires(const Number& number) { number.str(); }
  explicit Value(const Number& number) : text(number.str()) {}
  /// The order is that of the spellings. It lets a plain value hold an Output.
  auto operator<=>(const Value&) const = default;
};

/// An agent's answer, or its silence.
using Output = std::optional<Value>;

/// A state written out in full. The search compares these bytes, never a hash of them.
class Key {
 public:
  Key& operator<<(std::int64_t number) {
    auto rest = (static_cast<std::uint64_t>(number) << 1) ^ static_cast<std::uint64_t>(number >> 63);
    for (; rest >= 128; rest >>= 7) bytes_.push_back(static_cast<char>(rest | 128));
    bytes_.push_back(static_cast<char>(rest));
    return *this;
  }
  // These would otherwise be cut to 64 whole bits, and different states would be taken for one.
  template <std::floating_point Real>
  Key& operator<<(Real number) {
    return write_real(number);
  }
  template <class Wide>
  requires std::same_as<Wide, __int128_t> || std::same_as<Wide, __uint128_t> Key& operator<<(Wide number) {
    return *this << static_cast<std::int64_t>(number >> 64) << static_cast<std::int64_t>(number);
  }
  Key& operator<<(const std::string& text);
  Key& operator<<(const Label& label);
  Key& operator<<(const Output& output);
  Key& operator<<(const Level& level);
  template <class Item>
  Key& operator<<(const std::vector<Item>& items) {
    *this << static_cast<std::int64_t>(items.size());
    for (const Item& item : items) *this << item;
    return *this;
  }

  const std::string& bytes() const { return bytes_; }
  void clear() { bytes_.clear(); }

 private:
  Key& write_real(long double number);

  std::string bytes_;
};

/// An algorithm as a fold over the levels of a view, from L0 down. Derive from FoldOf<YourClass>.
/// write(), committed() and symmetric() are promises. Only the search relies on them, and `check` audits
/// them.
class Fold {
 public:
  virtual ~Fold() = default;

  virtual void read(const Level& level) = 0;
  /// The agent's output if its view ends with the last level read.
  virtual Output output() const = 0;
  /// Writes all that the future depends on. The less that is, the further the search reaches.
  virtual void write(Key& key) const = 0;
  /// A promise that no further level changes the output. The search ends a branch here.
  virtual bool committed() const { return false; }
  /// A promise that from now on the state refers to no particular node, and that the order of a level's
  /// nodes has no effect. The search then treats classes of the same size and label as alike.
  virtual bool symmetric() const { return false; }
  /// Whether the state may hold levels from Level::keep(). If it does at the start, the fold gets the lazy
  /// search, which merges no such states. This is no promise: it changes the speed and never the result.
  virtual bool keeps_levels() const { return false; }

  virtual std::unique_ptr<Fold> clone() const = 0;
  /// Becomes a copy of a fold of the same class, reusing its memory.
  virtual void assign(const Fold& other) = 0;

  /// Collects in `notes` what the fold concludes, for `run --explain`.
  void explain_to(std::vector<std::string>* notes) { notes_ = notes; }

 protected:
  bool explaining() const { return notes_ != nullptr; }
  void explain(std::string note) const {
    if (explaining()) notes_->push_back(std::move(note));
  }

 private:
  std::vector<std::string>* notes_ = nullptr;
};

/// Supplies the copying. With a `Base`, the fold is a variant of another one.
template <class Derived, class Base = Fold>
class FoldOf : public Base {
 public:
  using Base::Base;

  std::unique_ptr<Fold> clone() const override {
    return std::make_unique<Derived>(static_cast<const Derived&>(*this));
  }
  void assign(const Fold& other) override {
    static_cast<Derived&>(*this) = static_cast<const Derived&>(other);
  }
};

/// Reads every level of the view, whatever the fold promises, and gives its output.
Output output_on(Fold& fold, const View& view);

}  // namespace histree
