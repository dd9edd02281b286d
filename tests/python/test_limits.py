"""Signals, threads and forks during a command, slow functions, and shapes that the model cuts down."""

import itertools
import json
import signal
import subprocess
import sys
import textwrap
import time

import networkx
import pytest

import histree

ENDLESS = "histree.check('stabilizing-counting', 14, threads={threads})"


def script(source):
    """Runs it in an interpreter of its own, and gives what it prints."""
    prelude = "import os, signal, sys, threading, time, histree\n"
    done = subprocess.run(
        [sys.executable, "-B", "-c", prelude + textwrap.dedent(source)],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def flooding(problem=max, **model):
    return histree.Protocol(
        lambda agent: agent.input,
        int,
        lambda state, inbox: max([state, *inbox]),
        int,
        problem=problem,
        leaders=0,
        inputs=2,
        **model,
    )


@pytest.mark.parametrize("threads", [1, 2])
def test_a_handler_that_raises_ends_a_built_in_check(threads):
    assert (
        script(f"""
        def give_up(*_):
            raise TimeoutError
        signal.signal(signal.SIGALRM, give_up)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            {ENDLESS.format(threads=threads)}
        except TimeoutError:
            print(histree.check("norris", 3)[0].verdict)
    """)
        == "holds\n"
    )


def test_handlers_that_return_let_a_check_go_on():
    assert (
        script(f"""
        seen = []
        def note(number, _):
            seen.append(number)
            if len(seen) == 3:
                print("all three ran")
                sys.exit(0)
            os.kill(os.getpid(), signal.SIGINT if len(seen) == 1 else signal.SIGTERM)
        for number in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM):
            signal.signal(number, note)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        {ENDLESS.format(threads=1)}
    """)
        == "all three ran\n"
    )


def test_an_ignored_ctrl_c_is_ignored():
    def problem(inputs):
        signal.raise_signal(signal.SIGINT)
        return max(inputs)

    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        assert histree.check(flooding(problem), 3)[0].verdict == "holds"
    finally:
        signal.signal(signal.SIGINT, before)


def test_ctrl_c_ends_other_commands_at_once():
    calls = itertools.count()

    def problem(inputs):
        if next(calls) == 0:
            signal.raise_signal(signal.SIGINT)
        return max(inputs)

    witness = histree.check(flooding(), 3)[0].witness
    with pytest.raises(KeyboardInterrupt):
        histree.verify(witness, flooding(problem))
    assert next(calls) == 1


@pytest.mark.parametrize(
    "work",
    [
        ENDLESS.format(threads=2),
        "[histree.check('norris', 3) for _ in iter(int, 1)]",
        "histree.check(histree.ViewAlgorithm(lambda view: [time.sleep(0.01) for _ in iter(int, 1)]), 2)",
    ],
)
def test_a_script_may_end_while_a_daemon_checks(work):
    assert (
        script(f"""
        threading.Thread(target=lambda: {work}, daemon=True).start()
        time.sleep(0.5)
        print("the end")
    """)
        == "the end\n"
    )


def test_a_child_can_check_though_a_thread_of_its_parent_was_checking():
    assert (
        script("""
        inside, forked = threading.Event(), threading.Event()
        parent = os.getpid()
        def receive(state, inbox):
            if os.getpid() == parent:
                inside.set()
                forked.wait()
            return max([state, *inbox])
        claim = histree.Protocol(lambda me: me.input, int, receive, int, problem=max, leaders=0, inputs=2)
        def report():
            print(histree.check(claim, 5)[0].worst, flush=True)
        thread = threading.Thread(target=report)
        thread.start()
        inside.wait()
        if os.fork() == 0:
            signal.alarm(100)
            report()
            sys.exit(0)
        assert os.wait()[1] == 0
        forked.set()
    """)
        == "4\n4\n"
    )


@pytest.mark.parametrize("options", [{}, {"state": "saved"}, {"shard": (0, 2)}, {"engine": "random"}])
def test_a_slow_shape_is_not_asked_past_the_limit(options):
    calls = itertools.count()

    def slow(graph):
        next(calls)
        time.sleep(0.01)
        return graph.size() == len(graph) + 2

    (result,) = histree.check(flooding(shape=slow), 6, time_limit=0.1, **options)
    assert result.to_json()["stopped"] == "time limit"
    assert next(calls) < 300  # of 26,704 connected graphs


def test_a_slow_problem_is_not_asked_past_the_limit():
    calls = itertools.count()

    def slow(inputs):
        next(calls)
        time.sleep(0.1)
        return max(inputs)

    (result,) = histree.check(flooding(slow), 6, time_limit=0.1)
    assert result.to_json()["stopped"] == "time limit"
    assert next(calls) < 30  # of hundreds


def is_rooted(graph):
    return any(len(networkx.descendants(graph, root)) == len(graph) - 1 for root in graph)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        ({"directed": True, "shape": is_rooted}, (51, 18, "strongly connected")),
        ({"shape": networkx.is_forest}, (7, 3, "connected")),
    ],
)
def test_a_note_counts_what_the_model_keeps_of_a_shape(model, words):
    (result,) = histree.check(flooding(**model), 3)
    assert result.verdict == "holds"
    note = "the shape accepts {} graphs on 3 agents, and the model has only the {} that are {}"
    assert note.format(*words) in result.to_json()["note"]


@pytest.mark.parametrize("shape", [networkx.is_tree, lambda graph: networkx.diameter(graph) <= 2])
def test_a_shape_for_connected_graphs_gets_no_note(shape):
    (result,) = histree.check(flooding(shape=shape), 4)
    assert result.verdict == "holds"
    assert "the shape accepts" not in json.dumps(result.to_json())


def test_a_directed_model_says_strongly_connected():
    assert "strongly connected" in str(histree.check(flooding(directed=True), 2))


@pytest.mark.parametrize(("shape", "n"), [("paths", 7), ("trees", 8)])
def test_a_protocol_is_searched_on_static_trees(shape, n):
    (result,) = histree.check(flooding(), n, shape=shape, static=True)
    assert (result.verdict, result.worst) == ("holds", n - 1)
