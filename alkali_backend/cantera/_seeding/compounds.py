"""The gases that seeding adds: every one of the metal's in NASA Glenn's data, and its superoxide."""

import math
from collections.abc import Collection, Iterator

import cantera as ct

from ..._adapter_api import Backend, read_json
from .. import _nasa
from .._install import own_species
from .._thermo import Entry
from .superoxide import superoxide


def _at_reference_pressure(entry: Entry, present: float, wanted: float) -> Entry:
    """A phase has one reference pressure. The last coefficient of NASA's forms is the constant of s/R."""
    rows = [[*row[:-1], row[-1] - math.log(wanted / present)] for row in entry["thermo"]["data"]]
    return entry | {"thermo": dict(entry["thermo"]) | {"data": rows, "reference-pressure": wanted}}


def _anion_transport(entry: Entry) -> Entry:
    diameter, depth = read_json("compounds.json")["lennard_jones"]["KO"]
    return {
        "model": "gas",
        "geometry": "linear" if entry["name"] == "OH-" else "atom",
        "diameter": diameter,
        "well-depth": depth,
        "note": "Estimate: those of KO in NETL's drm19_SeededKero.yaml",
    }


def _compounds(backend: Backend, elements: Collection[str]) -> Iterator[Entry]:
    """At NASA's pressure. They include the anions without a metal, which take up its electrons."""
    symbol = backend.fluid.symbol
    superoxides = read_json("compounds.json")["superoxides"]
    if symbol in superoxides and "O" in elements:
        thermo = superoxide(backend.fluid, superoxides[symbol])
        yield {"name": f"{symbol}O2", "composition": {symbol: 1, "O": 2}, "thermo": thermo}
    for entry in _nasa.entries("gases", elements):
        if symbol in entry["composition"]:
            yield entry
        elif _nasa.METALS.isdisjoint(entry["composition"]):
            yield entry | {"transport": _anion_transport(entry)}


def species(backend: Backend, elements: Collection[str], reference_pressure: float) -> Iterator[Entry]:
    """Those of these elements, among which E stands for any charge. Transport is supplied later."""
    for own in own_species(backend):
        if own.composition.keys() <= set(elements):
            yield _at_reference_pressure(own.input_data, ct.one_atm, reference_pressure)
    for entry in _compounds(backend, elements):
        yield _at_reference_pressure(entry, _nasa.PRESSURE, reference_pressure)
