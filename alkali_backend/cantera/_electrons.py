"""A phase's own electrons, ions and neutral species, as the electrons' transport takes them."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from .._adapter_api import Plasma, Scatterer, electrons, ionisation, scatterers
from .._constants import BOLTZMANN
from .._errors import ExtrapolationWarning, OutOfRangeError, UndefinedPropertyError, warn
from ._species import Contents, composition_of, metal_atoms
from ._theory import mole_fractions, share_and_dimers, whole

# Of the electrons where all the metal is bound in compounds, whose bonds are uncertain by some 10 kJ/mol.
_BINDING_UNCERTAINTY = 0.3


@cache
def _by_composition() -> dict[frozenset[tuple[str, int]], Scatterer]:
    return {frozenset(composition_of(name).items()): each for name, each in scatterers.scatterers().items()}


def _scatterer(composition: Mapping[str, float], metals: set[str]) -> Scatterer:
    if own := _by_composition().get(frozenset(composition.items())):  # type: ignore[arg-type]
        return own
    if not metals & composition.keys():
        return scatterers.borrowed("N2", "the gases that have none of their own")
    if len(composition) == 1:
        return scatterers.of_metal(next(iter(composition)))
    return scatterers.borrowed("KOH", "the metals' compounds")


def plasma_of(gas: Any, found: Contents) -> Plasma:
    """It warns where the conductivity is in doubt."""
    if found.electron is None:
        raise UndefinedPropertyError(
            f"The phase {gas.name!r} has no electrons, and so no electrical conductivity. Make it with "
            'seeded(mechanism, metal, ions=True), or take the phase "ionized".'
        )
    low, high = scatterers.ELECTRON_TEMPERATURES
    if not low <= gas.T <= high:
        raise OutOfRangeError(
            f"The electrons' cross-sections reach from {low:g} to {high:g} K; got {gas.T:g} K."
        )
    X = mole_fractions(gas)
    densities = X * gas.P / (BOLTZMANN * gas.T)
    charges = whole(gas).charges
    factors = {
        each.backend.fluid.symbol: electrons.cross_section_factor(each.backend.fluid) for each in found.metals
    }
    names = gas.element_names
    neutrals: dict[Scatterer, float] = defaultdict(float)
    for k in np.flatnonzero((densities > 0) & (charges == 0)):
        composition = {name: count for name, count in zip(names, found.elements[k], strict=True) if count}
        scatterer = _scatterer(composition, set(factors))
        neutrals[scatterer] += float(densities[k]) * factors.get(scatterer.name, 1.0)
    free = float(densities[found.electron])
    plasma = Plasma(gas.T, free, float(densities @ charges**2) - free, neutrals)
    _warn_of_doubts(gas, found, plasma)
    return plasma


def _most_dimers(gas: Any, found: Contents) -> float:
    X = mole_fractions(gas)
    return max(float(share_and_dimers(metal, X)[1]) for metal in found.metals)


def _warn_of_doubts(gas: Any, found: Contents, plasma: Plasma) -> None:
    if not plasma.electrons:
        return
    doubts = []
    borrowers = [each.name for each in plasma.neutrals if each.is_borrowed]
    if borrowers and electrons.rests_on_borrowing(plasma):
        doubts.append(electrons.BORROWING.format(" and ".join(borrowers)))
    if _most_dimers(gas, found) > ionisation.MOST_DIMERS:
        doubts.append(ionisation.TOO_DENSE)
    if doubts:
        warn(f"In the phase {gas.name!r}, {'; '.join(doubts)}.", ExtrapolationWarning)


def density_uncertainty(gas: Any, found: Contents) -> float:
    """Of the electrons in equilibrium. It grows with the share of the metal that compounds hold."""
    X = mole_fractions(gas)
    held = metal_atoms(gas, found) * X
    unbound = [k for metal in found.metals for k in (*metal.neutrals, metal.ion) if k is not None]
    bound = 1 - held[unbound].sum() / held.sum() if held.any() else 1.0
    of_dimers = float(ionisation.molecular_ion_error(_most_dimers(gas, found)))
    return float(np.linalg.norm([ionisation.SAHA_UNCERTAINTY, _BINDING_UNCERTAINTY * bound, of_dimers]))
