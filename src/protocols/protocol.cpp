#include "protocols/protocol.hpp"

#include <fmt/format.h>

#include "support/error.hpp"

namespace histree::protocols {

State Protocol::implant(const CorruptedState& /*corrupted_state*/) {
  throw InternalFault("this protocol has no spelling for corrupted states");
}

void refuse_as_not_deterministic(const char* function) {
  throw InputError(fmt::format(
      "the protocol's {}() is not deterministic: it gave two answers to the same arguments. Let it "
      "depend on them alone, and not on chance, the time or a variable outside it.",
      function));
}

void refuse_empty_starts(Label label) {
  throw InputError(
      fmt::format("the protocol's starts() lists no state for {} with input {}, so there is no run",
                  label.leader ? "a leader" : "an agent", label.input));
}

}  // namespace histree::protocols
