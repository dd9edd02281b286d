"""Folds, functions of the view and limits under an adversary, and with distinct inputs."""

import networkx
import pytest

import histree


def greatest_seen(greatest, level):
    return max(greatest, *(level.input(v) for v in range(len(level))))


def flooding(**model):
    return histree.Fold(lambda knows: 0, greatest_seen, lambda x: x, problem=max, name="flooding", **model)


def has_no_loner(graph):
    return networkx.number_of_isolates(graph) == 0


def worst(results):
    return [result.worst if result.settles else "never" for result in results]


def test_flooding_needs_every_agent_to_be_heard():
    assert worst(histree.check(flooding(inputs="distinct"), n=[2, 3, 4])) == [1, 2, 3]
    assert worst(histree.check(flooding(inputs=2), n=[2, 3], adversary="rooted")) == ["never", "never"]
    claim = flooding(inputs="distinct", adversary=has_no_loner)
    results = histree.check(claim, n=[2, 3, 4])
    assert worst(results) == [1, 2, "never"]
    assert results[2].witness.to_json()["model"]["adversary"] == "has_no_loner(step)"
    assert histree.verify(results[2].witness, claim)


def test_a_limit_is_met_by_flooding():
    limit = histree.Limit(max, inputs=2, leaders=0, adversary=has_no_loner)
    assert worst(histree.check(limit, n=[2, 3, 4])) == [1, 2, "never"]


@pytest.mark.parametrize("engine", [{"engine": "search"}, {"engine": "random", "cases": 200}])
def test_a_function_of_the_view_may_miss_an_agent(engine):
    def count(view):
        return len(view.levels[0]) if view.time >= 2 else None

    claim = histree.ViewAlgorithm(count, terminating=True, inputs="distinct", leaders=0)
    [connected] = histree.check(claim, n=3, horizon=3, **engine)
    [nonsplit] = histree.check(claim, n=3, adversary="nonsplit", **engine)
    assert (connected.worst, nonsplit.verdict, nonsplit.witness.time) == (2, "refuted", 2)


def test_saved_work_is_known_by_the_steps_of_its_adversary():
    def check(least):
        def dense(graph):
            return len(graph.edges) >= min(least, len(graph) - 1)

        return worst(histree.check(flooding(inputs=2), n=3, adversary=dense, state="saved"))

    assert check(2) == check(2) == [2]
    with pytest.raises(ValueError, match="accepts other steps"):
        check(1)
