#include "engines/smt/z3_process.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#include <z3++.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <optional>

#include "support/error.hpp"
#include "support/system.hpp"

namespace histree::smt {
namespace {

// A message is text that ends with a zero byte.

bool send_message(int socket, const std::string& text) {
  for (std::size_t sent = 0; sent <= text.size();) {
    const ssize_t more = send(socket, text.c_str() + sent, text.size() + 1 - sent, MSG_NOSIGNAL);
    if (more < 0 && errno != EINTR) return false;
    if (more > 0) sent += more;
  }
  return true;
}

/// Nothing if the other process has ended.
std::optional<std::string> receive_message(int socket) {
  std::string text;
  while (text.empty() || text.back() != '\0') {
    std::array<char, 1 << 16> buffer;
    const ssize_t more = read(socket, buffer.data(), buffer.size());
    if (more == 0 || (more < 0 && errno != EINTR)) return {};
    if (more > 0) text.append(buffer.data(), more);
  }
  text.pop_back();
  return text;
}

std::string z3_reply(const std::string& script, unsigned conflicts) {
  z3::context context;
  // QF_FD is Z3's name for its SAT solver, and nlsat decides polynomial inequalities over the reals.
  const auto has_logic = [&](const std::string& name) {
    return script.compare(script.find("(set-logic ") + 11, name.size(), name) == 0;
  };
  z3::solver solver = has_logic("QF_UF")    ? z3::solver(context, "QF_FD")
                      : has_logic("QF_NRA") ? z3::tactic(context, "qfnra-nlsat").mk_solver()
                                            : z3::solver(context, z3::solver::simple());
  solver.set("ctrl_c", false);
  if (conflicts > 0) solver.set("max_conflicts", conflicts);
  solver.from_string(script.c_str());
  const z3::check_result result = solver.check();
  if (result == z3::unknown) return "unknown (" + solver.reason_unknown() + ")";
  if (result == z3::unsat) return "unsat";
  std::string reply = "sat";
  const z3::model model = solver.get_model();
  for (unsigned i = 0; i < model.num_consts(); ++i) {
    const z3::func_decl constant = model.get_const_decl(i);
    const std::string name = constant.name().str();
    if (name.starts_with('_')) continue;
    const z3::expr value = model.get_const_interp(constant);
    reply += "\n" + name + " ";
    reply += value.is_numeral() ? Z3_get_numeral_string(context, value) : value.to_string();
  }
  return reply;
}

[[noreturn]] void serve_queries(int socket, pid_t parent) {
  dup2(socket, STDIN_FILENO);
  // Inherited descriptors would keep the parent's locks and pipes open, and its death must end the solver.
  detach_from_parent();
  if (getppid() != parent) _exit(0);
  std::signal(SIGINT, SIG_IGN);
  // Each context takes megabytes, and handing them back to the kernel costs more than a small query.
  keep_freed_memory();
  while (const auto request = receive_message(STDIN_FILENO)) {
    std::string reply;
    try {
      reply = z3_reply(request->substr(request->find('\n') + 1), std::stoul(*request));
    } catch (const z3::exception& error) {
      reply =
          (std::string(error.msg()).find("(error") == 0 ? "error " : "unknown: ") + std::string(error.msg());
    } catch (const std::bad_alloc&) {
      reply = "unknown: out of memory";
    } catch (const std::exception& error) {
      reply = std::string("unknown: ") + error.what();
    }
    send_message(STDIN_FILENO, reply);
  }
  _exit(0);
}

}  // namespace

void Z3Process::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    give_up("Z3 could not be started");
  const pid_t parent = getpid();
  child_ = fork();
  if (child_ == 0) serve_queries(ends[1], parent);
  close(ends[1]);
  socket_ = ends[0];
  if (child_ < 0) give_up("Z3 could not be started");
  shared_bytes_ = resident_bytes(child_);
}

void Z3Process::end() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }
  if (socket_ >= 0) close(socket_);
  child_ = 0;
  socket_ = -1;
}

void Z3Process::give_up(const std::string& reason) {
  end();
  throw Undecided(reason);
}

std::string Z3Process::check(const std::string& script, unsigned conflicts,
                             const std::function<void()>& waiting) {
  if (budget_.spent()) give_up(budget_.reason());
  if (child_ == 0) start();
  const bool sent = send_message(socket_, std::to_string(conflicts) + "\n" + script);
  for (pollfd ready{.fd = socket_, .events = POLLIN}; sent && poll(&ready, 1, 20) <= 0; waiting()) {
    const std::uint64_t held = resident_bytes(child_);
    if (held - std::min(held, shared_bytes_) > budget_.bytes_left()) budget_.run_out_of_memory();
    if (budget_.spent()) give_up(budget_.reason());
  }
  const auto reply = receive_message(socket_);
  if (!reply) give_up(budget_.spent() ? budget_.reason() : "Z3 ended without an answer");
  if (reply->starts_with("unknown") && reply->find("out of memory") != std::string::npos) {
    budget_.run_out_of_memory();
    give_up(budget_.reason());
  }
  if (reply->starts_with("error")) throw InternalFault("Z3 cannot read a query: " + *reply);
  if (*reply != "unsat" && !reply->starts_with("sat")) give_up("Z3 answered " + *reply);
  return *reply;
}

}  // namespace histree::smt
