"""Hard-sphere estimates of what has not been measured: other diffusion coefficients, and recombination."""

import math

from .._constants import ATMOSPHERE, AVOGADRO, R
from .._parameters.fluid import Fluid
from .._types import Real
from . import kinetic
from .models import TransportModel

# Two ground-state alkali atoms meet on the bound singlet curve in one collision of four.
_SINGLET_SHARE = 1 / 4
_REFERENCE_TEMPERATURE = 1000.0


def diameters(fluid: Fluid, model: TransportModel) -> tuple[float, float]:
    """The atom's and the dimer's collision diameter at 1000 K."""
    T = _REFERENCE_TEMPERATURE
    atom = kinetic.collision_cross_section(model.viscosity_monatomic(fluid, T), fluid.molar_mass, T)
    return math.sqrt(atom), math.sqrt(
        atom * kinetic.dimer_cross_section_ratio(model.cross_section_ratio(fluid, T))
    )


def self_diffusion(fluid: Fluid, model: TransportModel, T: Real) -> tuple[Real, Real]:
    """p D11 and p D22, from ρ D = (6/5) A* η."""
    atoms = 6 / 5 * kinetic.A_STAR * model.viscosity_monatomic(fluid, T) * R * T / fluid.molar_mass
    return atoms, atoms / (
        math.sqrt(2) * kinetic.dimer_cross_section_ratio(model.cross_section_ratio(fluid, T))
    )


def buffer_diffusion(
    fluid: Fluid, model: TransportModel, gas: str, molar_mass: float, diameter: float, T: Real
) -> tuple[Real, Real]:
    """p D of the atom and of the dimer in a buffer gas of this molar mass and collision diameter."""
    stated = fluid.buffer_diffusion
    atoms = ATMOSPHERE * getattr(stated, gas) * (T / stated.temperature) ** stated.exponent
    atom, dimer = diameters(fluid, model)
    speeds = math.sqrt((1 / molar_mass + 0.5 / fluid.molar_mass) / (1 / molar_mass + 1 / fluid.molar_mass))
    return atoms, atoms * speeds * ((atom + diameter) / (dimer + diameter)) ** 2


def recombination_rate_constant(fluid: Fluid, model: TransportModel) -> float:
    """k of 2 M + X = M2 + X in m⁶/(mol² s): singlet collisions with a third body within one diameter."""
    diameter = diameters(fluid, model)[0]
    relative_speed = math.sqrt(16 * R * _REFERENCE_TEMPERATURE / (math.pi * fluid.molar_mass))
    pairs = math.pi * diameter**2 * relative_speed / 2
    return _SINGLET_SHARE * pairs * (4 / 3 * math.pi * diameter**3) * AVOGADRO**2
