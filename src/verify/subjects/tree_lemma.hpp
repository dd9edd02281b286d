#pragma once

#include "verify/lemma.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree {

/// A lemma about the history tree, stated a second time for a monitor that reads the tree from the top and
/// has finitely many states. Search then decides it for all times. Both forms must first fail at one time.
class TreeLemma : public Lemma {
 public:
  using MonitorFactory = decltype(Monitored::Terms::make_monitor);

  TreeLemma(Examine examine, MonitorFactory make_monitor, Assumptions assumes, std::string earliest)
      : Lemma(std::move(examine), assumes, std::move(earliest)),
        monitored_(std::make_shared<Monitored>(Monitored::Terms{
            .sight = Sight::tree, .assumes = assumes, .make_monitor = std::move(make_monitor)})) {}

  const std::shared_ptr<const Subject>& monitored() const { return monitored_; }

 private:
  std::shared_ptr<const Subject> monitored_;
};

}  // namespace histree
