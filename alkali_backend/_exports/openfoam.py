"""One phase on an isobar as OpenFOAM's thermophysicalProperties, whose polynomials in T have eight terms."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from .._core import PROPERTIES, Backend, Limit, Region
from .._errors import AlkaliError, OutOfRangeError
from .._state import State, state
from .._types import Array
from .text import block_comment, filled, origin, sources

_FITTED = ("rho", "cp", "viscosity", "conductivity")
_TERMS, _POINTS = 8, 2001
_GOOD_ENOUGH, _WORST = 1e-4, 0.01
# OpenFOAM integrates cp from here, however far outside the range.
_STANDARD_T = 298.15


class _Fit(NamedTuple):
    polynomial: Polynomial
    error: float


def _fit(T: Array, values: Array, terms: int, has_tame_integral: bool) -> _Fit:
    basis = [Chebyshev.basis(degree, (T[0], T[-1])) for degree in range(terms)]
    rows, targets = np.array([each(T) / values for each in basis]).T, np.ones(T.size)
    if has_tame_integral:
        # The mean of cp below the range is held near its value there, or the sensible enthalpy would be huge.
        below = np.linspace(_STANDARD_T, T[0], 101)
        rows, targets = (
            np.vstack([rows, [each(below).mean() / values[0] for each in basis]]),
            np.append(targets, 1),
        )
    polynomial = Chebyshev(np.linalg.lstsq(rows, targets)[0], (T[0], T[-1])).convert(kind=Polynomial)
    return _Fit(polynomial, float(np.max(np.abs(polynomial(T) / values - 1))))


def _best_fit(T: Array, values: Array, is_integrated: bool) -> _Fit:
    """The fewest terms that are good enough, as those stray least beyond the range."""
    fits = [
        _fit(T, values, n, is_tame)
        for is_tame in ((True, False) if is_integrated else (False,))
        for n in range(1, _TERMS + 1)
    ]
    return min(fits, key=lambda fit: max(fit.error, _GOOD_ENOUGH))


def _isobar(backend: Backend, p: float, low: float, high: float) -> State[Array]:
    fluid, model, curve = backend.fluid, backend.model, backend.curve
    if not low < high:
        raise AlkaliError(f"The range of T must rise; got {low:g} to {high:g} K.")
    ends = [state(fluid, T=T, p=p, model=model) for T in (low, high)]
    if ends[0].phase != ends[1].phase:
        raise OutOfRangeError(
            f"{fluid.name}: {low:g}-{high:g} K crosses saturation, which at {p:g} Pa is at "
            f"{float(curve.temperature(p)):.2f} K. Export the liquid below it or the vapour above it."
        )
    for end in ends:
        for name in _FITTED:
            if end.validity(name) == "invalid":
                end.get(name)  # raises, with the cause
    return state(fluid, T=np.linspace(low, high, _POINTS), p=p, model=model)


def _offsets(cp: Polynomial, states: State[Array]) -> dict[str, float]:
    """Those with which OpenFOAM's absolute enthalpy and entropy are ours."""
    T, of_cp_over_T = states.T[0], Polynomial([*cp.coef[1:], 0.0]).integ()
    entropy = cp.coef[0] * math.log(T / _STANDARD_T) + of_cp_over_T(T) - of_cp_over_T(_STANDARD_T)
    return {"Hf": float(states.h[0] - cp.integ(lbnd=_STANDARD_T)(T)), "Sf": float(states.s[0] - entropy)}


def _head(backend: Backend, states: State[Array], fits: dict[str, _Fit]) -> list[str]:
    region = Region.LIQUID if states.phase[0] == "liquid" else Region.VAPOUR
    phase = "The liquid" if region is Region.LIQUID else "The vapour, with its dimers in equilibrium,"
    point = [np.array(states.T), np.array(states.p), np.zeros(_POINTS)]
    passed: dict[Limit, None] = {}
    for name in fits:
        backend.output(name, region).array(point, False, passed, ())
    return [
        *origin(backend),
        "",
        f"{phase} at {states.p[0]:.9g} Pa and {states.T[0]:.9g}-{states.T[-1]:.9g} K. OpenFOAM checks "
        "neither: the polynomials are wrong outside this range, and none of them changes with the pressure.",
        "",
        f"  {'':14}{'unit':10}{'largest error of the fit':26}largest uncertainty",
        *(
            f"  {name:14}{PROPERTIES[name].unit:10}{f'{100 * fit.error:.2g} %':26}"
            f"{100 * states.uncertainty(name).max():.2g} %"
            for name, fit in fits.items()
        ),
        *(f"In this range {message}." for message in dict.fromkeys(limit.message for limit in passed)),
        "",
        *sources((name, source) for name in fits for source in backend.sources(name, region)),
    ]


def thermophysical_properties(backend: Backend, p: float, low: float, high: float) -> str:
    states = _isobar(backend, p, low, high)
    fits = {name: _best_fit(states.T, states.get(name), name == "cp") for name in _FITTED}
    for name, fit in fits.items():
        if not fit.error <= _WORST:
            raise OutOfRangeError(
                f"{backend.fluid.name}: over {low:g}-{high:g} K, OpenFOAM's {_TERMS} terms miss the {name} "
                f"by {100 * fit.error:.3g} %, and {100 * _WORST:g} % is the limit. Take a narrower range."
            )
    coefficients = {
        name: " ".join(map(repr, [*fit.polynomial.coef.tolist(), *[0] * _TERMS][:_TERMS]))
        for name, fit in fits.items()
    }
    return filled(
        "thermophysicalProperties.in",
        head=block_comment(_head(backend, states, fits)),
        molWeight=f"{1000 * backend.fluid.molar_mass:.12g}",
        **coefficients,
        **_offsets(fits["cp"].polynomial, states),
    )
