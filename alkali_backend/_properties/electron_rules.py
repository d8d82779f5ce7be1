"""The limits, sources and further errors of what the electrons do, in a pure vapour and in a mixture."""

from .._flash.regions import VAPOURS, Region
from .._parameters.fluid import Fluid
from .._parameters.scatterers import of_metal
from .._physics import electrons, ionisation
from .._physics.electrons import ElectronTransport
from .._physics.models import TransportModel
from .._types import Real
from . import limits
from .definition import Rule
from .limits import Limit
from .rules import EQUILIBRIUM_VAPOURS
from .state_point import StatePoint
from .uncertainty.derived import change, in_quadrature


def _dense(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    return [Limit(ionisation.TOO_DENSE, lambda at: at.x > ionisation.MOST_DIMERS)]


def _borrowed(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    if not of_metal(fluid.symbol).is_borrowed:
        return []
    return [
        Limit(electrons.BORROWING.format(fluid.symbol), lambda at: electrons.rests_on_borrowing(at.plasma))
    ]


def _mobility_error(at: StatePoint) -> Real:
    """Of the method and of the buffer gases' cross-sections. The metal's is one of its causes."""
    moved = (at.plasma.scattering_less([gas], 1 + gas.uncertainty) for gas in at.neutral_gas.gases)
    changes = (change(at.electrons.mobility, ElectronTransport(each).mobility) for each in moved)
    return in_quadrature(electrons.METHOD_UNCERTAINTY, *changes)


def _density_sources(fluid: Fluid, model: TransportModel) -> list[str]:
    return [f"Estimate: Saha's equation with an ionisation energy of {fluid.ionisation.energy:g} eV"]


def _transport_sources(fluid: Fluid, model: TransportModel) -> list[str]:
    return [electrons.METHOD, *_density_sources(fluid, model), of_metal(fluid.symbol).source]


DENSITY = Rule(EQUILIBRIUM_VAPOURS, _dense, _density_sources)
FRACTION = DENSITY._replace(regions=VAPOURS)
MOBILITY = Rule(EQUILIBRIUM_VAPOURS, _borrowed, _transport_sources, allowance=_mobility_error)
CONDUCTIVITY = MOBILITY._replace(limits=limits.combined(_dense, _borrowed))
