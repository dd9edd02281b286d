// What the files of the module share. Commands run without the interpreter's lock, and call back with it.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <memory>

#include "history/open_view.hpp"
#include "protocols/protocol.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"

namespace histree::python {

namespace nb = nanobind;

/// The Python class of BudgetSpent, on its way through a user's function.
nb::handle budget_spent_class();
/// Keeps an exception for Python to raise when the command has ended, and gives its message.
std::string put_aside(const nb::python_error& error);

/// Does work with Python's objects. An exception is put aside, and ends the command as bad input.
template <class Work>
auto with_interpreter(const Work& work) {
  keep_limits();
  const nb::gil_scoped_acquire lock;
  try {
    return work();
  } catch (const nb::python_error& error) {
    if (error.matches(budget_spent_class())) throw BudgetSpent();
    throw InputError(put_aside(error));
  }
}

/// Calls a method of a Python object in that way.
template <class Answer, class... Arguments>
Answer call(nb::handle object, const char* method, Arguments... arguments) {
  return with_interpreter([&] { return nb::cast<Answer>(object.attr(method)(std::move(arguments)...)); });
}

/// The protocol of a ProtocolRules.
protocols::ProtocolFactory script_protocol(nb::handle rules);

/// What _rules.py makes a Knowledge of.
inline auto told(const Knowledge& knows) {
  return std::tuple(knows.n, knows.leaders, knows.tau, knows.diameter, knows.directed);
}

/// Something of the search's, which Python may use for as long as one call lasts.
template <class Thing>
struct Lent {
  const Thing* thing;
  std::weak_ptr<const void> loan;

  const Thing& operator*() const { return *operator->(); }
  const Thing* operator->() const {
    if (!loan.expired()) return thing;
    throw InputError(
        "a view or a level is valid only during the call that gets it; keep what you read from it");
  }
};

void bind_views(nb::module_& module);
void bind_claims(nb::module_& module);

}  // namespace histree::python
