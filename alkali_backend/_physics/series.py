"""The power series in the dimer fraction x of any model's formula."""

import warnings
from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.polynomial import chebyshev

from .._types import Array

# From a row of x to the values, along a last axis.
Formula = Callable[[Array], Array]


def _by_cauchy(formula: Formula) -> Array | None:
    """c_k = (1/2πi) ∮ f(x)/x^(k + 1) dx. It is exact for an analytic formula, which is checked on real x."""
    radius = 0.04
    powers = np.arange(16)
    real = np.array([1e-4, 0.003, 0.01])
    # A model need not take complex numbers, and may fail on them in any way.
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        series = np.fft.fft(formula(radius * np.exp(2j * np.pi * powers / powers.size))).real / powers.size
        if not np.any(np.abs(series @ (real / radius) ** powers[:, None] - formula(real)) > 1e-10):
            return np.asarray((series / radius**powers)[..., 1:4])
    return None


def _by_interpolation(formula: Formula, reach: float) -> Array:
    """c_k = f^(k)(0)/k! of the polynomial through seven points from 0 to `reach`."""
    nodes = chebyshev.chebpts2(7) / 2 + 0.5
    values = formula(reach * nodes)
    weights = np.linalg.inv(np.vander(nodes, increasing=True))[1:4]
    return np.asarray((values - values[..., :1]) @ weights.T / reach ** np.arange(1, 4))


def power_series(formula: Formula) -> Array | None:
    """The coefficients of x, x² and x³, or None if the formula is not smooth near x = 0."""
    with np.errstate(invalid="ignore"):
        if (series := _by_cauchy(formula)) is not None:
            return series
        for reach in (0.02, 0.005, 0.002):
            wide = _by_interpolation(formula, reach)
            narrow = _by_interpolation(formula, reach / 2)
            if not np.any(np.abs(wide - narrow) > 1e-3 * (1 + np.abs(wide))):
                return wide
    return None
