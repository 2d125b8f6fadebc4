"""The option `proof` and the flag --no-proof."""

import itertools
import random

from compare.groebner import families
from harness.program import Program

NOTE = "rests on random primes"


def test_a_result_that_needs_no_chance_has_no_note(dal: Program) -> None:
    for flags in ([], ["--no-proof"]):
        for option in ("", ", proof = false", ", proof = true"):
            done = dal.run(*flags, "-e", f"declare ranking x; groebner([2*x]{option})")
            done.expect(0, "[x]\n")
            assert not done.err


def test_proof_stands_beside_the_other_options(dal: Program) -> None:
    script = """declare ranking x, y
        groebner([x - y], proof = false, ranking = y > x, order = lex)
        equations(eliminate([x - y, x], keep = [y], proof = false)[1])
        is_prime(chain([x], proof = false), proof = false)"""
    dal.run(stdin=script).expect(0, "[-x + y]\n[y]\ntrue\n")


def test_mistakes_with_proof(dal: Program) -> None:
    dal.run("-e", "groebner([x], proof = 1)").expect(1, "", "true or false")
    dal.run("-e", "groebner([x], proof = true, proof = true)").expect(1, "", "given twice")
    dal.run("-e", "leader(x, proof = false)").expect(1, "", "no option proof")
    dal.run("--no-proof=1").expect(2, "", "no option --no-proof=1")


def test_proof_is_still_a_name(dal: Program) -> None:
    dal.run("-e", "groebner(proof = 1)").expect(0, "[proof - 1]\n")
    dal.run("-e", "declare ranking proof; groebner(proof = 1, proof = false)").expect(
        0, "[proof - 1]\n"
    )
    dal.run("-e", "proof := false; groebner([x], proof = proof)").expect(0, "[x]\n")


def cyclic_script(statements: str) -> str:
    x = [f"x{i}" for i in range(6)]
    return f"declare ranking {', '.join(x)}; F := [{', '.join(families.cyclic(x))}]; {statements}"


def test_a_result_that_rests_on_chance_says_so(dal: Program) -> None:
    proved = dal.run("-e", cyclic_script("groebner(F)"))
    assert not proved.err
    for flags, option in (([], ", proof = false"), (["--no-proof"], "")):
        done = dal.run(*flags, "-e", cyclic_script(f"groebner(F{option})"))
        done.expect(0, proved.out)
        assert done.err.count(NOTE) == 1


def test_chance_stays_with_the_call_that_allows_it(dal: Program) -> None:
    for flags, call in (
        (["--no-proof"], "groebner(F, proof = true)"),
        (["--no-proof"], "groebner(F, modulus = 32003)"),
        ([], "groebner([length(groebner(F))*x0], proof = false)"),
    ):
        done = dal.run(*flags, "-e", cyclic_script(call))
        done.expect(0)
        assert not done.err


def hard_quadrics(factor: str) -> str:
    """Seven quadrics in six unknowns have no zero, and the proof needs very long numbers."""
    source = random.Random(1)
    x = [f"x{i}" for i in range(6)]
    monomials = ["*".join(m) for m in itertools.combinations_with_replacement([*x, "1"], 2)]
    quadrics = ["+".join(f"{source.getrandbits(3000)}*{m}" for m in monomials) for _ in range(7)]
    generators = ", ".join(f"({quadric}){factor}" for quadric in quadrics)
    return f"declare ranking {', '.join(x)}, z\ngroebner([{generators}])"


def test_a_limit_during_a_proof_gives_the_probable_answer(dal: Program) -> None:
    script = hard_quadrics("")
    done = dal.run("--timeout", "3", stdin=script)
    done.expect(3, "", "the basis is probably [1]")
    assert "proof = false" in done.err
    dal.run("--no-proof", stdin=script).expect(0, "[1]\n", NOTE)


def test_a_limit_during_the_proof_of_a_step_points_to_the_option(dal: Program) -> None:
    """Under lex the basis under degrevlex is proved first, and is not the answer."""
    done = dal.run("--timeout", "3", stdin=hard_quadrics("*z"))
    done.expect(3, "", "a step towards the basis is found")
    assert "proof = false" in done.err


def test_a_limit_during_the_proof_of_cases_gives_the_probable_ones(dal: Program) -> None:
    script = """declare derivations t, x
declare ranking u
rosenfeld_groebner([u_t + u*u_x = u_xx, u = t*u_t + x*u_x + u_t*u_x])
"""
    done = dal.run("--timeout", "4", stdin=script)
    done.expect(3, "", "the answer is probably cases(chain([u]))")
    assert "proof = false" in done.err
    dal.run("--no-proof", stdin=script).expect(0, "cases(\n  chain([u])\n)\n", NOTE)
