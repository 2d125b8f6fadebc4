"""Compares dal's Groebner bases with Singular's on seeded random ideals. Each question goes to dal,
and to the test build with its thresholds lowered, where small input takes the modular way."""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from compare import limits
from compare.groebner import fingerprint
from compare.groebner.measure import Outcome, Run, has_failed, once
from compare.groebner.questions import KINDS, Question
from compare.limits import Limits, Unfinished

MEGABYTES = 4096
CHECK_SECONDS = 600
WRONG = ("different", "failed")


def agree(question: Question, ours: Path, theirs: Path, dal: str) -> bool:
    if question.modulus:
        # Only Singular's coefficients are brought into 0..p-1: dal must print them so.
        basis = (element for element in fingerprint.elements(theirs) if element != b"0")
        expected = fingerprint.exact(basis, question.modulus)
        return fingerprint.exact(fingerprint.elements(ours)) == expected
    first, second = ours.read_text().strip(), theirs.read_text().strip()
    check = f"sort({first}) == sort([primitive(g) for g in [{second}] if g != 0])\n"
    script = question.declarations() + check
    try:
        return limits.output_of([dal, "-q"], script, Limits(CHECK_SECONDS, MEGABYTES)) == "true\n"
    except Unfinished:
        return False


def judge(question: Question, ours: list[Outcome], theirs: Outcome, dal: str) -> str:
    """The answers of the two builds must be the same bytes, even where Singular has none."""
    runs = [run for run in ours if isinstance(run, Run)]
    if any(map(has_failed, [*ours, theirs])):
        return "failed"
    if len({run.output.read_bytes() for run in runs}) > 1:
        return "different"
    if not isinstance(theirs, Run):
        return "only dal" if runs else "neither"
    if runs and not agree(question, runs[0].output, theirs.output, dal):
        return "different"
    if not isinstance(ours[0], Run):
        return "only Singular"
    return "same" if len(runs) == len(ours) else "same, but the test build is over the limit"


def ask(question: Question, options: argparse.Namespace, directory: Path) -> tuple[str, str]:
    """The verdict, and a comment line for each program that gave no answer."""
    allowed = Limits(options.seconds, MEGABYTES)
    script, peer_script = directory / "question.dal", directory / "question.sing"
    script.write_text(question.for_dal())
    peer_script.write_text(question.for_singular())
    arguments = ["-q", "--threads", "1", str(script)]
    commands = {
        "dal": [options.dal, *arguments],
        "dal-test": ["env", "DAL_TEST_LOWERED=1", options.test_build, *arguments],
        "Singular": ["Singular", "-q", "--no-rc", str(peer_script)],
    }
    outcomes = {name: once(line, directory / name, allowed) for name, line in commands.items()}
    *ours, theirs = outcomes.values()
    remarks = [f"# {name}: {why}\n" for name, why in outcomes.items() if not isinstance(why, Run)]
    return judge(question, ours, theirs, options.dal), "".join(remarks)


def check_kind(kind: str, options: argparse.Namespace, directory: Path) -> bool:
    draw, count = KINDS[kind]
    verdicts: Counter[str] = Counter()
    for seed in range(options.first, options.first + (options.count or count)):
        question = draw(seed)
        verdict, remarks = ask(question, options, directory)
        verdicts[verdict] += 1
        if verdict not in ("same", "only dal", "neither"):
            print(f"# {kind}, seed {seed}: {verdict}\n{remarks}{question.for_dal()}", flush=True)
    print(f"{kind}: " + "; ".join(f"{n} {v}" for v, n in verdicts.most_common()), flush=True)
    return not any(verdicts[verdict] for verdict in WRONG)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--test-build", default="build/dal-test")
    add("--kind", action="append", choices=list(KINDS), help="only this kind; may be repeated")
    add("--first", type=int, default=0, help="the first seed (0)")
    add("--count", type=int, help="of the questions of each kind (from 100 to 500)")
    add("--seconds", type=float, default=3, help="the limit of a run (3)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        sound = [check_kind(kind, options, Path(directory)) for kind in options.kind or KINDS]
    return int(not all(sound))


if __name__ == "__main__":
    sys.exit(main())
