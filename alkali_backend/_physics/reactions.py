"""What reactions in equilibrium add to an ideal gas's conductivity and heat capacity, at one state.

Every independent reaction among the species counts. These take NumPy arrays and are not traced.
"""

import numpy as np

from .._constants import R
from .._types import Array

# A species with a smaller mole fraction carries nothing.
_ABSENT = 1e-14
# Elements whose shares in every species differ by less than this are one.
_SAME_ELEMENT = 1e-13


class Reactions:
    """`elements` has a row of atoms for each species, X holds the mole fractions and `heats` each one's h/RT.

    A reaction is any change of the amounts n_i that keeps every element. In the variables n_i/√X_i these
    changes get an orthonormal basis Z, with which a trace or a zero needs no special care.
    """

    def __init__(self, elements: Array, X: Array, heats: Array) -> None:
        self._present = np.flatnonzero(X > _ABSENT)
        self._X = X[self._present] / X.sum()
        self._roots = np.sqrt(self._X)
        scaled = elements[self._present] * self._roots[:, None]
        vectors, sizes, _ = np.linalg.svd(scaled / np.maximum(np.linalg.norm(scaled, axis=0), 1e-300))
        self._basis = vectors[:, np.count_nonzero(sizes > _SAME_ELEMENT) :]
        self._heats = (self._roots * heats[self._present]) @ self._basis

    def conductivity(self, frictions: Array) -> float:
        """Butler and Brokaw's λ_r = hᵀ A⁻¹ h in W/(m K), with h the reactions' ΔH/RT and f = T/(p D):

        A_rs = Σ_{i<j} f_ij X_i X_j (n_ri/X_i - n_rj/X_j) (n_si/X_i - n_sj/X_j)
        """
        pairs = frictions[self._present][:, self._present]
        drag = np.diag(pairs @ self._X) - pairs * np.outer(self._roots, self._roots)
        return float(self._heats @ np.linalg.solve(self._basis.T @ drag @ self._basis, self._heats))

    def heat_capacity(self) -> float:
        """cp_r = R hᵀ B⁻¹ h in J/(mol K), from van 't Hoff's equation at constant pressure:

        B_rs = Σ_i n_ri n_si/X_i - Δn_r Δn_s,   which in this basis is 1 - Δn Δnᵀ
        """
        heats = self._heats
        changes = self._roots @ self._basis
        return float(R * (heats @ heats + (heats @ changes) ** 2 / (1 - changes @ changes)))

    def volume_responses(self) -> tuple[float, float]:
        """∂ln v/∂ln T = 1 + Δnᵀ B⁻¹ h at constant p, and ∂ln v/∂ln p = -1 - Δnᵀ B⁻¹ Δn at constant T."""
        changes = self._roots @ self._basis
        remainder = 1 - changes @ changes
        return float(1 + self._heats @ changes / remainder), float(-1 / remainder)
