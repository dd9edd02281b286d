"""What goals, invariants, fairness, measures and the agent mean in particular cases."""

import functools

import pytest
from specified import example, few_links, flooding, worst_of

import histree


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
