// Section 3.11 and Open Problem 10. The adversary erases the state before each update, so an agent's own
// view is then a single node.
#include "protocols/paper/memoryless.hpp"

namespace histree::protocols {
namespace {

/// Only views of one height can be matched, so all that the neighbours remember is cut away.
class PlainMerging : public ViewProtocol {
 public:
  using ViewProtocol::ViewProtocol;

 protected:
  Memory update(Exchange exchange) override {
    const int height = views().depth(exchange.own.view);
    for (auto& heard : exchange.heard) heard.memory.view = views().chopped(heard.memory.view, height);
    return {merged(exchange)};
  }
};

}  // namespace

Memory Rebuilding::update(Exchange exchange) {
  if (exchange.heard.empty()) return exchange.own;
  if (views().depth(exchange.heard[0].memory.view) > 0) {
    Exchange earlier = exchange;
    for (auto& heard : earlier.heard) heard.memory.view = views()[heard.memory.view].parent;
    exchange.own = rebuilt(std::move(earlier));
  }
  return {merged(exchange)};
}

ProtocolFactory memoryless_merging() { return protocol_of<PlainMerging>(); }

ProtocolFactory memoryless_rebuilding() { return protocol_of<Rebuilding>(); }

}  // namespace histree::protocols
