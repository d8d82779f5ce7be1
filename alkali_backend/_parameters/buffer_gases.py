"""The buffer gases that a metal can be mixed with, from data/buffer_gases.json."""

import json
import os
from functools import cache
from typing import Any, NamedTuple

from .._types import Numbers

_FILE = os.path.join(os.path.dirname(os.path.dirname(__file__)), "data", "buffer_gases.json")


# The ranges of the gases without a metal, in K and Pa. They are those of the built-in metals' mixtures.
GAS_TEMPERATURES = (250.0, 2500.0)
HIGHEST_GAS_PRESSURE = 2e7


class Compound(NamedTuple):
    """A solid that a metal forms with a gas. The file says what each figure is."""

    name: str
    atoms: float
    molecules: float
    enthalpy_K: float
    entropy: float


class BufferGas:
    """The file says what each figure is."""

    def __init__(self, symbol: str, entry: dict[str, Any]) -> None:
        self.symbol = symbol
        self.name: str = entry["name"]
        self.cas: str = entry["cas"]
        self.molar_mass: float = entry["molar_mass_kg_mol"]
        self.transport_source: str = entry["transport_source"]
        self.viscosity: list[Numbers] = entry["viscosity"]
        self.conductivity: list[Numbers] = entry["conductivity"]
        self.uncertainty: float = entry["uncertainty"]
        self.rubidium_diffusion: float = entry["rubidium_diffusion_m2_s"]
        self.compounds = {metal: Compound(**each) for metal, each in entry.get("compounds", {}).items()}
        # The species as Cantera takes it, with its "source".
        self.species: dict[str, Any] = entry["cantera"]
        self.diameter: float = 1e-10 * self.species["transport"]["diameter"]
        self.well_depth: float = self.species["transport"]["well-depth"]
        self.is_monatomic = self.species["transport"]["geometry"] == "atom"


@cache
def buffer_gases() -> dict[str, BufferGas]:
    with open(_FILE, encoding="utf-8") as file:
        return {symbol: BufferGas(symbol, entry) for symbol, entry in json.load(file)["gases"].items()}


def find_gas(name: object) -> BufferGas | None:
    """By its formula, its name or its CAS number, in any case."""
    folded = str(name).casefold()
    known = buffer_gases().values()
    return next(
        (gas for gas in known if folded in (gas.symbol.casefold(), gas.name.casefold(), gas.cas)), None
    )
