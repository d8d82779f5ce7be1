"""Checks of the saturated liquid."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._sources import correlations, reference
from .._sources.standard_states import tabulated
from .._types import Array
from ..liquid_viscosity import grosse_critical, makhlaichuk
from ._check import COVERED, HEAVY, LIGHT, Check, check, coverage, percent
from ._metals import liquid, shipped


def _handbook(name: str, highest: float, metal: str) -> tuple[Array, Array]:
    T = np.linspace(shipped(metal).melting_point, highest, 50)
    per_kilogram = 1 / shipped(metal).molar_mass if name == "cp" else 1.0
    return T, correlations.saturated_liquid(
        metal, "heat_capacity" if name == "cp" else name, T
    ) * per_kilogram


def _deviation(name: str, highest: float, metal: str) -> Array:
    T, theirs = _handbook(name, highest, metal)
    return percent(liquid(metal, T).get(name), theirs)


def _coverage(name: str, highest: float, metal: str) -> Array:
    T, theirs = _handbook(name, highest, metal)
    return coverage(liquid(metal, T), name, theirs)


def _cp(metal: str) -> Array:
    T, _, _, cp = tabulated(metal, "liquid")
    kept = (T >= 350) & (T <= 1200)
    return percent(liquid(metal, T[kept]).cp * shipped(metal).molar_mass, cp[kept])


def _cp_of_coolant(metal: str) -> Array:
    fluid = shipped(metal)
    T = np.linspace(fluid.melting_point, fluid.limits.liquid_temperature, 50)
    return percent(liquid(metal, T).cp * fluid.molar_mass, correlations.nasa_liquid_cp(metal, T))


def _density(compilation: str, metal: str) -> Array:
    fluid = shipped(metal)
    T, density = correlations.liquid_densities(metal, fluid.melting_point, fluid.limits.liquid_temperature)[
        compilation
    ]
    return percent(liquid(metal, T).rho, density)


def _conductivity(metal: str) -> Array:
    T, theirs = reference.columns(reference.rows("liquid_conductivity", metal), "T_K", "conductivity_W_mK")
    return percent(liquid(metal, T).conductivity, theirs)


def _makhlaichuk(metal: str) -> Array:
    low, high = shipped(metal).liquid_viscosity.temperature_range
    T = np.linspace(low, high, 50)
    return percent(makhlaichuk(metal, T).viscosity, correlations.saturated_liquid(metal, "viscosity", T))


def _grosse(metal: str) -> float:
    return float(
        grosse_critical(metal).viscosity * 1e3 - reference.published(metal)["grosse"]["viscosity_mPa_s"]
    )


def _has_present_density() -> bool:
    """Before 8.1, CoolProp's sodium had another density, 0.9 % above its present one at 400 K."""
    import CoolProp

    return tuple(map(int, CoolProp.__version__.split(".")[:2])) >= (8, 1)


def _coolprop_sodium(key: str, name: str, metal: str) -> Array:
    from CoolProp.CoolProp import PropsSI

    T = np.linspace(400, 1500, 23)
    return percent(liquid(metal, T).get(name), PropsSI(key, "T", T, "P", 2e6, "INCOMP::LiqNa"))


def fitted() -> Iterator[Check]:
    yield check("CRC Handbook", "liquid density", partial(_density, "CRC"), 3)
    yield check("Shpil'rain et al. 1985, as DD22 quotes it", "liquid density", partial(_density, "Ohse"), 3)
    yield check("Ohse", "liquid density", partial(_density, "Ohse"), 0.5, metals=LIGHT)
    yield check("Ho, Powell and Liley 1972, in thermo 0.6.1", "liquid conductivity", _conductivity, 1)
    yield check("Ohse", "liquid conductivity", partial(_deviation, "conductivity", 1500), 1, metals=LIGHT)
    yield check("CODATA", "liquid cp at 350-1200 K", _cp, 6)
    yield check("NASA Glenn", "liquid cp over its whole range", _cp_of_coolant, 1, metals=LIGHT)
    for metals in (HEAVY, LIGHT):
        for source, name, highest, limit in (
            ("Blairs", "speed_of_sound", 1500, 2),
            ("Ohse", "viscosity", 1500, 0.5),
            ("Ohse", "surface_tension", 1300, 2),
        ):
            subject = f"liquid {name.replace('_', ' ')} to {highest} K"
            yield check(source, subject, partial(_deviation, name, highest), limit, metals=metals)


def independent() -> Iterator[Check]:
    for metals in (HEAVY, LIGHT):
        yield check("Ohse", "liquid cp to 1600 K", partial(_coverage, "cp", 1600), 1, COVERED, metals=metals)
    yield check("Ohse", "liquid conductivity", partial(_coverage, "conductivity", 1500), 1, COVERED)
    yield check("Ohse", "liquid viscosity by Makhlaichuk's law", _makhlaichuk, 20)
    yield check("Ohse", "liquid viscosity by Makhlaichuk's law", _makhlaichuk, None, metals=LIGHT)
    yield check("Grosse", "critical viscosity", _grosse, 0.01, "mPa s")
    for key, name, limit in (
        ("D", "rho", 1 if _has_present_density() else None),
        ("C", "cp", 6),
        ("V", "viscosity", 16),
        ("L", "conductivity", 10),
    ):
        yield check(
            "CoolProp's INCOMP::LiqNa",
            f"liquid {name}",
            partial(_coolprop_sodium, key, name),
            limit,
            metals=("Na",),
        )
