"""The exports of functions, constants and powers."""

import sympy
from sympy import Float, Function, Rational, Symbol

from exports.numeric import context, generic_point
from exports.planting import COMMON, RARE, planted
from exports.readers import evaluated, expect_latex
from harness.program import Program

t, x, c = sympy.symbols("t x c")

DECLARATIONS = "declare derivations t, x; declare parameters a, n, c; declare ranking u, v\n"
ARBITRARY = "declare function f(s), g(p, q)\n"
OWN_NAMES = "declare parameters pi, Pi, Abs, signum, W, Rational\n"
CLASHING = "[pi, Pi, Abs, signum, W, Rational, pi(), abs(t), sign(t), LambertW(t), 2^(1/3)]\n"
CALLS = [f.replace("#", argument) for f in COMMON + RARE for argument in ("t", "1/3", "2 + t")]
POWERS = ["-2^t", "(-2)^t", "1/2^t", "3*2^t/5", "t^t^t", "(t^(n/2))^3", "1/t^(2*n)", "(-8)^(1/3)"]
WAVES = ["f(x - c*t)", "g(x*t, f(x - c*t))", "f_s(f_s(t))", "g_q(t, t)^n", "t*f_s(0)"]


def test_sympy_gives_each_function_its_value(dal: Program) -> None:
    point = generic_point({}, 0)
    numbers = {Symbol(name): Float(str(z), 80) for name, z in point.numbers.items()}
    typed = [*CALLS, *POWERS, "pi^2/t", "sqrt(-1)*t"]
    for text, exported in zip(typed, evaluated(dal, DECLARATIONS + "\n".join(typed)), strict=True):
        parts = sympy.sympify(exported).subs(numbers).evalf(70).as_real_imag()
        assert abs(context().mpc(*map(str, parts)) - point(text)) < 1e-50, (text, exported)


def test_sympy_keeps_powers_exact(dal: Program) -> None:
    half, third = Rational(1, 2), Rational(1, 3)
    exported = evaluated(dal, "2^(1/3)\n(1/2)^t\n1/2^(1/3)\nt^0.37\n(-2)^(1/3)\npi/2")
    roots = [2**-third, t ** Rational(37, 100), (-2) ** third]
    assert exported == [2**third, half**t, *roots, sympy.pi / 2]


def test_sympy_keeps_names_apart_from_its_functions(dal: Program) -> None:
    names = sympy.symbols("pi Pi Abs signum W Rational")
    own = [sympy.pi, sympy.Abs(t), sympy.sign(t), sympy.LambertW(t), sympy.cbrt(2)]
    assert evaluated(dal, OWN_NAMES + CLASHING) == [[*names, *own]]


def made_concrete(e: sympy.Expr) -> sympy.Expr:
    f, g = sympy.Lambda(x, x**4 + 3 * x), sympy.Lambda((x, t), x**3 * t**2 + t)
    return e.subs({Function("f"): f, Function("g"): g}).doit()


def test_sympy_differentiates_a_function_of_an_expression_as_dal_does(dal: Program) -> None:
    script = "".join(f"[{w}, diff({w}, t, t), diff({w}, t, x)]\n" for w in WAVES)
    rows = evaluated(dal, DECLARATIONS + ARBITRARY + script)
    assert rows[0][0] == Function("f")(x - c * t) and len(rows) == len(WAVES)
    for row in rows:
        w, by_tt, by_tx = (made_concrete(sympy.sympify(e)).subs("n", 3) for e in row)
        assert sympy.cancel(w.diff(t, t) - by_tt) == sympy.cancel(w.diff(t, x) - by_tx) == 0


def test_latex_compiles_functions(dal: Program) -> None:
    typed = [*CALLS, *POWERS, *(f"diff({w}, t, x)^2" for w in WAVES), "u_t^n*2^u_tx"]
    typed += [p.derivative for p in map(planted, range(30))]
    expect_latex(dal, DECLARATIONS + ARBITRARY + "\n".join([*typed, OWN_NAMES, CLASHING]))
