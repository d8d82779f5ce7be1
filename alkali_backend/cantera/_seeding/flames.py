"""What a 1-D solve with a seed needs: a start that finds the true flame, and warnings of what it rests on."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import cantera as ct
import numpy as np

from ..._errors import AlkaliWarning, dropping_warnings, warn
from .._condensates import warn_if_one_would_form
from .._entry import installed_contents
from .._install import TransportWarning
from .._our_rates import is_ours, reacting_species, warn_of_high_pressure
from .._species import Contents, metal_atoms
from .._theory import mole_fractions, whole

# The mole fraction at which the metal starts to slow a flame by some per cent.
_ENOUGH_TO_SLOW = 3e-5
# The mole fraction from which it is a fuel.
_MORE_THAN_A_SEED = 0.05
# A solution whose temperatures span fewer kelvin is no flame.
_LEAST_BURNING = 300.0
# A smaller mole fraction of ions is the solver's noise.
_LEAST_CHARGE = 1e-18
# The share of a flame's rise in temperature that its inlet gas may make by itself.
_MOST_SELF_HEATING = 0.05
# A smaller share of an inlet's metal may be idle, as where the inlet is itself a burnt gas.
_LEAST_IDLE_SHARE = 0.05
# The shares of our rates with which a flame is solved on the way to the whole.
_RATES_IN_STAGES = (0.03, 0.3)


def _our_reactions(gas: Any) -> list[int]:
    return [index for index, reaction in enumerate(gas.reactions()) if is_ours(reaction)]


def _metal_share(gas: Any, found: Contents, X: Any) -> Any:
    """The metals' atoms for each molecule. It is 0 if the phase has no compound of theirs."""
    return metal_atoms(gas, found) @ X if found.has_compounds else 0.0


def in_stages(original: Callable[..., None]) -> Callable[..., None]:
    """A free flame's `solve`, which first finds the flame with the seed inert.

    A seed reacts a little in the inlet, as when its hydroxide pairs up. The automatic solve takes that heat
    for too narrow a domain, and widens it for ever.
    """

    @wraps(original)
    def solve(flame: Any, loglevel: int = 1, refine_grid: bool = True, auto: bool = False) -> None:
        gas = flame.gas
        found = installed_contents(gas) if auto else None
        is_seed = found is not None and 0 < _metal_share(gas, found, flame.inlet.X) < _MORE_THAN_A_SEED
        usual = {index: gas.multiplier(index) for index in _our_reactions(gas)} if is_seed else {}
        if not usual:
            return original(flame, loglevel, refine_grid, auto)

        def scale_rates(share: float) -> None:
            for index, multiplier in usual.items():
                gas.set_multiplier(share * multiplier, index)

        def solve_quietly(share: float, is_auto: bool) -> None:
            scale_rates(share)
            try:
                with dropping_warnings(lambda *_: True):
                    original(flame, loglevel, refine_grid, is_auto)
            finally:
                scale_rates(1.0)

        solve_quietly(0.0, True)
        if _inlet_reacts(flame):
            # Now, since the rest may take very long.
            warn("The seeded gas ignites in the inlet, so this solve may never converge.", AlkaliWarning)
        for share in _RATES_IN_STAGES:
            solve_quietly(share, False)
        original(flame, loglevel, refine_grid, False)

    return solve


def _inlet_reacts(flame: Any) -> bool:
    """Whether the inlet's gas warms markedly in twice the time that it takes to reach the flame."""
    gas, inlet = flame.gas, flame.inlet
    front = flame.grid[np.argmax((flame.T[0] + flame.T[-1]) / 2 < flame.T)]
    gas.TPY = inlet.T, flame.P, inlet.Y
    # A clone would lose the elements that a mechanism defines for itself.
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    ct.ReactorNet([reactor]).advance(2 * (front - flame.grid[0]) / flame.velocity[0])
    return bool(_MOST_SELF_HEATING * np.ptp(flame.T) < reactor.T - inlet.T)


def warn_of_seed(flame: Any, found: Contents) -> None:
    gas = flame.gas
    state = flame.gas.state
    rise = np.ptp(flame.T)
    share = float(np.max(_metal_share(gas, found, flame.X))) if rise > _LEAST_BURNING else 0.0
    has_rates = share > 0 and any(
        gas.multiplier(i) and gas.reaction(i).rate(2000) for i in _our_reactions(gas)
    )
    if has_rates and isinstance(flame, ct.FreeFlame) and _inlet_reacts(flame):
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
    if has_rates:
        warn_of_high_pressure(gas, found)
    gas.state = state


def warn_of_idle_seed(flame: Any, found: Contents) -> None:
    gas = flame.gas
    if not (found.has_compounds and gas.n_reactions):
        return
    reacting = reacting_species(gas)
    for inlet in (each for each in flame.domains if isinstance(each, ct.Inlet1D)):
        held = dict(zip(whole(gas).species_names, metal_atoms(gas, found) * inlet.X, strict=True))
        least = _LEAST_IDLE_SHARE * sum(held.values())
        if idle := [name for name, amount in held.items() if amount > least and name not in reacting]:
            warn(
                f"The inlet holds {' and '.join(idle)}, which has no reaction, and so passes through the "
                "flame unchanged. Give the metal as its hydroxide, a halide or its atom.",
                AlkaliWarning,
            )


def warn_of_salts(flame: Any, found: Contents) -> None:
    """At the hottest point only. Saturation means nothing off equilibrium, as in the cold inlet."""
    gas = flame.gas
    if not found.has_compounds:
        return
    state = gas.state
    flame.flame.update_state(int(np.argmax(flame.T)))
    gas.TPX = gas.T, gas.P, mole_fractions(gas)
    with suppress(ct.CanteraError):
        ct.Solution.equilibrate(gas, "TP")
        warn_if_one_would_form(gas, found, "this flame's burnt gas")
    gas.state = state


def warn_of_parted_charges(flame: Any) -> None:
    gas = flame.gas
    state = flame.gas.state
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
