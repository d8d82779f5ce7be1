"""Fits CoolProp's Helmholtz energy to our Gibbs functions.

CoolProp's flashes search far beyond our range, and take any root that they find there. Loose conditions
therefore keep the equation physical out there too. They are a closure, and no data.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._adapter_api import Fluid, Liquid, Vapour, gibbs, saturation_curve
from ..._constants import R
from ..._types import Array, Real
from .closure import closed_dome
from .helmholtz import HelmholtzEquation

# Without data on a liquid's compressibility, this one's is assumed.
ASSUMED_CV_OVER_CP = 0.6
_CV_OF_CLOSURE = 2.5 * R
# CoolProp's first guess at a cold liquid's density can be this much too high.
_GREATEST_COMPRESSION = 1.35
# In place of a derivative's order: the residual cv/R and s/R.
_CV = -1
_ENTROPY = -2


class _Condition(NamedTuple):
    T: Real
    v: Real
    order: int  # of the derivative of αr by ln δ
    target: Real
    tolerance: Real


def _grid(first: Array, second: Array) -> tuple[Array, Array]:
    one, other = np.meshgrid(first, second)
    return one.ravel(), other.ravel()


class _Conditions:
    def __init__(self, equation: HelmholtzEquation) -> None:
        self._equation = equation
        self._fluid = equation.fluid
        self._parameters = self._fluid._gibbs
        self._curve = saturation_curve(self._fluid)
        self._top = self._fluid.limits.liquid_temperature
        low, high = np.log([self._fluid.melting_point, self._top])
        self._T = np.exp((low + high) / 2 - 1.02 * (high - low) / 2 * np.cos(np.linspace(0, np.pi, 200)))

    def _of_phase(self, phase: Liquid | Vapour, energy: Real, pressure: Real) -> Iterator[_Condition]:
        T, v = phase.T, phase.v
        yield _Condition(T, v, 0, phase.a / (R * T) - self._equation.ideal(T, v), energy)
        yield _Condition(T, v, 1, phase.p * v / (R * T) - 1, pressure)

    def _saturated_liquid(self, T: Array) -> tuple[Liquid, Real]:
        """With its bulk modulus."""
        liquid = Liquid(self._parameters, T, self._curve.pressure(T))
        if self._fluid.liquid_compressibility:
            return liquid, -liquid.v / liquid.dv_dp
        return liquid, (1 - ASSUMED_CV_OVER_CP) * liquid.cp * liquid.v / (T * liquid.dv_dT**2)

    def liquid(self) -> Iterator[_Condition]:
        liquid, modulus = self._saturated_liquid(self._T)
        per_pressure = liquid.v / (R * self._T)
        stiffness = modulus * per_pressure
        yield from self._of_phase(liquid, 1e-5, 1e-5 * stiffness)
        yield _Condition(self._T, liquid.v, 2, stiffness - liquid.p * per_pressure, 2e-3 * stiffness)
        cv = liquid.cp - self._T * modulus * liquid.dv_dT**2 / liquid.v
        atom = gibbs.StandardState(self._parameters.atom, self._T)
        yield _Condition(self._T, liquid.v, _CV, (cv - atom.cp) / R + 1, 0.003)
        T, squeeze = _grid(self._T[::4], np.array([1.003, 1.01, 1.03, 1.1, 1.2, _GREATEST_COMPRESSION]))
        liquid, modulus = self._saturated_liquid(T)
        rise = modulus * (squeeze**4 - 1) / 4
        v = liquid.v / squeeze
        # Beyond our range the isochores take over, but for those that start below the melting point.
        is_ours = rise < 1.5 * self._fluid.limits.liquid_pressure
        is_kept = is_ours | (v < np.min(liquid.v))
        tolerance = rise * np.where(is_ours, 0.005, np.where(is_kept, 0.1 * (T / T.min()) ** 3, np.inf))
        yield _Condition(T, v, 1, (liquid.p + rise) * v / (R * T) - 1, tolerance * v / (R * T))

    def vapour(self) -> Iterator[_Condition]:
        hot = np.linspace(self._top, self._equation.hottest, 30)
        T, share = _grid(np.append(self._T[::3], hot), np.linspace(0.08, 1.04, 13))
        vapour = Vapour(self._parameters, T, share * self._curve.pressure(np.minimum(T, self._top)))
        tolerance = np.where(self._fluid.limits.vapour_temperature < T, 1e-3, 3e-5)
        yield from self._of_phase(vapour, tolerance, tolerance)
        yield _Condition(T, vapour.v, _CV, (vapour.cv - vapour.atom.cp) / R + 1, 100 * tolerance)

    def closure(self) -> Iterator[_Condition]:
        """Straight isochores of constant cv, from the saturation line up."""
        T = self._T[::5]
        critical = self._fluid.critical_point
        T = np.append(T[self._top > T], self._top)
        liquid, modulus = self._saturated_liquid(T)
        p, v, slope = (np.asarray(each) for each in (liquid.p, liquid.v, modulus * liquid.dv_dT / liquid.v))
        dew = Vapour(self._parameters, self._top, p[-1])
        near = critical.temperature - (critical.temperature - self._top) * np.linspace(0.99, 0, 40) ** 1.5
        pressure, dense, thin = closed_dome(self._fluid, (p[-1], 1 / v[-1], float(1 / dew.v)), near)
        closing = 1 / np.append(dense, thin)
        at_critical = (pressure[-1] - pressure[-2]) / (near[-1] - near[-2])
        known = np.log(
            np.array(
                [[v[-1], critical.molar_volume, dew.v], [slope[-1], at_critical, -dew.dv_dT / dew.dv_dp]]
            )
        )
        slope = np.append(slope, np.exp(np.interp(np.log(closing), *known)))
        T = np.hstack([T, near, near])
        p = np.hstack([p, pressure, pressure])
        v = np.append(v, closing)
        index, share = _grid(np.arange(T.size), np.linspace(0, 1, 25) ** 2)
        start, p, v, slope = (each[index] for each in (T, p, v, slope))
        T = start + share * (max(self._equation.hottest, 1.1 * critical.temperature) - start)
        p = p + slope * (T - start)
        is_beyond = (
            (start > self._top) | (p > 2 * self._fluid.limits.liquid_pressure) | (1.03 * self._top < T)
        )
        T, p, v, is_liquid = (each[is_beyond] for each in (T, p, v, start <= self._top))
        yield _Condition(T, v, 1, p * v / (R * T) - 1, np.where(is_liquid, 0.03, 0.07) * p * v / (R * T))
        yield _Condition(T, v, _CV, _CV_OF_CLOSURE / R - 1.5, 0.5)

    def hot_and_dense(self) -> Iterator[_Condition]:
        """For a wet state's h and s, CoolProp looks for a cold liquid's entropy at the top temperature."""
        hottest = self._fluid.limits.validated_temperature
        melt, modulus = self._saturated_liquid(self._T[:1])
        T, squeeze = _grid(np.geomspace(melt.T, 1.1 * hottest, 30).ravel(), np.linspace(1.4, 3, 12))
        v = melt.v / squeeze
        s = melt.s + _CV_OF_CLOSURE * np.log(T / melt.T) - modulus * melt.dv_dT * (squeeze - 1)
        atom = gibbs.StandardState(self._parameters.atom, T)
        yield _Condition(T, v, _ENTROPY, s / R - atom.h / (R * T) + self._equation.ideal(T, v) + 1, 2.0)
        p = modulus * ((squeeze**4 - 1) / 4 + melt.dv_dT / melt.v * squeeze**2 * (T - melt.T))
        yield _Condition(T, v, 1, p * v / (R * T) - 1, 0.3 * p * v / (R * T))


def _rows(equation: HelmholtzEquation, T: Array, v: Array, order: int) -> Array:
    """The linear terms and, in a last column, the fixed ones."""
    if order >= 0:
        return np.column_stack([equation.basis(T, v, order), equation.fixed_terms(T, v, order)])
    step = 1e-3
    below, here, above = (factor * _rows(equation, factor * T, v, 0) for factor in (1 - step, 1, 1 + step))
    return np.asarray(-(below - 2 * here + above) / step**2 if order == _CV else (below - above) / (2 * step))


@lru_cache(maxsize=16)
def fitted_equation(fluid: Fluid) -> HelmholtzEquation:
    equation = HelmholtzEquation(fluid)
    conditions = _Conditions(equation)
    # Small coefficients keep rounding noise out of the liquid's pressure, which CoolProp iterates on.
    densest = float(fluid.critical_point.molar_volume / Liquid(fluid._gibbs, fluid.melting_point, 0.0).v)
    blocks = [
        np.diag(
            np.where(
                equation.dampings > 0,
                np.where(equation.dampings > 10, 1e-4, 1e-2),
                5e-3 * densest**equation.powers,
            )
        )
    ]
    targets = [np.zeros(equation.powers.size)]
    for each in (
        *conditions.liquid(),
        *conditions.vapour(),
        *conditions.closure(),
        *conditions.hot_and_dense(),
    ):
        T, v, tolerance = np.broadcast_arrays(each.T, each.v, each.tolerance)
        rows = _rows(equation, T, v, each.order)
        blocks.append(rows[:, :-1] / tolerance[:, None])
        targets.append((each.target - rows[:, -1]) / tolerance)
    equation.coefficients = np.linalg.lstsq(np.vstack(blocks), np.hstack(targets))[0]
    return equation
