"""The runner of CI, with stand-ins for its checks, and the check of a wheel's notices."""

import re
import runpy
import shutil
import subprocess
from pathlib import Path
from zipfile import ZipFile

import pytest

ROOT = Path(__file__).parents[2]
QUICK = ["format", "ruff", "mypy", "shellcheck", "layers", "links"]
SLOW = ["another", "last", "proofs", "tidy"]


def run_ci(*names, **scripts):
    """The exit code, the last line, the outcomes, and the checks that ran, in their order."""
    Path(".ci/checks").mkdir(parents=True)
    shutil.copy(ROOT / ".ci/run", ".ci")
    Path("ran").touch()
    for name in [*QUICK, "tests", *SLOW]:
        Path(f".ci/checks/{name}.sh").write_text(f"echo {name} >>ran\n{scripts.get(name, '')}\n")
    done = subprocess.run(["bash", ".ci/run", *names], capture_output=True, text=True, timeout=120)
    outcomes = dict(re.findall(r"(?m)^(\w+) +(passed|failed|skipped) +\d+ s", done.stdout))
    last_line = (done.stdout or done.stderr).splitlines()[-1]
    return done.returncode, last_line, outcomes, Path("ran").read_text().split()


def test_quick_checks_come_first_then_the_tests_then_all_other_scripts():
    code, last_line, _, ran = run_ci()
    assert (code, last_line) == (0, "11 passed, 0 failed, 0 skipped")
    assert ran[:7] == [*QUICK, "tests"]
    assert sorted(ran[7:]) == SLOW


@pytest.mark.parametrize(
    ("name", "counts", "started"),
    [
        ("ruff", "5 passed, 1 failed, 5 skipped", 6),
        ("tests", "6 passed, 1 failed, 4 skipped", 7),
        ("another", "10 passed, 1 failed, 0 skipped", 11),
        ("proofs", "10 passed, 1 failed, 0 skipped", 11),
    ],
)
def test_a_failure_fails_the_run_and_stops_the_later_stages(name, counts, started):
    code, last_line, outcomes, ran = run_ci(**{name: "echo 'skipped: a part'; exit 1"})
    assert (code, last_line, outcomes[name], len(ran)) == (1, counts, "failed", started)


def test_a_check_without_its_data_counts_as_skipped():
    code, last_line, outcomes, _ = run_ci(last="echo 'skipped: there is no data'")
    assert (code, last_line, outcomes["last"]) == (0, "10 passed, 0 failed, 1 skipped", "skipped")


def test_background_checks_that_are_killed_have_failed():
    code, last_line, _, _ = run_ci(proofs="kill -KILL $PPID")
    assert (code, last_line) == (1, "9 passed, 2 failed, 0 skipped")


def test_named_checks_run_alone():
    code, last_line, _, ran = run_ci("tidy", "ruff")
    assert (code, last_line, ran) == (0, "2 passed, 0 failed, 0 skipped", ["tidy", "ruff"])


def test_an_unknown_name_is_refused():
    code, last_line, _, ran = run_ci("ruff", "tdy")
    assert (code, ran) == (2, [])
    assert "no check tdy" in last_line


@pytest.mark.parametrize(
    ("licence", "files", "faults"),
    [
        ("LGPL 3", ["libs/libone-1f.so.2", "third-party/one.txt"], []),
        ("GPL 2", ["libs/libone-1f.so.2", "third-party/one.txt"], ["One is under the GPL"]),
        ("MIT", ["libs/libone-1f.so.2"], ["the notice one.txt of One is missing"]),
        ("MIT", ["third-party/one.txt"], ["NOTICES.md names libone-*, which is not in the wheel"]),
        (
            "MIT",
            ["libs/libone-1f.so.2", "third-party/one.txt", "libs/libcliquer-2e.so.1.0"],
            ["libcliquer-2e.so.1.0 is in the wheel, and has no row in NOTICES.md"],
        ),
    ],
)
def test_a_wheel_is_held_against_its_notices(licence, files, faults):
    notices = runpy.run_path(str(ROOT / ".ci/notices.py"))
    with ZipFile("a.whl", "w") as wheel:
        wheel.writestr(
            "NOTICES.md", f"| library |\n|---|\n| One | all | {licence} | `one.txt` | `libone-*` |\n"
        )
        for name in ["_core.abi3.so", *files, *(f"third-party/{text}" for text in notices["LICENCE_TEXTS"])]:
            wheel.writestr(name, "")
        assert notices["faults"](wheel) == faults
