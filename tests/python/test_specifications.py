"""Goals, invariants, starts, measures and adversaries: against a plain search, and against planted faults."""

import functools
import json
import random
import runpy
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from plain_search import PlainSearch

import histree

EXAMPLES = Path(__file__).parents[2] / "docs" / "python"


def example(file, name):
    return runpy.run_path(str(EXAMPLES / f"{file}.py"))[name]


def worst_of(result):
    if result.witness and result.witness.failure == "wrong":
        return "wrong", result.witness.time
    return result.worst if result.bounded else {True: "unbounded", False: "never"}[result.settles]


def random_rules(seed):
    """Its states drift upward, so that some runs settle. Every function depends on all that it is shown."""

    @functools.cache
    def dice(*question):
        return random.Random(repr((seed, question))).random()

    top = 2 + seed % 2
    falls, stays = (0, 0.15, 0.03)[seed % 3], (0, 0.4)[seed // 3 % 2]

    def known(agent):
        return agent.leader, agent.input, getattr(agent, "outdegree", None), getattr(agent, "initiator", None)

    def send(state, agent):
        choice = dice("send", state, known(agent))
        return histree.NOTHING if choice < 0.25 else int(choice < 0.6) if state < top else 2

    def receive(state, inbox, agent):
        choice = dice("receive", state, *sorted(inbox.items()), known(agent))
        state = max(inbox, default=1) if state is None else state
        return 0 if choice < falls else min(top, state + (choice >= stays) + (choice > 0.8))

    def invariant(agents):
        states = sorted((agent.state, agent.input) for agent in agents)
        return states[-1][0] < 2 or dice("invariant", *states) > 0.1

    return {
        "starts": lambda agent: [0, 1][: 1 + (dice("starts", agent.leader, agent.input) < 0.5)],
        "send": send,
        "receive": receive,
        "goal": lambda agents: sum(agent.state >= top - seed // 6 % 2 for agent in agents) >= 2,
        "measures": {"odd": lambda state: Fraction(-1 - int(9 * dice("measure", state)), 2)},
    } | ({"invariant": invariant} if seed % 5 == 4 else {})


def few_links(graph):
    return 1 <= graph.size() <= 2


MODELS = [
    {},
    {"leaders": 0, "inputs": 2},
    {"inputs": "distinct"},
    {"tau": 2, "inactive": True},
    {"delay": 2, "delayed": 1, "leaders": 0},
    {"memoryless": True},
    {"awareness": "none", "leaders": 0},
    {"awareness": "late", "leaders": 0},
    {"awareness": "early", "leaders": 0},
    {"adversary": "rooted", "leaders": 0},
    {"adversary": "nonsplit", "leaders": 0},
    {"adversary": few_links},
    {"adversary": few_links, "inactive": True, "delay": 1, "delayed": 1, "leaders": 0},
    {"adversary": few_links, "inactive": True, "memoryless": True, "fair": True},
    {"adversary": "pairs"},
    {"adversary": "pairs", "fair": True, "leaders": 0, "inputs": 2},
    {"fair": True},
]


@pytest.mark.parametrize("model", MODELS, ids=lambda model: ",".join(map(str, model)) or "plain")
def test_the_search_agrees_with_a_plain_one(model):
    kinds = Counter()
    for seed in range(15):
        rules = random_rules(seed)
        protocol = histree.Protocol(**rules, **model)
        plain = PlainSearch(rules, 3, model)
        expected = plain.worst()
        (result,) = histree.check(protocol, n=3)
        assert (worst_of(result), result.complete) == (expected, True), seed
        assert result.witness is None or histree.verify(result.witness, protocol)
        if not isinstance(expected, tuple):
            assert result.most == plain.most(), seed
        kinds[expected if isinstance(expected, str) else type(expected)] += 1

        (sample,) = histree.check(protocol, n=3, engine="random", cases=15)
        if sample.verdict == "refuted":
            assert result.verdict == "refuted" and histree.verify(sample.witness, protocol), seed
        elif isinstance(expected, int):
            assert sample.worst <= expected, seed
    assert len(kinds) >= 2, kinds


@pytest.mark.parametrize("leaders", [0, 1])
def test_only_the_first_of_twins_need_to_meet(leaders):
    model = {"adversary": "pairs", "leaders": leaders}
    for seed in range(4):
        # A send that takes the agent would be searched by plain moves.
        rules = random_rules(seed) | {"send": lambda state, agent=None: state}
        plain = PlainSearch(rules, 4, model)
        (result,) = histree.check(histree.Protocol(**rules, **model), n=4)
        classes = {tuple(sorted(zip(labels, states, strict=True))) for labels, states, *_ in plain.graph}
        assert result.to_json()["explored"]["configurations"] == len(classes)
        assert worst_of(result) == plain.worst()


# The reference values come from a plain search over listed steps.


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


def flooding(**changes):
    rules = {
        "start": lambda agent: agent.input,
        "send": lambda best: best,
        "receive": lambda best, inbox, agent: max(agent.input if best is None else best, 0, *inbox),
        "output": lambda best: best,
        "problem": max,
        "leaders": 0,
        "inputs": 2,
    }
    return histree.Protocol(**{key: value for key, value in (rules | changes).items() if value is not None})


def test_flooding_on_rooted_graphs_and_without_memory():
    assert [worst_of(r) for r in histree.check(flooding(), n=[2, 3], adversary="rooted")] == ["never"] * 2
    assert [worst_of(r) for r in histree.check(flooding(), n=[2, 3], memoryless=True)] == [1, "never"]


def agreed(agents):
    return len({agent.state for agent in agents}) == 1


#: For each feature, a protocol that holds without it, and what is changed to plant a fault that it finds.
FAULTS = {
    "goal": ({}, {"problem": None, "goal": lambda agents: agreed(agents) and agents[0].state == 1}),
    "invariant": ({}, {"invariant": lambda agents: sum(a.state - a.input for a in agents) < 2}),
    "starts": ({}, {"start": None, "starts": lambda agent: [agent.input, 1]}),
    "silence": ({}, {"send": lambda best: histree.NOTHING if best else best}),
    "distinct": ({"send": lambda best: min(best, 1)}, {"inputs": "distinct"}),
    "memoryless": ({}, {"memoryless": True}),
    "rooted": ({}, {"adversary": "rooted"}),
    "nonsplit": ({}, {"adversary": "nonsplit"}),
    "predicate": ({}, {"adversary": few_links}),
    "pairs": ({}, {"adversary": "pairs"}),
    "delay": ({"bound": "n-1"}, {"delay": 1, "delayed": 1}),
    "outdegree": (
        {"awareness": "early"},
        {"send": lambda best, agent: best if agent.outdegree == 1 else 0},
    ),
    "initiator": (
        {"adversary": "pairs", "fair": True},
        {"receive": lambda best, inbox, agent: 0 if agent.initiator else max(best, *inbox)},
    ),
    "fairness": (
        {"adversary": "pairs", "fair": True},
        {"receive": lambda best, inbox: next(iter(inbox))},
    ),
    "inactive": (
        {
            "start": lambda agent: 0,
            "receive": lambda time, inbox: (time + 1) % 3,
            "problem": None,
            "goal": agreed,
            "tau": 2,
        },
        {"inactive": True},
    ),
}


@pytest.mark.parametrize("engine", ["search", "random"])
@pytest.mark.parametrize("feature", FAULTS)
def test_a_planted_fault_is_found(feature, engine):
    sound, change = FAULTS[feature]
    assert histree.check(flooding(**sound), n=3, engine=engine)[0].verdict != "refuted"
    faulty = flooding(**sound | change)
    (result,) = histree.check(faulty, n=3, engine=engine)
    assert result.verdict == "refuted"
    Path("witness.json").write_text(json.dumps(result.witness.to_json()))
    assert histree.verify("witness.json", faulty)
    run = histree.run(result.witness, faulty)
    assert run.settled is None or run.settled > result.witness.time


def test_an_invariant_fails_by_the_shortest_run_though_another_never_settles():
    def receive(state, inbox):
        return state + (sum(inbox.values()) == 2)

    protocol = histree.Protocol(
        lambda agent: 0,
        lambda state: 0,
        receive,
        goal=lambda agents: False,
        invariant=lambda agents: all(agent.state < 4 for agent in agents),
        adversary=few_links,
    )
    witness = histree.check(protocol, n=3)[0].witness
    assert (witness.failure, witness.time, witness.sentence) == (
        "wrong",
        4,
        "At time 4, the invariant fails.",
    )


def test_an_invariant_alone_is_a_question():
    protocol = flooding(
        problem=None, output=None, invariant=lambda agents: all(a.state >= a.input for a in agents)
    )
    (result,) = histree.check(protocol, n=3)
    assert (result.verdict, result.worst) == ("holds", 0)


def test_a_goal_sees_outputs_and_knowledge():
    def goal(agents):
        return all(a.output == str(max(b.input for b in agents)) and a.knows.n == 3 for a in agents)

    assert histree.check(flooding(problem=None, output=str, goal=goal, knows="n"), n=3)[0].worst == 2


def tampered(witness, change):
    document = witness.to_json()
    change(document)
    return histree.Witness(document)


def test_verify_checks_what_the_adversary_did():
    starts = flooding(**FAULTS["starts"][1])
    witness = histree.check(starts, n=2)[0].witness
    assert witness.to_json()["version"] == 3 and 1 in witness.to_json()["schedule"]["starts"]
    for places in ([0, 0], [0, 2], [1]):
        assert not histree.verify(
            tampered(witness, lambda w, p=places: w["schedule"].update(starts=p)), starts
        )

    pairs = flooding(adversary="pairs")
    witness = histree.check(pairs, n=3)[0].witness
    (outsider,) = {0, 1, 2} - set(witness.to_json()["networks"][0]["steps"][0][0])
    assert not histree.verify(tampered(witness, lambda w: w["schedule"].update(initiators=[outsider])), pairs)
    assert not histree.verify(tampered(witness, lambda w: w["schedule"].pop("initiators")), pairs)
    # The run is endless, but not fair.
    assert not histree.verify(tampered(witness, lambda w: w["model"].update(fair=True)), pairs)

    for feature, field in (("delay", "delayed"), ("inactive", "inactive"), ("memoryless", "memoryless")):
        faulty = flooding(**FAULTS[feature][0] | FAULTS[feature][1])
        witness = histree.check(faulty, n=3)[0].witness

        def drop(document, field=field):
            document["model"].pop(field)
            document["model"].pop("delay", None)

        assert not histree.verify(tampered(witness, drop), faulty)


@pytest.mark.parametrize("engine", ["search", "random"])
@pytest.mark.parametrize("role", ["goal", "invariant"])
def test_the_order_of_agents_must_not_matter(role, engine):
    protocol = flooding(problem=None, **{role: lambda agents: agents[0].state <= agents[-1].state})
    with pytest.raises(ValueError, match=f"the {role} must not depend on the order of the agents"):
        histree.check(protocol, n=3, engine=engine)


def test_an_order_that_matters_only_late_is_noticed():
    clock = histree.Protocol(
        lambda agent: 0,
        lambda time: 0,
        lambda time, inbox: min(time + 1, 1500),
        invariant=lambda agents: agents[1].state != 1400 or not agents[1].leader,
    )
    with pytest.raises(ValueError, match="order of the agents"):
        histree.check(clock, n=3)


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"goal": agreed}, TypeError, "takes the place of the problem"),
        ({"starts": lambda agent: [0]}, TypeError, "either start= or starts="),
        ({"problem": None, "goal": agreed, "terminating": True}, TypeError, "invariant="),
        ({"problem": None, "goal": lambda agents: (a.state for a in agents)}, TypeError, "True or False"),
        ({"invariant": lambda agents: None}, TypeError, "an invariant must return True or False"),
        ({"start": None, "starts": lambda agent: []}, ValueError, "lists no state"),
        ({"start": None, "starts": lambda agent: 0}, TypeError, "Put it in a list"),
        ({"measures": {"half": lambda best: best / 2}}, TypeError, "an int or a Fraction"),
        ({"measures": [len]}, TypeError, "functions by name"),
        ({"send": lambda best, agent: agent.outdegree}, AttributeError, 'awareness="early"'),
        (
            {"receive": lambda best, inbox, agent: agent.outdegree, "awareness": "none"},
            AttributeError,
            "outdegree",
        ),
        ({"receive": lambda best, inbox, agent: agent.initiator}, AttributeError, 'adversary="pairs"'),
        ({"fair": True, "tau": 2}, ValueError, "--fair does not go with"),
        ({"adversary": "pairs", "delay": 1}, ValueError, "delay"),
        ({"fair": True, "delay": 1}, ValueError, "use them all up"),
        (
            {"problem": None, "output": None, "goal": lambda agents: agents[0].output},
            AttributeError,
            "output=",
        ),
        ({"ports": True}, ValueError, "ports"),
    ],
)
def test_a_mistake_is_refused(changes, error, message):
    with pytest.raises(error, match=message):
        histree.check(flooding(**changes), n=3)


@pytest.mark.parametrize(
    "exclusive",
    [
        lambda agents: not any(a.state == b.state == 1 for a in agents for b in agents if a is not b),
        lambda agents: not any(a.state == b.state == 1 for a in agents for b in agents if a != b),
        lambda agents: len({agent for agent in agents if agent.state == 1}) < 2,
    ],
)
def test_two_agents_in_one_state_are_two(exclusive):
    protocol = histree.Protocol(lambda agent: 0, int, lambda state, inbox: 1, invariant=exclusive, leaders=0)
    assert [worst_of(result) for result in histree.check(protocol, n=[2, 3])] == [("wrong", 1)] * 2


def test_agents_do_not_stand_in_a_ring():
    def in_two_arcs(agents):
        return sum(agent.state != agents[p - 1].state for p, agent in enumerate(agents)) <= 2

    with pytest.raises(ValueError, match="order of the agents"):
        histree.check(flooding(invariant=in_two_arcs), n=6)


def test_a_fair_run_that_the_replay_cannot_confirm_still_breaks_a_bound():
    silent = flooding(fair=True, send=lambda best: histree.NOTHING)
    assert worst_of(histree.check(silent, n=4)[0]) == "never"
    (undecided,) = histree.check(silent, n=8)
    assert (undecided.verdict, undecided.settles) == ("inconclusive", None)
    assert histree.check(silent, n=8, bound=5)[0].verdict == "refuted"


def test_a_run_is_endless_only_if_it_is_fair():
    fair = flooding(adversary="pairs", fair=True)
    run = histree.run(histree.check(fair, n=3, bound=3)[0].witness, fair)
    assert (run.endless, run.settled) == (False, None)


@pytest.mark.parametrize(
    ("state", "model"), [(0, {"adversary": "pairs"}), (0, {"adversary": "rooted"}), (2, {})]
)
def test_a_run_that_breaks_the_invariant_has_not_settled(state, model):
    def invariant(agents):
        return all(agent.state != state for agent in agents)

    clock = histree.Protocol(
        lambda agent: 0, int, lambda t, inbox: min(t + 1, 4), invariant=invariant, **model
    )
    run = histree.run(histree.check(clock, n=3)[0].witness, clock)
    assert run.settled is None and f"The invariant fails at time {state}." in str(run)


def test_the_scope_says_if_the_measures_are_partial():
    counting_links = histree.Protocol(
        lambda agent: 0,
        lambda state: 0,
        lambda state, inbox: min(20, state + (inbox[0] == 2)),
        goal=lambda agents: False,
        measures={"state": int},
        adversary=few_links,
    )
    for horizon, most in ((6, 6), (None, 20)):
        (result,) = histree.check(counting_links, n=3, horizon=horizon)
        assert (result.most["state"], "only some configurations" in result.scope) == (most, most < 20)


def test_a_decorator_may_change_what_a_function_takes():
    def send(best, offset):
        return best + offset

    assert histree.check(flooding(send=functools.wraps(send)(lambda best: send(best, 0))), n=3)[0].worst == 2
    cached = functools.cache(lambda best, agent: max(best, agent.input))
    assert histree.check(flooding(send=cached), n=3)[0].worst == 2


def test_a_parameter_with_a_default_is_not_the_agent():
    protocol = flooding(
        send=lambda best, offset=0: best + offset, receive=lambda best, inbox: max(best, *inbox)
    )
    assert histree.check(protocol, n=3)[0].worst == 2


def test_a_cache_tells_agents_apart_by_their_links():
    send = functools.cache(lambda best, agent: best if agent.outdegree == 1 else 0)
    assert histree.check(flooding(send=send, awareness="early"), n=3)[0].verdict == "refuted"


def test_none_is_a_message():
    counted = histree.Protocol(lambda agent: 0, lambda heard: None, lambda heard, inbox: inbox[None] + 1, int)
    assert histree.check(counted, n=2)[0].worst == 1


@pytest.mark.parametrize("options", [{}, {"engine": "random", "cases": 20}])
def test_saved_state_and_shards_keep_the_measures(options):
    sap = example("clocks", "sap")

    def facts(results):
        return [(r.verdict, r.worst, r.most, r.witness.to_json()) for r in results]

    whole = histree.check(sap, n=4, **options)
    assert whole[0].most["M"] > 2
    for _ in range(2):
        assert facts(histree.check(sap, n=4, state="saved", **options)) == facts(whole)
    shards = [histree.check(sap, n=4, shard=(i, 2), **options) for i in range(2)]
    assert facts(histree.merge(sap, shards)) == facts(whole)
