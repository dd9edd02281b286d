"""Checks that includes point one way: up the table of folders in docs/internals/architecture.md."""

import re
import sys
from pathlib import Path


def layers(root: Path) -> list[Path]:
    """The folders in the first column of the table, from the lowest layer to the highest."""
    text = (root / "docs/internals/architecture.md").read_text()
    table = text.partition("## Folders")[2].partition("\n## ")[0]
    cells = re.findall(r"^\|([^|]*)\|", table, flags=re.MULTILINE)
    return [Path(folder) for cell in cells for folder in re.findall(r"`([^`]+/)`", cell)]


def breaches(root: Path) -> list[str]:
    rank = {folder: place for place, folder in enumerate(layers(root))}
    found = [
        f"the table names {folder}/, which is no folder" for folder in rank if not (root / folder).is_dir()
    ]
    for file in sorted([*root.glob("src/**/*.[ch]pp"), *root.glob("properties/**/*.[ch]pp")]):
        path = file.relative_to(root)
        if path.parent not in rank:
            found.append(f"{path}: the table has no row for its folder")
            continue
        for number, line in enumerate(file.read_text().splitlines(), start=1):
            if include := re.match(r'#include "(.+)"', line):
                header = Path(include[1] if include[1].startswith("properties/") else f"src/{include[1]}")
                if rank.get(header.parent, len(rank)) > rank[path.parent]:
                    found.append(f"{path}:{number}: {header} is not in this layer or a lower one")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(breaches(Path(sys.argv[1]))) or 0)
