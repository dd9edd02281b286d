"""Installed packages, which a fingerprint knows by the content of their files."""

import ast
import functools
import hashlib
import importlib.metadata
import importlib.util
import re
import sys
import sysconfig
import types
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

_OWN_FOLDER = Path(__file__).parent
_LIBRARIES = (sysconfig.get_path("stdlib") + "/", f"{_OWN_FOLDER}/")


def is_installed(module: types.ModuleType) -> bool:
    """Compiled code counts as installed wherever it lies, since only its file tells what it does."""
    file = vars(module).get("__file__")
    if module.__name__ == "__main__":
        return False
    if file is None and "__path__" not in vars(module):
        return module.__name__.partition(".")[0] in {*sys.stdlib_module_names, *sys.builtin_module_names}
    if file is not None and file.endswith((".so", ".pyd")):
        return True
    place = file or next(iter(module.__path__), "")
    return place.startswith(_LIBRARIES) or "/site-packages/" in place or "/dist-packages/" in place


def _files_of(package: str) -> dict[str, Path]:
    """By their paths within the package, which are the same on every machine. It imports nothing."""
    if package == "histree":  # the library adds its own build
        return {file.name: file for file in _OWN_FOLDER.glob("*.py")}
    try:
        spec = importlib.util.find_spec(package)
    except (ImportError, ValueError):
        return {}
    if spec is None or spec.submodule_search_locations is None:
        return {"__init__" + Path(spec.origin).suffix: Path(spec.origin)} if spec and spec.origin else {}
    return {
        str(file.relative_to(folder)): file
        for folder in reversed(list(spec.submodule_search_locations))
        for file in Path(folder).rglob("*")
        if "__pycache__" not in file.parts and file.is_file()
    }


def _digest_of(files: Mapping[str, Path]) -> str | None:
    digest = hashlib.sha256()
    try:
        for name in sorted(files):
            with files[name].open("rb") as file:
                digest.update(repr(name).encode() + hashlib.file_digest(file, "sha256").digest())
    except OSError:
        return None
    return digest.hexdigest() if files else None


def _imported_by(file: Path) -> Iterator[str]:
    with suppress(OSError, SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level == 0 and node.module:
                yield node.module.partition(".")[0]


def _project(requirement: str) -> str:
    """The name in a requirement such as "Typing_Extensions>=4", as installers compare it."""
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


class Packages:
    """The digests of the packages that were added, and of all that those depend on. None is for no digest."""

    def __init__(self) -> None:
        self.digests: dict[str, str | None] = {}

    def add(self, package: str, required: bool = True) -> None:
        if package in self.digests or package in sys.stdlib_module_names:
            return
        files = _files_of(package)
        if not files and not required:
            return
        self.digests[package] = _digest_of(files)
        for other in self._dependencies(package, files) if package != "histree" else ():
            self.add(other, required=False)

    @functools.cached_property
    def _distributions(self) -> Mapping[str, list[str]]:
        return importlib.metadata.packages_distributions()

    def _dependencies(self, package: str, files: Mapping[str, Path]) -> set[str]:
        """Those that it declares, and those that it imports at its top. If it was copied into place, and so
        declares nothing, all that it imports. Optional ones would draw in nearly everything."""
        names = [name for name in self._distributions.get(package, []) if name]
        distributions = [found for name in names for found in importlib.metadata.distributions(name=name)]
        requirements = [line for distribution in distributions for line in distribution.requires or ()]
        projects = {_project(line) for line in requirements if not re.search(r";.*\bextra\b", line)}
        found = {
            other
            for other, providers in self._distributions.items()
            if other.isidentifier() and any(name and _project(name) in projects for name in providers)
        }
        for name, file in files.items():
            if name == "__init__.py" or (name.endswith(".py") and not distributions):
                found.update(_imported_by(file))
        return found
