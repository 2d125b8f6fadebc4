"""Options, exit statuses, pipes and the prompt."""

import json
import os
import pty
import subprocess
import tempfile
from pathlib import Path

from harness.program import PATIENCE_SECONDS, Program


def test_inputs_run_in_the_order_given(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        script = Path(directory, "double.dal")
        script.write_text("n := 2*n\n")
        dal.run("-e", "n := 1", script, "-", script, "-en", stdin="n := n + 10").expect(0, "24\n")
    dal.run("-e", "n := 1", stdin="n").expect(0, "")
    dal.run("-ie", "n := 1", stdin="n").expect(0, "1\n")
    dal.run("-e", "1; quit; 2", "-e", "3").expect(0, "1\n")


def test_exit_statuses(dal: Program) -> None:
    dal.run(stdin="1\n1/0\n2").expect(1, "1\n")
    dal.run(stdin="1\n1 +* 1\n2").expect(2, "1\n")
    dal.run(stdin="1..10^9\n2").expect(3, "")
    dal.run(stdin="(1 +\n").expect(2, "", "never closed")
    dal.run("-k", stdin="assert(false)\n)\n2").expect(1, "2\n")
    dal.run("missing.dal").expect(2, "", "cannot read missing.dal")


def test_mistakes_in_the_options(dal: Program) -> None:
    dal.run("-z").expect(2, "", "no option -z")
    dal.run("--fast").expect(2, "", "no option --fast")
    dal.run("--help=x").expect(2, "", "no option --help=x")
    dal.run("-e").expect(2, "", "missing after -e")
    for option in ("--format", "--timeout", "--memory", "--threads"):
        for bad in ("", "x", "-1", "0", "nan"):
            dal.run(option, bad).expect(2, "", f"{option} takes")
    assert "--timeout" in dal.run("--help").out
    assert dal.run("--version").out.startswith("dal ")


def test_an_error_shows_its_place_and_mend(dal: Program) -> None:
    assert dal.run(stdin="\n[β,\n\tβ*1/2β]").err == (
        "<stdin>:3:6: error: 1/2β can be read in two ways\n"
        "   β*1/2β]\n"
        "       ^~\n"
        "  write 1/2*β or 1/(2*β)\n"
    )
    assert len(dal.run(stdin="1 + " * 10000 + "1/0" + " + 1" * 10000).err) < 400


def test_quiet_keeps_warnings(dal: Program) -> None:
    script = "D := rosenfeld_groebner([y'*(y' - 1)], singular = none)"
    assert "note:" in dal.run("-e", script).err
    said = dal.run("-q", "-e", script).err
    assert "warning:" in said
    assert "note:" not in said


def test_the_general_solution_needs_no_warning(dal: Program) -> None:
    for system in ("[y'^2 = 4*y]", "[x' = x*y, y' = 1/x]"):
        assert not dal.run("-qe", f"rosenfeld_groebner({system}, singular = none)").err


def test_each_json_result_is_one_line(dal: Program) -> None:
    script = 'rosenfeld_groebner([y*y\'])[1]; "a\\n"; print("n", 1); help lex'
    chain, string, pair, text = map(
        json.loads, dal.run("--format", "json", "-e", script).out.splitlines()
    )
    assert chain == {"equations": ["y'"], "inequations": [], "ranking": "orderly(y)"}
    assert (string, pair) == ("a\n", ["n", "1"])
    assert text.startswith("lex(")


def test_help(dal: Program) -> None:
    assert "rosenfeld_groebner" in dal.run("-e", "help").out
    assert "dal> separant(" in dal.run("-e", "help separant").out
    assert "declare constants" in dal.run("-e", "help declare").out
    assert dal.run("-e", "help df").out == dal.run("-e", "help(diff)").out


def test_a_coprocess_is_answered_line_by_line(dal: Program) -> None:
    command: list[str | Path] = [dal.path, "-kq", "--timeout", str(PATIENCE_SECONDS)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0) as child:
        assert child.stdin
        assert child.stdout
        for asked, answer in ((b"1\n", b"1\n"), (b"1/0\n[y',\n2]\r", b"[y', 2]\n")):
            child.stdin.write(asked)
            assert child.stdout.readline() == answer
    assert child.returncode == 1


def test_a_closed_pipe_is_an_error(dal: Program) -> None:
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [dal.path, "-ke", "1; 2"], stdout=writer, stderr=subprocess.PIPE, check=False
    )
    os.close(writer)
    assert done.returncode == 1
    assert done.stderr.count(b"error: cannot write the result") == 1


def test_the_prompt_continues_lines_recalls_them_and_survives_errors(dal: Program) -> None:
    ours, theirs = pty.openpty()

    def until(wanted: bytes) -> bytes:
        seen = b""
        while wanted not in seen:
            seen += os.read(ours, 4096)
        return seen

    def enter(keys: bytes, prompt: bytes = b"dal> ") -> bytes:
        os.write(ours, keys + b"\r")
        return until(prompt)

    with tempfile.TemporaryDirectory() as home:
        environment = dal.environment(Path(home)) | {"TERM": "dumb"}
        with subprocess.Popen(
            [dal.path], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
        ) as child:
            os.close(theirs)
            try:
                until(b"dal> ")
                enter(b"n := 111")
                enter(b"n := n +", b"...> ")
                enter(b"111")
                enter(b"\x10")  # Ctrl-P recalls both lines
                assert b"division by zero" in enter(b"n := 1/0")
                assert b"333" in enter(b"n")
                os.write(ours, b"quit\r")
                assert child.wait(PATIENCE_SECONDS) == 0
            finally:
                child.kill()
    os.close(ours)
