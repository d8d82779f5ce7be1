"""What reactions in equilibrium add to an ideal gas's conductivity and heat capacity, at one state.

`counts` has a row for each reaction, with each species' stoichiometric number n, positive for products.
`heats` holds each reaction's ΔH/RT, and X the mole fractions. These take NumPy arrays and are not traced.
"""

import numpy as np

from .._constants import R
from .._types import Array

# A reaction with less of a species than this carries nothing.
_ABSENT = 1e-100


def _with_both_sides(counts: Array, heats: Array, X: Array) -> tuple[Array, Array, Array]:
    """The reactions whose species are all present, and the fractions made safe to divide by."""
    kept = ~np.any((counts != 0) & (X < _ABSENT), axis=1)
    return counts[kept], heats[kept], np.maximum(X, _ABSENT)


def conductivity(counts: Array, heats: Array, X: Array, frictions: Array) -> float:
    """Butler and Brokaw's λ_r = hᵀ A⁻¹ h in W/(m K), with h the heats and f = T/(p D) of every pair:

    A_rs = Σ_{i<j} f_ij X_i X_j (n_ri/X_i - n_rj/X_j) (n_si/X_i - n_sj/X_j)
    """
    counts, heats, X = _with_both_sides(counts, heats, X)
    slips = (counts / X)[:, :, None] - (counts / X)[:, None, :]
    resistance = np.einsum("rij,sij->rs", slips * (frictions * np.outer(X, X)), slips) / 2
    return float(heats @ np.linalg.solve(resistance, heats))


def heat_capacity(counts: Array, heats: Array, X: Array) -> float:
    """cp_r = R hᵀ B⁻¹ h in J/(mol K), from van 't Hoff's equation at constant pressure:

    B_rs = Σ_i n_ri n_si/X_i - (Σ_i n_ri) (Σ_i n_si)
    """
    counts, heats, X = _with_both_sides(counts, heats, X)
    stiffness = (counts / X) @ counts.T - np.outer(counts.sum(axis=1), counts.sum(axis=1))
    return float(R * heats @ np.linalg.solve(stiffness, heats))
