"""A fluid's species with their thermodynamics, as Cantera's NASA polynomials."""

import math
from collections.abc import Sequence
from typing import Any

import cantera as ct
import numpy as np

from .._adapter_api import Fluid, Liquid, dimer_series, gibbs, ionisation, read_json, saturation_curve
from .._constants import ATMOSPHERE, AVOGADRO, ELECTRON_VOLT, R

Entry = dict[str, Any]
# The range of the species' polynomials, which is that of NASA Glenn's.
COLDEST = 300.0
HOTTEST = 6000.0
_SCALE = gibbs.TEMPERATURE_SCALE
# The electron of NASA Glenn's tables, as in Cantera's gri30_ion.yaml, with its entropy taken to 1 atm.
_ELECTRON = (-745.375 / _SCALE, -11.7246902 - math.log(1.01325) + 2.5 * math.log(_SCALE), 2.5, 0, 0, 0, 0)


def _nasa(series: Sequence[float]) -> list[float]:
    h0, s0, *cp = series
    nasa = [*(c / _SCALE**k for k, c in enumerate(cp)), h0 * _SCALE, s0 - cp[0] * math.log(_SCALE)]
    return [float(f"{each:.12g}") for each in nasa]


def _thermo(temperatures: Sequence[float], *series: Sequence[float]) -> Entry:
    return {
        "model": "NASA7",
        "temperature-ranges": list(temperatures),
        "data": [_nasa(each) for each in series],
    }


def _through(cp: Sequence[float], T: float, h: float, g_over_RT: float) -> list[float]:
    """The series with these coefficients of cp/R that has this h and g at T."""
    free = gibbs.StandardState([0, 0, *cp], T)
    h0 = float(h - free.h) / (R * _SCALE)
    return [h0, float(free.g_over_RT) + h0 * _SCALE / T - g_over_RT, *cp]


def _continued(series: Sequence[float], T: float, cp_over_R: Sequence[tuple[float, float]]) -> list[float]:
    """A series that leaves this one at T with the same cp, h and s, and follows these (T, cp/R) or stays
    level.
    """
    end = gibbs.StandardState(series, T)
    cp = np.zeros(5)
    if points := [each for each in cp_over_R if each[0] > T]:
        hotter, values = np.transpose(points)
        powers = np.arange(1, 1 + min(4, len(points)))
        basis = (hotter[:, None] / _SCALE) ** powers - (T / _SCALE) ** powers
        cp[powers] = np.linalg.lstsq(basis, values - end.cp / R)[0]
    cp[0] = end.cp / R - gibbs.polynomial(cp.tolist(), T / _SCALE)
    return _through(cp.tolist(), T, float(end.h), float(end.g_over_RT))


def vapour_species(fluid: Fluid) -> list[Entry]:
    """The atom and the dimer. Above the fluid's own range the atom follows NASA Glenn's cp.

    The dimer's cp is held level there: compilations differ by a factor of two, and hardly a dimer is left.
    """
    end = fluid.limits.vapour_temperature
    hot = read_json("reference/hot_atoms.json")
    of_atom = list(zip(hot["T_K"], hot.get(fluid.symbol, ()), strict=False))
    return [
        {
            "name": name,
            "composition": {fluid.symbol: count},
            "thermo": _thermo([COLDEST, end, HOTTEST], series, _continued(series, end, points))
            if end < HOTTEST
            else _thermo([COLDEST, end], series),
        }
        for name, count, series, points in (
            (fluid.symbol, 1, fluid.atom.gibbs_series, of_atom),
            (f"{fluid.symbol}2", 2, dimer_series(fluid), []),
        )
    ]


def charged_species(fluid: Fluid) -> list[Entry]:
    """The ion, which has a closed shell and so cp = (5/2) R, and the electron. They meet Saha's equation."""
    T = _SCALE
    atom, electron = (gibbs.StandardState(each, T) for each in (fluid.atom.gibbs_series, _ELECTRON))
    log_K = float(ionisation.log_saha_constant(fluid, T)) - math.log(ATMOSPHERE)
    heat = fluid.ionisation.energy * ELECTRON_VOLT * AVOGADRO + 2.5 * R * T
    h = atom.h - electron.h + heat
    g_over_RT = atom.g_over_RT - electron.g_over_RT - log_K
    ion = _through(_ELECTRON[2:], T, float(h), float(g_over_RT))
    return [
        {"name": name, "composition": composition, "thermo": _thermo([COLDEST, HOTTEST], series)}
        for name, composition, series in (
            (f"{fluid.symbol}+", {fluid.symbol: 1, "E": -1}, ion),
            ("E", {"E": 1}, _ELECTRON),
        )
    ]


def liquid_species(fluid: Fluid) -> Entry:
    """With the density that it has where it boils at 1 atm."""
    low = fluid.melting_point
    high = fluid.limits.liquid_temperature
    curve = saturation_curve(fluid)
    boiling = curve.temperature(min(max(ATMOSPHERE, curve.triple_pressure), curve.dome_pressure))
    density = float(f"{fluid.molar_mass / Liquid(fluid._gibbs, boiling, ATMOSPHERE).v:.5g}")
    return {
        "name": f"{fluid.symbol}(L)",
        "composition": {fluid.symbol: 1},
        "thermo": _thermo([low, high], fluid.liquid.gibbs_series),
        "equation-of-state": {"model": "constant-volume", "density": density},
    }


def extend_old_species(gas: Any, fluid: Fluid, indices: Sequence[int]) -> None:
    """Gives the hot range to an atom and a dimer that an earlier release wrote without one."""
    end = fluid.limits.vapour_temperature
    old = [k for k in indices if gas.species(k).thermo.max_temp == end < HOTTEST]
    for k, entry in zip(indices, vapour_species(fluid) if old else (), strict=False):
        stored = gas.species(k).input_data
        cold = stored["thermo"].get("data", [[]])[0]
        if k in old and len(cold) == 7 and np.allclose(cold, entry["thermo"]["data"][0], rtol=1e-8, atol=0):
            thermo = entry["thermo"] | {"data": [cold, entry["thermo"]["data"][1]]}
            extended = ct.Species.from_dict(
                {key: stored[key] for key in ("name", "composition")} | {"thermo": thermo}
            )
            if transport := gas.species(k).transport:
                extended.transport = transport
            gas.modify_species(k, extended)
