"""The transcripts in README.md and docs/*.md."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from harness.cases import MESSAGE
from harness.program import ROOT, Outcome, Program, Test, expect_lines

BLOCK = re.compile(r"^```(?P<label>.*)\n(?P<body>(?:.*\n)*?)```", re.MULTILINE)
PROMPT = re.compile(r"(?:dal| *\.\.\.)>(?: |$)")
RUNS_DAL = re.compile(r"\$ (?:.*\| *)?(?:build/)?dal\b")


@dataclass
class Transcript:
    typed: list[str] = field(default_factory=list)
    output: list[str] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)

    def read(self, lines: list[str]) -> None:
        in_error = False  # whose quoted line, caret and mend are not output
        for line in lines:
            if prompt := PROMPT.match(line):
                self.typed.append(line[prompt.end() :])
                in_error = False
            elif message := MESSAGE.match(line):
                self.messages.append(line[message.start("kind") :])
                in_error = message["kind"] == "error"
            elif line and not in_error:
                self.output.append(line)

    def check(self, outcome: Outcome) -> None:
        for message in self.messages:
            assert message in outcome.err, f"no message {message!r}\n{outcome.err}"
        fails = any(message.startswith("error") for message in self.messages)
        assert outcome.status in ((1, 2, 3) if fails else (0,)), outcome.err
        expect_lines([line for line in outcome.out.splitlines() if line], self.output)


def check_session(dal: Program, lines: list[str]) -> None:
    transcript = Transcript()
    transcript.read(lines)
    transcript.check(dal.beside_scripts("dal -k", "\n".join(transcript.typed) + "\n"))


def check_command(dal: Program, command: str, lines: list[str]) -> None:
    transcript = Transcript()
    transcript.read(lines)
    transcript.check(dal.beside_scripts(command.replace("build/dal", "dal")))


def tests(dal: Program) -> Iterator[Test]:
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        text = path.read_text(encoding="utf-8")
        session: list[str] = []
        for block in BLOCK.finditer(text):
            number = text.count("\n", 0, block.start()) + 1
            name = f"{path.relative_to(ROOT)}:{number}"
            for part in re.split(r"^(?=\$ )", block["body"], flags=re.MULTILINE):
                lines = part.splitlines()
                prompts = [i for i, line in enumerate(lines) if line.startswith("dal> ")]
                if prompts:
                    earlier = session if "continued" in block["label"] else []
                    session = earlier + lines[prompts[0] :]
                    yield Test(name, partial(check_session, dal, session))
                elif RUNS_DAL.match(part) and len(lines) > 1:
                    yield Test(name, partial(check_command, dal, lines[0][2:], lines[1:]))
