"""The layers at a gap's walls, in which each species has a temperature of its own.

The model is this project's own. It is linear, and its properties are taken at the walls' mean temperature.
With x the distance, each species i carries its part q_i of the heat, and passes heat to the others:

    q_i = -λ_i dT_i/dx,    dq_i/dx = -Σ_j K_ij (T_i - T_j),    q_i = (T_wall - T_i)/r_i at a wall

The mean Σ λ_i T_i/Σ λ_i is then a straight line, so each wall acts on it as one resistance.
"""

from typing import NamedTuple

import numpy as np

from .._constants import R
from .._types import Array

# The constants c1 to c4, in this order, are fitted to the simulated gaps of the group "fitted".
_LAYER = 0.17
_LAYER_FADING = 0.37
_EXCHANGE = 0.85
_STEEPENING = 1.9


class Gas(NamedTuple):
    """Each array has an axis for the gaps, and then one or two for the species."""

    fractions: Array
    # Over the species' mole fraction, so that this may be zero: its λ_i, and its h_i, which is its
    # free-molecular conductance with full accommodation.
    conductivities: Array
    conductances: Array
    # K_ij/(X_i X_j), with zeros on the diagonal.
    exchange: Array
    # δ = (T1 - T2)/(T1 + T2), for each gap.
    steepness: Array


def exchange(pressure: Array, T: Array, masses: Array, frictions: Array) -> Array:
    """K_ij/(X_i X_j) = 3 c3 R p/((M_i + M_j) D_ij) in W/(m³ K), where D_ij = T/(p f_ij).

    With c3 = 1, that is the heat which first-order Chapman-Enskog theory has two species pass for each
    kelvin.
    """
    scale = 3 * _EXCHANGE * R * pressure**2 / T
    return np.asarray(scale[:, None, None] * frictions / np.add.outer(masses, masses))


def _own_resistances(gas: Gas, accommodation: Array, width: Array) -> Array:
    """r_i X_i = (1/a - 1/2) (1 + c1 a (1 + c4 a δ²)/(1 + c2 Kn_i))/h_i, with Kn_i = λ_i/((15/8) h_i L).

    The first bracket is Kennard's jump. The second is the Knudsen layer, which a thin gas lacks and
    a large difference of temperature strengthens.
    """
    knudsen = gas.conductivities / (15 / 8 * gas.conductances * width[:, None])
    steepening = 1 + _STEEPENING * accommodation * gas.steepness[:, None] ** 2
    layer = 1 + _LAYER * accommodation * steepening / (1 + _LAYER_FADING * knudsen)
    return np.asarray((1 / accommodation - 0.5) * layer / gas.conductances)


def _responses(gas: Gas, width: Array) -> tuple[Array, Array]:
    """With y_i = √λ_i T_i the model is y'' = m² y, where m is a symmetric matrix.

    These are m tanh(m L/2), from y to its slope at a wall in the even solution, and tanh(m L/2)/m, from the
    slope to y in the odd one.
    """
    scales = np.sqrt(gas.fractions / gas.conductivities)
    losses = np.einsum("nij,nj->ni", gas.exchange, gas.fractions) / gas.conductivities
    matrix = (
        losses[:, :, None] * np.eye(losses.shape[1]) - gas.exchange * scales[:, :, None] * scales[:, None]
    )
    squares, modes = np.linalg.eigh(matrix)
    # Equal temperatures exchange nothing, so the least is zero but for rounding.
    squares[:, 0] = 0.0
    half = width[:, None] / 2
    depths = np.maximum(np.sqrt(np.abs(squares)) * half, 1e-100)
    even, odd = (
        (modes * factors[:, None]) @ modes.transpose(0, 2, 1)
        for factors in (depths * np.tanh(depths) / half, half * np.tanh(depths) / depths)
    )
    return even, odd


class _Solution(NamedTuple):
    """With the walls at 1 and at 0."""

    # Each species' mean of its temperatures at the two walls.
    temperatures: Array
    resistances: tuple[Array, Array]


def _solved(gas: Gas, first: Array, second: Array, width: Array) -> _Solution:
    """The sum of the even and the odd solution that meets both walls' conditions."""
    roots = np.sqrt(gas.fractions * gas.conductivities)
    count = first.shape[1]
    even, odd = _responses(gas, width)
    # Each species' jump in y, over its slope.
    hot, cold = ((gas.conductivities * _own_resistances(gas, a, width))[:, :, None] for a in (first, second))
    # The unknowns are the even solution's y and the odd one's slope.
    unit = np.eye(count)
    system = np.block([[hot * even + unit, hot * unit + odd], [-cold * even - unit, cold * unit + odd]])
    solution = np.linalg.solve(system, np.hstack([roots, 0 * roots])[:, :, None])
    bend = even @ solution[:, :count]
    slope = solution[:, count:]
    flux = np.sum(roots * slope[:, :, 0], axis=1)
    at_first, at_second = (
        np.sum(roots * jumps[:, :, 0], axis=1) / np.sum(roots**2, axis=1) / flux
        for jumps in (hot * (slope + bend), cold * (slope - bend))
    )
    # An absent species has only rounding here, and passes no heat whatever its temperature.
    temperatures = np.clip(solution[:, :count, 0] / np.maximum(roots, 1e-100), 0, 1)
    return _Solution(temperatures, (at_first, at_second))


def resistances(gas: Gas, first: Array, second: Array, width: Array) -> tuple[Array, Array]:
    """Of each wall, (T_wall - the mean T beside it)/q in m² K/W, from each species' accommodation there.

    A species that keeps close to the hot wall's temperature is thinner, as n_i = p_i/(k T_i), and meets the
    others less often. So a first solution gives each T_i, and the second has K_ij T²/(T_i T_j).
    """
    over_mean = 1 + gas.steepness[:, None] * (2 * _solved(gas, first, second, width).temperatures - 1)
    thinned = gas.exchange / (over_mean[:, :, None] * over_mean[:, None])
    return _solved(gas._replace(exchange=thinned), first, second, width).resistances
