"""A state as the property formulas see it."""

import copy
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Self, TypeAlias

from .._constants import ATMOSPHERE
from .._flash.regions import LIQUIDS, SATURATED, MarkedQuality, Region
from .._kernels.operations import clip, exp, minimum
from .._parameters.fluid import Fluid
from .._physics import collisions, ionisation, liquid_transport
from .._physics.electrons import ElectronTransport, NeutralGas, Plasma, saha_plasma
from .._physics.models import TransportModel, frozen_part, reaction_part
from .._physics.phases import Liquid, Phase, Vapour
from .._physics.saturation import mix, saturation_curve
from .._types import Real


class StatePoint:
    """An equilibrium state. Its numbers are floats, arrays or traced values, all in one region."""

    # Values are those of the neutral gas. Ions are counted only to see what that leaves out.
    counts_ions = False

    def __init__(
        self, fluid: Fluid, model: TransportModel, region: Region, T: Real, p: Real, quality: MarkedQuality
    ) -> None:
        self.fluid = fluid
        self.model = model
        self.region = region
        self.T = T
        self.p = p
        self.quality = quality
        self.parameters = fluid._gibbs
        self.curve = saturation_curve(fluid)
        self.is_liquid = region in LIQUIDS

    def replace(self, **changes: Any) -> Self:
        """The same with some attributes replaced."""
        other = copy.copy(self)
        for name in vars(self):
            if isinstance(getattr(type(self), name, None), cached_property):
                del vars(other)[name]
        vars(other).update(changes)
        return other

    @property
    def is_on_curve(self) -> bool:
        """Whether p is the saturation pressure."""
        return self.region in SATURATED

    def with_fluid(self, fluid: Fluid, model: TransportModel) -> Self:
        return StatePoint.replace(
            self, fluid=fluid, model=model, parameters=fluid._gibbs, curve=saturation_curve(fluid)
        )

    def of_fluid(self, fluid: Fluid, model: TransportModel) -> Self:
        """Another fluid's state at the same T, and the same p or Q."""
        other = self.with_fluid(fluid, model)
        return other if other.parameters == self.parameters else other.stepped(0.0, 0.0)

    def ready_to_step(self) -> Self:
        """The state from which `stepped` starts."""
        return self

    def stepped(self, first: Real, second: Real) -> Self:
        """A nearby state in the same region. The first step is of ln T, and the second of Q or of p."""
        T = self.T * exp(clip(first, -0.5, 0.5))
        if self.region in SATURATED:
            p = self.curve.pressure_near(T, self.p, self.region is Region.DEW)
            return self.replace(T=T, p=p, quality=self.quality + second)
        if not self.is_liquid:
            return self.replace(T=T, p=self.p * exp(second))
        # A liquid hardly feels its pressure, so inputs other than p may leave that open across its range.
        highest = self.fluid.limits.liquid_pressure
        return self.replace(T=T, p=clip(self.p + second * highest, 0.0, 2 * highest))

    def with_other_errors(self) -> "Sequence[StatePoint]":
        """This state, moved by each error that is not one of the fluid's causes."""
        return ()

    @cached_property
    def vapour(self) -> Vapour:
        return Vapour(self.parameters, self.T, self.p)

    @cached_property
    def liquid(self) -> Liquid:
        return Liquid(self.parameters, self.T, self.p)

    @property
    def neutral_phase(self) -> Phase:
        return self.liquid if self.is_liquid else self.vapour

    @cached_property
    def phase(self) -> Phase:
        if not self.counts_ions:
            return self.neutral_phase
        return ionisation.Ionised(self.fluid, self.neutral_phase, self.atoms, self.particles)

    @property
    def particles(self) -> Real:
        """Of a gas, per mole of the metal's atoms."""
        return 1.0 / (1.0 + self.x)

    @property
    def molar_mass(self) -> Real:
        return self.fluid.molar_mass

    def molar(self, name: str) -> Real:
        if self.region is Region.DOME:
            return mix(self.quality, self.liquid.value(name), self.vapour.value(name))
        return self.phase.value(name)

    @property
    def x(self) -> Real:
        """The dimer mole fraction."""
        return self.vapour.x

    @property
    def viscosity(self) -> Real:
        if self.is_liquid:
            return liquid_transport.viscosity(self.fluid, self.T)
        return self.model.viscosity(self.fluid, self.T, self.x)

    @property
    def conductivity(self) -> Real:
        if self.is_liquid:
            return liquid_transport.conductivity(self.fluid, self.T)
        return self.model.conductivity(self.fluid, self.T, self.x)

    @property
    def conductivity_frozen(self) -> Real:
        return frozen_part(self.model, self.fluid, self.T, self.x)

    @property
    def conductivity_reaction(self) -> Real:
        return reaction_part(self.model, self.fluid, self.T, self.x)

    @property
    def atoms(self) -> Real:
        """The mole fraction of the metal's single atoms."""
        return 1 - self.x

    @property
    def most_atoms(self) -> Real:
        """A bound on `atoms` that costs nothing to work out."""
        return 1.0

    @property
    def relaxation_time(self) -> Real:
        constant = ATMOSPHERE / exp(self.vapour.dissociation.g_over_RT)
        rate = collisions.recombination(self.fluid, self.model).rate_constant
        return collisions.relaxation_time(rate, constant, self.T, self.p, self.atoms)

    @cached_property
    def saturation_pressure(self) -> Real:
        return self.p if self.region in SATURATED else self.curve.vapour_ceiling(self.T)

    @cached_property
    def saturation_temperature(self) -> Real:
        if self.region in SATURATED:
            return self.T
        return self.curve.temperature_over_either(self.p)

    @property
    def ions_per_atom(self) -> Real:
        return ionisation.ions_per_atom(self.fluid, self.T, self.p, self.x)

    @property
    def ionisation_fraction(self) -> Real:
        return self.ions_per_atom / (1 + self.ions_per_atom)

    @property
    def neutral_gas(self) -> NeutralGas:
        return NeutralGas(self.T, self.p, {}, self.fluid, self.atoms, self.x)

    @cached_property
    def plasma(self) -> Plasma:
        return saha_plasma(self.neutral_gas, self.T)

    @cached_property
    def electrons(self) -> ElectronTransport:
        return ElectronTransport(self.plasma)

    @property
    def electron_share(self) -> Real:
        return self.ions_per_atom * ionisation.electron_mobility_factor(self.fluid)

    def stated_uncertainty(self, quantity: str) -> Real:
        """Between the monatomic and the saturated figure, by the dimer fraction over its saturated value."""
        monatomic, saturated = self.model.uncertainty(self.fluid, quantity, self.T)
        on_curve = minimum(self.T, self.fluid.limits.saturation_temperature)
        saturated_x = Vapour(self.parameters, on_curve, self.saturation_pressure).x
        return monatomic + (saturated - monatomic) * self.x / saturated_x


class FrozenPoint(StatePoint):
    """Vapour at a given dimer fraction."""

    def __init__(self, fluid: Fluid, model: TransportModel, T: Real, p: Real, dimer_fraction: Real) -> None:
        super().__init__(fluid, model, Region.FROZEN, T, p, -1.0)
        self._dimer_fraction = dimer_fraction

    @property
    def x(self) -> Real:
        return self._dimer_fraction


Formula: TypeAlias = Callable[[StatePoint], Real]
