"""Counting by echo in a static tree: sizes of subtrees flow to the leader, and their total flows back."""

from typing import NamedTuple

import networkx

import histree


class State(NamedTuple):
    depth: int | None
    subtree: int = 1
    total: int = 1


def receive(state, inbox):
    placed = [other for other in inbox.elements() if other.depth is not None]
    if state.depth is None:
        return State(placed[0].depth + 1) if placed else state
    subtree = 1 + sum(other.subtree for other in placed if other.depth > state.depth)
    total = max((other.total for other in placed if other.depth < state.depth), default=subtree)
    return State(state.depth, subtree, total)


echo = histree.Protocol(
    start=lambda agent: State(0 if agent.leader else None),
    send=lambda state: state,
    receive=receive,
    output=lambda state: state.total,
    bound="3n-3",
    static=True,
    shape="trees",
)

if __name__ == "__main__":
    print(histree.check(echo, n=range(2, 6)))
    # On a cycle of four, one agent has two parents and is counted twice.
    print(histree.check(echo, n=range(2, 5), shape=networkx.is_bipartite))
