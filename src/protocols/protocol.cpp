#include "protocols/protocol.hpp"

#include "support/error.hpp"

namespace histree::protocols {

State Protocol::implant(const CorruptedState& /*corrupted_state*/) {
  throw InternalFault("this protocol has no spelling for corrupted states");
}

}  // namespace histree::protocols
