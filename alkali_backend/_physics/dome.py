"""The saturated liquid and vapour as explicit functions, for flashes: our own superancillary."""

import math
from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from .._kernels.operations import clip, exp, log
from .._kernels.piecewise import Piecewise, sample_points
from .._parameters.fluid import Fluid, Thermodynamics
from .._types import Real
from .gibbs import polynomial
from .phases import Liquid, Vapour
from .saturation import saturation_curve

# With this many, the tables are as exact as the functions that they stand for.
_INTERVALS = 80
# About where ln p would end at an infinite T, counted from the top of the dome.
_POLE_BEYOND_TOP = 5


def _rough(x: Real, y: Real, degree: int = 6) -> Callable[[Real], Real]:
    """A polynomial through the points, held level beyond them."""
    low = float(np.min(x))
    high = float(np.max(x))
    coefficients = np.polyfit((np.ravel(x) - low) / (high - low), np.ravel(y), degree)[::-1].tolist()
    return lambda at: polynomial(coefficients, (clip(at, low, high) - low) / (high - low))


class Dome:
    """From the melting point to `limits.liquid_temperature`. `name` is v, h, s or u, per mole of atoms."""

    def __init__(self, fluid: Fluid) -> None:
        self._curve = saturation_curve(fluid)
        self._parameters = fluid._gibbs
        self.coldest = fluid.melting_point
        self.hottest = fluid.limits.liquid_temperature
        self._T = sample_points(self.coldest, self.hottest, _INTERVALS)
        self._tables: dict[tuple[type[Liquid | Vapour], str], Piecewise] = {}
        self._by_pressure: dict[str, Piecewise] = {}

    @cached_property
    def _p(self) -> Real:
        """The saturation pressures at the points of the tables."""
        return self._curve.pressure(self._T)

    def _samples(self, phase: type[Liquid | Vapour], name: str) -> Real:
        """The logarithm of what spans many orders of magnitude."""
        if name == "p":
            return log(self._p)
        values = phase(self._parameters, self._T, self._p).value(name)
        return log(values) if phase is Vapour and name == "v" else values

    def _table(self, phase: type[Liquid | Vapour], name: str) -> Piecewise:
        """One phase's value against T, made when it is first needed."""
        if (phase, name) not in self._tables:
            self._tables[phase, name] = Piecewise(self.coldest, self.hottest, self._samples(phase, name))
        return self._tables[phase, name]

    def pressure(self, T: Real) -> Real:
        """The saturation pressure in Pa, at T in K."""
        return exp(self._table(Liquid, "p")(T))

    def temperature(self, p: Real) -> Real:
        """The saturation temperature in K, at p in Pa."""
        return clip(self.by_pressure("T", p), self.coldest, self.hottest)

    def by_pressure(self, name: str, p: Real) -> Real:
        """The saturated "T", the liquid's "v" or the vapour's "pv" at a pressure.

        The tables are in 1/(pole - ln p), to which T is nearly proportional.
        """
        curve = self._curve
        pole = math.log(curve.dome_pressure) + _POLE_BEYOND_TOP
        if name not in self._by_pressure:
            low, high = (1 / (pole - math.log(each)) for each in (curve.triple_pressure, curve.dome_pressure))
            pressures = np.exp(pole - 1 / sample_points(low, high, _INTERVALS))
            values = T = curve.temperature(pressures)
            if name == "v":
                values = Liquid(self._parameters, T, pressures).v
            if name == "pv":
                values = pressures * Vapour(self._parameters, T, pressures).v
            self._by_pressure[name] = Piecewise(low, high, values)
        return self._by_pressure[name](1 / (pole - log(p)))

    def bubble(self, name: str, T: Real) -> Real:
        """The saturated liquid's value. It needs no vapour, and so serves an alloy too."""
        return self._table(Liquid, name)(T)

    def bubble_slope(self, name: str, T: Real) -> Real:
        return self._table(Liquid, name).slope(T)

    def ends(self, name: str, T: Real) -> tuple[Real, Real]:
        """The liquid's value and the vapour's."""
        liquid = self._table(Liquid, name)(T)
        vapour = self._table(Vapour, name)(T)
        return liquid, exp(vapour) if name == "v" else vapour

    def slopes(self, name: str, T: Real) -> tuple[Real, Real]:
        """The derivatives of `ends` by T along the curve."""
        liquid = self._table(Liquid, name).slope(T)
        vapour = self._table(Vapour, name).slope(T)
        return liquid, vapour * self.ends(name, T)[1] if name == "v" else vapour

    def rough_bubble_temperature(self, name: str, value: Real) -> Real:
        """A start value: the T at which the saturated liquid has this h, s or u."""
        return _rough(self._samples(Liquid, name), self._T)(value)

    def rough_dew_temperature(self, name: str, value: Real) -> Real:
        """From v or s, which fall along the dew line."""
        return 1 / _rough(self._samples(Vapour, name), 1 / self._T)(log(value) if name == "v" else value)

    def rough_dew_work(self, p: Real) -> Real:
        """p v of the saturated vapour, within some per cent."""
        work = self._p * exp(self._samples(Vapour, "v"))
        return polynomial(np.polyfit(np.ravel(log(self._p)), np.ravel(work), 2)[::-1].tolist(), log(p))

    def rough_end(self, phase: type[Liquid | Vapour], name: str, T: Real) -> Real:
        """h, s or u of a saturated phase. It is fitted times T, since the vapour's s goes as 1/T."""
        return _rough(self._T, self._samples(phase, name) * self._T, 4)(T) / T


@lru_cache(maxsize=256)
def find_dome(thermodynamics: Thermodynamics) -> Dome:
    """The saturated phases of a fluid, which fluids with the same thermodynamics share."""
    return Dome(thermodynamics.fluid)
