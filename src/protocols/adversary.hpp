// The semantics of a protocol's runs. The adversary makes every choice: the links of each step and, as far as
// its Powers allow, the initial states, the inactive agents and the delays. A Script fixes all these choices,
// and so determines one run. advance() is the transition function, which every replay uses.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "network/model.hpp"
#include "protocols/protocol.hpp"
#include "protocols/table.hpp"

namespace histree::protocols {

/// What time counts.
enum class Clock {
  steps,
  rounds,        ///< each ends once the messages sent and received within it are strongly connected
  quiet_rounds,  ///< likewise, but not while a message is in transit
};

/// What the adversary may do besides choosing the links. The model's parameters bound it.
struct Powers {
  bool activation = false;  ///< it may leave agents inactive
  bool delays = false;      ///< it may hold back `delayed` messages of a run, each for up to `delay` steps
  bool corruption = false;  ///< it picks the initial states; see corruption.hpp
  bool erasure = false;     ///< it erases every state between sending and receiving
  Clock clock = Clock::steps;
  bool pairs = false;  ///< it lets two agents meet, picks the initiator, and leaves all others inactive

  /// These powers together with those that the model grants.
  Powers in(const Model& model) const;
};

/// The bounds on an adversary that has the power of delays.
int longest_delay(const Model& model);
int most_delayed(const Model& model);

/// One message that arrives `steps` steps after the one in which it is sent.
struct Delay {
  int from = 0;
  int to = 0;
  int steps = 1;
  bool operator==(const Delay&) const = default;
};

/// The adversary's choices in one step.
struct Move {
  Step links;
  std::vector<int> inactive;  ///< they have no links
  std::vector<Delay> delays;
  /// If set, one end of the only link, and all agents without that link are inactive.
  std::optional<int> initiator;
  bool operator==(const Move&) const = default;
};

/// All the adversary's choices in a run.
struct Script {
  std::vector<Label> labels;
  bool directed = false;
  /// For each agent, its forged state or else the initial one. May be empty.
  std::vector<std::optional<CorruptedState>> initial;
  std::vector<Move> moves;
  /// After the listed moves the last `repeat` come round forever, without their delays.
  int repeat = 1;
  /// For each agent, the place of its first state among the protocol's starts. Empty if all are 0.
  std::vector<int> starts;

  /// Move t ≥ 1.
  Move move(int t) const;
  /// The network of the first `steps` moves.
  Network network(int steps) const;
  /// Lists at least so many moves by going round the cycle. After them only the last one repeats.
  void unroll(int steps);
  bool operator==(const Script&) const = default;
};

/// A delayed message.
struct DelayedMessage {
  int to = 0;
  Message message = 0;
  int steps_left = 0;
  int from = 0;
  bool of_this_round = true;
  auto operator<=>(const DelayedMessage&) const = default;
};

/// All that the future of a run depends on.
struct Configuration {
  std::vector<State> states;
  std::vector<DelayedMessage> transit;
  int delayed = 0;  ///< messages so far
  int rounds = 0;   ///< complete ones; 0 if the clock counts steps
  Step round;       ///< the links that have carried a message within the current round

  bool operator==(const Configuration&) const = default;
  friend Hash& operator<<(Hash& hash, const Configuration& now);
};

Configuration first_configuration(Protocol& protocol, const Script& script);

std::vector<OwnLinks> own_links(const Move& move, int agents, bool directed);
/// Whether the agent takes part in the move. A delayed message that arrives wakes it.
bool is_active(int agent, const Configuration& now, const Move& move);

/// One step. This is the only place where agents meet, and it shows them nothing but their inbox and
/// their own links.
Configuration advance(Protocol& protocol, const Powers& powers, const Script& script,
                      const Configuration& now, const Move& move);

/// Why the adversary may not make this move of the script, if it may not.
std::optional<std::string> overreach_in(const Move& move, const Powers& powers, const Model& model,
                                        const Script& script);
/// Why the adversary may not choose this script, if it may not: it uses a power that it lacks, or exceeds a
/// bound.
std::optional<std::string> overreach(Protocol& protocol, const Powers& powers, const Model& model,
                                     const Script& script);

/// Whether the links stay in the model when the last moves come round forever.
bool can_repeat(const Script& script, const Model& model);

/// The adversary's powers and their bounds in words, for the scope of a result.
std::string describe(const Powers& powers, const Model& model);

/// The agents that have no link in this step.
std::vector<int> isolated(const Step& links, int agents);

}  // namespace histree::protocols
