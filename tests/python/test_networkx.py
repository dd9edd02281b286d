"""Leaders and inputs reach the agents that the user meant."""

import math

import networkx as nx
import pytest

import histree

PATH = nx.path_graph("abc")


class Series:
    """What matters of a pandas Series: it has keys, is no Mapping, and iterates over its values."""

    def __init__(self, values, index=None):
        self.pairs = list(zip(index or range(len(values)), values, strict=True))

    def keys(self):
        return [key for key, _ in self.pairs]

    def items(self):
        return iter(self.pairs)

    def __iter__(self):
        return (value for _, value in self.pairs)


def read(graphs=PATH, **labels):
    return histree.Network.from_networkx(graphs, **labels)


def marked(name, **values):
    graph = PATH.copy()
    nx.set_node_attributes(graph, values, name)
    return graph


@pytest.mark.parametrize(
    "inputs",
    [Series([6, 4, 5], "cab"), {"c": 6, "a": 4, "b": 5}, [4, 5, 6], Series([4, 5, 6]), [4.0, 5.0, 6.0]],
)
def test_inputs_go_by_node_if_they_name_nodes(inputs):
    assert read(inputs=inputs).inputs == (4, 5, 6)


@pytest.mark.parametrize(
    "leaders",
    [
        "b",
        ["b"],
        {"b"},
        {"a": False, "b": True},
        {"a": math.nan, "b": 1, "c": "no"},
        [False, True, False],
        Series([True, False], "ba"),
        Series([1, 0, 0], "bca"),
        Series([False, True, False]),
        Series(["b"]),
    ],
)
def test_leaders_in_any_form(leaders):
    assert read(leaders=leaders).leaders == (1,)


def test_one_node_is_not_taken_apart():
    assert read(nx.path_graph(["1", "2", "12"]), leaders="12").leaders == (2,)
    assert read(nx.grid_2d_graph(2, 2), leaders=(1, 0)).leaders == (2,)
    assert read(nx.path_graph(3), leaders=0).leaders == (0,)
    assert read(nx.path_graph(3), leaders=(1, 2)).leaders == (1, 2)


def test_numbers_as_nodes_are_not_confused_with_flags():
    assert read(nx.path_graph(3), leaders=[False, False, True]).leaders == (2,)
    assert read(nx.path_graph(3), leaders=Series([0, 0, 1])).leaders == (2,)
    assert read(nx.path_graph(3), leaders=Series([1])).leaders == (1,)


@pytest.mark.parametrize("no", [math.nan, None, False, 0, "False", "0", ""])
def test_an_empty_or_false_attribute_does_not_lead(no):
    assert read(marked("leader", a=no, b=True)).leaders == (1,)


def test_inputs_that_change_are_kept():
    graphs = [marked("input", a=1, b=2), marked("input", a=7, b=math.nan, c=3), PATH]
    network = read(graphs)
    assert (network.inputs, network.later_inputs) == ((1, 2, 3), ((7, 2, 3),))
    assert [graph.nodes["a"]["input"] for graph in network.to_networkx()] == [1, 7, 7]
    assert read(network.to_networkx()) == network
    assert read(graphs, inputs=[0, 0, 1]).later_inputs == ()


def test_inputs_that_change_after_the_last_step_get_graphs_of_their_own():
    network = histree.Network(2, (((0, 1, 1),),), inputs=(0, 0), later_inputs=((1, 0), (2, 0)))
    graphs = network.to_networkx()
    assert [(graph.nodes[0]["input"], list(graph.edges)) for graph in graphs] == [
        (x, [(0, 1)]) for x in range(3)
    ]
    assert read(graphs).later_inputs == network.later_inputs


@pytest.mark.parametrize(
    ("error", "words", "mistake"),
    [
        (ValueError, "no node 'ab'", lambda: read(leaders="ab")),
        (ValueError, "no node 'x'", lambda: read(leaders={"x": False})),
        (ValueError, "for each agent", lambda: read(leaders=[True, False])),
        (ValueError, "node 'a', found 'boss'", lambda: read(marked("leader", a="boss"))),
        (ValueError, "'a' does in graph 2", lambda: read([marked("leader", a=x) for x in (True, False)])),
        (ValueError, "none for 'c'", lambda: read(inputs=Series([1, 2], "ab"))),
        (ValueError, "a node twice", lambda: read(inputs=Series([1, 2, 3, 4], "abca"))),
        (ValueError, "no node 0", lambda: read(nx.path_graph([1, 2, 3]), inputs=Series([4, 5, 6]))),
        (TypeError, "no order", lambda: read(inputs={4, 5, 6})),
        (TypeError, "node 'b', found the float nan", lambda: read(inputs=Series([1, math.nan, 3], "abc"))),
    ],
)
def test_what_is_unclear_is_refused(error, words, mistake):
    with pytest.raises(error, match=words):
        mistake()
