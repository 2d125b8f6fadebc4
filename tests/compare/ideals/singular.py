"""Writes for Singular, and calls it."""

import re
from pathlib import Path

from compare.groebner.families import Ideal
from compare.groebner.measure import Outcome, Run, once
from compare.limits import Limits, OverLimit, Unfinished

PROGRAM = "Singular"
FLAGS = ["-q", "--no-rc", "--random=1", "--ticks-per-sec=1000"]
ONE_THREAD = ["--cpus=1", "--threads=1", "--flint-threads=1"]
ERROR = re.compile(r"^ *\? (.*)", re.MULTILINE)

PROCEDURES = """\
LIB "primdec.lib";
proc ranks(resolution R) {
  intmat B = betti(R); intvec ones = 1:nrows(B); intvec totals = transpose(B) * ones;
  return(intvec(totals[2..size(totals)]));
}
proc primes_of(list components) {
  list primes; for (int i = 1; i <= size(components); i++) { primes[i] = components[i][2]; }
  return(primes);
}
"""


def script(ring: Ideal, statements: str, modulus: int = 0) -> str:
    """The statements, in the variables and parameters of `ring`, under degrevlex."""
    field = f"({', '.join(['0', *ring.parameters])})" if ring.parameters else modulus
    variables = ", ".join(ring.variables)
    return f"{PROCEDURES}ring r = {field}, ({variables}), dp; short = 0;\n{statements}\nquit;\n"


def command(path: Path) -> list[str]:
    return [PROGRAM, *FLAGS, *ONE_THREAD, str(path)]


def run(line: list[str], output: Path, allowed: Limits) -> Outcome:
    """Singular goes on after an error, and tells of it only in its output."""
    outcome = once(line, output, allowed)
    printed = output.read_text(errors="replace")
    if "no more memory" in printed:
        return OverLimit(f"over {allowed.megabytes} MB")
    if isinstance(outcome, Run) and (error := ERROR.search(printed)):
        return Unfinished(f"failed: {error[1][:200]}")
    return outcome


def listed(polynomials: list[str]) -> str:
    """Polynomials that dal has printed. Singular would read x^2/3 as x^(2/3)."""
    return re.sub(r"(\^\d+)/", r"\1 /", ", ".join(polynomials)) or "0"


def lines_after(mark: str, output: Path) -> list[str]:
    lines = output.read_text().splitlines()
    return [line.removeprefix(mark) for line in lines if line.startswith(mark)]
