#pragma once

#include <map>

#include "algorithms/paper/solving.hpp"

namespace histree {

/// The fold of directed_terminating_counting().
class DirectedTerminating : public FoldOf<DirectedTerminating> {
 public:
  explicit DirectedTerminating(const Knowledge& knowledge) : knowledge_(knowledge) {}

  void read(const Level& level) override;
  Output output() const override { return committed() ? answer_ : std::nullopt; }
  bool committed() const override { return wait_ && *wait_ <= 0; }
  bool symmetric() const override { return wait_.has_value(); }

  void write(Key& key) const override;

 protected:
  virtual Integer steps_to_confirm(const Integer& sum_of_bounds) const { return sum_of_bounds; }

 private:
  struct Estimates {
    Count count = 0;
    Integer greatest;
  };

  void begin_interval(const Level& level);
  void estimate(const Level& level);
  void begin_waiting(const Level& level);

  Knowledge knowledge_;
  std::vector<Integer> upper_;                          ///< U for each branch of the interval, or 0
  std::map<std::pair<int, int>, Estimates> estimates_;  ///< from a branch with a bound to one without
  std::optional<Integer> wait_;
  Output answer_;
};

}  // namespace histree
