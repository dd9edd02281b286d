#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/table.hpp"

namespace histree::protocols {

/// A message is the greatest input that its sender has seen.
class QuietMaximum : public Protocol {
 public:
  explicit QuietMaximum(const Briefing& briefing) : n_(briefing.knows.n) {}

  State initial(Label label) override { return states_.add({label.input, patience(n_)}); }
  Message send(State state, Label /*label*/) override { return messages_.add(states_[state].best); }
  State receive(State state, Label label, const Inbox& inbox, Count outdegree) override;
  bool reads_outdegree() const override { return false; }
  Output output(State state) override;
  std::string describe(State state) override;
  Count nodes(State /*state*/) override { return 0; }

 protected:
  /// After so many steps in a row without news, an agent stops.
  virtual int patience(int n) const { return n - 1; }

 private:
  struct Waiting {
    Input best;
    int steps_left;
    bool operator==(const Waiting&) const = default;
    friend Hash& operator<<(Hash& hash, const Waiting& state) {
      return hash << state.best << state.steps_left;
    }
  };

  int n_;
  Table<Waiting> states_;
  Table<Input> messages_;
};

}  // namespace histree::protocols
