"""`condense` and `dew_point`: the salts that a seeded gas deposits."""

import warnings
from typing import Any, NamedTuple

import cantera as ct
import numpy as np
from scipy.optimize import brentq

from ..._errors import AlkaliError, OutOfRangeError
from .._condensates import COLDEST, SATURATED, equilibrate_with, log_saturation_ratios, ratios_of_salts
from .._solution import Solution
from .._species import Contents, backends_for, contents

# In K. No salt of ours is stable above the first, and the second is the step of the search from there down.
_HOTTEST = 4000.0
_STEP = 50.0


class DewPoint(NamedTuple):
    """Where a cooling gas starts to deposit its metal.

    Attributes
    ----------
    temperature : float
        In K.
    compound : str
        What forms there, by NASA Glenn's name, such as "K2SO4(I)". A liquid's ends in "(L)".
    """

    temperature: float
    compound: str


def _contents(gas: Any) -> Contents:
    if not (isinstance(gas, ct.Solution) and gas.thermo_model == "ideal-gas"):
        raise AlkaliError(f"This takes an ideal gas of Cantera's, such as `seeded` gives; got {gas!r:.60}.")
    return gas._contents if isinstance(gas, Solution) else contents(gas, backends_for(gas, None, None))


def _failure(cause: object) -> AlkaliError:
    return AlkaliError(f"Cantera's equilibrium solver failed, and the gas is as it was. {cause}")


def _condensed(gas: Any, found: Contents) -> dict[str, float]:
    """For one mole of a gas that is in equilibrium by itself."""
    ratios = log_saturation_ratios(gas, found)
    if max(ratios.values(), default=0.0) <= SATURATED:
        return {}
    amounts = equilibrate_with(gas, list(ratios))
    return {each.name: amount for each, amount in zip(ratios, amounts, strict=True) if amount > 0}


def condense(gas: Any) -> dict[str, float]:
    """Bring a gas to equilibrium at its T and p with the pure condensed compounds of its metals.

    The metals themselves and graphite may form too. Mixed melts and water are left out, and a mixed melt
    can form at a higher temperature than any pure compound.

    Parameters
    ----------
    gas : cantera.Solution
        A gas with a metal, such as `seeded` gives. It is left at its new composition.

    Returns
    -------
    dict of str to float
        By NASA Glenn's name, the moles of each condensate for one mole of the gas as it was given. It is
        empty if nothing forms.

    Raises
    ------
    AlkaliError
        If the gas is below 300 K, or the solver fails. The gas is then as it was.

    Examples
    --------
    >>> from alkali_backend.cantera import seeded
    >>> gas = seeded("gri30.yaml", "K")
    >>> gas.TPX = 900, 1e5, "CO2:0.12, H2O:0.15, O2:0.04, N2:0.69, KOH:1e-4"
    >>> {name: round(1e6 * amount) for name, amount in condense(gas).items()}
    {'K2CO3(b)': 50}
    """
    found = _contents(gas)
    if gas.T < COLDEST:
        raise OutOfRangeError(f"The data on condensed compounds start at {COLDEST:g} K; got {gas.T:.6g} K.")
    state = gas.state
    weight = gas.mean_molecular_weight
    try:
        ct.Solution.equilibrate(gas, "TP")
        moles = weight / gas.mean_molecular_weight
        return {name: moles * amount for name, amount in _condensed(gas, found).items()}
    except ct.CanteraError as error:
        gas.state = state
        raise _failure(error) from None


def _dew_point(gas: Any, found: Contents) -> DewPoint:
    p = gas.P
    start = gas.state

    def nearest(T: float) -> tuple[float, str]:
        """The largest ln(saturation ratio), and whose it is."""
        gas.state = start
        gas.TP = T, p
        ct.Solution.equilibrate(gas, "TP")
        ratios = ratios_of_salts(gas, found)
        return max(((ratio, each.name) for each, ratio in ratios.items()), default=(-np.inf, ""))

    # From the hot end, since a compound may be stable only between two temperatures.
    for T in np.arange(_HOTTEST, COLDEST - 1, -_STEP).tolist():
        if nearest(T)[0] > 0:
            dew = brentq(lambda each: max(nearest(each)[0], -1e3), T, T + _STEP, xtol=1e-3)
            return DewPoint(dew, nearest(dew - 1e-3)[1])
    raise OutOfRangeError(
        f"This gas holds no metal, or so little that nothing condenses above {COLDEST:g} K."
    )


def dew_point(gas: Any) -> DewPoint:
    """Find where the first pure compound of a metal appears, as a gas cools in equilibrium at its pressure.

    Mixed melts are left out, and one may form earlier. The gas is left as it was.

    Parameters
    ----------
    gas : cantera.Solution
        A gas with a metal, such as `seeded` gives. Its own temperature does not matter.

    Returns
    -------
    DewPoint
        The `temperature` in K, and the name of the `compound`.

    Raises
    ------
    AlkaliError
        If nothing condenses above 300 K, or the solver fails.

    Examples
    --------
    >>> from alkali_backend.cantera import seeded
    >>> gas = seeded("gri30.yaml", "K")
    >>> gas.TPX = 1500, 1e5, "CO2:0.12, H2O:0.15, O2:0.04, N2:0.69, KOH:1e-4"
    >>> T, compound = dew_point(gas)
    >>> round(T), compound
    (1109, 'K2CO3(b)')
    """
    found = _contents(gas)
    state = gas.state
    try:
        with warnings.catch_warnings():
            # The search starts above the range of many mechanisms, where it needs only the sign.
            warnings.filterwarnings("ignore", ".*outside valid range")
            return _dew_point(gas, found)
    except ct.CanteraError as error:
        raise _failure(error) from None
    finally:
        gas.state = state
