"""Keeps the model in Cantera's 1-D flames, which rebuild their gas's transport whenever its kind changes.

With a gas that has never held the model they behave as before.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

import cantera as ct
import numpy as np

from .._errors import ExtrapolationWarning, warn
from . import _install as install
from ._entry import installed_contents
from ._ranges import saturation_ratios
from ._seeding.flames import in_stages, warn_of_idle_seed, warn_of_parted_charges, warn_of_salts, warn_of_seed
from ._solution import Solution
from ._species import Contents
from ._theory import error_from_metal

# A solve warns if its conductivity is further than this from the theory.
_LARGEST_ERROR = 0.07
# The grid points at which that is checked.
_MOST_POINTS = 100


def _restore(gas: Any, found: Contents) -> bool:
    """Whether the model had been lost."""
    if isinstance(gas, Solution):
        return gas._restore()
    if install.reads_polynomials(gas.transport_model) and not install.is_in_place(gas, found):
        install.write_polynomials(gas, found)
        return True
    return False


def _settle(flame: Any, found: Contents) -> None:
    # A new flame diffuses as mixture-averaged, whatever its gas's model, until it is told.
    if flame.gas.transport_model != "none":
        flame.flame.transport_model = flame.gas.transport_model
    _restore(flame.gas, found)


def _largest_error(flame: Any, found: Contents) -> float:
    gas = flame.gas
    errors = []
    state = flame.gas.state
    for point in np.unique(np.linspace(0, flame.flame.n_points - 1, _MOST_POINTS).astype(int)).tolist():
        flame.flame.update_state(point)
        used = ct.Solution.thermal_conductivity.__get__(gas)
        errors.append(error_from_metal(gas, found, "conductivity_frozen", used))
    gas.state = state
    return max(errors, key=abs)


def _warn_of_poor_conductivity(flame: Any, found: Contents) -> None:
    name = flame.gas.transport_model
    if not install.reads_polynomials(name) or getattr(flame.gas, "_own", None):
        return
    if abs(error := _largest_error(flame, found)) > _LARGEST_ERROR:
        # Multicomponent transport errs only by leaving out what a model adds to the theory.
        other = install.MIXTURE_AVERAGED if name == install.MULTICOMPONENT else install.MULTICOMPONENT
        remark = " That model has no electric field." if name == "ionized-gas" else ""
        warn(
            f"This solution's thermal conductivity is up to {100 * error:+.0f} % from the alkali model's, "
            "because "
            f'of Cantera\'s {name} transport. Set flame.transport_model = "{other}" and solve again.{remark}',
            install.TransportWarning,
        )


def _warn_of_condensation(flame: Any, found: Contents) -> None:
    gas = flame.gas
    state = flame.gas.state
    X = np.maximum(flame.X, 0.0)
    weights = flame.mean_molecular_weight
    gas.state = state
    for metal in found.metals:
        ratios = saturation_ratios(metal, flame.T, flame.P, X, weights)
        if ratios.max() > 1:
            warn(
                f"{metal.backend.fluid.name} would condense in this solution, which takes it as vapour. At "
                f"{flame.T[ratios.argmax()]:.0f} K its pressure is {ratios.max():.3g} times the saturated.",
                ExtrapolationWarning,
            )


def _solve(original: Callable[..., None]) -> Callable[..., None]:
    @wraps(original, ("__name__", "__doc__"), ())
    def solve(flame: Any, loglevel: int = 1, refine_grid: bool = True, auto: bool = False) -> None:
        gas = flame.gas
        if (found := installed_contents(gas)) is None:
            return original(flame, loglevel, refine_grid, auto)
        _settle(flame, found)
        changes_transport = auto and gas.transport_model == install.MULTICOMPONENT
        if isinstance(gas, Solution):
            gas._is_solving = True
        try:
            original(flame, loglevel, refine_grid, auto)
        finally:
            _restore(gas, found)
            if isinstance(gas, Solution):
                gas._is_solving = False
        if changes_transport:
            # Its stages ran on Lennard-Jones values, which makes them a good first guess.
            original(flame, loglevel, refine_grid, False)
        install.warn_if_ignored(gas.transport_model)
        _warn_of_poor_conductivity(flame, found)
        _warn_of_condensation(flame, found)
        warn_of_idle_seed(flame, found)
        warn_of_seed(flame, found)
        warn_of_salts(flame, found)
        warn_of_parted_charges(flame)

    return solve


def _then_settled(original: Callable[..., Any]) -> Callable[..., None]:
    @wraps(original)
    def method(flame: Any, *arguments: Any, **keywords: Any) -> Any:
        result = original(flame, *arguments, **keywords)
        if (found := installed_contents(flame.gas)) is not None:
            _settle(flame, found)
        return result

    return method


def extend() -> None:
    base = ct.FlameBase
    model = ct.FlameBase.transport_model
    base.solve = _solve(base.solve)
    ct.FreeFlame.solve = in_stages(ct.FreeFlame.solve)
    for name in ("__init__", "restore", "from_array"):
        setattr(base, name, _then_settled(getattr(base, name)))
    base.transport_model = property(model.fget, _then_settled(model.fset), doc=model.__doc__)
