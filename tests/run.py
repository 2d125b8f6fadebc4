#!/usr/bin/env python3
"""Runs dal's tests, or those whose name holds one of the words. See docs/testing.md."""

import argparse
import os
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import benchmarks, cases, pages, suites
from harness.program import Program, Test


def collect(dal: Program, exports: bool) -> list[Test]:
    if exports:
        return list(suites.functions(dal, "exports"))
    return [
        *suites.core(dal),
        *benchmarks.tests(dal),
        *cases.tests(dal),
        *suites.functions(dal, "cli"),
        *suites.reference(dal),
        *suites.scripts(dal),
        *pages.tests(dal),
    ]


def complaint(test: Test) -> str | None:
    try:
        test.run()
    except AssertionError as failure:
        return str(failure) or traceback.format_exc()
    except Exception:
        return traceback.format_exc()
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--exports", action="store_true", help="run SymPy and LaTeX on exports")
    options = parser.parse_args()

    tests = collect(Program(options.build.resolve()), options.exports)
    if options.words:
        tests = [test for test in tests if any(word in test.name for word in options.words)]
    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for test, text in zip(tests, pool.map(complaint, tests), strict=True):
            if text is not None:
                failed += 1
                print(f"FAILED {test.name}\n{text.rstrip()}\n", flush=True)
    print(f"{len(tests) - failed} passed, {failed} failed")
    return 1 if failed or not tests else 0


if __name__ == "__main__":
    sys.exit(main())
