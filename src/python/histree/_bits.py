"""The size of a value in the prefix-free code of docs/views.md. protocols/bits.hpp measures the same code."""

import dataclasses
import enum
from collections.abc import Collection
from fractions import Fraction

from ._agents import NOTHING
from ._views import View

#: The code of a value starts with the number of its type.
_INT, _TUPLE, _BOOL, _NONE, _STR, _SET, _MEMBER, _FRACTION, _BYTES = range(9)


def _natural(number: int) -> int:
    """Elias's gamma code of the number plus one."""
    return 2 * (number + 1).bit_length() - 1


def _integer(number: int) -> int:
    """0, -1, 1, -2, ... are coded as 0, 1, 2, 3, ..."""
    return _natural(-2 * number - 1 if number < 0 else 2 * number)


def _string(kind: int, data: bytes) -> int:
    return _natural(kind) + _natural(len(data)) + 8 * len(data)


def _head(value: object) -> tuple[int, Collection[object]]:
    """The bits that come before the value's parts, and those parts."""
    match value:
        case None:
            return _natural(_NONE), ()
        case bool():
            return _natural(_BOOL) + 1, ()
        case enum.Flag():
            return _natural(_MEMBER) + _integer(value.value), ()
        case enum.Enum():
            return _natural(_MEMBER) + _integer(list(type(value)).index(value)), ()
        case int():
            return _natural(_INT) + _integer(value), ()
        case tuple() | frozenset():
            return _natural(_TUPLE if isinstance(value, tuple) else _SET) + _natural(len(value)), value
        case str():
            return _string(_STR, value.encode(errors="surrogatepass")), ()
        case bytes():
            return _string(_BYTES, value), ()
        case Fraction():
            return _natural(_FRACTION) + _integer(value.numerator) + _natural(value.denominator - 1), ()
        case View():
            return value._value().bits(), ()
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return _head(tuple(getattr(value, field.name) for field in dataclasses.fields(value)))
    raise TypeError(
        f"bits() has no code for a {type(value).__name__}. It takes None, bools, ints, Fractions, strings, "
        "bytes, enums and views, and tuples, frozensets and dataclasses of these."
    )


def bits(value: object) -> int:
    """The length of a state or a message in one prefix-free code, which docs/views.md describes.

    An int x takes about 2 log2 |x| + 4 bits, and NOTHING takes none.
    """
    if value is NOTHING:
        return 0
    # A state may nest all earlier ones, and each many times. So this does not recurse, and measures a part
    # once. The table holds each part, so that no id is used again.
    sizes: dict[int, tuple[int | None, object]] = {}
    pending: list[tuple[object, tuple[int, Collection[object]] | None]] = [(value, None)]
    size = 0
    while pending:
        item, head = pending.pop()
        if head is not None:
            size = head[0]
            for part in head[1]:
                if (of_part := sizes[id(part)][0]) is None:
                    raise TypeError(f"bits() has no code for a {type(part).__name__} that holds itself")
                size += of_part
            sizes[id(item)] = size, item
        elif id(item) not in sizes:
            sizes[id(item)] = None, item
            head = _head(item)
            pending.append((item, head))
            pending.extend((part, None) for part in head[1])
    return size
