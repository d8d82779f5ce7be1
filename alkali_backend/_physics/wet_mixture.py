"""A mixture below its dew point: saturated gas beside the pure condensed metal.

Symbols are those of `mixed_gas`, per mole of the whole. '' marks the saturated vapour, and c the condensate.
The gases do not dissolve, and their pressure p_g is taken not to raise the saturation pressure.
"""

from collections.abc import Mapping

from .._constants import R
from .._kernels.operations import log, maximum, minimum, sqrt
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid
from .._types import Real
from .mixed_gas import MixedGas
from .phases import Liquid, Vapour


def condensate(fluid: Fluid, T: Real, p: Real, solid_share: Real) -> dict[str, Real]:
    """v, h and s of the liquid at the total pressure, of which the share f is solid:

        h = h'(T_m) - f L + cp (T - T_m),   s = s'(T_m) - f L/T_m + cp ln(T/T_m)

    T_m is the melting point, L the heat of fusion and cp the crystal's. The solid is assumed to have the
    liquid's volume at T_m.
    """
    melting = fluid.melting_point
    solid = fluid.solid
    liquid = Liquid(fluid._gibbs, maximum(T, melting), p)
    cold = minimum(T, melting)
    if not solid:
        return {"v": liquid.v, "h": liquid.h, "s": liquid.s}
    fusion = solid_share * solid.fusion_enthalpy
    return {
        "v": liquid.v,
        "h": liquid.h - fusion + solid.heat_capacity * (cold - melting),
        "s": liquid.s - fusion / melting + solid.heat_capacity * log(cold / melting),
    }


def gas_pressure_at_volume(fluid: Fluid, vapour: Vapour, v: Real, a: Real, b: Real) -> Real:
    """The p_g in Pa at which v = V + (a - V/v'') v_c, where the gas has the volume V = b R T/p_g.

    With v_c taken as straight in p_g this is a quadratic, which is solved again from each result.
    """
    T = maximum(vapour.T, fluid.melting_point)
    pressure = 0.0 * v
    for _ in range(5 if fluid.liquid_compressibility else 1):
        liquid = Liquid(fluid._gibbs, T, vapour.p + minimum(pressure, 2 * fluid.limits.liquid_pressure))
        work = b * R * vapour.T * (1 - liquid.v / vapour.v)
        give = -a * liquid.dv_dp
        free = v - a * liquid.v - give * pressure
        pressure = 2 * work / maximum(free + sqrt(free * free + 4 * work * give), 1e-100)
    return pressure


class WetMixture:
    """The gas holds n = b R T/(p_g v'') of the metal, and the rest has condensed."""

    def __init__(
        self,
        fluid: Fluid,
        vapour: Vapour,
        p: Real,
        a: Real,
        gas_amounts: Mapping[BufferGas, Real],
        solid_share: Real,
        moved: str = "",
    ) -> None:
        self.T = vapour.T
        self.p = p
        b = maximum(sum(gas_amounts.values()), 1e-100)
        evaporated = b * R * self.T / ((p - vapour.p) * vapour.v)
        self.in_gas = evaporated + b
        self.condensed = a - evaporated
        self.metal_in_gas = evaporated / self.in_gas
        self.gases_in_gas = {gas: each / self.in_gas for gas, each in gas_amounts.items()}
        self.gas = MixedGas(vapour, p, self.metal_in_gas, self.gases_in_gas, moved)
        self.condensate = condensate(fluid, self.T, p, solid_share)
        self.molar_mass = self.in_gas * self.gas.molar_mass + self.condensed * fluid.molar_mass

    def value(self, name: str) -> Real:
        """v, h or s as the sum of the two phases', or u = h - p v, g = h - T s or a = u - T s."""
        if name in self.condensate:
            return self.in_gas * self.gas.value(name) + self.condensed * self.condensate[name]
        work = self.p * self.value("v") if name in ("u", "a") else 0.0
        heat = self.T * self.value("s") if name in ("g", "a") else 0.0
        return self.value("h") - work - heat
