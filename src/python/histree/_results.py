"""What the commands answer, and how a terminal or a notebook shows it."""

import copy
import functools
import html
import itertools
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Unpack

from . import _commands, _core
from ._agents import NOTHING
from ._commands import FilePath, Json
from ._networks import Network, network_of
from ._options import DrawOptions
from ._values import Output, output_of

#: These classes keep Jupyter from typesetting a user's dollar signs.
_NO_MATH = "tex2jax_ignore mathjax_ignore"


class _Document:
    def __init__(self, document: Json) -> None:
        self._document = document

    def to_json(self) -> Json:
        """What the command prints of this with --json, as a dict for json.dump()."""
        return copy.deepcopy(self._document)


class Witness(_Document):
    """A network, or two for a limit, with an agent of each and a time. Jupyter shows it as a picture.

    That of a protocol prints as a table of all states and messages, and its picture shows them too.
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

    def draw(self, path: FilePath | None = None, **options: Unpack[DrawOptions]) -> str | None:
        """Writes a .svg, .tex or .dot file, or else returns SVG. The options are those of `histree draw`."""
        return _commands.draw(self._document, path, options)

    def __repr__(self) -> str:
        return _core.witness_text(json.dumps(self._document)).rstrip()

    def _repr_svg_(self) -> str | None:
        return _commands.picture(self._document)


def _number(spelling: int | str) -> int | Fraction:
    number = Fraction(spelling)
    return number.numerator if number.denominator == 1 else number


class Result(_Document):
    """The answer for one n.

    verdict:     "holds", "refuted" or "inconclusive"
    worst:       when the slowest run settles, or None if no time serves all runs
    settles:     whether every run settles, or None if that is not decided
    bounded:     whether one time serves all runs, or None if that is not decided
    most:        the greatest value of each measure; unless `settles` is true, only the greatest seen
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
        self.most: dict[str, int | Fraction] = {
            name: _number(value) for name, value in document.get("most", {}).items()
        }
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


def _title(result: Result) -> str:
    model = _core.cells(json.dumps(result._document))[0]
    return f"{result.claim}, bound {result._document['formula'] or 'none'} ({model})"


def _remarks(result: Result) -> str:
    trusted = [
        "It trusts your word that saved work had the same rules."
        if name == "same-rules"
        else f"It trusts {name}()."
        for name in result._document.get("trusted", ())
    ]
    failure = [result.witness.sentence] if result.witness and result.verdict == "refuted" else []
    return " ".join([*failure, *trusted, result._document.get("note", "")])


def _table(title: str, results: Sequence[Result]) -> str:
    measures = sorted({name for result in results for name in result.most})
    head = _row(
        "th", ("n", "bound", "worst", *(f"most {name}" for name in measures), "verdict", "scope", "remarks")
    )
    body = ""
    for result in results:
        _, bound, worst, verdict = _core.cells(json.dumps(result._document))
        mark = "" if result.settles else ">="
        most = (f"{mark}{result.most[name]}" if name in result.most else "-" for name in measures)
        body += _row("td", (result.n, bound, worst, *most, verdict, result.scope, _remarks(result)))
    return (
        f'<table class="{_NO_MATH}"><caption>{html.escape(title)}</caption>'
        f"<thead>{head}</thead><tbody>{body}</tbody></table>"
    )


class Results(list[Result]):
    """A list of results, which prints as the command's table."""

    def to_json(self) -> Json:
        """A histree-report document, for json.dump()."""
        report = {"format": "histree-report", "version": 1, "results": [result.to_json() for result in self]}
        return report | {"version": _core.report_version(json.dumps(report))}

    def rows(self) -> list[dict[str, Any]]:
        """A flat dict for each result, ready for pandas.DataFrame. They are the rows of the CSV export."""
        return list(
            json.loads(_commands.execute("report", [self.to_json()], "--as-given", to="json"))["rows"]
        )

    def __repr__(self) -> str:
        return _core.table(json.dumps(self.to_json())).rstrip()

    def _repr_html_(self) -> str:
        return "".join(_table(title, list(results)) for title, results in itertools.groupby(self, _title))


@dataclass(frozen=True, repr=False)
class Run:
    """One algorithm on one network. It prints as a table, with a protocol's failure and cycle marked."""

    #: By time and then by agent; None is silence.
    outputs: list[list[Output]]
    #: The time from which all these outputs are right, or None.
    settled: int | None
    answer: Output
    #: With explain=True, sentences about one agent for each time.
    explanation: list[list[str]]
    #: Whether the run was seen to repeat with a failure in its cycle, so that it never settles.
    endless: bool = False
    #: For a protocol, by time and then by agent: your own values, or texts if the protocol is built in.
    states: list[list[Any]] = field(default_factory=list, compare=False)
    #: What each agent sends at that time, which arrives in the next step; NOTHING if it sends none.
    messages: list[list[Any]] = field(default_factory=list, compare=False)
    _text: str = field(default="", compare=False)
    _html: str = field(default="", compare=False)

    def __repr__(self) -> str:
        shown = ("outputs", "settled", "answer", "explanation", "endless")
        return self._text or f"Run({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    def _repr_html_(self) -> str:
        return f'<div class="{_NO_MATH}">{self._html or f"<pre>{html.escape(repr(self))}</pre>"}</div>'


def _traced(trace: Json, kind: str, values: Sequence[object]) -> list[list[Any]]:
    """Each agent's state or message at each time."""
    listed = [values[number] for number in trace[f"{kind}_numbers"]] if values else trace[f"{kind}s"]
    by_place: dict[int | None, object] = dict(enumerate(listed))
    by_place[None] = NOTHING
    return [list(map(by_place.__getitem__, row[f"{kind}s"])) for row in trace["rows"]]


def run_of(document: Json, outputs: Mapping[str | None, Output], values: Sequence[object]) -> Run:
    """`outputs` has a user's outputs by their spellings, and `values` the states and messages by number."""

    @functools.cache
    def value(spelling: str | None) -> Output:
        return outputs[spelling] if spelling in outputs else output_of(spelling)

    trace = document.get("trace")
    return Run(
        outputs=[list(map(value, row)) for row in document["outputs"]],
        settled=document["settled"],
        answer=value(document["answer"]),
        explanation=document.get("explanation", []),
        endless=document.get("endless", False),
        states=_traced(trace, "state", values) if trace else [],
        messages=_traced(trace, "message", values) if trace else [],
        _text=document["text"].rstrip(),
        _html=document.get("html", ""),
    )
