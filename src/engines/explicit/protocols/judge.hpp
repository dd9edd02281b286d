#pragma once

#include "engines/explicit/protocols/agents.hpp"
#include "engines/explicit/space.hpp"
#include "verify/protocols/protocol_simulator.hpp"

namespace histree::protocols {

/// Decides whether a packed configuration is bad, by the same rules as the Simulator. It caches what the
/// protocol says about each pair of a label and a state.
class Judge {
 public:
  Judge(Simulator& simulator, const Agents& agents)
      : simulator_(simulator), setup_(simulator.setup()), agents_(agents) {}

  /// The number of the right answer for these labels.
  std::uint32_t answer(const std::vector<Label>& labels) {
    return outputs_.add(simulator_.answer(labels).text);
  }

  /// The most severe failure of these agents, and the size of the largest state.
  StateFacts facts(std::span<const Word> agents, std::uint32_t answer) {
    StateFacts facts;
    const int first = known(agents[0]).output;
    const int expected = setup_.agreement && first != silent ? first : static_cast<int>(answer);
    for (const Word agent : agents) {
      const auto [output, too_large, size] = known(agent);
      facts.key_bytes = std::max<std::size_t>(facts.key_bytes, size);
      if ((output == expected || !setup_.specification.outputs) && !too_large) continue;
      const bool wrong = too_large || (output != silent && setup_.terminating);
      facts.failure = std::max<std::optional<Failure>>(facts.failure, wrong ? Failure::wrong : Failure::late);
    }
    if (!simulator_.has_predicates()) return facts;
    members_.clear();
    for (const Word agent : agents) members_.push_back({agents_[agent].label, agents_[agent].state});
    facts.failure = std::max(facts.failure, failure_of(simulator_.predicates().broken(members_)));
    return facts;
  }

 private:
  static constexpr int silent = -1;
  static constexpr int not_asked = -2;

  struct Known {
    int output = not_asked;
    bool too_large = false;
    Count size = 0;
  };

  Known known(Word number) {
    known_.resize(agents_.size());
    if (known_[number].output != not_asked) return known_[number];
    const Agents::Agent& agent = agents_[number];
    const Output output = agents_.protocol().output(agent.state, agent.label);
    simulator_.measure({agent.label, agent.state});
    return known_[number] = {output ? outputs_.add(output->text) : silent,
                             simulator_.excess({agent.label, agent.state}).has_value(),
                             agents_.protocol().size(agent.state)};
  }

  Simulator& simulator_;
  const Setup& setup_;
  const Agents& agents_;
  Table<std::string, std::hash<std::string>> outputs_;
  std::vector<Known> known_;
  std::vector<Member> members_;
};

}  // namespace histree::protocols
