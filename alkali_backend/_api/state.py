"""`state` and `transport`: the package's front door."""

from functools import lru_cache
from typing import ClassVar, cast, overload

import numpy as np

from .._errors import UndefinedPropertyError, unknown_name
from .._flash.pairs import ordered_pair
from .._flash.regions import Region, phase_name
from .._parameters.fluid import Fluid
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, is_parameter_file
from .._properties.backend import Backend, find_backend, find_vapour_backend
from .._properties.catalogue import PROPERTIES, Properties, find_property
from .._properties.definition import Alias, Value
from .._properties.interface import AnyFlash
from .._properties.states import ManyStates, OneState, at_composition, flashed
from .._types import Array, ArrayLike
from .result import USUAL_COLUMNS, Result

_INPUTS = ("T", "p", "Q", "h", "s", "rho", "u")
_SERIES = ("viscosity", "conductivity_translational", "conductivity_internal")


class State(Properties[Value], Result[Value]):
    """One state or an array of them. Properties are worked out, and warn, when they are asked for.

    Every name in `State.units` is an attribute, in SI and per kilogram. Arrays are read-only.
    """

    units: ClassVar[dict[str, str]] = {name: each.unit for name, each in PROPERTIES.items()}

    quality = Alias("Q")

    @property
    def _usual_columns(self) -> tuple[str, ...]:
        return "Q", *USUAL_COLUMNS, "dimer_fraction"

    @property
    def fluid(self) -> Fluid:
        """The metal's parameters."""
        return cast(Backend, self._states.backend).fluid

    def __repr__(self) -> str:
        at = self._states
        if isinstance(at, ManyStates):
            where = f"shape {at.shape}"
        elif at.is_frozen:
            where = f"{at.T:.6g} K, dimer fraction {at.point[2]:.4g}"
        else:
            phase = f"Q = {self.Q:.4g}" if self.phase == "twophase" else self.phase
            where = f"{phase}, {at.T:.6g} K, {at.p:.6g} Pa"
        return f"<State of {self.fluid.name} ({self.model.name}): {where}>"

    def _labels(self) -> dict[str, Array]:
        return {"phase": np.ravel(np.array(self.phase, object))}

    @property
    def phase(self) -> str | Array:
        """The phase: "liquid", "gas", "twophase" (which includes Q = 0 and 1) or else "invalid"."""
        if isinstance(self._states, OneState):
            return phase_name(self._states.region)
        names = np.full(self._states.T.shape, "invalid", object)
        for region, mask in self._states.regions().items():
            names[mask] = phase_name(region)
        return names.reshape(self._states.shape)

    def series(self, name: str) -> Array:
        """The coefficients of x, x² and x³ in a property over its monatomic value.

        Parameters
        ----------
        name : {"viscosity", "conductivity_translational", "conductivity_internal"}
            The property, of which x is the dimer fraction.

        Returns
        -------
        ndarray
            The model's own three coefficients, along a last axis.

        Raises
        ------
        UndefinedPropertyError
            If the model is not smooth in x near 0.
        """
        from .._physics.series import power_series

        if name not in _SERIES:
            raise unknown_name("series", name, _SERIES)
        monatomic = np.asarray(self.get(f"{name.split('_')[0]}_monatomic"))[..., None]
        T = np.reshape(self._states.T, monatomic.shape)
        formula = getattr(self._states.backend.model, name)
        coefficients = power_series(lambda x: formula(self.fluid, T + 0 * x.real, x + 0 * T) / monatomic)
        if coefficients is None:
            raise UndefinedPropertyError(
                f"The {name} of the model {self.model.name!r} has no series, because it is not smooth at "
                "dimer fractions from 0 to 0.001."
            )
        return coefficients

    def _refuse_if_never_given(self, name: str) -> None:
        at = self._states
        if not at.is_frozen:
            return
        wanted = find_property(name)
        if Region.FROZEN not in wanted.rules:
            raise UndefinedPropertyError(f"{wanted.why_missing(Region.FROZEN)}.")
        if wanted.needs_pressure and np.any(np.isnan(at.p) & ~np.isnan(at.T)):
            raise UndefinedPropertyError(f"{name} needs the pressure; pass p to transport().")


@overload
def state(
    fluid: FluidLike,
    *,
    T: float | None = None,
    p: float | None = None,
    Q: float | None = None,
    h: float | None = None,
    s: float | None = None,
    rho: float | None = None,
    u: float | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State[float]:
    """The equilibrium state of a pure metal that two inputs fix.

    Arrays broadcast, and any input may carry a unit from pint or astropy.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T : float or array_like, optional
        The temperature in K.
    p : float or array_like, optional
        The pressure in Pa.
    Q : float or array_like, optional
        The vapour's share of the mass, from 0 for boiling liquid to 1 for saturated vapour.
    h : float or array_like, optional
        The enthalpy in J/kg.
    s : float or array_like, optional
        The entropy in J/(kg K).
    rho : float or array_like, optional
        The density in kg/m³.
    u : float or array_like, optional
        The internal energy in J/kg.
    model : str or TransportModel
        The vapour's transport model.
    phase : {"liquid", "gas", "twophase"}, optional
        A phase to impose, which may then be metastable.

    Returns
    -------
    State
        Its attributes are the properties, which warn when they are read out of range.

    Raises
    ------
    AlkaliError
        If a name is unknown, the inputs are no pair, or scalar inputs fix no single state.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(state("Cs", T=1200, p=4e5).viscosity * 1e7)
    298
    """


@overload
def state(
    fluid: FluidLike,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State[Array]: ...


def state(
    fluid: FluidLike,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State:
    """The equilibrium state of a pure metal that two inputs fix.

    Arrays broadcast, and any input may carry a unit from pint or astropy.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T : float or array_like, optional
        The temperature in K.
    p : float or array_like, optional
        The pressure in Pa.
    Q : float or array_like, optional
        The vapour's share of the mass, from 0 for boiling liquid to 1 for saturated vapour.
    h : float or array_like, optional
        The enthalpy in J/kg.
    s : float or array_like, optional
        The entropy in J/(kg K).
    rho : float or array_like, optional
        The density in kg/m³.
    u : float or array_like, optional
        The internal energy in J/kg.
    model : str or TransportModel
        The vapour's transport model.
    phase : {"liquid", "gas", "twophase"}, optional
        A phase to impose, which may then be metastable.

    Returns
    -------
    State
        Its attributes are the properties, which warn when they are read out of range.

    Raises
    ------
    AlkaliError
        If a name is unknown, the inputs are no pair, or scalar inputs fix no single state.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(state("Cs", T=1200, p=4e5).viscosity * 1e7)
    298
    """
    inputs = T, p, Q, h, s, rho, u
    absent = T is None, p is None, Q is None, h is None, s is None, rho is None, u is None
    # A parameter file may have changed since the last call, so only a name goes to the cache as it is.
    if not isinstance(fluid, str) or is_parameter_file(fluid):
        fluid = find_fluid(fluid)
    backend, flash, first, second = _look_up(fluid, model, phase, absent)
    return State(flashed(backend, flash, inputs[first], inputs[second]))


@lru_cache(maxsize=512)
def _look_up(
    fluid: str | Fluid, model: ModelLike, phase: str | None, absent: tuple[bool, ...]
) -> tuple[Backend, AnyFlash, int, int]:
    """The backend, the flash, and the positions of its pair among `_INPUTS`."""
    pair = ordered_pair(name for name, is_absent in zip(_INPUTS, absent, strict=True) if not is_absent)
    backend = find_backend(fluid, model)
    return backend, backend.flash(pair, phase), _INPUTS.index(pair[0]), _INPUTS.index(pair[1])


@overload
def transport(
    fluid: FluidLike,
    *,
    T: float,
    dimer_fraction: float,
    p: float | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State[float]:
    """The vapour's transport at a given dimer fraction, in equilibrium or not.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T : float or array_like
        The temperature in K.
    dimer_fraction : float or array_like
        The dimers' mole fraction, from 0 to 1.
    p : float or array_like, optional
        The pressure in Pa, which only diffusion, the mean free path and ionisation need.
    model : str or TransportModel
        The vapour's transport model.

    Returns
    -------
    State
        It has the transport properties alone.

    Raises
    ------
    OutOfRangeError
        If a scalar input is out of range.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(transport("Cs", T=1000, dimer_fraction=0).viscosity * 1e7, 1)
    292.4
    """


@overload
def transport(
    fluid: FluidLike,
    *,
    T: ArrayLike,
    dimer_fraction: ArrayLike,
    p: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State[Array]: ...


def transport(
    fluid: FluidLike,
    *,
    T: ArrayLike,
    dimer_fraction: ArrayLike,
    p: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State:
    """The vapour's transport at a given dimer fraction, in equilibrium or not.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T : float or array_like
        The temperature in K.
    dimer_fraction : float or array_like
        The dimers' mole fraction, from 0 to 1.
    p : float or array_like, optional
        The pressure in Pa, which only diffusion, the mean free path and ionisation need.
    model : str or TransportModel
        The vapour's transport model.

    Returns
    -------
    State
        It has the transport properties alone.

    Raises
    ------
    OutOfRangeError
        If a scalar input is out of range.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(transport("Cs", T=1000, dimer_fraction=0).viscosity * 1e7, 1)
    292.4
    """
    backend = find_vapour_backend(fluid, model, "transport()")
    return State(at_composition(backend, T, p, dimer_fraction, backend.fluid._coldest))
