"""What a 1-D solve with a seed needs: a start that finds the true flame, and warnings of what it rests on."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import cantera as ct
import numpy as np

from .._errors import AlkaliWarning, dropping_warnings, warn
from ._entry import installed_contents
from ._install import TransportWarning
from ._rates import is_ours
from ._species import Contents
from ._theory import whole

# As mole fractions of the metal: where it starts to slow a flame by some per cent, and where it is a fuel.
_ENOUGH_TO_SLOW, _MORE_THAN_A_SEED = 3e-5, 0.05
_LEAST_BURNING, _LEAST_CHARGE = 300.0, 1e-18
# The share of a flame's rise in temperature that its inlet gas may make by itself.
_MOST_SELF_HEATING = 0.05
_RATES_IN_STAGES = (0.03, 0.3, 1.0)


def _our_reactions(gas: Any) -> list[int]:
    return [index for index, reaction in enumerate(gas.reactions()) if is_ours(reaction)]


def _metal_share(gas: Any, found: Contents, X: Any) -> Any:
    """In atoms for each molecule. Without compounds in the phase, the metal is no seed."""
    atoms = found.elements[:, [gas.element_index(each.backend.fluid.symbol) for each in found.metals]].sum(
        axis=1
    )
    is_in_compound = (atoms > 0) & (found.elements.clip(0).sum(axis=1) > atoms)
    if not is_in_compound.any():
        return 0.0
    return atoms @ X


def in_stages(original: Callable[..., None]) -> Callable[..., None]:
    """A seed reacts a little in the inlet, as when its hydroxide pairs up. A free flame's automatic solve
    takes that heat for too narrow a domain, and widens it for ever. So the flame is found first with the seed
    inert.
    """

    @wraps(original)
    def solve(flame: Any, loglevel: int = 1, refine_grid: bool = True, auto: bool = False) -> None:
        gas = flame.gas
        found = installed_contents(gas) if auto else None
        is_seed = found is not None and 0 < _metal_share(gas, found, flame.inlet.X) < _MORE_THAN_A_SEED
        usual = {index: gas.multiplier(index) for index in _our_reactions(gas)} if is_seed else {}
        if not usual:
            return original(flame, loglevel, refine_grid, auto)

        def solve_at(share: float, is_auto: bool = False) -> None:
            for index, multiplier in usual.items():
                gas.set_multiplier(share * multiplier, index)
            original(flame, loglevel, refine_grid, is_auto)

        try:
            with dropping_warnings(lambda *_: True):
                solve_at(0.0, True)
                for share in _RATES_IN_STAGES[:-1]:
                    solve_at(share)
            solve_at(_RATES_IN_STAGES[-1])
        finally:
            for index, multiplier in usual.items():
                gas.set_multiplier(multiplier, index)

    return solve


def _self_heating(flame: Any) -> float:
    """How far the inlet's gas warms in twice the time that it takes to reach the flame, in K."""
    gas, inlet, front = (
        flame.gas,
        flame.inlet,
        flame.grid[np.argmax((flame.T[0] + flame.T[-1]) / 2 < flame.T)],
    )
    time = 2 * (front - flame.grid[0]) / flame.velocity[0]
    gas.TPY = inlet.T, flame.P, inlet.Y
    reactor = ct.IdealGasConstPressureReactor(gas, clone=True)
    ct.ReactorNet([reactor]).advance(time)
    return float(reactor.T - inlet.T)


def warn_of_seed(flame: Any, found: Contents) -> None:
    gas, state, rise = flame.gas, flame.gas.state, np.ptp(flame.T)
    share = float(np.max(_metal_share(gas, found, flame.X))) if rise > _LEAST_BURNING else 0.0
    has_rates = share > 0 and any(
        gas.multiplier(i) and gas.reaction(i).rate(2000) for i in _our_reactions(gas)
    )
    if has_rates and isinstance(flame, ct.FreeFlame) and _self_heating(flame) > _MOST_SELF_HEATING * rise:
        warn(
            "The seeded gas reacts on its way from the inlet, so this is no true flame speed: it depends "
            "on the domain's width. Use a colder inlet or a narrower domain, or give the metal as its "
            "hydroxide.",
            AlkaliWarning,
        )
    elif has_rates and share > _ENOUGH_TO_SLOW and np.any(flame.heat_release_rate > 0):
        warn(
            "This flame holds enough metal to change its speed by several per cent or more. That change is "
            "uncertain by a factor of about two, since the metal's rates are uncertain by three or more "
            "and no measured flame tests them. Solve again with rate_scale=1/3 and 3 to see the spread.",
            AlkaliWarning,
        )
    gas.state = state


def warn_of_parted_charges(flame: Any) -> None:
    gas, state = flame.gas, flame.gas.state
    charged = whole(gas).charges != 0
    is_parted = gas.transport_model not in ("ionized-gas", "unity-Lewis-number")
    if is_parted and charged.any() and flame.X[charged].max() > _LEAST_CHARGE:
        warn(
            f"With {gas.transport_model} transport the electrons diffuse away from the ions, so the amounts "
            'of both are wrong. Make the gas with transport_model="ionized-gas" before you make the flame. '
            "Solve, set flame.electric_field_enabled = True, and solve again.",
            TransportWarning,
        )
    gas.state = state
