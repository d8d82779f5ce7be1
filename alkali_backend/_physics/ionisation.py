"""Thermal ionisation, and order-of-magnitude estimates of what it does to transport.

The two estimates are those of Dzis and Dyachynska 2022. All is in SI, and n is a number density.
"""

import math

from .._constants import AVOGADRO, BOLTZMANN, ELECTRON_MASS, ELECTRON_VOLT, PLANCK
from .._kernels.operations import exp, log, sqrt
from .._parameters.fluid import Fluid
from .._types import Real

_LOG_SAHA_AT_1000K = math.log((2 * math.pi * ELECTRON_MASS / PLANCK**2) ** 1.5 * (BOLTZMANN * 1000) ** 2.5)


def log_saha_constant(fluid: Fluid, T: Real) -> Real:
    """ln K of Saha's equation: K = p_ion p_electron/p_atom = (2π m_e/h²)^(3/2) (kT)^(5/2) exp(-E/kT), in Pa.

    E is the ionisation energy. The statistical weights of an alkali atom and an electron cancel.
    """
    temperature = fluid.ionisation.energy * ELECTRON_VOLT / BOLTZMANN
    factor = (fluid.corrections and fluid.corrections.ionisation_factor) or 1.0
    return _LOG_SAHA_AT_1000K + 2 * math.log(factor) + 2.5 * log(T / 1000) - temperature * (1.0 / T)


def ions_per_atom(fluid: Fluid, T: Real, atom_pressure: Real) -> Real:
    """n_ion/n_atom = r + √(r (1 + r)) with r = K/p, where atoms, ions and electrons together exert p."""
    ratio = exp(log_saha_constant(fluid, T)) / atom_pressure
    return ratio + sqrt(ratio * (1 + ratio))


def electron_mobility_factor(fluid: Fluid) -> float:
    """λ_e/λ1 over n_e/n_atom, which is √(m_atom/m_e) if the cross-sections are equal."""
    return math.sqrt(fluid.molar_mass / AVOGADRO / ELECTRON_MASS)


def viscosity_loss(fluid: Fluid, cross_section: Real, ions: Real) -> Real:
    """1 - η/η1, with η1/η = 1 + (σ_ion/σ²Ω) n_ion/n_atom. Both cross-sections are in m²."""
    hindrance = fluid.ionisation.ion_cross_section / cross_section * ions
    return hindrance / (1 + hindrance)
