"""Primes, and roots and ranks modulo a prime. A polynomial is its coefficients, lowest first."""

import random
from itertools import zip_longest

Polynomial = list[int]

# Miller and Rabin's test is exact below 2^64 with these bases.
BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


def is_prime(n: int) -> bool:
    if n < 2 or any(n % base == 0 for base in BASES):
        return n in BASES
    twos = ((n - 1) & (1 - n)).bit_length() - 1

    def passes(base: int) -> bool:
        x = pow(base, (n - 1) >> twos, n)
        return x == 1 or any(pow(x, 1 << k, n) == n - 1 for k in range(twos))

    return all(map(passes, BASES))


def random_prime() -> int:
    while not is_prime(n := random.randrange(2**59 + 1, 2**60, 2)):
        pass
    return n


def trimmed(f: Polynomial, p: int) -> Polynomial:
    f = [c % p for c in f]
    while f and not f[-1]:
        f.pop()
    return f


def monic(f: Polynomial, p: int) -> Polynomial:
    scale = pow(f[-1], -1, p)
    return [c * scale % p for c in f]


def remainder(f: Polynomial, g: Polynomial, p: int) -> Polynomial:
    """g is monic."""
    f = f.copy()
    while len(f) >= len(g):
        top, start = f.pop() % p, len(f) + 1 - len(g)
        f[start:] = [a - top * b for a, b in zip(f[start:], g, strict=False)]
    return trimmed(f, p)


def gcd(f: Polynomial, g: Polynomial, p: int) -> Polynomial:
    f, g = monic(f, p), trimmed(g, p)
    while g:
        g = monic(g, p)
        f, g = g, remainder(f, g, p)
    return f


def product(f: Polynomial, g: Polynomial) -> Polynomial:
    result = [0] * (len(f) + len(g))
    for i, a in enumerate(f):
        result[i : i + len(g)] = [c + a * b for c, b in zip(result[i:], g, strict=False)]
    return result[:-1]


def power(base: Polynomial, exponent: int, f: Polynomial, p: int) -> Polynomial:
    """Modulo f, which is monic."""
    result = [1]
    for bit in bin(exponent)[2:]:
        square = product(result, result)
        result = remainder(product(base, square) if bit == "1" else square, f, p)
    return result


def difference(f: Polynomial, g: Polynomial) -> Polynomial:
    return [a - b for a, b in zip_longest(f, g, fillvalue=0)]


def is_squarefree(f: Polynomial, p: int) -> bool:
    return gcd(f, [k * c for k, c in enumerate(f)][1:], p) == [1]


def roots(f: Polynomial, p: int) -> list[int]:
    """Each once, by Cantor and Zassenhaus's method. p is odd."""

    def split(g: Polynomial) -> list[int]:
        if len(g) <= 2:
            return [-c % p for c in g[:-1]]
        shift = random.randrange(p)
        sign = power([shift, 1], (p - 1) // 2, g, p)
        parts = [gcd(g, difference(sign, [value]), p) for value in (1, -1, 0)]
        return [root for part in parts for root in split(part)]

    f = monic(f, p)
    return split(gcd(f, difference(power([0, 1], p, f, p), [0, 1]), p))


def rank(rows: list[list[int]], p: int) -> int:
    pivots: dict[int, Polynomial] = {}
    for row in rows:
        row = trimmed(row, p)
        while len(row) in pivots:
            row = remainder(row, pivots[len(row)], p)
        if row:
            pivots[len(row)] = monic(row, p)
    return len(pivots)
