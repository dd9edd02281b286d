#pragma once

#include "verify/lemma.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree {

/// A lemma about the history tree, stated a second time for a monitor that reads the tree from the top and
/// has finitely many states. Search then decides it for all times. Both forms must first fail at one time.
class TreeLemma : public Lemma {
 public:
  using Appoint = decltype(Monitored::Terms::appoint);

  TreeLemma(Examine examine, Appoint appoint, Assumptions assumes, std::string earliest)
      : Lemma(std::move(examine), assumes, std::move(earliest)),
        monitored_(std::make_shared<Monitored>(
            Monitored::Terms{.sight = Sight::tree, .assumes = assumes, .appoint = std::move(appoint)})) {}

  const std::shared_ptr<const Subject>& monitored() const { return monitored_; }

 private:
  std::shared_ptr<const Subject> monitored_;
};

}  // namespace histree
