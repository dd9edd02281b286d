"""Broadcast that falls silent, among agents that know nothing of n.

This is our reconstruction of Countdown, after Parzych and Daymude (arXiv 2407.09714), whose full text we did
not have. The leader's news spreads for a number of steps. An agent that first hears it in the last of these
steps starts an attempt that is twice as long.

Found: all are informed and silent by time 4 for n = 2 and 3, and by time 9 for n = 4 and 5. The counter
reaches 2 and 4.
"""

from collections import Counter
from typing import NamedTuple

import histree


class State(NamedTuple):
    informed: bool
    c: int  # the steps left in this attempt, or -1 for an idle agent
    m: int  # the length of the attempt


def send(state: State) -> object:
    return (state.c, state.m) if state.c >= 0 else histree.NOTHING


def receive(state: State, inbox: Counter[tuple[int, int]]) -> State:
    if state.c >= 0:
        return state._replace(c=state.c - 1)
    if not inbox:
        return state
    c, m = max(inbox)
    return State(True, c - 1, m) if c > 0 else State(True, 2 * m, 2 * m)


countdown = histree.Protocol(
    start=lambda agent: State(agent.leader, 0 if agent.leader else -1, 1),
    send=send,
    receive=receive,
    goal=lambda agents: all(agent.state.informed and agent.state.c < 0 for agent in agents),
    measures={"c": lambda state: state.c},
)

if __name__ == "__main__":
    print(histree.check(countdown, n=range(2, 6)))
