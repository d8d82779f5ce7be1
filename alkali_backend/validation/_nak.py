"""Liquid NaK against Foust's equations for the eutectic, and against figures that it is not fitted to."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from .._api.state import State, state
from .._sources import reference
from .._sources.nak import nak
from .._types import Array
from ._check import COVERED, Check, check, coverage, percent
from ._metals import shipped

_ZERO_CELSIUS = 273.15
_POTASSIUM_BY_MOLES = 0.673


def _liquid(symbol: str, T: Array) -> State[Array]:
    return state(nak(symbol, shipped("Na"), shipped("K")), T=T, Q=0)


def _density(t: Array) -> Array:
    """Foust's eqs. 1.3, 1.8 and 1.9, of t in °C as below."""
    sodium = 950.1 - 0.22976 * t - 1.46e-5 * t**2 + 5.638e-9 * t**3
    potassium = 841.5 - 0.2172 * t - 2.7e-5 * t**2 + 4.77e-9 * t**3
    return np.asarray(1 / (1.003 * (_POTASSIUM_BY_MOLES / potassium + (1 - _POTASSIUM_BY_MOLES) / sodium)))


def _cp(t: Array) -> Array:
    """Foust's eq. 1.59."""
    return np.asarray(4184 * (0.232 - 8.82e-5 * t + 8.2e-8 * t**2))


def _conductivity(t: Array) -> Array:
    """Foust's eq. 1.53."""
    return np.asarray(21.4 + 2.07e-2 * t - 2.2e-5 * t**2)


def _viscosity(t: Array) -> Array:
    """Foust's eqs. 1.18 and 1.19, which take the density in g/cm³."""
    density = _density(t) / 1e3
    per_kelvin = density / (t + _ZERO_CELSIUS)
    factor = np.where(t <= 400, 1.16e-4 * np.exp(688 * per_kelvin), 8.2e-5 * np.exp(979 * per_kelvin))
    return np.asarray(factor * np.cbrt(density))


class _Equation(NamedTuple):
    formula: Callable[[Array], Array]
    celsius: tuple[float, float]
    limit_percent: float


_FOUST = {
    "rho": _Equation(_density, (63, 1226), 0.3),
    "cp": _Equation(_cp, (0, 800), 1.5),
    "conductivity": _Equation(_conductivity, (150, 680), 1.5),
    "viscosity": _Equation(_viscosity, (100, 800), 10),
}


def _against_foust(name: str, symbol: str) -> Array:
    t = np.linspace(*_FOUST[name].celsius, 30)
    return percent(_liquid(symbol, t + _ZERO_CELSIUS).get(name), _FOUST[name].formula(t))


def _covering(name: str, symbol: str) -> Array:
    T, theirs = reference.columns(reference.rows("nak", symbol, quantity=name), "T_K", "value_SI")
    return coverage(_liquid(symbol, T), name, theirs)


def _liquidus(symbol: str) -> Array:
    [theirs] = reference.columns(reference.rows("nak", symbol, quantity="liquidus"), "value_SI")
    return np.asarray(nak(symbol, shipped("Na"), shipped("K")).melting_point - theirs)


def fitted() -> Iterator[Check]:
    for name, equation in _FOUST.items():
        against = partial(_against_foust, name)
        yield check("Foust", f"the liquid's {name}", against, equation.limit_percent, metals=("NaK-78",))


def independent() -> Iterator[Check]:
    source = "Liquid Metals Handbook"
    for name in ("rho", "kinematic_viscosity", "cp", "conductivity"):
        yield check(source, f"the liquid's {name}", partial(_covering, name), 1, COVERED, metals=("NaK-44",))
    yield check(source, "liquidus", _liquidus, 4, "K", metals=("NaK-44",))
    for name in ("viscosity", "conductivity"):
        yield check("IAEA", f"the liquid's {name}", partial(_covering, name), 1, COVERED, metals=("NaK-78",))
