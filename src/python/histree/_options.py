"""The commands' options as keywords. A test holds these types against the library's table of options.

None leaves an option out.
"""

import functools
import numbers
import os
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypedDict

from . import _core

FilePath = str | os.PathLike[str]
#: A built-in name, or a predicate on a networkx graph.
GraphRule = str | Callable[[Any], object] | None


class _Directions(TypedDict, total=False):
    awareness: str | None
    ports: bool | None


class _Links(_Directions, total=False):
    directed: bool | None
    inputs: int | Literal["distinct"] | None
    tau: int | None
    diameter: int | None
    shape: GraphRule
    static: bool | None
    interval: int | None
    adversary: GraphRule
    inactive: bool | None
    delay: int | None
    delayed: int | None
    memoryless: bool | None
    fair: bool | None


class ModelOptions(_Links, total=False):
    """The model, as a claim takes it for its defaults."""

    graphs: str | None
    leaders: int | None
    rivals: int | None
    observer: str | None


class _Work(TypedDict, total=False):
    set: Mapping[str, int] | str | None
    time_limit: float | str | None
    memory_limit: float | str | None


class CheckOptions(ModelOptions, _Work, total=False):
    """Those of `histree check`."""

    disconnected: bool | None
    bound: str | int | None
    engine: str | None
    threads: int | None
    seed: int | None
    cases: int | None
    horizon: int | None
    audit: bool | None
    no_audit: bool | None
    export: FilePath | None
    shard: tuple[int, int] | list[int] | str | None
    state: FilePath | None
    out: FilePath | None
    from_: FilePath | None


class _Reading(TypedDict, total=False):
    leader: int | list[int] | tuple[int, ...] | str | None
    columns: list[str] | tuple[str, ...] | str | None
    bin: float | str | None


class RunOptions(_Links, _Work, _Reading, total=False):
    """Those of `histree run`."""

    steps: int | None
    cycle: bool | None
    explain: bool | None
    agent: int | None


class LoadOptions(_Reading, total=False):
    """Those with which `histree convert` and `histree draw` read a network."""

    directed: bool | None
    witness: int | None
    network: int | None


class DrawOptions(LoadOptions, _Directions, total=False):
    """Those of `histree draw`."""

    to: str | None
    steps: int | None
    agent: int | Literal["none"] | None
    time: int | None
    only: str | None
    bare: bool | None


class UnknownKeyword(TypeError, ValueError):
    """Python takes it for a TypeError, and the commands for bad input."""


@functools.cache
def options_of(command: str) -> dict[str, bool]:
    """The command's long options, and whether each is a flag."""
    return _core.options(command)


def option_of(keyword: str) -> str:
    return "--" + keyword.rstrip("_").replace("_", "-")


def _unknown(keyword: str, command: str) -> UnknownKeyword:
    message = f"{command} has no option {keyword}"
    if near := _core.suggestion(option_of(keyword), list(options_of(command))):
        meant = near.partition("--")[2].rstrip("?").replace("-", "_").replace("from", "from_")
        message += f"{near} In Python that is {meant}=."
    return UnknownKeyword(message)


def text_of(name: str, value: object) -> str:
    if isinstance(value, Mapping) and name == "set":
        return ",".join(f"{key}={text_of(name, number)}" for key, number in value.items())
    if isinstance(value, list | tuple) and name in ("shard", "leader", "columns"):
        return ("/" if name == "shard" else ",").join(text_of(name, item) for item in value)
    if isinstance(value, bool) or not isinstance(value, str | os.PathLike | numbers.Real):
        raise TypeError(f"{name}: expected a number or a string, found {value!r}")
    text = os.fspath(value) if isinstance(value, os.PathLike) else str(value)
    if not text or "\0" in text:
        raise ValueError(f"{name}: expected a value, found {value!r}")
    return text


def words_of(options: Mapping[str, object], command: str = "check") -> list[str]:
    """Keyword arguments as options of a command."""
    is_flag = options_of(command)
    words = []
    for name, value in options.items():
        option = option_of(name)
        if name == "audit" and value is False:
            option, value = "--no-audit", True
        # So one dict of a check's flags that are off can serve the other commands too.
        if value is None or (value is False and is_flag.get(option, options_of("check").get(option))):
            continue
        if option not in is_flag:
            raise _unknown(name, command)
        if not is_flag[option]:
            words.append(f"{option}={text_of(name, value)}")
        elif value is True:
            words.append(option)
        else:
            raise TypeError(f"{name}: expected True or False, found {value!r}")
    return words
