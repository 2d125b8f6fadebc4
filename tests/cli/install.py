"""`make install` and `make uninstall`."""

import tempfile
from pathlib import Path

from harness.program import ROOT, Program


def test_installs_what_runs_and_removes_it_all(dal: Program) -> None:
    with tempfile.TemporaryDirectory(suffix=" with a space") as directory:
        prefix = Path(directory, "opt")
        settings = [f"BUILD={dal.build}", f"DESTDIR={directory}", "PREFIX=/opt"]
        make = ["env", "MAKEFLAGS=", "make", f"--old-file={dal.path}", *settings]

        dal.execute([*make, "install"], cwd=ROOT).expect(0)
        example = "pendulum.dal"
        installed = dal.execute([prefix / "bin/dal", prefix / "share/dal/examples" / example])
        installed.expect(0, dal.run(ROOT / "scripts" / example).out)
        assert (prefix / "share/man/man1/dal.1").is_file()

        dal.execute([*make, "uninstall"], cwd=ROOT).expect(0)
        assert not [path for path in prefix.rglob("*") if path.is_file() or path.name == "dal"]


def test_completion_offers_every_option(dal: Program) -> None:
    lines = dal.run("--help").out.splitlines()
    options = {line.split()[0] for line in lines if line.startswith("  -")}
    script = '. scripts/completion/dal.bash; _dal dal - dal; printf "%s " "${COMPREPLY[@]}"'
    assert set(dal.execute(["bash", "-c", script], cwd=ROOT).out.split()) == options
    zsh = (ROOT / "scripts/completion/dal.zsh").read_text()
    assert all(f"{option}[" in zsh for option in options)
