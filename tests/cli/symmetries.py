"""Properties of symmetry algebras, on classical equations and on random forms of them."""

import random

from compare.symmetries.equations import CLASSICAL, LARGE
from harness.program import Program

FINITE = {name: e for name, e in CLASSICAL.items() if isinstance(e.dimension, int)}
IN_THE_PLANE = [e for e in CLASSICAL.values() if (e.derivations, e.unknowns) == ("t, x", "u")]


def test_classical_equations_have_their_known_algebras(dal: Program) -> None:
    for name, known in (CLASSICAL | {"Navier-Stokes": LARGE["Navier-Stokes"]}).items():
        script = known.script() + "A := symmetries(S); print(A.dimension, length(A.generators))"
        outcome = dal.run("-q", stdin=script)
        assert outcome.out == f"{known.dimension} {known.generators}\n", (name, outcome)


def test_generators_close_under_commutators(dal: Program) -> None:
    check = """L := symmetries(S).generators; count := length(L); C := structure_constants(L)
        combination(c) := [sum([c[k]*L[k][m] for k in 1..count]) for m in 1..length(L[1])]
        [0 for i in 1..count for j in 1..count if commutator(L[i], L[j]) != combination(C[i][j])]
        [0 for i in 1..count for j in 1..i if not is_symmetry(commutator(L[i], L[j]), S)]"""
    for known in FINITE.values():
        dal.run("-q", stdin=known.script() + check).expect(0, "[]\n[]\n")


def test_families_without_conditions_are_symmetries(dal: Program) -> None:
    check = "[is_symmetry(f.field, S) for f in symmetries(S).families]"
    dal.run("-q", stdin=CLASSICAL["KP"].script() + check).expect(0, "[true, true, true]\n")


def random_map(draw: random.Random) -> str:
    """It is triangular, and so can be inverted."""
    a, b, c = (draw.choice([-2, -1, 1, 2, 3]) for _ in range(3))
    times = [f"{a}*s", f"s + {b}", "1/s"]
    places = [f"{b}*z", f"z + {c}*s", f"z*s + {a}", f"z + {a}*s^2"]
    values = [f"{c}*w + z", f"w*s + {a}", f"w + {b}*z*s", "1/w"]
    return f"[t = {draw.choice(times)}, x = {draw.choice(places)}, u = {draw.choice(values)}]"


def test_a_change_of_variables_keeps_the_dimension(dal: Program) -> None:
    draw = random.Random(1)
    for known in 2 * IN_THE_PLANE:
        parameters = f"declare parameters {known.parameters}; " if known.parameters else ""
        script = f"""declare derivations t, x; declare ranking u; {parameters}S := [{known.system}]
            symmetry_dimension(S, k); declare derivations t, x, s, z; declare function w(s, z)
            change_variables(S, {random_map(draw)})"""
        first = dal.run("-q", stdin=script)
        first.expect(0)
        before, changed = first.out.splitlines()
        script = f"declare derivations s, z; declare ranking w; {parameters}"
        dal.run("-q", stdin=f"{script}symmetry_dimension({changed}, k)").expect(0, f"{before}\n")


def test_a_classification_agrees_with_each_choice(dal: Program) -> None:
    choices = "[1, u, u^2, 1/u, u^(-4/3), u^(-2), exp(u), u^2 + 1, (2*u + 1)^3, u*log(u)]"
    for system in ("u_t = diff(K*u_x, x)", "u_tt = K*u_xx", "u_t + K*u_x + u_xxx = 0"):
        script = f"""declare derivations t, x; declare ranking u; declare function K(u)
            S := [{system}]; found := classify_symmetries(S + [K != 0])
            by_case(g) := [k.dimension for k in found if is_solution([K = g], k.conditions)]
            [g for g in {choices} if by_case(g) != [symmetries(subs(S, K = g)).dimension]]"""
        dal.run("-q", stdin=script).expect(0, "[]\n")
