"""What a file in protocols/ has to say. It defines `TIE`, as in this example.

    def cases(random: Random) -> Iterator[Case]:
        for n in (2, 3, 5):
            yield Case(random_network(random, n, leaders=2), steps=60, protocol="token_counting 2")

    TIE = Tie(
        algorithm="token-counting",
        coq="From Histree Require Import TokenCounting.",
        cases=cases,
        coq_output="fun n => [n]",
        coq_state="fun s => [tokens s]",
        state=lambda state, message: numbers(message),
    )

Fields that start with `coq`, and a case's `protocol` and `start`, are Coq. They can use bounds/proofs/Ties.v.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from networks import Network


def numbers(text: str) -> list[int]:
    """The whole numbers in a text. The fraction 1/2 has two, as in `fraction` of Ties.v."""
    return [int(number) for number in re.findall(r"-?\d+", text)]


@dataclass(frozen=True)
class Case:
    """One run. histree takes the number of leaders and the direction from the network."""

    network: Network
    steps: int
    protocol: str
    """The protocol, with its parameters."""
    options: Sequence[str] = ()
    """For `histree run`, such as ["--diameter", "3"]."""
    start: Sequence[str] = ()
    """The first state of each agent, unless all start clean."""
    schedule: Mapping[str, Any] = field(default_factory=dict)
    """The same start for histree: `initial` or `starts` of a witness's schedule, as in docs/formats.md."""
    model: Mapping[str, Any] = field(default_factory=dict)
    """The witness's model, which has to allow that start and any inactive agents: `parameters`, `tau`."""
    coq_output: str = ""
    """Replaces that of the tie."""


@dataclass(frozen=True)
class Tie:
    """A protocol of Coq and its twin in histree. Both sides turn what they compare into lists of integers."""

    algorithm: str
    """The name in histree."""
    coq: str
    """The imports, and any definitions."""
    cases: Callable[[Random], Iterable[Case]]
    coq_output: str
    """A function from an output to a list in Z."""
    output: Callable[[str], list[int]] = numbers
    """The same list, from the text of histree's output."""
    coq_state: str = "fun _ => []"
    """A function from a state to a list in Z."""
    state: Callable[[str, str], list[int]] = lambda state, message: []
    """The same list, from the texts of the state and of the next message in histree's trace."""
