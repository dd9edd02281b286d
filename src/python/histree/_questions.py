"""The questions that Python can ask. Each goes through the command of its name."""

import itertools
import json
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import SupportsIndex

from . import _commands
from ._claims import Claim
from ._commands import FilePath
from ._fingerprint import fingerprint
from ._networks import Network
from ._results import Result, Results, Run, Witness
from ._rules import Registry
from ._values import Output, output_of

_MOST_SIZES = 10_000


@contextmanager
def _registered(
    claim: str | Claim | None, options: Mapping[str, object], saved: bool = False
) -> Iterator[tuple[str, dict[str, object], Mapping[str | None, Output]]]:
    """Gives the claim's name, the options as a command takes them, and the outputs by their spellings."""
    if not isinstance(claim, str | Claim):
        raise TypeError(
            f"expected a built-in name, a ViewAlgorithm, a Fold, a Protocol or a Limit, found {claim!r}"
        )
    if isinstance(claim, str) and claim.endswith(".py"):
        raise ValueError(f"{claim}: only the command takes a script; import it, and pass what it defines")
    code = fingerprint(claim) if saved else "unsaved"
    with _commands.turn(), Registry() as registry:
        plain = registry.add_shape(options)
        if isinstance(claim, str):
            yield claim, plain, {}
        else:
            overridden = [name for name, value in options.items() if value is not None]
            yield claim.name, plain, registry.add_claim(claim, claim.name, code, overridden).outputs


def _stretches(n: int | Iterable[int]) -> list[str]:
    """Each run of consecutive sizes, as --n takes it."""
    sizes = list(itertools.islice(n, _MOST_SIZES)) if isinstance(n, Iterable) else [n]
    if isinstance(n, str) or any(
        isinstance(size, bool) or not isinstance(size, SupportsIndex) for size in sizes
    ):
        raise TypeError(f"n: expected a whole number or a range, found {n!r}")
    if not sizes:
        raise ValueError(f"n: {n!r} has no sizes")
    groups = itertools.groupby(enumerate(map(operator.index, sizes)), lambda pair: pair[1] - pair[0])
    return [f"{stretch[0][1]}..{stretch[-1][1]}" for stretch in (list(group) for _, group in groups)]


def check(claim: str | Claim, n: int | Iterable[int] | None = None, **options: object) -> Results:
    """Finds the claim's worst case over all networks of each size, and holds it against the bound.

    `claim` is a built-in name, a ViewAlgorithm, a Fold, a Protocol or a Limit. The options are those of
    `histree check`, with _ for -, as in bound="2n-2", leaders=0, inputs=2, static=True or time_limit="15m".
    `shape` may also be a predicate on a networkx graph, which renaming the nodes must not affect.

    Long checks report on standard error. Ctrl-C returns the results, with the unfinished ones inconclusive.
    """
    results = Results()
    stopped = False
    saved = any(options.get(name) is not None for name in ("state", "shard"))
    with _registered(claim, options, saved) as (name, plain, _):
        for sizes in [None] if n is None else _stretches(n):
            words = ["--json", *_commands.words_of({**plain, "n": sizes}), "--", name]
            report, stopped = _commands.attempt("check", words, stopped)
            results += map(Result, json.loads(report)["results"])
    if stopped:
        print("histree: interrupted; these are the results so far", file=sys.stderr)
    return results


def run(network: Network | Witness | FilePath, algorithm: str | Claim, **options: object) -> Run:
    """Runs an algorithm on one network. The options are those of `histree run`, such as steps=20."""
    source = network.to_json() if isinstance(network, Network | Witness) else network
    with _registered(algorithm, options) as (name, plain, outputs):
        document = json.loads(_commands.execute("run", [source], "--json", algorithm=name, **plain))

    if "stopped" in document:
        raise (MemoryError if document["stopped"] == "memory limit" else TimeoutError)(
            f"the run was stopped by its {document['stopped']}"
        )

    def value(spelling: str | None) -> Output:
        return outputs[spelling] if spelling in outputs else output_of(spelling)

    return Run(
        outputs=[list(map(value, row)) for row in document["outputs"]],
        settled=document["settled"],
        answer=value(document["answer"]),
        explanation=document.get("explanation", []),
        endless=document.get("endless", False),
    )


def verify(witness: Witness | FilePath, claim: str | Claim = "", *, shape: object = None) -> bool:
    """Replays a witness, or all in a file, with no search code. It needs your own claim or shape."""
    source = witness.to_json() if isinstance(witness, Witness) else witness
    with _registered(claim, {"shape": shape}) as (name, _, _):
        if isinstance(source, dict) and name:
            source["claim"] = name
        verdicts = json.loads(_commands.execute("verify", [source], "--json"))["witnesses"]
    if not verdicts:
        raise ValueError(f"{witness} has no witness")
    return all(verdict["valid"] for verdict in verdicts)


def merge(claim: str | Claim, shards: Iterable[Results | FilePath], *, shape: object = None) -> Results:
    """Joins what check() gave for each shard=(I, K), or the files that hold their to_json()."""
    sources = [shard.to_json() if isinstance(shard, Results) else shard for shard in shards]
    with _registered(claim, {"shape": shape}, saved=True):
        return Results(map(Result, json.loads(_commands.execute("merge", sources, "--json"))["results"]))
