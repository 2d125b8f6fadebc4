"""The program under test, and what a test is."""

import difflib
import os
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Ends a run that hangs; no test is about time.
PATIENCE_SECONDS = 600

# The sanitizers' usual status, 1, would pass for an evaluation error.
SANITIZERS = {
    "ASAN_OPTIONS": "exitcode=99",
    "UBSAN_OPTIONS": "exitcode=99:halt_on_error=1:print_stacktrace=1",
    "TSAN_OPTIONS": "exitcode=99:halt_on_error=1",
}


@dataclass(frozen=True)
class Test:
    name: str
    run: Callable[[], None]  # fails by raising


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str

    def expect(self, status: int, out: str | None = None, err: str = "") -> None:
        """Checks the exit status, all of standard output and a part of standard error."""
        assert self.status == status, f"exit status {self.status}, not {status}\n{self.err}"
        assert err in self.err, f"standard error lacks {err!r}\n{self.err}"
        if out is not None:
            expect_lines(self.out.split("\n"), out.split("\n"))


def expect_lines(printed: Sequence[str], expected: Sequence[str]) -> None:
    difference = list(difflib.unified_diff(expected, printed, "expected", "printed", lineterm=""))
    assert not difference, "\n".join(line[:400] for line in difference[:60])


@dataclass(frozen=True)
class Program:
    build: Path

    @property
    def path(self) -> Path:
        return self.build / "dal"

    @property
    def test_build(self) -> Path:
        """dal with tests/hooks.c."""
        return self.build / "dal-test"

    def environment(self, home: Path) -> dict[str, str]:
        """Puts this dal on the PATH, and keeps it away from the user's own files."""
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("XDG_", "DAL_TEST_"))}
        path = f"{self.build}{os.pathsep}{os.environ['PATH']}"
        return SANITIZERS | inherited | {"HOME": str(home), "PATH": path, "LC_ALL": "C.UTF-8"}

    def execute(
        self, command: Sequence[str | Path], stdin: str | bytes = "", cwd: Path | None = None
    ) -> Outcome:
        """Runs any command, in an empty directory unless one is given."""
        with tempfile.TemporaryDirectory() as scratch:
            done = subprocess.run(
                command,
                input=stdin.encode() if isinstance(stdin, str) else stdin,
                capture_output=True,
                cwd=cwd or scratch,
                env=self.environment(Path(scratch)),
                timeout=PATIENCE_SECONDS,
                check=False,
            )
        err = done.stderr.decode(errors="replace")
        assert "Sanitizer:" not in err, err  # also from a child, whose status dal absorbs
        return Outcome(done.returncode, done.stdout.decode(errors="replace"), err)

    def beside_scripts(self, command: str, stdin: str = "") -> Outcome:
        """Runs a line of the shell in a directory that holds the project's scripts."""
        return self.execute(["sh", "-c", f"ln -s '{ROOT}/scripts' . && {command}"], stdin)

    def run(
        self, *arguments: str | Path, stdin: str | bytes = "", cwd: Path | None = None
    ) -> Outcome:
        return self.execute([self.path, *arguments], stdin, cwd)
