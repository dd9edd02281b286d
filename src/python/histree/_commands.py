"""Runs the commands of the library, one at a time, with keyword arguments for their options."""

import atexit
import json
import os
import signal
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from . import _core
from ._options import FilePath as FilePath
from ._options import text_of
from ._options import words_of as words_of

Json = dict[str, Any]

_SECONDS_TO_STOP = 10
_turn = threading.RLock()
#: The thread that is inside a command.
_busy: int | None = None
_failures: list[BaseException] = []


class _Thread(threading.local):
    in_command = False


thread = _Thread()


@contextmanager
def turn() -> Iterator[None]:
    """The library's registries and streams are global, so threads take turns."""
    if thread.in_command:
        raise ValueError("an algorithm, a problem or a shape cannot itself use histree's commands")
    with _turn:
        yield


@atexit.register
def _stop_daemon() -> None:
    """A daemon thread must leave the library before that is torn down. The turn is then kept for good."""
    deadline = time.monotonic() + _SECONDS_TO_STOP
    while not _turn.acquire(timeout=0.05) and time.monotonic() < deadline:
        if (busy := _busy) is not None:
            _core.exit_thread(busy)
            _core.interrupt()


def _reset_after_fork() -> None:
    """Only the thread that forks lives on in the child, so another's turn would never end."""
    global _turn, _busy
    if _turn.acquire(blocking=False):
        _turn.release()
        return
    _turn, _busy = threading.RLock(), None
    _failures.clear()
    _core.forget_command()


os.register_at_fork(after_in_child=_reset_after_fork)


def put_aside(error: BaseException) -> str:
    """Keeps an exception while the library unwinds, and gives the message that it carries meanwhile."""
    _failures.append(error)
    return "\n".join([f"{type(error).__name__}: {error}", *getattr(error, "__notes__", [])])


def forget_failure() -> None:
    """The library has dealt with the last one."""
    del _failures[-1:]


def take_failure() -> BaseException | None:
    """The first exception that was put aside since the last call."""
    first = _failures[0] if _failures else None
    _failures.clear()
    return first


def attempt(
    command: str, words: Sequence[str], stopped: bool = False, documents: Mapping[str, str] | None = None
) -> tuple[str, bool]:
    """The command's output, and whether Ctrl-C cut it short. With `stopped`, that has happened already.

    The command reads each of the `documents` in place of the file of its name.
    """
    global _busy
    on_main_thread = threading.current_thread() is threading.main_thread()
    # Only a check has results to save from Ctrl-C, and only if the program has no plans of its own for that.
    takes_ctrl_c = (
        on_main_thread
        and command == "check"
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    with turn():
        try:
            thread.in_command, _busy = True, threading.get_ident()
            return _core.execute(command, words, documents or {}, on_main_thread, takes_ctrl_c, stopped)
        finally:
            thread.in_command, _busy = False, None
            if (failure := take_failure()) is not None:
                # Python points the context at the library's stand-in for this exception.
                context = failure.__context__
                try:
                    raise failure
                finally:
                    failure.__context__ = context


def execute(command: str, subjects: Sequence[FilePath | Json], *flags: str, **options: object) -> str:
    """The output of a command on files, or on documents in their place."""
    files = [text_of("the file", subject) for subject in subjects if isinstance(subject, str | os.PathLike)]
    operands = []
    documents = {}
    for number, subject in enumerate(subjects, 1):
        if isinstance(subject, dict):
            name = f"{subject['format'].removeprefix('histree-')} {number}"
            while name in files:
                name += "'"
            documents[name] = json.dumps(subject)
            operands.append(name)
        elif isinstance(subject, str | os.PathLike):
            operands.append(os.fspath(subject))
        else:
            raise TypeError(f"{command} cannot read a {type(subject).__name__}")
    words = [*flags, *words_of(options, command), "--", *operands]
    output, interrupted = attempt(command, words, documents=documents)
    if interrupted:
        raise KeyboardInterrupt
    return output


def draw(document: Json, path: FilePath | None, options: Mapping[str, object]) -> str | None:
    """What Network.draw() and Witness.draw() do."""
    destination = {"to": "svg"} if path is None else {"output": path}
    return execute("draw", [document], **{**destination, **options}) or None


def picture(document: Json) -> str | None:
    """For Jupyter, which falls back on text if there is too much to draw."""
    try:
        return draw(document, None, {})
    except ValueError:
        return None
