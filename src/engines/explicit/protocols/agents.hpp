#pragma once

#include <map>

#include "engines/explicit/protocols/packed.hpp"
#include "protocols/adversary.hpp"

namespace histree::protocols {

/// Numbers each pair of a label and a state in the order in which the search finds it. The search uses only
/// these numbers, so its result does not depend on the order in which threads, or earlier checks, filled the
/// protocol's own tables.
class Agents {
 public:
  static constexpr Word unknown = std::numeric_limits<Word>::max();

  struct Agent {
    Label label;
    int label_number;
    State state;
    State kept;          ///< what it receives with: its state, unless the adversary erases that
    Message message;     ///< unless it depends on the step
    int message_number;  ///< in the order in which messages were found; `nothing` for a silent agent
  };

  Agents(Protocol& protocol, const Powers& powers) : protocol_(protocol), erasure_(powers.erasure) {}

  Protocol& protocol() const { return protocol_; }
  const Agent& operator[](Word number) const { return agents_[number]; }
  std::size_t size() const { return agents_.size(); }

  Word add(Label label, State state);
  /// The number that the agent has in another state.
  Word add_next(Word agent, State next) {
    const Word known = find_next(agent, next);
    return known != unknown ? known : add(agents_[agent].label, next);
  }
  /// As add_next(), but it changes no table, and gives `unknown` for a new state.
  Word find_next(Word agent, State next) const {
    const std::vector<Word>& numbers = numbers_[agents_[agent].label_number];
    return static_cast<std::size_t>(next) < numbers.size() ? numbers[next] : unknown;
  }

  /// The order that sorts the agents of each label by their numbers: place i gets agent order[i].
  std::vector<int> sorted_order(std::span<const Word> agents) const;

 private:
  Protocol& protocol_;
  bool erasure_;
  std::vector<Agent> agents_;
  std::map<Label, int> label_numbers_;
  std::vector<std::vector<Word>> numbers_;  ///< by the label's number and the state
  Table<Message> messages_;
};

/// Appends the agents in this order, and the adversary's memory.
void append_packed(std::span<const Word> agents, const std::vector<int>& order, Word memory,
                   std::vector<Word>& list);

}  // namespace histree::protocols
