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
    molar_mass: Annotated[float, Entry("kg/mol", 1e-3, 1)]
    melting_point: Temperature


class CriticalPoint(Section):
    temperature: Temperature
    pressure: Pressure
    molar_volume: Annotated[float, Entry("m3/mol", 1e-6, 1e-2)]


class Limits(Section):
    vapour_temperature: Temperature
    saturation_temperature: Temperature
    liquid_temperature: Temperature
    liquid_pressure: Pressure
    validated_temperature: Temperature
    validated_pressure: Pressure


class VapourTransport(Section):
    viscosity_at_1000K: Annotated[float, Entry("Pa s", 1e-6, 1e-3)]
    viscosity_slope: Annotated[float, Entry("Pa s/K", 0, 1e-6)]
    cross_section_ratio: Annotated[float, Entry("1", 0.3, 20)]
    temperature_range: TemperatureRange
    pressure_limit: Pressure
    dimer_fraction_limit: Fraction
    uncertainty_band_edges: TemperatureRange
    viscosity_uncertainty_monatomic: RelativeByBand
    viscosity_uncertainty_saturated: RelativeByBand
    conductivity_uncertainty_monatomic: RelativeByBand
    conductivity_uncertainty_saturated: RelativeByBand
    cross_section_ratio_uncertainty: Relative


class ConductivityExcess(Section):
    coefficients: Annotated[Numbers, Entry("1", -10, 10, 2)]


class Ionisation(Section):
    energy: Annotated[float, Entry("eV", 1, 30)]
    ion_cross_section: Annotated[float, Entry("m2", 1e-20, 1e-16)]
    uncertainty: Relative


class Atom(Section):
    gibbs_series: GibbsSeries
    uncertainty: Relative


class Dissociation(Section):
    gibbs_series: GibbsSeries
    energy_uncertainty: Annotated[float, Entry("J/mol", 0, 1e5)]
    least_constant_uncertainty: AddedRelative


class SecondVirial(Section):
    """B = -volume (1000 K/T)^exponent. Where the volume is zero, `uncertainty_of_zero` says what it may
    be.
    """

    volume: Annotated[float, Entry("m3/mol", 0, 1e-2)]
    exponent: Annotated[float, Entry("1", 0, 10)]
    uncertainty: Relative
    uncertainty_of_zero: Annotated[float | None, Entry("m3/mol", 0, 1e-2, since=3)]


class ThirdVirial(Section, since=2):
    """C = -coefficient (1000 K/T)^exponent, in v = ... + B + C p."""

    coefficient: Annotated[float, Entry("m3/(mol Pa)", 0, 1e-5)]
    exponent: Annotated[float, Entry("1", 0, 30)]
    uncertainty: Relative


class LiquidGibbs(Section):
    gibbs_series: GibbsSeries
    uncertainty_band_edges: TemperatureRange
    uncertainty: RelativeByBand
    saturation_pressure_uncertainty: Relative


class LiquidDensity(Section):
    """At 1 atm."""

    polynomial: Annotated[Numbers, Entry("kg/m3", -1e5, 1e5, 5)]
    uncertainty: Relative
    expansion_uncertainty: Relative


class Correlation(Section):
    temperature_range: TemperatureRange
    uncertainty: Relative


class LiquidCompressibility(Correlation, since=2):
    """ln(κ Pa) at 1 atm. The range and the uncertainty are those of the speed of sound."""

    polynomial: Annotated[Numbers, Entry("1", -50, 50, 4)]


class MakhlaichukLaw(Correlation):
    kinematic_scale: Annotated[float, Entry("m2/s", 1e-9, 1e-4)]
    amplitude: Annotated[float, Entry("1", 0.01, 10)]
    excluded_volume: Fraction
    melting_volume: Fraction


class MeasuredViscosity(Correlation, since=2):
    """ln(η/Pa s) = a + b ln(T/K) + c K/T."""

    coefficients: Annotated[Numbers, Entry("1", -1e4, 1e4, 3)]


class LiquidConductivity(Correlation):
    polynomial: Annotated[Numbers, Entry("W/(m K)", -1e4, 1e4, 5)]
    uncertainty_at_hot_end: AddedRelative


class SurfaceTension(Correlation):
    value_at_800K: Annotated[float, Entry("N/m", 1e-4, 10)]
    slope: Annotated[float, Entry("N/(m K)", -1e-2, 0)]
    end_of_line: AddedTemperature
    uncertainty_is_absolute_from: AddedTemperature


class BufferDiffusion(Section):
    """The atom's diffusion in each gas at 1 atm: D = value (T/temperature)^n.

    n is the gas's own exponent, or else `exponent`. A gas that is not listed is estimated from argon.
    """

    temperature: Temperature
    exponent: Annotated[float, Entry("1", 1, 3)]
    He: Diffusion
    Ar: Diffusion
    N2: Diffusion
    He_uncertainty: Relative
    Ar_uncertainty: Relative
    N2_uncertainty: Relative
    Ne: AddedDiffusion
    Kr: AddedDiffusion
    Xe: AddedDiffusion
    Ne_uncertainty: DiffusionUncertainty
    Kr_uncertainty: DiffusionUncertainty
    Xe_uncertainty: DiffusionUncertainty
    He_exponent: AddedExponent
    Ne_exponent: AddedExponent
    Ar_exponent: AddedExponent
    Kr_exponent: AddedExponent
    Xe_exponent: AddedExponent
    N2_exponent: AddedExponent
    exponent_uncertainty: DiffusionUncertainty


class Recombination(Section, since=3):
    """2 M + X = M2 + X, with any third body X. The true rate may be `uncertainty_factor` times more or
    less.
    """

    rate_constant: Annotated[float, Entry("m6/(mol2 s)", 1e-6, 1e12)]
    uncertainty_factor: Annotated[float, Entry("1", 1, 1e6)]


class Solid(Correlation, since=2):
    """Only what the pressure over it needs. The range and the uncertainty are those of that pressure."""

    fusion_enthalpy: Annotated[float, Entry("J/mol", 100, 1e5)]
    heat_capacity: Annotated[float, Entry("J/(mol K)", 1, 100)]
    lowest_temperature: Temperature


class UncertaintyRules(Section, since=2):
    """With this section, uncertainties grow outside a source's range and include the saturation curve's."""

    temperature_ratio: Annotated[float, Entry("1", 1.01, 10)]
    pressure_ratio: Annotated[float, Entry("1", 1.01, 100)]
    cold_saturation_temperature: Temperature
    cold_saturation_uncertainty: Relative


Correction = Annotated[Numbers | None, Entry("1", -1e4, 1e4, 5, since=3)]
Factor = Annotated[float | None, Entry("1", 1e-3, 1e3, since=3)]


class Corrections(Section, since=3):
    """Changes on top of any transport model, with which `variants` moves a fluid.

    The polynomials c(t) multiply the vapour's η or λ by 1 + c. Those for saturation act in the share
    2 x/(x + x_sat), where ln x_sat is the polynomial `saturated_dimer_fraction` in 1/t.
    """

    viscosity: Correction
    conductivity: Correction
    viscosity_at_saturation: Correction
    conductivity_at_saturation: Correction
    saturated_dimer_fraction: Correction
    dimer_diffusion_factor: Factor
    ionisation_factor: Factor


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
