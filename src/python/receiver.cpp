#include "python/receiver.hpp"

#include <algorithm>
#include <cstring>

namespace histree::python {
namespace {

constexpr std::size_t most_spellings = 1'000'000;

/// A small value of the simplest types, written out with its types, so that equal bytes mean one value.
class Spelling {
 public:
  /// False for any other value.
  bool write(nb::handle value) {
    PyObject* object = value.ptr();
    if (PyLong_CheckExact(object)) {
      int overflow = 0;
      return append('i', PyLong_AsLongLongAndOverflow(object, &overflow)) && overflow == 0;
    }
    if (object == Py_None || PyBool_Check(object))
      return append('c', reinterpret_cast<std::intptr_t>(object));
    if (PyUnicode_CheckExact(object) && PyUnicode_IS_COMPACT_ASCII(object)) {
      const std::size_t length = PyUnicode_GET_LENGTH(object);
      if (!append('s', length) || length > bytes_.size() - size_) return false;
      std::memcpy(bytes_.data() + size_, PyUnicode_DATA(object), length);
      size_ += length;
      return true;
    }
    // A subclass of tuple with attributes of its own is more than its items.
    const bool is_tuple = PyTuple_Check(object) && Py_TYPE(object)->tp_dictoffset == 0 &&
                          Py_TYPE(object)->tp_iter == PyTuple_Type.tp_iter;
    if (!is_tuple && !PyFrozenSet_CheckExact(object)) return false;
    const auto written = [this](nb::handle item) { return write(item); };
    PyObject** items = is_tuple ? &PyTuple_GET_ITEM(object, 0) : nullptr;
    return append('(', PyTuple_CheckExact(object) ? 0 : reinterpret_cast<std::intptr_t>(Py_TYPE(object))) &&
           (is_tuple ? std::all_of(items, items + PyTuple_GET_SIZE(object), written)
                     : std::all_of(value.begin(), value.end(), written)) &&
           append(')', 0);
  }

  absl::string_view bytes() const { return {bytes_.data(), size_}; }

 private:
  /// Seven bits a byte, so that most spellings fit within a std::string itself.
  bool append(char kind, std::uint64_t part) {
    constexpr std::size_t longest_part = 11;
    if (size_ + longest_part > bytes_.size()) return false;
    bytes_[size_++] = kind;
    for (; part >= 128; part >>= 7) bytes_[size_++] = static_cast<char>(part | 128);
    bytes_[size_++] = static_cast<char>(part);
    return true;
  }

  std::array<char, 1024> bytes_;
  std::size_t size_ = 0;
};

}  // namespace

Receiver::Receiver(nb::handle rules)
    : rules_(rules),
      numbering_(rules.attr("numbering")),
      values_(numbering_.attr("values")),
      agents_(rules.attr("agents")),
      function_(rules.attr("functions")["receive"]),
      counter_(nb::module_::import_("collections").attr("Counter")),
      checked_first_(nb::cast<unsigned>(rules.attr("all_asked_twice"))),
      then_one_in_(nb::cast<unsigned>(rules.attr("then_one_in"))) {}

int Receiver::receive(int state, const protocols::Inbox& inbox, std::optional<int> agent) {
  inbox_ = inbox;
  if (++asked_ > checked_first_) {
    if (const auto next = quickly(state, agent)) return *next;
  }
  return nb::cast<int>(rules_.attr("receive")(state, deliveries(), agent));
}

std::optional<int> Receiver::quickly(int state, std::optional<int> agent) {
  const auto has_simple_message = [this](const protocols::Delivery& delivery) {
    return is_simple(delivery.message);
  };
  if (!is_simple(state) || !std::ranges::all_of(inbox_, has_simple_message)) return {};
  // The order of the values tells nothing of the search.
  std::ranges::sort(
      inbox_, [this](int first, int second) { return precedes(first, second); },
      &protocols::Delivery::message);
  try {
    const std::optional<int> next = call_function(state, agent);
    if (asked_ % then_one_in_ == 0 && call_function(state, agent) != next) rules_.attr("refuse_receive")();
    return next;
  } catch (nb::python_error& error) {
    if (error.matches(PyExc_Exception))
      rules_.attr("explain_receive")(error.value(), state, deliveries(), agent);
    throw;
  }
}

std::optional<int> Receiver::call_function(int state, std::optional<int> agent) {
  const nb::object inbox = nb::steal(
      PyDict_Type.tp_new(reinterpret_cast<PyTypeObject*>(counter_.ptr()), nb::tuple().ptr(), nullptr));
  if (!inbox.is_valid()) throw nb::python_error();
  for (const auto& [message, copies] : inbox_) {
    if (PyDict_SetItem(inbox.ptr(), value_of(message).ptr(), nb::int_(copies).ptr()) != 0)
      throw nb::python_error();
  }
  // Python takes some of the messages for equal, as it does 1 and True.
  if (PyDict_GET_SIZE(inbox.ptr()) != std::ssize(inbox_)) return {};
  const std::array arguments = {value_of(state).ptr(), inbox.ptr(),
                                agent ? PyList_GET_ITEM(agents_.ptr(), *agent) : nullptr};
  const nb::object next =
      nb::steal(PyObject_Vectorcall(function_.ptr(), arguments.data(), agent ? 3 : 2, nullptr));
  if (!next.is_valid()) throw nb::python_error();
  return number_of(next);
}

int Receiver::number_of(nb::handle value) {
  Spelling spelling;
  const bool simple = spelling.write(value);
  if (const auto known = simple ? numbers_.find(spelling.bytes()) : numbers_.end(); known != numbers_.end())
    return known->second;
  const int number = nb::cast<int>(numbering_.attr("number")(value));
  if (numbers_.size() == most_spellings) numbers_.clear();
  if (simple) numbers_.emplace(spelling.bytes(), number);
  return number;
}

bool Receiver::is_simple(int number) {
  if (number >= std::ssize(known_)) known_.resize(number + 1);
  Known& known = known_[number];
  if (!known.sort_key.is_valid()) {
    known.sort_key = numbering_.attr("sort_key")(number);
    long whole = 0;
    if (PyLong_CheckExact(value_of(number).ptr()) && nb::try_cast(value_of(number), whole))
      known.whole = whole;
  }
  return !known.sort_key.is_none();
}

bool Receiver::precedes(int first, int second) const {
  if (known_[first].whole && known_[second].whole) return known_[first].whole < known_[second].whole;
  const int less =
      PyObject_RichCompareBool(known_[first].sort_key.ptr(), known_[second].sort_key.ptr(), Py_LT);
  if (less < 0) throw nb::python_error();
  return less != 0;
}

std::vector<std::pair<int, Count>> Receiver::deliveries() const {
  std::vector<std::pair<int, Count>> pairs;
  pairs.reserve(inbox_.size());
  for (const auto& [message, copies] : inbox_) pairs.emplace_back(message, copies);
  return pairs;
}

}  // namespace histree::python
