"""One phase over ranges of p and T: its check, a uniform table of it, and what a file says about it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .._adapter_api import PROPERTIES, Backend, Limit, Region
from .._api.state import State, state
from .._errors import AlkaliError, OutOfRangeError, plus_minus
from .._types import Array
from .text import sources

Span = tuple[float, float]

# A table or a fit is refined until its relative error is below this.
GOOD_ENOUGH = 1e-4
# One that stays above this is refused.
WORST = 0.01
# Along each axis, which keeps a file to some megabytes.
_MOST_INTERVALS = 256
# Their zero is a convention, so their error is taken relative to their change over the table.
_ENERGIES = ("h", "u", "s")


def region_within(
    backend: Backend, p: Span, T: Span, names: Iterable[str], phase: str | None = None, advice: str = ""
) -> Region:
    """Raises unless the ranges hold one phase, or the imposed one, which has these properties throughout."""
    fluid, curve = backend.fluid, backend.curve
    if not T[0] < T[1]:
        raise AlkaliError(f"The range of T must rise; got {T[0]:g} to {T[1]:g} K.")
    corners = [
        state(fluid, T=each_T, p=each_p, model=backend.model, phase=phase) for each_p in p for each_T in T
    ]
    if len({corner.phase for corner in corners}) > 1:
        on_curve = (
            each for each in dict.fromkeys(p) if curve.triple_pressure <= each <= curve.highest_pressure
        )
        boiling = " and ".join(
            f"at {each:g} Pa is at {float(curve.temperature(each)):.2f} K" for each in on_curve
        )
        raise OutOfRangeError(
            f"{fluid.name}: {T[0]:g}-{T[1]:g} K crosses saturation{f', which {boiling}' if boiling else ''}. "
            f"Export the liquid below it or the vapour above it.{advice}"
        )
    region = Region.LIQUID if corners[0].phase == "liquid" else Region.VAPOUR
    for corner in corners:
        for name in names:
            if corner.validity(name) == "invalid":
                corner.get(name)  # raises, with the cause
    return region


def account(
    backend: Backend, region: Region, states: State[Array], errors: Mapping[str, float], of: str
) -> list[str]:
    """Each property's unit, error and uncertainty, the limits passed and the sources."""
    point = [np.ravel(states.T).copy(), np.ravel(states.p).copy(), np.zeros(states.T.size)]
    passed: dict[Limit, None] = {}
    for name in errors:
        backend.output(name, region).array(point, False, passed, ())
    return [
        f"  {'':15}{'unit':10}{f'largest error of the {of}':36}largest uncertainty",
        *(
            f"  {name:15}{PROPERTIES[name].unit:10}{f'{100 * error:.2g} %':36}"
            f"{plus_minus(states.uncertainty(name).max())}"
            for name, error in errors.items()
        ),
        *(f"In this range {message}." for message in dict.fromkeys(limit.message for limit in passed)),
        "",
        *sources((name, source) for name in errors for source in backend.sources(name, region)),
    ]


def phase_in_words(region: Region) -> str:
    return "The liquid" if region is Region.LIQUID else "The vapour, with its dimers in equilibrium,"


class UniformTable(NamedTuple):
    region: Region
    # A row for each pressure and a column for each temperature.
    states: State[Array]
    # The largest relative error of bilinear interpolation, for each property that the phase has.
    errors: dict[str, float]


def _interpolation_error(name: str, fine: Array, steps: tuple[int, int]) -> float:
    """Of interpolation between every so many rows and columns, at those between."""
    values = fine[:: steps[0], :: steps[1]]
    for axis, step in enumerate(steps):
        position = np.arange(fine.shape[axis]) / step
        below = np.minimum(position.astype(int), values.shape[axis] - 2)
        share = np.expand_dims(position - below, 1 - axis)
        values = (1 - share) * values.take(below, axis) + share * values.take(below + 1, axis)
    return float(np.max(np.abs(values - fine) / (np.ptp(fine) if name in _ENERGIES else fine)))


def uniform_table(
    backend: Backend, p: Span, T: Span, needed: Sequence[str], optional: Sequence[str], supersaturated: bool
) -> UniformTable:
    """Doubles the rows or the columns, whichever helps more, until the table is good enough or too large."""
    if not p[0] < p[1]:
        raise AlkaliError(f"The range of p must rise; got {p[0]:g} to {p[1]:g} Pa.")
    phase = "gas" if supersaturated else None
    advice = " With --supersaturated, the vapour may reach below it."
    region = region_within(backend, p, T, needed, phase, advice)
    names = [*needed, *(name for name in optional if not backend.output(name, region).refusal)]

    def states(rows: int, columns: int) -> State[Array]:
        pressures = np.linspace(*p, rows + 1)
        temperatures = np.linspace(*T, columns + 1)
        return state(backend.fluid, p=pressures[:, None], T=temperatures, model=backend.model, phase=phase)

    def errors(steps: tuple[int, int]) -> dict[str, float]:
        return {name: _interpolation_error(name, fine.get(name), steps) for name in names}

    intervals = [4, 4]
    split = 4
    while True:
        fine = states(split * intervals[0], split * intervals[1])
        along = [max(errors(steps).values()) for steps in ((split, 1), (1, split))]
        growing = [
            axis for axis in (0, 1) if intervals[axis] < _MOST_INTERVALS and along[axis] > GOOD_ENOUGH / 2
        ]
        if not growing:
            break
        intervals[max(growing, key=along.__getitem__)] *= 2
    # The largest error may lie between the points at which it was sought.
    found = {name: 1.05 * error for name, error in errors((split, split)).items()}
    worst = max(found, key=found.__getitem__)
    if not found[worst] <= WORST:
        raise OutOfRangeError(
            f"{backend.fluid.name}: over these ranges, a uniform table of {_MOST_INTERVALS} intervals "
            f"misses the {worst} by {100 * found[worst]:.3g} %, and {100 * WORST:g} % is the limit. Take "
            "narrower ranges."
        )
    return UniformTable(region, states(*intervals), found)
