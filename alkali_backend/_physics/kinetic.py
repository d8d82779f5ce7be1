"""First-order Chapman-Enskog theory of a mixture of any species, and its special case of atoms and dimers.

The mixture formulas are those of Hirschfelder, Curtiss and Bird [HCB] and of Muckenfuss and Curtiss
[MC]. Neither original was opened. For atoms and dimers they are checked against the tables of Dzis
and Dyachynska 2022 (DD22), and for other mixtures against Cantera's multicomponent model.

Symbols, in SI: X is a mole fraction, M a molar mass, η a viscosity, λ a conductivity and D a binary diffusion
coefficient. Species 1 is the atom and 2 the dimer, x is the dimers' mole fraction in the metal, and b = β12²
is the atom-dimer over the atom-atom cross-section.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .._constants import AVOGADRO, BOLTZMANN, R
from .._kernels.operations import sqrt
from .._types import Real
from .gibbs import polynomial

# Vargaftik and Yargin hold these ratios of collision integrals constant for atoms and dimers.
A_STAR = B_STAR = 1.2

Rational = tuple[list[Real], list[Real]]


class Collision(NamedTuple):
    """How two species collide: their friction f = T/(p D) in K s/(Pa m²), and the ratios A* and B*."""

    friction: Real
    a_star: float = A_STAR
    b_star: float = B_STAR


# By the positions (i, j) of the two species, with i < j.
Collisions = Mapping[tuple[int, int], Collision]


class Balance(NamedTuple):
    """The linear system whose solution a gives a mixture's viscosity or conductivity as Σ X_i a_i:

        (X_i own_i + Σ_j X_j drag_ij) a_i - Σ_j X_j transfer_ij a_j = 1,   with j ≠ i.

    `own` is one over the pure species' value, `drag` is what i loses in collisions with j, and `transfer` is
    what it gets back from j. Each row is the textbook's divided by X_i, so a fraction may be zero.
    """

    own: Sequence[Real]
    drag: Mapping[tuple[int, int], Real]
    transfer: Mapping[tuple[int, int], Real]

    def _eliminated(self, X: Sequence[Real]) -> tuple[list[list[Real]], list[Real]]:
        """By Gauss's method. The system is a scaled symmetric one, and needs no pivoting."""
        species = range(len(X))
        rows = [
            [
                X[i] * self.own[i] + sum(X[k] * self.drag[i, k] for k in species if k != i)
                if i == j
                else -1.0 * (X[j] * self.transfer[min(i, j), max(i, j)])
                for j in species
            ]
            for i in species
        ]
        right: list[Real] = [1.0] * len(X)
        for k in species:
            share = right[k] / rows[k][k]
            for i in species[k + 1 :]:
                right[i] = right[i] - rows[i][k] * share
                factor = rows[i][k] / rows[k][k]
                for j in species[k + 1 :]:
                    rows[i][j] = rows[i][j] - factor * rows[k][j]
        return rows, right

    def mixed(self, X: Sequence[Real]) -> Real:
        """Σ X_i a_i, which by the system's symmetry needs no back substitution."""
        rows, right = self._eliminated(X)
        return sum(X[k] * right[k] * (right[k] / rows[k][k]) for k in range(len(X)))

    def solution(self, X: Sequence[Real]) -> list[Real]:
        """Each a_i, by back substitution."""
        rows, found = self._eliminated(X)
        for k in reversed(range(len(X))):
            found[k] = (found[k] - sum(rows[k][j] * found[j] for j in range(k + 1, len(X)))) / rows[k][k]
        return found

    def in_powers_of_x(self) -> Rational:
        """`mixed` for two species with X = (1 - x, x), solved by Cramer's rule as a ratio of quadratics."""
        first, second = self.own
        transfer = self.transfer[0, 1]
        on_first = self.drag[0, 1]
        on_second = self.drag[1, 0]

        def quadratic(atoms: Real, cross: Real, dimers: Real) -> list[Real]:
            """atoms (1 - x)² + cross x (1 - x) + dimers x², scaled so that it starts with `own` or 1."""
            return [each / on_second for each in (atoms, cross - 2 * atoms, atoms - cross + dimers)]

        determinant = first * second + on_first * on_second - transfer * transfer
        return (
            quadratic(on_second, first + second + 2 * transfer, on_first),
            quadratic(first * on_second, determinant, second * on_first),
        )


def viscosity_balance(masses: Sequence[float], viscosities: Sequence[Real], pairs: Collisions) -> Balance:
    """The balance of momentum, from [HCB]; for two species, DD22 eqs. 19-22. With r = 2 R f/(M_i + M_j):

    drag_ij = r (1 + (3/5) A* M_j/M_i),   transfer_ij = r (1 - (3/5) A*).
    """
    drag = {}
    transfer = {}
    for (i, j), (friction, a_star, _) in pairs.items():
        rate = 2 * R / (masses[i] + masses[j])
        transfer[i, j] = rate * (1 - 3 / 5 * a_star) * friction
        for one, other in ((i, j), (j, i)):
            drag[one, other] = rate * (1 + 3 / 5 * a_star * masses[other] / masses[one]) * friction
    return Balance([1.0 / each for each in viscosities], drag, transfer)


def conductivity_balance(
    masses: Sequence[float], conductivities: Sequence[Real], pairs: Collisions
) -> Balance:
    """The balance of translational heat, from [MC]; for two species, DD22 eqs. 56-61.

    With r = 4 f/(25 (M_i + M_j)²):

    drag_ij = r ((15/2) M_i² + (25/4 - 3 B*) M_j² + 4 A* M_i M_j)
    transfer_ij = r M_i M_j (55/4 - 3 B* - 4 A*).
    """
    drag = {}
    transfer = {}
    for (i, j), (friction, a_star, b_star) in pairs.items():
        rate = 4 / (25 * (masses[i] + masses[j]) ** 2)
        product = masses[i] * masses[j]
        transfer[i, j] = rate * product * (55 / 4 - 3 * b_star - 4 * a_star) * friction
        for one, other in ((i, j), (j, i)):
            weight = 15 / 2 * masses[one] ** 2 + (25 / 4 - 3 * b_star) * masses[other] ** 2
            drag[one, other] = rate * (weight + 4 * a_star * product) * friction
    return Balance([1.0 / each for each in conductivities], drag, transfer)


def internal_conductivity(X: Sequence[Real], internal_cp: Real, frictions: Sequence[Real]) -> Real:
    """What species k's rotation and vibration carry as it diffuses, in W/(m K) (Hirschfelder and Eucken):

        λ_int/X_k = (c_int/R)/Σ_j X_j f_kj

    c_int is its molar cp less (5/2) R, and the sum includes k's friction with its own kind. For atoms and
    dimers this is DD22 eq. 55.
    """
    return (internal_cp / R) / sum(each * friction for each, friction in zip(X, frictions, strict=True))


def reaction_conductivity(
    friction: Real,
    heat: Real,
    T: Real,
    x: Real,
    share: Real = 1.0,
    gases: Sequence[tuple[Real, Real, Real]] = (),
) -> Real:
    """Butler and Brokaw's term for M2 = 2 M, in W/(m K). Without a buffer gas it is DD22 eq. 52.

        λ_r = (ΔH/RT)² y x (1 - x)/(y (1 + x)² f_12 + Σ_g X_g (4 x f_1g + (1 - x) f_2g))

    ΔH is the heat of dissociation in J/mol and y the metal's `share` of the particles. Each of the `gases` is
    given by its mole fraction and its friction with the atom and with the dimer.
    """
    in_gases = sum(X * (4 * x * with_atom + (1 - x) * with_dimer) for X, with_atom, with_dimer in gases)
    return (heat * (1.0 / T) / R) ** 2 * share * (x * (1 - x)) / (share * (1 + x) ** 2 * friction + in_gases)


def dimer_cross_section_ratio(b: Real) -> Real:
    """The dimer-dimer over the atom-atom cross-section (DD22 eq. 33), (2 √b - 1)², since diameters add.

    DD22's eq. 35 adds areas, but only added diameters give its Table 25.
    """
    return (2 * sqrt(b) - 1) ** 2


def diffusion_number(b: Real) -> Real:
    """DD22's Bp = p D12/(λ1 T) = (4 √3/25) A*/b, which has no unit (its eq. 72, corrected)."""
    return 4 * math.sqrt(3) / 25 * A_STAR / b


def self_friction(conductivity: Real, a_star: float = A_STAR) -> Real:
    """f = 25/(8 A* λ_tr) of a species with its own kind, from ρ D = (6/5) A* η and λ_tr = (15/4) (R/M) η."""
    return 25 / (8 * a_star) / conductivity


def metal_viscosities(atom: Real, b: Real) -> list[Real]:
    """η1 and η2 = η1 √2/(2 √b - 1)², since η goes as √M over the cross-section (DD22 eq. 23)."""
    return [atom, atom * (math.sqrt(2) / dimer_cross_section_ratio(b))]


def metal_conductivities(atom: Real, b: Real) -> list[Real]:
    """λ1 and the dimer's translational λ2 = λ1/(√2 (2 √b - 1)²), since λ goes as η/M (DD22 eq. 60)."""
    return [atom, atom / (math.sqrt(2) * dimer_cross_section_ratio(b))]


def metal_collision(atom_conductivity: Real, b: Real) -> Collision:
    """Of an atom with a dimer: f_12 = 1/(Bp λ1)."""
    return Collision(1.0 / (diffusion_number(b) * atom_conductivity))


def viscosity_rational(b: Real) -> Rational:
    """The numerator and the denominator of the pure vapour's η/η1, in powers of x (DD22 eqs. 25-30)."""
    pairs = {(0, 1): metal_collision(monatomic_conductivity(1.0, 1.0), b)}
    return viscosity_balance((1.0, 2.0), metal_viscosities(1.0, b), pairs).in_powers_of_x()


def conductivity_rational(b: Real) -> Rational:
    """The numerator and the denominator of the pure vapour's λ_tr/λ1, in powers of x (DD22 eq. 64)."""
    pairs = {(0, 1): metal_collision(1.0, b)}
    return conductivity_balance((1.0, 2.0), metal_conductivities(1.0, b), pairs).in_powers_of_x()


def internal_conductivity_ratio(b: Real, dimer_cp: Real, x: Real) -> Real:
    """DD22 eq. 65: λ_int/λ1 = Bp (Cp2/R - 5/2) x/(1 - x + x D12/D22), with Cp2 in J/(mol K)."""
    frictions = metal_collision(1.0, b).friction, self_friction(metal_conductivities(1.0, b)[1])
    return x * internal_conductivity((1 - x, x), dimer_cp - 2.5 * R, frictions)


def evaluate_rational(rational: Rational, x: Real) -> Real:
    """The numerator over the denominator at x."""
    return polynomial(rational[0], x) / polynomial(rational[1], x)


def monatomic_conductivity(viscosity: Real, molar_mass: float) -> Real:
    """λ = (15/4) (R/M) η in W/(m K), of atoms or of the translation of molecules (DD22 eq. 76)."""
    return 15 / 4 * R / molar_mass * viscosity


def collision_cross_section(viscosity: Real, molar_mass: float, T: Real) -> Real:
    """σ²Ω(2,2)* = (5/16) √(m k T/π)/η in m², without π, where m is a particle's mass (DD22 eq. 46)."""
    return 5 / 16 * sqrt(molar_mass / AVOGADRO * BOLTZMANN / math.pi * T) / viscosity


def mean_free_path(viscosity: Real, molar_mass: Real, T: Real, p: Real) -> Real:
    """l = η/(0.49 ρ c) in m, with the mean speed c = √(8 R T/(π M)) (DD22 eqs. 14 and 15)."""
    return viscosity / (0.49 * p * sqrt(8 * molar_mass / (math.pi * R * T)))
