import tempfile
from pathlib import Path
from typing import Any

import sympy
from sympy import Eq, Function, Ne, Rational, Symbol

from harness.program import Program

t, x = sympy.symbols("t x")
y = Function("y")(t)

FUNCTIONS = "declare ranking y; declare function f(y); g := exp(y^2)*f + sin(y) + log(t)\n"
NUMBERED = """
declare parameters k_on[-1]; declare ranking c[1..10]
k_on[-1]*c[1]'^2 + c[10]''''
declare derivations t, x
c[1][t,x]^2
"""
NAMES = "I, E, lambda, β, μ₁max, k_on, x12, gamma, Symbol, diff, a_b_c, z_, é, Ω2, x_12, beta"
EVERY_KIND = f"""
declare parameters {NAMES}
declare ranking y > w_1
[{NAMES}]
[0, -3/4, 10^40, -y/2, (y' + 1)/(2*y), 1/(t*y^2), diff(y, t, 7)^2*w_1''^3*diff(w_1, t, 5)]
[y = 1, y != β, [], {{a_b: [true, false, unknown], c: {{d: y = 0}}}}]
"50% of $x_1 & {{#2}} ~ ^ \\\\ \\"β₁\\" \\\\end{{document}}"
[rosenfeld_groebner([y'^2 = 4*y]), cases(), chain([])]
declare derivations t, x
[y_txx^2, diff(w_1, x, 9, t)^2]
[y > w_1, lex(y) >> revlex(w_1), matrix([y], [[1, 1/2, 0], [1, 0, 0]])]
"""


def evaluated(dal: Program, script: str) -> list[Any]:
    outcome = dal.run("-q", "--format", "sympy", stdin=script)
    outcome.expect(0)
    return [eval(line, dict(vars(sympy))) for line in outcome.out.splitlines()]


def test_sympy_keeps_names(dal: Program) -> None:
    assert evaluated(dal, EVERY_KIND)[0] == [Symbol(name) for name in NAMES.split(", ")]


def test_sympy_reads_every_kind(dal: Program) -> None:
    _, fractions, mixed, string, cases, partial, rankings = evaluated(dal, EVERY_KIND)
    w = Function("w_1")(t)
    high = y.diff(t, 7) ** 2 * w.diff(t, 2) ** 3 * w.diff(t, 5)
    quotients = [-y / 2, (y.diff(t) + 1) / (2 * y), 1 / (t * y**2)]
    assert fractions == [0, Rational(-3, 4), 10**40, *quotients, high]
    record = {"a_b": [True, False, None], "c": {"d": Eq(y, 0)}}
    assert mixed == [Eq(y, 1), Ne(y, Symbol("β")), [], record]
    assert string == '50% of $x_1 & {#2} ~ ^ \\ "β₁" \\end{document}'
    general = [Eq(y.diff(t) ** 2 - 4 * y, 0), Ne(y.diff(t), 0)]
    assert cases == [[general, [Eq(y, 0)]], [], []]
    u, v = Function("y")(t, x), Function("w_1")(t, x)
    assert partial == [u.diff(x, t, x) ** 2, v.diff(t, x, 9) ** 2]
    assert rankings[0] == "y > w_1"


def test_sympy_differentiates_as_dal_does(dal: Program) -> None:
    script = """
        declare derivations x, t; declare constants c; declare function g(x); declare ranking u
        f := (c*g*u_x^2 - t/3)/(u + x); f; diff(f, x, t)
    """
    f, derivative = evaluated(dal, script)
    assert sympy.cancel(f.diff(x, t) - derivative) == 0


def test_sympy_reads_long_sums_and_numbers(dal: Program) -> None:
    script = "sum([k*(-y)^k for k in 1..4000])\n-7^6000/3\n"
    total, number = evaluated(dal, script)
    assert total == sympy.Add(*(k * (-y) ** k for k in range(1, 4001)))
    assert number == Rational(-(7**6000), 3)


def test_sympy_reads_numbered_names(dal: Program) -> None:
    first = Function("c[1]")(t)
    expected = Symbol("k_on[-1]") * first.diff(t) ** 2 + Function("c[10]")(t).diff(t, 4)
    assert evaluated(dal, NUMBERED)[0] == expected


def test_sympy_reads_a_model_exactly(dal: Program) -> None:
    script = """
        M := model([y' = (1 + 2)/7*y/(k + y)^2 - (1/2 - y^n), z = sum([-y/j for j in 1..200])])
        M; equations(M)
    """
    written, expanded = evaluated(dal, script)
    for equation, gap in zip(written, expanded, strict=True):
        assert not equation.atoms(sympy.Float)
        assert sympy.cancel(equation.lhs - equation.rhs - gap) == 0


def compile_latex(dal: Program, body: str) -> str:
    """The log of LaTeX, which must read the whole body."""
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "all.tex").write_text(
            "\\documentclass{article}\\usepackage{amsmath}\n"
            f"\\begin{{document}}\n{body}\\typeout{{all is read}}\\end{{document}}\n"
        )
        done = dal.execute(["pdflatex", "-halt-on-error", "all.tex"], cwd=Path(directory))
    assert done.status == 0 and "all is read" in done.out, done.out
    return done.out


def expect_latex(dal: Program, script: str) -> None:
    outcome = dal.run("-q", "--format", "latex", stdin=script)
    outcome.expect(0)
    compile_latex(dal, "".join(f"\\[ {line} \\]\n" for line in outcome.out.splitlines()))


def test_latex_compiles(dal: Program) -> None:
    expect_latex(dal, f"{EVERY_KIND}reset\n{FUNCTIONS}diff(g, t, 2) + sqrt(y)\n")


def test_sympy_applies_the_chain_rule_as_dal_does(dal: Program) -> None:
    script = FUNCTIONS + "g; diff(g, t, 2)\n"
    g, derivative = evaluated(dal, script)
    f = Function("f")(y)
    assert sympy.expand(g - (sympy.exp(y**2) * f + sympy.sin(y) + sympy.log(t))) == 0
    assert sympy.simplify(g.diff(t, 2) - derivative) == 0
