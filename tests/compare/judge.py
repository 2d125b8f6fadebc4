"""Decides whether an answer is right, from the solutions of its cases. See docs/testing.md."""

import json
import random
import subprocess
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from compare.expression import Expression, Variable
from compare.limits import Limits, Unfinished, isolated
from compare.modular import random_prime, rank
from compare.problem import PeerCases, Problem, read_ranking
from compare.zeros import Chain, Degenerate, Equation, Zero, zeros

SAME = "same ideal"
SAME_TO_ORDER = "same to order 2"
SOLVES = "solves the input"
SERIES = "series solution"
UNCHECKED = "unchecked"
PROBE_LIMITS = ("--timeout", "20", "--memory", "2G")


class Wrong(Exception):
    def __init__(self, who: str, why: str) -> None:
        super().__init__(f"{who} is wrong: {why}")


@dataclass
class Case:
    chain: Chain
    source: str  # as dal reads it


def dal_cases(problem: Problem, answer: Path) -> list[Case]:
    cases = []
    for case in json.loads(answer.read_bytes())["cases"]:
        ranking, chain = read_ranking(case["ranking"]), []
        for text in case["equations"]:
            f = Expression(text, problem.names)
            leader = problem.leader(f, ranking)
            if leader is None or (problem.keep and is_eliminated(problem, f)):
                raise Wrong("dal", f"a case has the equation {text[:80]}")
            chain.append(Equation(leader, f.degree(leader), f))
        cases.append(
            Case(chain, f"chain([{', '.join(case['equations'])}], ranking = {case['ranking']})")
        )
    return cases


def peer_cases(problem: Problem, answer: PeerCases, only_kept: bool) -> list[Case]:
    cases = []
    ranking = " >> ".join(" > ".join(block) for block in problem.peer_blocks())
    for case in answer:
        chain, texts = [], []
        for leader, text in case:
            f = Expression(text, problem.names)
            if not (only_kept and is_eliminated(problem, f)):
                chain.append(Equation(leader, f.degree(leader), f))
                texts.append(text)
        cases.append(Case(chain, f"chain([{', '.join(texts)}], ranking = {ranking})"))
    return cases


def is_eliminated(problem: Problem, f: Expression) -> bool:
    return any(v.name in problem.unknowns and v.name not in problem.keep for v in f.variables)


def numbered(cases: list[Case], most: int | None) -> list[tuple[int, Case]]:
    """All of them, or so many at random."""
    every = list(enumerate(cases, 1))
    return random.sample(every, most) if most and len(every) > most else every


def check_input(problem: Problem, who: str, cases: list[Case], most: int | None = None) -> None:
    """Every component of every case solves the system."""
    for number, case in numbered(cases, most):
        try:
            for zero in zeros(problem, case.chain):
                if not zero.is_regular_for(case.chain):
                    raise Degenerate
                if not zero.is_coherent():
                    raise Wrong(who, f"case {number} is not coherent")
                if not all(map(zero.vanishes, problem.equations)):
                    raise Wrong(who, f"an equation fails in case {number}")
                if any(map(zero.vanishes, problem.inequations)):
                    raise Wrong(who, f"an inequation fails in case {number}")
        except Degenerate:
            raise Wrong(who, f"case {number} is not a squarefree regular chain") from None
        except ZeroDivisionError:
            raise Wrong(who, f"a denominator vanishes in case {number}") from None


def satisfies(zero: Zero, case: Case) -> bool:
    return all(zero.vanishes(equation.polynomial) for equation in case.chain)


def general_solution(problem: Problem, leaders: list[Variable]) -> Zero:
    model = [Equation(v, 1, f) for v, f in zip(leaders, problem.equations, strict=True)]
    return Zero(problem, model, random_prime(), {})


def check_general(problem: Problem, leaders: list[Variable], cases: list[Case]) -> None:
    zero = general_solution(problem, leaders)
    if not any(satisfies(zero, case) and zero.is_regular_for(case.chain) for case in cases):
        raise Wrong("dal", "the general solution is in no case")


def check_model(problem: Problem, leaders: list[Variable], cases: list[Case]) -> None:
    """The model's solution lies in the one case, and leaves free all that the case does."""
    zero = general_solution(problem, leaders)
    if len(cases) != 1:
        raise Wrong("dal", f"a model has {len(cases)} cases")
    if not satisfies(zero, cases[0]) or not zero.is_regular_for(cases[0].chain):
        raise Wrong("dal", "the model's series solution is not in the case")
    orders = {e.leader.name: e.leader.orders[0] for e in cases[0].chain}
    beyond = len(leaders) + 1  # a relation has no higher order
    names = problem.keep or problem.unknowns
    free = [Variable(name, (k,)) for name in names for k in range(orders.get(name, beyond))]
    if not are_independent(zero, free):
        raise Wrong("dal", "the model has a relation that the case lacks")


def are_independent(zero: Zero, derivatives: list[Variable]) -> bool:
    """By the rank of their Jacobian; modulo p^2, a step of p gives an exact derivative."""
    p = zero.modulus
    base = Zero(zero.problem, zero.chain, p * p, {})
    values = [base.value(v) for v in derivatives]
    solved = {e.leader.name: e.leader.orders for e in zero.chain}
    chosen = {
        v: value
        for v, value in base.values.items()
        if v.name not in solved or v.orders < solved[v.name]
    }
    rows = []
    for v, value in chosen.items():
        if v.name in zero.problem.unknowns:
            moved = Zero(zero.problem, zero.chain, p * p, chosen | {v: value + p})
            rows.append(
                [(moved.value(w) - a) // p for w, a in zip(derivatives, values, strict=True)]
            )
    return rank(rows, p) == len(derivatives)


@dataclass
class Judge:
    problem: Problem
    dal: Path
    most_cases: int | None = None  # of an answer with more, so many are drawn and checked

    def probes(self, case: Case) -> Iterator[Expression]:
        """More of the case's ideal: two derivatives of each leader, less their normal forms."""
        once = [
            f"diff({self.problem.names.write(e.leader)}, {d})"
            for e in case.chain
            for d in self.problem.derivations
        ]
        twice = [f"diff({v}, {d})" for v in once for d in self.problem.derivations]
        script = (
            f"{self.problem.declarations()}probed := {case.source}\n"
            f"[numerator(w - normal_form(w, probed)) for w in [{', '.join(once + twice)}]]\n"
        )
        command = [str(self.dal), "-q", "--format", "json", *PROBE_LIMITS]
        output = subprocess.check_output(command, input=script, text=True)
        return (Expression(text, self.problem.names) for text in json.loads(output))

    def covers(self, who: str, cases: list[Case], others: list[Case]) -> bool:
        """Whether each component of the others is shown to lie in one of the cases.

        A component on which a case's equations vanish, and a separant too, may or may not lie in
        it. No algorithm is known to decide that, so it is put to a necessary test."""
        shown = True
        probes: dict[str, list[Expression]] = {}
        for number, other in numbered(others, self.most_cases):
            for zero in zeros(self.problem, other.chain):
                near = [case for case in cases if satisfies(zero, case)]
                if any(zero.is_regular_for(case.chain) for case in near):
                    continue
                shown = False
                for case in near:
                    if case.source not in probes:
                        probes[case.source] = list(self.probes(case))
                if not any(all(map(zero.vanishes, probes[case.source])) for case in near):
                    raise Wrong(who, f"it lacks solutions of the other's case {number}")
        return shown

    def alone(self, answer: Path) -> str:
        problem, cases = self.problem, dal_cases(self.problem, answer)
        if not problem.keep:
            check_input(problem, "dal", cases, self.most_cases)
            if problem.model_leaders:
                check_general(problem, problem.model_leaders, cases)
            return SOLVES
        if problem.model_leaders and not problem.constants:
            check_model(problem, problem.model_leaders, cases)
            return SERIES
        return UNCHECKED

    def together(self, answers: Sequence[Path]) -> str:
        """Judges each of several answers of dal, and compares the others with the first."""
        distinct = {answer.read_bytes(): answer for answer in answers}
        first, *others = distinct.values()
        verdict, shown = self.alone(first), True
        if not others:
            return verdict
        ours = dal_cases(self.problem, first)
        for other in others:
            self.alone(other)
            theirs = dal_cases(self.problem, other)
            shown &= self.covers("one of them", ours, theirs)
            shown &= self.covers("one of them", theirs, ours)
        return SAME if shown else SAME_TO_ORDER

    def beside(self, answer: Path, peer_answer: PeerCases) -> str:
        problem, alone = self.problem, self.alone(answer)
        if "singular = none" in problem.options:
            return alone  # each may choose its own case
        check_input(problem, "the peer", peer_cases(problem, peer_answer, only_kept=False))
        ours = dal_cases(problem, answer)
        theirs = peer_cases(problem, peer_answer, only_kept=bool(problem.keep))
        shown = self.covers("dal", ours, theirs)
        shown &= self.covers("the peer" if alone != UNCHECKED else "one of them", theirs, ours)
        return SAME if shown else SAME_TO_ORDER

    def verdict(self, answer: Path, peer_answer: PeerCases | None, allowed: Limits) -> str:
        """One of the words above, or a sentence that says who `is wrong`."""

        def work(send: Callable[[str], None]) -> None:
            try:
                send(
                    self.alone(answer) if peer_answer is None else self.beside(answer, peer_answer)
                )
            except Wrong as fault:
                send(str(fault))

        try:
            return isolated(work, allowed)[0]
        except Unfinished as failure:
            if peer_answer is None:
                return f"{UNCHECKED} ({failure})"
            return f"{self.verdict(answer, None, allowed)} (comparison {failure})"
