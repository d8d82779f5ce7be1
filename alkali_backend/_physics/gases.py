"""The pure buffer gases, as dilute ideal gases."""

import math

from .._constants import AVOGADRO, R
from .._kernels.operations import exp, log, maximum, where
from .._parameters.buffer_gases import BufferGas
from .._types import Numbers, Real
from . import kinetic
from .gibbs import TEMPERATURE_SCALE, StandardState

# Where NASA's fits change from one set of coefficients to the next.
_SWITCH = 1000.0


def _nasa_transport(ranges: list[Numbers], T: Real) -> Real:
    """ln(value) = A ln T + B/T + C/T² + D, the form of NASA Glenn's trans.inp."""
    inverse = 1.0 / T
    cold, hot = (A * log(T) + (B + C * inverse) * inverse + D for A, B, C, D in ranges)
    return exp(where(T < _SWITCH, cold, hot))


def viscosity(gas: BufferGas, T: Real) -> Real:
    """η in Pa s, from NASA's form."""
    return 1e-7 * _nasa_transport(gas.viscosity, T)


def conductivity(gas: BufferGas, T: Real) -> Real:
    """λ in W/(m K), from NASA's form."""
    return 1e-4 * _nasa_transport(gas.conductivity, T)


def translational_conductivity(gas: BufferGas, T: Real) -> Real:
    """All of an atom's λ, and (15/4) (R/M) η of a molecule's."""
    if gas.is_monatomic:
        return conductivity(gas, T)
    return kinetic.monatomic_conductivity(viscosity(gas, T), gas.molar_mass)


def standard_state(gas: BufferGas, T: Real, scale: float = 1.0) -> StandardState:
    """From NASA's seven coefficients, times `scale`. The hot range is shifted to meet the cold one."""

    def series(nasa: Numbers) -> list[float]:
        cp = [c * TEMPERATURE_SCALE**k for k, c in enumerate(nasa[:5])]
        h0 = nasa[5] / TEMPERATURE_SCALE
        s0 = nasa[6] + cp[0] * math.log(TEMPERATURE_SCALE)
        return [scale * each for each in (h0, s0, *cp)]

    fits = gas.species["thermo"]["data"]
    cold = series(fits[0])
    hot = series(fits[-1])
    if cold == hot:
        return StandardState(cold, T)
    below = StandardState(cold, _SWITCH)
    above = StandardState(hot, _SWITCH)
    jump = float(below.h - above.h) / (R * _SWITCH)
    hot[:2] = hot[0] + jump, hot[1] + jump - float(below.g_over_RT - above.g_over_RT)
    return StandardState([where(T < _SWITCH, *each) for each in zip(cold, hot, strict=True)], T)


def largest_second_virial(gas: BufferGas, T: Real) -> Real:
    """This project's estimate of a bound on |B| in m³/mol, from the Lennard-Jones diameter σ and depth ε:

        |B| ≤ (2/3) π N_A σ³ max(0.55, 2.6 (ε/kT)²)

    It only says how far the gas is from ideal, and enters no value.
    """
    return 2 / 3 * math.pi * AVOGADRO * gas.diameter**3 * maximum(0.55, 2.6 * (gas.well_depth / T) ** 2)
