"""What the tests of specifications share."""

import runpy
from pathlib import Path

import histree

EXAMPLES = Path(__file__).parents[2] / "docs" / "python"


def example(file, name):
    return runpy.run_path(str(EXAMPLES / f"{file}.py"))[name]


def worst_of(result):
    if result.witness and result.witness.failure == "wrong":
        return "wrong", result.witness.time
    return result.worst if result.bounded else {True: "unbounded", False: "never"}[result.settles]


def few_links(graph):
    return 1 <= graph.size() <= 2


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


def agreed(agents):
    return len({agent.state for agent in agents}) == 1
