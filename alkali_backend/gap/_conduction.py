"""`conduction`: reads and checks a user's gaps."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from .._api.state import state, transport
from .._errors import AlkaliError, AlkaliWarning, OutOfRangeError, warn
from .._flash.regions import Region
from .._inputs.arrays import as_array, flatten, warn_of_gaps
from .._kernels.kernel import Kernel
from .._parameters.buffer_gases import find_gas
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, registry
from .._properties.backend import Backend, find_backend
from .._properties.limits import Limit
from .._properties.mixtures.backend import unknown_gas
from .._properties.mixtures.rules import compound_warning
from .._properties.rules import model_sources, warn_if_borrowed
from .._types import Array, ArrayLike
from ._inputs import Gap
from ._result import GapConduction, LazyGapConduction, Solved
from ._solver import Solver, find_solver

Coefficients = ArrayLike | tuple[ArrayLike, ArrayLike]


def _gas_pressures(gases: Mapping[str, ArrayLike]) -> dict[str, ArrayLike]:
    """By each gas's symbol."""
    if not hasattr(gases, "keys"):
        raise AlkaliError(f'gases takes partial pressures in Pa, as in {{"Xe": 100.0}}; got {gases!r:.60}.')
    pressures = {}
    for name, pressure in dict(gases).items():
        if not (gas := find_gas(name)):
            raise unknown_gas(name, "buffer gas")
        if gas.symbol in pressures:
            raise AlkaliError(f"{gas.symbol} is named twice among the gases; give each one pressure.")
        pressures[gas.symbol] = pressure
    return pressures


def _by_species(accommodation: Any, species: Sequence[str]) -> list[Any]:
    """The metal's coefficients, and then each gas's."""
    if not isinstance(accommodation, Mapping):
        return [accommodation] * len(species)
    named = {
        getattr(find_gas(name) or registry().fluid(name) or name, "symbol", name): each
        for name, each in accommodation.items()
    }
    if sorted(map(str, named)) != sorted(species) or len(named) < len(accommodation):
        raise AlkaliError(
            f"accommodation needs an entry for each of {', '.join(species)}; got "
            f"{', '.join(map(str, accommodation)) or 'none'}."
        )
    return [named[each] for each in species]


def _at_each_wall(given: Any) -> Sequence[Any]:
    """A tuple, or two bare numbers, has an entry for each wall. Any other array has one for each gap."""
    if isinstance(given, tuple):
        if len(given) not in (1, 2):
            raise OutOfRangeError(
                f"A tuple of accommodation coefficients has one for each wall; got {len(given)}."
            )
        return given[0], given[-1]
    # A list of two arrays, which need not be alike, is a pair too.
    is_pair = isinstance(given, list) and len(given) == 2 and not all(isinstance(e, list) for e in given)
    if not is_pair:
        given = as_array("accommodation", given)
        if given.shape[:1] != (2,):
            return given, given
    if set(as_array("accommodation", given[0]).shape) == {1}:
        return given, given  # a column, as a sweep is written
    warn(
        "These two accommodation coefficients are taken as one for each wall, but could be one for each "
        "gap. Write the tuple (a[0], a[1]) for the walls, or (a, a) for the gaps.",
        AlkaliWarning,
    )
    return given[0], given[1]


@lru_cache(maxsize=64)
def _ceiling(pure: Backend) -> Kernel:
    return Kernel(lambda T: [pure.curve.vapour_ceiling(T)], 1)


def _is_good(pure: Backend, gap: Gap) -> Array:
    fluid, walls = pure.fluid, np.array([gap.T1, gap.T2])
    pressures, first, second = (np.array(each) for each in zip(*gap.components, strict=True))
    coefficients, total = np.vstack([first, second]), pressures.sum(axis=0)
    checks: list[Any] = [
        (coefficients > 0) & (coefficients <= 1),
        (walls >= fluid._coldest) & (walls <= fluid.limits.vapour_temperature),
        pressures >= 0,
        [(gap.width > 0) & (gap.width < np.inf) & (total > 0) & (total <= fluid.limits.liquid_pressure)],
        [pressures[0] <= _ceiling(pure).array(walls.min(axis=0))[0] * (1 + 1e-9)],
    ]
    return np.asarray(np.vstack(checks).all(axis=0))


def _fault(pure: Backend, gap: Gap, reservoir: float | None) -> AlkaliError:
    """Why `_is_good` has failed this one gap."""
    fluid, (T1, T2, width, p) = pure.fluid, map(float, (gap.T1, gap.T2, gap.width, gap.metal.pressure))
    coefficients = tuple(a for each in gap.components for a in (each.first, each.second))
    if not all(0 < each <= 1 for each in coefficients):
        return OutOfRangeError(f"accommodation must be above 0 and up to 1; got {coefficients}.")
    if not 0 < width < np.inf:
        return OutOfRangeError(f"The width must be above 0 m; got {width}.")
    try:
        # Each of these raises, with its range.
        if reservoir is not None:
            state(fluid, T=reservoir, Q=1)
        for wall in (T1, T2):
            transport(fluid, T=wall, dimer_fraction=0, p=None if p == 0 and gap.gases else p)
    except AlkaliError as error:
        return error
    if p > pure.curve.vapour_ceiling(min(T1, T2)):
        return OutOfRangeError(
            f"{fluid.name} at {p:.6g} Pa condenses on the wall at {min(T1, T2):g} K. "
            f"Both walls must be at {state(fluid, p=p, Q=1).T:.1f} K or above."
        )
    pressures = ", ".join(f"{each.pressure:g}" for each in gap.components)
    return OutOfRangeError(
        "No partial pressure may be negative, and together they must be above 0 and at most "
        f"{fluid.limits.liquid_pressure:.4g} Pa; got {pressures}."
    )


def _limits_passed(solved: Solved) -> tuple[Array, dict[Limit, None]]:
    """Which gaps are refused. The gas is hottest at one wall and coldest at the other, so its ends pass
    every limit that it does.
    """
    solver, ends = solved.solver, np.hstack([solved.results.first, solved.results.second])
    numbers = [
        each + np.zeros(ends.size) for each in solver.numbers(ends, solved.gap.map(lambda e: np.tile(e, 2)))
    ]
    passed: dict[Limit, None] = {}
    values, _ = solver.backend.output(solver.name, Region.VAPOUR).array(numbers, False, passed, ())
    return np.isnan(values.reshape(2, -1).sum(axis=0)), passed


def _compounds(solver: Solver, gap: Gap) -> list[Limit]:
    """The gas meets the liquid in the reservoir too, so a compound forms however hot the gap is."""
    fluid = solver.pure.fluid
    return [
        Limit(compound_warning(fluid, gas), lambda at: True)
        for gas, component in zip(solver.gases, gap.gases, strict=True)
        if fluid.symbol in gas.compounds and np.any((component.pressure > 0) & (gap.metal.pressure > 0))
    ]


def _solved(solver: Solver, gap: Gap, reservoir: Array | None, shape: tuple[int, ...], points: int) -> Solved:
    """One gap with no solution raises. In an array it is left out, with a warning."""

    def solve(good: Array) -> Solved:
        kept = None if reservoir is None else reservoir[good]
        return Solved(solver, gap.map(lambda each: each[good]), kept, good.reshape(shape), points)

    good = _is_good(solver.pure, gap)
    fault: Exception | None = None
    if not good.all():
        first = int(np.argmin(good))
        source = None if reservoir is None else float(reservoir[first])
        fault = _fault(solver.pure, gap.map(lambda each: float(each[first])), source)
    if fault and not shape:
        raise fault
    solved = solve(good)
    is_refused, passed = _limits_passed(solved)
    if is_refused.any():
        fault = fault or solver.backend.refusal(passed)
        if not shape:
            raise fault
        good[np.flatnonzero(good)[is_refused]] = False
        solved = solve(good)
        passed = _limits_passed(solved)[1]
    if fault:
        warn_of_gaps(int(np.count_nonzero(~good)), good.size, f"The first: {fault}")
    solver.backend.warn_of([*passed, *_compounds(solver, solved.gap)])
    if solver.pure.borrows_uncertainty:
        warn_if_borrowed(model_sources(solver.pure.fluid, solver.pure.model))
    return solved


def conduction(
    fluid: FluidLike,
    T1: ArrayLike,
    T2: ArrayLike,
    width: ArrayLike,
    *,
    p: ArrayLike | None = None,
    reservoir_temperature: ArrayLike | None = None,
    accommodation: Coefficients | Mapping[Any, Coefficients] = 1.0,
    reaction: bool = True,
    model: ModelLike = DEFAULT_MODEL,
    points: int = 51,
    gases: Mapping[str, ArrayLike] | None = None,
) -> GapConduction:
    """The heat flux through a metal's vapour between two parallel walls, at any Knudsen number.

    Every number may be an array, and they broadcast.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    T1, T2 : float or array_like
        The walls' temperatures in K.
    width : float or array_like
        Their distance in m.
    p : float or array_like, optional
        The metal's own pressure in Pa.
    reservoir_temperature : float or array_like, optional
        In place of `p`, the temperature in K of the liquid that sets it.
    accommodation : float, array_like, tuple or dict
        The thermal accommodation coefficient, above 0 and up to 1. A tuple has one for each wall, and a dict
        has an entry for the metal and for each gas.
    reaction : bool
        Whether the dimers' reaction carries heat. It does not in a gap too thin to keep equilibrium.
    model : str or TransportModel
        The vapour's transport model.
    points : int
        The length of the profile.
    gases : dict, optional
        The buffer gases' partial pressures in Pa, such as ``{"Xe": 100}``.

    Returns
    -------
    GapConduction
        The flux with its uncertainty, and the profile.

    Raises
    ------
    OutOfRangeError
        If a single gap is out of range, or a wall would condense the vapour.

    Warns
    -----
    InvalidStateWarning
        If that is so for some gaps of an array. They become NaN.
    ExtrapolationWarning
        If the gas is outside its properties' range, or is ionised.

    Examples
    --------
    >>> round(conduction("Cs", 1300, 800, 0.25e-3, reservoir_temperature=550).flux, -2)
    6900.0
    """
    pure, pressures = find_backend(fluid, model), _gas_pressures({} if gases is None else gases)
    if (p is None) == (reservoir_temperature is None):
        raise AlkaliError("Give either p or reservoir_temperature.")
    if not 2 <= points <= 1_000_000:
        raise OutOfRangeError(f"points must be from 2 to 1e6; got {points}.")
    given = {"reservoir_temperature": reservoir_temperature} if p is None else {"p": p}
    given |= {f"the pressure of {symbol}": each for symbol, each in pressures.items()}
    named: dict[str, Any] = {"T1": T1, "T2": T2, "width": width}
    symbols = [pure.fluid.symbol, *pressures]
    coefficients = _by_species(accommodation, symbols)
    for (name, pressure), species, own in zip(given.items(), symbols, coefficients, strict=True):
        first, second = _at_each_wall(own)
        named |= {
            name: pressure,
            f"accommodation of {species}": first,
            f"accommodation of {species} at wall 2": second,
        }
    shape, numbers = flatten(named)
    gap, reservoir = Gap.of(numbers), None
    if p is None:
        reservoir = np.asarray(gap.metal.pressure)
        gap = gap.with_metal_at(pure.flash(("T", "Q")).array(reservoir, np.ones(reservoir.size))[1])
    solver = find_solver(pure, tuple(pressures), "conductivity" if reaction else "conductivity_frozen")
    return LazyGapConduction.of(_solved(solver, gap, reservoir, shape, points))
