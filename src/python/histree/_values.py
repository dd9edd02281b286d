"""States, messages and outputs, in the exact forms that the library compares."""

import enum
import numbers
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ._core import Level

Output = int | bool | Fraction | str | None
#: A type's tag, and an atom or the forms of the parts. Any two forms can be ordered.
Form = tuple[str, Any]

_ATOMS = {int, bool, str, bytes, Fraction, type(None)}
_CURES = {
    list: "Use a tuple.",
    set: "Use a frozenset.",
    dict: "Use frozenset(mapping.items()).",
    Level: "Keep what you read from the level, or write a ViewAlgorithm.",
}


class Values:
    """Numbers values, so that two share a number only if they agree in every part and its type.

    Python's own == is too coarse: it takes 1 for True, and a class may leave fields out of it.
    """

    def __init__(self) -> None:
        self.values: list[Any] = []
        self.forms: list[Form] = []
        self._sizes: dict[int, int] = {}
        #: Whether any value so far holds an object that could be changed in place.
        self.fragile = False
        self._tags: dict[object, str] = {}
        # Each form exists once, so its id stands for it.
        self._unique: dict[tuple[object, ...], Form] = {}
        self._numbers: dict[int, int] = {}
        # A value that nests earlier ones, as under full information, would else cost exponential time.
        self._known: dict[int, Form] = {}

    def number(self, value: object) -> int:
        form = self._form(value)
        number = self._numbers.setdefault(id(form), len(self.values))
        if number == len(self.values):
            self.values.append(value)
            self.forms.append(form)
            if not self.fragile:
                self._known[id(value)] = form
        return number

    def size(self, number: int) -> int:
        """The parts of a value, each as often as it occurs. Python takes so long to hash it."""
        return self._sizes.get(id(self.forms[number]), 1)

    def require_unchanged(self, number: int) -> None:
        if self._form(self.values[number]) is not self.forms[number]:
            raise TypeError(
                f"a {type(self.values[number]).__name__} was changed in place, but states and messages "
                "must be immutable. Return a new value, and leave the old one as it is."
            )

    def _tag(self, named: Any) -> str:
        if named not in self._tags:
            name = getattr(named, "__qualname__", "")
            namesakes = sum(getattr(other, "__qualname__", "") == name for other in self._tags)
            self._tags[named] = f"{name} {namesakes}"
        return self._tags[named]

    def _form(self, value: Any, in_object: bool = False) -> Form:
        kind = type(value)
        tag = self._tags.get(kind) or self._tag(kind)
        if kind in _ATOMS:
            atom = (tag, value)
        elif kind is float:
            atom = (tag, repr(value))
        elif isinstance(value, enum.Enum):
            atom = (tag, enum.Enum.__repr__(value))
        elif in_object and callable(value) and hasattr(value, "__qualname__"):
            atom = (tag, self._tag(value))
        elif id(value) in self._known:
            return self._known[id(value)]
        else:
            parts = self._parts(value, in_object)
            form = self._unique.setdefault((tag, *map(id, parts)), (tag, tuple(parts)))
            self._sizes[id(form)] = min(1 + sum(self._sizes.get(id(part), 1) for part in parts), 2**50)
            return form
        return self._unique.setdefault(atom, atom)

    def _parts(self, value: Any, in_object: bool) -> list[Form]:
        kind = type(value)
        if (isinstance(value, tuple) and not hasattr(value, "__dict__")) or (in_object and kind is list):
            return [self._form(item, in_object) for item in value]
        if kind is frozenset or (in_object and kind is set):
            return sorted(self._form(item, in_object) for item in value)
        if in_object and kind is dict:
            return [self._form(item, in_object) for item in value.items()]
        _require_value(value)
        self.fragile = True
        # What pickle would save is all that there is to the object.
        pieces = value.__reduce_ex__(4)
        return [self._form(tuple(piece) if isinstance(piece, Iterator) else piece, True) for piece in pieces]


def _require_value(value: object) -> None:
    flaw = "compares by identity" if type(value).__hash__ is object.__hash__ else ""
    try:
        hash(value)
    except TypeError:
        flaw = "is mutable, or has a mutable part"
    if flaw:
        cures = (cure for kind, cure in _CURES.items() if isinstance(value, kind))
        raise TypeError(
            f"states and messages must be immutable, hashable values, but this {type(value).__name__} "
            f"{flaw}. " + next(cures, "Use tuples, frozensets, an Enum or a @dataclass(frozen=True).")
        )


def spelling_of(output: object) -> str | None:
    """Outputs have one spelling exactly if Python takes them for equal."""
    if output is None:
        return None
    if isinstance(output, str):
        return str.__str__(output) if output.isidentifier() else str.__repr__(output)
    if isinstance(output, numbers.Rational):
        numerator, denominator = int(output.numerator), int(output.denominator)
        return str(numerator if denominator == 1 else Fraction(numerator, denominator))
    if isinstance(output, numbers.Real):
        raise TypeError(
            f"the float {output!r} is not exact, so it cannot be an output or an answer. "
            "In place of a / b, write fractions.Fraction(a, b) or a // b."
        )
    raise TypeError(
        f"an output is an int, a bool, a Fraction, a str or None, and not a {type(output).__name__}. "
        "Convert it, as with int() or str()."
    )


def output_of(spelling: str | None) -> Output:
    """The output of a built-in algorithm."""
    if spelling is None or not re.fullmatch(r"-?\d+(/\d+)?", spelling):
        return spelling
    return Fraction(spelling) if "/" in spelling else int(spelling)
