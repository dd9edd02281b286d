#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "network/model.hpp"

namespace histree {

/// Every way to label n agents, up to renaming. Leaders come first, and each group is sorted by input.
std::vector<std::vector<Label>> all_labellings(int n, const Model& model);
/// Whether one of those passes the test. It keeps no list.
bool any_labelling(int n, const Model& model, const std::function<bool(const std::vector<Label>&)>& test);

/// Counts up the number that has a `digit` in each item. False after the last value.
template <class Item, class Digit = std::identity>
bool count_up(std::vector<Item>& items, int base, Digit digit = {}) {
  for (Item& item : items) {
    if (++std::invoke(digit, item) < base) return true;
    std::invoke(digit, item) = 0;
  }
  return false;
}

/// Every step on n named agents that the model's graphs, adversary and shape allow, with every numbering of
/// ports. They are connected where the model wants each step so. The multiplicity must be bounded. Searches
/// take renamed networks for one, so it throws InputError if a registered predicate tells them apart.
std::vector<Step> all_steps(int n, const Model& model);

/// Roughly the size of all_steps(), to refuse what would not fit in memory.
double count_steps(int n, const Model& model);

/// Agents of one kind can trade places, so the steps that pass this test stand for all. Kinds are below 20.
bool twins_in_order(const Step& step, const std::vector<int>& kind, bool directed);

/// Some steps that can be repeated forever inside the model. None means that it has no network of n agents
/// or, where its steps cannot be listed, that none was found.
const std::vector<Step>& example_steps(int n, const Model& model);
inline bool has_networks(int n, const Model& model) {
  return (model.shape.empty() && model.adversary.empty()) || !example_steps(n, model).empty();
}
/// Throws InputError unless it has.
void require_networks(int n, const Model& model);
/// For a registered shape or adversary, a text that changes with the steps that it accepts on up to n agents.
/// Else empty.
std::string shape_fingerprint(int n, const Model& model);
/// If a registered shape accepts graphs that the model leaves out as not connected, a note with both counts.
/// It counts on as many agents, up to n, as have no more than `most_graphs` graphs. Else empty.
std::string note_on_shape(int n, const Model& model, double most_graphs);

/// The networks of the model with exactly `steps` steps (one if static), by number. Nothing is reduced but
/// the order of labels.
class NumberedNetworks {
 public:
  NumberedNetworks(int n, const Model& model, int steps);

  std::uint64_t size() const { return size_; }
  /// False if there are more networks than 63 bits can number.
  bool all_numbered() const { return all_numbered_; }
  /// None if that choice of steps breaks a promise about several steps together.
  std::optional<Network> at(std::uint64_t number) const;
  /// Visits them in order until `visit` says false. Returns whether all were visited.
  bool for_each(const std::function<bool(const Network&)>& visit) const;

 private:
  Model model_;
  int steps_;
  std::vector<Step> graphs_;
  std::vector<std::vector<Label>> labellings_;
  std::uint64_t size_;
  bool all_numbered_ = true;
};

inline bool for_each_network(int n, const Model& model, int steps,
                             const std::function<bool(const Network&)>& visit) {
  return NumberedNetworks(n, model, steps).for_each(visit);
}

}  // namespace histree
