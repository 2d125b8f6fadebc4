"""What read_model makes of SBML files and PEtab tables, and what it says of them."""

import random
import re
import tempfile
from pathlib import Path

from harness import documents
from harness.documents import (
    document,
    event,
    function,
    initial,
    math,
    parameter,
    reaction,
    rule,
    species,
    tag,
)
from harness.program import ROOT, Outcome, Program

ONE = ' stoichiometry="1"'
HEADER = "observableId\tobservableFormula\n"
DECAY = (species("A"), parameter("k", 1), reaction("R", "A >", "cell * k * A"))


def ask(dal: Program, sbml: str | bytes, script: str = "1", table: str | bytes = "") -> Outcome:
    with tempfile.TemporaryDirectory() as directory:
        files = {"m.xml": sbml, "m.tsv": table} if table else {"m.xml": sbml}
        for name, contents in files.items():
            Path(directory, name).write_bytes(
                contents.encode() if isinstance(contents, str) else contents
            )
        return dal.run("-q", *files, "-e", script, cwd=Path(directory))


def expect_true(outcome: Outcome, warning: str = "") -> None:
    outcome.expect(0, err=warning)
    assert outcome.out.split() and set(outcome.out.split()) == {"true"}, outcome.out
    assert warning or not outcome.err, outcome.err


def expect_error(outcome: Outcome, sbml: str, place: str, message: str, status: int = 1) -> None:
    """The error is in the line that holds `place`."""
    line = sbml[: sbml.index(place)].count("\n") + 1
    outcome.expect(status, "", f"m.xml:{line}: error: ")
    assert message in outcome.err, outcome.err


def test_reactions_become_rates_of_concentrations(dal: Program) -> None:
    sbml = document(
        species("A"),
        species("B"),
        species("N", hasOnlySubstanceUnits="true"),
        species("X", boundaryCondition="true"),
        parameter("k", 1),
        reaction("R1", "2 A + X > 0.5 B + N", "k * A**2 * X"),
        reaction("R2", "A + B > 3 B", "cell * k * A * B"),
    )
    script = """equations(M) == equations([A' = -2*k*A^2*X/cell - k*A*B,
        B' = k*A^2*X/cell/2 + 2*k*A*B, N' = k*A^2*X]); M.parameters == [X, cell, k]"""
    expect_true(ask(dal, sbml, script))


def test_a_size_that_cancels_is_no_parameter(dal: Program) -> None:
    expect_true(ask(dal, document(*DECAY), "M.parameters == [k]"))


def test_numbers_are_exact(dal: Program) -> None:
    third = "'<cn type=\"rational\"> 1 <sep/> 3 </cn>'"
    small = "'<cn type=\"e-notation\"> 1.1 <sep/> -30 </cn>'"
    sbml = document(
        species("A", initialAmount="0.1"),
        species("X", initialAmount=3, constant="true"),
        species("N", "+.5E1", hasOnlySubstanceUnits="true"),
        *(parameter(name) for name in "abc"),
        initial("a", third),
        initial("b", small),
        initial("c", "ln(2) / 3"),
    )
    script = """M.values == [X = 3/2, a = 1/3, b = 11/10^31, c = log(2)/3, cell = 2,
        A = 1/20, N = 10]
        M.initial == [A = 1/(10*cell), N = 5*cell]"""
    expect_true(ask(dal, sbml, script))


def test_rate_laws_stay_as_they_are_written(dal: Program) -> None:
    law = "exp(" + " + ".join(f"A / (K{i} + A)" for i in range(60)) + ")"
    constants = (parameter(f"K{i}", i) for i in range(60))
    outcome = ask(dal, document(species("A"), *constants, reaction("R", "> A", law)), "M")
    outcome.expect(0)
    assert "A' = exp(A/(K0 + A) + A/(K1 + A) + " in outcome.out


def test_local_parameters_hide_global_ones(dal: Program) -> None:
    sbml = document(
        function("f_twice", "k", "2 * k"),
        species("A", hasOnlySubstanceUnits="true"),
        parameter("k", 1),
        parameter("R1_k", 7),
        reaction("R1", "> A", "f_twice(k * own)", k=2, own=3),
        reaction("R2", "> A", "k + R1"),
    )
    script = (
        "equations(M) == equations([A' = 4*R1_k_*own + k]); subs([R1_k_, k], M.values) == [2, 1]"
    )
    expect_true(ask(dal, sbml, script), "get that of their reaction in front: R1_k_")


def test_a_growing_compartment_dilutes(dal: Program) -> None:
    parts = (species("A"), species("X", constant="true"), parameter("g", 1), parameter("r", 1))
    source = reaction("R", "> A", "g")
    script = "equations(M) == equations([cell' = g*cell, A' = g/cell - g*A, X' = -g*X])"
    expect_true(ask(dal, document(*parts, source, rule("cell'", "g * cell")), script))
    ruled = document(*parts, source, rule("r'", "g"), rule("cell", "r**3 + time"))
    script = "equations(M)[1] == equations([A' = (g - A*(3*r^2*g + 1))/cell])[1]"
    expect_true(ask(dal, ruled, script))
    fixed = document(*parts, source, rule("cell", "2 * r"))
    expect_true(ask(dal, fixed, "M.states == [A]"))


def test_rules_and_initial_assignments(dal: Program) -> None:
    sbml = document(
        *DECAY,
        *(parameter(name, 5) for name in ("y", "twice", "v", "speed")),
        initial("twice", "2 * k"),
        initial("A", "twice + y"),
        rule("y", "v + time"),
        rule("v'", "twice"),
        rule("speed", "rateOf(A) + rateOf(y) + rateOf(k)"),
    )
    script = """M.outputs == [y, speed]; M.initial == [A = 2*k + 5, v = 5]
        equations(M) == equations([A' = -k*A, v' = twice, y = v + t, twice = 2*k,
        speed = twice + 1 - k*A])"""
    expect_true(ask(dal, sbml, script))


def test_stoichiometries_and_conversion_factors(dal: Program) -> None:
    sbml = document(
        species("A", hasOnlySubstanceUnits="true", conversionFactor="k"),
        parameter("k", 3),
        initial("n", "4"),
        reaction("R", "n A >", "A"),
    )
    expect_true(ask(dal, sbml, "equations(subs(M, M.values)) == equations([A' = -12*A])"))


def test_the_operators_of_mathml(dal: Program) -> None:
    meanings = {
        "root(k) + root(k, 3)": "sqrt(k) + k^(1/3)",
        "log(k) + log(k, 2) + ln(k)": "log(k)/log(10) + log(k)/log(2) + log(k)",
        "Euler**k + Pi + avogadro": "exp(k) + pi + 6.02214179e23",
        "sec(k) + arccot(k) + arcsinh(k)": "1/cos(k) + atan(1/k) + asinh(k)",
        "plus() + times() + plus(k, k, 1)": "2 + 2*k",
        "quotient(-7, 2) + 10 * rem(-7, 2) + 100 * ceiling(2.5) + floor(-0.5)": "286",
        "piecewise(k, xor(1 < 2, 2 < 3), 2 * k, implies(1 > 2, 1 > 3), 0) + (1 != 2)": "2*k + 1",
    }
    for formula, meaning in meanings.items():
        sbml = document(parameter("k", 1), parameter("y"), rule("y", formula))
        expect_true(ask(dal, sbml, f"equations(M) == equations([y = {meaning}])"))


def test_ids_that_dal_cannot_use_are_renamed(dal: Program) -> None:
    ids = ["t", "do", "_3DG", "e", "X", "X_t", "pi", "exp", "M", "t_", "_a"]
    outcome = ask(dal, document(*map(species, ids)), "M.states; print(format(M, python))")
    outcome.expect(0, err="t to t__, do to do_, _3DG to x_3DG, e to e_, X_t to X_t_, pi to pi_")
    assert outcome.out.startswith("[t__, do_, x_3DG, e_, X, X_t_, pi_, exp_, M_, t_, _a]\n")
    assert re.findall(r'^    "(\w+)",$', outcome.out, re.MULTILINE) == ids


def test_a_file_can_be_read_again_and_beside_other_names(dal: Program) -> None:
    expect_true(ask(dal, document(*DECAY), 'N := read_model("m.xml"); N == M'))
    script = 'reset; declare parameters A; k := 1; N := read_model("m.xml"); N.states == [A_]'
    expect_true(ask(dal, document(*DECAY), script), "A to A_, k to k_")


def test_what_is_dropped_or_assumed_is_named(dal: Program) -> None:
    constraint = tag("constraint", math("A > 0"))
    warnings = {
        "these events are dropped: dose": document(*DECAY, event("dose", "time > 1", A="2")),
        "these constraints are dropped: the one in line": document(*DECAY, constraint),
        "no kinetic law, and are dropped: S": document(*DECAY, reaction("S", "> A", None)),
        "such as piecewise or floor: S": document(*DECAY, reaction("S", "> A", "floor(time)")),
        "no finite size, and 1 is assumed: cell": document(*DECAY, size=None),
        "no finite initial value, and 0 is assumed: B": document(*DECAY, species("B", None)),
        "a simulation needs one: c, d": document(*DECAY, parameter("c"), parameter("d", "INF")),
        "1 is assumed, in: S": document(*DECAY, reaction("S", "> A", "1").replace(ONE, "")),
        "are dropped: constnt of <species>": document(*DECAY, species("B", constnt="true")),
        "no <math>, and are dropped: k": document(*DECAY, tag("rateRule", variable="k")),
        "concentrations is dropped: A": document(*DECAY, rule("cell", "1 + floor(time)")),
        "other initial values: c": document(*DECAY, parameter("c"), initial("c", "A")),
        "not to change by their reactions: A": document(*DECAY, rule("A'", "1")),
    }
    for warning, sbml in warnings.items():
        ask(dal, sbml).expect(0, "1\n", warning)


def test_an_event_at_time_zero_sets_initial_values(dal: Program) -> None:
    parts = (*DECAY, species("B"), initial("B", "3 * k"))
    first = document(*parts, event("dose", "time >= 0", "false", A="A + k", k="7"))
    script = "M.values == [cell = 2, k = 7, A = 2, B = 3]"
    expect_true(ask(dal, first, script), "fire at time 0 and set initial values")
    for idle in (event("dose", "time >= 0", A="5"), event("dose", "time > 0", "false", A="5")):
        script = "M.initial == [A = 1, B = 3*k]"
        expect_true(ask(dal, document(*parts, idle), script), "these events are dropped: dose")


def test_events_at_time_zero_whose_order_matters_are_dropped(dal: Program) -> None:
    first = event("one", "time >= 0", "false", A="5")
    for second in (event("two", "A < 2", "false", k="2"), event("two", "k > 0", "false", A="7")):
        sbml = document(*DECAY, first, second)
        expect_true(ask(dal, sbml, "M.initial == [A = 1]"), "are dropped: one, two")
    sbml = document(*DECAY, rule("cell", "k"), event("grow", "time >= 0", "false", k="2"))
    expect_true(ask(dal, sbml, "M.values == [k = 1, A = 1]"), "are dropped: grow")


def test_an_element_without_its_namespace_counts(dal: Program) -> None:
    sbml = document(*DECAY).replace("<reaction ", '<reaction xmlns="" ')
    expect_true(ask(dal, sbml, "M == model([A' = -k*A])"))


def test_what_is_refused_is_named_at_its_line(dal: Program) -> None:
    faults = {
        reaction("S", "> A", "delay(A, 1)"): "S holds a delay",
        reaction("S", "> A", "1").replace('"S"', '"S" fast="true"'): "S is marked as fast",
        tag("algebraicRule", math("A - 1")): "an algebraic rule",
        reaction("S", "> A", "factorial(A)"): "no function factorial",
        reaction("S", "> A", "'<infinity/>'"): "S holds <infinity>",
        reaction("S", "> A", "q"): "'q' is not declared",
        reaction("S", "> Q", "1"): "the species Q is not declared",
        reaction("S", "> A", "S"): "S is defined in terms of itself",
        reaction("S", "> A", "divide(1, 2, 3)"): "divide cannot take 3 arguments",
        parameter("c", "1,5"): "'1,5' is no number",
        tag("rateRule", math("1") * 2, variable="k"): "a second <math>",
        reaction("S", "> A", "q", q=1, r=2).replace('"r"', '"q"'): "S has two parameters q",
        parameter("A", 2): "the id A is already used",
        parameter("a'); import os #", 2): "is no id of SBML",
        species("B", constant="yes"): "constant must be true or false",
    }
    for item, message in faults.items():
        sbml = document(*DECAY, item)
        expect_error(ask(dal, sbml), sbml, item, message)
    for formula, message in (("y + y**2", "leads back to itself"), ("1 / (A - A)", "by zero")):
        sbml = document(*DECAY, parameter("y"), rule("y", formula))
        expect_error(ask(dal, sbml), sbml, parameter("y"), message)


def test_a_slip_in_an_element_drops_nothing(dal: Program) -> None:
    sbml = document(*DECAY).replace("listOfReactions", "listOfReaction")
    expect_error(
        ask(dal, sbml), sbml, "<listOfReaction>", "SBML has no <listOfReaction> in <model>"
    )


def test_other_files_are_refused(dal: Program) -> None:
    sbml = document(*DECAY)
    package = 'xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual" qual:required="true"'
    others = {
        "": "the file is empty",
        "x' = 1\n": "not well-formed XML",
        "<html/>": "it starts with <html>",
        "<sbml/>": "lacks its namespace",
        sbml.replace("level3/version2/core", "level1"): "this is of level 1",
        sbml.replace('level="3"', package): "needs the package qual",
    }
    for text, message in others.items():
        expect_error(ask(dal, text), text, "", message)
    dal.run("missing.xml").expect(1, "", "cannot read missing.xml: No such file")


def test_a_truncated_file_is_an_error_at_its_end(dal: Program) -> None:
    sbml = document(*DECAY).rstrip()
    for end in range(1, len(sbml), 23):
        line = sbml[:end].count("\n") + 1
        ask(dal, sbml[:end]).expect(1, "", f"m.xml:{line}: error: this is not well-formed XML")


def test_no_entity_is_expanded(dal: Program) -> None:
    with tempfile.NamedTemporaryFile("w") as outside:
        outside.write("12345")
        outside.flush()
        body = document(*DECAY, initial("k", "'<cn>&x;</cn>'"))
        for source in (f'SYSTEM "{outside.name}"', '"12345"'):
            outcome = ask(dal, f"<!DOCTYPE sbml [<!ENTITY x {source}>]>\n{body}", "M")
            outcome.expect(1, "", "m.xml:1: error: this is no SBML, which has no DOCTYPE")
            assert "12345" not in outcome.err


def test_the_limits(dal: Program) -> None:
    def tower(formula: str, height: int) -> str:
        steps = (function(f"f_{i + 1}", "x", formula.format(i)) for i in range(height))
        law = reaction("S", "> A", f"f_{height}(A)")
        return document(*DECAY, function("f_0", "x", "x * x + 1"), *steps, law)

    ask(dal, tower("f_{0}(f_{0}(x))", 6)).expect(3, "", "more than 5000000 operations")
    ask(dal, tower("f_{0}(x)", 3000)).expect(3, "", "more than 2000 deep")
    ask(dal, document(*DECAY, parameter("c", "1e999999999999"))).expect(3, "", "5000 digits")
    deep = document(*DECAY, reaction("S", "> A", repr("<apply><minus/>" * 300)))
    ask(dal, deep).expect(1, "", "depth")
    ask(dal, document(*DECAY), table=f"{HEADER}y\t{'(' * 3000}").expect(3, "", "2000 deep")


def test_files_as_people_save_them(dal: Program) -> None:
    sbml = (ROOT / "scripts/enzyme.xml").read_text().replace("An enzyme", "Une réaction")
    table = (ROOT / "scripts/enzyme.observables.tsv").read_text()
    clean = ask(dal, sbml, "M", table)
    clean.expect(0)
    prefixed = re.sub(r"<(/?)(apply|ci|times|minus|math)\b", r"<\1m:\2", sbml)
    for variant in (
        sbml.replace("\n", "\r\n").encode("utf-8-sig"),
        sbml.replace("UTF-8", "UTF-16").encode("utf-16"),
        sbml.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        prefixed.replace("<m:math xmlns=", "<m:math xmlns:m="),
        sbml.replace("<ci>kon</ci>", "<ci><!-- fast --> k&#111;n\n</ci>"),
    ):
        ask(dal, variant, "M", table).expect(0, clean.out)
    for variant in (
        table.replace("\n", "\r\n").encode("utf-16"),
        "\n" + table.replace("\n", "\t\t\n\t\t\n").replace("S + C", '" S +\n C"').rstrip(),
    ):
        ask(dal, sbml, "M", variant).expect(0, clean.out)
    ask(dal, sbml, "M", table.replace("\t", ",")).expect(1, "", "are separated by tabs")
    ask(dal, sbml.encode("latin-1")).expect(1, "", "m.xml:2: error: ")


def test_observables(dal: Program) -> None:
    rows = "y\ts_1 * -A^2^k + 2**-1\nz\tlog(y) + log(A, 2) + log10(R) + time\nv\tv\n"
    sbml = document(*DECAY, parameter("v"), rule("v", "2 * A"))
    script = """M.outputs == [y, z, v_]; M == model([A' = -k*A, v = 2*A, y = 1/2 - s_1*A^(2^k),
        z = log(y) + log(A)/log(2) + log(cell*k*A)/log(10) + t, v_ = v])"""
    expect_true(ask(dal, sbml, script, HEADER + rows), "assumed to be further parameters: s_1")


def test_faults_of_a_table(dal: Program) -> None:
    faults = {
        "y\tA +\n": "m.tsv:2: error: the formula ends where",
        "y\tA\nz\t(A\n": "m.tsv:3: error: the formula ends where a closing bracket",
        "y\tA B\n": "expected an operator in the formula, before 'B'",
        "y\tsave(A)\n": "no function save",
        "y\tA\ny\tA\n": "the observable y is already in line 2",
        "y z\tA\n": "'y z' is no id",
        'y\t"A\n': "a quote in this row is never closed",
        "y\t1 < A < 2\n": "join two comparisons with &&",
        "\n": "the table has no observable",
    }
    for rows, message in faults.items():
        ask(dal, document(*DECAY), table=HEADER + rows).expect(1, "", message)


def test_a_model_alone_on_the_command_line_waits_for_statements(dal: Program) -> None:
    dal.run(ROOT / "scripts/enzyme.xml", stdin="M.outputs\n").expect(0, "[y]\n")


def test_a_saved_model_is_whole(dal: Program) -> None:
    draw = random.Random(1)
    for _ in range(25):
        sbml = documents.random_document(draw).replace('"A"', '"t"').replace("> A <", "> t <")
        script = """before := format(M, text); save("s"); reset; load("s")
            before == format(M, text); M == read_model("m.xml")"""
        expect_true(ask(dal, sbml, script), "t to t_")


def test_damaged_files_get_an_answer_or_an_error(dal: Program) -> None:
    draw = random.Random(2)
    for _ in range(150):
        files = [documents.random_document(draw), documents.random_table(draw)]
        which = draw.random() < 0.3
        pieces = re.findall(r'"[^"]*"|<\w+/>|<c[in]>.*?</c[in]>|\w+|.', files[which], re.DOTALL)
        for _ in range(draw.randint(1, 3)):
            place = draw.randrange(len(pieces))
            alike = [piece for piece in pieces if piece[0] == pieces[place][0]]
            pieces[place] = draw.choice([*draw.choices(alike, k=5), *documents.SIGNS[: 9 * which]])
        files[which] = "".join(pieces)
        outcome = ask(dal, files[0], "length([format(M, python)])", files[1])
        assert outcome.status in (0, 1), outcome.err
        assert outcome.out == "1\n" or re.search(r"m\.\w+:\d+: error: ", outcome.err), outcome.err
