"""The public names, and their agreement with the algorithms in C++."""

import json
import pickle
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from flooding import hasty, patient

import histree
from algorithms import count_from, first_count, quiet_maximum, stabilizing

COUNT_ONCE = {
    "start": lambda knows: None,
    "read": lambda count, level: count or (count_from(level) if len(level) > 1 else None),
    "output": lambda count: count,
}
first_level = histree.Fold(**COUNT_ONCE)
impatient = histree.Fold(**COUNT_ONCE, terminating=True)
overconfident = histree.ViewAlgorithm(first_count, terminating=True)


def path(n, **labels):
    return histree.Network.from_networkx([nx.path_graph(n)], **labels)


def worst(results):
    return [result.worst for result in results]


def test_a_protocol_takes_its_bound_and_model_from_check():
    functions = [quiet_maximum.functions[name] for name in ("start", "send", "receive", "output")]
    plain = histree.Protocol(*functions, problem=max, terminating=True, knows=["n"])
    results = histree.check(plain, n=range(2, 9), bound="2n-2", leaders=0, inputs=2)
    assert isinstance(results, list)
    assert [(r.n, r.bound, r.verdict, r.up_to_time) for r in results] == [
        (n, 2 * n - 2, "holds", None) for n in range(2, 9)
    ]
    assert worst(results) == worst(histree.check("quiet-maximum-benchmark", range(2, 9)))


@pytest.mark.parametrize("claim", [stabilizing, first_level])
@pytest.mark.parametrize(("n", "model"), [(4, {}), (3, {"graphs": "multi:2"}), (4, {"shape": "paths"})])
def test_views_and_folds_agree_with_the_built_in_algorithm(claim, n, model):
    [result] = histree.check(claim, n, **model)
    assert (result.verdict, result.up_to_time) == ("holds", None)
    assert result.worst == histree.check("stabilizing-counting", n, **model)[0].worst
    assert "trusted" not in result.to_json()


def test_the_default_model():
    model = histree.check(first_level, 2)[0].to_json()["model"]
    assert (model["graphs"], model["leaders"], model["inputs"]) == ("simple", 1, 1)


def test_sizes():
    for n, sizes in [(3, [3]), (range(2, 7, 2), [2, 4, 6]), ([5, 2, 3], [5, 2, 3])]:
        assert [result.n for result in histree.check("norris", n)] == sizes


def test_options_are_those_of_the_command(command):
    [result] = histree.check(
        "norris", 5, bound="n-3", time_limit=60, directed=False, seed=None, out=Path("found")
    )
    [printed] = json.loads(command("check norris --n 5 --bound n-3 --json", 1).stdout)["results"]
    assert result.to_json() | {"seconds": 0} == printed | {"seconds": 0}
    assert histree.verify(next(Path("found").glob("norris*n5*.json")))


@pytest.mark.parametrize("claim", [overconfident, impatient, hasty])
@pytest.mark.parametrize("engine", [{}, {"engine": "random", "cases": 1000}])
def test_each_kind_gets_a_minimal_witness_that_replays(claim, engine):
    [result] = histree.check(claim, 4, **engine)
    witness = result.witness
    assert (result.verdict, result.worst, witness.failure) == ("refuted", None, "wrong")
    assert witness.to_json()["minimality"]
    assert histree.verify(witness, claim)
    run = histree.run(witness.networks[0], claim)
    assert run.outputs[witness.time][witness.agents[0]] not in (None, run.answer)
    witness.draw("witness.tex")
    assert "tikzpicture" in Path("witness.tex").read_text()


def test_a_witness_is_not_valid_for_a_correct_algorithm():
    witness = histree.check(histree.ViewAlgorithm(lambda view: 1), 3, bound=6)[0].witness
    assert witness.time >= 6
    assert not histree.verify(witness, stabilizing)


def test_limits():
    assert worst(histree.check(histree.Limit(max), range(3, 6), leaders=0, inputs=2)) == [2, 3, 4]
    counting = histree.Limit(histree.counting, terminating=True)
    [own] = histree.check(counting, 4)
    assert own.worst == histree.check("counting-termination-limit", 4, graphs="simple")[0].worst
    assert [network.agents for network in own.witness.networks] == [4, 5]
    assert histree.verify(own.witness, counting)
    [hopeless] = histree.check(counting, 3, leaders=0)
    assert (hopeless.verdict, hopeless.worst, hopeless.witness.failure) == ("refuted", None, "endless")


def test_z3_agrees_on_a_limit():
    [result] = histree.check(histree.Limit(max), 3, leaders=0, inputs=2, engine="smt")
    assert (result.worst, result.to_json()["engine"]) == (2, "smt")


def test_built_in_problems_are_functions_too():
    for problem in (histree.average, lambda inputs: histree.average(inputs)):
        own = histree.check(histree.Limit(problem), 4, leaders=0, inputs=2)
        assert worst(own) == worst(histree.check("average-stabilization-limit", 4, graphs="simple"))
    assert histree.counting((7, 7, 7)) == 3


@pytest.mark.parametrize(
    "claim", ["stabilizing-counting", stabilizing, patient, histree.Limit(histree.counting)]
)
def test_a_shape_may_be_a_predicate(claim):
    def star(graph):
        return nx.is_tree(graph) and nx.diameter(graph) <= 2

    [own] = histree.check(claim, 4, shape=star)
    assert own.worst == histree.check(claim, 4, shape="stars")[0].worst
    assert all(star(graph) for graph in own.witness.networks[0].to_networkx())
    assert histree.verify(own.witness, claim, shape=star)
    assert own.witness._repr_svg_()
    assert "star(step)" in repr(histree.Results([own]))


def test_a_predicate_is_not_taken_for_an_earlier_one():
    times = [worst(histree.check(stabilizing, 4, shape=lambda g, k=k: g.size() >= k)) for k in (3, 6)]
    assert times == [[6], [2]]


def test_what_a_view_and_a_level_offer():
    seen = {}

    def look(view):
        if view.time == 2 and len(view.levels[0]) == 2 and view.levels[-1].leader(0):
            level, levels = view.levels[1], view.levels
            seen["knows"] = view.knows.n, view.knows.leaders, view.knows.directed
            seen["lengths"] = [
                len(part) for part in (levels, levels[1:], levels[:-2], levels[::-1], levels[5:])
            ]
            seen["order"] = list(levels[::-1]) == list(reversed(levels)) and levels[-2] == level != levels[0]
            seen["nodes"] = [
                (level.parent(v), level.leader(v), level.input(v), level.red(v)) for v in range(len(level))
            ]
            seen["edges"] = level.multiplicity(0, 0), level.multiplicity(1, 1), level.non_branching()
            with pytest.raises(IndexError):
                levels[3]
            with pytest.raises(IndexError):
                level.parent(2)

    histree.run(path(3, leaders=[0], inputs=[7, 5, 5]), histree.ViewAlgorithm(look, knows=["n", "leaders"]))
    assert seen == {
        "knows": (3, 1, False),
        "lengths": [3, 2, 1, 3, 0],
        "order": True,
        "nodes": [(0, False, 5, ((0, 1), (1, 1))), (1, True, 7, ((0, 1),))],
        "edges": (1, 0, True),
    }


def test_only_a_function_that_stops_reading_is_decided_for_all_times():
    def with_clock(view):
        return first_count(view) if view.time < 1000 else None

    [result] = histree.check(histree.ViewAlgorithm(with_clock), 3, bound="2n-2", horizon=6)
    assert (result.verdict, result.worst, result.up_to_time) == ("holds", 4, 6)


def test_a_protocol_whose_states_never_run_out_holds_up_to_a_time():
    clock = histree.Protocol(lambda agent: 0, lambda t: 0, lambda t, inbox: t + 1, lambda t: 3 if t else None)
    for horizon, verdict in [(1, "inconclusive"), (5, "holds")]:
        [result] = histree.check(clock, 3, bound=2, horizon=horizon)
        assert (result.verdict, result.up_to_time) == (verdict, horizon)


def test_a_bare_except_cannot_make_an_answer_stand():
    def careless(view):
        try:
            return first_count(view)
        except BaseException:
            return 0.5

    assert worst(histree.check(histree.ViewAlgorithm(careless), 4)) == [6]


def test_what_an_agent_of_a_protocol_gets():
    inboxes = []
    listener = histree.Protocol(
        start=lambda agent: (agent.leader, agent.input, agent.knows.n),
        send=lambda state: state,
        receive=lambda state, inbox: inboxes.append(inbox) or state,
        output=lambda state: None,
        knows=["n"],
    )
    histree.run(histree.Network.from_networkx(nx.star_graph(3), leaders=[1], inputs=[0, 9, 4, 4]), listener)
    assert isinstance(inboxes[0], Counter)
    assert list(inboxes[0].items()) == [((False, 4, 4), 2), ((True, 9, 4), 1)]


@pytest.mark.parametrize("output", [3, True, Fraction(2, 3), "yes", "3", "a'b\n", ""])
def test_outputs_come_back_as_they_were(output):
    run = histree.run(path(2), histree.ViewAlgorithm(lambda view: output, problem=lambda inputs: output))
    assert (run.settled, run.outputs[0], type(run.outputs[0][0])) == (0, [output] * 2, type(output))


def test_outputs_are_right_if_python_takes_them_for_equal():
    for output, settled in [(True, 0), (Fraction(1), 0), ("1", None), (None, None)]:
        algorithm = histree.ViewAlgorithm(lambda view, output=output: output, problem=lambda inputs: 1)
        assert histree.run(path(2), algorithm).settled == settled


def test_run():
    network = path(3, leaders=[0], inputs=[1, 0, 0])
    built_in = histree.run(network, "stabilizing-counting", steps=5)
    assert (built_in.settled, len(built_in.outputs), built_in.outputs[-1]) == (4, 6, [3, 3, 3])
    assert histree.run(network, stabilizing, steps=5).outputs == built_in.outputs
    assert histree.run(network, "average-consensus").answer == Fraction(1, 3)
    assert "its state is (1, 1)" in histree.run(network, patient, explain=True).explanation[1]


def test_networks_go_to_and_from_networkx_and_files():
    graphs = [nx.MultiGraph(["ab", "ab", "bc", "cc"]), nx.Graph(["ca", "ab"])]
    network = histree.Network.from_networkx(graphs, leaders=["b"], inputs={"c": 5, "a": 1, "b": 2})
    assert (network.agents, network.leaders, network.inputs) == (3, (1,), (1, 2, 5))
    assert network.steps[0] == ((0, 1, 2), (1, 2, 1), (2, 2, 1))
    back = network.to_networkx()
    assert [sorted(map(sorted, g.edges())) for g in back] == [sorted(map(sorted, g.edges())) for g in graphs]
    assert histree.Network.from_networkx(back) == network
    Path("network.json").write_text(json.dumps(network.to_json()))
    assert histree.Network.load("network.json") == histree.load(Path("network.json")) == network
    one_way = histree.Network.from_networkx([nx.DiGraph([(1, 0), (0, 1), (2, 1), (0, 2)])])
    assert sorted(one_way.to_networkx()[0].edges) == [(0, 1), (0, 2), (1, 0), (2, 1)]
    Path("graph.g6").write_text("DQc\n")
    assert nx.is_isomorphic(histree.load("graph.g6").to_networkx()[0], nx.from_graph6_bytes(b"DQc"))


def test_jupyter_shows_a_users_text_as_text():
    text = "<script>&</script>"
    results = histree.check(histree.ViewAlgorithm(lambda view: text, name=text, terminating=True), 2)
    for markup in (results._repr_html_(), results[0]._repr_html_(), results[0].witness._repr_svg_()):
        tree = ElementTree.fromstring(markup)
        assert not any("script" in element.tag for element in tree.iter())
        assert "".join(tree.itertext()).count(text) >= 2


def test_tables_say_what_a_result_covers():
    results = histree.check(
        histree.ViewAlgorithm(lambda view: view.time and first_count(view)), 2, bound=2, horizon=5
    )
    for shown in (repr(results), repr(results[0]), results._repr_html_()):
        assert "holds up to time 5" in shown


def test_results_survive_pickling_and_threads_take_turns():
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda n: histree.check(quiet_maximum, n)[0], [6, 5, 4]))
    assert worst(pickle.loads(pickle.dumps(results))) == [10, 8, 6]


@pytest.mark.parametrize(
    ("error", "words", "mistake"),
    [
        (ValueError, "did you mean norris", lambda: histree.check("noris", 3)),
        (ValueError, "did you mean --leaders", lambda: histree.check(patient, 3, leader_s=1)),
        (ValueError, "--n", lambda: histree.check(patient, -1)),
        (ValueError, "import it", lambda: histree.check("mine.py", 3)),
        (ValueError, "no sizes", lambda: histree.check(patient, range(5, 2))),
        (ValueError, "bound|formula", lambda: histree.check(patient, 3, bound="2n+")),
        (ValueError, "add --inputs 2", lambda: histree.check(patient, 3, inputs=1)),
        (ValueError, "no network", lambda: histree.check(patient, 3, shape=lambda graph: False)),
        (ValueError, "another name=", lambda: histree.check(histree.Limit(len, name="norris"), 3)),
        (ValueError, "knows", lambda: histree.ViewAlgorithm(first_count, knows=["size"])),
        (ValueError, "missing.json", lambda: histree.load("missing.json")),
        (ValueError, "no node 7", lambda: path(3, leaders=[7])),
        (ValueError, "^network 1.*inputs", lambda: path(3, inputs=[1, 2])),
        (ValueError, "one or more graphs", lambda: histree.Network.from_networkx([])),
        (ValueError, "not an algorithm", lambda: histree.run(path(3), histree.Limit(max))),
        (ValueError, "outside the model", lambda: histree.run(histree.Network(2, ((),)), patient)),
        (TypeError, "built-in name", lambda: histree.check(first_count, 3)),
        (TypeError, "whole number", lambda: histree.check(patient, 3.0)),
        (TypeError, "whole number", lambda: histree.check(patient, "3")),
        (TypeError, "leaders", lambda: histree.check(patient, 3, leaders=False)),
        (TypeError, "True or False", lambda: histree.check(patient, 3, static="no")),
        (TypeError, "True or False", lambda: histree.check(patient, 3, shape=lambda graph: None)),
        (TypeError, "bound", lambda: histree.check(patient, 3, bound=lambda n: n)),
        (TypeError, "function", lambda: histree.Limit("max")),
        (TypeError, "terminatin", lambda: histree.ViewAlgorithm(first_count, terminatin=True)),
        (TypeError, "graph", lambda: histree.Network.from_networkx([[(0, 1)]])),
        (TypeError, "float", lambda: path(2, inputs=[0.5, 1])),
        (TypeError, "cannot read", lambda: histree.run(nx.path_graph(3), patient)),
    ],
)
def test_bad_input(error, words, mistake):
    with pytest.raises(error, match=words):
        mistake()
