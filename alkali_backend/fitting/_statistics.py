"""Rows that sum up the rows above them, and so are no measurements."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._types import Array

_FORMULAS: dict[str, Callable[[Array], Array]] = {
    "av(?:g|e|erage)?|mean|mittel(?:wert)?|moyenne|promedio|среднее": lambda rows: rows.mean(axis=1),
    "median": lambda rows: np.median(rows, axis=1),
    r"(?<!\d )min(?:imum)?": lambda rows: rows.min(axis=1),
    "max(?:imum)?": lambda rows: rows.max(axis=1),
    "sum|summe|(?:sub)?total": lambda rows: rows.sum(axis=1),
    "range": lambda rows: np.ptp(rows, axis=1),
    "rms": lambda rows: np.sqrt((rows**2).mean(axis=1)),
    r"(?:std?|standard)[ ._]*dev(?:iation)?|std|sd": lambda rows: rows.std(axis=1, ddof=1),
}
_LABELS = {
    re.compile(rf"(?i)(?<![^\W\d_])(?:{names})s?(?![^\W\d_])"): each for names, each in _FORMULAS.items()
}
LABEL = re.compile("(?i)" + "|".join(each.pattern[4:] for each in _LABELS))
# A statistic may be of up to this many rows just above it.
_LONGEST_RUN = 50
# Only so many labelled rows are tried, from the end.
_MOST_TRIED = 500
# Without a label, a statistic needs this many rows above it, and a place among the last rows.
_FEWEST_AVERAGED = 4
_LAST_ROWS = 6


class Readings(NamedTuple):
    """`values` has a row for each quantity. `last_digits` gives the place values that one reading prints."""

    values: Array
    last_digits: Callable[[int], Array]

    def are(self, index: int, formula: Callable[[Array], Array], above: Sequence[int]) -> bool:
        """To the digits printed, in it and in the rows above."""
        miss = np.abs(formula(self.values[:, above]) - self.values[:, index])
        rounding = 0.51 * (self.last_digits(index) + self.last_digits(above[-1]))
        return bool(np.all(miss <= rounding + 1e-9 * np.abs(self.values[:, index])))


def proven_statistics(readings: Readings, labels: dict[int, str]) -> list[int]:
    """The labelled rows whose numbers are that statistic of all the readings above, or of the last few."""
    found = list[int]()
    usable = np.flatnonzero(np.isfinite(readings.values).all(axis=0))
    for index in np.intersect1d(usable, list(labels)).tolist()[-_MOST_TRIED:]:
        above = np.setdiff1d(usable[usable < index], found).tolist()
        since_last = sum(each > max(found, default=-1) for each in above)
        lengths = {len(above), since_last, *range(min(len(above), _LONGEST_RUN))} - {0, 1}
        formulas = [formula for label, formula in _LABELS.items() if label.search(labels[index])]
        if any(readings.are(index, formula, above[-length:]) for formula in formulas for length in lengths):
            found.append(index)
    return found


def unlabelled_means(readings: Readings, left_out: Sequence[int]) -> Iterator[int]:
    """Those of the last rows that are the mean of all above, in two columns that vary."""
    usable = np.setdiff1d(np.flatnonzero(np.isfinite(readings.values).all(axis=0)), left_out).tolist()
    for count in range(max(len(usable) - _LAST_ROWS, _FEWEST_AVERAGED), len(usable)):
        index = usable[count]
        above = usable[:count]
        varies = np.ptp(readings.values[:, above], axis=1) > 10 * readings.last_digits(index)
        if varies.sum() > 1 and readings.are(index, lambda rows: rows.mean(axis=1), above):
            yield index
