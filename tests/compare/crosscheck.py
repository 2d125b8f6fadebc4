"""Compares dal with the peer on seeded random systems. See docs/testing.md."""

import argparse
import contextlib
import json
import re
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from compare import limits, peer, samples
from compare.judge import SAME, Judge
from compare.limits import Limits, OverLimit, Unfinished
from compare.problem import Problem

SLOW = "only dal is over the limit"


@dataclass
class Checker:
    dal: Path
    allowed: Limits
    scratch: Path

    def outcome(self, problem: Problem) -> str:
        source, answer = self.scratch / "system.dal", self.scratch / "answer.json"
        source.write_text(str(problem))
        theirs = None
        with contextlib.suppress(Unfinished):
            theirs = peer.run(problem, peer.rosenfeld_groebner, self.allowed).cases
        # Before dal is called slow it gets longer, in case the machine was busy.
        allowed = Limits(
            self.allowed.seconds * (1 if theirs is None else 3), self.allowed.megabytes
        )
        try:
            limits.run([str(self.dal), "-q", "--format", "json", str(source)], answer, allowed)
        except OverLimit:
            return "neither finishes" if theirs is None else SLOW
        except Unfinished as failure:
            return "dal " + re.sub(r" \S*system.dal:\d+:\d+:", "", str(failure))
        patience = Limits(20 * self.allowed.seconds, self.allowed.megabytes)
        verdict = Judge(problem, self.dal).verdict(answer, theirs, patience)
        return verdict + (", without the peer" if theirs is None else "")

    def shrink(self, problem: Problem, outcome: str) -> Problem:
        for candidate in samples.smaller(problem):
            if kind_of(self.outcome(candidate)) == kind_of(outcome):
                return self.shrink(candidate, outcome)
        return problem

    def test_the_judge(self) -> None:
        """It must accept the right answer to y'^2 = 4y, and refuse each of some wrong ones."""
        problem = Problem.read(peer.EXAMPLE)
        theirs = peer.run(problem, peer.rosenfeld_groebner, self.allowed).cases
        right = ["y'^2 - 4*y", "y"]
        for equations in (right, right[:1], right[1:], ["y'' - 2", "y"], ["y - t^2", "y"]):
            answer = self.scratch / "answer.json"
            cases = [{"equations": [f], "ranking": "y"} for f in equations]
            answer.write_text(json.dumps({"cases": cases}))
            verdict = Judge(problem, self.dal).verdict(answer, theirs, Limits(60, 2048))
            if not verdict.startswith(SAME if equations == right else "dal is wrong"):
                sys.exit(f"crosscheck: the judge says {verdict!r} of {equations}")


def kind_of(outcome: str) -> str:
    return re.sub(r"case \d+", "a case", outcome)


def is_fault(outcome: str) -> bool:
    return outcome.startswith(("dal", "one of them"))


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", type=Path, default=Path("build/dal"))
    add("--first", type=int, default=0, help="the first seed (0)")
    add("--count", type=int, default=2400, help="the number of systems (2400)")
    add("--seconds", type=float, default=1, help="each program's limit for a system (1)")
    add("--no-shrink", action="store_true", help="show systems as they were drawn")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    peer.warm_up()
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        checker = Checker(options.dal, Limits(options.seconds, 2048), Path(scratch))
        checker.test_the_judge()
        for seed in range(options.first, options.first + options.count):
            problem = samples.sample(seed)
            outcome = checker.outcome(problem)
            tally[kind_of(outcome)] += 1
            if tally.total() % 200 == 0:
                print(f"{tally.total()} of {options.count}", file=sys.stderr)
            if is_fault(outcome) or "is wrong" in outcome or outcome == SLOW:
                shown = problem if options.no_shrink else checker.shrink(problem, outcome)
                print(f"# seed {seed}: {outcome}\n{shown}", flush=True)
    for outcome, count in tally.most_common():
        print(f"{count:6} {outcome}")
    return int(any(map(is_fault, tally)))


if __name__ == "__main__":
    sys.exit(main())
