"""The questions that Python can ask. Each goes through the command of its name."""

import itertools
import json
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import SupportsIndex, Unpack

from . import _commands
from ._claims import Claim
from ._commands import FilePath
from ._fingerprint import UNSAVED, fingerprint
from ._networks import Network
from ._options import CheckOptions, GraphRule, RunOptions
from ._registry import Registry
from ._results import Result, Results, Run, Witness, run_of
from ._rules import Rules

_MOST_SIZES = 10_000


@contextmanager
def _registered(
    claim: str | Claim | None, options: Mapping[str, object], saved: bool = False
) -> Iterator[tuple[str, dict[str, object], Rules | None]]:
    """Gives the claim's name, the options as a command takes them, and the rules of a user's claim."""
    if not isinstance(claim, str | Claim):
        raise TypeError(
            f"expected a built-in name, a ViewAlgorithm, a Fold, a Protocol or a Limit, found {claim!r}"
        )
    if isinstance(claim, str) and claim.endswith(".py"):
        raise ValueError(f"{claim}: only the command takes a script; import it, and pass what it defines")
    code = fingerprint(claim) if saved and isinstance(claim, Claim) else UNSAVED
    with _commands.turn(), Registry() as registry:
        plain = registry.add_shape(options)
        if isinstance(claim, str):
            yield claim, plain, None
        else:
            overridden = [name for name, value in options.items() if value is not None]
            yield claim.name, plain, registry.add_claim(claim, claim.name, code, overridden)


def _size_list(n: int | Iterable[int]) -> str:
    """The sizes as --n takes them."""
    sizes = list(itertools.islice(n, _MOST_SIZES)) if isinstance(n, Iterable) else [n]
    if isinstance(n, str) or any(
        isinstance(size, bool) or not isinstance(size, SupportsIndex) for size in sizes
    ):
        raise TypeError(f"n: expected a whole number or a range, found {n!r}")
    if not sizes:
        raise ValueError(f"n: {n!r} has no sizes")
    return ",".join(str(operator.index(size)) for size in sizes)


def _vouching(same_rules: bool) -> list[str]:
    if not isinstance(same_rules, bool):
        raise TypeError(f"same_rules: expected True or False, found {same_rules!r}")
    return ["--same-rules"] if same_rules else []


def check(
    claim: str | Claim,
    n: int | Iterable[int] | None = None,
    *,
    same_rules: bool = False,
    **options: Unpack[CheckOptions],
) -> Results:
    """Finds the claim's worst case over all networks of each size, and holds it against the bound.

    `claim` is a built-in name, a ViewAlgorithm, a Fold, a Protocol or a Limit. The options are those of
    `histree check`, with _ for -, as in bound="2n-2", leaders=0, inputs=2, static=True or time_limit="15m".
    `shape` may also be a predicate on a networkx graph, which renaming the nodes must not affect.
    With `same_rules` you vouch that the claim does just what it did when the work in `state` was saved.

    Long checks report on standard error. Ctrl-C returns the results, with the unfinished ones inconclusive.
    """
    saved = any(options.get(name) is not None for name in ("state", "shard"))
    with _registered(claim, options, saved) as (name, plain, _):
        words = _commands.words_of({**plain, "n": None if n is None else _size_list(n)})
        report, stopped = _commands.attempt("check", ["--json", *_vouching(same_rules), *words, "--", name])
    if stopped:
        print("histree: interrupted; these are the results so far", file=sys.stderr)
    return Results(map(Result, json.loads(report)["results"]))


def run(network: Network | Witness | FilePath, algorithm: str | Claim, **options: Unpack[RunOptions]) -> Run:
    """Runs an algorithm on one network. The options are those of `histree run`, such as steps=20."""
    source = network.to_json() if isinstance(network, Network | Witness) else network
    with _registered(algorithm, options) as (name, plain, rules):
        document = json.loads(_commands.execute("run", [source], "--json", algorithm=name, **plain))

    if "stopped" in document:
        raise (MemoryError if document["stopped"] == "memory limit" else TimeoutError)(
            f"the run was stopped by its {document['stopped']}"
        )

    return run_of(document, rules.outputs if rules else {}, rules.numbering.values if rules else [])


def verify(
    witness: Witness | FilePath,
    claim: str | Claim = "",
    *,
    shape: GraphRule = None,
    adversary: GraphRule = None,
) -> bool:
    """Replays a witness, or all in a file, with no search code. Give your own claim, shape or adversary."""
    source = witness.to_json() if isinstance(witness, Witness) else witness
    with _registered(claim, {"shape": shape, "adversary": adversary}) as (name, _, _):
        if isinstance(source, dict) and name:
            source["claim"] = name
        verdicts = json.loads(_commands.execute("verify", [source], "--json"))["witnesses"]
    if not verdicts:
        raise ValueError(f"{witness} has no witness")
    return all(verdict["valid"] for verdict in verdicts)


def merge(
    claim: str | Claim,
    shards: Iterable[Results | FilePath],
    *,
    shape: GraphRule = None,
    adversary: GraphRule = None,
    same_rules: bool = False,
) -> Results:
    """Joins what check() gave for each shard=(I, K), or the files that hold their to_json().

    With `same_rules` you vouch that the claim does just what it did in each shard.
    """
    sources = [shard.to_json() if isinstance(shard, Results) else shard for shard in shards]
    with _registered(claim, {"shape": shape, "adversary": adversary}, saved=True):
        report = _commands.execute("merge", sources, "--json", *_vouching(same_rules))
    return Results(map(Result, json.loads(report)["results"]))
