"""What an agent knows besides its state or its view."""

import enum
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

KNOWABLE = ("n", "leaders", "tau", "diameter")


class Knowledge:
    """What the agents are told: `directed`, and those of the rest that the algorithm names in `knows`."""

    n: int
    leaders: int
    tau: int
    diameter: int
    directed: bool

    def __init__(self, **facts: int) -> None:
        vars(self).update(facts)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> int:
            cure = f"give the algorithm knows=[{name!r}]" if name in KNOWABLE else f"they can know {KNOWABLE}"
            raise AttributeError(f"the agents do not know {name}; {cure}")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("what the agents know cannot be changed")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Knowledge) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def __repr__(self) -> str:
        return f"Knowledge({', '.join(f'{name}={fact}' for name, fact in vars(self).items())})"


@dataclass(frozen=True)
class Agent:
    """What an agent of a Protocol knows besides its state. No adversary can corrupt or erase it."""

    leader: bool
    input: int
    knows: Knowledge

    # A user's cache must tell agents apart by their outdegree and initiator too, which are no fields.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={fact!r}' for name, fact in vars(self).items())})"

    if TYPE_CHECKING:

        @property
        def outdegree(self) -> int: ...
        @property
        def initiator(self) -> bool: ...

    else:

        def __getattr__(self, name: str) -> object:
            raise AttributeError(_WHEN_KNOWN.get(name, f"an agent has no {name}"))


class AgentState(Agent):
    """An agent at one time of a run, as a goal or an invariant sees it.

    It equals only itself, since two agents in one state are still two.
    """

    state: Any
    output: Any

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


_WHEN_KNOWN = {
    "output": "an agent has `output` only in a goal or an invariant, and only if the protocol has output=",
    "outdegree": "the agent does not know its outdegree here. It does in receive(), unless the network is "
    'directed with awareness="none", and in send() with awareness="early"',
    "initiator": 'an agent has `initiator` only in send() and receive(), and only with adversary="pairs"',
}


class Nothing(enum.Enum):
    """The type of histree.NOTHING, which send() returns to stay silent."""

    NOTHING = enum.auto()

    def __repr__(self) -> str:
        return "NOTHING"


NOTHING = Nothing.NOTHING
