"""A transport model with a fluid's `corrections` on top."""

from .._kernels.operations import exp
from .._parameters.fluid import Fluid
from .._types import Real
from .gibbs import TEMPERATURE_SCALE, polynomial
from .models import TransportModel, frozen_part, reaction_part


def correction(fluid: Fluid, quantity: str, T: Real, x: Real | None = None) -> Real:
    """(1 + c(t)) (1 + c_sat(t) 2 x/(x + x_sat(t))) with t = T/1000 K.

    Without x it is the first bracket alone. The form is this project's own.
    """
    stated = fluid.corrections
    t = T / TEMPERATURE_SCALE
    factor = 1 + polynomial(getattr(stated, quantity, None) or (0.0,), t)
    at_saturation = getattr(stated, f"{quantity}_at_saturation", None)
    if x is None or not (stated and at_saturation and stated.saturated_dimer_fraction):
        return factor
    saturated = exp(polynomial(stated.saturated_dimer_fraction, 1 / t))
    return factor * (1 + polynomial(at_saturation, t) * 2 * x / (x + saturated))


class Corrected(TransportModel):
    """It works on the model's results, so that it moves a plugin's values too."""

    def __init__(self, model: TransportModel) -> None:
        self.plain = model
        self.name = model.name
        self.description = model.description
        self.citation = model.citation

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Corrected) and self.plain == other.plain

    def __hash__(self) -> int:
        return hash(self.plain)

    def supports(self, fluid: Fluid) -> bool:
        return self.plain.supports(fluid)

    def temperature_range(self, fluid: Fluid) -> tuple[float, float]:
        return self.plain.temperature_range(fluid)

    def uncertainty(self, fluid: Fluid, quantity: str, T: Real) -> tuple[Real, Real]:
        return self.plain.uncertainty(fluid, quantity, T)

    def cross_section_ratio(self, fluid: Fluid, T: Real) -> Real:
        return self.plain.cross_section_ratio(fluid, T)

    def viscosity_monatomic(self, fluid: Fluid, T: Real) -> Real:
        return self.plain.viscosity_monatomic(fluid, T) * correction(fluid, "viscosity", T)

    def conductivity_monatomic(self, fluid: Fluid, T: Real) -> Real:
        return self.plain.conductivity_monatomic(fluid, T) * correction(fluid, "conductivity", T)

    def pressure_times_diffusion(self, fluid: Fluid, T: Real) -> Real:
        return self.plain.pressure_times_diffusion(fluid, T) * correction(fluid, "conductivity", T)

    def viscosity(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return self.plain.viscosity(fluid, T, x) * correction(fluid, "viscosity", T, x)

    def conductivity_translational(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return self.plain.conductivity_translational(fluid, T, x) * correction(fluid, "conductivity", T, x)

    def conductivity_internal(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return self.plain.conductivity_internal(fluid, T, x) * correction(fluid, "conductivity", T, x)

    def conductivity_excess(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return self.plain.conductivity_excess(fluid, T, x) * correction(fluid, "conductivity", T, x)

    def conductivity_frozen(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return frozen_part(self.plain, fluid, T, x) * correction(fluid, "conductivity", T, x)

    def conductivity_reaction(self, fluid: Fluid, T: Real, x: Real) -> Real:
        return reaction_part(self.plain, fluid, T, x) * correction(fluid, "conductivity", T, x)


def uncorrected(model: TransportModel) -> TransportModel:
    """The model that a user named."""
    return model.plain if isinstance(model, Corrected) else model


def for_fluid(model: TransportModel, fluid: Fluid) -> TransportModel:
    """The model as this fluid needs it."""
    return Corrected(uncorrected(model)) if fluid.corrections else uncorrected(model)
