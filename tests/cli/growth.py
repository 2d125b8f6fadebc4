"""What nothing uses any more is freed."""

from harness.program import SANITIZERS, Outcome, Program

# Kept, each of these would take over 40 MB.
COUNT = 60000


def within_20_megabytes(dal: Program, script: str) -> Outcome:
    """Runs the script as one statement, with no memory held back by AddressSanitizer."""
    options = "ASAN_OPTIONS=" + SANITIZERS["ASAN_OPTIONS"] + ":quarantine_size_mb=0"
    return dal.execute(["env", options, dal.path, "-q", "--memory", "20M", "-e", script])


def test_a_loop_frees_its_rankings(dal: Program) -> None:
    ranking = "matrix([y, z], [[1, k, 0], [0, 1, 0]])"
    loop = f"[k for k in 1..{COUNT} if leader(y + z', ranking = {ranking}) != y]"
    within_20_megabytes(dal, f"declare ranking y, z; {loop}").expect(0, "[]\n")


def test_a_loop_frees_its_functions_and_derivatives(dal: Program) -> None:
    loop = f"[k for k in 1..{COUNT} if exp(diff(y, t, k)) == 0]"
    within_20_megabytes(dal, f"declare ranking y; {loop}").expect(0, "[]\n")


def test_a_loop_over_a_range_makes_no_list(dal: Program) -> None:
    within_20_megabytes(dal, "[k for k in 1..500000 if k > 499999]").expect(0, "[500000]\n")


def test_values_outlive_the_names_that_statements_drop(dal: Program) -> None:
    churn = "".join(f"declare ranking a{k} >> y\nf := exp(a{k}' + y)\n" for k in range(3000))
    script = f"declare ranking y\ng := sin(y'')\n{churn}[f, g]\nreset\ndeclare parameters y\ny'\n"
    dal.run(stdin=script).expect(0, "[exp(a2999')*exp(y), sin(y'')]\n0\n")
