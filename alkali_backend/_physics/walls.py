"""Heat between two walls, from two half-Maxwellian streams of each species at each wall.

The method is this project's own. With no collisions, the streams' √T differ by a step that the walls fix. In
a gas, every species keeps the same share θ of that step, and the bulk must carry the flux that results:

    q = θ h (T1 - T2) = (1/L) ∫λ dT,   between the gas's temperatures at the walls

h is the free-molecular conductance. The streams alone give Kennard's temperature jumps, which `Layers` scales
to those of `wall_layers`. The flux is exact in a thin gas and in a dense one. All is per kelvin of T1 - T2,
so that it holds for equal walls too.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from .._constants import R
from .._kernels.operations import exp, log, sqrt
from .._types import Real

_FEW_GAPS = 1000


class Species(NamedTuple):
    """One species between the walls, with its molar mass in kg/mol and its partial pressure in Pa."""

    molar_mass: float
    pressure: Real
    # The thermal accommodation coefficient at each wall.
    first: Real
    second: Real
    # In J/(mol K).
    cp: Real = 2.5 * R

    def step(self, T1: Real, T2: Real) -> Real:
        """The free-molecular step over T1 - T2: a1 a2/((√f1 + √f2) √(a1 + a2 - a1 a2)).

        f1 = a1 T1 + (1 - a1) a2 T2, and f2 is the same from the other side.
        """
        a1 = self.first
        a2 = self.second
        roots = sqrt(a1 * T1 + (1 - a1) * a2 * T2) + sqrt(a2 * T2 + (1 - a2) * a1 * T1)
        return a1 * a2 / (roots * sqrt(a1 + a2 - a1 * a2))

    def conductance(self, T1: Real, T2: Real) -> Real:
        """h = p √(8 R/(π M)) (cp/2R - 1/4) times the step, in W/(m² K). The bracket is 1 for an atom."""
        speed = math.sqrt(8 * R / (math.pi * self.molar_mass))
        return self.pressure * speed * (self.cp / (2 * R) - 0.25) * self.step(T1, T2)


class Layers(NamedTuple):
    """What the layers at the walls make of the streams' jumps: a factor for their sum, and one for each."""

    both: Real
    first: Real
    second: Real


def free_conductance(species: Sequence[Species], T1: Real, T2: Real) -> Real:
    """h of the whole gas in W/(m² K), which is the sum over its species."""
    return sum(each.conductance(T1, T2) for each in species)


def _jump(wall: Real, accommodation: Real, step: Real) -> Real:
    """(T_wall - T_gas)/step, where the gas has the mean temperature of the two streams.

    The stream that leaves has gone the share a of the way from the arriving one's temperature to the wall's.
    """
    arriving = (sqrt((1 - accommodation) * step**2 + accommodation**2 * wall) - step) / accommodation
    return (2 * arriving + step) * (1 / accommodation - 0.5)


def _stream_jumps(species: Sequence[Species], T1: Real, T2: Real, share: Real) -> tuple[Real, Real]:
    """At each wall, the temperature jump over θ (T1 - T2). Each species counts by its conductance."""
    first: Real = 0.0
    second: Real = 0.0
    total = free_conductance(species, T1, T2)
    for each in species:
        step = each.step(T1, T2)
        weight = each.conductance(T1, T2) / total
        first = first + weight * step * _jump(T1, each.first, share * step * (T1 - T2))
        second = second + weight * step * _jump(T2, each.second, share * step * (T2 - T1))
    return first, second


def layers(species: Sequence[Species], T: Real, resistances: tuple[Real, Real]) -> Layers:
    """The walls' true `resistances` over the streams' j/h, both for a small difference about T."""
    first, second = (each * free_conductance(species, T, T) for each in resistances)
    usual_first, usual_second = _stream_jumps(species, T, T, 0.0)
    return Layers((first + second) / (usual_first + usual_second), first / usual_first, second / usual_second)


def jumps(species: Sequence[Species], T1: Real, T2: Real, share: Real, factors: Layers) -> tuple[Real, Real]:
    """j1 and j2: the streams' jumps, scaled. Their sum has its own factor, which is 1 in a thin gas."""
    first, second = _stream_jumps(species, T1, T2, share * factors.both)
    scale = factors.both * (first + second) / (factors.first * first + factors.second * second)
    return scale * factors.first * first, scale * factors.second * second


def mean_conductivity(conductivity: Callable[[Real], Real], first: Real, second: Real, nodes: int) -> Real:
    """∫λ dT/(T2 - T1), by Gauss's rule in ln T."""
    places, weights = (each.tolist() for each in leggauss(nodes))
    ratios = [exp((1 + place) / 2 * log(second / first)) for place in places]
    values: Iterable[Real] = (conductivity(first * ratio) for ratio in ratios)
    if isinstance(first, np.ndarray) and first.size <= _FEW_GAPS:
        # The cost is then in the calls, so one call serves all the nodes.
        values = np.asarray(conductivity(first * np.array(ratios)))
    integral = sum(w * ratio * value for w, ratio, value in zip(weights, ratios, values, strict=True))
    return integral / sum(w * ratio for w, ratio in zip(weights, ratios, strict=True))


def gas_temperatures(T1: Real, T2: Real, share: Real, jumps: tuple[Real, Real]) -> tuple[Real, Real]:
    """T1 - θ j1 (T1 - T2) and T2 + θ j2 (T1 - T2) in K: the bulk's mean, continued to each wall."""
    return T1 - share * (T1 - T2) * jumps[0], T2 + share * (T1 - T2) * jumps[1]


def next_share(conductance: Real, width: Real, jumps: tuple[Real, Real], mean: Real) -> Real:
    """θ = λ/(λ (j1 + j2) + h L), with the mean λ and the `jumps` at a trial θ. The solution gives itself."""
    return mean / (mean * sum(jumps) + conductance * width)
