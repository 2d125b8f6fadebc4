"""Times dal and the peer on the same files, and checks the answers. See docs/testing.md."""

import argparse
import contextlib
import dataclasses
import filecmp
import statistics
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from compare import limits, peer, work
from compare.judge import UNCHECKED, Judge
from compare.limits import Limits, OverLimit, Unfinished, Usage
from compare.problem import Problem

HERE = Path(__file__).parent
ROW = "| {:<36} | {:>12} | {:>6} | {:>8} | {:>12} | {:>7} | {:>7} | {:<16} |"
OLD_COLUMNS = " {:>12} | {:>7} | {:<7} |"

# The headline is over the files on which the peer finishes, and needs this long or longer.
HEADLINE_SECONDS = 0.1

# Below this much counted work, dal's time is mostly its start-up and its printing.
LEAST_WORK = 2_000_000

# A run is repeated, and the best time kept, until there are this many or they fill a second.
REPEATS = 5


@dataclass
class Result:
    name: str
    dal: Usage | Unfinished
    peer: Usage | Unfinished
    verdict: str
    work: int | None = None
    old: Usage | Unfinished | None = None  # an older dal, if one is given
    same_output: bool | None = None

    @property
    def slowdown(self) -> float | None:
        if isinstance(self.dal, Usage) and isinstance(self.old, Usage):
            return self.dal.seconds / self.old.seconds
        return None

    @property
    def ratio(self) -> float | None:
        if isinstance(self.dal, Usage) and isinstance(self.peer, Usage):
            return self.peer.seconds / self.dal.seconds
        return None

    @property
    def is_fault(self) -> bool:
        failed = isinstance(self.dal, Unfinished) and not isinstance(self.dal, OverLimit)
        return failed or ("is wrong" in self.verdict and not self.verdict.startswith("the peer"))

    def __str__(self) -> str:
        millions = "" if self.work is None else f"{self.work / 1e6:.2f}"
        ratio = "" if self.ratio is None else f"{self.ratio:.1f}"
        row = ROW.format(
            self.name, *cells(self.dal), millions, *cells(self.peer), ratio, self.verdict
        )
        if self.old is None:
            return row
        slowdown = "" if self.slowdown is None else f"{self.slowdown:.2f}"
        output = {True: "same", False: "differs", None: ""}[self.same_output]
        return row + OLD_COLUMNS.format(cells(self.old)[0], slowdown, output)


def cells(run: Usage | Unfinished) -> tuple[str, str]:
    if isinstance(run, Usage):
        return f"{run.seconds:.3f}", f"{run.megabytes:.0f}"
    return str(run).partition(":")[0], ""


def best(runs: list[Usage]) -> Usage:
    return Usage(min(run.seconds for run in runs), max(run.megabytes for run in runs))


def best_of(first: Usage, again: Callable[[], Usage]) -> Usage:
    runs = [first]
    with contextlib.suppress(OverLimit):
        while len(runs) < REPEATS and sum(run.seconds for run in runs) < 1:
            runs.append(again())
    return best(runs)


def time_in_turns(commands: dict[Path, list[str]], allowed: Limits) -> list[Usage | Unfinished]:
    """Each command writes to its path. They alternate, so that a busy moment slows them alike."""
    runs: dict[Path, list[Usage]] = {output: [] for output in commands}
    failures: dict[Path, Unfinished] = {}
    for _ in range(REPEATS):
        for output in [output for output in commands if output not in failures]:
            try:
                target = output.with_suffix(".again") if runs[output] else output
                runs[output].append(limits.run(commands[output], target, allowed))
            except Unfinished as failure:
                failures[output] = failure
        if sum(run.seconds for each in runs.values() for run in each) >= len(commands):
            break
    return [best(runs[output]) if runs[output] else failures[output] for output in commands]


def time_peer(problem: Problem, allowed: Limits) -> peer.PeerRun | Unfinished:
    """By the better of its methods."""
    finished, failures = [], []
    for method in peer.methods(problem):
        try:
            finished.append((peer.run(problem, method, allowed), method))
            enough = min(allowed.seconds, finished[-1][0].usage.seconds + 5)
            allowed = Limits(enough, allowed.megabytes)
        except Unfinished as failure:
            failures.append(failure)
    if not finished:
        return failures[0]
    run, method = min(finished, key=lambda pair: pair[0].usage.seconds)
    usage = best_of(run.usage, lambda: peer.run(problem, method, allowed, answer=False).usage)
    return peer.PeerRun(usage, next((r.cases for r, _ in finished if r.cases is not None), None))


def read_problem(path: Path) -> Problem | None:
    """None for a script that the peer and the judge cannot take."""
    text = path.read_text()
    with contextlib.suppress(ValueError):
        problem = Problem.read(text)
        _ = problem.equations, problem.inequations
        return None if "declare function" in text else problem
    return None


def measure(path: Path, options: argparse.Namespace, scratch: Path) -> Result:
    name, problem = f"{path.parent.name}/{path.stem}", read_problem(path)
    if options.any_ranking and problem and problem.keep:
        path = scratch / "any.dal"
        path.write_text(str(dataclasses.replace(problem, options=", ranking = any")))

    theirs: peer.PeerRun | Unfinished = Unfinished("not run")
    if problem and not options.no_peer:
        theirs = time_peer(problem, Limits(options.peer_seconds, options.megabytes))
    usage, cases = (
        (theirs, None) if isinstance(theirs, Unfinished) else (theirs.usage, theirs.cases)
    )

    threads = ["--threads", options.threads] if options.threads else []
    arguments = ["-q", "--format", "json", *threads, *["--no-proof"] * options.no_proof, str(path)]
    answer, old_answer = scratch / "answer.json", scratch / "old.json"
    programs = {answer: options.dal} | ({old_answer: options.old} if options.old else {})
    commands = {output: [str(program), *arguments] for output, program in programs.items()}
    ours, *old = time_in_turns(commands, Limits(options.seconds, options.megabytes))

    result = Result(name, ours, usage, "", old=old[0] if old else None)
    if isinstance(ours, Unfinished):
        result.verdict = "" if isinstance(ours, OverLimit) else str(ours)
        return result
    if isinstance(result.old, Usage):
        result.same_output = filecmp.cmp(answer, old_answer, shallow=False)
        filecmp.clear_cache()
    if options.test_build and not options.no_proof:
        result.work = work.count(options.test_build, path.read_text())
    allowed = Limits(options.check_seconds, 2 * options.megabytes)
    judge = Judge(problem, options.dal) if problem else None
    result.verdict = judge.verdict(answer, cases, allowed) if judge else UNCHECKED
    return result


def summarize_work(results: list[Result]) -> None:
    rates = [
        (1e9 * r.dal.seconds / r.work, r.name)
        for r in results
        if isinstance(r.dal, Usage) and r.work and r.work >= LEAST_WORK
    ]
    if rates:
        mean = statistics.geometric_mean(rate for rate, _ in rates)
        print(
            f"dal counts {LEAST_WORK:,} units of work or more on {len(rates)}: a unit takes "
            f"{mean:.1f} ns in the geometric mean, from {min(rates)[0]:.1f} ({min(rates)[1]}) "
            f"to {max(rates)[0]:.1f} ({max(rates)[1]})."
        )


def summarize_old(results: list[Result]) -> None:
    if ratios := [(r.slowdown, r.name) for r in results if r.slowdown is not None]:
        mean = statistics.geometric_mean(ratio for ratio, _ in ratios)
        print(
            f"dal's time over the older dal's on {len(ratios)}: geometric mean {mean:.2f}, "
            f"worst {max(ratios)[0]:.2f} ({max(ratios)[1]})."
        )
    different = [r.name for r in results if r.same_output is False]
    lost = [r.name for r in results if isinstance(r.old, Usage) and r.slowdown is None]
    print(f"The outputs differ on: {', '.join(different) or 'none'}.")
    print(f"Only the older dal finishes: {', '.join(lost) or 'none'}.")


def summarize(results: list[Result]) -> None:
    both = [
        (r.name, r.dal.seconds, r.peer.seconds)
        for r in results
        if isinstance(r.dal, Usage) and isinstance(r.peer, Usage)
    ]
    for label, threshold in (("Headline: the", HEADLINE_SECONDS), ("The", 0.5)):
        if ratios := [(theirs / ours, name) for name, ours, theirs in both if theirs >= threshold]:
            mean = statistics.geometric_mean(ratio for ratio, _ in ratios)
            print(
                f"{label} peer finishes {len(ratios)} files in {threshold} s or more; dal is "
                f"{mean:.1f} times as fast in the geometric mean, and {min(ratios)[0]:.1f} times "
                f"at worst ({min(ratios)[1]})."
            )
    quick = [row for row in both if row[2] < HEADLINE_SECONDS]
    if lags := [(1000 * (ours - theirs), name) for name, ours, theirs in quick]:
        print(
            f"It needs under {HEADLINE_SECONDS} s on {len(lags)}: dal's time less the peer's is "
            f"at most {max(lags)[0]:.0f} ms ({max(lags)[1]})."
        )
    only_dal = sum(r.ratio is None and isinstance(r.dal, Usage) for r in results)
    only_peer = sum(r.ratio is None and isinstance(r.peer, Usage) for r in results)
    print(
        f"Of {len(results)} files both finish {len(both)}, only dal {only_dal}, only the peer "
        f"{only_peer}. Unchecked: {sum(r.verdict.startswith(UNCHECKED) for r in results)}. "
        f"Faults of dal: {sum(r.is_fault for r in results)}."
    )


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="files, or folders of them")
    add("--dal", type=Path, default=Path("build/dal"))
    add("--test-build", type=Path, help="dal-test, which counts the work")
    add("--old", type=Path, help="an older dal, to time beside this one")
    add("--only", nargs="+", metavar="WORD", help="the files whose name holds one of the words")
    add("--seconds", type=float, default=60, help="dal's limit for a file (60)")
    add("--peer-seconds", type=float, default=30, help="the peer's limit for each method (30)")
    add("--check-seconds", type=float, default=300, help="the limit for checking an answer (300)")
    add("--megabytes", type=int, default=4096, help="the limit on address space (4096)")
    add("--threads", help="passed to dal")
    add("--any-ranking", action="store_true", help="give dal's eliminate `ranking = any`")
    add("--no-proof", action="store_true", help="passed to dal")
    add("--no-peer", action="store_true", help="run and check dal alone")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    paths = options.paths or [HERE / "systems", HERE / "models", HERE / "swell"]
    files = [f for path in paths for f in (sorted(path.glob("*.dal")) if path.is_dir() else [path])]
    files = [f for f in files if any(word in f.stem for word in options.only or [""])]
    if not files:
        sys.exit("bench: no file is chosen")
    if missing := [file for file in files if not file.is_file()]:
        sys.exit(f"bench: {missing[0]} is no file")

    form = ROW + (OLD_COLUMNS if options.old else "")
    titles = ["file", "dal s", "dal MB", "work/1e6", "peer s", "peer MB", "ratio", "answer"]
    print(form.format(*titles, "old s", "dal/old", "output"))
    print(form.format("---", *["---:"] * 6, "---", "---:", "---:", "---"))
    peer.warm_up()
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            results.append(measure(file, options, Path(scratch)))
            print(results[-1], flush=True)
    print()
    summarize(results)
    summarize_work(results)
    if options.old:
        summarize_old(results)
    return int(any(result.is_fault for result in results))


if __name__ == "__main__":
    sys.exit(main())
