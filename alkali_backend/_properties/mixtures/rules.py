"""The limits and sources that a mixture's properties share.

The metal's own limits apply to its part of a value, so with no buffer gas they are the pure vapour's.
"""

from collections.abc import Callable

from ..._constants import R
from ..._errors import IonisationWarning, OutOfRangeError, UndefinedPropertyError
from ..._flash.regions import Region
from ..._kernels.operations import log, maximum
from ..._parameters.buffer_gases import BufferGas, buffer_gases
from ..._parameters.fluid import Fluid
from ..._physics import gases, mixed_gas
from ..._physics.models import TransportModel
from ..._types import Flag, Real
from .. import limits, rules
from ..definition import Rule, Sources, sections
from ..limits import Limit, Limits
from ..state_point import StatePoint
from .point import TRACE, MixturePoint, as_mixture

GAS = (Region.VAPOUR,)
# A buffer gas that may be further from ideal gives a warning.
_NEARLY_IDEAL = 0.02
# One that may be further than this is refused.
_FAR_FROM_IDEAL = 0.15
# cp feels the second virial coefficient up to three times as much as the density does.
_PER_IMPERFECTION = 3.0
# Compilations differ by this much in the gases' molar masses.
_MOLAR_MASS_ERROR = 5e-5
_BAR = 1e5
_THEORY = "first-order Chapman-Enskog theory for the mixture, which no measurement on such a mixture tests"


def _imperfection(at: MixturePoint) -> Real:
    """A bound on |Z - 1| of the buffer gases, which the model takes as ideal."""
    virial = sum(X * gases.largest_second_virial(gas, at.T) for gas, X in at.gas_fractions.items())
    return virial * at.p / (R * at.T)


def _beyond_ideal(size: float) -> Limit:
    return Limit(
        f"the buffer gas is taken as ideal, and at this pressure and temperature it may be more than "
        f"{100 * size:g} % from ideal",
        lambda at: _imperfection(as_mixture(at)) > size,
    )


NOT_IDEAL = _beyond_ideal(_NEARLY_IDEAL)
IDEAL_GASES = NOT_IDEAL, _beyond_ideal(_FAR_FROM_IDEAL)._replace(kind=OutOfRangeError)


def compound_warning(fluid: Fluid, gas: BufferGas) -> str:
    compound = gas.compounds[fluid.symbol]
    return f"{fluid.name.lower()} and {gas.symbol} form {compound.name}, and the values leave that out"


def _compound_limit(fluid: Fluid, gas: BufferGas) -> Limit:
    """Where the solid is stable: ln(p_M^atoms p_gas^molecules/bar) > ΔH/RT - ΔS/R. Over a pool, anywhere."""
    compound = gas.compounds[fluid.symbol]

    def forms(point: StatePoint) -> Flag:
        at = as_mixture(point)
        if gas not in at.gas_amounts:
            return False
        if at.is_saturated:
            return at.gas_amounts[gas] > 0
        metal, other = (log(maximum(X * at.p / _BAR, 1e-300)) for X in (at.atoms, at.gas_fractions[gas]))
        drive = compound.atoms * metal + compound.molecules * other
        return (at.gas_amounts[gas] > 0) & (drive > compound.enthalpy_K / at.T - compound.entropy)

    return Limit(compound_warning(fluid, gas), forms)


def _inert_ideal_gases(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    reacting = [gas for gas in buffer_gases().values() if fluid.symbol in gas.compounds]
    return [
        *IDEAL_GASES,
        *(_compound_limit(fluid, gas) for gas in reacting),
    ]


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

        def distance(at: StatePoint) -> Real:
            return limit.distance(as_mixture(at).metal) if limit.distance else 0.0

        return limit._replace(exceeded=exceeded, suspected=suspected, distance=distance)

    return lambda fluid, model, region: [wrapped(each) for each in ranges(fluid, model, region)]


def _unless_a_trace(ranges: Limits) -> Limits:
    return limits.combined(_of_metal(ranges, lambda at: at.is_more_than_a_trace), _inert_ideal_gases)


def molar_mass_error(at: StatePoint) -> Real:
    return (1 - as_mixture(at).share) * _MOLAR_MASS_ERROR


def allowance(at: StatePoint) -> Real:
    return _PER_IMPERFECTION * _imperfection(as_mixture(at)) + molar_mass_error(at)


def rule(ranges: Limits, sources: Sources) -> Rule:
    return Rule(GAS, ranges, sources, allowance=allowance)


def transport(quantity: str, ranges: Limits = limits.vapour_transport, has_excess: bool = False) -> Rule:
    return rule(
        _unless_a_trace(ranges),
        lambda fluid, model: [_THEORY, *rules.model_sources(fluid, model, quantity, has_excess)],
    )


def of_electrons(pure: Rule) -> Rule:
    """Their formulas, limits and errors hold for a mixture as they stand."""
    return pure._replace(limits=limits.combined(pure.limits, _inert_ideal_gases))


def diffusion_limit(hottest: float) -> Limit:
    return Limit(f"diffusion in a buffer gas is extrapolated above {hottest:g} K", lambda at: hottest < at.T)


def diffusion_range(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    hottest = max(fluid.limits.validated_temperature, fluid.vapour_transport.temperature_range[1])
    return [diffusion_limit(hottest), *_inert_ideal_gases(fluid, model, region)]


def dew_point(at: StatePoint) -> Real:
    mixture = as_mixture(at)
    if mixture.is_saturated:
        return at.T
    return mixed_gas.dew_point(at.fluid, at.p, mixture.amount, mixture.gas_amount)


def _dew_range(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    low = fluid._coldest
    high = fluid.limits.saturation_temperature
    below = f"there is no metal, or so little that its dew point is below {low:g} K, where the model ends"
    above = f"the dew point is above {high:g} K, where the saturation curve ends"
    return [
        Limit(below, lambda at: dew_point(at) < low * (1 - 1e-9), UndefinedPropertyError),
        Limit(above, lambda at: dew_point(at) > high * (1 + 1e-9), OutOfRangeError),
        *limits.over_solid(fluid, dew_point),
    ]


def _thermodynamics(*ranges: Limits) -> Rule:
    return rule(limits.combined(*ranges), rules.VAPOUR.sources)


_PRESENT = _of_metal(limits.thermodynamics, lambda at: at.amount > 0)
WITHOUT_IONS = _unless_a_trace(limits.thermodynamics)
THERMODYNAMICS = _thermodynamics(WITHOUT_IONS, limits.few_ions)
RESPONSE = _thermodynamics(WITHOUT_IONS, limits.little_heat_of_ionisation)
# Of how much metal there is in a volume, which its own thermodynamics decides even for a trace.
METAL_CONTENT = _thermodynamics(_PRESENT, _inert_ideal_gases)
# Of a share, which the gases' departure from the ideal changes only over a pool.
SHARE = METAL_CONTENT._replace(allowance=lambda at: allowance(at) if as_mixture(at).is_saturated else 0.0)
DIMERS = rule(_of_metal(limits.vapour_transport, lambda at: at.amount > 0), sections("dissociation"))
COORDINATE = rule(limits.unlimited, rules.COORDINATE.sources)
# The metal's own transport enters only through its dimers, as one of the things that the atoms diffuse in.
DIFFUSION = rule(
    limits.combined(
        _of_metal(limits.dilute_gas, lambda at: at.share * at.x > TRACE * (1 - at.atoms)), diffusion_range
    ),
    rules.model_sources,
)
# For diffusion between the metal's own atoms and dimers.
AMONG_METAL = rule(_of_metal(limits.dilute_gas, lambda at: True), rules.model_sources)
RELAXATION = rules.RELAXATION._replace(regions=GAS, limits=METAL_CONTENT.limits)
DEW_POINT = Rule(GAS, _dew_range, sections("liquid", "solid"))
