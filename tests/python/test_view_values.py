"""Views as values, and the sizes of values."""

import copy
import enum
import pickle
import random
import subprocess
import sys
from collections import Counter, namedtuple
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx
import pytest

import histree
from histree import View
from histree._fingerprint import fingerprint
from histree._values import Values


def agent(leader=False, value=0, directed=False):
    return histree.Agent(leader, value, histree.Knowledge(directed=directed))


def views_after(graphs, agents):
    views = [View.initial(one) for one in agents]
    for graph in graphs:
        views = [views[p].extended([views[q] for q in graph[p]], agents[p]) for p in range(len(agents))]
    return views


def random_views(seed, n=4):
    dice = random.Random(seed)
    agents = [agent(p == 0, dice.randrange(3)) for p in range(n)]
    graphs = [nx.from_prufer_sequence(dice.choices(range(n), k=n - 2)) for _ in range(2 * n - 2)]
    return agents, graphs, views_after(graphs, agents)


@pytest.mark.parametrize("seed", range(5))
def test_a_suitable_level_gives_the_size_and_the_inputs(seed):
    agents, _, views = random_views(seed, 5)
    (level,) = {view.suitable_level() for view in views}
    inputs = Counter(one.input for one in agents)
    assert (level.count(), level.count(leaders=2)) == (5, 10)
    assert level.mean() == histree.average(tuple(inputs.elements()))
    assert level.frequencies() == {value: Fraction(times, 5) for value, times in inputs.items()}
    assert list(level.nodes) == sorted(level.nodes)
    assert {node.height for node in level.nodes} == {level.index}


def test_the_view_of_a_view_algorithm_has_the_same_operations():
    agents, graphs, views = random_views(1)
    network = histree.Network.from_networkx(graphs, leaders=0, inputs=[one.input for one in agents])
    described = histree.ViewAlgorithm(lambda view: repr(view.last(view.height)))
    assert list(histree.run(network, described, steps=6).outputs[6]) == [repr(view) for view in views]

    def count(view):
        level = view.suitable_level()
        return level and level.count()

    results = histree.check(histree.ViewAlgorithm(count, bound="2n-2"), [2, 3])
    assert [result.worst for result in results] == [
        r.worst for r in histree.check("stabilizing-counting", [2, 3])
    ]


def test_a_view_is_an_immutable_value():
    leader, other = View.initial(agent(True)), View.initial(agent(False, 3))
    view = leader.extended([other, other], agent(True))
    assert isinstance(view, View)
    assert {view, leader.extended({other: 2, leader: 0}, agent(True)), copy.deepcopy(view)} == {view}
    assert pickle.loads(pickle.dumps(view)) == view != leader
    assert other < leader < view
    assert (view.height, view.time, view.nodes, view.parent, view.heard) == (1, 1, 3, leader, {other: 2})
    assert (view.leader, view.input, view.outdegree, view.last(0), view.last(7)) == (True, 0, 0, leader, view)
    levels = list(view.levels)
    with pytest.raises(AttributeError, match="cannot be changed"):
        view.height = 2
    del view
    assert [len(level) for level in levels] == [2, 1]
    assert levels[1].red(0) == ((0, 2),)


def test_a_deep_view_with_skipping_edges_is_an_atom_of_a_state():
    top = view = View.initial(agent())
    for _ in range(30_000):
        view = view.extended([top], agent())
    assert view.last(29_999).height == 29_999
    assert pickle.loads(pickle.dumps(view)) == view
    with pytest.raises(ValueError, match="skips a level"):
        view.levels  # noqa: B018
    values = Values()
    high, low = values.number((view, 0)), values.number((top, 0))
    assert values.number((view.last(0), 0)) == low
    assert not values.fragile
    assert values.forms[high].size > 30_000
    assert values.sort_key(low) < values.sort_key(high)


def test_nothing_about_a_view_depends_on_what_was_made_before():
    script = """
import sys, histree
agents = [histree.Agent(p == 0, p, histree.Knowledge(directed=False)) for p in range(3)]
def made(order):
    views = {p: histree.View.initial(agents[p]) for p in order}
    for _ in range(4):
        views = {p: views[p].extended([views[q] for q in order if abs(p - q) == 1], agents[p]) for p in order}
    return views
views = made(list(map(int, sys.argv[1])))
for view in sorted(views.values()):
    print(view, hash(view), view.heard, view.suitable_level(), list(view.levels), view.__reduce__()[1])
print(histree.View.all(agents[1], 1, inputs=map(int, sys.argv[1])))
"""
    texts = [subprocess.check_output([sys.executable, "-c", script, order]) for order in ("012", "210")]
    assert texts[0] == texts[1]


def test_a_view_in_a_variable_is_fingerprinted_by_its_content():
    def code(height):
        kept = View.all(agent(), height)[0]
        return fingerprint(histree.Protocol(lambda _: kept, lambda _: 0, lambda s, _: s, lambda _: 1))

    assert code(1) == code(1) != code(2)
    assert "=?" not in code(1)


@pytest.mark.parametrize(
    ("error", "text", "call"),
    [
        (TypeError, "expected the agent", lambda view: View.initial(0)),
        (TypeError, "found a tuple", lambda view: view.extended([(view, 0)], agent())),
        (TypeError, "inbox: expected views", lambda view: view.extended(view, agent())),
        (ValueError, "copies", lambda view: view.extended({view: -1}, agent())),
        (ValueError, "height", lambda view: view.last(-1)),
        (TypeError, "height", lambda view: view.last(1.5)),
        (ValueError, "too many views", lambda view: View.all(agent(), 10**9)),
        (ValueError, "too many views", lambda view: View.all(agent(), 3, degree=3)),
        (ValueError, "inputs", lambda view: View.all(agent(), 1, inputs=range(10**15))),
        (ValueError, "leaders", lambda view: view.suitable_level().count(0)),
        (AttributeError, "agent.knows", lambda view: view.knows),
        (TypeError, "no code for a float", lambda view: histree.bits((1, 0.5))),
        (TypeError, "no code for a list", lambda view: histree.bits([1])),
    ],
)
def test_misuse_is_named(error, text, call):
    with pytest.raises(error, match=text):
        call(View.initial(agent()))


# The code of docs/views.md, written from that page.

Colour = enum.Enum("Colour", "RED GREEN")
TYPES = [int, tuple, bool, type(None), str, frozenset, Colour, Fraction, bytes, View]


def natural(number):
    binary = f"{number + 1:b}"
    return "0" * (len(binary) - 1) + binary


def integer(number):
    return natural(2 * number if number >= 0 else -2 * number - 1)


def fixed(number, width):
    return f"{number:0{width}b}" if width else ""


def encode_view(view):
    places = {}

    def visit(node):
        if node is not None and node not in places:
            for above in (node.parent, *node.heard):
                visit(above)
            places[node] = len(places) + 1

    visit(view)
    width = (len(places) - 1).bit_length()
    code = natural(len(places))
    for node in places:
        code += fixed(places.get(node.parent, 0), width) + fixed(node.leader, 1) + integer(node.input)
        code += natural(node.outdegree) + natural(len(node.heard))
        code += "".join(fixed(places[tail], width) + natural(times - 1) for tail, times in node.heard.items())
    return code


def encode(value):
    kind = View if isinstance(value, View) else type(value)
    data = value.encode() if kind is str else value
    rest = {
        int: lambda: integer(value),
        tuple: lambda: natural(len(value)) + "".join(map(encode, value)),
        bool: lambda: fixed(value, 1),
        type(None): lambda: "",
        bytes: lambda: natural(len(data)) + "".join(fixed(byte, 8) for byte in data),
        Colour: lambda: integer(list(Colour).index(value)),
        Fraction: lambda: integer(value.numerator) + natural(value.denominator - 1),
        View: lambda: encode_view(value),
    }
    return natural(TYPES.index(kind)) + rest[{str: bytes, frozenset: tuple}.get(kind, kind)]()


class Decoder:
    def __init__(self, code):
        self.rest = code

    def fixed(self, width):
        digits, self.rest = self.rest[:width], self.rest[width:]
        return int(digits or "0", 2)

    def natural(self):
        return self.fixed(2 * self.rest.index("1") + 1) - 1

    def integer(self):
        half, odd = divmod(self.natural(), 2)
        return -half - 1 if odd else half

    def bytes(self):
        return bytes(self.fixed(8) for _ in range(self.natural()))

    def view(self):
        size = self.natural()
        width = (size - 1).bit_length()
        nodes = [None]
        for _ in range(size):
            parent, who = nodes[self.fixed(width)], agent(bool(self.fixed(1)), self.integer())
            assert self.natural() == 0
            heard = {nodes[self.fixed(width)]: self.natural() + 1 for _ in range(self.natural())}
            nodes.append(View.initial(who) if parent is None else parent.extended(heard, who))
        return nodes[-1]

    def value(self):
        kind = TYPES[self.natural()]
        if kind in (tuple, frozenset):
            return kind(self.value() for _ in range(self.natural()))
        return {
            int: self.integer,
            bool: lambda: bool(self.fixed(1)),
            type(None): lambda: None,
            str: lambda: self.bytes().decode(),
            bytes: self.bytes,
            Colour: lambda: list(Colour)[self.integer()],
            Fraction: lambda: Fraction(self.integer(), self.natural() + 1),
            View: self.view,
        }[kind]()


def random_value(dice, depth=3):
    if depth > 0 and dice.random() < 0.5:
        return dice.choice([tuple, frozenset])(
            random_value(dice, depth - 1) for _ in range(dice.randrange(4))
        )
    number = dice.randint(-(2 ** dice.randrange(80)), 2 ** dice.randrange(80))
    view = random_views(dice.randrange(9), 3)[2][0].last(dice.randrange(5))
    atoms = [None, True, False, number, Fraction(number, 6), "né" * dice.randrange(3), b"\xff", *Colour, view]
    return dice.choice(atoms)


def test_bits_is_the_length_of_a_code_that_can_be_decoded():
    dice = random.Random(1)
    values = [random_value(dice) for _ in range(200)]
    assert [histree.bits(value) for value in values] == [len(encode(value)) for value in values]
    decoder = Decoder("".join(map(encode, values)))
    numbering = Values()  # it tells True from 1
    assert [numbering.number(decoder.value()) for _ in values] == list(map(numbering.number, values))
    assert decoder.rest == ""


def test_bits_agrees_with_cpp():
    """tests/protocols/view_value_test.cpp has the same table."""
    view = View.initial(agent(True)).extended({View.initial(agent(False, 3)): 2}, agent(True))
    values = [
        0,
        -1,
        1000,
        -(2**63),
        True,
        None,
        Fraction(-2, 3),
        "é",
        Colour.GREEN,
        (1, False),
        (True, False),
    ]
    sizes = [histree.bits(value) for value in [*values, frozenset({(0, 1)}), view]]
    assert sizes == [2, 4, 22, 130, 4, 5, 15, 24, 8, 14, 14, 20, 41]


def test_bits_of_records_of_nothing_and_of_nested_states():
    @dataclass(frozen=True)
    class Clock:
        time: int
        late: bool

    pair = histree.bits((5, True))
    assert histree.bits(Clock(5, True)) == histree.bits(namedtuple("Clock", "time late")(5, True)) == pair
    assert histree.bits(histree.NOTHING) == 0
    state = 0
    for _ in range(5000):
        state = (state, state)
    assert histree.bits(state) == 8 * 2**5000 - 6
