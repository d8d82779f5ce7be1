"""The limits, uncertainties and sources that a mixture's properties share.

The metal's own apply to its part of a value, so that with no buffer gas they are those of the pure vapour.
"""

from collections.abc import Callable, Iterator

from .._constants import R
from .._errors import IonisationWarning, OutOfRangeError, UndefinedPropertyError
from .._flash.regions import Region
from .._kernels.operations import log, maximum
from .._parameters.fluid import Fluid
from .._physics import collisions, gases, mixed_gas
from .._physics.mixture_transport import DIMER_IN_GAS, GAS_PAIRS, METAL, in_gas
from .._physics.models import TransportModel
from .._physics.saturation import saturation_curve
from .._types import Flag, Real
from . import limits, rules, uncertainty
from .definition import Rule, Sources, sections
from .limits import Limit, Limits
from .mixture_point import MixturePoint, as_mixture
from .state_point import Formula, StatePoint
from .uncertainty import change, in_quadrature

GAS = (Region.VAPOUR,)
# How far from ideal the buffer gases may be before a warning, and before a refusal.
_NEARLY_IDEAL, _FAR_FROM_IDEAL = 0.02, 0.15
# cp feels the second virial coefficient up to three times as much as the density does.
_PER_IMPERFECTION = 3.0
# An estimate of the error of the theory's first approximation, at equal parts of metal and gas.
_FIRST_ORDER_ERROR = {"viscosity": 0.01, "conductivity": 0.04}
# An estimate that covers the ideal gases' heat capacity against CoolProp's.
_GAS_THERMODYNAMICS = 0.007
_THEORY = "first-order Chapman-Enskog theory for the mixture, which no measurement on such a mixture tests"


def _imperfection(at: MixturePoint) -> Real:
    """A bound on |Z - 1| of the buffer gases, which the model takes as ideal."""
    virial = sum(X * gases.largest_second_virial(gas, at.T) for gas, X in at.gas_fractions.items())
    return virial * at.p / (R * at.T)


def _ideal_gases(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    def beyond(size: float) -> Limit:
        return Limit(
            f"the buffer gas is taken as ideal, and at this pressure and temperature it may be more than "
            f"{100 * size:g} % from ideal",
            lambda at: _imperfection(as_mixture(at)) > size,
        )

    return [beyond(_NEARLY_IDEAL), beyond(_FAR_FROM_IDEAL)._replace(kind=OutOfRangeError)]


def _of_metal(ranges: Limits, matters: Callable[[MixturePoint], Flag]) -> Limits:
    """The pure vapour's limits at its partial pressure, wherever the metal matters."""

    def wrapped(limit: Limit) -> Limit:
        def exceeded(at: StatePoint) -> Flag:
            mixture = as_mixture(at)
            if limit.kind is IonisationWarning:
                # A buffer gas dilutes the electrons.
                electrons = mixture.share * mixture.metal.electron_share
                return matters(mixture) & (electrons > mixture.metal.stated_uncertainty("conductivity"))
            return matters(mixture) & limit.exceeded(mixture.metal)

        def suspected(at: StatePoint) -> Flag:
            return matters(as_mixture(at)) & (limit.suspected or limit.exceeded)(as_mixture(at).metal)

        return Limit(limit.message, exceeded, limit.kind, suspected)

    return lambda fluid, model, region: [wrapped(each) for each in ranges(fluid, model, region)]


def _unless_a_trace(ranges: Limits) -> Limits:
    return limits.combined(_of_metal(ranges, lambda at: at.is_more_than_a_trace), _ideal_gases)


def _growth(at: MixturePoint, ranges: Limits) -> Real:
    return uncertainty.growth(at.metal, ranges(at.fluid, at.model, Region.VAPOUR))


def _from_pool(at: MixturePoint, formula: Formula) -> Real:
    """What the saturation pressure's uncertainty does, if that pressure sets the amount of metal."""
    lower = at.partial_pressure * maximum(1 - uncertainty.of_curve(at), 1e-3)
    return change(formula, at, at.but(partial_pressure=lower)) if at.is_saturated else 0.0


def _rule(ranges: Limits, parts: Callable[[MixturePoint, Formula], list[Real]], sources: Sources) -> Rule:
    def error(at: StatePoint, formula: Formula) -> Real:
        mixture = as_mixture(at)
        ideal = _PER_IMPERFECTION * _imperfection(mixture)
        return in_quadrature(*parts(mixture, formula), _from_pool(mixture, formula), ideal)

    return Rule(GAS, ranges, error, sources)


def _from_diffusion(at: MixturePoint, formula: Formula) -> Iterator[Real]:
    """The atom's diffusion errs alike in all gases, as one method gave it. The other errors are
    independent.
    """
    yield sum(
        change(
            formula,
            at,
            at.scaled(in_gas(gas.symbol), 1 + collisions.diffusion_law(at.fluid, gas).uncertainty(at.T)),
        )
        for gas in at.gas_amounts
    )
    yield change(formula, at, at.scaled(DIMER_IN_GAS, 1 + collisions.DIMER_UNCERTAINTY))
    yield change(formula, at, at.scaled(GAS_PAIRS, 1 + collisions.GAS_PAIR_UNCERTAINTY))


def transport(quantity: str, ranges: Limits = limits.vapour_transport, has_reaction: bool = False) -> Rule:
    def parts(at: MixturePoint, formula: Formula) -> list[Real]:
        stated = at.metal.stated_uncertainty(quantity) * _growth(at, ranges)
        # The metal's stated figure covers its dimer fraction, but only as far as the metal is the gas.
        dimers = (
            at.conductivity_reaction / formula(at) * uncertainty.dimer_fraction(at) if has_reaction else 0.0
        )
        return [
            change(formula, at, at.scaled(METAL, 1 + stated)),
            sum(change(formula, at, at.scaled(gas.symbol, 1 + gas.uncertainty)) for gas in at.gas_amounts),
            *_from_diffusion(at, formula),
            (1 - at.share) * dimers,
            4 * at.share * (1 - at.share) * _FIRST_ORDER_ERROR[quantity],
        ]

    return _rule(
        _unless_a_trace(ranges),
        parts,
        lambda fluid, model: [_THEORY, *rules.model_sources(fluid, model, quantity)],
    )


def _reaction_parts(at: MixturePoint, formula: Formula) -> list[Real]:
    growth = _growth(at, limits.vapour_transport)
    metal = at.scaled(METAL, 1 + at.metal.stated_uncertainty("conductivity") * growth)
    return [
        change(formula, at, metal),
        uncertainty.dimer_fraction(at) * growth,
        *_from_diffusion(at, formula),
    ]


def _diffusion_parts(at: MixturePoint, formula: Formula) -> list[Real]:
    stated = uncertainty.metal_diffusion(at) * _growth(at, limits.vapour_transport)
    of_dimers = uncertainty.vapour_thermodynamics(at, formula)
    return [change(formula, at, at.scaled(METAL, 1 + stated)), of_dimers, *_from_diffusion(at, formula)]


def _thermodynamic_parts(at: MixturePoint, formula: Formula) -> list[Real]:
    of_metal = uncertainty.vapour_thermodynamics(at, formula) * _growth(at, limits.thermodynamics)
    return [of_metal, (1 - at.share) * _GAS_THERMODYNAMICS]


def _dimer_parts(at: MixturePoint, formula: Formula) -> list[Real]:
    return [uncertainty.dimer_fraction(at) * _growth(at, limits.vapour_transport)]


def diffusion_range(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    hottest = max(fluid.limits.validated_temperature, fluid.vapour_transport.temperature_range[1])
    extrapolated = Limit(
        f"diffusion in a buffer gas is extrapolated above {hottest:g} K", lambda at: hottest < at.T
    )
    return [extrapolated, *_ideal_gases(fluid, model, region)]


def dew_point(at: StatePoint) -> Real:
    mixture = as_mixture(at)
    if mixture.is_saturated:
        return at.T
    return mixed_gas.dew_point(at.fluid, at.p, mixture.amount, mixture.gas_amount)


def _dew_range(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    low, high = fluid._coldest, fluid.limits.saturation_temperature
    below = f"there is no metal, or so little that its dew point is below {low:g} K, where the model ends"
    above = f"the dew point is above {high:g} K, where the saturation curve ends"
    return [
        Limit(below, lambda at: dew_point(at) < low * (1 - 1e-9), UndefinedPropertyError),
        Limit(above, lambda at: dew_point(at) > high * (1 + 1e-9), OutOfRangeError),
        *limits.over_solid(fluid, dew_point),
    ]


def _dew_uncertainty(at: StatePoint, formula: Formula) -> Real:
    """That of the saturation pressure, over the slope d ln p/d ln T of its curve."""
    if as_mixture(at).is_saturated:
        return 0.0
    T, ceiling = formula(at), saturation_curve(at.fluid).vapour_ceiling
    slope = log(ceiling(T) / ceiling(0.999 * T)) / 0.001
    return uncertainty.of_curve(StatePoint.but(at, T=T)) / maximum(slope, 1e-300)


_PRESENT = _of_metal(limits.thermodynamics, lambda at: at.amount > 0)
THERMODYNAMICS = _rule(_unless_a_trace(limits.thermodynamics), _thermodynamic_parts, rules.VAPOUR.sources)
# Of how much metal there is, which its own thermodynamics decides even for a trace.
METAL_CONTENT = THERMODYNAMICS._replace(limits=limits.combined(_PRESENT, _ideal_gases))
DIMERS = _rule(
    _of_metal(limits.vapour_transport, lambda at: at.amount > 0), _dimer_parts, sections("dissociation")
)
REACTION = transport("conductivity")._replace(
    uncertainty=_rule(limits.unlimited, _reaction_parts, sections()).uncertainty
)
DIFFUSION = _rule(
    limits.combined(_unless_a_trace(limits.vapour_transport), diffusion_range),
    _diffusion_parts,
    rules.model_sources,
)
RELAXATION = rules.RELAXATION._replace(
    regions=GAS,
    limits=METAL_CONTENT.limits,
    uncertainty=lambda at, formula: (
        uncertainty.rate_constant(at) * _growth(as_mixture(at), limits.thermodynamics)
    ),
)
DEW_POINT = Rule(GAS, _dew_range, _dew_uncertainty, sections("liquid", "solid"))


def stated(error: Formula, ranges: Limits, sources: list[str]) -> Rule:
    """For a binary diffusion coefficient, which does not depend on the composition."""
    return _rule(ranges, lambda at, _: [error(at)], lambda *_: sources)


def among_metal() -> Rule:
    """For diffusion between the metal's own atoms and dimers."""
    return _rule(
        _of_metal(limits.vapour_transport, lambda at: True),
        lambda at, _: [uncertainty.metal_diffusion(at) * _growth(at, limits.vapour_transport)],
        rules.model_sources,
    )
