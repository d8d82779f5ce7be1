"""A property along an isobar or the saturation line as a cubic in temperature."""

from typing import NamedTuple

import numpy as np

from .._api.state import state
from .._errors import AlkaliError, OutOfRangeError
from .._inputs.arrays import as_array, as_float
from .._physics.gibbs import TEMPERATURE_SCALE, polynomial
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike
from .._properties.catalogue import COORDINATES, find_property
from .._types import Real


class Cubic(NamedTuple):
    """A property as Σ coefficients[k] (T/1000 K)^k, as `cubic` gives it.

    Attributes
    ----------
    coefficients : tuple of float
        In the property's SI unit.
    T_min, T_max : float
        Its range in K.
    largest_error : float
        The cubic's largest relative distance from the model.
    uncertainty : float
        The model's own largest relative uncertainty in the range.
    source : str
        Where the property comes from.
    """

    coefficients: tuple[float, ...]
    T_min: float
    T_max: float
    largest_error: float  # relative, from the model
    uncertainty: float  # the model's own largest, relative
    source: str

    def __repr__(self) -> str:
        return (
            f"<Cubic at {self.T_min:g}-{self.T_max:g} K, within {100 * self.largest_error:.2g} % of the "
            "model>"
        )

    def __call__(self, T: Real) -> Real:
        T = as_array("T", T)
        if not np.all((self.T_min <= T) & (self.T_max >= T)):
            raise OutOfRangeError(f"This cubic holds at {self.T_min:g}-{self.T_max:g} K.")
        return polynomial(self.coefficients, T / TEMPERATURE_SCALE)


def cubic(
    fluid: FluidLike,
    name: str,
    T_min: float,
    T_max: float,
    *,
    p: float | None = None,
    Q: float | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> Cubic:
    """The least-squares cubic of a property against the temperature.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    name : str
        A property, from `State.units`.
    T_min, T_max : float
        The range in K.
    p : float, optional
        The pressure in Pa, at which the whole range must be one phase.
    Q : float, optional
        In place of `p`, the quality: 0 for the saturated liquid and 1 for the vapour.
    model : str or TransportModel
        The vapour's transport model.

    Returns
    -------
    Cubic
        The coefficients, with their error.

    Raises
    ------
    AlkaliError
        If the range crosses saturation or leaves the model's own.

    Examples
    --------
    >>> cubic("Cs", "viscosity", 1000, 1500, p=1e5).largest_error < 0.002
    True
    """
    T_min = as_float("T_min", T_min)
    T_max = as_float("T_max", T_max)
    if not T_min < T_max:
        raise AlkaliError(f"A cubic needs a range of temperatures; got {T_min:g} to {T_max:g} K.")
    ends = [state(fluid, T=T, p=p, Q=Q, model=model) for T in (T_min, T_max)]
    if ends[0].phase != ends[1].phase:
        boiling = state(fluid, p=p, Q=1).T
        raise OutOfRangeError(f"At {p:g} Pa the liquid boils at {boiling:.2f} K; keep the range to one side.")
    for end in ends:
        if end.validity(name) == "invalid":
            end.get(name)  # raises, with the cause
    T = np.linspace(T_min, T_max, 1001)
    line = state(fluid, T=T, p=p, Q=Q, model=model)
    values = line.get(name)
    if not (np.all(values > 0) or np.all(values < 0)):
        raise OutOfRangeError(f"{name} is zero or undefined within this range, so it has no relative error.")
    fit = np.polynomial.Polynomial.fit(T / TEMPERATURE_SCALE, values, 3, w=1 / np.abs(values)).convert()
    # Rounded as they are printed, so that the error is that of the printed cubic.
    coefficients = tuple(float(f"{each:.9g}") for each in np.pad(fit.coef, (0, 4 - fit.coef.size)))
    error = np.max(np.abs(polynomial(coefficients, T / TEMPERATURE_SCALE) / values - 1))
    uncertainty = 0.0 if find_property(name).name in COORDINATES else np.max(line.uncertainty(name))
    return Cubic(coefficients, T_min, T_max, float(error), float(uncertainty), line.source(name))
