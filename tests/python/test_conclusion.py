"""What a search has shown: bounded, unbounded or never. Each is held against plain brute force."""

import functools
import itertools
import json
import random
from collections import Counter

import networkx
import pytest

import histree

PAIRS = [(0, 1), (0, 2), (1, 2)]
STEPS = [*itertools.combinations(PAIRS, 2), tuple(PAIRS)]
BITS = {"problem": max, "leaders": 0, "inputs": 2}


def always_true(inputs):
    return True


def network(steps, repeat=1, **more):
    links = tuple(tuple((u, v, 1) for u, v in step) for step in steps)
    return histree.Network(3, links, repeat=repeat, **more)


def kind_of(result):
    kinds = {(True, True): result.worst, (True, False): "unbounded", (False, False): "never"}
    return kinds[result.settles, result.bounded]


# The leader is wrong for one step, when it first has two neighbours.
blink = histree.Protocol(
    start=lambda agent: "waiting" if agent.leader else "done",
    send=lambda state: 0,
    receive=lambda state, inbox: "done" if state != "waiting" else "blink" if inbox.total() > 1 else state,
    output=lambda state: state != "blink",
    problem=always_true,
)
# Agents pass on what they heard in the last step, and no more.
relay = histree.Protocol(
    start=lambda agent: (agent.input, agent.input),
    send=lambda state: state[0],
    receive=lambda state, inbox: (max([state[1], *inbox]), state[1]),
    output=lambda state: state[0],
    **BITS,
)
alarm = histree.Protocol(
    start=lambda agent: 0,
    send=lambda clock: 0,
    receive=lambda clock, inbox: min(clock + 1, 1200),
    output=lambda clock: clock == 1200,
    problem=always_true,
)
flood = histree.Protocol(
    lambda agent: agent.input,
    lambda best: best,
    lambda best, inbox: max([best, *inbox]),
    lambda best: best,
    **BITS,
)


def random_rules(seed):
    """States mostly go up, so that all three kinds are common."""
    dice = random.Random(seed)
    table = {
        (state, heard, degree): dice.randrange(6)
        if dice.random() < 0.04
        else min(5, state + dice.choice(rise))
        for rise in [dice.choice([(0, 1, 1, 2), (1, 2)])]
        for state, heard, degree in itertools.product(range(6), range(2), range(1, 3))
    }
    return table, {state for state in range(5) if dice.random() < 0.35}


def brute_force(table, wrong):
    def after(states, step):
        heard = [[states[u + v - p] % 2 for u, v in step if p in (u, v)] for p in range(3)]
        return tuple(table[state, max(bits), len(bits)] for state, bits in zip(states, heard, strict=True))

    graph = networkx.DiGraph()
    everything = itertools.product(range(6), repeat=3)
    graph.add_edges_from((states, after(states, step)) for states in everything for step in STEPS)
    start = (1, 0, 0)
    bad = {states for states in {start} | networkx.descendants(graph, start) if wrong & set(states)}
    if any(networkx.has_path(graph, then, states) for states in bad for then in graph[states]):
        return "never"
    worst, now = 0, {start}
    for time in range(2 * len(graph) + 1):
        worst = time + 1 if now & bad else worst
        now = {then for states in now for then in graph[states]}
    return "unbounded" if worst > len(graph) else worst


def test_protocols_agree_with_brute_force():
    kinds = Counter()
    for seed in range(80):
        table, wrong = random_rules(seed)
        protocol = histree.Protocol(
            start=lambda agent: int(agent.leader),
            send=lambda state: state % 2,
            receive=lambda state, inbox, table=table: table[state, max(inbox), inbox.total()],
            output=lambda state, wrong=wrong: state not in wrong,
            problem=always_true,
            name="drawn",
        )
        expected = brute_force(table, wrong)
        (result,) = histree.check(protocol, n=3)
        assert kind_of(result) == expected, seed
        assert result.verdict == ("refuted" if expected == "never" else "holds"), seed
        (timed,) = histree.check(protocol, n=3, bound="3")
        assert kind_of(timed) == expected, seed
        assert timed.verdict == ("holds" if expected in range(4) else "refuted"), seed
        if expected == "never":
            assert histree.run(result.witness.networks[0], protocol, steps=60).settled is None, seed
        kinds[expected if isinstance(expected, str) else "bounded"] += 1
    assert len(kinds) == 3 and min(kinds.values()) >= 5, kinds


def fold_of(table, wrong):
    def read(state, level):
        links = sum(copies for v in range(len(level)) for _, copies in level.red(v))
        return table[state, links % 2, min(len(level), 2)]

    return histree.Fold(
        lambda knows: 0, read, lambda state: state not in wrong, problem=always_true, name="drawn"
    )


@functools.cache
def lassos():
    """All networks with at most one step before a cycle of at most two."""
    return [
        network(steps, repeat, leaders=(0,))
        for before, repeat in itertools.product((0, 1), (1, 2))
        for steps in itertools.product(STEPS, repeat=before + repeat)
    ]


def test_folds_agree_with_plain_runs():
    kinds = Counter()
    for seed in range(30):
        fold = fold_of(*random_rules(seed))
        (result,) = histree.check(fold, n=3)
        kind = kind_of(result)
        kinds[kind if isinstance(kind, str) else "bounded"] += 1
        if kind == "never":
            assert histree.verify(result.witness, fold), seed
            outputs = histree.run(result.witness.networks[0], fold, steps=200).outputs
            assert any(False in row for row in outputs[150:]), seed
            continue
        # A fold has six states and a cycle two steps, so a run that is right for 20 steps stays so.
        last = max(histree.run(lasso, fold, steps=60).settled for lasso in lassos())
        assert last <= (40 if kind == "unbounded" else kind), seed
        if kind == "unbounded":
            assert histree.check(fold, n=3, bound="50")[0].witness.time >= 50, seed
    assert len(kinds) == 3, kinds


def test_a_fold_that_fails_only_on_a_long_cycle_is_found_out():
    # It is wrong after the triangle, four paths and the triangle, which no short cycle of steps brings.
    def read(state, level):
        if len(level) == 1 and level.above() == 1 and level.leader(0):
            return 0
        if sum(copies for v in range(len(level)) for _, copies in level.red(v)) == 2 * len(level):
            return 6 if state == 5 else 1
        return 2 if state == 6 else state + 1 if 1 <= state < 5 else 0

    fold = histree.Fold(lambda knows: 0, read, lambda state: state != 6, problem=always_true, name="lock")
    (result,) = histree.check(fold, n=3)
    assert (result.verdict, kind_of(result)) == ("refuted", "never")
    (lasso,) = result.witness.networks
    assert lasso.repeat > 3
    assert result.witness.to_json()["version"] == lasso.to_json()["version"] == 2
    assert any(False in row for row in histree.run(lasso, fold, steps=100).outputs[80:])
    assert histree.run(result.witness, fold).endless
    assert "repeat forever" in result.witness.draw()
    forged = result.witness.to_json()
    forged["networks"][0]["repeat"] = 1
    assert not histree.verify(histree.Witness(forged), fold)


def test_silence_is_refuted_as_a_fold_too():
    silent = histree.Fold(lambda knows: 0, lambda state, level: 0, lambda state: None, name="mute")
    (result,) = histree.check(silent, n=3)
    assert (result.verdict, result.settles, result.witness.failure) == ("refuted", False, "endless")
    assert "worst never" in repr(result)


def test_a_witness_is_endless_only_in_its_own_model():
    told = histree.Fold(
        lambda knows: knows.tau,
        lambda tau, level: tau,
        lambda tau: None if tau == 2 else 3,
        knows=["tau"],
        name="told",
    )
    witness = histree.check(told, n=3, tau=2)[0].witness
    assert histree.run(witness, told, tau=2).endless
    assert histree.run(witness, told, tau=3).settled == 0


def test_runs_that_all_settle_need_no_bound():
    results = histree.check(blink, n=3)
    assert (results[0].verdict, results[0].settles, results[0].bounded) == ("holds", True, False)
    assert "unbounded" in repr(results) and "never" not in repr(results)
    assert results.to_json()["version"] == 2


@pytest.mark.parametrize("bound", [15, 1000])
def test_an_unbounded_time_is_refuted_by_the_shortest_run(bound):
    (result,) = histree.check(blink, n=3, bound=str(bound))
    assert (result.verdict, kind_of(result), result.witness.time) == ("refuted", "unbounded", bound)


def test_minimality_says_when_a_shorter_run_would_refute_too():
    witness = histree.check(flood, n=5, bound="1")[0].witness.to_json()
    assert witness["time"] == 3
    assert "no single step can be dropped" not in witness["minimality"]


@pytest.mark.parametrize("horizon", [None, 1300])
def test_a_protocol_may_take_more_than_a_thousand_steps(horizon):
    (result,) = histree.check(alarm, n=3, horizon=horizon)
    assert (result.verdict, result.worst, result.up_to_time) == ("holds", 1200, None)
    assert "most_nodes" not in repr(histree.Results([result])) and result.most == {}


def test_an_endless_run_keeps_its_cycle():
    witness = histree.check(relay, n=3)[0].witness
    assert witness.to_json()["schedule"]["repeat"] == witness.networks[0].repeat == 2
    # Release 5d57b80 wrote this witness without its cycle.
    stored = witness.to_json()
    stored["schedule"] = {}
    with open("stored.json", "w") as file:
        json.dump(stored, file)
    for source in (witness, witness.networks[0], "stored.json", histree.load("stored.json")):
        for steps in (None, 20, 21):
            run = histree.run(source, relay, steps=steps)
            assert run.endless and run.settled is None
    for picture in (witness.draw(), histree.Witness(stored).draw(), witness.networks[0].draw()):
        assert " repeat forever" in picture and "repeats forever" not in picture


def test_a_limit_past_the_bound_leaves_a_verdict_up_to_a_time():
    from averaging import averaging

    (result,) = histree.check(averaging, n=3, time_limit=2)
    assert (result.verdict, result.settles, result.to_json()["stopped"]) == ("holds", None, "time limit")
    assert result.up_to_time > result.bound
    assert histree.check(averaging, n=3, bound="100", time_limit=0.5)[0].verdict == "inconclusive"


def test_a_log_ends_or_comes_round():
    log = network([[(1, 2)], [(0, 1)], [(1, 2)]], inputs=(1, 0, 0))
    assert histree.run(log, flood).outputs == [[1, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]]
    short = network([[(1, 2)], [(0, 1)]], inputs=(1, 0, 0))
    assert histree.run(short, flood).settled is None
    assert histree.run(short, flood, cycle=True).settled == 3
    with pytest.raises(ValueError, match="--cycle"):
        histree.run(short, flood, steps=9)


def test_flooding_runs_on_a_long_log():
    dice = random.Random(1)
    agents = 100
    contacts = [dice.sample(range(agents - 1), 2) for _ in range(3000)]
    contacts[2500] = [0, agents - 1]
    inputs = [0] * (agents - 1) + [1]
    log = histree.Network(agents, tuple(((u, v, 1),) for u, v in contacts), inputs=tuple(inputs))
    outputs = histree.run(log, flood).outputs
    for u, v in contacts:
        inputs[u] = inputs[v] = max(inputs[u], inputs[v])
    assert len(outputs) == 3001 and outputs[-1] == inputs


def test_a_run_keeps_its_time_limit():
    with pytest.raises(TimeoutError):
        histree.run("slow-terminating:1000", "terminating-counting", time_limit=0.2)
