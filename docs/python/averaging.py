"""Averaging with exact fractions: each link moves 1/n of the difference, so the sum never changes.

The values only approach the mean. But the mean is a multiple of 1/n, so rounding finds it in the end.
"""

from fractions import Fraction

import histree


def receive(state, inbox):
    value, n = state
    return value + sum(copies * (other - value) for other, copies in inbox.items()) / n, n


averaging = histree.Protocol(
    start=lambda agent: (Fraction(agent.input), agent.knows.n),
    send=lambda state: state[0],
    receive=receive,
    output=lambda state: Fraction(round(state[0] * state[1]), state[1]),
    problem=histree.average,
    knows=["n"],
    bound="n",
    leaders=0,
    inputs=2,
)

if __name__ == "__main__":
    # The states never run out, so a result covers the times up to a horizon.
    print(histree.check(averaging, n=3, horizon=8))
    print(histree.check(averaging, n=range(4, 6), static=True, horizon=30))
