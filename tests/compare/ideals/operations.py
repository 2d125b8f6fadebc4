"""The operations that the benchmark times, and how their answers are compared."""

import json
from dataclasses import dataclass
from pathlib import Path

from compare.groebner.families import Ideal
from compare.groebner.measure import Run
from compare.ideals import singular
from compare.limits import Limits

MODULUS = 2147483647
PRINT_IDEALS = (
    'list L = {}; for (int i = 1; i <= size(L); i++) {{ print("answer " + string(L[i])); }}'
)


@dataclass(frozen=True)
class Operation:
    """Both programs print a list of ideals, or a list that holds the Betti numbers."""

    name: str
    expression: str  # for dal, in the ideal J
    call: str  # for Singular, in the ideal I; only this is timed
    report: str
    gives_ideals: bool = True

    def for_dal(self, ideal: Ideal) -> str:
        return ideal.script(f"J := ideal(F)\n{self.expression}")

    def for_singular(self, ideal: Ideal) -> str:
        timed = f'int start = timer; def A = {self.call}; print("ticks " + string(timer - start));'
        generators = ", ".join(ideal.generators)
        return singular.script(ideal, f"ideal I = {generators};\n{timed}\n{self.report}")

    def agree(self, ideal: Ideal, ours: Path, theirs: Path, allowed: Limits) -> bool | None:
        """None if the comparison does not finish."""
        first = [",".join(map(str, items)) for items in json.loads(ours.read_text())]
        second = singular.lines_after("answer ", theirs)
        if not self.gives_ideals:
            return first == second
        bases = modular_bases(ideal, first + second, ours.parent, allowed)
        return None if bases is None else sorted(bases[: len(first)]) == sorted(bases[len(first) :])


def modular_bases(ring: Ideal, ideals: list[str], folder: Path, limit: Limits) -> list[str] | None:
    """The monic reduced bases modulo a prime. Over Q, Singular can need far longer to bring its
    answer into that form than to find it."""
    lines = [f'print("basis " + string(simplify(std(ideal({f})), 1)));' for f in ideals]
    path = folder / "bases.sing"
    statements = "\n".join(["option(redSB); option(redTail);", *lines])
    path.write_text(singular.script(ring, statements, MODULUS))
    run = singular.run(singular.command(path), folder / "bases", limit)
    if not isinstance(run, Run):
        return None
    bases = singular.lines_after("basis ", run.output)
    return [",".join(sorted(basis.split(","))) for basis in bases]


def singular_seconds(output: Path) -> float:
    return int(singular.lines_after("ticks ", output)[0]) / 1000


OPERATIONS = [
    Operation(
        "prime_decomposition",
        "[equations(P) for P in prime_decomposition(J)]",
        "minAssGTZ(I)",
        PRINT_IDEALS.format("A"),
    ),
    Operation("radical", "[equations(radical(J))]", "radical(I)", PRINT_IDEALS.format("A")),
    Operation(
        "primary_decomposition",
        "[equations(q.prime) for q in primary_decomposition(J)]",
        "primdecGTZ(I)",
        PRINT_IDEALS.format("primes_of(A)"),
    ),
    Operation(
        "free_resolution",
        "[[length(rows) for rows in free_resolution(J)]]",
        "mres(I, 0)",
        'print("answer " + string(ranks(A)));',
        gives_ideals=False,
    ),
]
