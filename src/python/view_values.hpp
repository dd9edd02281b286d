#pragma once

#include "python/binding.hpp"

namespace histree::python {

void bind_view_values(nb::module_& module);

}  // namespace histree::python
