"""One way to solve a pair of inputs, for floats and for arrays.

A solver assumes one phase, and its result is `ok` only for a state that the model covers, so solvers can be
tried in turn. Its formulas take the two inputs and then its unknowns.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from .._kernels.kernel import Kernel
from .._kernels.operations import absolute, clip, logical_not, where
from .._types import Array, Flag, Real
from .regions import FlashResult

# Within this of a bound, relatively, a value is on it.
ROUNDING = 2e-13
# After a Newton step this small, relatively, what remains is its square.
LAST_STEP = 1e-8

# Ends that are this near, relatively, are one but for rounding.
_LAST_HALVING = 1e-14

Flashed: TypeAlias = tuple[float, float, float]  # T, p and the marked quality


def within(value: Real, low: Real, high: Real, slack: float = ROUNDING) -> Flag:
    return (value >= low - slack * absolute(low)) & (value <= high + slack * absolute(high))


def newton_step(
    T: Real, low: Real, high: Real, step: Callable[[Real], Real], last_step: float = LAST_STEP
) -> tuple[Flag, Real]:
    """Whether to go on, and the next T. A root beyond a bound leaves T at rest outside it."""
    inside = clip(T, low, high)
    new = inside + step(inside)
    return absolute(new - T) > last_step * inside, new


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


def settled(T: Real, low: Real, high: Real) -> tuple[Real, Flag]:
    """The result of `newton_step`, and whether it lay within its bounds."""
    return clip(T, low, high), within(T, low, high, 10 * ROUNDING)


class Method(NamedTuple):
    """`finish` alone, or after `step` has been repeated from `start`.

    `start` gives (worth trying, *unknowns) and `step` (go on, *unknowns). A method with no step may still
    have a start, which only saves a float the work.
    """

    finish: Callable[..., FlashResult]
    start: Callable[[Real, Real], Sequence[Real]] | None = None
    step: Callable[..., Sequence[Real]] | None = None
    most_steps: int = 16
    # A short cut for floats, to a state that a later method finds too.
    is_for_floats: bool = False

    def unrolled(self, steps: int, last_step: float) -> "Method":
        """A fixed number of steps as one formula, which compiles to the fastest code for arrays."""
        start, step = self.start, self.step
        assert start and step

        def finish(a: Real, b: Real) -> FlashResult:
            before = unknowns = start(a, b)[1:]
            for _ in range(steps):
                before = unknowns
                unknowns = step(a, b, *unknowns)[1:]
            result = self.finish(a, b, *unknowns)
            is_moving = absolute(unknowns[0] - before[0]) > last_step * unknowns[0]
            return result._replace(ok=result.ok & logical_not(is_moving))

        return Method(finish, lambda a, b: start(a, b)[:1])


class Solver:
    """A method's kernels. `convert` takes the caller's inputs to the method's."""

    def __init__(self, method: Method, convert: Callable[[Real, Real], tuple[Real, Real]]) -> None:
        self._method = method
        self._convert = convert
        self.most_steps = method.most_steps
        self.start = self._kernel(method.start, 2) if method.start else None

    def _kernel(self, formula: Callable[..., Sequence[Real]], arity: int) -> Kernel:
        return Kernel(lambda a, b, *unknowns: formula(*self._convert(a, b), *unknowns), arity)

    @property
    def _arity(self) -> int:
        return 1 + len(self.start.program.outputs) if self.start and self.start.program else 2

    @cached_property
    def step(self) -> Kernel | None:
        return self._kernel(self._method.step, self._arity) if self._method.step else None

    @cached_property
    def finish(self) -> Kernel:
        return self._kernel(self._method.finish, self._arity if self._method.step else 2)

    @cached_property
    def guard(self) -> Callable[[float, float], tuple[bool]] | None:
        """Whether floats are worth giving to `scalar`."""
        return self.start.scalar if self.start and not self._method.step else None

    @cached_property
    def scalar(self) -> Callable[[float, float], tuple[float, float, float, bool] | None]:
        """It may raise as `math` does."""
        return self._iterate if self.step else self.finish.scalar

    def _iterate(self, a: float, b: float) -> tuple[float, float, float, bool] | None:
        assert self.start and self.step
        state = self.start.scalar(a, b)
        if not state[0]:
            return None
        step = self.step.scalar
        for _ in range(self.most_steps):
            state = step(a, b, *state[1:])
            if not state[0]:
                result: tuple[float, float, float, bool] = self.finish.scalar(a, b, *state[1:])
                return result
        return None

    def array(self, a: Array, b: Array, compiled: bool, out: Sequence[Array] = ()) -> Sequence[Array]:
        """T, p, the marked quality and `ok`. The first of them go into `out`."""
        if not (self.start and self.step):
            return self.finish.array(a, b, compiled=compiled, out=out)
        is_open, *unknowns = self.start.array(a, b, compiled=compiled)
        active = np.flatnonzero(is_open)
        has_converged = np.zeros(a.size, bool)
        working = [each[active] for each in (a, b, *unknowns)]
        for _ in range(self.most_steps):
            if not active.size:
                break
            is_open, *working[2:] = self.step.array(*working, compiled=compiled)
            if not is_open.all():
                done = np.flatnonzero(~is_open)
                has_converged[active[done]] = True
                for unknown, values in zip(unknowns, working[2:], strict=True):
                    unknown[active[done]] = values[done]
                active = active[is_open]
                working = [each[is_open] for each in working]
        if not has_converged.any():
            return [*(out or [a] * 3), has_converged]
        *results, ok = self.finish.array(a, b, *unknowns, compiled=compiled, out=out)
        return [*results, ok & has_converged]
