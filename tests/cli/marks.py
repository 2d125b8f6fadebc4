"""The marks of tests/cases can fail."""

from harness import cases
from harness.program import Program


def passes(dal: Program, text: str) -> bool:
    try:
        cases.check(dal, "sample.dal", cases.sections("## sample\n" + text)[0])
    except AssertionError:
        return False
    return True


def test_only_true_marks_pass(dal: Program) -> None:
    assert passes(dal, "1 + 1\n#= 2\n1/0\n#! zero")
    for text in ("1 + 1\n#= 3", "1 + 1", "1/0", "1/0\n#! apples", "x := 1\n#! zero\n1/0"):
        assert not passes(dal, text), text
    assert not passes(dal, "x := 1\n#? apples")
