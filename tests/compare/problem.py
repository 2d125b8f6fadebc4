"""A benchmark file: declarations, a system with one relation a line, and one command on it."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from functools import cached_property
from operator import mul

from compare.expression import NAME, Expression, Names, Variable

PeerCases = list[list[tuple[Variable, str]]]  # leaders and equations, in increasing rank


@dataclass(frozen=True)
class Block:
    kind: str  # orderly, revlex or lex; in an answer also matrix
    unknowns: tuple[str, ...]
    rows: tuple[tuple[int, ...], ...] = ()

    def __str__(self) -> str:
        if self.kind == "orderly":
            return " > ".join(self.unknowns)
        return f"{self.kind}({', '.join(self.unknowns)})"

    def key(self, v: Variable) -> tuple[int, ...]:
        place = -self.unknowns.index(v.name)
        if self.kind == "matrix":
            column = len(v.orders) - place
            return tuple(sum(map(mul, row, v.orders)) + row[column] for row in self.rows)
        if self.kind == "lex":
            return (*v.orders, place)
        if self.kind == "revlex":
            return (sum(v.orders), place, *(-n for n in reversed(v.orders)))
        return (sum(v.orders), place, *v.orders)


Ranking = tuple[Block, ...]


def read_ranking(text: str) -> Ranking:
    blocks = []
    for part in text.split(">>"):
        kind, _, rest = (word.strip() for word in part.rpartition("("))
        unknowns = tuple(re.findall(NAME, rest))
        if kind == "elimination":
            blocks += [Block("orderly", (name,)) for name in unknowns]
        elif kind in ("", "orderly", "revlex", "lex"):
            blocks.append(Block(kind or "orderly", unknowns))
        elif kind == "matrix":
            rows = json.loads(rest.partition("], ")[2].removesuffix(")"))
            blocks.append(Block(kind, unknowns, tuple(map(tuple, rows))))
        else:
            raise ValueError(f"cannot read the ranking {text!r}")
    return tuple(blocks)


@dataclass(frozen=True)
class Problem:
    derivations: tuple[str, ...]
    parameters: tuple[str, ...]
    constants: tuple[str, ...]  # ranked lowest
    ranking: Ranking
    relations: tuple[str, ...]
    keep: tuple[str, ...] = ()  # if any, the other unknowns are eliminated
    options: str = ""  # of the command, each after a comma

    @staticmethod
    def read(text: str) -> Problem:
        text = re.sub(r"#.*", "", text)

        def declared(what: str) -> str:
            return ", ".join(re.findall(rf"^declare {what} (.*)", text, flags=re.MULTILINE))

        system = re.search(r":= \[\n(.*?)\n\]", text, flags=re.DOTALL)
        command = re.search(
            r"(?:rosenfeld_groebner\(\w+|eliminate\(\w+, keep = \[(.*?)\])(.*)\)\s*\Z", text
        )
        if not system or not command:
            raise ValueError("not in the form that docs/testing.md describes")
        relations = (line.strip().rstrip(",") for line in system[1].splitlines())
        return Problem(
            derivations=tuple(re.findall(NAME, declared("derivations") or "t")),
            parameters=tuple(re.findall(NAME, declared("parameters"))),
            constants=tuple(re.findall(NAME, declared("constants"))),
            ranking=read_ranking(declared("ranking")),
            relations=tuple(filter(None, relations)),
            keep=tuple(re.findall(NAME, command[1] or "")),
            options=command[2],
        )

    def declarations(self) -> str:
        lines = {
            "derivations": ", ".join(self.derivations),
            "parameters": ", ".join(self.parameters),
            "constants": ", ".join(self.constants),
            "ranking": " >> ".join(map(str, self.ranking)),
        }
        return "".join(f"declare {what} {names}\n" for what, names in lines.items() if names)

    def __str__(self) -> str:
        body = ",\n  ".join(self.relations)
        command = "rosenfeld_groebner(system"
        if self.keep:
            command = f"eliminate(system, keep = [{', '.join(self.keep)}]"
        return f"{self.declarations()}system := [\n  {body}\n]\n{command}{self.options})\n"

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        return tuple(name for block in self.ranking for name in block.unknowns)

    @cached_property
    def names(self) -> Names:
        every = self.derivations + self.parameters + self.constants + self.unknowns
        return Names(self.derivations, frozenset(every))

    def difference(self, relation: str) -> Expression:
        left, right = [*re.split("!?=", relation), "0"][:2]
        return Expression(f"({left}) - ({right})", self.names)

    @cached_property
    def equations(self) -> list[Expression]:
        return [self.difference(r) for r in self.relations if "!=" not in r]

    @cached_property
    def inequations(self) -> list[Expression]:
        return [self.difference(r) for r in self.relations if "!=" in r]

    @cached_property
    def model_leaders(self) -> list[Variable] | None:
        """The left sides, if the system is x' = f(x, u), y = g(x, u) and nothing else."""
        sides = [re.fullmatch(rf"({NAME}'?) = (.*)", r) for r in self.relations]
        if len(self.derivations) > 1 or not all(sides):
            return None
        left = [self.names.read(match[1]) for match in sides if match]
        right = [Expression(match[2], self.names) for match in sides if match]
        used = {v for f in right for v in f.variables}
        names = {v.name for v in left}
        explicit = not any(v in left or (v.name in names and any(v.orders)) for v in used)
        return left if explicit and len(names) == len(left) and names <= {*self.unknowns} else None

    def leader(self, f: Expression, ranking: Ranking) -> Variable | None:
        blocks = (*ranking, Block("orderly", self.constants))

        def key(v: Variable) -> tuple[int, ...]:
            place = next(i for i, block in enumerate(blocks) if v.name in block.unknowns)
            return (-place, *blocks[place].key(v))

        ranked = [v for v in f.variables if v.name in self.unknowns + self.constants]
        return max(ranked, key=key, default=None)

    def peer_blocks(self) -> list[list[str]]:
        """The ranking's blocks, with the unknowns to be eliminated moved above the others."""
        blocks = [
            [name for name in block.unknowns if (name in self.keep) == kept]
            for kept in (False, True)
            for block in self.ranking
        ]
        return [block for block in blocks if block]
