"""What the crosscheck asks dal about an ideal, and the scripts in which Singular judges it."""

from typing import Any

from compare.ideals import singular
from compare.ideals.samples import Sample

Answers = dict[str, Any]  # by the names of QUESTIONS, as dal prints them in JSON
Claims = dict[str, str]  # what each says, and the condition that Singular evaluates

QUESTIONS = {
    "dimension": "dimension(J)",
    "degree": "degree(J)",
    "radical": "equations(radical(J))",
    "prime_decomposition": "[equations(P) for P in prime_decomposition(J)]",
    "primary_decomposition": (
        "[[equations(q.primary), equations(q.prime)] for q in primary_decomposition(J)]"
    ),
    "is_prime": "is_prime(J)",
    "is_radical": "is_radical(J)",
    "is_primary": "is_primary(J)",
    "free_resolution": "free_resolution(J)",
}

PROCEDURES = """\
proc inside(def A, def B) { return(size(reduce(A, std(B))) == 0); }
proc same(def A, def B) { return(inside(A, B) && inside(B, A)); }
proc same_sets(list A, list B) {
  int i; int k; int found;
  for (i = 1; i <= size(A); i++) { A[i] = std(A[i]); }
  for (k = 1; k <= size(B); k++) {
    found = 0; B[k] = std(B[k]);
    for (i = 1; i <= size(A); i++) {
      if (size(reduce(A[i], B[k])) == 0) { found = found + (size(reduce(B[k], A[i])) == 0); }
    }
    if (found != 1) { return(0); }
  }
  return(size(A) == size(B));
}
proc is_primary_to(ideal Q, ideal P) { return(same_sets(primes_of(primdecGTZ(Q)), list(P))); }
"""

# For the unit ideal, Singular would list that ideal as a component.
SINGULARS_ANSWERS = """\
ideal G = std(I); ideal R = radical(I); list minimal; list associated;
if (dim(G) >= 0) { minimal = minAssGTZ(I); associated = primes_of(primdecGTZ(I)); }
"""


def for_dal(sample: Sample, questions: list[str]) -> str:
    """Each question gets an ideal of its own, which knows nothing from the others."""
    lines = [f"J := {sample.expression}\n{QUESTIONS[name]}" for name in questions]
    return sample.ring.declarations() + "\n".join(lines) + "\n"


def for_singular(sample: Sample, preparation: str, claims: Claims) -> str:
    """It prints a line for each claim, with 1 if it holds."""
    ideal = sample.expression.replace("[", "").replace("]", "")
    lines = [f'print("claim " + string({test}) + " {name}");' for name, test in claims.items()]
    statements = [PROCEDURES, f"ideal I = {ideal};", preparation, *lines]
    return singular.script(sample.ring, "\n".join(statements))


def ideal_of(generators: list[str]) -> str:
    return f"ideal({singular.listed(generators)})"


def list_of(bases: list[list[str]]) -> str:
    return f"list({', '.join(map(ideal_of, bases))})"


def agreement(name: str, answer: Any) -> str:
    """The condition that an answer of dal is the one in SINGULARS_ANSWERS."""
    match name:
        case "dimension":
            return f"dim(G) == {answer}"
        case "degree":
            return f"mult(G) == {answer}"
        case "radical":
            return f"same(R, {ideal_of(answer)})"
        case "prime_decomposition":
            return f"same_sets({list_of(answer)}, minimal)"
        case "primary_decomposition":
            return f"same_sets({list_of([prime for _, prime in answer])}, associated)"
        case "free_resolution":
            return f'string(ranks(mres(I, 0))) == "{",".join(str(len(rows)) for rows in answer)}"'
    truth = {
        "is_prime": "size(associated) == 1 && inside(R, G)",
        "is_radical": "inside(R, G)",
        "is_primary": "size(associated) == 1",
    }[name]
    return f"({truth}) == { ({True: 1, False: 0}.get(answer, -1)) }"


def comparisons(sample: Sample, answers: Answers) -> Claims:
    """Only a homogeneous ideal has Betti numbers, and for the zero ideal there is no list."""
    has_betti_numbers = sample.is_homogeneous and answers.get("free_resolution")
    return {
        name: agreement(name, answer)
        for name, answer in answers.items()
        if name != "free_resolution" or has_betti_numbers
    }


def component_claims(components: list[list[list[str]]]) -> Claims:
    primaries = ["ideal(1)", "ideal(1)", *(ideal_of(primary) for primary, _ in components)]
    claims = {"the components intersect to the ideal": f"same(I, intersect({','.join(primaries)}))"}
    for i, (primary, prime) in enumerate(components, 1):
        test = f"is_primary_to({ideal_of(primary)}, {ideal_of(prime)})"
        claims[f"component {i} is primary to its prime"] = test
    return claims


def exactness_claims(resolution: list[Any]) -> Claims:
    generators, *syzygies = resolution or [[]]
    maps = [ideal_of(generators)]
    for rows in syzygies:
        maps.append(f"module({', '.join(f'[{singular.listed(row)}]' for row in rows)})")
    claims = {"the resolution starts with the ideal": f"same(I, {maps[0]})"}
    for i, (this, following) in enumerate(zip(maps, [*maps[1:], "module([0])"], strict=True), 1):
        if generators:
            claims[f"the resolution is exact at step {i}"] = f"same(syz({this}), {following})"
    return claims


def confirmations(answers: Answers) -> Claims:
    """What must hold of the answers that are not unique."""
    claims: Claims = {}
    if "primary_decomposition" in answers:
        claims |= component_claims(answers["primary_decomposition"])
    if "free_resolution" in answers:
        claims |= exactness_claims(answers["free_resolution"])
    return claims
