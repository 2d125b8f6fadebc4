"""Reads an expression in dal's text format into a tree, with code that dal does not share."""

import re
from dataclasses import dataclass
from functools import lru_cache

TOKEN = re.compile(r"\d+|[A-Za-z]\w*'*|\S")


@dataclass(frozen=True, eq=False)
class Tree:
    head: str  # a number, a name, a function, or one of + * ^ and the unary - /
    parts: tuple["Tree", ...] = ()


@lru_cache(maxsize=1 << 14)
def node(head: str, *parts: Tree) -> Tree:
    """Equal trees are mostly one object, so that a value is computed once."""
    return Tree(head, parts)


class Reader:
    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(TOKEN.findall(text))]

    def takes(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def sum(self) -> Tree:
        terms = [self.product()]
        while self.takes("+") or self.tokens[-1] == "-":
            terms.append(self.product())
        return node("+", *terms) if terms[1:] else terms[0]

    def product(self) -> Tree:
        factors = [self.power()]
        while self.tokens[-1] in ("*", "/"):
            divides = self.tokens.pop() == "/"
            factors.append(node("/", self.power()) if divides else self.power())
        return node("*", *factors) if factors[1:] else factors[0]

    def power(self) -> Tree:
        if self.takes("-"):
            return node("-", self.power())
        base = self.atom()
        return node("^", base, self.power()) if self.takes("^") else base

    def atom(self) -> Tree:
        if self.takes("("):
            (inside,) = self.arguments()
            return inside
        head = self.tokens.pop()
        return node(head, *self.arguments()) if self.takes("(") else node(head)

    def arguments(self) -> list[Tree]:
        found = [self.sum()]
        while self.takes(","):
            found.append(self.sum())
        assert self.takes(")"), f"expected a bracket, not {self.tokens[-1]!r}"
        return found


def read(text: str) -> Tree:
    reader = Reader(text)
    tree = reader.sum()
    assert reader.tokens == [""], f"cannot read {text}"
    return tree
