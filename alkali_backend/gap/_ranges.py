"""What a gap's inputs must meet. Each range is stated once, with its error beside it."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._errors import OutOfRangeError
from .._flash.mixture_equations import DEW_SLACK
from .._kernels.kernel import Kernel
from .._properties.backend import Backend
from .._types import Array
from ._inputs import Gap


class _Range(NamedTuple):
    # For each gap.
    is_met: Array
    # From the position of a gap that does not meet it.
    fault: Callable[[int], str]


@lru_cache(maxsize=64)
def _ceiling(pure: Backend) -> Kernel:
    return Kernel(lambda T: [pure.curve.vapour_ceiling(T)], 1)


def _temperatures(pure: Backend, subject: str, T: Array, hottest: float, of: str = "vapour") -> _Range:
    coldest = pure.fluid._coldest
    return _Range(
        (coldest <= T) & (hottest >= T),
        lambda i: (
            f"{pure.fluid.name}: {subject} = {T[i]:.9g} is outside the range of the {of}, "
            f"{coldest:g}-{hottest:g} K."
        ),
    )


def _ranges(pure: Backend, gap: Gap, reservoir: Array | None) -> list[_Range]:
    fluid = pure.fluid
    limits = fluid.limits
    width = np.asarray(gap.width)
    walls = np.array([gap.T1, gap.T2])
    colder = walls.min(axis=0)
    coefficients = np.array([a for each in gap.components for a in (each.first, each.second)])
    pressures = np.array([each.pressure for each in gap.components])
    total = pressures.sum(axis=0)
    of_metal = pressures[0]

    def condenses(i: int) -> str:
        dew = float(pure.curve.temperature_over_either(of_metal[i]))
        return (
            f"{fluid.name} at {of_metal[i]:.6g} Pa condenses on the wall at {colder[i]:g} K. "
            f"Both walls must be at {dew:.1f} K or above."
        )

    of_reservoir = []
    if reservoir is not None:
        of_reservoir.append(
            _temperatures(
                pure, "reservoir_temperature", reservoir, limits.saturation_temperature, "saturation curve"
            )
        )
    return [
        _Range(
            np.all((coefficients > 0) & (coefficients <= 1), axis=0),
            lambda i: f"accommodation must be above 0 and up to 1; got {tuple(coefficients[:, i].tolist())}.",
        ),
        _Range((width > 0) & (width < np.inf), lambda i: f"The width must be above 0 m; got {width[i]}."),
        *of_reservoir,
        *(_temperatures(pure, "T", wall, limits.vapour_temperature) for wall in walls),
        _Range(
            (pressures >= 0).all(axis=0) & (total > 0) & (total <= limits.liquid_pressure),
            lambda i: (
                "No partial pressure may be negative, and together they must be above 0 and at most "
                f"{limits.liquid_pressure:.4g} Pa; got {', '.join(f'{each:g}' for each in pressures[:, i])}."
            ),
        ),
        _Range(
            of_metal <= pure.curve.highest_pressure * (1 + DEW_SLACK),
            lambda i: (
                f"{fluid.name}: p = {of_metal[i]:.9g} is outside the range, above 0, to "
                f"{pure.curve.highest_pressure:.4g} Pa."
            ),
        ),
        _Range(of_metal <= _ceiling(pure).array(colder)[0] * (1 + DEW_SLACK), condenses),
    ]


def checked(pure: Backend, gap: Gap, reservoir: Array | None) -> tuple[Array, OutOfRangeError | None]:
    """Which gaps are in range, and the error of the first that is not."""
    ranges = _ranges(pure, gap, reservoir)
    is_good = np.logical_and.reduce([each.is_met for each in ranges])
    if is_good.all():
        return is_good, None
    first = int(np.argmin(is_good))
    missed = next(each for each in ranges if not each.is_met[first])
    return is_good, OutOfRangeError(missed.fault(first))
