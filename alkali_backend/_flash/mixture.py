"""From the pressure, the amounts and T, h or s to the state of a metal in buffer gases."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from .._errors import AlkaliError, AmbiguousStateError, OutOfRangeError
from .._kernels.kernel import Kernel, use_compiled
from .._kernels.operations import absolute, clip, maximum, minimum, where
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid
from .._physics import mixed_gas
from .._physics.mixed_gas import NO_PRESSURE, MixedGas, metal_vapour
from .._physics.saturation import saturation_curve
from .._types import Array, Flag, Real
from .diagnosis import UNITS, describe
from .flash import CHUNK
from .regions import VAPOUR_MARK
from .watch import notes

# T, p, the metal's partial pressure, and the normalised amounts: the metal's atoms first, then the gases.
Settled = Sequence[float]
# A dew point that we gave, or a flash onto it, may be a rounding error inside the condensing side.
_SLACK = 1e-9
_MOST_STEPS, _SCAN_POINTS = 80, 65


def _run(kernel: Kernel, *inputs: float) -> Sequence[float]:
    """For floats, with NaN where `math` would raise."""
    try:
        results: Sequence[float] = kernel.scalar(*inputs)
    except (ArithmeticError, ValueError):
        return [each.item() for each in kernel.array(*np.array(inputs)[:, None])]
    return results


class MixtureFlash:
    """Inputs are T, h or s, then p and the amounts as given. A saturated metal's amount is ignored."""

    def __init__(self, fluid: Fluid, gases: Sequence[BufferGas], by_mass: bool, is_saturated: bool) -> None:
        self._fluid, self._gases, self._is_saturated = fluid, gases, is_saturated
        self._curve, masses = saturation_curve(fluid), [fluid.molar_mass, *(g.molar_mass for g in gases)]
        self._moles = [1 / each if by_mass else 1.0 for each in masses]
        limits, self._arity = fluid.limits, 3 + len(gases)
        self._bounds = (
            fluid._coldest,
            limits.saturation_temperature if is_saturated else limits.vapour_temperature,
        )
        self._quick, self._exact = Kernel(self._settle, self._arity), Kernel(self._is_vapour, self._arity)
        self._kernels: dict[str, tuple[Kernel, Kernel]] = {}

    def _amounts(self, given: Sequence[Real]) -> tuple[list[Real], Flag]:
        """Normalised, in moles, and whether they are usable. A saturated metal's is left at zero."""
        moles = [each * scale for each, scale in zip(given, self._moles, strict=True)]
        if self._is_saturated:
            moles[0] = 0.0
        total = sum(moles)
        usable = (total > 0) & (total < math.inf)
        for each in moles:
            usable = usable & (each >= 0)
        return [each / total for each in moles], usable

    def _point(self, T: Real, p: Real, given: Sequence[Real]) -> tuple[Real, list[Real]]:
        """The metal's partial pressure, and the amounts."""
        (metal, *others), parameters = self._amounts(given)[0], self._fluid._gibbs
        if not self._is_saturated:
            return mixed_gas.partial_pressure(parameters, T, p, metal, sum(others)), [metal, *others]
        pressure = minimum(self._curve.vapour_ceiling(T), p)
        metal = mixed_gas.saturating_amount(parameters, T, p, pressure)
        return pressure, [metal, *(each * (1 - metal) for each in others)]

    def _in_range(self, T: Real, p: Real, given: Sequence[Real]) -> Flag:
        in_range = (self._bounds[0] <= T) & (self._bounds[1] >= T) & (p > 0)
        return in_range & (p <= self._fluid.limits.liquid_pressure) & self._amounts(given)[1]

    def _settle(self, T: Real, p: Real, *given: Real) -> list[Real]:
        """Whether the mixture is plainly a gas in range, and then `_point`."""
        pressure, amounts = self._point(T, p, given)
        if self._is_saturated:
            is_plain = pressure < p
        else:
            # As Z is at most 1, the metal's share of the pressure is at most its share of the amount.
            is_thin = self._curve.is_well_below(T, maximum(amounts[0] * p, NO_PRESSURE))
            is_plain = is_thin & (self._fluid.melting_point <= T)
        return [is_plain & self._in_range(T, p, given), pressure, *amounts]

    def _is_vapour(self, T: Real, p: Real, *given: Real) -> list[Flag]:
        metal, *others = self._amounts(given)[0]
        ratio = (
            self._curve.vapour_ceiling(T) / p
            if self._is_saturated
            else mixed_gas.saturation_ratio(self._fluid, T, p, metal, sum(others))
        )
        return [self._in_range(T, p, given) & (ratio <= 1 + _SLACK)]

    @cached_property
    def _span(self) -> Kernel:
        """From p and the amounts to the dew point (or the pool's boiling point), and the range of T."""

        def span(p: Real, *given: Real) -> list[Real]:
            metal, *others = [1.0] if self._is_saturated else self._amounts(given)[0]
            dew = mixed_gas.dew_point(self._fluid, p, metal, sum(others))
            inside = clip(dew, *self._bounds)
            return [dew, *((self._bounds[0], inside) if self._is_saturated else (inside, self._bounds[1]))]

        return Kernel(span, self._arity - 1)

    def _solvers(self, name: str) -> tuple[Kernel, Kernel]:
        """h or s per kilogram at a T, and one step towards a given value."""

        def value_and_slope(T: Real, p: Real, *given: Real) -> tuple[Real, Real]:
            pressure, (metal, *others) = self._point(T, p, given)
            vapour = metal_vapour(self._fluid._gibbs, T, pressure)
            gas = MixedGas(vapour, p, metal, dict(zip(self._gases, others, strict=True)))
            return gas.value(name) / gas.molar_mass, gas.gradient(name)[0] / gas.molar_mass

        def step(T: Real, below: Real, above: Real, target: Real, *rest: Real) -> list[Real]:
            """Newton's step if it stays between the ends, at which the value is below and above the
            target.
            """
            value, slope = value_and_slope(T, *rest)
            below, above = where(value < target, T, below), where(value < target, above, T)
            # A pool adds metal as it warms, which the slope at a fixed composition leaves out.
            newton = math.nan if self._is_saturated else T + (target - value) / slope
            new = where((newton >= below) & (newton <= above), newton, (below + above) / 2)
            return [absolute(new - T) > 1e-14 * T, new, below, above]

        if name not in self._kernels:
            value = Kernel(lambda *inputs: value_and_slope(*inputs)[:1], self._arity)
            self._kernels[name] = value, Kernel(step, self._arity + 3)
        return self._kernels[name]

    def _bracket(self, name: str, target: Array, rest: Sequence[Array]) -> tuple[Array, Array, Array]:
        """The temperatures at which the value is below and above the target, and how often it crosses.

        At a fixed composition h and s rise with T. Over a pool they need not, so that range is scanned.
        """
        value, (_, low, high) = self._solvers(name)[0], self._span.array(*rest)
        below, above, crossings = (
            np.full(low.size, np.nan),
            np.full(low.size, np.nan),
            np.zeros(low.size, int),
        )
        low, high = low * (1 - 1e-3 * _SLACK), high * (1 + 1e-3 * _SLACK)
        last_T, last = low, value.array(low, *rest)[0] - target
        for way in np.linspace(0, 1, _SCAN_POINTS if self._is_saturated else 2)[1:]:
            T = low + way * (high - low)
            excess = value.array(T, *rest)[0] - target
            rises, falls = (last < 0) & (excess >= 0), (last >= 0) & (excess < 0)
            below, above = (
                np.select([rises, falls], ends, old)
                for ends, old in (([last_T, T], below), ([T, last_T], above))
            )
            crossings, last_T, last = crossings + rises + falls, T, excess
        return below, above, crossings

    def _temperatures(self, name: str, target: Array, rest: Sequence[Array]) -> Array:
        """NaN where no temperature has the value, or more than one."""
        below, above, crossings = self._bracket(name, target, rest)
        found, active = np.full(target.size, np.nan), np.flatnonzero(crossings == 1)
        working = [each[active] for each in ((below + above) / 2, below, above, target, *rest)]
        for _ in range(_MOST_STEPS):
            if not active.size:
                break
            goes_on, *working[:3] = self._solvers(name)[1].array(*working)
            found[active[~goes_on]] = working[0][~goes_on]
            active, working = active[goes_on], [each[goes_on] for each in working]
        return np.asarray(np.clip(found, *self._bounds))

    def _note(self, a: Real, b: Real, T: Real, partial_pressure: Real) -> None:
        if not self._is_saturated and (noted := notes.get()) is not None:
            noted.append((self._fluid, (np.copy(a), np.copy(b), T, partial_pressure, VAPOUR_MARK + 0 * T)))

    def scalar(self, name: str, value: float, *rest: float) -> Settled:
        T = (
            value
            if name == "T"
            else self._temperatures(name, np.array([value]), [*np.array(rest)[:, None]]).item()
        )
        is_plain, *point = _run(self._quick, T, *rest)
        if not (is_plain or _run(self._exact, T, *rest)[0]):
            raise self.explain(name, value, *rest)
        self._note(value, rest[0], T, point[0])
        return T, rest[0], *point

    def array(self, name: str, *inputs: Array) -> list[Array]:
        """As `scalar`, for flat arrays, with NaN where there is no state."""
        size, compiled = inputs[0].size, use_compiled(inputs[0].size)
        settled = [np.empty(size) for _ in range(self._arity + 1)]
        for start in range(0, size, CHUNK):
            value, *rest = (np.ascontiguousarray(each[start : start + CHUNK]) for each in inputs)
            T, p, *point = pieces = [each[start : start + CHUNK] for each in settled]
            T[:], p[:] = value if name == "T" else self._temperatures(name, value, rest), rest[0]
            is_plain = self._quick.array(T, *rest, compiled=compiled, out=[np.empty(T.size, bool), *point])[0]
            if (doubtful := np.flatnonzero(~is_plain)).size:
                failed = doubtful[~self._exact.array(*(each[doubtful] for each in (T, *rest)))[0]]
                for each in pieces:
                    each[failed] = np.nan
        self._note(inputs[0], inputs[1], settled[0], settled[2])
        return settled

    def explain(self, name: str, value: float, p: float, *given: float) -> AlkaliError:
        """Why these inputs have no state."""
        where_ = f"{self._fluid.name} in a mixture at {describe({name: value, 'p': p})}"
        if fault := amounts_fault(given[self._is_saturated :]):
            return OutOfRangeError(fault)
        highest, (coldest, hottest) = self._fluid.limits.liquid_pressure, self._bounds
        if not 0 < p <= highest:
            return OutOfRangeError(f"{where_}: p must be above 0 and at most {highest:.4g} Pa.")
        if name == "T" and not coldest <= value <= hottest:
            return OutOfRangeError(f"{where_}: T must be from {coldest:g} to {hottest:g} K.")
        dew, *ends = _run(self._span, p, *given)
        top = self._fluid.limits.saturation_temperature
        if self._is_saturated:
            boiling = f"at {dew:.1f} K" if dew >= coldest else f"below {coldest:g} K"
            cause = f"the metal's saturation pressure reaches the total pressure {boiling}"
            advice = ", so it would boil. Lower T or raise p"
        elif dew > top:
            return OutOfRangeError(
                f"{where_}: the metal's partial pressure is above {self._curve.highest_pressure:.4g} Pa, so "
                f"its dew point is above {top:g} K, where the model's saturation curve ends."
            )
        else:
            cause = f"the dew point is {dew:.1f} K"
            advice = ', so the metal would condense. Raise T, or give less metal or "saturated" as its amount'
        if name == "T":
            return OutOfRangeError(f"{where_}: {cause}{advice}.")
        rest = [np.full(_SCAN_POINTS, each) for each in (p, *given)]
        if self._bracket(name, np.array([value]), [each[:1] for each in rest])[2].item() > 1:
            return AmbiguousStateError(
                f"{where_}: more than one temperature has this {name}. Give T instead."
            )
        values = self._solvers(name)[0].array(np.linspace(ends[0], ends[1], _SCAN_POINTS), *rest)[0]
        return OutOfRangeError(
            f"{where_}: {name} must be from {values.min():.7g} to {values.max():.7g}{UNITS[name]}, which is "
            "from "
            f"{ends[0]:.1f} to {ends[1]:.1f} K" + (f", since {cause}." if coldest <= dew <= top else ".")
        )


def amounts_fault(amounts: Sequence[float]) -> str:
    """What is wrong with these amounts, if anything."""
    for each in amounts:
        if not 0 <= each < math.inf:
            return f"The amounts in a mixture must be finite and not negative; got {each:g}."
    return (
        ""
        if 0 < sum(amounts) < math.inf
        else "The amounts in a mixture are all zero; at least one must be above 0."
    )
