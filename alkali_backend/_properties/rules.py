"""The rules that the catalogue's properties share."""

from collections.abc import Callable, Iterable
from functools import partial

from .._errors import PluginWarning, warn
from .._flash.regions import LIQUIDS, SATURATED, VAPOURS, Region
from .._parameters.fluid import Fluid
from .._physics.collisions import recombination
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel, Yargin, YarginKinetic, uncertainty_lender
from .._types import Real
from . import limits
from .definition import Rule, sections
from .limits import Limits
from .state_point import Formula
from .uncertainty import stated

EQUILIBRIUM = frozenset(Region) - {Region.FROZEN}
EQUILIBRIUM_VAPOURS = VAPOURS - {Region.FROZEN}
ONE_PHASE = LIQUIDS | EQUILIBRIUM_VAPOURS
BORROWED = "The uncertainty is borrowed:"
_OF_VAPOUR = ("atom", "dissociation", "virial", "third_virial")
_OF_LIQUID = ("liquid", "liquid_density", "liquid_compressibility")


def model_sources(
    fluid: Fluid, model: TransportModel, quantity: str = "conductivity", has_excess: bool = False
) -> list[str]:
    """`has_excess` says that the property includes a model's addition to the conductivity."""
    description = model.description or model.name
    if type(uncorrected(model)) is Yargin and not (
        has_excess and any(fluid.conductivity_excess.coefficients)
    ):
        description = YarginKinetic.description
    parameters = fluid.vapour_transport.source
    source = f"{description} ({model.citation})"
    sources = [source] if parameters in source else [source, f"the fluid's parameters: {parameters}"]
    if fluid.corrections:
        sources.append(fluid.corrections.source)
    if lender := uncertainty_lender(uncorrected(model), quantity):
        whose = (
            f"the fluid's own ({parameters})" if lender is TransportModel else f"that of {lender.__name__}"
        )
        sources.append(f"{BORROWED} the model {model.name!r} states none, so the figure shown is {whose}")
    return sources


def curve_sources(fluid: Fluid, model: TransportModel, over_solid: bool) -> list[str]:
    return (sections("liquid", "solid") if over_solid else sections("liquid"))(fluid, model)


def warn_if_borrowed(sources: Iterable[str]) -> None:
    for note in dict.fromkeys(each for each in sources if each.startswith(BORROWED)):
        warn(f"{note}. Give the model an `uncertainty` method.", PluginWarning)


def _by_temperature(figure: Callable[[Fluid, Real], Real]) -> Formula:
    return lambda at: figure(at.fluid, at.T)


def transport(
    ranges: Limits = limits.vapour_transport, quantity: str = "conductivity", has_excess: bool = False
) -> Rule:
    return Rule(VAPOURS, ranges, partial(model_sources, quantity=quantity, has_excess=has_excess))


def monatomic(quantity: str) -> Rule:
    rule = transport(quantity=quantity)
    return rule._replace(stated=lambda at: at.model.uncertainty(at.fluid, quantity, at.T)[0])


OWN_STATE = "the state itself"
COORDINATE = Rule(Region, sources=lambda *_: [OWN_STATE])
VISCOSITY = transport(quantity="viscosity")._replace(stated=lambda at: at.stated_uncertainty("viscosity"))
FROZEN_CONDUCTIVITY = transport(limits.with_electrons, has_excess=True)
CONDUCTIVITY = FROZEN_CONDUCTIVITY._replace(stated=lambda at: at.stated_uncertainty("conductivity"))
# It is a fit to what the theory misses, and so is no better known than its own size.
EXCESS = transport(has_excess=True)._replace(stated=lambda at: 1.0)
DIMERS = Rule(VAPOURS, limits.vapour_transport, lambda fluid, _: [fluid.dissociation.source])
IONISATION = Rule(
    VAPOURS, limits.dilute_gas, sections("ionisation"), lambda at: at.fluid.ionisation.uncertainty
)
RELAXATION = Rule(
    EQUILIBRIUM_VAPOURS,
    limits.thermodynamics,
    lambda fluid, model: [f"rate constant: {recombination(fluid, model).source}"],
    lambda at: recombination(at.fluid, at.model).uncertainty_factor - 1,
)

VAPOUR = Rule(
    EQUILIBRIUM_VAPOURS, limits.combined(limits.thermodynamics, limits.few_ions), sections(*_OF_VAPOUR)
)
# For what rests on a derivative by T, which feels ionisation far sooner.
VAPOUR_RESPONSE = VAPOUR._replace(
    limits=limits.combined(limits.thermodynamics, limits.little_heat_of_ionisation)
)
LIQUID = Rule(LIQUIDS, limits.thermodynamics, sections(*_OF_LIQUID))
WET = Rule([Region.DOME], limits.thermodynamics, sections(*_OF_VAPOUR, *_OF_LIQUID))
ANY_PHASE = VAPOUR, LIQUID, WET
LATENT_HEAT = WET._replace(
    regions=SATURATED, limits=limits.combined(limits.needs_liquid, limits.thermodynamics), needs_vapour=True
)
CURVE = Rule(EQUILIBRIUM, limits.saturation, sections("liquid"), _by_temperature(stated.saturation_pressure))
CURVE_AT_PRESSURE = Rule(EQUILIBRIUM, limits.saturation_at_pressure, sections("liquid"))

LIQUID_DENSITY = LIQUID._replace(stated=lambda at: at.fluid.liquid_density.uncertainty)
LIQUID_EXPANSION = LIQUID._replace(stated=lambda at: at.fluid.liquid_density.expansion_uncertainty)
LIQUID_HEAT_CAPACITY = LIQUID._replace(stated=_by_temperature(stated.liquid_heat_capacity))
COMPRESSIBLE = LIQUID._replace(
    limits=limits.combined(
        limits.thermodynamics,
        limits.liquid_correlation("the liquid's compressibility", lambda fluid: fluid.liquid_compressibility),
    ),
    needs="liquid_compressibility",
)
LIQUID_SOUND = COMPRESSIBLE._replace(stated=_by_temperature(stated.liquid_sound))
LIQUID_VISCOSITY = Rule(
    LIQUIDS,
    limits.liquid_correlation("the liquid viscosity", stated.liquid_viscosity_section),
    lambda fluid, _: [stated.liquid_viscosity_section(fluid).source],
    lambda at: stated.liquid_viscosity_section(at.fluid).uncertainty,
)
LIQUID_CONDUCTIVITY = Rule(
    LIQUIDS,
    limits.liquid_correlation("the liquid conductivity", lambda fluid: fluid.liquid_conductivity),
    lambda fluid, _: [fluid.liquid_conductivity.source],
    _by_temperature(stated.liquid_conductivity),
)
SURFACE_TENSION = Rule(
    LIQUIDS | SATURATED,
    limits.liquid_correlation("the surface tension", lambda fluid: fluid.surface_tension),
    lambda fluid, _: [fluid.surface_tension.source],
    _by_temperature(stated.surface_tension),
)
ELECTRICAL_CONDUCTIVITY = Rule(
    LIQUIDS,
    limits.liquid_correlation("the electrical conductivity", lambda fluid: fluid.liquid_resistivity),
    sections("liquid_resistivity"),
    _by_temperature(stated.electrical_conductivity),
    needs="liquid_resistivity",
)
