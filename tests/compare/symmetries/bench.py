"""Times whole processes on one thread, from an equation to its printed symmetries or laws."""

import argparse
import sys
import tempfile
from pathlib import Path

from compare.groebner.bench import print_head, print_row
from compare.groebner.measure import Run, in_turns
from compare.limits import Limits
from compare.symmetries.equations import CLASSICAL, LARGE

LIMITS = Limits(60, 2048)
ENOUGH_SECONDS = 1  # a script that has run for so long is not run again
# The number of laws, by the equation and the order of the multipliers.
LAWS = {("KdV", 6): 6, ("KdV", 10): 8, ("Schroedinger", 3): 5, ("Schroedinger", 5): 7}


def row(dal: str, name: str, script: str, answer: str) -> bool:
    """Prints it, and says whether the last line of the output is the answer."""
    with tempfile.TemporaryDirectory() as directory:
        source = Path(directory, "script.dal")
        source.write_text(script)
        line = [dal, "-q", "--threads", "1", str(source)]
        [outcome] = in_turns([line], Path(directory), LIMITS, enough=ENOUGH_SECONDS)
        if not isinstance(outcome, Run):
            print_row(name, "", "", str(outcome))
            return False
        is_right = outcome.output.read_text().splitlines()[-1] == answer
    print_row(
        name, f"{outcome.wall:.3f}", f"{outcome.megabytes:.0f}", answer if is_right else "WRONG"
    )
    return is_right


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dal", default="build/dal")
    dal = parser.parse_args().dal
    is_well = True
    print_head("Symmetries", "s", "MB", "dimension and generators", subject="equation")
    for name, known in (CLASSICAL | LARGE).items():
        script = known.script() + "A := symmetries(S); show(A)\n"
        script += "print(A.dimension, length(A.generators))\n"
        is_well &= row(dal, name, script, f"{known.dimension} {known.generators}")
    print_head("Conservation laws", "s", "MB", "laws", subject="equation")
    for (name, order), count in LAWS.items():
        script = CLASSICAL[name].script() + f"L := conservation_laws(S, order = {order})\n"
        is_well &= row(dal, f"{name} to order {order}", script + "show(L); length(L)\n", str(count))
    return 0 if is_well else 1


if __name__ == "__main__":
    sys.exit(main())
