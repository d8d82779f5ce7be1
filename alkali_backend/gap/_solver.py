"""Solves many gaps at once, and gives their profiles and uncertainties."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from .._constants import R
from .._flash.regions import VAPOUR_MARK, Region
from .._kernels.kernel import Kernel, iterated
from .._kernels.operations import absolute, clip, maximum, where
from .._parameters.buffer_gases import buffer_gases
from .._physics import gases, mixed_gas, walls
from .._physics.kinetic import mean_free_path
from .._physics.mixture_transport import TRANSPORT_ERRORS
from .._properties.backend import Backend, find_backend
from .._properties.blend import shared_blend
from .._properties.causes import causes
from .._properties.state_point import StatePoint
from .._properties.uncertainty import in_quadrature
from .._types import Array, Real

# Enough nodes for the flux to 1e-7, and for the causes' moves.
_NODES, _ROUGH_NODES, _PROFILE_DEGREE = 28, 10, 48
_MOST_STEPS, _LAST_STEP = 60, 1e-9
# Estimates of the two-stream method's error: where the walls and the bulk resist equally, and in a thin gas.
_TRANSITION_UNCERTAINTY, _FREE_MOLECULAR_UNCERTAINTY = 0.1, 0.01


class Solver:
    """A gap's numbers are T1, T2 and the width, and then each species' pressure and its two coefficients.

    The metal is the first species. Each partial pressure is the same across the gap.
    """

    def __init__(self, pure: Backend, symbols: tuple[str, ...], name: str) -> None:
        self.pure, self._symbols, self.name = pure, symbols, name
        self._gases = [buffer_gases()[each] for each in symbols]
        self.backend = shared_blend(pure, symbols, False, False, True) if symbols else pure
        arity = 6 + 3 * len(symbols)
        self._step, self._finish = Kernel(self._secant_step, arity + 3), Kernel(self._results, arity + 1)

    def _species(self, gap: Sequence[Real]) -> list[walls.Species]:
        listed = [walls.Species(self.pure.fluid.molar_mass, gap[3], gap[4], gap[5])]
        for gas, p, first, second in zip(self._gases, gap[6::3], gap[7::3], gap[8::3], strict=True):
            cp = gases.standard_state(gas, (gap[0] + gap[1]) / 2).cp
            listed.append(walls.Species(gas.molar_mass, p, first, second, cp))
        return listed

    def numbers(self, T: Real, gap: Sequence[Real]) -> list[Real]:
        """Of the backend's point at a temperature."""
        metal, others = gap[3], gap[6::3]
        if not others:
            return [T, metal, VAPOUR_MARK]
        # The amounts in one volume go as each gas's pressure, and as the metal's over its Z.
        vapour = mixed_gas.metal_vapour(self.pure.fluid._gibbs, T, metal)
        amounts = [metal * R * T / (vapour.p * vapour.v), *others]
        return [T, metal + sum(others), VAPOUR_MARK, metal, *(each / sum(amounts) for each in amounts)]

    def _point(self, T: Real, gap: Sequence[Real], moved: str = "") -> StatePoint:
        at = self.backend.point(Region.VAPOUR, *self.numbers(T, gap))
        return StatePoint.but(at, moved=moved) if moved else at

    def _next_share(self, share: Real, gap: Sequence[Real], nodes: int = _NODES, moved: str = "") -> Real:
        species, (T1, T2, width) = self._species(gap), gap[:3]
        ends = walls.gas_temperatures(species, T1, T2, share)
        mean = walls.mean_conductivity(lambda T: getattr(self._point(T, gap, moved), self.name), *ends, nodes)
        return walls.next_share(species, T1, T2, width, share, mean)

    def _secant_step(self, share: Real, earlier: Real, earlier_excess: Real, *gap: Real) -> list[Real]:
        """Whether to go on, the next θ, and this one with its excess. The first step is a plain one."""
        excess = self._next_share(share, gap) - share
        slope = where(earlier < 0, -1.0, (excess - earlier_excess) / (share - earlier))
        new = clip(share - excess / clip(slope, -10.0, -0.1), 0.0, 1.0)
        return [absolute(new - share) > _LAST_STEP * new, new, share, excess]

    def _results(self, share: Real, *gap: Real) -> list[Real]:
        species, (T1, T2, width) = self._species(gap), gap[:3]
        conductance = share * walls.free_conductance(species, T1, T2)
        mean, pressure = (T1 + T2) / 2, sum(each.pressure for each in species)
        viscosity = self.pure.model.viscosity_monatomic(self.pure.fluid, mean)
        if self._gases:
            viscosity = self._point(mean, gap).viscosity
        molar_mass = sum(each.molar_mass * (each.pressure / pressure) for each in species)
        knudsen = mean_free_path(viscosity, molar_mass, mean, pressure) / width
        return [conductance, knudsen, *walls.gas_temperatures(species, T1, T2, share)]

    def solve(self, gap: Sequence[Array]) -> list[Array]:
        """θ, the conductance, the Knudsen number, and the gas's temperature at each wall."""
        size = gap[0].size
        start = [np.zeros(size), np.full(size, -1.0), np.zeros(size)]
        shares = iterated(self._step, start, gap, _MOST_STEPS)
        return [shares, *self._finish.array(shares, *gap)]

    def profiles(self, gap: Sequence[Array], solved: Sequence[Array], points: int) -> Array:
        """The temperatures, along a last axis, between which ∫λ dT is the same."""
        first, second = solved[3:]
        nodes, span = chebyshev.chebpts1(_PROFILE_DEGREE + 1)[:, None], np.log(second / first)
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

    def uncertainties(self, gap: Sequence[Array], solved: Sequence[Array], reservoir: Array | None) -> Array:
        """What each of the fluid's causes and the gases' errors do to the flux, and the method's error."""
        share, fluid, model = solved[0], self.pure.fluid, self.pure.model
        usual, species = self._next_share(share, gap, _ROUGH_NODES), self._species(gap)
        own = walls.free_conductance(species, *gap[:2])
        # A moved θ moves the jumps and the mean λ, and so itself again.
        feedback = (usual - self._next_share(0.999 * share, gap, _ROUGH_NODES)) / (0.001 * share)

        def move(solver: Solver, pressure: Real, error: str = "") -> Real:
            moved = [*gap[:3], pressure, *gap[4:]]
            other = walls.free_conductance(self._species(moved), *gap[:2])
            change = (solver._next_share(share, moved, _ROUGH_NODES, error) / usual - 1) / (1 - feedback)
            return (1 + change) * other / own - 1

        moves = [move(self, gap[3], error) for error in (TRANSPORT_ERRORS if self._gases else ())]
        for cause in causes(fluid, model).values():
            other = find_solver(find_backend(cause.fluid, model), self._symbols, self.name)
            moves.append(
                move(other, gap[3] if reservoir is None else other.pure.curve.vapour_ceiling(reservoir))
            )
        # The streams leave out the dimers, whose share of the heat in the bulk gauges what that costs.
        ends = np.array(solved[3:])
        reaction = self.pure.point(
            Region.VAPOUR, ends, maximum(gap[3], mixed_gas.NO_PRESSURE), VAPOUR_MARK
        ).conductivity_reaction
        dimers = np.max(reaction / model.conductivity_monatomic(fluid, ends), axis=0)
        dimers = dimers * species[0].conductance(*gap[:2]) / own
        method = (
            share * (_FREE_MOLECULAR_UNCERTAINTY + dimers),
            4 * share * (1 - share) * _TRANSITION_UNCERTAINTY,
        )
        return np.asarray(in_quadrature(*moves, *method))


find_solver = lru_cache(maxsize=256)(Solver)
