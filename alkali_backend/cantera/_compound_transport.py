"""Lennard-Jones parameters for a metal's compounds, whether we or the user added those."""

import math
from collections.abc import Mapping
from typing import Any

import cantera as ct

from .._adapter_api import Backend, collisions, read_json

# Potassium's collision diameter σ1 in m, from its parameter file.
_POTASSIUM_DIAMETER = 5.45e-10


def _geometry(atoms: Mapping[str, float], symbol: str) -> str:
    count = sum(atoms.values())
    if count == 1:
        return "atom"
    is_hydroxide = atoms == {symbol: 1, "O": 1, "H": 1}
    return "linear" if count == 2 or is_hydroxide else "nonlinear"


def compound_transport(backend: Backend, composition: Mapping[str, float]) -> Any:
    """An estimate for any compound of the metal, from NETL's Lennard-Jones parameters of KO and KOH.

    A molecule of two atoms takes KO's. Any other takes KOH's, with a volume in proportion to its atoms other
    than hydrogen. The metal is half of such a molecule, so the diameter goes as the root of the atom's.
    """
    atoms = {element: count for element, count in composition.items() if element != "E"}
    count = sum(atoms.values())
    heavy = sum(atoms.values()) - atoms.get("H", 0)
    diameter, depth = read_json("compounds.json")["lennard_jones"]["KO" if count <= 2 else "KOH"]
    diameter *= math.sqrt(collisions.diameters(backend.fluid, backend.model)[0] / _POTASSIUM_DIAMETER)
    if count > 2:
        diameter *= (max(heavy, 2) / 2) ** (1 / 3)
    geometry = _geometry(atoms, backend.fluid.symbol)
    data = ct.GasTransportData()
    data.set_customary_units(geometry, round(diameter, 2), depth, rotational_relaxation=1.0)
    data.update_user_data({"note": "Estimate: scaled from KO and KOH in NETL's drm19_SeededKero.yaml"})
    return data
