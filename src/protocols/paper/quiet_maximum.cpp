#include "protocols/paper/quiet_maximum.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree::protocols {

State QuietMaximum::receive(State state, Label /*label*/, const Inbox& inbox, Count /*outdegree*/) {
  const auto [best, steps_left] = states_[state];
  if (steps_left <= 0) return state;
  Input news = best;
  for (const Letter& letter : inbox) news = std::max(news, messages_[letter.message]);
  return states_.add({news, news > best ? patience(n_) : steps_left - 1});
}

Output QuietMaximum::output(State state) {
  if (states_[state].steps_left > 0) return {};
  return Value(states_[state].best);
}

std::string QuietMaximum::describe(State state) {
  return fmt::format("the greatest input that it has seen is {}, and it waits {} more step(s) for news",
                     states_[state].best, states_[state].steps_left);
}

ProtocolFactory quiet_maximum() { return protocol_of<QuietMaximum>(); }

}  // namespace histree::protocols
