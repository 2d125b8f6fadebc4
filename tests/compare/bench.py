"""Times dal and the peer on the same files, and checks the answers. See docs/testing.md."""

import argparse
import contextlib
import dataclasses
import statistics
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from compare import limits, peer
from compare.judge import UNCHECKED, Judge
from compare.limits import Limits, OverLimit, Unfinished, Usage
from compare.problem import Problem

HERE = Path(__file__).parent
ROW = "| {:<36} | {:>12} | {:>6} | {:>12} | {:>7} | {:>7} | {:<16} |"

# A run is repeated, and the best time kept, until there are this many or they fill a second.
REPEATS = 5


@dataclass
class Result:
    name: str
    dal: Usage | Unfinished
    peer: Usage | Unfinished
    verdict: str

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
        cells = []
        for run in (self.dal, self.peer):
            if isinstance(run, Usage):
                cells += [f"{run.seconds:.3f}", f"{run.megabytes:.0f}"]
            else:
                cells += [str(run).partition(":")[0], ""]
        ratio = "" if self.ratio is None else f"{self.ratio:.1f}"
        return ROW.format(self.name, *cells, ratio, self.verdict)


def best_of(first: Usage, again: Callable[[], Usage]) -> Usage:
    runs = [first]
    with contextlib.suppress(OverLimit):
        while len(runs) < REPEATS and sum(run.seconds for run in runs) < 1:
            runs.append(again())
    return Usage(min(run.seconds for run in runs), max(run.megabytes for run in runs))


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


def measure(path: Path, options: argparse.Namespace, scratch: Path) -> Result:
    name, problem = f"{path.parent.name}/{path.stem}", Problem.read(path.read_text())
    if options.any_ranking and problem.keep:
        path = scratch / "any.dal"
        path.write_text(str(dataclasses.replace(problem, options=", ranking = any")))

    theirs: peer.PeerRun | Unfinished = Unfinished("not run")
    if not options.no_peer:
        theirs = time_peer(problem, Limits(options.peer_seconds, options.megabytes))
    usage, cases = (
        (theirs, None) if isinstance(theirs, Unfinished) else (theirs.usage, theirs.cases)
    )

    threads = ["--threads", options.threads] if options.threads else []
    command = [str(options.dal), "-q", "--format", "json", *threads, str(path)]
    answer, allowed = scratch / "answer.json", Limits(options.seconds, options.megabytes)
    try:
        first = limits.run(command, answer, allowed)
        ours = best_of(first, lambda: limits.run(command, scratch / "again.json", allowed))
    except Unfinished as failure:
        return Result(name, failure, usage, "" if isinstance(failure, OverLimit) else str(failure))
    allowed = Limits(options.check_seconds, 2 * options.megabytes)
    return Result(name, ours, usage, Judge(problem, options.dal).verdict(answer, cases, allowed))


def summarize(results: list[Result]) -> None:
    both = [
        (r.name, r.dal.seconds, r.peer.seconds)
        for r in results
        if isinstance(r.dal, Usage) and isinstance(r.peer, Usage)
    ]
    print()
    for threshold in (0.1, 0.5):
        if ratios := [(theirs / ours, name) for name, ours, theirs in both if theirs >= threshold]:
            mean = statistics.geometric_mean(ratio for ratio, _ in ratios)
            print(
                f"The peer needs {threshold} s or more on {len(ratios)}: geometric mean of the "
                f"ratio {mean:.1f}, least {min(ratios)[0]:.1f} ({min(ratios)[1]})."
            )
    if lags := [(1000 * (ours - theirs), name) for name, ours, theirs in both if theirs < 0.1]:
        print(
            f"It needs under 0.1 s on {len(lags)}: dal's time less the peer's is at most "
            f"{max(lags)[0]:.0f} ms ({max(lags)[1]})."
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
    add("--only", nargs="+", metavar="WORD", help="the files whose name holds one of the words")
    add("--seconds", type=float, default=60, help="dal's limit for a file (60)")
    add("--peer-seconds", type=float, default=30, help="the peer's limit for each method (30)")
    add("--check-seconds", type=float, default=300, help="the limit for checking an answer (300)")
    add("--megabytes", type=int, default=4096, help="the limit on address space (4096)")
    add("--threads", help="passed to dal")
    add("--any-ranking", action="store_true", help="give dal's eliminate `ranking = any`")
    add("--no-peer", action="store_true", help="run and check dal alone")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    paths = options.paths or [HERE / "systems", HERE / "models"]
    files = [f for path in paths for f in (sorted(path.glob("*.dal")) if path.is_dir() else [path])]
    files = [f for f in files if any(word in f.stem for word in options.only or [""])]
    if not files:
        sys.exit("bench: no file is chosen")
    for file in files:
        try:
            problem = Problem.read(file.read_text())
            _ = problem.equations, problem.inequations
        except (OSError, ValueError) as failure:
            sys.exit(f"bench: {file}: {failure}")

    print(ROW.format("file", "dal s", "dal MB", "peer s", "peer MB", "ratio", "answer"))
    print(ROW.format("---", *["---:"] * 5, "---"))
    peer.warm_up()
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            results.append(measure(file, options, Path(scratch)))
            print(results[-1], flush=True)
    summarize(results)
    return int(any(result.is_fault for result in results))


if __name__ == "__main__":
    sys.exit(main())
