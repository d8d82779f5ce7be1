"""The reactions of a metal in flames, from data/flame_rates.json."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

from ..._adapter_api import Backend, collisions, read_json
from ..._constants import AVOGADRO, R
from .._species import RECORD
from .._thermo import Entry

_HALOGENS = ("F", "Cl", "Br", "I")


@cache
def _data() -> Any:
    return read_json("flame_rates.json")


def _side(text: str) -> list[str]:
    """The formulas on one side of an equation, once for each molecule and without the third body."""
    terms = (term.rpartition(" ") for term in text.split(" + "))
    return [formula for count, _, formula in terms for _ in range(int(count or 1)) if formula != "any"]


def _rate_for(symbol: str, rates: Mapping[str, list[Any]]) -> tuple[list[float], str, bool]:
    """A, T0, n and E/R, a note on where they come from, and whether they are this metal's own."""
    metals = _data()["metals"]
    place = metals.index(symbol) if symbol in metals else len(metals)
    lender = "" if "" in rates else min(rates, key=lambda each: abs(metals.index(each) - place))
    *numbers, source = rates[lender]
    kind, authors = _data()["sources"][source]
    if lender in (symbol, ""):
        return (
            numbers,
            f"{kind}: from {authors}" if kind == "Estimate" else f"{kind} by {authors}",
            bool(lender),
        )
    return numbers, f"Estimate: this project borrows the rate of {lender} from {authors}", False


def _listed(backend: Backend) -> Iterator[tuple[str, list[float], str, bool]]:
    symbol = backend.fluid.symbol
    dimer = collisions.recombination(backend.fluid, backend.model)
    for pattern, rates in _data()["reactions"].items():
        for equation in dict.fromkeys(pattern.format(M=symbol, X=X) for X in _HALOGENS):
            yield equation, *_rate_for(symbol, rates)
    # From m⁶/(mol² s).
    rate = [dimer.rate_constant * 1e12 / AVOGADRO**2, 1, 0, 0]
    yield f"2 {symbol} + any <=> {symbol}2 + any", rate, f"{dimer.source} (from the fluid's parameters)", True


def reactions(
    backend: Backend, find: Callable[[str], Any], has_ions: bool
) -> Iterator[tuple[list[str], list[str], Entry]]:
    """The names of the reactants and products, and the entry, of each reaction whose species the phase has.

    `find` gives a `ct.Species` by its formula, or None. A rate holds in the direction that gives off heat,
    unless it is this metal's own.
    """
    for equation, (factor, T0, exponent, barrier), note, is_own in _listed(backend):
        left, right = ([find(each) for each in _side(side)] for side in equation.split(" <=> "))
        if not all(left + right) or (not has_ions and any(each.charge for each in left + right)):
            continue
        before, after = (sum(each.thermo.h(298.15) for each in side) for side in (left, right))
        if not is_own and after > before and len(left) == len(right):
            left, right = right, left
        reactants, products = ([each.name for each in side] for side in (left, right))
        third_body = ["M"] if " any" in equation else []
        # From cm³ for each molecule to Cantera's m³/kmol.
        factor *= T0**-exponent * (1e-3 * AVOGADRO) ** (len(left) + len(third_body) - 1)
        entry = {
            "equation": " <=> ".join(" + ".join(side + third_body) for side in (reactants, products)),
            "rate-constant": {"A": factor, "b": float(exponent), "Ea": 1000 * R * barrier},
            "note": note,
            RECORD: backend.fluid.symbol,
        }
        yield reactants, products, entry
