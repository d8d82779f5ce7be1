"""The regions of the phase diagram, and the one number that tells a flashed state's."""

from enum import IntEnum
from typing import NamedTuple, TypeAlias

from .._types import Array, Flag, Real

# The vapour quality on and inside the dome, and one of these two marks outside it.
MarkedQuality: TypeAlias = Real
LIQUID_MARK, VAPOUR_MARK = -1.0, 2.0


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


def region_of(marked_quality: float) -> Region:
    return REGION_OF_MARK.get(marked_quality, Region.DOME)


def region_masks(marked_quality: Array) -> dict[Region, Array]:
    """Elements that are NaN belong to none."""
    masks = {region: marked_quality == mark for mark, region in REGION_OF_MARK.items()}
    return masks | {Region.DOME: (marked_quality > 0) & (marked_quality < 1)}


def phase_name(region: Region) -> str:
    return "twophase" if region in SATURATED else "liquid" if region in LIQUIDS else "gas"
