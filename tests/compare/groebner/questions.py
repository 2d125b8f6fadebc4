"""Seeded random questions on ideals, in the languages of dal and of Singular."""

import random
from collections.abc import Callable
from dataclasses import dataclass, replace

DERIVATIVES = ["u_tt", "v_tt", "u_t", "v_t", "u", "v"]  # highest first
ORDERS = ["lex", "deglex", "degrevlex", "wdegrevlex"]
PRIMES = [2, 3, 7, 32003, 2147483647]


@dataclass(frozen=True)
class Question:
    variables: list[str]
    generators: list[str]
    order: str
    command: str = "groebner"
    other: str = ""  # the second argument, if the command has one
    modulus: int = 0
    proof: bool = True

    def declarations(self) -> str:
        unknowns = ", ".join(sorted({v.partition("_")[0] for v in self.variables}))
        return f"declare parameters p, q\ndeclare ranking {unknowns}\n"

    def for_dal(self) -> str:
        arguments = [
            f"[{', '.join(self.generators)}]",
            self.other,
            f"order = {self.order}",
            f"modulus = {self.modulus}" if self.modulus else "",
            "" if self.proof else "proof = false",
        ]
        return f"{self.declarations()}{self.command}({', '.join(filter(None, arguments))})\n"

    def for_singular(self) -> str:
        weights = ",".join(str(len(v.partition("_")[2])) for v in self.variables)
        orders = {"lex": "lp", "deglex": "Dp", "degrevlex": "dp"}
        order = orders.get(self.order, f"(a({weights}),dp)")
        parameters = [p for p in "pq" if any(p in f for f in [*self.generators, self.other])]
        field = f"(0,{','.join(parameters)})" if parameters else self.modulus
        ideal = {
            "groebner": "F",
            "saturate": f"sat(F, ideal({self.other}))[1]",
            "ideal_quotient": f"quotient(F, ideal({self.other}))",
            "intersect": f"intersect(F, ideal({self.other.strip('[]')}))",
        }[self.command]
        basis = f"simplify(std({ideal}), 1)" if self.modulus else f"std({ideal})"  # 1: monic
        library = 'LIB "elim.lib";' if self.command == "saturate" else ""
        return (
            f"{library} ring r = {field}, ({','.join(self.variables)}), {order}; short = 0;"
            f"option(redSB); option(redTail); ideal F = {','.join(self.generators)};"
            f"print(string({basis})); quit;\n"
        )


def some_variables(source: random.Random, least: int, most: int) -> list[str]:
    return sorted(source.sample(DERIVATIVES, source.randint(least, most)), key=DERIVATIVES.index)


def polynomial(source: random.Random, factors: list[str], sizes: list[int], degree: int) -> str:
    """A term for each size; the first is not constant."""
    return "".join(
        "*".join([f"{size:+}", *source.choices(factors, k=source.randint(i == 0, degree))])
        for i, size in enumerate(sizes)
    ).lstrip("+")


def sparse_question(source: random.Random, parameters: list[str], order: str) -> Question:
    x = some_variables(source, 2, 4)

    def draw(terms: int) -> str:
        sizes = source.choices([-7, -3, -2, -1, 1, 2, 5], k=terms)
        return polynomial(source, x + parameters, sizes, 3)

    generators = [draw(source.randint(2, 4)) for _ in range(len(x) - source.randint(0, 1))]
    command = source.choice(["groebner"] * 5 + ["saturate", "ideal_quotient", "intersect"])
    other = "" if command == "groebner" else draw(2)
    if other:
        generators[0] = f"({generators[0]})*({other})"
    if command == "intersect":
        other = f"[{other}, {draw(2)}]"
    return Question(x, generators, order, command, other)


def larger_question(source: random.Random, order: str) -> Question:
    """Mostly of dimension 0, 1 or 2. It has fewer terms under lex, where bases are much larger."""
    x = some_variables(source, 4, 6)
    bound = source.choice([10, 1000, 10**6, 10**12])
    terms = (3, 5) if order == "lex" else (5, 9)

    def draw(degree: int) -> str:
        count = source.randint(*terms)
        sizes = [source.choice([-1, 1]) * source.randint(1, bound) for _ in range(count)]
        return polynomial(source, x, sizes, degree)

    count = len(x) - source.choice([0, 0, 1, 2])
    return Question(x, [draw(3 if i < 2 else 2) for i in range(count)], order)


def small(seed: int) -> Question:
    return sparse_question(random.Random(seed), ["p"] * (seed % 3 == 0), ORDERS[seed % 4])


def modular(seed: int) -> Question:
    """Each twenty seeds in a row have all pairs of a prime and an order."""
    source, order = random.Random(f"modular {seed}"), ORDERS[seed % 4]
    drawn = larger_question(source, order) if seed // 20 % 2 else sparse_question(source, [], order)
    return Question(drawn.variables, drawn.generators, order, modulus=PRIMES[seed % 5])


def unproved(seed: int) -> Question:
    source = random.Random(f"unproved {seed}")
    return replace(sparse_question(source, ["p"] * (seed % 3 == 0), ORDERS[seed % 4]), proof=False)


def parameters(seed: int) -> Question:
    source = random.Random(f"parameters {seed}")
    return replace(sparse_question(source, ["p", "q"], ORDERS[seed % 4]), proof=seed % 3 > 0)


def larger(seed: int) -> Question:
    source = random.Random(f"larger {seed}")
    return replace(larger_question(source, ORDERS[seed % 4]), proof=seed % 3 > 0)


# Each kind, and how many of it are asked.
KINDS: dict[str, tuple[Callable[[int], Question], int]] = {
    "small": (small, 500),
    "modular": (modular, 200),
    "unproved": (unproved, 100),
    "parameters": (parameters, 100),
    "larger": (larger, 100),
}
