"""The standard-state Gibbs function of a species or a reaction, at 1 atm."""

from collections.abc import Sequence

from .._constants import R
from .._kernels.operations import log
from .._types import Real

TEMPERATURE_SCALE = 1000.0


def polynomial(coefficients: Sequence[Real], x: Real) -> Real:
    """Σ c_k x^k, with the coefficients from the constant up."""
    total = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


def derivative(coefficients: Sequence[float]) -> list[float]:
    """The coefficients of a polynomial's derivative."""
    return [power * coefficient for power, coefficient in enumerate(coefficients)][1:]


class StandardState:
    """The series (h0, s0, c0, c1, ...) at a temperature, with t = T/1000 K:

    cp/R = Σ c_k t^k,   h/RT = h0/t + Σ c_k t^k/(k + 1),   s/R = s0 + c0 ln t + Σ c_k t^k/k.

    This is the form of the NASA polynomials. Each section of a fluid names the source of its coefficients.
    """

    def __init__(self, series: Sequence[Real], T: Real) -> None:
        self._h0, self._s0, *self._c = series
        self.T = T
        self._t = T / TEMPERATURE_SCALE

    @property
    def cp(self) -> Real:
        """cp = R Σ c_k t^k, in J/(mol K)."""
        return polynomial([R * c for c in self._c], self._t)

    @property
    def h(self) -> Real:
        """h = R T (h0/t + Σ c_k t^k/(k + 1)), in J/mol."""
        terms = [self._h0, *(c / (k + 1) for k, c in enumerate(self._c))]
        return polynomial([R * TEMPERATURE_SCALE * term for term in terms], self._t)

    @property
    def g_over_RT(self) -> Real:
        """g/RT = h/RT - s/R = h0/t + c0 - s0 - c0 ln t - Σ c_k t^k/(k (k + 1)), over k ≥ 1."""
        c0 = self._c[0]
        powers = [c0 - self._s0, *(-c / (k * (k + 1)) for k, c in enumerate(self._c) if k)]
        return self._h0 * TEMPERATURE_SCALE * (1.0 / self.T) - c0 * log(self._t) + polynomial(powers, self._t)
