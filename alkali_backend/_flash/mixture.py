"""From two inputs and the amounts to the state of a metal in buffer gases."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, cast

import numpy as np

from .._constants import R
from .._errors import AlkaliError, AmbiguousStateError, OutOfRangeError
from .._kernels.kernel import Kernel, iterated, iterated_floats, use_compiled
from .._kernels.operations import absolute, clip, logical_not, maximum, minimum, where
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid
from .._physics import mixed_gas
from .._physics.mixed_gas import NO_PRESSURE, MixedGas, metal_vapour
from .._physics.saturation import saturation_curve
from .._types import Array, Flag, Real
from .diagnosis import UNITS, describe
from .flash import CHUNK
from .pairs import Pair
from .regions import VAPOUR_MARK
from .solver import LAST_STEP, newton_step
from .watch import notes

# The moles of buffer gas in a cubic metre, which a sealed cell keeps.
SEALED = "gas_concentration"
PAIRS: tuple[Pair, ...] = (
    *(("T", held) for held in ("p", "rho", SEALED)),
    *(("p", sought) for sought in ("h", "s", "u", "rho")),
    *(("rho", sought) for sought in ("h", "s", "u")),
)
# A dew point that we gave, or a flash onto it, may be a rounding error inside the condensing side.
_SLACK = 1e-9
_CONDENSE = "For the wet state, use mixture(..., condense=True) or --condense"
_MOST_STEPS, _SCAN_POINTS = 80, 65
# Ends that are this near, relatively, are one but for rounding.
_LAST_HALVING = 1e-14
# The quick way for floats starts at this T in K, and gives up after so many further steps.
_USUAL_T = 1200.0
_MOST_FREE_STEPS = 10
# After a step this small, relatively, the error is below 1e-12.
_LAST_FREE_STEP = 5e-7


def newton_within(
    T: Real, below: Real, above: Real, shortfall: Real, slope: Real, last_step: Real
) -> list[Real]:
    """Whether to go on, Newton's next T, and the ends at which the value is below and above its target.

    A step that would not fall between those ends halves them instead, so rounding error cannot make a cycle.
    A Newton step of less than `last_step`, relatively, is the last.
    """
    below = where(shortfall > 0, T, below)
    above = where(shortfall > 0, above, T)
    newton = T + shortfall / slope
    is_last = absolute(newton - T) <= last_step * T
    is_between = (newton - below) * (newton - above) < 0
    new = where(is_between | is_last, newton, (below + above) / 2)
    is_moving = absolute(new - T) > _LAST_HALVING * T
    return [is_moving & logical_not(is_last), new, below, above]


class MixtureFlash:
    """One of the pair is *held*, and gives p at any T. The other is T, or else T is sought that gives it.

    The amounts follow the pair as they were given. A saturated metal's is ignored. `subject` is what an error
    calls the mixture.
    """

    phase: str | None = None

    def __init__(
        self,
        fluid: Fluid,
        gases: Sequence[BufferGas],
        by_mass: bool,
        is_saturated: bool,
        pair: Pair,
        subject: str,
    ) -> None:
        self._subject = subject
        self._fluid, self._gases, self._is_saturated, self.pair = fluid, gases, is_saturated, pair
        self._sought, self._held = pair if pair[0] == "T" else pair[::-1]
        self._curve, self._masses = (
            saturation_curve(fluid),
            [fluid.molar_mass, *(g.molar_mass for g in gases)],
        )
        self._moles = [1 / each if by_mass else 1.0 for each in self._masses]
        limits, self._arity = fluid.limits, 3 + len(gases)
        self._bounds = (
            fluid._coldest,
            limits.saturation_temperature if is_saturated else limits.vapour_temperature,
        )
        self._quick, self._exact = Kernel(self._settle, self._arity), Kernel(self._is_vapour, self._arity)
        self._value = Kernel(lambda *inputs: self._value_and_slope(*inputs)[:1], self._arity)
        self._step = Kernel(self._newton_step, self._arity + 3)
        self._usual = Kernel(self._usual_steps, self._arity)
        self._free_step = Kernel(self._free_newton_step, self._arity + 1)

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

    def _molar_mass(self, amounts: Sequence[Real]) -> Real:
        return sum(each * mass for each, mass in zip(amounts, self._masses, strict=True))

    def _held_per_mole(self, amounts: Sequence[Real]) -> Real:
        """What the held input counts in a volume: the moles of gas in a sealed cell, and else the mass."""
        return sum(amounts[1:]) if self._held == SEALED else self._molar_mass(amounts)

    def _pressure(self, T: Real, held: Real, given: Sequence[Real]) -> Real:
        if self._held == "p":
            return held
        amounts, parameters = self._amounts(given)[0], self._fluid._gibbs
        if self._is_saturated:
            pool = metal_vapour(parameters, T, self._curve.vapour_ceiling(T))
            gas = (
                held
                if self._held == SEALED
                else (held - pool.molar_mass / pool.v) / self._molar_mass(amounts)
            )
            return pool.p + gas * R * T
        v = self._held_per_mole(amounts) / held
        return mixed_gas.pressure_at_volume(parameters, T, v, amounts[0], sum(amounts[1:]))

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

    def _settle(self, T: Real, held: Real, *given: Real) -> list[Real]:
        """Whether the mixture is plainly a gas in range, and then p and `_point`."""
        p = self._pressure(T, held, given)
        pressure, amounts = self._point(T, p, given)
        is_plain: Flag = False
        if self._is_saturated:
            is_plain = pressure < p
        elif self._held == "p":
            # As Z is at most 1, the metal's share of the pressure is at most its share of the amount.
            is_thin = self._curve.is_well_below(T, maximum(amounts[0] * p, NO_PRESSURE))
            is_plain = is_thin & (self._fluid.melting_point <= T)
        return [is_plain & self._in_range(T, p, given), p, pressure, *amounts]

    def _is_vapour(self, T: Real, held: Real, *given: Real) -> list[Flag]:
        p, (metal, *others) = self._pressure(T, held, given), self._amounts(given)[0]
        ceiling = self._curve.vapour_ceiling(T)
        if self._is_saturated:
            ratio = ceiling / p
        elif self._held == "p":
            ratio = mixed_gas.saturation_ratio(self._fluid, T, p, metal, sum(others))
        else:
            ratio = self._concentration(held, given) * metal_vapour(self._fluid._gibbs, T, ceiling).v
        return [self._in_range(T, p, given) & (ratio <= 1 + _SLACK) & (held > 0)]

    def _concentration(self, held: Real, given: Sequence[Real]) -> Real:
        """The metal's moles of atoms in a cubic metre or, over a pool, the most that the density allows."""
        if self._is_saturated:
            return held / self._masses[0] if self._held == "rho" else math.inf
        amounts = self._amounts(given)[0]
        return amounts[0] * held / self._held_per_mole(amounts)

    def _dew_point(self, held: Real, given: Sequence[Real]) -> Real:
        """Or, over a pool, the T at which that would boil."""
        if self._held != "p":
            return mixed_gas.dew_point_at_volume(self._fluid, self._concentration(held, given))
        metal, *others = [1.0] if self._is_saturated else self._amounts(given)[0]
        return mixed_gas.dew_point(self._fluid, held, metal, sum(others))

    @cached_property
    def _span(self) -> Kernel:
        """From the held input and the amounts to `_dew_point`, and the lowest and the highest T."""

        def span(held: Real, *given: Real) -> list[Real]:
            coldest, hottest = self._bounds
            dew = self._dew_point(held, given)
            inside = clip(dew, coldest, hottest)
            return [dew, coldest, inside] if self._is_saturated else [dew, inside, hottest]

        return Kernel(span, self._arity - 1)

    def _value_and_slope(
        self, T: Real, held: Real, *given: Real, is_rough: bool = False
    ) -> tuple[Real, Real]:
        """The sought input at a T, and its derivative by T at a fixed composition."""
        p = self._pressure(T, held, given)
        pressure, (metal, *others) = self._point(T, p, given)
        if is_rough:
            pressure = mixed_gas.rough_partial_pressure(self._fluid._gibbs, T, p, metal, sum(others))
        vapour = metal_vapour(self._fluid._gibbs, T, pressure)
        gas = MixedGas(vapour, p, metal, dict(zip(self._gases, others, strict=True)))
        if self._sought == "rho":
            return gas.molar_mass / gas.v, -gas.molar_mass * gas.dv_dT / gas.v**2
        slope, by_p = gas.gradient(self._sought)
        if self._held == "rho":
            slope = slope - by_p * gas.dv_dT / gas.dv_dp
        return gas.value(self._sought) / gas.molar_mass, slope / gas.molar_mass

    def _newton_step(self, T: Real, below: Real, above: Real, target: Real, *rest: Real) -> list[Real]:
        value, slope = self._value_and_slope(T, *rest)
        # A pool adds metal as it warms, which the slope at a fixed composition leaves out.
        if self._is_saturated:
            slope = math.nan
        return newton_within(T, below, above, target - value, slope, LAST_STEP)

    def _free_newton_step(
        self, T: Real, target: Real, *rest: Real, is_rough: bool = False
    ) -> tuple[Flag, Real]:
        """With no ends but those of the range, so it may cross the dew point."""

        def change(T: Real) -> Real:
            value, slope = self._value_and_slope(T, *rest, is_rough=is_rough)
            return (target - value) / slope

        return newton_step(T, *self._bounds, change, _LAST_FREE_STEP)

    def _usual_steps(self, sought: Real, held: Real, *given: Real) -> list[Real]:
        """The steps that most gases need, as one formula: whether that is a plain gas, T, p and `_point`."""
        T: Real = _USUAL_T
        # A rough step costs half as much as an exact one.
        for is_rough in (True, True, False, False):
            goes_on, new = self._free_newton_step(T, sought, held, *given, is_rough=is_rough)
            T = clip(new, *self._bounds)
        is_plain, *point = self._settle(T, held, *given)
        return [cast(Flag, is_plain) & logical_not(goes_on) & (absolute(new - T) <= 0), T, *point]

    def _bracket(self, target: Array, rest: Sequence[Array]) -> tuple[Array, Array, Array]:
        """The temperatures at which the value is below and above the target, and how often it crosses.

        At a fixed composition the value moves one way with T. Over a pool it need not, so that is scanned.
        """
        _, low, high = self._span.array(*rest)
        below, above = np.full(low.size, np.nan), np.full(low.size, np.nan)
        crossings = np.zeros(low.size, int)
        low, high = low * (1 - 1e-3 * _SLACK), high * (1 + 1e-3 * _SLACK)
        last_T, last = low, self._value.array(low, *rest)[0] - target
        for way in np.linspace(0, 1, _SCAN_POINTS if self._is_saturated else 2)[1:]:
            T = low + way * (high - low)
            excess = self._value.array(T, *rest)[0] - target
            rises, falls = (last < 0) & (excess >= 0), (last >= 0) & (excess < 0)
            below, above = (
                np.select([rises, falls], ends, old)
                for ends, old in (([last_T, T], below), ([T, last_T], above))
            )
            crossings, last_T, last = crossings + rises + falls, T, excess
        return below, above, crossings

    def _temperatures(self, target: Array, rest: Sequence[Array]) -> Array:
        """NaN where no temperature has the value, or more than one."""
        below, above, crossings = self._bracket(target, rest)
        found, is_single = np.full(target.size, np.nan), crossings == 1
        unknowns = [each[is_single] for each in ((below + above) / 2, below, above)]
        fixed = [each[is_single] for each in (target, *rest)]
        found[is_single] = iterated(self._step, unknowns, fixed, _MOST_STEPS)
        return np.asarray(np.clip(found, *self._bounds))

    def _temperature(self, sought: float, held: float, given: Sequence[float]) -> float:
        if self._sought == "T":
            return sought
        return float(self._temperatures(np.array([sought]), [*np.array([held, *given])[:, None]]).item())

    def _note(self, a: Real, b: Real, T: Real, partial_pressure: Real) -> None:
        if not self._is_saturated and (noted := notes.get()) is not None:
            noted.append((self._fluid, (np.copy(a), np.copy(b), T, partial_pressure, VAPOUR_MARK + 0 * T)))

    def _gas_at(self, T: float, held: float, given: Sequence[float]) -> tuple[float, ...] | None:
        """The point, or None if it is no gas in range."""
        is_plain, p, *point = self._quick.floats(T, held, *given)
        if is_plain or self._exact.floats(T, held, *given)[0]:
            return T, p, VAPOUR_MARK, *point
        return None

    def _gas_quickly(self, sought: float, held: float, given: Sequence[float]) -> tuple[float, ...] | None:
        """Newton's method over the whole range of T, and then a check of the phase. It may miss a gas."""
        if self._sought == "T":
            return self._gas_at(sought, held, given)
        if self._is_saturated:
            return None
        is_done, T, p, *point = self._usual.floats(sought, held, *given)
        if is_done:
            return T, p, VAPOUR_MARK, *point
        T = iterated_floats(self._free_step, [T], (sought, held, *given), _MOST_FREE_STEPS)
        coldest, hottest = self._bounds
        return self._gas_at(T, held, given) if coldest <= T <= hottest else None

    def _gas_surely(self, sought: float, held: float, given: Sequence[float]) -> tuple[float, ...] | None:
        """As the arrays find it, between the dew point and the end of the range."""
        return self._gas_at(self._temperature(sought, held, given), held, given)

    def scalar(self, a: float, b: float, /, *given: float) -> tuple[float, ...] | None:
        """None where there is no state; `explain` says why."""
        sought, held = (a, b) if self._sought == "T" else (b, a)
        point = self._gas_quickly(sought, held, given) or self._gas_surely(sought, held, given)
        if point:
            self._note(a, b, point[0], point[3])
        return point

    def array(self, a: Array, b: Array, /, *given: Array) -> tuple[Any, ...]:
        """As `scalar`, for flat arrays, with NaN where there is no state, and the count of those."""
        inputs, failures = (a, b, *given) if self._sought == "T" else (b, a, *given), 0
        settled, compiled = (
            [np.full(a.size, VAPOUR_MARK) for _ in range(self._arity + 2)],
            use_compiled(a.size),
        )
        for start in range(0, a.size, CHUNK):
            sought, *rest = (np.ascontiguousarray(each[start : start + CHUNK]) for each in inputs)
            T, p, _, *point = pieces = [each[start : start + CHUNK] for each in settled]
            T[:] = sought if self._sought == "T" else self._temperatures(sought, rest)
            out = [np.empty(T.size, bool), p, *point]
            is_plain = self._quick.array(T, *rest, compiled=compiled, out=out)[0]
            if (doubtful := np.flatnonzero(~is_plain)).size:
                failed = doubtful[~self._exact.array(*(each[doubtful] for each in (T, *rest)))[0]]
                failures += failed.size
                for each in pieces:
                    each[failed] = np.nan
        self._note(a, b, settled[0], settled[3])
        return *settled, failures

    def _why_out_of_range(self, sought: float, held: float, given: Sequence[float]) -> str:
        highest, (coldest, hottest) = self._fluid.limits.liquid_pressure, self._bounds
        if self._sought == "T" and not coldest <= sought <= hottest:
            return f"T must be from {coldest:g} to {hottest:g} K"
        if self._held == "p":
            return "" if 0 < held <= highest else f"p must be above 0 and at most {highest:.4g} Pa"
        if not 0 < held < math.inf:
            return f"{self._held} must be finite and above 0"
        if self._held == SEALED and not any(given[1:]):
            return "a sealed cell needs a buffer gas"
        if self._quick.floats(self._temperature(sought, held, given), held, *given)[1] > highest:
            return f"p would be above {highest:.4g} Pa, where the model ends"
        return ""

    def explain(self, a: float, b: float, /, *given: float) -> AlkaliError:
        """Why these inputs have no state."""
        (sought, held), name = (a, b) if self._sought == "T" else (b, a), self._sought
        where_ = f"{self._subject} at {describe({name: sought, self._held: held})}"
        if fault := amounts_fault(given[self._is_saturated :]):
            return OutOfRangeError(fault)
        if fault := self._why_out_of_range(sought, held, given):
            return OutOfRangeError(f"{where_}: {fault}.")
        dew, *ends = self._span.floats(held, *given)
        coldest, top = self._bounds[0], self._fluid.limits.saturation_temperature
        if self._is_saturated:
            boiling = f"at {dew:.1f} K" if dew >= coldest else f"below {coldest:g} K"
            cause = f"the metal's saturation pressure reaches the total pressure {boiling}"
            advice = ", so it would boil. Lower T or raise p"
            if self._held != "p":
                cause = f"the metal's saturated vapour alone has this density {boiling}"
                advice = ". Lower T or raise rho"
        elif dew > top:
            return OutOfRangeError(
                f"{where_}: the metal's partial pressure is above {self._curve.highest_pressure:.4g} Pa, so "
                f"its dew point is above {top:g} K, where the model's saturation curve ends."
            )
        else:
            cause = f"the dew point {'' if self._held == 'p' else 'at this density '}is {dew:.1f} K"
            advice = f', so the metal would condense. Raise T, or give less metal or "saturated". {_CONDENSE}'
        if name == "T":
            return OutOfRangeError(f"{where_}: {cause}{advice}.")
        rest = [np.full(_SCAN_POINTS, each) for each in (held, *given)]
        if self._bracket(np.array([sought]), [each[:1] for each in rest])[2].item() > 1:
            return AmbiguousStateError(
                f"{where_}: more than one temperature has this {name}. Give T instead."
            )
        values = self._value.array(np.linspace(ends[0], ends[1], _SCAN_POINTS), *rest)[0]
        if not self._is_saturated:
            cause += f". {_CONDENSE}"
        return OutOfRangeError(
            f"{where_}: {name} must be from {values.min():.7g} to {values.max():.7g}{UNITS[name]}, which is "
            f"from {ends[0]:.1f} to {ends[1]:.1f} K" + (f", since {cause}." if coldest <= dew <= top else ".")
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
