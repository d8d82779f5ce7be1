"""Where the uncertainty of the saturation pressure leaves the phase itself in doubt."""

from ..._flash.regions import Region
from ..._kernels.operations import absolute, log
from ..._parameters.fluid import Fluid
from ..._physics.models import TransportModel
from ..._physics.saturation import saturation_curve
from ..._types import Flag, Real
from ..limits import EITHER_SIDE, Limit
from . import stated


def is_near_saturation(fluid: Fluid, T: Real, p: Real) -> Flag:
    """Whether p is within the uncertainty of the saturation pressure."""
    distance = absolute(log(p / saturation_curve(fluid).vapour_ceiling(T)))
    has_curve = (fluid._coldest <= T) & (fluid.limits.saturation_temperature >= T)
    return has_curve & (distance < stated.saturation_pressure(fluid, T))


def uncertain_phase(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    """For the uncertainty of a state from T and p."""
    message = f"the phase itself is uncertain: {EITHER_SIDE}"
    return [Limit(message, lambda at: is_near_saturation(fluid, at.T, at.p))]
