"""Clocks that come to agree modulo P, whatever they show at the start.

This is our reconstruction of SAP, after Charron-Bost and Penet de Monterno (arXiv 2207.06243), whose full
text we did not have. A clock C counts modulo P times M, and M grows for as long as an agent hears clocks
that differ.

Found: with P = 2, from all starts with M at most 2, the clocks agree from time 1, 3, 5 and 9 on, for n = 2
to 5.
"""

from collections import Counter
from typing import NamedTuple

import histree

P = 2


class Clock(NamedTuple):
    C: int
    M: int


def receive(own: Clock, inbox: Counter[Clock]) -> Clock:
    heard = [own, *inbox]
    differ = len({clock.C % P for clock in heard}) > 1
    return Clock(
        C=(min(clock.C for clock in heard) + 1) % (P * own.M),
        M=max(clock.M for clock in heard) + differ,
    )


sap = histree.Protocol(
    starts=lambda agent: [Clock(C, M) for M in (1, 2) for C in range(P * M)],
    send=lambda own: own,
    receive=receive,
    goal=lambda agents: len({agent.state.C % P for agent in agents}) == 1,
    measures={"M": lambda own: own.M},
    leaders=0,
)

if __name__ == "__main__":
    print(histree.check(sap, n=range(2, 6)))
