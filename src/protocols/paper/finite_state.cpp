// Section 3.10 and Open Problem 8. Neither protocol promises to be committed(): that the states stop growing
// is for the search to show.
#include "protocols/paper/finite_state.hpp"

#include <algorithm>

namespace histree::protocols {

NodeId Resting::consulted(const Memory& memory) {
  return equalizes_ ? with_dummies(memory.view) : memory.view;
}

Memory Resting::update(Exchange exchange) {
  std::erase_if(exchange.heard, [&](const auto& heard) {
    return cuts().same_suitable(consulted(exchange.own), consulted(heard.memory));
  });
  if (rests(exchange)) return exchange.own;
  return {merged(exchange)};
}

/// The registers that the adversary tries with a view of this height. Infinitely many guesses M are well
/// formed with it, so only the powers of two up to max(2, height) are tried.
std::vector<std::vector<int>> Doubling::registers(int height) {
  std::vector<std::vector<int>> all;
  for (int m = 1; m <= std::max(2, height); m *= 2) {
    for (int age = height == 0 ? 0 : m + height; age <= std::min(m + height, 3 * m); ++age)
      all.push_back({m, age});
  }
  return all;
}

bool Doubling::well_formed(const Memory& memory) {
  if (memory.registers.size() != 2 || !views().levelled(memory.view)) return false;
  const int m = memory.registers[0];
  const int age = memory.registers[1];
  return m >= 1 && age >= 0 && age <= 3 * m && views().depth(memory.view) == std::max(0, age - m);
}

Memory Doubling::update(Exchange exchange) {
  const Memory& own = exchange.own;
  std::vector<int> greatest = own.registers;
  for (const auto& heard : exchange.heard) greatest = std::max(greatest, heard.memory.registers);
  const int m = greatest[0];
  const int age = greatest[1];
  const auto afresh = [&](int guess, int new_age) {
    return Memory{views().single(views()[own.view].label), {guess, new_age}};
  };

  if (age < m) return afresh(m, age + 1);
  const bool conflict = std::ranges::any_of(exchange.heard, [&](const auto& heard) {
    if (heard.memory.registers != own.registers) return true;
    return frozen(own) && !cuts().same_suitable(own.view, heard.memory.view);
  });
  if (conflict) return afresh(2 * m, 0);
  if (frozen(own)) return own;
  Memory next{merged(exchange), {m, age + 1}};
  return frozen(next) && cuts().suitable(next.view) == nullptr ? afresh(2 * m, 0) : next;
}

bool Doubling::frozen(const Memory& memory) {
  return memory.registers.size() == 2 && memory.registers[1] == 3 * memory.registers[0];
}

ProtocolFactory finite_state() { return protocol_of<Resting>(false); }

ProtocolFactory finite_state_equalized() { return protocol_of<Resting>(true); }

ProtocolFactory finite_state_doubling() { return protocol_of<Doubling>(); }

}  // namespace histree::protocols
