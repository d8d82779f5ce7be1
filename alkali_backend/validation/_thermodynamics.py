"""Checks of the saturation curve, the atom and the dissociation."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._api.state import state
from .._constants import ATMOSPHERE, R
from .._physics.gibbs import StandardState
from .._sources import correlations, reference
from .._types import Array
from ._check import COVERED, HEAVY, LIGHT, Check, check, coverage, percent
from ._metals import shipped, vapour


def _alcock(metal: str) -> Array:
    low = 320.0 if metal in HEAVY else shipped(metal).melting_point
    T = np.arange(low, reference.published(metal)["alcock_to_K"] + 1, 10)
    return percent(vapour(metal, T).p, correlations.alcock_pressure(metal, T))


def _over_solid(metal: str) -> tuple[Array, Array]:
    T = np.linspace(273.0, shipped(metal).melting_point - 0.01, 12)
    return T, correlations.alcock_pressure(metal, T, of_solid=True)


def _ohse_pressure(metal: str) -> tuple[Array, Array]:
    figures = reference.published(metal)
    low = figures.get("hot_pressure_from_K", figures["liquid"]["vapour_pressure_from_K"])
    T = np.linspace(low, shipped(metal).limits.saturation_temperature, 40)
    return T, correlations.saturated_liquid(metal, "vapour_pressure", T)


def _pressure(metal: str, T: Array, theirs: Array) -> Array:
    return percent(vapour(metal, T).p, theirs)


def _covered_pressure(metal: str, T: Array, theirs: Array) -> Array:
    return coverage(vapour(metal, T), "p", theirs)


def _boiling_point(metal: str) -> float:
    return float(state(metal, p=ATMOSPHERE, Q=1).T - reference.published(metal)["boiling_point_K"])


def _atom(metal: str) -> Array:
    selected = [
        row for row in reference.rows("standard_state", metal, phase="atom") if float(row["T_K"]) >= 350
    ]
    T, *molar = reference.columns(selected, "T_K", "cp_J_molK", "h_J_mol", "s_J_molK")
    cp, h, s = (each / shipped(metal).molar_mass for each in molar)
    # So thin a vapour holds no dimers; its entropy is brought back to 1 bar as an ideal gas's.
    thin = state(shipped(metal), T=T, p=1e-15)
    at_one_bar = thin.s - thin.p / (thin.rho * T) * np.log(1e5 / thin.p)
    return np.hstack([percent(thin.cp, cp), percent(thin.h, h), percent(at_one_bar, s)])


def _saturated_vapour(name: str, metal: str) -> Array:
    stated = reference.published(metal)["saturated_vapour"]
    T, theirs = reference.light_metal(
        metal, stated["source"], name, 900 if name == "cp" else stated["from_K"], 1700
    )
    return percent(vapour(metal, T).get(name), theirs)


def _dissociation_energy(metal: str) -> float:
    figures = reference.published(metal)
    difference = figures["dissociation"]["energy_J_mol"] - figures["spectroscopy"]["energy_J_mol"]
    return float(difference / shipped(metal).dissociation.energy_uncertainty)


def _dilute_dimers(metal: str) -> Array:
    dilute = state(metal, T=[700, 2000], p=1.0)
    excess = np.array(reference.published(metal)["spectroscopy"]["dimer_fraction_excess"])
    return coverage(dilute, "dimer_fraction", dilute.dimer_fraction / (1 + excess))


def _janaf(metal: str) -> Array:
    T, theirs = reference.light_metal(metal, "JANAF", "dissociation_constant")
    stated = shipped(metal).dissociation
    ours = ATMOSPHERE * np.exp(-StandardState(stated.gibbs_series, T).g_over_RT)
    error = np.maximum(stated.energy_uncertainty / (R * T), stated.least_constant_uncertainty or 0)
    return np.asarray((ours / theirs - 1) / error)


def fitted() -> Iterator[Check]:
    alcock = "Alcock, Itkin and Horrigan 1984"
    yield check(alcock, "saturation pressure at 320-550 K", _alcock, 3)
    yield check(alcock, "saturation pressure", _alcock, 5, metals=("K", "Na"))
    # With the liquid's cp held to the calorimetry, the third law lets these pressures come no nearer.
    yield check(alcock, "saturation pressure", _alcock, None, metals=("Li",))
    metals: tuple[str, ...]
    for metals, limit in ((("Na",), 1), (("K", "Li"), None)):
        yield check(
            "Ohse", "saturation pressure", lambda m: _pressure(m, *_ohse_pressure(m)), limit, metals=metals
        )
    for metals in (HEAVY, LIGHT):
        yield check("CODATA", "the atom's cp, h and s", _atom, 0.5, metals=metals)
    for name, subject in (("rho", "saturated vapour's density"), ("latent_heat", "latent heat")):
        deviations = partial(_saturated_vapour, name)
        yield check("Fink and Leibowitz", subject, deviations, 1.5, metals=("Na",))
        # Potassium's density follows its pressure, which the calorimetry has moved.
        yield check("INL", subject, deviations, None if name == "rho" else 1.5, metals=("K",))
    yield check(
        "Fink and Leibowitz", "saturated vapour's cp", partial(_saturated_vapour, "cp"), 6, metals=("Na",)
    )


def _coverage_of_pressures(metal: str) -> Array:
    cold = np.linspace(shipped(metal).melting_point, reference.published(metal)["alcock_to_K"], 20)
    hot, ohse = _ohse_pressure(metal)
    theirs = np.hstack([correlations.alcock_pressure(metal, cold), ohse])
    return coverage(vapour(metal, np.hstack([cold, hot])), "saturation_pressure", theirs)


def independent() -> Iterator[Check]:
    yield check("Alcock and Ohse", "saturation pressure", _coverage_of_pressures, 1, COVERED, metals=LIGHT)
    yield check("CRC Handbook", "boiling point", _boiling_point, 3, "K")
    source = "Alcock, Itkin and Horrigan 1984"
    subject = "pressure over the solid from 273 K"
    yield check(source, subject, lambda m: _pressure(m, *_over_solid(m)), 2)
    yield check(source, subject, lambda m: _covered_pressure(m, *_over_solid(m)), 1, COVERED, metals=LIGHT)
    for source, figures in (
        ("Ohse", _ohse_pressure),
        ("Hill and Gotoh 1996", correlations.hill_gotoh_pressure),
    ):
        results = {metal: _covered_pressure(metal, *figures(metal)) for metal in HEAVY}
        yield check(source, "saturation pressure", results.__getitem__, 1, COVERED)
    yield check("Spectroscopy", "dissociation energy", _dissociation_energy, 1, COVERED)
    yield check("Spectroscopy", "dilute dimer fraction", _dilute_dimers, 1, COVERED)
    yield check("JANAF", "dissociation constant", _janaf, 1, COVERED, metals=LIGHT)
