"""What the electrons of a vapour, a seeded gas or a flame do in electric and magnetic fields.

These are estimates. No table of measured conductivity was found to test them against.
"""

import copy
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ._api.mixture import Mixture
from ._api.state import State
from ._errors import AlkaliError, ExtrapolationWarning, OutOfRangeError, dropping_warnings, unknown_name, warn
from ._inputs.arrays import as_array
from ._parameters.scatterers import ELECTRON_TEMPERATURES, scatterers
from ._physics import electrons as formulas
from ._physics.electrons import ElectronTransport, NeutralGas, Plasma, saha_plasma
from ._types import Array, ArrayLike, Real

__all__ = ["Electrons", "electrons"]

_UNITS = {
    "density": "1/m3",
    "conductivity": "S/m",
    "mobility": "m2/(V s)",
    "hall_parameter": "1",
    "transverse_conductivity": "S/m",
    "thermal_conductivity": "W/(m K)",
}
# How far Frost's rule was found from a solution of Boltzmann's equation.
_OF_METHOD = {
    "density": 0.0,
    "conductivity": formulas.METHOD_UNCERTAINTY,
    "mobility": formulas.METHOD_UNCERTAINTY,
    "hall_parameter": 0.12,
    "transverse_conductivity": 0.12,
    "thermal_conductivity": 0.6,
}


def _values(plasma: Plasma, field: Real) -> dict[str, Real]:
    transport = ElectronTransport(plasma)
    hall, transverse = transport.across_field(field)
    return {
        "density": plasma.electrons,
        "conductivity": transport.conductivity,
        "mobility": transport.mobility,
        "hall_parameter": hall,
        "transverse_conductivity": transverse,
        "thermal_conductivity": transport.thermal_conductivity,
    }


class _Gas(NamedTuple):
    plasma: Plasma
    density_uncertainty: Real
    density_source: str


class Electrons:
    """The result of `electrons`. Each value is a float, or an array of the inputs' common shape.

    Attributes
    ----------
    density : float or ndarray
        The free electrons in 1/m³.
    conductivity : float or ndarray
        In S/m, along the magnetic field or without one.
    mobility : float or ndarray
        In m²/(V s), along the field or without one.
    hall_parameter : float or ndarray
        The β of Ohm's law across the field, J + β J × B/B = σ E.
    transverse_conductivity : float or ndarray
        The σ of that law in S/m. It is a Faraday generator's with finely segmented electrodes.
    thermal_conductivity : float or ndarray
        The electrons' own in W/(m K), along the field and with no current.
    source : str
        The method and the cross-sections.
    """

    density: Any
    conductivity: Any
    mobility: Any
    hall_parameter: Any
    transverse_conductivity: Any
    thermal_conductivity: Any

    def __init__(self, gas: _Gas, field: Array) -> None:
        self._gas = gas
        self._field = field
        values = _values(gas.plasma, field)
        self._shape = np.shape(values["hall_parameter"])
        for name, value in values.items():
            setattr(self, name, self._shaped(value))
        sources = [formulas.METHOD, gas.density_source, *(each.source for each in gas.plasma.neutrals)]
        self.source = "; ".join(sources)

    def _shaped(self, value: Real) -> Real:
        return np.broadcast_to(value, self._shape) if self._shape else float(value)

    def _moved(self) -> Iterator[Plasma]:
        """The plasma, with each of its uncertain inputs moved in turn."""
        plasma = self._gas.plasma
        more = 1 + self._gas.density_uncertainty
        yield plasma._replace(electrons=plasma.electrons * more, ions=plasma.ions * more)
        for each in plasma.neutrals:
            yield plasma.scattering_less([each], 1 + each.uncertainty)

    def uncertainty(self, name: str) -> Any:
        """A value's relative uncertainty, from the density, each cross-section and the method.

        Parameters
        ----------
        name : str
            One of the six values.

        Returns
        -------
        float or ndarray
            A fraction of the value. Read a large one as a factor of 1 + u either way.
        """
        if name not in _UNITS:
            raise unknown_name("value of the electrons", name, _UNITS)
        value = getattr(self, name)
        moves = (_values(each, self._field)[name] - value for each in self._moved())
        squares = sum((each / np.maximum(value, np.finfo(float).tiny)) ** 2 for each in moves)
        return self._shaped(np.sqrt(squares + _OF_METHOD[name] ** 2))

    def __repr__(self) -> str:
        if self._shape:
            return f"<Electrons: shape {self._shape}>"
        return f"<Electrons: {self.density:.3g} per m3, an estimated {self.conductivity:.3g} S/m>"


def _within(name: str, given: ArrayLike, low: float, high: float, reach: str) -> Array:
    values = as_array(name, given)
    outside = ~((low <= values) & (values <= high) & np.isfinite(values))
    if outside.any():
        raise OutOfRangeError(f"{name} must be {reach}; got {values[outside].flat[0]:g}.")
    return values


def _neutral_gas(gas: "State[Any] | Mixture[Any]") -> NeutralGas:
    if isinstance(gas, State):
        dimers = gas.dimer_fraction
        return NeutralGas(gas.T, gas.p, {}, gas.fluid, 1 - dimers, dimers)
    fractions = gas.mole_fractions
    if gas.fluid is None:
        return NeutralGas(gas.T, gas.p, {scatterers()[name]: each for name, each in fractions.items()})
    atoms = fractions.pop(gas.fluid.symbol)
    dimers = fractions.pop(f"{gas.fluid.symbol}2")
    gases = {scatterers()[name]: each for name, each in fractions.items()}
    return NeutralGas(gas.T, gas.p, gases, gas.fluid, atoms, dimers)


def _of_state(gas: "State[Any] | Mixture[Any]", electron_temperature: ArrayLike | None) -> _Gas:
    # This refuses a liquid or a wet state, and warns of a dense one.
    uncertainty = gas.uncertainty("electron_density")
    # The ranges of the vapour's other properties do not bear on its electrons.
    with dropping_warnings(lambda *_: True):
        neutral = _neutral_gas(copy.copy(gas))
    temperature = neutral.T
    if electron_temperature is not None:
        low, high = ELECTRON_TEMPERATURES
        reach = f"from {low:g} to {high:g} K, where the cross-sections reach"
        temperature = _within("electron_temperature", electron_temperature, low, high, reach)
    # An element of an array that is no gas has no uncertainty, and gets no values.
    plasma = saha_plasma(neutral._replace(p=neutral.p + 0 * uncertainty), temperature)
    for each in plasma.neutrals:
        if each.is_borrowed and np.any(formulas.rests_on_borrowing(plasma)):
            warn(f"In this gas {formulas.BORROWING.format(each.name)}.", ExtrapolationWarning)
    return _Gas(plasma, uncertainty, gas.source("electron_density"))


def _of_solution(gas: Any, electron_temperature: ArrayLike | None) -> _Gas:
    from .cantera import Solution

    if not isinstance(gas, Solution):
        raise AlkaliError(
            f"electrons takes a State, a Mixture or an alkali_backend.cantera.Solution; got {gas!r:.60}."
        )
    if electron_temperature is not None:
        raise AlkaliError(
            "A Solution takes no electron_temperature. Its electrons are a species of its own, at the gas's "
            "temperature, and molecules keep them there. For hotter electrons in a noble gas, use a Mixture."
        )
    return _Gas(gas._plasma(), gas._uncertainty_of_electron_density(), "the phase's own electrons")


def electrons(
    gas: Any, *, magnetic_field: ArrayLike = 0.0, electron_temperature: ArrayLike | None = None
) -> Electrons:
    """Estimate the density and the transport of a gas's electrons.

    Parameters
    ----------
    gas : State, Mixture or alkali_backend.cantera.Solution
        A vapour or a gas. A `Solution` is taken at its present composition, so equilibrate it first.
    magnetic_field : float or array
        The flux density in T.
    electron_temperature : float or array, optional
        In K, if it is not the gas's. The density is then Saha's at this temperature.

    Returns
    -------
    Electrons
        The six values, each with an uncertainty.

    Raises
    ------
    AlkaliError
        If the field is negative, the temperature is outside 250-10000 K, or a single state is no gas. A
        `Solution` must have electrons, and takes no `electron_temperature`.

    Warns
    -----
    ExtrapolationWarning
        If the vapour is dense, or a borrowed cross-section decides the result.

    Examples
    --------
    >>> import alkali_backend as ab
    >>> found = electrons(ab.mixture({"Cs": 0.01, "He": 0.99}, T=2000, p=1e5), magnetic_field=4)
    >>> print(f"{found.conductivity:.1f} S/m, Hall parameter {found.hall_parameter:.1f}")
    7.7 S/m, Hall parameter 5.4
    """
    field = _within("magnetic_field", magnetic_field, 0, np.inf, "a finite number of tesla from 0 up")
    if isinstance(gas, State | Mixture):
        return Electrons(_of_state(gas, electron_temperature), field)
    return Electrons(_of_solution(gas, electron_temperature), field)
