"""What the commands answer, and how a terminal or a notebook shows it."""

import copy
import html
import itertools
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from . import _commands, _core
from ._commands import FilePath, Json
from ._networks import Network, network_of
from ._values import Output, output_of


class _Document:
    def __init__(self, document: Json) -> None:
        self._document = document

    def to_json(self) -> Json:
        """What the command prints of this with --json, as a dict for json.dump()."""
        return copy.deepcopy(self._document)


class Witness(_Document):
    """A network, or two for a limit, with an agent of each and a time. Jupyter shows it as a picture.

    `failure` is "late", "wrong" or "endless", and `sentence` says what happens.
    """

    def __init__(self, document: Json) -> None:
        super().__init__(document)
        schedule = document.get("schedule", {})
        runs = [schedule.get("first", schedule), schedule.get("second", {})]
        self.networks: tuple[Network, ...] = tuple(
            network_of({"repeat": run.get("repeat", 1)} | network)
            for network, run in zip(document["networks"], runs, strict=False)
        )
        self.agents: tuple[int, ...] = tuple(document["agents"])
        self.time: int = document["time"]
        self.failure: str = document["failure"]
        self.sentence: str = document["sentence"]

    def draw(self, path: FilePath | None = None, **options: object) -> str | None:
        """Writes a .svg, .tex or .dot file, or else returns SVG. The options are those of `histree draw`."""
        return _commands.draw(self._document, path, options)

    def __repr__(self) -> str:
        return _core.witness_text(json.dumps(self._document)).rstrip()

    def _repr_svg_(self) -> str | None:
        return _commands.picture(self._document)


class Result(_Document):
    """The answer for one n.

    verdict:     "holds", "refuted" or "inconclusive"
    worst:       when the slowest run settles, or None if no time serves all runs
    settles:     whether every run settles, or None if that is not decided
    bounded:     whether one time serves all runs, or None if that is not decided
    most:        the greatest value of each measure
    complete:    whether all of `scope` was covered; if not, `worst` is only the worst seen
    up_to_time:  the last time covered, or None if all times are
    witness:     the counterexample, or else a slowest run
    """

    def __init__(self, document: Json) -> None:
        super().__init__(document)
        self.claim: str = document["claim"]
        self.n: int = document["n"]
        self.bound: int | None = document["bound"]
        self.worst: int | None = document["worst"]
        self.settles: bool | None = document.get("settles")
        self.bounded: bool | None = document.get("bounded")
        self.most: dict[str, int] = dict(document.get("most", {}))
        self.verdict: str = document["verdict"]
        self.complete: bool = document["complete"]
        self.up_to_time: int | None = document.get("up_to_time")
        self.scope: str = document["scope"]
        self.witness: Witness | None = Witness(document["witness"]) if document["witness"] else None

    def __repr__(self) -> str:
        _, bound, worst, verdict = _core.cells(json.dumps(self._document))
        return f"<{self.claim} at n = {self.n}: {verdict}; worst {worst}, bound {bound}>"

    def _repr_html_(self) -> str:
        return Results([self])._repr_html_()


def _row(tag: str, cells: Iterable[object]) -> str:
    return "".join(
        [
            "<tr>",
            *(f'<{tag} style="text-align:left">{html.escape(str(cell))}</{tag}>' for cell in cells),
            "</tr>",
        ]
    )


class Results(list[Result]):
    """A list of results, which prints as the command's table."""

    def to_json(self) -> Json:
        """A histree-report document, for json.dump()."""
        report = {"format": "histree-report", "version": 1, "results": [result.to_json() for result in self]}
        return report | {"version": _core.report_version(json.dumps(report))}

    def __repr__(self) -> str:
        return _core.table(json.dumps(self.to_json())).rstrip()

    def _repr_html_(self) -> str:
        rows = []
        for result in self:
            document = result._document
            model, bound, worst, verdict = _core.cells(json.dumps(document))
            title = f"{result.claim}, bound {document['formula'] or 'none'} ({model})"
            trusted = [
                "It trusts your word that saved work had the same rules."
                if name == "same-rules"
                else f"It trusts {name}()."
                for name in document.get("trusted", ())
            ]
            failure = [result.witness.sentence] if result.witness and result.verdict == "refuted" else []
            remarks = " ".join([*failure, *trusted, document.get("note", "")])
            rows.append((title, _row("td", (result.n, bound, worst, verdict, result.scope, remarks))))
        head = _row("th", ("n", "bound", "worst", "verdict", "scope", "remarks"))
        # The classes keep Jupyter from typesetting a user's dollar signs.
        return "".join(
            f'<table class="tex2jax_ignore mathjax_ignore"><caption>{html.escape(title)}</caption>'
            f"<thead>{head}</thead><tbody>{''.join(row for _, row in group)}</tbody></table>"
            for title, group in itertools.groupby(rows, lambda row: row[0])
        )


@dataclass(frozen=True)
class Run:
    """One algorithm on one network."""

    #: By time and then by agent; None is silence.
    outputs: list[list[Output]]
    #: The time from which all these outputs are right, or None.
    settled: int | None
    answer: Output
    #: With explain=True, sentences about one agent for each time.
    explanation: list[list[str]]
    #: Whether the run was seen to repeat with a failure in its cycle, so that it never settles.
    endless: bool = False


def run_of(document: Json, outputs: Mapping[str | None, Output], values: Sequence[object]) -> Run:
    """`outputs` has a user's outputs by their spellings, and `values` the states and messages by number."""

    def value(spelling: str | None) -> Output:
        return outputs[spelling] if spelling in outputs else output_of(spelling)

    return Run(
        outputs=[list(map(value, row)) for row in document["outputs"]],
        settled=document["settled"],
        answer=value(document["answer"]),
        explanation=document.get("explanation", []),
        endless=document.get("endless", False),
    )
