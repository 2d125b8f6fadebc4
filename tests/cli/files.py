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
