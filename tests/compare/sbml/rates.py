"""Compares the Python that dal writes for an SBML file with libRoadRunner's reading of it."""

import math
import random
import runpy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import roadrunner

TOLERANCE = 1e-8
TIMES = (0.37, 12.3, 41.9, 977.1)  # at which the states are moved too


def same(ours: float, theirs: float, scale: float = 0) -> bool:
    if not (math.isfinite(ours) and math.isfinite(theirs)):
        return math.isfinite(ours) == math.isfinite(theirs)
    return abs(ours - theirs) <= TOLERANCE * max(abs(ours), abs(theirs), scale)


class Peer:
    """It speaks of concentrations where dal does."""

    def __init__(self, file: Path) -> None:
        roadrunner.Logger.disableLogging()
        self.runner = roadrunner.RoadRunner(str(file))
        model = self.runner.model
        species = [*model.getFloatingSpeciesIds(), *model.getBoundarySpeciesIds()]
        self.compartments = model.getCompartmentIds()
        self.concentrations = {s for s in species if not self.runner.getHasOnlySubstanceUnits(s)}

    def key(self, name: str) -> str:
        return f"[{name}]" if name in self.concentrations else name

    def value(self, name: str) -> float:
        return float(self.runner[self.key(name)])

    def move(self, time: float, states: dict[str, float]) -> None:
        self.runner.model.setTime(time)
        for _ in range(2):  # a size may depend on other states
            for name in sorted(states, key=lambda name: name not in self.compartments):
                self.runner[self.key(name)] = states[name]

    def rates(self) -> dict[str, float]:
        """Those of amounts, for what reacts or has a rate rule."""
        rates = self.runner.getRatesOfChange()
        return {self.runner.model.getStateVectorId(i): float(r) for i, r in enumerate(rates)}

    def sizes(self, names: list[str]) -> list[float]:
        """What each value is multiplied by to give an amount."""
        sizes = []
        for name in names:
            before = self.value(name)
            is_divided = name in self.concentrations
            if is_divided and not before:
                self.runner[self.key(name)] = 1.0
            sizes.append(self.runner[name] / self.value(name) if is_divided else 1.0)
            if is_divided and not before:
                self.runner[self.key(name)] = 0.0
        return sizes


def amount_rates(
    peer: Peer, code: dict[str, Any], time: float, x: Any
) -> list[tuple[float, float]]:
    """dal's rates as those of amounts, each with the size against which it is compared.

    The growth of a compartment is a difference quotient of the peer's sizes along dal's rates."""
    names, rates = code["STATES"], code["rhs"](time, x)
    speed = max((abs(r / v) for r, v in zip(rates, x, strict=True) if v), default=0)
    step = 1e-5 / max(speed if math.isfinite(speed) else 0, 1)
    sizes = []
    for shift in (-step, step, 0):
        moved = x + shift * rates if shift and math.isfinite(sum(rates)) else x
        peer.move(time + shift, dict(zip(names, map(float, moved), strict=True)))
        sizes.append(peer.sizes(names))
    found = []
    for rate, value, before, after, size in zip(rates, x, *sizes, strict=True):
        growth = 0 if abs(after - before) <= 1e-14 * abs(size) else (after - before) / (2 * step)
        found.append((rate * size + value * growth, size))
    return found


def rate_differences(peer: Peer, code: dict[str, Any], time: float, x: Any) -> Iterator[str]:
    """A rate may be a difference of large terms, whose size the Jacobian shows."""
    jacobian = abs(code["jacobian"](time, x) * x)
    ours = amount_rates(peer, code, time, x)
    rates = peer.rates()
    for name, row, (rate, size) in zip(code["STATES"], jacobian, ours, strict=True):
        terms = sum(term for term in row if math.isfinite(term))
        theirs = rates.get(name, 0)
        if not same(rate, theirs, terms * abs(size)):
            yield f"the rate of {name} at t = {time:g} is {rate:.10g}, not {theirs:.10g}"


def differences(file: Path, module: Path, peer: Peer) -> Iterator[str]:
    code = runpy.run_path(str(module))
    start = code["initial"]()
    for name, rate in peer.rates().items():
        if rate and name not in code["STATES"]:
            yield f"{name} is no state"
    for name, value in zip(code["STATES"], start, strict=True):
        if not same(value, peer.value(name)):
            yield f"{name} starts at {value:.10g}, not at {peer.value(name):.10g}"
    yield from rate_differences(peer, code, 0, start)
    chance = random.Random(file.name)
    usual = max(map(abs, start), default=0) or 1
    for time in TIMES:
        moved = start.copy()
        for i, value in enumerate(start):
            moved[i] = (value or usual / 100) * chance.uniform(0.5, 1.5)
        yield from rate_differences(peer, code, time, moved)
