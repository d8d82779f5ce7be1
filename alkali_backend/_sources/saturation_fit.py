"""Fits the liquid and the virial terms together, to what is known on the saturation line."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from .._parameters.fluid import Fluid, GibbsParameters
from .._physics.gibbs import TEMPERATURE_SCALE
from .._physics.phases import Liquid, Vapour
from .._physics.saturation import solve_pressure
from .._types import Array, Real
from . import correlations, reference
from .standard_states import rounded, tabulated

# Up to here the handbooks' correlations are taken to rest on measurements.
_MEASURED_TO = 1500.0
# A coolant's cp is held within the first relative tolerance up to this T, and within the second beyond.
_CALORIMETRY_TO = 1750.0
_CALORIMETRY_TOLERANCES = (0.003, 0.03)
# B0 in l/mol and n, and C0 in l/(mol MPa) and m.
_VIRIAL_SCALE = np.array([1e-3, 1, 1e-9, 1])
_VIRIAL_EXPECTED = np.array([0.5, 1.5, 0.1, 6.0])


class _Evidence(NamedTuple):
    T: Array
    values: Array
    tolerance: Real  # relative
    formula: Callable[[Liquid, Vapour], Real]

    def residuals(self, liquid: Liquid, vapour: Vapour) -> Array:
        return np.asarray(np.log(self.formula(liquid, vapour) / self.values) / self.tolerance)


def _pressures(fluid: Fluid) -> list[_Evidence]:
    symbol = fluid.symbol
    figures = reference.published(fluid.symbol)
    top = fluid.limits.saturation_temperature

    def evidence(T: Array, values: Array, tolerance: Real) -> _Evidence:
        return _Evidence(T, values, tolerance, lambda liquid, _: liquid.p)

    if reference.handbook(fluid.name):
        T = np.arange(600.0, top + 1, 100)
        return [evidence(T, correlations.handbook_pressure(fluid.name, T), np.where(T > 800, 0.003, 0.03))]
    cold = np.linspace(fluid.melting_point, figures["alcock_to_K"], 6)
    alcock = correlations.alcock_pressure(symbol, cold)
    if "hot_pressure_from_K" in figures:
        T = np.linspace(figures["hot_pressure_from_K"], top, 12)
        ohse = correlations.saturated_liquid(symbol, "vapour_pressure", T)
        tolerance = np.where(T[0] < T, *figures["tolerances"]["hot_pressure"])
        return [evidence(T, ohse, tolerance), evidence(cold, alcock, figures["tolerances"]["alcock"])]
    T, _, printed = reference.table_cells(symbol, "saturation_pressure", "saturated")
    # The melting point also sets the pressure over the solid.
    return [evidence(T, printed, 0.001), evidence(cold, alcock, np.where(cold > cold[0], 0.02, 0.007))]


def _of_liquid(fluid: Fluid) -> list[_Evidence]:
    symbol = fluid.symbol
    M = fluid.molar_mass
    top = fluid.limits.saturation_temperature
    densities = correlations.liquid_densities(symbol, fluid.melting_point, top)
    found = [
        _Evidence(
            T,
            values,
            np.where(fluid.limits.liquid_temperature < T, 0.05, 0.004),
            lambda liquid, _: M / liquid.v,
        )
        for T, values in densities.values()
    ]
    # A quartic is least sure of its slope at its ends, and cv depends on the square of that.
    T, values = (each[:5] for each in densities.get("CRC", densities["Ohse"]))
    expansion = -np.log(values[-1:] / values[0]) / (T[-1] - T[0])
    found.append(_Evidence(T[2:3], expansion, 0.01, lambda liquid, _: liquid.dv_dT / liquid.v))
    T = np.linspace(fluid.melting_point, top, 33)
    sound = correlations.saturated_liquid(symbol, "speed_of_sound", T)
    tolerance = np.where(T <= _MEASURED_TO + 30, 0.01, 0.1)
    if fluid.liquid_compressibility:
        found.append(_Evidence(T, sound, tolerance, lambda liquid, _: liquid.speed_of_sound))
    return [*found, _heat_capacity(fluid)]


def _heat_capacity(fluid: Fluid) -> _Evidence:
    """A coolant's cp is held to the calorimetry. The others' may bend to meet their source's pressures."""
    figures = reference.published(fluid.symbol)
    top = fluid.limits.saturation_temperature
    tolerance: Real
    if "nasa_liquid_cp" in figures and not reference.handbook(fluid.name):
        T = np.linspace(fluid.melting_point, top, 20)
        cp = correlations.nasa_liquid_cp(fluid.symbol, T)
        tolerance = np.where(T <= _CALORIMETRY_TO, *_CALORIMETRY_TOLERANCES)
    else:
        T, _, _, cp = tabulated(fluid.symbol, "liquid")
        cp = cp[top >= T]
        T = T[top >= T]
        tolerance = np.where(T <= 1200, *figures.get("tolerances", {}).get("cp", (0.02, 0.1)))
    return _Evidence(T, cp, tolerance, lambda liquid, _: liquid.cp)


def _of_vapour(fluid: Fluid) -> list[_Evidence]:
    stated = reference.published(fluid.symbol).get("saturated_vapour", {})
    M = fluid.molar_mass
    formulas: dict[str, tuple[float, Callable[[Liquid, Vapour], Real]]] = {
        "rho": (0.003, lambda _, vapour: M / vapour.v),
        "latent_heat": (0.005, lambda liquid, vapour: (vapour.h - liquid.h) / M),
        "cp": (0.025, lambda _, vapour: vapour.cp / M),
    }
    return [
        _Evidence(
            *reference.light_metal(
                fluid.symbol, stated["source"], name, stated["from_K"], fluid.limits.liquid_temperature
            ),
            *formulas[name],
        )
        for name in (formulas if stated else ())
    ]


def _first_liquid(fluid: Fluid, start: GibbsParameters) -> list[Array]:
    """The Gibbs series, the density in g/cm3 and ln κ, as if saturation were at 1 atm."""
    T = np.linspace(fluid.melting_point, fluid.limits.saturation_temperature, 20)
    density, sound = (
        correlations.saturated_liquid(fluid.symbol, name, T) for name in ("density", "speed_of_sound")
    )
    quartic = np.polyfit(T / TEMPERATURE_SCALE, density, 4)[::-1]
    liquid = Liquid(start._replace(liquid_density=tuple(quartic)), T, 1e5)
    compressibility = 1 / (density * sound**2) + T * liquid.dv_dT**2 / (liquid.v * liquid.cp)
    cubic = np.polyfit(T / TEMPERATURE_SCALE, np.log(compressibility), 3)[::-1]
    return [np.array(start.liquid), quartic / 1000, cubic if fluid.liquid_compressibility else cubic[:0]]


def _count_of_virial_unknowns(fluid: Fluid) -> int:
    """Each term has a size and an exponent."""
    if fluid.third_virial:
        return 4
    return 2 if fluid.virial.volume else 0


def fit_saturation(fluid: Fluid, start: GibbsParameters) -> GibbsParameters:
    """From the standard states alone. The fluid says which terms it has, but not their values."""
    evidence = [*_pressures(fluid), *_of_liquid(fluid), *_of_vapour(fluid)]
    T = np.hstack([each.T for each in evidence])
    pieces = np.split(np.arange(T.size), np.cumsum([each.T.size for each in evidence])[:-1])
    virials = _count_of_virial_unknowns(fluid)
    guesses = [*_first_liquid(fluid, start), np.array([0.1, 1.5, 0.01, 6.0])[:virials]]
    first = np.hstack(guesses)
    # Vapour pressures alone barely determine the exponent.
    spread = np.array([2, 0.7 if fluid.third_virial else 0.2, 2, 2])[:virials]

    def with_unknowns(unknowns: Array) -> GibbsParameters:
        liquid, density, compressibility, virial = np.split(unknowns, np.cumsum(list(map(len, guesses)))[:-1])
        B0, n, C0, m = np.pad(virial, (0, 4 - virials)) * _VIRIAL_SCALE
        return GibbsParameters(
            *start[:3], tuple(liquid), tuple(density * 1000), B0, n, C0, m, tuple(compressibility)
        )

    def residuals(unknowns: Array) -> Array:
        parameters = with_unknowns(unknowns)
        p = solve_pressure(parameters, T)
        misfits = [
            each.residuals(Liquid(parameters, each.T, p[piece]), Vapour(parameters, each.T, p[piece]))
            for each, piece in zip(evidence, pieces, strict=True)
        ]
        # Calorimetry fixes the liquid's h and s to about this.
        ours, theirs = (
            Liquid(each, 600.0, 1e5) for each in (parameters, parameters._replace(liquid=start.liquid))
        )
        anchors = np.array([(ours.h - theirs.h) / 300, (ours.s - theirs.s) / 0.5])
        return np.hstack(
            [*misfits, anchors, (unknowns[first.size - virials :] - _VIRIAL_EXPECTED[:virials]) / spread]
        )

    lowest = np.where(np.arange(first.size) < first.size - virials, -np.inf, 0)
    with np.errstate(all="ignore"):
        best = least_squares(
            residuals, first, "3-point", (lowest, np.inf), x_scale="jac", xtol=1e-13, ftol=1e-13
        ).x
    return with_unknowns(np.array(rounded(best)))
