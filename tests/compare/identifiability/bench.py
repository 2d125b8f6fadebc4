"""Times dal's local and global verdicts on models, and their identifiable functions."""

import argparse
import json
import math
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compare.groebner.bench import print_head, print_row
from compare.groebner.measure import Outcome, Run, has_failed, in_turns
from compare.identifiability import subjects
from compare.identifiability.subjects import Subject
from compare.limits import Limits

ENOUGH_SECONDS = 0.5  # a command that has run for so long is not run again
USUAL_MODELS = Path(__file__).parents[1] / "models"


@dataclass(frozen=True)
class Command:
    name: str
    label: str
    counted: str  # the heading of its counts
    fields: tuple[str, ...]  # the lists of its result; none if that is a list itself
    bounds: tuple[float, ...]  # the summary counts the models that are done in so many seconds

    def counts(self, output: Path) -> dict[str, int]:
        result = json.loads(output.read_text().splitlines()[-1])
        return {field: len(result[field]) for field in self.fields} or {self.counted: len(result)}


LOCAL = Command(
    "local_identifiability", "local", "yes/no", ("identifiable", "nonidentifiable"), (0.1,)
)
GLOBAL = Command(
    "identifiability",
    "global",
    "globally/locally/no/undecided",
    ("globally", "locally", "nonidentifiable", "undecided"),
    (0.05, 3),
)
FUNCTIONS = Command("identifiable_functions", "functions", "generators", (), (10,))
COMMANDS = [LOCAL, GLOBAL, FUNCTIONS]
NETWORK_BOUNDS = (5,)


@dataclass(frozen=True)
class Result:
    outcome: Outcome
    counts: dict[str, int]

    def seconds(self) -> float:
        """Infinite without a whole answer."""
        if not isinstance(self.outcome, Run) or self.outcome.warned or self.counts.get("undecided"):
            return math.inf
        return self.outcome.processor

    def cells(self) -> list[str]:
        if not isinstance(self.outcome, Run):
            return [str(self.outcome), "", ""]
        counts = "/".join(map(str, self.counts.values()))
        return [f"{self.outcome.processor:.3f}", f"{self.outcome.megabytes:.0f}", counts]


Table = dict[Command, dict[str, Result]]  # by the name of the model


def measure(subject: Subject, command: Command, options: argparse.Namespace) -> Result:
    with tempfile.TemporaryDirectory() as directory:
        script = Path(directory, "model.dal")
        script.write_text(subject.script(command.name))
        line = [options.dal, "-q", "--threads", "1", "--format", "json", str(script)]
        allowed = Limits(options.seconds, options.megabytes)
        [outcome] = in_turns([line], Path(directory), allowed, enough=ENOUGH_SECONDS)
        return Result(outcome, command.counts(outcome.output) if isinstance(outcome, Run) else {})


def print_table(
    title: str, models: list[Subject], commands: list[Command], options: argparse.Namespace
) -> Table:
    chosen = [m for m in models if not options.only or any(w in m.name for w in options.only)]
    table: Table = {c: {} for c in commands if chosen and c.label not in options.skip}
    if not table:
        return table
    columns = [name for c in table for name in (f"{c.label} s", "MB", c.counted)]
    print_head(title, *columns, subject="model")
    for model in chosen:
        for command, results in table.items():
            results[model.name] = measure(model, command, options)
        print_row(model.name, *(cell for of in table.values() for cell in of[model.name].cells()))
    return table


def summary(results: dict[str, Result], bounds: tuple[float, ...]) -> list[str]:
    seconds = {name: result.seconds() for name, result in results.items()}
    done = {name: time for name, time in seconds.items() if time < math.inf}
    slowest = max(done, key=done.__getitem__, default=None)
    median = statistics.median_low(seconds.values())
    peaks = [r.outcome.megabytes for r in results.values() if isinstance(r.outcome, Run)]
    return [
        f"{len(done)} of {len(results)}",
        ", ".join(f"{sum(t <= bound for t in done.values())} in {bound:g} s" for bound in bounds),
        f"{median:.3f}" if median < math.inf else "",
        f"{done[slowest]:.3f} ({slowest})" if slowest else "",
        f"{max(peaks):.0f}" if peaks else "",
        ", ".join(name for name in results if name not in done),
    ]


def print_summaries(models: Table, networks: Table) -> None:
    columns = ["done", "of them", "median s", "slowest s", "most MB", "not done"]
    print_head("Summary", *columns, subject="command")
    for command, results in models.items():
        print_row(f"`{command.name}`", *summary(results, command.bounds))
    for command, results in networks.items():
        print_row(f"`{command.name}` of networks", *summary(results, NETWORK_BOUNDS))


def disagreements(table: Table) -> list[str]:
    """The models on which the two verdicts count different numbers as not identifiable."""
    return [
        name
        for name, whole in table.get(GLOBAL, {}).items()
        if (local := table.get(LOCAL, {}).get(name)) and local.counts and whole.counts
        if local.counts["nonidentifiable"] != whole.counts["nonidentifiable"]
    ]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--models", type=Path, default=USUAL_MODELS, metavar="FOLDER", help="of scripts")
    add("--species", type=int, default=200, help="in each network (200); 0 for no networks")
    add("--only", action="append", metavar="WORD", help="only models with one such word")
    labels = [command.label for command in COMMANDS]
    add("--skip", action="append", default=[], choices=labels, help="leave a command out")
    add("--seconds", type=float, default=60, help="the limit of a run, by the wall clock (60)")
    add("--megabytes", type=int, default=2048, help="the limit of a run's address space (2048)")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    try:
        listed = subjects.in_folder(options.models)
    except (OSError, ValueError) as fault:
        sys.exit(str(fault))
    generated = subjects.networks(options.species) if options.species > 0 else []
    models = print_table("Models", listed, COMMANDS, options)
    networks = print_table("Networks", generated, [LOCAL], options)
    if not models and not networks:
        sys.exit("nothing was chosen")
    print_summaries(models, networks)
    if different := disagreements(models):
        print(f"\nThe local and the global verdict DISAGREE on {', '.join(different)}.")
    results = [r for table in (models, networks) for of in table.values() for r in of.values()]
    return int(bool(different) or any(has_failed(result.outcome) for result in results))


if __name__ == "__main__":
    sys.exit(main())
