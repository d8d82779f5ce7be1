"""First-order Chapman-Enskog theory for a mixture of atoms (1) and their dimers (2).

The mixture formulas are those of Hirschfelder, Curtiss and Bird with M2 = 2 M1 and additive diameters,
as Vargaftik and Yargin apply them. `b` is the atom-dimer over the atom-atom cross-section.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

from .._constants import AVOGADRO, BOLTZMANN, R
from .._kernels.operations import sqrt
from .._types import Real
from .gibbs import polynomial

# Ratios of collision integrals, held constant.
A_STAR = B_STAR = 1.2
_MASS_RATIO = 2.0
_PAIR_MASS = 2 * _MASS_RATIO / (1 + _MASS_RATIO)  # twice the reduced mass, over the atom's
_MASS_SUM_TERM = (1 + _MASS_RATIO) ** 2 / (4 * _MASS_RATIO)
_MASS_DIFFERENCE_TERM = (1 - _MASS_RATIO) ** 2 / _MASS_RATIO

Rational = tuple[list[Real], list[Real]]


def dimer_cross_section_ratio(b: Real) -> Real:
    return (2 * sqrt(b) - 1) ** 2


def _mixture(pair: Real, dimer: Real, u1: float, u2: float, uy: Real, uz: Real) -> Rational:
    """(1 + Z)/(X + Y) in powers of x, from the pair's and the dimer's coefficient over the atom's."""

    def in_powers_of_x(atoms: float, cross: Real, dimers: Real) -> list[Real]:
        return [1.0, 2 * (cross - atoms) / atoms, (atoms - 2 * cross + dimers) / atoms]

    return in_powers_of_x(1 + u1, 1 + uz, 1 + u2), in_powers_of_x(1 + u1, (1 + uy) / pair, (1 + u2) / dimer)


def viscosity_rational(b: Real) -> Rational:
    """The numerator and denominator of η/η1, in powers of x."""
    pair, dimer = math.sqrt(_PAIR_MASS) / b, math.sqrt(_MASS_RATIO) / dimer_cross_section_ratio(b)
    a = 3 / 5 * A_STAR
    uy = a * _MASS_SUM_TERM * pair**2 / dimer
    uz = a * (_MASS_SUM_TERM * (pair + pair / dimer) - 1)
    return _mixture(pair, dimer, a / _MASS_RATIO, a * _MASS_RATIO, uy, uz)


def conductivity_rational(b: Real) -> Rational:
    """The numerator and denominator of λ_tr/λ1, in powers of x."""
    pair, dimer = 1 / (math.sqrt(_PAIR_MASS) * b), 1 / (math.sqrt(_MASS_RATIO) * dimer_cross_section_ratio(b))
    a, c = 4 / 15 * A_STAR, (12 / 5 * B_STAR + 1) / 12
    u1, u2 = (a - c * ratio + _MASS_DIFFERENCE_TERM / 2 for ratio in (1 / _MASS_RATIO, _MASS_RATIO))
    uy = a * _MASS_SUM_TERM * pair**2 / dimer - c
    uy = uy - 5 / (32 * A_STAR) * (12 / 5 * B_STAR - 5) * _MASS_DIFFERENCE_TERM
    uz = a * (_MASS_SUM_TERM * (pair + pair / dimer) - 1) - c
    return _mixture(pair, dimer, u1, u2, uy, uz)


def evaluate_rational(rational: Rational, x: Real) -> Real:
    return polynomial(rational[0], x) / polynomial(rational[1], x)


def monatomic_conductivity(viscosity: Real, molar_mass: float) -> Real:
    return 15 / 4 * R / molar_mass * viscosity


def collision_cross_section(viscosity: Real, molar_mass: float, T: Real) -> Real:
    """σ²Ω(2,2)* in m², without the factor π."""
    return 5 / 16 * sqrt(molar_mass / AVOGADRO * BOLTZMANN / math.pi * T) / viscosity


def diffusion_number(b: Real) -> Real:
    """Bp = p D12/(λ1 T)."""
    return 4 * math.sqrt(3) / 25 * A_STAR / b


def internal_conductivity_ratio(b: Real, dimer_cp: Real, x: Real) -> Real:
    """λ_int/λ1: the dimers' rotation and vibration, carried by their diffusion."""
    d12_over_d22 = math.sqrt(_MASS_RATIO / _PAIR_MASS) * dimer_cross_section_ratio(b) / b
    return diffusion_number(b) / R * (dimer_cp - 2.5 * R) * x / (1 + (d12_over_d22 - 1) * x)


def reaction_conductivity(pD12: Real, heat: Real, T: Real, x: Real) -> Real:
    """Butler and Brokaw's term for atoms and dimers alone."""
    inverse_T = 1.0 / T
    return pD12 * inverse_T * (heat * inverse_T / (1 + x)) ** 2 * (x * (1 - x)) / R**2


def mixture_reaction_conductivity(
    pD: Sequence[Sequence[float]], heat: float, T: float, X: Sequence[float], stoichiometry: Mapping[int, int]
) -> float:
    """Butler and Brokaw's term for one reaction among inert species, from all pairs' p D."""
    if any(X[k] <= 0 for k in stoichiometry):
        return 0.0
    present = [k for k, fraction in enumerate(X) if fraction > 0]
    resistance = sum(
        (stoichiometry.get(i, 0) * X[j] - stoichiometry.get(j, 0) * X[i]) ** 2 / X[i] / X[j] / pD[i][j]
        for i, j in combinations(present, 2)
        if i in stoichiometry or j in stoichiometry
    )
    return (heat / (R * T)) ** 2 / (T * resistance)


def reaction_heat_capacity(heat: float, T: float, atoms: float, dimers: float) -> float:
    """What M2 = 2 M adds to an ideal mixture's molar cp, from the two mole fractions."""
    present = atoms * dimers
    return heat**2 / (R * T**2) * present / (4 * dimers + atoms - present) if present else 0.0


def mean_free_path(viscosity: Real, molar_mass: Real, T: Real, p: Real) -> Real:
    """l = η/(0.49 ρ c), with c the mean speed."""
    return viscosity / (0.49 * p * sqrt(8 * molar_mass / (math.pi * R * T)))
