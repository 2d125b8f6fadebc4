"""The comparison of printed bases in `make bench-groebner` and `make crosscheck-groebner`."""

import tempfile
from pathlib import Path

from compare.groebner.fingerprint import PIECE_BYTES, elements, exact, up_to_factors
from harness.program import Program


def read(printed: str) -> list[bytes]:
    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory, "basis")
        path.write_text(printed)
        return list(elements(path))


def test_bases_over_q_are_compared_up_to_factors(dal: Program) -> None:
    ours = up_to_factors(read(dal.run("-e", "declare ranking x, y; [x - 2*y^2, x*y + 1]").out))
    assert ours == up_to_factors(read("#order: x, y\n[3*x^1*y^1+3, \n2*y^2-x]:\n"))
    for wrong in ("[x*y+1]", "[x*y-1, 2*y^2-x]", "[x*y+1, 2*y-x]", "[x*y+1, 2*y^2-x, x]", "[]"):
        assert ours != up_to_factors(read(wrong))


def test_bases_modulo_a_prime_are_compared_exactly(dal: Program) -> None:
    theirs = exact(read("x-2"), 7)
    assert theirs == exact(read("[x + 5]"))
    assert theirs not in (exact(read("[x - 2]")), exact(read("[2*x + 3]")))


def test_a_basis_longer_than_a_piece_is_read_whole(dal: Program) -> None:
    count = PIECE_BYTES // 3
    assert read(f"[{', '.join(['x + 12'] * count)}]\n") == [b"x+12"] * count
