"""Stops every claim and engine in three ways, at the largest size that it takes: limits_sweep.py HISTREE.

It counts processor time, on one thread, so that a busy machine fails nothing.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor

HISTREE = sys.argv[1]
SIZES = [100, 50, 30, 20, 16, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2]
SECONDS = 0.15
GRACE = 2
MEGABYTES = 30
# What is polled every 20 ms can overshoot, and so can a table that doubles.
MARGIN = 200


def fault_of(line, stop):
    """What went wrong, 'refused' or None."""
    options = {
        "time": ["--time-limit", str(SECONDS)],
        "memory": ["--memory-limit", f"{MEGABYTES}M", "--time-limit", str(2 * SECONDS)],
        "Ctrl-C": [],
    }[stop]
    with tempfile.TemporaryFile() as output:
        command = [HISTREE, "check", *line.split(), "--threads", "1", "--json", *options]
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        watchdog = threading.Timer(30, os.kill, (child.pid, signal.SIGKILL))
        watchdog.start()
        if stop == "Ctrl-C":
            time.sleep(SECONDS)
            os.kill(child.pid, signal.SIGINT)
        _, status, usage = os.wait4(child.pid, 0)
        watchdog.cancel()
        code = child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        report = output.read()
    seconds = usage.ru_utime + usage.ru_stime
    if seconds > GRACE + SECONDS * (2 if stop == "memory" else 1):
        return f"took {seconds:.1f} s"
    if code == 2:
        return "refused"
    # On a busy machine the signal can come before the work has begun.
    if code == -signal.SIGINT and seconds < 0.05:
        return None
    if code not in (0, 1, 3) or not json.loads(report)["results"]:
        return f"ended with code {code}"
    if stop == "memory" and usage.ru_maxrss > 1024 * (MEGABYTES + MARGIN):
        return f"used {usage.ru_maxrss // 1024} MB"
    return None


def faults_of(question):
    """None if the engine serves the claim only in other models."""
    for n in SIZES:
        line = f"{question} --n {n}"
        if (first := fault_of(line, "time")) != "refused":
            faults = {"time": first} | {stop: fault_of(line, stop) for stop in ("memory", "Ctrl-C")}
            return [f"{line}, stopped by {stop}: {fault}" for stop, fault in faults.items() if fault]
    return None


claims = json.loads(subprocess.check_output([HISTREE, "list", "--json"]))["claims"]
questions = [f"{claim['name']} --engine {engine}" for claim in claims for engine in claim["engines"]]
questions += [
    "directed-terminating --inputs 100 --engine search",
    "directed-stabilizing --leaders 2 --engine search",
    "congested-counting --diameter 1000 --engine random",
]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    swept = [faults for faults in pool.map(faults_of, questions) if faults is not None]
if faults := [fault for found in swept for fault in found]:
    sys.exit("\n".join(faults))
assert len(swept) > 0.9 * len(questions)
print(f"{len(swept)} of {len(questions)} pairs of a claim and an engine take a size, and keep their limits")
