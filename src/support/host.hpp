#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "support/system.hpp"

namespace histree {

/// The program that the library runs in. The defaults suit a C++ program, and the Python module sets others.
struct Host {
  /// The file that holds the library's code.
  std::filesystem::path code = own_program();
  /// The words that start the command line again, if that file alone does not.
  std::vector<std::string> command;
  /// Registers the claims of a script, and gives their names.
  std::function<std::vector<std::string>(const std::string& path)> load_script;
  /// Whether catch_interrupts() leaves the signals to the host, which then calls set_interrupted().
  bool handles_signals = false;
  /// Long work calls it now and then, on any thread, so that the host can run its signal handlers.
  std::function<void()> poll;
  /// Tells the host that the last failure of a user's function was caught, and is not to be reported.
  std::function<void()> forget_failure;
};

inline Host& host() {
  static Host host;
  return host;
}

inline void poll_host() {
  if (host().poll) host().poll();
}

/// Spends every budget, or lets new ones run again. Safe in a signal handler.
void set_interrupted(bool interrupted);

}  // namespace histree
