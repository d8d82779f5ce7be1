"""A fluid as a Cantera mechanism."""

import io
import math
import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from ruamel.yaml import YAML
from ruamel.yaml.scalarstring import LiteralScalarString

from .. import _core
from .._core import (
    Fluid,
    TransportModel,
    Vapour,
    collisions,
    dimer_series,
    fluid_file_text,
    gibbs,
    saturation_curve,
)
from . import _lennard_jones as lennard_jones
from ._polynomials import largest_dimer_fraction
from ._species import RECORD, buffer_gases


def _species(fluid: Fluid, atoms: int, series: Sequence[float]) -> dict[str, Any]:
    h0, s0, *cp = series
    nasa = [c / gibbs.TEMPERATURE_SCALE**k for k, c in enumerate(cp)]
    nasa += [h0 * gibbs.TEMPERATURE_SCALE, s0 - cp[0] * math.log(gibbs.TEMPERATURE_SCALE)]
    return {
        "name": fluid.symbol + ("2" if atoms == 2 else ""),
        "composition": {fluid.symbol: atoms},
        "thermo": {
            "model": "NASA7",
            "temperature-ranges": [300.0, fluid.limits.vapour_temperature],
            "data": [[float(f"{each:.12g}") for each in nasa]],
        },
    }


def _percent(deviations: Any) -> str:
    return f"{math.ceil(100 * np.max(np.abs(deviations)))} %"


def _stock_errors(species: list[dict[str, Any]], fluid: Fluid, model: TransportModel) -> str:
    gas, T = lennard_jones.stock_gas(species), lennard_jones.temperatures(fluid, model)
    viscosity, conductivity, diffusion = map(_percent, lennard_jones.deviations(gas, fluid, model).T)
    in_buffers = []
    for name in buffer_gases():
        j, stock = gas.species_index(name), []
        for temperature in T:
            gas.TP = temperature, 1.0
            stock.append(gas.binary_diff_coeffs[0, j])
        ours = T / collisions.metal_with_gas(fluid, model, _core.buffer_gases()[name], T)[0].friction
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
    paragraphs = [
        f"{fluid.name} vapour as an ideal gas of atoms and dimers, written by `alkali export cantera`. The "
        "phases: gas (no reaction; use equilibrate), reacting (finite-rate dissociation) and buffered (the "
        f"same with {', '.join(buffer_gases())}). Nothing here condenses. The first phase holds the "
        "parameters and sources.",
        _stock_errors(species, fluid, model),
        "The rate constant is an ESTIMATE that may be off by a factor of 100: the rate of hard-sphere "
        "collisions at 1000 K on the singlet curve with any third body within one diameter.",
    ]
    return "\n\n".join(textwrap.fill(each, 100) for each in paragraphs)


@lru_cache(maxsize=16)
def mechanism_text(fluid: Fluid, model: TransportModel) -> str:
    metal = [_species(fluid, 1, fluid.atom.gibbs_series), _species(fluid, 2, dimer_series(fluid))]
    metal = lennard_jones.fit(metal, fluid, model)
    buffers = [
        {
            "name": name,
            **{key: entry[key] for key in ("composition", "thermo", "transport")},
            "note": entry["source"],
        }
        for name, entry in buffer_gases().items()
    ]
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
    phases = [
        ("gas", metal, reacting | {"reactions": "none"}),
        ("reacting", metal, reacting),
        ("buffered", metal + buffers, reacting),
    ]
    per_kmol_squared = collisions.recombination(fluid, model).rate_constant * 1e6
    document = {
        "description": LiteralScalarString(_description(metal + buffers, fluid, model)),
        "phases": [
            {
                "name": name,
                "thermo": "ideal-gas",
                "species": [each["name"] for each in listed],
                **extra,
                **shared,
            }
            for name, listed, extra in phases
        ],
        "species": metal + buffers,
        "reactions": [
            {
                "equation": f"2 {atom} + M <=> {dimer} + M",
                "type": "three-body",
                "rate-constant": {"A": per_kmol_squared, "b": 0.0, "Ea": 0.0},
                "note": "Estimate, in m^6/(kmol^2 s)",
            }
        ],
    }
    writer, text = YAML(), io.StringIO()
    writer.default_flow_style, writer.width = None, 200
    writer.dump(document, text)
    return text.getvalue()
