"""Checks against Dzis and Dyachynska 2022 and the laboratories that it quotes."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .. import viscometer
from .._api.state import state, transport
from .._constants import R
from .._physics.gibbs import StandardState
from .._physics.models import dimer_series
from .._plugins.registry import find_fluid
from .._sources import reference
from .._sources.correlations import two_range_dissociation
from .._types import Array
from ..fitting import fit_viscosity
from ..tables import cubic
from ._check import HEAVY, Check, check, percent

_SOURCE = "DD22"
# By quantity: its tables, the limit in per cent, and the last printed digit where the limit adds it.
_TABLES = {
    "viscosity": ("15, 20", 0.2, 0.0),
    "conductivity": ("16, 21", 0.5, 0.0),
    "conductivity_reaction": ("17, 22", 1.0, 1e-5),
    "conductivity_frozen": ("18, 23", 0.5, 0.0),
    "dimer_fraction": ("19, 24", 0.5, 1e-4),
    "saturation_pressure": ("19, 24", 0.5, 0.0),
}


def _table(quantity: str, digit: float, metal: str) -> Array:
    deviations = []
    for line in dict.fromkeys(
        row["line"] for row in reference.rows("vapour_tables", metal, quantity=quantity, note="")
    ):
        T, p, printed = reference.table_cells(metal, quantity, line)
        if line == "monatomic":
            states = transport(metal, T=T, dimer_fraction=0)
        else:
            states = state(metal, T=T, p=p) if line == "isobar" else state(metal, T=T, Q=1)
        excess = np.maximum(np.abs(states.get(quantity) - printed) - digit, 0)
        deviations.append(100 * excess / np.maximum(printed, 1e-300))
    return np.hstack(deviations)


def _measurements(metal: str) -> Array:
    T, p, viscosity, _ = reference.viscosity_measurements(metal)
    return percent(viscosity, state(metal, T=T, p=p).viscosity)


def _fit(metal: str) -> Array:
    published = reference.published(metal)["fit"]
    fit = fit_viscosity(metal, *reference.viscosity_measurements(metal))
    return np.asarray((fit.values / published["values"] - 1) / published["relative_errors"])


def _series(metal: str) -> Array:
    printed = reference.published(metal)["series"]
    at = transport(metal, T=1000, dimer_fraction=0)
    ours = {
        name: at.series(name) for name in ("viscosity", "conductivity_translational", "conductivity_internal")
    }
    # The table holds the dimer's heat capacity at one value.
    dimer_cp = StandardState(dimer_series(at.fluid), 1000.0).cp / R
    ours["conductivity_internal"] *= (printed["dimer_cp_over_R"] - 2.5) / (dimer_cp - 2.5)
    ours["diffusion_number"] = np.array([at.diffusion_number])
    return np.hstack([percent(value, printed[name]) for name, value in ours.items()])


def _cubics(misprinted: bool, metal: str) -> list[float]:
    deviations = []
    for row in reference.rows("isobar_polynomials", metal):
        p = None if row["p_kPa"] == "saturated" else 1e3 * float(row["p_kPa"])
        T = np.linspace(float(row["T_min_K"]), 2000 if p else 1900, 50)
        for name, prefix, scale in (("viscosity", "eta", 1e-7), ("conductivity", "lambda", 1e-4)):
            if misprinted == (name == "viscosity" and p == 200e3):
                printed = scale * np.polyval([float(row[f"{prefix}{k}"]) for k in (3, 2, 1, 0)], T / 1000)
                ours = cubic(metal, name, T[0], T[-1], p=p, Q=None if p else 1)
                deviations.append(np.abs(percent(printed, ours(T))).max())
    return deviations


def _dissociation(metal: str) -> Array:
    T = np.arange(700.0, 2001, 100)
    ours = StandardState(find_fluid(metal).dissociation.gibbs_series, T)
    g_over_RT, heat, _ = two_range_dissociation(metal, T)
    return np.hstack([percent(np.exp(g_over_RT), np.exp(ours.g_over_RT)), percent(ours.h, heat)])


def _cross_sections(metal: str) -> Array:
    printed = reference.published(metal)["cross_section_A2"]
    return percent(
        transport(metal, T=printed["T_K"], dimer_fraction=0).collision_cross_section * 1e20, printed["values"]
    )


def _ionisation(metal: str) -> Array:
    printed = reference.published(metal)["electrons"]
    loss = printed["viscosity_loss_2000K"]
    shares = state(metal, T=printed["T_K"], p=1e3).electron_conductivity_share / printed["share"]
    ratios = np.hstack([shares, state(metal, T=2000, p=loss["p_Pa"]).ion_viscosity_loss / loss["values"]])
    return np.asarray(np.maximum(ratios, 1 / ratios))


def _slip(metal: str) -> Array:
    T, p, *_ = reference.viscosity_measurements(metal)
    low, high = reference.read_json("reference/published.json")["slip_correction"]
    slip = viscometer.plan(metal, 1, T=T, outlet_pressure=p - 50, pressure_drop=100).slip_correction
    return np.asarray(100 * (slip - np.clip(slip, low, high)))


def _laboratory(wanted: str, metal: str) -> list[float]:
    return [
        np.abs(percent(values, transport(metal, T=T, dimer_fraction=0).get(quantity))).max()
        for name, quantity, T, values in reference.laboratory_lines(metal)
        if name == wanted
    ]


def fitted() -> Iterator[Check]:
    for quantity, (tables, limit, digit) in _TABLES.items():
        unit = "% beyond the last digit" if digit else "%"
        yield check(f"{_SOURCE} Tables {tables}", quantity, partial(_table, quantity, digit), limit, unit)
    yield check(f"{_SOURCE} Tables 4, 5", "measured viscosity", _measurements, 2.1, "% RMS", rms=True)
    yield check(f"{_SOURCE} fit", "eta0, A and beta12^2 refitted", _fit, 1, "of the stated error")
    # The printed viscosity series is itself 0.6 % from the source's own formula.
    yield check(f"{_SOURCE} Table 25", "series coefficients", _series, 0.7)
    yield check(f"{_SOURCE} Table 26", "cubics", partial(_cubics, False), 3)
    yield check(
        f"{_SOURCE} Table 26", "the misprinted 200 kPa viscosity cubics", partial(_cubics, True), None
    )
    yield check(f"{_SOURCE} dissociation", "K and heat of reaction", _dissociation, 0.2)
    yield check(f"{_SOURCE} cross-sections", "sigma^2 Omega", _cross_sections, 0.3)
    yield check(f"{_SOURCE} ionisation", "order-of-magnitude estimates", _ionisation, 2, "as a factor")
    yield check(f"{_SOURCE} viscometer", "slip at the measured states", _slip, 0, "points outside 0.2-4.1 %")


def independent() -> Iterator[Check]:
    laboratories = {
        name: quantity for metal in HEAVY for name, quantity, *_ in reference.laboratory_lines(metal)
    }
    for name, quantity in laboratories.items():
        yield check(
            f"{name}, as {_SOURCE} quotes it", f"monatomic {quantity}", partial(_laboratory, name), None
        )
