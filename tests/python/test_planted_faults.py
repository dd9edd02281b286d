"""Each feature of protocols finds a planted fault, and verify checks the witness."""

import json
from pathlib import Path

import pytest
from specified import agreed, few_links, flooding

import histree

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
