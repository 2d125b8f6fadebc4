"""`save` and `load`."""

import random
import re
import signal
import tempfile
from pathlib import Path

from harness.program import ROOT, Program
from harness.terminal import eventually, prompt, start

FORMAT_1, FORMAT_2 = (ROOT / f"tests/fixtures/save-{n}.dal" for n in (1, 2))
SMALL = "# dal save 2\ndeclare derivations t\nn := 12\n# end of dal save\n"
HIDING = "matrix(p) := 0; chain(p) := 0"  # a save must not call these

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


def test_an_unused_declaration_gives_way_to_a_save(dal: Program) -> None:
    declarations = [
        "declare parameters f",
        "declare constants f",
        "declare ranking f",
        "declare ranking w >> matrix([f, z], [[1, 1, 0], [1, 0, 0]])",
        "declare function f(t)",
        "declare ranking w; declare function f(w)",
        "declare ranking f; declare function g(f)",
        "declare derivations f",
        "declare derivations f; declare function g(f)",
        "declare derivations f, t; declare ranking w; declare function g(f, w)",
        "guess := f + 1; guess := 0",
    ]
    for stored, probe in (("f := 7", "f"), ("f(p) := p + 1", "f(6)"), ("f_t := 7", "f_t")):
        for ranked in ("", "declare ranking y"):
            for before in declarations:
                script = f'{ranked}; {stored}; save("s"); reset; {before}; load("s"); {probe}'
                again = f'; save("r"); reset; load("r"); {probe}'
                dal.run("-q", "-e", script + again).expect(0, "7\n7\n")


def test_an_unused_declaration_gives_way_to_one_of_a_save(dal: Program) -> None:
    for saved, before, probe in (
        ("declare ranking u", "declare parameters u_t", "u_t == u'"),
        ("declare parameters u_t", "declare ranking u", "u_t' == 0"),
        ("declare parameters u", "declare ranking u; declare function f(u)", "u' == 0"),
    ):
        script = f'{saved}; save("s"); reset; {before}; load("s"); {probe}'
        dal.run("-q", "-e", script).expect(0, "true\n")


def test_a_declaration_stays_while_it_is_used_or_nothing_is_loaded(dal: Program) -> None:
    script = 'f := 7; save("s"); reset; declare ranking f; declare function g(f), h(f); k := h'
    outcome = dal.run("-k", "-e", script + '; load("s"); g_f + k')
    outcome.expect(1, "g_f + h\n", "cannot assign to f")
    dal.run("-e", "declare parameters f; f := 7").expect(1, "", "cannot assign to f")
    dal.run("-e", "declare parameters f", "-", stdin=SMALL + "f := 7").expect(
        1, "", "cannot assign"
    )


def test_a_value_whose_names_a_file_has_changed_is_refused(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        top = Path(directory)
        for text in ("reset\ndeclare parameters u\n", "reset\n", "declare constants u\n"):
            (top / "r").write_text(text)
            for target in ("L := ", ""):
                script = f'declare ranking u; {target}[u, [load("r") for k in 1..1]]'
                dal.run("-e", script, cwd=top).expect(1, "", "has changed a name in this value")
        (top / "r").write_text("n := 2\n")
        script = 'declare ranking u; [u\', [load("r") for k in 1..1], n]'
        dal.run("-e", script, cwd=top).expect(0, "[u', [], 2]\n")


def test_a_list_that_holds_itself_twice_over_is_searched_once(dal: Program) -> None:
    script = "declare parameters a, b; L := [a];" + "L := [L, L];" * 60 + "declare constants b; b"
    dal.run("-e", script).expect(0, "b\n")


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


def test_a_save_of_each_format_loads_as_editors_keep_it(dal: Program) -> None:
    checks = """
        assert(ranking() == lex(u) >> v and fraction*β*v == a*u_xy + c*g_x and c_x + g_y == 0)
        assert(radical_member(1, [cancelled, v = 1]) and solved(computed) == [u_x = 1/v])
        assert(leader(C) == [u_y] and member(v_xxx, D) and length(none) == 0)
        assert(laplacian(u) == u_xx + u_yy and leader(u + v_y, ranking = R) == v_y)
        print(number, left_out, relations, truths, record.rows, length(record.name))
    """
    printed = "-3/4 w + u[x^9] [u_x = v, v != 0] [true, false, unknown] [[], [1]] 6\n"
    for saved in (FORMAT_1, FORMAT_2):
        dal.run(saved, "-e", checks).expect(0, printed)
        text = saved.read_text()
        for variant in (text + "\n \n", text.rstrip(), text.replace("\n", " \t\n")):
            for ending, encoding in (("\r\n", "utf-16"), ("\r\n", "utf-8-sig"), ("\r", "utf-8")):
                data = variant.replace("\n", ending).encode(encoding)
                dal.run("-e", HIDING, "-", "-e", checks, stdin=data).expect(0, printed)


def test_functions_keep_the_form_and_meaning_that_an_earlier_release_saved(dal: Program) -> None:
    """Release 0.1.0 wrote the file, and found these members. It knew fewer identities."""
    saved = ROOT / "tests/fixtures/save-1-functions.dal"
    values = re.findall(r"^(\w+) := (.*\n(?:[ )].*\n)*)", saved.read_text(), re.M)
    assert len(values) == 10
    for name, text in values:
        shown = text.replace("u' - sqrt(u)", "u' - sqrt(u), sqrt(u) != 0")  # a save implies it
        dal.run(saved, "-e", name).expect(0, shown)
    for member in (
        "u'' - sin(pi)^2*u, own_pi",
        "u*log(2) - u, false_number",
        "exp(u)^2 - 4, false_value",
        "u^2 - 5 - 2*sqrt(2)*sqrt(3), related",
        "2*u'' - 1, singular[1]",
        "u'*(f_uuu - f), bound",
    ):
        dal.run(saved, "-e", f"member({member})").expect(0, "true\n")


def test_a_save_that_is_cut_at_any_byte_changes_nothing(dal: Program) -> None:
    whole = FORMAT_2.read_bytes()
    cuts = [whole[:length] for length in range(1, len(whole) - 1)]
    with tempfile.TemporaryDirectory() as directory:
        top = Path(directory)
        names = [f"cut{k}" for k in range(len(cuts))]
        for name, cut in zip(names, cuts, strict=True):
            (top / name).write_bytes(cut)
        loads = ["-e", "; ".join(f'load("{name}")' for name in names)]
        before = dal.run("-e", 'number := 5; save("/dev/stdout")').out
        for status, jobs in ((1, loads), (2, names)):
            outcome = dal.run("-ke", "number := 5", *jobs, "-e", 'save("/dev/stdout")', cwd=top)
            outcome.expect(status, before)
            assert outcome.err.count("it is a save that was cut short") == len(cuts)


def test_a_cut_save_is_refused_on_standard_input_in_any_encoding(dal: Program) -> None:
    for encoding, mark, unit in (("utf-8", 0, 1), ("utf-16", 2, 2)):
        whole = SMALL.replace("\n", "\r\n").encode(encoding)
        for length in range(mark + 1, len(whole) - 2 * unit):
            outcome = dal.run("-qke", "n := 5", "-", "-e", "n", stdin=whole[:length])
            outcome.expect(2, "5\n", "damaged" if length % unit else "cut short")


def test_a_script_without_statements_still_runs(dal: Program) -> None:
    for outcome in (dal.run(), dal.run("/dev/null"), dal.run("-e", "#"), dal.run(stdin="# dal\n")):
        assert (outcome.status, outcome.err) == (0, "")
    for way in ("dal s", """dal -e 'load("s")'"""):
        dal.execute(["sh", "-c", f": > s; {way}"]).expect(0, "", "warning: s is empty")


def test_what_surrounds_a_save_is_an_ordinary_script(dal: Program) -> None:
    dal.run("-e", HIDING, "-", stdin=SMALL + "n; chain(n)").expect(0, "12\n0\n")
    dal.run(stdin="#!/usr/bin/env dal\n\n" + SMALL[:-9]).expect(2, "", "cut short")
    dal.run(stdin=SMALL + SMALL.replace("12", "34") + "n").expect(0, "34\n")
    dal.run("-k", "-", "-e", "n", stdin=SMALL + SMALL[:-20]).expect(2, "12\n", "cut short")
    dal.run(stdin="1\n# dal save 2\n# dal save 3\n2").expect(0, "1\n2\n")


def test_a_save_is_loaded_as_soon_as_its_end_has_come(dal: Program) -> None:
    for columns in (0, 80):
        with start(dal, columns=columns) as running:
            running.type(SMALL + "n*n\n")
            running.expect("144\n")
    with prompt(dal) as running:
        running.type(SMALL[: SMALL.index("# end")])
        running.expect("n := 12\n")
        running.expect("...> ")
        running.type("\x04")
        running.expect("cut short")
        running.expect("dal> ")


def test_no_comment_passes_for_the_end_mark(dal: Program) -> None:
    saved = dal.run(stdin='f(p) := p +\n  # end of dal save\n  1\nsave("/dev/stdout")').out
    dal.run(stdin=saved + "f(1)").expect(0, "2\n")
    dal.run(stdin=saved[: saved.index("  1\n")]).expect(2, "", "cut short")


def test_a_later_format_is_refused(dal: Program) -> None:
    for number in ("3", "21"):
        outcome = dal.run(stdin=SMALL.replace("save 2", f"save {number}") + "n")
        outcome.expect(2, "", "a format that this dal does not know")


def test_format_1_without_a_last_line_end_loads_with_a_warning(dal: Program) -> None:
    dal.run("-", "-e", "n", stdin="# dal save 1\nn := 12").expect(0, "12\n", "cut short or edited")
    assert not dal.run(FORMAT_1).err


def test_every_kind_of_value_is_saved_as_it_was_loaded(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        for saved in (FORMAT_1, FORMAT_2):
            dal.run(saved, "-e", 'save("again.dal")', cwd=Path(directory)).expect(0, "")
            assert Path(directory, "again.dal").read_bytes() == FORMAT_2.read_bytes()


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
