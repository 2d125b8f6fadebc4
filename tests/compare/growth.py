"""How time and memory grow: inputs that are large in one way, each at a size and ten times that."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from compare import limits


def joined(pattern: Callable[[int], str], count: int, between: str = ", ") -> str:
    return between.join(pattern(k) for k in range(1, count + 1))


def rankings(n: int) -> str:
    ranking = "matrix([y, z], [[1, k, 0], [0, 1, 0]])"
    return f"declare ranking y, z\nlength([leader(y + z', ranking = {ranking}) for k in 1..{n}])"


def ladder(n: int) -> str:
    """A nonlinear ladder network, whose currents are eliminated."""

    def node(k: int) -> str:
        onward, before = f"i{k + 1}" if k < n else 0, f"v{k - 1}" if k > 1 else 1
        return f"v{k}' = i{k} - {onward} - v{k}^3, i{k} = {before} - v{k}"

    ranking = joined("i{}".format, n) + " >> " + joined("v{}".format, n)
    return f"declare ranking {ranking}\nlength(rosenfeld_groebner([{joined(node, n)}]))"


def cascade(n: int) -> str:
    equations = joined(lambda k: f"x{k}' = {f'x{k - 1}' if k > 1 else 0} - x{k}", n)
    series = f"series(chain([{equations}]), 3, initial = [{joined('x{} = 1'.format, n)}])"
    return f"declare ranking {joined('x{}'.format, n)}\nlength({series})"


def cases(n: int) -> str:
    """The number of cases is the greatest power of two up to n."""
    count = n.bit_length() - 1
    equations = joined("x{0}*(x{0}' - 1)".format, count)
    return (
        f"declare ranking {joined('x{}'.format, count)}\nlength(rosenfeld_groebner([{equations}]))"
    )


def churn(k: int) -> str:
    return f"declare ranking a{k}, b{k}\norder(a{k}' + exp(b{k}^2))"


INPUTS: dict[str, tuple[int, Callable[[int], str]]] = {
    "rankings in one list": (10000, rankings),
    "statements with new names": (10000, lambda n: joined(churn, n, "\n")),
    "blocks of one ranking": (3000, lambda n: "declare ranking " + joined("x{}".format, n, " >> ")),
    "nodes of a sparse DAE": (1000, ladder),
    "unknowns of a chain and its series": (1000, cascade),
    "degree of a series": (1000, "length(series(chain([y' = y]), {}, initial = [y = 1]))".format),
    "order of a derivative to reduce": (10000, "reduce(diff(y, t, {}), [y'' + y])".format),
    "order of the derivative of y*z": (1000, "length(terms(diff(y*z, t, {})))".format),
    "cases": (4096, cases),
    "fields of a record": (100000, lambda n: "r := {" + joined("a{0}: {0}".format, n) + "}"),
    "integers of a range": (200000, "length(1..{})".format),
    "rounds of a loop over a range": (200000, "[k for k in 1..{} if k < 0]".format),
}


def measure(dal: str, script: str, bounds: limits.Limits) -> limits.Usage | str:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "script.dal")
        source.write_text(script + "\n")
        try:
            return limits.run([dal, "-q", str(source)], Path(folder, "output"), bounds)
        except limits.Unfinished as failure:
            return str(failure)


def cells(usage: limits.Usage | str) -> str:
    if isinstance(usage, str):
        return f"{usage} |"
    return f"{usage.seconds:.2f} | {usage.megabytes:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dal", default="build/dal")
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--megabytes", type=int, default=4000)
    options = parser.parse_args()
    bounds = limits.Limits(options.seconds, options.megabytes)

    print("| input | size | s | MB | tenfold, s | MB | ratio of the times |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for name, (size, script) in INPUTS.items():
        small, large = (measure(options.dal, script(n), bounds) for n in (size, 10 * size))
        ratio = ""
        if not isinstance(small, str) and not isinstance(large, str):
            ratio = f"{large.seconds / small.seconds:.0f}"
        print(f"| {name} | {size:,} | {cells(small)} | {cells(large)} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
