#pragma once

#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "protocols/view_value.hpp"
#include "support/numbering.hpp"

namespace histree::protocols {

/// Numbers from 0 up as a string of '0' and '1': the Elias gamma code of each number plus one, which takes
/// 2⌊log₂(x + 1)⌋ + 1 bits. It needs no bound on the numbers, as agents know none.
std::string encode(const std::vector<Count>& numbers);
std::vector<Count> decode(const std::string& bits);

namespace encoding {

/// The code of a value starts with the number of its type. Common types have the short numbers.
enum class Type { integer, tuple, boolean, none, string, set, member, fraction, bytes, view };

/// The length of the code of a number from 0 up.
Count natural_bits(const Integer& number);
/// 0, −1, 1, −2, … are coded as 0, 1, 2, 3, …
Count integer_bits(const Integer& number);
Count type_bits(Type type);

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

}  // namespace encoding

/// The length of a value in the prefix-free code of docs/views.md, which Python's histree.bits() uses too.
/// It takes whole numbers, Rationals, bools, enums, strings and views, and optionals, pairs, tuples and
/// ranges of these. For a struct, pass std::tie() of its members.
template <class T>
Count bits(const T& value) {
  using namespace encoding;
  if constexpr (std::same_as<T, bool>) {
    return type_bits(Type::boolean) + 1;
  } else if constexpr (std::integral<T> || std::same_as<T, Integer>) {
    return type_bits(Type::integer) + integer_bits(value);
  } else if constexpr (std::same_as<T, Rational>) {
    return type_bits(Type::fraction) + integer_bits(numerator(value)) + natural_bits(denominator(value) - 1);
  } else if constexpr (std::is_enum_v<T>) {
    return type_bits(Type::member) + integer_bits(static_cast<std::underlying_type_t<T>>(value));
  } else if constexpr (std::same_as<T, ViewValue>) {
    return type_bits(Type::view) + view_bits(value);
  } else if constexpr (std::same_as<T, std::nullopt_t>) {
    return type_bits(Type::none);
  } else if constexpr (is_optional<T>) {
    static_assert(!is_optional<typename T::value_type>, "the two empty values would have one code");
    return value ? bits(*value) : bits(std::nullopt);
  } else if constexpr (std::convertible_to<const T&, std::string_view>) {
    const Count length = std::ssize(std::string_view(value));
    return type_bits(Type::string) + natural_bits(length) + 8 * length;
  } else if constexpr (histree::detail::is_tuple<T>) {
    const auto sum = [](const auto&... parts) { return (Count{0} + ... + bits(parts)); };
    return type_bits(Type::tuple) + natural_bits(std::tuple_size_v<T>) + std::apply(sum, value);
  } else {
    static_assert(std::ranges::forward_range<const T>, "bits() has no code for this type");
    constexpr bool is_set = requires { typename T::key_type; };
    Count sum = type_bits(is_set ? Type::set : Type::tuple) + natural_bits(std::ranges::distance(value));
    for (const auto& item : value) sum += bits<std::ranges::range_value_t<const T>>(item);
    return sum;
  }
}

}  // namespace histree::protocols
