"""The saturation curve: where the vapour's Gibbs function equals the liquid's, or the solid's.

The formulas are identities of thermodynamics. Symbols and units are those of `phases`, with ' for the liquid
and '' for the vapour.
"""

from functools import lru_cache

import numpy as np

from .._constants import ATMOSPHERE, R
from .._errors import FileFormatError
from .._kernels.operations import clip, exp, log, minimum, sqrt, where
from .._parameters.fluid import Alloy, Fluid, GibbsParameters, Thermodynamics
from .._types import Array, Flag, Real
from .gibbs import StandardState, polynomial
from .phases import Liquid, Phase, Vapour

# From the explicit fits, two Newton steps reach rounding error.
_POLISHING_STEPS = 2


def _improve_pressure(parameters: GibbsParameters, T: Real, p: Real) -> Real:
    """One step of Newton's method in ln p: Δln p = (g' - g'')/(p (v'' - v'))."""
    vapour = Vapour(parameters, T, p)
    liquid = Liquid(parameters, T, p)
    return p * exp((liquid.g - vapour.g) / (p * (vapour.v - liquid.v)))


def solve_pressure(parameters: GibbsParameters, T: Array) -> Array:
    """The saturation pressure with no fit to start from."""
    ideal = StandardState(parameters.liquid, T).g_over_RT - StandardState(parameters.atom, T).g_over_RT
    p = ATMOSPHERE * exp(ideal)
    for _ in range(7):
        p = _improve_pressure(parameters, T, p)
    return np.asarray(p)


def _fit(x: Array, y: Array, degree: int) -> list[float]:
    """The least-squares polynomial, from the constant up."""
    coefficients: list[float] = np.linalg.lstsq(np.vander(x, degree + 1, increasing=True), y)[0].tolist()
    return coefficients


class SaturationCurve:
    """Over the liquid up to `limits.saturation_temperature`, and over the solid if the fluid has one."""

    def __init__(self, fluid: Fluid) -> None:
        self._parameters = fluid._gibbs
        low = fluid.melting_point
        high = fluid.limits.saturation_temperature
        self._melting_point = low
        self._hottest = high
        self._solid = fluid.solid
        T = (low + high) / 2 - (high - low) / 2 * np.cos(np.linspace(0, np.pi, 48))
        with np.errstate(all="ignore"):
            p = solve_pressure(self._parameters, T)
            usable = bool(np.all(np.diff(p) > 0) and p[0] > 0 and np.isfinite(p[-1]))
            if usable:
                self._fit_start_values(T, p)
                usable = np.allclose(self.temperature(self.pressure(T)), T, rtol=1e-12, atol=0)
        if not usable:
            raise FileFormatError(
                f"{fluid.name}: the sections atom, dissociation, virial, liquid and liquid_density give no "
                "smooth saturation curve up to limits.saturation_temperature"
            )
        self.triple_pressure = float(p[0])
        self.highest_pressure = float(p[-1])
        # The pressure above which the vapour and the dome have no thermodynamics.
        self.dome_pressure = float(self.pressure(fluid.limits.liquid_temperature))
        self.lowest_pressure = float(self.vapour_ceiling(fluid._coldest)) if fluid.solid else float(p[0])

    def _fit_start_values(self, T: Array, p: Array) -> None:
        """Polynomials for t ln p in t = T/1000 K, and for 1/t in ln p."""
        t = T / 1000
        log_p = np.log(p)
        self._t_log_p = _fit(t, t * log_p, 9)
        self._inverse_t = _fit(log_p / 10, 1 / t, 9)
        self._rough_inverse_t = _fit(log_p / 10, 1 / t, 4)
        self._lower_bound = _fit(t, t * log_p, 4)
        self._lower_bound[0] -= 1.5 * float(np.max(np.abs(polynomial(self._lower_bound, t) - t * log_p)))

    def pressure(self, T: Real) -> Real:
        """The p at which g'(T, p) = g''(T, p)."""
        t = T / 1000
        p = exp(polynomial(self._t_log_p, t) / t)
        for _ in range(_POLISHING_STEPS):
            p = _improve_pressure(self._parameters, T, p)
        return p

    def pressure_near(self, T: Real, guess: Real, may_be_solid: bool) -> Real:
        """The saturation pressure by one Newton step, which is enough from within some per cent of it."""
        over_liquid = _improve_pressure(self._parameters, T, guess)
        if not (may_be_solid and self._solid):
            return over_liquid
        return where(self._melting_point > T, self.sublimation_pressure(T), over_liquid)

    def vapour_ceiling(self, T: Real) -> Real:
        """The highest pressure of vapour at T: the saturation pressure, held level past the curve's end."""
        if not self._solid:
            return self.pressure(minimum(T, self._hottest))
        over_liquid = self.pressure(clip(T, self._melting_point, self._hottest))
        return where(self._melting_point > T, self.sublimation_pressure(T), over_liquid)

    def _over_solid(self, T: Real) -> tuple[Real, Real]:
        """The pressure of ideal atoms and dimers over a crystal of constant cp, and the heat of sublimation.

        h = h'(Tm) - L_fusion + cp (T - Tm),   s = s'(Tm) - L_fusion/Tm + cp ln(T/Tm),
        p1 = p° exp((h - T s - g°(atom))/RT),   p = p1 + p1²/K.
        """
        assert self._solid
        melting = self._melting_point
        cp = self._solid.heat_capacity
        fusion = self._solid.fusion_enthalpy
        liquid = Liquid(self._parameters, melting, 0.0)
        atom = StandardState(self._parameters.atom, T)
        h = liquid.h - fusion + cp * (T - melting)
        s = liquid.s - fusion / melting + cp * log(T / melting)
        atoms = exp((h / T - s) / R - atom.g_over_RT)
        dimers = atoms * atoms * exp(StandardState(self._parameters.dissociation, T).g_over_RT)
        return ATMOSPHERE * (atoms + dimers), atom.h - h

    def sublimation_pressure(self, T: Real) -> Real:
        """The pressure over the crystal, from `_over_solid`."""
        # The virial terms are some 1e-10 here. Scaling by that much makes the curves meet exactly.
        return self._over_solid(T)[0] * (self.triple_pressure / self._over_solid(self._melting_point)[0])

    def sublimation_temperature(self, p: Real) -> Real:
        """Its inverse, by steps of Δ(1/T) = -R Δln p/L, where L is the heat of sublimation."""
        T: Real = self._melting_point
        for _ in range(6):
            T = 1 / (1 / T - R * log(p / self.sublimation_pressure(T)) / self._over_solid(T)[1])
        return T

    def temperature(self, p: Real) -> Real:
        """The T at which g' = g'', by Newton's steps ΔT = (g'' - g')/(s'' - s')."""
        T = 1000 / polynomial(self._inverse_t, log(p) / 10)
        for _ in range(_POLISHING_STEPS):
            vapour = Vapour(self._parameters, T, p)
            liquid = Liquid(self._parameters, T, p)
            T = T + (vapour.g - liquid.g) / (vapour.s - liquid.s)
        return T

    def temperature_over_either(self, p: Real) -> Real:
        """The inverse of `vapour_ceiling`, held level beyond the curve's ends."""
        boiling = self.temperature(clip(p, self.triple_pressure, self.highest_pressure))
        if not self._solid:
            return boiling
        frost = self.sublimation_temperature(clip(p, self.lowest_pressure, self.triple_pressure))
        return where(p < self.triple_pressure, frost, boiling)

    def rough_temperature(self, p: Real) -> Real:
        """A start value, good to about 1 %."""
        return 1000 / polynomial(self._rough_inverse_t, log(p) / 10)

    def is_well_below(self, T: Real, p: Real) -> Flag:
        """Above the melting point, a cheap test for vapour. It fails within some per cent of the ceiling."""
        t = minimum(T, self._hottest) / 1000
        return t * log(p) < polynomial(self._lower_bound, t)


class BubbleCurve(SaturationCurve):
    """Where an alloy begins to boil: ln(p/Pa) = a + b/t + c ln t + d t, with t = T/1000 K."""

    def __init__(self, fluid: Fluid) -> None:
        self._terms = fluid._gibbs.bubble_pressure
        self._solid = None
        self._melting_point = fluid.melting_point
        self._hottest = fluid.limits.liquid_temperature
        T = np.linspace(self._melting_point, self._hottest, 48)
        with np.errstate(all="ignore"):
            p = np.asarray(self.pressure(T))
        if not (np.all(np.diff(p) > 0) and p[0] > 0 and np.isfinite(p[-1])):
            raise FileFormatError(f"{fluid.name}: the section bubble_pressure gives no rising pressure")
        self._fit_start_values(T, p)
        self.lowest_pressure = self.triple_pressure = float(p[0])
        self.highest_pressure = self.dome_pressure = float(p[-1])

    def pressure(self, T: Real) -> Real:
        a, b, c, d = self._terms
        t = T / 1000
        return exp(a + b / t + c * log(t) + d * t)

    def pressure_near(self, T: Real, guess: Real, may_be_solid: bool) -> Real:
        return self.pressure(T)

    def temperature(self, p: Real) -> Real:
        """Its inverse, by Newton's method."""
        a, b, c, d = self._terms
        t = 1 / polynomial(self._inverse_t, log(p) / 10)
        for _ in range(_POLISHING_STEPS):
            t = t - (a + b / t + c * log(t) + d * t - log(p)) / (d + (c - b / t) / t)
        return 1000 * t


@lru_cache(maxsize=256)
def _shared_curve(thermodynamics: Thermodynamics) -> SaturationCurve:
    fluid = thermodynamics.fluid
    return BubbleCurve(fluid) if isinstance(fluid, Alloy) else SaturationCurve(fluid)


def saturation_curve(fluid: Fluid) -> SaturationCurve:
    """The fluid's curve of g_liquid(T, p) = g_vapour(T, p), which is solved once and then shared."""
    return _shared_curve(fluid._thermodynamics)


def clapeyron_slope(vapour: Vapour, liquid: Liquid) -> Real:
    """Clapeyron's equation, dp/dT = (s'' - s')/(v'' - v'), in Pa/K."""
    return (vapour.s - liquid.s) / (vapour.v - liquid.v)


def mix(quality: Real, liquid: Real, vapour: Real) -> Real:
    """The lever rule, (1 - Q) y' + Q y'', where Q is the vapour's share by mass."""
    return (1 - quality) * liquid + quality * vapour


def homogeneous_speed_of_sound(vapour: Vapour, liquid: Liquid, quality: Real) -> Real:
    """c = √(∂p/∂ρ at constant s), in m/s, of liquid and vapour that move together and stay in equilibrium.

    With v = (1 - Q) v' + Q v'' and the same for s, and d/dT taken along the saturation curve,

        c² = -v² (dp/dT) / (M [dv/dT - (ds/dT)/(dp/dT)])

    The second term is the change of Q that keeps s constant. It follows from the lever rule and Clapeyron's
    equation alone. v is in m³/mol, s in J/(mol K) and M in kg/mol.
    """
    slope = clapeyron_slope(vapour, liquid)

    def along_curve(phase: Phase) -> Real:
        # ∂s/∂p = -∂v/∂T, by Maxwell's relation.
        return 2 * phase.dv_dT + slope * phase.dv_dp - phase.cp / (phase.T * slope)

    v_by_T = mix(quality, along_curve(liquid), along_curve(vapour))
    return mix(quality, liquid.v, vapour.v) * sqrt(-slope / (vapour.molar_mass * v_by_T))
