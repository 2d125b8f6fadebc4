"""Writes the fuzzer's first inputs and its dictionary: `seeds.py LIST-EXAMPLES DIRECTORY`."""

import random
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from harness import documents

ROOT = Path(__file__).resolve().parents[2]
SPELLINGS = (
    ":= != == >> .. ** // <> <= $ % ' '' ^0 ^-1 /0 [] () {} 1e-3 0.5 2^63 _xx dy/dt (t) "
    "\u2212 \u00b7 \u2260 \u2032 \u00b2 \u207b \u03b2 \u2081 \u2093 \u1e8b \ufeff \u00a0"
)


def scripts(lister: str) -> Iterator[str]:
    yield from subprocess.check_output([lister], text=True).split("\0")[1::3]
    for path in [*ROOT.glob("scripts/*.dal"), *ROOT.glob("tests/cases/*.dal")]:
        for section in path.read_text(errors="replace").split("\n## "):
            yield re.sub(r"(?m)^#.*\n", "", "#" + section + "\n")


def write_dictionary(path: Path, words: set[str]) -> None:
    lines = ('"' + "".join(f"\\x{byte:02x}" for byte in word.encode()) + '"\n' for word in words)
    path.write_text("".join(sorted(lines)))


def write_imports(directory: str) -> None:
    seeds = Path(directory, "import-seeds")
    seeds.mkdir(parents=True, exist_ok=True)
    draw = random.Random(1)
    for number in range(100):
        table = "\0" + documents.random_table(draw) if number % 2 else ""
        (seeds / str(number)).write_text(documents.random_document(draw) + table)
    words = re.findall(r'<[^<>]{1,60}>|\w+="\w*"', "".join(map(Path.read_text, seeds.iterdir())))
    write_dictionary(Path(directory, "import-dictionary"), {*words, *documents.SIGNS})


def main(lister: str, directory: str) -> None:
    seeds = Path(directory, "seeds")
    seeds.mkdir(parents=True, exist_ok=True)
    words = set(SPELLINGS.split(" "))
    for number, script in enumerate(scripts(lister)):
        (seeds / str(number)).write_text(script)
        words.update(re.findall(r"\b[a-z_]{2,24}(?:\(| = )|declare \w+ ", script))
    write_dictionary(Path(directory, "dictionary"), words)
    write_imports(directory)


if __name__ == "__main__":
    main(*sys.argv[1:])
