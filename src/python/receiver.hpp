#pragma once

#include <absl/container/flat_hash_map.h>

#include "python/binding.hpp"

namespace histree::python {

/// Calls a script's receive(). A search asks it so often that the checks of _protocol_rules.py would take
/// most of the time. So once those have seen its first calls, and for small values that cannot be changed,
/// the call is made from here. It only borrows Python's objects, which `rules` keeps alive.
class Receiver {
 public:
  explicit Receiver(nb::handle rules);

  /// All are known by their numbers, and the agent is absent if the function does not take one. The caller
  /// holds the interpreter's lock.
  int receive(int state, const protocols::Inbox& inbox, std::optional<int> agent);

 private:
  /// What the quick call needs of a value.
  struct Known {
    nb::handle sort_key;        ///< Values.sort_key(), which is None unless the value is small and immutable
    std::optional<long> whole;  ///< the value, if it is a small int
  };

  /// Nothing if the call has to be checked.
  std::optional<int> quickly(int state, std::optional<int> agent);
  std::optional<int> call_function(int state, std::optional<int> agent);
  int number_of(nb::handle value);
  nb::handle value_of(int number) const { return PyList_GET_ITEM(values_.ptr(), number); }
  bool is_simple(int number);
  bool precedes(int first, int second) const;
  std::vector<std::pair<int, Count>> deliveries() const;

  nb::handle rules_, numbering_, values_, agents_, function_, counter_;
  unsigned checked_first_, then_one_in_;
  std::uint64_t asked_ = 0;
  std::vector<Known> known_;
  absl::flat_hash_map<std::string, int> numbers_;  ///< by the spelling of the value
  protocols::Inbox inbox_;
};

}  // namespace histree::python
