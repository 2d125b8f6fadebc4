"""Series at singular points, checked by arithmetic of their own.

A polynomial solution is planted in random equations whose separants vanish at the origin. dal gets
ever more of its values. It must never deny that there is a solution, each series that it gives must
solve the equations, and one that it calls the only one must be the planted one.
"""

import json
import random
import re
from collections import Counter
from fractions import Fraction
from math import factorial

from harness.program import Outcome, Program

DEGREE = 14
NAMES = "xy"

Series = list[Fraction]  # the coefficients up to DEGREE
Factor = tuple[int, int]  # an unknown, and the order of its derivative
Term = tuple[int, int, list[Factor]]  # a number, a power of t, and derivatives
Equation = list[Term]


def padded(coefficients: list[int]) -> Series:
    return [Fraction(c) for c in (coefficients + [0] * DEGREE)[: DEGREE + 1]]


def product(a: Series, b: Series) -> Series:
    return [sum((a[i] * b[k - i] for i in range(k + 1)), Fraction()) for k in range(DEGREE + 1)]


def derivative(a: Series, order: int) -> Series:
    for _ in range(order):
        a = [k * c for k, c in enumerate(a)][1:] + [Fraction()]
    return a


def value(equation: Equation, solution: list[Series]) -> Series:
    total = padded([0])
    for number, power, factors in equation:
        term = padded([0] * power + [number])
        for unknown, order in factors:
            term = product(term, derivative(solution[unknown], order))
        total = [a + b for a, b in zip(total, term, strict=True)]
    return total


def spelled(factor: Factor) -> str:
    return NAMES[factor[0]] + "'" * factor[1]


def written(equation: Equation) -> str:
    return " + ".join(
        "*".join([f"({number})", f"t^{power}", *map(spelled, factors)])
        for number, power, factors in equation
    )


def random_equation(
    draw: random.Random, unknown: int, order: int, planted: list[Series]
) -> Equation:
    """The leader has a coefficient that vanishes at the origin, but not identically."""
    leader = (unknown, order)
    lower = [(u, k) for u in range(len(planted)) for k in range(order)]
    vanishing = draw.choice([*lower, leader, None, None])
    if vanishing is None:
        equation: Equation = [(1, draw.randint(1, 2), [leader])]
    else:
        there = derivative(planted[vanishing[0]], vanishing[1])[0]
        equation = [
            (1, 0, [vanishing, leader]),
            (-int(there) * (1 + (vanishing == leader)), 0, [leader]),
        ]
    for _ in range(draw.randint(2, 4)):
        factors = draw.choices(lower, k=draw.choice([1, 1, 2]))
        equation.append((draw.randint(-6, 3), draw.choice([0, 0, 1]), factors))
    rest = value(equation, planted)
    return equation + [(-int(c), k, []) for k, c in enumerate(rest) if c]


def ask(dal: Program, equations: list[Equation], planted: list[Series], known: int) -> Outcome:
    values = [
        f"{spelled((unknown, k))}(0) = {series[k] * factorial(k)}"
        for unknown, series in enumerate(planted)
        for k in range(known)
    ]
    return dal.run(
        stdin=f"declare ranking {', '.join(NAMES[: len(planted)])}\n"
        f"C := chain([{', '.join(map(written, equations))}])\n"
        f"S := series(C, {DEGREE}, initial = [{', '.join(values)}], taylor = true)\n"
        "[pair[2] for pair in S]\n"
    )


def check(dal: Program, seed: int) -> str:
    """Returns how the series was recovered."""
    draw = random.Random(seed)
    size, order = draw.randint(1, 2), draw.randint(1, 2)
    planted = [
        padded([*draw.choices(range(-2, 3), k=5), draw.choice([-1, 1])]) for _ in range(size)
    ]
    equations = [random_equation(draw, unknown, order, planted) for unknown in range(size)]
    asked = "at once"
    for known in range(order, 2 * DEGREE // 3 + 1):
        said = ask(dal, equations, planted, known)
        context = f"seed {seed}, {known} values: {list(map(written, equations))}\n{said.err}"
        if said.status == 0:
            rows = json.loads(re.sub(r"-?\d+(/\d+)?", r'"\g<0>"', said.out))
            assert [[Fraction(c) for c in row] for row in rows] == planted, context
            return asked
        assert "give" in said.err, context
        asked = "after a free value" if "do not fix" in said.err else "after a choice"
    return "never"


def test_a_planted_series_is_recovered(dal: Program) -> None:
    ways = Counter(check(dal, seed) for seed in range(60))
    assert min(ways[way] for way in ("at once", "after a choice", "after a free value")) >= 3, ways
    assert ways["never"] <= 4, ways


def test_a_series_at_a_singular_point_solves_its_equations(dal: Program) -> None:
    """A term of high degree spoils the planted solution, and at a resonance every solution."""
    found = 0
    for seed in range(100, 160):
        draw = random.Random(seed)
        planted = [padded(draw.choices(range(1, 4), k=4)) for _ in range(draw.randint(1, 2))]
        equations = [
            [*random_equation(draw, unknown, 1, planted), (1, draw.randint(5, 7), [])]
            for unknown in range(len(planted))
        ]
        said = ask(dal, equations, planted, 3)
        if said.status == 0:
            rows = json.loads(re.sub(r"-?\d+(/\d+)?", r'"\g<0>"', said.out))
            solution = [[Fraction(c) for c in row] for row in rows]
            assert not any(any(value(f, solution)[:DEGREE]) for f in equations), f"seed {seed}"
            found += 1
    assert found >= 30, found
