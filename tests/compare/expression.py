"""Reads dal's polynomials and fractions, of up to millions of terms, in order to evaluate them."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from compare.series import Exponents, Series, Value, inverse, power

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

NAME = r"[^\W\d]\w*"
DERIVATIVE = re.compile(rf"({NAME})('*)(?:\[(.*)\])?")
FACTOR = re.compile(r"(/?)(.*?)(?:\^(\d+))?")
SCIENTIFIC = re.compile(r"(?<![\w.])\d+\.?\d*e[-+]?\d+")
INNERMOST = re.compile(r"\(([^()]*)\)")


class Variable(NamedTuple):
    """A derivative of an unknown; or, with no derivation applied, any other name."""

    name: str
    orders: Exponents


class Names(NamedTuple):
    derivations: Sequence[str]
    declared: frozenset[str]

    def read(self, text: str) -> Variable:
        match = DERIVATIVE.fullmatch(text)
        if not match:
            raise ValueError(f"cannot read {text!r}")
        name, applied = match[1], [self.derivations[0]] * len(match[2])
        if name not in self.declared:
            name, _, letters = name.rpartition("_")
            applied += letters
        for part in match[3].split(",") if match[3] else []:
            derivation, _, times = part.partition("^")
            applied += [derivation] * int(times or 1)
        if name not in self.declared or not set(applied) <= set(self.derivations):
            raise ValueError(f"{text!r} is not declared")
        return Variable(name, tuple(applied.count(d) for d in self.derivations))

    def write(self, v: Variable) -> str:
        if len(self.derivations) == 1:
            return v.name + "'" * v.orders[0]
        applied = [d for d, n in zip(self.derivations, v.orders, strict=True) for _ in range(n)]
        return f"{v.name}[{','.join(applied)}]" if applied else v.name


class Expression:
    """A sum of products. Each factor is kept once, and a term lists the places of its own."""

    def __init__(self, text: str, names: Names, groups: list[Expression] | None = None) -> None:
        if groups is None:
            groups = []
            text = without_brackets(text, names, groups)
        places: dict[str, int] = {}
        self.terms = [
            tuple(places.setdefault(factor, len(places)) for factor in term.split("*"))
            for term in text.replace("/", "*/").replace("-", "+-1*").replace("*+", "*").split("+")
            if term
        ]
        self.factors = [read_factor(factor, names, groups) for factor in places]

    @cached_property
    def variables(self) -> set[Variable]:
        found = {base for base, _ in self.factors if isinstance(base, Variable)}
        return found.union(*(b.variables for b, _ in self.factors if isinstance(b, Expression)))

    def degree(self, v: Variable) -> int:
        """A bound on the degree, where v is in no denominator; exact for an expanded polynomial."""
        degrees = [
            exponent * (base.degree(v) if isinstance(base, Expression) else base == v)
            for base, exponent in self.factors
        ]
        return max(sum(map(degrees.__getitem__, term)) for term in self.terms)

    def evaluate(self, at: Callable[[Variable], Value], modulus: int) -> Value:
        def value(base: Base) -> Value:
            if isinstance(base, Fraction):
                return base.numerator * inverse(base.denominator, modulus)
            return at(base) if isinstance(base, Variable) else base.evaluate(at, modulus)

        values = [power(value(base), exponent, modulus) for base, exponent in self.factors]
        scalars = [v if isinstance(v, int) else 1 for v in values]
        is_series = [isinstance(v, Series) for v in values]

        # Series are slow, so the terms that have the same ones are added up first.
        collected: dict[tuple[int, ...], int] = {}
        for term in self.terms:
            key = tuple(filter(is_series.__getitem__, term))
            collected[key] = collected.get(key, 0) + math.prod(map(scalars.__getitem__, term))
        total: Value = 0
        for key, scalar in collected.items():
            product: Value = scalar
            for place in key:
                product = product * values[place]
            total = total + product
        return total % modulus if isinstance(total, int) else total


Base = Fraction | Variable | Expression


def without_brackets(text: str, names: Names, groups: list[Expression]) -> str:
    """Moves each bracketed part to `groups`, and writes @ and its place for it."""

    def move(match: re.Match[str]) -> str:
        groups.append(Expression(match[1], names, groups))
        return f"@{len(groups) - 1}"

    text = text.replace(" ", "").replace("**", "^")
    if "e" in text:
        text = SCIENTIFIC.sub(lambda match: f"({Fraction(match[0])})", text)
    count = "(" in text
    while count:
        text, moved = INNERMOST.subn(move, text)
        count = moved > 0
    return text


def read_factor(text: str, names: Names, groups: list[Expression]) -> tuple[Base, int]:
    match = FACTOR.fullmatch(text)
    if not match or not match[2]:
        raise ValueError(f"cannot read {text!r}")
    exponent = int(match[3] or 1) * (-1 if match[1] else 1)
    if match[2][0] == "@":
        return groups[int(match[2][1:])], exponent
    return Fraction(match[2]) if match[2][0] in "-0123456789" else names.read(match[2]), exponent
