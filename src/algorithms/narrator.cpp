#include "algorithms/narrator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

namespace histree {

void Narrator::read(int level, Notes notes) {
  if (level >= std::ssize(by_level_)) by_level_.resize(level + 1);
  if (notes == by_level_[level]) return;
  std::multiset<std::string> before(by_level_[level].begin(), by_level_[level].end());
  for (const std::string& note : notes) {
    if (before.extract(note).empty()) say(fmt::format("reading L{}: {}", level, note));
  }
  if (!before.empty()) revised_.push_back(level);
  by_level_[level] = std::move(notes);
}

Narrator::Notes Narrator::close(Notes notes) {
  if (!revised_.empty())
    say(fmt::format("it has dropped earlier conclusions from L{}", fmt::join(revised_, ", L")));
  revised_.clear();
  for (const std::string& note : notes) {
    if (std::ranges::count(closing_, note) == 0) say(note);
  }
  closing_ = std::move(notes);
  return std::exchange(now_, {});
}

}  // namespace histree
