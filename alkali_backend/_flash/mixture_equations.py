"""The formulas from which a mixture's flash is made.

Of a pair of inputs, one is *held*: it gives p at any T. The other is *sought*: it is T, or else the T that
gives it must be found. `given` stands for the amounts as the user gave them, with the metal's first.
"""

import math
from collections.abc import Sequence

from .._constants import R
from .._kernels.operations import clip, maximum, minimum
from .._parameters.buffer_gases import GAS_TEMPERATURES, HIGHEST_GAS_PRESSURE, BufferGas
from .._parameters.fluid import Fluid
from .._physics import mixed_gas
from .._physics.mixed_gas import NO_PRESSURE, IdealGases, MixedGas, metal_vapour
from .._physics.phases import Phase
from .._physics.saturation import saturation_curve
from .._types import Flag, Real
from .mixture_numbers import Amounts, MixtureNumbers, are_usable
from .pairs import Pair

# The moles of buffer gas in a cubic metre, which a sealed cell keeps.
SEALED = "gas_concentration"
# A dew point that we gave, or a flash onto it, may be a rounding error inside the condensing side.
DEW_SLACK = 1e-9


class GasEquations:
    """Of buffer gases alone. The metal's amount is zero."""

    is_saturated = False

    def __init__(
        self, gases: Sequence[BufferGas], by_mass: bool, pair: Pair, metal_mass: float = 0.0
    ) -> None:
        self.gases = gases
        self.sought, self.held = pair if pair[0] == "T" else pair[::-1]
        self._masses = [metal_mass, *(gas.molar_mass for gas in gases)]
        self._moles_per_given = [1 / each if by_mass and each else 1.0 for each in self._masses]
        self.coldest, self.hottest = GAS_TEMPERATURES
        self.highest_pressure = HIGHEST_GAS_PRESSURE

    def _moles(self, given: Sequence[Real]) -> list[Real]:
        moles = [each * scale for each, scale in zip(given, self._moles_per_given, strict=True)]
        if self.is_saturated:
            moles[0] = 0.0
        return moles

    def amounts(self, given: Sequence[Real]) -> Amounts:
        """A saturated metal's is left at zero."""
        moles = self._moles(given)
        total = sum(moles)
        metal, *gases = (each / total for each in moles)
        return Amounts(metal, gases)

    def _molar_mass(self, amounts: Amounts) -> Real:
        listed = amounts.metal, *amounts.gases
        return sum(each * mass for each, mass in zip(listed, self._masses, strict=True))

    def held_per_mole(self, amounts: Amounts) -> Real:
        """What the held input counts in a volume: the moles of gas in a sealed cell, and else the mass."""
        return amounts.gas if self.held == SEALED else self._molar_mass(amounts)

    def is_in_range(self, T: Real, p: Real, given: Sequence[Real]) -> Flag:
        has_temperature = (self.coldest <= T) & (self.hottest >= T)
        has_pressure = (p > 0) & (p <= self.highest_pressure)
        return has_temperature & has_pressure & are_usable(self._moles(given))

    def point(self, T: Real, held: Real, given: Sequence[Real]) -> MixtureNumbers:
        amounts = self.amounts(given)
        p = held if self.held == "p" else held / self.held_per_mole(amounts) * R * T
        return MixtureNumbers(T, p, 0.0, amounts)

    def is_plainly_gas(self, point: MixtureNumbers, given: Sequence[Real]) -> Flag:
        return self.is_in_range(point.T, point.p, given)

    def is_gas(self, T: Real, held: Real, given: Sequence[Real]) -> Flag:
        return self.is_plainly_gas(self.point(T, held, given), given)

    def span(self, held: Real, *given: Real) -> list[Real]:
        """The dew point, which is 0 here, and then the gas's lowest and highest T."""
        return [0.0, self.coldest, self.hottest]

    def _phase(self, point: MixtureNumbers, is_rough: bool) -> Phase:
        return IdealGases(point.T, point.p, dict(zip(self.gases, point.amounts.gases, strict=True)))

    def value_and_slope(
        self, T: Real, held: Real, given: Sequence[Real], is_rough: bool = False
    ) -> tuple[Real, Real]:
        """The sought input at a T, and its derivative by T at a fixed composition."""
        gas = self._phase(self.point(T, held, given), is_rough)
        if self.sought == "rho":
            return gas.molar_mass / gas.v, -gas.molar_mass * gas.dv_dT / gas.v**2
        slope, by_p = gas.gradient(self.sought)
        if self.held == "rho":
            slope = slope - by_p * gas.dv_dT / gas.dv_dp
        return gas.value(self.sought) / gas.molar_mass, slope / gas.molar_mass


class MixtureEquations(GasEquations):
    """With a metal. Over a pool that `is_saturated`, and its given amount is ignored."""

    def __init__(
        self, fluid: Fluid, gases: Sequence[BufferGas], by_mass: bool, is_saturated: bool, pair: Pair
    ) -> None:
        super().__init__(gases, by_mass, pair, fluid.molar_mass)
        self.fluid = fluid
        self.is_saturated = is_saturated
        self.curve = saturation_curve(fluid)
        limits = fluid.limits
        self.coldest = fluid._coldest
        self.hottest = limits.saturation_temperature if is_saturated else limits.vapour_temperature
        self.highest_pressure = limits.liquid_pressure

    def _pressure(self, T: Real, held: Real, given: Sequence[Real]) -> Real:
        if self.held == "p":
            return held
        amounts = self.amounts(given)
        if not self.is_saturated:
            v = self.held_per_mole(amounts) / held
            return mixed_gas.pressure_at_volume(self.fluid._gibbs, T, v, amounts.metal, amounts.gas)
        pool = metal_vapour(self.fluid._gibbs, T, self.curve.vapour_ceiling(T))
        if self.held == SEALED:
            return pool.p + held * R * T
        gas_density = held - pool.molar_mass / pool.v
        return pool.p + gas_density / self._molar_mass(amounts) * R * T

    def point(self, T: Real, held: Real, given: Sequence[Real]) -> MixtureNumbers:
        """As a gas, whether or not that would condense."""
        p = self._pressure(T, held, given)
        amounts = self.amounts(given)
        if not self.is_saturated:
            pressure = mixed_gas.partial_pressure(self.fluid._gibbs, T, p, amounts.metal, amounts.gas)
            return MixtureNumbers(T, p, pressure, amounts)
        pressure = minimum(self.curve.vapour_ceiling(T), p)
        metal = mixed_gas.saturating_amount(self.fluid._gibbs, T, p, pressure)
        return MixtureNumbers(T, p, pressure, Amounts(metal, [each * (1 - metal) for each in amounts.gases]))

    def is_plainly_gas(self, point: MixtureNumbers, given: Sequence[Real]) -> Flag:
        """A cheap test, which fails near the dew point."""
        T, p = point.T, point.p
        is_plain: Flag = False
        if self.is_saturated:
            is_plain = point.partial_pressure < p
        elif self.held == "p":
            # As Z is at most 1, the metal's share of the pressure is at most its share of the amount.
            is_thin = self.curve.is_well_below(T, maximum(point.amounts.metal * p, NO_PRESSURE))
            is_plain = is_thin & (self.fluid.melting_point <= T)
        return is_plain & self.is_in_range(T, p, given)

    def is_gas(self, T: Real, held: Real, given: Sequence[Real]) -> Flag:
        p = self._pressure(T, held, given)
        ceiling = self.curve.vapour_ceiling(T)
        if self.is_saturated:
            saturation = ceiling / p
        elif self.held == "p":
            amounts = self.amounts(given)
            saturation = mixed_gas.saturation_ratio(self.fluid, T, p, amounts.metal, amounts.gas)
        else:
            saturation = self._concentration(held, given) * metal_vapour(self.fluid._gibbs, T, ceiling).v
        return self.is_in_range(T, p, given) & (saturation <= 1 + DEW_SLACK) & (held > 0)

    def _concentration(self, held: Real, given: Sequence[Real]) -> Real:
        """The metal's moles of atoms in a cubic metre or, over a pool, the most that the density allows."""
        if self.is_saturated:
            return held / self.fluid.molar_mass if self.held == "rho" else math.inf
        amounts = self.amounts(given)
        return amounts.metal * held / self.held_per_mole(amounts)

    def dew_point(self, held: Real, given: Sequence[Real]) -> Real:
        """Or, over a pool, the T at which that would boil."""
        if self.held != "p":
            return mixed_gas.dew_point_at_volume(self.fluid, self._concentration(held, given))
        amounts = Amounts(1.0, []) if self.is_saturated else self.amounts(given)
        return mixed_gas.dew_point(self.fluid, held, amounts.metal, amounts.gas)

    def span(self, held: Real, *given: Real) -> list[Real]:
        """The `dew_point`, and then the gas's lowest and highest T."""
        dew = self.dew_point(held, given)
        inside = clip(dew, self.coldest, self.hottest)
        if self.is_saturated:
            return [dew, self.coldest, inside]
        return [dew, inside, self.hottest]

    def _phase(self, point: MixtureNumbers, is_rough: bool) -> Phase:
        T, p, pressure, amounts, *_ = point
        if is_rough:
            pressure = mixed_gas.rough_partial_pressure(self.fluid._gibbs, T, p, amounts.metal, amounts.gas)
        vapour = metal_vapour(self.fluid._gibbs, T, pressure)
        return MixedGas(vapour, p, amounts.metal, dict(zip(self.gases, amounts.gases, strict=True)))
