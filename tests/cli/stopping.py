"""A stopped statement loses nothing else, and leaves no process."""

import os
import select
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from harness.program import Program
from harness.terminal import ENDLESS, PATIENCE_SECONDS, SPIN, eventually, start

ONE_FLINT_CALL = "factor(x^1003 + x^2*y^3 + x^1001*y^1003 + y^1006)\n"
HUNGRY = "L := [[(x + k)^200 + j for k in 1..1000] for j in 1..100000]\n"


def test_timeout_ends_a_script(dal: Program) -> None:
    outcome = dal.run("--timeout", "0.5", stdin=ENDLESS + "1\n  spin(99)\n2\n")
    outcome.expect(3, "1\n", "<stdin>:3:3: error: the time limit is reached\n    spin(99)\n    ^~~")
    assert "stopped at " in outcome.err and "--timeout" in outcome.err


def test_timeout_inside_flint_keeps_the_workspace(dal: Program) -> None:
    script = "declare parameters a\ndeclare ranking y >> x\nf := a*x\n"
    script += ONE_FLINT_CALL + "f\nleader(x' + y)\n"
    dal.run("-k", "--timeout", "0.5", stdin=script).expect(3, "a*x\ny\n", "4:1: error: the time")


def test_nothing_is_printed_twice(dal: Program) -> None:
    script = ENDLESS + "n := 0\n" + "n := n + 1; n; 1/0\nn := spin(99)\n" * 4
    outcome = dal.run("-k", "--timeout", "0.5", stdin=script)
    outcome.expect(1, "1\n2\n3\n4\n")
    assert outcome.err.count("division by zero") == outcome.err.count("time limit is") == 4


def test_input_is_read_once(dal: Program) -> None:
    """The script is longer than a buffer, and each stop comes at another place in one."""
    script = ENDLESS + "n := 0\n" + ("n := n + 1\n" * 5000 + "y^(2^20)*y^(2^40)\nspin(99)\nn\n") * 3
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.dal").write_text(script)
        for way in ("dal -k --timeout 0.5 a.dal", "dal -k --timeout 0.5 < a.dal"):
            outcome = dal.execute(["sh", "-c", way], cwd=Path(folder))
            outcome.expect(3, "5000\n10000\n15000\n")


def test_a_file_is_not_written_twice(dal: Program) -> None:
    script = ENDLESS + 'save("/dev/stdout")\nspin(99)\n1\n'
    assert dal.run("-k", "--timeout", "0.5", stdin=script).out.count("# dal save") == 1


def test_a_stopped_load_keeps_its_earlier_statements(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.dal").write_text(ENDLESS + "a := 1\na := spin(99)\na := 3\n")
        outcome = dal.run("-k", "--timeout", "0.5", "-e", 'load("a.dal"); a', cwd=Path(folder))
    outcome.expect(3, "1\n", "a.dal:3:1: error: the time limit is reached")


def test_memory_limit(dal: Program) -> None:
    for flags, out in (([], ""), (["-k"], "5\n")):
        outcome = dal.run(*flags, "--memory", "40M", stdin="a := 5\n" + HUNGRY + "a\n")
        outcome.expect(3, out, "<stdin>:2:1: error: the memory limit is reached")
    dal.run("--memory", "4M", "-e", "a := 3^(10^8)").expect(3, "", "the memory limit is reached")
    dal.run("--memory", "40M", "-e", "(x + 1)^2").expect(0, "x^2 + 2*x + 1\n")


def test_a_limit_of_the_core_is_an_error_of_its_statement(dal: Program) -> None:
    script = "square(f, n) := if n == 0 then f else square(f*f, n - 1)\na := 5\nsquare(y, 70)\na\n"
    dal.run("-k", stdin=script).expect(3, "5\n", "<stdin>:3:1: error: a degree above")


def test_interrupt_ends_a_script(dal: Program) -> None:
    with start(dal, "-e", ENDLESS + SPIN + "7\n") as running:
        running.expect("begun\n")
        running.process.send_signal(signal.SIGINT)
        assert running.finish() == 130
        assert "error: interrupted" in running.plain() and "\n7\n" not in running.plain()


def test_interrupts_leave_no_process_and_lose_nothing(dal: Program) -> None:
    with start(dal, "-k") as running:
        running.type(ENDLESS + "n := 0\n")
        for count in range(1, 21):
            running.type("n := n + 1\n" + SPIN)
            running.expect("begun\n")
            running.process.send_signal(signal.SIGINT)
            running.expect("error: interrupted")
            running.type('print("n is", n)\n')
            running.expect(f"n is {count}\n")
        eventually(lambda: len(running.family()) == 2, "only a supervisor and a worker")
        running.type("quit\n")
        assert running.finish() == 130


def test_an_interrupt_at_any_moment_costs_at_most_one_statement(dal: Program) -> None:
    count, sent = 20000, 40
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.dal").write_text('n := 0\n"begun"\n' + "n := n + 1\n" * count)
        with start(dal, "-i", "-k", "a.dal", home=Path(folder)) as running:
            running.expect("begun")
            for _ in range(sent):
                time.sleep(0.003)
                running.process.send_signal(signal.SIGINT)
            running.type('print("n is", n)\n' * (sent + 1) + "quit\n" * (sent + 1))
            lost = running.expect("\nn is ").count("  n := n + 1")
            assert lost <= sent and int(running.expect("\n")) == count - lost


def test_a_crash_is_an_error_of_its_statement(dal: Program) -> None:
    for number, message in (
        (signal.SIGABRT, "the computation aborted"),
        (signal.SIGKILL, "the computation was killed"),
        (signal.SIGXCPU, "the system's limit on processor time"),
    ):
        with start(dal, "-k", "-e", ENDLESS + "a := 41\n" + SPIN + "a + 1") as running:
            running.expect("begun\n")
            os.kill(running.family()[1], number)
            running.expect(f"error: {message}")
            running.expect("\n42\n")
            assert running.finish() in (1, 3)


def test_no_process_outlives_dal(dal: Program) -> None:
    for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP):
        with start(dal, "-k", "-e", ENDLESS + SPIN + '"went on"') as running:
            running.expect("begun\n")
            running.process.send_signal(number)
            assert running.finish() == -number
            assert "went on" not in running.plain()


def test_endless_recursion_is_refused_even_from_a_small_stack(dal: Program) -> None:
    command = "ulimit -S -s 1024; dal -e 'f(n) := 0f(n + 1); f(0)'"
    dal.execute(["sh", "-c", command]).expect(3, "", "too deep")


def test_the_stated_depth_is_reached_under_a_hard_limit_on_the_stack(dal: Program) -> None:
    script = ENDLESS + "g(n) := if n == 0 then 0 else 1 + g(n - 1)\ng(1900)\n"
    limited = ["sh", "-c", 'ulimit -s 256; exec dal "$@"', "sh"]
    dal.execute(limited, script + "g(10^6)").expect(3, "1900\n", "too deep")
    outcome = dal.execute([*limited, "-k", "--timeout", "1"], script + "spin(99)\ng(1900)\n")
    outcome.expect(3, "1900\n1900\n", "the time limit is reached")
    with start(dal, *limited[1:], columns=80, program="/bin/sh") as running:
        running.expect("dal> ")
        running.enter("a := 41; " + ENDLESS.strip())
        running.type(SPIN)
        running.expect("begun\n")
        running.type("\x03")
        running.expect("dal> ")
        assert running.enter("a + 1") == "42\n"


def test_a_request_to_end_may_go_to_any_of_the_processes(dal: Program) -> None:
    for number in (signal.SIGTERM, signal.SIGHUP):
        for place in (1, 2):
            with start(dal, "-k", "-e", ENDLESS + SPIN + '"went on"') as running:
                running.expect("begun\n")
                os.kill(running.family()[place], number)
                assert running.finish() == -number
                assert running.plain() == "begun\n"


def test_a_stop_after_the_snapshot_was_killed_is_explained(dal: Program) -> None:
    with start(dal, "-k", "-e", ENDLESS + SPIN + '"went on"') as running:
        running.expect("begun\n")
        os.kill(running.family()[2], signal.SIGKILL)
        eventually(lambda: len(running.family()) == 2, "the end of the snapshot")
        running.process.send_signal(signal.SIGINT)
        running.expect("error: interrupted")
        running.expect("dal cannot go on")
        assert running.finish() == 130


def test_the_loss_of_the_last_worker_is_reported(dal: Program) -> None:
    with start(dal, "-k") as running:
        running.type("6*7\n")
        running.expect("42\n")
        eventually(lambda: len(running.family()) == 2, "only a supervisor and a worker")
        os.kill(running.family()[1], signal.SIGKILL)
        running.expect("error: the process that held the workspace was killed")
        assert running.finish() == -signal.SIGKILL


def test_control_c_ends_a_loop_of_the_shell(dal: Program) -> None:
    loop = f"for i in 1 2; do dal -e '{ENDLESS + SPIN}'; echo next; done"
    with start(dal, "-c", loop, columns=80, program="/bin/bash") as running:
        running.expect("begun\n")
        running.type("\x03")
        assert running.finish() == -signal.SIGINT
        assert "error: interrupted" in running.plain() and "next" not in running.plain()


def test_a_reader_that_has_stopped_does_not_hold_dal(dal: Program) -> None:
    with start(dal, "-e", "1..200000") as running:
        running.expect("[1, 2, 3")
        running.process.send_signal(signal.SIGINT)
        assert running.process.wait(PATIENCE_SECONDS) == 130


def test_a_result_that_is_cut_short_does_not_spoil_the_next(dal: Program) -> None:
    with start(dal, "-k", "-e", '1..200000; "next"', errors=subprocess.DEVNULL) as running:
        running.expect("[1, 2, 3")
        first = running.family()[1]
        running.process.send_signal(signal.SIGINT)
        eventually(lambda: first not in running.family(), "the end of the worker")
        assert running.finish() == 130
        assert running.plain().splitlines()[1:] == ['"next"']


def test_reading_is_interrupted(dal: Program) -> None:
    for flag in ("-k", "-i"):
        with start(dal, flag) as running:
            running.type("a := 41\na := [\n" + "1,\n" * 100000)  # more than a pipe holds
            running.process.send_signal(signal.SIGINT)
            while b"error" not in running.raw:
                running.type("1,\n" * 1000)
                if select.select([running.screen], [], [], 0.01)[0]:
                    running.read_more()
            running.type("]\na + 1\nquit\n")
            running.expect("error: interrupted\n")
            running.expect("\n42\n")
            assert running.finish() == 130 and running.plain().count("error") == 1


def test_reading_is_under_the_limits(dal: Program) -> None:
    script = "a := 41\na := " + "1 + " * 2000000 + "1\na + 1\n"
    dal.run("-k", "--memory", "20M", stdin=script).expect(3, "42\n", "stopped while reading")


def test_a_stop_names_the_work_under_way(dal: Program) -> None:
    script = "D := [rosenfeld_groebner([x'^2 = x]), " + ONE_FLINT_CALL.strip() + "]"
    outcome = dal.run("--timeout", "1", "-e", script)
    outcome.expect(3, "", " MB, in factor\n")
    assert "a smaller case first" in outcome.err and "parameters" not in outcome.err


def advice(dal: Program, statement: str) -> str:
    """The system takes ages under any ranking."""
    script = """
        declare parameters a; declare ranking x >> y >> z
        S(p) := [x'^3 = p*y^5 + z^4*x, y'^3 = z^5 + x^4*y + 1, z'^3 = x^5 + y^4*z,
                 x^7 + y^7 = z^6 + t]
        M(p) := [x' = p*y^9 + z^8*x, y' = z^9 + x^8*y + 1, z' = x^9 + y^8*z]
    """
    outcome = dal.run("--timeout", "0.5", "--memory", "1G", stdin=script + statement)
    outcome.expect(3, "", "\n  try ")
    return outcome.err.split("\n  try ")[1]


def test_no_advice_is_what_the_statement_does_already(dal: Program) -> None:
    first = advice(dal, "eliminate(M(a), keep = [x])")
    assert "ranking = any" in first and "numbers for parameters" in first
    for word in ("any", '"any"'):
        second = advice(dal, f"eliminate(M(2), keep = [x], ranking = {word})")
        assert "ranking" not in second and "parameters" not in second
    first = advice(dal, "rosenfeld_groebner(S(2))")
    assert "an orderly ranking" in first and "singular = none" in first
    assert "ranking = any" in first and "partial_decomposition" in first
    second = advice(dal, "rosenfeld_groebner(S(2), singular = none, ranking = x > y > z)")
    assert "orderly" not in second and "singular" not in second
