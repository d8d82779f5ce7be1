"""A model's transport as the quartics in ln T that Cantera's solvers evaluate.

Cantera mixes species by Wilke's rule for η and by the mean of the two averages for λ. The curves are
therefore not the species' own properties, but those with which these rules come nearest the model's mixture.
"""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np

from .._adapter_api import BufferGas, Fluid, TransportModel, collisions, frozen_part, gases
from .._types import Array, Real

_GAS_TEMPERATURES = np.geomspace(250, 5000, 60)


def largest_dimer_fraction(fluid: Fluid) -> float:
    """The mixing rules come nearer over a shorter span, if the fluid allows it. Format 1 keeps its own."""
    return min(max(fluid.vapour_transport.dimer_fraction_limit, 0.13), 0.2) if fluid._format > 1 else 0.2


class Polynomials(NamedTuple):
    """Pairs are (atom, dimer). Diffusion is atom-atom, atom-dimer and dimer-dimer."""

    viscosity: tuple[Array, Array]
    conductivity: tuple[Array, Array]
    diffusion: tuple[Array, Array, Array]


def _temperatures(fluid: Fluid) -> Array:
    return np.geomspace(0.95 * fluid.melting_point, fluid.limits.vapour_temperature, 60)


def _quartic(fluid: Fluid, values: Array) -> Array:
    T = _temperatures(fluid)
    low, high = fluid.vapour_transport.temperature_range
    weights = np.where((0.97 * low <= T) & (1.03 * high >= T), 1.0, 0.1) / values
    return np.polynomial.Polynomial.fit(np.log(T), values, 4, w=weights).convert().coef


def _diffusion_quartic(fluid: Fluid, pD: Real) -> Array:
    return _quartic(fluid, np.asarray(pD / _temperatures(fluid) ** 1.5))


def _wilke(dimer: Real, x: Real) -> Real:
    def phi(viscosity_ratio: Real, mass_ratio: float) -> Real:
        return np.asarray(
            (1 + np.sqrt(viscosity_ratio) / mass_ratio**0.25) ** 2 / np.sqrt(8 * (1 + mass_ratio))
        )

    return (1 - x) / (1 - x + x * phi(1 / dimer, 0.5)) + dimer * x / (x + (1 - x) * phi(dimer, 2.0))


def _mean_of_averages(dimer: Real, x: Real) -> Real:
    return (1 - x + x * dimer + 1 / (1 - x + x / dimer)) / 2


def _effective_species(rule: Callable[[Real, Real], Real], target: Array, x: Array) -> tuple[Array, Array]:
    """For each row of `target`, the atom's and the dimer's value that make the rule's largest error least."""

    def errors(ratio: Array) -> Array:
        return np.asarray(np.log(rule(ratio[:, None], x) / target))

    # The atom's value only shifts the errors, so the best ratio is the one that spreads them least.
    low = np.full(len(target), 1e-2)
    high = np.full(len(target), 2.0)
    for _ in range(50):
        left = (2 * low + high) / 3
        right = (low + 2 * high) / 3
        is_left = np.ptp(errors(left), axis=1) < np.ptp(errors(right), axis=1)
        low = np.where(is_left, low, left)
        high = np.where(is_left, right, high)
    atom = np.exp(-(errors(low).max(axis=1) + errors(low).min(axis=1)) / 2)
    return atom, atom * low


@lru_cache(maxsize=64)
def fit_polynomials(fluid: Fluid, model: TransportModel, has_dimer: bool = True) -> Polynomials:
    """Without a dimer in the phase, the atom's curves are its own."""
    most_dimers = largest_dimer_fraction(fluid) if has_dimer else 0.0
    T = _temperatures(fluid)
    x = np.linspace(0, most_dimers, 21)
    grid = np.meshgrid(T, x, indexing="ij")

    def species(mixture: Callable[..., Real], rule: Callable[[Real, Real], Real]) -> tuple[Array, Array]:
        return _effective_species(rule, np.asarray(mixture(fluid, *grid)), x)

    viscosity = [_quartic(fluid, np.sqrt(each) / T**0.25) for each in species(model.viscosity, _wilke)]
    conductivity = [
        _quartic(fluid, each / np.sqrt(T)) for each in species(partial(frozen_part, model), _mean_of_averages)
    ]
    atoms, dimers = (_diffusion_quartic(fluid, each) for each in collisions.self_diffusion(fluid, model, T))
    pair = _diffusion_quartic(fluid, model.pressure_times_diffusion(fluid, T))
    return Polynomials(
        (viscosity[0], viscosity[1]), (conductivity[0], conductivity[1]), (atoms, pair, dimers)
    )


@lru_cache(maxsize=256)
def buffer_polynomials(fluid: Fluid, model: TransportModel, gas: BufferGas) -> list[Array]:
    """The diffusion of the atom and of the dimer in a buffer gas."""
    T = _temperatures(fluid)
    pairs = collisions.metal_with_gas(fluid, model, gas, T)
    return [_diffusion_quartic(fluid, T / each.friction) for each in pairs]


@lru_cache(maxsize=64)
def _other_gases(fluid: Fluid, model: TransportModel) -> Callable[[float, float], tuple[Real, Real]]:
    return collisions.metal_with_other_gas(fluid, model, _temperatures(fluid))


@lru_cache(maxsize=4096)
def other_gas_polynomials(fluid: Fluid, model: TransportModel, mass: float, diameter: float) -> list[Array]:
    """The same in a gas of which only the molar mass and the Lennard-Jones diameter are known, in SI."""
    T = _temperatures(fluid)
    return [_diffusion_quartic(fluid, T / each) for each in _other_gases(fluid, model)(mass, diameter)]


def _gas_quartic(values: Array) -> Array:
    weights = np.where(_GAS_TEMPERATURES <= 2600, 1.0, 0.2) / values
    return np.polynomial.Polynomial.fit(np.log(_GAS_TEMPERATURES), values, 4, w=weights).convert().coef


@cache
def gas_polynomials(gas: BufferGas) -> tuple[Array, Array]:
    """A buffer gas's own viscosity and conductivity."""
    T = _GAS_TEMPERATURES
    viscosity = np.sqrt(gases.viscosity(gas, T)) / T**0.25
    conductivity = gases.conductivity(gas, T) / np.sqrt(T)
    return _gas_quartic(viscosity), _gas_quartic(conductivity)


@cache
def gas_pair_polynomial(first: BufferGas, second: BufferGas) -> Array:
    T = _GAS_TEMPERATURES
    return _gas_quartic(1 / (np.sqrt(T) * collisions.gas_with_gas(first, second, T).friction))


def collision_polynomials(ratios: tuple[float, float, float]) -> Array:
    """A*, B* and C* as polynomials. They are constants, so Cantera's scale of temperature does not matter."""
    return np.pad(np.array(ratios)[:, None], [(0, 0), (0, 8)])
