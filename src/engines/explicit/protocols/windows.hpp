#pragma once

#include <memory>
#include <span>

#include "engines/explicit/protocols/packed.hpp"
#include "network/model.hpp"

namespace histree::protocols {

/// What the adversary has to remember of its last steps to stay in the model. Each such window has a number,
/// and the first is 0. Steps are known by their places in a list.
class Windows {
 public:
  virtual ~Windows() = default;

  /// The window after a step, or −1 if the step is not allowed.
  virtual int after(int window, int step) = 0;
  /// `order` sorts the agents by their numbers. Settles its ties by the window, so that renamed
  /// configurations mostly become equal, and gives the window with agent order[i] called i. Any order is
  /// sound. Where windows cannot be renamed, the order becomes the present one.
  virtual int put_in_order(int window, std::span<const Word> agents, std::vector<int>& order) = 0;
  virtual std::size_t size() const = 0;
};

/// How many of its last steps bind the adversary.
int steps_to_remember(const Model& model, int n);

/// `steps` must outlive them.
std::unique_ptr<Windows> windows_for(const Model& model, int n, const std::vector<Step>& steps);

}  // namespace histree::protocols
