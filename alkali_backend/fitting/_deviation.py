"""Tells a column that is the deviation between two others from one of uncertainties."""

from contextlib import suppress
from itertools import combinations

import numpy as np

from .._files.header import Header
from .._formats.numbers import NumberStyle, UnreadableError
from .._types import Array

# Every pair of columns is tried, so only the first columns and rows are.
_MOST_COLUMNS = 24
_MOST_ROWS = 30


def _numbers(header: Header, position: int) -> Array:
    """The column's numbers as they stand, and half of each one's last digit."""
    cells = [(row.cells[position:] or [None])[0] for row in header.data[:_MOST_ROWS]]
    style = NumberStyle.of(cells, ".")
    found = np.full((2, len(cells)), np.nan)
    for index, cell in enumerate(cells):
        with suppress(UnreadableError):
            found[:, index] = style.read(cell, "relative")[0], style.last_digit(cell) / 2
    return found


def _follows_from(column: Array, first: Array, second: Array) -> bool:
    """Whether it is |a - b|, or that over a or b, times any power of ten."""
    known = np.isfinite(column[0] + first[0] + second[0]) & (first[0] > 0) & (second[0] > 0)
    value, rounding = column[:, known]
    a, a_rounding = first[:, known]
    b, b_rounding = second[:, known]
    if len(set(value)) < 3:
        return False
    unit = 10 ** np.round(np.log10(np.median(a / b)))
    difference = np.abs(a - unit * b)
    error = a_rounding + unit * b_rounding
    for base in (1, a, unit * b, (a + unit * b) / 2):
        if not (difference.any() and value.sum() > 0):
            break
        scale = 10 ** np.round(np.log10(value.sum() / (difference / base).sum())) / base
        allowed = 1.01 * (rounding + scale * error) + 1e-3 * value
        if (
            np.median(allowed) < np.ptp(value) / 2
            and np.mean(np.abs(scale * difference - value) <= allowed) > 0.8
        ):
            return True
    return False


def is_deviation(header: Header, position: int, viscosity: int) -> bool:
    others = sorted(set(range(len(header.headings))) - {position}, key=lambda i: abs(i - viscosity))
    columns = {i: _numbers(header, i) for i in others[:_MOST_COLUMNS]}
    own = _numbers(header, position)
    pairs = [pair for pair in combinations(columns, 2) if _follows_from(own, *map(columns.__getitem__, pair))]
    # A value between its lower and upper bounds is that far from both.
    return len(pairs) == 1 or (len(pairs) > 1 and sum(viscosity in pair for pair in pairs) != 2)
