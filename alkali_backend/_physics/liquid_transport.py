"""The liquid's viscosity, conductivities and surface tension. None depends on pressure."""

import math

from .._kernels.operations import clip, exp, log, minimum, where
from .._parameters.fluid import Fluid
from .._types import Real
from .gibbs import TEMPERATURE_SCALE, polynomial
from .phases import Liquid
from .saturation import saturation_curve


def makhlaichuk_viscosity(
    density: Real,
    melting_density: Real,
    kinematic_scale: float,
    amplitude: float,
    excluded_volume: float,
    melting_volume: float,
) -> Real:
    """Makhlaichuk's law (2017, doi:10.15407/ujpe62.08.0672): η = ρ ν_R ζ0/(v_tr ρ_m/ρ - v0)^(1/3), in Pa s.

    ρ is the density and ρ_m that at melting, in kg/m³. The other arguments are ν_R in m²/s, ζ0, and the
    volumes v0 and v_tr over the critical one.
    """
    free_volume = melting_volume * melting_density / density - excluded_volume
    return density * kinematic_scale * amplitude * exp(-log(free_volume) / 3)


def _viscosity_by_law(fluid: Fluid, T: Real) -> Real:
    """`makhlaichuk_viscosity` at the saturated liquid's density."""

    def density(T: Real) -> Real:
        p = saturation_curve(fluid).pressure(T) if fluid.liquid_compressibility else 0.0
        return fluid.molar_mass / Liquid(fluid._gibbs, T, p).v

    law = fluid.liquid_viscosity
    shape = law.kinematic_scale, law.amplitude, law.excluded_volume, law.melting_volume
    return makhlaichuk_viscosity(density(T), density(fluid.melting_point), *shape)


def viscosity(fluid: Fluid, T: Real) -> Real:
    """ln(η/Pa s) = a + b ln(T/K) + c K/T, the form of Ohse's handbook, or else Makhlaichuk's estimate."""
    if not fluid.measured_liquid_viscosity:
        return _viscosity_by_law(fluid, T)
    a, b, c = fluid.measured_liquid_viscosity.coefficients
    return exp(a + b * log(T) + c / T)


def conductivity(fluid: Fluid, T: Real) -> Real:
    """λ = Σ c_k (T/1000 K)^k in W/(m K), fitted to the source that the fluid's section names."""
    return polynomial(fluid.liquid_conductivity.polynomial, T / TEMPERATURE_SCALE)


def electrical_conductivity(fluid: Fluid, T: Real) -> Real:
    """1/ρ in S/m, with log10(ρ/1e-8 Ω m) = a + b l + c l² + d l³ and l = log10(T/T0) in the piece from T0.

    This is the form of Ohse's handbook (p. 730, eq. 36), for the saturated liquid.
    """
    assert fluid.liquid_resistivity
    logarithm, *later = (
        polynomial(c, log(T / T0) / math.log(10)) for T0, *c in fluid.liquid_resistivity.pieces
    )
    for (start, *_), own in zip(fluid.liquid_resistivity.pieces[1:], later, strict=True):
        logarithm = where(start <= T, own, logarithm)
    return 1e8 * exp(-math.log(10) * logarithm)


def surface_tension(fluid: Fluid, T: Real) -> Real:
    """σ = σ800 + slope (T - 800 K) in N/m, from the source that the fluid's section names.

    Past the line's end T_e it is σ(T_e) ((Tc - T)/(Tc - T_e))^n, with the n that keeps the slope. That
    continuation is this project's own.
    """
    stated = fluid.surface_tension
    end = stated.end_of_line
    if end is None:
        return stated.value_at_800K + stated.slope * (T - 800.0)
    critical = fluid.critical_point.temperature
    line = stated.value_at_800K + stated.slope * (minimum(T, end) - 800.0)
    at_end = max(stated.value_at_800K + stated.slope * (end - 800.0), 1e-9)
    distance = clip((critical - T) / (critical - end), 1e-9, 1.0)
    return line * exp(-stated.slope * (critical - end) / at_end * log(distance))
