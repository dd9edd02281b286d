// The module histree._core. Python asks all its questions through the commands, so both give the same
// answers.
#include <nanobind/stl/map.h>

#include <csignal>
#include <sstream>

#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "cli/command.hpp"
#include "cli/command_line.hpp"
#include "network/shape.hpp"
#include "python/binding.hpp"
#include "python/view_values.hpp"
#include "render/text/table.hpp"
#include "support/budget.hpp"
#include "support/channels.hpp"
#include "support/host.hpp"
#include "support/version.hpp"
#include "verify/witness_json.hpp"

namespace histree::python {
namespace {

nb::module_ commands_module() { return nb::module_::import_("histree._commands"); }

/// Messages may quote a file in any encoding.
nb::str decoded(std::string_view text) {
  return nb::steal<nb::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

/// Writes to sys.stderr, which a notebook shows.
class PythonLog : public std::streambuf {
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    const nb::gil_scoped_acquire lock;
    PySys_FormatStderr("%U", decoded({text, text + size}).ptr());
    return size;
  }
  int overflow(int letter) override {
    const char text = traits_type::to_char_type(letter);
    return static_cast<int>(xsputn(&text, 1));
  }
};

/// Holds a command's streams and documents. If it takes over Ctrl-C, the first spends the budgets. A later
/// one goes to Python, and so ends a user's function that hangs.
class Session {
 public:
  Session(Channels::Documents documents, bool on_main_thread, bool takes_ctrl_c, bool stopped)
      : takes_ctrl_c_(takes_ctrl_c), channels_(output_, notes_, std::move(documents)) {
    current = this;
    runs_handlers = on_main_thread;
    host().handles_signals = true;
    set_interrupted(stopped);
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted() ? PyErr_SetInterrupt() : set_interrupted(true); };
    action.sa_flags = SA_RESTART;
    if (takes_ctrl_c_) sigaction(SIGINT, &action, &before_);
  }
  ~Session() { end(); }

  void end() {
    if (takes_ctrl_c_) sigaction(SIGINT, &before_, nullptr);
    set_interrupted(false);
    host().handles_signals = false;
    channels_.close();
    runs_handlers = false;
    current = nullptr;
  }

  std::string_view output() const { return output_.view(); }

  static inline Session* current = nullptr;
  /// Python runs signal handlers only on its main thread.
  static inline thread_local bool runs_handlers = false;

 private:
  bool takes_ctrl_c_;
  std::ostringstream output_;
  PythonLog log_;
  std::ostream notes_{&log_};
  Channels channels_;
  struct sigaction before_ {};
};

/// A handler's exception stops the command, and is raised after it.
void run_signal_handlers() {
  if (!Session::runs_handlers) return;
  const nb::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() == 0) return;
  set_interrupted(true);
  put_aside(nb::python_error());
}

void forget_failure() {
  const nb::gil_scoped_acquire lock;
  commands_module().attr("forget_failure")();
}

const Command& command_called(const std::string& name) {
  const auto& commands = registry<Command>();
  const auto command =
      std::ranges::find(commands, name, [](const Command& known) { return known.usage.name; });
  if (command == commands.end()) throw InputError("no command is called " + name);
  return *command;
}

/// The command's output, and whether it was interrupted.
std::pair<nb::str, bool> execute(const std::string& name, const std::vector<std::string>& words,
                                 Channels::Documents documents, bool on_main_thread, bool takes_ctrl_c,
                                 bool stopped) {
  const Command& command = command_called(name);
  const Session session(std::move(documents), on_main_thread, takes_ctrl_c, stopped);
  {
    const nb::gil_scoped_release unlocked;
    Call asked{command.usage, words};
    within(Budget::unlimited(), 0, [&] {
      // A check stops by its own budgets, and still has to report. Any other command is simply left.
      if (name == "check") lift_limits();
      command.run(asked);
    });
  }
  return {decoded(session.output()), interrupted()};
}

template <class Entry>
void drop_own_entries() {
  auto& entries = registry<Entry>();
  while (!entries.empty() && !built_in_entries().contains(&entries.back())) entries.pop_back();
}

/// In a child of fork(), undoes what a thread was doing that has not come along.
void forget_command() {
  if (Session::current != nullptr) Session::current->end();
  drop_own_entries<Claim>();
  drop_own_entries<StepShape>();
}

/// The words are bytes, as a file's name need not be text.
int run_command_line(const std::vector<nb::bytes>& words, nb::handle scripts) {
  host().load_script = [scripts](const std::string& path) {
    return call<std::vector<std::string>>(scripts, "load", path);
  };
  std::vector<const char*> arguments = {"histree"};
  for (const nb::bytes& word : words) arguments.push_back(word.c_str());
  const nb::gil_scoped_release unlocked;
  const int code = command_line(static_cast<int>(arguments.size()), arguments.data());
  host().load_script = {};
  return code;
}

Field parsed(const std::string& json) { return Field::parse({"the result", json}); }

std::string table_of(const std::string& report) {
  const std::vector<Result> results = report_from_json(parsed(report));
  std::string text;
  for (std::size_t i = 1; i <= results.size(); ++i)
    text += table_part({results.data(), i}, i == results.size() || !same_series(results[i - 1], results[i]));
  return text;
}

auto cells_of(const std::string& json) {
  const Result result = result_from_json(parsed(json));
  return std::tuple(model_text(result), bound_cell(result), worst_cell(result), verdict_text(result));
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) try {
  std::rethrow_exception(thrown);
} catch (const BudgetSpent&) {
  PyErr_SetNone(budget_spent_class().ptr());
} catch (const InputError& error) {
  PyErr_SetObject(PyExc_ValueError, decoded(error.what()).ptr());
} catch (const std::filesystem::filesystem_error& error) {
  PyErr_SetObject(PyExc_ValueError, decoded(error.what()).ptr());
}

}  // namespace

nb::handle budget_spent_class() {
  // Like KeyboardInterrupt, it passes a user's `except Exception`.
  static const nb::handle type =
      PyErr_NewException("histree._core.BudgetSpent", PyExc_BaseException, nullptr);
  return type;
}

std::string put_aside(const nb::python_error& error) {
  return nb::cast<std::string>(commands_module().attr("put_aside")(error.value()));
}

// NOLINTNEXTLINE: nanobind's own code
NB_MODULE(_core, module) {
  // A user's traceback may hold a level until the interpreter ends.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("BudgetSpent") = budget_spent_class();
  bind_views(module);
  bind_view_values(module);
  bind_claims(module);
  module.def("version", version)
      .def("settle_in",
           [](const std::string& code, const std::vector<std::string>& command) {
             host() = {.code = code,
                       .command = command,
                       .poll = run_signal_handlers,
                       .forget_failure = forget_failure};
           })
      .def("execute", execute)
      .def("options", [](const std::string& command) { return command_called(command).options(); })
      .def("suggestion", suggestion)
      .def("keep_limits", keep_limits)
      .def("interrupt", [] { set_interrupted(true); })
      .def("exit_thread", [](unsigned long thread) { PyThreadState_SetAsyncExc(thread, PyExc_SystemExit); })
      .def("forget_command", forget_command)
      .def("command_line", run_command_line)
      .def("table", table_of)
      .def("report_version",
           [](const std::string& report) { return version_for(report_from_json(parsed(report))); })
      .def("cells", cells_of)
      .def("witness_text",
           [](const std::string& json) { return witness_text(witness_from_json(parsed(json))); });
}

}  // namespace histree::python
