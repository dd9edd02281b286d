"""How states, messages, outputs and levels are compared and shown."""

import dataclasses
import functools
import itertools
import random

import networkx as nx
import pytest

import histree
from histree._values import Values, shown

PAIR = histree.Network.from_networkx(nx.path_graph(2), leaders=[0])
BITS = {"leaders": 0, "inputs": 2}


def flooding(output, problem, **keywords):
    functions = (lambda agent: agent.input, lambda state: state, lambda state, inbox: max(state, *inbox))
    return histree.Protocol(*functions, output, problem=problem, **BITS, **keywords)


def test_truth_values_are_shown_as_such():
    [result] = histree.check(flooding(bool, any, bound=0), 2)
    assert "outputs False, but the right answer is True" in result.witness.sentence


@pytest.mark.parametrize(
    ("output", "problem", "verdict"),
    [(int, any, "holds"), (bool, max, "holds"), (lambda state: str(bool(state)), any, "refuted")],
)
def test_true_equals_one_and_no_string(output, problem, verdict):
    assert histree.check(flooding(output, problem), 3)[0].verdict == verdict


def test_true_is_the_right_average_of_ones():
    network = histree.Network.from_networkx(nx.path_graph(2), inputs=[1, 1])
    assert histree.run(network, flooding(bool, histree.average)).settled == 0


def test_a_numpy_boolean_is_an_output():
    numpy = pytest.importorskip("numpy")
    [result] = histree.check(flooding(numpy.bool_, numpy.any), 3)
    assert (result.verdict, result.worst) == ("holds", 2)


def test_a_problem_without_a_name():
    [result] = histree.check(flooding(int, lambda inputs: max(inputs)), 2)
    assert "the task is to output the given function of the inputs" in result.scope


def test_red_edges_are_sorted_under_early_awareness():
    seen = set()

    def read(state, level):
        seen.update((level.red(v), level.tags(v)) for v in range(len(level)))
        return min(state + 1, 2)

    histree.check(histree.Fold(lambda knows: 0, read, lambda state: 4), 4, awareness="early")
    assert all(list(red) == sorted(red) for red, _ in seen)
    # One follower with outdegree 2 would come second by its tag, after two with outdegree 1.
    assert any(red[:2] == ((0, 1), (0, 2)) and tags[:2] == (2, 1) for red, tags in seen)


@pytest.mark.parametrize(
    "use", [list, tuple, len, lambda levels: levels[-1], lambda levels: [*reversed(levels)]]
)
def test_a_slice_of_levels_does_not_meet_the_end(use):
    def output(view):
        use(view.levels[:1])
        return view.knows.n

    [result] = histree.check(histree.ViewAlgorithm(output, knows=["n"], bound=0), 3)
    assert (result.verdict, result.up_to_time) == ("holds", None)


def test_a_slice_ends_with_the_view():
    lengths = histree.ViewAlgorithm(lambda view: len(list(view.levels[1:3])))
    assert [row[0] for row in histree.run(PAIR, lengths, steps=3).outputs] == [0, 1, 2, 2]


@dataclasses.dataclass(frozen=True)
class Known:
    inputs: frozenset

    @functools.cached_property
    def greatest(self):
        return max(self.inputs)


def test_a_frozen_dataclass_may_cache():
    claim = histree.Protocol(
        lambda agent: Known(frozenset([agent.input])),
        lambda state: state,
        lambda state, inbox: Known(state.inputs.union(message.greatest for message in inbox)),
        lambda state: state.greatest,
        problem=max,
        **BITS,
    )
    [result] = histree.check(claim, 4)
    assert (result.verdict, result.worst, result.up_to_time) == ("holds", 3, None)


@dataclasses.dataclass(frozen=True)
class Entry:
    value: object
    earlier: object = None


def test_a_frozen_dataclass_that_is_changed_by_force():
    def receive(state, inbox):
        object.__setattr__(state[0], "value", 1)
        return state

    with pytest.raises(TypeError, match="changed in place"):
        histree.check(histree.Protocol(lambda agent: (Entry(0),), len, receive, lambda state: 2), 2)


def logging(entry, **functions):
    own = {
        "start": lambda agent: (agent.input, None),
        "send": lambda state: state[0],
        "receive": lambda state, inbox: (max(state[0], *inbox), entry(*state)),
        "output": lambda state: state[0],
    }
    return histree.Protocol(**own | functions, problem=max, bound="n-1", **BITS)


@pytest.mark.parametrize("entry", [lambda *parts: parts, Entry])
def test_states_that_keep_a_log_hold_up_to_some_time(entry):
    [result] = histree.check(logging(entry), 3)
    assert (result.verdict, result.worst) == ("holds", 2)
    assert result.up_to_time > 2


@pytest.mark.parametrize("entry", [lambda *parts: parts, Entry])
def test_deep_values_are_numbered_ordered_and_shown(entry):
    values, steps = Values(), 20_000
    logs = [0, 1]
    for _ in range(steps):
        logs = [entry(7, log) for log in logs]
        forms = [values.forms[values.number((log,))] for log in logs]
        assert values.order(forms[0]) < values.order(forms[1])
    assert len(values.values) == 2 * steps
    assert forms[0].size > 2 * steps
    copy = functools.reduce(lambda log, _: entry(7, log), range(steps), 1)
    assert values.number((copy,)) == 2 * steps - 1
    assert "..." in shown(copy, forms)
    assert len(shown(copy, forms)) < 200


def test_a_mistake_in_a_deep_state_shows_its_top():
    def output(state):
        return state[0] if len(str(state[1]).split("(")) < 200 else 1 // 0

    with pytest.raises(ZeroDivisionError) as caught:
        histree.check(logging(lambda *parts: parts, output=output), 2, horizon=300)
    assert "state = (" in caught.value.__notes__[0]
    assert len(caught.value.__notes__[0]) < 200


def test_the_order_of_values_does_not_depend_on_which_came_first():
    atoms = [0, 1, True, "a", None]
    pairs = [*itertools.product(atoms, repeat=2), (), (0,)]
    items = [*atoms, *pairs, *((pair, 0) for pair in pairs), frozenset([0, "a"]), Entry(0), Entry((1, 0))]
    orders = set()
    for seed in range(5):
        random.Random(seed).shuffle(items)
        values = Values()
        forms = [values.forms[values.number(item)] for item in items]
        ordered = sorted(range(len(items)), key=lambda i: values.order(forms[i]))
        orders.add(repr([items[i] for i in ordered]))
    assert len(orders) == 1
