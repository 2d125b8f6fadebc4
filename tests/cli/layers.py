"""The check of folders and headers in `make lint` finds what it is there to find."""

import sys
import tempfile
from pathlib import Path

from harness.program import ROOT, Outcome, Program

HEADERS = {"a/a.h": "int a(void);", "b/b.h": "int b(void);", "b/c/c.h": "int c(void);"}


def check(dal: Program, files: dict[str, str]) -> Outcome:
    with tempfile.TemporaryDirectory() as directory:
        for name, text in files.items():
            path = Path(directory, "src", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text + "\n")
        command = [sys.executable, str(ROOT / "scripts/layers.py"), "src"]
        return dal.execute(command, cwd=Path(directory))


def test_folders_may_include_one_way(dal: Program) -> None:
    chain = {"a/a.c": '#include "a/a.h"\n#include "b/b.h"', "b/b.c": '#include "b/c/c.h"'}
    check(dal, HEADERS | chain).expect(0, "")


def test_a_cycle_of_three_folders_is_named(dal: Program) -> None:
    ring = {"a/a.c": "b/b.h", "b/b.c": "b/c/c.h", "b/c/c.c": "a/a.h"}
    outcome = check(dal, HEADERS | {file: f'#include "{name}"' for file, name in ring.items()})
    for file, name in ring.items():
        outcome.expect(1, err=f"src/{file} includes {name}")


def test_a_nested_folder_counts_as_its_own(dal: Program) -> None:
    pair = {"b/b.c": '#include "c/c.h"', "b/c/c.c": '#include "../b.h"'}
    check(dal, HEADERS | pair).expect(1, err="folders include each other")


def test_a_header_must_compile_alone(dal: Program) -> None:
    files = {"a.h": "typedef int number;", "b.h": "number b(void);"}
    check(dal, files).expect(1, err="b.h does not compile alone")


def test_headers_must_compile_together_in_both_orders(dal: Program) -> None:
    for first, second, complaint in (
        ("typedef int family;", "int family(void);", "together:"),
        ("#define LIMIT 1", "#define LIMIT 2", "together:"),
        ("int size(void);", "#define size 1", "together in reverse order:"),
    ):
        check(dal, {"a.h": first, "b.h": second}).expect(1, err=complaint)
