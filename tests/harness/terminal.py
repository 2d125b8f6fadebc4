"""A running dal that a test talks to, through pipes or a pseudo-terminal."""

import fcntl
import os
import re
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from harness.program import Program

PATIENCE_SECONDS = 120
ESCAPES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")

# spin(99) takes years, in little memory. SPIN first shows that the statement has begun.
ENDLESS = "spin(n) := if n == 0 then 0 else spin(n - 1) + spin(n - 1)\n"
SPIN = '[if k == 1 then print("be" + "gun") else spin(99) for k in 1..2]\n'

AS_A_SHELL_DOES = """
import fcntl, os, signal, sys, termios
for number in (signal.SIGINT, signal.SIGHUP, signal.SIGTERM):
    signal.signal(number, signal.SIG_DFL)
if os.isatty(0):
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
os.execv(sys.argv[1], sys.argv[1:])
"""


def eventually(holds: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        assert time.monotonic() < deadline, f"never: {what}"
        time.sleep(0.01)


@dataclass
class Running:
    process: subprocess.Popen[bytes]
    keyboard: int
    screen: int
    raw: bytes = b""  # all that it has written, to either stream
    seen: int = 0

    def type(self, keys: str) -> None:
        os.write(self.keyboard, keys.encode())

    def read_more(self) -> bool:
        assert select.select([self.screen], [], [], PATIENCE_SECONDS)[0], f"silent: {self.raw!r}"
        more = b""
        with suppress(OSError):  # how a terminal ends
            more = os.read(self.screen, 1 << 16)
        self.raw += more
        return bool(more)

    def plain(self) -> str:
        return re.sub(r"\r*\n\r*", "\n", ESCAPES.sub("", self.raw.decode(errors="ignore")))

    def expect(self, wanted: str) -> str:
        """Waits for the text, and returns what came before it."""
        while (found := self.plain().find(wanted, self.seen)) < 0:
            assert self.read_more(), f"ended without {wanted!r}:\n{self.plain()}"
        before, self.seen = self.plain()[self.seen : found], found + len(wanted)
        return before

    def enter(self, keys: str) -> str:
        """At the prompt: what is shown between the line and the next prompt."""
        self.type(keys + "\r")
        self.expect("\n")
        return self.expect("dal> ").lstrip("\r")

    def finish(self) -> int:
        """Waits until every process has let go of the output."""
        while self.read_more():
            pass
        assert b"Sanitizer:" not in self.raw, self.plain()
        return self.process.wait(PATIENCE_SECONDS)

    def family(self) -> list[int]:
        """Its living processes, each after its parent."""
        listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
        rows = [line.split() for line in listing.splitlines()]
        found = [self.process.pid]
        for parent in found:
            found += [int(row[0]) for row in rows if int(row[1]) == parent and row[2][0] != "Z"]
        return found


@contextmanager
def start(
    dal: Program,
    *arguments: str,
    columns: int = 0,
    home: Path | None = None,
    program: str = "",
    errors: int | None = None,
    **variables: str,
) -> Iterator[Running]:
    """On a terminal if it has columns, else on pipes. Another program may stand in for dal."""
    if columns:
        keyboard, stdin = os.openpty()
        fcntl.ioctl(stdin, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
        screen, stdout = os.dup(keyboard), os.dup(stdin)
    else:
        (stdin, keyboard), (screen, stdout) = os.pipe(), os.pipe()
    usual = {"TERM": "xterm", "NO_COLOR": "", "INPUTRC": os.devnull, "COLUMNS": ""}
    with tempfile.TemporaryDirectory() as scratch:
        process = subprocess.Popen(
            [sys.executable, "-c", AS_A_SHELL_DOES, program or dal.path, *arguments],
            stdin=stdin,
            stdout=stdout,
            stderr=errors or stdout,
            cwd=home or scratch,
            env=dal.environment(home or Path(scratch)) | usual | variables,
            start_new_session=True,
        )
        os.close(stdin)
        os.close(stdout)
        try:
            yield Running(process, keyboard, screen)
        finally:
            process.kill()
            process.wait()
            os.close(keyboard)
            os.close(screen)


@contextmanager
def prompt(
    dal: Program, *arguments: str, columns: int = 200, home: Path | None = None, **variables: str
) -> Iterator[Running]:
    """Starts at the first prompt, and checks that dal leaves in good order."""
    with start(dal, *arguments, columns=columns, home=home, errors=None, **variables) as running:
        running.expect("dal> ")
        yield running
        running.type("\x04")
        assert running.finish() == 0, running.plain()
