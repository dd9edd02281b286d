"""A digest of a user's code and of all that it refers to, which is the same in every process."""

import dis
import functools
import hashlib
import os
import sys
import sysconfig
import types
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ._claims import Claim

_LIBRARIES = (sysconfig.get_path("stdlib") + "/", str(Path(__file__).parent) + "/", "<frozen ")
_NOT_CODE = {
    "__builtins__",
    "__cached__",
    "__dict__",
    "__doc__",
    "__file__",
    "__loader__",
    "__path__",
    "__spec__",
}


def _is_installed(file: str | None) -> bool:
    return (
        file is None or file.startswith(_LIBRARIES) or "/site-packages/" in file or "/dist-packages/" in file
    )


def _release(module: str) -> object:
    package = sys.modules.get(module.partition(".")[0])
    return module, str(getattr(package, "__version__", ""))


def _used_by(code: types.CodeType, variables: dict[str, object]) -> Iterator[object]:
    """The global variables that the code reads, what it imports, and the settings that it may look up."""
    if {"environ", "environb", "getenv"} & {*code.co_names}:
        yield {name: os.environ.get(name) for name in code.co_consts if isinstance(name, str)}
    if "argv" in code.co_names:
        yield sys.argv
    constants: list[Any] = []
    for instruction in dis.get_instructions(code):
        name = instruction.argval
        if instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME") and name in variables:
            yield name, variables[name]
        elif instruction.opname == "IMPORT_NAME":
            level, members = constants[-2:]
            with suppress(ImportError):  # the code then gets nothing from it either
                yield __import__(name, variables, None, members, level)
        elif isinstance(name, types.CodeType):
            yield from _used_by(name, variables)
        elif instruction.opname.startswith("LOAD_"):
            constants.append(name)


def _contents(cell: types.CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _parts(value: Any) -> list[object]:
    """What a value is made of. Installed modules count by their name and version alone."""
    if type(value) in (tuple, list):
        return list(value)
    if type(value) in (dict, types.MappingProxyType):
        return list(value.items())
    if isinstance(value, Claim):
        return [
            type(value).__name__,
            value.functions,
            value.terminating,
            sorted(value.knows),
            value.model.get("shape"),
        ]
    if isinstance(value, types.CodeType):
        signature = (value.co_argcount, value.co_kwonlyargcount, value.co_varnames)
        return [value.co_code, value.co_consts, value.co_names, value.co_exceptiontable, signature]
    if isinstance(value, types.FunctionType):
        code = value.__code__
        used = [] if _is_installed(code.co_filename) else list(_used_by(code, value.__globals__))
        cells = [_contents(cell) for cell in value.__closure__ or ()]
        return [code, value.__defaults__, value.__kwdefaults__, vars(value), cells, used]
    if isinstance(value, types.ModuleType | type):
        name = value.__module__ if isinstance(value, type) else value.__name__
        module = sys.modules.get(name) if isinstance(value, type) else value
        if name != "__main__" and module is not None and not _is_local(module):
            return [_release(name), value.__name__]
        members = {
            key: member for key, member in vars(value).items() if key not in _NOT_CODE | {"__module__"}
        }
        return [getattr(value, "__bases__", ()), members]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, functools.cached_property):
        return [value.func]
    if isinstance(value, staticmethod | classmethod | functools._lru_cache_wrapper):
        return [value.__wrapped__]
    try:
        pieces = value.__reduce_ex__(4)
    except Exception:  # such as a lock or an open file
        return []
    return [list(piece) if isinstance(piece, Iterator) else piece for piece in pieces]


def _is_local(module: types.ModuleType) -> bool:
    return not _is_installed(
        getattr(module, "__file__", None) or next(iter(getattr(module, "__path__", ())), None)
    )


def fingerprint(*roots: object) -> str:
    """It changes with the code of the roots, and with the values of the variables that they use."""
    digests: dict[int, tuple[str, object]] = {}  # it holds each value, so that no id is used again

    def digest(value: object, depth: int) -> str:
        if value is None or type(value) in (bool, int, float, complex, str, bytes):
            return hex(value) if type(value) is int else repr(value)
        if id(value) not in digests:
            digests[id(value)] = f"a cycle to depth {depth}", value
            if type(value) in (set, frozenset):
                parts = sorted(digest(item, depth + 1) for item in value)  # type: ignore[attr-defined]
            else:
                parts = [digest(part, depth + 1) for part in _parts(value)]
            digests[id(value)] = (
                hashlib.sha256(repr((type(value).__name__, parts)).encode()).hexdigest(),
                value,
            )
        return digests[id(value)][0]

    try:
        return digest((sys.version_info[:2], roots), 0)[:24]
    except RecursionError:  # then no saved work is ever taken for this code's
        return uuid.uuid4().hex
