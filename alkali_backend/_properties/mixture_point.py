"""A metal in buffer gases as the property formulas see it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Self

from .._flash.regions import VAPOUR_MARK, Region
from .._kernels.operations import maximum
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid, GibbsParameters
from .._physics import mixed_gas
from .._physics.mixed_gas import NO_PRESSURE, MixedGas
from .._physics.mixture_transport import MixtureTransport
from .._physics.models import TransportModel
from .._physics.phases import Vapour
from .._types import Flag, Real
from .state_point import StatePoint

# Below this share, by moles and by mass, even a poor value for the metal does the mixture's no harm.
TRACE = 1e-3


class MixturePoint(StatePoint):
    """`p` is the total pressure, and `metal` the pure vapour at its partial pressure.

    `amount` is the metal's atoms, and with `gas_amounts` it adds up to 1.
    """

    def __init__(
        self,
        fluid: Fluid,
        model: TransportModel,
        gases: Sequence[BufferGas],
        is_saturated: bool,
        *settled: Real,
    ) -> None:
        T, p, self.partial_pressure, self.amount, *amounts = settled
        super().__init__(fluid, model, Region.VAPOUR, T, p, VAPOUR_MARK)
        self.gas_amounts, self.is_saturated = dict(zip(gases, amounts, strict=True)), is_saturated
        self._scales: Mapping[str, Real] = {}

    def but(self, **changes: Real | GibbsParameters) -> Self:
        """The amounts are kept. Over a pool, other parameters keep the partial pressure and move the
        amount.
        """
        other = super().but(**changes)
        where = other.parameters, other.T, other.p
        if self.is_saturated and not changes.keys() & {"T", "p"}:
            other.amount = mixed_gas.saturating_amount(*where, other.partial_pressure)
            scale = (1 - other.amount) / maximum(self.gas_amount, 1e-300)
            other.gas_amounts = {gas: each * scale for gas, each in self.gas_amounts.items()}
        else:
            other.partial_pressure = mixed_gas.partial_pressure(*where, self.amount, self.gas_amount)
        return other

    def scaled(self, name: str, factor: Real) -> Self:
        """The same with one input of its transport multiplied."""
        other = StatePoint.but(self)
        other._scales = {name: factor}
        return other

    @property
    def gas_amount(self) -> Real:
        return sum(self.gas_amounts.values())

    @cached_property
    def metal(self) -> StatePoint:
        pressure = maximum(self.partial_pressure, NO_PRESSURE)
        alone = StatePoint(self.fluid, self.model, Region.VAPOUR, self.T, pressure, VAPOUR_MARK)
        return alone.but(parameters=self.parameters)

    @cached_property
    def vapour(self) -> Vapour:
        return self.metal.vapour

    @cached_property
    def phase(self) -> MixedGas:
        return MixedGas(self.vapour, self.p, self.amount, self.gas_amounts)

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
        return self.metal_particles / (self.metal_particles + self.gas_amount)

    @property
    def gas_fractions(self) -> dict[BufferGas, Real]:
        particles = self.metal_particles + self.gas_amount
        return {gas: each / particles for gas, each in self.gas_amounts.items()}

    @property
    def is_more_than_a_trace(self) -> Flag:
        return (self.amount > TRACE) | (self.amount * self.fluid.molar_mass > TRACE * self.molar_mass)

    @cached_property
    def transport(self) -> MixtureTransport:
        return MixtureTransport(
            self.fluid, self.model, self.T, self.x, self.share, self.gas_fractions, self._scales
        )

    @property
    def atoms(self) -> Real:
        return self.share * (1 - self.x)

    @property
    def viscosity(self) -> Real:
        return self.transport.viscosity

    @property
    def conductivity(self) -> Real:
        return self.transport.conductivity

    @property
    def conductivity_frozen(self) -> Real:
        return self.transport.conductivity_frozen

    @property
    def conductivity_reaction(self) -> Real:
        return self.transport.conductivity_reaction


def as_mixture(at: StatePoint) -> MixturePoint:
    """Rules and limits are typed for any state, and a mixture's are only ever given a mixture."""
    assert isinstance(at, MixturePoint)
    return at
