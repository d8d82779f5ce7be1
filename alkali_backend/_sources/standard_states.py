"""Fits the Gibbs series of the atom, the liquid and the dissociation to the published tables."""

import math
from collections.abc import Iterable

import numpy as np

from .._constants import ATMOSPHERE, R
from .._parameters.fluid import Fluid
from .._physics.gibbs import StandardState
from .._types import Array, Numbers
from . import correlations, reference

SERIES_LENGTH = 7
_BAR = 1e5


def rounded(numbers: Iterable[float]) -> Numbers:
    return tuple(float(f"{number:.10g}") for number in numbers)


def _fit_series(T: Array, g_over_RT: Array, h: Array, cp: Array, weights: Array, cp_weight: float) -> Numbers:
    """Linear least squares on g/RT, h/RT and cp/R together."""
    basis = StandardState(list(np.eye(SERIES_LENGTH)[:, :, None]), T)
    blocks = [
        (basis.g_over_RT, g_over_RT, weights),
        (basis.h, h, 0.1 * weights / (R * T)),
        (basis.cp, cp, cp_weight * weights / R),
    ]
    matrix = np.hstack([terms * weight for terms, _, weight in blocks]).T
    return rounded(np.linalg.lstsq(matrix, np.hstack([target * weight for _, target, weight in blocks]))[0])


def tabulated(symbol: str, phase: str) -> tuple[Array, Array, Array, Array]:
    """T, g/RT at 1 atm, h and cp of the "atom", the "dimer" or the "liquid"."""
    selected = reference.rows("standard_state", symbol, phase=phase)
    T, cp, h, s = reference.columns(selected, "T_K", "cp_J_molK", "h_J_mol", "s_J_molK")
    if phase != "liquid":
        s = s - R * math.log(ATMOSPHERE / _BAR)
    return T, (h / T - s) / R, h, cp


def fit_species(symbol: str, phase: str) -> Numbers:
    table = tabulated(symbol, phase)
    return _fit_series(*table, np.ones_like(table[0]), cp_weight=0.1)


def fit_dissociation(fluid: Fluid) -> Numbers:
    """One range for all temperatures, since a flash cannot invert a jump between two."""
    T = np.arange(300.0, fluid.limits.vapour_temperature + 1, 20.0)
    figures = reference.published(fluid.symbol)
    if reference.handbook(fluid.name):
        reaction = correlations.handbook_dissociation(fluid.name, T)
    elif "dissociation" in figures:
        reaction = correlations.two_range_dissociation(fluid.symbol, T)
    else:
        atom = tabulated(fluid.symbol, "atom")
        dimer = tabulated(fluid.symbol, "dimer")
        T = atom[0]
        shift = figures["dimer_enthalpy_shift_J_mol"]
        g_over_RT, h, cp = (2 * a - b for a, b in zip(atom[1:], dimer[1:], strict=True))
        reaction = g_over_RT - shift / (R * T), h - shift, cp
    weights = np.where((T >= 700) & (fluid.limits.validated_temperature >= T), 1.0, 0.2)
    return _fit_series(T, *reaction, weights, cp_weight=0.003)
