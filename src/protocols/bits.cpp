#include "protocols/bits.hpp"

#include <bit>

namespace histree::protocols {

std::string encode(const std::vector<Count>& numbers) {
  std::string bits;
  for (const Count number : numbers) {
    const auto positive = static_cast<std::uint64_t>(number) + 1;
    const int width = static_cast<int>(std::bit_width(positive));
    bits.append(width - 1, '0');
    for (int bit = width - 1; bit >= 0; --bit) bits.push_back((positive >> bit & 1) != 0 ? '1' : '0');
  }
  return bits;
}

std::vector<Count> decode(const std::string& bits) {
  std::vector<Count> numbers;
  for (std::size_t next = 0; next < bits.size();) {
    const std::size_t zeros = bits.find('1', next) - next;
    Count positive = 0;
    for (const char bit : bits.substr(next + zeros, zeros + 1)) positive = 2 * positive + (bit - '0');
    numbers.push_back(positive - 1);
    next += 2 * zeros + 1;
  }
  return numbers;
}

namespace encoding {

Count natural_bits(const Integer& number) { return 2 * static_cast<Count>(msb(number + 1)) + 1; }

Count integer_bits(const Integer& number) { return natural_bits(number < 0 ? -2 * number - 1 : 2 * number); }

Count type_bits(Type type) { return natural_bits(static_cast<int>(type)); }

}  // namespace encoding
}  // namespace histree::protocols
