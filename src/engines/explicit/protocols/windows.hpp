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
  /// `order` sorts the agents by their numbers. This breaks its ties by the window, so that configurations
  /// which differ by a renaming mostly become equal, and gives the window with agent order[i] called i. Any
  /// order is sound, and a poor one only merges fewer configurations. If windows cannot be renamed, `order`
  /// becomes the identity.
  virtual int put_in_order(int window, std::span<const Word> agents, std::vector<int>& order) = 0;
  virtual std::size_t size() const = 0;
};

/// How many of the adversary's last steps restrict its next one.
int steps_to_remember(const Model& model, int n);

/// `steps` must outlive the result.
std::unique_ptr<Windows> windows_for(const Model& model, int n, const std::vector<Step>& steps);

}  // namespace histree::protocols
