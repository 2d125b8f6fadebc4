"""Writes small SBML documents. A formula is given in Python's syntax, and becomes MathML."""

import ast
import random

OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "plus",
    ast.Sub: "minus",
    ast.USub: "minus",
    ast.Mult: "times",
    ast.Div: "divide",
    ast.Pow: "power",
    ast.Lt: "lt",
    ast.LtE: "leq",
    ast.Gt: "gt",
    ast.GtE: "geq",
    ast.Eq: "eq",
    ast.NotEq: "neq",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
}
SYMBOL = '<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/{0}">s</csymbol>'
CONSTANTS = {"Pi": "<pi/>", "Euler": "<exponentiale/>", "NaN": "<notanumber/>"}
QUALIFIERS = {"root": "degree", "log": "logbase"}
SIGNS = ("+", "-", "*", "/", "^", "**", "(", ")", ",", "<=", "==", "&&", "||", "!", "\t", '"')


def applied(head: str, operands: list[ast.expr]) -> str:
    return f"<apply>{head}{''.join(map(content, operands))}</apply>"


def call(name: str, operands: list[ast.expr]) -> str:
    """A name that starts with f_ is a function of the model. A degree or a base comes last."""
    if name == "piecewise":
        parts = [content(operand) for operand in operands]
        pieces = [f"<piece>{a}{b}</piece>" for a, b in zip(parts[::2], parts[1::2], strict=False)]
        rest = f"<otherwise>{parts[-1]}</otherwise>" if len(parts) % 2 else ""
        return f"<piecewise>{''.join(pieces)}{rest}</piecewise>"
    if name in QUALIFIERS and len(operands) == 2:
        tag = QUALIFIERS[name]
        return applied(f"<{name}/><{tag}>{content(operands[1])}</{tag}>", operands[:1])
    if name in ("delay", "rateOf"):
        return applied(SYMBOL.format(name), operands)
    return applied(f"<ci>{name}</ci>" if name.startswith("f_") else f"<{name}/>", operands)


def content(node: ast.expr) -> str:
    match node:
        case ast.Constant(value=str(raw)):  # MathML as it stands
            return raw
        case ast.Constant(value=number):
            return f"<cn> {number!r} </cn>"
        case ast.Name(id="time" | "avogadro" as name):
            return SYMBOL.format(name)
        case ast.Name(id=name):
            return CONSTANTS.get(name, f"<ci> {name} </ci>")
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            return applied(f"<{OPERATORS[type(op)]}/>", [left, right])
        case ast.UnaryOp(sign, operand):
            return applied(f"<{OPERATORS[type(sign)]}/>", [operand])
        case ast.BoolOp(joint, operands):
            return applied(f"<{OPERATORS[type(joint)]}/>", operands)
        case ast.Call(ast.Name(id=name), operands):
            return call(name, operands)
    raise ValueError(ast.dump(node))


def math(formula: str, variables: str = "") -> str:
    inside = content(ast.parse(formula, mode="eval").body)
    bound = "".join(f"<bvar><ci>{name}</ci></bvar>" for name in variables.split())
    inside = f"<lambda>{bound}{inside}</lambda>" if variables else inside
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{inside}</math>'


def tag(name: str, /, inside: str = "", **attributes: object) -> str:
    given = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{given}>{inside}</{name}>"


def species(name: str, start: object = 1, **more: object) -> str:
    given = {} if "initialAmount" in more or start is None else {"initialConcentration": start}
    return tag("species", "", **{"id": name, "compartment": "cell", **given, **more})


def parameter(name: str, value: object = None) -> str:
    return tag("parameter", id=name) if value is None else tag("parameter", id=name, value=value)


def function(name: str, variables: str, formula: str) -> str:
    return tag("functionDefinition", math(formula, variables), id=name)


def rule(name: str, formula: str) -> str:
    """For `x'`, a rate rule."""
    kind = "rateRule" if name.endswith("'") else "assignmentRule"
    return tag(kind, math(formula), variable=name.rstrip("'"))


def initial(name: str, formula: str) -> str:
    return tag("initialAssignment", math(formula), symbol=name)


def reaction(name: str, scheme: str, law: str | None, /, **local: object) -> str:
    """The scheme is like `A + 2 B > C`. A stoichiometry that is a name is the id of a reference."""
    inside = ""
    for kind, side in zip(("listOfReactants", "listOfProducts"), scheme.split(">"), strict=True):
        references = ""
        for *count, who in filter(None, map(str.split, side.split("+"))):
            given = {"id" if c.isalpha() else "stoichiometry": c for c in count or ["1"]}
            references += tag("speciesReference", "", species=who, **given)
        inside += tag(kind, references)
    own = "".join(tag("localParameter", id=key, value=value) for key, value in local.items())
    inside += tag("kineticLaw", math(law) + tag("listOfLocalParameters", own)) if law else ""
    return tag("reaction", inside, id=name)


def event(name: str, trigger: str, before: str = "true", **jumps: str) -> str:
    assignments = "".join(tag("eventAssignment", math(f), variable=v) for v, f in jumps.items())
    inside = tag("trigger", math(trigger), initialValue=before)
    return tag("event", inside + tag("listOfEventAssignments", assignments), id=name)


LISTS = {
    "listOfFunctionDefinitions": ("functionDefinition",),
    "listOfCompartments": ("compartment",),
    "listOfSpecies": ("species",),
    "listOfParameters": ("parameter",),
    "listOfInitialAssignments": ("initialAssignment",),
    "listOfRules": ("rateRule", "assignmentRule", "algebraicRule"),
    "listOfConstraints": ("constraint",),
    "listOfReactions": ("reaction",),
    "listOfEvents": ("event",),
}


def document(*items: str, size: object = 2) -> str:
    """Each item gets a line. There is one compartment, `cell`."""
    items = (tag("compartment", "", id="cell", **({} if size is None else {"size": size})), *items)
    lines = ['<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3">', "<model>"]
    for name, kinds in LISTS.items():
        own = [item for item in items if item[1:].replace(">", " ").split()[0] in kinds]
        lines += [f"<{name}>", *own, f"</{name}>"] if own else []
    return "\n".join([*lines, "</model>", "</sbml>", ""])


SHAPES = (
    "({}) + ({})", "({}) - ({})", "({}) * ({})", "-({}) * ({})", "({}) / (2 + abs({}))",
    "({})**2 - ({})", "(1 + abs({}))**sin({})", "exp(-abs({})) + tanh({})",
    "piecewise({}, A < time, {})", "piecewise({}, k >= 1 and not B > 2, {})", "min({}, {}, k)",
    "floor({}) + max({}, 0)", "ln(1 + ({})**2) * arctan({})", "f_hill({}, {})",
    "root(1 + ({})**2) - ({})",
)  # fmt: skip


def random_formula(draw: random.Random, depth: int) -> str:
    """It has a value wherever its names have."""
    if not depth:
        return draw.choice(["A", "B", "k", "w", "time", "0.3", "2", "1e-2", "Pi"])
    return draw.choice(SHAPES).format(*(random_formula(draw, draw.randrange(depth)) for _ in "ab"))


def random_document(draw: random.Random) -> str:
    extras = [
        rule("cell'", "0.1 * cell"),
        initial("B", "2 * k + A"),
        initial("k", "1 / 3"),
        event("dose", "time >= 0", draw.choice(["true", "false"]), A="A + 1", k="2"),
    ]
    return document(
        function("f_hill", "x y", "x**2 / (1 + y**2)"),
        species("A", 0.5, hasOnlySubstanceUnits=draw.choice(["true", "false"])),
        species("B", initialAmount=3, boundaryCondition=draw.choice(["true", "false"])),
        parameter("k", 1.5),
        parameter("w"),
        rule("w", "k * A + time"),
        reaction("first", "A > 2 B", random_formula(draw, 3), k=0.25),
        reaction("second", "A + B >", f"cell * ({random_formula(draw, 2)})"),
        *draw.sample(extras, draw.randrange(3)),
    )


def random_table(draw: random.Random) -> str:
    formulas = [
        "A",
        "s * (A + B)^2",
        "log10(w) - -k**2",
        '"piecewise(A, time < 1 && !(k == 2), 0)"',
    ]
    rows = [f"y{i}\t{formula}\n" for i, formula in enumerate(draw.sample(formulas, 2))]
    return "observableId\tobservableFormula\n" + "".join(rows)
