"""Does what pages of the manual say, in the current folder: commands.py [--update] PAGE...

It runs `sh` blocks line by line, and expects the exit code of a comment such as `# exit 1`, or else 0.
It runs `python` blocks, and saves a block whose fence also names a file.
An `output` block must be the standard output of the block before it. --update writes that into the page.
"""

import difflib
import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^```(?P<language>\w*) ?(?P<file>\S*)\n(?P<text>.*?)^```", re.DOTALL | re.MULTILINE)
# The columns `seconds` and `explored` of a table of results say what a check cost, and not what it found.
COST = re.compile(r"(?<=  )(search|smt|random) +\d+\.\d+( .*)?$")


def output_of(words: list[str], code: int, page: Path) -> str:
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode != code:
        sys.exit(f"{page}: exit code {done.returncode}, not {code}:\n{words[-1]}\n{done.stdout}{done.stderr}")
    return done.stdout


def output_of_line(line: str, page: Path) -> str:
    code = re.search(r"# exit (\d)", line)
    return output_of(["bash", "-c", line], int(code[1]) if code else 0, page)


def perform(block: re.Match[str], page: Path) -> str | None:
    """What the block prints, or None if it is not one that runs."""
    if block["file"]:
        Path(block["file"]).write_text(block["text"])
    elif block["language"] == "python":
        return output_of([sys.executable, "-c", block["text"]], 0, page)
    elif block["language"] == "sh":
        # .ci/run has just run the tests.
        lines = [line for line in block["text"].splitlines() if not line.startswith("./test.sh")]
        return "".join(output_of_line(line, page) for line in lines)
    return None


def without_cost(output: str) -> list[str]:
    return [COST.sub(r"\1", line.rstrip()) for line in output.splitlines()]


def follow(page: Path, update: bool) -> None:
    text = page.read_text()
    blocks = list(BLOCK.finditer(text))
    stale: list[tuple[re.Match[str], str]] = []
    printed = None
    for block in blocks:
        if block["language"] == "output":
            if printed is None:
                sys.exit(f"{page}: this output follows no block that runs:\n{block['text']}")
            if without_cost(block["text"]) != without_cost(printed):
                stale.append((block, printed))
        printed = perform(block, page)

    for block, real in reversed(stale):
        if not update:
            difference = difflib.unified_diff(
                without_cost(block["text"]), without_cost(real), "shown", "real", lineterm=""
            )
            sys.exit(
                "\n".join([f"{page}: an output is stale. Run: .ci/checks/manual.sh --update", *difference])
            )
        text = text[: block.start("text")] + real + text[block.end("text") :]
        page.write_text(text)
    print(f"{page.name}: {len(blocks)} blocks work")


for argument in sys.argv[1:]:
    if argument != "--update":
        follow(Path(argument), "--update" in sys.argv)
