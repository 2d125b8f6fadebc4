"""The models that are timed: those of a folder of scripts, and networks."""

import re
from dataclasses import dataclass
from pathlib import Path

from compare.identifiability.networks import network

KEEP = re.compile(r"^.*\bkeep\s*=\s*(\[[^\]]*\]).*$", re.MULTILINE)


@dataclass(frozen=True)
class Subject:
    name: str
    definition: str  # statements that define `system`
    outputs: str  # a list

    def script(self, command: str) -> str:
        return f"{self.definition}\n{command}(system, {self.outputs})\n"


def read(path: Path) -> Subject:
    """What stands before the line with `keep = [...]` defines the system."""
    text = path.read_text()
    keep = KEEP.search(text)
    if not keep:
        raise ValueError(f"{path} does not name its outputs in keep = [...]")
    return Subject(path.stem, text[: keep.start()], keep[1])


def in_folder(folder: Path) -> list[Subject]:
    paths = sorted(folder.glob("*.dal"))
    if not paths:
        raise ValueError(f"{folder} holds no script")
    return [read(path) for path in paths]


def networks(size: int) -> list[Subject]:
    """The outputs share a gain, which hides the unit of the species: the rank is not full."""
    return [
        Subject(
            f"{kinetics}-{size}-{observed}",
            "declare derivations t\ndeclare parameters gain\n" + network(size, saturating),
            f"[{', '.join(f'gain*x{i}' for i in range(0, size, gap))}]",
        )
        for kinetics, saturating in (("mass-action", False), ("saturating", True))
        for observed, gap in (("one", size), ("tenth", 10))
    ]
