"""From two inputs and the amounts to a mixture that may lie below its dew point."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._errors import AlkaliError, OutOfRangeError
from .._kernels.kernel import Kernel, iterated
from .._kernels.operations import absolute, clip, minimum, where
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
# How nearly a wet state must give the input that was sought: relative, and in that input's unit.
_MATCH, _SMALLEST = 1e-7, {"h": 1e5, "u": 1e5, "s": 100.0, "rho": 0.0}


class CondensingFlash(MixtureFlash):
    """What is no gas is tried as wet. A point has one number more, the solid's share of the condensate.

    The unknown is a level, which is T down to the melting point. Over the next kelvin it freezes the
    condensate, and below that it is T less 1 K. So h, s and u are continuous in it.
    """

    def __init__(self, fluid: Fluid, gases: Sequence[BufferGas], by_mass: bool, pair: Pair) -> None:
        super().__init__(fluid, gases, by_mass, False, pair)
        self._lowest = fluid._coldest - 1 if fluid.solid else fluid.melting_point
        self._wet_point = Kernel(self._settle_wet, self._arity)
        self._wet_value = Kernel(lambda *inputs: [self._sought_at(*inputs)], self._arity)
        self._wet_step = Kernel(self._step_of_level, self._arity + 3)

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

    def _settle_wet(self, level: Real, held: Real, *given: Real) -> list[Real]:
        """Whether there is such a state, and its point."""
        (wet, solid_share), (metal, *others) = self._wet(level, held, given), self._amounts(given)[0]
        is_wet = (wet.condensed > -1e-7 * metal) & (wet.p > wet.gas.metal.p) & (sum(others) >= _LEAST_GAS)
        exists = is_wet & (self._fluid.limits.liquid_temperature >= wet.T) & (held > 0) & (held < math.inf)
        exists = exists & self._in_range(wet.T, wet.p, given)
        return [exists, wet.T, wet.p, WET_MARK, wet.gas.metal.p, metal, *others, solid_share]

    def _sought_at(self, level: Real, held: Real, *given: Real) -> Real:
        """It rises with the level, and so is minus the density."""
        wet = self._wet(level, held, given)[0]
        if self._sought == "rho":
            return -1.0 * wet.molar_mass / wet.value("v")
        return wet.value(self._sought) / wet.molar_mass

    def _step_of_level(self, level: Real, below: Real, above: Real, target: Real, *rest: Real) -> list[Real]:
        value, step = self._sought_at(level, *rest), 1e-9 * level
        slope = (value - self._sought_at(level - step, *rest)) / step
        return newton_within(level, below, above, target - value, slope)

    def _levels(self, sought: Array, rest: Sequence[Array]) -> Array:
        if self._sought == "T":
            return np.where(sought < self._fluid.melting_point, sought - 1, sought)
        target = -sought if self._sought == "rho" else sought
        dew = np.minimum(self._span.array(*rest)[1], self._fluid.limits.liquid_temperature)
        low, high = np.full(dew.size, self._lowest), np.where(dew < self._fluid.melting_point, dew - 1, dew)
        levels = iterated(self._wet_step, [(low + high) / 2, low, high], [target, *rest], _MOST_STEPS)
        miss = absolute(self._wet_value.array(levels, *rest)[0] - target)
        return np.where(miss <= _MATCH * (np.abs(target) + _SMALLEST[self._sought]), levels, np.nan)

    def _wet_points(self, a: Array, b: Array, given: Sequence[Array]) -> Sequence[Array]:
        sought, held = (a, b) if self._sought == "T" else (b, a)
        with np.errstate(all="ignore"):
            return self._wet_point.array(self._levels(sought, [held, *given]), held, *given)

    # Properties do not jump at the dew point, so `propagate` need not watch how near it is.
    def scalar(self, a: float, b: float, /, *given: float) -> tuple[float, ...] | None:
        with unwatched():
            if dry := super().scalar(a, b, *given):
                return *dry, 0.0
        first, second, *amounts = np.array([a, b, *given])[:, None]
        exists, *point = (each.item() for each in self._wet_points(first, second, amounts))
        return tuple(point) if exists else None

    def array(self, a: Array, b: Array, /, *given: Array) -> tuple[Any, ...]:
        with unwatched():
            *point, _ = super().array(a, b, *given)
        point.append(0 * point[0])
        left = np.flatnonzero(np.isnan(point[0]))
        exists, *wet = self._wet_points(a[left], b[left], [each[left] for each in given])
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
            return OutOfRangeError(f"{self._fluid.name} in a mixture at {inputs}: {cause}.")
        return super().explain(a, b, *given)
