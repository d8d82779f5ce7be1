"""A metal's vapour and ideal buffer gases in one volume, each as if it were alone (Gibbs and Dalton's law).

Values are per mole of metal atoms and gas molecules together. `a` is the metal's share of that mole, b = 1 -
a is the gases', and Z = p_m v_m/RT belongs to the pure vapour at its partial pressure p_m.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from .._constants import ATMOSPHERE, R
from .._kernels.operations import clip, exp, log, maximum, sqrt
from .._parameters.buffer_gases import BufferGas
from .._parameters.fluid import Fluid, GibbsParameters
from .._types import Real
from . import gases
from .gibbs import StandardState
from .phases import Phase, Vapour
from .saturation import saturation_curve

# With no metal, its formulas are worked out at this pressure in Pa and then count for nothing.
NO_PRESSURE = 1e-100
# These reach rounding error in the densest vapour.
_VIRIAL_STEPS = 3
# The name of an error by which `MixedGas` can be moved.
HEAT_CAPACITY = "a molecule's heat capacity"
# An estimate that covers nitrogen's ideal heat capacity against CoolProp's. A noble gas's is exact.
_HEAT_CAPACITY_ERROR = 0.007


def metal_vapour(parameters: GibbsParameters, T: Real, pressure: Real) -> Vapour:
    """The pure vapour at a partial pressure, which may be zero."""
    return Vapour(parameters, T, maximum(pressure, NO_PRESSURE))


def _compressibility(vapour: Vapour) -> Real:
    """Z = p v/RT per mole of atoms."""
    return vapour.p * vapour.v * (1.0 / vapour.T) / R


def _pressure_share(vapour: Vapour, a: Real, b: Real) -> Real:
    """p_m/p = a Z/(a Z + b), since the metal and the gases fill the same volume."""
    return a * _compressibility(vapour) / (a * _compressibility(vapour) + b)


def rough_partial_pressure(parameters: GibbsParameters, T: Real, p: Real, a: Real, b: Real) -> Real:
    """The metal's p_m in Pa without virial terms.

    The atoms' mole fraction X1 then solves (2 - a) (p/K) X1² + X1 = a.
    """
    p_over_K = p * (1 / ATMOSPHERE) * exp(StandardState(parameters.dissociation, T).g_over_RT)
    atoms = a / (0.5 + sqrt(0.25 + a * (1 + b) * p_over_K))
    return (atoms + p_over_K * atoms * atoms) * p


def partial_pressure(parameters: GibbsParameters, T: Real, p: Real, a: Real, b: Real) -> Real:
    """The metal's p_m in Pa, where p_m (a Z + b) = a Z p. Newton's method takes the virial terms in."""
    pressure = rough_partial_pressure(parameters, T, p, a, b)
    if not (parameters.virial_volume or parameters.third_virial):
        return pressure
    # Everything is times R T, which saves divisions.
    gas = b * R * T
    for _ in range(_VIRIAL_STEPS):
        vapour = metal_vapour(parameters, T, pressure)
        metal = a * vapour.p * vapour.v
        metal_by_pressure = a * (vapour.v + vapour.p * vapour.dv_dp)
        excess = pressure * (metal + gas) - metal * p
        pressure = pressure - excess / (metal + gas + (pressure - p) * metal_by_pressure)
    return pressure


def saturating_amount(parameters: GibbsParameters, T: Real, p: Real, pressure: Real) -> Real:
    """The a at which the metal has this partial pressure: a = p_m/(p_m + Z (p - p_m))."""
    return pressure / (pressure + _compressibility(Vapour(parameters, T, pressure)) * (p - pressure))


def saturation_ratio(fluid: Fluid, T: Real, p: Real, a: Real, b: Real) -> Real:
    """p_m/p_sat, with Z taken at saturation. It passes 1 where the metal begins to condense."""
    saturated = Vapour(fluid._gibbs, T, saturation_curve(fluid).vapour_ceiling(T))
    return p * _pressure_share(saturated, a, b) / saturated.p


def pressure_at_volume(parameters: GibbsParameters, T: Real, v: Real, a: Real, b: Real) -> Real:
    """p = p_m + b R T/v in Pa, where the metal alone has the volume v/a."""
    return Vapour.at_volume(parameters, T, v / maximum(a, NO_PRESSURE)).p + b * R * T / v


def _where_saturated(fluid: Fluid, ratio: Callable[[Real], Real], rough_pressure: Real) -> Real:
    """The T in K at which the metal's ratio to saturation is 1, by Newton's method in 1/T.

    A result outside the range of the saturation curve says only that it lies beyond that end.
    """
    curve = saturation_curve(fluid)
    low = fluid._coldest
    high = fluid.limits.saturation_temperature
    way = log(maximum(rough_pressure, NO_PRESSURE) / curve.lowest_pressure) / log(
        curve.highest_pressure / curve.lowest_pressure
    )
    inverse = 1 / low + clip(way, 0.0, 1.0) * (1 / high - 1 / low)
    for _ in range(5):
        inverse = clip(inverse, 1 / high, 1 / low)
        here, colder = (
            log(maximum(ratio(1 / each), NO_PRESSURE)) for each in (inverse, inverse * (1 + 1e-7))
        )
        inverse = inverse - 1e-7 * inverse * here / maximum(colder - here, 1e-7)
    return 1 / inverse


def dew_point(fluid: Fluid, p: Real, a: Real, b: Real) -> Real:
    """The T in K at which `saturation_ratio` is 1."""
    return _where_saturated(fluid, lambda T: saturation_ratio(fluid, T, p, a, b), a * p)


def dew_point_at_volume(fluid: Fluid, concentration: Real) -> Real:
    """The T in K at which the saturated vapour holds this many moles of atoms in a cubic metre."""

    def ratio(T: Real) -> Real:
        return concentration * Vapour(fluid._gibbs, T, saturation_curve(fluid).vapour_ceiling(T)).v

    return _where_saturated(fluid, ratio, concentration * R * 1000)


def _standard_states(
    T: Real, amounts: Mapping[BufferGas, Real], moved: str
) -> list[tuple[StandardState, Real]]:
    """Each gas's, with its amount. If `moved` is `HEAT_CAPACITY`, that is moved by its uncertainty."""
    scale = 1 + _HEAT_CAPACITY_ERROR if moved == HEAT_CAPACITY else 1.0
    return [
        (gases.standard_state(gas, T, 1.0 if gas.is_monatomic else scale), n) for gas, n in amounts.items()
    ]


def _gibbs_energy(states: Sequence[tuple[StandardState, Real]], T: Real, v: Real) -> Real:
    """Σ b_i (g°_i + R T ln(p_i/p°)) in J/mol, with p_i = b_i R T/v."""
    per_amount = R * T / (v * ATMOSPHERE)
    return R * T * sum(n * (gas.g_over_RT + log(maximum(n * per_amount, 1e-300))) for gas, n in states)


class IdealGases(Phase):
    """The buffer gases without a metal."""

    def __init__(self, T: Real, p: Real, amounts: Mapping[BufferGas, Real], moved: str = "") -> None:
        super().__init__(sum(gas.molar_mass * n for gas, n in amounts.items()), T, p)
        self._gases = _standard_states(T, amounts, moved)

    @property
    def v(self) -> Real:
        """v = R T/p."""
        return R * self.T / self.p

    @property
    def g(self) -> Real:
        """By `_gibbs_energy`."""
        return _gibbs_energy(self._gases, self.T, self.v)

    @property
    def h(self) -> Real:
        """h = Σ b_i h°_i."""
        return sum(n * gas.h for gas, n in self._gases)

    @property
    def cp(self) -> Real:
        """cp = Σ b_i cp°_i."""
        return sum(n * gas.cp for gas, n in self._gases)

    @property
    def dv_dT(self) -> Real:
        """∂v/∂T = R/p."""
        return R / self.p

    @property
    def dv_dp(self) -> Real:
        """∂v/∂p = -v/p."""
        return -1.0 * self.v / self.p


class MixedGas(Phase):
    """Helmholtz energies at one T and volume add, and so do pressures, their derivatives and cv.

    If `moved` is `HEAT_CAPACITY`, that is moved by its uncertainty.
    """

    def __init__(
        self,
        metal: Vapour,
        p: Real,
        metal_amount: Real,
        gas_amounts: Mapping[BufferGas, Real],
        moved: str = "",
    ) -> None:
        of_gases = sum(gas.molar_mass * n for gas, n in gas_amounts.items())
        super().__init__(metal_amount * metal.molar_mass + of_gases, metal.T, p)
        self.metal = metal
        self._a = metal_amount
        self._b = sum(gas_amounts.values())
        self._gases = _standard_states(self.T, gas_amounts, moved)

    @property
    def v(self) -> Real:
        """v = (a Z + b) R T/p in m³/mol."""
        return (self._a * self.metal.p * self.metal.v + self._b * R * self.T) / self.p

    @property
    def g(self) -> Real:
        """g = a g_m and the gases' `_gibbs_energy`."""
        return self._a * self.metal.g + _gibbs_energy(self._gases, self.T, self.v)

    @property
    def h(self) -> Real:
        """h = a h_m + Σ b_i h°_i in J/mol."""
        return self._a * self.metal.h + sum(n * gas.h for gas, n in self._gases)

    def _responses(self, cp: Real, dv_dT: Real, dv_dp: Real) -> tuple[Real, Real, Real]:
        """The mixture's cp, ∂v/∂T and ∂v/∂p from the metal's, through cv, ∂p/∂T and K = -v ∂p/∂v:

        cp = cv + T v (∂p/∂T)²/K,   ∂v/∂T = v (∂p/∂T)/K,   ∂v/∂p = -v/K
        """
        gas_p_by_T = self._b * R / self.v
        p_by_T = gas_p_by_T - dv_dT / dv_dp
        stiffness = gas_p_by_T * self.T - self.metal.v / dv_dp
        cv = self._a * (cp + self.T * dv_dT**2 / dv_dp) + sum(n * (gas.cp - R) for gas, n in self._gases)
        give = self.v / stiffness
        return cv + self.T * give * p_by_T**2, give * p_by_T, -1.0 * give

    @cached_property
    def _in_equilibrium(self) -> tuple[Real, Real, Real]:
        """cp, ∂v/∂T and ∂v/∂p with the dimers in equilibrium, by `_responses`."""
        return self._responses(self.metal.cp, self.metal.dv_dT, self.metal.dv_dp)

    @property
    def frozen_responses(self) -> tuple[Real, Real, Real]:
        """cp, ∂v/∂T and ∂v/∂p at a fixed dimer fraction."""
        return self._responses(*self.metal.frozen_responses)

    @property
    def cp(self) -> Real:
        """∂h/∂T at constant p and a fixed amount of metal."""
        return self._in_equilibrium[0]

    @property
    def dv_dT(self) -> Real:
        """∂v/∂T at constant p and a fixed amount of metal."""
        return self._in_equilibrium[1]

    @property
    def dv_dp(self) -> Real:
        """∂v/∂p at constant T and a fixed amount of metal."""
        return self._in_equilibrium[2]
