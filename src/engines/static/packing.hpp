#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace histree::statics {

/// Appends a number, 7 bits a byte. Different lists of numbers give different strings.
inline void pack(std::string& bytes, std::uint64_t number) {
  for (; number >= 128; number /= 128) bytes += static_cast<char>(128 + number % 128);
  bytes += static_cast<char>(number);
}

/// Removes the first number that was packed.
inline std::uint64_t unpack(std::string_view& bytes) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<std::uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    number |= std::uint64_t{byte % 128U} << shift;
    if (byte < 128) return number;
  }
}

}  // namespace histree::statics
