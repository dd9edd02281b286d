"""Views: those that an algorithm gets to see, and those that a protocol keeps and sends."""

from __future__ import annotations

import functools
import itertools
import operator
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

from . import _core
from ._agents import Agent, Knowledge
from ._core import Level, OpenView, SpelledView

_GREATEST_INT = 2**31 - 1
_GREATEST_INPUT = 2**63 - 1
_MOST_MESSAGES = 10**12
_MOST_INPUTS = 1_000_000


class GoesOn(BaseException):
    """Ends a function that meets the end of levels which are only the upper part of a view."""


def _whole(name: str, number: Any, least: int, most: int = _GREATEST_INT) -> int:
    if isinstance(number, bool) or not hasattr(number, "__index__"):
        raise TypeError(f"{name}: expected a whole number, found {number!r}")
    if not least <= number <= most:
        raise ValueError(f"{name}: expected a whole number from {least} to {most}, found {number}")
    return operator.index(number)


def _label(agent: Agent) -> tuple[bool, int]:
    if not isinstance(agent, Agent):
        raise TypeError(f"expected the agent that the protocol's function gets, found {agent!r}")
    return bool(agent.leader), _whole("the agent's input", agent.input, -_GREATEST_INPUT, _GREATEST_INPUT)


def _is_directed(agent: Agent) -> bool:
    return bool(getattr(agent.knows, "directed", False))


def _heard(inbox: Mapping[View, int] | Iterable[View]) -> list[tuple[_core.ViewValue, int]]:
    if not isinstance(inbox, Iterable):
        raise TypeError(f"inbox: expected views, or a mapping from views to counts, found {inbox!r}")
    heard: dict[_core.ViewValue, int] = {}
    for view, copies in inbox.items() if isinstance(inbox, Mapping) else zip(inbox, itertools.repeat(1)):
        if not isinstance(view, View):
            raise TypeError(
                f"inbox: expected views, found a {type(view).__name__}. If a message holds more than a view, "
                "pass something like [message.view for message in inbox.elements()]."
            )
        value = view._value()
        heard[value] = heard.get(value, 0) + _whole("the copies of a view", copies, 0, _MOST_MESSAGES)
    return list(heard.items())


class View:
    """An agent's view: the part of the history tree that lies above its bottom node.

    The views that initial(), all(), extended() and last() give are immutable values, so they can be states
    and messages. Isomorphic ones are equal, and their order, hash and repr follow from their content alone.

    The view that a ViewAlgorithm gets is valid during one call, and also has what the agent `knows`.
    A function that returns without meeting the end of the view gives that output on every longer view, and
    so can be decided for all times. `time`, len(levels) and negative indices meet the end. A loop over
    `levels` or `levels[1:]` does so only if it runs out, and so does any use of a slice such as `levels[:3]`.
    All that a view has besides `levels` and `knows` meets the end.
    """

    def __init__(self, view: OpenView, knows: Knowledge) -> None:
        self.knows = knows
        self._view: OpenView | SpelledView = view
        self._goes_on = False

    @staticmethod
    def initial(agent: Agent) -> View:
        """The view of an agent that has heard nothing: one node with its label."""
        return ViewValue(_core.ViewValue.initial(*_label(agent)))

    @staticmethod
    def all(
        agent: Agent, height: int, *, degree: int = 1, inputs: int | Iterable[int] = 1, leaders: bool = True
    ) -> list[View]:
        """Every view of this height that the agent could be made to believe, for a protocol's `starts`.

        Each node below L0 heard from 1 to `degree` messages, and in a directed network it sent from 1 to
        `degree`. Nodes have the agent's own label or one of the `inputs`, which are listed or counted from 0.
        They may be leaders if `leaders` is true.
        """
        label = _label(agent)
        if not isinstance(inputs, Iterable):
            inputs = range(_whole("inputs", inputs, 1, _MOST_INPUTS))
        listed = [
            _whole("inputs", value, -_GREATEST_INPUT, _GREATEST_INPUT)
            for value in itertools.islice(inputs, _MOST_INPUTS + 1)
        ]
        if len(listed) > _MOST_INPUTS:
            raise ValueError(f"inputs: expected at most {_MOST_INPUTS} of them")
        if leaders not in (True, False):
            raise TypeError(f"leaders: expected True or False, found {leaders!r}")
        sizes = _whole("height", height, 0), _whole("degree", degree, 1)
        found = _core.ViewValue.all(*label, _is_directed(agent), *sizes, listed, bool(leaders))
        return [ViewValue(view) for view in found]

    def extended(self, inbox: Mapping[View, int] | Iterable[View], agent: Agent) -> View:
        """The view after one more step, in which the agent heard these views, of any heights.

        The new bottom node has the agent's label, and in a directed network its outdegree, if it knows that.
        """
        label, directed = _label(agent), _is_directed(agent)
        outdegree = getattr(agent, "outdegree", None) if directed else None
        return ViewValue(self._value().extended(_heard(inbox), *label, directed, outdegree))

    def last(self, height: int) -> View:
        """The view without its oldest levels, merged again, so that its height is at most this."""
        return ViewValue(self._value().last(min(_whole("height", height, 0, sys.maxsize), _GREATEST_INT)))

    def suitable_level(self, *, stretched: bool = False) -> SuitableLevel | None:
        """The shallowest level whose equations determine the ratios of its anonymities, if there is one.

        With `stretched`, a strand may follow its only children below the level, which helps if edges skip
        levels.
        """
        found = self._value().suitable_level(bool(stretched))
        if found is None:
            return None
        index, nodes, ratios = found
        return SuitableLevel(index, tuple(map(ViewValue, nodes)), tuple(int(ratio, 16) for ratio in ratios))

    if TYPE_CHECKING:
        # Only the views that are values have an order.
        def __lt__(self, other: View) -> bool: ...

    @property
    def height(self) -> int:
        """The longest black or red path from L0 to the bottom node."""
        return self.time

    @property
    def nodes(self) -> int:
        """The number of nodes."""
        return self._value().nodes()

    @property
    def leader(self) -> bool:
        """Whether the bottom node is a leader's."""
        return self._value().label()[0]

    @property
    def input(self) -> int:
        """The input of the bottom node."""
        return self._value().label()[1]

    @property
    def outdegree(self) -> int:
        """The outdegree of the bottom node; 0 if it records none."""
        return self._value().outdegree()

    @property
    def parent(self) -> View | None:
        """The view of the bottom node's parent; None at height 0."""
        parent = self._value().parent()
        return None if parent is None else ViewValue(parent)

    @property
    def heard(self) -> Counter[View]:
        """The red edges into the bottom node, as the views that it heard."""
        return Counter({ViewValue(view): copies for view, copies in self._value().heard()})

    def _value(self) -> _core.ViewValue:
        """What extended() would have made of the same steps, so it has no tags."""
        nodes: list[_core.ListedNode] = []
        above = -1
        for level in self.levels:
            first = len(nodes)
            for v in range(len(level)):
                red = [(above + u, copies) for u, copies in level.red(v)]
                outdegree = level.outdegree(v) if self.knows.directed else 0
                nodes.append((above + level.parent(v), level.leader(v), level.input(v), outdegree, red))
            above = first
        return _core.ViewValue.from_list(nodes)

    @property
    def levels(self) -> Levels:
        """The levels, from L0 down."""
        return Levels(self, range(sys.maxsize))

    @property
    def time(self) -> int:
        """The number of the last level."""
        size = self._view.size()
        if size is None:
            self._goes_on = True
            raise GoesOn
        return size - 1

    def __repr__(self) -> str:
        lines = [f"a view, with {self.knows}"]
        try:
            for t, level in enumerate(self.levels):
                lines.append(f"L{t}: {level}")
        except GoesOn:
            lines.append("and any further levels")
        except ValueError:
            return "<a view whose call has ended>"
        return "\n".join(lines)


@functools.total_ordering
class ViewValue(View):
    """A View that is a value. It has `levels` and `time` unless an edge skips a level or changes a label."""

    _content: _core.ViewValue

    def __init__(self, content: _core.ViewValue) -> None:
        vars(self)["_content"] = content

    def _value(self) -> _core.ViewValue:
        return self._content

    @functools.cached_property
    def _view(self) -> SpelledView:  # type: ignore[override]
        return self._content.spelled_out()

    @property
    def levels(self) -> Levels:
        return Levels(self, range(self.time + 1))

    @property
    def height(self) -> int:
        return self._content.height()

    if not TYPE_CHECKING:

        @property
        def knows(self) -> Knowledge:
            raise AttributeError("only the view that a ViewAlgorithm gets has `knows`; use agent.knows")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a view cannot be changed")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a view cannot be changed")

    def __eq__(self, other: object) -> bool:
        return self._content == other._content if isinstance(other, ViewValue) else NotImplemented

    def __lt__(self, other: View) -> bool:
        return self._content < other._content if isinstance(other, ViewValue) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._content)

    def __repr__(self) -> str:
        return repr(self._content)

    def __reduce__(self) -> tuple[object, ...]:
        return _from_list, (self._content.listed(),)


def _from_list(nodes: Sequence[_core.ListedNode]) -> View:
    return ViewValue(_core.ViewValue.from_list(nodes))


@dataclass(frozen=True)
class SuitableLevel:
    """What View.suitable_level() finds. Two are equal if their `index` and their `nodes` are."""

    #: The number of the level.
    index: int
    #: Each as the view whose bottom node it is, in order.
    nodes: tuple[View, ...]
    #: The least whole numbers in proportion to the nodes' anonymities.
    ratios: tuple[int, ...] = field(compare=False)

    def frequencies(self) -> dict[int, Fraction]:
        """The share of the agents that has each input."""
        weights: Counter[int] = Counter()
        for node, ratio in zip(self.nodes, self.ratios, strict=True):
            weights[node.input] += ratio
        return {value: Fraction(weights[value], weights.total()) for value in sorted(weights)}

    def mean(self) -> Fraction:
        """The mean input."""
        weighted = sum(node.input * ratio for node, ratio in zip(self.nodes, self.ratios, strict=True))
        return Fraction(weighted, sum(self.ratios))

    def count(self, leaders: int = 1) -> int | Fraction | None:
        """The number of agents, given that of the leaders. None if the level shows no leader."""
        agents = _whole("leaders", leaders, 1) * sum(self.ratios)
        leading = sum(ratio for node, ratio in zip(self.nodes, self.ratios, strict=True) if node.leader)
        if leading == 0:
            return None
        return Fraction(agents, leading) if agents % leading else agents // leading


class Levels(Sequence[Level]):
    """The levels of a view, or a slice of them. It looks no further down than it has to."""

    def __init__(self, view: View, times: range) -> None:
        self._view = view
        self._times = times

    def _present(self) -> range:
        times = self._times
        # list() asks for the length too, and a slice whose last level is there need not meet the end.
        if not times or times.step < 0 or self._view._view.level(times[-1]) is not None:
            return times
        return range(times.start, min(times.stop, self._view.time + 1), times.step)

    def __len__(self) -> int:
        return len(self._present())

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __iter__(self) -> Iterator[Level]:
        for t in self._times:
            level = self._view._view.level(t)
            if level is None and t > self._view.time:
                return
            assert level is not None
            yield level

    @overload
    def __getitem__(self, index: int) -> Level: ...
    @overload
    def __getitem__(self, index: slice) -> Levels: ...
    def __getitem__(self, index: int | slice) -> Level | Levels:
        if isinstance(index, slice):
            from_end = any(
                number is not None and number < 0 for number in (index.start, index.stop, index.step)
            )
            return Levels(self._view, (self._present() if from_end else self._times)[index])
        for level in self[operator.index(index) :] if index >= 0 or -index <= len(self) else ():
            return level
        raise IndexError(f"there is no level {index} among these {len(self)}")


def _level_text(level: Level) -> str:
    def node(v: int) -> str:
        label = f"{'leader, ' if level.leader(v) else ''}input {level.input(v)}"
        tags = f", tags {list(level.tags(v))}" if any(level.tags(v)) else ""
        return f"{v} ({label}, parent {level.parent(v)}, red {list(level.red(v))}{tags})"

    try:
        return "nodes " + ", ".join(map(node, range(len(level))))
    except ValueError:
        return "<a level whose call has ended>"


Level.__repr__ = _level_text  # type: ignore[method-assign, assignment]
