"""A metal's compounds in flames: their thermodynamics and their estimated transport."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

import cantera as ct

from .._adapter_api import Backend, Fluid, collisions, read_json
from ._superoxide import superoxide

Entry = dict[str, Any]
_NASA_PRESSURE = 1e5
# Potassium's collision diameter σ1 in m, from its parameter file.
_POTASSIUM_DIAMETER = 5.45e-10


@cache
def _data() -> Any:
    return read_json("compounds.json")


def composition_of(formula: str) -> dict[str, int]:
    atoms: Counter[str] = Counter()
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
        atoms[element] += int(count or 1)
    if formula.endswith(("+", "-")):
        atoms["E"] = -1 if formula.endswith("+") else 1
    return dict(atoms)


def formulas(patterns: Iterable[str], symbol: str) -> list[str]:
    """Each pattern for this metal, and for each halogen if it names one."""
    return list(dict.fromkeys(each.format(M=symbol, X=X) for each in patterns for X in _data()["halogens"]))


def left_out(symbol: str, elements: Collection[str]) -> list[str]:
    """The metal's compounds with these elements that can matter, and are not added."""
    listed = _data()["left_out"].items()
    return [name for name, needed in listed if symbol in composition_of(name) and {*needed} <= {*elements}]


def at_reference_pressure(entry: Entry, present: float, wanted: float) -> Entry:
    """A phase has one reference pressure. The last coefficient of NASA's forms is the constant of s/R."""
    rows = [[*row[:-1], row[-1] - math.log(wanted / present)] for row in entry["thermo"]["data"]]
    return entry | {"thermo": dict(entry["thermo"]) | {"data": rows, "reference-pressure": wanted}}


def _thermo(fluid: Fluid, name: str) -> Entry | None:
    if name == f"{fluid.symbol}O2" and fluid.symbol in _data()["superoxides"]:
        return superoxide(fluid, _data()["superoxides"][fluid.symbol])
    if not (fit := _data()["thermo"].get(name)):
        return None
    thermo = {"model": "NASA9", "temperature-ranges": fit["temperature-ranges"], "data": fit["data"]}
    return thermo | {"note": f"NASA Glenn's thermo.inp, after {fit['reference']}"}


def species(fluid: Fluid, kind: str, reference_pressure: float) -> Iterator[Entry]:
    """The "species" or the "anions" for which there are data. Only an anion comes with its transport."""
    for name in formulas(_data()[kind], fluid.symbol):
        if thermo := _thermo(fluid, name):
            entry: Entry = {"name": name, "composition": composition_of(name), "thermo": thermo}
            if kind == "anions":
                diameter, depth = _data()["lennard_jones"]["KO"]
                entry["transport"] = {
                    "model": "gas",
                    "geometry": "linear" if name == "OH-" else "atom",
                    "diameter": diameter,
                    "well-depth": depth,
                    "note": "Estimate: those of KO in NETL's drm19_SeededKero.yaml",
                }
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
