"""Times whole processes that write a basis to a file."""

import resource
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from compare import limits
from compare.limits import Limits, OverLimit, Unfinished

MOST_RUNS = 5
ENOUGH_SECONDS = 3  # a program that has run for so long is not run again


@dataclass(frozen=True)
class Run:
    processor: float  # seconds
    wall: float
    megabytes: float
    output: Path
    warned: bool = False


Outcome = Run | Unfinished


def once(command: list[str], output: Path, allowed: Limits) -> Outcome:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    try:
        usage = limits.run(command, output, allowed)
    except Unfinished as failure:
        return failure
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    processor = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Run(processor, usage.seconds, usage.megabytes, output, usage.warned)


def has_failed(outcome: Outcome) -> bool:
    """Whether it ended with an error, rather than with an answer or at a limit."""
    return not isinstance(outcome, Run | OverLimit)


def best(history: list[Outcome]) -> Outcome:
    runs = [run for run in history if isinstance(run, Run)]
    if not runs or has_failed(history[-1]):
        return history[-1]
    return Run(
        min(run.processor for run in runs),
        min(run.wall for run in runs),
        min(run.megabytes for run in runs),
        runs[0].output,
        runs[0].warned,
    )


def in_turns(
    commands: list[list[str]],
    directory: Path,
    allowed: Limits,
    measure: Callable[[list[str], Path, Limits], Outcome] = once,
    enough: float = ENOUGH_SECONDS,
) -> list[Outcome]:
    """The best figures of each command. They take turns, so that all meet the same load."""
    histories: list[list[Outcome]] = [[] for _ in commands]
    for turn in range(MOST_RUNS):
        for i, (command, history) in enumerate(zip(commands, histories, strict=True)):
            spent = sum(run.wall if isinstance(run, Run) else enough for run in history)
            if spent < enough:
                output = directory / ("repeated" if turn else f"output-{i}")
                history.append(measure(command, output, allowed))
    return [best(history) for history in histories]
