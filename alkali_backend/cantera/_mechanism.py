"""A fluid as a Cantera mechanism."""

import copy
import io
import math
import textwrap
from functools import lru_cache
from typing import Any

import numpy as np
from ruamel.yaml import YAML
from ruamel.yaml.scalarstring import LiteralScalarString

from .._adapter_api import (
    Fluid,
    TransportModel,
    Vapour,
    buffer_gases,
    collisions,
    fluid_file_text,
    saturation_curve,
)
from . import _lennard_jones as lennard_jones
from . import _thermo as thermo
from ._polynomials import largest_dimer_fraction
from ._species import RECORD

# Programs read these from the section `species` and from the phase `buffered`, by position too.
_FIRST_GASES = ("He", "Ar", "N2")
_ELECTRON_TRANSPORT = {"model": "gas", "geometry": "atom", "diameter": 2.05, "well-depth": 145.0}


def _gas(symbol: str) -> dict[str, Any]:
    entry = buffer_gases()[symbol].species
    return {
        "name": symbol,
        **{key: entry[key] for key in ("composition", "thermo", "transport")},
        "note": entry["source"],
    }


def _percent(deviations: Any) -> str:
    return f"{math.ceil(100 * np.max(np.abs(deviations)))} %"


def _stock_errors(species: list[dict[str, Any]], fluid: Fluid, model: TransportModel) -> str:
    gas = lennard_jones.stock_gas(species)
    T = lennard_jones.temperatures(fluid, model)
    viscosity, conductivity, diffusion = map(_percent, lennard_jones.deviations(gas, fluid, model).T)
    in_buffers = []
    for name in _FIRST_GASES:
        j = gas.species_index(name)
        stock = []
        for temperature in T:
            gas.TP = temperature, 1.0
            stock.append(gas.binary_diff_coeffs[0, j])
        ours = T / collisions.metal_with_gas(fluid, model, buffer_gases()[name], T)[0].friction
        in_buffers.append(f"{name} {_percent(np.array(stock) / ours - 1)}")
    return (
        f"The Lennard-Jones parameters are a fit to the model {model.name}. At {T[0]:g}-{T[-1]:g} K and "
        f"dimer fractions up to {largest_dimer_fraction(fluid):g}, Cantera's mixture-averaged transport "
        f"is then off that model by up to: viscosity {viscosity}, frozen conductivity {conductivity}, "
        f"atom-dimer diffusion {diffusion}, the atom's diffusion in {', '.join(in_buffers)}. Its "
        "conductivity has no reaction part. alkali_backend.cantera.Solution loads this file with the model "
        "itself."
    )


def _description(species: list[dict[str, Any]], fluid: Fluid, model: TransportModel) -> str:
    rate = collisions.recombination(fluid, model)
    paragraphs = [
        f"{fluid.name} vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The "
        "phases are gas (no reaction; use equilibrate), reacting (finite-rate dissociation), buffered (the "
        f"same with {', '.join(_FIRST_GASES)}), buffered-all (with all six buffer gases), ionized (with the "
        "ion and the electron too, which only equilibrate makes) and liquid (for a Mixture with one of the "
        "others). The first phase holds the parameters and sources.",
        _stock_errors(species, fluid, model),
        f"The rate constant may be off by a factor of {rate.uncertainty_factor:g}. "
        f"{rate.source.replace('Estimate:', 'It is an ESTIMATE:')}.",
    ]
    return "\n\n".join(textwrap.fill(each, 100) for each in paragraphs)


@lru_cache(maxsize=16)
def mechanism_text(fluid: Fluid, model: TransportModel) -> str:
    metal = lennard_jones.fit(thermo.vapour_species(fluid), fluid, model)
    buffers = [_gas(symbol) for symbol in _FIRST_GASES]
    ion, electron = thermo.charged_species(fluid)
    # In sections of their own, so that a list of this file's species holds no ion and no liquid.
    further = {
        "more-gases": [_gas(symbol) for symbol in buffer_gases() if symbol not in _FIRST_GASES],
        "charged": [
            ion
            | {"transport": dict(metal[0]["transport"]), "note": "The transport parameters are the atom's"},
            electron | {"transport": _ELECTRON_TRANSPORT, "note": "As in Cantera's gri30_ion.yaml, at 1 atm"},
        ],
        "condensed": [thermo.liquid_species(fluid)],
    }
    atom, dimer = (each["name"] for each in metal)
    T = min(1000.0, fluid.limits.saturation_temperature)
    p = float(f"{saturation_curve(fluid).pressure(T) / 2:.1g}")
    x = float(Vapour(fluid._gibbs, T, p).x)
    shared = {
        "transport": "mixture-averaged",
        "state": {"T": T, "P": p, "X": {atom: round(1 - x, 8), dimer: round(x, 8)}},
        RECORD: {fluid.symbol: {"model": model.name, "fluid": LiteralScalarString(fluid_file_text(fluid))}},
    }
    # The 1-D solvers need a kinetics object even where nothing reacts.
    reacting = {"kinetics": "gas", "reactions": "all"}
    names = [each["name"] for each in metal + buffers]
    every_gas = [{"species": list(names)}, {"more-gases": "all"}]
    phases: list[tuple[str, list[Any], dict[str, Any]]] = [
        ("gas", names[:2], reacting | {"reactions": "none"} | shared),
        ("reacting", names[:2], reacting | shared),
        ("buffered", names, reacting | shared),
        ("buffered-all", every_gas, reacting | shared),
        (
            "ionized",
            [*copy.deepcopy(every_gas), {"charged": "all"}],
            reacting | shared | {"transport": "ionized-gas"},
        ),
    ]
    liquid = {"name": "liquid", "thermo": "fixed-stoichiometry", "species": [{"condensed": "all"}]}
    per_kmol_squared = collisions.recombination(fluid, model).rate_constant * 1e6
    document = {
        "description": LiteralScalarString(_description(metal + buffers, fluid, model)),
        "phases": [
            *(
                {"name": name, "thermo": "ideal-gas", "species": listed, **extra}
                for name, listed, extra in phases
            ),
            liquid | {"state": {"T": T, "P": 2 * p}},
        ],
        "species": metal + buffers,
        **further,
        "reactions": [
            {
                "equation": f"2 {atom} + M <=> {dimer} + M",
                "type": "three-body",
                "rate-constant": {"A": per_kmol_squared, "b": 0.0, "Ea": 0.0},
                "note": "In m^6/(kmol^2 s). The description says how well it is known",
            }
        ],
    }
    writer = YAML()
    text = io.StringIO()
    writer.default_flow_style = None
    writer.width = 200
    writer.dump(document, text)
    return text.getvalue()
