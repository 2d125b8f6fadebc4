"""Names and strings in the exports, where a case cannot show them."""

import itertools
import re

from harness.program import Program


def test_different_names_stay_different(dal: Program) -> None:
    starts = ["A", "k", "_k", "dal", "dal_k", "daldal_k", "value", "ⅇ", "u2147", "u0075"]
    pieces = ["", "_", "1", "₁", "u2147", "ⅇ", "u005F"]
    tails = {"".join(parts) for parts in itertools.product(pieces, repeat=3)}
    names = ", ".join(sorted({start + tail for start in starts for tail in tails}))
    for style, legal in (
        ("maple", r"[A-Za-z][A-Za-z0-9_]*|`[^_`][^`]*`"),
        ("mathematica", r"[A-Za-z$][A-Za-z0-9$]*"),
    ):
        outcome = dal.run("--format", style, stdin=f"declare parameters {names}\n[{names}]")
        outcome.expect(0)
        written = outcome.out.strip()[1:-1].split(", ")
        assert len(set(written)) == len(names.split(", "))
        assert all(re.fullmatch(legal, name) for name in written)


def test_control_characters_in_a_string(dal: Program) -> None:
    for style, string, written in (
        ("maple", "a\tb\\n", r'"a\tb\n"'),
        ("maple", "a\x1b1\t", r'cat("a", convert([27], bytes), "1\t")'),
        ("mathematica", "a\x1b1\t", r'"a\0331\011"'),
        ("sympy", "a\x1b1\t", r'"a\0331\011"'),
        ("latex", "a\x1b1\t\t", r"\texttt{a 1 \ }"),
    ):
        script = f's := "{string}"; save("s"); reset; load("s"); s'
        dal.run("--format", style, stdin=script).expect(0, written + "\n")
