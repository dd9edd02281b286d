"""Counting with identifiers and no leader.

This is our reconstruction of the forwarding of identifiers, after Kuhn, Lynch and Oshman, whose full text
we did not have. By time t an agent knows t + 1 identifiers, or all of them. So it may stop once it knows at
most t.

Found: for n = 2 to 4, no agent is ever wrong, and all have stopped at time n.
"""

from collections import Counter
from typing import NamedTuple

import histree


class State(NamedTuple):
    known: frozenset[int]
    time: int

    @property
    def stopped(self) -> bool:
        return len(self.known) <= self.time


def receive(state: State, inbox: Counter[frozenset[int]]) -> State:
    return state if state.stopped else State(state.known.union(*inbox), state.time + 1)


forwarding = histree.Protocol(
    start=lambda agent: State(frozenset([agent.input]), 0),
    send=lambda state: state.known,
    receive=receive,
    output=lambda state: len(state.known) if state.stopped else None,
    terminating=True,
    measures={"message bits": lambda state: histree.bits(state.known)},
    bound="n",
    inputs="distinct",
    leaders=0,
)

if __name__ == "__main__":
    print(histree.check(forwarding, n=range(2, 5)))
