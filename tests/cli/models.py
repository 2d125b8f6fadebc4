"""Random models: what they keep unexpanded means what the evaluator makes of the same text."""

import random

from harness.program import Program

DECLARATIONS = "declare parameters a, b; declare ranking y >> x > z >> u\n"
ATOMS = ["a", "b", "x", "z", "u", "u'", "t", "2", "0.5", "x^a", "exp(-z)", "sqrt(x)"]


def formula(draw: random.Random, depth: int) -> str:
    """No divisor is zero, since each holds `x + 3` just once."""
    if depth == 0:
        return draw.choice(ATOMS)
    left, right = formula(draw, depth - 1), formula(draw, draw.randrange(depth))
    shapes = ["{} + {}", "{} - ({})", "({})*({})", "-({})*{}", "({})^2 - {}", "{} + (-({}))"]
    shapes += ["({})/(x + 3)/a*({})", "({})/((x + 3)/b) - {}", "({})*(x + 3)^(-2)*-({})"]
    return draw.choice(shapes).format(left, right)


def systems(count: int) -> list[str]:
    draw = random.Random(1)
    return [
        f"[x' = {formula(draw, 3)}, z' = {formula(draw, 2)}, y = {formula(draw, 2)}]"
        for _ in range(count)
    ]


def test_a_model_expands_to_its_equations(dal: Program) -> None:
    script = "".join(f"equations(model({s})) == equations({s})\n" for s in systems(100))
    dal.run(stdin=DECLARATIONS + script).expect(0, "true\n" * 100)


def test_a_model_reads_back_even_where_nothing_is_declared(dal: Program) -> None:
    written = systems(100)
    printed = dal.run(stdin=DECLARATIONS + "".join(f"[model({s})]\n" for s in written))
    printed.expect(0)
    lines = printed.out.splitlines()
    script = "".join(f"{line} == [model({s})]\n" for line, s in zip(lines, written, strict=True))
    dal.run("-q", stdin=script).expect(0, "true\n" * 100)


def test_a_saved_model_loads_even_where_its_command_is_hidden(dal: Program) -> None:
    listed = ", ".join(f"model({s})" for s in systems(50))
    script = f"""
        L := [{listed}]; save("models.dal")
        reset; model(p) := 0; load("models.dal"); model := 0; L == [{listed}]
    """
    dal.run("-q", stdin=DECLARATIONS + script).expect(0, "true\n")


def test_an_equation_is_solved_for_its_derivative(dal: Program) -> None:
    draw = random.Random(2)
    script = ""
    for _ in range(100):
        f, g = formula(draw, 2), formula(draw, 2)
        solved = f"[x' = (({f}) - ({g}))*(x + 3)/(1 - a*(x + 3))]"
        script += f"equations(model([{g} - (-x')/(x + 3) = a*x' + {f}])) == equations({solved})\n"
    dal.run("-q", stdin=DECLARATIONS + script).expect(0, "true\n" * 100)
