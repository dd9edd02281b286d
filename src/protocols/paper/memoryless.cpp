// Section 3.11 and Open Problem 10. The adversary erases the state before each update, so an agent's own
// view is then a single node.
#include "protocols/paper/catalog.hpp"
#include "protocols/value_protocol.hpp"
#include "protocols/view_value.hpp"

namespace histree::protocols {
namespace {

using SendingViews = MessagePassing<ViewValue, ViewValue>;

Output answer_of(const ViewValue& view, const Agent& agent) {
  const auto level = view.suitable_level();
  if (!level) return {};
  if (agent.knows.leaders == 0) return Value(level->mean());
  const auto n = level->count(agent.knows.leaders);
  return n ? Output(*n) : Output();
}

ProtocolFactory sending_views(decltype(SendingViews::receive) receive) {
  return factory_of(SendingViews{.start = ViewValue::initial,
                                 .send = [](const ViewValue& view) { return view; },
                                 .receive = std::move(receive),
                                 .output = answer_of});
}

/// Only views of one height can be matched, so all that the neighbours remember is cut away.
ViewValue merged_at_own_height(const ViewValue& own, const SendingViews::Inbox& inbox, const Agent& agent) {
  SendingViews::Inbox cut;
  for (const auto& [view, copies] : inbox) cut[view.last(own.height())] += copies;
  return own.extended(cut, agent);
}

/// In a static network, an agent's parent node heard the parents of the nodes that it hears now.
ViewValue rebuilt(const ViewValue& own, const SendingViews::Inbox& inbox, const Agent& agent,
                  Multiplicities multiplicities) {
  if (inbox.empty()) return own;
  SendingViews::Inbox earlier;
  for (const auto& [view, copies] : inbox) {
    if (const auto parent = view.parent())
      earlier[*parent] += multiplicities == Multiplicities::kept ? copies : 1;
  }
  return rebuilt(own, earlier, agent, multiplicities).extended(inbox, agent);
}

}  // namespace

ProtocolFactory memoryless_merging() { return sending_views(merged_at_own_height); }

ProtocolFactory memoryless_rebuilding(Multiplicities multiplicities) {
  return sending_views([=](const ViewValue& own, const SendingViews::Inbox& inbox, const Agent& agent) {
    return rebuilt(own, inbox, agent, multiplicities);
  });
}

}  // namespace histree::protocols
