"""Random differential-algebraic systems and networks, whose answers are known by other means.

The index is found from the ranks of the derivative array, or is planted and then hidden by changes
of variables. Any seed must pass; raise SEEDS to search further.
"""

import itertools
import random
import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from compare.dae.subjects import NETWORKS, SYSTEMS
from harness.program import Outcome, Program

SEEDS = range(40)

Matrix = list[list[int]]

# The model and its constraints imply S, and the general solution of S meets the constraints.
EQUIVALENCE = """every(L) := [b for b in L if not b] == []
R := explicit_ode(S)
E := equations(R.model) + R.constraints
D := rosenfeld_groebner(E, ranking = any)
length(D) > 0 and every(member(S, D))
every(member(R.constraints, rosenfeld_groebner(S, ranking = any)[1]))
"""

# Equations in first order, and their index.
KNOWN = [
    (["a' - b", "b' + a^2"], 0),
    (["a' - b", "b - a^2 - t"], 1),
    (["a' - b", "b^3 + b - a"], 1),
    (["a' - b", "a - t^2"], 2),
    (["a' - c", "b' - a*c", "a + b - t"], 2),
    (["a' - b", "b' - c - a*b", "a - sin(t)"], 3),
    (["a'^2 - a - b", "b' - 1"], 0),
    (["a' + b' - c", "a - b", "c - a*b"], 1),
]


def both_builds(dal: Program, script: str) -> list[Outcome]:
    lowered = ["env", "DAL_TEST_LOWERED=1", str(dal.test_build)]
    return [dal.run(stdin=script), dal.execute(lowered, stdin=script)]


def check(dal: Program, script: str, lines: Sequence[object]) -> None:
    for outcome in both_builds(dal, script):
        printed = outcome.out.split()
        assert printed == [str(line) for line in lines], f"{script}\n{outcome.out}{outcome.err}"


def rank(rows: Matrix) -> int:
    rest = [[Fraction(entry) for entry in row] for row in rows]
    count = 0
    while rest:
        row = rest.pop()
        column = next((k for k, entry in enumerate(row) if entry), None)
        if column is not None:
            count += 1
            factors = [other[column] / row[column] for other in rest]
            rest = [
                [a - f * b for a, b in zip(other, row, strict=True)] if f else other
                for other, f in zip(rest, factors, strict=True)
            ]
    return count


def array_index(e: Matrix, a: Matrix) -> int | None:
    """The fewest derivatives of e*x' + a*x = 0 that determine x' from x; None if none do."""
    n = len(e)
    for order in range(n + 1):
        array = [
            [0] * n * (k - 1) + (a[i] if k else []) + e[i] + [0] * n * (order - k)
            for k in range(order + 1)
            for i in range(n)
        ]
        if rank(array) == n + rank([row[n:] for row in array]):
            return order
    return None


def linear_system(e: Matrix, a: Matrix, forcing: str = "") -> str:
    def side(row: list[int], prime: str) -> str:
        return "".join(f" + ({c})*x[{k}]{prime}" for k, c in enumerate(row, 1) if c)

    primed = [side(row, "'") for row in e]
    equations = [f"0{p}{side(row, '')}{forcing}" for p, row in zip(primed, a, strict=True)]
    n = len(e)
    return f"declare ranking x[1..{n}]\nS := [{', '.join(equations)}]\n"


def test_sparse_pencils_have_the_index_of_their_derivative_array(dal: Program) -> None:
    met: Counter[int | None] = Counter()
    for seed in range(3 * len(SEEDS)):
        draw = random.Random(seed)
        n = draw.randint(2, 5)
        e, a = ([draw.choices([0, 1, -1], [w, 1, 1], k=n) for _ in range(n)] for w in (7, 3))
        if not all(any(row[k] for row in e + a) for k in range(n)):
            continue
        index = array_index(e, a)
        met[index] += 1
        script = f"{linear_system(e, a)}dae_index(S)\n"
        if index is None:
            dal.run(stdin=script).expect(1, err="underdetermined")
        else:
            check(dal, script + EQUIVALENCE, [index, "true", "true"])
    assert all(met[index] for index in (None, 0, 1, 2)), met


def product(p: Matrix, q: Matrix) -> Matrix:
    columns = list(zip(*q, strict=True))
    return [[sum(a * b for a, b in zip(row, c, strict=True)) for c in columns] for row in p]


def invertible(draw: random.Random, n: int) -> Matrix:
    while rank(m := [[draw.randint(-2, 2) for _ in range(n)] for _ in range(n)]) < n:
        pass
    return m


def test_a_planted_nilpotency_is_the_index(dal: Program) -> None:
    for seed in SEEDS:
        draw = random.Random(seed)
        free = draw.randint(0, 3)
        blocks = [draw.randint(1, 5) for _ in range(draw.randint(1, 2))]
        n = free + sum(blocks)
        ends = set(itertools.accumulate(blocks, initial=free))
        e = [[0] * n for _ in range(n)]
        a = [[int(i == k) for k in range(n)] for i in range(n)]
        for i in range(n):
            if i < free:
                e[i][i] = 1
                a[i][:free] = [draw.randint(-2, 2) for _ in range(free)]
            elif i + 1 not in ends:
                e[i][i + 1] = 1
        p, q = invertible(draw, n), invertible(draw, n)
        script = linear_system(product(product(p, e), q), product(product(p, a), q), " - t^6")
        check(dal, f"{script}dae_index(S)\n", [max(blocks)])
        if n <= 6:
            check(dal, script + EQUIVALENCE, ["true", "true"])


def disguised(draw: random.Random, equations: list[str]) -> str:
    """New unknowns by a triangular map, and a multiple of one equation added to another."""
    names = sorted(set(re.findall(r"\b[a-c]\b", " ".join(equations))))
    old, other = draw.sample(names, 2)
    shift = draw.choice([f"{other}^2", f"t*{other}", f"2*{other} + t", f"exp({other})"])
    first, second = draw.sample(range(len(equations)), 2)
    mixed = list(equations)
    mixed[first] += f" + {draw.choice([*names, 't', '3'])}*({equations[second]})"
    draw.shuffle(mixed)
    return (
        f"declare ranking {', '.join(draw.sample(names, len(names)))}\n"
        f"S := subs([{', '.join(mixed)}], [{old} = {old} + {shift}])\n"
    )


def test_the_index_survives_changes_of_variables(dal: Program) -> None:
    for seed in range(2 * len(SEEDS)):
        equations, index = KNOWN[seed % len(KNOWN)]
        check(dal, f"{disguised(random.Random(seed), equations)}dae_index(S)\n", [index])


def test_explicit_models_solve_their_systems(dal: Program) -> None:
    for seed in SEEDS:
        equations, _ = KNOWN[seed % len(KNOWN)]
        script = disguised(random.Random(seed), equations)
        if "exp" not in script and "sin" not in script:
            check(dal, script + EQUIVALENCE, ["true", "true"])


def test_first_integrals_are_conserved_and_complete(dal: Program) -> None:
    """With a constant for each reaction, the linear laws are those of the stoichiometry."""
    for seed in SEEDS:
        draw = random.Random(seed)
        n = draw.randint(2, 6)
        steps = [draw.choices([0, 1, -1, 2], [4, 2, 2, 1], k=n) for _ in range(draw.randint(1, n))]
        rates = ["0"] * n
        for k, step in enumerate(steps, 1):
            x = f"x[{k}]"
            forms = [
                [f"{x}*x[1]^{k}"],
                [f"{x}/(K + {x})", f"(1 - K/(K + {x}))"],
                [f"{x}/(1 + K*{x})", f"(1 - 1/(1 + K*{x}))/K"],
                [f"sin({x})^2", f"(1 - cos({x})^2)"],
                [f"({x} + K)*({x} + 1)*({x} - 3)", f"({x}^2 + K*{x} + {x} + K)*({x} - 3)"],
            ]
            spellings = draw.choice(forms)
            for i, c in enumerate(step):
                rates[i] += f" + ({c})*k[{k}]*{draw.choice(spellings)}" if c else ""
        volumes = [draw.choice(["1", "V", "(V + W)"]) for _ in range(n)]
        sides = [f"({rate})/{volume}" for rate, volume in zip(rates, volumes, strict=True)]
        equations = ", ".join(f"x[{i}]' = {side}" for i, side in enumerate(sides, 1))
        script = f"""declare parameters K, V, W, k[1..{n}]
declare ranking x[1..{n}]
F := [{", ".join(sides)}]
L := first_integrals(model([{equations}]))
length(L)
[f for f in L if not sum([jacobian([f], x[1..{n}])[1][i]*F[i] for i in 1..{n}]) == 0]
L == [] or matrix_rank(jacobian(L, x[1..{n}])) == length(L)
"""
        check(dal, script, [n - rank(steps), "[]", "true"])


def test_the_subjects_of_the_benchmark(dal: Program) -> None:
    for make in SYSTEMS.values():
        subject = make(60)
        script = f"{subject.script}dae_index(S)\nexplicit_ode(S).model.inputs\n"
        check(dal, script, [subject.answer, "[]"])
    for make in NETWORKS.values():
        subject = make(300)
        outcome = dal.run(stdin=f"{subject.script}L := first_integrals(M)\nlength(L)\nL\n")
        assert outcome.out.split()[0] == str(subject.answer) and "-" not in outcome.out, outcome.out
