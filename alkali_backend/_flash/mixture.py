"""From two inputs and the amounts to the state of a metal in buffer gases."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._kernels.kernel import Kernel, iterated, iterated_floats, use_compiled
from .._kernels.operations import absolute, clip, logical_not
from .._types import Array, Flag, Real
from .flash import CHUNK
from .mixture_equations import DEW_SLACK, SEALED, GasEquations, MixtureEquations
from .mixture_numbers import MixtureNumbers, count_of_numbers
from .pairs import Pair
from .regions import VAPOUR_MARK
from .solver import LAST_STEP, newton_step, newton_within
from .watch import notes

PAIRS: tuple[Pair, ...] = (
    *(("T", held) for held in ("p", "rho", SEALED)),
    *(("p", sought) for sought in ("h", "s", "u", "rho")),
    *(("rho", sought) for sought in ("h", "s", "u")),
)
# Halving alone takes some 50 steps to reach rounding error.
_MOST_STEPS = 80
# Over a pool, the range of T is searched at this many points.
SCAN_POINTS = 65
# The quick way for floats starts at this T in K, and gives up after so many further steps.
_USUAL_T = 1200.0
_MOST_FREE_STEPS = 10
# After a step this small, relatively, the error is below 1e-12.
_LAST_FREE_STEP = 5e-7

_Input = TypeVar("_Input")
FlatPoint = tuple[float, ...]


class Bracket(NamedTuple):
    """Temperatures at which the sought value is below and above its target, and how often it crosses that."""

    below: Array
    above: Array
    crossings: Array


class MixtureFlash:
    """Its points are flat `MixtureNumbers`. `mixture_equations` explains the words held, sought and given."""

    phase: str | None = None

    def __init__(self, equations: GasEquations, pair: Pair) -> None:
        self.equations = equations
        self.pair = pair
        # A kernel takes a T or the sought input, the held input, and then the amounts.
        self._arity = 3 + len(equations.gases)
        self.settle = Kernel(self._settle, self._arity)
        self.value = Kernel(
            lambda T, held, *given: equations.value_and_slope(T, held, given)[:1], self._arity
        )
        self.span = Kernel(equations.span, self._arity - 1)
        self._is_gas = Kernel(lambda T, held, *given: [equations.is_gas(T, held, given)], self._arity)
        self._usual = Kernel(self._usual_steps, self._arity)
        self._free_step = Kernel(self._free_newton_step, self._arity + 1)
        self._step = Kernel(self._bracketed_newton_step, self._arity + 3)

    def sought_and_held(self, a: _Input, b: _Input) -> tuple[_Input, _Input]:
        return (a, b) if self.equations.sought == "T" else (b, a)

    def _settle(self, T: Real, held: Real, *given: Real) -> list[Any]:
        """Whether the mixture is plainly a gas in range, and then its point."""
        point = self.equations.point(T, held, given)
        return [self.equations.is_plainly_gas(point, given), *point.flat()]

    def _bracketed_newton_step(
        self, T: Real, below: Real, above: Real, sought: Real, held: Real, *given: Real
    ) -> list[Real]:
        value, slope = self.equations.value_and_slope(T, held, given)
        if self.equations.is_saturated:
            # A pool adds metal as it warms, which the slope leaves out. Without a slope, each step halves.
            slope = math.nan
        return newton_within(T, below, above, sought - value, slope, LAST_STEP)

    def _free_newton_step(
        self, T: Real, sought: Real, held: Real, *given: Real, is_rough: bool = False
    ) -> tuple[Flag, Real]:
        """With no ends but those of the range, so it may cross the dew point."""
        equations = self.equations

        def change(T: Real) -> Real:
            value, slope = equations.value_and_slope(T, held, given, is_rough)
            return (sought - value) / slope

        return newton_step(T, equations.coldest, equations.hottest, change, _LAST_FREE_STEP)

    def _usual_steps(self, sought: Real, held: Real, *given: Real) -> list[Real]:
        """The steps that most gases need, as one formula: whether they found a plain gas, and its point."""
        T: Real = _USUAL_T
        # A rough step costs half as much as an exact one.
        for is_rough in (True, True, False, False):
            goes_on, new = self._free_newton_step(T, sought, held, *given, is_rough=is_rough)
            T = clip(new, self.equations.coldest, self.equations.hottest)
        has_ended_in_range = logical_not(goes_on) & (absolute(new - T) <= 0)
        is_plain, *point = self._settle(T, held, *given)
        return [is_plain & has_ended_in_range, *point]

    def bracket(self, sought: Array, held: Array, *given: Array) -> Bracket:
        """The value moves one way with T, except over a pool, which is therefore scanned."""
        _, low, high = self.span.array(held, *given)
        margin = 1e-3 * DEW_SLACK
        low = low * (1 - margin)
        high = high * (1 + margin)
        found = Bracket(np.full(low.size, np.nan), np.full(low.size, np.nan), np.zeros(low.size, int))
        last_T = low
        last_excess = self.value.array(low, held, *given)[0] - sought
        for way in np.linspace(0, 1, SCAN_POINTS if self.equations.is_saturated else 2)[1:]:
            T = low + way * (high - low)
            excess = self.value.array(T, held, *given)[0] - sought
            rises = (last_excess < 0) & (excess >= 0)
            falls = (last_excess >= 0) & (excess < 0)
            found = Bracket(
                below=np.select([rises, falls], [last_T, T], found.below),
                above=np.select([rises, falls], [T, last_T], found.above),
                crossings=found.crossings + rises + falls,
            )
            last_T = T
            last_excess = excess
        return found

    def _temperatures(self, sought: Array, held: Array, *given: Array) -> Array:
        """NaN where no temperature has the value, or more than one."""
        if self.equations.sought == "T":
            return sought
        below, above, crossings = self.bracket(sought, held, *given)
        is_single = crossings == 1
        unknowns = [each[is_single] for each in ((below + above) / 2, below, above)]
        fixed = [each[is_single] for each in (sought, held, *given)]
        found = np.full(sought.size, np.nan)
        found[is_single] = iterated(self._step, unknowns, fixed, _MOST_STEPS)
        return np.asarray(np.clip(found, self.equations.coldest, self.equations.hottest))

    def temperature(self, *inputs: float) -> float:
        """As the arrays find it, from the sought input, the held one and the amounts."""
        return float(self._temperatures(*np.array(inputs)[:, None]).item())

    def _gas_at(self, T: float, held: float, *given: float) -> FlatPoint | None:
        """None if it is no gas in range."""
        results = self.settle.floats(T, held, *given)
        if results[0] or self._is_gas.floats(T, held, *given)[0]:
            return tuple(results[1:])
        return None

    def _gas_quickly(self, sought: float, held: float, *given: float) -> FlatPoint | None:
        """Newton's method over the whole range of T, and then a check of the phase. It may miss a gas."""
        equations = self.equations
        if equations.sought == "T":
            return self._gas_at(sought, held, *given)
        if equations.is_saturated:
            return None
        results = self._usual.floats(sought, held, *given)
        if results[0]:
            return tuple(results[1:])
        T = iterated_floats(self._free_step, results[1:2], (sought, held, *given), _MOST_FREE_STEPS)
        if not equations.coldest <= T <= equations.hottest:
            return None
        return self._gas_at(T, held, *given)

    def _gas_surely(self, sought: float, held: float, *given: float) -> FlatPoint | None:
        return self._gas_at(self.temperature(sought, held, *given), held, *given)

    def _note(self, a: Real, b: Real, flat: Sequence[Real]) -> None:
        """For `propagate`, as the pure vapour at the metal's partial pressure."""
        noted = notes.get()
        if (
            noted is not None
            and isinstance(self.equations, MixtureEquations)
            and not self.equations.is_saturated
        ):
            point = MixtureNumbers.of(flat)
            numbers = np.copy(a), np.copy(b), point.T, point.partial_pressure, VAPOUR_MARK + 0 * point.T
            noted.append((self.equations.fluid, numbers))

    def scalar(self, a: float, b: float, /, *given: float) -> FlatPoint | None:
        """None where there is no state; `mixture_diagnosis` says why."""
        sought, held = self.sought_and_held(a, b)
        point = self._gas_quickly(sought, held, *given) or self._gas_surely(sought, held, *given)
        if point:
            self._note(a, b, point)
        return point

    def _gases_into(self, point: Sequence[Array], inputs: Sequence[Array], compiled: bool) -> int:
        """Fills the point's arrays, with NaN where there is no gas, and counts those."""
        _, held, *given = inputs
        T = self._temperatures(*inputs)
        is_plain = np.empty(T.size, bool)
        self.settle.array(T, held, *given, compiled=compiled, out=[is_plain, *point])
        doubtful = np.flatnonzero(~is_plain)
        if not doubtful.size:
            return 0
        (is_gas,) = self._is_gas.array(*(each[doubtful] for each in (T, held, *given)))
        failed = doubtful[~is_gas]
        for each in point:
            each[failed] = np.nan
        return failed.size

    def _gases(self, inputs: Sequence[Array]) -> tuple[list[Array], int]:
        size = inputs[0].size
        point = [np.empty(size) for _ in range(count_of_numbers(len(self.equations.gases)))]
        compiled = use_compiled(size)
        failures = 0
        for start in range(0, size, CHUNK):
            piece = slice(start, start + CHUNK)
            pieces = [np.ascontiguousarray(each[piece]) for each in inputs]
            failures += self._gases_into([each[piece] for each in point], pieces, compiled)
        return point, failures

    def array(self, a: Array, b: Array, /, *given: Array) -> tuple[Any, ...]:
        """As `scalar`, for flat arrays, with NaN where there is no state, and the count of those."""
        point, failures = self._gases([*self.sought_and_held(a, b), *given])
        self._note(a, b, point)
        return *point, failures
