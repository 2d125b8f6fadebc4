"""Verdicts on random systems with constants and functions of some derivations.

A verdict must not depend on the ranking, on the command that gives it, on the other items of a
list, or on whether a constant is declared or has the equation c_x = 0. Each check returns the
verdicts that it compared, and its test makes sure that both occurred. Any seed must pass; those
here avoid the few systems that take long.
"""

import itertools
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from harness.problems import Problem, Refusal, Setting, listed
from harness.program import Program

Verdict = bool | None
Check = Callable[[Program, Problem], Iterable[Verdict]]

MONOMIAL_ORDERS = ["lex", "deglex", "degrevlex", "wdegrevlex"]

# `members` is member, for cases that must also pass as chains under their own rankings.
FUNCTIONS = """every(L) := [b for b in L if not b] == []
members(L, D) := member(L, cases([chain(equations(C), ranking = ranking(C)) for C in D]))
"""


def run(dal: Program, check: Check, seeds: Iterable[int]) -> None:
    met: Counter[Verdict] = Counter()
    for seed in seeds:
        try:
            met.update(check(dal, Problem(seed)))
        except AssertionError as failure:
            raise AssertionError(f"seed {seed}: {failure}") from failure
    assert met[True] >= 3 and met[False] >= 3, f"too few of one verdict: {met}"


class Ballot:
    """The verdicts on some items, which must not contradict each other."""

    def __init__(self, items: Sequence[str], given: str) -> None:
        self.items, self.given = items, given
        self.verdicts: list[Verdict] = [None] * len(items)
        self.sources = [""] * len(items)

    def cast(self, setting: Setting, question: str, verdicts: Sequence[Verdict]) -> None:
        source = f"{setting.declarations}\n{question}"
        for i, (item, verdict) in enumerate(zip(self.items, verdicts, strict=True)):
            if self.verdicts[i] is None:
                self.verdicts[i], self.sources[i] = verdict, source
            assert verdict in (None, self.verdicts[i]), (
                f"{self.given}\n{item} is {self.verdicts[i]} by\n{self.sources[i]}\n"
                f"but {verdict} by\n{source}"
            )

    def poll(self, dal: Program, setting: Setting, *questions: str) -> list[Any]:
        """Each question gives a verdict for each item of the list P."""
        given = f"{FUNCTIONS}{self.given}\nP := {listed(self.items)}"
        answers = setting.ask(dal, *questions, given=given)
        for question, verdicts in zip(questions, answers, strict=True):
            self.cast(setting, question, verdicts)
        return answers


def probes(dal: Program, problem: Problem, system: str, count: int = 4) -> list[str]:
    """Polynomials near the edge of the ideal: equations of single cases, and a random one."""
    setting = problem.declared(problem.orderly())
    (cases,) = setting.ask(dal, f"equations(rosenfeld_groebner({system}))")
    equations = problem.shuffled(sorted({f for case in cases for f in case}))[:count]
    return [*(f"({f})" for f in equations), problem.polynomial()]


def consequences(problem: Problem, system: str) -> str:
    """A question for members that come of cancellation. One derivation keeps it cheap."""
    x = problem.pick(problem.derivations)
    return f"groebner([diff(f, {x}, n) for f in {system} for n in 0..2], order = degrevlex)"


def cases_of(dal: Program, setting: Setting, call: str) -> list[dict[str, Any]]:
    return list(setting.ask(dal, call)[0]["cases"])


def chain_of(case: dict[str, Any]) -> str:
    """Assigns to C the chain of a case, with what it lacks of E."""
    return f"A := {listed(case['equations'])}\nC := chain(A + [e for e in E if is_reduced(e, A)])"


# Membership in the ideal itself


def member_probes(dal: Program, problem: Problem, system: str) -> list[str]:
    """Members of the radical are in the ideal from some power on."""
    *near, other = probes(dal, problem, system, 2)
    slopes = [f"diff({f}, {problem.pick(problem.derivations)})" for f in near]
    powers = [
        f"{f}^{2 + problem.below(2) if '-' in f or '+' in f else 5}" for f in (*near, *slopes)
    ]
    return [other, *near, *powers]


def check_member(dal: Program, problem: Problem) -> list[Verdict]:
    system = listed(problem.system())
    ballot = Ballot(member_probes(dal, problem, system), f"F := {system}")
    for setting in problem.settings():
        ballot.poll(
            dal,
            setting,
            "member(P, F + E, max_order = 2)",
            "[if b then unknown else false for b in radical_member(P, F + E)]",
        )
    return ballot.verdicts


def test_member_does_not_depend_on_the_ranking(dal: Program) -> None:
    run(dal, check_member, range(51, 57))


def check_member_of_list(dal: Program, problem: Problem) -> list[Verdict]:
    system = listed(problem.system())
    ballot = Ballot(member_probes(dal, problem, system), f"F := {system}")
    backward = "[P[length(P) + 1 - i] for i in 1..length(P)]"
    together, *others = ballot.poll(
        dal,
        problem.declared(problem.pick([problem.high(), problem.ranking()])),
        "member(P, F, max_order = 2)",
        "[member(f, F, max_order = 2) for f in P]",
        "[member(f, F, max_order = 2, certificate = true).member for f in P]",
        f"[L[length(P) + 1 - i] for L in [member({backward}, F, max_order = 2)]"
        " for i in 1..length(P)]",
    )
    assert all(other == together for other in others), f"{system}: {together}, but {others}"
    return ballot.verdicts


def test_member_judges_each_item_of_a_list_alone(dal: Program) -> None:
    run(dal, check_member_of_list, range(51, 57))


def check_standard_basis(dal: Program, problem: Problem) -> list[Verdict]:
    """Counts only the verdicts of bases that are called complete."""
    system = listed(problem.system())
    setting = problem.declared(problem.orderly())
    (members,) = setting.ask(dal, consequences(problem, system))
    members = problem.shuffled(members)[:8]
    others = probes(dal, problem, system)
    ballot = Ballot([*members, *others], f"F := {system}")
    ballot.cast(setting, "groebner", [True] * len(members) + [None] * len(others))
    decided: list[Verdict] = []
    for i, setting in enumerate(problem.settings()):
        # Under lex, a constant or function that ranks highest leads whatever the degrees.
        order = f"order = {problem.pick(MONOMIAL_ORDERS) if i else 'lex'}"
        (verdicts,) = ballot.poll(
            dal,
            setting,
            "[if r == 0 then true else if B.complete then false else unknown"
            f" for B in [standard_basis(F + E, {order}, max_order = 1)]"
            f" for r in standard_reduce(P, B.basis, {order})]",
        )
        decided += verdicts if False in verdicts else []
    return decided


def test_complete_standard_bases_agree(dal: Program) -> None:
    run(dal, check_standard_basis, range(85, 91))


# Membership in the radical


def random_system(problem: Problem) -> str:
    inequations = [] if problem.below(4) else [f"{problem.polynomial(1)} != 0"]
    return listed([*problem.system(), *inequations])


def check_radical(dal: Program, problem: Problem) -> list[Verdict]:
    system = random_system(problem)
    ballot = Ballot(probes(dal, problem, system), f"S := {system}")
    for setting in problem.settings():
        ballot.poll(
            dal,
            setting,
            "radical_member(P, S + E)",
            "[radical_member(f, S + E) for f in P]",
            "[length(rosenfeld_groebner(S + E + [f != 0])) == 0 for f in P]",
            "member(P, rosenfeld_groebner(S + E))",
            "members(P, prime_decomposition(S + E))",
            "[if b then unknown else false"
            " for b in members(P, rosenfeld_groebner(S + E, singular = none))]",
            *(
                f"[every([{test} for C in D]) for D in [rosenfeld_groebner(S + E)] for f in P]"
                for test in ["member(f, C)", "normal_form(f, C) == 0", "reduce(f, C) == 0"]
            ),
        )
    return ballot.verdicts


def test_all_ways_to_the_radical_agree(dal: Program) -> None:
    run(dal, check_radical, range(40, 50))


def check_essential(dal: Program, problem: Problem) -> list[Verdict]:
    """The low power theorem is refused where it does not hold, and else keeps the ideal."""
    u, g = problem.derivative(0, problem.free), problem.pick(problem.unknowns)
    slope = f"{u}_{problem.pick(problem.derivations)}"
    system = f"[{slope}^2 - {u}^{1 + problem.below(3)}*{problem.pick([g, f'({g} - 1)', '1'])}]"
    ballot = Ballot([u, f"diff({slope}, x)", *probes(dal, problem, system)], f"S := {system}")
    ballot.poll(dal, problem.explicit(problem.orderly()), "radical_member(P, S + E)")
    question = f"member({listed(ballot.items)}, rosenfeld_groebner({system}, singular = essential))"
    for setting in problem.declared(problem.high()), problem.declared(problem.ranking()):
        (verdicts,) = setting.attempt(dal, question)
        if isinstance(verdicts, Refusal):
            assert "known only for one equation" in verdicts.message, verdicts
        else:
            ballot.cast(setting, question, verdicts)
    return ballot.verdicts


def test_essential_cases_keep_the_ideal(dal: Program) -> None:
    run(dal, check_essential, range(40, 50))


def check_elimination(dal: Program, problem: Problem, system: str) -> list[Verdict]:
    names = problem.shuffled(problem.unknowns)
    cut = 1 + problem.below(len(names) - 1)
    gone, kept = listed(names[:cut]), names[cut:]
    items = {problem.term(1, 1, kept)}
    for setting in problem.declared(problem.ranking()), problem.explicit(problem.orderly()):
        for case in cases_of(dal, setting, f"eliminate({system} + E, {gone})"):
            items.update(problem.shuffled(case["equations"])[:3])
    ballot = Ballot(sorted(items), f"S := {system}")
    for setting in problem.settings():
        ballot.poll(
            dal,
            setting,
            "radical_member(P, S + E)",
            f"members(P, eliminate(S + E, {gone}))",
            f"members(P, eliminate(S + E, {gone}, ranking = any))",
            f"members(P, eliminate(S + E, keep = {listed(kept)}))",
        )
    return ballot.verdicts


def check_eliminate(dal: Program, problem: Problem) -> list[Verdict]:
    return check_elimination(dal, problem, random_system(problem))


def test_elimination_keeps_the_relations_of_the_others(dal: Program) -> None:
    run(dal, check_eliminate, range(50, 58))


def check_eliminate_from_model(dal: Program, problem: Problem) -> list[Verdict]:
    """Equations that are solved for a derivative take a way of their own."""
    solved = [
        f"{problem.derivative(1, [name])} - {problem.term(2, 0)} - {problem.term(1, 0)}"
        for name in problem.shuffled(problem.unknowns)[:2]
    ]
    return check_elimination(dal, problem, listed(solved))


def test_elimination_from_a_model_does_so_too(dal: Program) -> None:
    run(dal, check_eliminate_from_model, range(60, 68))


# Chains


def check_chain(dal: Program, problem: Problem) -> list[Verdict]:
    """Whether an autoreduced set is coherent, and whether it is a chain."""
    ranking = problem.ranking()
    declared = problem.declared(ranking)
    system = listed([problem.polynomial() for _ in range(3)])
    (basic,) = declared.ask(dal, f"basic_set({system})")
    if not set("".join(basic)) & set(problem.unknowns):
        return []
    given = f"A := {listed(basic)}"
    ballot = Ballot(["coherent", "a chain"], given)
    for setting in declared, problem.explicit(ranking):
        questions = "is_coherent(A + E)", "chain(A + [e for e in E if is_reduced(e, A)])"
        coherent, chain = setting.attempt(dal, *questions, given=given)
        ballot.cast(setting, "", [coherent, coherent and not isinstance(chain, Refusal)])
        assert setting != declared or coherent or isinstance(chain, Refusal), given
    return ballot.verdicts


def test_coherence_counts_the_derivatives_that_vanish(dal: Program) -> None:
    run(dal, check_chain, range(40, 60))


def free_derivatives(problem: Problem, cones: list[Any]) -> list[str]:
    """Those that lie up to three steps from the apex of a cone, if their order is at most 3."""
    found = []
    for apex, by in cones:
        name, _, steps = apex.replace("'", "_x", 1).replace("'", "x").partition("_")
        for more in range(4 - len(steps)):
            for extra in itertools.combinations_with_replacement(by, more):
                found.append(f"{name}_{''.join(sorted([*steps, *extra]))}")
    return sorted(found)


def sort_factors(answer: Any) -> str:
    """A declared constant prints first in its term, wherever it ranks."""
    text = json.dumps(answer, default=vars)
    return re.sub(r"[\w'^*]+", lambda term: "*".join(sorted(term[0].split("*"))), text)


def check_chain_commands(dal: Program, problem: Problem) -> list[Verdict]:
    """A chain has the same normal forms, inverses, series and free data in both spellings."""
    ranking = problem.ranking()
    declared, explicit = problem.declared(ranking), problem.explicit(ranking)
    point = listed([f"{x} = {i + 1}" for i, x in enumerate(problem.derivations)])
    system = listed(problem.system())
    items = probes(dal, problem, system, 2)
    questions = [
        "is_prime(C)",
        f"normal_form({listed([problem.term(2, 2), *items])}, C)",
        f"series(C, 2, at = {point})",
        *(f"inverse({f}, C)" for f in items),
    ]
    invertible: list[Verdict] = []
    for case in cases_of(dal, declared, f"rosenfeld_groebner({system})"):
        (cones, *found), (other_cones, *expected) = (
            setting.attempt(dal, "initial_data(C)", *questions, given=chain_of(case))
            for setting in (declared, explicit)
        )
        context = f"{declared.declarations}\n{chain_of(case)}"
        assert free_derivatives(problem, cones) == free_derivatives(problem, other_cones), context
        for question, answer, other in zip(questions, found, expected, strict=True):
            assert sort_factors(answer) == sort_factors(other), (
                f"{context}\n{question}\n{answer}\n{other}"
            )
        invertible += [not isinstance(answer, Refusal) for answer in found[3:]]
    return invertible


def test_declared_and_explicit_chains_compute_alike(dal: Program) -> None:
    run(dal, check_chain_commands, range(70, 80))


def check_is_prime(dal: Program, problem: Problem) -> list[Verdict]:
    """The second equation factors over the first if they differ by a square."""
    name = problem.pick(list(problem.restricted))
    first, second = problem.shuffled([name, problem.derivative(1, problem.free)])
    root, square = problem.pick(["2", "3"]), problem.pick([True, False])
    factor = problem.pick(["5", *problem.restricted[name]]) + ("^2" if square else "")
    system = f"[{first}^2 - {root}, {second}^2 - {factor}*{root}]"
    ballot = Ballot([system], "")
    ballot.cast(Setting(""), "Kummer theory", [not square])
    for setting in problem.settings():
        ballot.poll(
            dal,
            setting,
            "[length(prime_decomposition(S + E)) == 1 for S in P]",
            "[length(D) == 1 and is_prime(D[1]) for S in P for D in [rosenfeld_groebner(S + E)]]",
        )
    return ballot.verdicts


def test_primality_does_not_depend_on_the_ranking(dal: Program) -> None:
    run(dal, check_is_prime, range(40, 52))


def check_change_ranking(dal: Program, problem: Problem) -> list[Verdict]:
    """A prime ideal keeps its members and its dimension polynomial."""
    start, target = problem.ranking(), problem.ranking()
    system = listed(problem.system())
    items = probes(dal, problem, system)
    verdicts: list[Verdict] = []
    for case in cases_of(dal, problem.declared(start), f"prime_decomposition({system})")[:2]:
        ballot = Ballot(items, chain_of(case))
        dimensions = set()
        for setting in problem.declared(start), problem.explicit(start):
            pardi, walk = (f"change_ranking(C, {target}, method = {m})" for m in ("pardi", "walk"))
            ballot.poll(dal, setting, "member(P, C)", f"member(P, {pardi})")
            *same, dimension = setting.ask(
                dal,
                f"{pardi} == {walk}",
                f"change_ranking({walk}, ranking(C)) == C",
                f"is_prime(chain(equations({pardi}), ranking = {target}))",
                f"dimension_polynomial(change_ranking(C, {problem.orderly()}), s)",
                given=ballot.given,
            )
            assert all(same), f"{setting.declarations}\n{ballot.given}\n{target}: {same}"
            dimensions.add(dimension)
        assert len(dimensions) == 1, f"{start}\n{ballot.given}\n{dimensions}"
        verdicts += ballot.verdicts
    return verdicts


def test_a_change_of_ranking_keeps_the_ideal(dal: Program) -> None:
    run(dal, check_change_ranking, range(40, 46))


# Completions


def check_completions(dal: Program, problem: Problem) -> list[Verdict]:
    """Each has the solutions of the system where its inequations hold, and no fewer elsewhere."""
    system = listed(problem.system())
    ballot = Ballot(probes(dal, problem, system), f"F := {system}")
    for setting in problem.settings():
        ballot.poll(
            dal,
            setting,
            "radical_member(P, F + E)",
            "radical_member(P, equations(dgb(F + E)))",
            "radical_member(P, equations(kolchin_ritt(F + E)))",
            "[every([radical_member(f, equations(G)) for G in B])"
            " for B in [dgb(F + E, branch = true)] for f in P]",
            *(
                f"[if b then true else unknown for b in radical_member(P, equations({call}))]"
                for call in ["charset(F + E)", "autoreduce(F + E)"]
            ),
            *(
                f"[if b then unknown else false for b in radical_member(P, {call})]"
                for call in ["charset(F + E)", "autoreduce(F + E)"]
            ),
        )
    return ballot.verdicts


def test_completions_keep_the_solutions(dal: Program) -> None:
    run(dal, check_completions, range(41, 47))


def check_is_dgb(dal: Program, problem: Problem) -> list[Verdict]:
    """A list that is called a basis reduces the members that a prolongation finds."""
    ranking = problem.pick([problem.high(), problem.ranking()])
    declared, system = problem.declared(ranking), listed(problem.system())
    completed = declared.ask(dal, *(f"equations({c}({system}))" for c in ("kolchin_ritt", "dgb")))
    lists = [system, *map(listed, completed)]
    ballot = Ballot(lists, f"F := {system}")
    for setting in declared, problem.explicit(ranking):
        ballot.poll(dal, setting, "[is_dgb(G + E) for G in P]")
    ballot.poll(
        dal,
        declared,
        "[if every([reduce(f, G) == 0 for f in M]) then unknown else false"
        f" for M in [{consequences(problem, system)}] for G in P]",
    )
    assert ballot.verdicts[-1] is not False, f"{declared.declarations}\ndgb({system})"
    return ballot.verdicts


def test_declared_and_explicit_lists_are_bases_alike(dal: Program) -> None:
    run(dal, check_is_dgb, range(42, 50))


def check_resolvent(dal: Program, problem: Problem) -> list[Verdict]:
    """The conditions have the zeros of what elimination leaves."""
    operators = [problem.polynomial(problem.pick([1, 1, 2])), problem.polynomial(1)]
    declared = problem.declared(f"{problem.ranking(partial=True)} >> p > q")
    explicit = problem.explicit(f"{problem.orderly()} >> p > q")
    given = f"F := {listed(operators)}"
    conditions = "resolvent(F, [p, q])"
    relations = "eliminate([F[1] - p, F[2] - q] + E, keep = [p, q])"
    (found,) = declared.ask(dal, f"equations({conditions})", given=given)
    (expected,) = explicit.ask(dal, f"equations({relations})", given=given)
    ballot = Ballot([*found, *expected[0], problem.term(1, 1, "pq")], given)
    ballot.poll(dal, declared, f"radical_member(P, {conditions})")
    ballot.poll(dal, explicit, f"member(P, {relations})")
    return ballot.verdicts


def test_resolvents_agree_with_elimination(dal: Program) -> None:
    run(dal, check_resolvent, range(50, 60))


# Commands that differentiate nothing


def check_algebraic(dal: Program, problem: Problem) -> list[Verdict]:
    system = problem.system()
    items = [problem.polynomial(), f"({system[0]})*{problem.term(1, 1)} + {system[-1]}"]
    ballot = Ballot(items, f"F := {listed(system)}")
    for setting in problem.settings():
        order = f"order = {problem.pick(MONOMIAL_ORDERS)}"
        ballot.poll(
            dal,
            setting,
            f"[divide(f, groebner(F, {order}), {order}).remainder == 0 for f in P]",
            f"[f == 0 or ideal_quotient(F, f, {order}) == [1] for f in P]",
        )
    return ballot.verdicts


def test_groebner_bases_do_not_depend_on_kinds(dal: Program) -> None:
    run(dal, check_algebraic, range(40, 46))


def check_isobaric(dal: Program, problem: Problem) -> list[Verdict]:
    ballot = Ballot([listed(problem.system()) for _ in range(3)], "")
    for setting in problem.settings():
        ballot.poll(dal, setting, "[not isobaric(F + E) == false for F in P]")
    return ballot.verdicts


def test_weights_do_not_depend_on_kinds(dal: Program) -> None:
    run(dal, check_isobaric, range(40, 46))
