"""Runs a program or a function within limits of time and memory."""

import contextlib
import multiprocessing
import os
import resource
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: int


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float
    warned: bool = False


class Unfinished(Exception):
    """The work gave no answer."""


class OverLimit(Unfinished):
    pass


def run(command: list[str], output: Path, limits: Limits) -> Usage:
    """The wall-clock time and peak memory of a whole process, which writes to `output`."""
    # GNU time measures the memory: a child of this process would start from this one's peak.
    wrapper = ["sh", "-c", f'ulimit -v {limits.megabytes * 1024}; exec time -f %M "$@"', "sh"]
    with output.open("wb") as out:
        start = time.perf_counter()
        child = subprocess.Popen(
            wrapper + command, stdout=out, stderr=subprocess.PIPE, start_new_session=True
        )

    def stop() -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    timer = threading.Timer(limits.seconds, stop)
    timer.start()
    try:
        err = child.communicate()[1].decode(errors="replace")
        seconds = time.perf_counter() - start
    finally:
        timer.cancel()
        if child.returncode is None:
            stop()
    if seconds >= limits.seconds:
        raise OverLimit(f"over {limits.seconds:g} s")
    if child.returncode == 3 or (child.returncode and ("memory" in err or "allocate" in err)):
        raise OverLimit(f"over {limits.megabytes} MB" if "memory" in err else "at a limit")
    if child.returncode:
        lines = [line for line in err.splitlines() if "error:" in line] or err.splitlines()
        raise Unfinished(f"failed: {lines[0][:200] if lines else child.returncode}")
    return Usage(seconds, int(err.split()[-1]) / 1024, "warning:" in err)


def output_of(command: list[str], script: str, limits: Limits) -> str:
    with tempfile.TemporaryDirectory() as directory:
        source, output = Path(directory, "script.dal"), Path(directory, "output")
        source.write_text(script)
        run([*command, str(source)], output, limits)
        return output.read_text()


def isolated(work: Callable[[Callable[[T], None]], None], *limits: Limits) -> list[T]:
    """Runs `work` in a child, and gives the values that it sends, one within each limit in turn.

    The list is cut short at a limit; if it would be empty, Unfinished is raised."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    pid = os.fork()
    if pid == 0:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + (limits[0].megabytes << 20),) * 2)
            work(sender.send)
        except Exception as failure:
            sender.send(Unfinished(f"failed: {failure!r:.200}"))
        finally:
            os._exit(0)
    sender.close()
    values: list[T] = []
    try:
        for limit in limits:
            if not receiver.poll(limit.seconds):
                raise OverLimit(f"over {limit.seconds:g} s")
            value = receiver.recv()
            if isinstance(value, Unfinished):
                raise value
            values.append(value)
    except (Unfinished, EOFError) as failure:
        if not values:
            raise failure if isinstance(failure, Unfinished) else Unfinished("crashed") from None
    finally:
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
        receiver.close()
    return values
