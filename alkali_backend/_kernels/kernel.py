"""One formula in its three forms, each made when it is first needed."""

import math
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from functools import cache, cached_property
from typing import Any

import numpy as np

from .._types import Array, Real
from . import emit
from .trace import Program, is_boolean, trace

# Below this many states a call is over long before a compile would be.
_WORTH_COMPILING = 200_000
# Up to this many states, NumPy's cost per operation exceeds a Python loop's.
WORTH_LOOPING = 24
# Compiled code needs at least one whole vector.
_FEWEST_COMPILED = 64
# Tracing a formula takes about as long as this many calls of it as it stands.
_WORTH_TRACING = 20

compiling_allowed = ContextVar("compiling_allowed", default=True)


@cache
def _numba_is_usable() -> bool:
    try:
        import numba
    except ImportError:
        return False
    return not numba.config.DISABLE_JIT


def use_compiled(size: int) -> bool:
    """Whether a call on this many states goes through numba."""
    setting = os.environ.get("ALKALI_BACKEND_FAST")
    smallest = _FEWEST_COMPILED if setting == "1" else _WORTH_COMPILING
    return size >= smallest and setting != "0" and compiling_allowed.get() and _numba_is_usable()


def _delivered(results: Sequence[Array], out: Sequence[Array]) -> list[Array]:
    for target, result in zip(out, results, strict=False):
        target[...] = result
    return [*out, *results[len(out) :]]


class Kernel:
    def __init__(self, formula: Callable[..., Sequence[Real]], arity: int) -> None:
        self._formula = formula
        self._arity = arity

    @cached_property
    def program(self) -> Program | None:
        """None if the formula cannot be traced, as a plugin's need not be. It is then called as it is."""
        try:
            return trace(self._formula, self._arity)
        except (TypeError, AttributeError):
            return None

    @cached_property
    def scalar(self) -> Callable[..., Any]:
        """The formula for floats. Where NumPy would give NaN, it may raise as `math` does."""
        return self._for_floats()

    def floats(self, *inputs: float) -> Sequence[float]:
        """As `scalar`, with NaN where `math` would raise."""
        try:
            results: Sequence[float] = self.scalar(*inputs)
        except (ArithmeticError, ValueError):
            return [each.item() for each in self.array(*np.array(inputs)[:, None])]
        return results

    def _for_floats(self) -> Callable[..., Any]:
        if self.program is None:
            return lambda *floats: [each.item() for each in self._call(*np.array(floats)[:, None])]
        return emit.for_floats(self.program)

    def array(self, *inputs: Array, compiled: bool = False, out: Sequence[Array] = ()) -> Sequence[Array]:
        """The formula for contiguous float arrays of one length. The first outputs go into `out`."""
        size = len(inputs[0])
        results = None
        if self.program is None:
            results = self._call(*inputs)
        elif 0 < size <= WORTH_LOOPING:
            # Where this fails, NumPy gives NaN for the offending element and keeps the rest.
            with suppress(ArithmeticError, ValueError):
                rows = [self.scalar(*row) for row in zip(*(each.tolist() for each in inputs), strict=True)]
                results = [np.array(column) for column in zip(*rows, strict=True)]
        if results is not None:
            return _delivered(results, out)
        assert self.program is not None
        rest = self.program.outputs[len(out) :]
        outputs = [*out, *(np.empty(size, bool if is_boolean(each) else float) for each in rest)]
        (self._compiled if compiled and size >= _FEWEST_COMPILED else self._blocked)(*inputs, *outputs)
        return outputs

    def for_numba(self) -> Callable[[tuple[float, ...]], tuple[float, ...]]:
        """A function for use inside @njit code, from a tuple of the inputs to a tuple of the outputs."""
        from . import jit

        assert self.program is not None
        function: Callable[[tuple[float, ...]], tuple[float, ...]] = jit.inline(self.program)
        return function

    def _call(self, *inputs: Array) -> list[Array]:
        with np.errstate(all="ignore"):
            return [np.broadcast_to(each, inputs[0].shape).copy() for each in self._formula(*inputs)]

    @cached_property
    def _blocked(self) -> Callable[..., None]:
        assert self.program is not None
        return emit.for_arrays(self.program)

    @cached_property
    def _compiled(self) -> Callable[..., None]:
        from . import jit

        assert self.program is not None
        return self._blocked if self.program.lookups else jit.for_arrays(self.program)


class SeldomKernel(Kernel):
    """For a long formula that is usually asked once or twice. It is traced only when that would pay."""

    _calls = 0

    def _is_worth_tracing(self, size: int) -> bool:
        self._calls += 1
        return self._calls > _WORTH_TRACING or size > emit.BLOCK

    @property
    def scalar(self) -> Callable[..., Any]:
        return self._traced if self._is_worth_tracing(1) else self._directly

    @cached_property
    def _traced(self) -> Callable[..., Any]:
        return self._for_floats()

    def _directly(self, *floats: float) -> list[float]:
        with np.errstate(all="ignore"):
            return [float(each) for each in self._formula(*map(np.float64, floats))]

    def array(self, *inputs: Array, compiled: bool = False, out: Sequence[Array] = ()) -> Sequence[Array]:
        if self._is_worth_tracing(len(inputs[0])):
            return super().array(*inputs, compiled=compiled, out=out)
        return _delivered(self._call(*inputs), out)


def iterated(step: Kernel, unknowns: Sequence[Array], fixed: Sequence[Array], most_steps: int) -> Array:
    """The first unknown where each element stops, or NaN if it does not.

    `step` takes the unknowns and then the fixed numbers. It gives whether to go on, and the new unknowns.
    """
    size = unknowns[0].size
    count = len(unknowns)
    working = [*unknowns, *fixed]
    found = np.full(size, np.nan)
    active = np.arange(size)
    for _ in range(most_steps):
        if not active.size:
            break
        goes_on, *working[:count] = step.array(*working)
        if not goes_on.all():
            found[active[~goes_on]] = working[0][~goes_on]
            active = active[goes_on]
            working = [each[goes_on] for each in working]
    return found


def iterated_floats(
    step: Kernel, unknowns: Sequence[float], fixed: Sequence[float], most_steps: int
) -> float:
    """As `iterated`, for one element."""
    for _ in range(most_steps):
        results = step.floats(*unknowns, *fixed)
        unknowns = results[1:]
        if not results[0]:
            return unknowns[0]
    return math.nan
