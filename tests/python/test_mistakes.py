"""A user's mistakes come back with their cure, and never as a verdict."""

import dataclasses
import enum
import itertools
import os
import random
import signal
import time
import traceback
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import histree
from algorithms import first_count

PAIR = histree.Network.from_networkx(nx.path_graph(2), leaders=[0])


def protocol(**functions):
    """It knows n and says so, but for the functions that replace its own."""
    own = {
        "start": lambda agent: agent.knows.n,
        "send": lambda state: 0,
        "receive": lambda state, inbox: state,
        "output": lambda state: state,
    }
    return histree.Protocol(**own | functions, knows=["n"], bound=0)


def fold(**functions):
    own = {"start": lambda knows: knows.n, "read": lambda state, level: state, "output": lambda state: state}
    return histree.Fold(**own | functions, knows=["n"], bound=0)


@dataclasses.dataclass(frozen=True)
class Partial:
    hidden: object = dataclasses.field(compare=False)


class AlwaysEqual:
    def __init__(self, hidden):
        self.hidden = hidden

    def __eq__(self, other):
        return True

    def __hash__(self):
        return 0


Colour = enum.IntEnum("Colour", ["RED"])


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (1, True),
        (1, 1.0),
        (1, Fraction(1)),
        (1, Colour.RED),
        (0.0, -0.0),
        (-1, -2),
        (Decimal("1.0"), Decimal("1.00")),
        ((0, (1,)), (0, (True,))),
        (frozenset([1]), frozenset([True])),
        ((1,), namedtuple("One", "x")(1)),
        (namedtuple("One", "x")(1), namedtuple("One", "x")(1)),
        (Partial(1), Partial(2)),
        (AlwaysEqual([1]), AlwaysEqual([2])),
    ],
)
def test_states_that_python_confuses_stay_apart(good, bad):
    def output(state):
        return 3 if state is good else 0

    for claim in (
        protocol(start=lambda agent: good, receive=lambda state, inbox: bad, output=output),
        fold(
            start=lambda knows: good,
            read=lambda state, level: bad if len(level) > 2 else state,
            output=output,
        ),
    ):
        assert histree.check(claim, 3)[0].verdict == "refuted"


@pytest.mark.parametrize(
    "make", [lambda: float("nan"), lambda: Partial((1, "a")), lambda: frozenset([Partial(1)])]
)
def test_equal_states_are_one(make):
    claim = protocol(start=lambda agent: make(), receive=lambda state, inbox: make(), output=lambda state: 3)
    [result] = histree.check(claim, 3)
    assert (result.verdict, result.up_to_time) == ("holds", None)


def test_full_information_costs_no_exponential_time():
    claim = protocol(receive=lambda state, inbox: (state, state), output=lambda state: 2)
    assert histree.run(PAIR, claim, steps=1000).settled == 0


@pytest.mark.parametrize(
    ("state", "cure"),
    [
        ([1], "list is mutable.*tuple"),
        ((1, {2}), "set is mutable.*frozenset"),
        ({1: 2}, r"frozenset\(mapping.items"),
        (object(), "compares by identity.*frozen=True"),
        (dataclasses.make_dataclass("Loose", ["x"])(1), "Loose is mutable.*frozen=True"),
        (dataclasses.make_dataclass("Frozen", ["x"], frozen=True)([]), "mutable part"),
    ],
)
def test_a_mutable_state_or_message(state, cure):
    for claim in (
        protocol(send=lambda _: state),
        protocol(start=lambda _: state),
        fold(read=lambda *_: state),
    ):
        with pytest.raises(TypeError, match=cure):
            histree.check(claim, 2)


def test_a_state_that_is_changed_in_place():
    def receive(state, inbox):
        state.hidden = 1
        return state

    with pytest.raises(TypeError, match="changed in place"):
        histree.check(
            protocol(start=lambda agent: AlwaysEqual(0), receive=receive, output=lambda state: 2), 2
        )


def test_a_level_cannot_be_kept():
    with pytest.raises(TypeError, match="Keep what you read"):
        histree.check(fold(read=lambda state, level: (level,), output=lambda state: None), 2)
    kept = []
    histree.run(PAIR, histree.ViewAlgorithm(lambda view: kept.append(view.levels[0])))
    with pytest.raises(ValueError, match="only during the call"):
        len(kept[0])


@pytest.mark.parametrize(
    "claim",
    [
        protocol(output=lambda state: state / 1),
        fold(output=lambda state: state / 1),
        histree.ViewAlgorithm(lambda view: 2.0),
        histree.Limit(lambda inputs: sum(inputs) / len(inputs)),
    ],
)
def test_a_float_output(claim):
    with pytest.raises(TypeError, match=r"float.*Fraction\(a, b\)"):
        histree.check(claim, 2, inputs=2)


def chance(*arguments):
    return random.randrange(10**9)


@pytest.mark.parametrize(
    "claim",
    [
        *(protocol(**{name: chance}) for name in ("start", "send", "receive", "output")),
        *(fold(**{name: chance}) for name in ("start", "read", "output")),
        histree.ViewAlgorithm(chance),
        histree.Limit(chance),
        histree.Limit(histree.counting, shape=lambda graph: chance() % 2 == 0),
    ],
)
def test_a_function_that_is_not_deterministic(claim):
    random.seed(1)
    with pytest.raises(ValueError, match=r"not deterministic.*depend on them alone"):
        histree.check(claim, 5)


def test_a_function_that_changes_its_mind_later():
    calls = itertools.count()
    with pytest.raises(ValueError, match="not deterministic"):
        histree.check(fold(output=lambda state: state if next(calls) < 4 else 0), 4)
    calls = itertools.count()
    once_wrong = histree.ViewAlgorithm(lambda view: 0 if next(calls) < 2 else 2, terminating=True)
    with pytest.raises(ValueError, match="not deterministic"):
        histree.check(once_wrong, 2, audit=False)


def test_a_problem_that_tells_agents_apart():
    with pytest.raises(ValueError, match="order of the agents"):
        histree.check(protocol(problem=lambda inputs: inputs[0]), 3, inputs=2)


def test_knowledge_that_was_not_granted():
    with pytest.raises(AttributeError, match=r"knows=\['n'\]"):
        histree.check(histree.ViewAlgorithm(lambda view: view.knows.n), 2)


def test_a_command_inside_an_algorithm():
    with pytest.raises(ValueError, match="cannot itself"):
        histree.check(protocol(output=lambda state: histree.check("norris", 2)[0].worst), 2)


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        (
            protocol(receive=lambda state, inbox: 1 // (inbox.pop(0) - 2)),
            "state = 3\n  inbox = Counter({0: 2})",
        ),
        (
            fold(read=lambda state, level: 1 // (len(level) - 2)),
            "level = nodes 0 (input 0, parent 0, red [])",
        ),
        (histree.ViewAlgorithm(lambda view: 1 // (len(view.levels[0]) - 2)), "1 (leader, input 0, parent 0"),
        (histree.Limit(lambda inputs: 1 // sum(inputs)), "inputs = (0, 0"),
        (
            histree.Limit(len, shape=lambda graph: 1 // (graph.size() - 3) < 9),
            "links [(0, 1), (0, 2), (1, 2)]",
        ),
    ],
)
def test_an_exception_comes_back_with_its_traceback_and_cause(claim, place):
    with pytest.raises(ZeroDivisionError) as caught:
        histree.check(claim, 3)
    assert traceback.extract_tb(caught.tb)[-1].name == "<lambda>"
    assert place in "".join(traceback.format_exception(caught.value))
    assert caught.value.__context__ is None
    assert histree.check(protocol(), 3)[0].verdict == "holds"


def test_ctrl_c_gives_the_results_so_far():
    def interrupt_at_four(view):
        if view.knows.n == 4 and not sent:
            sent.append(os.kill(os.getpid(), signal.SIGINT))
        return first_count(view)

    sent = []
    claim = histree.ViewAlgorithm(interrupt_at_four, knows=["n"])
    results = histree.check(claim, [2, 3, 4, 6])
    assert [result.verdict for result in results] == ["holds", "holds", "inconclusive", "inconclusive"]
    assert results[2].to_json()["stopped"] == "interrupted"
    assert histree.check(claim, 4)[0].verdict == "holds"
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def test_a_second_ctrl_c_ends_a_function_that_hangs():
    def hang(view):
        for _ in range(1000):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        histree.check(histree.ViewAlgorithm(hang), 2)


def test_a_long_check_shows_progress(capsys):
    slow = histree.ViewAlgorithm(lambda view: time.sleep(0.001) or first_count(view), name="slow")
    assert histree.check(slow, 5, time_limit=3)[0].verdict == "inconclusive"
    assert "slow n=5: " in capsys.readouterr().err
