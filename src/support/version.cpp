#include "support/version.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "support/error.hpp"
#include "support/host.hpp"

namespace histree {

std::string version() { return HISTREE_VERSION; }

const std::string& this_build() {
  static const std::string build = [] {
    std::ostringstream program;
    if (!(program << std::ifstream(host().code, std::ios::binary).rdbuf())) {
      throw InputError("states and shards need to read the program's own file, and cannot");
    }
    return fmt::format("histree {} build {:016x}", version(), std::hash<std::string_view>{}(program.view()));
  }();
  return build;
}

}  // namespace histree
