"""The peer: BLAD, through its author's Python package DifferentialAlgebra."""

import resource
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy
from DifferentialAlgebra import BaseFieldExtension, DifferentialRing, RegularDifferentialChain

from compare.expression import Base, Expression, Variable
from compare.limits import Limits, Usage, isolated
from compare.problem import PeerCases, Problem

EXAMPLE = "declare ranking y\nS := [\ny'^2 = 4*y\n]\nrosenfeld_groebner(S)"


@dataclass
class PeerRun:
    usage: Usage
    cases: PeerCases | None  # None if they were too large to bring over from SymPy


class Translation:
    """A problem in SymPy's terms, under names that mean nothing to SymPy or the peer."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.original = {f"n{i}": name for i, name in enumerate(sorted(problem.names.declared))}
        self.symbol = {
            name: (sympy.IndexedBase if name in problem.unknowns else sympy.Symbol)(alias)
            for alias, name in self.original.items()
        }

    def symbols(self, names: tuple[str, ...] | list[str]) -> list[Any]:
        return [self.symbol[name] for name in names]

    def ring(self, blocks: list[list[str]]) -> Any:
        problem = self.problem
        every = [*blocks, list(problem.constants), list(problem.parameters)]
        return DifferentialRing(
            derivations=self.symbols(problem.derivations),
            blocks=[self.symbols(block) for block in every if block],
            parameters=self.symbols(problem.constants + problem.parameters),
            notation="jet",
        )

    def to_sympy(self, f: Base) -> Any:
        if isinstance(f, Fraction):
            return sympy.Rational(f)
        if isinstance(f, Expression):
            factors = [self.to_sympy(base) ** exponent for base, exponent in f.factors]
            return sympy.Add(*(sympy.Mul(*(factors[i] for i in term)) for term in f.terms))
        pairs = zip(self.problem.derivations, f.orders, strict=True)
        applied = self.symbols([d for d, n in pairs for _ in range(n)])
        return self.symbol[f.name][tuple(applied)] if applied else self.symbol[f.name]

    def variable(self, v: Any) -> Variable:
        base, applied = (v.base, v.indices) if isinstance(v, sympy.Indexed) else (v, ())
        orders = tuple(applied.count(d) for d in self.symbols(self.problem.derivations))
        return Variable(self.original[base.name], orders)

    def text(self, f: Any) -> str:
        if f.is_Add or f.is_Mul:
            return "(" + ("+" if f.is_Add else "*").join(map(self.text, f.args)) + ")"
        if f.is_Pow:
            return f"{self.text(f.base)}^{f.exp}"
        return f"({f})" if f.is_Number else self.problem.names.write(self.variable(f))

    def cases(self, chains: list[Any]) -> PeerCases:
        return [
            [
                (self.variable(v), self.text(f))
                for v, f in zip(chain.leading_derivative(), chain.equations(), strict=True)
            ]
            for chain in chains
        ]


def rosenfeld_groebner(translation: Translation) -> Callable[[], list[Any]]:
    problem = translation.problem
    ring = translation.ring(problem.peer_blocks())
    generators = translation.symbols(problem.parameters)
    field = BaseFieldExtension(generators=generators) if generators else None
    system = [translation.to_sympy(f) for f in problem.equations]
    system += [sympy.Ne(translation.to_sympy(h), 0, evaluate=False) for h in problem.inequations]
    is_prime = problem.keep and problem.model_leaders
    singular = "none" if is_prime or "singular = none" in problem.options else "all"
    return lambda: list(ring.RosenfeldGroebner(system, basefield=field, singsol=singular))


def change_of_ranking(translation: Translation) -> Callable[[], list[Any]]:
    """For a model, which is a chain already once its outputs are ranked highest."""
    problem = translation.problem
    outputs = [v.name for v in problem.model_leaders or [] if not any(v.orders)]
    others = [name for name in problem.unknowns if name not in outputs]
    source, target = translation.ring([outputs, others]), translation.ring(problem.peer_blocks())
    system = [sympy.numer(sympy.together(translation.to_sympy(f))) for f in problem.equations]
    return lambda: [RegularDifferentialChain(system, source).change_ranking(target, prime=True)]


Method = Callable[[Translation], Callable[[], list[Any]]]


def methods(problem: Problem) -> list[Method]:
    if problem.keep and problem.model_leaders:
        return [rosenfeld_groebner, change_of_ranking]
    return [rosenfeld_groebner]


def warm_up() -> None:
    """Has SymPy and the peer do their first-time work here, rather than in every child."""
    translation = Translation(Problem.read(EXAMPLE))
    translation.cases(rosenfeld_groebner(translation)())


def run(problem: Problem, method: Method, limits: Limits, answer: bool = True) -> PeerRun:
    """Counts the processor time of the peer's call alone, and the memory that the call adds."""

    def megabytes() -> float:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

    def work(send: Callable[[Any], None]) -> None:
        translation = Translation(problem)
        solve = method(translation)
        before, start = megabytes(), time.process_time()
        chains = solve()
        send(Usage(time.process_time() - start, megabytes() - before))
        send(translation.cases(chains))

    usage, *cases = isolated(work, *[limits] * (2 if answer else 1))
    return PeerRun(usage, cases[0] if cases else None)
