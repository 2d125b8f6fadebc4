"""The judge of the benchmark's answers refuses spoiled ones, and the test build does its part."""

import json
import re
from collections.abc import Callable

from compare import modular, work
from harness.benchmarks import judge, solve
from harness.program import Program

Cases = list[list[str]]


def expect_refusal(
    dal: Program, name: str, spoil: Callable[[Cases], Cases], why: str, alone: bool = True
) -> None:
    """Unless it is alone, the spoiled answer is judged beside the right one."""
    script = work.scripts()[name]
    right = solve(dal, script, False, 1).out
    cases = json.loads(right)["cases"]
    spoiled = spoil([case["equations"] for case in cases])
    wrong = json.dumps({"cases": [cases[0] | {"equations": case} for case in spoiled]})
    verdict = judge(dal, script, [wrong] if alone else [right, wrong])
    assert verdict.status == 1 and why in verdict.out, verdict.out + verdict.err


def with_one_sign_changed(cases: Cases) -> Cases:
    (first, *others), *rest = cases
    return [[re.sub(r" \+ ", " - ", first, count=1), *others], *rest]


def test_a_wrong_sign_is_refused(dal: Program) -> None:
    expect_refusal(dal, "systems/lorenz", with_one_sign_changed, "an equation fails in case 1")
    expect_refusal(dal, "models/seir", with_one_sign_changed, "solution is not in the case")


def test_a_missing_equation_is_refused(dal: Program) -> None:
    expect_refusal(dal, "systems/janet", lambda cases: [cases[0][1:]], "is wrong")
    expect_refusal(dal, "models/seir", lambda _: [[]], "a relation that the case lacks")


def test_a_missing_case_is_refused(dal: Program) -> None:
    expect_refusal(dal, "systems/lorenz", lambda cases: cases[1:], "general solution is in no case")
    expect_refusal(dal, "systems/cyclic-5", lambda cases: cases[1:], "lacks solutions", alone=False)


def test_a_spurious_factor_is_refused(dal: Program) -> None:
    def spoil(cases: Cases) -> Cases:
        return [[f"({cases[0][0]})*(y'' - 1)"]]

    expect_refusal(dal, "models/predator-prey", spoil, "lacks solutions", alone=False)


def test_the_judge_computes_modulo_a_prime(_: Program) -> None:
    assert list(filter(modular.is_prime, range(38, 60))) == [41, 43, 47, 53, 59]
    assert modular.is_prime(2**61 - 1) and not modular.is_prime(3825123056546413051)
    for constant in range(101):
        f = [constant, 7, 0, 3, 0, 2]
        roots = [x for x in range(101) if sum(c * x**k for k, c in enumerate(f)) % 101 == 0]
        assert sorted(modular.roots(f, 101)) == roots
    assert modular.is_squarefree([-1, 0, 1], 101) and not modular.is_squarefree([1, 2, 1], 101)
    assert modular.rank([[1, 2, 3], [4, 5, 6], [7, 8, 9]], 101) == 2


def test_only_the_test_build_heeds_its_variables(dal: Program) -> None:
    script = work.scripts()["models/dense-2-2-1"]
    usual, lowered = (solve(dal, script, lowered, 1) for lowered in (False, True))
    assert work.reported(usual.err) != work.reported(lowered.err)
    product = dal.execute(work.command(dal.path, lowered=True), script)
    assert (product.out, product.err) == (usual.out, "")
