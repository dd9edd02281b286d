#include "cli/command_line.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/command.hpp"
#include "support/channels.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/json.hpp"

namespace histree {
namespace {

ExitCode dispatch(std::vector<std::string> words) {
  const bool bare = words.empty();
  if (bare || words[0] == "help") words = {words.size() > 1 ? words[1] : "--help", "--help"};
  if (words[0] == "--json" && words.size() > 1) std::swap(words[0], words[1]);
  std::vector<Command> commands(registry<Command>().begin(), registry<Command>().end());
  std::ranges::sort(commands, {}, [](const Command& command) { return command.usage.name; });
  std::vector<Usage> usages(commands.size());
  std::ranges::transform(commands, usages.begin(), &Command::usage);
  try {
    const Command& command = commands[parse_command(usages, words[0])];
    Call call{command.usage, {words.begin() + 1, words.end()}};
    return command.run(call);
  } catch (const HelpWanted& help) {
    if (bare) throw InputError(std::string("name a command\n\n") + help.what());
    output_stream() << help.what();
    return ExitCode::success;
  }
}

struct Ending {
  ExitCode code;
  std::optional<std::string> complaint;
};

Ending ending_of(const std::vector<std::string>& words) {
  try {
    return {dispatch(words)};
  } catch (const InputError& error) {
    return {ExitCode::bad_input, error.what()};
  } catch (const std::filesystem::filesystem_error& error) {
    return {ExitCode::bad_input, error.path1().string() + ": " + error.code().message()};
  } catch (const std::bad_alloc&) {
    return {ExitCode::bad_input, "out of memory"};
  } catch (const std::exception& error) {
    return {ExitCode::internal_fault, std::string("internal fault: ") + error.what()};
  }
}

/// Prints exactly one document, so it is held back until the command has ended. An error takes in the results
/// that came before it.
Ending ending_with_json(const std::vector<std::string>& words) {
  std::ostringstream held;
  Ending ending = [&] {
    const Channels channels(held, note_stream());
    return ending_of(words);
  }();
  if (ending.code != ExitCode::bad_input || !ending.complaint) {
    std::cout << held.view();
    return ending;
  }
  Json error = {{"format", "histree-error"}, {"version", 1}, {"message", *ending.complaint}};
  if (const Json report = Json::parse(held.view(), nullptr, false); report.contains("results")) {
    for (const auto& item : report.items()) error.emplace(item.key(), Json(item.value()));
  }
  std::cout << pretty(error);
  return ending;
}

/// Some destructors allocate, as that of a JSON document does, and no `catch` gets their std::bad_alloc.
/// While this object lives, that too ends the process as a command does that runs out of memory.
class LastResort {
 public:
  explicit LastResort(bool json) {
    json_ = json;
    before_ = std::set_terminate(end_process);
  }
  LastResort(const LastResort&) = delete;
  LastResort& operator=(const LastResort&) = delete;
  ~LastResort() { std::set_terminate(before_); }

 private:
  static void end_process() {
    try {
      if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
      if (json_) std::puts(R"({"format": "histree-error", "version": 1, "message": "out of memory"})");
      std::fflush(stdout);
      std::fputs("histree: out of memory\n", stderr);
      _exit(static_cast<int>(ExitCode::bad_input));
    } catch (...) {
      before_();
    }
    before_();
  }

  static inline bool json_ = false;
  static inline std::terminate_handler before_ = nullptr;
};

/// A file that is opened later would take the place of a closed stream, and get its text.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
}

/// As after `| head`, or a hang-up. That is no failure of the command.
bool reader_has_left() {
  pollfd output{.fd = STDOUT_FILENO};
  return poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP)) != 0;
}

}  // namespace

int command_line(int argc, const char* const* argv) {
  // A write past a file-size limit should fail like one to a full disk, with a message.
  std::signal(SIGXFSZ, SIG_IGN);
  occupy_closed_streams();
  const std::vector<std::string> words(argv + 1, argv + argc);
  const bool json = std::ranges::count(words, "--json") > 0;
  const LastResort last_resort(json);
  Ending ending = json ? ending_with_json(words) : ending_of(words);
  if (!std::cout.flush() && !ending.complaint && !reader_has_left())
    ending = {ExitCode::bad_input, "cannot write to standard output"};
  if (ending.complaint) std::cerr << "histree: " << for_terminal(*ending.complaint) << '\n';
  return static_cast<int>(ending.code);
}

}  // namespace histree
