"""What prints reads back, and input of any size or shape is answered or refused."""

import random
from fractions import Fraction

from harness.program import Program

WORKSPACES = {
    "declare parameters a, β; declare constants c; declare ranking y >> lex(z, k_1)": ["t"],
    "declare derivations x, θ; declare parameters a, β, c; declare ranking revlex(y, z, k_1)": [
        "x",
        "θ",
    ],
    "declare derivations time, x; declare parameters a, β; declare constants c\n"
    "declare function k_1(x); declare ranking z, y": ["time", "x"],
}


def expression(draw: random.Random, derivations: list[str], depth: int) -> str:
    def part() -> str:
        return expression(draw, derivations, depth - 1)

    if depth == 0:
        name = draw.choice(["y", "z", "k_1", "c", "a", "β", *derivations])
        derivative = f"diff({name}, {draw.choice(derivations)}, {draw.choice([0, 0, 1, 2, 9])})"
        return draw.choice([derivative, derivative, str(draw.randint(-3, 3)), "10^25/7"])
    return draw.choice(["({} + {})", "({} - {})", "{}*{}", "{}/(({})^2 + 1)"]).format(
        part(), part()
    )


def value(draw: random.Random, derivations: list[str]) -> str:
    def part() -> str:
        return expression(draw, derivations, draw.randint(0, 3))

    system = f"[diff(y, {derivations[0]})^2 = a*y + {draw.randint(0, 2)}*z, z^2 = β]"
    return draw.choice(
        [
            part(),
            part(),
            f"[{part()} = {part()}, {part()} != {part()}]",
            f'{{f: {part()}, rest: [unknown, "\\\\\\n\\"", [], {{}}]}}',
            "[ranking(), orderly(y), lex(z) >> y, orderly()]",
            f"[rosenfeld_groebner({system}, ranking = {draw.choice(['y > z', 'z >> y'])})]",
        ]
    )


def test_what_prints_reads_back(dal: Program) -> None:
    for seed, (declarations, derivations) in enumerate(WORKSPACES.items()):
        draw = random.Random(seed)
        values = [value(draw, derivations) for _ in range(150)]
        printed = dal.run(stdin="\n".join([declarations, *values]))
        printed.expect(0)
        lines = printed.out.splitlines()
        checks = [f"assert(({a}) == ({b}))\n{b}" for a, b in zip(values, lines, strict=True)]
        dal.run(stdin="\n".join([declarations, *checks])).expect(0, printed.out)


def test_arithmetic_agrees_with_python(dal: Program) -> None:
    draw = random.Random(1)
    point = {"x": Fraction(3, 7), "y": Fraction(-5, 11)}

    def formula(depth: int) -> str:
        if depth == 0:
            return draw.choice(["x", "y", "x**2", "y**-1", "N(2)", "-N(3)", "-x"])
        operands = [formula(depth - 1) for _ in range(draw.randint(1, 3))]
        joined = "".join(draw.choice("+-**/") + operand for operand in operands)[1:]
        return draw.choice([joined, f"({joined})", f"({joined})**2"])

    typed = ["declare ranking x, y"]
    expected: list[str] = []
    while len(expected) < 500:
        text = formula(3)
        try:
            expected.append(f"{eval(text, {'N': Fraction, **point})}\n")
        except ZeroDivisionError:
            continue
        typed.append(
            f"subs({text.replace('N(2)', '2').replace('N(3)', '3')}, [x = 3/7, y = -5/11])"
        )
    dal.run(stdin="\n".join(typed)).expect(0, "".join(expected))


def test_a_long_polynomial_reads_back(dal: Program) -> None:
    declarations = "declare ranking x, y, z\n"
    printed = dal.run(stdin=declarations + "(1/2 + t + x + y' + z'')^25")
    assert printed.out.count(" + ") == 23750
    dal.run(stdin=declarations + printed.out).expect(0, printed.out)


def test_deep_nesting(dal: Program) -> None:
    dal.run(stdin="(1 + 1*" * 1000 + "0" + ")" * 1000).expect(0, "1000\n")
    dal.run(stdin="[" * 1000 + "]" * 1000).expect(0, "[" * 1000 + "]" * 1000 + "\n")
    count = 100000
    for text in (
        "(" * count + "1" + ")" * count,
        "-" * count + "1",
        "1^" * count + "1",
        "not " * count + "true",
        "[1]" + "[1]" * count,
        "if true then 1 else " * count + "1",
        "[1" + " for k in [1]" * count + "]",
        "L := []\n" + "L := [L]\n" * 2000,
        "f(n) := length([subs(f(n), []) for k in [1]])\nf(1)",
        "f(n) := " + "-" * 3000 + "1/" * 500 + "f(n)\nf(1)",
        "f(n) := diff(t, f(n))\nf(1)",
    ):
        dal.run(stdin=text).expect(3, "", "deep")


def test_operators_nest_up_to_the_stated_limit(dal: Program) -> None:
    for before, inner, after in (
        ("if false then 0 else ", "1", ""),
        ("if true then ", "1", " else 0"),
        ("if ", "true", " then true else false"),
        ("not ", "true", ""),
        ("-", "1", ""),
        ("1^", "1", ""),
    ):
        dal.run(stdin=before * 4000 + inner + after * 4000).expect(0, inner + "\n")
        dal.run(stdin=before * 4001 + inner + after * 4001).expect(3, "", "deep")
    branches = "".join(f"if n == {k} then {-k} else " for k in range(3990))
    dal.run(stdin=f"f(n) := {branches} 1\n[f(3989), f(3990)]").expect(0, "[-3989, 1]\n")
