"""`conduction`: reads and checks a user's gaps."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from .._arrays import as_array, flatten, warn_of_gaps
from .._errors import AlkaliError, AlkaliWarning, OutOfRangeError, warn
from .._flash.regions import Region
from .._kernels.kernel import Kernel
from .._parameters.buffer_gases import find_gas
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, registry
from .._properties.backend import Backend, find_backend
from .._properties.blend import unknown_gas
from .._properties.limits import Limit
from .._properties.rules import model_sources, warn_if_borrowed
from .._state import state, transport
from .._types import Array, ArrayLike
from ._result import Deferred, GapConduction, Solved
from ._solver import find_solver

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


def _at_each_wall(given: Any, shape: tuple[int, ...]) -> Sequence[Any]:
    """A pair has one entry for each wall. Any other array has one for each gap, whose `shape` is given."""
    if not isinstance(given, tuple | list):
        given = as_array("accommodation", given)
    count = len(given) if isinstance(given, tuple | list) or given.ndim else 0
    if isinstance(given, tuple) and count not in (1, 2):
        raise OutOfRangeError(f"A tuple of accommodation coefficients has one for each wall; got {count}.")
    if count != 2:
        return [given[0] if count == 1 else given] * 2
    own = (2, *as_array("accommodation", given[0]).shape)
    if not isinstance(given, tuple) and shape[-len(own) :] == own:
        warn(
            "These two accommodation coefficients are taken as one for each wall, but could be one for each "
            "gap. Write the tuple (a[0], a[1]) for the walls, or (a, a) for the gaps.",
            AlkaliWarning,
        )
    return given[0], given[1]


@lru_cache(maxsize=64)
def _ceiling(pure: Backend) -> Kernel:
    return Kernel(lambda T: [pure.curve.vapour_ceiling(T)], 1)


def _is_good(pure: Backend, gap: Sequence[Array]) -> Array:
    numbers, fluid = np.array(gap), pure.fluid
    walls, width, pressures = numbers[:2], numbers[2], numbers[3::3]
    coefficients, total = np.vstack([numbers[4::3], numbers[5::3]]), pressures.sum(axis=0)
    checks: list[Any] = [
        (coefficients > 0) & (coefficients <= 1),
        (walls >= fluid._coldest) & (walls <= fluid.limits.vapour_temperature),
        pressures >= 0,
        [(width > 0) & (width < np.inf) & (total > 0) & (total <= fluid.limits.liquid_pressure)],
        [pressures[0] <= _ceiling(pure).array(walls.min(axis=0))[0] * (1 + 1e-9)],
    ]
    return np.asarray(np.vstack(checks).all(axis=0))


def _fault(pure: Backend, gap: Sequence[float], reservoir: float | None) -> AlkaliError:
    """Why `_is_good` has failed this gap."""
    fluid, (T1, T2, width, p), coefficients = pure.fluid, gap[:4], (*gap[4::3], *gap[5::3])
    if not all(0 < each <= 1 for each in coefficients):
        return OutOfRangeError(f"accommodation must be above 0 and up to 1; got {coefficients}.")
    if not 0 < width < np.inf:
        return OutOfRangeError(f"The width must be above 0 m; got {width}.")
    try:
        # Each of these raises, with its range.
        if reservoir is not None:
            state(fluid, T=reservoir, Q=1)
        for wall in (T1, T2):
            transport(fluid, T=wall, dimer_fraction=0, p=None if p == 0 and gap[6:] else p)
    except AlkaliError as error:
        return error
    if p > pure.curve.vapour_ceiling(min(T1, T2)):
        return OutOfRangeError(
            f"{fluid.name} at {p:.6g} Pa condenses on the wall at {min(T1, T2):g} K. "
            f"Both walls must be at {state(fluid, p=p, Q=1).T:.1f} K or above."
        )
    return OutOfRangeError(
        "No partial pressure may be negative, and together they must be above 0 and at most "
        f"{fluid.limits.liquid_pressure:.4g} Pa; got {', '.join(f'{each:g}' for each in gap[3::3])}."
    )


def _warn_of_limits(solved: Solved) -> None:
    """The gas is hottest at one wall and coldest at the other, so its ends pass every limit that it does."""
    solver = solved.solver
    ends, gap = np.hstack(solved.results[3:]), [np.hstack([each, each]) for each in solved.gap]
    numbers = [each + np.zeros(ends.size) for each in solver.numbers(ends, gap)]
    passed: dict[Limit, None] = {}
    solver.backend.output(solver.name, Region.VAPOUR).array(numbers, False, passed, ())
    if any(limit.refuses for limit in passed):
        raise solver.backend.refusal(passed)
    solver.backend.warn_of(passed)
    if solver.pure.borrows_uncertainty:
        warn_if_borrowed(model_sources(solver.pure.fluid, solver.pure.model))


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
    """The flux and profile between walls at T1 and T2, with the vapour at p or at a reservoir's pressure.

    In the bulk q L = ∫λ dT; `reaction=False` leaves the reaction part out of λ. At each wall two
    half-Maxwellian streams meet, which gives Kennard's temperature jump in a dense gas and the exact
    free-molecular flux in a thin one. `gases` adds buffer gases by their partial pressures in Pa.

    `accommodation` is one thermal coefficient, or a tuple with one for each wall. A dict gives the metal and
    each gas its own. Every number may be an array, and they broadcast. A gap with no solution is then NaN,
    with a warning.

    >>> round(conduction("Cs", 1300, 800, 0.25e-3, reservoir_temperature=550).flux, -2)
    7400.0
    """
    pure, pressures = find_backend(fluid, model), _gas_pressures({} if gases is None else gases)
    if (p is None) == (reservoir_temperature is None):
        raise AlkaliError("Give either p or reservoir_temperature.")
    if not 2 <= points <= 1_000_000:
        raise OutOfRangeError(f"points must be from 2 to 1e6; got {points}.")
    given = {"reservoir_temperature": reservoir_temperature} if p is None else {"p": p}
    given |= {f"the pressure of {symbol}": each for symbol, each in pressures.items()}
    named: dict[str, Any] = {"T1": T1, "T2": T2, "width": width}
    shape = flatten(named | given)[0]
    symbols = [pure.fluid.symbol, *pressures]
    coefficients = _by_species(accommodation, symbols)
    for (name, pressure), species, own in zip(given.items(), symbols, coefficients, strict=True):
        first, second = _at_each_wall(own, shape)
        named |= {
            name: pressure,
            f"accommodation of {species}": first,
            f"accommodation of {species} at wall 2": second,
        }
    shape, gap = flatten(named)
    reservoir = gap[3] if p is None else None
    if reservoir is not None:
        flash = pure.flash(("T", "Q"))
        gap[3] = flash.array(reservoir, np.ones(reservoir.size))[1]
    good = _is_good(pure, gap)
    if not good.all():
        first = int(np.argmin(good))
        fault = _fault(
            pure, [float(each[first]) for each in gap], None if reservoir is None else float(reservoir[first])
        )
        if not shape:
            raise fault
        warn_of_gaps(int(np.count_nonzero(~good)), good.size, f"The first: {fault}")
    solver = find_solver(pure, tuple(pressures), "conductivity" if reaction else "conductivity_frozen")
    reservoir = None if reservoir is None else reservoir[good]
    solved = Solved(solver, [each[good] for each in gap], reservoir, good.reshape(shape), points)
    _warn_of_limits(solved)
    return Deferred.of(solved)
