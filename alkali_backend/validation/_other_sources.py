"""Checks of the thermodynamics, the liquid and diffusion in buffer gases."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._constants import ATMOSPHERE
from .._plugins.registry import find_fluid
from .._sources import reference
from .._state import state
from .._types import Array
from ..liquid_viscosity import grosse_critical
from ._check import Check, check, percent


def _alcock(metal: str) -> Array:
    T = np.arange(320.0, 551, 10)
    return percent(state(metal, T=T, Q=1).p, reference.alcock_pressure(metal, T))


def _boiling_point(metal: str) -> float:
    return float(state(metal, p=ATMOSPHERE, Q=1).T - reference.published(metal)["boiling_point_K"])


def _standard_state(phase: str, metal: str, low: float, high: float) -> list[Array]:
    selected = [
        row
        for row in reference.rows("standard_state", metal, phase=phase)
        if low <= float(row["T_K"]) <= high
    ]
    T, *molar = reference.columns(selected, "T_K", "cp_J_molK", "h_J_mol", "s_J_molK")
    return [T, *(each / find_fluid(metal).molar_mass for each in molar)]


def _atom(metal: str) -> Array:
    T, cp, h, s = _standard_state("atom", metal, 350, 2500)
    # So thin a vapour holds no dimers; its entropy is brought back to 1 bar as an ideal gas's.
    thin = state(metal, T=T, p=1e-9)
    at_one_bar = thin.s - thin.p / (thin.rho * T) * np.log(1e5 / thin.p)
    return np.hstack([percent(thin.cp, cp), percent(thin.h, h), percent(at_one_bar, s)])


def _liquid_cp(metal: str) -> Array:
    T, cp, *_ = _standard_state("liquid", metal, 350, 1200)
    return percent(state(metal, T=T, Q=0).cp, cp)


def _density(compilation: str, metal: str) -> Array:
    T, density = reference.liquid_densities(metal, 1700)[compilation]
    # CRC's melting point of Rb is 0.02 K below CODATA's, where our liquid starts.
    return percent(state(metal, T=np.maximum(T, find_fluid(metal).melting_point), Q=0).rho, density)


def _liquid_conductivity(metal: str) -> Array:
    T, conductivity = reference.columns(
        reference.rows("liquid_conductivity", metal), "T_K", "conductivity_W_mK"
    )
    return percent(state(metal, T=T, Q=0).conductivity, conductivity)


def _grosse(metal: str) -> float:
    return float(
        grosse_critical(metal).viscosity * 1e3 - reference.published(metal)["grosse"]["viscosity_mPa_s"]
    )


def _buffer_diffusion(metal: str) -> list[float]:
    from ..cantera import Solution

    gas = Solution(metal, "buffered")
    gas.TP = 297.15, ATMOSPHERE
    ours = dict(zip(gas.species_names, gas.binary_diff_coeffs[0] * 1e4, strict=True))
    measured = reference.published(metal).get("diffusion_cm2_s", {})
    return [(ours[name] - value) / error for name, (value, error) in measured.items()]


def checks() -> Iterator[Check]:
    yield check("Alcock, Itkin and Horrigan 1984", "saturation pressure at 320-550 K", _alcock, 3)
    yield check("CRC Handbook", "boiling point", _boiling_point, 3, "K")
    yield check("CRC Handbook", "liquid density", partial(_density, "CRC"), 3)
    yield check(
        "Shpil'rain et al. 1985, as DD22 quotes it", "liquid density", partial(_density, "Shpil'rain"), 3
    )
    yield check("CODATA", "the atom's cp, h and s", _atom, 0.5)
    yield check("CODATA", "liquid cp at 350-1200 K", _liquid_cp, 6)
    yield check("thermo 0.6.1", "liquid conductivity", _liquid_conductivity, 1)
    yield check("Grosse", "critical viscosity", _grosse, 0.01, "mPa s")
    yield check(
        "Pouliot et al.",
        "diffusion in He, Ar and N2, in Cantera",
        _buffer_diffusion,
        1,
        "of the stated error",
    )
