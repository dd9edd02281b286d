#pragma once

#include "protocols/message_passing.hpp"
#include "protocols/value_protocol.hpp"
#include "verify/subject.hpp"

namespace histree {

namespace detail {

/// A protocol with a `flaw` is refused in every model. A claim is made before main(), where nothing may
/// throw.
std::shared_ptr<const Subject> settling_of(protocols::ProtocolFactory protocol,
                                           protocols::Specification specification, Problem problem,
                                           bool terminating, Assumptions assumes, std::string flaw = "");

template <class State, class Message>
const char* flaw_in(const MessagePassing<State, Message>& protocol) {
  const bool has_problem = protocol.problem.answer != nullptr;
  if (protocol.start.given() == (protocol.starts != nullptr)) return "it needs either start or starts";
  if (!protocol.send.given() || !protocol.receive.given()) return "it needs send and receive";
  if (has_problem && protocol.goal) return "a goal takes the place of the problem, so leave one out";
  if (!has_problem && !protocol.goal && !protocol.invariant)
    return "it needs a problem, a goal or an invariant";
  if (has_problem && !protocol.output.given()) return "it has a problem, and so needs output";
  if (protocol.terminating && !has_problem)
    return "terminating is about the outputs for a problem; say in an invariant what must never happen";
  return "";
}

}  // namespace detail

/// How long the protocol takes to settle, and whether it keeps its invariant, for a Claim.
template <class State, class Message>
std::shared_ptr<const Subject> settling_of(const MessagePassing<State, Message>& protocol) {
  protocols::Specification specification{.outputs = protocol.problem.answer != nullptr,
                                         .goal = protocol.goal != nullptr,
                                         .invariant = protocol.invariant != nullptr,
                                         .starts = protocol.starts != nullptr,
                                         .measures = {}};
  for (const auto& measure : protocol.measures) specification.measures.push_back(measure.first);
  return detail::settling_of(protocols::factory_of(protocol), std::move(specification), protocol.problem,
                             protocol.terminating, protocol.assumes, detail::flaw_in(protocol));
}

}  // namespace histree
