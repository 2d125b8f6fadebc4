"""`save` and `load`."""

import random
import signal
import tempfile
from pathlib import Path

from harness.program import ROOT, Program
from harness.terminal import eventually, start

SAVED = ROOT / "tests/fixtures/save-1.dal"

# Each # stands for a name. Many of these fail, which leaves the workspace as it was.
NAMES = [*"uvwcgxtaβ", "u_s", "exp", "sin", "lex", "chain", "cases", "matrix", "assumed"]
DECLARATIONS = [
    "declare derivations t, x",
    "declare derivations x, t",
    "declare derivations t",
    "declare derivations s, t",
    "declare parameters #",
    "declare constants #",
    "declare function #(t)",
    "declare function #(#)",
    "declare ranking #, #",
    "declare ranking # >> lex(#, #)",
    "declare ranking matrix([#], [[2, 0]]) >> #",
    "#(p) := p + 1",
    "# := [#, #]",
    "# := # > #",
]
VALUES = [
    "#*diff(#, t) + #/3",
    "#*#/#",
    "exp(#)*sin(t) + sqrt(#)",
    "lex(#) >> #",
    "[# = #, # != 0]",
    "rosenfeld_groebner([diff(#, t)^2 = #])",
    "charset([#*diff(#, t) - 1])",
    "chain([diff(#, t) - #], ranking = # >> #)",
    "resolvent([diff(#, t), diff(#, t, 2)], [r, q])",
]


def random_session(draw: random.Random) -> str:
    names = draw.sample(NAMES[:5], 3) + draw.sample(NAMES, 3)
    lines = [
        draw.choice(DECLARATIONS) if draw.random() < 0.4 else f"kept{k} := {draw.choice(VALUES)}"
        for k in range(draw.randint(0, 12))
    ]
    return "".join(draw.choice(names) if c == "#" else c for c in "\n".join(lines)) + "\n"


def test_any_workspace_loads_as_it_was_saved(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        top = Path(directory)
        count = 400
        first = [random_session(random.Random(k)) + f'save("{k}")\n' for k in range(count)]
        dal.run("-q", "-k", stdin="reset\n".join(first), cwd=top)
        again = "".join(f'reset; load("{k}"); load("{k}"); save("{k}b")\n' for k in range(count))
        dal.run(stdin=again, cwd=top).expect(0, "")
        for k in range(count):
            assert (top / f"{k}").read_text() == (top / f"{k}b").read_text(), first[k]
        assert sum((top / f"{k}").read_text().count("kept") for k in range(count)) > count


def test_a_save_means_the_same_in_any_workspace_or_is_refused(dal: Program) -> None:
    for before, saved, outcome in (
        ("declare constants c", "declare ranking c; f := c'", "c'"),
        ("declare function c(u)", "declare ranking c; f := c'", "c'"),
        ("exp(p) := 0; chain(p) := 0", "f := [exp(y), chain([y])]", "[exp(y), chain([y])]"),
        ("", "f := lex(u); lex(p) := 0", "lex(u)"),
        ("", "f := sin(t); declare ranking sin", "sin(t)"),
        ("", "f := exp(u); declare function exp(u)", "exp(u)"),
        ("declare function u(t); g := u", "declare ranking u; f := u'", "u'"),
        ("declare function u(t); g := u", "f := w + u'; f := u'", "u'"),
        ("declare constants c; g := c", "declare ranking c; f := c'", None),
        ("u := [a, b]", "declare ranking u; f := u'", None),
    ):
        script = f'{saved}; save("s"); reset; {before}; load("s"); f'
        if outcome:
            dal.run("-q", "-e", script).expect(0, outcome + "\n")
        else:
            dal.run("-q", "-e", script).expect(1, "", "s:3:")


def test_a_save_before_any_ranking_still_takes_new_names(dal: Program) -> None:
    script = 'f := z + b; save("s"); reset; load("s"); f + m; ranking()'
    dal.run("-q", "-e", script).expect(0, "b + m + z\nb > m > z\n")
    dal.run("-e", "declare guessed z, b").expect(1, "", "in alphabetical order")


def test_a_line_added_to_a_save_calls_its_functions(dal: Program) -> None:
    script = "# dal save 1\ndeclare ranking order\nrank(p) := p + 1\nrank(1) + order(t)\n"
    dal.run(stdin=script).expect(0, "order + 2\n")


def test_a_killed_save_leaves_a_whole_file(dal: Program) -> None:
    script = "n := 10^99999\n" + 'save("work.dal")\n' * 5000
    for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGINT) * 3:
        with tempfile.TemporaryDirectory() as directory:
            file = Path(directory, "work.dal")
            with start(dal, "-e", script, home=file.parent) as running:
                eventually(file.exists, "a first save")
                running.process.send_signal(number)
                running.finish()
            dal.run(file, "-e", "n == 10^99999").expect(0, "true\n")
            assert number == signal.SIGKILL or list(file.parent.iterdir()) == [file]


def test_a_save_of_format_1_loads(dal: Program) -> None:
    checks = """
        assert(ranking() == lex(u) >> v and fraction*β*v == a*u_xy + c*g_x and c_x + g_y == 0)
        assert(radical_member(1, [cancelled, v = 1]) and solved(computed) == [u_x = 1/v])
        assert(leader(C) == [u_y] and member(v_xxx, D) and length(none) == 0)
        assert(laplacian(u) == u_xx + u_yy and leader(u + v_y, ranking = R) == v_y)
        print(number, left_out, relations, truths, record.rows, length(record.name))
    """
    printed = "-3/4 w + u[x^9] [u_x = v, v != 0] [true, false, unknown] [[], [1]] 6\n"
    dal.run(SAVED, "-e", checks).expect(0, printed)


def test_every_kind_of_value_is_saved_as_it_was_loaded(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        dal.run(SAVED, "-e", 'save("again.dal")', cwd=Path(directory)).expect(0, "")
        assert Path(directory, "again.dal").read_bytes() == SAVED.read_bytes()


def test_a_save_that_fails_leaves_the_old_file(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        old = Path(directory, "work.dal")
        old.write_text("kept := 1\n")
        command = "ulimit -f 1; dal -e 'n := 10^9999; save(\"work.dal\")'"
        dal.execute(["sh", "-c", command], cwd=old.parent).expect(1, "", "cannot write work.dal")
        assert old.read_text() == "kept := 1\n"
        assert list(old.parent.iterdir()) == [old]


def test_save_follows_a_link_and_keeps_permissions(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        real, link = Path(directory, "real.dal"), Path(directory, "link.dal")
        real.touch(mode=0o600)
        link.symlink_to(real)
        dal.run("-e", 'n := 1; save("link.dal")', cwd=real.parent).expect(0, "")
        assert link.is_symlink()
        assert "n := 1" in real.read_text()
        assert real.stat().st_mode & 0o777 == 0o600


def test_load(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        top = Path(directory)
        (top / "in").mkdir()
        (top / "part.dal").write_text("n := 0\n")
        (top / "in/part.dal").write_text("n := 1\nn := 1/0\nn := 2\n")
        (top / "in/main.dal").write_text('load("part.dal")\nn\n')
        (top / "loop.dal").write_text('load("loop.dal")\n')
        dal.run("-k", "in/main.dal", cwd=top).expect(1, "1\n", "in/part.dal:2:8: error")
        dal.run("loop.dal", cwd=top).expect(3, "", "more than 50 deep")
        dal.run("-e", 'load("none")', cwd=top).expect(1, "", "cannot read none")
        dal.run("-e", 'load("in")', cwd=top).expect(1, "", "cannot read in")


def test_a_deep_value_loads_or_is_not_saved(dal: Program) -> None:
    script = """
        deep(n, v) := if n == 0 then v else deep(n - 1, (1 + log(v + 1))/(t + 1))
        wrap(n, v) := if n == 0 then v else [wrap(n - 1, v)]
        L := wrap(1000, deep(201, t)); save("s"); M := L; load("s"); L == M
        L := wrap(1000, deep(300, t)); save("s")
        load("s"); L == M
    """
    dal.run("-k", stdin=script).expect(3, "true\ntrue\n", "nothing is saved")


def test_a_chain_keeps_its_ranking(dal: Program) -> None:
    for saved, before, question, answer in (
        ("C := chain([u' = v])", "p := a + z", "dimension_polynomial(C, n)", "n + 2"),
        (
            "declare constants a, b; C := chain([a - b^2])",
            "declare constants a, b; declare ranking b >> a",
            "normal_form(a, C)",
            "b^2",
        ),
    ):
        script = f'{saved}; save("s"); reset; {before}; load("s"); {question}'
        dal.run("-q", "-e", script).expect(0, answer + "\n")


def test_chains_that_bind_a_function_of_two_arguments_load_unchanged(dal: Program) -> None:
    header = "declare constants c; declare ranking u; declare function f(t, u)"
    for equation in ("sin(f)*u' - f", "sin(c)*u' - f", "sinh(u)*sin(f) - 1", "f - sin(c)"):
        script = f'{header}; D := rosenfeld_groebner([{equation}]); save("s"); E := D; load("s")'
        dal.run("-q", "-e", script + "; D == E").expect(0, "true\n")


def test_a_saved_ranking_may_name_an_arbitrary_function(dal: Program) -> None:
    script = (
        "# dal save 1\ndeclare ranking f >> u\ndeclare function f(u)\nR := f >> u\nR == ranking()"
    )
    dal.run(stdin=script).expect(0, "true\n")


def test_only_the_whole_mark_makes_a_save(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "s").write_text("# dal save me later\nexp(1)\n")
        dal.run("-e", 'exp(p) := p + 1; load("s")', cwd=Path(directory)).expect(0, "2\n")


def test_a_chain_that_binds_higher_partial_derivatives_loads(dal: Program) -> None:
    script = """
        declare derivations x, y; declare ranking u; declare function f(u)
        C := chain([u_x - f_u, u_y - tan(u)]); save("s"); E := C; load("s"); C == E
        reset; declare ranking u >> v; declare function f(u)
        C := chain([f = v', u'*sin(u) + exp(u)]); save("s"); E := C; load("s"); C == E
    """
    dal.run(stdin=script).expect(0, "true\ntrue\n")


def test_a_saved_chain_loads_though_its_relations_split_it(dal: Program) -> None:
    script = """# dal save 1
        declare ranking u > v; declare function f(u)
        c := exp(u) - exp(u)*f_u + sin(f)*f_u
        C := chain([c^2 + (sin(f)^2 - 1)*f_u^2, exp(f) + exp(u) - sin(f), cos(f)*f_u - c, v'])
        leader(C)
    """
    dal.run(stdin=script).expect(0, "[exp(u), exp(f), cos(f), v']\n")
