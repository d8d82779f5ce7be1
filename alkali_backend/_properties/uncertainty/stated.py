"""The relative uncertainties that a fluid's file states for what was measured."""

from ..._constants import R
from ..._kernels.operations import clip, maximum, minimum, where
from ..._parameters.fluid import Fluid
from ..._parameters.sections import Correlation
from ..._physics import liquid_transport
from ..._physics.models import by_band
from ..._types import Real


def dissociation_constant(fluid: Fluid, T: Real) -> Real:
    """Of ln K, for the dissociation constant K."""
    stated = fluid.dissociation
    return maximum(stated.energy_uncertainty / (R * T), stated.least_constant_uncertainty or 0.0)


def pressure_over_liquid(fluid: Fluid, T: Real) -> Real:
    error = fluid.liquid.saturation_pressure_uncertainty
    rules = fluid.uncertainty_rules
    if not rules:
        return error
    return where(rules.cold_saturation_temperature >= T, rules.cold_saturation_uncertainty, error)


def saturation_pressure(fluid: Fluid, T: Real) -> Real:
    if not fluid.solid:
        return pressure_over_liquid(fluid, T)
    return where(fluid.melting_point > T, fluid.solid.uncertainty, pressure_over_liquid(fluid, T))


def liquid_heat_capacity(fluid: Fluid, T: Real) -> Real:
    return by_band(fluid.liquid.uncertainty_band_edges, fluid.liquid.uncertainty, T)


def liquid_sound(fluid: Fluid, T: Real) -> Real:
    assert fluid.liquid_compressibility
    return fluid.liquid_compressibility.uncertainty


def liquid_viscosity_section(fluid: Fluid) -> Correlation:
    return fluid.measured_liquid_viscosity or fluid.liquid_viscosity


def liquid_conductivity(fluid: Fluid, T: Real) -> Real:
    stated = fluid.liquid_conductivity
    low, high = stated.temperature_range
    at_hot_end = stated.uncertainty_at_hot_end
    rise = 0.0 if at_hot_end is None else at_hot_end - stated.uncertainty
    return stated.uncertainty + rise * clip((T - low) / (high - low), 0.0, 1.0)


def electrical_conductivity(fluid: Fluid, T: Real) -> Real:
    assert fluid.liquid_resistivity
    return fluid.liquid_resistivity.uncertainty


def surface_tension(fluid: Fluid, T: Real) -> Real:
    stated = fluid.surface_tension
    if stated.uncertainty_is_absolute_from is None:
        return stated.uncertainty
    scale = liquid_transport.surface_tension(fluid, minimum(T, stated.uncertainty_is_absolute_from))
    return stated.uncertainty * scale / liquid_transport.surface_tension(fluid, T)
