"""Flashes from two of T, p and the quality, which need no iteration."""

from .._kernels.operations import clip, where
from .._parameters.fluid import Fluid
from .._physics.phases import Vapour
from .._physics.saturation import saturation_curve
from .._types import Flag, Real
from .regions import LIQUID_MARK, VAPOUR_MARK, FlashResult
from .solver import within

# Within this of the saturation pressure, relatively, T and p fix no phase.
ON_THE_LINE = 1e-12
# Supersaturated vapour is followed only to this dimer fraction, beyond which the model means nothing.
MOST_DIMERS = 0.4


class DirectFlashes:
    """`coldest` is the vapour's lowest temperature: the melting point, or less over the solid."""

    def __init__(self, fluid: Fluid, coldest: float) -> None:
        self.parameters = fluid._gibbs
        self.limits = fluid.limits
        self.curve = saturation_curve(fluid)
        self.melting_point = fluid.melting_point
        self.coldest = coldest

    def covers_vapour(self, T: Real, p: Real) -> Flag:
        return (self.coldest <= T) & (self.limits.vapour_temperature >= T) & (p > 0)

    def covers_liquid(self, T: Real, p: Real) -> Flag:
        in_range = (self.melting_point <= T) & (self.limits.liquid_temperature >= T)
        return in_range & (p > 0) & (p <= self.limits.liquid_pressure)

    def is_stable_enough(self, T: Real, p: Real) -> Flag:
        return (Vapour(self.parameters, T, p).x <= MOST_DIMERS) & (p <= self.curve.highest_pressure)

    def Tp_clear_vapour(self, T: Real, p: Real) -> FlashResult:
        in_range = (self.melting_point <= T) & (self.limits.vapour_temperature >= T) & (p > 0)
        return FlashResult(T, p, VAPOUR_MARK, in_range & self.curve.is_well_below(T, p))

    def Tp_either_phase(self, T: Real, p: Real) -> FlashResult:
        ratio = p / self.curve.vapour_ceiling(T)
        is_vapour = self.covers_vapour(T, p) & (ratio < 1 - ON_THE_LINE)
        is_liquid = self.covers_liquid(T, p) & (ratio > 1 + ON_THE_LINE)
        return FlashResult(T, p, where(is_vapour, VAPOUR_MARK, LIQUID_MARK), is_vapour | is_liquid)

    def Tp_stable_liquid(self, T: Real, p: Real) -> FlashResult:
        """For an alloy, whose bubble point is liquid too."""
        is_stable = p >= self.curve.pressure(T) * (1 - ON_THE_LINE)
        return FlashResult(T, p, LIQUID_MARK, self.covers_liquid(T, p) & is_stable)

    def Tp_imposed_vapour(self, T: Real, p: Real) -> FlashResult:
        return FlashResult(T, p, VAPOUR_MARK, self.covers_vapour(T, p) & self.is_stable_enough(T, p))

    def Tp_imposed_liquid(self, T: Real, p: Real) -> FlashResult:
        return FlashResult(T, p, LIQUID_MARK, self.covers_liquid(T, p))

    def TQ(self, T: Real, Q: Real) -> FlashResult:
        in_range = (self.melting_point <= T) & (self.limits.saturation_temperature >= T)
        return FlashResult(T, self.curve.pressure(T), Q, in_range & (Q >= 0) & (Q <= 1))

    def pQ(self, p: Real, Q: Real) -> FlashResult:
        T = clip(self.curve.temperature(p), self.melting_point, self.limits.saturation_temperature)
        in_range = within(p, self.curve.triple_pressure, self.curve.highest_pressure)
        return FlashResult(T, p, Q, in_range & (Q >= 0) & (Q <= 1))

    def TQ_over_solid(self, T: Real, Q: Real) -> FlashResult:
        in_range = (self.coldest <= T) & (self.melting_point > T)
        return FlashResult(T, self.curve.sublimation_pressure(T), Q, in_range & (Q >= 1) & (Q <= 1))

    def pQ_over_solid(self, p: Real, Q: Real) -> FlashResult:
        T = clip(self.curve.sublimation_temperature(p), self.coldest, self.melting_point)
        in_range = within(p, self.curve.lowest_pressure, self.curve.triple_pressure)
        return FlashResult(T, p, Q, in_range & (Q >= 1) & (Q <= 1))
