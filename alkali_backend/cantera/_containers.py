"""Gives our own getters to Cantera's flames, arrays and quantities, which forward only names they knew.

With any other gas they behave as before.
"""

from collections.abc import Callable
from typing import Any

import cantera as ct
import numpy as np

from .._types import Array
from ._solution import Solution

_NAMES = (
    *(f"{part}_thermal_conductivity" for part in ("frozen", "reaction", "equilibrium")),
    "equilibrium_cp_mass",
)


def _over_states(states: Any, name: str) -> Array:
    values = np.empty(states.size)
    for location in range(states.size):
        states._set_loc(location)
        values[location] = getattr(states._phase, name)
    return values.reshape(states.shape)


def _over_grid(flame: Any, name: str) -> Array:
    values = np.empty(flame.flame.n_points)
    for point in range(values.size):
        flame.flame.update_state(point)
        values[point] = getattr(flame.gas, name)
    return values


def _forward(container: Any, gas: str, getter: Callable[[Any, str], object]) -> None:
    """As a last resort, so that a user's own attribute or extra column of such a name comes first."""
    original = getattr(container, "__getattr__", object.__getattribute__)

    def __getattr__(self: object, name: str) -> object:
        try:
            return original(self, name)
        except AttributeError:
            if name not in _NAMES or not isinstance(getattr(self, gas), Solution):
                raise
        return getter(self, name)

    container.__getattr__ = __getattr__


def extend() -> None:
    _forward(ct.SolutionArray, "_phase", _over_states)
    _forward(ct.FlameBase, "gas", _over_grid)
    _forward(ct.Quantity, "_phase", lambda quantity, name: getattr(quantity.phase, name))
    original = ct.FlameBase.thermal_conductivity

    def thermal_conductivity(flame: Any) -> object:
        # A solver uses the frozen value, even on a phase whose own getter gives the total.
        is_ours = isinstance(flame.gas, Solution)
        return _over_grid(flame, "frozen_thermal_conductivity") if is_ours else original.__get__(flame)

    ct.FlameBase.thermal_conductivity = property(thermal_conductivity, doc=original.__doc__)
