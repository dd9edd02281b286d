"""Stops every claim and engine by each kind of limit, at the largest size that it takes.

It counts processor time, on one thread, so that a busy machine fails nothing.
"""

import argparse
import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SIZES = [100, 50, 30, 20, 16, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2]
SECONDS = 0.15
GRACE = 2
MEGABYTE = 2**20
# Memory is polled every 20 ms.
MARGIN = 50 * MEGABYTE
ADDRESS_SPACES = [100 * MEGABYTE, 200 * MEGABYTE]

# One claim for each way to list steps.
LISTING = ["stabilizing-counting", "terminating-counting", "quiet-maximum-benchmark", "heavy-node", "norris"]
LISTING += ["counting-stabilization-limit", "finite-state"]
RESTRICTIONS = [
    "--shape cycles",
    "--shape paths",
    "--shape trees --static",
    "--shape degree:3",
    "--interval 2",
]
OTHER_MODELS = [
    *(f"{claim} {restriction} --engine search" for claim in LISTING for restriction in RESTRICTIONS),
    "quiet-maximum-benchmark --engine search",
    "directed-terminating --inputs 100 --engine search",
    "directed-stabilizing --leaders 2 --engine search",
    "congested-counting --diameter 1000 --engine random",
]
SCRIPT = Path(__file__).with_name("limits_claims.py")
IN_PYTHON = [
    "protocol_shape --n 6",
    "protocol_shape --n 6 --shard 0/2",
    "protocol_shape --n 6 --state saved",
    "protocol_shape --n 6 --engine random",
    "protocol_rare_shape --n 6",
    "protocol_problem --n 6",
    "protocol_problem --n 6 --engine random",
    "protocol_receive --n 6",
    "fold_shape --n 6",
    "fold_shape --n 6 --static",
    "fold_problem --n 6",
    "fold_problem --n 6 --no-audit",
    "limit_shape --n 6",
    "limit_problem --n 6",
]


@dataclass
class Run:
    code: int
    seconds: float
    peak: int
    results: list


def seconds_used(pid):
    """Includes the running children, since Z3 works in a process of its own."""
    seconds = 0
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError, IndexError, ValueError):  # The process may have ended.
            fields = stat.read_text().rpartition(")")[2].split()
            if pid in (int(stat.parent.name), int(fields[1])):
                seconds += (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
    return seconds


def has_ended(pid):
    return os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None


class Program:
    """The words that start a check, and the time and memory that the least check takes."""

    def __init__(self, words, least):
        self.words = words
        self.idle = self.run(least)
        assert self.idle.code == 0, f"{words} cannot check {least}"

    def run(self, line, address_space=None, stop=None):
        limits = f"ulimit -t {3 * GRACE}; " + (
            f"ulimit -v {address_space // 1024}; " if address_space else ""
        )
        command = [
            "sh",
            "-c",
            limits + 'exec "$@"',
            "sh",
            *self.words,
            *line.split(),
            "--threads=1",
            "--json",
        ]
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            child = subprocess.Popen(command, cwd=folder, stdout=output, stderr=subprocess.DEVNULL)
            if stop:
                while not has_ended(child.pid) and seconds_used(child.pid) < self.idle.seconds + SECONDS:
                    time.sleep(0.01)
                os.kill(child.pid, stop)
            _, status, usage = os.wait4(child.pid, 0)
            code = child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            results = json.load(output)["results"] if code in (0, 1, 3) else []
        return Run(code, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024, results)


class Sweep:
    def __init__(self):
        self.faults = []
        self.methods = set()
        #: For each run with a memory limit, whether that limit ended it.
        self.bound_by_memory = []

    def judge(self, program, what, run, seconds=SECONDS, memory=None):
        if run.seconds > program.idle.seconds + seconds + GRACE:
            self.faults.append(f"{what}: took {run.seconds:.1f} s")
        elif not run.results:
            self.faults.append(f"{what}: ended with code {run.code}")
        elif memory and run.peak > memory:
            self.faults.append(f"{what}: used {run.peak // MEGABYTE} MB")

    def stop_by_memory(self, program, line, peak):
        """Allows half of the growth that the time limit saw. If there was none, the limit binds at once."""
        growth = (peak - program.idle.peak) // 2
        limit = program.idle.peak + growth if growth > MEGABYTE else MEGABYTE
        line += f" --memory-limit {limit // 1024}K --time-limit {4 * SECONDS}"
        run = program.run(line)
        # A table that doubles can pass the limit by all that it holds.
        self.judge(program, line, run, 4 * SECONDS, max(limit + growth, program.idle.peak) + MARGIN)
        self.bound_by_memory.append(any(result.get("stopped") == "memory limit" for result in run.results))

    def stop_by_signals(self, program, line):
        for stop in (signal.SIGINT, signal.SIGTERM):
            self.judge(program, f"{line}, with {stop.name}", program.run(line, stop=stop))

    def stop_by_address_space(self, program, line):
        for size in ADDRESS_SPACES:
            run = program.run(f"{line} --time-limit {4 * SECONDS}", address_space=size)
            self.judge(program, f"{line}, with ulimit -v {size // 1024}", run, 4 * SECONDS)

    def built_in(self, program, question):
        """False if the engine takes no size in this model."""
        for n in SIZES:
            line = f"{question} --n {n}"
            if (run := program.run(f"{line} --time-limit {SECONDS}")).code != 2:
                break
        else:
            return False
        self.judge(program, f"{line} --time-limit {SECONDS}", run)
        self.stop_by_memory(program, line, run.peak)
        # Signals are seen where the time limit is, so once for each method is enough.
        method = run.results[0]["method"] if run.results else None
        is_new = method not in self.methods
        self.methods.add(method)
        if is_new:
            self.stop_by_signals(program, line)
        if is_new or question in OTHER_MODELS:
            self.stop_by_address_space(program, line)
        return True

    def in_python(self, program, line):
        self.judge(program, f"{line} --time-limit {SECONDS}", program.run(f"{line} --time-limit {SECONDS}"))
        self.judge(program, f"{line}, with SIGTERM", program.run(line, stop=signal.SIGTERM))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("histree", type=os.path.abspath, help="the program")
    parser.add_argument("--python", type=os.path.abspath, help="an interpreter that can import histree")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the questions that match")
    arguments = parser.parse_args()

    claims = json.loads(subprocess.check_output([arguments.histree, "list", "--json"]))["claims"]
    own_models = [f"{claim['name']} --engine {engine}" for claim in claims for engine in claim["engines"]]
    questions = [line for line in dict.fromkeys(OTHER_MODELS + own_models) if re.search(arguments.only, line)]
    scripted = [line for line in IN_PYTHON if arguments.python and re.search(arguments.only, line)]
    sweep = Sweep()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        program = Program([arguments.histree, "check"], "norris --n 3")
        taken = sum(pool.map(lambda question: sweep.built_in(program, question), questions))
        if scripted:
            python = Program([arguments.python, "-BPm", "histree", "check", SCRIPT], "protocol_shape --n 2")
            list(pool.map(lambda line: sweep.in_python(python, line), scripted))

    bound = sum(sweep.bound_by_memory)
    print(f"{taken} of {len(questions)} questions take a size, and the memory limit ends {bound} of them.")
    print(f"{len(scripted)} more are in Python." if arguments.python else "The claims in Python are skipped.")
    if not arguments.only and (taken < 0.9 * len(questions) or bound < 0.5 * taken):
        sweep.faults.append("too few questions were put to the test")
    sys.exit("\n".join(sweep.faults) or None)


if __name__ == "__main__":
    main()
