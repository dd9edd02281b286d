"""Exact majority with four states, a population protocol as in the first footnote of Viglietta's paper.

This is our reconstruction of the well-known protocol. The strong opinions A and B cancel each other, and
those that are left win over the weak ones, a and b. A tie counts for A.

Found: for n = 2 to 5, every fair run settles. That takes 2 steps for n = 2, and from n = 3 on no time
serves all runs. Without fairness, the adversary keeps three agents from ever settling.
"""

from collections import Counter

import histree

#: What an agent becomes, by its own state and its partner's. In any other meeting it stays as it is.
MEETINGS = {("A", "B"): "a", ("B", "A"): "b", ("a", "B"): "b", ("b", "A"): "a", ("b", "a"): "a"}


def receive(own: str, inbox: Counter[str]) -> str:
    (partner,) = inbox
    return MEETINGS.get((own, partner), own)


majority = histree.Protocol(
    start=lambda agent: "AB"[agent.input],
    send=lambda own: own,
    receive=receive,
    output=lambda own: own.upper(),
    problem=lambda inputs: "A" if inputs.count(0) >= inputs.count(1) else "B",
    adversary="pairs",
    fair=True,
    leaders=0,
    inputs=2,
)

if __name__ == "__main__":
    print(histree.check(majority, n=range(2, 6)))
