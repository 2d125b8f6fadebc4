"""Judges answers of dal to one benchmark file, without the peer. See docs/testing.md."""

import argparse
import random
import sys
from pathlib import Path

from compare.judge import UNCHECKED, Judge, Wrong
from compare.problem import Problem


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("source", type=Path, metavar="FILE")
    add("answers", nargs="+", type=Path, metavar="ANSWER", help="as `dal --format json` prints it")
    add("--dal", type=Path, default=Path("build/dal"))
    add("--most-cases", type=int, help="of an answer with more cases, check so many at random")
    options = parser.parse_args()

    random.seed(0)
    judge = Judge(Problem.read(options.source.read_text()), options.dal, options.most_cases)
    try:
        verdict = judge.together(options.answers)
    except Wrong as fault:
        print(fault)
        return 1
    print(verdict)
    return int(verdict == UNCHECKED)


if __name__ == "__main__":
    sys.exit(main())
