"""Records the work that dal counts on each benchmark file. See docs/testing.md."""

import argparse
import dataclasses
import re
import subprocess
from pathlib import Path

from compare.problem import Problem

HERE = Path(__file__).parent
RECORD = HERE / "work.txt"
HEADING = "# Counted work on one thread, with FLINT 2.9. `make record-work` writes this file.\n"


def scripts() -> dict[str, str]:
    """The files by name; with `ranking = any` too, where there is a ranking to choose."""
    found = {}
    for path in sorted(HERE.glob("*/*.dal")):
        name, text = f"{path.parent.name}/{path.stem}", path.read_text()
        found[name] = text
        if len((problem := Problem.read(text)).keep) > 1:
            found[f"{name}+any"] = str(dataclasses.replace(problem, options=", ranking = any"))
    return found


def command(test_build: Path, lowered: bool = False, threads: int = 1) -> list[str]:
    """Has dal-test print an answer as JSON, and its work on standard error."""
    settings = ["DAL_TEST_WORK=1", *(["DAL_TEST_LOWERED=1"] if lowered else [])]
    return ["env", *settings, str(test_build), "-q", "--format", "json", "--threads", str(threads)]


def reported(err: str) -> int:
    return int(re.findall(r"^work: (\d+)$", err, flags=re.MULTILINE)[-1])


def count(test_build: Path, script: str) -> int:
    done = subprocess.run(
        command(test_build),
        input=script,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=True,
    )
    return reported(done.stderr)


def recorded() -> dict[str, int]:
    lines = (line.split() for line in RECORD.read_text().splitlines() if not line.startswith("#"))
    return {name: int(work) for name, work in lines}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test_build", type=Path, metavar="DAL_TEST")
    test_build = parser.parse_args().test_build

    before = recorded()
    after = {name: count(test_build, script) for name, script in scripts().items()}
    RECORD.write_text(HEADING + "".join(f"{name:<44}{work:>12}\n" for name, work in after.items()))
    for name, work in after.items():
        if work != before.get(name, work):
            print(f"{name:<44}{work / before[name] - 1:>+8.1%}")


if __name__ == "__main__":
    main()
