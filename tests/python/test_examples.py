"""The reference values of the example protocols, which come from a plain search over listed steps."""

from specified import example, flooding, worst_of

import histree


def test_countdown():
    results = histree.check(example("countdown", "countdown"), n=range(2, 6))
    assert [(r.verdict, r.worst, r.most["c"]) for r in results] == [("holds", 4, 2)] * 2 + [
        ("holds", 9, 4)
    ] * 2


def test_clocks():
    results = histree.check(example("clocks", "sap"), n=range(2, 6))
    found = [(r.worst, r.to_json()["explored"]["configurations"]) for r in results]
    assert found == [(1, 28), (3, 117), (5, 541), (9, 4115)]


def test_majority():
    majority = example("majority", "majority")
    results = histree.check(majority, n=range(2, 6))
    assert [(r.verdict, worst_of(r)) for r in results] == [("holds", 2)] + [("holds", "unbounded")] * 3
    assert [worst_of(r) for r in histree.check(majority, n=range(2, 6), fair=False)] == [2] + ["never"] * 3
    assert histree.check(majority, n=3, bound=20)[0].verdict == "refuted"


def test_forwarding():
    results = histree.check(example("forwarding", "forwarding"), n=range(2, 5))
    assert [(r.verdict, r.worst) for r in results] == [("holds", 2), ("holds", 3), ("holds", 4)]


def test_flooding_on_rooted_graphs_and_without_memory():
    assert [worst_of(r) for r in histree.check(flooding(), n=[2, 3], adversary="rooted")] == ["never"] * 2
    assert [worst_of(r) for r in histree.check(flooding(), n=[2, 3], memoryless=True)] == [1, "never"]
