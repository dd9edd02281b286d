"""A run shows its states and messages, and results export."""

import csv
import io
import json
import random
from collections import Counter
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import histree
from algorithms import flood

PAIR = histree.Network(2, (((0, 1, 1),),), leaders=(0,))


def flooding(steps, **keywords):
    return histree.Protocol(
        start=lambda agent: (agent.input, steps(agent.knows.n)),
        send=lambda state: state[0] or histree.NOTHING,
        receive=lambda state, inbox: (max([state[0], *inbox]), state[1] - 1) if state[1] else state,
        output=lambda state: None if state[1] else state[0],
        problem=max,
        terminating=True,
        knows=["n"],
        leaders=0,
        inputs=2,
        **keywords,
    )


hasty = flooding(lambda n: n - 2)
patient = flooding(
    lambda n: n - 1, measures={"timer": lambda state: state[1], "half": lambda state: Fraction(state[1], 2)}
)


def texts_in(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize("seed", range(5))
def test_states_and_messages_are_those_of_a_plain_simulation(seed):
    def send(state):
        return {0: histree.NOTHING, 1: None}.get(state[0], frozenset(state))

    def receive(state, inbox):
        return ((state[0] + inbox.total() + 2 * inbox[None]) % 5, "a")

    chance = random.Random(seed)
    steps = tuple(tuple((chance.randrange(p), p, 1) for p in range(1, 5)) for _ in range(8))
    inputs = tuple(chance.randrange(5) for _ in range(5))
    claim = histree.Protocol(lambda agent: (agent.input, "a"), send, receive, lambda state: state[0])
    run = histree.run(histree.Network(5, steps, inputs=inputs), claim, steps=8)
    states = [(value, "a") for value in inputs]
    for time, links in enumerate(steps):
        sent = list(map(send, states))
        assert (run.states[time], run.messages[time]) == (states, sent)
        arcs = [arc for u, v, _ in links for arc in ((u, v), (v, u)) if sent[arc[0]] is not histree.NOTHING]
        states = [receive(states[p], Counter(sent[u] for u, v in arcs if v == p)) for p in range(5)]
    assert run.states[8] == states


def test_a_witness_explains_itself_without_its_rules(command):
    results = histree.check(hasty, n=3)
    witness = results[0].witness
    run = histree.run(witness, hasty)
    assert run.states[witness.time][witness.agents[0]] == (0, 0)
    for shown in (repr(results), repr(witness), repr(run), run._repr_html_()):
        assert all(part in shown for part in ("(1, 1)", "(0, 0)", "step 1: ", "0 !", "FAILURE"))
    Path("witness.json").write_text(json.dumps(witness.to_json()))
    assert {"(1, 1)", "sends 1", "sends nothing", "outputs 0 !"} <= set(
        texts_in(command("draw witness.json --to svg").stdout)
    )


def test_verify_shows_the_replayed_run_and_not_the_stored_one(command):
    script = Path(__file__).parents[2] / "docs/python/flooding.py"
    report = json.loads(command(f"check {script} hasty --n 3 --json", code=1).stdout)
    witness = report["results"][0]["witness"]
    witness["trace"]["states"][0] = "forged"
    Path("witness.json").write_text(json.dumps(witness))
    shown = command(f"verify {script} witness.json").stdout
    assert "FAILURE" in shown and "forged" not in shown


def test_a_repaired_protocol_has_no_failure_on_the_witness():
    run = histree.run(histree.check(hasty, n=3)[0].witness, patient)
    assert run.settled == 2 and "FAILURE" not in repr(run)


def test_another_protocol_follows_a_witness_with_inactive_agents():
    witness = histree.check(hasty, n=3, inactive=True, tau=2)[0].witness
    assert len(histree.run(witness, patient).states) == witness.time + 1


def test_an_invariant_blames_no_single_agent():
    claim = histree.Protocol(
        start=lambda agent: 0,
        send=lambda state: state,
        receive=lambda state, inbox: min(state + 1, 3),
        invariant=lambda agents: sum(agent.state for agent in agents) < 4,
    )
    witness = histree.check(claim, n=2)[0].witness
    for shown in (repr(witness), repr(histree.run(witness, claim))):
        assert "FAILURE: the invariant fails" in shown and "!" not in shown and "output" not in shown
    assert "the invariant fails" in texts_in(witness.draw())


@pytest.mark.parametrize(
    ("invariant", "blamed"), [(None, 1), (lambda agents: all(a.state < 9 for a in agents), 2)]
)
def test_an_agent_that_only_waits_is_not_blamed_for_anothers_failure(invariant, blamed):
    claim = histree.Protocol(
        start=lambda agent: int(agent.leader),
        send=lambda state: 0,
        receive=lambda state, inbox: 9 if state else 0,
        output=lambda state: 9 if state == 9 else None,
        problem=histree.counting,
        terminating=True,
        invariant=invariant,
    )
    witness = histree.check(claim, n=2)[0].witness
    assert "9 !" in repr(witness) and "- !" not in repr(witness)
    assert witness.draw().count('fill="#FDE0DD"') == blamed


@pytest.mark.parametrize(
    ("model", "marks"),
    [
        ({"adversary": "rooted"}, [">"]),
        ({"adversary": "pairs"}, ["inactive: ", " initiates"]),
        ({"memoryless": True}, []),
    ],
)
def test_a_witness_runs_in_its_own_model(model, marks):
    def twin(name):
        receive = lambda state, inbox: max([state or 0, *inbox])  # noqa: E731
        return histree.Protocol(**flood.functions | {"receive": receive}, leaders=0, inputs=2, name=name)

    witness = histree.check(twin("first"), n=3, **model)[0].witness
    trace = witness.to_json()["trace"]
    states = [[int(trace["states"][place]) for place in row["states"]] for row in trace["rows"]]
    for name in ("first", "second"):
        run = histree.run(witness, twin(name), steps=1000)
        assert run.endless and run.states[: len(states)] == states
        assert all(mark in repr(run) for mark in ["the cycle closes", *marks])
        assert len(repr(run).splitlines()) < 60


def test_a_network_runs_under_the_given_adversary():
    star = histree.Network(3, (((0, 1, 1), (0, 2, 1)),), inputs=(2, 0, 1), directed=True)
    assert histree.run(star, flood, adversary="rooted", inputs="distinct").states[1] == [2, 2, 2]
    with pytest.raises(ValueError, match="outside the model"):
        histree.run(star, flood)
    with pytest.raises(ValueError, match="protocol"):
        histree.run(PAIR, "stabilizing-counting", memoryless=True)


def test_other_runs_have_texts_or_no_states():
    built_in = histree.run(PAIR, "self-stabilizing", steps=3)
    assert len(built_in.states) == 4 and isinstance(built_in.states[3][1], str)
    on_views = histree.run(PAIR, "stabilizing-counting")
    assert on_views.states == on_views.messages == []
    assert "The run settled at time" in repr(on_views) and "<pre>" in on_views._repr_html_()
    assert repr(histree.Run([[1]], 0, 1, [])).startswith("Run(outputs=[[1]], settled=0")


def test_users_text_stays_text():
    class Loud(str):
        def __repr__(self):
            return "<u>\x1b[2J\n"

    claim = histree.Protocol(
        lambda agent: Loud(), lambda state: state, lambda state, inbox: state, lambda state: 0
    )
    run = histree.run(PAIR, claim)
    assert "<u>" in repr(run) and "\x1b" not in repr(run) and "<u>" not in run._repr_html_()


def test_rows_are_plain_and_agree_with_the_csv(command):
    results = histree.check(patient, n=[3, 4], bound="n-1")
    assert [result.most for result in results] == [
        {"timer": 2, "half": 1},
        {"timer": 3, "half": Fraction(3, 2)},
    ]
    assert "most timer" in repr(results) and "most timer" in results._repr_html_()
    results += histree.check(flood, n=2, adversary="rooted")
    rows = results.rows()
    assert [
        [row[key] for key in ("n", "bound", "worst", "verdict", "settles", "most_half")] for row in rows
    ] == [
        [3, 2, 2, "holds", True, 1],
        [4, 3, 3, "holds", True, "3/2"],
        [2, None, "never", "refuted", False, None],
    ]
    Path("report.json").write_text(json.dumps(results.to_json()))

    def field(value):
        return "" if value is None else value if isinstance(value, str) else json.dumps(value)

    table = csv.DictReader(io.StringIO(command("report report.json --to csv").stdout))
    assert list(table) == [{key: field(value) for key, value in row.items()} for row in rows]
    assert "Triangle: never at n = 2." in texts_in(command("report report.json --to svg").stdout)
    assert histree.Results().rows() == []


def test_rows_keep_a_verdict_on_a_shape_of_ones_own():
    results = histree.check("stabilizing-counting", n=3, shape=lambda graph: graph.size() == 2)
    assert [row["verdict"] for row in results.rows()] == ["holds"]
