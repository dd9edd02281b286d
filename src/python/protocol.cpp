// Calls a script's protocol. A search asks receive() so often that the checks of _rules.py would take most of
// the time. So once those have seen its first calls, and for small values that cannot be changed, the call is
// made from here.
#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "python/binding.hpp"

namespace histree::python {
namespace {

using Letters = std::span<const std::pair<int, Count>>;

constexpr std::size_t longest_spelling = 1024;
constexpr std::size_t most_spellings = 1'000'000;

void append(std::string& bytes, char kind, std::int64_t part) {
  bytes.push_back(kind);
  bytes.append(reinterpret_cast<const char*>(&part), sizeof part);
}

/// Writes out a small value of the simplest types, with its types, so that equal bytes mean one value. False
/// for any other.
bool spell(nb::handle value, std::string& bytes) {
  PyObject* object = value.ptr();
  if (bytes.size() > longest_spelling) return false;
  if (object == Py_None || PyBool_Check(object)) {
    append(bytes, 'c', reinterpret_cast<std::intptr_t>(object));
    return true;
  }
  if (PyLong_CheckExact(object)) {
    int overflow = 0;
    append(bytes, 'i', PyLong_AsLongLongAndOverflow(object, &overflow));
    return overflow == 0;
  }
  if (PyUnicode_CheckExact(object) && PyUnicode_IS_COMPACT_ASCII(object)) {
    append(bytes, 's', PyUnicode_GET_LENGTH(object));
    bytes.append(static_cast<const char*>(PyUnicode_DATA(object)), PyUnicode_GET_LENGTH(object));
    return true;
  }
  // A subclass of tuple with attributes of its own is more than its items.
  const bool is_tuple = PyTuple_Check(object) && Py_TYPE(object)->tp_dictoffset == 0 &&
                        Py_TYPE(object)->tp_iter == PyTuple_Type.tp_iter;
  if (!is_tuple && !PyFrozenSet_CheckExact(object)) return false;
  append(bytes, '(', reinterpret_cast<std::intptr_t>(Py_TYPE(object)));
  const auto spelled = [&](nb::handle item) { return spell(item, bytes); };
  PyObject** items = is_tuple ? &PyTuple_GET_ITEM(object, 0) : nullptr;
  if (is_tuple ? !std::all_of(items, items + PyTuple_GET_SIZE(object), spelled)
               : !std::all_of(value.begin(), value.end(), spelled))
    return false;
  bytes.push_back(')');
  return true;
}

bool precedes(nb::handle first, nb::handle second) {
  const int less = PyObject_RichCompareBool(first.ptr(), second.ptr(), Py_LT);
  if (less < 0) throw nb::python_error();
  return less != 0;
}

/// It only borrows Python's objects, which `rules` keeps alive.
class Receiver {
 public:
  explicit Receiver(nb::handle rules)
      : rules_(rules),
        numbering_(rules.attr("numbering")),
        values_(numbering_.attr("values")),
        function_(rules.attr("functions")["receive"]),
        counter_(nb::module_::import_("collections").attr("Counter")),
        checked_first_(nb::cast<unsigned>(rules.attr("all_asked_twice"))),
        then_one_in_(nb::cast<unsigned>(rules.attr("then_one_in"))) {}

  int receive(int state, Letters letters) {
    if (++asked_ > checked_first_) {
      if (const auto next = with_interpreter([&] { return quickly(state, letters); })) return *next;
    }
    return checked(state, letters);
  }

 private:
  int checked(int state, Letters letters) {
    return call<int>(rules_, "receive", state, std::vector(letters.begin(), letters.end()));
  }

  /// Nothing if the call has to be checked.
  std::optional<int> quickly(int state, Letters letters) {
    if (!put_in_order(letters) || !is_simple(state)) return {};
    try {
      const std::optional<int> next = call_function(state);
      if (asked_ % then_one_in_ == 0 && call_function(state) != next) rules_.attr("refuse_receive")();
      return next;
    } catch (nb::python_error& error) {
      if (error.matches(PyExc_Exception)) rules_.attr("explain_receive")(error.value(), state, letters_);
      throw;
    }
  }

  std::optional<int> call_function(int state) {
    const nb::object inbox = nb::steal(
        PyDict_Type.tp_new(reinterpret_cast<PyTypeObject*>(counter_.ptr()), nb::tuple().ptr(), nullptr));
    if (!inbox.is_valid()) throw nb::python_error();
    for (const auto& [message, copies] : letters_) {
      if (PyDict_SetItem(inbox.ptr(), value_of(message).ptr(), nb::int_(copies).ptr()) != 0)
        throw nb::python_error();
    }
    // Python takes some of the messages for equal, as it does 1 and True.
    if (PyDict_GET_SIZE(inbox.ptr()) != std::ssize(letters_)) return {};
    return number_of(function_(value_of(state), inbox));
  }

  nb::handle value_of(int number) const { return PyList_GET_ITEM(values_.ptr(), number); }

  int number_of(const nb::object& value) {
    bytes_.clear();
    const bool simple = spell(value, bytes_);
    if (const auto known = simple ? numbers_.find(bytes_) : numbers_.end(); known != numbers_.end())
      return known->second;
    const int number = nb::cast<int>(numbering_.attr("number")(value));
    if (numbers_.size() == most_spellings) numbers_.clear();
    if (simple) numbers_.emplace(bytes_, number);
    return number;
  }

  /// Values.sort_key() of a number.
  nb::handle sort_key(int number) {
    if (number >= std::ssize(sort_keys_)) sort_keys_.resize(number + 1);
    if (!sort_keys_[number].is_valid()) sort_keys_[number] = numbering_.attr("sort_key")(number);
    return sort_keys_[number];
  }
  bool is_simple(int number) { return !sort_key(number).is_none(); }

  /// Leaves them in letters_, in the order of their values, which tells nothing of the search.
  bool put_in_order(Letters letters) {
    letters_.assign(letters.begin(), letters.end());
    if (!std::ranges::all_of(letters_, [&](const auto& letter) { return is_simple(letter.first); }))
      return false;
    std::ranges::sort(letters_, [&](const auto& a, const auto& b) {
      return precedes(sort_key(a.first), sort_key(b.first));
    });
    return true;
  }

  nb::handle rules_, numbering_, values_, function_, counter_;
  unsigned checked_first_, then_one_in_;
  std::uint64_t asked_ = 0;
  std::vector<nb::handle> sort_keys_;
  absl::flat_hash_map<std::string, int> numbers_;
  std::string bytes_;
  std::vector<std::pair<int, Count>> letters_;
};

}  // namespace

std::function<int(int, Letters)> receive_of(nb::handle rules) {
  return [receiver = std::make_shared<Receiver>(rules)](int state, Letters letters) {
    return receiver->receive(state, letters);
  };
}

}  // namespace histree::python
