"""A Protocol as protocol.cpp and receiver.cpp call it. States, messages and agents are numbers."""

import numbers
from collections import Counter
from collections.abc import Iterable, Mapping

from . import _core
from ._agents import NOTHING, Agent, AgentState
from ._claims import Protocol
from ._rules import Rules, Told, knowledge, not_deterministic, truth
from ._values import plain_output, spelling_of

Deliveries = list[tuple[int, int]]

#: What C++ calls `nothing`.
_NO_MESSAGE = -1
#: Python hashes a tuple by a recursion that it does not guard, and a deeper one could overflow the stack.
_DEEPEST_MESSAGE = 20_000
_MOST_STARTS = 1_000_000


class ProtocolRules(Rules):
    """Where a method takes an agent, that is None for a function that does not ask for it."""

    def __init__(self, claim: Protocol, name: str, model: Mapping[str, object]) -> None:
        super().__init__(claim, name, model)
        self._claim = claim
        self.has_problem = claim.has_problem
        self.has_goal = "goal" in claim.functions
        self.has_invariant = "invariant" in claim.functions
        self.has_starts = "starts" in claim.functions
        self.measures = list(claim.measures)
        self.agents: list[Agent] = []
        self._agent_numbers: dict[tuple[object, ...], int] = {}
        self._agent_states: dict[tuple[int, int, int], AgentState] = {}
        self._state_numbers: dict[int, int] = {}  # by the id of an AgentState

    def takes_agent(self, role: str) -> bool:
        return role in self._claim.taking_agent

    def agent(
        self, leader: bool, value: int, told: Told, outdegree: int | None, initiator: bool | None
    ) -> int:
        number = self._agent_numbers.setdefault((leader, value, told, outdegree, initiator), len(self.agents))
        if number == len(self.agents):
            self.agents.append(Agent(leader, value, knowledge(self.knows, told)))
            in_step = {"outdegree": outdegree, "initiator": initiator}
            vars(self.agents[-1]).update({name: fact for name, fact in in_step.items() if fact is not None})
        return number

    def _arguments(self, state: int, agent: int | None, **between: object) -> dict[str, object]:
        last = {} if agent is None else {"agent": self.agents[agent]}
        return {"state": self.numbering.values[state], **between, **last}

    def starts(self, agent: int) -> list[int]:
        arguments: dict[str, object] = {"agent": self.agents[agent]}
        if not self.has_starts:
            return [self._ask("start", lambda: arguments, self.numbering.number, agent)]
        return self._ask("starts", lambda: arguments, self._listed_starts, agent)

    def _listed_starts(self, states: object) -> list[int]:
        if not isinstance(states, Iterable) or isinstance(states, str | bytes):
            raise TypeError(
                f"starts() lists states, but it gave a {type(states).__name__}. Put it in a list."
            )
        values = self.numbering
        listed = set()
        for count, state in enumerate(states):
            _core.keep_limits()
            if count == _MOST_STARTS:
                raise ValueError(f"starts() lists more than the limit of {_MOST_STARTS} states")
            listed.add(values.number(state))
        # A witness names a start by its place, and the order of a set changes from one process to the next.
        return sorted(listed, key=lambda number: values.order(values.forms[number]))

    def erased(self) -> int:
        return self.numbering.number(None)

    def _message(self, message: object) -> int:
        if message is NOTHING:
            return _NO_MESSAGE
        number = self.numbering.number(message)
        if self.numbering.forms[number].depth > _DEEPEST_MESSAGE:
            raise ValueError(
                f"a message is nested more than {_DEEPEST_MESSAGE} deep, which is too deep for Python to put "
                "in an inbox. Keep it flat, or look at fewer steps."
            )
        return number

    def send(self, state: int, agent: int | None) -> int:
        return self._ask(
            "send", lambda: self._arguments(state, agent), self._message, (state, agent), [state]
        )

    def receive(self, state: int, deliveries: Deliveries, agent: int | None) -> int:
        values = self.numbering
        # Numbers tell in which order the search met the messages, which no agent may learn.
        deliveries.sort(key=lambda delivery: values.order(values.forms[delivery[0]]))
        return self._ask(
            "receive",
            lambda: self._received(state, deliveries, agent),
            values.number,
            (state, agent, *deliveries),
            [state, *dict(deliveries)],
        )

    def _received(self, state: int, deliveries: Deliveries, agent: int | None) -> dict[str, object]:
        inbox: Counter[object] = Counter()
        for message, copies in deliveries:
            inbox[self.numbering.values[message]] += copies
        return self._arguments(state, agent, inbox=inbox)

    def explain_receive(
        self, error: Exception, state: int, deliveries: Deliveries, agent: int | None
    ) -> None:
        """For an error in a call that receiver.cpp made itself."""
        self._explain(error, "receive", self._received(state, deliveries, agent), [state, *dict(deliveries)])

    def refuse_receive(self) -> None:
        raise not_deterministic("receive", "two answers")

    def protocol_output(self, state: int, agent: int | None) -> str | None:
        if "output" not in self.functions:
            return None
        return self._ask(
            "output", lambda: self._arguments(state, agent), self._spelling, (state, agent), [state]
        )

    def agent_state(self, state: int, agent: int, twin: int) -> AgentState:
        """`twin` tells apart the agents with one label and state. It stays alive, as C++ only borrows it."""
        if (state, agent, twin) not in self._agent_states:
            known = self.agents[agent]
            made = AgentState(known.leader, known.input, known.knows)
            vars(made)["state"] = self.numbering.values[state]
            if "output" in self.functions:
                arguments = self._arguments(state, agent if self.takes_agent("output") else None)
                vars(made)["output"] = self._ask("output", lambda: arguments, plain_output, None, [state])
            self._agent_states[state, agent, twin] = made
            self._state_numbers[id(made)] = state
        return self._agent_states[state, agent, twin]

    def holds(self, role: str, agents: tuple[AgentState, ...]) -> bool:
        held = [self._state_numbers[id(agent)] for agent in agents]
        return self._ask(role, lambda: {"agents": agents}, lambda answer: truth(role, answer), None, held)

    def measure(self, place: int, state: int, agent: int) -> str:
        role = Protocol.role_of_measure(self.measures[place])
        arguments = self._arguments(state, agent if self.takes_agent(role) else None)
        return self._ask(role, lambda: arguments, _number_spelling, None, [state])

    def size(self, state: int) -> int:
        return self.numbering.forms[state].size

    def describe(self, state: int) -> str:
        return self._shown(self.numbering.values[state], [state])


def _number_spelling(number: object) -> str:
    number = plain_output(number)
    if not isinstance(number, numbers.Rational):
        raise TypeError(f"a measure is exact, so it gives an int or a Fraction, and not {number!r:.100}")
    return str(spelling_of(number))
