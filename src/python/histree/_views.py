"""What an algorithm gets to see."""

import operator
import sys
from collections.abc import Iterator, Sequence
from typing import overload

from ._agents import Knowledge
from ._core import Level, OpenView


class GoesOn(BaseException):
    """Ends a function that meets the end of levels which are only the upper part of a view."""


class View:
    """An agent's view, with `levels` from L0 down, its `time` and what it `knows`. Valid during one call.

    A function that returns without meeting the end of the view gives that output on every longer view, and
    so can be decided for all times. `time`, len(levels) and negative indices meet the end. A loop over
    `levels` or `levels[1:]` does so only if it runs out, and so does any use of a slice such as `levels[:3]`.
    """

    def __init__(self, view: OpenView, knows: Knowledge) -> None:
        self.knows = knows
        self._view = view
        self._goes_on = False

    @property
    def levels(self) -> "Levels":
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
    def __getitem__(self, index: slice) -> "Levels": ...
    def __getitem__(self, index: int | slice) -> "Level | Levels":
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
