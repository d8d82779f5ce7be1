"""One comparison with a source."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._types import Array, ArrayLike, Real

METALS = ("Cs", "Rb")


class Check(NamedTuple):
    source: str
    subject: str
    count: int  # type: ignore[assignment]
    # The largest for Cs and for Rb, as `unit` says; NaN where the source has no figure for a metal.
    deviations: tuple[float, ...]
    unit: str
    # None where the source is known to disagree, and is only reported.
    limit: float | None
    passed: bool

    def __str__(self) -> str:
        verdict = "note" if self.limit is None else "ok" if self.passed else "MISS"
        found = ", ".join(
            f"{metal} {each:.2g}" for metal, each in zip(METALS, self.deviations, strict=True) if each == each
        )
        limit = "" if self.limit is None else f" (limit {self.limit:g})"
        return f"{verdict:5}{self.source}: {self.subject}, {self.count} figures: {found} {self.unit}{limit}"


def percent(ours: Real, theirs: Real) -> Array:
    return np.asarray(100 * (np.asarray(ours) / np.asarray(theirs) - 1))


def check(
    source: str,
    subject: str,
    deviations_of: Callable[[str], ArrayLike],
    limit: float | None,
    unit: str = "%",
    rms: bool = False,
) -> Check:
    # A value that could not be calculated is a miss.
    sizes = [
        np.nan_to_num(np.abs(np.ravel(np.asarray(deviations_of(metal), float))), nan=np.inf)
        for metal in METALS
    ]
    largest = [
        float(np.sqrt(np.mean(each**2)) if rms else each.max()) if each.size else np.nan for each in sizes
    ]
    count = sum(each.size for each in sizes)
    passed = limit is None or (count > 0 and not any(each > limit for each in largest))
    return Check(source, subject, count, tuple(largest), unit, limit, passed)
