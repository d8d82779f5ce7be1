"""Thermal ionisation, and order-of-magnitude estimates of what it does to transport.

The two estimates are those of Dzis and Dyachynska 2022. All is in SI, and n is a number density.
"""

import math

from .._constants import AVOGADRO, BOLTZMANN, ELECTRON_MASS, ELECTRON_VOLT, PLANCK, R
from .._kernels.operations import exp, log, maximum, minimum, sqrt
from .._parameters.fluid import Fluid
from .._types import Real
from .phases import Phase

# Of the ionised share in thin vapour, where Saha's equation leaves out only the atom's excited states.
SAHA_UNCERTAINTY = 0.03
# Beyond this dimer fraction the ions that it leaves out may change the electrons by more than 7 %.
MOST_DIMERS = 0.003
TOO_DENSE = (
    "the vapour is so dense that it has molecular ions, which Saha's equation leaves out, so the number of "
    "electrons may be off by up to 60 %"
)
_LOG_SAHA_AT_1000K = math.log((2 * math.pi * ELECTRON_MASS / PLANCK**2) ** 1.5 * (BOLTZMANN * 1000) ** 2.5)


def log_saha_constant(fluid: Fluid, T: Real) -> Real:
    """ln K of Saha's equation: K = p_ion p_electron/p_atom = (2π m_e/h²)^(3/2) (kT)^(5/2) exp(-E/kT), in Pa.

    E is the ionisation energy. The statistical weights of an alkali atom and an electron cancel.
    """
    temperature = fluid.ionisation.energy * ELECTRON_VOLT / BOLTZMANN
    factor = (fluid.corrections and fluid.corrections.ionisation_factor) or 1.0
    return _LOG_SAHA_AT_1000K + 2 * math.log(factor) + 2.5 * log(T / 1000) - temperature * (1.0 / T)


def heat_over_RT(fluid: Fluid, T: Real) -> Real:
    """ΔH/RT = E/kT + 5/2 of the reaction M = M⁺ + e⁻."""
    return fluid.ionisation.energy * ELECTRON_VOLT / BOLTZMANN * (1.0 / T) + 2.5


def ions_per_atom(fluid: Fluid, T: Real, p: Real, dimer_fraction: Real) -> Real:
    """n_ion/n_atom = r + √(r (1 + r)) with r = K/(p (1 - x)), in the pure vapour."""
    constant = exp(log_saha_constant(fluid, T)) * gain_by_molecular_ions(fluid, dimer_fraction)
    ratio = constant / (p * (1 - dimer_fraction))
    return ratio + sqrt(ratio * (1 + ratio))


def ionised_share(
    fluid: Fluid, T: Real, p: Real, atoms: Real, dimers: Real, electron_temperature: Real
) -> Real:
    """The share α of a metal's atoms that ionise, from the mole fractions of its atoms and dimers.

    The dimers keep their pressure. In the rest of the gas, at p', the atoms' mole fraction is X. Saha's
    equation at Te is then X α²/((1 - α) (1 + θ X α)) = K/(θ p'), where θ = Te/T.
    """
    theta = electron_temperature / T
    X = atoms / (1 - dimers)
    gain = gain_by_molecular_ions(fluid, dimers / maximum(atoms + dimers, 1e-300))
    inverse = theta * p * (1 - dimers) * exp(-log_saha_constant(fluid, electron_temperature)) / gain
    half = (1 - theta * X) / 2
    return 1 / (half + sqrt(half * half + (theta + inverse) * X))


def molecular_ion_error(dimer_fraction: Real) -> Real:
    """A bound on the share by which molecular and negative ions change the electrons of Saha's equation.

    With NASA Glenn's ions that is 2 to 45 times the dimer fraction, and up to 60 % near saturation.
    """
    return minimum(45 * dimer_fraction, 0.6)


def gain_by_molecular_ions(fluid: Fluid, dimer_fraction: Real) -> Real:
    """A factor on Saha's constant. It is 1, save in the variant that has this error."""
    if not (fluid.corrections and fluid.corrections.molecular_ions):
        return 1.0
    return (1 + fluid.corrections.molecular_ions * molecular_ion_error(dimer_fraction)) ** 2


def electron_mobility_factor(fluid: Fluid) -> float:
    """λ_e/λ1 over n_e/n_atom, which is √(m_atom/m_e) if the cross-sections are equal (DD22 eq. 85)."""
    return math.sqrt(fluid.molar_mass / AVOGADRO / ELECTRON_MASS)


def charge_exchange_friction(fluid: Fluid, T: Real) -> Real:
    """T/(p D) of ions among their own atoms, from the hard spheres' n D = (3/8) √(π k T/m)/σ_ion."""
    speed = sqrt(math.pi * R * T / fluid.molar_mass)
    return 8 * fluid.ionisation.ion_cross_section / (3 * BOLTZMANN * speed)


def viscosity_loss(fluid: Fluid, cross_section: Real, ions: Real) -> Real:
    """1 - η/η1, with η1/η = 1 + (σ_ion/σ²Ω) n_ion/n_atom. Both cross-sections are in m² (DD22 eq. 86)."""
    hindrance = fluid.ionisation.ion_cross_section / cross_section * ions
    return hindrance / (1 + hindrance)


class Ionised(Phase):
    """A neutral gas of N particles, n of them the metal's atoms, once ξ of those have ionised.

    By Saha's equation ξ²/((n - ξ) (N + ξ)) = K/p. The ions and electrons are ideal gases, and the dimers are
    held as they were. With S = ∂ξ/∂ln K = 1/(2/ξ + 1/(n - ξ) - 1/(N + ξ)), the rest follows as for dimers.
    """

    def __init__(self, fluid: Fluid, neutral: Phase, atom_fraction: Real, particles: Real) -> None:
        super().__init__(neutral.molar_mass, neutral.T, neutral.p)
        self._neutral = neutral
        self._heat = heat_over_RT(fluid, self.T)
        n = self._n = maximum(atom_fraction * particles, 1e-100)
        N = self._N = particles
        self._ions = n * ionised_share(
            fluid, self.T, self.p, atoms=n / N, dimers=0.0, electron_temperature=self.T
        )
        self._left = maximum(n - self._ions, 1e-12 * n)
        self._shift = 1 / (2 / self._ions + 1 / self._left - 1 / (N + self._ions))

    @property
    def g(self) -> Real:
        """g + R T (n ln(1 - ξ/n) - N ln(1 + ξ/N))."""
        mixing = self._n * log(self._left / self._n) - self._N * log(1 + self._ions / self._N)
        return self._neutral.g + R * self.T * mixing

    @property
    def h(self) -> Real:
        """h + ξ ΔH."""
        return self._neutral.h + self._ions * R * self.T * self._heat

    @property
    def v(self) -> Real:
        """v + ξ R T/p."""
        return self._neutral.v + self._ions * R * self.T / self.p

    @property
    def cp(self) -> Real:
        """cp + (5/2) R ξ + R S (ΔH/RT)²."""
        return self._neutral.cp + R * (2.5 * self._ions + self._shift * self._heat**2)

    @property
    def dv_dT(self) -> Real:
        """∂v/∂T + (R/p) (ξ + S ΔH/RT)."""
        return self._neutral.dv_dT + R / self.p * (self._ions + self._shift * self._heat)

    @property
    def dv_dp(self) -> Real:
        """∂v/∂p - (R T/p²) (ξ + S)."""
        return self._neutral.dv_dp - R * self.T / self.p**2 * (self._ions + self._shift)

    @property
    def frozen_responses(self) -> tuple[Real, Real, Real]:
        """Those of the neutral gas, with ξ more particles."""
        cp, dv_dT, dv_dp = self._neutral.frozen_responses
        per_T = self._ions * R / self.p
        return cp + 2.5 * R * self._ions, dv_dT + per_T, dv_dp - per_T * self.T / self.p
