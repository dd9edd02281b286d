"""Every feature of protocols, against a plain search on seeded random ones."""

import functools
import random
from collections import Counter
from fractions import Fraction

import pytest
from plain_search import PlainSearch
from specified import few_links, worst_of

import histree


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
