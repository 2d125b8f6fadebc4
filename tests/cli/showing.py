"""The tables of show: they fit their width, and their equations mean what was given."""

import json
import re
from collections import Counter
from collections.abc import Callable

from harness.problems import Problem
from harness.program import Program
from harness.terminal import start

LONG = "declare ranking y, z\nS := [y' = (y + z + t + 1)^3 + 1]\n"
NOT_EQUATIONS = r"(assuming|free|\\text\{(assuming|free)\})"


def equation_in_text(table: str) -> str:
    return " ".join(re.split(NOT_EQUATIONS, table)[0].removeprefix("equations").split())


def equation_in_latex(table: str) -> str:
    text = re.split(NOT_EQUATIONS + r"|\\end", table.split("\\text{equations}")[1])[0]
    text = re.sub(r"\\quad|\\\\|\{\\cdot\}|\\mathopen|\{\}|&", "", text).replace("\\,", "*")
    text = re.sub(r"_\{(.*?)\}", lambda m: "_" + m[1].replace(" ", ""), text)
    text = re.sub(r"\^\{(\d+)\}", r"^\1", text)
    return " ".join(re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"(\1)/(\2)", text).split())


def drawn_equation(p: Problem) -> str:
    """Its leader is w, and its coefficients have factors, powers and common parts."""

    def coefficient() -> str:
        factors = [f"({p.polynomial()})^{1 + p.below(2)}" for _ in range(p.below(3))]
        loose = p.pick(["", "", f" - {p.term(2, 1)}"])
        product = "*".join([p.pick(["1", "-1", "-2", "6", "a"]), *factors])
        return f"({product}{loose})"

    powers = p.pick([[1, 0], [1, 0], [2, 0], [2, 1, 0], [3, 1], [1]])
    return " + ".join(f"{coefficient()}*w^{k}" for k in powers)


def check_meaning(dal: Program, style: str, equation_in: Callable[[str], str]) -> None:
    met: Counter[str] = Counter()
    for seed in range(120):
        p = Problem(seed)
        setting, width = p.declared(f"w >> {p.orderly()}"), p.pick([40, 57, 80])
        given, is_assumed = f"f := {drawn_equation(p)}", p.below(2)
        system = "[f, initial(f) != 0]" if is_assumed else "[f = 0]"
        script = f"{setting.declarations}\n{given}\nshow({system}, {style}, "
        outcome = dal.run("-q", stdin=f"{script}width = {width}, terms = all)\n")
        outcome.expect(0)
        assert style == "latex" or max(map(len, outcome.out.split("\n"))) <= width, outcome.out
        if "w" not in re.split(NOT_EQUATIONS, outcome.out)[0].replace("allow", ""):
            continue  # every coefficient of w came out as 0
        left, right = equation_in(outcome.out).split(" = ")
        shown = f"(({left}) - ({right}))"
        is_kept, is_divided, is_constant = setting.ask(
            dal,
            f"{shown}^2 == f^2",
            f"{shown}*initial(f) == f",
            "derivatives(initial(f)) == []",
            given=given,
        )
        assert is_kept or (is_divided and (is_assumed or is_constant)), f"{script}\n{outcome.out}"
        met["kept" if is_kept else "divided"] += 1
        met["wrapped"] += outcome.out.count("\n") > 8
    assert min(met[kind] for kind in ("kept", "divided", "wrapped")) >= 10, met


def test_text_means_the_equation(dal: Program) -> None:
    check_meaning(dal, "text", equation_in_text)


def test_latex_means_the_equation(dal: Program) -> None:
    check_meaning(dal, "latex", equation_in_latex)


def test_the_width_is_the_terminals(dal: Program) -> None:
    def piped(options: str) -> str:
        return dal.run("-q", "-e", f"{LONG}show(S{options})").out

    assert piped("") == piped(", width = 80")
    for columns, width in [(50, 50), (200, 200), (10, 40)]:
        with start(dal, "-q", "-e", f"{LONG}show(S)", columns=columns) as running:
            assert running.finish() == 0
            assert running.plain() == piped(f", width = {width}") != piped("")


def test_the_format_of_the_run(dal: Program) -> None:
    def printed(style: str, options: str = "") -> str:
        outcome = dal.run("-q", "--format", style, "-e", f"{LONG}show(S{options})")
        outcome.expect(0)
        return outcome.out

    text, latex = printed("text"), printed("latex")
    assert latex == printed("text", ", latex") != text
    assert text == printed("latex", ", text") == printed("maple")
    for options, table in [("", text), (", latex", latex)]:
        (line,) = printed("json", options).splitlines()
        assert json.loads(line) + "\n" == table
