"""LaTeX compiles the tables of show, and they stay within the margins."""

from exports.readers import NAMES, compile_latex
from harness.program import ROOT, Program

EVERY_LAYOUT = f"""
declare parameters {NAMES}
declare ranking y > w_1
declare function f(y)
show(rosenfeld_groebner([y'^2 = 4*y, w_1'' = β*beta*w_1 + exp(y)*f/(k_on + x12)]))
show(thomas([w_1*y^2 + y + 1]))
show(classify([w_1*y' = 1], [y]))
show({{cases: cases(), unfinished: [[y*w_1' - 1, w_1 != 0], []]}})
show(chain([y' = w_1], ranking = lex(w_1) >> y))
show([y' = (y + w_1 + t + lambda)^6 + 7^100])
show([y' = (y + w_1 + t + Ω2)^4 + 1], terms = all)
show([y' = product([y - k for k in 1..30])])
show({{a_b: [{NAMES}], é: "50% of $x_1 & {{#2}} ~ ^ \\\\ \\\\end{{document}}"}})
show(cases()); show(chain([])); show([]); show(-y); show("")
show({{e: [[-1], []], a: {{b: {{c: {{d: cases()}}}}}}}})
show(model([y' = u(t) - sum([2*y/(K[j] + y) for j in 1..20]), w_1 = -(y - 1)^2/k_on/3]))
show(identifiability([y' = -beta^2*y, w_1 = k_on*y], of = [beta, y, k_on*y]))
show(cases([chain([y - k]) for k in 1..60]))
"""


def expect_fitting(dal: Program, tables: str) -> None:
    log = compile_latex(dal, tables)
    assert "Overfull" not in log, log


def test_every_layout_compiles(dal: Program) -> None:
    outcome = dal.run("-q", "--format", "latex", stdin=EVERY_LAYOUT)
    outcome.expect(0)
    assert outcome.out.count("\\begin{alignat*}") == EVERY_LAYOUT.count("show(")
    expect_fitting(dal, outcome.out)


def test_the_answers_of_the_benchmark_fit(dal: Program) -> None:
    tables = []
    for path in sorted(ROOT.glob("tests/compare/systems/*.dal")):
        outcome = dal.run("-q", path, "-e", "show(%, latex)")
        outcome.expect(0)
        tables.append(outcome.out[outcome.out.index("{\\allowdisplaybreaks") :])
    assert len(tables) >= 10
    expect_fitting(dal, "".join(tables))


def test_symmetries_and_switches_compile(dal: Program) -> None:
    script = """declare derivations t, x
        show(symmetries([u_t = u_xx])); show(symmetries([u_t + u*u_x + u_xxx + u/(2*t)]))
        show(conservation_laws([u_t + u*u_x + u_xxx], order = 2)); reset
        show(model([x' = (if t <= 1 and not x = 2 or x > 3 then floor(x)^a else unknown)]))"""
    outcome = dal.run("-q", "--format", "latex", stdin=script)
    outcome.expect(0)
    expect_fitting(dal, outcome.out)
