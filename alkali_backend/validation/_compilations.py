"""Comparisons that tuned nothing: other laboratories and old compilations, and Cantera's own theory."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._api.mixture import mixture
from .._api.state import state
from .._constants import BOLTZMANN, ELECTRON_VOLT
from .._physics.models import YarginKinetic
from .._sources import reference
from .._types import Array
from ._check import COVERED, HEAVY, LIGHT, Check, check, coverage, percent
from ._metals import liquid, shipped, vapour


def _figures(source: str, quantity: str, metal: str) -> list[Array]:
    selected = reference.rows("compilations", shipped(metal).symbol, source=source, quantity=quantity)
    return reference.columns(selected, "T_K", "value_SI")


def _compilation(source: str, name: str, metal: str) -> Array:
    T, theirs = _figures(source, name, metal)
    return percent(
        (state(shipped(metal), T=T, p=1e5) if source == "Yaws" else vapour(metal, T)).get(name), theirs
    )


def _monatomic_viscosity(metal: str) -> Array:
    T, theirs = _figures("HB", "viscosity_monatomic", metal)
    return percent(YarginKinetic().viscosity_monatomic(shipped(metal), T), theirs)


def _cross_section_ratio(metal: str) -> Array:
    T, theirs = _figures("DD22", "cross_section_ratio", metal)
    return percent(YarginKinetic().cross_section_ratio(shipped(metal), T), theirs)


def _latent_heat(metal: str) -> Array:
    T, theirs = _figures("JTC", "molar_latent_heat", metal)
    return percent(vapour(metal, T).latent_heat * shipped(metal).molar_mass, theirs)


def _diffusion(source: str, gas: str, metal: str) -> Array:
    T, theirs = _figures(source, f"pD_{gas}", metal)
    p = 1e3
    return percent(p * mixture({shipped(metal): 0, gas: 1}, T=T, p=p).binary_diffusion(metal, gas), theirs)


def _resistivity(source: str, metal: str) -> Array:
    T, theirs = _figures(source, "resistivity", metal)
    return coverage(liquid(metal, T), "electrical_conductivity", 1 / theirs)


def _lorenz_number(metal: str) -> Array:
    at = liquid(metal, np.linspace(500, 1500, 21))
    sommerfeld = (np.pi * BOLTZMANN / ELECTRON_VOLT) ** 2 / 3
    return percent(at.conductivity / (at.electrical_conductivity * at.T), sommerfeld)


def _of_resistivity() -> Iterator[Check]:
    for name, source, metals in (
        ("Iida and Guthrie 1988", "IidaGuthrie1988", ("Na",)),
        ("Sobolev 2011", "Sobolev2011", ("Na",)),
        ("Iida and Guthrie 2015", "IidaGuthrie2015", ("Rb", "Na", "Li")),
        ("Iida and Guthrie 2015, first set", "IidaGuthrie2015GT", ("K",)),
        ("Iida and Guthrie 2015, second set", "IidaGuthrie2015KM", ("K",)),
    ):
        yield check(
            name, "liquid electrical conductivity", partial(_resistivity, source), 1, COVERED, metals=metals
        )
    yield check(
        "The law of Wiedemann and Franz",
        "liquid Lorenz number at 500-1500 K",
        _lorenz_number,
        20,
        metals=HEAVY + LIGHT,
    )


def _of_diffusion() -> Iterator[Check]:
    for gas in ("He", "Ar"):
        # The limit is the measurement's stated error.
        yield check(
            "Sodium's measured diffusion",
            f"in {gas}",
            partial(_diffusion, "NaDiffusion", gas),
            10,
            metals=("Na",),
        )
    for name, source, metal, gases in (
        ("Tornos and Amaré 1986", "Tornos", "Cs", ("Ar",)),
        ("Parniak and Wasilewski", "Parniak", "Rb", ("Ne", "Kr", "Xe")),
        ("OSTI 7350745", "OSTI", "Rb", ("He", "Ne", "Ar", "N2")),
    ):
        for gas in gases:
            yield check(name, f"diffusion in {gas}", partial(_diffusion, source, gas), None, metals=(metal,))


def _positive_ion(metal: str) -> Array:
    figures = reference.published(metal)["positive_ion"]
    T = np.linspace(figures["range_K"][0], figures["range_K"][1], 12)
    a, b, c = figures["terms"]
    return percent(vapour(metal, T).p, 10 ** (a + b / T + c * np.log10(T)))


def _multicomponent(gas: str, metal: str) -> list[Array]:
    """Cantera solves a larger system than ours, from the same viscosities and diffusion coefficients."""
    import cantera as ct

    from ..cantera import Solution

    fluid = shipped(metal)
    model = "yargin-kinetic"
    theirs = Solution(fluid, "buffered", model=model, transport_model="multicomponent")
    deviations = []
    T = 1700.0
    for share in (0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1.0):
        ours = mixture({fluid: share, gas: 1 - share}, T=T, p=1e5, model=model)
        theirs.TPX = T, 1e5, ours.mole_fractions
        deviations.append(percent(ours.conductivity_frozen, ct.Solution.thermal_conductivity.__get__(theirs)))
    return deviations


def independent() -> Iterator[Check]:
    yield from _of_diffusion()
    yield from _of_resistivity()
    yield check(
        "Holland and Biolsi's calculations",
        "monatomic viscosity",
        _monatomic_viscosity,
        None,
        metals=("Na", "Li"),
    )
    yield check(
        "Other laboratories, as DD22 Tables 10, 12 quote them",
        "cross-section ratio",
        _cross_section_ratio,
        None,
    )
    yield check(
        "J. Thermodyn. Catal. 7, 163",
        "latent heat",
        _latent_heat,
        None,
        metals=("Rb", *LIGHT, "Lithium-1985"),
    )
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
