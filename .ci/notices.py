"""Holds a repaired wheel's libraries against the table in its NOTICES.md: notices.py WHEEL."""

import re
import sys
from fnmatch import fnmatch
from pathlib import PurePosixPath
from zipfile import ZipFile

OURS = ["_core.*", "libhistree_no_cliquer.so"]
LICENCE_TEXTS = ["Apache-2.0.txt", "GPL-3.txt", "LGPL-3.txt"]


def faults(wheel: ZipFile) -> list[str]:
    paths = [PurePosixPath(name) for name in wheel.namelist()]
    libraries = [path.name for path in paths if ".so" in path.suffixes]
    notices = {path.name for path in paths if path.parent.name == "third-party"}
    page = wheel.read(str(next(path for path in paths if path.name == "NOTICES.md"))).decode()
    rows = [[cell.strip(" `") for cell in line.split("|")] for line in re.findall(r"(?m)^\|(.*)\|$", page)]

    found = [f"the licence text {text} is missing" for text in LICENCE_TEXTS if text not in notices]
    patterns = list(OURS)
    for name, _, licence, notice, pattern in rows[2:]:
        patterns.append(pattern)
        if re.search(r"\bA?GPL", licence):
            found.append(f"{name} is under the GPL")
        if notice not in notices:
            found.append(f"the notice {notice} of {name} is missing")
        if pattern and not any(fnmatch(library, pattern) for library in libraries):
            found.append(f"NOTICES.md names {pattern}, which is not in the wheel")
    for library in libraries:
        if not any(fnmatch(library, pattern) for pattern in patterns):
            found.append(f"{library} is in the wheel, and has no row in NOTICES.md")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(ZipFile(sys.argv[1]))) or 0)
