"""Keywords and the library's table of options, and the streams and documents of a call."""

import ctypes
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import pytest

import histree
from histree import _options


@pytest.mark.parametrize(
    ("keywords", "command", "own_parameters"),
    [
        (_options.CheckOptions, "check", {"--n", "--same-rules"}),
        (_options.RunOptions, "run", {"--algorithm"}),
        (_options.DrawOptions, "draw", {"--output"}),
        (_options.LoadOptions, "convert", {"--output", "--to"}),
    ],
)
def test_the_typed_keywords_are_the_options_of_the_command(keywords, command, own_parameters):
    typed = {_options.option_of(name): kind == bool | None for name, kind in keywords.__annotations__.items()}
    declared = _options.options_of(command)
    assert typed == {option: declared[option] for option in declared.keys() - own_parameters}


def test_a_misspelt_keyword_gets_a_suggestion():
    network = histree.Network.from_networkx([nx.path_graph(3)], leaders=0)
    for meant, call in [
        ("leaders=", lambda: histree.check("norris", 3, leader=0)),
        ("static=", lambda: histree.check("norris", 3, statik=False)),
        ("from_=", lambda: histree.check("norris", 3, form="graphs.g6")),
        ("time_limit=", lambda: histree.run(network, "stabilizing-counting", timelimit=3)),
        ("bare=", lambda: network.draw(bar=True)),
    ]:
        with pytest.raises(TypeError, match=meant) as raised:
            call()
        assert isinstance(raised.value, ValueError)
    assert histree.run(network, "stabilizing-counting", disconnected=False).answer == 3


def test_mypy_rejects_a_misspelt_keyword():
    pytest.importorskip("mypy")
    Path("mine.py").write_text(
        "import histree\n"
        "histree.check('norris', n=3, leaders=0, time_limit='1m', shard=(0, 2), inputs='distinct')\n"
        "histree.check('norris', n=3, leader=0)\n"
        "histree.run('network.json', 'norris', steps='many')\n"
    )
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--follow-imports=silent", "mine.py"],
        env={**os.environ, "MYPYPATH": str(Path(__file__).parents[2] / "src/python"), "PYTHONPATH": ""},
        capture_output=True,
        text=True,
    )
    errors = [line for line in done.stdout.splitlines() if ": error:" in line]
    assert [line.split(":")[1] for line in errors] == ["3", "4"], done.stdout + done.stderr
    assert '"leader"' in errors[0]


def test_documents_need_no_temporary_files(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "no such folder")
    witness = histree.check("stabilizing-counting", 3, bound="1")[0].witness
    assert histree.verify(witness)
    assert "<svg" in witness.draw()
    assert histree.run(witness, "stabilizing-counting").answer == 3


def test_a_document_does_not_hide_a_file_of_its_name():
    Path("report 1").write_text("not a report")
    shard = histree.check("norris", 4, shard=(0, 2))
    with pytest.raises(ValueError, match="report 1:"):
        histree.merge("norris", [shard, "report 1"])


def test_a_call_leaves_the_standard_streams_of_cpp_alone(capfd):
    library = ctypes.CDLL("libstdc++.so.6")
    cout = ctypes.byref(ctypes.c_char.in_dll(library, "_ZSt4cout"))

    def output(view):
        library._ZNSo3putEc(cout, ord("!"))  # std::cout.put('!'), as another module might
        library._ZNSo5flushEv(cout)
        return 1

    assert histree.check(histree.ViewAlgorithm(output, problem=lambda inputs: 1), 2)[0].worst == 0
    assert set(capfd.readouterr().out) == {"!"}
