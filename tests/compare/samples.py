"""Small random problems, each fixed by its seed, and the ways to make one smaller."""

import dataclasses
import random
import re
from collections.abc import Iterator

from compare.problem import Block, Problem, Ranking


class Sampler:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.derivations: tuple[str, ...] = ("t",)
        self.parameters = self.some(("a",), ("a", "b"))
        self.constants = self.some(("c",), ("c", "k"))
        self.unknowns: tuple[str, ...] = ()
        self.order = 1
        self.is_autonomous = self.chance(0.75)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, few: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
        return self.random.choices([(), few, more], [15, 4, 1])[0]

    def derivative(self, unknown: str = "", order: int | None = None) -> str:
        unknown = unknown or self.random.choice(self.unknowns)
        order = self.random.randint(0, self.order) if order is None else order
        if len(self.derivations) == 1 or order == 0:
            return unknown + "'" * order
        return unknown + "_" + "".join(sorted(self.random.choices(self.derivations, k=order)))

    def term(self, degree: int) -> str:
        scalars = (
            self.parameters + self.constants + (() if self.is_autonomous else self.derivations)
        )
        factors = [self.derivative() for _ in range(degree)]
        if scalars and self.chance(0.35):
            factors.insert(0, self.random.choice(scalars))
        if not factors or self.chance(0.35):
            factors.insert(0, str(self.random.randint(1, 4)))
        return "*".join(factors)

    def polynomial(self, terms: int, degree: int) -> str:
        text = self.term(self.random.randint(1, degree))
        for _ in range(self.random.randint(min(1, terms - 1), terms - 1)):
            text += self.random.choice([" + ", " - "]) + self.term(self.random.randint(0, degree))
        return text

    def equation(self) -> str:
        """Products and squares are frequent, since they make cases."""
        shape, p = self.random.random(), self.polynomial
        if shape < 0.12:
            return f"({p(2, 1)})*({p(2, 2)})"
        if shape < 0.24:
            return f"({p(2, 1)})^2 - ({p(2, 2)})"
        if shape < 0.30:
            return f"({p(2, 2)})/({self.derivative()} + 1) - {self.term(1)}"
        return p(3, 3 if shape < 0.42 else 2)

    def ranking(self, unknowns: tuple[str, ...]) -> Ranking:
        blocks: list[list[str]] = []
        for unknown in self.random.sample(unknowns, len(unknowns)):
            if not blocks or self.chance(0.5):
                blocks.append([])
            blocks[-1].append(unknown)
        kinds = ["orderly"] * 4 + ["lex", "revlex"]
        return tuple(Block(self.random.choice(kinds), tuple(block)) for block in blocks)

    def problem(self, equations: list[str]) -> Problem:
        if self.chance(0.3):
            equations.append(f"{self.polynomial(self.random.randint(1, 2), 2)} != 0")
        ranking = self.ranking(self.unknowns)
        return Problem(self.derivations, self.parameters, self.constants, ranking, tuple(equations))

    def square(self, most: int) -> Problem:
        """Mostly as many equations as unknowns."""
        self.unknowns = ("u", "v", "w")[: self.random.randint(1, most)]
        count = max(1, len(self.unknowns) + self.random.choice([-1, 0, 0, 0, 0, 1]))
        return self.problem([self.equation() for _ in range(count)])

    def ordinary(self) -> Problem:
        self.order = self.random.choice([1, 1, 2])
        return self.square(4 - self.order)

    def algebraic(self) -> Problem:
        self.order = 0
        return self.square(3)

    def partial(self) -> Problem:
        self.derivations = ("x", "y", "z")[: self.random.choice([2, 2, 2, 3])]
        self.unknowns = ("u", "v")[: self.random.randint(1, 2)]
        self.order = self.random.choice([1, 1, 2])
        return self.problem([self.equation() for _ in range(self.random.choice([2, 2, 2, 3]))])

    def linear(self) -> Problem:
        self.derivations = ("x", "y", "z")[: self.random.randint(2, 3)]
        self.unknowns = ("u", "v", "w")[: self.random.randint(1, 3)]
        self.order, self.is_autonomous = 2, self.chance(0.3)
        return self.problem([self.polynomial(3, 1) for _ in range(len(self.unknowns) + 1)])

    def model(self) -> Problem:
        states = ("u", "v", "w")[: self.random.choice([1, 2, 2, 2, 3])]
        inputs = ("i",) if self.chance(0.25) else ()
        outputs = ("y", "z")[: self.random.choice([1, 1, 2])]
        self.unknowns, self.order = states + inputs, 0

        def side(terms: int) -> str:
            top = self.polynomial(terms, 2)
            return f"({top})/({self.derivative()} + 2)" if self.chance(0.12) else top

        relations = [f"{x}' = {side(3)}" for x in states]
        relations += [f"{y} = {side(self.random.randint(1, 2))}" for y in outputs]
        keep = outputs + inputs
        ranking = self.ranking(states) + self.ranking(keep)
        if self.chance(0.3):
            keep, ranking = (), self.ranking(states + keep)
        return Problem(("t",), self.parameters, self.constants, ranking, tuple(relations), keep)

    def elimination(self) -> Problem:
        self.derivations = ("x", "y") if self.chance(0.25) else ("t",)
        self.unknowns = ("u", "v", "w")[: self.random.choice([2, 2, 3])]
        problem = self.problem([self.equation() for _ in self.unknowns])
        keep = self.random.sample(self.unknowns, self.random.randint(1, len(self.unknowns) - 1))
        return dataclasses.replace(problem, keep=tuple(keep))


KINDS = (
    "ordinary",
    "partial",
    "model",
    "ordinary",
    "algebraic",
    "partial",
    "elimination",
    "linear",
)


def sample(seed: int) -> Problem:
    problem: Problem = getattr(Sampler(seed), KINDS[seed % len(KINDS)])()
    return problem


FACTOR = r"\w+'*(?!['\w])"
CUTS = [
    re.compile(pattern)
    for pattern in (
        rf" [-+] {FACTOR}(\*{FACTOR})*(?!\*)",
        rf"(?<![\w'*^/]){FACTOR}(\*{FACTOR})* \+ ",
        r"[*/]\([^()]*\)",
        rf"(?<![\w'^]){FACTOR}\*",
        rf"\*{FACTOR}",
        r"\^2",
    )
]


def smaller(problem: Problem) -> Iterator[Problem]:
    """The problem without one of its relations, terms or factors."""
    relations = problem.relations
    for i in range(len(relations) if len(relations) > 1 else 0):
        yield dataclasses.replace(problem, relations=relations[:i] + relations[i + 1 :])
    for cut in CUTS:
        for i, relation in enumerate(relations):
            for match in cut.finditer(relation):
                shorter = relation[: match.start()] + relation[match.end() :]
                changed = (*relations[:i], shorter, *relations[i + 1 :])
                yield dataclasses.replace(problem, relations=changed)
