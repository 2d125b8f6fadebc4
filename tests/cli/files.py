"""Encodings, and output that cannot be written."""

import unicodedata
from pathlib import Path

from harness.program import ROOT, Program

SCRIPT = "declare parameters β\ndeclare ranking y\n\nf := [y' -\n\tβ*y]  # é\nf\n"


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


WRITERS = ('save("{}")', 'D := rosenfeld_groebner([y], tree = "{}")')


def written_by(dal: Program, writer: str) -> str:
    script = writer.format("plain")
    return dal.execute(["sh", "-c", 'dal -qe "$0" && cat plain', script]).out


def test_writing_to_redirected_output_loses_none_of_it(dal: Program) -> None:
    names = ["/dev/stdout", "/dev/fd/1", "out", "./link", "hard", "to-stdout"]
    names += ["/proc/self/fd/1"] if Path("/proc/self/fd").exists() else []
    prepare = "echo old > out; ln -s out link; ln out hard; ln -s /dev/stdout to-stdout"
    for writer in WRITERS:
        text = written_by(dal, writer)
        for name in names:
            for flags, arrow, old in (("-q", ">", ""), ("-qk", ">>", "old\n")):
                command = f'{prepare}; dal {flags} -e "1; $0; 2" {arrow} out && cat out'
                outcome = dal.execute(["sh", "-c", command, writer.format(name)])
                outcome.expect(0, f"{old}1\n{text}2\n")


def test_writing_to_another_descriptor_keeps_its_place(dal: Program) -> None:
    for writer in WRITERS:
        text = written_by(dal, writer)
        for name, n in (("/dev/stderr", 2), ("out", 2), ("/dev/fd/2", 2), ("/dev/fd/7", 7)):
            command = f'{{ echo a >&{n}; dal -qe "$0"; echo b >&{n}; }} {n}> out; cat out'
            dal.execute(["sh", "-c", command, writer.format(name)]).expect(0, f"a\n{text}b\n")


def test_a_file_that_is_only_held_open_is_replaced(dal: Program) -> None:
    command = 'echo old > out; dal -e "$0" 7>> out; cat out'
    outcome = dal.execute(["sh", "-c", command, 'save("out")'])
    outcome.expect(0, written_by(dal, WRITERS[0]))


def test_a_descriptor_that_was_not_given_for_writing_is_refused(dal: Program) -> None:
    command = """echo 'save("/dev/stdin")' > in; dal < in; cat in"""
    dal.execute(["sh", "-c", command]).expect(0, 'save("/dev/stdin")\n', "cannot write /dev/stdin")
    outcome = dal.run("-k", stdin="".join(f'save("/dev/fd/{n}")\n' for n in range(3, 10)) + "1")
    outcome.expect(1, "1\n")
    assert outcome.err.count("cannot write") == 7


def test_a_named_pipe_or_device_is_written_to(dal: Program) -> None:
    command = 'mkfifo pipe; cat pipe & dal -qe "$0"; wait; test -p pipe'
    for writer in WRITERS:
        dal.execute(["sh", "-c", command, writer.format("pipe")]).expect(0, written_by(dal, writer))
        dal.run("-e", writer.format("/dev/null")).expect(0, "")


def test_a_dangling_link_is_written_through(dal: Program) -> None:
    links = "mkdir a b; ln -s ../b/second a/first; ln -s new b/second; ln -s loop loop"
    command = f'{links}; dal -qe "$0" && test -L a/first && test -L b/second && cat b/new'
    for writer in WRITERS:
        outcome = dal.execute(["sh", "-c", command, writer.format("a/first")])
        outcome.expect(0, written_by(dal, writer))
        dal.execute(["sh", "-c", command, writer.format("loop")]).expect(1, "", "symbolic links")
