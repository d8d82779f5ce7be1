"""The regions of the phase diagram, and the one number that tells a flashed state's."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple, TypeAlias

import numpy as np

from .._types import Array, Flag, Real

# The vapour quality on and inside the dome, and one of these two marks outside it.
MarkedQuality: TypeAlias = Real
LIQUID_MARK = -1.0
VAPOUR_MARK = 2.0


class FlashResult(NamedTuple):
    T: Real
    p: Real
    marked_quality: MarkedQuality
    # Whether the solver converged on a state that the model covers.
    ok: Flag


class Region(IntEnum):
    LIQUID = 0
    BUBBLE = 1
    DOME = 2
    DEW = 3  # over the liquid, or over the solid
    VAPOUR = 4
    FROZEN = 5  # vapour at a given dimer fraction, which no flash gives


REGION_OF_MARK = {LIQUID_MARK: Region.LIQUID, 0.0: Region.BUBBLE, 1.0: Region.DEW, VAPOUR_MARK: Region.VAPOUR}
LIQUIDS = frozenset({Region.LIQUID, Region.BUBBLE})
VAPOURS = frozenset({Region.DEW, Region.VAPOUR, Region.FROZEN})
SATURATED = frozenset({Region.BUBBLE, Region.DOME, Region.DEW})


def region_masks(marks: Array, regions: Mapping[float, Region]) -> dict[Region, Array]:
    """Elements that are NaN belong to none, and those whose mark is not among `regions` are in the dome."""
    masks = {region: marks == mark for mark, region in regions.items()}
    return masks | {Region.DOME: ~np.logical_or.reduce([np.isnan(marks), *masks.values()])}


def phase_name(region: Region) -> str:
    if region in SATURATED:
        return "twophase"
    return "liquid" if region in LIQUIDS else "gas"
