"""Saved work is reused only if its rules are known to be the same, or if the user vouches for them."""

import dataclasses
import functools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import histree
from histree._fingerprint import fingerprint

STORED = Path(__file__).parents[1] / "campaign/release-5d57b80/python"
CHECK = "check mine.py --n 3 --state saved --json"


def write_script(setting, wait):
    """Its claim holds if the expression `wait` is at most 4."""
    Path("mine.py").write_text(f"from rules import out\nimport histree\n{CLAIM}\n")
    Path("rules.py").write_text(f"{setting}\ndef out(t):\n    return 3 if t >= {wait} else None\n")


CLAIM = "c = histree.Fold(lambda knows: -1, lambda t, level: min(t + 1, 9), out, bound=4)"


def result_of(done):
    [result] = json.loads(done.stdout)["results"]
    return result


@pytest.fixture
def install(monkeypatch):
    folder = Path("site-packages").absolute()
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(folder), *sys.path]))

    def write(name, text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)

    return write


@pytest.mark.parametrize(
    ("setting", "wait", "changed"),
    [
        ("TABLE = {{{}: 0}}.keys()", "min(TABLE)", "the variable TABLE"),
        ("import re\nWORD = re.compile('a' * {})", "len(WORD.pattern)", "the variable WORD"),
        ("def delay(): return {}", "delay()", "the function delay"),
        ("import enum\nclass Wait(enum.Enum): LONG = {}", "Wait.LONG.value", "the class Wait"),
        ("def later(k): return lambda: k\ndelay = later({})", "delay()", "the variable k"),
        (
            "import os\nNAME = 'WAIT'\nos.environ[NAME] = '{}'",
            "int(os.environ[NAME])",
            "the variable WAIT of the environment",
        ),
        (
            "class Shy:\n    def __getstate__(self): return None\nSHY = Shy()\nSHY.wait = {}",
            "SHY.wait",
            "the variable SHY",
        ),
    ],
)
def test_the_refusal_names_what_changed(command, setting, wait, changed):
    write_script(setting.format(2), wait)
    first = command(CHECK).stdout
    assert command(CHECK).stdout == first
    write_script(setting.format(7), wait)
    assert f"other rules of c: {changed} changed.\n" in command(CHECK, 2).stderr


@pytest.mark.parametrize(
    ("setting", "wait", "opaque"),
    [
        ("WAITS = (k for k in [2])", "(2 if WAITS else 7)", "the variable WAITS"),
        ("WAIT = 2", "globals()['WAIT']", "the function out"),
    ],
)
def test_what_cannot_be_fingerprinted_is_never_unchanged(command, setting, wait, opaque):
    write_script(setting, wait)
    assert "trusted" not in result_of(command(CHECK))
    assert f"{opaque} cannot be fingerprinted" in command(CHECK, 2).stderr
    assert result_of(command(CHECK + " --same-rules"))["trusted"][-1] == "same-rules"
    command(CHECK, 2)


@pytest.mark.parametrize(
    ("file", "text", "package"),
    [
        ("delays/__init__.py", "def delay(): return 7", "delays"),
        ("delays/inner.py", "def delay(): return 7", "delays"),
        ("constants.py", "WAIT = 7", "constants"),
    ],
)
@pytest.mark.parametrize("declared", [False, True])
def test_a_package_without_a_version(command, install, declared, file, text, package):
    install("delays/__init__.py", "from .inner import delay")
    install("delays/inner.py", "def delay():\n    import constants\n    return constants.WAIT")
    install("constants.py", "WAIT = 2")
    for name, more in (
        (("delays", "Requires-Dist: Some-Constants>=1\n"), ("some_constants", "")) if declared else ()
    ):
        install(f"{name}-1.dist-info/METADATA", f"Name: {name}\nVersion: 1\n{more}")
        install(f"{name}-1.dist-info/top_level.txt", name.removeprefix("some_"))
    write_script("from delays import delay", "delay()")
    command(CHECK)
    install(file, text)
    assert f"the package {package} changed" in command(CHECK, 2).stderr
    command("check mine.py --n 3", 1)


def test_a_setting_within_a_package(command, install):
    install("delays.py", "WAIT = 0")
    write_script("import delays\ndelays.WAIT = 2", "delays.WAIT")
    command(CHECK)
    write_script("import delays\ndelays.WAIT = 7", "delays.WAIT")
    assert "the variable delays.WAIT changed" in command(CHECK, 2).stderr


def test_a_saved_result_that_does_not_replay_is_refused_despite_the_users_word(command):
    write_script("", 4)
    command(CHECK)
    write_script("", 1)
    assert "the rules are not the same" in command(CHECK + " --same-rules", 2).stderr


def test_ordinary_code_has_one_fingerprint_in_all_processes_and_after_use():
    Path("mine.py").write_text("""
import abc, collections, dataclasses, enum, functools, logging, math, operator, threading, typing
from fractions import Fraction
from math import gcd
import networkx
from networkx import is_connected, is_tree
import histree
from histree._fingerprint import fingerprint

class Mode(enum.Flag):
    A = 1
    B = 2
class Base(abc.ABC):
    @abc.abstractmethod
    def f(self): ...
class Pair(typing.NamedTuple):
    a: int
    b: "int | None" = None
@dataclasses.dataclass(frozen=True, slots=True)
class Box(Base):
    items: tuple[int, ...] | None = dataclasses.field(default_factory=tuple)
    def f(self): return super(Box, self).f()
@dataclasses.dataclass(frozen=True)
class Lazy:
    @functools.cached_property
    def one(self): return 1
@functools.cache
def twice(k): return 2 * k
@functools.singledispatch
def same(k): return k
LOCK, LOG, LAZY, WORDS = threading.Lock(), logging.getLogger("mine"), Lazy(), {"a", "b", "c", Mode.A}
MORE = [Fraction(1, 2), collections.Counter("ab"), collections.deque([1]), operator.itemgetter(0), range(3)]
half = functools.partial(operator.mul, Fraction(1, 2))

def start(agent):
    with LOCK:
        LOG.debug("%s", (WORDS, MORE, math.pi, gcd(1, 2), half(twice(same(1)))))
        is_tree(networkx.path_graph(2))
    return Pair(agent.knows.n * LAZY.one, Box((Mode.A | Mode.B,)))

claim = histree.Protocol(start, lambda s: 0, lambda s, inbox: s, lambda s: s.a, knows=["n"],
                         shape=is_connected)
print(fingerprint(claim))
histree.check(claim, 3)
print(fingerprint(claim))
""")
    lines = []
    for seed in "12":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        lines += subprocess.check_output([sys.executable, "mine.py"], env=environment, text=True).splitlines()
    assert "?" not in lines[0]
    assert "the package networkx=" in lines[0]
    assert [line.split("; ") for line in lines] == [lines[0].split("; ")] * 4


@dataclasses.dataclass(frozen=True, order=True)
class Greatest:
    value: int


def greatest(receive=lambda state, inbox: max(state, *inbox)):
    functions = (lambda agent: Greatest(agent.input), lambda state: state, receive, lambda state: state.value)
    return histree.Protocol(*functions, problem=max, leaders=0, inputs=2)


def test_a_users_class_stays_the_same_while_it_is_used():
    claim = greatest()
    [whole] = histree.merge(claim, [histree.check(claim, 4, shard=(i, 2)) for i in range(2)])
    assert (whole.verdict, whole.worst) == ("holds", 3)
    first = histree.check(claim, 4, state="saved").to_json()
    assert histree.check(claim, 4, state="saved").to_json() == first


def test_same_rules_from_python():
    before, after = greatest(), greatest(lambda state, inbox: max([*inbox, state]))
    shards = [histree.check(claim, 4, shard=(i, 2)) for i, claim in enumerate([before, after])]
    histree.check(before, 4, state="saved")
    for ask in (
        functools.partial(histree.check, after, 4, state="saved"),
        functools.partial(histree.merge, after, shards),
    ):
        with pytest.raises(ValueError, match=r"(?s)the function receive changed.*same_rules=True"):
            ask()
        with pytest.raises(TypeError, match="True or False"):
            ask(same_rules="no")
        [result] = ask(same_rules=True)
        assert (result.verdict, result.worst, result.to_json()["trusted"]) == ("holds", 3, ["same-rules"])


def test_a_changed_shape_is_refused():
    histree.check("stabilizing-counting", 3, state="saved", shape=lambda graph: graph.size() == 3)
    histree.check("stabilizing-counting", 3, state="saved", shape=lambda graph: graph.size() > 2)
    with pytest.raises(ValueError, match="the shape accepts other steps"):
        histree.check("stabilizing-counting", 3, state="saved", shape=lambda graph: graph.size() == 2)


def test_sizes_with_gaps_share_a_state():
    first = histree.check("stabilizing-counting", n=[3, 5], state="saved")
    assert [(result.n, result.worst) for result in first] == [(3, 4), (5, 8)]
    assert histree.check("stabilizing-counting", n=[3, 5], state="saved").to_json() == first.to_json()


def test_compiled_functions_and_arrays_have_a_fingerprint():
    numpy = pytest.importorskip("numpy")

    def parts(last):
        used = (numpy.array([0, last]), numpy.random.default_rng(1), numpy.maximum)
        return set(fingerprint(greatest(lambda state, inbox: used)).split("; "))

    assert not any("?" in part for part in parts(1))
    assert [part.split("=")[0] for part in parts(1) - parts(2)] == ["the variable used"]


def test_the_fingerprint_covers_histree_itself():
    assert "the package histree=" in fingerprint(greatest())


@pytest.fixture
def stored():
    shutil.copytree(STORED, ".", dirs_exist_ok=True)


@pytest.mark.parametrize(("state", "n"), [("finished", 3), ("interrupted", 7)])
def test_a_state_of_release_5d57b80_resumes_by_the_users_word(command, stored, state, n):
    line = f"check claims.py greatest --n {n} --json --state {state}"
    refusal = command(line, 2).stderr
    assert "an earlier release" in refusal
    assert "--same-rules" in refusal
    [folder] = Path(state).glob("greatest-*")
    result = result_of(command(line + " --same-rules"))
    assert (result["verdict"], result["worst"], result["trusted"]) == ("holds", n - 1, ["same-rules"])
    assert list(Path(state).glob("*/*.result")) == [folder / "shard-0.result"]
    assert result_of(command(line)) == result


def test_a_shard_and_a_witness_of_release_5d57b80(command, stored):
    Path("new.json").write_text(command("check claims.py greatest --n 4 --shard 1/2 --json", 3).stdout)
    line = "merge claims.py shard.json new.json --json"
    assert "--same-rules" in command(line, 2).stderr
    result = result_of(command(line + " --same-rules"))
    assert (result["verdict"], result["worst"], result["trusted"]) == ("holds", 3, ["same-rules"])
    assert ": valid" in command("verify claims.py endless.json").stdout
