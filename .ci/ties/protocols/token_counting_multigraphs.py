"""Compares the output, the guess m, the steps that the phase has had, and both parts of the message."""

from collections.abc import Iterator
from random import Random

from networks import Network, random_network
from tie import Case, Tie, numbers


def cases(random: Random) -> Iterator[Case]:
    # The phases with m = 2 and m = 4 end at times 10 and 206. The next would take 4,104 steps.
    for n, leaders, period in [(1, 1, 1), (2, 1, 2), (3, 2, 1), (3, 1, 17), (6, 2, 17)]:
        network = random_network(random, n, period=period, leaders=leaders, simple=False)
        yield Case(network, 210, f"multigraph_token_counting {leaders}")
    # The end of a path is crowded just once in the second phase, so its warning has to travel.
    path = [(0, 1), (1, 2)]
    network = Network(1, [0, 0, 0], [path] * 150 + [path + [(2, 2)] * 3])
    yield Case(network, 210, "multigraph_token_counting 1")


TIE = Tie(
    algorithm="token-counting-multigraphs",
    coq="From Histree Require Import TokenCounting.",
    cases=cases,
    coq_output="fun n => [n]",
    coq_state="""fun s => let own := core s in
      [guess own; multigraph_phase_length (guess own) - timer own; tokens own; Z.b2z (warned s)]%Z""",
    state=lambda state, message: [*numbers(state)[:2], *numbers(message), int("true" in message)],
)
