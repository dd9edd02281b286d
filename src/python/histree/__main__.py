"""The command `histree`, which here also takes Python scripts."""

import os
import signal
import sys
import traceback
import types
from contextlib import redirect_stdout
from pathlib import Path

from . import _claims, _commands, _core
from ._claims import Claim
from ._fingerprint import UNSAVED, fingerprint
from ._registry import Registry


class Scripts(Registry):
    """Registers the claims of each script that a command names."""

    def __init__(self, words: list[str]) -> None:
        super().__init__()
        # A fingerprint reads whole packages, so it is taken only for work that is saved.
        self._saved = any(
            word.partition("=")[0] in ("--state", "--shard", "merge", "submit") for word in words
        )

    def load(self, path: str) -> list[str]:
        _commands.thread.in_command = False  # a script may call check() itself
        with open(path, "rb") as file:
            source = file.read()
        module = types.ModuleType(f"histree_script_{Path(path).stem}")
        module.__file__ = os.path.abspath(path)
        sys.modules[module.__name__] = module
        sys.path.insert(0, str(Path(path).resolve().parent))
        sys.argv = [path]
        _claims.made.append([])
        exec(compile(source, path, "exec"), vars(module))
        _commands.thread.in_command = True

        names: dict[Claim, str] = {}
        for variable, value in vars(module).items():
            if isinstance(value, Claim):
                names.setdefault(value, value._name or variable)
        for number, claim in enumerate(_claims.made.pop(), 1):
            if claim._module == module.__name__:
                names.setdefault(claim, claim._name or f"{claim.name}-{number}")
        codes = {claim: fingerprint(claim, source) if self._saved else UNSAVED for claim in names}
        return [self.add_claim(claim, name, codes[claim]).name for claim, name in names.items()]


def main() -> int:
    # Python's handlers would wait until the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    # What a script prints must not get into a report.
    with Scripts(sys.argv[1:]) as scripts, redirect_stdout(sys.stderr):
        code = _core.command_line([os.fsencode(word) for word in sys.argv[1:]], scripts)
    failure = _commands.take_failure()
    if failure is None:
        return code
    frames = traceback.extract_tb(failure.__traceback__)
    if users := [frame for frame in frames if Path(frame.filename).parent != Path(__file__).parent]:
        print(
            "Traceback (most recent call last):",
            "".join(traceback.format_list(users)),
            sep="\n",
            end="",
            file=sys.stderr,
        )
    return 2


if __name__ == "__main__":
    sys.exit(main())
