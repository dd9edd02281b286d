"""A specification that has no meaning is refused, and gets no verdict."""

import pytest
from specified import agreed, flooding

import histree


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


def test_agents_do_not_stand_in_a_ring():
    def in_two_arcs(agents):
        return sum(agent.state != agents[p - 1].state for p, agent in enumerate(agents)) <= 2

    with pytest.raises(ValueError, match="order of the agents"):
        histree.check(flooding(invariant=in_two_arcs), n=6)
