"""What dal tells of its work: the splitting tree and the trace of the walk."""

import re
import tempfile
from pathlib import Path

from harness.program import ROOT, Program


def draw(dal: Program, system: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        call = f'rosenfeld_groebner({system}, tree = "tree.dot")'
        dal.run("-e", "declare ranking x >> y", "-e", call, cwd=Path(scratch)).expect(0)
        return (Path(scratch) / "tree.dot").read_text()


def ways_in(dot: str) -> dict[str, str]:
    """The label of the edge into each node, by the node's label."""
    labels = dict(re.findall(r'^  (n\d+) \[.*label="(.*)"\];$', dot, re.M))
    edges = re.findall(r'-> (n\d+) \[label="(.*)"\];$', dot, re.M)
    assert len(edges) == len(labels) - 1
    return {labels[node]: label.strip() for node, label in edges}


def test_the_tree_gives_the_reason_for_each_case(dal: Program) -> None:
    ways = ways_in(draw(dal, "[y'^2 = y^3*(y - 1)]"))
    assert ways[r"case 1\ny'^2 - y^4 + y^3 = 0\n"] == "separant: y' != 0"
    assert ways[r"case 2\ny - 1 = 0\n"] == "factor: y - 1 = 0"
    assert ways[r"lies in another case\ny = 0\n"] == "factor: y = 0"


def test_the_tree_shows_branches_without_solutions(dal: Program) -> None:
    assert ways_in(draw(dal, "[y*x = 1]"))["no solution"] == "initial: y = 0"
    assert list(ways_in(draw(dal, "[y = 0, y = 1]"))) == ["no solution"]


def test_a_tree_that_cannot_be_written_is_an_error(dal: Program) -> None:
    call = 'rosenfeld_groebner([y], tree = "missing/tree.dot")'
    dal.run("-e", call).expect(1, "", "missing/tree.dot")


def test_the_walk_passes_the_weights_of_its_paper(dal: Program) -> None:
    outcome = dal.run("-v", ROOT / "scripts" / "change-of-ranking.dal")
    outcome.expect(0)
    weights = re.findall(r"a step at the weight \[(.*)\]", outcome.err)
    assert weights == ["1, 1, 0, 0", "1/2, 1/2, 1/2, 0", "1/3, 1/3, 2/3, 0"]


def test_a_model_has_one_case_with_a_tree_too(dal: Program) -> None:
    ways = ways_in(draw(dal, "[x' = x*y, y' = x*y]"))
    assert r"lies in another case\ny = 0\nx' = 0\n" in ways


def test_a_tree_numbers_the_cases_that_print(dal: Program) -> None:
    script = """rosenfeld_groebner([y'*sin(y)], tree = "/dev/stderr")"""
    outcome = dal.run("-q", "-e", script)
    outcome.expect(0, "cases(\n  chain([y'])\n)\n", 'label="case 1\\ny\' = 0\\n"')
    assert "case 2" not in outcome.err


def test_a_system_that_is_linear_over_functions_is_not_split(dal: Program) -> None:
    script = """declare ranking u, v
        length(rosenfeld_groebner([sin(t)*u' = v, cos(t)*v' = log(2)*u]))"""
    outcome = dal.run("-v", "-e", script)
    outcome.expect(0, "1\n", "of size")
    assert "branch" not in outcome.err


def test_guesses_are_proved_over_functions(dal: Program) -> None:
    """The Killing fields of two surfaces of revolution are the rotations alone."""
    for radius in ("2 + cos(y)", "sqrt(1 + y^2)", "1 + exp(y)"):
        script = f"""declare derivations x, y
            declare ranking X, Y
            R := {radius}
            rosenfeld_groebner([Y_y, R^2*X_y + Y_x, R*X_x + diff(R, y)*Y])"""
        outcome = dal.execute(["env", "DAL_TEST_LOWERED=1", dal.test_build, "-v", "-e", script])
        outcome.expect(0, "cases(\n  chain([Y, X_y, X_x])\n)\n", "proves the guesses")
