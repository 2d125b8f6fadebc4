"""The option `proof` and the flag --no-proof."""

from harness.program import Program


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
