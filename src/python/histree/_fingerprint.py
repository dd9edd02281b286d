"""What a claim's rules depend on, with a digest of each part that is the same in every process.

campaign/build.hpp has the format. Each function, class, variable and package is a part of its own, and refers
to the others by name, so that a refusal can say which one changed.
"""

import copyreg
import dis
import enum
import functools
import hashlib
import inspect
import os
import pickle
import re
import sys
import threading
import types
import weakref
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ._claims import PREDICATES_ON_GRAPHS, Claim
from ._packages import Packages, is_installed
from ._values import attributes_of, is_frozen_dataclass

#: For a claim whose work nobody asked to save. It never counts as unchanged.
UNSAVED = "the claim=?"

_DIGEST_LETTERS = 16
_COMPILED_TYPE = 1 << 8  # Py_TPFLAGS_IMMUTABLETYPE
_COMPILED_METHODS = (types.MethodDescriptorType, types.WrapperDescriptorType)
_ATOMS = (type(None), bool, int, float, complex, str, bytes)
_DATA = (*_ATOMS, tuple, list, dict, set, frozenset)
_SEQUENCES: tuple[type, ...] = (tuple, list, type({}.keys()), type({}.values()), type({}.items()))
#: These hold nothing that a result could depend on.
_WITHOUT_CONTENT = (type(threading.Lock()), type(threading.RLock()), types.GetSetDescriptorType)
#: Members that say where code lies, or that Python adds to a class or a module while it is used.
_NOT_CODE = {
    "__builtins__",
    "__cached__",
    "__doc__",
    "__file__",
    "__firstlineno__",
    "__loader__",
    "__module__",
    "__path__",
    "__slotnames__",
    "__spec__",
    "__warningregistry__",
    "_abc_impl",
    "_value2member_map_",
}
#: With these, code can reach what it does not name.
_OPAQUE_BUILTINS = {"__import__", "eval", "exec", "globals"}


class _Opaque(Exception):
    """There is no telling whether the value is as it was."""


def _hash(text: object) -> str:
    return hashlib.sha256(repr(text).encode()).hexdigest()


def _with_nested(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _with_nested(constant)


def _variables_read(code: types.CodeType, variables: dict[str, object]) -> Iterator[tuple[str, object]]:
    """The global variables that the code reads, and the modules that it imports."""
    constants: list[Any] = []
    for instruction in dis.get_instructions(code):
        name = instruction.argval
        if instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            if name in variables:
                yield name, variables[name]
            elif name in _OPAQUE_BUILTINS:
                raise _Opaque
        elif instruction.opname == "IMPORT_NAME":
            level, members = constants[-2:]
            with suppress(ImportError):  # the code then gets nothing from it either
                yield name, __import__(name, variables, None, members, level)
        elif instruction.opname.startswith("LOAD_"):
            constants.append(name)


def _closure(function: types.FunctionType) -> Iterator[tuple[str, object]]:
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # it is not assigned yet
            yield name, cell.cell_contents


def _installed_module(name: object) -> types.ModuleType | None:
    module = sys.modules.get(name) if isinstance(name, str) else None
    return module if isinstance(module, types.ModuleType) and is_installed(module) else None


def _home_of(value: Any) -> types.ModuleType | None:
    """The installed module that a module is, or that defines a class or a function, if there is one."""
    if isinstance(value, types.ModuleType):
        return value if is_installed(value) else None
    module = _installed_module(getattr(value, "__module__", None))
    if isinstance(value, type) and value.__flags__ & _COMPILED_TYPE:
        return module
    # What a package makes for the user, as make_dataclass() does, is not found there under its name.
    found: object = module
    for name in value.__qualname__.split("."):
        found = getattr(found, name, None)
    return module if found is value else None


def _members(owner: type | types.ModuleType) -> list[tuple[str, object]]:
    """Looking at the annotations adds them, so empty ones do not count."""
    members = [(name, member) for name, member in vars(owner).items() if name not in _NOT_CODE]
    return [(name, member) for name, member in members if name != "__annotations__" or member]


class _Fingerprint:
    def __init__(self) -> None:
        self.packages = Packages()
        #: Each part that has a name. It holds the values, so that no id is used again.
        self.parts: list[tuple[str, object]] = []
        self._names: dict[tuple[str, int], str] = {}
        self._namesakes: dict[str, int] = {}
        self._digests: dict[int, tuple[str, object]] = {}

    def refer(self, name: str, value: object) -> str:
        """Makes the value a part of its own, and gives the name that stands for it."""
        if (name, id(value)) not in self._names:
            plain = re.sub(r"[^\w .'<>-]", "_", name)
            count = self._namesakes[plain] = self._namesakes.get(plain, 0) + 1
            self._names[name, id(value)] = plain if count == 1 else f"{plain} ({count})"
            self.parts.append((self._names[name, id(value)], value))
        return self._names[name, id(value)]

    def digest_of_part(self, value: object) -> str | None:
        self._digests.clear()
        try:
            return _hash(self._digest(value, 0))
        except (_Opaque, RecursionError):
            return None

    def _digest(self, value: Any, depth: int) -> str:
        if type(value) in _ATOMS:
            return hex(value) if type(value) is int else repr(value)
        if isinstance(value, type | types.ModuleType):
            if home := _home_of(value):
                return repr(self._installed(home, getattr(value, "__qualname__", "")))
            if depth > 0:
                return self._variable(value.__name__, value)
        if id(value) not in self._digests:
            self._digests[id(value)] = f"a cycle to depth {depth}", value
            parts = [self._digest(part, depth + 1) for part in self._parts(value)]
            if isinstance(value, set | frozenset):
                parts += sorted(self._digest(item, depth + 1) for item in value)
            self._digests[id(value)] = _hash((type(value).__name__, parts)), value
        return self._digests[id(value)][0]

    def _installed(self, module: types.ModuleType, name: str = "") -> tuple[str, str]:
        self.packages.add(module.__name__.partition(".")[0])
        return module.__name__, name

    def _variable(self, name: str, value: object) -> str:
        if isinstance(value, types.ModuleType):
            installed = is_installed(value)
            return (
                repr(self._installed(value))
                if installed
                else self.refer(f"the module {value.__name__}", value)
            )
        if isinstance(value, type) and name == value.__name__:
            return self.refer(f"the class {name}", value)
        return self.refer(f"the {'function' if inspect.isroutine(value) else 'variable'} {name}", value)

    def _parts(self, value: Any) -> list[object]:
        """What a value is made of, but for the items of a set."""
        if type(value) in _SEQUENCES:
            return list(value)
        if type(value) in (dict, types.MappingProxyType):
            return list(value.items())
        if type(value) in (set, frozenset, *_WITHOUT_CONTENT):
            return []
        if isinstance(value, set | frozenset | enum.Enum):
            return [type(value), attributes_of(value)]
        if isinstance(value, Claim):
            return self._claim_parts(value)
        if isinstance(value, types.CodeType):
            counts = (value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount)
            names = (value.co_names, value.co_varnames, value.co_freevars)
            kinds = value.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
            return [value.co_code, value.co_consts, value.co_exceptiontable, counts, names, kinds]
        if isinstance(value, types.FunctionType):
            return self._function_parts(value)
        if isinstance(value, types.ModuleType):
            return [(name, self._variable(name, member)) for name, member in _members(value)]
        if isinstance(value, type):
            if any(
                isinstance(member, _COMPILED_METHODS) and member.__objclass__ is value
                for member in vars(value).values()
            ):
                raise _Opaque  # it is compiled, and does not say where
            return [type(value), value.__bases__, _members(value)]
        if isinstance(value, types.MethodType):
            return [value.__func__, value.__self__]
        if isinstance(value, property):
            return [value.fget, value.fset]
        if isinstance(value, functools.cached_property):
            return [value.func]
        if isinstance(value, staticmethod | classmethod | functools._lru_cache_wrapper):
            return [value.__wrapped__]
        if isinstance(value, weakref.ref):
            return [value()]
        return self._object_parts(value)

    def _claim_parts(self, claim: Claim) -> list[object]:
        functions = []
        on_graphs = {role: claim.model.get(role) for role in PREDICATES_ON_GRAPHS}
        for role, function in {**claim.functions, **on_graphs}.items():
            name = getattr(function, "__name__", "")
            if callable(function):
                functions.append(
                    (role, self.refer(f"the function {name if name.isidentifier() else role}", function))
                )
        has_problem = getattr(claim, "has_problem", True)
        return [type(claim), functions, claim.terminating, sorted(claim.knows), has_problem]

    def _function_parts(self, function: types.FunctionType) -> list[object]:
        if home := _home_of(function):
            return [self._installed(home, function.__qualname__)]
        if function.__globals__ is vars(functools) and hasattr(function, "registry"):
            return [vars(function)["registry"]]  # singledispatch, without its cache
        parts = [function.__code__, function.__defaults__, function.__kwdefaults__, vars(function)]
        # A package may have made it, as by wrapping a function of the user's.
        if maker := _installed_module(function.__globals__.get("__name__")):
            return [*parts, self._installed(maker), list(_closure(function))]
        codes = list(_with_nested(function.__code__))
        variables = list(_closure(function))
        for code in codes:
            variables += _variables_read(code, function.__globals__)
        variables += list(_settings(codes, variables))
        return [*parts, [(name, self._variable(name, value)) for name, value in variables]]

    def _object_parts(self, value: Any) -> list[object]:
        """What pickle would save. A user's class may hide attributes from pickle, so those count too."""
        if is_frozen_dataclass(value):
            return [type(value), attributes_of(value)]
        try:
            reducer = copyreg.dispatch_table.get(type(value))
            pieces = reducer(value) if reducer else value.__reduce_ex__(4)
            own = None if _home_of(type(value)) else attributes_of(value)
            if not isinstance(pieces, str):
                return [
                    type(value),
                    own,
                    [list(piece) if isinstance(piece, Iterator) else piece for piece in pieces],
                ]
            # It is known by its name, as a compiled function is.
            home = _installed_module(pickle.whichmodule(value, pieces))  # type: ignore[attr-defined]
        except Exception as error:  # such as a generator or an open file
            raise _Opaque from error
        if home:
            return [self._installed(home, pieces)]
        if not hasattr(value, "__dict__") or not vars(value):
            raise _Opaque
        return [type(value), vars(value)]


def _settings(
    codes: list[types.CodeType], variables: list[tuple[str, object]]
) -> Iterator[tuple[str, object]]:
    """What the code may look up in the environment, on the command line, or in an installed module."""
    names = sorted({name for code in codes for name in code.co_names})
    if "import_module" in names:
        raise _Opaque
    if {"environ", "environb", "getenv"} & {*names}:
        known = [
            *(constant for code in codes for constant in code.co_consts),
            *(value for _, value in variables),
        ]
        for name in known:
            if isinstance(name, str) and name in os.environ:
                yield f"{name} of the environment", os.environ[name]
    if "argv" in names:
        yield "sys.argv", sys.argv
    for _, module in variables:
        if (
            isinstance(module, types.ModuleType)
            and module.__name__ not in sys.stdlib_module_names
            and is_installed(module)
        ):
            for name in names:
                if name in vars(module) and type(vars(module)[name]) in _DATA:
                    yield f"{module.__name__}.{name}", vars(module)[name]


def fingerprint(claim: Claim, script: bytes | None = None) -> str:
    """It changes with the claim's code, the variables and packages that this uses, and the script's text."""
    walk = _Fingerprint()
    walk.refer("the claim", claim)
    walk.refer("the version of Python", sys.version_info[:2])
    if script is not None:
        walk.refer("the script's text", script)
    digests = {}
    for name, value in walk.parts:  # which grow meanwhile
        digests[name] = walk.digest_of_part(value)
    digests |= {f"the package {name}": digest for name, digest in walk.packages.digests.items()}
    return "; ".join(f"{name}={(digests[name] or '?')[:_DIGEST_LETTERS]}" for name in sorted(digests))
