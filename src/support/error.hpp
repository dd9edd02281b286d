#pragma once

#include <stdexcept>
#include <string>

namespace histree {

/// The user's file or request is at fault. The message names the place and the cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// This program is at fault, as when an engine's witness does not replay.
struct InternalFault : std::logic_error {
  using std::logic_error::logic_error;
};

/// Does the work, and puts `place` before the message of an InputError that it throws.
template <class Work>
auto at_place(const std::string& place, Work work) try {
  return work();
} catch (const InputError& error) {
  throw InputError(place + ": " + error.what());
}

}  // namespace histree
