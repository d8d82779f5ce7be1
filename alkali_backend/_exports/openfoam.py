"""One phase on an isobar as openfoam.com's thermophysicalProperties, with polynomials of eight terms."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from .._adapter_api import Backend
from .._api.state import State, state
from .._errors import OutOfRangeError
from .._types import Array
from .one_phase import GOOD_ENOUGH, WORST, account, phase_in_words, region_within
from .text import block_comment, filled, origin

_FITTED = ("rho", "cp", "viscosity", "conductivity")
# OpenFOAM's polynomials have this many coefficients.
_TERMS = 8
# The temperatures at which a fit is made and checked.
_POINTS = 2001
WARNING = (
    "WARNING: this file is for openfoam.com only. In openfoam.org it would give a wrong heat flux, so export "
    "with --flavour org for that."
)
# OpenFOAM integrates cp from here, however far outside the range.
_STANDARD_T = 298.15


class _Fit(NamedTuple):
    polynomial: Polynomial
    error: float


def _fit(T: Array, values: Array, terms: int, has_tame_integral: bool) -> _Fit:
    basis = [Chebyshev.basis(degree, (T[0], T[-1])) for degree in range(terms)]
    rows = np.array([each(T) / values for each in basis]).T
    targets = np.ones(T.size)
    if has_tame_integral:
        # The mean of cp below the range is held near its value there, or the sensible enthalpy would be huge.
        below = np.linspace(_STANDARD_T, T[0], 101)
        rows = np.vstack([rows, [each(below).mean() / values[0] for each in basis]])
        targets = np.append(targets, 1)
    polynomial = Chebyshev(np.linalg.lstsq(rows, targets)[0], (T[0], T[-1])).convert(kind=Polynomial)
    return _Fit(polynomial, float(np.max(np.abs(polynomial(T) / values - 1))))


def _best_fit(T: Array, values: Array, is_integrated: bool) -> _Fit:
    """The fewest terms that are good enough, as those stray least beyond the range."""
    fits = [
        _fit(T, values, n, is_tame)
        for is_tame in ((True, False) if is_integrated else (False,))
        for n in range(1, _TERMS + 1)
    ]
    return min(fits, key=lambda fit: max(fit.error, GOOD_ENOUGH))


def _offsets(cp: Polynomial, states: State[Array]) -> dict[str, float]:
    """Those with which OpenFOAM's absolute enthalpy and entropy are ours."""
    T = states.T[0]
    of_cp_over_T = Polynomial([*cp.coef[1:], 0.0]).integ()
    entropy = cp.coef[0] * math.log(T / _STANDARD_T) + of_cp_over_T(T) - of_cp_over_T(_STANDARD_T)
    return {"Hf": float(states.h[0] - cp.integ(lbnd=_STANDARD_T)(T)), "Sf": float(states.s[0] - entropy)}


def thermophysical_properties(backend: Backend, p: float, low: float, high: float) -> str:
    region = region_within(backend, (p, p), (low, high), _FITTED)
    states = state(backend.fluid, T=np.linspace(low, high, _POINTS), p=p, model=backend.model)
    fits = {name: _best_fit(states.T, states.get(name), name == "cp") for name in _FITTED}
    for name, fit in fits.items():
        if not fit.error <= WORST:
            raise OutOfRangeError(
                f"{backend.fluid.name}: over {low:g}-{high:g} K, OpenFOAM's {_TERMS} terms miss the {name} "
                f"by {100 * fit.error:.3g} %, and {100 * WORST:g} % is the limit. Take a narrower range."
            )
    coefficients = {
        name: " ".join(map(repr, [*fit.polynomial.coef.tolist(), *[0] * _TERMS][:_TERMS]))
        for name, fit in fits.items()
    }
    head = [
        *origin(backend),
        "",
        f"{phase_in_words(region)} at {p:.9g} Pa and {low:.9g}-{high:.9g} K. OpenFOAM checks neither: the "
        "polynomials are wrong outside this range, and none of them changes with the pressure.",
        "",
        *account(backend, region, states, {name: fit.error for name, fit in fits.items()}, "fit"),
    ]
    return filled(
        "thermophysicalProperties.in",
        warning=WARNING,
        head=block_comment(head),
        molWeight=f"{1000 * backend.fluid.molar_mass:.12g}",
        **coefficients,
        **_offsets(fits["cp"].polynomial, states),
    )
