// The formats of graphs that we know by sight, and do not read.
#pragma once

#include "support/files.hpp"

namespace histree {

/// Throws InputError if the text looks like one of them, with its name and the way to bring it in.
void refuse_foreign(const Text& text);

/// What `read` gives. Looks deceive, so they only explain a file that could not be read.
template <class Read>
auto unless_foreign(const Text& text, Read read) try {
  return read();
} catch (const InputError&) {
  refuse_foreign(text);
  throw;
}

}  // namespace histree
