#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "algorithms/fold.hpp"
#include "history/open_view.hpp"
#include "network/model.hpp"

namespace histree {

/// What the agents are to compute: the right answer for these labels, in whatever order.
struct Problem {
  std::string name;
  std::function<Value(const std::vector<Label>&)> answer;
};

/// The number of agents.
Problem counting();
/// The mean input.
Problem average();

/// What agents are told beyond their view. A field is 0 unless the algorithm assumes it known.
struct Knowledge {
  int n = 0;
  int leaders = 0;
  int tau = 0;
  int diameter = 0;
  /// Whether links may be one-way. This is always told.
  bool directed = false;
  auto operator<=>(const Knowledge&) const = default;
};

enum class Leaders { any, unique, known };

/// The networks for which an algorithm is meant, and what its agents know.
struct Assumptions {
  Leaders leaders = Leaders::any;
  /// If set, directed networks with at least this awareness are allowed too.
  std::optional<Awareness> directed;
  bool union_connected = false;
  bool varying_inputs = false;
  bool knows_n = false;
  bool knows_tau = false;
  bool knows_diameter = false;
  /// Whether a Model::adversary is allowed, whose steps need not be connected.
  bool any_adversary = false;

  /// Why the model is outside these assumptions, if it is.
  std::optional<std::string> objection(const Model& model) const;
  Knowledge knowledge(const Model& model, int n) const;
};

using FoldFactory = std::function<std::unique_ptr<Fold>(const Knowledge&)>;

struct Algorithm {
  Problem problem;
  /// A terminating algorithm may be silent but is never wrong. A stabilizing one may be wrong for a while.
  bool terminating = false;
  Assumptions assumes;
  FoldFactory start;

  /// The fold of an agent that has read nothing yet.
  std::unique_ptr<Fold> fold(const Model& model, int n) const { return start(assumes.knowledge(model, n)); }
};

/// Starts folds of class F from the agents' knowledge, if F takes it, and from `arguments`.
template <class F, class... Arguments>
FoldFactory fold_of(Arguments... arguments) {
  return [=]([[maybe_unused]] const Knowledge& knowledge) -> std::unique_ptr<Fold> {
    if constexpr (std::is_constructible_v<F, const Knowledge&, Arguments...>) {
      return std::make_unique<F>(knowledge, arguments...);
    } else {
      return std::make_unique<F>(arguments...);
    }
  };
}

/// Any function of a view as a fold, with nothing to promise. If it stops reading, a search decides it for
/// all times.
FoldFactory fold_of_view(std::function<Output(const OpenView&, const Knowledge&)> function);
/// The same for a plain View, which cannot tell how far it was read. With `final_answers`, the first output
/// on a view's upper levels stands, which lets the search end.
FoldFactory fold_of_view(std::function<Output(const View&, const Knowledge&)> function, bool final_answers);

namespace detail {
/// A fold that the library made, and whose state it compares in full.
class FoldWithoutPromises : public Fold {};
}  // namespace detail

inline bool makes_promises(const Fold& fold) {
  return dynamic_cast<const detail::FoldWithoutPromises*>(&fold) == nullptr;
}

}  // namespace histree
