"""Scripts that define a system S of about n unknowns, or a model M of n species."""

import random
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Subject:
    script: str
    answer: int  # the index, or the number of first integrals


def system(unknowns: str, equations: list[str], index: int, given: str = "") -> Subject:
    declared = f"declare parameters {given}\n" if given else ""
    body = ",\n  ".join(equations)
    return Subject(f"{declared}declare ranking {unknowns}\nS := [\n  {body}\n]\n", index)


def numbered(names: str, count: int) -> str:
    return ", ".join(f"{name}[1..{count}]" for name in names.split())


def item(name: str, i: int, count: int, outside: str = "0") -> str:
    return f"{name}[{i}]" if 1 <= i <= count else outside


def linked_pendulums(n: int) -> Subject:
    """Each hangs from the one before, so the tensions solve a tridiagonal system."""
    k = n // 5
    equations = []
    for i in range(1, k + 1):
        rods = {c: f"({c}[{i}] - {item(c, i - 1, k)})" for c in "xy"}
        for c, weight in (("x", ""), ("y", " - g")):
            below = f" + T[{i + 1}]*({c}[{i + 1}] - {c}[{i}])" if i < k else ""
            equations.append(f"{c}[{i}]'' = -T[{i}]*{rods[c]}{below}{weight}")
        equations.append(f"{rods['x']}^2 + {rods['y']}^2 = l^2")
    return system(numbered("T x y", k), equations, 3, "g, l")


def sprung_pendulums(n: int) -> Subject:
    """Springs join neighbours. They are written in first order."""
    k = n // 5
    equations = []
    for i in range(1, k + 1):
        spring = f"c*({item('x', i - 1, k)} - 2*x[{i}] + {item('x', i + 1, k)})"
        equations += [
            f"x[{i}]' = u[{i}], y[{i}]' = v[{i}]",
            f"u[{i}]' = -T[{i}]*x[{i}] + {spring}, v[{i}]' = -T[{i}]*y[{i}] - g",
            f"x[{i}]^2 + y[{i}]^2 = 1",
        ]
    return system(numbered("T u v x y", k), equations, 3, "g, c")


def angled_pendulums(n: int) -> Subject:
    """The same, with an angle for each in the place of its length."""
    k = n // 6
    equations = []
    for i in range(1, k + 1):
        spring = f"({item('x', i - 1, k)} - 2*x[{i}] + {item('x', i + 1, k)})"
        equations += [
            f"x[{i}]'' = -T[{i}]*x[{i}] + {spring}, y[{i}]'' = -T[{i}]*y[{i}] - g",
            f"x[{i}] = sin(a[{i}]), y[{i}] = -cos(a[{i}])",
        ]
    return system(numbered("T x y a", k), equations, 3, "g")


def rlc_ladder(n: int) -> Subject:
    """The source lies across the first capacitor."""
    k = n // 4
    equations = ["v[1] = sin(t)"]
    for i in range(1, k + 1):
        equations += [
            f"C[{i}]*v[{i}]' = {item('j', i - 1, k, 's')} - j[{i}]",
            f"L[{i}]*j[{i}]' = q[{i}], r[{i}] = R[{i}]*j[{i}]",
            f"v[{i}] - {item('v', i + 1, k)} = q[{i}] + r[{i}]",
        ]
    return system("s, " + numbered("q r v j", k), equations, 2, numbered("R L C", k))


def resistor_ladder(n: int) -> Subject:
    """Only the last node has a capacitor, so the others solve a symbolic linear system."""
    equations = [
        f"({item('v', i - 1, n, 'sin(t)')} - v[{i}])/R[{i}] = G*v[{i}] + "
        + (f"(v[{i}] - v[{i + 1}])/R[{i + 1}]" if i < n else f"v[{i}]'")
        for i in range(1, n + 1)
    ]
    return system(numbered("v", n), equations, 1, f"G, R[1..{n}]")


def capacitor_ladder(n: int) -> Subject:
    """Capacitors join the nodes, and the source lies across the first."""
    equations = ["v[1] = sin(t)"]
    for i in range(1, n):
        joined = [(j, min(i, j)) for j in (i - 1, i + 1) if 1 <= j < n]
        currents = "".join(f" + D[{k}]*(v[{i}]' - v[{j}]')" for j, k in joined)
        equations.append(f"C[{i}]*v[{i}]'{currents} + v[{i}]/R = {'s' if i == 1 else 0}")
    return system(f"s, v[1..{n - 1}]", equations, 2, "R, " + numbered("C D", n))


def massive_chain(n: int) -> Subject:
    """Its mass matrix is tridiagonal and holds the angles, and its two ends are linked."""
    k = n // 2
    equations = [f"cos(a[1]) + cos(a[{k}]) = 1"]
    for i in range(1, k + 1):
        near = "".join(f" + cos(a[{i}] - a[{j}])*a[{j}]''" for j in (i - 1, i + 1) if 1 <= j <= k)
        force = f" + F*sin(a[{i}])" if i in (1, k) else ""
        equations.append(f"4*a[{i}]''{near} = -g*sin(a[{i}]){force}")
    return system(f"F, a[1..{k}]", equations, 3, "g")


def diode_ladder(n: int) -> Subject:
    k = n // 3
    equations = []
    for i in range(1, k + 1):
        equations += [
            f"v[{i}]' = j[{i}] - {item('j', i + 1, k)}, j[{i}] = exp(d[{i}]) - 1",
            f"{item('v', i - 1, k, 'sin(t)')} - v[{i}] = d[{i}] + R*j[{i}]",
        ]
    return system(numbered("j d v", k), equations, 1, "R")


def heat(n: int) -> Subject:
    """Finite elements, whose ends are held by multipliers."""

    def stencil(i: int, middle: int, prime: str) -> str:
        weights = {i - 1: 1, i: middle, i + 1: 1}
        return " + ".join(f"({w})*u[{j}]{prime}" for j, w in weights.items() if 1 <= j <= n)

    force = {1: " + p", n: " + q"}
    mass = [stencil(i, 4, "'") for i in range(1, n + 1)]
    equations = [f"{m} = {stencil(i, -2, '')}{force.get(i, '')}" for i, m in enumerate(mass, 1)]
    return system(f"p, q, u[1..{n}]", [*equations, "u[1] = sin(t)", f"u[{n}] = 0"], 2)


def plate(n: int) -> Subject:
    """A temperature on a square grid, coupled to a potential by a nonlinear source."""
    side = int((n / 2) ** 0.5)

    def laplacian(name: str, i: int, j: int) -> str:
        near = [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]
        inside = [f"{name}[{a * side + b + 1}]" for a, b in near if 0 <= a < side and 0 <= b < side]
        return f"{' + '.join(inside)} - 4*{name}[{i * side + j + 1}]"

    equations = []
    for k in range(side * side):
        equations += [
            f"u[{k + 1}]' = {laplacian('u', *divmod(k, side))} + p[{k + 1}]^2",
            f"{laplacian('p', *divmod(k, side))} = u[{k + 1}]^2",
        ]
    return system(numbered("p u", side * side), equations, 1)


def integrators(n: int) -> Subject:
    equations = [f"x[{i}]' = x[{i + 1}]" for i in range(1, n)]
    return system(numbered("x", n), [*equations, "x[1] = sin(t)"], n)


def overstated(n: int) -> Subject:
    """Reissig's system, whose structural index grows with its length."""
    k = n // 2
    equations = [f"x[{2 * k + 1}] = sin(t)"]
    for i in range(2, 2 * k + 1, 2):
        equations += [f"x[{i}]' + x[{i + 1}]' + x[{j}]" for j in (i - 1, i)]
    return system(numbered("x", 2 * k + 1), equations, 1)


def understated(n: int) -> Subject:
    """Coupled copies of a system whose pattern hides two constraints."""
    k = n // 4
    equations = []
    for i in range(1, k + 1):
        equations += [
            f"p[{i}]' = q[{i}], q[{i}]' = y[{i}] + 2*z[{i}] + {item('q', i - 1, k)}",
            f"p[{i}] + y[{i}] + z[{i}] = t^4, y[{i}] + z[{i}] = 0",
        ]
    return system(numbered("p q y z", k), equations, 3)


def implicit(n: int) -> Subject:
    equations = [f"x[{i}]'^3 + x[{i}]' = x[{i % n + 1}] - 2*x[{i}]" for i in range(1, n + 1)]
    return system(numbered("x", n), equations, 0)


def network(n: int, is_saturating: bool) -> Subject:
    """Pools of ten species each. Conversions stay within a pool, and other pools catalyse them."""
    draw = random.Random(n)
    rates: list[list[str]] = [[] for _ in range(n)]
    for k in range(2 * n):
        source = k % n
        target = source // 10 * 10 + (source + (1 if k < n else draw.randint(2, 9))) % 10
        rate = f"k[{k + 1}]*x[{source + 1}]*x[{draw.randrange(n) + 1}]"
        rate += f"/(K[{k + 1}] + x[{source + 1}])" if is_saturating else ""
        rates[source].append(f" - {rate}")
        rates[target].append(f" + {rate}")
    body = ",\n  ".join(f"x[{i}]' = 0{''.join(terms)}" for i, terms in enumerate(rates, 1))
    return Subject(f"M := model([\n  {body}\n])\n", n // 10)


def complexes(n: int) -> Subject:
    """A tenth of the species are free, and each other is bound from two earlier ones."""
    draw = random.Random(n)
    rates: list[list[str]] = [[] for _ in range(n)]
    for k in range(n // 10, n):
        a, b = draw.randrange(n // 10), draw.randrange(k)
        rate = f"(f[{k}]*x[{a + 1}]*x[{b + 1}] - r[{k}]*x[{k + 1}])"
        for species, sign in ((a, "-"), (b, "-"), (k, "+")):
            rates[species].append(f" {sign} {rate}")
    order = draw.sample(range(n), n)
    body = ",\n  ".join(f"x[{i + 1}]' = 0{''.join(rates[i])}" for i in order)
    return Subject(f"M := model([\n  {body}\n])\n", n // 10)


SYSTEMS: dict[str, Callable[[int], Subject]] = {
    "linked-pendulums": linked_pendulums,
    "sprung-pendulums": sprung_pendulums,
    "angled-pendulums": angled_pendulums,
    "rlc-ladder": rlc_ladder,
    "resistor-ladder": resistor_ladder,
    "capacitor-ladder": capacitor_ladder,
    "massive-chain": massive_chain,
    "diode-ladder": diode_ladder,
    "heat": heat,
    "plate": plate,
    "integrators": integrators,
    "overstated": overstated,
    "understated": understated,
    "implicit": implicit,
}

NETWORKS: dict[str, Callable[[int], Subject]] = {
    "mass-action": lambda n: network(n, False),
    "saturating": lambda n: network(n, True),
    "complexes": complexes,
}
