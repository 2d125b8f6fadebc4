"""Truncated power series in several variables, modulo an integer."""

from __future__ import annotations

import itertools
from functools import cache

Exponents = tuple[int, ...]


@cache
def box(corner: Exponents) -> list[Exponents]:
    """The exponents that are nowhere above the corner's; the first is zero, the last the corner."""
    return list(itertools.product(*(range(e + 1) for e in corner)))


@cache
def products(corner: Exponents) -> list[list[tuple[int, int]]]:
    """For each monomial of the box, the places of the pairs whose product it is."""
    place = {exponents: i for i, exponents in enumerate(box(corner))}
    return [
        [(place[a], place[tuple(x - y for x, y in zip(c, a, strict=True))]) for a in box(c)]
        for c in box(corner)
    ]


class Series:
    """Coefficients for the monomials of a box. Integers mix with series in + and *."""

    __slots__ = ("coefficients", "corner", "modulus")

    def __init__(self, coefficients: list[int], corner: Exponents, modulus: int) -> None:
        self.coefficients = [c % modulus for c in coefficients]
        self.corner = corner
        self.modulus = modulus

    def like(self, coefficients: list[int]) -> Series:
        return Series(coefficients, self.corner, self.modulus)

    def __add__(self, other: Series | int) -> Series:
        a = self.coefficients
        if isinstance(other, int):
            return self.like([a[0] + other, *a[1:]])
        return self.like([x + y for x, y in zip(a, other.coefficients, strict=True)])

    def __mul__(self, other: Series | int) -> Series:
        a = self.coefficients
        if isinstance(other, int):
            return self.like([x * other for x in a])
        b = other.coefficients
        return self.like([sum(a[i] * b[j] for i, j in pairs) for pairs in products(self.corner)])

    __radd__ = __add__
    __rmul__ = __mul__

    def inverse(self) -> Series:
        a = self.coefficients
        b = [inverse(a[0], self.modulus)]
        for pairs in products(self.corner)[1:]:
            b.append(-b[0] * sum(a[i] * b[j] for i, j in pairs if i) % self.modulus)
        return self.like(b)


Value = Series | int


def inverse(n: int, modulus: int) -> int:
    if n % modulus == 0:
        raise ZeroDivisionError
    return pow(n, -1, modulus)


def power(base: Value, exponent: int, modulus: int) -> Value:
    if exponent < 0:
        base = inverse(base, modulus) if isinstance(base, int) else base.inverse()
    if isinstance(base, int):
        return pow(base, abs(exponent), modulus)
    result: Value = 1
    for bit in bin(abs(exponent))[2:]:
        result = result * result * (base if bit == "1" else 1)
    return result


def coefficients(value: Value, corner: Exponents) -> list[int]:
    if isinstance(value, int):
        return [value] + [0] * (len(box(corner)) - 1)
    return value.coefficients
