"""Compares the output, the guess m, the steps that the phase has had, and the message."""

from collections.abc import Iterator
from random import Random

from networks import random_network
from tie import Case, Tie, numbers


def cases(random: Random) -> Iterator[Case]:
    # Up to seven agents terminate, and go on sending. Twelve get as far as the third phase.
    for n, leaders, steps in [(1, 1, 8), (2, 1, 56), (3, 2, 56), (4, 1, 568), (7, 3, 568), (12, 2, 90)]:
        yield Case(random_network(random, n, leaders=leaders), steps, f"token_counting {leaders}")


TIE = Tie(
    algorithm="token-counting",
    coq="From Histree Require Import TokenCounting.",
    cases=cases,
    coq_output="fun n => [n]",
    coq_state="fun s => [guess s; phase_length (guess s) - timer s; tokens s]%Z",
    state=lambda state, message: numbers(state)[:2] + numbers(message),
)
