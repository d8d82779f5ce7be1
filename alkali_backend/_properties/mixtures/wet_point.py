"""A mixture below its dew point as the property formulas see it."""

from collections.abc import Sequence
from functools import cached_property
from typing import Self

from ..._flash.mixture_numbers import Amounts, MixtureNumbers
from ..._flash.regions import Region
from ..._kernels.operations import clip, exp, maximum, minimum
from ..._parameters.buffer_gases import BufferGas
from ..._parameters.fluid import Fluid
from ..._physics.models import TransportModel
from ..._physics.wet_mixture import WetMixture
from ..._types import Real
from ..state_point import StatePoint
from .point import MixturePoint


class WetPoint(MixturePoint):
    """The amounts are those of the whole, and `partial_pressure` is the saturation pressure."""

    def __init__(
        self, fluid: Fluid, model: TransportModel, gases: Sequence[BufferGas], numbers: MixtureNumbers
    ) -> None:
        super().__init__(fluid, model, gases, numbers, is_saturated=False)
        self.region = Region.DOME
        self.solid_share = numbers.solid_share
        self._gas_pressure = self.p - self.partial_pressure

    @property
    def is_on_curve(self) -> bool:
        return False

    def of_fluid(self, fluid: Fluid, model: TransportModel) -> Self:
        """At the same T and p, where another fluid may be dry."""
        other = self.with_fluid(fluid, model)
        if other.parameters == self.parameters:
            return other
        dry = other.replace()
        return StatePoint.replace(
            other, partial_pressure=minimum(other.curve.vapour_ceiling(self.T), dry.partial_pressure)
        )

    def stepped(self, first: Real, second: Real) -> Self:
        """The second step is of the gases' own pressure, in which even a trace of gas is smooth."""
        T = self.T * exp(clip(first, -0.5, 0.5))
        gas_pressure = self._gas_pressure * exp(clip(second, -5.0, 5.0))
        metal = self.curve.vapour_ceiling(T)
        return StatePoint.replace(
            self, T=T, p=metal + gas_pressure, partial_pressure=metal, _gas_pressure=gas_pressure
        )

    def ready_to_step(self) -> Self:
        return self.stepped(0.0, 0.0)

    @cached_property
    def whole(self) -> WetMixture:
        return WetMixture(
            self.fluid, self.vapour, self.p, self.amount, self.gas_amounts, self.solid_share, self.moved
        )

    @cached_property
    def gas(self) -> MixturePoint:
        amounts = Amounts(self.whole.metal_in_gas, list(self.whole.gases_in_gas.values()))
        numbers = MixtureNumbers(self.T, self.p, self.partial_pressure, amounts)
        gas = MixturePoint(self.fluid, self.model, list(self.gas_amounts), numbers, is_saturated=True)
        gas.moved = self.moved
        gas.counts_ions = self.counts_ions
        return gas

    @property
    def molar_mass(self) -> Real:
        return self.whole.molar_mass

    def molar(self, name: str) -> Real:
        return self.whole.value(name)

    @property
    def condensed_fraction(self) -> Real:
        return maximum(self.whole.condensed / self.amount, 0.0)
