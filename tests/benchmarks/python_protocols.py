"""Prints the processor time of one check of a protocol in Python, and that of the user's own functions."""

import sys
import time

import histree
from algorithms import flood, share, token_averaging


def seconds_of(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def expect(worst, protocol, **options):
    (result,) = histree.check(protocol, **options)
    assert (result.verdict, result.worst) == ("holds", worst)


def own_seconds():
    """Makes the very calls of receive() that a check makes, with nothing around them."""
    calls = []

    def recorded(holding, inbox):
        calls.append((holding, inbox))
        return share(holding, inbox)

    def again():
        for holding, inbox in calls:
            share(holding, inbox)

    expect(18, token_averaging(512, recorded), n=4)
    return min(seconds_of(again) for _ in range(3))


def averaging():
    return min(seconds_of(lambda: expect(18, token_averaging(512), n=4)) for _ in range(3)), own_seconds()


JOBS = {
    "token averaging": averaging,
    "flooding with tau = 2": lambda: (seconds_of(lambda: expect(10, flood, n=6, tau=2)), 0),
    "directed flooding": lambda: (seconds_of(lambda: expect(5, flood, n=6, directed=True)), 0),
}

if __name__ == "__main__":
    print(*JOBS[sys.argv[1]]())
