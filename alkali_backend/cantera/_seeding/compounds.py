"""A metal's compounds in flames: their formulas and their thermodynamics."""

import math
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import Any

from ..._adapter_api import Fluid, read_json
from .._species import composition_of
from .superoxide import superoxide

Entry = dict[str, Any]
_NASA_PRESSURE = 1e5


@cache
def _data() -> Any:
    return read_json("compounds.json")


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
