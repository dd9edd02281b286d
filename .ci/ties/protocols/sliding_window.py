"""Compares each agent's output, size and wait, and the height and the number of nodes of its view."""

from collections.abc import Iterator
from random import Random

from networks import Network, View, random_network
from tie import Case, Tie, numbers

Start = tuple[int, int, View]
"""A size, a wait and a view."""


def false_view(random: Random, height: int) -> View:
    leader, value = random.random() < 0.3, random.randrange(2)
    if height == 0:
        return View(leader, value)
    heard = tuple(false_view(random, height - 1) for _ in range(random.randint(1, 2)))
    return View(leader, value, false_view(random, height - 1), heard)


def after(own: View, *heard: View) -> View:
    return View(own.leader, own.input, own, heard)


def in_coq(view: View) -> str:
    label = f"(Label {str(view.leader).lower()} {view.input})"
    if view.parent is None:
        return f"(First {label})"
    return f"(extend {label} {in_coq(view.parent)} [{'; '.join(map(in_coq, view.heard))}])"


def case(network: Network, steps: int, starts: list[Start]) -> Case:
    """Without any starts, all agents start clean."""
    initial = [{"view": view.nodes(), "registers": [size, wait]} for size, wait, view in starts]
    return Case(
        network,
        steps,
        f"printing {network.leaders} (sliding_window ByLastStep {network.leaders})",
        start=[f"Window {size} {wait} {in_coq(view)}" for size, wait, view in starts],
        schedule={"initial": initial} if starts else {},
        model={"inputs": 2, "parameters": {"h": 0, "spread": 2, "degree": 2, "size": 3}},
    )


def false_start(random: Random) -> Start:
    """About half of these are malformed."""
    return random.randrange(4), random.randrange(4), false_view(random, random.randrange(3))


def cases(random: Random) -> Iterator[Case]:
    # Coq writes a view as a tree, so larger networks get runs that end before views grow tall.
    for n, steps in ((1, 12), (2, 24), (3, 20), (4, 12), (6, 8)):
        for period, simple, leaders in ((1, True, 0), (17, True, 0), (3, False, 0), (17, True, 1 + n // 4)):
            network = random_network(random, n, period=period, leaders=leaders, inputs=2, simple=simple)
            yield case(network, steps, [])
            yield case(network, min(steps, 36 // n), [false_start(random) for _ in range(n)])
    # One view has an edge that skips a level. In the other, b hears c, but c does not hear b.
    a, b, c = View(False, 0), View(False, 1), View(True, 0)
    skipping = after(after(a, b), a)
    one_way = after(after(a, b, c), after(b, a, c), after(c, a))
    yield case(random_network(random, 2, leaders=0, inputs=2), 8, [(3, 0, skipping), (2, 0, one_way)])


TIE = Tie(
    algorithm="sliding-window",
    coq="From Histree Require Import WindowTies.",
    cases=cases,
    coq_output="fraction",
    coq_state="fun s => map Z.of_nat [span s; wait s; height (seen s); nodes_in (seen s)]",
    # The text is like "size 2, wait 3, <view: height 2, 5 nodes, #0123abcd>".
    state=lambda state, message: numbers(state)[:4],
)
