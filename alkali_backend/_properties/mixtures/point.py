"""A metal in buffer gases as the property formulas see it."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

from ..._constants import BOLTZMANN
from ..._flash.mixture_numbers import MixtureNumbers
from ..._flash.regions import VAPOUR_MARK, Region
from ..._kernels.operations import maximum, where
from ..._parameters.buffer_gases import BufferGas
from ..._parameters.fluid import Fluid
from ..._parameters.scatterers import Scatterer, scatterers
from ..._physics import mixed_gas
from ..._physics.electrons import NeutralGas
from ..._physics.ionisation import charge_exchange_friction, heat_over_RT, ionised_share
from ..._physics.mixed_gas import NO_PRESSURE, MixedGas
from ..._physics.mixture_transport import TRANSPORT_ERRORS, GasTransport, MixtureTransport
from ..._physics.models import TransportModel
from ..._physics.phases import Phase, Vapour
from ..._types import Flag, Real
from ..state_point import StatePoint

# Below this share, by moles and by mass, even a poor value for the metal does the mixture's no harm.
TRACE = 1e-3
# The error of leaving out the heat that electrons and ionisation carry.
ELECTRONS_HEAT = "electrons' heat"


class MixturePoint(StatePoint):
    """`p` is the total pressure, and `metal` the pure vapour at its partial pressure.

    `amount` is the metal's atoms, and with `gas_amounts` it adds up to 1.
    """

    def __init__(
        self,
        fluid: Fluid,
        model: TransportModel,
        gases: Sequence[BufferGas],
        numbers: MixtureNumbers,
        is_saturated: bool,
    ) -> None:
        # A mixture has no quality.
        super().__init__(fluid, model, Region.VAPOUR, numbers.T, numbers.p, math.nan)
        self._set_composition(gases, numbers, is_saturated)

    def _set_composition(
        self, gases: Sequence[BufferGas], numbers: MixtureNumbers, is_saturated: bool
    ) -> None:
        self.partial_pressure = numbers.partial_pressure
        self.amount = numbers.amounts.metal
        self.gas_amounts = dict(zip(gases, numbers.amounts.gases, strict=True))
        self.is_saturated = is_saturated
        # The one of `with_other_errors` by which this state is moved.
        self.moved = ""

    def replace(self, **changes: Any) -> Self:
        """With the same amounts, and the partial pressure that they give at the new T and p."""
        other = super().replace(**changes)
        where = other.parameters, other.T, other.p
        other.partial_pressure = mixed_gas.partial_pressure(*where, other.amount, other.gas_amount)
        return other

    def stepped(self, first: Real, second: Real) -> Self:
        """Over a pool the amount of metal follows the saturation pressure."""
        other = super().stepped(first, second)
        if not self.is_saturated:
            return other
        pressure = self.curve.pressure_near(other.T, self.partial_pressure, True)
        amount = mixed_gas.saturating_amount(self.parameters, other.T, other.p, pressure)
        scale = (1 - amount) / maximum(self.gas_amount, 1e-300)
        gas_amounts = {gas: each * scale for gas, each in self.gas_amounts.items()}
        return StatePoint.replace(other, partial_pressure=pressure, amount=amount, gas_amounts=gas_amounts)

    def with_other_errors(self) -> Sequence[StatePoint]:
        return [
            StatePoint.replace(self, moved=each)
            for each in (*TRANSPORT_ERRORS, mixed_gas.HEAT_CAPACITY, ELECTRONS_HEAT)
        ]

    @property
    def condensed_fraction(self) -> Real:
        return 0.0

    @property
    def gas_amount(self) -> Real:
        return sum(self.gas_amounts.values())

    @cached_property
    def metal(self) -> StatePoint:
        pressure = maximum(self.partial_pressure, NO_PRESSURE)
        return StatePoint(self.fluid, self.model, Region.VAPOUR, self.T, pressure, VAPOUR_MARK)

    @cached_property
    def vapour(self) -> Vapour:
        return self.metal.vapour

    @cached_property
    def neutral_phase(self) -> Phase:
        return MixedGas(self.vapour, self.p, self.amount, self.gas_amounts, self.moved)

    @property
    def particles(self) -> Real:
        return self.metal_particles + self.gas_amount

    @property
    def molar_mass(self) -> Real:
        return self.phase.molar_mass

    @property
    def metal_particles(self) -> Real:
        """Atoms and dimers, per mole of the amounts."""
        return self.amount * (1.0 / (1.0 + self.x))

    @property
    def share(self) -> Real:
        """The mole fraction of the metal's atoms and dimers together."""
        return self.metal_particles / self.particles

    @property
    def gas_fractions(self) -> dict[BufferGas, Real]:
        return {gas: each / self.particles for gas, each in self.gas_amounts.items()}

    @property
    def is_more_than_a_trace(self) -> Flag:
        return (self.amount > TRACE) | (self.amount * self.fluid.molar_mass > TRACE * self.molar_mass)

    @cached_property
    def transport(self) -> MixtureTransport:
        return MixtureTransport(
            self.fluid, self.model, self.T, self.x, self.share, self.gas_fractions, self.moved
        )

    @property
    def gas_transport(self) -> GasTransport:
        """What gives η and λ, with a metal or without."""
        return self.transport

    @property
    def atoms(self) -> Real:
        return self.share * (1 - self.x)

    @property
    def most_atoms(self) -> Real:
        return self.amount

    @property
    def ionisation_fraction(self) -> Real:
        share = ionised_share(self.fluid, self.T, self.p, self.atoms, self.share * self.x, self.T)
        return where(self.amount > 0, share, 0.0)

    @property
    def ions_per_atom(self) -> Real:
        return self.ionisation_fraction / (1 - self.ionisation_fraction)

    @property
    def _scattering_gases(self) -> dict[Scatterer, Real]:
        return {scatterers()[gas.symbol]: fraction for gas, fraction in self.gas_fractions.items()}

    @property
    def neutral_gas(self) -> NeutralGas:
        return NeutralGas(self.T, self.p, self._scattering_gases, self.fluid, self.atoms, self.share * self.x)

    @property
    def _conduction_by_electrons(self) -> Real:
        """It counts only in the uncertainty of λ. Without a gas, the pure vapour's warning stands for it."""
        if self.moved != ELECTRONS_HEAT:
            return 0.0
        return where(self.gas_amount > 0, self.electrons.thermal_conductivity, 0.0)

    @property
    def _conduction_by_ionisation(self) -> Real:
        """λ = k n_e D (ΔH/RT)². Ions diffuse as atoms do, save for exchanging their charge with them."""
        if self.moved != ELECTRONS_HEAT:
            return 0.0
        among_gas = (1 - self.atoms) * self.transport.atom_friction
        friction = among_gas + self.atoms * charge_exchange_friction(self.fluid, self.T)
        diffusion = self.T / (self.p * friction)
        left = 1 - self.ionisation_fraction
        carried = BOLTZMANN * self.plasma.electrons * left * diffusion * heat_over_RT(self.fluid, self.T) ** 2
        return where(self.gas_amount > 0, carried, 0.0)

    @property
    def viscosity(self) -> Real:
        return self.gas_transport.viscosity

    @property
    def conductivity(self) -> Real:
        return (
            self.gas_transport.conductivity + self._conduction_by_electrons + self._conduction_by_ionisation
        )

    @property
    def conductivity_frozen(self) -> Real:
        return self.gas_transport.conductivity_frozen + self._conduction_by_electrons

    @property
    def conductivity_reaction(self) -> Real:
        return self.gas_transport.conductivity_reaction


def as_mixture(at: StatePoint) -> MixturePoint:
    """Rules and limits are typed for any state, and a mixture's are only ever given a mixture."""
    assert isinstance(at, MixturePoint)
    return at
