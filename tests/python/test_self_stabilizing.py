"""The example of docs/views.md, held against the built-in protocol."""

import runpy
from pathlib import Path

import pytest

import histree
from histree import View

DOCS = Path(__file__).parents[2] / "docs"
example = runpy.run_path(str(DOCS / "python/self_stabilizing.py"))


def variant(receive=example["receive"], height=1, degree=2):
    return histree.Protocol(
        starts=lambda agent: [
            (view, flag) for view in View.all(agent, height, degree=degree) for flag in (0, 1)
        ],
        send=lambda state: state,
        receive=receive,
        output=example["output"],
        bound="4n-2",
    )


def test_the_manual_shows_the_example():
    shown = (DOCS / "views.md").read_text().split("```python\n")[1].split("\nprint(")[0]
    assert shown in (DOCS / "python/self_stabilizing.py").read_text()


def test_it_holds_and_its_witness_replays():
    protocol = example["self_stabilizing"]
    (result,) = histree.check(protocol, 2, horizon=8)
    assert (result.verdict, result.up_to_time) == ("holds", 8)
    assert result.worst == histree.check("self-stabilizing", 2)[0].worst
    assert histree.verify(result.witness, protocol)


@pytest.mark.parametrize(
    ("n", "height", "degree", "directed"), [(2, 2, 1, False), (2, 1, 2, True), (3, 1, 1, False)]
)
def test_it_has_the_worst_times_of_the_built_in_protocol(n, height, degree, directed):
    options = {"directed": directed, "horizon": 4 * n - 2}
    (own,) = histree.check(variant(height=height, degree=degree), n, **options)
    (built_in,) = histree.check("self-stabilizing", n, set={"h": height, "degree": degree}, **options)
    assert own.worst == built_in.worst > 0


def test_agents_that_never_forget_are_refuted():
    def receive(state, inbox, agent):
        return state[0].extended([view for view, _ in inbox.elements()], agent), 0

    protocol = variant(receive)
    (result,) = histree.check(protocol, 2, horizon=8)
    assert result.verdict == "refuted"
    assert histree.verify(result.witness, protocol)


def test_results_do_not_depend_on_what_was_searched_before():
    def searched():
        (result,) = histree.check(example["self_stabilizing"], 2, horizon=8, bound="0")
        return result.worst, result.most, result.witness.to_json()

    first = searched()
    # This keeps the nodes of the next search, which makes them in another order.
    kept = View.initial(histree.Agent(False, 5, histree.Knowledge(directed=False)))
    histree.check(variant(height=2, degree=1), 2, horizon=6)
    assert searched() == first
    assert kept.input == 5
