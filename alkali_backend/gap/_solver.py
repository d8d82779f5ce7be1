"""Solves many gaps at once, and gives their profiles and uncertainties."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple, cast

import numpy as np
from numpy.polynomial import chebyshev

from .._constants import R
from .._flash.mixture_numbers import Amounts, MixtureNumbers
from .._flash.regions import VAPOUR_MARK, Region
from .._kernels.kernel import SeldomKernel, iterated
from .._kernels.operations import absolute, clip, maximum, where
from .._parameters.buffer_gases import buffer_gases
from .._physics import gases, mixed_gas, wall_layers, walls
from .._physics.kinetic import mean_free_path
from .._physics.mixture_transport import TRANSPORT_ERRORS, MixtureTransport
from .._properties.backend import Backend, find_backend
from .._properties.mixtures.backend import shared_mixture_backend
from .._properties.state_point import StatePoint
from .._properties.uncertainty.causes import causes
from .._properties.uncertainty.derived import in_quadrature
from .._types import Array, Real
from ._inputs import Component, Gap

# Gauss's rule needs this many nodes for the flux to 1e-7, and fewer for a cause's move.
_NODES = 28
_ROUGH_NODES = 10
# Of the Chebyshev series for λ across the gap.
_PROFILE_DEGREE = 48
_MOST_STEPS = 60
_LAST_STEP = 1e-9
# The method's relative errors, from the simulated gaps. "Crossed" species suit different walls.
_ERROR_WHEN_PURE = 0.016
_ERROR_WHEN_MIXED = 0.03
_ERROR_WHEN_CROSSED = 0.045
# Over these values of θ, a gap goes from mixed to crossed.
_CROSSING = (1.0, 1.2)
# With this share of its pairs of molecules unlike, a gas counts as mixed.
_MIXED_PAIRS = 0.1
# The error fades below this θ, and above this Knudsen number.
_DENSE_SHARE = 0.15
_THIN_KNUDSEN = 30


# A mixture's conductivity holds some 70 arrays at once, so profiles are worked out a block at a time.
_VALUES_IN_BLOCK = 50_000


class Solution(NamedTuple):
    # θ, the flux over the free-molecular one. It exceeds 1 where species that suit different walls collide.
    share: Array
    conductance: Array
    knudsen: Array
    # The gas's mean temperature at each wall.
    first: Array
    second: Array


class Solver:
    def __init__(self, pure: Backend, symbols: tuple[str, ...], name: str) -> None:
        self.pure = pure
        self._symbols = symbols
        self.name = name
        self.gases = [buffer_gases()[each] for each in symbols]
        self._masses = np.array([pure.fluid.molar_mass, *(gas.molar_mass for gas in self.gases)])
        self.backend = shared_mixture_backend(pure, symbols, False, False) if symbols else pure
        arity = 3 + len(Component._fields) * self._masses.size
        self._collisions = SeldomKernel(lambda *numbers: self._at_mean_temperature(Gap.of(numbers)), arity)
        self._step = SeldomKernel(self._secant_step, arity + 6)
        self._finish = SeldomKernel(self._results, arity + 4)

    def _species(self, gap: Gap) -> list[walls.Species]:
        listed = [walls.Species(self.pure.fluid.molar_mass, *gap.metal)]
        for gas, component in zip(self.gases, gap.gases, strict=True):
            cp = gases.standard_state(gas, (gap.T1 + gap.T2) / 2).cp
            listed.append(walls.Species(gas.molar_mass, *component, cp))
        return listed

    def numbers(self, T: Real, gap: Gap) -> list[Real]:
        """Of the backend's point at a temperature."""
        metal = gap.metal.pressure
        others = [each.pressure for each in gap.gases]
        if not others:
            return [T, metal, VAPOUR_MARK]
        # The amounts in one volume go as each gas's pressure, and as the metal's over its Z.
        vapour = mixed_gas.metal_vapour(self.pure.fluid._gibbs, T, metal)
        amounts = [metal * R * T / (vapour.p * vapour.v), *others]
        of_metal, *of_gases = (each / sum(amounts) for each in amounts)
        return MixtureNumbers(T, metal + sum(others), metal, Amounts(of_metal, of_gases)).flat()

    def _point(self, T: Real, gap: Gap, moved: str = "") -> StatePoint:
        at = self.backend.point(Region.VAPOUR, *self.numbers(T, gap))
        return StatePoint.replace(at, moved=moved) if moved else at

    def _at_mean_temperature(self, gap: Gap, moved: str = "") -> list[Real]:
        """Each species' λ_i/X_i, and then each pair's friction. The metal counts as atoms."""
        total = sum(each.pressure for each in gap.components)
        fractions = {gas: each.pressure / total for gas, each in zip(self.gases, gap.gases, strict=True)}
        where_ = (gap.T1 + gap.T2) / 2, 0.0, gap.metal.pressure / total
        transport = MixtureTransport(self.pure.fluid, self.pure.model, *where_, fractions, moved)
        atom, _, *others = transport.conductivities_by_species
        pairs = combinations([0, *range(2, 2 + len(others))], 2)
        return [atom, *others, *(transport.friction(i, j) for i, j in pairs)]

    def _layers(self, gap: Gap, collisions: Sequence[Real]) -> walls.Layers:
        """For arrays, from what `_at_mean_temperature` gives."""
        T = cast(Array, (gap.T1 + gap.T2) / 2)
        species = self._species(gap)
        count = self._masses.size
        pressures, first, second = (np.column_stack(each) for each in zip(*gap.components, strict=True))
        total = pressures.sum(axis=1)
        frictions = np.zeros((T.size, count, count))
        for (i, j), friction in zip(combinations(range(count), 2), collisions[count:], strict=True):
            frictions[:, i, j] = frictions[:, j, i] = friction
        alone = [each._replace(pressure=total, first=1.0, second=1.0).conductance(T, T) for each in species]
        gas = wall_layers.Gas(
            pressures / total[:, None],
            np.column_stack([each + 0 * T for each in collisions[:count]]),
            np.column_stack(alone),
            wall_layers.exchange(total, T, self._masses, frictions),
            np.asarray((gap.T1 - gap.T2) / (2 * T)),
        )
        return walls.layers(species, T, wall_layers.resistances(gas, first, second, cast(Array, gap.width)))

    def _next_share(
        self, share: Real, gap: Gap, layers: walls.Layers, nodes: int = _NODES, moved: str = ""
    ) -> Real:
        species = self._species(gap)
        jumps = walls.jumps(species, gap.T1, gap.T2, share, layers)
        ends = walls.gas_temperatures(gap.T1, gap.T2, share, jumps)
        mean = walls.mean_conductivity(lambda T: getattr(self._point(T, gap, moved), self.name), *ends, nodes)
        return walls.next_share(walls.free_conductance(species, gap.T1, gap.T2), gap.width, jumps, mean)

    def _secant_step(self, share: Real, earlier: Real, earlier_excess: Real, *fixed: Real) -> list[Real]:
        """Whether to go on, the next θ, and this one with its excess. The first step is a plain one."""
        excess = self._next_share(share, *_unpacked(fixed)) - share
        slope = where(earlier < 0, -1.0, (excess - earlier_excess) / (share - earlier))
        new = maximum(share - excess / clip(slope, -10.0, -0.1), 0.0)
        return [absolute(new - share) > _LAST_STEP * new, new, share, excess]

    def _results(self, share: Real, *fixed: Real) -> list[Real]:
        gap, layers = _unpacked(fixed)
        species = self._species(gap)
        T1 = gap.T1
        T2 = gap.T2
        conductance = share * walls.free_conductance(species, T1, T2)
        mean = (T1 + T2) / 2
        pressure = sum(each.pressure for each in species)
        viscosity = self.pure.model.viscosity_monatomic(self.pure.fluid, mean)
        if self.gases:
            viscosity = self._point(mean, gap).viscosity
        molar_mass = sum(each.molar_mass * (each.pressure / pressure) for each in species)
        knudsen = mean_free_path(viscosity, molar_mass, mean, pressure) / gap.width
        jumps = walls.jumps(species, T1, T2, share, layers)
        return [conductance, knudsen, *walls.gas_temperatures(T1, T2, share, jumps)]

    def solve(self, gap: Gap) -> Solution:
        numbers = cast(list[Array], gap.numbers())
        fixed = cast(list[Array], [*self._layers(gap, self._collisions.array(*numbers)), *numbers])
        size = numbers[0].size
        shares = iterated(
            self._step, [np.zeros(size), np.full(size, -1.0), np.zeros(size)], fixed, _MOST_STEPS
        )
        return Solution(shares, *self._finish.array(shares, *fixed))

    def profiles(self, gap: Gap, solved: Solution, points: int) -> Array:
        """The temperatures, along a last axis, between which ∫λ dT is the same."""
        temperatures = np.empty((solved.first.size, points))
        gaps_in_block = _VALUES_IN_BLOCK // max(points, _PROFILE_DEGREE) + 1
        for start in range(0, len(temperatures), gaps_in_block):
            block = slice(start, start + gaps_in_block)
            ends = solved.first[block], solved.second[block]
            temperatures[block] = self._profiles(gap.map(itemgetter(block)), *ends, points)
        return temperatures

    def _profiles(self, gap: Gap, first: Array, second: Array, points: int) -> Array:
        nodes = chebyshev.chebpts1(_PROFILE_DEGREE + 1)[:, None]
        span = np.log(second / first)
        T = first * np.exp((1 + nodes) / 2 * span)
        values = getattr(self._point(T, gap), self.name) * T
        slope = np.linalg.solve(chebyshev.chebvander(nodes[:, 0], _PROFILE_DEGREE), values)
        integral = chebyshev.chebint(slope, lbnd=-1)
        places = np.linspace(-1, 1, points)[:, None] + 0 * span
        levels = (1 + places) / 2 * integral.sum(axis=0)
        for _ in range(_MOST_STEPS):
            excess, rise = (chebyshev.chebval(places, each, tensor=False) for each in (integral, slope))
            step = np.clip((excess - levels) / rise, -0.3, 0.3)
            places = np.clip(places - step, -1, 1)
            if not np.any(np.abs(step) > 1e-7):
                break
        return np.asarray((first * np.exp((1 + places) / 2 * span)).T)

    def uncertainties(self, gap: Gap, solved: Solution, reservoir: Array | None) -> Array:
        """What each of the fluid's causes and the gases' errors do to the flux, and the method's error."""
        share = solved.share
        fluid = self.pure.fluid
        model = self.pure.model
        T1 = gap.T1
        T2 = gap.T2

        def next_share(solver: Solver, at: Gap, error: str = "", trial: Real = share) -> Real:
            layers = solver._layers(at, solver._at_mean_temperature(at, error))
            return solver._next_share(trial, at, layers, _ROUGH_NODES, error)

        usual = next_share(self, gap)
        species = self._species(gap)
        own = walls.free_conductance(species, T1, T2)
        # A moved θ moves the jumps and the mean λ, and so itself again.
        feedback = (usual - next_share(self, gap, trial=0.999 * share)) / (0.001 * share)

        def move(solver: Solver, at: Gap, error: str = "") -> Real:
            change = (next_share(solver, at, error) / usual - 1) / (1 - feedback)
            return (1 + change) * walls.free_conductance(self._species(at), T1, T2) / own - 1

        moves = [move(self, gap, error) for error in (TRANSPORT_ERRORS if self.gases else ())]
        for cause in causes(fluid, model).values():
            other = find_solver(find_backend(cause.fluid, model), self._symbols, self.name)
            at = gap if reservoir is None else gap.with_metal_at(other.pure.curve.vapour_ceiling(reservoir))
            moves.append(move(other, at))
        # The walls' layers leave out the dimers, whose share of the heat in the bulk gauges what that costs.
        ends = np.array([solved.first, solved.second])
        pressure = maximum(gap.metal.pressure, mixed_gas.NO_PRESSURE)
        reaction = self.pure.point(Region.VAPOUR, ends, pressure, VAPOUR_MARK).conductivity_reaction
        dimers = np.max(reaction / model.conductivity_monatomic(fluid, ends), axis=0)
        dimers = dimers * share * species[0].conductance(T1, T2) / own
        return np.asarray(in_quadrature(*moves, dimers, method_error(gap, solved)))


def method_error(gap: Gap, solved: Solution) -> Array:
    """The method's own relative error, which is sized to cover about 95 % of the simulated gaps.

    It is widest where the species suit different walls, and fades towards both limits, which are exact.
    """
    total = sum(each.pressure for each in gap.components)
    unlike_pairs = 1 - sum((each.pressure / total) ** 2 for each in gap.components)
    mixed = np.interp(solved.share, _CROSSING, [_ERROR_WHEN_MIXED, _ERROR_WHEN_CROSSED])
    level = _ERROR_WHEN_PURE + (mixed - _ERROR_WHEN_PURE) * np.minimum(unlike_pairs / _MIXED_PAIRS, 1)
    return np.asarray(
        level * np.minimum(solved.share / _DENSE_SHARE, 1) / (1 + solved.knudsen / _THIN_KNUDSEN)
    )


def _unpacked(fixed: Sequence[Real]) -> tuple[Gap, walls.Layers]:
    """From the numbers that a kernel takes."""
    both, first, second, *numbers = fixed
    return Gap.of(numbers), walls.Layers(both, first, second)


find_solver = lru_cache(maxsize=256)(Solver)
