"""After its first calls, receive() is called without most checks. The user must see no difference."""

import itertools
from collections import Counter

import pytest

import histree
from algorithms import flood, share, token_averaging


def test_token_averaging_has_its_known_size():
    (result,) = histree.check(token_averaging(512), n=4)
    assert (result.worst, result.to_json()["explored"]["configurations"]) == (18, 46726)


@pytest.mark.parametrize(("model", "worst"), [({"tau": 2}, 8), ({"tau": 3}, 12), ({"directed": True}, 4)])
def test_flooding_takes_a_window_for_each_agent(model, worst):
    assert histree.check(flood, n=5, **model)[0].worst == worst


def test_every_inbox_is_a_counter_in_the_order_of_its_values():
    def receive(holding, inbox):
        assert type(inbox) is Counter and list(inbox) == sorted(inbox) and inbox[-1] == 0
        return share(holding, inbox)

    assert histree.check(token_averaging(64, receive), n=4)[0].complete


def test_states_of_other_types_stay_apart():
    # A clock that shows 1 and True in turn. Were they one state, the run would repeat too soon.
    def receive(state, inbox):
        time, hand = state
        return (time + 1, 1) if time < 600 else (time, True) if type(hand) is int else (time, 2)

    def output(state):
        return type(state[1]) is bool

    clock = histree.Protocol(
        lambda agent: (0, 1), lambda state: 0, receive, output, problem=lambda inputs: False
    )
    assert histree.check(clock, n=2)[0].verdict == "refuted"


def test_a_late_error_shows_its_arguments():
    calls = itertools.count()

    def receive(holding, inbox):
        return share(holding, inbox) if next(calls) != 5000 else 1 // 0

    with pytest.raises(ZeroDivisionError) as caught:
        histree.check(token_averaging(256, receive), n=4)
    assert "inbox = Counter(" in caught.value.__notes__[0]


def test_late_chance_is_noticed():
    calls = itertools.count()

    def receive(holding, inbox):
        tokens, n = share(holding, inbox)
        call = next(calls)
        return tokens + (call > 5000 and call % 2), n

    with pytest.raises(ValueError, match="not deterministic"):
        histree.check(token_averaging(256, receive), n=4)
