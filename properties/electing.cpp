
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "algorithms/paper/naming.hpp"
#include "properties/support/monitors.hpp"

namespace histree {
namespace {

/// The clock of a statement "within `allowed` steps of an event". For events up to time t, an agent without
/// its answer is late, so the worst time is to be held against t + allowed. An event at any other time must
/// be answered within `allowed` steps too. The clock has finitely many states.
class Deadline {
 public:
  Deadline(int t, int allowed) : until_t_(t + 1), allowed_(allowed) {}

  /// Moves to the next time, starting with 0.
  void tick(bool has_happened) {
    until_t_ = std::max(until_t_ - 1, -1);
    if (has_happened && age_ < 0)
      when_ = until_t_ > 0 ? When::before_t : until_t_ == 0 ? When::at_t : When::after_t;
    if (has_happened) age_ = std::min(age_ + 1, allowed_);
  }
  /// The failure of an agent that has no answer now.
  std::optional<Failure> of_silence() const {
    if (age_ < 0) return {};
    if (age_ == allowed_ && when_ != When::at_t) return Failure::wrong;
    return when_ == When::after_t ? std::nullopt : std::optional(Failure::late);
  }
  void write(Key& key) const { key << age_ << (age_ < 0 ? until_t_ : static_cast<int>(when_)); }

 private:
  enum class When { before_t, at_t, after_t };

  int until_t_;
  int allowed_;
  int age_ = -1;
  When when_ = When::after_t;
};

int first_least_class(const Snapshot& snapshot) {
  return static_cast<int>(std::ranges::min_element(snapshot.classes, {}, &Snapshot::Class::anonymity) -
                          snapshot.classes.begin());
}

bool somebody_is_alone(const Snapshot& snapshot) {
  return snapshot.classes[first_least_class(snapshot)].anonymity == 1;
}

/// A class of the true tree, followed down for as long as it does not split.
class FollowedClass {
 public:
  void choose(const Snapshot& snapshot, int node, int time) {
    node_ = first_node_ = node;
    first_time_ = time;
    alone_ = snapshot.classes[node].anonymity == 1;
  }
  void follow(const Snapshot& snapshot) {
    const bool whole = std::ranges::count(snapshot.classes, node_, &Snapshot::Class::parent) == 1;
    const auto child = std::ranges::find(snapshot.classes, node_, &Snapshot::Class::parent);
    node_ = whole ? static_cast<int>(child - snapshot.classes.begin()) : -1;
  }
  /// Its node in the last level, or −1 if there is no such class.
  int node() const { return node_; }
  bool alone() const { return alone_; }
  void write(Key& key) const { key << node_ << alone_; }

  std::vector<int> agents(const HistoryTree& tree) const {
    std::vector<int> members;
    for (int p = 0; std::ssize(members) < tree.anonymity(first_time_, first_node_); ++p) {
      if (tree.node_of(first_time_, p) == first_node_) members.push_back(p);
    }
    return members;
  }
  std::string name(const HistoryTree& tree) const {
    return fmt::format("{} {}", alone_ ? "agent" : "the class of agents", fmt::join(agents(tree), ", "));
  }

 private:
  int node_ = -1;
  bool alone_ = false;
  int first_node_ = 0;
  int first_time_ = 0;
};

/// Runs an election, and follows the class that it names and the one that it should name.
template <class Derived>
class ElectionMonitor : public MonitorOf<Derived> {
 public:
  explicit ElectionMonitor(Election fold) : election(std::move(fold)) {}

  std::string remark(const HistoryTree& tree) const override {
    const std::string act = election.committed() ? "names " + named.name(tree) : "names nobody";
    if (due.node() < 0) return act + ", and no choice is right yet";
    return act + (agrees() ? ", which is right" : ", but the right choice is " + due.name(tree));
  }
  Output output(const HistoryTree& tree) const override {
    return election.committed() && named.alone() ? Output(named.agents(tree)[0]) : std::nullopt;
  }
  bool right() const override { return agrees() && named.alone(); }
  void explain_to(std::vector<std::string>* notes) override { election.explain_to(notes); }

 protected:
  void run_election(const Snapshot& snapshot) {
    ++time;
    named.follow(snapshot);
    election.read(snapshot.seen);
    if (const auto pick = election.just_picked()) named.choose(snapshot, snapshot.class_of[*pick], time);
  }
  bool agrees() const { return election.committed() && due.node() >= 0 && named.node() == due.node(); }

  Election election;
  FollowedClass named;
  FollowedClass due;
  int time = -1;
};

class StabilizingElectionMonitor : public ElectionMonitor<StabilizingElectionMonitor> {
 public:
  StabilizingElectionMonitor(int end, ElectionRules rules)
      : ElectionMonitor(Election::stabilizing(end, rules)), end_(end) {}

  void read(const Snapshot& snapshot) override {
    run_election(snapshot);
    due.choose(snapshot, first_least_class(snapshot), time);
    excused_ = excused_ || (snapshot.split && time > end_ / 2);
  }
  int pass_over(int levels) override {
    levels = election.pass_over(levels);
    time += levels;
    return levels;
  }
  std::optional<Failure> violation() const override {
    return time != end_ || excused_ || agrees() ? std::nullopt : std::optional(Failure::late);
  }
  bool satisfied() const override { return excused_ || time > end_ || (time > end_ / 2 && agrees()); }
  void write(Key& key) const override {
    election.write(key << end_ - time << excused_ << due.node() << std::max(end_ / 2 - time, 0));
    named.write(key);
  }

 private:
  int end_;
  bool excused_ = false;
};

class TerminatingElectionMonitor : public ElectionMonitor<TerminatingElectionMonitor> {
 public:
  TerminatingElectionMonitor(int n, int t, ElectionRules rules)
      : ElectionMonitor(Election::terminating(n, rules)), deadline_(t, 2 * n - 2) {}

  void read(const Snapshot& snapshot) override {
    run_election(snapshot);
    due.follow(snapshot);
    if (due.node() < 0 && !snapshot.split && somebody_is_alone(snapshot))
      due.choose(snapshot, first_least_class(snapshot), time);
    deadline_.tick(somebody_is_alone(snapshot));
  }
  std::optional<Failure> violation() const override {
    if (!election.committed()) return deadline_.of_silence();
    return right() ? std::nullopt : std::optional(Failure::wrong);
  }
  bool satisfied() const override { return right(); }
  void write(Key& key) const override {
    election.write(key);
    named.write(key);
    due.write(key);
    deadline_.write(key);
  }

 private:
  Deadline deadline_;
};

class NamingMonitor : public MonitorOf<NamingMonitor> {
 public:
  NamingMonitor(int n, int t, ElectionRules rules) : n_(n), naming_(n, rules), deadline_(t, 2 * n - 2) {}

  void read(const Snapshot& snapshot) override {
    naming_.read(snapshot.seen);
    name_ = std::ssize(snapshot.classes) == n_ ? Output(snapshot.class_of[0]) : std::nullopt;
    deadline_.tick(somebody_is_alone(snapshot));
  }
  std::optional<Failure> violation() const override {
    if (!naming_.output()) return deadline_.of_silence();
    return right() ? std::nullopt : std::optional(Failure::wrong);
  }
  void write(Key& key) const override {
    naming_.write(key << name_);
    deadline_.write(key);
  }

  std::string remark(const HistoryTree& /*tree*/) const override {
    const Output taken = naming_.output();
    const std::string act = taken ? "takes the name " + taken->text : "has no name";
    if (right()) return act + ", which is right";
    return act + (name_ ? ", but its name is " + name_->text : ", and some agents cannot be told apart yet");
  }
  Output output(const HistoryTree& /*tree*/) const override { return naming_.output(); }
  bool right() const override { return name_ && naming_.output() == name_; }
  void explain_to(std::vector<std::string>* notes) override { naming_.explain_to(notes); }

 private:
  int n_;
  Naming naming_;
  Deadline deadline_;
  Output name_;
};

ElectionRules rules_in(const Model& model, ElectionRules rules) {
  rules.directed = model.directed;
  return rules;
}

}  // namespace

Monitored::Terms stabilizing_election(ElectionRules rules) {
  return {.assumes = {.directed = Awareness::late},
          .timed = true,
          .make_monitor = [=](const Model& model, int, int time) {
            return std::make_unique<StabilizingElectionMonitor>(time, rules_in(model, rules));
          }};
}

Monitored::Terms terminating_election(ElectionRules rules) {
  return {.assumes = {.directed = Awareness::late, .knows_n = true},
          .make_monitor = [=](const Model& model, int n, int) {
            return std::make_unique<TerminatingElectionMonitor>(n, event_time(model), rules_in(model, rules));
          }};
}

Monitored::Terms terminating_naming(ElectionRules rules) {
  return {.assumes = {.directed = Awareness::ports, .knows_n = true},
          .make_monitor = [=](const Model& model, int n, int) {
            return std::make_unique<NamingMonitor>(n, event_time(model), rules_in(model, rules));
          }};
}

}  // namespace histree
