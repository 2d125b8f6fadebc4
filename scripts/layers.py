#!/usr/bin/env python3
"""Checks that the folders of the source form layers, and that its headers go together."""

import argparse
import graphlib
import itertools
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', flags=re.MULTILINE)

# For each folder: the other folders that it includes, and one line that does so.
Graph = dict[Path, dict[Path, str]]


def includes(top: Path) -> Graph:
    graph: Graph = {}
    for file in sorted(f for f in top.rglob("*") if f.suffix in (".c", ".h", ".def")):
        for name in INCLUDE.findall(file.read_text()):
            places = (Path(os.path.normpath(folder / name)) for folder in (file.parent, top))
            header = next(filter(Path.is_file, places), file)
            if header.parent != file.parent:
                line = f"{file} includes {name}"
                graph.setdefault(file.parent, {}).setdefault(header.parent, line)
    return graph


def cycles(top: Path) -> Iterator[str]:
    graph = includes(top)
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return
        except graphlib.CycleError as error:
            steps = list(itertools.pairwise(reversed(error.args[1])))
        yield "\n  ".join(["folders include each other:", *(graph[a][b] for a, b in steps)])
        del graph[steps[0][0]][steps[0][1]]


def clashes(top: Path, compiler: list[str]) -> Iterator[str]:
    """The two orders put each header before each other one."""
    headers = sorted(header.relative_to(top) for header in top.rglob("*.h"))
    trials = {f"{header} does not compile alone": [header] for header in headers}
    trials["the headers do not compile together"] = headers
    trials["the headers do not compile together in reverse order"] = headers[::-1]
    for complaint, chosen in trials.items():
        done = subprocess.run(
            [*compiler, f"-I{top}", "-Werror", "-fsyntax-only", "-xc", "-"],
            input="".join(f'#include "{header}"\n' for header in chosen),
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode:
            yield f"{complaint}:\n{done.stderr.rstrip()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("top", type=Path, help="the folder from which includes are named")
    parser.add_argument("compiler", nargs=argparse.REMAINDER, help="a C compiler and its flags")
    options = parser.parse_args()
    faults = [*cycles(options.top), *clashes(options.top, options.compiler or ["cc"])]
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
