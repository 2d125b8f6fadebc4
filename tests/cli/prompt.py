"""The prompt, in a pseudo-terminal."""

import re
import tempfile
from pathlib import Path

from harness.program import Program
from harness.terminal import ENDLESS, SPIN, prompt, start

CONTROL_C, CONTROL_D, UP = "\x03", "\x04", "\x1b[A"


def pasted(block: str) -> str:
    return f"\x1b[200~{block}\x1b[201~"


def test_control_c_stops_a_statement_and_the_rest_of_its_line(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.enter("declare ranking y; f := y'")
        screen.enter(ENDLESS.strip())
        for _ in range(3):
            screen.type(SPIN.strip() + "; f := 0\r")
            screen.expect("begun\n")
            screen.type(CONTROL_C)
            screen.expect("error: interrupted")
            screen.expect("dal> ")
            assert screen.enter("f'") == "y''\n"


def test_control_c_drops_what_is_typed(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.enter("a := 1")
        screen.type("a := [2,\r")
        screen.expect("...> ")
        screen.type("3]")
        screen.expect("3]")
        screen.type(CONTROL_C)
        assert "error" not in screen.expect("dal> ")
        assert screen.enter("a") == "1\n"


def test_control_d_inside_a_statement_does_not_leave(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.type("a := 1; [2,\r")
        screen.expect("...> ")
        screen.type(CONTROL_D)
        assert "never closed" in screen.expect("dal> ")
        assert screen.enter("2 + 2") == "4\n"


def test_progress_moves_and_is_erased(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.enter(ENDLESS.strip())
        screen.type("spin(99)\r")
        for _ in range(3):
            screen.expect(" MB")
        screen.type(CONTROL_C)
        screen.expect("dal> ")
        assert len(set(re.findall(rb"\r(\d+\.\d) s, \d+ MB\x1b\[K", screen.raw))) >= 2
        assert re.search(rb"\r\x1b\[K\s*<stdin>:2:1", screen.raw)


def test_no_progress_when_quiet_or_piped(dal: Program) -> None:
    for flags, columns in ((["-q"], 80), ([], 0)):
        arguments = [*flags, "--timeout", "1.3", "-e", ENDLESS + "spin(99)"]
        with start(dal, *arguments, columns=columns) as running:
            assert running.finish() == 3
            assert b"\x1b[K" not in running.raw


def test_completion(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as home, prompt(dal, home=Path(home)) as screen:
        Path(home, "pendulum.dal").write_text("6*7\n")
        screen.enter("decl\trank\ty")
        screen.enter("velocity := y'; r := {remainder: 3}")
        assert screen.enter("separ\tvelo\t^2)") == "2*y'\n"
        assert screen.enter("reduce(y'', [y'], mo\talg\t)") == "y''\n"
        assert screen.enter("r.r\t") == "3\n"
        screen.enter("r")
        assert screen.enter("%.\t + sq\t4)") == "5\n"
        assert screen.enter('load("pend\t)') == "42\n"
        assert screen.enter('load("~/pend\t)') == "42\n"
        screen.type("help separ\t\r")
        screen.expect("dal> separant(")
        screen.expect("\ndal> ")
        screen.type("is_\t\t")
        screen.expect("is_coherent(")
        screen.type(CONTROL_C)
        screen.expect("^C")
        screen.expect("dal> ")
        assert screen.enter("\t1") == "1\n"


def test_history_lasts_and_keeps_a_statement_whole(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as home:
        with prompt(dal, home=Path(home)) as screen:
            screen.type("[6*7,\r")
            screen.expect("...> ")
            screen.enter(" 8*9]")
            screen.enter("1")
        stored = Path(home, ".local/state/dal/history")
        assert stored.read_text() == "[6*7,\n\t 8*9]\n1\n" and stored.stat().st_mode & 0o077 == 0
        with prompt(dal, home=Path(home)) as screen:
            screen.type(UP + UP + "\r")
            screen.expect("[42, 72]\ndal> ")


def test_history_is_trimmed_where_xdg_says(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as state:
        stored = Path(state, "dal/history")
        stored.parent.mkdir()
        stored.write_text("".join(f"{n}\n" for n in range(5000)))
        with prompt(dal, XDG_STATE_HOME=state) as screen:
            assert screen.enter(UP + " + 1") == "5000\n"
        assert stored.read_text().splitlines() == [*map(str, range(3000, 5000)), "4999 + 1"]
    with prompt(dal, XDG_STATE_HOME="/dev/null") as screen:
        assert screen.enter("1") == "1\n"


def test_history_is_not_read_as_a_script(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as state:
        stored = Path(state, "dal/history")
        stored.parent.mkdir()
        stored.write_text("")
        with prompt(dal, XDG_STATE_HOME=state) as screen:
            assert "warning" not in screen.plain()
        for first in ("# dal save 2", "# dal save 99"):
            stored.write_text(f"{first}\n6*7\n")
            with prompt(dal, XDG_STATE_HOME=state) as screen:
                assert screen.enter(UP) == "42\n"


def test_a_pasted_block_runs_as_one(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.type(pasted("a := [1,\r\t2]\ra + a\r1/0\ra := 0\r") + "\r")
        screen.expect("[1, 2, 1, 2]\n")
        screen.expect("division by zero")
        screen.expect("the lines after line 4 were not run\ndal> ")
        assert screen.enter("a") == "[1, 2]\n"


def test_colour(dal: Program) -> None:
    for refusal, kind in (("", "xterm"), ("1", "xterm"), ("", "dumb")):
        with prompt(dal, NO_COLOR=refusal, TERM=kind) as screen:
            screen.enter("1/0")
            coloured = re.search(rb"\x1b\[[0-9;]*m", screen.raw) is not None
            assert coloured == (not refusal and kind != "dumb")
            assert coloured == (b"\x1b[1;31merror:" in screen.raw)


def test_long_results_are_wrapped_and_read_back(dal: Program) -> None:
    for typed in ("(x - y' + 1)^6 = 0", '["a, b + c" for k in 1..9]'):
        with prompt(dal, "-q", columns=40) as screen:
            shown = screen.enter(typed)
        assert shown.count("\n") > 2 and max(map(len, shown.splitlines())) < 40
        assert dal.run("-q", stdin=shown).out == dal.run("-q", stdin=typed).out


def test_a_name_completes_from_either_encoding(dal: Program) -> None:
    with prompt(dal, "-q") as screen:
        screen.enter("d\u00e9bit := 7")
        assert screen.enter("de\u0301b\t") == "7\n"


def test_wide_letters_take_two_columns(dal: Program) -> None:
    with prompt(dal, "-q", columns=40) as screen:
        lines = screen.enter("[速度 for k in 1..12]").splitlines()
    assert [line.count("速度") for line in lines] == [6, 6]
    with prompt(dal, "-q", columns=40) as screen:
        lines = screen.enter("[x\u0304 for k in 1..13]").splitlines()
    assert [line.count("x") for line in lines] == [13]


def test_a_huge_result_is_shortened_only_at_the_prompt(dal: Program) -> None:
    whole = f"{list(range(1, 5001))}\n"
    with prompt(dal) as screen:
        for typed in ("10^20000", "1..5000"):
            shown = screen.enter(typed)
            assert " ...\n" in shown and "print(%)" in shown and len(shown) < 2000
        assert screen.enter("print(%)") == whole
        assert "r1 := %" in screen.enter("declare parameters r; 1..5000")
    dal.run("-i", stdin="1..5000").expect(0, whole)


def test_control_c_inside_a_paste_or_a_question(dal: Program) -> None:
    with prompt(dal) as screen:
        screen.enter("a := 1")
        for count in range(1, 200, 10):
            screen.type(pasted("a := 2\r" * count)[:-6] + CONTROL_C)
            screen.expect("^C")
            screen.expect("dal> ")
            assert screen.enter("a") == "1\n"
        screen.enter("; ".join(f"name{k} := 0" for k in range(120)))
        screen.type("name\t\t")
        screen.expect("(y or n)")
        screen.type(CONTROL_C)
        screen.expect("^C")
        screen.expect("dal> ")
        assert screen.enter("a") == "1\n"


def test_greek_letters_in_any_locale(dal: Program) -> None:
    for locale in ("C", "xx_XX.UTF-8"):
        with prompt(dal, "-q", LC_ALL=locale) as screen:
            assert screen.enter("β + μ\x7fβ") == "2*β\n"


def test_two_prompts_keep_their_statements_whole(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        home = Path(directory)
        with prompt(dal, home=home) as first, prompt(dal, home=home) as second:
            first.type("[1,\r")
            first.expect("...> ")
            second.enter("7*6")
            first.enter("2]")
        assert (home / ".local/state/dal/history").read_text().endswith("7*6\n[1,\n\t2]\n")


def test_work_can_be_saved_after_the_output_is_lost(dal: Program) -> None:
    with start(dal, "-c", "dal >&-", columns=80, program="/bin/sh") as screen:
        screen.expect("dal> ")
        assert "cannot write the result" in screen.enter("a := 42; a")
        assert "a := 42" in screen.enter('save("/dev/stderr")')
