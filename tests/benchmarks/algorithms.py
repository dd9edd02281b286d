"""Two built-in algorithms, written plainly in Python. The tests hold them against the C++ ones."""

from fractions import Fraction
from typing import NamedTuple

import histree


class Watch(NamedTuple):
    greatest: int
    quiet_steps: int
    n: int

    @property
    def done(self):
        return self.quiet_steps == self.n - 1


def listen(watch, inbox):
    if watch.done:
        return watch
    if max(inbox) > watch.greatest:
        return Watch(max(inbox), 0, watch.n)
    return watch._replace(quiet_steps=watch.quiet_steps + 1)


quiet_maximum = histree.Protocol(
    start=lambda agent: Watch(agent.input, 0, agent.knows.n),
    send=lambda watch: watch.greatest,
    receive=listen,
    output=lambda watch: watch.greatest if watch.done else None,
    problem=max,
    terminating=True,
    knows=["n"],
    bound="2n-2",
    leaders=0,
    inputs=2,
)


def count_from(level):
    """The number of agents, if the level is non-branching and its red edges determine it."""
    nodes = range(len(level))
    leaders = [v for v in nodes if level.leader(v)]
    if not level.non_branching() or not leaders:
        return None
    agents = {leaders[0]: Fraction(1)}
    reached = leaders[:1]
    for u in reached:
        for v, heard in level.red(u):
            if back := level.multiplicity(u, v):
                if v not in agents:
                    reached.append(v)
                if agents.setdefault(v, agents[u] * heard / back) != agents[u] * heard / back:
                    return None
    return sum(agents.values()) if len(agents) == len(nodes) else None


def first_count(view):
    for level in view.levels[1:]:
        if count := count_from(level):
            return count
    return None


stabilizing = histree.ViewAlgorithm(first_count, bound="2n-2")


def share(holding, inbox):
    tokens, n = holding
    # int() rounds toward zero, and these quotients are small enough to be exact.
    return tokens + sum(copies * int((other - tokens) / n) for other, copies in inbox.items()), n


def token_averaging(all_tokens, receive=share):
    return histree.Protocol(
        start=lambda agent: (all_tokens if agent.leader else 0, agent.knows.n),
        send=lambda holding: holding[0],
        receive=receive,
        output=lambda holding: (2 * all_tokens + holding[0]) // (2 * holding[0]) if holding[0] else None,
        knows=["n"],
        name=f"tokens-{all_tokens}",
    )


flood = histree.Protocol(
    start=lambda agent: agent.input,
    send=lambda bit: bit,
    receive=lambda bit, inbox: max([bit, *inbox]),
    output=lambda bit: bit,
    problem=max,
    leaders=0,
    inputs=2,
)
