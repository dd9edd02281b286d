#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/simulation.hpp"
#include "verify/witness.hpp"

namespace histree {

/// What a replay found: the failure with its sentence, or no failure and the reason.
struct Replay {
  std::optional<Failure> failure;
  std::string sentence;
};

/// What a claim is about: an algorithm, a lemma, a limit on all algorithms. It defines failure in plain
/// code. Engines search for failures, and only replay() decides whether they found one.
class Subject {
 public:
  virtual ~Subject() = default;

  /// The number of networks in a witness.
  virtual int networks() const { return 1; }
  /// Why the subject has no meaning in this model, if so.
  virtual std::optional<std::string> objection(const Model& /*model*/) const { return {}; }
  /// Whether the witness shows a failure at its time. Its networks are known to lie in its model.
  virtual Replay replay(const Witness& witness) const = 0;

  /// The most severe failure on these networks up to `horizon`: the first wrong one, or else the last late
  /// one.
  virtual std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                         int horizon) const = 0;

  /// The first time at which it could fail. A search that ends sooner shows nothing.
  virtual int earliest_failure(const Model& /*model*/, int /*n*/) const { return 0; }

  /// Whether the `run` command applies.
  virtual bool runs() const { return false; }
  /// Runs up to time `steps`, and explains the `explained` agent if there is one.
  virtual Run run(const Network& network, const Model& model, int steps, std::optional<int> explained) const;

  /// Whether its agents have states and messages, so that an adversary can do more than choose links.
  virtual bool is_protocol() const { return false; }
};

}  // namespace histree
