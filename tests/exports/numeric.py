"""The values of expressions on given functions, by mpmath. Derivatives are finite differences."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import mpmath

from exports.formulas import Tree, read

DIGITS = 90
NOISE = 10**30  # in units of the last digit, so that 60 digits are compared
LARGEST = 10**4  # of a function in a drawn expression; its inverse is the least, but for 0

# These have no branch cut, and so take complex arguments.
UNBRANCHED = {"exp", "erf"} | {
    name + h for name in ("sin", "cos", "tan", "sec", "csc", "cot") for h in ("", "h")
}
CALLS = {"abs": "fabs", "LambertW": "lambertw"}

# Where a function exists, but dal's formula for its derivative does not.
CORNERS = {"asin": (1, -1), "acos": (1, -1), "acosh": (1, -1)} | dict.fromkeys(
    ("^", "sqrt", "abs", "sign", "LambertW"), (0,)
)

Number = Any
own = threading.local()


class Undefined(ArithmeticError):
    """The expression has no value here, or none that dal's conventions fix."""


def context() -> Any:
    """Differentiating changes the precision, so each thread has its own."""
    if not hasattr(own, "context"):
        own.context = mpmath.MPContext()
        own.context.dps = DIGITS
    return own.context


def cleaned(z: Number, size: Number) -> Number:
    """z without a real or imaginary part that is only rounding in numbers of that size."""
    mp = context()
    real, imaginary = (p if abs(p) > size * mp.eps * NOISE else mp.zero for p in (z.real, z.imag))
    return mp.mpc(real, imaginary) if imaginary else real


def total(terms: list[Number]) -> Number:
    return cleaned(context().fsum(terms), max(map(abs, terms)))


def applied(name: str, a: Number) -> Number:
    mp = context()
    if name == "acosh":
        return mp.log(total([a, mp.sqrt(total([a * a, -mp.one]))]))
    if name in ("sec", "csc", "sech", "csch"):
        return 1 / cleaned(applied({"sec": "cos", "csc": "sin"}[name[:3]] + name[3:], a), 1)
    if name in ("tan", "cot"):
        sine, cosine = cleaned(mp.sin(a), 1), cleaned(mp.cos(a), 1)
        return sine / cosine if name == "tan" else cosine / sine
    return getattr(mp, CALLS.get(name, name))(a)


def snapped(a: Number) -> Number:
    """Rounding must not move an argument off a branch point."""
    return next((context().mpf(k) for k in (1, -1) if not cleaned(a - k, 1)), a)


@dataclass(frozen=True)
class Point:
    """Values of the derivations and parameters, and a formula in those for each unknown."""

    numbers: Mapping[str, Number]
    solution: Mapping[str, Tree]
    strict: bool = False  # refuses what is outside dal's conventions, or very large or small
    real: bool = False  # every function must be real, as inside one with a branch cut
    smooth: bool = False  # no function may be at a corner, as inside a derivative
    known: dict[Any, Number] = field(default_factory=dict)

    def __call__(self, text: str) -> Number:
        try:
            return self.value(read(text))
        except (ZeroDivisionError, OverflowError) as error:
            raise Undefined(text) from error

    def admits(self, text: str) -> bool:
        try:
            replace(self, strict=True)(text)
        except Undefined:
            return False
        return True

    def value(self, tree: Tree) -> Number:
        key = (tree, self.strict, self.real, self.smooth)
        if key not in self.known:
            self.known[key] = self.compound(tree) if tree.parts else self.named(tree.head)
        return self.known[key]

    def named(self, name: str) -> Number:
        if name.isdigit():
            return context().mpf(name)
        if name == "pi":
            return +context().pi
        if name in self.numbers:
            return self.numbers[name]
        stem, _, by = name.partition("_")
        return self.derivative(self.solution[stem.rstrip("'")], by + "t" * name.count("'"))

    def derivative(self, tree: Tree, by: str) -> Number:
        if not by:
            return self.value(tree)
        names = sorted(set(by))
        size = max(1, abs(replace(self, smooth=True).value(tree)))

        def moved(*to: Number) -> Number:
            numbers = {**self.numbers, **dict(zip(names, to, strict=True))}
            return Point(numbers, self.solution).value(tree)

        at, orders = [self.numbers[x] for x in names], [by.count(x) for x in names]
        slope = cleaned(context().diff(moved, at, orders), size)
        if self.strict and self.real and slope.imag:
            raise Undefined(tree.head)
        return slope

    def compound(self, tree: Tree) -> Number:
        head, parts = tree.head, tree.parts
        if head == "diff":
            return self.derivative(parts[0], "".join(x.head for x in parts[1:]))
        if head == "+":
            return total([self.value(part) for part in parts])
        if head == "*":
            product = context().fprod(self.value(part) for part in parts)
            return cleaned(product, abs(product))
        if head in "-/":
            return -self.value(parts[0]) if head == "-" else 1 / self.value(parts[0])
        if head == "^" and parts[1].head.isdigit():
            return self.value(parts[0]) ** int(parts[1].head)
        return self.function(head, parts)

    def function(self, name: str, parts: tuple[Tree, ...]) -> Number:
        inside = self if name in UNBRANCHED else replace(self, real=True)
        a, *exponent = (snapped(inside.value(part)) for part in parts)
        if self.strict and max(map(abs, (a, *exponent))) > 50:
            raise Undefined(name)
        if self.strict and not a and exponent and not is_rational(parts[1]):
            raise Undefined(name)
        if self.strict and self.smooth and a in CORNERS.get(name, ()):
            raise Undefined(name)
        w = context().power(a, *exponent) if exponent else applied(name, a)
        if not context().isfinite(w):
            raise Undefined(name)
        if self.strict and ((self.real and cleaned(w, 1).imag) or not is_moderate(w)):
            raise Undefined(name)
        return cleaned(w, abs(w) if name in ("exp", "^") else 1)


def is_rational(tree: Tree) -> bool:
    return tree.head.isdigit() or (tree.head in "*/-" and all(map(is_rational, tree.parts)))


def is_moderate(w: Number) -> bool:
    return not cleaned(w, 1) or 1 / LARGEST < abs(w) < LARGEST


def generic_point(solution: Mapping[str, str], signs: int) -> Point:
    """No relation is known between these numbers. The bits of `signs` choose those of t and a."""
    mp = context()
    t, a = (-1) ** (signs & 1) * mp.euler, (-1) ** (signs >> 1 & 1) * mp.catalan
    numbers = {"t": t, "x": mp.zeta(3) / 3, "a": a, "n": +mp.zeta(5) * 4 / 3}
    return Point(numbers, {name: read(formula) for name, formula in solution.items()})
