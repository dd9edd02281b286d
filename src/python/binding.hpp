// What the files of the module share. Commands run without the interpreter's lock, and call back with it.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <memory>

#include "history/open_view.hpp"
#include "support/error.hpp"

namespace histree::python {

namespace nb = nanobind;

/// Calls a method of a Python object. An exception is put aside, and ends the command as bad input.
template <class Answer, class... Arguments>
Answer call(nb::handle object, const char* method, Arguments... arguments) {
  const nb::gil_scoped_acquire lock;
  try {
    return nb::cast<Answer>(object.attr(method)(std::move(arguments)...));
  } catch (const nb::python_error& error) {
    throw InputError(
        nb::cast<std::string>(nb::module_::import_("histree._commands").attr("put_aside")(error.value())));
  }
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
