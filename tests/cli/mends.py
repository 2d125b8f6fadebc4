"""A mend that is printed runs, and gives the value that was meant."""

import re

from harness.program import Program

CIRCLE = "[2*y^2 - 1, x - y]"

# A pasted line; what its mend prints; and statements to run after the mend, if it prints nothing.
MAPLE = [
    ("D(y)(t)", "y'"),
    ("D(y)(x) = y(x)", "y' = y"),
    ("(D@@2)(y)(t)", "y''"),
    ("(D@@3)(y)", "y'''"),
    ("D(D(y))(t)", "y''"),
    ("D[2](u)(x,t)", "u_t"),
    ("diff(y(x),x$2):", "y''"),
    ("diff(y(x),x$2) + y'(x);", "y'' + y'"),
    ("Diff(u(x,t),t) = diff(u(x,t),x,x):", "u_t = u_xx"),
    ("sys := {diff(x(t),t) = -x(t),\n  y(t) = x(t)^2}:", "[x' = -x, y = x^2]", "sys"),
    ("a := 1: b := 2:", "3", "a + b"),
    ("f := x -> x^2;", "9", "f(3)"),
    ("f := (a, b) -> a - b:", "1", "f(3, 2)"),
    ("R := DifferentialRing(blocks = [[u,v],w], derivations = [x,y]):", "u > v >> w", "ranking()"),
    ("RosenfeldGroebner([diff(y(t),t) - y(t)], R);", "cases(\n  chain([y' - y])\n)"),
    ("Groebner:-Basis([x^2+y^2-1, x-y], plex(x,y));", CIRCLE),
    ("Basis([x^2+y^2-1, x-y], tdeg(x,y))", "[x - y, 2*y^2 - 1]"),
    ("eval(t^2, t=2)", "4"),
    ("eval(diff(y(t),t), y(t)=t^2)", "2*t"),
    ("eval(diff(a*x^2,x), x=2)", "4*a"),
    ("subs({x=2,y=1}, x^2+y)", "5"),
    ("subs(x=2, y=x):", "y = 2"),
    ("f := a*x^2: diff(f,x):", "2*a*x"),
    ("f := (x, n) -> x^n", "8", "f(2, 3)"),
    ("2*expand(t + 1):", "2*t + 2"),
    ("diff(signum(t)*Pi*t, t):", "pi*sign(t)"),
    ("restart:", "orderly()", "ranking()"),
]
SYMPY = [
    ("Eq(y(t).diff(t), 2*y(t))", "y' = 2*y"),
    ("eq = sp.Eq(y(x).diff(x, 2) + y(x), 0)", "y'' + y = 0", "eq"),
    ("u(x,t).diff(x).diff(t)", "u_tx"),
    ("u(x,t).diff(x).diff(x).diff(t)", "u_txx"),
    ("(x**2).expand().diff(x)", "2*x"),
    ("sin(t).diff(t)", "cos(t)"),
    ("Derivative(y(x), (x, 2))", "y''"),
    ("a, b = symbols('a b')", "[0, 0]", "[a', b']"),
    ('t, k = sp.symbols("t k", real=True)', "[1, 0]", "[t', k']"),
    ("x, y = symbols('x y', cls=Function)", "x > y", "ranking()"),
    ("y = Function('y')", "orderly(y)", "ranking()"),
    ("y = Function('y')(x)", "y'", "diff(y, x)"),
    ("(t**2).subs(t, 3)", "9"),
    ("(x**2*y).subs({x: 3, y: 2})", "18"),
    ("Rational(1,2)**2", "1/4"),
    ("sp.E**t", "exp(t)"),
    ("np.abs(x)", "abs(x)"),
    ("np.pi*t", "pi*t"),
    ("math.fabs(t) + np.arctan(1)", "abs(t) + pi/4"),
    ("np.power(t + 1, 1/3)", "(t + 1)^(1/3)"),
    ("1/np.log10(t)", "log(10)/log(t)"),
    ("2*scipy.special.erfc(t)", "-2*erf(t) + 2"),
    ("(E**2*t).diff(t)", "exp(1)^2"),
    ("(a*x**2).diff(x)", "2*a*x"),
    ("(a*x).subs(a, b).diff(x)", "b"),
    ("(x+y).subs(x, y).subs(y, 2)", "4"),
    ("groebner([x**2+y**2-1, x-y], x, y)", CIRCLE),
    ("groebner([x**2+y**2-1, x-y], x, y, order='grevlex')", "[x - y, 2*y^2 - 1]"),
]
MATHEMATICA = [
    ("y''[t] == -y[t]", "y'' = -y"),
    ("y'''[x] + x y[x]", "y''' + x*y"),
    ("D[u[x,t],{x,2}]", "u_xx"),
    ("D[u[x,t],t] == 2 D[u[x,t],x,x]", "u_t = 2*u_xx"),
    ("Derivative[1,0][u][x,t]", "u_x"),
    ("Derivative[3][y][t]", "y'''"),
    ("Sin[x]", "sin(x)"),
    ("ArcTan[x]", "atan(x)"),
    ("Abs[x]", "abs(x)"),
    ("ProductLog[x]", "LambertW(x)"),
    ("Log[2, x]", "log(x)/log(2)"),
    ("D[Pi t^n, t]", "pi*n*t^n/t"),
    ("Exp[Cos[y[t]]]", "exp(cos(y))"),
    ("{a, b}", "[a, b]"),
    ("(* it's a comment *)", "1", "1"),
    ("y'[t] (* the speed *) + 1", "y' + 1"),
    ("eqs = {x'[t] == -x[t], y'[t] == 2 x[t] y[t]};", "[x' = -x, y' = 2*x*y]", "eqs"),
    ("f[a_, b_] := a^2 + b", "11", "f(3, 2)"),
    ("t^2 /. t -> 3", "9"),
    ("x y /. {x -> 3, y -> 2}", "6"),
    ("GroebnerBasis[{x^2+y^2-1, x-y}, {x, y}]", CIRCLE),
    ("GroebnerBasis[{a x - 1, x - y}, {x, y}]", "[a*y - 1, a*x - 1]"),
    ("D[E^t + Pi, t]", "exp(t)"),
    ("D[a x^2, x]", "2*a*x"),
    ("D[k y[t], t]", "k*y'"),
    ("y'[t] == E^2 y[t]", "y' = y*exp(1)^2"),
    ("D[E t + I t, t]", "sqrt(-1) + exp(1)"),
    ("Expand[(t+1)^2]", "t^2 + 2*t + 1"),
]
MAXIMA = [
    ("'diff(y,x,2)", "y''"),
    ("%e^t", "exp(t)"),
    ("%e^-t^2*2", "2/exp(t^2)"),
    ("%e^- t", "1/exp(t)"),
    ("%e", "exp(1)"),
    ("%e**x", "exp(x)"),
    ("depends(y,x); diff(a*y,x)$", "a*y'"),
    ("diff(%pi*t, t)", "pi"),
    ("eq: 'diff(y,x) = y$", "y' = y", "eq"),
    ("a:-1$ b:2$", "1", "a + b"),
    ("depends(y,x)", "y'", "diff(y, x)"),
    ("depends([u,v],[x,t])$", "u_x + v_t", "u_x + v_t"),
    ("depends(theta,x)", "theta'", "diff(theta, x)"),
    ("subst(2, t, t^2);", "4"),
    ("ratsimp((t^2-1)/(t-1));", "t + 1"),
    ("/* comment */", "1", "1"),
]
REDUCE = [
    ("depend y,x;", "y'", "df(y, x)"),
    ("depend {u,v},x,t;", "u_x + v_t", "u_x + v_t"),
    ("{df(y,x)-y}", "[y' - y]"),
    ("% comment", "1", "1"),
    ("%%% it's (a comment", "1", "1"),
    ("f := df(y,x,2)$ % the equation", "y''", "f"),
    ("df(y,t)$ % speed", "y'"),
    ("df(y,t) % the speed", "y'"),
    ("sub(t=2, t^2);", "4"),
    ("e^(-y)$", "1/exp(y)"),
]
MODELING_TOOLKIT = [
    ("@variables t x(t)", "x'", "x'"),
    ("@variables t x(t)=1.0 w(t) z(t)", "w' + x' + z'", "(x + w + z)'"),
    ("@parameters a b", "0", "(a*b)'"),
    ("@parameters t σ=10 ρ=-28.0 β", "1", "(t + σ + ρ + β)'"),
    ("@independent_variables s", "1", "s'"),
    ("D = Differential(t)", "y''", "D(D(y))"),
    ("Dxx = Differential(x)^2", "y''", "Dxx(y)"),
    ("D(x) ~ y", "x' = y"),
    ("w ~ D(x)", "w = x'"),
    ("D(x)", "x'"),
    ("D(x*w)", "x*w' + w*x'"),
    ("D(D(x))", "x''"),
    ("eqs = [D(x) ~ 2(y-x), D(y) ~ -y]", "[x' = -2*x + 2*y, y' = -y]", "eqs"),
    ("@named sys = ODESystem([D(x) ~ x], t)", "[x' = x]", "sys"),
]
PASTED = MAPLE + SYMPY + MATHEMATICA + MAXIMA + REDUCE + MODELING_TOOLKIT


def spelling(dal: Program, before: str, line: str) -> str:
    outcome = dal.run("-q", stdin=f"{before}\n{line}")
    found = re.search(r"\n  in dal, write (.*?)(\n  \((if|an|all) [^\n]*)?\n$", outcome.err, re.S)
    assert outcome.status in (1, 2) and found, f"{line}\n{outcome.err}"
    return found[1]


def test_a_pasted_line_is_shown_in_dal(dal: Program) -> None:
    for line, value, *after in PASTED:
        mended = "\n".join([spelling(dal, "", line), *after])
        outcome = dal.run("-q", stdin=mended)
        assert (outcome.status, outcome.out) == (0, value + "\n"), f"{line}\n{mended}\n{outcome}"


def test_the_spelling_declares_what_a_ranking_leaves_out(dal: Program) -> None:
    for line, *_ in PASTED:
        outcome = dal.run("-e", "declare ranking y", "-e", spelling(dal, "declare ranking y", line))
        assert outcome.status == 0, f"{line}\n{outcome.err}"


def test_the_spelling_fits_the_workspace(dal: Program) -> None:
    for before, line, value in (
        ("declare derivations x, y", "D[u[x,y],y]", "u_y"),
        ("f := y'", "'diff(u,x) + f", "u_x + y_t"),
        ("declare ranking y", "e^(-k*y)*D(z)", "z'/exp(k*y)"),
        ("declare parameters x", "y(x).diff(x)", "y'"),
        ("D(f) := 2*f", "D(x) ~ y", "2*x = y"),
        ("n := 2", "t^{n + 1} + t^{2}", "t^3 + t^2"),
        ("declare ranking y", "D(x*w)", "x*w' + w*x'"),
        ("", "y^{(4)}", "y''''"),
        ("", "y^{1/3}", "y^(1/3)"),
        ("", "y^{0.3}", "y^(3/10)"),
        ("", "y^{a+b}", "y^a*y^b"),
        ("declare ranking y", "signum(y)", "sign(y)"),
        ("declare ranking y", "lambertw(y)", "LambertW(y)"),
        ("f := t^2", "eval(f, t=3)", "9"),
        ("", "b + a*x + diff(y(x), x)", "y' + a*x + b"),
        ("", "{diff(u(x,t),t) = u_xx}", "[u_t = u_xx]"),
        ("", "{dy/dt = y(t)}", "[y' = y]"),
        ("D := 1", "D(y)(t)", "y'"),
        ("F := [x^2 + y^2 - 1, x - y]", "groebner(F, [y, x])", "[2*x^2 - 1, -x + y]"),
    ):
        dal.run("-e", before, "-e", spelling(dal, before, line)).expect(0, value + "\n")


def test_some_lines_are_not_needed(dal: Program) -> None:
    for line in (
        "with(DifferentialAlgebra):",
        "from sympy import *",
        "import sympy as sp",
        "t = Symbol('t')",
        "ClearAll[x, y]",
        "load(grobner)$",
        "load_package crack;",
        "using ModelingToolkit, Plots",
        "@variables t",
    ):
        assert dal.run(stdin=line).err.endswith("leave it out\n"), line


def test_no_spelling_is_shown_that_would_fail_or_mislead(dal: Program) -> None:
    for line in (
        "odetest(sol, y(t)):",
        "Abs[x] + Foo[x, {1}]",
        "{a: 1, b}",
        "u_{xx}",
        "S'[t] == -S[t] I[t]",
        "7 % 2",
        "x % y",
        "7 %% 2",
        "ArcTan[x, y]",
        "{dy/dx = y(x)}",
        "Floor[t] + y'[t]",
        "y(x).diff(t)",
        "'diff(x*y, t)",
        "eval(y(t), point)",
        "GroebnerBasis[{x^2 + y, x y - 1}, {y}, {x}]",
        "GroebnerBasis[{x^2 + y, x y - 1}, {x, y}, Modulus -> 7]",
        "groebner([x**2 + y], x, y, modulus=7)",
        "% + 1 2",
        "load(model)",
        "diff(y(t), t) > 0",
        "assert(y[t] == 1)",
        "Sin[t] + 1/0",
        "declare ranking y; e^2",
        "declare parameters D; D(y)",
        "declare ranking x, y\ndiff(y(x), x):",
        "x := 1\n'diff(y, x)",
        "declare derivations x, y\nu'[x]",
        "L := [1]; L[2] == 1",
        "dsolve({diff(y(x),x) = y(x), y(0) = 1});",
    ):
        outcome = dal.run(stdin=line)
        assert outcome.status in (1, 2) and "in dal" not in outcome.err, f"{line}\n{outcome.err}"


def test_what_has_no_spelling_is_explained(dal: Program) -> None:
    for line, advice in (
        ("eval(y(t), t=0)", "option initial"),
        ("y(t).subs(t,0)", "option initial"),
        ("y[t] /. t -> 0", "option initial"),
        ("y'[t] /. {a -> 1, t -> 0}", "option initial"),
        ("y(x).diff(x).subs(x,0)", "option initial"),
        ("subst(0, x, 'diff(y,x))", "option initial"),
        ("f := y' + t\neval(f, t=0)", "option initial"),
        ("f(a) := a*y\neval(f(t), t=0)", "option initial"),
        ("(x+y).subs({x:y,y:2})", "all at once"),
        ("g := y\n(x+y).subs({x:g,y:2})", "all at once"),
        ("subst([x=y,y=2],x+y)", "all at once"),
        ("y'[t] /. {y[t] -> t}", "derivatives of y too"),
        ("D[1,2](u)(x,t)", "derivations by name"),
        ("sol = dsolve(eq)", "no closed forms"),
        ("DSolve[y'[x] == y[x], y[x], x]", "no closed forms"),
    ):
        said = dal.run("-q", stdin=line).err
        assert advice in said and "write" not in said, said


def test_a_string_is_a_name_if_the_scanner_reads_one(dal: Program) -> None:
    for name in ("é", "e\u0301", "θ₁"):
        bare = dal.run("-qe", f"resolvent([u', u], [{name}, b])")
        dal.run("-qe", f'resolvent([u\', u], ["{name}", b])').expect(0, bare.out)
    for name in ("", "end", "true", "a b", " a", "a;", "(a)", "a#", "a\\nb", "1a", "ÿ"):
        said = dal.run("-qe", f'resolvent([u\', u], ["{name}", b])').err
        assert "is not a name" in said and said.count("error") == 1, said


def test_a_point_value_is_sent_to_series(dal: Program) -> None:
    for before in ("", "declare ranking y"):
        for line, value in (
            ("y(0) = 0", "t*y_1"),
            ("[y(1) = 2]", "t*y_1 - y_1 + 2"),
            ("y'(0) = 3", "3*t + y_0"),
            ("D(y)(0) = 3", "3*t + y_0"),
            ("y'[0] == 3", "3*t + y_0"),
            ("y[0] == 1", "t*y_1 + 1"),
        ):
            said = dal.run("-e", before, "-e", line).err
            found = re.search(r"series\(\.\.\.(.*)", said)
            assert found and "product" not in said, said
            check = f"rhs(series(chain([y'']), 1{found[1]}[1]) == {value}"
            dal.run("-e", check).expect(0, "true\n")
        for line, advice in (("y(t - 1)", "no delays"), ("u(t, 0) = 1", "no boundary values")):
            said = dal.run("-e", before, "-e", line).err
            assert advice in said and "write" not in said, said


Y = "declare parameters a; declare ranking y, z"
XY = "declare derivations x, y; declare parameters k; declare ranking u"

# Declarations; a statement; its mend, with {} for each alternative; and their values. An
# alternative takes the place of the statement, unless it is a declaration, which comes before it.
OWN = [
    (Y, "1/2y", "write {} or {}", "y/2", "1/(2*y)"),
    (Y, "y^2a", "write {} or y^(2*a)", "a*y^2"),
    (Y, "y z", "write {}", "y*z"),
    (Y, "(y)(z)", "write {}", "y*z"),
    (Y, "y(z')", "write {}", "y*z'"),
    (Y, "a(y + 1)", "write {}", "a*y + a"),
    (Y, "a(2)", "write {}", "2*a"),
    (Y, "y.z", "write {}", "y*z"),
    (Y, "sin y", "write {}", "sin(y)"),
    (Y, "sin^2(y)", "write {}", "sin(y)^2"),
    (Y, "y^(4)", "write {} or {}", "y^4", "y''''"),
    (Y, "Pi", "write {} for the number, or {}", "pi", "Pi"),
    (Y, "pi*b", "write {}", "pi*b"),
    (Y, "ÿ", "write {}", "y''"),
    (Y, "yₜ", "write {}", "y'"),
    (Y, "y[2]", "or {} for a derivative", "y''"),
    (Y, "d2y/dt2", "write {}, diff(y, t, 2) or {}", "y'", "y'^2"),
    (Y, "b*y + c", "write {}", "b*y + c"),
    (Y, "a_t", "write {}, or {}", "0", "a_t"),
    (Y, "w_t", "write {}, or {}", "w'", "w_t"),
    (Y, "y_xx", "write {}; or, for a plain name, {}", "y_xx", "y_xx"),
    (Y, "dy/dx", "write {}; or, for a division, {}", "y'", "dy/dx"),
    (Y, "diff(y, x)", "write {}", "y'"),
    (Y, "y(x)", "write {}; or,", "y"),
    (Y, "w(x)", "write {}; or,", "w"),
    (Y, "f(y)", "write {}; or,", "f"),
    (Y, "[y].length", "write {}", "1"),
    ("", "y(x)", "write {}; or, for a product, write {}", "y", "x*y"),
    ("", "diff(u, x) + diff(u, t)", "write {}", "u_t + u_x"),
    ("f := u'", "du/dx + f", "write {}; or", "u_t + u_x"),
    ("f := u'", "y(x)", "write {}; or,", "y"),
    ("declare parameters e", "2e-3", "write {} or {}", "2*e - 3", "1/500"),
    (Y, "e^t", "in dal, write {}", "exp(t)"),
    (XY, "u''", "write {}", "u_xx"),
    (XY, "diff(u, k)", "write {}; or", "u_k"),
    ("declare derivations r, theta", "u_theta", "write {}; or", "u[theta]"),
]


def test_the_mends_of_dals_own_slips_run(dal: Program) -> None:
    for before, line, mend, *values in OWN:
        said = dal.run("-q", "-e", before, "-e", line).err
        pattern = re.escape(mend).replace(r"\{\}", "(.*?)") + ("\n" if mend[-1] == "}" else "")
        found = re.search(pattern, said)
        assert found, f"{line}\n{said}"
        for offered, value in zip(found.groups(), values, strict=True):
            typed = f"{offered}; {line}" if offered.startswith("declare") else offered
            outcome = dal.run("-q", "-e", before, "-e", typed)
            assert outcome.out == value + "\n", f"{line}\n{typed}\n{outcome}"


def test_the_declaration_for_bare_names_runs(dal: Program) -> None:
    model = "rate := k*m\nS := [m'(t) = -rate, z = c*m(t)]\nequations(eliminate(S, keep = [z]))"
    offered = re.findall(r"start with (.*)", dal.run("-q", stdin=model).err)
    assert offered == ["declare parameters k, c"]
    outcome = dal.run("-q", stdin=f"{offered[0]}\n{model}")
    assert (outcome.out, outcome.err) == ("[[z' + k*z]]\n", "")


def test_only_bare_names_beside_applied_ones_get_the_warning(dal: Program) -> None:
    for script in (
        "[x' = -k*x]",
        "[x'(t) = y, y' = x]",
        "y + y(t)",
        "f := k; reset; x(t)",
        "f := x(t); reset; k",
        "k + 1/0\nx(t)",
        "k; declare parameters k; k*x(t)",
        "eliminate([x'(t) = x(t), z - x(t)], keep = [z])",
        "declare ranking x, k; k*x(t)",
    ):
        assert "warning" not in dal.run("-kq", stdin=script).err, script
