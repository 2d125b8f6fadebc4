"""Seeded random ideals that have something to decompose."""

import itertools
import random
import re
from collections.abc import Callable
from dataclasses import dataclass

from compare.groebner.families import Ideal

SIZES = [-3, -2, -1, -1, 1, 1, 1, 2, 5]


@dataclass(frozen=True)
class Sample:
    ring: Ideal  # it has no generators
    expression: str  # dal's, and without its square brackets Singular's
    kind: str
    is_homogeneous: bool


def ideal(generators: list[str]) -> str:
    return f"ideal([{', '.join(generators)}])"


@dataclass(frozen=True)
class Source:
    """Draws polynomials, and the small ideals of which the samples are made."""

    random: random.Random
    x: list[str]
    parameters: list[str]
    is_homogeneous: bool

    def between(self, least: int, most: int) -> int:
        return self.random.randint(least, most)

    def coefficient(self) -> str:
        if self.parameters and self.random.random() < 0.3:
            return self.random.choice(self.parameters)
        return f"({self.random.choice(SIZES)})"

    def monomial(self, degree: int) -> str:
        return "*".join(sorted(self.random.choices(self.x, k=degree))) or "1"

    def polynomial(self, degree: int, terms: int) -> str:
        """It is not constant, since the first monomial has the degree and does not recur."""
        least = degree if self.is_homogeneous else 0
        degrees = [degree, *(self.between(least, degree) for _ in range(terms - 1))]
        monomials = dict.fromkeys(map(self.monomial, degrees))
        return f"({' + '.join(f'{self.coefficient()}*{m}' for m in monomials)})"

    def linear(self) -> str:
        return self.polynomial(1, self.between(1, 2))

    def factor(self) -> str:
        return self.polynomial(self.random.choice([1, 1, 2]), self.between(1, 3))

    def power_of_one(self, variable: str, degree: int) -> str:
        """What stands for 1 among terms of that degree."""
        return f"{variable}^{degree}" if self.is_homogeneous else "1"

    def conjugates(self) -> list[str]:
        """Each is as a rule irreducible. Their ideal splits over the field, or an extension."""
        x, y, z, w = itertools.islice(itertools.cycle(self.random.sample(self.x, len(self.x))), 4)
        c = self.random.choice(["2", "3", "(-1)", *self.parameters * 2])
        one = [self.power_of_one(z, d) for d in range(4)]
        root = f"{z}*{w}" if self.is_homogeneous else z
        last = self.power_of_one(w, 2)
        return self.random.choice(
            [
                [f"{x}^2 - {c}*{one[2]}", f"{y}^2 - {self.between(1, 4)}*{c}*{one[2]}"],
                [f"{x}^3 - {c}*{one[3]}", f"{y}^3 - {c}*{one[3]}"],
                [f"{x}^2 - {root}", f"{y}^2 - {root}"],
                [f"{x}^2 - {c}*{y}^2", f"{z}^2 - {c}*{w}^2"],
                [f"{x}^2 - {c}*{last}", f"{y}^2 - 5*{last}", f"{z}^2 - 5*{c}*{last}"],
            ]
        )

    def piece(self) -> list[str]:
        if self.random.random() < 0.15:
            return self.conjugates()
        return [self.factor() for _ in range(self.between(1, min(3, len(self.x))))]

    def hide(self, expression: str) -> str:
        """Changes the coordinates by a triangular map, affine if the ideal may be."""
        order = self.random.sample(self.x, len(self.x))
        images = {}
        for i in self.random.sample(range(len(order)), self.between(0, min(3, len(order)))):
            if shifts := order[i + 1 :] + ["1"] * (not self.is_homogeneous):
                shift = f"({self.random.choice(SIZES)})*{self.random.choice(shifts)}"
                images[order[i]] = f"({order[i]} + {shift})"
        return re.sub(r"x\d", lambda name: images.get(name[0], name[0]), expression)


def monomials(s: Source) -> str:
    return ideal([s.monomial(s.between(2, 4)) for _ in range(s.between(2, 5))])


def binomials(s: Source) -> str:
    return ideal([s.polynomial(s.between(2, 3), 2) for _ in range(s.between(2, 4))])


def factored(s: Source) -> str:
    factors = [s.factor() for _ in range(5)]
    count = s.between(2, 3)
    return ideal(["*".join(s.random.choices(factors, k=s.between(2, 3))) for _ in range(count)])


def product(s: Source) -> str:
    return f"{ideal(s.piece())}*{ideal(s.piece())}"


def intersection(s: Source) -> str:
    both = f"intersect({ideal(s.piece())}, {ideal(s.piece())})"
    return f"intersect({both}, {ideal([s.linear(), s.linear()])})" if s.between(0, 1) else both


def power(s: Source) -> str:
    square = f"{ideal(s.piece())}^2"
    return f"{square} + {ideal([f'{s.linear()}*{s.factor()}'])}" if s.between(0, 1) else square


def embedded(s: Source) -> str:
    outer = s.piece()[:2]
    inner = outer + [s.linear() for _ in range(s.between(1, 2))]
    thick = [f"({f})^{s.between(1, 2)}" for f in inner]
    return f"intersect({ideal(outer)}, {ideal(thick)}*{ideal(inner)})"


def conjugates(s: Source) -> str:
    first, *others = s.conjugates()
    return ideal([s.random.choice([first, f"({first})^2", f"({first})*{s.linear()}"]), *others])


def minors(s: Source) -> str:
    """Some of the minors, or permanents, of two rows of linear forms."""
    columns = [(s.linear(), s.linear()) for _ in range(s.between(3, 4))]
    sign = s.random.choice("--+")
    every = [f"{a}*{d} {sign} {b}*{c}" for (a, b), (c, d) in itertools.combinations(columns, 2)]
    return ideal(s.random.sample(every, s.between(2, 3)))


KINDS: list[Callable[[Source], str]] = [
    *(monomials, binomials, factored, product, intersection),
    *(power, embedded, conjugates, minors),
]


def draw(seed: int) -> Sample:
    """Each 90 seeds in a row have every kind, homogeneous or not, with and without parameters."""
    source = random.Random(f"ideal {seed}")
    is_homogeneous = seed % 2 == 0
    parameters = ["p1", "p2"][: source.randint(1, 2)] if seed % 5 == 0 else []
    x = [f"x{i + 1}" for i in range(source.choice([2, 3, 3, 4, 4, 5, 6]))]
    kind, parts = KINDS[seed % len(KINDS)], Source(source, x, parameters, is_homogeneous)
    return Sample(Ideal(x, parameters, []), parts.hide(kind(parts)), kind.__name__, is_homogeneous)
