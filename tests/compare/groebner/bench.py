"""Times dal's Groebner bases beside msolve's, on two threads, and with their proofs."""

import argparse
import filecmp
import re
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from compare import limits
from compare.groebner import families, fingerprint
from compare.groebner.measure import Outcome, Run, has_failed, in_turns
from compare.limits import Limits

MODULUS = 2147483647
PARTS = ["modular", "rational", "threads", "proved"]
LARGE = [
    *("katsura-9", "katsura-10", "cyclic-7", "cyclic-8", "eco-11", "eco-12"),
    *("noon-8", "reimer-7", "chandra-10", "dense-8"),
]
PROVED = {
    "degrevlex": [
        *("katsura-8", "katsura-9", "cyclic-7", "eco-10", "eco-11", "noon-7", "noon-8"),
        *("reimer-6", "chandra-9", "dense-7"),
        *("katsura-7(a)", "katsura-6(a,b)", "katsura-5(a,b,c)", "katsura-6(a,b,c)"),
        *("eco-8(a)", "eco-8(a,b)", "eco-8(a,b,c)"),
    ],
    "lex": ["katsura-7", "cyclic-6", "eco-9", "noon-5", "reimer-5"],
}


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(title: str, *columns: str, subject: str = "ideal") -> None:
    print(f"\n### {title}\n")
    print_row(subject, *columns)
    print_row("---", *["---:"] * (len(columns) - 1), "---")


def figures(outcome: Outcome) -> list[str]:
    if isinstance(outcome, Run):
        return [f"{outcome.processor:.2f}", f"{outcome.megabytes:.0f}"]
    return [str(outcome), ""]


def print_summary(what: str, ratios: dict[str, float], rows: int, low_is_bad: bool = False) -> None:
    if ratios:
        worst = (min if low_is_bad else max)(ratios, key=ratios.__getitem__)
        print(
            f"\n{what}, on the {len(ratios)} of {rows} ideals that both finish: geometric mean "
            f"{statistics.geometric_mean(ratios.values()):.2f}, "
            f"worst {ratios[worst]:.2f} ({worst})."
        )


def same_bytes(outcomes: list[Outcome]) -> bool | None:
    outputs = [run.output for run in outcomes if isinstance(run, Run)]
    filecmp.clear_cache()
    same = all(filecmp.cmp(outputs[0], other, shallow=False) for other in outputs[1:])
    return same if len(outputs) > 1 else None


@dataclass
class Bench:
    options: argparse.Namespace
    directory: Path
    is_sound: bool = True  # no bases have differed, and dal has not failed

    def is_chosen(self, label: str) -> bool:
        return not self.options.only or any(word in label for word in self.options.only)

    def write(self, name: str, text: str) -> str:
        (self.directory / name).write_text(text)
        return str(self.directory / name)

    def dal(self, name: str, options: str, *flags: str, threads: int = 1) -> list[str]:
        script = self.write("ideal.dal", families.named(name).script(f"groebner(F, {options})"))
        return [self.options.dal, "-q", "--threads", str(threads), *flags, script]

    def msolve(self, name: str, modulus: int) -> list[str]:
        """msolve reads only expanded polynomials, which dal makes. Modulo a prime it misreads
        long coefficients, so they are reduced for it."""
        ideal = families.named(name)
        script = ideal.script("[primitive(f) for f in F]")
        listed = limits.output_of([self.options.dal, "-q"], script, Limits(60, 4096))
        generators = listed.strip("[]\n").replace(" ", "").replace(",", ",\n")
        if modulus:
            generators = re.sub(r"(?<![\w^])\d+", lambda n: str(int(n[0]) % modulus), generators)
        source = self.write("ideal.ms", f"{','.join(ideal.variables)}\n{modulus}\n{generators}\n")
        return [self.options.msolve, "-g", "2", "-t", "1", "-f", source]

    def measure(self, commands: list[list[str]], seconds: float) -> list[Outcome]:
        return in_turns(commands, self.directory, Limits(seconds, self.options.megabytes))

    def verdict(self, same: bool | None, ours: list[Outcome]) -> str:
        self.is_sound &= same is not False and not any(map(has_failed, ours))
        return {True: "same", False: "DIFFERENT", None: ""}[same]

    def beside_msolve(self, names: list[str], modulus: int) -> None:
        field = f"Modulo {modulus}" if modulus else "Over Q, without proof"
        columns = ["dal s", "dal MB", "msolve s", "msolve MB", "time ratio", "memory ratio"]
        options = "order = degrevlex" + (f", modulus = {modulus}" if modulus else "")
        flags = [] if modulus else ["--no-proof"]
        summarize = fingerprint.exact if modulus else fingerprint.up_to_factors
        times, sizes = {}, {}
        print_head(f"{field}: processor time on one thread", *columns, "bases")
        for name in names:
            commands = [self.dal(name, options, *flags), self.msolve(name, modulus)]
            ours, theirs = self.measure(commands, self.options.seconds)
            ratios, same = ["", ""], None
            if isinstance(ours, Run) and isinstance(theirs, Run):
                times[name] = ours.processor / theirs.processor
                sizes[name] = ours.megabytes / theirs.megabytes
                ratios = [f"{times[name]:.2f}", f"{sizes[name]:.2f}"]
                first, second = (summarize(fingerprint.elements(r.output)) for r in (ours, theirs))
                same = first == second
            print_row(name, *figures(ours), *figures(theirs), *ratios, self.verdict(same, [ours]))
        print_summary("dal's time over msolve's", times, len(names))
        print_summary("dal's memory over msolve's", sizes, len(names))

    def on_two_threads(self, names: list[str]) -> None:
        gains = {}
        columns = ["one thread s", "two threads s", "speed-up", "bytes"]
        print_head("Over Q, without proof: wall clock", *columns)
        for name in names:
            commands = [
                self.dal(name, "order = degrevlex", "--no-proof", threads=n) for n in (1, 2)
            ]
            one, two = both = self.measure(commands, self.options.seconds)
            cells = [f"{run.wall:.2f}" if isinstance(run, Run) else str(run) for run in both]
            if isinstance(one, Run) and isinstance(two, Run):
                gains[name] = one.wall / two.wall
            gain = f"{gains[name]:.2f}" if name in gains else ""
            print_row(name, *cells, gain, self.verdict(same_bytes(both), both))
        print_summary("The speed-up", gains, len(names), low_is_bad=True)

    def proved(self, cases: list[tuple[str, str]]) -> None:
        gains = {}
        old_columns = ["old s", "old MB", "speed-up"] if self.options.old else []
        columns = ["proved s", "proved MB", "unproved s", "unproved MB", *old_columns, "bytes"]
        print_head("Proved: processor time on one thread", *columns)
        for name, order in cases:
            label, option = f"{name}, {order}", f"order = {order}"
            commands = [self.dal(name, option), self.dal(name, option, "--no-proof")]
            if self.options.old:
                commands.append([self.options.old, *commands[0][1:]])
            runs = self.measure(commands, self.options.proved_seconds)
            cells = [cell for run in runs for cell in figures(run)]
            if self.options.old:
                new, old = runs[0], runs[-1]
                if isinstance(new, Run) and isinstance(old, Run):
                    gains[label] = old.processor / new.processor
                cells.append(f"{gains[label]:.1f}" if label in gains else "")
            print_row(label, *cells, self.verdict(same_bytes(runs), runs[:2]))
        print_summary("The speed-up over the old dal", gains, len(cases), low_is_bad=True)

    def run(self, parts: list[str]) -> None:
        names = self.options.ideal or [n for n in LARGE if self.is_chosen(f"{n}, degrevlex")]
        listed = {"degrevlex": self.options.ideal} if self.options.ideal else PROVED
        cases = [(n, o) for o in listed for n in listed[o] if self.is_chosen(f"{n}, {o}")]
        if names and "modular" in parts:
            self.beside_msolve(names, MODULUS)
        if names and "rational" in parts:
            self.beside_msolve(names, 0)
        if names and "threads" in parts:
            self.on_two_threads(names)
        if cases and "proved" in parts:
            self.proved(cases)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--dal", default="build/dal")
    add("--msolve", default="msolve")
    add("--old", help="an older dal, to time beside the proved bases")
    add("--part", action="append", choices=PARTS, help="only this table; may be repeated")
    choice = parser.add_mutually_exclusive_group().add_argument
    choice("--only", action="append", metavar="WORD", help="only rows with this word; likewise")
    choice("--ideal", action="append", metavar="NAME", help="as noon-9, in place of the usual ones")
    add("--seconds", type=float, default=300, help="the limit of a run (300)")
    add("--proved-seconds", type=float, default=40, help="the same in the last table (40)")
    add("--megabytes", type=int, default=6144, help="the limit of a run's address space (6144)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        bench = Bench(options, Path(directory))
        bench.run(options.part or PARTS)
    return int(not bench.is_sound)


if __name__ == "__main__":
    sys.exit(main())
