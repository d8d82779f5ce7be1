"""How the metal and the buffer gases collide, and how fast atoms recombine. Most of this is estimated."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .._constants import ATMOSPHERE, AVOGADRO, R
from .._kernels.operations import exp, log, sqrt
from .._parameters.buffer_gases import BufferGas, buffer_gases
from .._parameters.fluid import Fluid
from .._types import Real
from . import gases, kinetic
from .kinetic import Collision
from .models import TransportModel

# Two ground-state alkali atoms meet on the bound singlet curve in one collision of four.
_SINGLET_SHARE = 1 / 4
_REFERENCE_TEMPERATURE = 1000.0
_RUBIDIUM_MOLAR_MASS = 0.0854678
# The gases' viscosities rise about as T^0.7, and so their diffusion coefficients as T^1.7.
GAS_EXPONENT = 1.7
# An estimate, for a diffusion coefficient that is scaled from that in argon.
_SCALING_UNCERTAINTY = 0.2
# An estimate, for an exponent whose uncertainty a file does not give.
_EXPONENT_UNCERTAINTY = 0.2
# An estimate, for the dimer's diffusion over the atom's.
DIMER_UNCERTAINTY = 0.2
# An estimate, for the diffusion of one buffer gas in another.
GAS_PAIR_UNCERTAINTY = 0.15
# A hard-sphere rate may be off by this factor.
_RATE_FACTOR = 100.0


def collision_ratios(exponent: float) -> tuple[float, float, float]:
    """A*, B* and C* of a pair whose D rises as T^exponent, as it does for a potential r^(-2/δ).

    With δ = exponent - 3/2, the recursion between collision integrals gives C* = 1 - δ/3 and
    B* = (1 + δ) C*. A* = 1 + 0.98 δ - 0.8 δ² is this project's fit to the integrals of such potentials.
    """
    softness = exponent - 1.5
    return 1 + 0.98 * softness - 0.8 * softness**2, (1 + softness) * (1 - softness / 3), 1 - softness / 3


def metal_ratios() -> tuple[float, float, float]:
    """Vargaftik and Yargin's A* and B* for atoms and dimers, with the C* for which B* = 4 C* - 3 C*²."""
    return kinetic.A_STAR, kinetic.B_STAR, (2 + math.sqrt(4 - 3 * kinetic.B_STAR)) / 3


def diameters(fluid: Fluid, model: TransportModel) -> tuple[float, float]:
    """The atom's collision diameter σ1 = √(σ²Ω) at 1000 K, and the dimer's (2 √b - 1) σ1, in m."""
    T = _REFERENCE_TEMPERATURE
    atom = kinetic.collision_cross_section(model.viscosity_monatomic(fluid, T), fluid.molar_mass, T)
    return math.sqrt(atom), math.sqrt(
        atom * kinetic.dimer_cross_section_ratio(model.cross_section_ratio(fluid, T))
    )


def self_diffusion(fluid: Fluid, model: TransportModel, T: Real) -> tuple[Real, Real]:
    """p D11 and p D22 in Pa m²/s, from ρ D = (6/5) A* η."""
    atom = kinetic.monatomic_conductivity(model.viscosity_monatomic(fluid, T), fluid.molar_mass)
    atoms, dimers = kinetic.metal_conductivities(atom, model.cross_section_ratio(fluid, T))
    return T / kinetic.self_friction(atoms), T / kinetic.self_friction(dimers)


def _speed(first_mass: float, second_mass: float) -> float:
    """√(1/M1 + 1/M2), to which a pair's mean relative speed, and so its D, is proportional."""
    return math.sqrt(1 / first_mass + 1 / second_mass)


class DiffusionLaw(NamedTuple):
    """The atom's diffusion in one gas: D = value (1 atm/p) (T/temperature)^exponent, in m²/s."""

    value: float
    temperature: float
    exponent: float
    relative_error: float
    exponent_error: float
    source: str

    def friction(self, T: Real) -> Real:
        """T/(p D) in K s/(Pa m²)."""
        scale = math.pow(self.temperature, self.exponent) / (ATMOSPHERE * self.value)
        return scale * exp((1 - self.exponent) * log(T))


def diffusion_law(fluid: Fluid, gas: BufferGas) -> DiffusionLaw:
    """The fluid's own figures for this gas.

    Where it has none, its value in argon is multiplied by rubidium's measured D in this gas over that in
    argon, with each pair's relative speed taken out.
    """
    stated = fluid.buffer_diffusion
    symbol = gas.symbol
    value = getattr(stated, symbol)
    error = getattr(stated, f"{symbol}_uncertainty")
    source = stated._own_sources.get(symbol, stated.source)
    if value is None:
        in_gas, in_argon = (
            each.rubidium_diffusion
            * _speed(fluid.molar_mass, each.molar_mass)
            / _speed(_RUBIDIUM_MOLAR_MASS, each.molar_mass)
            for each in (gas, buffer_gases()["Ar"])
        )
        value = stated.Ar * in_gas / in_argon
        source = (
            f"Estimate: scaled as rubidium's is from the value in argon, whose source is: {stated.source}"
        )
    return DiffusionLaw(
        value,
        stated.temperature,
        getattr(stated, f"{symbol}_exponent") or stated.exponent,
        math.hypot(stated.Ar_uncertainty, _SCALING_UNCERTAINTY) if error is None else error,
        _EXPONENT_UNCERTAINTY if stated.exponent_uncertainty is None else stated.exponent_uncertainty,
        source,
    )


def metal_with_gas(
    fluid: Fluid, model: TransportModel, gas: BufferGas, T: Real
) -> tuple[Collision, Collision]:
    """The atom's and the dimer's collisions with a gas g. The dimer's is an estimate for hard spheres:

    D_2g/D_1g = √((1/M_g + 1/(2 M1))/(1/M_g + 1/M1)) ((σ1 + σ_g)/(σ2 + σ_g))²
    """
    law = diffusion_law(fluid, gas)
    atom, dimer = diameters(fluid, model)
    speeds = _speed(2 * fluid.molar_mass, gas.molar_mass) / _speed(fluid.molar_mass, gas.molar_mass)
    slowing = speeds * ((atom + gas.diameter) / (dimer + gas.diameter)) ** 2
    slowing *= (fluid.corrections and fluid.corrections.dimer_diffusion_factor) or 1.0
    ratios = collision_ratios(law.exponent)[:2]
    return Collision(law.friction(T), *ratios), Collision(law.friction(T) / slowing, *ratios)


def metal_with_other_gas(
    fluid: Fluid, model: TransportModel, T: Real
) -> Callable[[float, float], tuple[Real, Real]]:
    """From another gas's molar mass and diameter, an estimate of its friction with the atom and the dimer.

    For hard spheres D (σ + σ_g)²/√(1/M + 1/M_g) is the same in every gas g. This takes its geometric mean
    over the six buffer gases, in which rubidium's measured values lie within 15 % of that mean.
    """
    sizes = diameters(fluid, model)
    masses = (fluid.molar_mass, 2 * fluid.molar_mass)
    six = buffer_gases()

    def hard_sphere(k: int, mass: float, diameter: float) -> float:
        return (sizes[k] + diameter) ** 2 / _speed(masses[k], mass)

    logarithms: list[Real] = [0.0, 0.0]
    for gas in six.values():
        for k, collision in enumerate(metal_with_gas(fluid, model, gas, T)):
            logarithms[k] += log(collision.friction / hard_sphere(k, gas.molar_mass, gas.diameter)) / len(six)
    atom, dimer = map(exp, logarithms)
    return lambda *other: (atom * hard_sphere(0, *other), dimer * hard_sphere(1, *other))


def gas_with_gas(first: BufferGas, second: BufferGas, T: Real) -> Collision:
    """An estimate in which the pair's cross-section is the geometric mean of the two gases' own:

        η_ij = √(2 μ η_i η_j/√(M_i M_j)),   p D_ij = (3/5) A* R T η_ij/μ,   μ = M_i M_j/(M_i + M_j)

    For one gas with itself this is ρ D = (6/5) A* η.
    """
    reduced = _speed(first.molar_mass, second.molar_mass) ** -2
    masses = 2 * reduced / math.sqrt(first.molar_mass * second.molar_mass)
    viscosity = sqrt(masses * gases.viscosity(first, T) * gases.viscosity(second, T))
    a_star, b_star, _ = collision_ratios(GAS_EXPONENT)
    return Collision(reduced / (3 / 5 * a_star * R) / viscosity, a_star, b_star)


class Recombination(NamedTuple):
    rate_constant: float  # k of 2 M + X = M2 + X, in m⁶/(mol² s)
    uncertainty_factor: float
    source: str


def recombination(fluid: Fluid, model: TransportModel) -> Recombination:
    """The fluid's own figures, or else this project's estimate, rounded to one digit:

        k = (1/4) (π σ1² v/2) ((4/3) π σ1³) N_A²,   v = √(16 R T/(π M)) at 1000 K

    That is the rate of hard-sphere collisions on the singlet curve with a third body within one diameter.
    """
    if stated := fluid.recombination:
        return Recombination(stated.rate_constant, stated.uncertainty_factor, stated.source)
    diameter = diameters(fluid, model)[0]
    relative_speed = math.sqrt(16 * R * _REFERENCE_TEMPERATURE / (math.pi * fluid.molar_mass))
    pairs = math.pi * diameter**2 * relative_speed / 2
    rate = _SINGLET_SHARE * pairs * (4 / 3 * math.pi * diameter**3) * AVOGADRO**2
    return Recombination(float(f"{rate:.1g}"), _RATE_FACTOR, "Estimate: the rate of hard-sphere collisions")


def relaxation_time(rate_constant: float, constant: Real, T: Real, p: Real, atoms: Real) -> Real:
    """The time in s in which a small excess of dimers falls by the factor e, at fixed T and density:

        1/τ = k [X] (4 [M] + K/RT),   from d[M2]/dt = k [X] ([M]² - [M2] K/RT)

    [X] = p/RT is the concentration of all particles, [M] that of the atoms, whose mole fraction is `atoms`,
    and K the dissociation `constant` in Pa.
    """
    return (R * T) ** 2 / (rate_constant * p * (4 * p * atoms + constant))
