"""From two inputs and the amounts to a mixture that may lie below its dew point."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._kernels.kernel import Kernel, iterated, iterated_floats
from .._kernels.operations import absolute, clip, maximum, minimum, where
from .._physics.phases import Vapour
from .._physics.wet_mixture import WetMixture, gas_pressure_at_volume
from .._types import Array, Flag, Real
from .mixture import FlatPoint, MixtureFlash
from .mixture_equations import MixtureEquations
from .mixture_numbers import MixtureNumbers
from .pairs import Pair
from .solver import newton_within

# With less gas than this by moles, rounding in T would decide how much has condensed.
LEAST_GAS = 1e-7
_MOST_STEPS = 100
# The less gas there is, the narrower is the span of T in which the metal condenses. So Newton's last step,
# relatively, is this times the gas's share.
_LAST_STEP_PER_GAS = 1e-6
# The relative step of the difference that gives Newton's slope.
_DIFFERENCE = 1e-9
# How nearly a wet state must give the sought input, relatively. An energy's zero is a convention, so each
# input's size counts as at least the figure here.
_MATCH = 1e-7
_LEAST_SIZE = {"h": 1e5, "u": 1e5, "s": 100.0, "rho": 0.0}


class WarmthScale(NamedTuple):
    """One unknown for both T and the solid's share, in which h, s and u have no jump at the melting point.

    The warmth is T down to the melting point. Over the next kelvin the condensate freezes, and below that the
    warmth is T less 1 K.
    """

    melting_point: float

    def warmth(self, T: Real) -> Real:
        return where(self.melting_point > T, T - 1, T)

    def temperature(self, warmth: Real) -> Real:
        return where(warmth < self.melting_point, minimum(warmth + 1, self.melting_point), warmth)

    def solid_share(self, warmth: Real) -> Real:
        return clip(self.melting_point - warmth, 0.0, 1.0)


class CondensingFlash(MixtureFlash):
    """What is no gas is tried as wet. Properties do not jump at the dew point, so no state is watched."""

    equations: MixtureEquations

    def __init__(self, equations: MixtureEquations, pair: Pair) -> None:
        super().__init__(equations, pair)
        self._scale = WarmthScale(equations.fluid.melting_point)
        self._least_warmth = float(self._scale.warmth(equations.coldest))
        self._wet_start = Kernel(self._first_warmth, self._arity)
        self._wet_step = Kernel(self._step_of_warmth, self._arity + 3)
        self._wet_point = Kernel(self._settle_wet, self._arity + 1)
        # From the held input and the amounts, the sought one's value at the cold end of the range.
        self.coldest_value = Kernel(
            lambda held, *given: [self._value_at(self._least_warmth + 0 * held, held, given)], self._arity - 1
        )

    def _wet(self, warmth: Real, held: Real, given: Sequence[Real]) -> WetMixture:
        equations = self.equations
        fluid = equations.fluid
        amounts = equations.amounts(given)
        T = self._scale.temperature(warmth)
        vapour = Vapour(fluid._gibbs, T, equations.curve.vapour_ceiling(T))
        p = held
        if equations.held != "p":
            v = equations.held_per_mole(amounts) / held
            p = vapour.p + gas_pressure_at_volume(fluid, vapour, v, amounts.metal, amounts.gas)
        gases = dict(zip(equations.gases, amounts.gases, strict=True))
        return WetMixture(fluid, vapour, p, amounts.metal, gases, self._scale.solid_share(warmth))

    def _value_at(self, warmth: Real, held: Real, given: Sequence[Real]) -> Real:
        """Of the sought input."""
        wet = self._wet(warmth, held, given)
        if self.equations.sought == "rho":
            return wet.molar_mass / wet.value("v")
        return wet.value(self.equations.sought) / wet.molar_mass

    def _first_warmth(self, sought: Real, held: Real, *given: Real) -> list[Real]:
        """A start value, and then the least and the most. A given T needs no more than the first."""
        equations = self.equations
        if equations.sought == "T":
            return [self._scale.warmth(sought)]
        if equations.held == "p":
            # The metal has at most its amount's share of p, so this cheaper T is not below the dew point.
            hottest = equations.curve.temperature_over_either(equations.amounts(given).metal * held)
        else:
            hottest = equations.dew_point(held, given)
        most = self._scale.warmth(minimum(hottest, equations.fluid.limits.liquid_temperature))
        return [(self._least_warmth + most) / 2, self._least_warmth, most]

    def _step_of_warmth(
        self, warmth: Real, below: Real, above: Real, sought: Real, held: Real, *given: Real
    ) -> list[Real]:
        value = self._value_at(warmth, held, given)
        step = _DIFFERENCE * warmth
        slope = (value - self._value_at(warmth - step, held, given)) / step
        # Newton's method needs a value that rises with the warmth, so a density is negated.
        sign = -1.0 if self.equations.sought == "rho" else 1.0
        last_step = _LAST_STEP_PER_GAS * self.equations.amounts(given).gas
        return newton_within(warmth, below, above, sign * (sought - value), sign * slope, last_step)

    def _is_met(self, warmth: Real, sought: Real, held: Real, given: Sequence[Real]) -> Flag:
        name = self.equations.sought
        if name == "T":
            return True
        miss = absolute(self._value_at(warmth, held, given) - sought)
        return miss <= _MATCH * (absolute(sought) + _LEAST_SIZE[name])

    def _settle_wet(self, warmth: Real, sought: Real, held: Real, *given: Real) -> list[Real]:
        """Whether there is such a state, and its point."""
        equations = self.equations
        if equations.sought != "T":
            # Newton's last step may end a rounding error below the range.
            warmth = maximum(warmth, self._least_warmth)
        wet = self._wet(warmth, held, given)
        amounts = equations.amounts(given)
        has_condensate = wet.condensed > -_MATCH * amounts.metal
        has_gas = (wet.p > wet.gas.metal.p) & (amounts.gas >= LEAST_GAS)
        is_covered = equations.is_in_range(wet.T, wet.p, given) & (held > 0) & (held < math.inf)
        is_covered = is_covered & (equations.fluid.limits.liquid_temperature >= wet.T)
        exists = has_condensate & has_gas & is_covered & self._is_met(warmth, sought, held, given)
        solid_share = self._scale.solid_share(warmth)
        return [exists, *MixtureNumbers(wet.T, wet.p, wet.gas.metal.p, amounts, 1.0, solid_share).flat()]

    def _one_wet_point(self, *inputs: float) -> FlatPoint | None:
        start = self._wet_start.floats(*inputs)
        warmth = start[0]
        if self.equations.sought != "T":
            warmth = iterated_floats(self._wet_step, start, inputs, _MOST_STEPS)
        exists, *point = self._wet_point.floats(warmth, *inputs)
        return tuple(point) if exists else None

    def _wet_points(self, *inputs: Array) -> Sequence[Array]:
        """Whether each state exists, and its point."""
        start = self._wet_start.array(*inputs)
        warmth = start[0]
        if self.equations.sought != "T":
            warmth = iterated(self._wet_step, start, inputs, _MOST_STEPS)
        return self._wet_point.array(warmth, *inputs)

    def scalar(self, a: float, b: float, /, *given: float) -> FlatPoint | None:
        inputs = *self.sought_and_held(a, b), *given
        return self._gas_quickly(*inputs) or self._one_wet_point(*inputs) or self._gas_surely(*inputs)

    def array(self, a: Array, b: Array, /, *given: Array) -> tuple[Any, ...]:
        inputs = *self.sought_and_held(a, b), *given
        point, _ = self._gases(inputs)
        left = np.flatnonzero(np.isnan(point[0]))
        with np.errstate(all="ignore"):
            exists, *wet = self._wet_points(*(each[left] for each in inputs))
        for whole, part in zip(point, wet, strict=True):
            whole[left[exists]] = part[exists]
        return *point, int(np.count_nonzero(~exists))
