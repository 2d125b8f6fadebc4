"""Reads each SBML file of a folder, checks its rates against libRoadRunner, and times verdicts.

A file NAME.xml with a table NAME.observables.tsv beside it is judged with those observables, and
any other with its first state observed."""

import argparse
import json
import math
import statistics
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from compare.groebner.bench import print_head, print_row
from compare.limits import Limits, Unfinished, Usage, isolated, run
from compare.sbml import rates

USUAL_MODELS = Path(__file__).parents[3] / "scripts"
PEER_LIMITS = Limits(300, 8192)
STEPS = ("rates", "local", "global")
AGREE, NO_PEER = "agree", "libRoadRunner gives none"


@dataclass
class Result:
    name: str
    has_table: bool
    read: Usage | None = None
    rates: str = ""
    verdicts: dict[str, Usage] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def cells(self) -> list[str]:
        times = [self.read, self.verdicts.get("local"), self.verdicts.get("global")]
        read, local, whole = (f"{usage.seconds:.3f}" if usage else "" for usage in times)
        return [read, self.rates, local, whole, "; ".join(self.remarks)]


def compare_rates(file: Path, module: Path) -> str:
    def work(send: Callable[[str], None]) -> None:
        try:
            peer = rates.Peer(file)
        except RuntimeError:
            send(NO_PEER)
            return
        found = next(rates.differences(file, module, peer), AGREE)
        # The peer takes the function that stands for rateOf in level 2 to be NaN.
        lacks_rate_of = found.endswith("not nan") and b"<notanumber" in file.read_bytes()
        send(NO_PEER if lacks_rate_of else found)

    try:
        return isolated(work, PEER_LIMITS)[0]
    except Unfinished as failure:
        return str(failure)


def measure(file: Path, options: argparse.Namespace, output: Path) -> Result:
    table = file.with_suffix(".observables.tsv")
    result = Result(file.stem, table.exists())
    files = [str(file), str(table)] if result.has_table else [str(file)]
    limits = Limits(options.seconds, options.megabytes)

    def ask(step: str, statement: str, *flags: str) -> Usage | None:
        try:
            return run([options.dal, "-q", "--threads", "1", *flags, *files, "-e", statement],
                       output, limits)  # fmt: skip
        except Unfinished as failure:
            result.remarks.append(f"{step}: {failure}".replace(f"{file.parent}/", ""))
            return None

    result.read = ask("read", "")
    if not result.read:
        return result
    if "rates" not in options.skip:
        exported = ask("export", "print(format(M, python))")
        result.rates = compare_rates(file, output) if exported else "not exported"
    arguments = "M" if result.has_table else "M, [M.states[1]]"
    for step, command in (("local", "local_identifiability"), ("global", "identifiability")):
        if step in options.skip:
            continue
        usage = ask(step, f"{command}({arguments})", "--format", "json")
        if not usage:
            break
        if undecided := json.loads(output.read_text()).get("undecided"):
            result.remarks.append(f"{step}: {len(undecided)} undecided")
        else:
            result.verdicts[step] = usage
    return result


def measure_apart(options: argparse.Namespace, file: Path) -> Result:
    with tempfile.TemporaryDirectory() as directory:
        return measure(file, options, Path(directory, "output.py"))


def summary(usages: list[Usage], total: int) -> list[str]:
    seconds = [usage.seconds for usage in usages] or [math.nan]
    return [
        f"{len(usages)} of {total}",
        f"{100 * len(usages) / total:.1f}",
        f"{statistics.median(seconds):.3f}",
        f"{max(seconds):.3f}",
        f"{max((usage.megabytes for usage in usages), default=0):.0f}",
    ]


def print_summary(title: str, results: list[Result], options: argparse.Namespace) -> None:
    print_head(title, "done", "%", "median s", "slowest s", "most MB", subject="step")
    print_row("read", *summary([r.read for r in results if r.read], len(results)))
    for step in ("local", "global"):
        if step not in options.skip:
            done = [r.verdicts[step] for r in results if step in r.verdicts]
            print_row(f"{step} verdict", *summary(done, len(results)))
    counts = Counter(r.rates if r.rates in (AGREE, NO_PEER) else "" for r in results if r.rates)
    if counts:
        print(
            f"\nInitial values and rates: {counts[AGREE]} agree, {counts['']} do not, "
            f"and libRoadRunner gives none for {counts[NO_PEER]}."
        )


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--models", type=Path, default=USUAL_MODELS, metavar="FOLDER", help="with its subfolders")
    add("--only", action="append", metavar="WORD", help="only files with one such word")
    add("--skip", action="append", default=[], choices=STEPS, help="leave a step out")
    add("--part", default="1/1", metavar="K/N", help="only every Nth file, from the Kth")
    add("--jobs", type=int, default=1, help="files at a time (1)")
    add("--seconds", type=float, default=10, help="the limit of a run, by the wall clock (10)")
    add("--megabytes", type=int, default=2048, help="the limit of a run's address space (2048)")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    first, every = map(int, options.part.split("/"))
    files = sorted(options.models.rglob("*.xml"))[first - 1 :: every]
    files = [f for f in files if not options.only or any(w in f.name for w in options.only)]
    if not files:
        sys.exit(f"{options.models} holds no such .xml file")
    results = []
    print_head("Models", "read s", "rates", "local s", "global s", "remarks", subject="model")
    with ProcessPoolExecutor(options.jobs) as pool:
        for result in pool.map(partial(measure_apart, options), files):
            results.append(result)
            print_row(result.name, *result.cells())
    for has_table, title in ((False, "With the first state observed"), (True, "With observables")):
        if chosen := [r for r in results if r.has_table == has_table]:
            print_summary(title, chosen, options)
    return int(any(r.rates not in ("", AGREE, NO_PEER) for r in results))


if __name__ == "__main__":
    sys.exit(main())
