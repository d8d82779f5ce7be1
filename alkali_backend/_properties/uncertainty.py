"""Relative uncertainties. Those of the vapour's η and λ are the source's; the rest are estimates."""

from collections.abc import Callable, Iterable, Mapping

from .._constants import R
from .._flash.regions import VAPOURS, Region
from .._kernels.operations import absolute, clip, exp, log, maximum, minimum, sqrt, where
from .._parameters.fluid import GibbsParameters
from .._physics import collisions, liquid_transport
from .._physics.gibbs import TEMPERATURE_SCALE
from .._types import Real
from . import causes
from .limits import Limit, steps_beyond
from .state_point import Formula, StatePoint

# Of a state, and the formula of the property.
Uncertainty = Callable[[StatePoint, Formula], Real]


def in_quadrature(*parts: Real) -> Real:
    return sqrt(sum(part * part for part in parts))


def change(formula: Formula, at: StatePoint, moved: StatePoint) -> Real:
    """How far a formula's value moves, relatively. A value that stays zero does not move."""
    value = formula(at)
    return absolute(formula(moved) - value) / maximum(absolute(value), 1e-300)


def growth(at: StatePoint, limits: Iterable[Limit]) -> Real:
    """Each step beyond a range adds the uncertainty within it once more."""
    rules = at.fluid.uncertainty_rules
    return 1.0 + sum(limit.distance(at, rules) for limit in limits if limit.distance and rules)


def of_curve(at: StatePoint) -> Real:
    """Of the saturation pressure at T."""
    rules, solid = at.fluid.uncertainty_rules, at.fluid.solid
    error = causes.of_pressure(at.fluid, at.T)
    if solid:
        beyond = steps_beyond(solid.temperature_range[0] / at.T, rules.temperature_ratio) if rules else 0.0
        error = where(at.fluid.melting_point > at.T, solid.uncertainty * (1 + beyond), error)
    return error


def of_saturation_temperature(at: StatePoint, formula: Formula) -> Real:
    """The saturation pressure's, over the curve's slope d ln p/d ln T."""
    T = formula(at)
    return of_curve(at.but(T=T)) * log(0.999) / log(at.curve.vapour_ceiling(0.999 * T) / at.p)


def from_curve(at: StatePoint, formula: Formula, pressure_is_given: bool) -> Real:
    """What moving the saturation curve by its uncertainty does to a saturated state's property."""
    if pressure_is_given:
        T = 0.999 * at.T
        slope = log(at.p / at.curve.vapour_ceiling(T)) / (at.T - T)
        moved = at.but(T=at.T - of_curve(at) / slope)
    else:
        moved = at.but(p=at.p * (1 + of_curve(at)))
    return change(formula, at, moved)


def monatomic(at: StatePoint, quantity: str) -> Real:
    return at.model.uncertainty(at.fluid, quantity, at.T)[0]


def metal_diffusion(at: StatePoint) -> Real:
    return in_quadrature(
        monatomic(at, "viscosity"), at.fluid.vapour_transport.cross_section_ratio_uncertainty
    )


def rate_constant(at: StatePoint) -> Real:
    return collisions.recombination(at.fluid, at.model).uncertainty_factor - 1


def dimer_fraction(at: StatePoint) -> Real:
    """From the dissociation constant's, through x/(1 - x)² = p/K."""
    if at.region is Region.FROZEN:
        return 0.0
    of_logarithm = (1 - at.x) / (1 + at.x) * causes.of_constant(at.fluid, at.T)
    return exp(of_logarithm) - 1 if _has_moves(at) else of_logarithm


def _has_moves(at: StatePoint) -> bool:
    """Files of formats 1 and 2 keep the rougher uncertainties that they have always given."""
    return at.fluid._format >= 3


def _from_moves(at: StatePoint, formula: Formula, moves: Mapping[str, GibbsParameters]) -> Real:
    return in_quadrature(*(change(formula, at, at.but(parameters=each)) for each in moves.values()))


def vapour_thermodynamics(at: StatePoint, formula: Formula) -> Real:
    """What moving the atom, the dissociation constant and the virial terms does to a formula."""
    if _has_moves(at):
        return _from_moves(at, formula, causes.vapour_moves(at.fluid))
    fluid, parameters = at.fluid, at.parameters
    energy, entropy, *rest = parameters.dissociation
    shift = fluid.dissociation.energy_uncertainty / (R * TEMPERATURE_SCALE)
    least = fluid.dissociation.least_constant_uncertainty or 0.0
    third = fluid.third_virial.uncertainty if fluid.third_virial else 0.0
    by_energy, by_constant, *by_virials = (
        change(formula, at, at.but(parameters=changed))
        for changed in (
            parameters._replace(dissociation=(energy + shift, entropy, *rest)),
            parameters._replace(dissociation=(energy, entropy - least, *rest)),
            parameters._replace(virial_volume=parameters.virial_volume * (1 - fluid.virial.uncertainty)),
            parameters._replace(third_virial=parameters.third_virial * (1 - third)),
        )
    )
    return in_quadrature(fluid.atom.uncertainty, maximum(by_energy, by_constant), *by_virials)


def of_both_phases(at: StatePoint, formula: Formula) -> Real:
    if _has_moves(at):
        return _from_moves(at, formula, causes.all_moves(at.fluid))
    return vapour_thermodynamics(at, formula)


def liquid_heat_capacity(at: StatePoint) -> Real:
    return causes.of_heat_capacity(at.fluid, at.T)


def molar_value(name: str) -> Uncertainty:
    """For v, s or an energy, in any region."""

    def uncertainty(at: StatePoint, formula: Formula) -> Real:
        if _has_moves(at) and name != "v" and at.region not in VAPOURS:
            return _from_moves(at, formula, causes.all_moves(at.fluid))
        if name == "v":
            of_liquid = at.fluid.liquid_density.uncertainty * at.liquid.v
        else:
            of_liquid = liquid_heat_capacity(at) * at.liquid.cp * (1.0 if name == "s" else at.T)
        share = 1.0 if at.is_liquid else 1 - at.quality if at.region is Region.DOME else 0.0
        of_vapour = vapour_thermodynamics(at, lambda other: other.molar(name))
        return in_quadrature(of_vapour, share * of_liquid / at.molar(name))

    return uncertainty


def liquid_sound(at: StatePoint) -> Real:
    assert at.fluid.liquid_compressibility
    return at.fluid.liquid_compressibility.uncertainty


def _thermal_part(at: StatePoint) -> tuple[Real, Real]:
    """The share of T v α²/cp in the liquid's isothermal compressibility, and its uncertainty."""
    expansion = at.fluid.liquid_density.expansion_uncertainty
    return 1 - at.liquid.cv / at.liquid.cp, in_quadrature(2 * expansion, liquid_heat_capacity(at))


def liquid_compressibility(at: StatePoint) -> Real:
    share, error = _thermal_part(at)
    return in_quadrature((1 - share) * 2 * liquid_sound(at), share * error)


def liquid_cv(at: StatePoint) -> Real:
    share, error = _thermal_part(at)
    return in_quadrature(liquid_heat_capacity(at), share * 2 * liquid_sound(at), share * error)


def liquid_conductivity(at: StatePoint) -> Real:
    stated = at.fluid.liquid_conductivity
    (low, high), at_hot_end = stated.temperature_range, stated.uncertainty_at_hot_end
    rise = 0.0 if at_hot_end is None else at_hot_end - stated.uncertainty
    return stated.uncertainty + rise * clip((at.T - low) / (high - low), 0.0, 1.0)


def surface_tension(at: StatePoint, formula: Formula) -> Real:
    stated = at.fluid.surface_tension
    if stated.uncertainty_is_absolute_from is None:
        return stated.uncertainty
    scale = liquid_transport.surface_tension(at.fluid, minimum(at.T, stated.uncertainty_is_absolute_from))
    return stated.uncertainty * scale / formula(at)
