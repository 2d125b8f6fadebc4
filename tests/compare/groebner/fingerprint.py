"""Compares printed bases by their values at random points, whatever the order of their elements
and terms. The elements are expanded, with integer coefficients. A file is read piece by piece."""

import functools
import random
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

PRIME = 2**61 - 1
PIECE_BYTES = 1 << 20
NOISE = b" \n[]:"
COMMENT = re.compile(rb"#.*")
TERM = re.compile(rb"(?=.)([+-]?)(\d*)\*?([^+-]*)")

sys.set_int_max_str_digits(0)


def elements(path: Path) -> Iterator[bytes]:
    """The items between commas. msolve's comment lines, at the start, are passed over."""
    with path.open("rb") as file:
        piece, rest = COMMENT.sub(b"", file.read(PIECE_BYTES)), b""
        while piece:
            *whole, rest = (rest + piece.translate(None, NOISE)).split(b",")
            yield from whole
            piece = file.read(PIECE_BYTES)
    if rest:
        yield rest


@functools.cache
def variable_at(name: bytes, point: int) -> int:
    """dal prints u'' for u_tt."""
    spelling = name.replace(b"'", b"_t", 1).replace(b"'", b"t")
    return random.Random(spelling + bytes([point])).randrange(1, PRIME)


@functools.lru_cache(maxsize=1 << 18)
def monomial_values(monomial: bytes) -> tuple[int, int]:
    first = second = 1
    for factor in filter(None, monomial.split(b"*")):
        name, _, exponent = factor.partition(b"^")
        first = first * pow(variable_at(name, 0), int(exponent or 1), PRIME) % PRIME
        second = second * pow(variable_at(name, 1), int(exponent or 1), PRIME) % PRIME
    return first, second


def values(element: bytes, modulus: int = 0) -> tuple[int, int]:
    """At two points, modulo PRIME. A modulus first brings the coefficients into 0..modulus-1."""
    first = second = 0
    for sign, digits, monomial in TERM.findall(element):
        coefficient = int(sign + (digits or b"1")) % (modulus or PRIME)
        at_first, at_second = monomial_values(monomial)
        first += coefficient * at_first
        second += coefficient * at_second
    return first % PRIME, second % PRIME


def exact(basis: Iterable[bytes], modulus: int = 0) -> list[int]:
    """Equal for bases with the same coefficients."""
    return sorted(values(element, modulus)[0] for element in basis)


def up_to_factors(basis: Iterable[bytes]) -> list[int]:
    """Equal for bases whose elements differ by constant factors."""
    return sorted(a * pow(b, PRIME - 2, PRIME) % PRIME for a, b in map(values, basis))
