"""Seeded random systems with constants and functions of some derivations, and ways to pose them."""

import json
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from harness.program import Program

# The derivations, and those on which each constant or function depends.
SHAPES = [
    ("x", {"c": ""}),
    ("x", {"c": "", "k": ""}),
    ("x", {"g": "x", "c": ""}),
    ("xy", {"c": ""}),
    ("xy", {"g": "x"}),
    ("xy", {"g": "y"}),
    ("xy", {"g": "x", "h": "y"}),
    ("xy", {"g": "x", "c": ""}),
    ("xyz", {"g": "xy", "h": "yz"}),
]


def listed(items: Sequence[str]) -> str:
    return f"[{', '.join(items)}]"


@dataclass(frozen=True)
class Setting:
    """Declarations under which a problem is posed. They define E, the list of the equations, such
    as c_x, that must be added to a system because the declarations do not imply them."""

    declarations: str

    def attempt(self, dal: Program, *questions: str, given: str = "") -> list[Any]:
        """The JSON of each answer, or the text of its error. `given` holds assignments."""
        lines = [*self.declarations.splitlines(), *given.splitlines()]
        script = "\n".join([*lines, *(f"[{i}, {q}]" for i, q in enumerate(questions))])
        outcome = dal.run("-k", "-q", "--format", "json", stdin=script + "\n")
        answers = {int(i): answer for i, answer in map(json.loads, outcome.out.splitlines())}
        errors = [line for line in outcome.err.splitlines() if "error: " in line]
        assert (
            outcome.status in (0, 1)
            and "internal" not in outcome.err
            and len(answers) + len(errors) == len(questions)
        ), f"exit status {outcome.status}\n{script}\n{outcome.err}"
        refusals = (Refusal(line.partition("error: ")[2]) for line in errors)
        return [answers[i] if i in answers else next(refusals) for i in range(len(questions))]

    def ask(self, dal: Program, *questions: str, given: str = "") -> list[Any]:
        """As attempt, for questions that must have an answer."""
        answers = self.attempt(dal, *questions, given=given)
        for question, answer in zip(questions, answers, strict=True):
            assert not isinstance(answer, Refusal), (
                f"{self.declarations}\n{given}\n{question}\n{answer}"
            )
        return answers


@dataclass(frozen=True)
class Refusal:
    message: str


class Problem:
    """Unknowns of several kinds, and a source of polynomials and rankings in them."""

    def __init__(self, seed: int) -> None:
        self.source = random.Random(seed)
        self.derivations, self.restricted = self.pick(SHAPES)
        self.free = self.pick([["u"], ["u"], ["u", "v"]])
        self.unknowns = [*self.free, *self.restricted]

    # Of the methods of Random, only random() gives the same numbers in every Python.
    def below(self, bound: int) -> int:
        return int(self.source.random() * bound)

    def pick(self, items: Sequence[Any]) -> Any:
        return items[self.below(len(items))]

    def shuffled(self, items: Sequence[str]) -> list[str]:
        return sorted(items, key=lambda _: self.source.random())

    def derivative(self, order: int, unknowns: Sequence[str] = ()) -> str:
        name = self.pick(unknowns or self.unknowns)
        allowed = self.restricted.get(name, self.derivations)
        by = "".join(self.pick(allowed) for _ in range(self.below(order + 1) if allowed else 0))
        return f"{name}_{by}" if by else str(name)

    def term(self, degree: int, order: int, unknowns: Sequence[str] = ()) -> str:
        coefficient = self.pick(["1"] * 8 + ["2", "2", "3", "a", self.pick(self.derivations)])
        return "*".join([coefficient, *(self.derivative(order, unknowns) for _ in range(degree))])

    def polynomial(self, degree: int = 2) -> str:
        """Two or three terms. The first is often a constant or function alone, so that it leads."""
        terms = [
            self.term(1 + self.below(degree), 1, self.pick([(), list(self.restricted)])),
            self.term(self.pick([0, 1, degree, degree]), 1, self.pick([(), self.free])),
        ]
        if not self.below(4):
            terms.append(self.term(self.below(2), 1))
        return " - ".join(terms)

    def system(self) -> list[str]:
        """A third of them start with a constant or function that equals a product of others."""
        equations = [self.polynomial() for _ in range(1 + self.below(2))]
        if not self.below(3):
            solved = self.derivative(1, list(self.restricted))
            equations[0] = f"{solved} - {self.term(2, self.below(2), self.free)}"
        return equations

    def block(self, names: Sequence[str]) -> str:
        kind = self.pick(["orderly", "orderly", "revlex", "lex", "matrix"])
        if kind != "matrix":
            return f"{kind}({', '.join(names)})"
        columns = range(len(self.derivations) + len(names))
        ties = [[int(i == j) for j in columns] for i in reversed(columns)]
        return f"matrix({listed(names)}, {[[1 + self.below(2) for _ in columns], *ties]})"

    def ranking(self, partial: bool = False) -> str:
        """A partial one may leave out constants and functions, which then get their usual place."""
        named = [s for s in self.unknowns if not partial or s in self.free or self.below(3)]
        names, blocks = self.shuffled(named), []
        while names:
            length = 1 + self.below(len(names))
            blocks.append(self.block(names[:length]))
            names = names[length:]
        return " >> ".join(blocks)

    def orderly(self) -> str:
        return " > ".join(self.shuffled(self.unknowns))

    def high(self) -> str:
        return " >> ".join([*self.restricted, " > ".join(self.free)])

    def low(self) -> str:
        return " >> ".join([" > ".join(self.free), *self.restricted])

    def declared(self, ranking: str) -> Setting:
        """The constants and functions are declared as such."""
        kinds = [
            f"function {name}({', '.join(by)})" if by else f"constants {name}"
            for name, by in self.restricted.items()
        ]
        return self.setting(kinds, ranking, [])

    def explicit(self, ranking: str) -> Setting:
        """They are ordinary unknowns, with equations. No code for their kinds takes part."""
        equations = [
            f"{name}_{x}"
            for name, by in self.restricted.items()
            for x in self.derivations
            if x not in by
        ]
        return self.setting([], ranking, equations)

    def setting(self, kinds: list[str], ranking: str, equations: list[str]) -> Setting:
        parts = [f"derivations {', '.join(self.derivations)}", "parameters a", *kinds]
        parts.append(f"ranking {ranking}")
        return Setting("".join(f"declare {part}\n" for part in parts) + f"E := {listed(equations)}")

    def settings(self) -> Iterator[Setting]:
        """The constants and functions highest, left out and so lowest, anywhere, and explicit."""
        yield self.declared(self.high())
        yield self.declared(" > ".join(self.free))
        yield self.declared(self.ranking(partial=True))
        yield self.explicit(self.pick([self.high(), self.low(), self.orderly()]))
