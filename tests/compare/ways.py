"""Compares dal's ways to an answer with one another, on seeded systems. See docs/testing.md."""

import argparse
import dataclasses
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from compare import samples, work
from compare.expression import Expression
from compare.judge import Judge, Wrong, is_eliminated
from compare.limits import Limits, OverLimit, Unfinished, isolated
from compare.problem import Block, Problem

JUDGE_LIMITS = Limits(seconds=20, megabytes=2048)
LIMIT_REACHED = 3  # an exit status of dal

# With more skipped than this share of the systems, the run shows too little.
MOST_SKIPPED = 0.25


def plain(problem: Problem) -> Problem:
    """Asked to draw its splitting, dal takes no shortcut. What is to go is ranked highest."""
    blocks = (
        Block(block.kind, tuple(name for name in block.unknowns if (name in problem.keep) == kept))
        for kept in (False, True)
        for block in problem.ranking
    )
    ranking = tuple(block for block in blocks if block.unknowns)
    return dataclasses.replace(problem, ranking=ranking, keep=(), options=', tree = "tree.dot"')


def kept_part(problem: Problem, answer: str) -> str:
    cases = json.loads(answer)["cases"]
    for case in cases:
        case["equations"] = [
            f for f in case["equations"] if not is_eliminated(problem, Expression(f, problem.names))
        ]
    return json.dumps({"cases": cases})


def answers(problem: Problem, dal: Path, seconds: float, scratch: Path) -> list[Path]:
    """A file for each way that finishes."""
    ways = {
        "usual": (problem, False),
        "lowered": (problem, True),
        "plain": (plain(problem), False),
        "plain-lowered": (plain(problem), True),
    }
    if problem.keep:
        ways["any-ranking"] = (dataclasses.replace(problem, options=", ranking = any"), False)
    found = []
    for name, (posed, lowered) in ways.items():
        command = [*work.command(dal, lowered), "--timeout", str(seconds), "--memory", "2G"]
        done = subprocess.run(
            command, input=str(posed), capture_output=True, text=True, cwd=scratch, check=False
        )
        if done.returncode == LIMIT_REACHED:
            continue
        if done.returncode:
            raise Wrong(f"the way '{name}'", f"exit status {done.returncode}\n{done.stderr}")
        found.append(scratch / name)
        is_whole = posed.keep == problem.keep
        found[-1].write_text(done.stdout if is_whole else kept_part(problem, done.stdout))
    return found


def fault(problem: Problem, dal: Path, seconds: float, scratch: Path) -> str | None:
    """Raises OverLimit if there was nothing to compare, or no time to."""

    def compare(send: Callable[[str | None], None]) -> None:
        random.seed(0)
        try:
            Judge(problem, dal).together(found)
            send(None)
        except Wrong as wrong:
            send(str(wrong))

    try:
        found = answers(problem, dal, seconds, scratch)
        if len(found) < 2:
            raise OverLimit
        return isolated(compare, JUDGE_LIMITS)[0]
    except OverLimit:
        raise
    except (Wrong, Unfinished) as failure:
        return str(failure)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", type=os.path.abspath, default="build/dal-test", help="the test build")
    add("--first", type=int, default=0, help="the first seed (0)")
    add("--count", type=int, default=400, help="the number of systems (400)")
    add("--seconds", type=float, default=0.5, help="the limit for each way (0.5)")
    options = parser.parse_args()

    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(options.first, options.first + options.count):
            problem = samples.sample(seed)
            try:
                found = fault(problem, Path(options.dal), options.seconds, Path(scratch))
            except OverLimit:
                tally["skipped"] += 1
                continue
            tally["failed" if found else "passed"] += 1
            if found:
                print(f"# seed {seed}: {found}\n{problem}", flush=True)
    if tally["skipped"] > MOST_SKIPPED * options.count:
        print("Too many systems were over the limit.")
        tally["failed"] += 1
    print(", ".join(f"{tally[word]} {word}" for word in ("passed", "failed", "skipped")))
    return int(tally["failed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
