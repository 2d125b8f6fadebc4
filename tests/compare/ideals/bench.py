"""Times dal's decompositions and resolutions of ideals beside Singular's."""

import argparse
import statistics
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from compare.groebner.bench import figures, print_head, print_row
from compare.groebner.measure import Outcome, Run, has_failed, in_turns, once
from compare.ideals import families, singular
from compare.ideals.operations import OPERATIONS, Operation, singular_seconds
from compare.ideals.rows import ROWS
from compare.limits import Limits

LEAST_SECONDS = 0.1  # of Singular, for a row to count in the means
PEER_SECONDS = 25  # Singular's limit: a little over what the slowest rows need
ENOUGH_SECONDS = 0.5  # a program that has run for so long is not run again


@dataclass(frozen=True)
class Row:
    label: str
    ours: Outcome
    theirs: Outcome | None  # None if Singular was not asked
    same: bool | None
    limits: tuple[float, float]  # in seconds, of dal and of Singular

    def is_finished(self) -> bool:
        return isinstance(self.ours, Run) and isinstance(self.theirs, Run)

    def speed_up(self) -> float | None:
        """A side without an answer is charged the limit. An error of Singular gives no figure."""
        if self.theirs is None or has_failed(self.theirs):
            return None
        ours, theirs = (
            run.processor if isinstance(run, Run) else limit
            for run, limit in zip((self.ours, self.theirs), self.limits, strict=True)
        )
        return theirs / max(ours, 0.001) if theirs >= LEAST_SECONDS else None

    def cells(self) -> list[str]:
        ours = [f"{self.ours.processor:.3f}"] if isinstance(self.ours, Run) else [str(self.ours)]
        theirs = figures(self.theirs) if self.theirs else ["", ""]
        bound = {(True, False): "> ", (False, True): "< "}.get(
            (isinstance(self.ours, Run), isinstance(self.theirs, Run)), ""
        )
        ratio = f"{bound}{gain:.2f}" if (gain := self.speed_up()) else ""
        unknown = "unchecked" if self.is_finished() else ""
        verdict = {True: "same", False: "DIFFERENT", None: unknown}[self.same]
        return [*ours, figures(self.ours)[1], *theirs, ratio, verdict]


def timed(command: list[str], output: Path, allowed: Limits) -> Outcome:
    """The whole process of dal, but only the call in Singular."""
    if command[0] != singular.PROGRAM:
        return once(command, output, allowed)
    run = singular.run(command, output, replace(allowed, seconds=PEER_SECONDS))
    return replace(run, processor=singular_seconds(output)) if isinstance(run, Run) else run


def measure(operation: Operation, name: str, options: argparse.Namespace, directory: Path) -> Row:
    ideal = families.named(name)
    script, peer_script = directory / "ideal.dal", directory / "ideal.sing"
    script.write_text(operation.for_dal(ideal))
    peer_script.write_text(operation.for_singular(ideal))
    commands = [[options.dal, "-q", "--threads", "1", "--format", "json", str(script)]]
    if not options.dal_only:
        commands.append(singular.command(peer_script))
    allowed = Limits(options.seconds, options.megabytes)
    ours, *others = in_turns(commands, directory, allowed, timed, ENOUGH_SECONDS)
    theirs, same = others[0] if others else None, None
    if isinstance(ours, Run) and isinstance(theirs, Run):
        same = operation.agree(ideal, ours.output, theirs.output, allowed)
    return Row(f"{operation.name} of {name}", ours, theirs, same, (allowed.seconds, PEER_SECONDS))


def print_table(operation: Operation, names: list[str], options: argparse.Namespace) -> list[Row]:
    columns = ["dal s", "dal MB", "Singular s", "Singular MB", "speed-up", "answers"]
    print_head(f"`{operation.name}` beside `{operation.call}`", *columns)
    rows = []
    for name in names:
        with tempfile.TemporaryDirectory() as directory:
            rows.append(measure(operation, name, options, Path(directory)))
        print_row(name, *rows[-1].cells())
    return rows


def mean(gains: list[float]) -> str:
    return f"{statistics.geometric_mean(gains):.2f}" if gains else ""


def summary(rows: list[Row]) -> list[str]:
    gains = {row: gain for row in rows if (gain := row.speed_up())}
    worst = min(gains, key=gains.__getitem__, default=None)
    return [
        str(len(gains)),
        str(sum(not isinstance(row.ours, Run) for row in rows)),
        str(sum(not isinstance(row.theirs, Run) for row in rows)),
        mean(list(gains.values())),
        mean([gain for row, gain in gains.items() if row.is_finished()]),
        f"{gains[worst]:.2f} ({worst.label})" if worst else "",
    ]


def print_means(tables: dict[str, list[Row]]) -> None:
    title = f"Geometric means of the speed-up, where Singular needs {LEAST_SECONDS} s or more"
    columns = ["rows", "dal unfinished", "Singular unfinished", "mean", "where both finish"]
    print_head(title, *columns, "worst", subject="operation")
    for name, rows in {**tables, "all": sum(tables.values(), [])}.items():
        print_row(name, *summary(rows))


def chosen(operation: Operation, options: argparse.Namespace) -> list[str]:
    names = options.ideal or ROWS[operation.name]
    return [n for n in names if all(word in f"{operation.name} {n}" for word in options.only)]


def write_scripts(options: argparse.Namespace) -> None:
    options.write.mkdir(parents=True, exist_ok=True)
    for operation in OPERATIONS:
        for name in chosen(operation, options):
            path = options.write / f"{operation.name}-{name}.dal"
            path.write_text(operation.for_dal(families.named(name)))


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--only", action="append", default=[], metavar="WORD", help="only rows with all such words")
    add("--ideal", action="append", metavar="NAME", help="as jets-xy-9, in place of the usual ones")
    add("--dal-only", action="store_true", help="do not run Singular")
    add("--write", type=Path, metavar="FOLDER", help="write dal's scripts there, and run nothing")
    add("--seconds", type=float, default=60, help="the limit of dal's runs (60)")
    add("--megabytes", type=int, default=4096, help="the limit of a run's address space (4096)")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    if options.write:
        write_scripts(options)
        return 0
    tables = {
        operation.name: print_table(operation, names, options)
        for operation in OPERATIONS
        if (names := chosen(operation, options))
    }
    if not options.dal_only:
        print_means(tables)
    rows = [row for table in tables.values() for row in table]
    return int(not rows or any(row.same is False or has_failed(row.ours) for row in rows))


if __name__ == "__main__":
    sys.exit(main())
