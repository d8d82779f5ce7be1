"""The metal's range of validity, as it bears on a mixture."""

import numpy as np

from .._adapter_api import SATURATION_BAND, Region, at_composition
from .._errors import ExtrapolationWarning, IonisationWarning, warn
from .._types import Array, Flag, Real
from ._species import Metal
from ._theory import share_and_dimers

# Below this share, by moles and by mass, even a poor value for the metal does the mixture's no harm.
_TRACE = 1e-3
# Above this the gas is the metal, and has no value outside its range.
_NEARLY_PURE = 0.99


def _is_a_trace(metal: Metal, share: Real, x: Real, mean_weight: Real) -> Flag:
    mass_share = share * 1000 * metal.backend.fluid.molar_mass * (1 + x) / mean_weight
    return (share < _TRACE) & (mass_share < _TRACE)


def saturation_ratios(metal: Metal, T: Array, P: float, X: Array, mean_weights: Array) -> Array:
    """The metal's pressure over that of saturation along a grid, or 0 for a trace or within 0.5 % of it."""
    share = X[metal.neutrals].sum(axis=0)
    x = 1 - X[metal.atom] / np.maximum(share, 1e-300)
    ratios = share * P / metal.backend.curve.vapour_ceiling(T)
    return np.where(_is_a_trace(metal, share, x, mean_weights) | (ratios < 1 + SATURATION_BAND), 0.0, ratios)


def check_range(metal: Metal, name: str, T: float, P: float, X: Array, mean_weight: float) -> None:
    """Gives the error or warning of a property of the metal at its partial pressure, if the metal matters."""
    backend = metal.backend
    fluid = metal.backend.fluid
    share, x = share_and_dimers(metal, X)
    if _is_a_trace(metal, share, x, mean_weight):
        return
    point = T, p, x = T, P * share, x
    if not (
        fluid.melting_point <= T <= fluid.limits.vapour_temperature and p <= backend.curve.highest_pressure
    ):
        if share > _NEARLY_PURE:
            at_composition(backend, T, p, x, fluid.melting_point)  # raises, with the range
        warn(
            f"{fluid.name}: its share of this mixture's transport is extrapolated beyond the model, which "
            f"covers {fluid.melting_point:g}-{fluid.limits.vapour_temperature:g} K up to "
            f"{backend.curve.highest_pressure:.4g} Pa.",
            ExtrapolationWarning,
        )
        return
    passed = backend.output(name, Region.FROZEN).scalar(*point)[1]
    if any(limit.kind is IonisationWarning for limit in passed):
        # A buffer gas dilutes the electrons' share.
        electrons = backend.output("electron_conductivity_share", Region.FROZEN).scalar(*point)[0]
        if share * electrons <= backend.output("conductivity", Region.FROZEN, ("T", "p")).scalar(*point)[0]:
            passed = [limit for limit in passed if limit.kind is not IonisationWarning]
    backend.raise_if_refused(passed, T, p)
    backend.warn_of(passed)
