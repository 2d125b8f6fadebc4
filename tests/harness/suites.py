"""The tests that need no reading of their own: C, Python, the reference and the scripts."""

import importlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness.program import ROOT, Program, Test

# Lowered, a turn of the race runs out here. How much the other threads have done by then is chance.
NOT_LOWERED = {"the_work_of_other_threads_counts_as_the_callers"}


def core(dal: Program) -> Iterator[Test]:
    def check(name: str, *settings: str) -> None:
        outcome = dal.execute(["env", *settings, dal.build / "core-tests", "--only", name])
        assert outcome.status == 0, f"exit status {outcome.status}\n{outcome.out}{outcome.err}"

    listing = dal.execute([dal.build / "core-tests", "--list"])
    listing.expect(0)
    for name in listing.out.split():
        yield Test(f"core: {name}", partial(check, name))
        if name not in NOT_LOWERED:
            yield Test(f"core: {name}, lowered", partial(check, name, "DAL_TEST_LOWERED=1"))


def functions(dal: Program, package: str) -> Iterator[Test]:
    for path in sorted(ROOT.glob(f"tests/{package}/[!_]*.py")):
        module = importlib.import_module(f"{package}.{path.stem}")
        for name, function in vars(module).items():
            if name.startswith("test_"):
                yield Test(f"{package}/{path.name}: {name}", partial(function, dal))


def reference(dal: Program) -> Iterator[Test]:
    def check(typed: str, output: str) -> None:
        assert typed, "the command has no example"
        dal.beside_scripts("dal -q", typed + "\n").expect(0, output + "\n" if output else "")

    listing = dal.execute([dal.build / "list-examples"])
    listing.expect(0)
    fields = listing.out.split("\0")[:-1]
    for name, typed, output in zip(fields[0::3], fields[1::3], fields[2::3], strict=True):
        yield Test(f"reference: {name}", partial(check, typed, output))


def scripts(dal: Program) -> Iterator[Test]:
    def check(path: Path) -> None:
        outcome = dal.run(path)
        outcome.expect(0)
        assert outcome.out, "the script prints nothing"

    for path in sorted(ROOT.glob("scripts/*.dal")):
        yield Test(f"scripts/{path.name}", partial(check, path))
