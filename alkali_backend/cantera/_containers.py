"""Gives our own getters to Cantera's flames, arrays and quantities, which forward only names they knew.

With any other gas they behave as before.
"""

from collections.abc import Callable
from typing import Any

import cantera as ct
import numpy as np

from .._types import Array
from ._plain import is_watched
from ._solution import Solution

_NAMES = (
    *(f"{part}_thermal_conductivity" for part in ("frozen", "reaction", "equilibrium")),
    "equilibrium_cp_mass",
    "equilibrium_sound_speed",
)


def _over_states(states: Any, name: str) -> Array:
    values = np.empty(states.size)
    for location in range(states.size):
        states._set_loc(location)
        values[location] = getattr(states._phase, name)
    return values.reshape(states.shape)


def _as_solved(gas: Any, name: str) -> float:
    """A solver takes its viscosity and its conductivity, which is the frozen one, from Cantera's own
    rules.
    """
    if is_watched(gas):
        return float(getattr(ct.Solution, name).__get__(gas))
    if name in ("reaction_thermal_conductivity", "equilibrium_cp_mass", "equilibrium_sound_speed"):
        return float(getattr(gas, name))
    used = gas._as_solvers_have_it("viscosity" if name == "viscosity" else "conductivity_frozen")
    return float(used + gas._reaction_part() if name == "equilibrium_thermal_conductivity" else used)


def _over_grid(flame: Any, name: str) -> Array:
    values = np.empty(flame.flame.n_points)
    for point in range(values.size):
        flame.flame.update_state(point)
        values[point] = _as_solved(flame.gas, name)
    return values


def _from_solver(name: str) -> property:
    original = getattr(ct.FlameBase, name)

    def getter(flame: Any) -> object:
        return (
            _over_grid(flame, name)
            if isinstance(flame.gas, Solution) or is_watched(flame.gas)
            else original.__get__(flame)
        )

    return property(getter, doc=original.__doc__)


def _forward(container: Any, gas: str, getter: Callable[[Any, str], object]) -> None:
    """As a last resort, so that a user's own attribute or extra column of such a name comes first."""
    original = getattr(container, "__getattr__", object.__getattribute__)
    listed = container.__dir__

    def __getattr__(self: object, name: str) -> object:
        try:
            return original(self, name)
        except AttributeError:
            if name not in _NAMES or not isinstance(getattr(self, gas), Solution):
                raise
        return getter(self, name)

    def __dir__(self: object) -> list[str]:
        """`to_pandas` takes only the names that are listed."""
        return [*listed(self), *(_NAMES if isinstance(getattr(self, gas, None), Solution) else ())]

    container.__getattr__ = __getattr__
    container.__dir__ = __dir__


def extend() -> None:
    _forward(ct.SolutionArray, "_phase", _over_states)
    _forward(ct.FlameBase, "gas", _over_grid)
    _forward(ct.Quantity, "_phase", lambda quantity, name: getattr(quantity.phase, name))
    for name in ("viscosity", "thermal_conductivity"):
        setattr(ct.FlameBase, name, _from_solver(name))
