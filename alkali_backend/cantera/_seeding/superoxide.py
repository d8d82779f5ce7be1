"""The thermodynamics of a superoxide MO2, estimated from its molecular constants."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import cantera as ct
import numpy as np

from ..._adapter_api import Fluid, gibbs
from ..._constants import AVOGADRO, BOLTZMANN, PLANCK, R
from ..._types import Array

# NASA Glenn's standard state, and the ends of its two ranges.
_STANDARD_T = 298.15
_STANDARD_P = 1e5
_RANGES = [300.0, 1000.0, 6000.0]
_POWERS = np.arange(-2, 5)
# In K for each 1/cm.
_PER_WAVENUMBER = 100 * PLANCK * ct.light_speed / BOLTZMANN


def _rigid_rotor(fluid: Fluid, constants: Mapping[str, Any], T: Array) -> tuple[Array, Array, Array]:
    """cp/R, (h - h(0 K))/RT and s/R at 1 bar of a rigid, harmonic isosceles triangle in a doublet state.

    With x = θ/T for each vibration, and the partition functions q of translation and rotation:

        cp/R = 4 + Σ x² eˣ/(eˣ - 1)²,   h/RT = 4 + Σ x/(eˣ - 1)
        s/R = h/RT + ln(2 q_tr q_rot) - Σ ln(1 - e⁻ˣ)
    """
    metal = fluid.molar_mass / AVOGADRO
    oxygen = ct.Element("O").weight / 1000 / AVOGADRO
    mass = metal + 2 * oxygen
    half = 1e-10 * constants["O-O"] / 2
    about_axis = 2 * oxygen * half**2
    across = 2 * oxygen * metal / mass * ((1e-10 * constants["M-O"]) ** 2 - half**2)
    thermal = 2 * math.pi * BOLTZMANN * T / PLANCK**2
    translation = (mass * thermal) ** 1.5 * BOLTZMANN * T / _STANDARD_P
    # The symmetry number is 2.
    rotation = (
        math.sqrt(math.pi * about_axis * across * (about_axis + across)) * (4 * math.pi * thermal) ** 1.5 / 2
    )
    x = _PER_WAVENUMBER * np.array(constants["vibrations"])[:, None] / T
    heat = 4 + np.sum(x / np.expm1(x), axis=0)
    entropy = heat + np.log(2 * translation * rotation) - np.sum(np.log(-np.expm1(-x)), axis=0)
    return 4 + np.sum(x**2 * np.exp(x) / np.expm1(x) ** 2, axis=0), heat, entropy


def superoxide(fluid: Fluid, constants: Mapping[str, Any]) -> dict[str, Any]:
    """As NASA's nine coefficients at 1 bar. Both ranges are exact where they meet."""
    _, (standard, heat), (_, entropy) = _rigid_rotor(fluid, constants, np.array([_STANDARD_T, _RANGES[1]]))
    if "D0" in constants:
        # From 0 K the atom has gained (5/2) R T, and O2 (7/2) R T.
        atom = float(gibbs.StandardState(fluid.atom.gibbs_series, _STANDARD_T).h)
        at_zero = atom - 6 * R * _STANDARD_T - 1000 * constants["D0"]
        origin = "a calculated bond energy, which is uncertain by some 20 kJ/mol"
    else:
        at_zero = 1000 * constants["formation_enthalpy"] - standard * R * _STANDARD_T
        origin = "the enthalpy of formation that Sorvajärvi et al. 2015 measured"
    rows = []
    joint = _RANGES[1]
    for low, high in pairwise(_RANGES):
        T = np.geomspace(low, high, 40)
        cp = np.linalg.lstsq((T[:, None] / joint) ** _POWERS, _rigid_rotor(fluid, constants, T)[0])[0]
        row = [*(cp / joint**_POWERS).tolist(), 0.0, 0.0]
        free = ct.Nasa9PolyMultiTempRegion(low, high, _STANDARD_P, [1, low, high, *row])
        row[7] = float(at_zero / R + heat * joint - free.h(joint) / (1000 * R))
        row[8] = float(entropy - free.s(joint) / (1000 * R))
        rows.append(row)
    note = f"Estimate: this project's, from calculated molecular constants and {origin}"
    return {"model": "NASA9", "temperature-ranges": list(_RANGES), "data": rows, "note": note}
