"""Tells whether an imposed phase has been taken past the saturation curve."""

from functools import lru_cache

from .._flash.regions import LIQUID_MARK, VAPOUR_MARK, MarkedQuality
from .._kernels.kernel import Kernel
from .._parameters.fluid import Fluid
from .._physics.saturation import saturation_curve
from .._types import Flag, Real
from .limits import SATURATION_BAND, Limit

METASTABLE = Limit("the imposed phase is metastable here, and its values are extrapolated", lambda at: True)


@lru_cache(maxsize=64)
def is_metastable(fluid: Fluid) -> Kernel:
    def test(T: Real, p: Real, quality: MarkedQuality) -> tuple[Flag]:
        ratio = p / saturation_curve(fluid).vapour_ceiling(T)
        supersaturated = (quality >= VAPOUR_MARK) & (ratio > 1 + SATURATION_BAND)
        return (supersaturated | ((quality <= LIQUID_MARK) & (ratio < 1 - SATURATION_BAND)),)

    return Kernel(test, 3)
