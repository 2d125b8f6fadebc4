"""Reaction networks of any size, by formula."""


def reactions(size: int, saturating: bool) -> list[tuple[str, list[int], list[int]]]:
    """Rates, with the species that they use up and those that they make.

    The species form a ring, and each also binds a distant one to make a third. If `saturating`,
    every other step of the ring follows Michaelis and Menten, with a further species as enzyme."""
    found = []
    for i in range(size):
        enzyme, partner, product = (3 * i + 2) % size, (7 * i + 3) % size, (11 * i + 5) % size
        rate = f"k{i}*x{enzyme}*x{i}/(m{i} + x{i})" if saturating and i % 2 else f"k{i}*x{i}"
        found.append((rate, [i], [(i + 1) % size]))
        if not (saturating and i % 2):
            found.append((f"b{i}*x{i}*x{partner}", [i, partner], [product]))
    return found


def network(size: int, saturating: bool) -> str:
    """Defines `system`, with the species x0, x1 and so on, and about twice as many constants."""
    sides = [""] * size
    for rate, used, made in reactions(size, saturating):
        for sign, species in (("-", used), ("+", made)):
            for i in species:
                sides[i] += f" {sign} {rate}"
    body = ",\n".join(f"  x{i}' ={side.removeprefix(' +')}" for i, side in enumerate(sides))
    return f"system := model([\n{body}\n])\n"
