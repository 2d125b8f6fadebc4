"""Classical equations, with the dimensions that the literature gives for their point symmetries."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Equation:
    derivations: str
    unknowns: str
    system: str
    dimension: int | str
    generators: int  # outside the families
    parameters: str = ""

    def script(self) -> str:
        lines = [f"declare derivations {self.derivations}", f"declare ranking {self.unknowns}"]
        lines += [f"declare parameters {self.parameters}"] if self.parameters else []
        return "\n".join(
            [*lines, self.system if ":=" in self.system else f"S := [{self.system}]", ""]
        )


VECTORS = """X := [x, y, z]; V := [u, v, w]
div(F) := sum([diff(F[i], X[i]) for i in 1..3])
along(F, f) := sum([F[i]*diff(f, X[i]) for i in 1..3])
moved(f) := diff(f, t) + along(V, f)
laplace(f) := sum([diff(f, s, s) for s in X])
"""

NAVIER_STOKES = f"""{VECTORS}
S := [moved(V[i]) + diff(p, X[i]) = nu*laplace(V[i]) for i in 1..3] + [div(V) = 0]"""

# A compressible ideal gas with viscosity, resistivity and conduction of heat.
MAGNETOHYDRODYNAMICS = f"""{VECTORS}B := [a, b, c]
strain := sum([(diff(V[i], X[k]) + diff(V[k], X[i]))^2 for i in 1..3 for k in 1..3])/2
heating := nu*(strain - 2*div(V)^2/3) + mu*((c_y - b_z)^2 + (a_z - c_x)^2 + (b_x - a_y)^2)
force(i) := along(B, B[i]) - diff(p + (a^2 + b^2 + c^2)/2 - nu*div(V)/3, X[i]) + nu*laplace(V[i])
induced(i) := along(B, V[i]) - B[i]*div(V) + mu*laplace(B[i])
S := [r*moved(V[i]) = force(i) for i in 1..3] + [moved(B[i]) = induced(i) for i in 1..3] + [
  moved(r) + r*div(V) = 0, div(B) = 0,
  moved(p) + gamma*p*div(V) = (gamma - 1)*heating + kappa*laplace(p/r)]"""

INFINITE = "infinite"
CLASSICAL = {
    "free particle": Equation("t", "y", "y'' = 0", 8, 8),
    "oscillator": Equation("t", "y", "y'' + y = 0", 8, 8),
    "Chazy": Equation("t", "y", "y''' = 2*y*y'' - 3*y'^2", 3, 3),
    "Kepler": Equation("t", "x, y", "x''/x = y''/y, x'' = -x/(x^2 + y^2)^(3/2)", 3, 3),
    "heat": Equation("t, x", "u", "u_t = u_xx", INFINITE, 6),
    "Black-Scholes": Equation(
        "t, x", "u", "u_t + q^2*x^2*u_xx/2 + r*x*u_x = r*u", INFINITE, 6, "q, r"
    ),
    "Burgers": Equation("t, x", "u", "u_t + u*u_x = u_xx", 5, 5),
    "KdV": Equation("t, x", "u", "u_t + u*u_x + u_xxx = 0", 4, 4),
    "Harry Dym": Equation("t, x", "u", "u_t = u^3*u_xxx", 5, 5),
    "Boussinesq": Equation("t, x", "u", "u_tt + diff(u*u_x, x) + u_xxxx = 0", 3, 3),
    "sine-Gordon": Equation("t, x", "u", "u_tx = sin(u)", 3, 3),
    "porous medium": Equation("t, x", "u", "u_t = diff(u^n*u_x, x)", 4, 4, "n"),
    "Schroedinger": Equation(
        "t, x", "u, v", "u_t + v_xx + (u^2 + v^2)*v, v_t - u_xx - (u^2 + v^2)*u", 5, 5
    ),
    "Monge-Ampere": Equation("x, y", "u", "u_xx*u_yy - u_xy^2 = 1", 9, 9),
    "KP": Equation("t, x, y", "u", "diff(u_t + u*u_x + u_xxx, x) + u_yy = 0", INFINITE, 0),
    "wave": Equation("t, x, y, z", "u", "u_tt = u_xx + u_yy + u_zz", INFINITE, 16),
}
LARGE = {
    "Navier-Stokes": Equation("t, x, y, z", "u, v, w, p", NAVIER_STOKES, INFINITE, 5, "nu"),
    "viscous magnetohydrodynamics": Equation(
        "t, x, y, z", "u, v, w, r, p, a, b, c", MAGNETOHYDRODYNAMICS, 11, 11, "gamma, nu, mu, kappa"
    ),
}
