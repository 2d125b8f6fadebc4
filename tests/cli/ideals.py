"""Ideals as values: they read back, are saved and exported, and keep their basis."""

import json
import random

from compare import work
from harness.program import Program

START = "declare parameters a; declare ranking x, y\n"
SAMPLES = (
    "ideal([])",
    "ideal([x^2/a - y', 0])",
    "ideal([x - y], ranking = y >> x)",
    "eliminate(ideal([x - y^2, y^3 - a]), [y])",
    "ideal([x], variables = [x, y, y''])",
    "radical([(pi*x - sqrt(2)*y)^2])",
)
PROBE = "[generators(J), dimension(J), equations(J), normal_form(x + y, J)]"


def test_the_text_of_an_ideal_reads_back(dal: Program) -> None:
    for sample in SAMPLES:
        for later in ("", "declare ranking y, z, x; declare constants c"):
            first = dal.run(stdin=f"{START}J := {sample}\n{later}\nJ\n{PROBE}")
            first.expect(0)
            text, probed = first.out.splitlines()
            dal.run(stdin=f"{START}{later}\nJ := {text}\n{PROBE}").expect(0, probed + "\n")


def test_a_saved_ideal_keeps_its_ring_and_ranking(dal: Program) -> None:
    for sample in SAMPLES:
        for later in ("", "declare ranking z; declare derivations t, w; ideal(F) := 0"):
            script = f"""{START}J := {sample}\n{later}\n{PROBE}
                save("s"); reset; declare constants c; load("s")\n{PROBE}"""
            outcome = dal.run(stdin=script)
            outcome.expect(0)
            before, after = outcome.out.splitlines()
            assert before == after, sample


def test_an_ideal_of_guessed_unknowns_is_saved(dal: Program) -> None:
    script = 'J := ideal([y^2]); K := J + x; save("s"); reset; load("s"); J; K; dimension(J)'
    dal.run("-q", stdin=script).expect(0, "ideal([y^2], variables = [y])\nideal([y^2, x])\n0\n")


def test_an_ideal_is_exported_by_its_generators(dal: Program) -> None:
    script = "declare constants x, y; ideal([x^2, y/2]); ideal([])"
    for style, written in (
        ("maple", "[x^2, y/2]\n[]\n"),
        ("mathematica", "{x^2, y/2}\n{}\n"),
        ("sympy", "[Symbol('x')**2, Rational(1, 2)*Symbol('y')]\n[]\n"),
        (
            "latex",
            "\\left\\langle x^{2},\\ \\frac{1}{2}\\,y\\right\\rangle\n"
            "\\left\\langle 0\\right\\rangle\n",
        ),
    ):
        dal.run("--format", style, stdin=script).expect(0, written)


def test_json_has_the_ring_of_an_ideal(dal: Program) -> None:
    outcome = dal.run("--format", "json", stdin=START + "ideal([x*y' - a])")
    outcome.expect(0)
    assert json.loads(outcome.out) == {
        "generators": ["x*y' - a"],
        "variables": ["y'", "x", "y"],
        "ranking": "x > y",
    }


def test_the_basis_is_computed_once_and_only_when_needed(dal: Program) -> None:
    def work_of(coefficient: str, statements: str) -> int:
        generators = f"x^3 + y*z - {coefficient}, y^3 + x*z^2 - 2*x + 1, z^3 + x*y^2 - y*z + 3*x"
        script = f"declare ranking x, y, z; J := ideal([{generators}, x*y*z^2 - y]); {statements}"
        outcome = dal.execute(work.command(dal.test_build), script)
        outcome.expect(0)
        return work.reported(outcome.err)

    for coefficient in ("2", "pi", "sqrt(2)"):
        once = work_of(coefficient, "dimension(J)")
        assert work_of(coefficient, "J; J + x") < once / 2
        assert work_of(coefficient, "dimension(J); member(x, J); dimension(J)") < 1.5 * once


RESOLUTION_CHECKS = """declare parameters a; declare ranking x, y, z, w
times(row, rows, k) := sum([row[i]*rows[i][k] for i in 1..length(row)])
columns(R, k) := if k == 1 then [[f] for f in R[1]] else R[k]
gaps(A, B) := [1 for row in A for k in 1..length(B[1]) if not times(row, B, k) == 0]
faults(R) := sum([length(gaps(R[k], columns(R, k - 1))) for k in 2..length(R)])
"""


def test_an_algebraic_change_of_coordinates_keeps_a_resolution(dal: Program) -> None:
    """A graded complex with the right ideal, no units and the right Betti numbers is minimal."""
    draw = random.Random(3)
    script = RESOLUTION_CHECKS
    numbers = ["sqrt(2)", "2^(1/3)", "sqrt(-1)", "sqrt(a/3)", "sin(a)", "sqrt(2) + sqrt(3)"] * 4
    for number in numbers:
        monomials = ["*".join(draw.choices("xyzw", k=2)) for _ in range(8)]
        forms = ", ".join(f"{monomials[i]} - {i % 3}*{monomials[i + 4]}" for i in range(4))
        script += f"""J := ideal([{forms}]); K := subs(J, [y = y + ({number})*x, w = w + z])
            K := ideal(generators(K)); R := free_resolution(K); S := free_resolution(K + (x - 1))
            [betti_numbers(K) == betti_numbers(J), ideal(R[1]) == K, faults(R), faults(S)]\n"""
    dal.run("-q", stdin=script).expect(0, "[true, true, 0, 0]\n" * len(numbers))
