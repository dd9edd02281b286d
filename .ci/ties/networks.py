"""Seeded networks and false views for the ties."""

from dataclasses import dataclass, replace
from itertools import count
from random import Random
from typing import Any

Link = tuple[int, int]


@dataclass(frozen=True)
class Network:
    """The first agents are the leaders. The steps come round forever. Repeated links add up."""

    leaders: int
    inputs: list[int]
    steps: list[list[Link]]
    directed: bool = False
    inactive: frozenset[tuple[int, int]] = frozenset()
    """Pairs of a place in `steps` and an agent, which has no link in that step."""

    @property
    def size(self) -> int:
        return len(self.inputs)

    def step(self, time: int) -> list[Link]:
        """The links from this time to the next."""
        return self.steps[time % len(self.steps)]

    def receivers(self, time: int) -> list[list[int]]:
        """For each agent, the receiver of each message that it sends."""
        links = self.step(time)
        arcs = links if self.directed else links + [(v, u) for u, v in links if u != v]
        receivers: list[list[int]] = [[] for _ in range(self.size)]
        for u, v in arcs:
            receivers[u].append(v)
        return receivers

    def diameter(self) -> int:
        """The dynamic diameter. The steps must be connected together."""

        def flooding_time(source: int, start: int) -> int:
            informed = {source}
            for time in count(start):
                if len(informed) == self.size:
                    break
                receivers = self.receivers(time)
                informed |= {v for u in informed for v in receivers[u]}
            return time - start

        return max(flooding_time(p, start) for p in range(self.size) for start in range(len(self.steps)))

    def inactive_in(self, time: int) -> list[int]:
        return [p for p in range(self.size) if (time % len(self.steps), p) in self.inactive]


def random_step(random: Random, n: int, directed: bool, simple: bool) -> list[Link]:
    """A random tree, or a directed cycle, with up to n more links."""
    order = random.sample(range(n), n)
    if directed:
        links = [(order[i - 1], order[i]) for i in range(n)]
    else:
        links = [(random.choice(order[:i]), order[i]) for i in range(1, n)]
    for _ in range(random.randint(0, n)):
        u, v = random.randrange(n), random.randrange(n)
        if not simple or not (u == v or (u, v) in links or (not directed and (v, u) in links)):
            links.append((u, v))
    return links


def random_network(
    random: Random,
    n: int,
    *,
    period: int = 17,
    leaders: int = 1,
    inputs: int = 1,
    directed: bool = False,
    simple: bool = True,
) -> Network:
    """Every step is connected. With a period of 1 the network is static, and its agents stay more alike."""
    steps = [random_step(random, n, directed, simple) for _ in range(period)]
    return Network(leaders, [random.randrange(inputs) for _ in range(n)], steps, directed)


def spread(random: Random, network: Network, parts: int) -> Network:
    """Deals each step's links out to so many steps. Any 2 * parts - 1 in a row are connected together."""
    steps: list[list[Link]] = []
    for links in network.steps:
        dealt: list[list[Link]] = [[] for _ in range(parts)]
        for link in links:
            random.choice(dealt).append(link)
        steps += dealt
    return replace(network, steps=steps)


def with_inactive(random: Random, network: Network) -> Network:
    """Makes most of the agents that have no link in a step inactive in it."""
    unlinked = (
        (time, p)
        for time, links in enumerate(network.steps)
        for p in range(network.size)
        if not any(p in link for link in links)
    )
    return replace(network, inactive=frozenset(pair for pair in unlinked if random.random() < 0.75))


@dataclass(frozen=True)
class View:
    """A view, written as a tree from its bottom node up. `heard` has one entry for each message."""

    leader: bool
    input: int
    parent: "View | None" = None
    heard: "tuple[View, ...]" = ()
    outdegree: int = 0

    def nodes(self) -> list[dict[str, Any]]:
        """The `view` of an entry of a schedule's `initial`."""
        places: dict[View, int] = {}
        nodes: list[dict[str, Any]] = []

        def place(view: View) -> int:
            if view not in places:
                node: dict[str, Any] = {"leader": view.leader, "input": view.input}
                if view.parent:
                    red = [[place(tail), view.heard.count(tail)] for tail in dict.fromkeys(view.heard)]
                    node |= {"parent": place(view.parent), "red": red, "outdegree": view.outdegree}
                places[view] = len(nodes)
                nodes.append(node)
            return places[view]

        place(self)
        return nodes
