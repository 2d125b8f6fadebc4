"""Compares dal's answers on seeded random ideals with Singular's: dimension, degree, radical,
minimal and associated primes, the tests for prime, radical and primary ideals, Betti numbers."""

import argparse
import json
import shutil
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from compare.groebner.measure import Outcome, Run, has_failed, once
from compare.ideals import checks, samples, singular
from compare.ideals.checks import Answers, Claims
from compare.ideals.samples import Sample
from compare.limits import Limits, Unfinished

MEGABYTES = 4096
SLOWEST = 5
VERDICTS = [
    "same",
    "different",
    "dal failed",
    "unconfirmed",
    "only dal",
    "only Singular",
    "neither",
]
WRONG = ("different", "dal failed")

Judgement = list[str] | Unfinished  # the claims that are false


@dataclass(frozen=True)
class Result:
    verdict: str
    remarks: list[str]
    ours: Outcome
    traits: list[str]


def ask_dal(sample: Sample, options: argparse.Namespace, folder: Path) -> tuple[Outcome, Answers]:
    questions = [name for name in checks.QUESTIONS if name not in options.skip]
    script = folder / "questions.dal"
    script.write_text(checks.for_dal(sample, questions))
    command = [options.dal, "-q", "--threads", "1", "--format", "json", str(script)]
    run = once(command, folder / "questions.out", Limits(options.seconds, MEGABYTES))
    if not isinstance(run, Run):
        return run, {}
    lines = run.output.read_text().splitlines()
    return run, dict(zip(questions, map(json.loads, lines), strict=True))


def judge(sample: Sample, preparation: str, claims: Claims, path: Path, limit: float) -> Judgement:
    path.write_text(checks.for_singular(sample, preparation, claims))
    run = singular.run(singular.command(path), path.with_suffix(".out"), Limits(limit, MEGABYTES))
    if not isinstance(run, Run):
        return run
    confirmed = singular.lines_after("claim 1 ", run.output)
    return [name for name in claims if name not in confirmed]


def verdict_of(ours: Outcome, compared: Judgement, confirmed: Judgement) -> str:
    if has_failed(ours):
        return "dal failed"
    if any(isinstance(false, list) and false for false in (compared, confirmed)):
        return "different"
    if isinstance(compared, Unfinished):
        return "only dal" if isinstance(ours, Run) else "neither"
    if not isinstance(ours, Run):
        return "only Singular"
    return "unconfirmed" if isinstance(confirmed, Unfinished) else "same"


def traits_of(sample: Sample, answers: Answers) -> list[str]:
    """They show whether the samples are varied."""
    minimal = len(answers.get("prime_decomposition", []))
    traits = {
        "homogeneous": sample.is_homogeneous,
        "with parameters": bool(sample.ring.parameters),
        "unit": answers.get("dimension") == "-1",
        "prime": answers.get("is_prime") is True,
        "not radical": answers.get("is_radical") is False,
        "with several minimal primes": minimal > 1,
        "with embedded primes": 0 < minimal < len(answers.get("primary_decomposition", [])),
    }
    return [trait for trait, holds in traits.items() if holds]


def check(sample: Sample, options: argparse.Namespace, folder: Path) -> Result:
    ours, answers = ask_dal(sample, options, folder)
    limit, claims = options.seconds, checks.comparisons(sample, answers)
    compared = judge(sample, checks.SINGULARS_ANSWERS, claims, folder / "compare.sing", limit)
    confirmed = judge(sample, "", checks.confirmations(answers), folder / "confirm.sing", limit)
    remarks = [] if isinstance(ours, Run) else [f"dal: {ours}"]
    for task, false in {"comparing": compared, "confirming": confirmed}.items():
        if false:
            remarks.append(f"{task}: {', '.join(false) if isinstance(false, list) else false}")
    return Result(verdict_of(ours, compared, confirmed), remarks, ours, traits_of(sample, answers))


def check_seed(seed: int, options: argparse.Namespace) -> Result:
    sample, kept = samples.draw(seed), options.keep / f"seed-{seed}"
    with tempfile.TemporaryDirectory() as folder:
        result = check(sample, options, Path(folder))
        if result.verdict != "same":
            shutil.copytree(folder, kept, dirs_exist_ok=True)
            remarks = "; ".join(result.remarks)
            print(f"{kept} ({sample.kind}): {result.verdict}; {remarks}", flush=True)
    return result


def print_summary(results: dict[int, Result]) -> None:
    verdicts = Counter(result.verdict for result in results.values())
    traits = Counter(trait for result in results.values() for trait in result.traits)
    times = {seed: r.ours.processor for seed, r in results.items() if isinstance(r.ours, Run)}
    slowest = sorted(times, key=times.__getitem__, reverse=True)[:SLOWEST]
    print(f"{len(results)} ideals: " + "; ".join(f"{verdicts[v]} {v}" for v in VERDICTS))
    print("Among them: " + "; ".join(f"{n} {trait}" for trait, n in traits.most_common()))
    print("Slowest for dal: " + "; ".join(f"seed {s}, {times[s]:.2f} s" for s in slowest))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--first", type=int, default=0, help="the first seed (0)")
    add("--count", type=int, default=500, help="of the ideals (500)")
    add("--seconds", type=float, default=10, help="the limit of a run (10)")
    add("--skip", action="append", default=[], choices=list(checks.QUESTIONS), help="a question")
    add("--keep", type=Path, default=Path("build/crosscheck-ideals"), help="a folder for failures")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    results = {seed: check_seed(seed, options) for seed in seeds}
    print_summary(results)
    verdicts = {result.verdict for result in results.values()}
    return int("same" not in verdicts or not verdicts.isdisjoint(WRONG))


if __name__ == "__main__":
    sys.exit(main())
