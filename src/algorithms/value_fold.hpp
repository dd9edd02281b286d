#pragma once

#include <utility>

#include "algorithms/algorithm.hpp"
#include "support/numbering.hpp"

namespace histree {

/// A fold whose state is a plain value. The library compares states in full, so there is nothing to promise.
/// The search covers all times if the states run out.
template <PlainValue State>
struct ValueFold {
  std::function<State(const Knowledge&)> start;
  std::function<State(const State&, const Level&)> read;
  std::function<Output(const State&)> output;
};

namespace detail {

template <class State>
class FoldOfValues : public FoldOf<FoldOfValues<State>, FoldWithoutPromises> {
 public:
  struct Shared {
    ValueFold<State> rules;
    Numbering<State> states;
  };

  FoldOfValues(const Knowledge& knowledge, std::shared_ptr<Shared> shared)
      : shared_(std::move(shared)), state_(shared_->rules.start(knowledge)) {}

  void read(const Level& level) override { state_ = shared_->rules.read(state_, level); }
  Output output() const override { return shared_->rules.output(state_); }
  void write(Key& key) const override { key << shared_->states.number(state_); }

 private:
  std::shared_ptr<Shared> shared_;
  State state_;
};

}  // namespace detail

template <class State>
FoldFactory fold_of_values(ValueFold<State> rules) {
  using Made = detail::FoldOfValues<State>;
  const auto shared = std::make_shared<typename Made::Shared>();
  shared->rules = std::move(rules);
  return fold_of<Made>(shared);
}

}  // namespace histree
