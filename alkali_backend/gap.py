"""Heat conduction through the vapour between two parallel walls, from continuum to free-molecular flow."""

import math
from dataclasses import dataclass, fields
from functools import partial
from typing import Generic

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.optimize import brentq

from ._arrays import as_array, flatten
from ._constants import R
from ._errors import AlkaliError, InvalidStateWarning, OutOfRangeError, plus_minus, warn
from ._flash.regions import VAPOUR_MARK, Region
from ._parameters.fluid import Fluid
from ._physics.kinetic import mean_free_path
from ._physics.models import TransportModel
from ._physics.phases import Vapour
from ._physics.saturation import saturation_curve
from ._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from ._properties.definition import Value
from ._properties.state_point import StatePoint
from ._state import state, transport
from ._types import Array, ArrayLike

__all__ = ["GapConduction", "conduction"]

# Estimates of the two-stream method's error: where the walls and the bulk resist equally, and in a thin gas.
_TRANSITION_UNCERTAINTY, _FREE_MOLECULAR_UNCERTAINTY = 0.1, 0.01


@dataclass(frozen=True, repr=False)
class GapConduction(Generic[Value]):
    """In SI. The flux, in W/m², is positive from the first wall to the second.

    For arrays of gaps each field has their shape, and the profiles a last axis more.
    """

    flux: Value
    uncertainty: Value  # relative: an estimate, with the reservoir's pressure but not the accommodation
    position: Array
    temperature: Array  # of the gas, so it jumps at the walls
    pressure: Value
    knudsen: Value  # mean free path at the mean wall temperature, over the width

    def __repr__(self) -> str:
        if np.ndim(self.flux):
            return f"<GapConduction: shape {np.shape(self.flux)}>"
        error = plus_minus(float(self.uncertainty))
        return (
            f"<GapConduction: {self.flux:.4g} W/m2 {error}, at {self.pressure:.4g} Pa and Kn = "
            f"{self.knudsen:.2g}>"
        )


def _gas_temperature(wall: float, accommodation: float, step: float) -> float:
    """The mean of the streams that leave and reach a wall, whose √T differ by `step`."""
    discriminant = (1 - accommodation) * step**2 + accommodation**2 * wall
    arriving = (math.sqrt(discriminant) - step) / accommodation
    return (arriving**2 + (arriving + step) ** 2) / 2


def _free_molecular_step(walls: tuple[float, float], accommodation: tuple[float, float]) -> float:
    (T1, T2), (a1, a2) = walls, accommodation
    first, second = a1 * T1 + (1 - a1) * a2 * T2, a2 * T2 + (1 - a2) * a1 * T1
    return (math.sqrt(first) - math.sqrt(second)) / math.sqrt(a1 + a2 - a1 * a2)


def _vapour_pressure(fluid: Fluid, coldest: float, given: float, is_reservoir: bool) -> float:
    pressure = state(fluid, T=given, Q=1).p if is_reservoir else given
    transport(fluid, T=coldest, dimer_fraction=0, p=pressure)  # raises, with the range
    if pressure > saturation_curve(fluid).vapour_ceiling(coldest) * (1 + 1e-9):
        raise OutOfRangeError(
            f"{fluid.name} at {pressure:.6g} Pa condenses on the wall at {coldest:g} K. "
            f"Both walls must be at {state(fluid, p=pressure, Q=1).T:.1f} K or above."
        )
    return pressure


def _one_gap(
    found: Fluid,
    chosen: TransportModel,
    name: str,
    points: int,
    is_reservoir: bool,
    numbers: list[float],
) -> GapConduction[float]:
    T1, T2, width, given, first_coefficient, second_coefficient = numbers
    walls, coefficients = (T1, T2), (first_coefficient, second_coefficient)
    if not all(0 < each <= 1 for each in coefficients):
        raise OutOfRangeError(f"accommodation must be above 0 and up to 1; got {coefficients}.")
    if not 0 < width < math.inf:
        raise OutOfRangeError(f"The width must be above 0 m; got {width}.")
    for wall in walls:
        transport(found, T=wall, dimer_fraction=0)  # raises, with the range
    pressure = _vapour_pressure(found, min(walls), given, is_reservoir)
    # Measured from a wall, so that a small difference of temperature keeps its digits.
    span = sorted([0.0, (walls[1] - walls[0]) or 1.0])
    limit = _free_molecular_step(walls, coefficients)

    def rises(step: float) -> Array:
        ends = map(_gas_temperature, walls, coefficients, (step, -step))
        return np.asarray(np.clip(np.array(list(ends)) - walls[0], span[0], span[1]))

    def solved(p: float) -> tuple[float, float, Chebyshev]:
        """The flux, the step in √T between the streams, and ∫λ dT from the first wall."""
        flux_per_step = p * math.sqrt(8 * R / (math.pi * found.molar_mass))

        def conductivity(rise: Array) -> Array:
            at = StatePoint(found, chosen, Region.VAPOUR, walls[0] + rise, p, VAPOUR_MARK)
            return np.asarray(getattr(at, name))

        integral = Chebyshev.interpolate(conductivity, 80, domain=span).integ()

        def imbalance(step: float) -> float:
            return float(-np.diff(integral(rises(step)))[0] - flux_per_step * step * width)

        step = limit
        # Otherwise the bulk's resistance is lost in rounding.
        if imbalance(0.0) * imbalance(limit) < 0:
            step = brentq(imbalance, 0.0, limit, xtol=1e-300, rtol=1e-13, maxiter=500)
        return flux_per_step * step, step, integral

    flux, step, integral = solved(pressure)
    first, second = rises(step).tolist()
    samples = np.linspace(min(first, second), max(first, second), 4001)
    levels = np.linspace(integral(first), integral(second), points)
    profile = walls[0] + np.interp(levels, integral(samples), samples)

    gas = transport(
        found, T=profile, dimer_fraction=Vapour(found._gibbs, profile, pressure).x, p=pressure, model=chosen
    )
    wall_share, mean = step / limit if limit else 0.0, sum(walls) / 2
    bulk = np.mean(gas.uncertainty(name))
    # The streams leave out the dimers, whose share of the heat in the bulk gauges what that costs.
    dimers = np.max(gas.conductivity_reaction / chosen.conductivity_monatomic(found, profile))
    of_pressure = state(found, T=given, Q=1).uncertainty("saturation_pressure") if is_reservoir else 0.0
    errors = (
        (1 - wall_share) * bulk,
        wall_share * (_FREE_MOLECULAR_UNCERTAINTY + dimers),
        4 * wall_share * (1 - wall_share) * _TRANSITION_UNCERTAINTY,
        solved(pressure * (1 + of_pressure))[0] / flux - 1 if of_pressure and flux else 0.0,
    )
    path = mean_free_path(chosen.viscosity_monatomic(found, mean), found.molar_mass, mean, pressure)
    position = np.linspace(0, width, points)
    return GapConduction(flux, math.hypot(*errors), position, profile, pressure, float(path / width))


def conduction(
    fluid: FluidLike,
    T1: ArrayLike,
    T2: ArrayLike,
    width: ArrayLike,
    *,
    p: ArrayLike | None = None,
    reservoir_temperature: ArrayLike | None = None,
    accommodation: ArrayLike | tuple[ArrayLike, ArrayLike] = 1.0,
    reaction: bool = True,
    model: ModelLike = DEFAULT_MODEL,
    points: int = 51,
) -> GapConduction:
    """The flux and profile between walls at T1 and T2, with the vapour at p or at a reservoir's pressure.

    In the bulk q L = ∫λ dT; `reaction=False` leaves the reaction part out of λ. At each wall two
    half-Maxwellian streams of atoms meet, which gives Kennard's temperature jump in a dense gas and the exact
    free-molecular flux in a thin one. `accommodation` is one thermal coefficient, or one for each wall.

    The walls, the width and the pressure may be arrays that broadcast, and so may each of a pair of
    coefficients. A gap with no solution is then NaN, with a warning.

    >>> round(conduction("Cs", 1300, 800, 0.25e-3, reservoir_temperature=550).flux, -2)
    7400.0
    """
    found = find_fluid(fluid)
    chosen, name = find_model(model, found), "conductivity" if reaction else "conductivity_frozen"
    if (p is None) == (reservoir_temperature is None):
        raise AlkaliError("Give either p or reservoir_temperature.")
    if not 2 <= points <= 1_000_000:
        raise OutOfRangeError(f"points must be from 2 to 1e6; got {points}.")
    is_listed = isinstance(accommodation, tuple | list) or np.ndim(accommodation) > 0
    if not isinstance(accommodation, tuple | list):
        accommodation = as_array("accommodation", accommodation)
    pair = list(accommodation) if is_listed else [accommodation]
    if len(pair) not in (1, 2):
        raise OutOfRangeError(
            "accommodation takes one coefficient, or a pair with one for each wall. Pass an array a as the "
            "pair (a, a)."
        )
    given = {"reservoir_temperature": reservoir_temperature} if p is None else {"p": p}
    shape, columns = flatten(
        {
            "T1": T1,
            "T2": T2,
            "width": width,
            **given,
            "accommodation": pair[0],
            "accommodation of the second wall": pair[-1],
        }
    )
    solve, rows = partial(_one_gap, found, chosen, name, points, p is None), np.transpose(columns).tolist()
    if not shape:
        return solve(rows[0])
    results = {
        each.name: np.full((*shape, points) if each.type is Array else shape, np.nan)
        for each in fields(GapConduction)
    }
    errors = []
    for index, row in zip(np.ndindex(shape), rows, strict=True):
        try:
            for key, value in vars(solve(row)).items():
                results[key][index] = value
        except AlkaliError as error:
            errors.append(error)
    if errors:
        warn(f"{len(errors)} of {len(rows)} values are NaN. The first: {errors[0]}", InvalidStateWarning)
    return GapConduction(**results)
