"""Fills the manual's tables and its plot from bounds/ledger.json. With --check it fails if one is stale.

A table follows a comment. After `<!-- worst: 2..9 -->`, each row starts with the arguments of a check, and
gets its worst times. `<!-- claims -->` gets a row for each claim, other than the probes and the
planted faults.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from plot import Point, comparison

Entry = dict[str, Any]
ROOT = Path(__file__).resolve().parent.parent
LEDGER: list[Entry] = json.loads((ROOT / "bounds/ledger.json").read_text())["results"]


def histree(*words: str) -> Entry:
    command = [str(ROOT / "build/histree"), *words, "--json"]
    document: Entry = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    return document


def entries(line: str) -> list[Entry]:
    """The ledger's entries on the question. histree reads its options, in a check that has no time."""
    claim, *options = line.split()
    of_claim = [entry for entry in LEDGER if entry["claim"] == claim]
    for n in sorted({entry["n"] for entry in of_claim}):
        for asked in histree("check", claim, *options, "--n", str(n), "--time-limit", "1e-9").get(
            "results", []
        ):
            if found := [
                e for e in of_claim if (e["model"], e["formula"]) == (asked["model"], asked["formula"])
            ]:
                return found
    sys.exit(f"the ledger has nothing on: {line}")


def best_by_size(found: list[Entry]) -> dict[int, Entry]:
    """Results about the rules alone count only where the question has no others."""
    best = [entry for entry in found if not entry["coverage"].get("rules_only")] or list(found)
    best.sort(key=lambda e: (e["engine"] != "random", e["complete"], "up_to_time" not in e, e["worst"] or 0))
    return dict(sorted({entry["n"]: entry for entry in best}.items()))


def cell(entry: Entry | None) -> str:
    if entry is None:
        return ""
    if entry["worst"] is None:
        text = "never" if entry.get("settles") is False else "unbounded"
    elif not entry["complete"]:
        text = f"≥{entry['worst']}"
    else:
        text = f"{entry['worst']}{'†' if 'up_to_time' in entry else ''}"
    return f"**{text}**" if entry["verdict"] == "refuted" else text


def table(head: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *rows])


def worst_times(sizes: range, lines: list[str]) -> str:
    rows = []
    for line in lines:
        best = best_by_size(entries(line))
        rows.append([f"`{line}`", *(cell(best.get(n)) for n in sizes)])
    return table(["check", f"n = {sizes[0]}", *map(str, sizes[1:])], rows)


def sizes_text(sizes: list[int]) -> str:
    unbroken = len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1
    return f"{sizes[0]}…{sizes[-1]}" if unbroken else ", ".join(map(str, sizes))


def claim_row(claim: Entry) -> list[str]:
    best = best_by_size(entries(claim["name"])).values()
    held = [entry for entry in best if entry["verdict"] == "holds"]
    refuted = [entry["n"] for entry in best if entry["verdict"] == "refuted"]
    holds = sizes_text([entry["n"] for entry in held])
    if any("up_to_time" in entry for entry in held):
        holds += "†"
    if any(entry["coverage"].get("rules_only") for entry in held):
        holds += ", rules and not code"
    if any(entry["coverage"].get("skipped") for entry in held):
        holds += ", cases skipped"
    if rivals := [e["coverage"]["larger_rivals"] for e in held if "larger_rivals" in e["coverage"]]:
        holds += f", rivals to n+{min(rivals)}"
    bound = f"`{claim['bound']}`" if claim["bound"] else ""
    return [
        claim["section"],
        f"`{claim['name']}`",
        claim["source"],
        bound,
        holds,
        f"**{sizes_text(refuted)}**" if refuted else "",
    ]


def filled(block: re.Match[str]) -> str:
    if block["least"]:
        sizes = range(int(block["least"]), int(block["most"]) + 1)
        return block["mark"] + worst_times(sizes, re.findall(r"`(.*)`", block["rows"]))
    claims = [
        claim for claim in histree("list")["claims"] if claim["source"] not in ("probe", "planted fault")
    ]
    return block["mark"] + table(
        ["§", "claim", "whose", "bound", "holds for n", "refuted for n"], [*map(claim_row, claims)]
    )


def times_of(claim: str) -> list[Point]:
    best = best_by_size(entries(claim))
    return [Point(n, entry["worst"], entry["complete"]) for n, entry in best.items() if entry["worst"]]


def congested_plot() -> str:
    rivals = {
        "The diameter d = n - 1 is known": ("congested-counting", "congested-counting-pairs"),
        "Nothing is known": ("congested-counting-resets", "congested-counting-audited"),
    }
    return comparison({title: {claim: times_of(claim) for claim in both} for title, both in rivals.items()})


BLOCK = r"(?P<mark><!-- (claims|worst: (?P<least>\d+)\.\.(?P<most>\d+)) -->\n)(?P<rows>(\|.*\n)+)"
files = {page: re.sub(BLOCK, filled, page.read_text()) for page in sorted(ROOT.glob("docs/*.md"))}
files[ROOT / "docs/congested-times.svg"] = congested_plot()
for file, fresh in files.items():
    if file.exists() and file.read_text() == fresh:
        continue
    if "--check" in sys.argv:
        sys.exit(f"{file} is stale. Run: python3 docs/tables.py")
    file.write_text(fresh)
