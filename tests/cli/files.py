"""Encodings, save and load."""

import signal
import tempfile
import unicodedata
from pathlib import Path

from harness.program import ROOT, Program
from harness.terminal import eventually, start

SCRIPT = "declare parameters β\ndeclare ranking y\n\nf := [y' -\n\tβ*y]  # é\nf\n"
SAVED = ROOT / "tests/fixtures/save-1.dal"


def test_files_as_editors_save_them(dal: Program) -> None:
    for ending in ("\n", "\r\n", "\r"):
        text = SCRIPT.replace("\n", ending)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
            dal.run(stdin=("\ufeff" + text).encode(encoding)).expect(0, "[y' - β*y]\n")
        dal.run(stdin=text.rstrip()).expect(0, "[y' - β*y]\n")
        dal.run(stdin=text + "1/0").expect(1, err="<stdin>:7:3: error")
    dal.run(stdin="#!/usr/bin/env dal\n1\u00a0+ 1").expect(0, "2\n")


def test_an_unreadable_encoding_is_named(dal: Program) -> None:
    dal.run(stdin=SCRIPT.encode("utf-32")).expect(2, "", "UTF-32")
    dal.run(stdin=SCRIPT.encode("utf-16-le")).expect(2, "", "UTF-16")
    dal.run(stdin=SCRIPT.encode("utf-16")[:-1]).expect(2, "", "UTF-16 is damaged")
    dal.run(stdin="2*µ".encode("latin-1")).expect(2, "", "Latin-1")
    dal.run(stdin='"é"'.encode("latin-1")).expect(2, "", "Latin-1")
    dal.run(stdin="1 # é".encode("latin-1")).expect(0, "1\n")


def test_the_examples_as_editors_save_them(dal: Program) -> None:
    for path in sorted(ROOT.glob("scripts/*.dal")):
        text = path.read_text()
        untidy = "\ufeff" + text.replace("  ", "\t").replace("\n", " \r\n\r\n").rstrip()
        dal.run(stdin=untidy.encode("utf-16-le")).expect(0, dal.run(path).out)


def test_a_comment_hides_no_line(dal: Program) -> None:
    for separator in "\u0085\u2028\u2029":
        dal.run(stdin=f"# first{separator}1").expect(2, "", "line break")
    dal.run(stdin="1 # \u2026 \u00b5 \u2212\n2").expect(0, "1\n2\n")
    dal.run(stdin="1 # \u00e2\n2 # \u00c2".encode("latin-1")).expect(0, "1\n2\n")


def test_names_that_look_the_same_are_the_same(dal: Program) -> None:
    for name in ("débit", "ŷ", "ȳ_1", "Ångström", "ή", "x\u0304", "\u2126", "T\u212a"):
        one, other = (unicodedata.normalize(form, name) for form in ("NFC", "NFD"))
        dal.run("-e", f"{name} + {one} + {other}").expect(0, f"3*{one}\n")


def test_a_full_disk_or_closed_output_is_an_error(dal: Program) -> None:
    dal.execute(["sh", "-c", "dal -ke 1 >&-"]).expect(1, "", "cannot write the result")
    if Path("/dev/full").exists():
        for command in ("-e 1", "-ke 'print(1)'", "-e help", "--help", "-e 'save(\"/dev/full\")'"):
            dal.execute(["sh", "-c", f"dal {command} > /dev/full"]).expect(1, "", "No space left")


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
