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
FIRST_EPOCH = 840
"""The number of steps with D = 2."""


def mirrored_path(order: Sequence[int]) -> list[Link]:
    """The leader is in the middle. Agents 1 to 3 are on one side in this order, and 4 to 6 on the other."""
    return [*pairwise([0, *order]), *pairwise([0, *(p + 3 for p in order)])]


class Script:
    """Leads n agents through the epoch with the guess D = 2 or 4, on connected steps. Agent 0 is the leader.

    Once an agent has aborted, the alarm takes one more in each step: the loyal one with the greatest number.
    """

    def __init__(self, n: int, guess: int) -> None:
        self.n, self.guess = n, guess
        self.loyal = list(range(1, n))
        self.aborted: list[int] = []
        self.steps: list[list[Link]] = []
        self.star(FIRST_EPOCH if guess == 4 else 0)

    def step(self, *links: Link) -> "Script":
        """These links connect the loyal agents."""
        if self.aborted:
            self.aborted.append(self.loyal.pop())
        self.steps.append([*links, *((self.aborted[0], p) for p in sorted(self.aborted[1:]))])
        return self

    def spokes(self, centre: int, first: int) -> list[Link]:
        """Links from one agent to all loyal ones, from the given number on."""
        return [(centre, p) for p in self.loyal if p >= first]

    def star(self, steps: int) -> "Script":
        for _ in range(steps):
            self.step(*self.spokes(0, 1))
        return self

    def queries(self, count: int) -> "Script":
        """On a star, the leader learns every entry and everybody learns the result."""
        return self.star(2 * self.guess * count)

    def probe(self, *links: Link) -> "Script":
        return self.step(*links).queries(5)

    def hide(self, agent: int) -> "Script":
        """A query in which a path keeps this agent's entry from the leader. It is the first to abort."""
        others = [p for p in self.loyal if p != agent]
        for _ in range(self.guess):
            self.step(
                *pairwise([0, *others[: self.guess], agent]), *((agent, p) for p in others[self.guess :])
            )
        self.star(self.guess)
        self.loyal, self.aborted = others, [agent]
        return self


def with_two_apart(n: int, guess: int) -> Script:
    """Agents 1 and 2 have become class 2, and the rest are class 1."""
    script = Script(n, guess)
    return script.probe((0, 1), (0, 2), *script.spokes(2, 3))


def with_a_hub(n: int, guess: int, *links: Link) -> Script:
    """Class 2 gets the weight 2. In the probe from it, agent 2 has the greatest count, and hides."""
    script = with_two_apart(n, guess)
    script.probe((0, 1), (0, 2), *script.spokes(2, 3))
    return script.step((0, 1), (0, 2), *script.spokes(2, 3), *links).queries(2).hide(2).queries(2)


def with_a_false_count(n: int) -> Script:
    """Agent 1 hears one of class 1, who all hear class 2 twice. So class 1 weighs 1, and the count is 4."""
    return with_a_hub(n, 4, (1, 3), *((2, p) for p in range(4, n))).star(1)


def aborting_scripts() -> Iterator[Script]:
    """In the last step of each, another test of the rule makes the leader abort."""
    far_end = [(0, 3), (3, 2), (2, 1)]
    # The query for the pair finds nothing.
    yield Script(4, 2).step(*far_end).hide(3)
    # The probe is even with c = 0, or with a = 0.
    yield Script(4, 2).step(*far_end).queries(4).hide(3)
    yield with_a_hub(12, 2)
    # It is even with a = 5 and c = 2, which does not divide that.
    yield with_two_apart(5, 2).step(*2 * [(0, 1)], *3 * [(0, 2)], (2, 3), (2, 4)).queries(4).hide(2)
    # The audit exposes the false count. The probe from the ball {2} gives the leader the weight 2.
    yield with_a_false_count(62).star(1).queries(5)
    # Or it splits class 1, whose parts then weigh more than 1, and fail the test of the sums.
    script = with_a_false_count(145)
    yield script.probe((1, 3), *script.spokes(0, 3)).star(1).queries(5).star(1).queries(5)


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
    for script in aborting_scripts():
        yield case(Network(1, [0] * script.n, script.steps), len(script.steps))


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
