"""A smooth function as polynomials on equal intervals, which a formula may call."""

from functools import cached_property
from typing import cast

import numpy as np

from .._types import Array, Real
from .trace import Lookup, Node, apply

DEGREE = 8
# Python pays for every operation, so floats get a lower degree on more intervals, which is as exact.
_DEGREE_FOR_FLOATS = 4
_SUBDIVISIONS = 32


def _nodes(degree: int) -> Array:
    """Chebyshev's points, about the middle of an interval of unit width."""
    return np.asarray(-0.5 * np.cos(np.pi * (np.arange(degree + 1) + 0.5) / (degree + 1)))


_NODES = _nodes(DEGREE)


def sample_points(low: float, high: float, intervals: int) -> Array:
    """Where `Piecewise` wants its values: a row for each interval."""
    return np.asarray(low + (high - low) / intervals * (np.arange(intervals)[:, None] + 0.5 + _NODES))


class Piecewise(Lookup):
    """Beyond its ends it continues the outermost polynomials."""

    def __init__(self, low: float, high: float, values: Real) -> None:
        rows = np.asarray(values)
        self.low = low
        self.high = high
        self.scale = len(rows) / (high - low)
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
        offset = position - index - 0.5
        total = coefficients[-1].take(index)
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

    @cached_property
    def for_floats(self) -> tuple[float, list[list[float]]]:
        nodes = _nodes(_DEGREE_FOR_FLOATS)
        offsets = (np.arange(_SUBDIVISIONS)[:, None] + 0.5 + nodes) / _SUBDIVISIONS - 0.5
        # The constant term is added last, to keep its digits.
        powers = offsets[..., None] ** np.arange(1, DEGREE + 1)
        rows = np.einsum(
            "cn,snd,di->isc",
            np.linalg.inv(np.vander(nodes, increasing=True)),
            powers,
            self.coefficients[1:],
            optimize=["einsum_path", (0, 1), (0, 1)],
        )
        rows[..., 0] += self.coefficients[0, :, None]
        return self.scale * _SUBDIVISIONS, rows.reshape(-1, nodes.size).tolist()
