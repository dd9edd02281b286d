"""Compares each agent's output, loyalty and flooded value, and its board whenever it sends its class."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random

from networks import Link, Network, random_network
from tie import Case, Tie, numbers

# histree floods a greatest count as the least negated one, keeps mu in lowest terms, and sorts the balls.
COQ = """From Histree Require Import AuditGame AuditedCounting.
Definition shown_board (b : Game.board) : list Z :=
  let c := Game.census_of b in
  let members ball := filter ball (Game.present c) in
  map Z.of_nat (map (Game.weight c) (Game.present c)) ++
  match Game.phase_of b with
  | Game.Auditing _ (Game.Fraction j w) balls =>
      fraction (Z.of_nat j # Pos.of_nat w) ++
      map Z.of_nat (flat_map (fun x => flat_map members (filter (fun ball => hd 0 (members ball) =? x) balls))
        (Game.present c))
  | _ => []
  end.
Definition shown (s : Audited.memory) : list Z :=
  match Audited.doing s with
  | Audited.Listening b x =>
      Z.of_nat (Audited.epoch s) :: Z.of_N (Audited.clock s) :: Z.of_nat x :: shown_board b
  | Audited.Flooding _ _ (Some (x, 0)) _ => [Z.of_nat x]
  | Audited.Flooding _ _ (Some (x, y)) _ => [Z.of_nat x; Z.of_nat y]
  | Audited.Flooding _ _ None _ => [-1]%Z
  | _ => []
  end."""
VALUE = 2
"""The kind of a message that holds a value."""


def mirrored_path(order: Sequence[int]) -> list[Link]:
    """The leader is in the middle. Agents 1 to 3 are on one side in this order, and 4 to 6 on the other."""
    return [*pairwise([0, *order]), *pairwise([0, *(p + 3 for p in order)])]


def cases(random: Random) -> Iterator[Case]:
    def case(network: Network, steps: int) -> Case:
        return Case(network, steps, "Audited.counting")

    yield case(random_network(random, 2, simple=False), 31)
    # The worst run of three agents: they are alike in the count of D = 4, and the audit tells them apart.
    star, path = [(0, 1), (0, 2)], [(0, 1), (1, 2)]
    yield case(Network(1, [0] * 3, [star, star, path, path]), 1030)
    yield case(random_network(random, 4, simple=False), 1202)
    # There are three classes of weight 2. A ball is deleted, grows, and merges with a larger one.
    orders = [(2, 1, 3), (2, 3, 1), (2, 1, 3), (3, 2, 1)]
    yield case(Network(1, [0] * 7, [mirrored_path(order) for order in orders]), 5733)
    # Floods are too short here, so the agents drop out one by one.
    for n in 2 * [5, 6, 7]:
        yield case(random_network(random, n, period=5, simple=False), 45)
    # Agent 3 has the least count, but is too far away while that is flooded. It gets the result, and aborts.
    uneven, long_path = [*star, *star, (0, 3)], [*path, (2, 3)]
    yield case(Network(1, [0] * 4, 13 * [uneven] + 2 * [long_path] + 7 * [uneven]), 22)


def shown(state: str, message: str) -> list[int]:
    if state.startswith("terminated") or state.endswith("not loyal"):
        return []
    if state.endswith(("sends its class", "waits")):
        board, _, balls = state.partition("balls")
        in_order = sorted(map(numbers, re.findall(r"\[[\d, ]+\]", balls)))
        return numbers(board) + [x for ball in in_order for x in ball]
    kind, first, second = numbers(message)
    if kind != VALUE:
        return [-1]
    return [abs(first), second] if second else [abs(first)]


TIE = Tie(
    algorithm="congested-counting-audited",
    coq=COQ,
    cases=cases,
    coq_output="fun n => [Z.of_nat n]",
    coq_state="shown",
    state=shown,
)
