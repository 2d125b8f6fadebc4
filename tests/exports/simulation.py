"""The Python and the C of models: they run, agree, and mean what the model says."""

import ctypes
import math
import random
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from harness import documents
from harness.program import ROOT, Program

FUNCTIONS = "exp log sin cos tan sinh cosh tanh abs sign asin acos atan asinh atanh erf LambertW"
MEANINGS = {
    "abs": abs,
    "root": math.sqrt,
    "ln": math.log,
    "arctan": math.atan,
    "Pi": math.pi,
    "piecewise": lambda a, holds, b: a if holds else b,
    "f_hill": lambda x, y: x**2 / (1 + y**2),
    **{name: getattr(math, name) for name in ("sin", "exp", "tanh", "floor")},
}


def export(dal: Program, script: str, language: str, *files: Path) -> str:
    outcome = dal.run("-q", *files, "-e", f"{script}\nprint(format(M, {language}))")
    outcome.expect(0)
    return outcome.out


def module(dal: Program, script: str, *files: Path) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec(export(dal, script, "python", *files), names)
    return names


@contextmanager
def library(dal: Program, script: str, *files: Path) -> Iterator[ctypes.CDLL]:
    flags = "-std=c99 -Wall -Wextra -Wpedantic -Wshadow -Werror -shared -fPIC -xc - -lm"
    with tempfile.TemporaryDirectory() as directory:
        built = Path(directory, "model.so")
        dal.execute(["cc", *flags.split(), "-o", built], export(dal, script, "c", *files)).expect(0)
        yield ctypes.CDLL(str(built))


def from_c(function: Any, count: int, *arguments: Any) -> Any:
    out = np.full(count, 99.0)
    function(*(a.ctypes if np.ndim(a) else ctypes.c_double(a) for a in arguments), out.ctypes)
    return out


def check_both(dal: Program, script: str, points: list[tuple[float, Any]], *files: Path) -> None:
    """The two languages agree, and the Jacobian is the slope of the rates."""
    python = module(dal, script, *files)
    n = len(python["STATES"])
    with library(dal, script, *files) as c:
        p = from_c(c.parameters, len(python["PARAMETERS"]))
        np.testing.assert_allclose(p, list(python["PARAMETERS"].values()), 1e-14)
        np.testing.assert_allclose(from_c(c.initial, n, p), python["initial"](), 1e-14)
        for t, x in points:
            x = np.array(x[:n], dtype=float)
            for name in ("rhs", "outputs", "jacobian"):
                ours = python[name](t, x).ravel()
                theirs = from_c(getattr(c, name), len(ours), t, x, p)
                np.testing.assert_allclose(theirs, ours, 1e-11, 1e-13, err_msg=name)
            steps = 1e-6 * np.eye(n)
            slopes = [(python["rhs"](t, x + h) - python["rhs"](t, x - h)) / 2e-6 for h in steps]
            np.testing.assert_allclose(python["jacobian"](t, x), np.transpose(slopes), 1e-5, 1e-6)


def test_random_files_in_both_languages(dal: Program) -> None:
    draw = random.Random(3)
    with tempfile.TemporaryDirectory() as directory:
        file = Path(directory, "m.xml")
        for _ in range(25):
            file.write_text(documents.random_document(draw))
            points = [(draw.uniform(0, 3), [draw.uniform(0.1, 3) for _ in "abc"]) for _ in "123"]
            check_both(dal, "", points, file)


def test_a_rate_is_the_formula_of_the_file(dal: Program) -> None:
    draw = random.Random(4)
    formulas = [documents.random_formula(draw, 4) for _ in range(150)]
    names = {"A": 0.7, "B": 2.3, "k": 1.2, "w": -0.4}
    sbml = documents.document(
        documents.function("f_hill", "x y", "x**2 / (1 + y**2)"),
        *(documents.parameter(name, value) for name, value in names.items()),
        *(documents.parameter(f"x{i}", 0) for i in range(len(formulas))),
        *(documents.rule(f"x{i}'", formula) for i, formula in enumerate(formulas)),
    )
    with tempfile.NamedTemporaryFile("w", suffix=".xml") as file:
        file.write(sbml)
        file.flush()
        python = module(dal, "", Path(file.name))
    for t in (0.2, 1.9):
        wanted = [eval(formula, {**MEANINGS, **names, "time": t}) for formula in formulas]
        np.testing.assert_allclose(python["rhs"](t, python["initial"]()), wanted, 1e-11, 1e-13)


def test_every_function(dal: Program) -> None:
    rates = [f"{name}(x[1]/2)" for name in FUNCTIONS.split()]
    rates += ["acosh(1 + x[1])", "coth(x[1])", "x[1]^x[2]", "x[1]^(1/3)", "stored", "x[1]^(-3)"]
    equations = ", ".join(f"x[{i}]' = {rate}" for i, rate in enumerate(rates, 1))
    script = f"declare ranking x[1..{len(rates)}]; stored := exp(2*x[1])*sqrt(x[2] + pi)\n"
    script += f"M := model([{equations}])"
    check_both(dal, script, [(0, [0.6] * len(rates)), (0, [1.7] * len(rates))])
    values = module(dal, script)["rhs"](0, [0.6] * len(rates))
    wanted = [math.asinh(0.3), math.atanh(0.3), math.erf(0.3), 0.23675531078855933]
    np.testing.assert_allclose(values[13:17], wanted)
    np.testing.assert_allclose(values[-2], math.exp(1.2) * math.sqrt(0.6 + math.pi))


def test_a_branch_that_is_not_taken_does_no_harm(dal: Program) -> None:
    python = module(dal, "M := model([x' = (if x > 0 then log(x)/x else -x), z' = x^z])")
    np.testing.assert_equal(python["rhs"](0, [0, 2]), [0, 0])
    np.testing.assert_equal(python["jacobian"](0, [0, 2]), [[-1, 0], [0, 0]])


def test_a_jacobian_whose_formula_overflows(dal: Program) -> None:
    script = """M := model([x' = 1/(1 + (2/x)^n) + z, z' = 1/(1 + exp(-100*(z - 10))) + 3*x],
        values = [n = 1, x = 0, z = 0])"""
    wanted = [0.5, 1, 3, 0]
    np.testing.assert_allclose(module(dal, script)["jacobian"](0, [0, 0]).ravel(), wanted, 1e-6)
    with library(dal, script) as c:
        np.testing.assert_allclose(from_c(c.jacobian, 4, 0, np.zeros(2), np.ones(1)), wanted, 1e-6)


def test_long_and_deep_formulas(dal: Program) -> None:
    deep = "1 + x*(" * 400 + "x" + ")" * 400
    script = f"M := model([x' = {deep} - sum([x/(i + x) for i in 1..5000])])"
    wanted = 2 - sum(0.5 / (i + 0.5) for i in range(1, 5001))
    np.testing.assert_allclose(module(dal, script)["rhs"](0, [0.5]), [wanted])


def test_inputs_and_missing_values(dal: Program) -> None:
    python = module(dal, "M := model([x'' = u(t) - k*x + u'])")
    assert python["STATES"] == ["x", "x'"]
    assert python["PARAMETERS"] == {"k": None, "u": None, "u'": None}
    np.testing.assert_equal(python["rhs"](3, [1, 2], {"k": 5, "u": abs, "u'": 1}), [2, -1])
    np.testing.assert_equal(python["initial"](), [math.nan] * 2)
    np.testing.assert_raises_regex(ValueError, "has no value", python["rhs"], 0, [1, 2])


def test_names_stay_text(dal: Program) -> None:
    hostile = "\"]; raise SystemExit # \\ ''' */ ??/ %s {p} @0\né\x01"
    typed = hostile.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    script = f"""M := model([np' = -lambda*np + p*x, x' = out - β*int, int' = double*v1*np'],
        values = [lambda = 2, p = 3, out = 5, β = 7, double = 11, v1 = 13],
        ids = {{x: "{typed}", p: "{typed}"}})"""
    python = module(dal, script)
    assert python["STATES"] == ["np", hostile, "int"] and python["PARAMETERS"][hostile] == 3
    np.testing.assert_equal(python["rhs"](0, [1, 1, 1]), [1, -2, 143])
    with library(dal, script) as c:
        assert (ctypes.c_char_p * 3).in_dll(c, "STATES")[1] == hostile.encode()


def test_the_simulation_of_the_manual(dal: Program) -> None:
    page = (ROOT / "docs/sbml.md").read_text()
    program, shown = page.split("```python\n")[1].split("```")[0].split("# prints ")
    with tempfile.TemporaryDirectory() as directory:
        code = export(dal, "", "python", ROOT / "scripts/enzyme.xml")
        Path(directory, "enzyme.py").write_text(code)
        dal.execute([sys.executable, "-c", program], cwd=Path(directory)).expect(0, shown)


def test_the_pendulum_swings_ten_times(dal: Program) -> None:
    script = """declare parameters g, l; declare ranking T >> x, y
        ode := explicit_ode([x'' = -T*x, y'' = -T*y - g, x^2 + y^2 = l^2])
        M := model(ode.model, values = [g = 9.81, l = 1, x = 1, y = 0, x' = 0, y' = 0])"""
    python = module(dal, script)
    period = 4 * 1.8540746773013719 / math.sqrt(9.81)  # with the elliptic integral K(1/2)
    times = np.linspace(0, 10 * period, 401)
    run = solve_ivp(
        python["rhs"], times[[0, -1]], python["initial"](), "DOP853", times, rtol=1e-12, atol=1e-12
    )
    assert run.success, run.message
    x, y, u, v = (run.y[python["STATES"].index(name)] for name in ("x", "y", "x'", "y'"))
    np.testing.assert_allclose(x**2 + y**2, 1, atol=1e-7)
    np.testing.assert_allclose(x * u + y * v, 0, atol=1e-7)
    np.testing.assert_allclose(x[::20], [(-1) ** k for k in range(21)], atol=1e-6)
