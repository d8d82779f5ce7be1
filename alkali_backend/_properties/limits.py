"""Where a property warns or refuses. Each function lists the limits that apply in a region."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from .._errors import ExtrapolationWarning, IonisationWarning, OutOfRangeError, UndefinedPropertyError
from .._flash.regions import LIQUIDS, SATURATED, Region
from .._kernels.operations import exp, log, logical_not, maximum, minimum, where
from .._parameters.fluid import Fluid
from .._parameters.sections import Correlation
from .._physics import ionisation
from .._physics.models import TransportModel
from .._physics.saturation import saturation_curve
from .._types import Flag, Real
from .state_point import Formula, StatePoint

# A flash may land a rounding error beyond a limit that its inputs came from.
_ABOVE = 1 + 1e-9
_BELOW = 1 - 1e-9
# How far the saturation curve is from its table: vapour this near to it counts as saturated.
SATURATION_BAND = 0.005
# The steps by which uncertainties grow, for a file without `uncertainty_rules`.
_USUAL_STEPS = {"temperature_ratio": 1.2, "pressure_ratio": 2.0}
# With more ions than this for each particle, the density and the energies are off by 0.1-0.5 %.
_FEW_IONS = 1e-3
EITHER_SIDE = (
    "within the uncertainty, this state may lie on either side of saturation. Properties jump there, so the "
    "error bar may be far too wide or too narrow. Give the state by Q, or by its distance from "
    "saturation_temperature"
)


class Limit(NamedTuple):
    message: str
    exceeded: Callable[[StatePoint], Flag]
    kind: type[Exception] = ExtrapolationWarning
    # A cheaper test that is true wherever `exceeded` is.
    suspected: Callable[[StatePoint], Flag] | None = None
    # How far beyond it a state is, in the steps by which uncertainties grow.
    distance: Formula | None = None
    # Whether the variants of the vapour's transport have that growth in them already.
    is_built_into_causes: bool = False
    # Whether what the value leaves out beyond it is the ions.
    is_of_ions: bool = False

    @property
    def refuses(self) -> bool:
        return not issubclass(self.kind, Warning)


Limits = Callable[[Fluid, TransportModel, Region], list[Limit]]


def _steps_beyond(at: StatePoint, ratio: Real, kind: str) -> Real:
    step = getattr(at.fluid.uncertainty_rules, kind, _USUAL_STEPS[kind])
    # Written so that an unknown pressure, which is NaN, is not beyond anything.
    return log(where(ratio > 1, ratio, 1.0)) / math.log(step)


def growth(at: StatePoint, limits: Iterable[Limit]) -> Real:
    """The factor on an uncertainty: 1 within the ranges, and 1 more for each step beyond one."""
    return 1.0 + sum(limit.distance(at) for limit in limits if limit.distance)


def _temperature_range(message: str, low: float, high: float) -> Limit:
    return Limit(
        message,
        lambda at: (low * _BELOW > at.T) | (high * _ABOVE < at.T),
        distance=lambda at: _steps_beyond(at, maximum(low / at.T, at.T / high), "temperature_ratio"),
    )


def _source_range(subject: str, low: float, high: float) -> Limit:
    return _temperature_range(f"{subject} is extrapolated outside {low:g}-{high:g} K", low, high)


def _beyond(message: str, exceeded: Callable[[StatePoint], Flag], ratio: Formula) -> Limit:
    """A limit of pressure or dimer fraction, which a state passes by this ratio."""
    return Limit(message, exceeded, distance=lambda at: _steps_beyond(at, ratio(at), "pressure_ratio"))


def _hottest(subject: str, temperature: float) -> Limit:
    message = f"{subject} ends at {temperature:g} K, as the model has no critical point"
    return Limit(message, lambda at: temperature * _ABOVE < at.T, OutOfRangeError)


def transport_temperatures(fluid: Fluid, model: TransportModel) -> Limit:
    limit = _source_range("vapour transport", *model.temperature_range(fluid))
    return limit._replace(is_built_into_causes=True)


def vapour_transport(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    highest = fluid.vapour_transport.pressure_limit
    most_dimers = fluid.vapour_transport.dimer_fraction_limit
    limits = [transport_temperatures(fluid, model)]

    def is_dense(at: StatePoint) -> Flag:
        return at.p > highest * _ABOVE

    def is_dense_and_unsaturated(at: StatePoint) -> Flag:
        return is_dense(at) & (at.p < at.saturation_pressure * (1 - SATURATION_BAND))

    too_dense = _beyond(
        f"transport of unsaturated vapour is extrapolated above {highest / 1e6:g} MPa",
        is_dense,
        # The saturation line is in range too, and may be nearer.
        lambda at: minimum(at.p / highest, at.saturation_pressure / at.p),
    )
    if region is Region.VAPOUR:
        limits.append(too_dense)
    if region is Region.FROZEN:
        limits += [
            too_dense._replace(exceeded=is_dense_and_unsaturated, suspected=is_dense),
            _beyond(
                f"transport is extrapolated above a dimer fraction of {most_dimers:g}",
                lambda at: at.x > most_dimers,
                lambda at: at.x / max(most_dimers, 1e-3),
            ),
            Limit(
                "the vapour is above its saturation pressure and would condense",
                lambda at: at.p > at.saturation_pressure * (1 + SATURATION_BAND),
                suspected=lambda at: (
                    logical_not(at.curve.is_well_below(at.T, at.p)) | (fluid.melting_point > at.T)
                ),
            ),
        ]
    return limits


def with_electrons(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    temperatures = np.linspace(fluid.melting_point, fluid.limits.vapour_temperature, 50)
    least = min(float(np.min(end)) for end in model.uncertainty(fluid, "conductivity", temperatures))
    # In logarithms the quick test needs no exponential. It holds while at least half the particles are atoms.
    threshold = math.log(max(0.45 * (least / ionisation.electron_mobility_factor(fluid)) ** 2, 1e-300))
    electrons = Limit(
        "the conductivity leaves out the electrons, whose estimated share (electron_conductivity_share) "
        "exceeds its uncertainty at this high temperature and low pressure",
        lambda at: at.electron_share > at.stated_uncertainty("conductivity"),
        IonisationWarning,
        lambda at: (ionisation.log_saha_constant(fluid, at.T) > threshold + log(at.p)) | (at.x > 0.5),
    )
    return [*vapour_transport(fluid, model, region), electrons]


def dilute_gas(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    """For what goes as the number of particles in a volume, and takes that from the ideal gas's law."""
    highest = fluid.limits.validated_pressure
    too_dense = _beyond(
        f"a value of the dilute gas is extrapolated above {highest / 1e6:g} MPa",
        lambda at: at.p > highest * _ABOVE,
        lambda at: at.p / highest,
    )
    return [*vapour_transport(fluid, model, region), too_dense]


def _ions(region: Region, effect: str, weight: Formula, most: float) -> list[Limit]:
    """Where the ions for each particle, √(X K/p) with X the atoms' share, times a weight exceed `most`."""

    def test(at: StatePoint, atoms: Real) -> Flag:
        return atoms * exp(ionisation.log_saha_constant(at.fluid, at.T)) * weight(at) ** 2 > most**2 * at.p

    limit = Limit(
        f"thermodynamics leaves out ionisation, which changes {effect} at this high temperature and low "
        "pressure; the uncertainty includes that change",
        lambda at: test(at, at.atoms),
        IonisationWarning,
        lambda at: test(at, at.most_atoms),
        is_of_ions=True,
    )
    # Saturated vapour is too dense to ionise that far.
    return [limit] if region is Region.VAPOUR else []


def few_ions(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    return _ions(region, "the density and the energies by more than 0.1 %", lambda at: 1.0, _FEW_IONS)


def little_heat_of_ionisation(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    """Each ion adds (R/2) (ΔH/RT)² to cp, of which each particle has (5/2) R."""
    most = max(fluid.atom.uncertainty, _FEW_IONS)
    effect = f"the heat capacity by more than {100 * most:g} %"
    return _ions(region, effect, lambda at: ionisation.heat_over_RT(fluid, at.T) ** 2 / 5, most)


def thermodynamics(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    curve = saturation_curve(fluid)
    ends = fluid.limits
    too_dense = f"thermodynamics is extrapolated above {ends.validated_pressure / 1e6:g} MPa"
    if region in LIQUIDS:
        found = [_hottest("the liquid", ends.liquid_temperature)]
        if ends.validated_pressure < curve.highest_pressure:
            hottest = float(curve.temperature(ends.validated_pressure))
            found.append(
                _temperature_range(f"{too_dense} of saturation pressure ({hottest:.0f} K)", 0.0, hottest)
            )
        return found
    coldest = fluid.solid.temperature_range[0] if fluid.solid else fluid.melting_point
    return [
        Limit(
            f"the thermodynamics of the vapour and the dome ends at {curve.dome_pressure / 1e6:.4g} MPa, the "
            f"saturation pressure of {ends.liquid_temperature:g} K, as the model has no critical point",
            lambda at: at.p > curve.dome_pressure * _ABOVE,
            OutOfRangeError,
        ),
        _beyond(
            too_dense,
            lambda at: at.p > ends.validated_pressure * _ABOVE,
            lambda at: at.p / ends.validated_pressure,
        ),
        _source_range("thermodynamics", coldest, ends.validated_temperature),
    ]


def over_solid(fluid: Fluid, temperature: Formula) -> list[Limit]:
    """Where the saturation curve is extrapolated at its cold end. `temperature` gives the place on it."""
    if not fluid.solid:
        return []
    coldest = fluid.solid.temperature_range[0]
    message = f"the pressure over the solid is extrapolated below {coldest:g} K"
    limit = Limit(
        message,
        lambda at: coldest * _BELOW > temperature(at),
        distance=lambda at: _steps_beyond(at, coldest / temperature(at), "temperature_ratio"),
    )
    return [limit]


def saturation(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    hottest = _hottest("the saturation curve", fluid.limits.saturation_temperature)
    return [hottest, *over_solid(fluid, lambda at: at.T)]


def saturation_at_pressure(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    curve = saturation_curve(fluid)
    low = curve.lowest_pressure
    high = curve.highest_pressure
    message = f"a saturation temperature exists only for pressures from {low:.3g} to {high:.4g} Pa"
    ends = Limit(message, lambda at: (at.p < low * _BELOW) | (at.p > high * _ABOVE), OutOfRangeError)
    return [ends, *over_solid(fluid, lambda at: at.saturation_temperature)]


def needs_liquid(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    message = f"this needs the liquid, and below {fluid.melting_point:g} K the vapour is over the solid"
    limit = Limit(message, lambda at: fluid.melting_point > at.T, UndefinedPropertyError)
    return [limit] if fluid.solid and region in SATURATED else []


def liquid_correlation(subject: str, section: Callable[[Fluid], Correlation | None]) -> Limits:
    def limits(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
        given = section(fluid)
        ranges = [_source_range(subject, *given.temperature_range)] if given else []
        return [
            *needs_liquid(fluid, model, region),
            _hottest("the liquid", fluid.limits.liquid_temperature),
            *ranges,
        ]

    return limits


def combined(*parts: Limits) -> Limits:
    return lambda fluid, model, region: [limit for part in parts for limit in part(fluid, model, region)]


unlimited = combined()
