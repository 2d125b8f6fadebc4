"""tests/cases/*.dal: sections of statements, with what they must print in comments."""

import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from harness.program import ROOT, Program, Test, expect_lines

MARK = re.compile(r"#([=!?])(?: (.*))?$")
MESSAGE = re.compile(
    r"(?:(?P<file>.*?):(?P<line>\d+):(?:\d+:)? |dal: )?(?P<kind>error|warning|note): "
)


@dataclass
class Message:
    is_error: bool
    line: int | None  # in the section's own file
    text: str


@dataclass
class Expected:
    is_error: bool
    after: int  # the line of the last mark above its statement, or 0
    line: int
    text: str

    def matches(self, message: Message) -> bool:
        # An error inside a user's function is placed at its definition, further up.
        after = 0 if message.is_error else self.after
        placed = message.line is None or after < message.line < self.line
        return placed and self.is_error == message.is_error and self.text in message.text


@dataclass
class Section:
    name: str
    lines: list[str]  # from the top of the file, other sections blanked, so that places are true
    output: list[str] = field(default_factory=list)
    expected: list[Expected] = field(default_factory=list)


def sections(text: str) -> list[Section]:
    found: list[Section] = []
    last_mark = after = 0
    for number, line in enumerate(text.split("\n"), 1):
        mark = MARK.match(line)
        if mark:
            last_mark = number
        elif line[:1] not in ("", "#"):
            after = last_mark
        if line.startswith("## "):
            found.append(Section(line[3:].strip(), [""] * number))
        elif not found:
            assert not mark and line[:1] in ("", "#"), f"line {number} is in no section"
        else:
            # A mark is blanked, or the text that it asks for could be quoted from itself.
            found[-1].lines.append("" if mark else line)
            if mark and mark[1] == "=":
                found[-1].output.append(mark[2] or "")
            elif mark:
                found[-1].expected.append(Expected(mark[1] == "!", after, number, mark[2] or ""))
    return found


def messages(err: str, file: str) -> list[Message]:
    found: list[Message] = []
    for line in err.splitlines():
        if start := MESSAGE.match(line):
            number = int(start["line"]) if start["file"] == file else None
            found.append(Message(start["kind"] == "error", number, line))
        elif found:
            found[-1].text += "\n" + line
    return found


def check_messages(expected: list[Expected], said: list[Message]) -> None:
    """Each error must be expected. Several marks under one statement may fit one message."""
    unexplained = [message for message in said if message.is_error]
    for mark in expected:
        fitting = [message for message in said if mark.matches(message)]
        assert fitting, f"line {mark.line}: no message holds {mark.text!r}"
        for message in fitting:
            if message in unexplained:
                unexplained.remove(message)
                break
    assert not unexplained, f"unexpected error: {unexplained[0].text}"


def check(dal: Program, file: str, section: Section) -> None:
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, file).write_text("\n".join(section.lines) + "\n", encoding="utf-8")
        outcome = dal.run("-k", file, cwd=Path(directory))
    try:
        check_messages(section.expected, messages(outcome.err, file))
        expect_lines(outcome.out.splitlines(), section.output)
        fails = any(mark.is_error for mark in section.expected)
        assert outcome.status in ((1, 2, 3) if fails else (0,)), f"exit status {outcome.status}"
    except AssertionError as failure:
        raise AssertionError(f"{failure}\nstandard error:\n{outcome.err[-3000:]}") from None


def tests(dal: Program) -> Iterator[Test]:
    for path in sorted(ROOT.glob("tests/cases/*.dal")):
        for section in sections(path.read_text(encoding="utf-8")):
            yield Test(
                f"cases/{path.name}: {section.name}", partial(check, dal, path.name, section)
            )
