"""What kinetic theory gives for a phase at its present state, to report or to hold against Cantera's
rules.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import combinations
from typing import Any

import cantera as ct
import numpy as np

from .._adapter_api import Backend, BufferGas, Kernel, TransportModel, frozen_part, kinetic, mixture_transport
from .._constants import R
from .._errors import warn
from .._types import Array, Real
from ._install import MULTICOMPONENT, TransportWarning
from ._species import Contents, Metal

# Less metal than this moves no mixing rule by 5 %.
_LEAST_METAL = 1e-3
# A scarcer species is left out of the comparison.
_LEAST_SPECIES = 1e-4
# Multicomponent transport lacks only what a model adds to the theory, in proportion to the metal's share.
_LEAST_METAL_IF_EXACT = 0.05
# A getter warns if Cantera's rule is further than this from the theory.
_LARGEST_ERROR = 0.05


def whole(gas: Any) -> Any:
    """The phase with all its species, even where only some are selected."""
    return gas if gas.n_selected_species == gas.n_species else gas[:]


def mole_fractions(gas: Any) -> Array:
    """A solver leaves slightly negative ones."""
    return np.asarray(np.maximum(whole(gas).X, 0.0))


def share_and_dimers(metal: Metal, X: Array) -> tuple[float, float]:
    """The metal's mole fraction, and the dimers' fraction of that."""
    dimers = 0.0 if metal.dimer is None else float(X[metal.dimer])
    share = float(X[metal.atom]) + dimers
    return share, dimers / share if share else 0.0


@lru_cache(maxsize=256)
def _kernel(backend: Backend, gases: tuple[BufferGas, ...], name: str) -> Callable[..., Any]:
    def formula(T: Real, x: Real, share: Real, *fractions: Real) -> list[Real]:
        amounts = dict(zip(gases, fractions, strict=True))
        return [getattr(mixture_transport(backend.fluid, backend.model, T, x, share, amounts), name)]

    return Kernel(formula, 3 + len(gases)).scalar


def has_mixture_theory(found: Contents) -> bool:
    return found.is_all_ours and len(found.metals) == 1


def from_mixture_theory(gas: Any, found: Contents, name: str) -> float:
    """For one metal in our buffer gases. Ions and electrons are left out, as Cantera's ionized-gas does."""
    X = mole_fractions(gas)
    (metal,) = found.metals
    share, x = share_and_dimers(metal, X)
    present = {buffer: float(X[k]) for k, buffer in found.gases.items() if X[k] > 0}
    total = share + sum(present.values())
    fractions = [each / total for each in (share, *present.values())] if total else [1.0]
    return float(_kernel(metal.backend, tuple(present), name)(gas.T, x, *fractions)[0])


def frictions_of(gas: Any) -> Array:
    return np.asarray(gas.T / (gas.P * ct.Solution.binary_diff_coeffs.__get__(gas)))


def _species_values(gas: Any, found: Contents, X: Array, kept: Array) -> tuple[Array, Array, float]:
    """Each species' own η and frozen λ, and what the metals' models add to the theory's λ."""
    T = gas.T
    viscosity = np.ones(X.size)
    conductivity = np.ones(X.size)
    powers = np.log(T) ** np.arange(5)
    for k in kept.tolist():
        viscosity[k] = (ct.Solution.get_viscosity_polynomial(gas, k) @ powers) ** 2 * T**0.5
        conductivity[k] = ct.Solution.get_thermal_conductivity_polynomial(gas, k) @ powers * T**0.5
    departure = 0.0
    for metal in found.metals:
        # The metal's polynomials are bent to suit Cantera's rules.
        fluid = metal.backend.fluid
        model = metal.backend.model
        share, x = share_and_dimers(metal, X)
        at = fluid, min(T, fluid.limits.vapour_temperature), np.array([0.0, 1.0, x])
        theory = TransportModel.conductivity_translational(model, *at) + TransportModel.conductivity_internal(
            model, *at
        )
        if at[1] == T:
            count = len(metal.neutrals)
            viscosity[metal.neutrals] = np.asarray(TransportModel.viscosity(model, *at))[:count]
            conductivity[metal.neutrals] = np.asarray(theory)[:count]
            departure += share * float(np.asarray(frozen_part(model, *at) - theory)[2])
    return viscosity[kept], conductivity[kept], departure


def _first_order(
    name: str, X: Array, M: Array, viscosity: Array, conductivity: Array, frictions: Array
) -> float:
    fractions = (X / X.sum()).tolist()
    masses = M.tolist()
    pairs = {(i, j): kinetic.Collision(float(frictions[i, j])) for i, j in combinations(range(X.size), 2)}
    if name == "viscosity":
        return float(kinetic.viscosity_balance(masses, viscosity.tolist(), pairs).mixed(fractions))
    own = 15 / 4 * R / M * viscosity
    internal = (conductivity - own) * np.diag(frictions) * X / (frictions @ X)
    return float(kinetic.conductivity_balance(masses, own.tolist(), pairs).mixed(fractions) + internal.sum())


def _canteras_rule(name: str, X: Array, M: Array, viscosity: Array, conductivity: Array) -> float:
    """Wilke's rule for η, and the mean of the arithmetic and the harmonic average for λ."""
    X = X / X.sum()
    masses = M[:, None] / M
    if name != "viscosity":
        return float(X @ conductivity + 1 / (X @ (1 / conductivity))) / 2
    weights = (1 + np.sqrt(viscosity[:, None] / viscosity) / masses**0.25) ** 2 / np.sqrt(8 * (1 + masses))
    return float(X @ (viscosity / (weights @ X)))


def error_from_metal(gas: Any, found: Contents, name: str, value: float) -> float:
    """How far Cantera's `value` of "viscosity" or "conductivity_frozen" is from the theory's, relatively.

    Among other species the theory takes Cantera's data for them, and an error that the mixing rule makes
    without the metal does not count.
    """
    X = mole_fractions(gas)
    metals = [k for metal in found.metals for k in metal.neutrals]
    if has_mixture_theory(found):
        return value / from_mixture_theory(gas, found, name) - 1
    is_exact = name != "viscosity" and gas.transport_model == MULTICOMPONENT
    if (share := float(X[metals].sum())) < (_LEAST_METAL_IF_EXACT if is_exact else _LEAST_METAL):
        return 0.0
    kept = np.array([k for k in np.flatnonzero(X > _LEAST_SPECIES) if not gas.species(int(k)).charge])
    viscosity, conductivity, departure = _species_values(gas, found, X, kept)
    masses = np.array([gas.species(k).molecular_weight / 1000 for k in kept.tolist()])
    data = (X[kept], masses, viscosity, conductivity)
    frictions = frictions_of(gas)[np.ix_(kept, kept)]
    theory = _first_order(name, *data, frictions)
    if name != "viscosity":
        theory += departure
    error = value / theory - 1
    others = ~np.isin(kept, metals)
    if not others.any() or is_exact:
        return error
    rest = [each[others] for each in data]
    without = _canteras_rule(name, *rest) / _first_order(name, *rest, frictions[np.ix_(others, others)]) - 1  # type: ignore[call-arg]
    return min(error, error - (1 - share) * without, key=abs)


def warn_if_far_off(gas: Any, found: Contents, name: str, value: float) -> None:
    """For a value that Cantera's own rule has given."""
    if abs(error_from_metal(gas, found, name, value)) <= _LARGEST_ERROR:
        return
    advice = ""
    if has_mixture_theory(found):
        advice = " The getters of alkali_backend.cantera.Solution give the theory's value."
    if name != "viscosity" and gas.transport_model != MULTICOMPONENT:
        advice += f' For a better one, set gas.transport_model = "{MULTICOMPONENT}".'
    warn(
        "With this much alkali metal among other species, Cantera's mixing rule puts the "
        f"{name.removesuffix('_frozen')} more than {100 * _LARGEST_ERROR:g} % from kinetic theory.{advice}",
        TransportWarning,
    )
