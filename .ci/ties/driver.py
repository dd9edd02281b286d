"""Runs each protocol in histree and in Coq on the same seeded networks, and compares them at every step.

    make -C bounds/proofs Ties.vo statements/PAGE.vo
    python3 .ci/ties/driver.py [--histree PROGRAM] [.ci/ties/protocols/FILE.py ...]

Each file of protocols/ ties one protocol, as tie.py explains.
"""

import argparse
import json
import os
import re
import runpy
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from tie import Case, Tie

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# Coq overflows its stack on a long list, so a run is written in pieces of so many times.
PIECE = 50


class Seen(NamedTuple):
    """What is compared of one agent at one time."""

    output: list[int] | None
    state: list[int]


Run = list[list[Seen]]


def output_of(command: list[str], text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr or done.stdout}")
    return done.stdout


def document(tie: Tie, case: Case) -> dict[str, Any]:
    """The network as histree reads it, in a witness if there is a schedule."""
    network = {
        "agents": case.network.size,
        "leaders": list(range(case.network.leaders)),
        "inputs": case.network.inputs,
        "directed": case.network.directed,
        "steps": [case.network.step(t) for t in range(case.steps)],
    }
    inactive = [[t + 1, p] for t in range(case.steps) for p in case.network.inactive_in(t)]
    schedule = {**case.schedule, "inactive": inactive} if inactive else case.schedule
    if not schedule:
        return network
    witness = {"claim": tie.algorithm, "networks": [network], "agents": [0], "time": 0}
    return witness | {"model": {"leaders": case.network.leaders, **case.model}, "schedule": schedule}


def run_in_histree(histree: str, tie: Tie, case: Case) -> Run:
    command = [histree, "run", "-", "--algorithm", tie.algorithm, "--steps", str(case.steps), "--json"]
    trace = json.loads(output_of([*command, *case.options], json.dumps(document(tie, case))))["trace"]

    @cache
    def seen(state: int, message: int | None, output: int | None) -> Seen:
        return Seen(
            None if output is None else tie.output(trace["outputs"][output]),
            tie.state(trace["states"][state], "" if message is None else trace["messages"][message]),
        )

    return [list(map(seen, row["states"], row["messages"], row["outputs"])) for row in trace["rows"]]


def coq_list(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def coq_repeats(items: Iterable[str]) -> str:
    """The same list, with equal neighbours written once, since Coq is slow to read a long one."""
    groups = [(item, len(list(copies))) for item, copies in groupby(items)]
    if all(copies == 1 for _, copies in groups):
        return coq_list(item for item, _ in groups)
    return f"(repeats {coq_list(f'Times {copies} ({item})' for item, copies in groups)})"


def coq_agents(agents: list[int]) -> str:
    """A list of agents, as a range if it is a long one."""
    if len(agents) > 2 and agents == list(range(agents[0], agents[0] + len(agents))):
        return f"seq {agents[0]} {len(agents)}"
    return coq_list(agents)


def coq_row(row: list[Seen]) -> str:
    return coq_repeats(
        f"Silent {coq_list(state)}" if output is None else f"Outputs {coq_list(output)} {coq_list(state)}"
        for output, state in row
    )


def comparison(name: str, tie: Tie, case: Case, expected: Run) -> str:
    """A module that makes Coq print whether its own run is the expected one."""
    network = case.network
    labels = (f"Label {str(p < network.leaders).lower()} ({x})" for p, x in enumerate(network.inputs))
    steps = (
        f"ScriptedStep {coq_repeats(map(coq_agents, network.receivers(t)))} "
        f"{coq_list(network.inactive_in(t))}"
        for t in range(len(network.steps))
    )
    pieces = {
        f"from_{t}": coq_repeats(map(coq_row, expected[t : t + PIECE]))
        for t in range(0, len(expected), PIECE)
    }
    definitions = "\n".join(f"Definition {key} : list (list seen) := {x}%Z." for key, x in pieces.items())
    # The tie's own terms come first, since importing Ties again may shadow the names in them.
    return f"""Module {name}.
Definition tied := {case.protocol}.
Definition tied_start : list (Protocols.state tied) := {coq_list(case.start)}.
Definition tied_seen := Ties.observe tied ({case.coq_output or tie.coq_output}) ({tie.coq_state}).
Import Ties.
Definition labels := {coq_list(labels)}.
Definition start p := nth p tied_start (initial tied (nth p labels (Label false 0))).
Definition states := unroll tied labels start (cycled {coq_repeats(steps)}%nat {case.steps}).
{definitions}
Eval vm_compute in compare_runs 0 (map (map tied_seen) states) (concat {coq_list(pieces)}).
End {name}.
"""


def compare_in_coq(proofs: Path, tie: Tie, runs: list[tuple[Case, Run]]) -> list[str]:
    """What Coq says of each run."""
    modules = (comparison(f"Case{i}", tie, case, run) for i, (case, run) in enumerate(runs))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "Comparison.v")
        file.write_text("\n".join(["From Histree Require Import Ties.", tie.coq, *modules]))
        printed = output_of(["coqc", "-q", "-noglob", "-Q", str(proofs), "Histree", str(file)])
    verdicts = re.findall(r"= (.*?) : comparison_of_runs", " ".join(printed.split()))
    return [re.sub(r"%\w+", "", verdict) for verdict in verdicts]


def tampered(run: Run) -> list[Run]:
    """The run with another output for the last agent at the last time, and with another state."""
    output, state = run[-1][-1]
    changes = [Seen([x + 1 for x in output] if output else [0], state), Seen(output, [*state, 0])]
    return [[*run[:-1], [*run[-1][:-1], change]] for change in changes]


def check(histree: str, proofs: Path, tie: Tie) -> str:
    runs = [(case, run_in_histree(histree, tie, case)) for case in tie.cases(Random(tie.algorithm))]
    if not any(seen.output for _, run in runs for row in run for seen in row):
        sys.exit(f"{tie.algorithm}: no agent has an output in any run, so the runs test too little")
    shortest, its_run = min(runs, key=lambda pair: pair[0].steps * pair[0].network.size)
    forgeries = [(shortest, run) for run in tampered(its_run)]
    verdicts = compare_in_coq(proofs, tie, runs + forgeries)
    for i, ((case, run), verdict) in enumerate(zip(runs + forgeries, verdicts, strict=True)):
        if i >= len(runs):
            if not verdict.startswith(f"Differ {case.steps} "):
                sys.exit(f"{tie.algorithm}: of a run with a tampered end, Coq says: {verdict}")
        elif verdict != "Agree":
            place = re.match(r"Differ (\d+) ", verdict)
            theirs = f"\nhistree:  {coq_row(run[int(place[1])])}" if place else ""
            sys.exit(f"{tie.algorithm}: the runs differ in {case}\nCoq says: {verdict}{theirs}")
    steps = sum(case.steps for case, _ in runs)
    return f"{tie.algorithm}: Coq and histree agree on {len(runs)} runs, of {steps} steps in all"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--histree", default=os.environ.get("HISTREE", str(ROOT / "build/histree")))
    parser.add_argument("--proofs", type=Path, default=ROOT / "bounds/proofs", help="the compiled proofs")
    parser.add_argument("files", type=Path, nargs="*", default=sorted(HERE.glob("protocols/*.py")))
    arguments = parser.parse_args()
    if not arguments.files:
        sys.exit("there are no ties")
    for file in arguments.files:
        began = time.monotonic()
        result = check(arguments.histree, arguments.proofs, runpy.run_path(str(file))["TIE"])
        print(f"{result} ({time.monotonic() - began:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
