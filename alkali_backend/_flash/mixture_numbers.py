"""The numbers that say what state a mixture is in."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .._types import Flag, Real
from .regions import Region

# A mixture's region by its `is_wet`. A wet one has the region of the dome.
REGION_IF_DRY = {0.0: Region.VAPOUR}


class Amounts(NamedTuple):
    """In moles that add up to 1. The metal counts as atoms."""

    metal: Real
    gases: Sequence[Real]

    @property
    def gas(self) -> Real:
        return sum(self.gases)


class MixtureNumbers(NamedTuple):
    """A mixture's point. Kernels and arrays hold it `flat`."""

    T: Real
    p: Real
    # That of the metal's vapour.
    partial_pressure: Real
    amounts: Amounts
    # 1 below the dew point, and else 0.
    is_wet: Real = 0.0
    # The solid's share of the condensate.
    solid_share: Real = 0.0

    def flat(self) -> list[Real]:
        """Every backend's point starts with T, p and the number that tells its region."""
        return [
            self.T,
            self.p,
            self.is_wet,
            self.solid_share,
            self.partial_pressure,
            self.amounts.metal,
            *self.amounts.gases,
        ]

    @classmethod
    def of(cls, flat: Sequence[Real]) -> "MixtureNumbers":
        T, p, is_wet, solid_share, partial_pressure, metal, *gases = flat
        return cls(T, p, partial_pressure, Amounts(metal, gases), is_wet, solid_share)


def count_of_numbers(gases: int) -> int:
    """How long a mixture's flat point is, with this many gases."""
    return len(MixtureNumbers(0.0, 0.0, 0.0, Amounts(0.0, [0.0] * gases)).flat())


def are_usable(amounts: Sequence[Real]) -> Flag:
    total = sum(amounts)
    usable = (total > 0) & (total < math.inf)
    for each in amounts:
        usable = usable & (each >= 0)
    return usable


def amounts_fault(amounts: Sequence[float]) -> str:
    """Why amounts are not usable, or nothing if they are."""
    for each in amounts:
        if not 0 <= each < math.inf:
            return f"The amounts in a mixture must be finite and not negative; got {each:g}."
    if not 0 < sum(amounts) < math.inf:
        return "The amounts in a mixture are all zero; at least one must be above 0."
    return ""
