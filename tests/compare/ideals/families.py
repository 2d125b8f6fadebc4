"""The classic families of ideals to decompose and to resolve."""

import itertools
from collections.abc import Callable
from functools import partial

from compare.groebner import families as systems
from compare.groebner.families import Ideal

Matrix = list[list[str]]


def generic(rows: int, columns: int, letter: str = "x") -> Matrix:
    return [[f"{letter}{i}{j}" for j in range(1, columns + 1)] for i in range(1, rows + 1)]


def entries(*matrices: Matrix) -> list[str]:
    return [entry for matrix in matrices for row in matrix for entry in row]


def product(a: Matrix, b: Matrix) -> Matrix:
    inner, columns = range(len(b)), range(len(b[0]))
    return [["+".join(f"{row[k]}*{b[k][j]}" for k in inner) for j in columns] for row in a]


def minor(x: Matrix, rows: tuple[int, ...], columns: tuple[int, ...], sign: str = "-") -> str:
    """Of size 2. With the sign "+" it is a permanent."""
    (i, j), (k, m) = rows, columns
    return f"{x[i][k]}*{x[j][m]}{sign}{x[i][m]}*{x[j][k]}"


def all_minors(sign: str, m: int, n: int) -> Ideal:
    x = generic(m, n)
    choices = itertools.product(*(itertools.combinations(range(k), 2) for k in (m, n)))
    return Ideal(entries(x), [], [minor(x, rows, columns, sign) for rows, columns in choices])


def adjacent(m: int, n: int) -> Ideal:
    x = generic(m, n)
    corners = itertools.product(range(m - 1), range(n - 1))
    return Ideal(entries(x), [], [minor(x, (i, i + 1), (j, j + 1)) for i, j in corners])


def commuting(n: int) -> Ideal:
    a, b = generic(n, n, "a"), generic(n, n, "b")
    pairs = zip(entries(product(a, b)), entries(product(b, a)), strict=True)
    return Ideal(entries(a, b), [], [f"{ab}-({ba})" for ab, ba in pairs])


def nilpotent(n: int) -> Ideal:
    """Matrices with square zero."""
    x = generic(n, n)
    return Ideal(entries(x), [], entries(product(x, x)))


def jets(monomial: str, order: int) -> Ideal:
    """The coefficients of t^0 to t^order in a monomial, such as "xxy", of power series."""
    orders = range(order + 1)
    terms: list[list[str]] = [[] for _ in orders]
    for indices in itertools.product(orders, repeat=len(monomial)):
        if sum(indices) <= order:
            terms[sum(indices)].append("*".join(map("{}{}".format, monomial, indices)))
    variables = [f"{letter}{i}" for letter in sorted(set(monomial)) for i in orders]
    return Ideal(variables, [], ["+".join(summands) for summands in terms])


def system(family: str, size: int) -> Ideal:
    return systems.named(f"{family}-{size}")


def homogeneous_cyclic(n: int) -> Ideal:
    roots = system("cyclic", n)
    last = f"{'*'.join(roots.variables)}-h^{n}"
    return Ideal([*roots.variables, "h"], [], [*roots.generators[:-1], last])


FAMILIES: dict[str, Callable[..., Ideal]] = {
    "adjacent": adjacent,
    "minors": partial(all_minors, "-"),
    "permanents": partial(all_minors, "+"),
    "commuting": commuting,
    "nilpotent": nilpotent,
    "cyclic": partial(system, "cyclic"),
    "hcyclic": homogeneous_cyclic,
    "katsura": partial(system, "katsura"),
    **{f"jets-{monomial}": partial(jets, monomial) for monomial in ("xx", "xy", "xyz")},
}


def named(name: str) -> Ideal:
    """As "adjacent-3x4" or "jets-xy-4"."""
    family, _, size = name.rpartition("-")
    return FAMILIES[family](*map(int, size.split("x")))
