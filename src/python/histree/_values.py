"""States, messages and outputs, in the exact forms that the library compares."""

import dataclasses
import enum
import functools
import itertools
import numbers
import re
import reprlib
import sys
import types
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from . import _core
from ._core import Level
from ._views import View, ViewValue

Output = int | bool | Fraction | str | None

_ATOMS = {int, bool, str, bytes, Fraction, type(None)}
_GREATEST_SIZE = 2**50
_MOST_COMPARISONS_KEPT = 1_000_000
#: Even a frozen dataclass can be changed by force, so a value is read again after each call: all of a small
#: one, and the upper levels of a large one.
_LARGEST_RECHECKED = 256
_LEVELS_RECHECKED = 4
_LARGEST_KEYED = 100
_LARGEST_SHOWN = 2000
_DEEPEST_SHOWN = 50
_CURES = {
    list: "Use a tuple.",
    set: "Use a frozenset.",
    dict: "Use frozenset(mapping.items()).",
    Level: "Keep what you read from the level, or write a ViewAlgorithm.",
    View: "The view that a ViewAlgorithm gets is no value, but view.last(view.height) is.",
}


class Form:
    """A type's tag, and an atom or the forms of the parts. Each exists once, and equals only itself."""

    __slots__ = ("atom", "depth", "frozen", "length", "parts", "size", "tag")

    def __init__(
        self, tag: str, atom: Any = None, parts: tuple["Form", ...] = (), frozen: bool = True
    ) -> None:
        self.tag = tag
        self.atom = atom
        self.parts = parts
        #: The parts at any depth, each as often as it occurs. Python takes so long to hash the value.
        self.length: int = 1
        #: The same, where a view counts as all its nodes.
        self.size: int = atom.nodes() if type(atom) is _core.ViewValue else 1
        self.depth: int = 1
        #: Whether Python keeps the value and all its parts from being changed.
        self.frozen: bool = frozen
        for part in parts:
            self.length += part.length
            self.size += part.size
            self.frozen &= part.frozen
            if part.depth >= self.depth:
                self.depth = part.depth + 1
        self.length = min(self.length, _GREATEST_SIZE)
        self.size = min(self.size, _GREATEST_SIZE)


class Values:
    """Numbers values, so that two share a number only if they agree in every part and its type.

    Python's own == is too coarse: it takes 1 for True, and a class may leave fields out of it. A state may
    nest all earlier ones, so nothing here recurses, or looks again into a part that it knows.
    """

    def __init__(self) -> None:
        self.values: list[Any] = []
        self.forms: list[Form] = []
        #: Whether any value so far holds an object that could be changed in place.
        self.fragile = False
        #: A key that sorts forms by their content alone.
        self.order = functools.cmp_to_key(self._compare)
        self._tags: dict[object, str] = {}
        self._unique: dict[tuple[object, ...], Form] = {}
        self._keys: dict[Form, object] = {}
        self._numbers: dict[Form, int] = {}
        self._comparisons: dict[tuple[Form, Form], int] = {}
        # The frozen parts of the numbered values, by id. It holds each part, so that no id is used again.
        self._known: dict[int, tuple[Form, object]] = {}

    def number(self, value: object) -> int:
        met: dict[int, tuple[Form, object]] = {}
        known = self._known.get(id(value))
        form = known[0] if known else self._atom_form(value, False) or self._walk(value, met)
        number = self._numbers.setdefault(form, len(self.values))
        if number == len(self.values):
            self.values.append(value)
            self.forms.append(form)
            self._known.update((key, entry) for key, entry in met.items() if entry[0].frozen)
        return number

    def sort_key(self, number: int) -> object:
        """For a small value that cannot be changed, a key that sorts like `order`, but faster. Else None."""
        form = self.forms[number]
        if self.fragile or form.length > _LARGEST_KEYED:
            return None
        return self._key_of(form)

    def _key_of(self, form: Form) -> object:
        if form not in self._keys:
            self._keys[form] = (form.tag, form.atom, *map(self._key_of, form.parts))
        return self._keys[form]

    def require_unchanged(self, number: int) -> None:
        value, form = self.values[number], self.forms[number]
        levels = form.depth if form.length <= _LARGEST_RECHECKED else _LEVELS_RECHECKED
        if form.parts and self._walk(value, {}, levels) is not form:
            raise TypeError(
                f"a {type(value).__name__} was changed in place, but states and messages "
                "must be immutable. Return a new value, and leave the old one as it is."
            )

    def _compare(self, first: Form, second: Form) -> int:
        """Lexicographically. The first parts that differ decide, and were often compared a step before."""
        descent = []
        while first is not second and (first, second) not in self._comparisons:
            pairs = zip(first.parts, second.parts, strict=False) if first.tag == second.tag else ()
            differing = next((pair for pair in pairs if pair[0] is not pair[1]), None)
            if differing is None:
                keys = [(form.tag, len(form.parts), form.atom) for form in (first, second)]
                sign = -1 if keys[0] < keys[1] else 1
                break
            descent.append((first, second))
            first, second = differing
        else:
            sign = self._comparisons.get((first, second), 0)
        if len(self._comparisons) > _MOST_COMPARISONS_KEPT:
            self._comparisons.clear()
        self._comparisons.update(dict.fromkeys(descent, sign))
        return sign

    def _tag(self, named: Any) -> str:
        if named not in self._tags:
            name = getattr(named, "__qualname__", "")
            namesakes = sum(getattr(other, "__qualname__", "") == name for other in self._tags)
            self._tags[named] = f"{name} {namesakes}"
        return self._tags[named]

    def _atom_form(self, value: Any, in_object: bool) -> Form | None:
        kind = type(value)
        if kind in _ATOMS:
            atom = value
        elif kind is tuple:
            return None
        elif kind is ViewValue:
            atom = value._content
        elif kind is float:
            atom = repr(value)
        elif isinstance(value, enum.Enum):
            atom = enum.Enum.__repr__(value)
        elif in_object and callable(value) and hasattr(value, "__qualname__"):
            atom = self._tag(value)
        else:
            return None
        key = (self._tags.get(kind) or self._tag(kind), atom)
        return self._unique.get(key) or self._unique.setdefault(key, Form(*key))

    def _walk(self, root: object, met: dict[int, tuple[Form, object]], rechecked: int = 0) -> Form:
        """Finds the form, depth first. `met` gets the parts that it looked into, as it does into all of the
        first `rechecked` levels."""
        stack = [self._opened(root, False)]
        entered = {id(root)}
        while True:
            value, parts, in_object, forms = stack[-1]
            for part in parts:
                if form := self._atom_form(part, in_object):
                    forms.append(form)
                elif entry := met.get(id(part)) or (len(stack) >= rechecked and self._known.get(id(part))):
                    forms.append(entry[0])
                elif id(part) in entered:
                    raise TypeError(
                        f"a state or a message cannot hold itself, as this {type(part).__name__} does"
                    )
                else:
                    entered.add(id(part))
                    stack.append(self._opened(part, in_object))
                    break
            else:
                stack.pop()
                entered.remove(id(value))
                form = self._compound_form(value, forms)
                met[id(value)] = form, value
                if not stack:
                    return form
                stack[-1][3].append(form)

    def _opened(self, value: Any, in_object: bool) -> tuple[object, Iterator[object], bool, list[Form]]:
        """The value, its parts, whether these lie within an object, and a list for their forms."""
        kind = type(value)
        if _is_collection(value) or (in_object and kind in (list, set)):
            return value, iter(value), in_object, []
        if in_object and kind is dict:
            return value, iter(value.items()), True, []
        self.fragile = True
        # Hashing reads all parts at any depth, so for a dataclass it waits until one proves to be mutable.
        if is_frozen_dataclass(value) and isinstance(vars(kind).get("__hash__"), types.FunctionType):
            return value, itertools.chain.from_iterable(attributes_of(value).items()), True, []
        _require_value(value)
        # What pickle would save is all that there is to the object.
        pieces = value.__reduce_ex__(4)
        return value, (tuple(piece) if isinstance(piece, Iterator) else piece for piece in pieces), True, []

    def _compound_form(self, value: object, parts: list[Form]) -> Form:
        kind = type(value)
        if kind in (set, frozenset):
            parts.sort(key=self.order)
        tag = self._tags.get(kind) or self._tag(kind)
        key = (tag, *parts)
        form = self._unique.get(key)
        if form is None:
            form = Form(tag, None, tuple(parts), _is_collection(value) or is_frozen_dataclass(value))
            if not form.frozen and is_frozen_dataclass(value):
                _require_value(value)
            self._unique[key] = form
        return form


def _is_collection(value: object) -> bool:
    """Whether it is immutable, and has nothing but its items."""
    return type(value) is frozenset or (isinstance(value, tuple) and not hasattr(value, "__dict__"))


def is_frozen_dataclass(value: object) -> bool:
    """One that has nothing but its attributes, unlike a subclass of int, say."""
    kind = type(value)
    parameters = vars(kind).get("__dataclass_params__")
    return parameters is not None and parameters.frozen and kind.__new__ is object.__new__


def attributes_of(value: object) -> dict[str, object]:
    """Those in slots too. What a frozen dataclass has cached follows from the rest, and is left out."""
    state = object.__getstate__(value)
    attributes = {**(state[0] or {}), **state[1]} if isinstance(state, tuple) else dict(state or {})  # type: ignore[call-overload]
    if is_frozen_dataclass(value):
        for name in attributes.keys() - vars(type(value))["__dataclass_fields__"].keys():
            if isinstance(getattr(type(value), name, None), functools.cached_property):
                del attributes[name]
    return attributes


def _require_value(value: object) -> None:
    flaw = "compares by identity" if type(value).__hash__ is object.__hash__ else ""
    try:
        with suppress(RecursionError):  # its deeper parts were tested when they were new
            hash(value)
    except TypeError:
        flaw = "is mutable, or has a mutable part"
    if flaw:
        cures = (cure for kind, cure in _CURES.items() if isinstance(value, kind))
        raise TypeError(
            f"states and messages must be immutable, hashable values, but this {type(value).__name__} "
            f"{flaw}. " + next(cures, "Use tuples, frozensets, an Enum or a @dataclass(frozen=True).")
        )


class _Abridged(reprlib.Repr):
    """Like repr(), but it leaves out what lies deep."""

    def repr_instance(self, value: Any, level: int) -> str:
        if dataclasses.is_dataclass(value):
            names = [field.name for field in dataclasses.fields(value) if field.repr]
        elif isinstance(value, tuple) and hasattr(value, "_fields"):
            names = value._fields
        elif isinstance(value, dict):
            return f"{type(value).__name__}({self.repr_dict(value, level)})"
        else:
            return super().repr_instance(value, level)
        fields = (f"{name}={self.repr1(getattr(value, name), level - 1)}" for name in names)
        return f"{type(value).__name__}({', '.join(fields) if level > 0 else '...'})"


def shown(value: object, forms: Iterable[Form]) -> str:
    """The value's repr(), which is abridged if one of the forms that it holds is large or deep."""
    if all(form.length <= _LARGEST_SHOWN and form.depth <= _DEEPEST_SHOWN for form in forms):
        return repr(value)
    return _Abridged().repr(value)


def plain_output(output: Any) -> Any:
    """numpy's truth values are the only numbers of its that Python does not take for numbers."""
    numpy = sys.modules.get("numpy")
    return bool(output) if type(output) is getattr(numpy, "bool_", None) else output


def spelling_of(output: object) -> str | None:
    """Outputs have one spelling exactly if Python takes them for equal. That of True is 1."""
    if output is None:
        return None
    if isinstance(output, str):
        bare = output.isidentifier() and output not in ("True", "False")
        return str.__str__(output) if bare else str.__repr__(output)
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
