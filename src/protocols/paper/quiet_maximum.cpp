#include <fmt/format.h>

#include <algorithm>

#include "protocols/paper/catalog.hpp"
#include "protocols/value_protocol.hpp"

namespace histree::protocols {
namespace {

struct Waiting {
  Input best;
  Count steps_left;
  auto operator<=>(const Waiting&) const = default;
};

}  // namespace

ProtocolFactory quiet_maximum(int fewer_than_n) {
  const auto waiting = [=](Input best, const Agent& agent) {
    return Waiting{best, agent.knows.n - fewer_than_n};
  };
  return factory_of(MessagePassing<Waiting, Input>{
      .start = [=](const Agent& agent) { return waiting(agent.input, agent); },
      .send = [](const Waiting& own) { return own.best; },
      .receive =
          [=](const Waiting& own, const std::map<Input, Count>& inbox, const Agent& agent) {
            if (own.steps_left <= 0) return own;
            const Input heard = inbox.empty() ? own.best : inbox.rbegin()->first;
            return heard > own.best ? waiting(heard, agent) : Waiting{own.best, own.steps_left - 1};
          },
      .output = [](const Waiting& own) { return own.steps_left > 0 ? Output() : Output(own.best); },
      .describe =
          [](const Waiting& own) { return fmt::format("greatest {}, waits {}", own.best, own.steps_left); }});
}

}  // namespace histree::protocols
