"""Comparisons that tuned nothing: old compilations, which are only reported, and Cantera's own theory."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._mixture import mixture
from .._sources import reference
from .._state import state
from .._types import Array
from ._check import HEAVY, LIGHT, Check, check, percent
from ._metals import shipped, vapour


def _compilation(source: str, name: str, metal: str) -> Array:
    T, theirs = reference.columns(
        reference.rows("compilations", metal, source=source, quantity=name), "T_K", "value_SI"
    )
    return percent(
        (state(shipped(metal), T=T, p=1e5) if source == "Yaws" else vapour(metal, T)).get(name), theirs
    )


def _positive_ion(metal: str) -> Array:
    figures = reference.published(metal)["positive_ion"]
    T, (a, b, c) = np.linspace(figures["range_K"][0], figures["range_K"][1], 12), figures["terms"]
    return percent(vapour(metal, T).p, 10 ** (a + b / T + c * np.log10(T)))


def _multicomponent(gas: str, metal: str) -> list[Array]:
    """Cantera solves a larger system than ours, from the same viscosities and diffusion coefficients."""
    import cantera as ct

    from ..cantera import Solution

    fluid, model, T = shipped(metal), "yargin-kinetic", 1700.0
    theirs, deviations = Solution(fluid, "buffered", model=model, transport_model="multicomponent"), []
    for share in (0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1.0):
        ours = mixture({fluid: share, gas: 1 - share}, T=T, p=1e5, model=model)
        theirs.TPX = T, 1e5, ours.mole_fractions
        deviations.append(percent(ours.conductivity_frozen, ct.Solution.thermal_conductivity.__get__(theirs)))
    return deviations


def independent() -> Iterator[Check]:
    for gas, limit in (("Ar", 2), ("He", 6)):
        subject = f"frozen conductivity in {gas}"
        yield check(
            "Cantera's multicomponent model",
            subject,
            partial(_multicomponent, gas),
            limit,
            metals=HEAVY + LIGHT,
        )
    for name in ("viscosity", "conductivity"):
        yield check(
            "Yaws's handbook",
            f"vapour {name} at 1 bar",
            partial(_compilation, "Yaws", name),
            None,
            metals=HEAVY + LIGHT,
        )
        yield check(
            "Thermal-FluidsPedia",
            f"saturated vapour's {name}",
            partial(_compilation, "TFP", name),
            None,
            metals=("Na",),
        )
    yield check(
        "The positive-ion measurement",
        "saturation pressure at 302-346 K",
        _positive_ion,
        None,
        metals=("Cs",),
    )
