"""`conduction`: reads and checks a user's gaps."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError, AlkaliWarning, OutOfRangeError, warn
from .._flash.regions import Region
from .._inputs.arrays import as_array, flatten, warn_of_gaps
from .._parameters.buffer_gases import find_gas
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, registry
from .._properties.backend import Backend, find_vapour_backend
from .._properties.limits import Limit
from .._properties.mixtures.composition import unknown_gas
from .._properties.mixtures.rules import compound_warning
from .._properties.rules import model_sources, warn_if_borrowed
from .._types import Array, ArrayLike
from ._inputs import Gap
from ._ranges import checked
from ._result import GapConduction, Solved
from ._solver import Solver, find_solver

Coefficients = ArrayLike | tuple[ArrayLike, ArrayLike]


_MOST_POINTS = 1_000_000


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


def _limits_passed(solved: Solved) -> tuple[Array, dict[Limit, None]]:
    """Which gaps are refused. The gas is hottest at one wall and coldest at the other, so its ends pass
    every limit that it does.
    """
    solver = solved.solver
    ends = np.hstack([solved.results.first, solved.results.second])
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

    fault: Exception | None
    good, fault = checked(solver.pure, gap, reservoir)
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


class Inputs(NamedTuple):
    """As `conduction` takes them."""

    T1: ArrayLike
    T2: ArrayLike
    width: ArrayLike
    p: ArrayLike | None
    reservoir_temperature: ArrayLike | None
    gases: Mapping[str, ArrayLike] | None
    accommodation: Any


def solved_gaps(pure: Backend, inputs: Inputs, reaction: bool, points: int) -> Solved:
    pressures = _gas_pressures({} if inputs.gases is None else inputs.gases)
    if (inputs.p is None) == (inputs.reservoir_temperature is None):
        raise AlkaliError("Give either p or reservoir_temperature.")
    given = {"reservoir_temperature": inputs.reservoir_temperature} if inputs.p is None else {"p": inputs.p}
    given |= {f"the pressure of {symbol}": each for symbol, each in pressures.items()}
    symbols = [pure.fluid.symbol, *pressures]
    coefficients = _by_species(inputs.accommodation, symbols)
    # In the order of `Gap.numbers`, each under the name that an error gives it.
    named: dict[str, Any] = {"T1": inputs.T1, "T2": inputs.T2, "width": inputs.width}
    for (name, pressure), species, own in zip(given.items(), symbols, coefficients, strict=True):
        first, second = _at_each_wall(own)
        named[name] = pressure
        named[f"accommodation of {species}"] = first
        named[f"accommodation of {species} at wall 2"] = second
    shape, numbers = flatten(named)
    gap = Gap.of(numbers)
    reservoir = None
    if inputs.p is None:
        reservoir = np.asarray(gap.metal.pressure)
        _, over_reservoir, *_ = pure.flash(("T", "Q")).array(reservoir, np.ones(reservoir.size))
        gap = gap.with_metal_at(over_reservoir)
    solver = find_solver(pure, tuple(pressures), "conductivity" if reaction else "conductivity_frozen")
    return _solved(solver, gap, reservoir, shape, points)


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
    if not 2 <= points <= _MOST_POINTS:
        raise OutOfRangeError(f"points must be from 2 to 1e6; got {points}.")
    pure = find_vapour_backend(fluid, model, "A gap")
    inputs = Inputs(T1, T2, width, p, reservoir_temperature, gases, accommodation)
    return solved_gaps(pure, inputs, reaction, points).result()
