"""Puts a planted system to dal, and collects the answers by name."""

import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from exports.planting import Planted
from harness.program import Program

SECONDS = "0.5"  # for one statement; a slower one is left out
MOST_CASES = 6  # that are questioned
SAVED = ("typed", "derivative", "cases", "eliminated")


@dataclass
class Answers:
    values: dict[str, Any]  # in the JSON format
    errors: dict[str, str]  # of the statements that failed, but not by a limit


def run(dal: Program, first: str, statements: dict[str, str], folder: Path) -> Answers:
    """Each value is stored under its name after my_, and the workspace is saved."""
    lines = [f"my_{name} := {text}; {{{name}: my_{name}}}" for name, text in statements.items()]
    script = "".join(line.replace("\n", "") + "\n" for line in (first, *lines, 'save("saved")'))
    options = ["-qk", "--format", "json", "--threads", "1", "--timeout", SECONDS]
    outcome = dal.run(*options, stdin=script, cwd=folder)
    assert outcome.status in (0, 1, 3), f"exit status {outcome.status}\n{script}{outcome.err}"
    values = {k: v for line in outcome.out.splitlines() for k, v in json.loads(line).items()}
    names, errors = ["start", *statements, "save"], dict[str, str]()
    for file, line, message in re.findall(r"^(\S*):(\d+):\d+: error: (.*)", outcome.err, re.M):
        errors.setdefault("start" if file == "saved" else names[int(line) - 1], message)
    if "start" in errors:  # the other errors follow from it
        values, errors = {}, {"start": errors["start"]}
    failed = {name: text for name, text in errors.items() if not is_limit(text)}
    return Answers({k: v for k, v in values.items() if k not in errors}, failed)


def is_limit(message: str) -> bool:
    return bool(re.search(r"limit is reached|limit of|too large|too many", message))


def first_statements(p: Planted) -> dict[str, str]:
    system = f"[{', '.join(p.system)}]"
    rules = ", ".join(f"{name} = {formula}" for name, formula in p.solution.items())
    return {
        "typed": p.expression,
        "derivative": p.derivative,
        "substituted": f"subs({p.expression}, {rules})",
        "residues": f"subs({system}, {rules})",
        "cases": f"rosenfeld_groebner({system})",
        "eliminated": f"eliminate({system}, keep = [{'uv'[p.seed % 2]}])",
    }


def later_statements(p: Planted, values: dict[str, Any]) -> dict[str, str]:
    statements = {}
    for name in (name for name in SAVED if f"text_{name}" in values):
        statements[f"loaded_{name}"] = f"my_{name}"
        statements[f"read_{name}"] = f"my_{name} == ({values[f'text_{name}']})"
    cases = values["cases"]["cases"] if "text_cases" in values else []
    for k in range(len(cases[:MOST_CASES])):
        for i, f in enumerate(p.questions):
            statements[f"form_{k}_{i}"] = f"normal_form({f}, my_cases[{k + 1}])"
            statements[f"member_{k}_{i}"] = f"member({f}, my_cases[{k + 1}])"
    return statements


def answers_of(dal: Program, p: Planted) -> Answers:
    """The second dal knows the values of the first only from its save."""
    with tempfile.TemporaryDirectory() as directory:
        first = run(dal, p.declarations, first_statements(p), Path(directory))
        texts = {
            f"text_{name}": f"format(my_{name}, text)" for name in SAVED if name in first.values
        }
        printed = run(dal, 'load("saved")', texts, Path(directory))
        known = first.values | printed.values
        later = run(dal, 'load("saved")', later_statements(p, known), Path(directory))
    return Answers(known | later.values, first.errors | printed.errors | later.errors)
