"""The rules that the catalogue's properties share."""

from collections.abc import Iterable
from functools import partial

from .._errors import PluginWarning, warn
from .._flash.regions import LIQUIDS, SATURATED, VAPOURS, Region
from .._parameters.fluid import Fluid
from .._parameters.sections import Correlation
from .._physics.collisions import recombination
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel, uncertainty_lender
from . import limits, uncertainty
from .definition import Rule, Sources, sections
from .limits import Limits
from .state_point import Formula

EQUILIBRIUM = frozenset(Region) - {Region.FROZEN}
EQUILIBRIUM_VAPOURS = VAPOURS - {Region.FROZEN}
ONE_PHASE = LIQUIDS | EQUILIBRIUM_VAPOURS
BORROWED = "The uncertainty is borrowed:"
_OF_VAPOUR = ("atom", "dissociation", "virial", "third_virial")
_OF_LIQUID = ("liquid", "liquid_density", "liquid_compressibility")


def model_sources(fluid: Fluid, model: TransportModel, quantity: str = "conductivity") -> list[str]:
    parameters, source = (
        fluid.vapour_transport.source,
        f"{model.description or model.name} ({model.citation})",
    )
    sources = [source] if parameters in source else [source, f"the fluid's parameters: {parameters}"]
    if fluid.corrections:
        sources.append(fluid.corrections.source)
    if lender := uncertainty_lender(uncorrected(model), quantity):
        whose = (
            f"the fluid's own ({parameters})" if lender is TransportModel else f"that of {lender.__name__}"
        )
        sources.append(f"{BORROWED} the model {model.name!r} states none, so the figure shown is {whose}")
    return sources


def warn_if_borrowed(sources: Iterable[str]) -> None:
    for note in dict.fromkeys(each for each in sources if each.startswith(BORROWED)):
        warn(f"{note}. Give the model an `uncertainty` method.", PluginWarning)


def transport(
    error: Formula, ranges: Limits = limits.vapour_transport, sources: Sources = model_sources
) -> Rule:
    return Rule(VAPOURS, ranges, lambda at, _: error(at), sources)


def stated(quantity: str, ranges: Limits = limits.vapour_transport) -> Rule:
    sources = partial(model_sources, quantity=quantity)
    return transport(lambda at: at.stated_uncertainty(quantity), ranges, sources)._replace(is_stated=True)


def monatomic(quantity: str) -> Rule:
    return stated(quantity)._replace(uncertainty=lambda at, _: uncertainty.monatomic(at, quantity))


def liquid(error: Formula) -> Rule:
    return Rule(LIQUIDS, limits.thermodynamics, lambda at, _: error(at), sections(*_OF_LIQUID))


def compressible(error: Formula) -> Rule:
    measured = limits.liquid_correlation(
        "the liquid's compressibility", lambda fluid: fluid.liquid_compressibility
    )
    return liquid(error)._replace(
        limits=limits.combined(limits.thermodynamics, measured), needs_compressibility=True
    )


def state_function(name: str) -> tuple[Rule, Rule, Rule]:
    """The vapour's, the liquid's and the dome's."""
    rule = VAPOUR._replace(uncertainty=uncertainty.molar_value(name))
    return (
        rule,
        rule._replace(regions=LIQUIDS, sources=sections(*_OF_LIQUID)),
        rule._replace(regions=[Region.DOME], sources=sections(*_OF_VAPOUR, *_OF_LIQUID)),
    )


def _viscosity_section(fluid: Fluid) -> Correlation:
    return fluid.measured_liquid_viscosity or fluid.liquid_viscosity


COORDINATE = Rule(Region, sources=lambda *_: ["the state itself"])
VAPOUR = Rule(
    EQUILIBRIUM_VAPOURS, limits.thermodynamics, uncertainty.vapour_thermodynamics, sections(*_OF_VAPOUR)
)
DIMERS_PART = transport(
    lambda at: uncertainty.in_quadrature(
        at.stated_uncertainty("conductivity"), uncertainty.dimer_fraction(at)
    )
)
DIFFUSION = transport(uncertainty.metal_diffusion)
IONISATION = transport(lambda at: at.fluid.ionisation.uncertainty, sources=sections("ionisation"))
RELAXATION = Rule(
    EQUILIBRIUM_VAPOURS,
    limits.thermodynamics,
    lambda at, _: uncertainty.rate_constant(at),
    lambda fluid, model: [f"rate constant: {recombination(fluid, model).source}"],
    is_stated=True,
)
CURVE = Rule(EQUILIBRIUM, limits.saturation, lambda at, _: uncertainty.of_curve(at), sections("liquid"), True)
CURVE_AT_PRESSURE = CURVE._replace(
    limits=limits.saturation_at_pressure, uncertainty=uncertainty.of_saturation_temperature
)
LATENT_HEAT = VAPOUR._replace(
    regions=SATURATED,
    uncertainty=uncertainty.of_both_phases,
    limits=limits.combined(limits.needs_liquid, limits.thermodynamics),
    sources=sections(*_OF_VAPOUR, *_OF_LIQUID),
)
WET = LATENT_HEAT._replace(regions=[Region.DOME], limits=limits.thermodynamics)
LIQUID_VISCOSITY = Rule(
    LIQUIDS,
    limits.liquid_correlation("the liquid viscosity", _viscosity_section),
    lambda at, _: _viscosity_section(at.fluid).uncertainty,
    lambda fluid, _: [_viscosity_section(fluid).source],
)
LIQUID_CONDUCTIVITY = Rule(
    LIQUIDS,
    limits.liquid_correlation("the liquid conductivity", lambda fluid: fluid.liquid_conductivity),
    lambda at, _: uncertainty.liquid_conductivity(at),
    lambda fluid, _: [fluid.liquid_conductivity.source],
)
SURFACE_TENSION = Rule(
    LIQUIDS | SATURATED,
    limits.liquid_correlation("the surface tension", lambda fluid: fluid.surface_tension),
    uncertainty.surface_tension,
    lambda fluid, _: [fluid.surface_tension.source],
)
