"""Names, carets and columns beyond ASCII, against Python's own tables of Unicode."""

import re
import sys
import tempfile
import unicodedata
from pathlib import Path

from harness.program import Program

CHARACTERS = [chr(code) for code in range(0x80, sys.maxunicode + 1)]

# One letter as one character, and as the two that a file of format 1 could hold beside it.
WHOLE, PARTS = "\u1ec7", "\u1eb9\u0302"


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def nfd(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def test_every_letter_is_the_same_in_all_its_encodings(dal: Program) -> None:
    letters = [c for c in CHARACTERS if c.isalpha() and nfd(c) != c and nfd(c) != "\u02b9"]
    assert len(letters) > 13000
    typed = "".join(
        f"{{q{c}: 1}}.q{nfd(c)} + {{q{nfc(c)}: 1}}.q{c}; {{q{c}: 0}}\n" for c in letters
    )
    dal.run(stdin=typed).expect(0, "".join(f"2\n{{{nfc('q' + c)}: 0}}\n" for c in letters))


def test_a_dot_is_refused_in_both_encodings_or_in_neither(dal: Program) -> None:
    letters = [c for c in CHARACTERS if c.isalpha() and nfd(c)[1:] in ("\u0307", "\u0308")]
    for spell in (nfc, nfd):
        outcome = dal.run("-kq", stdin="\n".join(map(spell, letters)))
        assert outcome.out.split() == [c for c in letters if not nfd(c)[0].isascii()]
        assert re.findall(r"write (.*)", outcome.err) == [
            nfd(c)[0] + "'" * (ord(nfd(c)[1]) - 0x306) for c in letters if nfd(c)[0].isascii()
        ]


def test_strings_keep_their_encoding(dal: Program) -> None:
    text = '"e\u0301 \\" \u2126 \u00b5 \u200d"'
    dal.run(stdin=f'[e\u0301, {text}, e\u0301] # "').expect(0, f"[\u00e9, {text}, \u00e9]\n")


def test_no_invisible_character_passes_in_a_name(dal: Program) -> None:
    spaces = "\u200b\u2060\ufeff"
    hidden = [c for c in CHARACTERS if unicodedata.category(c) in ("Cc", "Cf") and c not in spaces]
    hidden += "\u034f\u115f\u1160\u1680\u17b4\u180b\u3164\ufe0f\uffa0\U000e0100"
    outcome = dal.run("-k", stdin="".join(f"declare parameters ab{c}c\n" for c in hidden))
    outcome.expect(2, "")
    assert re.findall(r":(\d+): error: .*U\+(\w+)", outcome.err) == [
        ("22", f"{ord(c):04X}") for c in hidden
    ]
    assert not set(outcome.err) & set(hidden) - {"\u1680"}


def test_signs_among_letters_and_marks_make_names(dal: Program) -> None:
    for name in ("T℃", "𝛁u", "№1", "v\u20d7", "ifé", "_β", "速度", "गति"):
        dal.run(stdin=f"{name}−2{name}").expect(0, f"-{name}\n")
    for text in ("yⁿ", "yʹ", "∂u", "ｘ", "\u0301"):
        dal.run(stdin=text).expect(2, "", "unexpected character")


def test_the_caret_stands_under_wide_and_combined_letters(dal: Program) -> None:
    assert dal.run(stdin="速度 + x\u0304 + 1/2位置").err.split("\n")[:3] == [
        "<stdin>:1:14: error: 1/2位置 can be read in two ways",
        "  速度 + x\u0304 + 1/2位置",
        "               ^~~~~",
    ]


def check_save(dal: Program, saved: str, probe: str, out: str, err: str = "") -> None:
    """The probe prints the same after the load, and after each further save and load."""
    again = 'save("again.dal"); reset; load("again.dal")'
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "old.dal").write_text("# dal save 1\n" + saved, encoding="utf-8")
        outcome = dal.run(
            "old.dal", "-e", "\n".join([probe, again] * 2 + [probe]), cwd=Path(folder)
        )
    outcome.expect(0, out * 3, err)
    assert bool(outcome.err) == bool(err), outcome.err


def test_a_saved_name_can_be_typed_in_any_encoding(dal: Program) -> None:
    saved = f"declare parameters μ, Ω\n{PARTS} := 5\nf(k) := k*{nfd(WHOLE)}*\u00b5*\u2126\n"
    check_save(dal, saved, f"[{WHOLE}, {PARTS}, f(2)]", "[5, 5, 10*Ω*μ]\n")


def test_a_save_keeps_two_encodings_of_a_name_apart(dal: Program) -> None:
    saved = (
        f"declare derivations t, x\ndeclare ranking {WHOLE} > {PARTS}\n"
        f"a := {WHOLE} - {PARTS}_x\n\u1f71 := 1\n\u03ac := 2\n"
        f"f(k) := [{nfd(WHOLE)}, {WHOLE}, \u1f71, α\u0301]\n"
    )
    probe = f"g(k) := {nfd(WHOLE)}; [a, f(0), g(0)]"
    out = f"[-{PARTS}_x + {WHOLE}, [{PARTS}, {WHOLE}, 1, 2], {WHOLE}]\n"
    check_save(dal, saved, probe, out, "keep their encodings")
    dal.run(stdin=f"# dal save 1\n{saved}f(0)").expect(0, f"[{PARTS}, {WHOLE}, 1, 2]\n")


def test_a_saved_derivation_stays_a_subscript(dal: Program) -> None:
    saved = "declare derivations t, \u0958\ndeclare ranking u\na := u_\u0958\n"
    check_save(dal, saved, "order(a)", "1\n", "keep their encodings")


def test_a_save_keeps_its_invisible_characters(dal: Program) -> None:
    saved = "declare ranking k > k\u3164 > k\u034f > k\u061c\n"
    saved += "a := k + 2*k\u3164\nf(n) := n*k\u034f\n"
    check_save(dal, saved, "[a, f(3)]", "[k + 2*k\u3164, 3*k\u034f]\n")
