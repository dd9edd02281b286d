"""Compares each agent's output, clock, class, known anonymities and next message."""

from collections.abc import Iterator
from random import Random

from networks import random_network
from tie import Case, Tie, numbers

# histree writes 0 for an unknown anonymity and -1 for a missing count. Terminated agents send no numbers.
COQ = """From Histree Require Import PairCounting.
Definition count_or_none (count : option nat) : Z := match count with Some x => Z.of_nat x | None => -1 end.
Definition shown (s : Pairs.state) (m : Pairs.message) : list Z :=
  let w := Pairs.anonymities s in
  map Z.of_nat (Pairs.clock s :: Pairs.class s :: map (Pairs.anonymity w) (Pairs.classes w)) ++
  if Pairs.all_known w then [] else
    match m with
    | Pairs.CountsMessage (Pairs.Counts a a' b b') => map count_or_none [a; a'; b; b']
    | _ => map Z.of_nat (Pairs.numbers m)
    end."""


def cases(random: Random) -> Iterator[Case]:
    for n in range(2, 8):
        # The period and whether the graphs are simple, and by how much d exceeds the diameter.
        for period, simple, slack in ((1, True, 1), (17, True, 0), (17, False, 0)):
            network = random_network(random, n, period=period, simple=simple)
            d = network.diameter() + slack
            steps = (2 * d + 1) * (3 * n - 5) + 1
            yield Case(network, steps, f"congested_counting_pairs {d}", options=["--diameter", str(d)])


def shown(state: str, message: str) -> list[int]:
    """The state's text starts like "step 3, class 1, weights [1, 0]"."""
    return numbers(state.partition("]")[0]) + numbers(message)


TIE = Tie(
    algorithm="congested-counting-pairs",
    coq=COQ,
    cases=cases,
    coq_output="fun n => [Z.of_nat n]",
    # The driver calls the protocol of a case "tied".
    coq_state="fun s => shown s (Protocols.send tied (Label false 0) 0 s)",
    state=shown,
)
