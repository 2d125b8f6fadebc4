"""Seeded solutions with functions, and random systems and expressions that exist on them."""

import random
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from exports.numeric import Point, generic_point

# Each # stands for the argument.
COMMON = ["exp(#)", "log(#)", "sin(#)", "cos(#)", "sqrt(#)", "abs(#)", "(#)^n", "(#)^(1/3)"]
NAMED = "tan sinh cosh tanh sec csc cot sech csch coth asin acos atan asinh acosh atanh erf"
POWERS = ["(#)^(3/2)", "(#)^(-4/3)", "(#)^(3/4)", "(#)^(37/100)", "(#)^(n - 1)", "(#)^(2*n)"]
EXPONENTIALS = ["2^(#)", "(1/2)^(#)", "6^(#)", "t^(#)", "(#)^(#)", "(#)^pi"]
RARE = [f"{name}(#)" for name in (*NAMED.split(), "LambertW", "sign")] + POWERS + EXPONENTIALS
NUMBERS = ["0", "1", "-1", "2", "1/2", "-3", "pi", "pi/2", "pi/3", "sqrt(2)", "log(2)", "exp(1)"]
RARE_NUMBERS = ["sqrt(3)", "sqrt(6)", "2^(1/3)", "sqrt(-1)", "log(6)", "sqrt(2)/2", "a", "exp(a)"]

# A solution in s, and its derivative by s in terms of itself.
FLOWS = [
    ("exp(s)", "u"),
    ("exp(exp(s))", "u*log(u)"),
    ("log(s)", "exp(-u)"),
    ("tan(s)", "1 + u^2"),
    ("sin(s)", "sqrt(1 - u^2)"),
    ("sinh(s)", "sqrt(1 + u^2)"),
    ("s^2", "2*sqrt(u)"),
    ("s^3", "3*u^(2/3)"),
    ("s^n", "n*u^(1 - 1/n)"),
    ("2^s", "log(2)*u"),
    ("asin(s)", "sec(u)"),
    ("atan(s)", "cos(u)^2"),
    ("asinh(s)", "sech(u)"),
    ("2*atan(exp(s))", "sin(u)"),
    ("-exp(-s)", "abs(u)"),
    ("abs(s)", "sign(s)"),
    ("erf(s)", "2*exp(-s^2)/sqrt(pi)"),
    ("LambertW(s)", "exp(-u)/(1 + u)"),
    ("0", "sqrt(u)"),
    ("0", "sign(u) + LambertW(u)"),
    ("1", "acos(u)"),
    ("pi", "sin(u)"),
]

# These solve their equations only on a part of the complex plane.
LOCAL_FLOWS = {"sin(s)", "sinh(s)", "s^2", "s^3"}

Equation = tuple[str, str]


@dataclass(frozen=True)
class Planted:
    seed: int
    declarations: str
    solution: dict[str, str]
    point: Point
    system: list[str]  # each is 0 on the solution
    is_local: bool  # whether that may hold only near the point
    questions: list[str]  # for normal forms and membership
    expression: str
    derivative: str  # of some other expression


def substituted(text: str, solution: dict[str, str]) -> str:
    def image(found: re.Match[str]) -> str:
        formula = solution[found[1]]
        return f"diff({formula}, {', '.join(found[2])})" if found[2] else f"({formula})"

    return re.sub(r"\b([uv])(?:_(\w+))?\b", image, text)


class Planter:
    def __init__(self, seed: int) -> None:
        self.seed, self.draw = seed, random.Random(seed)
        self.derivations = self.draw.choice([["t"], ["t"], ["t", "x"]])
        self.signs = self.draw.choice([0, 0, 0, 1, 2, 3])
        self.used = [self.draw.choice(self.draw.choice([COMMON, RARE])) for _ in range(3)]
        self.solution: dict[str, str] = {}
        self.facts: list[Equation] = []
        self.is_local = False
        self.point = generic_point({}, self.signs)

    def admitted(self, make: Callable[[], str], default: str) -> str:
        return next((f for f in (make() for _ in range(20)) if self.point.admits(f)), default)

    def number(self) -> str:
        return self.draw.choice(self.draw.choice([NUMBERS, NUMBERS, RARE_NUMBERS]))

    def function(self, argument: str) -> str:
        """A seed has few functions, so that they meet one another."""
        return self.draw.choice(self.used).replace("#", argument)

    def argument(self, atoms: Sequence[str]) -> str:
        p, q, c = self.draw.choice(atoms), self.draw.choice(atoms), self.number()
        others = [f"-{p}", f"2*{p}", f"{p}/2", f"{p}^2", f"1/{p}", f"{p}*{q}", f"{p} - {q}"]
        others += [f"{p} + {q}", f"{p} + {c}", f"({c})*{p}", f"1 - {p}^2", c]
        return self.draw.choice([p, self.draw.choice(others)])

    def expression(self, atoms: Sequence[str], size: int) -> str:
        if size == 0:
            return self.argument(atoms)
        if size == 1 or self.draw.random() < 0.35:
            return self.function(self.expression(atoms, size - 1))
        left = self.draw.randrange(size)
        p, q = self.expression(atoms, left), self.expression(atoms, size - left)
        return f"({p}) {self.draw.choice('+-**/')} ({q})"

    def drawn(self, atoms: Sequence[str], size: int) -> str:
        return self.admitted(lambda: self.expression(atoms, size), atoms[0])

    def plant(self, name: str, formula: str) -> None:
        self.solution[name] = formula
        self.point = generic_point(self.solution, self.signs)

    def plant_flow(self) -> None:
        formula, slope = self.draw.choice(FLOWS)
        self.is_local = formula in LOCAL_FLOWS
        s = " + ".join(self.derivations) + self.draw.choice(["", "", " + 1", " + a"])
        formula, slope = (re.sub(r"\bs\b", f"({s})", f) for f in (formula, slope))
        if not self.point.admits(formula):
            formula, slope = "t", "1"
        self.plant("u", formula)
        self.facts += [(f"u_{x}", slope) for x in self.derivations if formula != "t" or x == "t"]

    def plant_first(self) -> None:
        kind = self.draw.randrange(4)
        if kind < 2:
            self.plant_flow()
        elif kind == 2:
            self.plant("u", self.number())
        else:
            self.plant("u", self.drawn(self.derivations, self.draw.randrange(2)))

    def plant_second(self) -> None:
        related = self.draw.choice(["u", "-u", "2*u", "1 - u", "u + pi", "u^2", "u_t"])
        v = self.draw.choice([related, related, self.number(), "t", self.drawn(["u"], 1)])
        v = v if self.point.admits(v) else "u"
        self.plant("v", substituted(v, self.solution))
        self.facts.append(("v", v))

    def holds(self, equation: str) -> bool:
        return self.point.admits(equation) and not self.point(equation)

    def fact(self) -> Equation:
        if self.draw.random() < 0.6:
            return self.draw.choice(self.facts)
        slope = f"{self.draw.choice('uv')}_{self.draw.choice(self.derivations)}"
        left = self.draw.choice([slope, self.drawn(["u", "v"], 1), self.drawn(["u", slope], 1)])
        return left, substituted(left, self.solution)

    def disguised(self) -> str:
        (p, q), (r, s) = self.fact(), self.fact()
        f, factor = self.draw.choice(self.used), self.drawn(["u", "v"], self.draw.randrange(2))
        forms = [
            f"{p} - ({q})",
            f"{p} - ({q})",
            f"{f.replace('#', p)} - {f.replace('#', q)}",
            f"({p} - ({q}))*({factor})",
            f"{p} - ({q}) + ({factor})*({r} - ({s}))",
            f"diff({p} - ({q}), {self.draw.choice(self.derivations)})",
        ]
        return self.draw.choice(forms)

    def equation(self) -> str:
        return next(filter(self.holds, (self.disguised() for _ in range(50))), "0")

    def finish(self) -> Planted:
        ranking = self.draw.choice(["u > v", "v > u", "u >> v", "v >> u"])
        declarations = (
            f"declare derivations {', '.join(self.derivations)}; "
            f"declare parameters a, n; declare ranking {ranking}"
        )
        system = [self.equation() for _ in range(self.draw.choice([1, 2, 2, 3]))]
        atoms, by = ["u", "v", "u_t", "t"], self.draw.choice(self.derivations)
        near = f"{self.draw.choice(system)} + {self.draw.choice(['0', 'u', 'u - v', 'v_t'])}"
        questions = [f"u_t{by} + v_{by}", near, self.drawn(atoms[:2], 1), self.drawn(atoms, 2)]
        return Planted(
            self.seed,
            declarations,
            self.solution,
            self.point,
            system,
            self.is_local,
            [f for f in questions if self.point.admits(f)],
            self.drawn(atoms, self.draw.randint(2, 4)),
            self.admitted(lambda: f"diff({self.expression(atoms, 2)}, {by})", "t"),
        )


def planted(seed: int) -> Planted:
    planter = Planter(seed)
    planter.plant_first()
    planter.plant_second()
    return planter.finish()
