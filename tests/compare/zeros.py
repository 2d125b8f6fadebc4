"""Random solutions of chains, as power series modulo a large prime.

Such a solution stands for a generic zero of one of the chain's prime components: a differential
polynomial vanishes there if it lies in that component, and otherwise almost never.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from compare.expression import Expression, Variable
from compare.modular import is_squarefree, random_prime, roots
from compare.problem import Problem
from compare.series import Exponents, Series, Value, box, coefficients, inverse

# Over a random prime an irreducible polynomial has one root on average, so a chain is tried with
# several primes: this many at least, and more until it has given a solution.
ROUNDS, MOST_ROUNDS = 10, 400


class Equation(NamedTuple):
    leader: Variable
    degree: int
    polynomial: Expression


Chain = list[Equation]  # in increasing rank


class Degenerate(Exception):
    """An initial or a separant vanishes at a generic zero, so the chain is not regular."""


def quotient(high: Variable, low: Variable) -> Exponents | None:
    """The operator that takes one derivative to the other, if there is one."""
    operator = tuple(a - b for a, b in zip(high.orders, low.orders, strict=True))
    return operator if high.name == low.name and min(operator) >= 0 else None


@dataclass
class Zero:
    """The values of derivatives at one point, each found when it is first asked for."""

    problem: Problem
    chain: Chain
    modulus: int
    values: dict[Variable, int]

    def value(self, v: Variable) -> int:
        if v not in self.values:
            self.values[v] = self.find(v)
        return self.values[v]

    def find(self, v: Variable) -> int:
        if any(v.orders) and v.name not in self.problem.unknowns:
            is_own = sum(v.orders) == 1 and self.problem.derivations[v.orders.index(1)] == v.name
            return int(is_own)
        for equation in self.chain:
            if (operator := quotient(v, equation.leader)) is not None:
                return self.solve(v, equation, operator)
        return random.randrange(self.modulus)

    def solve(self, v: Variable, equation: Equation, operator: Exponents) -> int:
        """That derivative of the equation is linear in v, with the separant as coefficient."""
        if any(operator):
            slope = self.expand(equation, self.value(equation.leader), 1)[1]
            self.values[v] = 0
            rest = self.derivative(equation.polynomial, operator)
        else:
            rest, slope = self.expand(equation, 0, 1)
        if slope == 0:
            raise Degenerate
        return -rest * inverse(slope, self.modulus) % self.modulus

    def expand(self, equation: Equation, centre: int, degree: int) -> list[int]:
        """The equation's Taylor coefficients in its leader."""
        leader = Series([centre, 1] + [0] * (degree - 1), (degree,), self.modulus)
        value = equation.polynomial.evaluate(
            lambda v: leader if v == equation.leader else self.value(v), self.modulus
        )
        return coefficients(value, (degree,))

    def taylor(self, v: Variable, corner: Exponents) -> Value:
        terms = [
            self.value(Variable(v.name, tuple(a + b for a, b in zip(v.orders, e, strict=True))))
            * inverse(math.prod(map(math.factorial, e)), self.modulus)
            for e in box(corner)
        ]
        return Series(terms, corner, self.modulus) if any(terms[1:]) else terms[0]

    def derivative(self, f: Expression, operator: Exponents) -> int:
        value = f.evaluate(lambda v: self.taylor(v, operator), self.modulus)
        return coefficients(value, operator)[-1] * math.prod(map(math.factorial, operator))

    def vanishes(self, f: Expression) -> bool:
        return f.evaluate(self.value, self.modulus) == 0

    def is_coherent(self) -> bool:
        """Whether two equations agree wherever both give a derivative."""
        for i, a in enumerate(self.chain):
            for b in self.chain[:i]:
                common = Variable(a.leader.name, tuple(map(max, a.leader.orders, b.leader.orders)))
                for equation in (a, b) if a.leader.name == b.leader.name else ():
                    operator = quotient(common, equation.leader)
                    assert operator is not None
                    if self.derivative(equation.polynomial, operator) % self.modulus:
                        return False
        return True

    def is_regular_for(self, chain: Chain) -> bool:
        """Whether no initial or separant of the chain vanishes here."""
        expansions = (self.expand(e, self.value(e.leader), e.degree) for e in chain)
        return all(terms[1] and terms[-1] for terms in expansions)

    def extensions(self, equation: Equation) -> Iterator[Zero]:
        """This zero, with each root of the equation as its leader."""
        p = self.modulus
        f = self.expand(equation, 0, equation.degree)
        if f[-1] == 0 or not is_squarefree(f, p):
            raise Degenerate
        for root in roots(f, p):
            yield Zero(self.problem, self.chain, p, self.values | {equation.leader: root})


def zeros(problem: Problem, chain: Chain) -> Iterator[Zero]:
    """Solutions on, very probably, every component of the chain."""
    any_found = False
    for attempt in range(1, MOST_ROUNDS):
        found = [Zero(problem, chain, random_prime(), {})]
        for equation in chain:
            if equation.degree > 1:
                found = [longer for zero in found for longer in zero.extensions(equation)]
        yield from found
        any_found = any_found or bool(found)
        if len(found) == math.prod(e.degree for e in chain) or (any_found and attempt >= ROUNDS):
            return
    raise TimeoutError("a chain has no solution modulo the primes tried")
