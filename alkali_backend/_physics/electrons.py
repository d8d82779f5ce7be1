"""The electrons' transport in a partly ionised gas, by Frost's rule. All is in SI.

With x the energy over k Te, v0 = √(2 k Te/m), and n a number density, an electron collides at the rate

    ν(x) = v0 √x Σ n_s Q_s + 0.952 n_ions e⁴ lnΛ/(4π ε0² m² v0³ x)

The second term is chosen so that a fully ionised gas has Spitzer's conductivity. ⟨…⟩ is the mean with the
weight x^(3/2) exp(-x) dx, taken by the midpoint rule in ln x at fixed energies.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from .._constants import BOLTZMANN, ELECTRON_MASS, ELECTRON_VOLT, ELEMENTARY_CHARGE, VACUUM_PERMITTIVITY
from .._kernels.operations import exp, log, maximum, sqrt
from .._parameters.fluid import Fluid
from .._parameters.scatterers import ENERGIES, Scatterer, of_metal
from .._types import Flag, Real
from .ionisation import ionised_share

METHOD = "Estimate: Frost's rule for the electrons' collisions, which no table of measured conductivity tests"
# How far Frost's rule may be from a solution of Boltzmann's equation, in the conductivity.
METHOD_UNCERTAINTY = 0.06
_FROST = 0.952
_COULOMB = ELEMENTARY_CHARGE**4 / (4 * math.pi * (VACUUM_PERMITTIVITY * ELECTRON_MASS) ** 2)
_CHARGE_PER_MASS = ELEMENTARY_CHARGE / ELECTRON_MASS


class Plasma(NamedTuple):
    """The electrons' temperature, and number densities."""

    temperature: Real
    electrons: Real
    # Each counts by the square of its charge.
    ions: Real
    neutrals: Mapping[Scatterer, Real]

    def scattering_less(self, scatterers: Iterable[Scatterer], factor: float) -> "Plasma":
        """With these cross-sections divided by the factor."""
        fewer = {each: self.neutrals[each] / factor for each in scatterers}
        return self._replace(neutrals={**self.neutrals, **fewer})


class NeutralGas(NamedTuple):
    """A gas before it ionises, with the mole fractions of a metal's atoms and dimers and of other gases."""

    T: Real
    p: Real
    gases: Mapping[Scatterer, Real]
    metal: Fluid | None = None
    atoms: Real = 0.0
    dimers: Real = 0.0


def cross_section_factor(fluid: Fluid) -> float:
    """It is 1, unless the fluid is a variant that moves the metal's cross-section."""
    return (fluid.corrections and fluid.corrections.electron_cross_section_factor) or 1.0


def saha_plasma(gas: NeutralGas, electron_temperature: Real) -> Plasma:
    """The gas once it has ionised at the electrons' temperature, and at the same total pressure."""
    fractions = dict(gas.gases)
    ions: Real = 0.0
    if gas.metal:
        share = ionised_share(gas.metal, gas.T, gas.p, gas.atoms, gas.dimers, electron_temperature)
        ions = gas.atoms * share
        factor = cross_section_factor(gas.metal)
        fractions[of_metal(gas.metal.symbol)] = factor * (gas.atoms * (1 - share) + gas.dimers)
    density = gas.p / (BOLTZMANN * (gas.T + ions * electron_temperature))
    neutrals = {each: density * fraction for each, fraction in fractions.items()}
    return Plasma(electron_temperature, density * ions, density * ions, neutrals)


def _coulomb_logarithm(plasma: Plasma) -> Real:
    """lnΛ = ln(1 + Λ²)/2, with Λ = 12π n_e λ_D³ and λ_D² = ε0 k Te/(n_e e²)."""
    debye_per_density = VACUUM_PERMITTIVITY * BOLTZMANN * plasma.temperature / ELEMENTARY_CHARGE**2
    # Without electrons there are no ions either, so the floor changes nothing.
    return log(1 + (12 * math.pi) ** 2 * debye_per_density**3 / maximum(plasma.electrons, 1.0)) / 2


class _Group(NamedTuple):
    """The electrons at one energy."""

    x: Real
    weight: Real
    # 1/ν
    free_time: Real


class ElectronTransport:
    def __init__(self, plasma: Plasma) -> None:
        self._plasma = plasma
        per_eV = ELECTRON_VOLT / (BOLTZMANN * plasma.temperature)
        speed = sqrt(2 * BOLTZMANN * plasma.temperature / ELECTRON_MASS)
        with_ions = _FROST * _COULOMB * plasma.ions * _coulomb_logarithm(plasma) / (speed**3 * per_eV)
        self._groups = []
        for index, energy in enumerate(ENERGIES):
            own_speed = math.sqrt(2 * energy * ELECTRON_VOLT / ELECTRON_MASS)
            with_neutrals = sum(
                density * (own_speed * each.cross_sections[index])
                for each, density in plasma.neutrals.items()
            )
            x = energy * per_eV
            self._groups.append(_Group(x, energy**2.5 * exp(-x), 1 / (with_neutrals + with_ions / energy)))
        self._total_weight = sum(each.weight for each in self._groups)

    def _mean(self, value: Callable[[_Group], Real]) -> Real:
        return sum(each.weight * value(each) for each in self._groups) / self._total_weight

    @cached_property
    def mobility(self) -> Real:
        """μ = (e/m) ⟨1/ν⟩."""
        return _CHARGE_PER_MASS * self._mean(lambda each: each.free_time)

    @property
    def conductivity(self) -> Real:
        """σ = n_e e μ."""
        return self._plasma.electrons * ELEMENTARY_CHARGE * self.mobility

    @property
    def thermal_conductivity(self) -> Real:
        """λ_e = (n_e k² Te/m) (⟨x²/ν⟩ - ⟨x/ν⟩²/⟨1/ν⟩), with no current and no magnetic field."""
        first = self._mean(lambda each: each.x * each.free_time)
        second = self._mean(lambda each: each.x**2 * each.free_time)
        spread = second - first**2 * _CHARGE_PER_MASS / self.mobility
        return self._plasma.electrons * BOLTZMANN**2 * self._plasma.temperature / ELECTRON_MASS * spread

    def across_field(self, magnetic_field: Real) -> tuple[Real, Real]:
        """The Hall parameter Im z/Re z and the transverse conductivity (n_e e²/m)/Re(1/z).

        Here z = ⟨1/(ν - iω)⟩ and ω = e B/m.
        """
        omega = _CHARGE_PER_MASS * magnetic_field
        real = self._mean(lambda each: each.free_time / (1 + (omega * each.free_time) ** 2))
        imaginary = self._mean(lambda each: omega * each.free_time**2 / (1 + (omega * each.free_time) ** 2))
        hall = imaginary / real
        return hall, self._plasma.electrons * ELEMENTARY_CHARGE * _CHARGE_PER_MASS * real * (1 + hall**2)


# Halving the borrowed cross-sections raises the mobility by more than this share where they decide it.
_DECISIVE = 0.2
BORROWING = (
    "the electrons' cross-section with {} was not found and is borrowed from another species. It decides "
    "this value, which may be off by a factor of three"
)


def rests_on_borrowing(plasma: Plasma) -> Flag:
    halved = plasma.scattering_less((each for each in plasma.neutrals if each.is_borrowed), 2.0)
    return ElectronTransport(halved).mobility > (1 + _DECISIVE) * ElectronTransport(plasma).mobility
