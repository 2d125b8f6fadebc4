"""Planted solutions judge dal's answers on systems with functions. See docs/testing.md."""

import copy
import os
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from exports.answers import MOST_CASES, SAVED, Answers, answers_of
from exports.numeric import Point, Undefined
from exports.planting import Planted, planted
from harness.program import Program

SEEDS = range(*map(int, os.environ.get("PLANTED_SEEDS", "0:100").split(":")))

# The name of a property, whether it holds, and what was judged.
Verdict = tuple[str, bool, object]


def is_zero(point: Point, f: str) -> bool | None:
    """None if f has no value."""
    try:
        return not point(f)
    except Undefined:
        return None


def solves(point: Point, case: dict[str, Any]) -> bool:
    return all(is_zero(point, f) for f in case["equations"])


def lies_in(point: Point, case: dict[str, Any]) -> bool:
    return solves(point, case) and all(is_zero(point, f) is False for f in case["inequations"])


def values_are_kept(p: Planted, got: dict[str, Any]) -> Iterator[Verdict]:
    given = {"typed": p.expression, "derivative": p.derivative, "substituted": p.expression}
    for name in filter(got.__contains__, given):
        same = is_zero(p.point, f"{given[name]} - ({got[name]})")
        yield name, bool(same), f"{given[name]} gave {got[name]}"
    for f in got.get("residues", []):
        yield "residues", bool(is_zero(p.point, f)) if p.is_local else f == "0", f


def no_solution_is_lost(p: Planted, got: dict[str, Any]) -> Iterator[Verdict]:
    for name in filter(got.__contains__, ("cases", "eliminated")):
        cases = got[name]["cases"]
        yield name, any(solves(p.point, case) for case in cases), got.get(f"text_{name}")


def questions_are_answered(p: Planted, got: dict[str, Any]) -> Iterator[Verdict]:
    for k, case in enumerate(got.get("cases", {}).get("cases", [])[:MOST_CASES]):
        for i, f in enumerate(p.questions if lies_in(p.point, case) else []):
            form, asked = (
                got.get(f"form_{k}_{i}"),
                f"{f} in case {k + 1} of {got.get('text_cases')}",
            )
            same = is_zero(p.point, f"{f} - ({form})") if form else None
            if same is not None:  # a denominator of a normal form may vanish on one solution
                yield "form", same, f"{form} for {asked}"
            if f"member_{k}_{i}" in got and not is_zero(p.point, f):
                yield "member", got[f"member_{k}_{i}"] is not True, asked


def values_read_back(p: Planted, got: dict[str, Any]) -> Iterator[Verdict]:
    for name in SAVED:
        if f"loaded_{name}" in got:
            yield "loaded", got[f"loaded_{name}"] == got[name], (got[name], got[f"loaded_{name}"])
        if f"read_{name}" in got:
            yield "read", got[f"read_{name}"] is True, got[f"text_{name}"]


def verdicts(p: Planted, answers: Answers) -> Iterator[Verdict]:
    for judge in (values_are_kept, no_solution_is_lost, questions_are_answered, values_read_back):
        yield from judge(p, answers.values)
    for name, message in answers.errors.items():
        if not name.startswith(("form", "member")):  # a question need not exist in every case
            yield "error", False, f"{name}: {message}"


def report(p: Planted, name: str, judged: object) -> str:
    system = f"{p.declarations}; S := [{', '.join(p.system)}]"
    signs = {x: "-" if p.point.numbers[x] < 0 else "+" for x in "ta"}
    return f"seed {p.seed}, {name}: {judged}\n  {system}\n  solution {p.solution}, signs {signs}"


def test_planted_solutions_agree_with_every_answer(dal: Program) -> None:
    counts, failures = Counter[str](), list[str]()
    for p in map(planted, SEEDS):
        for name, holds, judged in verdicts(p, answers_of(dal, p)):
            counts[name] += 1
            failures += [] if holds else [report(p, name, judged)]
    if "PLANTED_SEEDS" in os.environ:
        print(f"judged: {dict(counts)}")
    assert not failures, "\n".join(failures)
    assert all(counts[name] > len(SEEDS) / 2 for name in FAULTS), f"too few answers: {counts}"


def spoiled_cases(answer: dict[str, Any]) -> dict[str, Any]:
    for case in answer["cases"]:
        case["equations"] = [f"{f} + 1/10^50" for f in case["equations"]]
    return answer


# For each property, a small fault in the answers whose names start with its own.
FAULTS: dict[str, Callable[[Any], Any]] = {
    "typed": lambda f: f"({f})*(1 + 1/10^50)",
    "derivative": lambda f: f"({f})*(1 + 1/10^50)",
    "substituted": lambda f: f"-({f})",
    "residues": lambda residues: ["sin(t)^2 + cos(t)^2 - 1" for _ in residues],
    "cases": spoiled_cases,
    "eliminated": spoiled_cases,
    "form": lambda f: f"{f} + 1/10^50",
    "member": lambda _: True,
    "loaded": lambda _: "0",
    "read": lambda _: False,
}


def test_each_property_refuses_a_spoiled_answer(dal: Program) -> None:
    refused = set()
    for p in map(planted, range(8)):
        right = answers_of(dal, p).values
        failing = {name for name, holds, _ in verdicts(p, Answers(right, {})) if not holds}
        for fault, spoil in FAULTS.items():
            wrong = {k: spoil(copy.deepcopy(v)) for k, v in right.items() if k.startswith(fault)}
            judged = verdicts(p, Answers(right | wrong, {}))
            refused |= {name for name, holds, _ in judged if name == fault and not holds} - failing
    assert refused == set(FAULTS)
