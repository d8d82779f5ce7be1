"""Every property of a state, each defined here and nowhere else."""

from collections.abc import Mapping
from typing import TypeVar

from .._constants import AVOGADRO, R
from .._errors import unknown_name
from .._flash.regions import SATURATED, Region
from .._physics import ionisation, kinetic, liquid_transport, saturation
from .._types import Real
from . import electron_rules, limits, rules
from .definition import Alias, HasProperties, Property, Rule, Value, defined, sections
from .state_point import StatePoint

# These fix a state, and are uncertain only where they follow from other inputs.
COORDINATES = ("T", "p", "Q")
_SOUND_IN_DOME = "has no single meaning inside the two-phase dome; ask for speed_of_sound_homogeneous"


_Property = TypeVar("_Property", bound=Property)


def _of(at: StatePoint, name: str) -> Real:
    return PROPERTIES[name].formula(at)


class Properties(HasProperties[Value]):
    """Each formula below becomes an attribute that gives a state's value."""

    @defined("K", rules.COORDINATE)
    @staticmethod
    def T(at: StatePoint) -> Real:
        """Temperature in K."""
        return at.T

    @defined("Pa", rules.COORDINATE, needs_pressure=True)
    @staticmethod
    def p(at: StatePoint) -> Real:
        """Pressure in Pa."""
        return at.p

    @defined("1", rules.COORDINATE)
    @staticmethod
    def Q(at: StatePoint) -> Real:
        """Vapour quality, by mass, of a saturated or wet state; -1 for any other."""
        return at.quality if at.region in SATURATED else -1.0

    @defined("1", rules.DIMERS)
    @staticmethod
    def dimer_fraction(at: StatePoint) -> Real:
        """Mole fraction of dimers in the vapour."""
        return at.x

    @defined("Pa s", rules.VISCOSITY, rules.LIQUID_VISCOSITY)
    @staticmethod
    def viscosity(at: StatePoint) -> Real:
        """Dynamic viscosity in Pa s, of liquid or vapour."""
        return at.viscosity

    @defined("W/(m K)", rules.CONDUCTIVITY, rules.LIQUID_CONDUCTIVITY)
    @staticmethod
    def conductivity(at: StatePoint) -> Real:
        """Thermal conductivity in W/(m K), of liquid or vapour. The vapour's includes the reaction part."""
        return at.conductivity

    @defined("S/m", electron_rules.CONDUCTIVITY, rules.ELECTRICAL_CONDUCTIVITY)
    @staticmethod
    def electrical_conductivity(at: StatePoint) -> Real:
        """Electrical conductivity in S/m, of liquid or vapour. The vapour's is an estimate."""
        if at.is_liquid:
            return liquid_transport.electrical_conductivity(at.fluid, at.T)
        return at.electrons.conductivity

    @defined("1/m3", electron_rules.DENSITY)
    @staticmethod
    def electron_density(at: StatePoint) -> Real:
        """The vapour's free electrons in 1/m3, by Saha's equation."""
        return at.plasma.electrons

    @defined("m2/(V s)", electron_rules.MOBILITY)
    @staticmethod
    def electron_mobility(at: StatePoint) -> Real:
        """The mobility of the vapour's electrons in m2/(V s), in a weak field. It is an estimate."""
        return at.electrons.mobility

    @defined("W/(m K)", rules.FROZEN_CONDUCTIVITY)
    @staticmethod
    def conductivity_frozen(at: StatePoint) -> Real:
        """The vapour's conductivity without the heat that dissociation carries, in W/(m K)."""
        return at.conductivity_frozen

    @defined("W/(m K)", rules.transport())
    @staticmethod
    def conductivity_reaction(at: StatePoint) -> Real:
        """What dissociation adds to the conductivity of vapour in local equilibrium, in W/(m K)."""
        return at.conductivity_reaction

    @defined("W/(m K)", rules.transport())
    @staticmethod
    def conductivity_translational(at: StatePoint) -> Real:
        """The part of the vapour's frozen conductivity that translation carries, in W/(m K)."""
        return at.model.conductivity_translational(at.fluid, at.T, at.x)

    @defined("W/(m K)", rules.transport())
    @staticmethod
    def conductivity_internal(at: StatePoint) -> Real:
        """What the dimers' rotation and vibration add to the vapour's frozen conductivity, in W/(m K)."""
        return at.model.conductivity_internal(at.fluid, at.T, at.x)

    @defined("W/(m K)", rules.EXCESS)
    @staticmethod
    def conductivity_excess(at: StatePoint) -> Real:
        """The model's empirical addition to the vapour's frozen conductivity, in W/(m K)."""
        return at.model.conductivity_excess(at.fluid, at.T, at.x)

    @defined("Pa s", rules.monatomic("viscosity"))
    @staticmethod
    def viscosity_monatomic(at: StatePoint) -> Real:
        """Viscosity in Pa s that the vapour would have without dimers."""
        return at.model.viscosity_monatomic(at.fluid, at.T)

    @defined("W/(m K)", rules.monatomic("conductivity"))
    @staticmethod
    def conductivity_monatomic(at: StatePoint) -> Real:
        """Conductivity in W/(m K) that the vapour would have without dimers."""
        return at.model.conductivity_monatomic(at.fluid, at.T)

    @defined("m2", rules.transport(quantity="viscosity"))
    @staticmethod
    def collision_cross_section(at: StatePoint) -> Real:
        """σ²Ω(2,2)* of the vapour's atoms in m2, without the factor π."""
        return kinetic.collision_cross_section(_of(at, "viscosity_monatomic"), at.fluid.molar_mass, at.T)

    @defined("m2/s", rules.transport(limits.dilute_gas), needs_pressure=True)
    @staticmethod
    def diffusion_coefficient(at: StatePoint) -> Real:
        """D12 in m2/s, between the vapour's atoms and dimers."""
        return at.model.pressure_times_diffusion(at.fluid, at.T) / at.p

    @defined("1", rules.transport())
    @staticmethod
    def diffusion_number(at: StatePoint) -> Real:
        """Bp = p D12/(λ1 T) of the vapour."""
        return at.model.pressure_times_diffusion(at.fluid, at.T) / (_of(at, "conductivity_monatomic") * at.T)

    @defined("1", electron_rules.FRACTION, needs_pressure=True)
    @staticmethod
    def ionisation_fraction(at: StatePoint) -> Real:
        """The share of the vapour's atoms that are ionised, by Saha's equation."""
        return at.ionisation_fraction

    @defined("1", rules.IONISATION, needs_pressure=True)
    @staticmethod
    def electron_conductivity_share(at: StatePoint) -> Real:
        """The order of magnitude of the electrons' conductivity in the vapour, over the atoms'."""
        return at.electron_share

    @defined("1", rules.IONISATION, needs_pressure=True)
    @staticmethod
    def ion_viscosity_loss(at: StatePoint) -> Real:
        """The order of magnitude of the share of the vapour's viscosity that ions take away."""
        return ionisation.viscosity_loss(at.fluid, _of(at, "collision_cross_section"), at.ions_per_atom)

    @defined("kg/m3", rules.VAPOUR, rules.LIQUID_DENSITY, rules.WET)
    @staticmethod
    def rho(at: StatePoint) -> Real:
        """Density in kg/m3, in any phase."""
        return at.molar_mass / at.molar("v")

    @defined("J/kg", *rules.ANY_PHASE)
    @staticmethod
    def h(at: StatePoint) -> Real:
        """Enthalpy in J/kg, in any phase. It is zero for the crystal at 298.15 K."""
        return at.molar("h") / at.molar_mass

    @defined("J/(kg K)", *rules.ANY_PHASE)
    @staticmethod
    def s(at: StatePoint) -> Real:
        """Absolute entropy in J/(kg K), in any phase."""
        return at.molar("s") / at.molar_mass

    @defined("J/kg", *rules.ANY_PHASE)
    @staticmethod
    def u(at: StatePoint) -> Real:
        """Internal energy in J/kg, in any phase."""
        return at.molar("u") / at.molar_mass

    @defined("J/kg", *rules.ANY_PHASE)
    @staticmethod
    def gibbs_energy(at: StatePoint) -> Real:
        """h - T s in J/kg, in any phase."""
        return at.molar("g") / at.molar_mass

    @defined("J/kg", *rules.ANY_PHASE)
    @staticmethod
    def helmholtz_energy(at: StatePoint) -> Real:
        """u - T s in J/kg, in any phase."""
        return at.molar("a") / at.molar_mass

    @defined("1", *rules.ANY_PHASE)
    @staticmethod
    def compressibility_factor(at: StatePoint) -> Real:
        """p v/(R T) per mole of atoms, in any phase."""
        return at.p * at.molar("v") / (R * at.T)

    @defined("J/(kg K)", rules.VAPOUR_RESPONSE, rules.LIQUID_HEAT_CAPACITY)
    @staticmethod
    def cp(at: StatePoint) -> Real:
        """Isobaric heat capacity in J/(kg K), of liquid or vapour in equilibrium."""
        return at.phase.cp / at.molar_mass

    @defined("J/(kg K)", rules.VAPOUR_RESPONSE, rules.COMPRESSIBLE)
    @staticmethod
    def cv(at: StatePoint) -> Real:
        """Isochoric heat capacity in J/(kg K), of liquid or vapour in equilibrium."""
        return at.phase.cv / at.molar_mass

    @defined("J/(kg K)", rules.VAPOUR)
    @staticmethod
    def cp_frozen(at: StatePoint) -> Real:
        """The vapour's cp at a fixed dimer fraction, in J/(kg K)."""
        return at.phase.frozen_responses[0] / at.molar_mass

    @defined("J/(kg K)", Rule(rules.EQUILIBRIUM, sources=sections("atom"), needs_vapour=True))
    @staticmethod
    def cp_ideal_atoms(at: StatePoint) -> Real:
        """cp of the ideal gas of atoms at this temperature, in J/(kg K), for any phase."""
        return at.vapour.atom.cp / at.molar_mass

    @defined("m/s", rules.VAPOUR_RESPONSE, rules.LIQUID_SOUND, in_dome=_SOUND_IN_DOME)
    @staticmethod
    def speed_of_sound(at: StatePoint) -> Real:
        """Speed of sound in m/s, of liquid or vapour in equilibrium."""
        return at.phase.speed_of_sound

    @defined("m/s", rules.VAPOUR_RESPONSE, rules.LIQUID_SOUND, rules.WET)
    @staticmethod
    def speed_of_sound_homogeneous(at: StatePoint) -> Real:
        """√(∂p/∂ρ at constant s) in m/s, in any phase. It equals speed_of_sound unless 0 < Q < 1.

        Inside the dome it is that of liquid and vapour that move together and stay in equilibrium.
        """
        if at.region is Region.DOME:
            return saturation.homogeneous_speed_of_sound(at.vapour, at.liquid, at.quality)
        return at.phase.speed_of_sound

    @defined("m/s", rules.VAPOUR)
    @staticmethod
    def speed_of_sound_frozen(at: StatePoint) -> Real:
        """The vapour's speed of sound in m/s, at frequencies too high for the dimers to follow."""
        return at.phase.speed_of_sound_frozen

    @defined("1", rules.VAPOUR_RESPONSE, rules.COMPRESSIBLE)
    @staticmethod
    def isentropic_exponent(at: StatePoint) -> Real:
        """ρ c²/p, of liquid or vapour."""
        return at.molar_mass * at.phase.speed_of_sound**2 / (at.p * at.phase.v)

    @defined("1/Pa", rules.VAPOUR, rules.COMPRESSIBLE)
    @staticmethod
    def isothermal_compressibility(at: StatePoint) -> Real:
        """-(∂v/∂p)/v at constant T in 1/Pa, of liquid or vapour."""
        return -at.phase.dv_dp / at.phase.v

    @defined("1/K", rules.VAPOUR_RESPONSE, rules.LIQUID_EXPANSION)
    @staticmethod
    def expansion_coefficient(at: StatePoint) -> Real:
        """(∂v/∂T)/v at constant p in 1/K, of liquid or vapour."""
        return at.phase.dv_dT / at.phase.v

    @defined("Pa", rules.CURVE)
    @staticmethod
    def saturation_pressure(at: StatePoint) -> Real:
        """The pressure in Pa over the liquid or the solid at this temperature, for any phase."""
        return at.saturation_pressure

    @defined("K", rules.CURVE_AT_PRESSURE)
    @staticmethod
    def saturation_temperature(at: StatePoint) -> Real:
        """The temperature in K at which the metal boils or sublimes at this pressure, for any phase."""
        return at.saturation_temperature

    @defined("J/kg", rules.LATENT_HEAT, missing="one phase alone: it belongs to saturated states; give Q")
    @staticmethod
    def latent_heat(at: StatePoint) -> Real:
        """Heat of vaporisation in J/kg, of a saturated or wet state."""
        return (at.vapour.h - at.liquid.h) / at.molar_mass

    @defined("N/m", rules.SURFACE_TENSION)
    @staticmethod
    def surface_tension(at: StatePoint) -> Real:
        """Surface tension in N/m, of the liquid or of a saturated or wet state."""
        return liquid_transport.surface_tension(at.fluid, at.T)

    @defined("1", Rule(rules.ONE_PHASE, factors=("cp", "viscosity", "conductivity")))
    @staticmethod
    def prandtl(at: StatePoint) -> Real:
        """cp η/λ, of liquid or vapour in equilibrium."""
        return _of(at, "cp") * _of(at, "viscosity") / _of(at, "conductivity")

    @defined("1", Rule(rules.EQUILIBRIUM_VAPOURS, factors=("cp_frozen", "viscosity", "conductivity_frozen")))
    @staticmethod
    def prandtl_frozen(at: StatePoint) -> Real:
        """The vapour's cp η/λ with the frozen cp and λ, for a flow too fast for the dimers to follow."""
        return _of(at, "cp_frozen") * _of(at, "viscosity") / _of(at, "conductivity_frozen")

    @defined("s", rules.RELAXATION)
    @staticmethod
    def relaxation_time(at: StatePoint) -> Real:
        """The time in s that the vapour's dimers take to return to equilibrium. It is a rough estimate.

        Take the frozen properties for a process much faster than this, and the usual ones for a much slower.
        """
        return at.relaxation_time

    @defined("m2/s", Rule(rules.ONE_PHASE, factors=("viscosity", "rho")))
    @staticmethod
    def kinematic_viscosity(at: StatePoint) -> Real:
        """η/ρ in m2/s, of liquid or vapour."""
        return _of(at, "viscosity") / _of(at, "rho")

    @defined("m2/s", Rule(rules.ONE_PHASE, factors=("conductivity", "rho", "cp")))
    @staticmethod
    def thermal_diffusivity(at: StatePoint) -> Real:
        """λ/(ρ cp) in m2/s, of liquid or vapour in equilibrium."""
        return _of(at, "conductivity") / (_of(at, "rho") * _of(at, "cp"))

    @defined("1/m3", rules.VAPOUR, rules.LIQUID)
    @staticmethod
    def number_density(at: StatePoint) -> Real:
        """Particles in 1/m3, of liquid or vapour. A dimer is one particle."""
        return AVOGADRO / (at.phase.v * (1.0 if at.is_liquid else 1 + at.x))

    @defined("m", rules.transport(limits.dilute_gas, "viscosity"), needs_pressure=True)
    @staticmethod
    def mean_free_path(at: StatePoint) -> Real:
        """η/(0.49 ρ c) in m, of the vapour as an ideal gas whose particles have the mean speed c."""
        return kinetic.mean_free_path(_of(at, "viscosity"), at.fluid.molar_mass * (1 + at.x), at.T, at.p)


PROPERTIES: dict[str, Property] = {
    name: each for name, each in vars(Properties).items() if isinstance(each, Property)
}


class EverydayNames(HasProperties[Value]):
    temperature = Alias("T")
    pressure = Alias("p")
    density = Alias("rho")
    enthalpy = Alias("h")
    entropy = Alias("s")
    internal_energy = Alias("u")
    heat_capacity = Alias("cp")
    specific_heat = Alias("cp")
    dynamic_viscosity = Alias("viscosity")
    thermal_conductivity = Alias("conductivity")
    prandtl_number = Alias("prandtl")


_EVERYDAY_NAMES = {name: each.name for name, each in vars(EverydayNames).items() if isinstance(each, Alias)}
_EVERYDAY_NAMES["quality"] = "Q"


def find_property(name: str) -> Property:
    return find_among(name, PROPERTIES)


def find_among(name: str, among: Mapping[str, _Property]) -> _Property:
    try:
        return among[_EVERYDAY_NAMES.get(name, name)]
    except KeyError:
        raise unknown_name("property", name, among) from None
