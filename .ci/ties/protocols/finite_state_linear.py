"""Compares each agent's output, guess and age, and the height of its view."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from networks import Network, random_network
from tie import Case, Tie, numbers


def case(network: Network, steps: int) -> Case:
    return Case(network, steps, f"printing {network.leaders} (finite_state_linear ByStrands)")


def trees(network: Network) -> Network:
    """Coq writes a view as a tree, so tall views need small degrees."""
    return replace(network, steps=[links[: network.size - 1] for links in network.steps])


def cases(random: Random) -> Iterator[Case]:
    # The guesses 1 and 2 are over by time 11. In larger networks they freeze agents on partial levels.
    for n in range(1, 7):
        for period, simple, leaders in ((1, True, 0), (17, True, 0), (3, False, 0), (17, True, 1 + n // 4)):
            network = random_network(random, n, period=period, leaders=leaders, inputs=3, simple=simple)
            yield case(network, 12)
            yield case(trees(network), 12)
    # The guess 4 is final for five agents, by time 24.
    for period in (1, 17):
        yield case(trees(random_network(random, 5, period=period)), 25)
    # Here a frozen view has a level that only the links along its strands connect.
    steps = [
        [(5, 1), (5, 3), (1, 2), (1, 0), (5, 4)],
        [(2, 4), (4, 5), (4, 3), (2, 0), (4, 1), (0, 3)],
        [(4, 5), (5, 1), (1, 3), (1, 0), (4, 2)],
        [(5, 3), (3, 0), (0, 4), (3, 1), (4, 2)],
    ]
    yield case(Network(0, [1, 2, 1, 1, 0, 2], steps), 10)


TIE = Tie(
    algorithm="finite-state-linear",
    coq="From Histree Require Import WindowTies.",
    cases=cases,
    coq_output="fraction",
    coq_state="fun s => map Z.of_nat [height (built s); guess s; age s]",
    # The text is like "view 7 of height 2; 1, 3".
    state=lambda state, message: numbers(state)[1:],
)
