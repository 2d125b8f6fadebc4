"""The classic families of polynomial ideals."""

import itertools
import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Ideal:
    variables: list[str]  # highest first
    parameters: list[str]
    generators: list[str]

    def declarations(self) -> str:
        field = f"declare parameters {', '.join(self.parameters)}\n" if self.parameters else ""
        return f"{field}declare ranking {', '.join(self.variables)}\n"

    def script(self, expression: str) -> str:
        """A script for dal that prints an expression in F, the list of generators."""
        return f"{self.declarations()}F := [{', '.join(self.generators)}]\n{expression}\n"


def katsura(x: list[str]) -> list[str]:
    n = len(x) - 1
    sums = [
        "+".join(f"{x[abs(i)]}*{x[abs(m - i)]}" for i in range(m - n, n + 1)) + f"-{x[m]}"
        for m in range(n)
    ]
    return ["+".join(x[abs(i)] for i in range(-n, n + 1)) + "-1", *sums]


def cyclic(x: list[str]) -> list[str]:
    n = len(x)
    sums = ["+".join("*".join((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, "*".join(x) + "-1"]


def eco(x: list[str]) -> list[str]:
    n = len(x) - 1
    products = [[f"{x[i]}*{x[i + k + 1]}" for i in range(n - k - 1)] for k in range(n)]
    rows = [f"({'+'.join([x[k], *products[k]])})*{x[n]}-{k + 1}" for k in range(n)]
    return [*rows, "+".join(x[:n]) + "+1"]


def noon(x: list[str]) -> list[str]:
    return [f"10*{v}*({'+'.join(f'{w}^2' for w in x if w != v)})-11*{v}+10" for v in x]


def reimer(x: list[str]) -> list[str]:
    return [
        "-1" + "".join(f"{'+-'[i % 2]}2*{v}^{k}" for i, v in enumerate(x))
        for k in range(2, len(x) + 2)
    ]


def chandra(x: list[str]) -> list[str]:
    """Chandrasekhar's H-equation, discretized, with c = 0.51234."""
    n = len(x)
    sums = ["+".join(f"{i + 1}/{i + j + 2}*{x[j]}" for j in range(n - 1)) for i in range(n)]
    return [f"{2 * n}*{v}-51234/100000*{v}*(1+{sums[i]})-{2 * n}" for i, v in enumerate(x)]


def dense(x: list[str]) -> list[str]:
    """Quadrics with all terms, and seeded random coefficients."""
    source = random.Random(1)
    monomials = ["*".join(pair) for pair in itertools.combinations_with_replacement([*x, "1"], 2)]
    return ["+".join(f"({source.randint(-99, 99)})*{m}" for m in monomials) for _ in x]


FAMILIES = {f.__name__: f for f in (katsura, cyclic, eco, noon, reimer, chandra, dense)}


def named(name: str) -> Ideal:
    """As "eco-9"; or "eco-6(a,b)", where a and b multiply the last terms of the first two
    generators."""
    member, _, listed = name.rstrip(")").partition("(")
    family, size = member.split("-")
    variables = [f"x{i}" for i in range(int(size) + (family == "katsura"))]
    parameters = listed.split(",") if listed else []
    generators = FAMILIES[family](variables)
    for i, parameter in enumerate(parameters):
        generators[i] += f"*{parameter}"
    return Ideal(variables, parameters, generators)
