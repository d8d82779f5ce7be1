"""Estimates of the viscosity of liquid alkali metals, and of that at the critical point."""

import math
from typing import Any, NamedTuple

import numpy as np

from ._api.state import state
from ._errors import UnknownNameError, plus_minus
from ._inputs.arrays import accepted, flatten, unflatten
from ._parameters.file import load_fluid
from ._physics.gibbs import polynomial
from ._physics.liquid_transport import makhlaichuk_viscosity
from ._plugins.registry import FluidLike, find_fluid
from ._sources.reference import read_json
from ._types import ArrayLike, Real

__all__ = ["Estimate", "grosse_critical", "makhlaichuk"]

_NAMES = {"lithium": "Li", "sodium": "Na", "potassium": "K"}
# The factor of Grosse's rule and its absolute uncertainty, both in Pa s.
_GROSSE_FACTOR = 70e-7
_GROSSE_UNCERTAINTY = 1e-5


class Estimate(NamedTuple):
    """An estimated viscosity.

    Attributes
    ----------
    viscosity : float or ndarray
        In Pa s.
    uncertainty : float or ndarray
        Relative to it.
    source : str
        Where it comes from.
    """

    viscosity: Real  # Pa s
    uncertainty: Real  # relative
    source: str

    def __repr__(self) -> str:
        if np.ndim(self.viscosity):
            return f"<Estimate: shape {np.shape(self.viscosity)}>"
        return f"<Estimate: {self.viscosity:.4g} Pa s {plus_minus(float(self.uncertainty))}>"


def _density(entry: dict[str, Any], T: Real) -> Real:
    if "powers_of_celsius" in entry:
        return polynomial(entry["powers_of_celsius"], T - 273.15)
    if "powers_of_root_tau" in entry:
        return polynomial(entry["powers_of_root_tau"], np.sqrt(1 - T / entry["critical_temperature"]))
    return np.asarray(np.interp(T, entry["T"], entry["values"]))


def makhlaichuk(metal: FluidLike, T: ArrayLike) -> Estimate:
    """The saturated liquid's viscosity by Makhlaichuk's law, η = ρ ν_R ζ0/(v/v_c - v0)^(1/3).

    Parameters
    ----------
    metal : str, path or Fluid
        Li, Na, K, or any fluid of this package.
    T : float or array_like
        The temperature in K, which is 500-1500 for Li and 380-1500 for Na and K.

    Returns
    -------
    Estimate
        The viscosity in Pa s, with its uncertainty and its source.

    Raises
    ------
    OutOfRangeError
        If a scalar T is out of range. An array gets NaN and a warning.

    Examples
    --------
    >>> round(makhlaichuk("Na", 700).viscosity * 1e3, 2)
    0.27
    """
    symbol = _NAMES.get(str(metal).lower(), str(metal).capitalize())
    if symbol not in _NAMES.values():
        try:
            document = find_fluid(metal).to_dict()
        except UnknownNameError as error:
            raise UnknownNameError(f"{error} This law also takes Li, Na and K.") from None
        document.pop("measured_liquid_viscosity", None)
        liquid = state(load_fluid(document), T=T, Q=0)
        return Estimate(liquid.viscosity, liquid.uncertainty("viscosity"), liquid.source("viscosity"))
    data = read_json("light_alkali_liquids.json")
    entry = data[symbol]
    shape, (flat,) = flatten({"T": T})
    low, high = entry["temperature_range"]
    density = entry["density"]
    good = accepted(
        shape, [((low <= flat) & (high >= flat), f"The law for liquid {symbol} holds at {low}-{high} K.")]
    )
    at_melting = density.get("at_melting") or _density(density, density["melting_point"])
    viscosity = makhlaichuk_viscosity(
        _density(density, np.where(good, flat, np.nan)), at_melting, **entry["law"]
    )
    return Estimate(
        unflatten(viscosity, shape), entry["uncertainty"], f"{data['source']} ({density['source']})"
    )


def grosse_critical(fluid: FluidLike) -> Estimate:
    """The viscosity at the critical point by Grosse's relation, η_c/mPa s = 70e-4 √(M Tc)/Vc^(2/3).

    M is in g/mol, Tc in K and Vc in cm³/mol.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.

    Returns
    -------
    Estimate
        The viscosity in Pa s, with its uncertainty and its source.

    Examples
    --------
    >>> round(grosse_critical("Cs").viscosity * 1e3, 3)
    0.073
    """
    found = find_fluid(fluid)
    critical = found.critical_point
    viscosity = _GROSSE_FACTOR * math.sqrt(found.molar_mass * 1e3 * critical.temperature)
    viscosity /= (critical.molar_volume * 1e6) ** (2 / 3)
    source = (
        "Estimate: Kamerlingh Onnes's relation as used by Grosse, with the critical point of "
        f"{critical.source}"
    )
    return Estimate(viscosity, _GROSSE_UNCERTAINTY / viscosity, source)
