"""The sections of a parameter file, as typed records. Their annotations are the file's schema."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, NamedTuple, get_args

from .._types import Numbers
from .bibliography import in_full


class Entry(NamedTuple):
    unit: str
    low: float
    high: float
    length: int = 0  # 0 for one number
    increasing: bool = False
    # The format that brought it. What came after format 1 is optional, and None where a file lacks it.
    since: int = 1


class Unchangeable:
    # Hidden, or a type checker would accept an assignment to any name.
    if not TYPE_CHECKING:

        def __setattr__(self, key, value):
            raise AttributeError(
                "a fluid cannot be changed: edit fluid.to_dict() and pass that to load_fluid"
            )


class Section(Unchangeable):
    """Each entry's value is a read-only attribute, and `source` has its citations in full."""

    source: str
    # From format 3 on, an entry may name a source of its own.
    _own_sources: dict[str, str]
    _since: ClassVar[int] = 1
    _entries: ClassVar[dict[str, Entry]] = {}

    def __init_subclass__(cls, since: int = 1) -> None:
        cls._since = since
        cls._entries = cls._entries | {key: get_args(kind)[1] for key, kind in cls.__annotations__.items()}

    def __init__(self, given: Mapping[str, Any], references: Mapping[str, str]) -> None:
        self.__dict__.update(dict.fromkeys(self._entries), source=in_full(given["source"], references))
        self.__dict__["_own_sources"] = {}
        for key in given.keys() - {"source"}:
            if "source" in given[key]:
                self._own_sources[key] = in_full(given[key]["source"], references)
            value = given[key]["value"]
            self.__dict__[key] = tuple(map(float, value)) if isinstance(value, list) else float(value)

    def __repr__(self) -> str:
        names = ", ".join(key for key in self._entries if getattr(self, key) is not None)
        return (
            f"<{type(self).__name__}: {names if len(names) < 80 else names[:76].rpartition(' ')[0] + ' ...'}>"
        )


Temperature = Annotated[float, Entry("K", 100, 10_000)]
TemperatureRange = Annotated[Numbers, Entry("K", 100, 10_000, 2, increasing=True)]
Pressure = Annotated[float, Entry("Pa", 1, 1e9)]
Fraction = Annotated[float, Entry("1", 0, 1)]
Relative = Annotated[float, Entry("1", 0, 10)]
RelativeByBand = Annotated[Numbers, Entry("1", 1e-4, 10, 3)]
GibbsSeries = Annotated[Numbers, Entry("1", -1e4, 1e4, 7)]
Diffusion = Annotated[float, Entry("m2/s", 1e-7, 1e-2)]
AddedTemperature = Annotated[float | None, Entry("K", 100, 10_000, since=2)]
AddedRelative = Annotated[float | None, Entry("1", 0, 10, since=2)]
AddedDiffusion = Annotated[float | None, Entry("m2/s", 1e-7, 1e-2, since=3)]
AddedExponent = Annotated[float | None, Entry("1", 1, 3, since=3)]
DiffusionUncertainty = Annotated[float | None, Entry("1", 0, 10, since=3)]


class Constants(Section):
    """The metal's own constants."""

    molar_mass: Annotated[float, Entry("kg/mol", 1e-3, 1)]
    """The molar mass of the atom."""
    melting_point: Temperature
    """The melting point, where the liquid and the saturation curve begin."""


class CriticalPoint(Section):
    """Quoted values, which lie beyond the model's reach."""

    temperature: Temperature
    """The critical temperature."""
    pressure: Pressure
    """The critical pressure."""
    molar_volume: Annotated[float, Entry("m3/mol", 1e-6, 1e-2)]
    """The critical volume per mole of atoms."""


class Limits(Section):
    """Where the model ends, and where its thermodynamics starts to warn."""

    vapour_temperature: Temperature
    """The highest temperature of the vapour."""
    saturation_temperature: Temperature
    """The highest temperature of the saturation curve."""
    liquid_temperature: Temperature
    """The highest temperature of the liquid and of wet states."""
    liquid_pressure: Pressure
    """The highest pressure of the liquid."""
    validated_temperature: Temperature
    """Thermodynamics warns above this temperature."""
    validated_pressure: Pressure
    """Thermodynamics warns above this pressure."""


class VapourTransport(Section):
    """The three numbers of the kinetic theory, with their range and uncertainties."""

    viscosity_at_1000K: Annotated[float, Entry("Pa s", 1e-6, 1e-3)]
    """η0, the viscosity without dimers at 1000 K."""
    viscosity_slope: Annotated[float, Entry("Pa s/K", 0, 1e-6)]
    """A, the rise of that viscosity with temperature."""
    cross_section_ratio: Annotated[float, Entry("1", 0.3, 20)]
    """β12², the atom-dimer over the atom-atom cross-section."""
    temperature_range: TemperatureRange
    """Transport warns outside this range."""
    pressure_limit: Pressure
    """The transport of unsaturated vapour warns above this pressure."""
    dimer_fraction_limit: Fraction
    """Transport at a given dimer fraction warns above this one."""
    uncertainty_band_edges: TemperatureRange
    """The two temperatures that part the three bands of the next four keys."""
    viscosity_uncertainty_monatomic: RelativeByBand
    """The uncertainty of η without dimers, in each band."""
    viscosity_uncertainty_saturated: RelativeByBand
    """The uncertainty of η at saturation, in each band."""
    conductivity_uncertainty_monatomic: RelativeByBand
    """The uncertainty of λ without dimers, in each band."""
    conductivity_uncertainty_saturated: RelativeByBand
    """The uncertainty of λ at saturation, in each band."""
    cross_section_ratio_uncertainty: Relative
    """The uncertainty of β12²."""


class ConductivityExcess(Section):
    """The default model's fitted addition to the conductivity, λ1 x (1 - x) (e0 + e1 x)."""

    coefficients: Annotated[Numbers, Entry("1", -10, 10, 2)]
    """e0 and e1."""


class Ionisation(Section):
    """Saha's equation, and its estimated effects."""

    energy: Annotated[float, Entry("eV", 1, 30)]
    """The ionisation energy of the atom."""
    ion_cross_section: Annotated[float, Entry("m2", 1e-20, 1e-16)]
    """The cross-section of an ion with an atom."""
    uncertainty: Relative
    """The uncertainty of the estimated effects of ions and electrons on η and λ."""


class Atom(Section):
    """The ideal gas of atoms."""

    gibbs_series: GibbsSeries
    """Its Gibbs series."""
    uncertainty: Relative
    """The uncertainty of its heat capacity."""


class Dissociation(Section):
    """The reaction M2 = 2 M."""

    gibbs_series: GibbsSeries
    """The Gibbs series of the reaction, per mole of dimers."""
    energy_uncertainty: Annotated[float, Entry("J/mol", 0, 1e5)]
    """The absolute uncertainty of the dissociation energy."""
    least_constant_uncertainty: AddedRelative
    """A lower bound on the uncertainty of ln K."""


class SecondVirial(Section):
    """The second virial coefficient, B = -volume (1000 K/T)^exponent."""

    volume: Annotated[float, Entry("m3/mol", 0, 1e-2)]
    """Minus B at 1000 K."""
    exponent: Annotated[float, Entry("1", 0, 10)]
    """How fast B falls with temperature."""
    uncertainty: Relative
    """The uncertainty of B."""
    uncertainty_of_zero: Annotated[float | None, Entry("m3/mol", 0, 1e-2, since=3)]
    """How large the volume may be, where it is given as zero."""


class ThirdVirial(Section, since=2):
    """The third virial coefficient in v = ... + B + C p, which is C = -coefficient (1000 K/T)^exponent.

    Without this section C is zero.
    """

    coefficient: Annotated[float, Entry("m3/(mol Pa)", 0, 1e-5)]
    """Minus C at 1000 K."""
    exponent: Annotated[float, Entry("1", 0, 30)]
    """How fast C falls with temperature."""
    uncertainty: Relative
    """The uncertainty of C."""


class LiquidGibbs(Section):
    """The liquid at 1 atm."""

    gibbs_series: GibbsSeries
    """Its Gibbs series."""
    uncertainty_band_edges: TemperatureRange
    """The two temperatures that part the three bands of the next key."""
    uncertainty: RelativeByBand
    """The uncertainty of its heat capacity, in each band."""
    saturation_pressure_uncertainty: Relative
    """The uncertainty of the saturation pressure."""


class LiquidDensity(Section):
    """The liquid's density at 1 atm."""

    polynomial: Annotated[Numbers, Entry("kg/m3", -1e5, 1e5, 5)]
    """The density, as a polynomial in t."""
    uncertainty: Relative
    """The uncertainty of the density."""
    expansion_uncertainty: Relative
    """The uncertainty of the expansion coefficient."""


class Correlation(Section):
    temperature_range: TemperatureRange
    """The property warns outside this range."""
    uncertainty: Relative
    """The uncertainty of the property within that range."""


class LiquidCompressibility(Correlation, since=2):
    """The liquid's compressibility. The range and the uncertainty are those of its speed of sound.

    Without this section the liquid has no cv, speed of sound or compressibility. Its T and ρ then fix no
    state, its ρ with h, s or u often needs `phase=`, and a file for stock CoolProp assumes a stiffness.
    """

    polynomial: Annotated[Numbers, Entry("1", -50, 50, 4)]
    """ln(κ Pa) at 1 atm, as a polynomial in t."""


class MakhlaichukLaw(Correlation):
    """Makhlaichuk's law for the liquid's viscosity, η = ρ ν_R ζ0/(v_tr ρ(melting)/ρ - v0)^(1/3)."""

    kinematic_scale: Annotated[float, Entry("m2/s", 1e-9, 1e-4)]
    """ν_R."""
    amplitude: Annotated[float, Entry("1", 0.01, 10)]
    """ζ0."""
    excluded_volume: Fraction
    """v0, as a share of the critical volume."""
    melting_volume: Fraction
    """v_tr, the volume at melting as a share of the critical one."""


class MeasuredViscosity(Correlation, since=2):
    """The liquid's measured viscosity. Without this section, Makhlaichuk's law is used."""

    coefficients: Annotated[Numbers, Entry("1", -1e4, 1e4, 3)]
    """a, b and c in ln(η/Pa s) = a + b ln(T/K) + c K/T."""


class LiquidConductivity(Correlation):
    """The liquid's thermal conductivity."""

    polynomial: Annotated[Numbers, Entry("W/(m K)", -1e4, 1e4, 5)]
    """The conductivity, as a polynomial in t."""
    uncertainty_at_hot_end: AddedRelative
    """The uncertainty rises linearly to this at the top of the range."""


class LiquidResistivity(Correlation, since=4):
    """The liquid's electrical resistivity, in up to three pieces.

    Each holds from its T0 upwards: log10(ρ/1e-8 Ω m) = a + b l + c l² + d l³, with l = log10(T/T0). Without
    this section the liquid has no electrical conductivity.
    """

    first_piece: Annotated[Numbers, Entry("1", -1e4, 1e4, 5)]
    """T0 in K, and then a, b, c and d."""
    second_piece: Annotated[Numbers | None, Entry("1", -1e4, 1e4, 5, since=4)]
    """The same, from a higher T0."""
    third_piece: Annotated[Numbers | None, Entry("1", -1e4, 1e4, 5, since=4)]
    """The same, from a still higher T0."""

    @property
    def pieces(self) -> list[Numbers]:
        return [each for each in (self.first_piece, self.second_piece, self.third_piece) if each]


class SurfaceTension(Correlation):
    """The surface tension, as a straight line in T."""

    value_at_800K: Annotated[float, Entry("N/m", 1e-4, 10)]
    """The surface tension at 800 K."""
    slope: Annotated[float, Entry("N/(m K)", -1e-2, 0)]
    """Its change with temperature."""
    end_of_line: AddedTemperature
    """Above this temperature the line bends, to reach zero at the critical point."""
    uncertainty_is_absolute_from: AddedTemperature
    """Above this temperature the uncertainty stays the same in N/m."""


class BufferDiffusion(Section):
    """The atom's diffusion in each gas at 1 atm: D = value (T/temperature)^n.

    n is the gas's own exponent, or else `exponent`. A gas that is not listed is estimated from argon.
    """

    temperature: Temperature
    """The temperature to which the coefficients belong."""
    exponent: Annotated[float, Entry("1", 1, 3)]
    """The exponent n for a gas that has none of its own."""
    He: Diffusion
    """The coefficient in He."""
    Ar: Diffusion
    """The coefficient in Ar."""
    N2: Diffusion
    """The coefficient in N2."""
    He_uncertainty: Relative
    """The uncertainty of the coefficient in He."""
    Ar_uncertainty: Relative
    """The uncertainty of the coefficient in Ar."""
    N2_uncertainty: Relative
    """The uncertainty of the coefficient in N2."""
    Ne: AddedDiffusion
    """The coefficient in Ne."""
    Kr: AddedDiffusion
    """The coefficient in Kr."""
    Xe: AddedDiffusion
    """The coefficient in Xe."""
    Ne_uncertainty: DiffusionUncertainty
    """The uncertainty of the coefficient in Ne."""
    Kr_uncertainty: DiffusionUncertainty
    """The uncertainty of the coefficient in Kr."""
    Xe_uncertainty: DiffusionUncertainty
    """The uncertainty of the coefficient in Xe."""
    He_exponent: AddedExponent
    """The exponent n in He."""
    Ne_exponent: AddedExponent
    """The exponent n in Ne."""
    Ar_exponent: AddedExponent
    """The exponent n in Ar."""
    Kr_exponent: AddedExponent
    """The exponent n in Kr."""
    Xe_exponent: AddedExponent
    """The exponent n in Xe."""
    N2_exponent: AddedExponent
    """The exponent n in N2."""
    exponent_uncertainty: DiffusionUncertainty
    """The absolute uncertainty of each exponent."""


class Recombination(Section, since=3):
    """The rate of 2 M + X = M2 + X, with any third body X. Without this section it is estimated."""

    rate_constant: Annotated[float, Entry("m6/(mol2 s)", 1e-6, 1e12)]
    """The forward rate constant."""
    uncertainty_factor: Annotated[float, Entry("1", 1, 1e6)]
    """The true rate may be this many times more or less."""


class Solid(Correlation, since=2):
    """What the vapour pressure over the solid needs. The range and the uncertainty are that pressure's.

    Without this section the vapour ends at the melting point.
    """

    fusion_enthalpy: Annotated[float, Entry("J/mol", 100, 1e5)]
    """The heat of fusion."""
    heat_capacity: Annotated[float, Entry("J/(mol K)", 1, 100)]
    """The crystal's heat capacity, which is taken as constant."""
    lowest_temperature: Temperature
    """The lowest temperature of the vapour."""


class UncertaintyRules(Section, since=2):
    """How uncertainties grow outside a source's range. Without this section the two ratios are 1.2 and 2."""

    temperature_ratio: Annotated[float, Entry("1", 1.01, 10)]
    """Each such factor in T beyond a range adds the uncertainty once more."""
    pressure_ratio: Annotated[float, Entry("1", 1.01, 100)]
    """The same for the pressure and for the dimer fraction."""
    cold_saturation_temperature: Temperature
    """Up to this temperature the next key holds."""
    cold_saturation_uncertainty: Relative
    """The uncertainty of the saturation pressure in the cold."""


Correction = Annotated[Numbers | None, Entry("1", -1e4, 1e4, 5, since=3)]
Factor = Annotated[float | None, Entry("1", 1e-3, 1e3, since=3)]


class Corrections(Section, since=3):
    """Changes on top of any transport model, with which `variants` moves a fluid."""

    viscosity: Correction
    """A polynomial c in t. The vapour's η is multiplied by 1 + c."""
    conductivity: Correction
    """The same for the vapour's λ."""
    viscosity_at_saturation: Correction
    """A further such polynomial for η, which acts in the share 2 x/(x + x_sat)."""
    conductivity_at_saturation: Correction
    """The same for λ."""
    saturated_dimer_fraction: Correction
    """ln x_sat, as a polynomial in 1/t."""
    dimer_diffusion_factor: Factor
    """A factor on the dimer's diffusion in buffer gases."""
    ionisation_factor: Factor
    """A factor on the ionised fraction."""
    molecular_ions: Annotated[float | None, Entry("1", -1, 1, since=5)]
    """The share of the bound on what molecular ions change, by which the electrons are moved."""
    electron_cross_section_factor: Annotated[float | None, Entry("1", 1e-3, 1e3, since=5)]
    """A factor on the cross-section of the metal's atoms and dimers for electrons."""


class Sections(Unchangeable):
    constants: Constants
    critical_point: CriticalPoint
    limits: Limits
    vapour_transport: VapourTransport
    conductivity_excess: ConductivityExcess
    ionisation: Ionisation
    atom: Atom
    dissociation: Dissociation
    virial: SecondVirial
    third_virial: ThirdVirial | None
    liquid: LiquidGibbs
    liquid_density: LiquidDensity
    liquid_compressibility: LiquidCompressibility | None
    liquid_viscosity: MakhlaichukLaw
    measured_liquid_viscosity: MeasuredViscosity | None
    liquid_conductivity: LiquidConductivity
    liquid_resistivity: LiquidResistivity | None
    surface_tension: SurfaceTension
    solid: Solid | None
    buffer_diffusion: BufferDiffusion
    recombination: Recombination | None
    corrections: Corrections | None
    uncertainty_rules: UncertaintyRules | None


SECTIONS: dict[str, type[Section]] = {
    name: (get_args(kind) or [kind])[0] for name, kind in Sections.__annotations__.items()
}
ADDED_SECTIONS = {name: section._since for name, section in SECTIONS.items() if section._since > 1}


class AlloyLimits(Section):
    """Where an alloy's liquid ends."""

    liquid_temperature: Temperature
    """The highest temperature of the liquid, and of its bubble point."""
    liquid_pressure: Pressure
    """The highest pressure of the liquid."""

    @property
    def saturation_temperature(self) -> float:
        return self.liquid_temperature

    @property
    def validated_pressure(self) -> float:
        return self.liquid_pressure


class BubblePressure(Section):
    """The pressure at which an alloy begins to boil. Its uncertainty stands in the section `liquid`."""

    coefficients: Annotated[Numbers, Entry("1", -1e4, 1e4, 4)]
    """a, b, c and d in ln(p/Pa) = a + b/t + c ln t + d t."""


# An alloy's file has all of these sections, and no others. Its melting point is its liquidus.
ALLOY_SECTIONS: dict[str, type[Section]] = {
    "constants": Constants,
    "limits": AlloyLimits,
    "liquid": LiquidGibbs,
    "bubble_pressure": BubblePressure,
    "liquid_density": LiquidDensity,
    "liquid_compressibility": LiquidCompressibility,
    "measured_liquid_viscosity": MeasuredViscosity,
    "liquid_conductivity": LiquidConductivity,
    "liquid_resistivity": LiquidResistivity,
    "surface_tension": SurfaceTension,
    "uncertainty_rules": UncertaintyRules,
}
