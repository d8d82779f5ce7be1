"""What a phase's reactions add to its conductivity and cp, and whether it is near enough to equilibrium."""

import math
from typing import Any

import cantera as ct
import numpy as np

from .._adapter_api import ionisation, reaction_factor, reactions
from .._constants import R
from .._errors import AlkaliWarning, IonisationWarning, warn
from .._types import Array
from ._species import Contents
from ._theory import frictions_of, mole_fractions, share_and_dimers, whole

# Mole fractions this near to those that the elements' potentials give are in equilibrium.
_IN_EQUILIBRIUM = 1e-3
# A gas is far from equilibrium if settling would move this share of its mass.
_MOST_MASS = 0.03
# So is one whose equilibrium cp would change by this share.
_MOST_CP = 0.1
# The share of cp that ions which the phase lacks may take up.
_MOST_FROM_IONS = 0.01


def _heat_capacity(gas: Any, found: Contents, X: Array) -> float:
    molar = reactions.Reactions(found.elements, X, whole(gas).standard_enthalpies_RT).heat_capacity()
    return float(gas.cp_mass + 1000 * molar / gas.mean_molecular_weight)


def heat_capacity(gas: Any, found: Contents) -> float:
    """The whole cp in J/(kg K)."""
    X = mole_fractions(gas)
    T = gas.T
    cp = _heat_capacity(gas, found, X)
    _warn_if_far(gas, found, X)
    for metal in found.metals:
        if metal.ion is not None and found.electron is not None:
            continue
        fluid = metal.backend.fluid
        atoms = float(X[metal.atom])
        constant = math.exp(ionisation.log_saha_constant(fluid, T))
        ions = min(math.sqrt(atoms * constant / gas.P), atoms)
        left_out = 1000 * R * ions / 2 * ionisation.heat_over_RT(fluid, T) ** 2 / gas.mean_molecular_weight
        if left_out > _MOST_FROM_IONS * cp:
            warn(
                f"This phase has no {fluid.symbol}+, whose ionisation would add more than "
                f'{100 * _MOST_FROM_IONS:g} % to cp here. Use the phase "ionized", or seeded with ions=True.',
                IonisationWarning,
            )
    return cp


def sound_speed(gas: Any, found: Contents) -> float:
    """c² = -(p/ρ)/(∂ln v/∂ln p + (p/(ρ T cp)) (∂ln v/∂ln T)²) in m/s, with every reaction in equilibrium."""
    cp = heat_capacity(gas, found)
    heats = whole(gas).standard_enthalpies_RT
    by_T, by_p = reactions.Reactions(found.elements, mole_fractions(gas), heats).volume_responses()
    work = gas.P / gas.density_mass
    return math.sqrt(-work / (by_p + work / (gas.T * cp) * by_T**2))


def reaction_conductivity(gas: Any, found: Contents) -> float:
    """In W/(m K), from the phase's own heats of reaction and diffusion coefficients."""
    X = mole_fractions(gas)
    heats = whole(gas).standard_enthalpies_RT
    _warn_if_far(gas, found, X)
    for metal in (metal for metal in found.metals if metal.dimer is not None):
        # A model's own reaction term goes as the square of the heat of dissociation.
        x = share_and_dimers(metal, X)[1]
        atoms = 2 * heats[metal.atom]
        factor = reaction_factor(metal.backend.model, metal.backend.fluid, gas.T, x)
        heats[metal.dimer] = atoms - np.sqrt(np.abs(factor)) * (atoms - heats[metal.dimer])
    return reactions.Reactions(found.elements, X, heats).conductivity(frictions_of(gas))


def _is_plainly_in_equilibrium(gas: Any, found: Contents, X: Array) -> bool:
    """Whether ln X + g/RT is a sum of potentials of the elements, for absent species too."""
    elements = found.elements
    levels = whole(gas).standard_gibbs_RT
    present = X > 1e-14
    held = elements[present]
    weighted = held.T * X[present] ** 0.25
    # Least squares. The last term gives an element that is absent a potential at which nothing forms.
    ridge = 1e-14 * np.eye(len(weighted))
    potentials = np.linalg.solve(
        weighted @ held + ridge, weighted @ (levels[present] + np.log(X[present])) - 1e-11
    )
    expected = np.exp(np.minimum(elements @ potentials - levels, 0.0))
    return bool(np.abs(expected - X).sum() < _IN_EQUILIBRIUM)


def _is_far(gas: Any, found: Contents) -> bool:
    """It equilibrates the gas and compares. The metals' dimers do not count, as any share is allowed."""
    dimers = [metal.dimer for metal in found.metals if metal.dimer is not None]
    neutrals = [k for metal in found.metals for k in metal.neutrals]

    def figures() -> tuple[Array, float]:
        X = mole_fractions(gas)
        X[dimers] = 0.0
        return np.delete(whole(gas).Y, neutrals), _heat_capacity(gas, found, X) / gas.cp_mass

    state = gas.state
    masses, cp = figures()
    try:
        ct.Solution.equilibrate(gas, "TP")
        settled_masses, settled_cp = figures()
    except ct.CanteraError:
        return True
    finally:
        gas.state = state
    return bool(np.abs(masses - settled_masses).sum() > _MOST_MASS or abs(cp / settled_cp - 1) > _MOST_CP)


def _warn_if_far(gas: Any, found: Contents, X: Array) -> None:
    if not (found.is_all_ours or _is_plainly_in_equilibrium(gas, found, X)) and _is_far(gas, found):
        warn(
            "This composition is far from chemical equilibrium, so its equilibrium conductivity and cp mean "
            "little. Call equilibrate first, or use frozen_thermal_conductivity and cp_mass.",
            AlkaliWarning,
        )
