"""From two inputs and the amounts to a mixture that may lie below its dew point."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._errors import AlkaliError, OutOfRangeError
from .._kernels.kernel import Kernel, iterated, iterated_floats
from .._kernels.operations import absolute, clip, maximum, minimum, where
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid
from .._physics.phases import Vapour
from .._physics.wet_mixture import WetMixture, gas_pressure_at_volume
from .._types import Array, Real
from .diagnosis import UNITS, describe
from .mixture import MixtureFlash, amounts_fault, newton_within
from .pairs import Pair
from .watch import unwatched

WET_MARK = 0.5
# With less gas than this by moles, rounding in T would decide how much has condensed.
_LEAST_GAS = 1e-7
_MOST_STEPS = 100
# The less gas there is, the narrower is the span of T in which the metal condenses. So Newton's last step,
# relatively, is this times the gas's share.
_LAST_STEP_PER_GAS = 1e-6
# How nearly a wet state must give the input that was sought: relative, and in that input's unit.
_MATCH, _SMALLEST = 1e-7, {"h": 1e5, "u": 1e5, "s": 100.0, "rho": 0.0}


class CondensingFlash(MixtureFlash):
    """What is no gas is tried as wet. A point has one number more, the solid's share of the condensate.

    The unknown is a level, which is T down to the melting point. Over the next kelvin it freezes the
    condensate, and below that it is T less 1 K. So h, s and u are continuous in it.
    """

    def __init__(
        self, fluid: Fluid, gases: Sequence[BufferGas], by_mass: bool, pair: Pair, subject: str
    ) -> None:
        super().__init__(fluid, gases, by_mass, False, pair, subject)
        self._lowest = fluid._coldest - 1 if fluid.solid else fluid.melting_point
        self._wet_start = Kernel(self._start_of_level, self._arity)
        self._wet_step = Kernel(self._step_of_level, self._arity + 3)
        self._wet_point = Kernel(self._settle_wet, self._arity + 1)
        self._wet_value = Kernel(lambda *inputs: [self._sought_at(*inputs)], self._arity)

    def _wet(self, level: Real, held: Real, given: Sequence[Real]) -> tuple[WetMixture, Real]:
        fluid, (amounts, _) = self._fluid, self._amounts(given)
        solid_share = clip(fluid.melting_point - level, 0.0, 1.0)
        T = where(level < fluid.melting_point, minimum(level + 1, fluid.melting_point), level)
        vapour, p, (metal, *others) = Vapour(fluid._gibbs, T, self._curve.vapour_ceiling(T)), held, amounts
        if self._held != "p":
            v = self._held_per_mole(amounts) / held
            p = vapour.p + gas_pressure_at_volume(fluid, vapour, v, metal, sum(others))
        gases = dict(zip(self._gases, others, strict=True))
        return WetMixture(fluid, vapour, p, metal, gases, solid_share), solid_share

    def _settle_wet(self, level: Real, sought: Real, held: Real, *given: Real) -> list[Real]:
        """Whether there is such a state, and its point."""
        if self._sought != "T":
            # Newton's last step may end a rounding error below the range.
            level = maximum(level, self._lowest)
        (wet, solid_share), (metal, *others) = self._wet(level, held, given), self._amounts(given)[0]
        is_wet = (wet.condensed > -1e-7 * metal) & (wet.p > wet.gas.metal.p) & (sum(others) >= _LEAST_GAS)
        exists = is_wet & (self._fluid.limits.liquid_temperature >= wet.T) & (held > 0) & (held < math.inf)
        exists = exists & self._in_range(wet.T, wet.p, given)
        if self._sought != "T":
            miss = absolute(self._sought_at(level, held, *given) - self._rising(sought))
            exists = exists & (miss <= _MATCH * (absolute(sought) + _SMALLEST[self._sought]))
        return [exists, wet.T, wet.p, WET_MARK, wet.gas.metal.p, metal, *others, solid_share]

    def _sought_at(self, level: Real, held: Real, *given: Real) -> Real:
        """It rises with the level, and so is minus the density."""
        wet = self._wet(level, held, given)[0]
        if self._sought == "rho":
            return -1.0 * wet.molar_mass / wet.value("v")
        return wet.value(self._sought) / wet.molar_mass

    def _rising(self, sought: Real) -> Real:
        """Newton's method needs a value that rises with the level, so a density is negated."""
        return -1.0 * sought if self._sought == "rho" else sought

    def _level_of(self, T: Real) -> Real:
        return where(self._fluid.melting_point > T, T - 1, T)

    def _start_of_level(self, sought: Real, held: Real, *given: Real) -> list[Real]:
        """A first level, and the lowest and the highest. A given T needs no more than this."""
        if self._sought == "T":
            return [self._level_of(sought)]
        if self._held == "p":
            # The metal has at most its amount's share of p, so this cheaper T is not below the dew point.
            hottest = self._curve.temperature_over_either(self._amounts(given)[0][0] * held)
        else:
            hottest = self._dew_point(held, given)
        highest = self._level_of(minimum(hottest, self._fluid.limits.liquid_temperature))
        return [(self._lowest + highest) / 2, self._lowest, highest]

    def _step_of_level(
        self, level: Real, below: Real, above: Real, sought: Real, held: Real, *given: Real
    ) -> list[Real]:
        value = self._sought_at(level, held, *given)
        step = 1e-9 * level
        slope = (value - self._sought_at(level - step, held, *given)) / step
        last_step = _LAST_STEP_PER_GAS * sum(self._amounts(given)[0][1:])
        return newton_within(level, below, above, self._rising(sought) - value, slope, last_step)

    def _wet_points(self, *inputs: Array) -> Sequence[Array]:
        """From the sought input, the held one and the amounts: whether each state exists, and its point."""
        start = self._wet_start.array(*inputs)
        levels = start[0] if self._sought == "T" else iterated(self._wet_step, start, inputs, _MOST_STEPS)
        return self._wet_point.array(levels, *inputs)

    def _one_wet_point(self, *inputs: float) -> tuple[float, ...] | None:
        start = self._wet_start.floats(*inputs)
        level = (
            start[0] if self._sought == "T" else iterated_floats(self._wet_step, start, inputs, _MOST_STEPS)
        )
        exists, *point = self._wet_point.floats(level, *inputs)
        return tuple(point) if exists else None

    # Properties do not jump at the dew point, so `propagate` need not watch how near it is.
    def scalar(self, a: float, b: float, /, *given: float) -> tuple[float, ...] | None:
        sought, held = (a, b) if self._sought == "T" else (b, a)
        if dry := self._gas_quickly(sought, held, given):
            return *dry, 0.0
        if wet := self._one_wet_point(sought, held, *given):
            return wet
        dry = self._gas_surely(sought, held, given)
        return dry and (*dry, 0.0)

    def array(self, a: Array, b: Array, /, *given: Array) -> tuple[Any, ...]:
        with unwatched():
            *point, _ = super().array(a, b, *given)
        point.append(0 * point[0])
        left = np.flatnonzero(np.isnan(point[0]))
        inputs = (a, b, *given) if self._sought == "T" else (b, a, *given)
        with np.errstate(all="ignore"):
            exists, *wet = self._wet_points(*(each[left] for each in inputs))
        for whole, part in zip(point, wet, strict=True):
            whole[left[exists]] = part[exists]
        return *point, int(np.count_nonzero(~exists))

    def _why_not_wet(self, sought: float, held: float, given: Sequence[float]) -> str:
        limits, name, rest = self._fluid.limits, self._sought, [*np.array([held, *given])[:, None]]
        if sum(self._amounts(given)[0][1:]) < _LEAST_GAS:
            return f"condensing needs at least {_LEAST_GAS:g} of buffer gas by moles; for less, use state()"
        dew = self._span.array(*rest)[0].item()
        if name != "T":
            cold = self._wet_value.array(np.array([self._lowest]), *rest)[0].item()
            cold = -cold if name == "rho" else cold
            hot = self._value.array(np.array([self._bounds[1]]), *rest)[0].item()
            if dew > self._bounds[0] and (sought - cold) * (sought - hot) > 0:
                span = "which is from {:g} to {:g} K".format(*self._bounds)
                return (
                    f"{name} must be from {min(cold, hot):.7g} to {max(cold, hot):.7g}{UNITS[name]}, {span}"
                )
        ends = f"the liquid ends at {limits.liquid_temperature:g} K and {limits.liquid_pressure:.4g} Pa"
        is_beyond = dew > limits.liquid_temperature or (self._held != "p" and dew > self._bounds[0])
        return f"it would be wet, but {ends}, as the model has no critical point" if is_beyond else ""

    def explain(self, a: float, b: float, /, *given: float) -> AlkaliError:
        sought, held = (a, b) if self._sought == "T" else (b, a)
        is_usable = 0 < held < math.inf and math.isfinite(sought) and not amounts_fault(given)
        if is_usable and self._held == "p":
            is_usable = held <= self._fluid.limits.liquid_pressure
        if is_usable and self._sought == "T":
            dew = self._span.array(*np.array([held, *given])[:, None])[0].item()
            is_usable = self._bounds[0] <= sought <= min(dew, self._bounds[1])
        if is_usable and (cause := self._why_not_wet(sought, held, given)):
            inputs = describe({self._sought: sought, self._held: held})
            return OutOfRangeError(f"{self._subject} at {inputs}: {cause}.")
        return super().explain(a, b, *given)
