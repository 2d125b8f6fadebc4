"""Building, installing and packaging."""

import gzip
import re
import shutil
import tempfile
from pathlib import Path

from harness.program import ROOT, Program
from harness.terminal import start

MAKE = ["env", "MAKEFLAGS=", "make"]


def without_code(page: Path) -> str:
    return re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.DOTALL)


def test_installs_what_runs_and_removes_it_all(dal: Program) -> None:
    with tempfile.TemporaryDirectory(suffix=" with a space") as directory:
        prefix = Path(directory, "opt")
        settings = [f"BUILD={dal.build}", f"DESTDIR={directory}", "PREFIX=/opt"]
        make = [*MAKE, f"--old-file={dal.path}", *settings]

        dal.execute([*make, "install"], cwd=ROOT).expect(0)
        example = "pendulum.dal"
        installed = dal.execute([prefix / "bin/dal", prefix / "share/dal/examples" / example])
        installed.expect(0, dal.run(ROOT / "scripts" / example).out)
        assert (prefix / "share/man/man1/dal.1").is_file()
        links = [
            page.parent / target
            for page in (prefix / "share/doc/dal").rglob("*.md")
            for target in re.findall(r"\]\((?!https?:)([\w./-]+)[#)]", without_code(page))
        ]
        assert links and [link for link in links if not link.exists()] == []

        dal.execute([*make, "uninstall"], cwd=ROOT).expect(0)
        assert not [path for path in prefix.rglob("*") if not path.is_dir() or path.name == "dal"]


def test_completion_offers_every_option(dal: Program) -> None:
    lines = dal.run("--help").out.splitlines()
    options = {line.split()[0] for line in lines if line.startswith("  -")}
    script = '. scripts/completion/dal.bash; _dal dal - dal; printf "%s " "${COMPREPLY[@]}"'
    assert set(dal.execute(["bash", "-c", script], cwd=ROOT).out.split()) == options
    zsh = (ROOT / "scripts/completion/dal.zsh").read_text()
    assert all(re.search(f"{option}=?\\[", zsh) for option in options)
    assert all(f"{line.split()[0]}=[" in zsh for line in lines if re.match(r"  --\w+ [A-Z]", line))


def test_bash_completes_a_format_after_an_equals_sign(dal: Program) -> None:
    script = ROOT / "scripts/completion/dal.bash"
    with start(dal, "--norc", columns=200, program=shutil.which("bash") or "", PS1="$ ") as bash:
        bash.type(f'. "{script}"; dal() {{ echo "<$*>"; }}\n')
        for breaks in ("", "COMP_WORDBREAKS=' '"):
            bash.type(f"{breaks}\ndal --format=js\t--format la\t\n")
            bash.expect("<--format")
            assert bash.expect(">") == "=json --format latex"


def test_the_build_names_a_flint_that_will_not_do(dal: Program) -> None:
    for release, bits, message in ((20804, 64, "needs FLINT 2.9"), (20900, 32, "needs a 64-bit")):
        with tempfile.TemporaryDirectory() as directory:
            Path(directory, "flint").mkdir()
            Path(directory, "flint/flint.h").write_text(
                f"#define __FLINT_RELEASE {release}\n#define FLINT_BITS {bits}\n"
            )
            settings = [f"BUILD={directory}", f"CPPFLAGS=-I{directory}"]
            outcome = dal.execute([*MAKE, *settings, f"{directory}/src/base/text.o"], cwd=ROOT)
            outcome.expect(2)
            assert message in next(line for line in outcome.err.splitlines() if "error" in line)


def test_the_build_names_a_missing_arb(dal: Program) -> None:
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "base").mkdir()
        Path(directory, "base/numbers.h").write_text("#define __FLINT_RELEASE 20900\n")
        command = ["cc", "-E", "-nostdinc", f"-I{directory}", f"{ROOT}/src/base/balls.h"]
        dal.execute(command).expect(1, err="dal needs Arb")


if shutil.which("dpkg-shlibdeps"):

    def test_the_package_has_its_copyright_and_changelog(dal: Program) -> None:
        """Another program stands in for dal, whose FLINT need not come from a package."""
        with tempfile.TemporaryDirectory() as directory:
            top = Path(directory)
            shutil.copy("/bin/true", top / "dal")
            settings = [f"BUILD={top}", "VERSION=9.8.7", f"MAKE=make -o {top}/dal"]
            dal.execute([*MAKE, "-o", top / "dal", *settings, "deb"], cwd=ROOT).expect(0)
            dal.execute(["dpkg-deb", "-x", *top.glob("dal_9.8.7_*.deb"), top / "x"]).expect(0)
            docs = top / "x/usr/share/doc/dal"
            terms = (docs / "copyright").read_text()
            libraries = ("FLINT", "Arb", "GMP", "MPFR", "Readline", "utf8proc", "libxml2")
            assert all(name in terms for name in libraries)
            log = gzip.decompress((docs / "changelog.gz").read_bytes())
            parsed = dal.execute(["dpkg-parsechangelog", "-l-", "-SVersion"], stdin=log)
            assert (parsed.out, parsed.err) == ("9.8.7\n", "")
