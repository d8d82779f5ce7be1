"""Where the uncertainty of the saturation pressure leaves the phase itself in doubt."""

from ..._flash.regions import Region
from ..._kernels.operations import absolute, log
from ..._parameters.fluid import Fluid
from ..._physics.models import TransportModel
from ..._types import Flag
from ..limits import EITHER_SIDE, Limit
from ..state_point import StatePoint
from . import stated


def uncertain_phase(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    """For the uncertainty of a state from T and p, within that of the saturation pressure."""

    def is_near(at: StatePoint) -> Flag:
        is_within = absolute(log(at.p / at.saturation_pressure)) < stated.saturation_pressure(fluid, at.T)
        return is_within & (fluid.limits.saturation_temperature >= at.T)

    return [Limit(f"the phase itself is uncertain: {EITHER_SIDE}", is_near)]
