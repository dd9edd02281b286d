"""Does what pages of the manual say, in the current folder: commands.py PAGE...

It runs `sh` blocks line by line, and expects the exit code of a comment such as `# exit 1`, or else 0.
It runs `python` blocks, and saves a block whose fence also names a file.
"""

import re
import subprocess
import sys
from pathlib import Path


def expect(code: int, words: list[str], page: str) -> None:
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode != code:
        sys.exit(f"{page}: exit code {done.returncode}, not {code}:\n{words[-1]}\n{done.stdout}{done.stderr}")


for page in sys.argv[1:]:
    blocks = re.findall(r"^```(\w*) ?(\S*)\n(.*?)^```", Path(page).read_text(), re.DOTALL | re.MULTILINE)
    for language, file, text in blocks:
        if file:
            Path(file).write_text(text)
        elif language == "python":
            expect(0, [sys.executable, "-c", text], page)
        elif language == "sh":
            # .ci/run has just run the tests.
            for line in re.sub(r"^\./test\.sh.*\n", "", text, flags=re.MULTILINE).splitlines():
                code = re.search(r"# exit (\d)", line)
                expect(int(code[1]) if code else 0, ["bash", "-c", line], page)
    print(f"{Path(page).name}: {len(blocks)} blocks work")
