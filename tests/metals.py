"""What tests over several metals share."""

import numpy as np
import pytest

import alkali_backend as ab

ALL = ["Cs", "Rb", "K", "Na", "Li"]
# For figures that are published for these two alone.
heavy = pytest.mark.parametrize("metal", ["Cs", "Rb"])


def saturation_pressure(fluid, T):
    """Held level above the top of the dome."""
    return ab.state(fluid, T=np.minimum(T, fluid.limits.liquid_temperature), Q=1).p


GASES = {"He": "Helium", "Ne": "Neon", "Ar": "Argon", "Kr": "Krypton", "Xe": "Xenon", "N2": "Nitrogen"}


class Everything(ab.TransportModel):
    """Departs from the theory in every way that a plugin can."""

    name, citation = "everything", "A test"

    def viscosity_monatomic(self, fluid, T):
        return fluid.vapour_transport.viscosity_at_1000K * (T / 1000) ** 0.8

    def cross_section_ratio(self, fluid, T):
        return 2 + T / 4000

    def conductivity_monatomic(self, fluid, T):
        return 1.1 * super().conductivity_monatomic(fluid, T)

    def pressure_times_diffusion(self, fluid, T):
        return 1.3 * super().pressure_times_diffusion(fluid, T)

    def viscosity(self, fluid, T, x):
        return (1.05 + x) * super().viscosity(fluid, T, x)

    def conductivity_reaction(self, fluid, T, x):
        return 0.7 * super().conductivity_reaction(fluid, T, x)

    def conductivity(self, fluid, T, x):
        return 1.2 * super().conductivity(fluid, T, x)

    def uncertainty(self, fluid, quantity, T):
        return 0.2, 0.3


def fractions(gas, *names):
    """The mole fractions of these species. On Python 3.14, Cantera 3.2 cannot select them as gas[names]."""
    return gas.X[[gas.species_index(name) for name in names]]


def equilibrium_of_reacting_species(gas):
    """The mole fractions that a reactor must reach, which makes no species that lacks a reaction."""
    import cantera as ct

    reacting = {name for each in gas.reactions() for name in (*each.reactants, *each.products)}
    held = gas.mole_fraction_dict()
    species = [each for each in gas.species() if each.name in reacting or each.name in held]
    other = ct.Solution(thermo="ideal-gas", species=species)
    other.TPX = gas.T, gas.P, held
    other.equilibrate("TP")
    return other.mole_fraction_dict()
