"""Exact verification of algorithms for anonymous dynamic networks.

Write an algorithm as a Protocol, a Fold or a ViewAlgorithm, or ask for the Limit of a problem.
check() finds its worst case over all networks of a size, and run() follows it on one network.
"""

import sys

from . import _core
from ._agents import NOTHING, Agent, Knowledge
from ._bits import bits
from ._claims import Claim, Fold, Limit, Protocol, ViewAlgorithm, average, counting
from ._core import Level
from ._networks import Network, load
from ._questions import check, merge, run, verify
from ._results import Result, Results, Run, Witness
from ._views import Levels, SuitableLevel, View

__all__ = [
    "NOTHING",
    "Agent",
    "Claim",
    "Fold",
    "Knowledge",
    "Level",
    "Levels",
    "Limit",
    "Network",
    "Protocol",
    "Result",
    "Results",
    "Run",
    "SuitableLevel",
    "View",
    "ViewAlgorithm",
    "Witness",
    "average",
    "bits",
    "check",
    "counting",
    "load",
    "merge",
    "run",
    "verify",
]
__version__: str = _core.version()

_core.settle_in(_core.__file__, [sys.executable, "-P", "-m", "histree"])
