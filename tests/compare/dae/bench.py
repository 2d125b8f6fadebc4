"""Times dae_index, explicit_ode and first_integrals on large input. See docs/testing.md."""

import argparse
import sys
import tempfile
from pathlib import Path

from compare.dae.subjects import NETWORKS, SYSTEMS, Subject
from compare.limits import Limits, OverLimit, Unfinished, run


def measure(dal: str, subject: Subject, question: str, limits: Limits) -> tuple[str, str | None]:
    """The cell of the table, and what dal printed; None if it met a limit."""
    with tempfile.TemporaryDirectory() as directory:
        script, output = Path(directory, "script.dal"), Path(directory, "output")
        script.write_text(f"{subject.script}{question}\n")
        try:
            usage = run([dal, str(script)], output, limits)
        except Unfinished as failure:
            return str(failure), None if isinstance(failure, OverLimit) else ""
        return f"{usage.seconds:.2f} s {usage.megabytes:4.0f} MB", output.read_text()


def row(dal: str, name: str, subject: Subject, questions: list[str], limits: Limits) -> bool:
    """Prints it, and returns whether all is well. The first question has the subject's answer."""
    results = [measure(dal, subject, question, limits) for question in ["0", *questions]]
    is_right = results[1][1] in (None, f"{subject.answer}\n")
    cells = "".join(f"{cell:>20}" for cell, _ in results)
    print(f"{name:<20}{subject.answer:>6}{cells}{'' if is_right else '  WRONG'}", flush=True)
    return is_right and all(printed != "" for _, printed in results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dal", required=True)
    parser.add_argument("--only", default="", help="the rows whose name holds this word")
    parser.add_argument("--unknowns", type=int, default=1000, help="of each system, in first order")
    parser.add_argument("--species", type=int, nargs="+", default=[200, 1000])
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    limits = Limits(options.seconds, 2048)
    is_well = True

    print(f"{'system':<20}{'index':>6}{'reading':>20}{'dae_index':>20}{'explicit_ode':>20}")
    for name, make in SYSTEMS.items():
        if options.only in name:
            questions = ["dae_index(S)", "explicit_ode(S)"]
            is_well &= row(options.dal, name, make(options.unknowns), questions, limits)
    print(f"\n{'network':<20}{'laws':>6}{'reading':>20}{'first_integrals':>20}")
    for name, make in NETWORKS.items():
        for size in options.species if options.only in name else []:
            questions = ["length(first_integrals(M))"]
            is_well &= row(options.dal, f"{name}-{size}", make(size), questions, limits)
    return 0 if is_well else 1


if __name__ == "__main__":
    sys.exit(main())
