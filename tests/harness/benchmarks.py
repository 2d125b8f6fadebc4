"""The benchmark's files as tests: of their answers, of threads, and of counted work."""

import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path

from compare import work
from harness.program import ROOT, SANITIZERS, Outcome, Program, Test

# Counted work may be so many times the record, or the record so many times the work.
MOST_GROWTH, MOST_SHRINKAGE = 1.2, 1.5

# The judge needs a tenth of a second for each of the 343 cases of three-pendulums.
MOST_CASES = 20

# A large dal ends without freeing its workspace, which would pass for a leak. So AddressSanitizer
# may hold back only a little freed memory.
SMALL_QUARANTINE = f"ASAN_OPTIONS={SANITIZERS['ASAN_OPTIONS']}:quarantine_size_mb=8"


@cache
def solve(dal: Program, script: str, lowered: bool, threads: int) -> Outcome:
    command = work.command(dal.test_build, lowered, threads)
    outcome = dal.execute(["env", SMALL_QUARANTINE, *command], script)
    outcome.expect(0)
    return outcome


def judge(dal: Program, script: str, answers: Sequence[str]) -> Outcome:
    """In a process of its own, so that several tests can compute at once."""
    with tempfile.TemporaryDirectory() as directory:
        files = {str(Path(directory, str(i))): text for i, text in enumerate([script, *answers])}
        for name, text in files.items():
            Path(name).write_text(text)
        options = [f"--dal={dal.path}", f"--most-cases={MOST_CASES}"]
        command = [sys.executable, "-m", "compare.verify", *options, *files]
        return dal.execute(command, cwd=ROOT / "tests")


def check_answer(dal: Program, script: str) -> None:
    answers = [solve(dal, script, lowered, 1).out for lowered in (False, True)]
    verdict = judge(dal, script, answers)
    assert verdict.status == 0, verdict.out + verdict.err


def check_threads(dal: Program, script: str) -> None:
    for lowered in (False, True):
        same = solve(dal, script, lowered, 3).out == solve(dal, script, lowered, 1).out
        assert same, f"three threads change the answer, with {lowered=}"


def check_work(dal: Program, name: str, script: str) -> None:
    done, record = work.reported(solve(dal, script, False, 1).err), work.recorded().get(name)
    assert record, "no work is recorded: run `make record-work`"
    assert record / MOST_SHRINKAGE <= done <= record * MOST_GROWTH, (
        f"the work is {done}, {done / record:.2f} times the record; "
        "if that is meant, run `make record-work`"
    )


def tests(dal: Program) -> Iterator[Test]:
    scripts = work.scripts()
    for name, script in scripts.items():
        yield Test(f"answer: {name}", partial(check_answer, dal, script))
    for name, script in scripts.items():
        yield Test(f"threads: {name}", partial(check_threads, dal, script))
    for name, script in scripts.items():
        yield Test(f"work: {name}", partial(check_work, dal, name, script))
