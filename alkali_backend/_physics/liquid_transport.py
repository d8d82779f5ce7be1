"""The liquid's viscosity, conductivity and surface tension. None depends on pressure."""

from .._kernels.operations import clip, exp, log, minimum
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
    """η = ρ ν_R ζ0/(v/v_c - v0)^(1/3), with v/v_c = v_tr ρ(melting)/ρ."""
    free_volume = melting_volume * melting_density / density - excluded_volume
    return density * kinematic_scale * amplitude * exp(-log(free_volume) / 3)


def _viscosity_by_law(fluid: Fluid, T: Real) -> Real:
    def density(T: Real) -> Real:
        p = saturation_curve(fluid).pressure(T) if fluid.liquid_compressibility else 0.0
        return fluid.molar_mass / Liquid(fluid._gibbs, T, p).v

    law = fluid.liquid_viscosity
    shape = law.kinematic_scale, law.amplitude, law.excluded_volume, law.melting_volume
    return makhlaichuk_viscosity(density(T), density(fluid.melting_point), *shape)


def viscosity(fluid: Fluid, T: Real) -> Real:
    """The measured one, or else Makhlaichuk's estimate."""
    if not fluid.measured_liquid_viscosity:
        return _viscosity_by_law(fluid, T)
    a, b, c = fluid.measured_liquid_viscosity.coefficients
    return exp(a + b * log(T) + c / T)


def conductivity(fluid: Fluid, T: Real) -> Real:
    return polynomial(fluid.liquid_conductivity.polynomial, T / TEMPERATURE_SCALE)


def surface_tension(fluid: Fluid, T: Real) -> Real:
    """A line. Past its end, the power of Tc - T that leaves it with the same value and slope."""
    stated, critical = fluid.surface_tension, fluid.critical_point.temperature
    end = stated.end_of_line
    if end is None:
        return stated.value_at_800K + stated.slope * (T - 800.0)
    line = stated.value_at_800K + stated.slope * (minimum(T, end) - 800.0)
    at_end = max(stated.value_at_800K + stated.slope * (end - 800.0), 1e-9)
    distance = clip((critical - T) / (critical - end), 1e-9, 1.0)
    return line * exp(-stated.slope * (critical - end) / at_end * log(distance))
