// A script's protocol as the engines see it. Python numbers its states, messages and agents.
#include "python/receiver.hpp"
#include "python/remembered_calls.hpp"

namespace histree::python {
namespace {

using protocols::Member;
using protocols::Message;
using protocols::OwnLinks;
using protocols::State;

/// What the function gave for this key, or else what it gives now.
template <class Key, class Answer, class Function>
const Answer& once(absl::flat_hash_map<Key, Answer>& answers, const Key& key, const Function& function) {
  if (const auto known = answers.find(key); known != answers.end()) return known->second;
  return answers.emplace(key, function()).first->second;
}

/// What the protocols of all runs of one claim share.
struct ScriptRules {
  explicit ScriptRules(nb::handle of)
      : rules(of),
        receiver(of),
        send_takes_agent(takes_agent("send")),
        receive_takes_agent(takes_agent("receive")),
        output_takes_agent(takes_agent("output")) {}

  bool takes_agent(const char* role) const { return nb::cast<bool>(rules.attr("takes_agent")(role)); }

  nb::handle rules;
  Receiver receiver;
  bool send_takes_agent, receive_takes_agent, output_takes_agent;
};

class ScriptProtocol : public protocols::Protocol {
 public:
  ScriptProtocol(std::shared_ptr<ScriptRules> script, protocols::CommonKnowledge common_knowledge)
      : script_(std::move(script)), rules_(script_->rules), common_knowledge_(std::move(common_knowledge)) {}

  State initial(Label label) override { return start(label, 0); }
  int count_starts(Label label) override { return std::ssize(starts_of(label)); }
  State start(Label label, int place) override { return starts_of(label)[place]; }
  State erased(Label /*label*/) override {
    if (!erased_) erased_ = call<int>(rules_, "erased");
    return *erased_;
  }

  Message send(State state, Label label, OwnLinks links) override {
    const OptionalAgent agent =
        script_->send_takes_agent ? number_of(common_knowledge_.sender(label, links), true) : OptionalAgent();
    return once(sent_, std::pair(state, agent), [&] { return call<int>(rules_, "send", state, agent); });
  }

  State receive(State state, Label label, const protocols::Inbox& inbox, OwnLinks links) override {
    const OptionalAgent agent = receiving_agent(label, links);
    return remembered_.answer(key_of(state, agent, inbox), [&] {
      return with_interpreter([&] { return script_->receiver.receive(state, inbox, agent); });
    });
  }

  /// It takes the interpreter's lock once, and lets the processor fetch all remembered answers side by side.
  void receive_all(std::span<const protocols::Reception> receptions, std::vector<State>& next) override {
    keys_.clear();
    for (const auto& [agent, inbox, links] : receptions)
      remembered_.prefetch(
          keys_.emplace_back(key_of(agent.state, receiving_agent(agent.label, links), inbox)));
    with_interpreter([&] {
      for (std::size_t i = 0; i < receptions.size(); ++i) {
        const protocols::Reception& call = receptions[i];
        next.push_back(remembered_.answer(keys_[i], [&] {
          keep_limits();
          return script_->receiver.receive(call.agent.state, call.inbox,
                                           receiving_agent(call.agent.label, call.links));
        }));
      }
    });
  }

  Output output(State state, Label label) override {
    const OptionalAgent agent =
        script_->output_takes_agent ? number_of(common_knowledge_.agent(label)) : OptionalAgent();
    return once(outputs_, std::pair(state, agent), [&] {
      const auto spelling = call<std::optional<std::string>>(rules_, "protocol_output", state, agent);
      return spelling ? Output(*spelling) : Output();
    });
  }

  bool goal(std::span<const Member> agents) override { return holds("goal", agents); }
  bool invariant(std::span<const Member> agents) override { return holds("invariant", agents); }
  Value measure(int place, Member member) override {
    const int agent = number_of(common_knowledge_.agent(member.label));
    return once(measured_, std::tuple(place, member.state, agent),
                [&] { return Value(call<std::string>(rules_, "measure", place, member.state, agent)); });
  }

  bool sends_by_links() const override {
    return script_->send_takes_agent && common_knowledge_.tells_senders();
  }
  bool reads_outdegree() const override {
    return script_->receive_takes_agent && common_knowledge_.awareness != Awareness::none;
  }
  std::string show_state(State state) override { return call<std::string>(rules_, "describe", state); }
  std::string show_message(Message message) override { return show_state(message); }
  Count size(State state) override { return call<Count>(rules_, "size", state); }

 private:
  /// Absent for a function that does not take the agent.
  using OptionalAgent = std::optional<int>;

  int number_of(const protocols::Agent& agent, bool in_a_step = false) {
    const auto initiator =
        in_a_step && common_knowledge_.in_pairs ? std::optional(agent.initiator) : std::nullopt;
    return once(agents_, std::tuple(agent.leader, agent.input, agent.outdegree, initiator), [&] {
      return call<int>(rules_, "agent", agent.leader, agent.input, told(agent.knows), agent.outdegree,
                       initiator);
    });
  }

  OptionalAgent receiving_agent(Label label, OwnLinks links) {
    return script_->receive_takes_agent ? number_of(common_knowledge_.receiver(label, links), true)
                                        : OptionalAgent();
  }

  RememberedCalls::Key key_of(State state, OptionalAgent agent, const protocols::Inbox& inbox) {
    return remembered_.key_of(
        agent ? receivers_.try_emplace({state, agent}, receivers_.size()).first->second : state, inbox);
  }

  const std::vector<State>& starts_of(Label label) {
    const int agent = number_of(common_knowledge_.agent(label));
    const auto& starts =
        once(starts_, agent, [&] { return call<std::vector<int>>(rules_, "starts", agent); });
    if (starts.empty()) protocols::refuse_empty_starts(label);
    return starts;
  }

  bool holds(const char* predicate, std::span<const Member> members) {
    return with_interpreter([&] {
      const nb::object agents = nb::steal(PyTuple_New(std::ssize(members)));
      if (!agents.is_valid()) throw nb::python_error();
      for (std::size_t p = 0; p < members.size(); ++p) {
        const State state = members[p].state;
        const int number = number_of(common_knowledge_.agent(members[p].label));
        const int twin = std::ranges::count(members.first(p), members[p]);
        const nb::handle agent = once(agent_states_, std::tuple(state, number, twin), [&] {
          return nb::handle(rules_.attr("agent_state")(state, number, twin));
        });
        PyTuple_SET_ITEM(agents.ptr(), p, agent.inc_ref().ptr());
      }
      return nb::cast<bool>(rules_.attr("holds")(predicate, agents));
    });
  }

  std::shared_ptr<ScriptRules> script_;
  nb::handle rules_;
  protocols::CommonKnowledge common_knowledge_;
  std::optional<State> erased_;
  absl::flat_hash_map<std::tuple<bool, Input, std::optional<Count>, std::optional<bool>>, int> agents_;
  absl::flat_hash_map<int, std::vector<State>> starts_;
  absl::flat_hash_map<std::pair<State, OptionalAgent>, Message> sent_;
  absl::flat_hash_map<std::pair<State, OptionalAgent>, int> receivers_;
  absl::flat_hash_map<std::pair<State, OptionalAgent>, Output> outputs_;
  absl::flat_hash_map<std::tuple<int, State, int>, Value> measured_;
  absl::flat_hash_map<std::tuple<State, int, int>, nb::handle> agent_states_;  ///< which the rules keep alive
  RememberedCalls remembered_;
  std::vector<RememberedCalls::Key> keys_;
};

}  // namespace

protocols::ProtocolFactory script_protocol(nb::handle rules) {
  return [script = std::make_shared<ScriptRules>(rules)](const protocols::CommonKnowledge& common_knowledge) {
    return std::make_unique<ScriptProtocol>(script, common_knowledge);
  };
}

}  // namespace histree::python
