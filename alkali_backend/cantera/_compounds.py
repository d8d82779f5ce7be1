"""A metal's compounds in flames: their thermodynamics, their estimated transport, and their reactions."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import cantera as ct

from .._constants import R
from .._core import Backend, collisions, read_json

Entry = dict[str, Any]
_NASA_PRESSURE = 1e5
# Potassium's collision diameter σ1 in m, from its parameter file.
_POTASSIUM_DIAMETER = 5.45e-10
# The connecting steps and the dimer's have their rate in a flame, and this barrier in J/mol. Without it the
# seed would react at a cold inlet, and Cantera would take that heat for a flame in too narrow a domain.
_BARRIER, _FLAME_TEMPERATURE = 50e3, 2000.0
_FROM_NETL = "Estimate: potassium's rate in NETL's drm19_SeededKero.yaml, which names no source"
_WITH_BARRIER = f"It holds at {_FLAME_TEMPERATURE:g} K, with an assumed barrier"
_CONNECTING = f"Estimate: the rate of a similar step of NETL's. {_WITH_BARRIER}"


@cache
def _data() -> Any:
    return read_json("compounds.json")


def composition_of(formula: str) -> dict[str, int]:
    atoms: Counter[str] = Counter()
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
        atoms[element] += int(count or 1)
    return dict(atoms) | {"E": -1} if formula.endswith("+") else dict(atoms)


def at_reference_pressure(entry: Entry, present: float, wanted: float) -> Entry:
    """A phase has one reference pressure. The last coefficient of NASA's forms is the constant of s/R."""
    rows = [[*row[:-1], row[-1] - math.log(wanted / present)] for row in entry["thermo"]["data"]]
    return entry | {"thermo": dict(entry["thermo"]) | {"data": rows, "reference-pressure": wanted}}


def species(symbol: str, reference_pressure: float) -> Iterator[Entry]:
    """MOH, MO, MH and M2O2H2, without transport. There are none for a metal that NASA Glenn lacks."""
    for name in (f"{symbol}{ending}" for ending in ("OH", "O", "H", "2O2H2")):
        if fit := _data()["thermo"].get(name):
            thermo = {"model": "NASA9", "temperature-ranges": fit["temperature-ranges"], "data": fit["data"]}
            thermo["note"] = f"NASA Glenn's thermo.inp, after {fit['reference']}"
            entry = {"name": name, "composition": composition_of(name), "thermo": thermo}
            yield at_reference_pressure(entry, _NASA_PRESSURE, reference_pressure)


def transport(backend: Backend, composition: Mapping[str, float]) -> Any:
    """An estimate for any compound of the metal, from NETL's Lennard-Jones parameters of KO and KOH.

    A molecule of two atoms takes KO's. Any other takes KOH's, with a volume in proportion to its atoms other
    than hydrogen. The metal is half of such a molecule, so the diameter goes as the root of the atom's.
    """
    atoms = {element: count for element, count in composition.items() if element != "E"}
    count, heavy = sum(atoms.values()), sum(atoms.values()) - atoms.get("H", 0)
    diameter, depth = _data()["lennard_jones"]["KO" if count <= 2 else "KOH"]
    diameter *= math.sqrt(collisions.diameters(backend.fluid, backend.model)[0] / _POTASSIUM_DIAMETER)
    if count > 2:
        diameter *= (max(heavy, 2) / 2) ** (1 / 3)
    is_hydroxide = atoms == {backend.fluid.symbol: 1, "O": 1, "H": 1}
    geometry = "atom" if count == 1 else "linear" if count == 2 or is_hydroxide else "nonlinear"
    data = ct.GasTransportData()
    data.set_customary_units(geometry, round(diameter, 2), depth, rotational_relaxation=1.0)
    data.update_user_data({"note": "Estimate: scaled from KO and KOH in NETL's drm19_SeededKero.yaml"})
    return data


def _side(text: str) -> list[str]:
    """The formulas on one side of an equation, once for each molecule and without the third body."""
    terms = (term.rpartition(" ") for term in text.split(" + "))
    return [formula for count, _, formula in terms for _ in range(int(count or 1)) if formula != "X"]


def reactions(
    backend: Backend, found: Mapping[str, Any], has_ions: bool, scale: float
) -> Iterator[tuple[list[str], list[str], Entry]]:
    """The names of the reactants and products, and the entry, of each reaction whose species are `found`.

    `found` gives a `ct.Species` by its formula. A rate with no barrier can hold only in the direction that
    gives off heat, so one that is borrowed from another reaction or metal is taken in that direction.
    """
    symbol, dimer_rate = backend.fluid.symbol, collisions.recombination(backend.fluid, backend.model)
    # The dimer's rate is in m⁶/(mol² s), and the others are in cm, mol and s.
    dimer = ["2 {M} + X <=> {M}2 + X", dimer_rate.rate_constant * 1e12, 0.0]
    listed: list[tuple[Any, ...]] = [
        (*row, _FROM_NETL, symbol != "K", 0.0) for row in _data()["potassium_reactions"]
    ]
    listed += [(*row, _CONNECTING, True, _BARRIER) for row in _data()["connecting_reactions"]]
    listed.append((*dimer, f"{dimer_rate.source}. {_WITH_BARRIER}", False, _BARRIER))
    if has_ions:
        listed += [(*row, _FROM_NETL, False, 0.0) for row in _data()["ion_reactions"]]
    for equation, factor, exponent, note, is_borrowed, barrier in listed:
        left, right = map(_side, equation.format(M=symbol).split(" <=> "))
        if not found.keys() >= {*left, *right}:
            continue
        before, after = (sum(found[each].thermo.h(298.15) for each in side) for side in (left, right))
        if is_borrowed and after > before and len(left) == len(right):
            left, right = right, left
        reactants, products = ([found[each].name for each in side] for side in (left, right))
        third_body = ["M"] if " X" in equation else []
        # From cm³/mol to Cantera's m³/kmol.
        rate = scale * factor * 1e-3 ** (len(left) + len(third_body) - 1)
        rate *= math.exp(barrier / (R * _FLAME_TEMPERATURE))
        entry = {
            "equation": " <=> ".join(" + ".join(side + third_body) for side in (reactants, products)),
            "rate-constant": {"A": rate, "b": exponent, "Ea": 1000 * barrier},
            "note": note,
        }
        yield reactants, products, entry


def formulas(symbol: str) -> set[str]:
    """Of every species that takes part in one of the reactions."""
    equations = (
        row[0].format(M=symbol) for group in _data() if group.endswith("_reactions") for row in _data()[group]
    )
    return {each for equation in equations for side in equation.split(" <=> ") for each in _side(side)}
