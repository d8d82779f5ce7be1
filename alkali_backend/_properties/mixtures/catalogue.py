"""Every property of a mixture. Those that a pure state has too take their formula from there."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from ..._constants import AVOGADRO
from ..._errors import UnknownNameError, unknown_name
from ..._flash.mixture_equations import SEALED
from ..._flash.regions import Region
from ..._parameters.buffer_gases import BufferGas, buffer_gases, find_gas
from ..._parameters.fluid import Fluid
from ..._physics import collisions, kinetic
from ..._types import Real
from .. import electron_rules, limits
from ..catalogue import PROPERTIES
from ..definition import HasProperties, Property, Rule, Value
from ..state_point import Formula, StatePoint
from . import rules
from .point import as_mixture


class Whole(Enum):
    """What a property is of a wet whole. Its gas has every property."""

    NOTHING = auto()
    # Of the gas and the condensate together.
    SUM = auto()
    # It does not depend on how the metal is split.
    UNSPLIT = auto()


class MixtureProperty(Property):
    """`measures_the_vapour` says that in a wet mixture's gas it goes as the metal that has evaporated."""

    def __init__(
        self,
        formula: Formula,
        unit: str,
        rule: Rule,
        whole: Whole = Whole.NOTHING,
        measures_the_vapour: bool = False,
    ) -> None:
        super().__init__(formula, unit, [rule._replace(regions=rules.GAS)])
        self.whole = whole
        self.measures_the_vapour = measures_the_vapour


def _own(
    unit: str,
    rule: Rule,
    meaning: str,
    formula: Formula,
    whole: Whole = Whole.NOTHING,
    measures_the_vapour: bool = False,
) -> MixtureProperty:
    made = MixtureProperty(formula, unit, rule, whole, measures_the_vapour)
    made.__doc__ = f"{meaning}\n\nUnit: {unit}."
    return made


def _shared(
    name: str, meaning: str, rule: Rule = rules.THERMODYNAMICS, whole: Whole = Whole.NOTHING
) -> MixtureProperty:
    pure = PROPERTIES[name]
    if factors := pure.rules[Region.VAPOUR].factors:
        rule = Rule(rules.GAS, factors=factors)
    return _own(pure.unit, rule, meaning, pure.formula, whole)


class MixtureProperties(HasProperties[Value]):
    """Each of these becomes an attribute that gives a mixture's value."""

    T = _shared("T", "Temperature.", rules.COORDINATE, whole=Whole.UNSPLIT)
    p = _shared("p", "Total pressure.", rules.COORDINATE, whole=Whole.UNSPLIT)
    viscosity = _shared("viscosity", "Dynamic viscosity.", rules.transport("viscosity"))
    conductivity = _shared(
        "conductivity",
        "Thermal conductivity, with the heat that dissociation carries.",
        rules.transport("conductivity", limits.with_electrons, has_excess=True),
    )
    conductivity_frozen = _shared(
        "conductivity_frozen",
        "Thermal conductivity without the heat that dissociation carries.",
        rules.transport("conductivity", limits.with_electrons, has_excess=True),
    )
    conductivity_reaction = _shared(
        "conductivity_reaction",
        "What dissociation adds to the conductivity in local equilibrium.",
        rules.transport("conductivity"),
    )
    rho = _shared("rho", "Density.", whole=Whole.SUM)
    h = _shared(
        "h",
        "Enthalpy. It is zero at 298.15 K for each gas and, within 0.4 kJ/mol, for the metal's crystal.",
        whole=Whole.SUM,
    )
    s = _shared("s", "Absolute entropy, with that of mixing.", whole=Whole.SUM)
    u = _shared("u", "Internal energy.", whole=Whole.SUM)
    gibbs_energy = _shared("gibbs_energy", "h - T s.", whole=Whole.SUM)
    helmholtz_energy = _shared("helmholtz_energy", "u - T s.", whole=Whole.SUM)
    compressibility_factor = _shared(
        "compressibility_factor", "p v/(R T) per mole of metal atoms and gas.", whole=Whole.SUM
    )
    cp = _shared(
        "cp",
        "Isobaric heat capacity with the dimers in equilibrium and a fixed amount of metal.",
        rules.RESPONSE,
    )
    cv = _shared(
        "cv",
        "Isochoric heat capacity with the dimers in equilibrium and a fixed amount of metal.",
        rules.RESPONSE,
    )
    cp_frozen = _shared("cp_frozen", "cp at a fixed dimer fraction.")
    speed_of_sound = _shared(
        "speed_of_sound", "Speed of sound with the dimers in equilibrium.", rules.RESPONSE
    )
    speed_of_sound_frozen = _shared("speed_of_sound_frozen", "Speed of sound at a fixed dimer fraction.")
    isentropic_exponent = _shared("isentropic_exponent", "ρ c²/p.", rules.RESPONSE)
    isothermal_compressibility = _shared("isothermal_compressibility", "-(∂v/∂p)/v at constant T.")
    expansion_coefficient = _shared("expansion_coefficient", "(∂v/∂T)/v at constant p.", rules.RESPONSE)
    prandtl = _shared("prandtl", "cp η/λ with the dimers in equilibrium.")
    prandtl_frozen = _shared("prandtl_frozen", "cp η/λ with the frozen cp and λ.")
    kinematic_viscosity = _shared("kinematic_viscosity", "η/ρ.")
    thermal_diffusivity = _shared("thermal_diffusivity", "λ/(ρ cp).")
    relaxation_time = _shared(
        "relaxation_time",
        "The time that the dimers take to return to equilibrium: a rough estimate.",
        rules.RELAXATION,
    )
    dimer_fraction = _shared(
        "dimer_fraction", "The dimers' mole fraction among the metal's own particles.", rules.DIMERS
    )
    ionisation_fraction = _shared(
        "ionisation_fraction",
        "The share of the metal's atoms that are ionised.",
        rules.of_electrons(electron_rules.DENSITY),
    )
    electron_density = _shared(
        "electron_density",
        "The free electrons in a volume, by Saha's equation.",
        rules.of_electrons(electron_rules.DENSITY),
    )
    electron_mobility = _shared(
        "electron_mobility",
        "The electrons' mobility in a weak field: an estimate. Without a metal it is that of a lone "
        "electron.",
        rules.of_electrons(electron_rules.MOBILITY),
    )
    electrical_conductivity = _shared(
        "electrical_conductivity",
        "The electrons' electrical conductivity: an estimate.",
        rules.of_electrons(electron_rules.CONDUCTIVITY),
    )
    metal_fraction = _own(
        "1",
        rules.SHARE,
        "The metal's normalised amount, in moles of atoms. This is how much a saturated mixture holds.",
        lambda at: as_mixture(at).amount,
        whole=Whole.UNSPLIT,
        measures_the_vapour=True,
    )
    molar_mass = _own(
        "kg/mol",
        rules.THERMODYNAMICS._replace(allowance=rules.molar_mass_error),
        "The mean mass of the particles, of which a dimer is one. It goes with `mole_fractions`.",
        lambda at: at.molar_mass / at.particles,
    )
    condensed_fraction = _own(
        "1",
        rules.METAL_CONTENT._replace(limits=limits.unlimited, allowance=lambda at: 0.0),
        "The share of the metal that has condensed. It is 0 above the dew point.",
        lambda at: as_mixture(at).condensed_fraction,
        whole=Whole.SUM,
    )
    mean_free_path = _own(
        "m",
        rules.transport("viscosity", limits.dilute_gas),
        "η/(0.49 ρ c), of an ideal gas whose particles have the mixture's mean mass and so the mean speed c.",
        lambda at: kinetic.mean_free_path(at.viscosity, at.molar_mass / at.particles, at.T, at.p),
    )
    partial_pressure = _own(
        "Pa",
        rules.METAL_CONTENT,
        "The pressure of the metal's atoms and dimers together.",
        lambda at: as_mixture(at).partial_pressure,
        measures_the_vapour=True,
    )
    number_density = _own(
        "1/m3",
        rules.METAL_CONTENT._replace(limits=limits.combined(rules.METAL_CONTENT.limits, limits.few_ions)),
        "The metal's particles in a volume. A dimer is one particle.",
        lambda at: AVOGADRO * as_mixture(at).metal_particles / at.phase.v,
        measures_the_vapour=True,
    )
    dew_point = _own(
        "K",
        rules.DEW_POINT,
        "The temperature at which the metal begins to condense if the mixture cools at this pressure.",
        rules.dew_point,
        whole=Whole.UNSPLIT,
    )
    diffusion_coefficient = _own(
        "m2/s",
        rules.DIFFUSION,
        "The diffusion coefficient of the metal's atoms in the rest of the mixture, by Blanc's law.",
        lambda at: at.T / (at.p * as_mixture(at).transport.atom_friction),
    )


MIXTURE_PROPERTIES: dict[str, MixtureProperty] = {
    name: each for name, each in vars(MixtureProperties).items() if isinstance(each, MixtureProperty)
}
# What hosts and flashes ask for, and users need not.
UNLISTED = {
    "Q": _own("1", rules.COORDINATE, "", lambda at: -1.0),
    SEALED: _own(
        "mol/m3", rules.COORDINATE, "", lambda at: as_mixture(at).gas_amount / at.molar("v"), Whole.UNSPLIT
    ),
}
for _name, _property in UNLISTED.items():
    _property.name = _name
# The atom and the dimer are 0 and 1.
Species = int | BufferGas


def find_species(name: str, fluid: Fluid | None) -> Species:
    if gas := find_gas(name):
        return gas
    own = [fluid.symbol, f"{fluid.symbol}2"] if fluid else []
    if fluid and name.casefold() in map(str.casefold, (fluid.symbol, fluid.name, *fluid.aliases)):
        return 0
    if fluid and name.casefold() == own[1].casefold():
        return 1
    raise unknown_name("species", name, [*own, *buffer_gases()])


def _mole_fraction(species: Species) -> MixtureProperty:
    def formula(at: StatePoint) -> Real:
        if isinstance(species, BufferGas):
            return as_mixture(at).gas_fractions.get(species, 0.0)
        return as_mixture(at).share * at.x if species else at.atoms

    if isinstance(species, BufferGas):
        return _own("1", rules.THERMODYNAMICS._replace(allowance=lambda at: 0.0), "", formula)
    return _own("1", rules.SHARE, "", formula)


def _mass_fraction(species: Species) -> MixtureProperty:
    """Of the neutral gas, as the mole fraction is."""
    by_moles = _mole_fraction(species)

    def formula(at: StatePoint) -> Real:
        own = species.molar_mass if isinstance(species, BufferGas) else (1 + species) * at.fluid.molar_mass
        return by_moles.formula(at) * own * at.particles / at.molar_mass

    return _own("1", by_moles.rules[Region.VAPOUR], "", formula)


def gas_pair_sources(pair: Sequence[BufferGas]) -> list[str]:
    return [
        "Estimate: from the geometric mean of the cross-sections that the gases' viscosities give",
        *(f"{gas.symbol}: {gas.transport_source}" for gas in dict.fromkeys(pair)),
    ]


def _binary_diffusion(fluid: Fluid | None, first: Species, second: Species) -> MixtureProperty:
    if isinstance(first, int) and isinstance(second, int):

        def pD(at: StatePoint) -> Real:
            if first != second:
                return at.model.pressure_times_diffusion(at.fluid, at.T)
            return collisions.self_diffusion(at.fluid, at.model, at.T)[first]

        return _own("m2/s", rules.AMONG_METAL, "", lambda at: pD(at) / at.p)
    if isinstance(second, int):
        return _binary_diffusion(fluid, second, first)
    if isinstance(first, BufferGas):
        sources = gas_pair_sources([first, second])
        rule = Rule(
            rules.GAS, rules.diffusion_range, lambda *_: sources, lambda _: collisions.GAS_PAIR_UNCERTAINTY
        )
        return _own(
            "m2/s", rule, "", lambda at: at.T / at.p / collisions.gas_with_gas(first, second, at.T).friction
        )
    assert fluid
    sources = [collisions.diffusion_law(fluid, second).source]
    if first:
        sources.insert(0, "Estimate: scaled from the atom's as a hard sphere")
    rule = rules.rule(rules.diffusion_range, lambda *_: sources)
    return _own(
        "m2/s",
        rule,
        "",
        lambda at: at.T / at.p / collisions.metal_with_gas(at.fluid, at.model, second, at.T)[first].friction,
    )


class OfSpecies(NamedTuple):
    unit: str
    species_count: int


# Properties of one or two species, whose names follow the property's, as in "binary_diffusion:Cs:Ar".
BY_SPECIES = {
    "mole_fraction": OfSpecies("1", 1),
    "mass_fraction": OfSpecies("1", 1),
    "binary_diffusion": OfSpecies("m2/s", 2),
}


def of_species(name: str, fluid: Fluid | None) -> MixtureProperty | None:
    """None if the name is not one of `BY_SPECIES`."""
    kind, *names = name.split(":")
    if kind not in BY_SPECIES:
        return None
    count = BY_SPECIES[kind].species_count
    if len(names) != count:
        example = ":".join([kind, fluid.symbol if fluid else "He", "Ar"][: 1 + count])
        raise UnknownNameError(f"{kind} needs its species, as in {example!r}; got {name!r}.")
    species = [find_species(each, fluid) for each in names]
    if kind == "binary_diffusion":
        made = _binary_diffusion(fluid, *species)
    elif kind == "mass_fraction":
        made = _mass_fraction(*species)
    else:
        made = _mole_fraction(*species)
    made.name = name
    return made
