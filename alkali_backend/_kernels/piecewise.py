"""A smooth function as polynomials on equal intervals, which a formula may call."""

from collections.abc import Callable
from functools import cached_property
from typing import cast

import numpy as np

from .._types import Array, Real
from .trace import Lookup, Node, apply

DEGREE = 8
# Chebyshev's points, about the middle of an interval of unit width.
_NODES = -0.5 * np.cos(np.pi * (np.arange(DEGREE + 1) + 0.5) / (DEGREE + 1))


def sample_points(low: float, high: float, intervals: int) -> Array:
    """Where `Piecewise` wants its values: a row for each interval."""
    return np.asarray(low + (high - low) / intervals * (np.arange(intervals)[:, None] + 0.5 + _NODES))


class Piecewise(Lookup):
    """Beyond its ends it continues the outermost polynomials."""

    def __init__(self, low: float, high: float, values: Real) -> None:
        rows = np.asarray(values)
        self.low, self.high, self.scale = low, high, len(rows) / (high - low)
        # Solving for the small differences from the middle value keeps the last digits.
        middle = rows[:, DEGREE // 2]
        self.coefficients: Array = np.linalg.solve(np.vander(_NODES, increasing=True), rows.T - middle)
        self.coefficients[0] += middle

    def __call__(self, x: Real) -> Real:
        if isinstance(x, Node):
            return cast(Real, apply("lookup", x, self))
        values = self._evaluate(self.coefficients, x)
        return values if values.ndim else float(values)

    def _evaluate(self, coefficients: Array, x: Real) -> Array:
        position = (x - self.low) * self.scale
        index = np.fmin(np.fmax(position, 0), coefficients.shape[1] - 1).astype(np.intp)
        offset, total = position - index - 0.5, coefficients[-1].take(index)
        for row in coefficients[-2::-1]:
            total *= offset
            total += row.take(index)
        return np.asarray(total)

    @cached_property
    def slope(self) -> "Piecewise":
        """On fewer intervals, as it only steers Newton's method."""
        derivative = np.polynomial.polynomial.polyder(self.coefficients) * self.scale
        return Piecewise(
            self.low, self.high, self._evaluate(derivative, sample_points(self.low, self.high, 16))
        )

    def for_arrays(self, x: Array) -> Array:
        return self._evaluate(self.coefficients, x)

    def for_floats(self) -> Callable[[float], float]:
        rows: list[list[float]] = self.coefficients.T.tolist()
        low, scale, last = self.low, self.scale, len(rows) - 1

        def evaluate(x: float) -> float:
            t = (x - low) * scale
            index = 0 if t < 0 else last if t > last else int(t)
            t -= index + 0.5
            c0, c1, c2, c3, c4, c5, c6, c7, c8 = rows[index]
            return c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * (c6 + t * (c7 + t * c8)))))))

        return evaluate
