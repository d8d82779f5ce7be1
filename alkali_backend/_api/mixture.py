"""`mixture`: a metal's vapour in buffer gases."""

import copy
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, ClassVar, Literal, cast, overload

from .._flash.mixture_equations import SEALED
from .._inputs.amounts import DEFAULT_BASIS
from .._parameters.fluid import Fluid
from .._plugins.registry import DEFAULT_MODEL, ModelLike
from .._properties.definition import Value
from .._properties.interface import AnyFlash
from .._properties.mixtures.backend import MixtureBackend
from .._properties.mixtures.base import GasesBackend
from .._properties.mixtures.catalogue import MIXTURE_PROPERTIES, MixtureProperties
from .._properties.mixtures.composition import filling, find_mixture_backend, refuse_bad_amounts
from .._properties.mixtures.condensing import CondensingBackend, GasPhaseBackend, condensing
from .._properties.states import ManyStates, flashed
from .._types import Array, ArrayLike
from .result import USUAL_COLUMNS, Result

_INPUTS = ("T", "p", "h", "s", "rho", "u", SEALED)


class Mixture(MixtureProperties[Value], Result[Value]):
    """One mixture or an array of them, as `mixture` makes it. Properties warn when they are asked for.

    Every name in `Mixture.units` is an attribute, in SI and per kilogram of mixture. `get`, `uncertainty`,
    `source` and `validity` also take names such as "mole_fraction:Cs2" and "binary_diffusion:Cs:Ar".
    """

    units: ClassVar[dict[str, str]] = {name: each.unit for name, each in MIXTURE_PROPERTIES.items()}

    @property
    def _usual_columns(self) -> tuple[str, ...]:
        wet = ("condensed_fraction",) if self.gas is not self else ()
        return "metal_fraction", *wet, *USUAL_COLUMNS

    @property
    def _backend(self) -> GasesBackend:
        return cast(GasesBackend, self._states.backend)

    @property
    def fluid(self) -> Fluid | None:
        """The metal's parameters, or None if the mixture names no metal."""
        return self._backend.fluid if isinstance(self._backend, MixtureBackend) else None

    @property
    def gas(self) -> "Mixture[Value]":
        """The gas phase, which has every property. Above the dew point it is the same as the whole."""
        if not isinstance(self._backend, CondensingBackend):
            return self
        gas = copy.copy(self)
        gas._states = self._states._replace(backend=self._backend.gas)
        gas._warned = self._warned
        return gas

    @property
    def mole_fractions(self) -> dict[str, Value]:
        """Of the atom, the dimer and each gas, by formula. A dimer is one particle, and they add up to 1."""
        return {name: self.get(f"mole_fraction:{name}") for name in self._backend.species}

    @property
    def mass_fractions(self) -> dict[str, Value]:
        """Of the atom, the dimer and each gas, by formula. They add up to 1."""
        return {name: self.get(f"mass_fraction:{name}") for name in self._backend.species}

    def binary_diffusion(self, first: str, second: str) -> Value:
        """The diffusion coefficient of two species, which does not depend on the composition.

        Parameters
        ----------
        first, second : str
            The formulas of any two of the atom, the dimer and the six buffer gases.

        Returns
        -------
        float or ndarray
            In m²/s, at this temperature and total pressure.

        Raises
        ------
        UnknownNameError
            If a formula is none of those.
        """
        return self.get(f"binary_diffusion:{first}:{second}")

    def _labels(self) -> dict[str, Array]:
        names = (f"mole_fraction:{each}" for each in self._backend.species)
        return {name: self.gas._column(name, None, False) for name in names}

    def __repr__(self) -> str:
        at = self._states
        where = f"shape {at.shape}" if isinstance(at, ManyStates) else f"{at.T:.6g} K, {at.p:.6g} Pa"
        kind = "Gas" if isinstance(self._backend, GasPhaseBackend) else "Mixture"
        model = f" ({self.model.name})" if self.fluid else ""
        return f"<{kind} of {self._backend.name}{model}: {where}>"


@overload
def mixture(
    composition: Mapping[Any, float | Literal["saturated"]],
    *,
    p: float | None = None,
    T: float | None = None,
    h: float | None = None,
    s: float | None = None,
    rho: float | None = None,
    u: float | None = None,
    fill_pressure: float | None = None,
    fill_temperature: float | None = None,
    basis: str = DEFAULT_BASIS,
    model: ModelLike = DEFAULT_MODEL,
    condense: bool = False,
) -> Mixture[float]:
    """One metal's vapour, with its dimers in equilibrium, in any of He, Ne, Ar, Kr, Xe and N2.

    Give `p` with one of `T`, `h`, `s`, `u` and `rho`, or `rho` with one of the others. For a sealed cell give
    `T` and the filling. Arrays broadcast.

    Parameters
    ----------
    composition : mapping
        Each one's amount, which is of atoms for the metal. Amounts are normalised, and may be zero or carry a
        unit such as g/kg. The metal's may be "saturated", as over a pool or a crystal.
    p : float or array_like, optional
        The total pressure in Pa.
    T : float or array_like, optional
        The temperature in K.
    h : float or array_like, optional
        The enthalpy in J/kg of mixture.
    s : float or array_like, optional
        The entropy in J/(kg K).
    rho : float or array_like, optional
        The density in kg/m³.
    u : float or array_like, optional
        The internal energy in J/kg.
    fill_pressure, fill_temperature : float or array_like, optional
        Those of a sealed cell's gas when it was filled, in Pa and K.
    basis : {"mole", "mass"}
        What amounts without a unit count.
    model : str or TransportModel
        The vapour's transport model.
    condense : bool
        Whether a state below the dew point gets a condensate. Otherwise it is refused.

    Returns
    -------
    Mixture
        Its attributes are the properties, which warn when they are read out of range.

    Raises
    ------
    AlkaliError
        If a name or an amount is wrong, the inputs are no pair, or scalar inputs fix no state.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5).viscosity * 1e6)
    59
    """


@overload
def mixture(
    composition: Mapping[Any, ArrayLike],
    *,
    p: ArrayLike | None = None,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    fill_pressure: ArrayLike | None = None,
    fill_temperature: ArrayLike | None = None,
    basis: str = DEFAULT_BASIS,
    model: ModelLike = DEFAULT_MODEL,
    condense: bool = False,
) -> Mixture[Array]: ...


def mixture(
    composition: Mapping[Any, ArrayLike],
    *,
    p: ArrayLike | None = None,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    fill_pressure: ArrayLike | None = None,
    fill_temperature: ArrayLike | None = None,
    basis: str = DEFAULT_BASIS,
    model: ModelLike = DEFAULT_MODEL,
    condense: bool = False,
) -> Mixture:
    """One metal's vapour, with its dimers in equilibrium, in any of He, Ne, Ar, Kr, Xe and N2.

    Give `p` with one of `T`, `h`, `s`, `u` and `rho`, or `rho` with one of the others. For a sealed cell give
    `T` and the filling. Arrays broadcast.

    Parameters
    ----------
    composition : mapping
        Each one's amount, which is of atoms for the metal. Amounts are normalised, and may be zero or carry a
        unit such as g/kg. The metal's may be "saturated", as over a pool or a crystal.
    p : float or array_like, optional
        The total pressure in Pa.
    T : float or array_like, optional
        The temperature in K.
    h : float or array_like, optional
        The enthalpy in J/kg of mixture.
    s : float or array_like, optional
        The entropy in J/(kg K).
    rho : float or array_like, optional
        The density in kg/m³.
    u : float or array_like, optional
        The internal energy in J/kg.
    fill_pressure, fill_temperature : float or array_like, optional
        Those of a sealed cell's gas when it was filled, in Pa and K.
    basis : {"mole", "mass"}
        What amounts without a unit count.
    model : str or TransportModel
        The vapour's transport model.
    condense : bool
        Whether a state below the dew point gets a condensate. Otherwise it is refused.

    Returns
    -------
    Mixture
        Its attributes are the properties, which warn when they are read out of range.

    Raises
    ------
    AlkaliError
        If a name or an amount is wrong, the inputs are no pair, or scalar inputs fix no state.

    Warns
    -----
    InvalidStateWarning
        If elements of an array have no state. They become NaN.

    Examples
    --------
    >>> round(mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5).viscosity * 1e6)
    59
    """
    sealed = None
    if fill_pressure is not None or fill_temperature is not None:
        sealed = filling(fill_pressure, fill_temperature)[SEALED]
    inputs = T, p, h, s, rho, u, sealed
    absent = T is None, p is None, h is None, s is None, rho is None, u is None, sealed is None
    backend, amounts = find_mixture_backend(composition, model, basis)
    backend, flash, first, second = _look_up(backend, bool(condense), absent)
    states = flashed(backend, flash, inputs[first], inputs[second], *amounts)
    if isinstance(states, ManyStates):
        refuse_bad_amounts(backend, amounts)
    return Mixture(states)


@lru_cache(maxsize=512)
def _look_up(
    dry: GasesBackend, condense: bool, absent: tuple[bool, ...]
) -> tuple[GasesBackend, AnyFlash, int, int]:
    """The backend, the flash, and the positions of its pair among `_INPUTS`."""
    backend = condensing(dry) if condense else dry
    pair = backend.ordered_pair(
        name for name, is_absent in zip(_INPUTS, absent, strict=True) if not is_absent
    )
    return backend, backend.flash(pair), _INPUTS.index(pair[0]), _INPUTS.index(pair[1])
