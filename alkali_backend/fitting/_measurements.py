"""Viscosity measurements: which of them a fit can use, and reading them from a laboratory's file."""

import os
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from .._errors import FileFormatError
from .._files.choice import Needs
from .._files.headings import text_of
from .._files.options import ReadOptions, is_turned_off
from .._files.reader import Block, Reader, open_table
from .._files.suspicions import LEAVE_OUT, Suspicions
from .._formats.numbers import UnreadableError
from .._formats.rows import Row, has_more_rows
from .._parameters.fluid import Fluid, with_vapour
from .._physics.models import YarginKinetic
from .._physics.saturation import saturation_curve
from .._plugins.registry import FluidLike, find_fluid
from .._types import Array
from ._statistics import LABEL, Readings, proven_statistics, unlabelled_means
from ._weights import add_uncertainty

MOST_ROWS = 200_000
LARGEST_FILE = 50_000_000
_REQUIRED = ("T", "p", "viscosity")
# No vapour is this far from the fluid's own viscosity, and a wrong power of ten is further.
_PLAUSIBLE_FACTOR = 3


class Measurements(NamedTuple):
    """The usable rows of a table, as `read_measurements` gives them.

    Attributes
    ----------
    T, p, viscosity : ndarray
        In K, Pa and Pa s.
    uncertainty : ndarray or None
        The viscosity's, relative, if the table has it.
    problems : list of tuple
        The line and the cause of each row that was left out.
    notes : list of str
        How the table was read.
    """

    T: Array
    p: Array
    viscosity: Array
    uncertainty: "Array | None"
    problems: list[tuple[int, str]]
    # How each column was read.
    notes: list[str]

    def __repr__(self) -> str:
        weights = "without" if self.uncertainty is None else "with"
        return (
            f"<Measurements: {self.T.size} rows {weights} uncertainties, and {len(self.problems)} bad rows>"
        )


def faults(fluid: Fluid, T: Array, p: Array, viscosity: Array, uncertainty: Array) -> dict[int, str]:
    """Why each unusable measurement is so, by position."""
    low = fluid.melting_point
    high = fluid.limits.vapour_temperature
    with np.errstate(all="ignore"):
        saturation = np.asarray(saturation_curve(fluid).vapour_ceiling(T))
        ratio = viscosity / YarginKinetic().viscosity_monatomic(fluid, T)
    checks = [
        ((low <= T) & (high >= T), T, f"T = {{:g}} K is outside {low:g}-{high:g} K"),
        (p > 0, p, "p = {:g} Pa is not above 0"),
        (
            p <= saturation * (1 + fluid.liquid.saturation_pressure_uncertainty),
            saturation,
            "p is above the saturation pressure, {:.4g} Pa, so this is no vapour",
        ),
        (
            (ratio > 1 / _PLAUSIBLE_FACTOR) & (ratio < _PLAUSIBLE_FACTOR),
            viscosity,
            f"viscosity = {{:g}} Pa s is not within a factor of {_PLAUSIBLE_FACTOR} of the vapour's; check "
            "its unit",
        ),
        (
            (uncertainty > 0) & (uncertainty < 1),
            uncertainty * 100,
            "uncertainty = {:g} % is not between 0 and 100 %",
        ),
    ]
    return {
        int(i): text.format(shown[i]) for passes, shown, text in checks[::-1] for i in np.flatnonzero(~passes)
    }


def _select(found: Collection[str]) -> Collection[str] | None:
    return found if set(found) >= set(_REQUIRED) else None


def read_measurements(
    path: "str | os.PathLike[str]", fluid: FluidLike, options: ReadOptions | None = None
) -> Measurements:
    """Read a table of T, p, viscosity and, optionally, its uncertainty and the metal.

    Parameters
    ----------
    path : str or path
        A CSV, TSV or xlsx file.
    fluid : str, path or Fluid
        The metal whose rows are wanted.
    options : ReadOptions, optional
        What you say about the table, such as its columns and units.

    Returns
    -------
    Measurements
        The usable rows in SI, and why the others are not.

    Raises
    ------
    FileFormatError
        If the table cannot be read without guessing. The message says which option settles it.
    """
    found = with_vapour(find_fluid(fluid), "A fit")
    options = options or ReadOptions()
    needs = Needs(
        (*_REQUIRED, "uncertainty", "fluid"), _select, "T, p and viscosity", LARGEST_FILE, add_uncertainty
    )
    with open_table(os.fspath(path), needs, found.name, [found.symbol], options) as reader:
        if has_more_rows(reader.source, MOST_ROWS + len(reader.preamble)):
            raise FileFormatError(f"a fit takes up to {MOST_ROWS:,} rows")
        return _usable_rows(reader, found, options)


def _stated_uncertainties(reader: Reader, block: Block) -> Array:
    """Relative, and NaN where a row states none. A column comes before cells such as 29.80 ± 0.60."""
    viscosity = block.values["viscosity"]
    column = reader.columns.get("uncertainty")
    if column:
        scale = np.where(viscosity > 0, viscosity, np.nan) if column.measure == "viscosity" else 1.0
        return np.asarray(block.values["uncertainty"] / scale)
    errors = np.full(viscosity.size, np.nan)
    position = reader.columns["viscosity"].position
    for index in np.flatnonzero(viscosity > 0):
        with suppress(UnreadableError):
            errors[index] = reader.style.relative_error(block.rows[index][1][position])
    return errors


def _weights(stated: Array, reader: Reader, options: ReadOptions) -> tuple["Array | None", list[str]]:
    """The uncertainties that the fit is to use, and notes on them. They never cost a row."""
    column = reader.columns.get("uncertainty", reader.columns["viscosity"])
    missing = np.isnan(stated)
    if missing.all() or is_turned_off(options, "uncertainty"):
        return None, []
    if not ((stated[~missing] > 0) & (stated[~missing] < 1)).all():
        cause = f"the uncertainties in {column.named} are not all above 0 and below 100 %"
        if options.columns.get("uncertainty"):
            raise FileFormatError(f"{cause}; --column uncertainty=none leaves them out")
        reader.warn(f"{cause}, so they are not used and all rows have the same relative weight")
        return None, []
    if missing.any():
        reader.warn(
            f"{missing.sum()} of the rows have no uncertainty in {column.named}, and are given the largest "
            "of the others"
        )
    note = (
        f"The rows are weighted by the uncertainties in {column.named}; --column uncertainty=none turns "
        "that off."
    )
    return np.where(missing, np.nanmax(stated), stated), [note]


def _labels(reader: Reader, rows: list[Row]) -> dict[int, str]:
    """The rows that are called a statistic, in a column by which the user has not chosen them."""
    settled = {*reader.selection.wanted, *(each.position for each in reader.columns.values())}
    labels: dict[int, str] = {}
    for position in set(range(len(reader.header.headings))) - settled:
        cells = [cells[position] for _, cells in rows]
        called = {cell for cell in set(cells) if isinstance(cell, str) and LABEL.search(cell)}
        labels |= {i: text_of(cell) for i, cell in enumerate(cells) if cell in called}
    return labels


def _statistics(reader: Reader, rows: list[Row], values: Array) -> dict[int, str]:
    """The rows that are proven to be no measurements. Those that only may be none are warned of."""

    @cache
    def last_digits(index: int) -> Array:
        return np.array([reader.last_digit(rows[index][1], key) for key in _REQUIRED])

    readings = Readings(values, last_digits)
    labels = _labels(reader, rows)
    suspicions = Suspicions()
    proven = proven_statistics(readings, labels)
    is_usable = np.isfinite(values.sum(axis=0))
    doubtful = {i: label for i, label in labels.items() if i not in proven and is_usable[i]}
    # If every row is an average, those are the measurements.
    if len(doubtful) == is_usable.sum():
        doubtful = {}
    doubtful |= {i: " ".join(map(text_of, rows[i][1])) for i in unlabelled_means(readings, proven)}
    cause = (
        f"may be a statistic of other rows, but is fitted as a measurement. If it is none, say {LEAVE_OUT}"
    )
    for index, text in doubtful.items():
        suspicions.add(rows[index][0], text, cause)
    reader.warn_of(suspicions)
    return {i: f"this row is no reading, as it is the {labels[i]!r} of rows above it" for i in proven}


def _usable_rows(reader: Reader, found: Fluid, options: ReadOptions) -> Measurements:
    rows = list[Row]()
    parts = [np.empty((4, 0))]
    unusable = dict[int, str]()
    unreported = set[int]()
    foreign = 0
    for block in reader.blocks():
        parts.append(
            np.array([*(block.values[key] for key in _REQUIRED), _stated_uncertainties(reader, block)])
        )
        unusable |= {len(rows) + i: cause for i, cause in block.faults.items()}
        unreported |= {len(rows) + i for i in (*block.blank, *block.passed_over, *block.foreign)}
        rows += block.rows
        foreign += len(block.foreign)
    values = np.hstack(parts)
    T, p, viscosity = values[:3]
    unusable = (
        faults(found, T, p, viscosity, np.full(T.size, 0.01))
        | unusable
        | _statistics(reader, rows, values[:3])
    )
    problems = [(rows[i][0], unusable[i]) for i in sorted(unusable.keys() - unreported)]
    T, p, viscosity, stated = np.delete(values, list(unusable), axis=1)
    if not T.size:
        cause = "; line {}: {}".format(*problems[0]) if problems else ""
        raise FileFormatError(f"no usable measurement of {found.name}{cause}")
    uncertainty, notes = _weights(stated, reader, options)
    if foreign:
        notes.append(f"{foreign} rows of another metal or a gas are left out.")
    return Measurements(T, p, viscosity, uncertainty, problems, reader.notes + notes)
