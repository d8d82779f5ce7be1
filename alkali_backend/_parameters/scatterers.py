"""How strongly each species scatters electrons: its momentum-transfer cross-section, and how well known."""

import json
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from .._types import Array
from .bibliography import in_full

_DATA = Path(__file__).parent.parent / "data" / "electron_cross_sections"
_TABLE_UNIT = 1e-20
# In eV, two to each of the table's intervals. They hold nearly all electrons at these temperatures.
ENERGIES: list[float] = np.logspace(-2.775, 1.175, 80).tolist()
ELECTRON_TEMPERATURES = 250.0, 10000.0
# A factor of three.
_BORROWED_UNCERTAINTY = 2.0


@dataclass(frozen=True, eq=False)
class Scatterer:
    name: str
    # In m², at the `ENERGIES`.
    cross_sections: list[float]
    source: str
    uncertainty: float
    is_borrowed: bool = False


def _at_our_energies(energies: Array, values: Array) -> list[float]:
    """Interpolated in logarithms. Below the table it is level, and above it falls as 1/speed."""
    within = np.exp(np.interp(np.log(ENERGIES), np.log(energies), np.log(values)))
    falling = np.sqrt(np.minimum(energies[-1] / np.array(ENERGIES), 1.0))
    found: list[float] = (_TABLE_UNIT * within * falling).tolist()
    return found


@cache
def scatterers() -> dict[str, Scatterer]:
    """Those that have a cross-section of their own, by formula."""
    table = np.genfromtxt(_DATA.with_suffix(".csv"), delimiter=",", names=True)
    groups = json.loads(_DATA.with_suffix(".json").read_text(encoding="utf-8"))["groups"]
    found = {}
    for group in groups:
        for name in group["species"]:
            values = _at_our_energies(table["energy_eV"], table[name])
            source = in_full(f"the electrons' cross-section with {name}: {group['source']}")
            found[name] = Scatterer(name, values, source, group["uncertainty"])
    return found


@cache
def borrowed(lender: str, borrowers: str) -> Scatterer:
    """For species whose own was not found. `borrowers` names them in words."""
    lent = scatterers()[lender]
    source = f"Estimate: for {borrowers} this project borrows {lent.source}"
    return replace(lent, name=borrowers, source=source, uncertainty=_BORROWED_UNCERTAINTY, is_borrowed=True)


def of_metal(symbol: str) -> Scatterer:
    """That of its atoms, which its dimers are given too."""
    return scatterers().get(symbol) or borrowed("K", symbol)
