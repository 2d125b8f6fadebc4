"""Compares dal's Groebner bases with Singular's: in time, or on seeded random ideals."""

import argparse
import random
import resource
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from compare import limits
from compare.limits import Limits, OverLimit, Usage

ROW = "| {:<22} | {:>9} | {:>6} | {:>10} | {:>11} | {:<9} |"
DERIVATIVES = ["u_tt", "v_tt", "u_t", "v_t", "u", "v"]  # highest first


@dataclass(frozen=True)
class Question:
    variables: list[str]
    generators: list[str]
    order: str = "degrevlex"
    command: str = "groebner"
    other: str = ""  # the second argument, if the command has one
    method: str = "std"  # Singular's

    def for_dal(self) -> str:
        unknowns = ", ".join(sorted({v.partition("_")[0] for v in self.variables}))
        arguments = [f"[{', '.join(self.generators)}]", self.other, f"order = {self.order}"]
        call = f"{self.command}({', '.join(filter(None, arguments))})"
        return f"declare parameters p\ndeclare ranking {unknowns}\n{call}\n"

    def for_singular(self) -> str:
        weights = ",".join(str(len(v.partition("_")[2])) for v in self.variables)
        orders = {"lex": "lp", "deglex": "Dp", "degrevlex": "dp"}
        order = orders.get(self.order, f"(a({weights}),dp)")
        field = "(0,p)" if any("p" in f for f in [*self.generators, self.other]) else "0"
        ideal = {
            "groebner": "F",
            "saturate": f"sat(F, ideal({self.other}))[1]",
            "ideal_quotient": f"quotient(F, ideal({self.other}))",
            "intersect": f"intersect(F, ideal({self.other.strip('[]')}))",
        }[self.command]
        library = 'LIB "elim.lib";' if self.command == "saturate" else ""
        return (
            f"{library} ring r = {field}, ({','.join(self.variables)}), {order}; short = 0;"
            f"option(redSB); option(redTail); ideal F = {','.join(self.generators)};"
            f"print(string({self.method}({ideal}))); quit;\n"
        )


def katsura(x: list[str]) -> list[str]:
    n = len(x) - 1
    sums = [
        "+".join(f"{x[abs(i)]}*{x[abs(m - i)]}" for i in range(m - n, n + 1)) + f"-{x[m]}"
        for m in range(n)
    ]
    return ["+".join(x[abs(i)] for i in range(-n, n + 1)) + "-1", *sums]


def cyclic(x: list[str]) -> list[str]:
    n = len(x)
    sums = ["+".join("*".join((x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, "*".join(x) + "-1"]


def eco(x: list[str]) -> list[str]:
    n = len(x) - 1
    products = [[f"{x[i]}*{x[i + k + 1]}" for i in range(n - k - 1)] for k in range(n)]
    rows = [f"({'+'.join([x[k], *products[k]])})*{x[n]}-{k + 1}" for k in range(n)]
    return [*rows, "+".join(x[:n]) + "+1"]


def noon(x: list[str]) -> list[str]:
    return [f"10*{v}*({'+'.join(f'{w}^2' for w in x if w != v)})-11*{v}+10" for v in x]


def reimer(x: list[str]) -> list[str]:
    return [
        "-1" + "".join(f"{'+-'[i % 2]}2*{v}^{k}" for i, v in enumerate(x))
        for k in range(2, len(x) + 2)
    ]


def classic(family: Callable[[list[str]], list[str]], n: int, order: str) -> Question:
    x = [f"x{i}" for i in range(n + (family is katsura))]
    return Question(x, family(x), order, method="stdfglm" if order == "lex" else "std")


def drawn(seed: int) -> Question:
    source = random.Random(seed)
    x = sorted(source.sample(DERIVATIVES, source.randint(2, 4)), key=DERIVATIVES.index)
    factors = x + ["p"] * (seed % 3 == 0)

    def polynomial(terms: int) -> str:
        return "".join(
            "*".join([f"{size:+}", *source.choices(factors, k=source.randint(i == 0, 3))])
            for i, size in enumerate(source.choices([-7, -3, -2, -1, 1, 2, 5], k=terms))
        ).lstrip("+")

    generators = [polynomial(source.randint(2, 4)) for _ in range(len(x) - source.randint(0, 1))]
    command = source.choice(["groebner"] * 5 + ["saturate", "ideal_quotient", "intersect"])
    other = "" if command == "groebner" else polynomial(2)
    if other:
        generators[0] = f"({generators[0]})*({other})"
    if command == "intersect":
        other = f"[{other}, {polynomial(2)}]"
    order = ["lex", "deglex", "degrevlex", "wdegrevlex"][seed % 4]
    return Question(x, generators, order, command, other)


def processor_time(command: list[str], output: Path, allowed: Limits) -> Usage:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = limits.run(command, output, allowed).megabytes
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return Usage(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, megabytes)


def ask(command: list[str], script: str, allowed: Limits, times: int) -> tuple[Usage, str] | None:
    with tempfile.TemporaryDirectory() as directory:
        source, output = Path(directory, "script"), Path(directory, "output")
        source.write_text(script)
        try:
            runs = [processor_time([*command, str(source)], output, allowed) for _ in range(times)]
        except OverLimit:
            return None
        return min(runs, key=lambda run: run.seconds), output.read_text().strip()


def compare(
    question: Question, dal: str, allowed: Limits, times: int = 1
) -> tuple[list[Usage | None], str]:
    ours = ask([dal, "-q", "--threads", "1"], question.for_dal(), allowed, times)
    theirs = ask(["Singular", "-q", "--no-rc"], question.for_singular(), allowed, times)
    usages = [answer[0] if answer else None for answer in (ours, theirs)]
    if not ours or not theirs:
        return usages, "only dal" if ours else "only Singular" if theirs else "neither"
    declarations = "".join(question.for_dal().splitlines(keepends=True)[:2])
    check = f"sort({ours[1]}) == sort([primitive(g) for g in [{theirs[1]}] if g != 0])\n"
    same = limits.output_of([dal, "-q"], declarations + check, Limits(600, allowed.megabytes))
    return usages, "same" if same.strip() == "true" else "different"


def bench(dal: str) -> list[str]:
    graded = [(cyclic, 6), (katsura, 7), (katsura, 8), (eco, 9), (noon, 7), (reimer, 5)]
    lex = [(cyclic, 6), (katsura, 6), (eco, 8), (noon, 5)]
    verdicts = []
    print(ROW.format("ideal", "dal s", "dal MB", "Singular s", "Singular MB", "bases"))
    print(ROW.format("---", *["---:"] * 4, "---"))
    for order, families in (("degrevlex", graded), ("lex", lex)):
        for family, n in families:
            usages, verdict = compare(classic(family, n, order), dal, Limits(90, 4096), times=2)
            cells = [
                cell
                for u in usages
                for cell in ((f"{u.seconds:.2f}", f"{u.megabytes:.0f}") if u else ("over 90", ""))
            ]
            print(ROW.format(f"{family.__name__}-{n}, {order}", *cells, verdict), flush=True)
            verdicts.append(verdict)
    return verdicts


def crosscheck(dal: str, count: int) -> list[str]:
    verdicts = []
    for seed in range(count):
        question = drawn(seed)
        verdicts.append(compare(question, dal, Limits(3, 4096))[1])
        if verdicts[-1] in ("different", "only Singular"):
            print(f"# seed {seed}: {verdicts[-1]}\n{question.for_dal()}", flush=True)
    print(", ".join(f"{verdict}: {n}" for verdict, n in Counter(verdicts).most_common()))
    return verdicts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["bench", "crosscheck"])
    parser.add_argument("--dal", default="build/dal")
    parser.add_argument("--count", type=int, default=500, help="of random ideals (500)")
    options = parser.parse_args()
    if options.task == "bench":
        return int("different" in bench(options.dal))
    return int("different" in crosscheck(options.dal, options.count))


if __name__ == "__main__":
    sys.exit(main())
