"""A saturation line that runs on from the top of our dome to the quoted critical point.

CoolProp needs one. It is a closure by formula, and no data.
"""

import numpy as np

from ..._adapter_api import Fluid, Liquid, saturation_curve
from ..._types import Array


def closed_dome(fluid: Fluid, top: tuple[float, float, float], T: Array) -> tuple[Array, Array, Array]:
    """p and the liquid's and the vapour's molar density, from those three at the top of the dome."""
    critical = fluid.critical_point
    p_top, liquid, vapour = top
    T_top = fluid.limits.liquid_temperature
    Tc = critical.temperature
    density = 1 / critical.molar_volume
    # p and the liquid leave with the slopes that they have, as far as keeps them monotonic.
    last = np.array([T_top - 1, T_top])
    below = Liquid(fluid._gibbs, last, saturation_curve(fluid).pressure(last))
    rise = np.log(max(critical.pressure / p_top, 1.1))
    slope = np.clip(np.diff(np.log(below.p))[0] * T_top * (1 - T_top / Tc), 0.2 * rise, 1.8 * rise)
    exponent = np.clip(-np.diff(1 / below.v)[0] * (Tc - T_top) / (liquid - density), 0.25, 0.6)
    way = (1 / T_top - 1 / T) / (1 / T_top - 1 / Tc)
    distance = np.maximum(Tc - T, 0) / (Tc - T_top)
    p = p_top * np.exp(slope * way + (rise - slope) * way**2)
    # The vapour follows p/T at first, and ends as the root of the distance.
    ideal, ideal_at_top = (each * Tc / (p_top * np.exp(rise)) for each in (p / T, p_top / T_top))
    thin = density * ideal * (vapour / density / ideal_at_top) ** np.sqrt(distance)
    return p, density + (liquid - density) * distance**exponent, thin
