"""Fits a fluid's Gibbs functions and liquid polynomials to the published figures."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from .._constants import ATMOSPHERE, R
from .._parameters.file import load_fluid
from .._parameters.fluid import Fluid, GibbsParameters
from .._physics.gibbs import TEMPERATURE_SCALE, StandardState
from .._physics.saturation import solve_pressure
from .._types import Array, Numbers
from . import reference

_SERIES_LENGTH = 7
_BAR = 1e5


def _rounded(numbers: Iterable[float]) -> Numbers:
    return tuple(float(f"{number:.10g}") for number in numbers)


def _fit_series(T: Array, g_over_RT: Array, h: Array, cp: Array, weights: Array, cp_weight: float) -> Numbers:
    """Linear least squares on g/RT, h/RT and cp/R together."""
    basis = StandardState(list(np.eye(_SERIES_LENGTH)[:, :, None]), T)
    blocks = [
        (basis.g_over_RT, g_over_RT, weights),
        (basis.h, h, 0.1 * weights / (R * T)),
        (basis.cp, cp, cp_weight * weights / R),
    ]
    matrix = np.hstack([terms * weight for terms, _, weight in blocks]).T
    return _rounded(np.linalg.lstsq(matrix, np.hstack([target * weight for _, target, weight in blocks]))[0])


def published_dissociation(symbol: str, T: Array) -> tuple[Array, Array, Array]:
    """Δg/RT, ΔH and Δcp of M2 = 2 M from the two published ranges, which do not quite meet."""
    figures = reference.published(symbol)["dissociation"]
    is_below = figures["switch_K"] >= T
    f0, f, f_2, f_1, f1, f2, f3 = np.where(is_below[:, None], figures["below"], figures["above"]).T
    c, energy = T / 10_000, figures["energy_J_mol"]
    powers = [(-2, f_2), (-1, f_1), (1, f1), (2, f2), (3, f3)]
    phi = f0 + f * np.log(c) + sum(a * c**n for n, a in powers)
    heat = energy + T * (f + sum(n * a * c**n for n, a in powers))
    return (energy / T - phi) / R, heat, f + sum(n * (n + 1) * a * c**n for n, a in powers)


def _fit_dissociation(fluid: Fluid) -> Numbers:
    """One range for all temperatures, since a flash cannot invert the jump between the published two."""
    T = np.arange(300.0, fluid.limits.vapour_temperature + 1, 20.0)
    weights = np.where((T >= 700) & (fluid.limits.validated_temperature >= T), 1.0, 0.2)
    return _fit_series(T, *published_dissociation(fluid.symbol, T), weights, cp_weight=0.003)


def _fit_standard_state(fluid: Fluid, phase: str) -> Numbers:
    selected = reference.rows("standard_state", fluid.symbol, phase=phase)
    T, cp, h, s = reference.columns(selected, "T_K", "cp_J_molK", "h_J_mol", "s_J_molK")
    if phase == "atom":
        s = s - R * math.log(ATMOSPHERE / _BAR)
    return _fit_series(T, (h / T - s) / R, h, cp, np.ones_like(T), cp_weight=0.1)


def _fit_quartic(T: Array, values: Array) -> Numbers:
    return _rounded(np.polyfit(T / TEMPERATURE_SCALE, values, 4, w=1 / values)[::-1])


def _fit_density(fluid: Fluid) -> Numbers:
    sources = reference.liquid_densities(fluid.symbol, fluid.limits.liquid_temperature + 100).values()
    return _fit_quartic(*(np.hstack(column) for column in zip(*sources, strict=True)))


def _fit_saturation(fluid: Fluid, start: GibbsParameters) -> GibbsParameters:
    """B0, n and shifts of the liquid's h, s and cp, from vapour pressures alone."""
    hot, _, tabulated = reference.table_cells(fluid.symbol, "saturation_pressure", "saturated")
    cold = np.linspace(320.0, 550.0, 6)
    T, target = np.hstack([hot, cold]), np.hstack([tabulated, reference.alcock_pressure(fluid.symbol, cold)])
    tolerance = np.hstack([np.full(hot.size, 0.002), np.full(cold.size, 0.02)])

    def with_unknowns(unknowns: Array) -> GibbsParameters:
        litres, exponent, *shifts = unknowns
        liquid = np.array(start.liquid) + np.pad(shifts, (0, _SERIES_LENGTH - 3))
        return start._replace(virial_volume=litres * 1e-3, virial_exponent=exponent, liquid=tuple(liquid))

    def residuals(unknowns: Array) -> Array:
        misfit = np.log(solve_pressure(with_unknowns(unknowns), T) / target) / tolerance
        # The shift of cp/R is held near zero: the calorimetry is good to a few per cent.
        return np.append(misfit, unknowns[-1] / 0.1)

    best = least_squares(residuals, [0.5, 1.5, 0, 0, 0], jac="3-point", xtol=1e-14, ftol=1e-14, gtol=1e-14).x
    return with_unknowns(np.round(best, 6))


def refit(fluid: Fluid) -> Fluid:
    """The fluid with every fitted coefficient made anew. The old coefficients play no part."""
    start = GibbsParameters(
        molar_mass=fluid.molar_mass,
        atom=_fit_standard_state(fluid, "atom"),
        dissociation=_fit_dissociation(fluid),
        virial_volume=0.0,
        virial_exponent=0.0,
        liquid=_fit_standard_state(fluid, "liquid"),
        liquid_density=_fit_density(fluid),
    )
    fitted = _fit_saturation(fluid, start)
    conductivity = reference.columns(
        reference.rows("liquid_conductivity", fluid.symbol), "T_K", "conductivity_W_mK"
    )
    volume, exponent = _rounded([fitted.virial_volume, fitted.virial_exponent])
    values: dict[tuple[str, str], Any] = {
        ("atom", "gibbs_series"): fitted.atom,
        ("dissociation", "gibbs_series"): fitted.dissociation,
        ("virial", "volume"): volume,
        ("virial", "exponent"): exponent,
        ("liquid", "gibbs_series"): _rounded(fitted.liquid),
        ("liquid_density", "polynomial"): fitted.liquid_density,
        ("liquid_conductivity", "polynomial"): _fit_quartic(*conductivity),
    }
    document = fluid.to_dict()
    for (section, key), value in values.items():
        document[section][key]["value"] = value
    return load_fluid(document)
