"""The command on a user's script, saved work, and the examples."""

import json
import runpy
from pathlib import Path

import networkx as nx
import pytest
from averaging import averaging
from echo import echo
from flooding import hasty, patient

import algorithms
import histree

SCRIPT = """
import os
from dataclasses import dataclass

import histree
from helper import first_count

@dataclass(frozen=True)
class Options:
    extra: int
    words = frozenset({"a", "b", "c"})

OPTIONS = Options(int(os.environ.get("EXTRA", 0)))

def count(view):
    print("a stray line")
    answer = first_count(view)
    return answer and answer + OPTIONS.extra

mine = histree.ViewAlgorithm(count, bound="2n-2")
histree.ViewAlgorithm(count, name="too-soon", bound="2n-3")

if __name__ == "__main__":
    raise SystemExit("not for the command")
"""


@pytest.fixture
def script():
    Path("own").mkdir()
    Path("own/helper.py").write_text(Path(algorithms.__file__).read_text())
    Path("own/mine.py").write_text(SCRIPT)


def results(done):
    return json.loads(done.stdout)["results"]


def test_a_script_has_all_commands(command, script):
    report = results(command("check own/mine.py --n 3 --json --out found", 1))
    assert [(r["claim"], r["bound"], r["verdict"]) for r in report] == [
        ("mine", 4, "holds"),
        ("too-soon", 3, "refuted"),
    ]
    [witness] = Path("found").glob("too-soon*.json")
    assert ": valid" in command(f"verify own/mine.py {witness}").stdout
    command(f"draw own/mine.py {witness} -o late.svg")
    assert "too-soon" in Path("late.svg").read_text()
    assert "settled at time 4" in command(f"run own/mine.py {witness} --algorithm mine").stdout
    assert "2n-3" in command("list own/mine.py").stdout
    submitted = command("submit own/mine.py --n 3 --shards 2 --out jobs --dry-run").stdout
    assert f"-m histree check {Path('own/mine.py').absolute()}" in submitted
    assert "takes no Python script" in command("record own/mine.py found/report.json", 2).stderr


def test_a_script_may_ask_its_own_questions_and_have_a_shape(command):
    Path("mine.py").write_text(
        "import histree, networkx\n"
        "best = histree.Limit(histree.counting, terminating=True, shape=networkx.is_tree)\n"
        "print(histree.check(best, 3))\n"
    )
    [result] = results(command("check mine.py --n 4 --json --out found"))
    assert (result["worst"], result["model"]["shape"]) == (5, "is_tree(step)")
    command(f"verify mine.py {next(Path('found').glob('best*.json'))}")


@pytest.mark.parametrize("change", ["script", "helper", "variable"])
def test_saved_work_belongs_to_its_code(command, script, monkeypatch, change):
    line = "check own/mine.py mine --n 4 --json --state saved --shard"
    for shard in range(2):
        Path(f"{shard}.json").write_text(command(f"{line} {shard}/2", 3).stdout)
    assert "a stray line" in command(f"{line} 0/2", 3).stderr
    assert command(f"{line} 0/2", 3).stdout == Path("0.json").read_text()
    [whole] = results(command("merge own/mine.py 0.json 1.json --json"))
    assert (whole["verdict"], whole["worst"]) == ("holds", 6)

    if change == "script":
        Path("own/mine.py").write_text(SCRIPT.replace("answer + ", "answer - "))
    elif change == "helper":
        Path("own/helper.py").write_text(Path("own/helper.py").read_text().replace("[1:]", "[2:]"))
    else:
        monkeypatch.setenv("EXTRA", "1")
    assert "other rules" in command(f"{line} 0/2", 2).stderr
    assert "other rules" in command("merge own/mine.py 0.json 1.json", 2).stderr


def test_saved_work_from_python():
    def delayed(levels):
        return histree.ViewAlgorithm(
            lambda view: algorithms.first_count(view) if view.levels[levels:] else None
        )

    shards = [histree.check(delayed(0), 4, state="saved", shard=(i, 2)) for i in range(2)]
    assert histree.check(delayed(0), 4, state="saved", shard="0/2").to_json() == shards[0].to_json()
    assert histree.merge(delayed(0), shards)[0].verdict == "holds"
    with pytest.raises(ValueError, match="other rules"):
        histree.check(delayed(9), 4, state="saved", shard=(0, 2))
    with pytest.raises(ValueError, match="other rules"):
        histree.merge(delayed(9), shards)


@pytest.mark.parametrize(
    "line",
    ["from . import wait; w = wait.W", "from own import wait; w = wait.W", "w = int(os.environ['WAIT'])"],
)
def test_what_a_function_fetches_belongs_to_its_code(command, monkeypatch, line):
    Path("own").mkdir()
    Path("own/__init__.py").write_text("")
    Path("own/out.py").write_text(f"import os\ndef out(t):\n    {line}\n    return 3 if t >= w else None\n")
    Path("mine.py").write_text(
        "import histree\nfrom own.out import out\n"
        "c = histree.Fold(lambda knows: -1, lambda t, level: min(t + 1, 9), out, bound=4)\n"
    )
    for wait, code in ((2, 0), (2, 0), (7, 2)):
        Path("own/wait.py").write_text(f"W = {wait}")
        monkeypatch.setenv("WAIT", str(wait))
        command("check mine.py --n 3 --state saved", code)


def test_a_protocol_of_full_information_ends():
    everything = histree.Protocol(
        lambda agent: (agent.knows.n, agent.leader),
        lambda state: state,
        lambda state, inbox: (state[0], state, tuple(inbox.items())),
        lambda state: state[0],
        knows=["n"],
        bound="2n-2",
    )
    (result,) = histree.check(everything, 2)
    assert result.verdict == "holds"
    assert 2 < result.up_to_time < 20


def test_a_stopped_protocol_names_only_times_that_it_reached():
    reached = [0]

    def receive(state, inbox):
        reached[0] = max(reached[0], state[0] + 1)
        return state[0] + 1, hash((state, tuple(inbox.items())))

    busy = histree.Protocol(lambda agent: (0, int(agent.leader)), lambda s: s[1], receive, lambda s: 5)
    (result,) = histree.check(busy, 5, bound=30, time_limit=0.3)
    assert result.verdict == "inconclusive"
    assert (result.up_to_time or 0) <= reached[0]


def test_shards_of_different_shapes_do_not_merge():
    shapes = [lambda graph, k=k: graph.size() >= k for k in (6, 3)]
    shards = [histree.check("terminating-counting", 4, shape=shapes[i], shard=(i, 2)) for i in range(2)]
    with pytest.raises(ValueError, match="shape"):
        histree.merge("terminating-counting", shards, shape=shapes[0])


def test_interrupted_work_resumes(command):
    Path("mine.py").write_text(
        Path(algorithms.__file__).read_text()
        + """
import itertools, os, signal
calls = itertools.count()

def stop_once(state, inbox):
    if next(calls) == 300 and os.path.exists("stop"):
        signal.raise_signal(signal.SIGINT)
    return listen(state, inbox)

quiet_maximum.functions["receive"] = stop_once
"""
    )
    line = "check mine.py quiet_maximum --n 6..7 --json --state saved"
    Path("stop").touch()
    assert results(command(line, 3))[-1]["stopped"] == "interrupted"
    Path("stop").unlink()
    assert [result["worst"] for result in results(command(line))] == [10, 12]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1", "defines no"),
        ("def broken(:", "mine.py, line 1"),
        ("raise SystemExit(0)", "SystemExit"),
        ("import histree\nx = histree.ViewAlgorithm(lambda view: exit(0))", "SystemExit"),
        ("import histree\nx = histree.ViewAlgorithm(lambda view: 1 // 0)", 'File "mine.py", line 2'),
        ("import histree\nx = histree.ViewAlgorithm(lambda view: 1 // 0)", "L0: nodes 0"),
        ("import histree\nnorris = histree.Limit(len)", "another name="),
    ],
)
def test_a_bad_script_is_bad_input(command, source, words):
    Path("mine.py").write_text(source)
    done = command("check mine.py --n 2 --json", 2)
    assert json.loads(done.stdout)["format"] == "histree-error"
    assert words in done.stderr


def test_the_examples_run_and_say_what_is_true(capsys):
    for name in ("flooding", "averaging", "echo"):
        runpy.run_module(name, run_name="__main__")
        assert {"holds", "refuted"} <= set(capsys.readouterr().out.replace(",", " ").split())
    assert [histree.check(claim, 5)[0].verdict for claim in (patient, hasty)] == ["holds", "refuted"]
    [late] = histree.check(averaging, 4, static=True, horizon=30)
    assert histree.run(late.witness.networks[0], averaging, steps=30).settled == late.worst > 4
    assert [result.worst for result in histree.check(echo, range(3, 6))] == [3 * n - 3 for n in range(3, 6)]
    [cycle] = histree.check(echo, 4, shape=nx.is_bipartite)[0].witness.networks[0].to_networkx()
    assert nx.is_isomorphic(cycle, nx.cycle_graph(4))
