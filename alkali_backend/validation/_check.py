"""One comparison with a source."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._api.state import State
from .._types import Array, ArrayLike, Real

HEAVY = ("Cs", "Rb")
LIGHT = ("K", "Na", "Li")
COVERED = "of our uncertainty"


class _Comparison(NamedTuple):
    source: str
    subject: str
    count: int  # type: ignore[assignment]
    deviations: tuple[float, ...]
    unit: str
    limit: float | None
    passed: bool


def _figure(deviation: float) -> str:
    """Two digits, or three where two would need an exponent."""
    return f"{deviation:.3g}" if deviation >= 99.5 else f"{deviation:.2g}"


class Check(_Comparison):
    """One source and quantity, with the largest deviation for each metal.

    Attributes
    ----------
    source, subject : str
        Whose figures they are, and of what.
    count : int
        How many figures there are.
    metals : tuple of str
        The metals that `deviations` are for.
    deviations : tuple of float
        The largest for each metal, or NaN where the source has no figure for it.
    unit : str
        Of the deviations and the limit.
    limit : float or None
        None where the source is known to disagree, and is only reported.
    passed : bool
        Whether every deviation is within the limit.
    group : {"fitted", "covered", "independent"}
        Whether the package was fitted to the figures, its uncertainties were chosen to cover them, or
        neither.
    """

    metals: tuple[str, ...] = HEAVY
    group: str = "fitted"

    @property
    def is_independent(self) -> bool:
        """Whether neither our values nor our uncertainties were chosen with these figures in view."""
        return self.group == "independent"

    @is_independent.setter
    def is_independent(self, value: bool) -> None:
        self.group = "independent" if value else "fitted"

    @property
    def _verdict(self) -> str:
        if self.limit is None:
            return "note"
        return "ok" if self.passed else "MISS"

    def __repr__(self) -> str:
        return f"<Check {self._verdict}: {self.source[:40]}, {self.subject[:50]}>"

    def __str__(self) -> str:
        pairs = zip(self.metals, self.deviations, strict=True)
        found = ", ".join(f"{metal} {_figure(each)}" for metal, each in pairs if each == each)
        limit = "" if self.limit is None else f" (limit {self.limit:g})"
        compared = f"{self.source}: {self.subject}, {self.count} figures"
        return f"{self._verdict:5}{compared}: {found} {self.unit}{limit}"


def percent(ours: ArrayLike, theirs: ArrayLike) -> Array:
    return np.asarray(100 * (np.asarray(ours) / np.asarray(theirs) - 1))


def coverage(states: State[Array], name: str, theirs: Real) -> Array:
    """The distance over our uncertainty, as a share of whichever value is the smaller."""
    ours = states.get(name)
    return np.asarray(np.abs(ours - theirs) / np.minimum(ours, theirs) / states.uncertainty(name))


def check(
    source: str,
    subject: str,
    deviations_of: Callable[[str], ArrayLike],
    limit: float | None,
    unit: str = "%",
    rms: bool = False,
    metals: tuple[str, ...] = HEAVY,
) -> Check:
    # A value that could not be calculated is a miss.
    sizes = [
        np.nan_to_num(np.abs(np.asarray(deviations_of(metal), float)).ravel(), nan=np.inf) for metal in metals
    ]
    largest = [
        float(np.sqrt(np.mean(each**2)) if rms else each.max()) if each.size else np.nan for each in sizes
    ]
    count = sum(each.size for each in sizes)
    passed = limit is None or (count > 0 and not any(each > limit for each in largest))
    result = Check(source, subject, count, tuple(largest), unit, limit, passed)
    result.metals = metals
    return result
