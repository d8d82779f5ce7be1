"""Properties over a grid of states."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from textwrap import shorten
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .._api.frames import data_frame
from .._errors import AlkaliError, InvalidStateWarning, OutOfRangeError, warn
from .._formats.writer import is_workbook, open_writer, refuse_large_workbook
from .._inputs.amounts import DEFAULT_BASIS
from .._inputs.arrays import as_array, as_float
from .._plugins.registry import DEFAULT_MODEL, ModelLike
from .._properties.mixtures.composition import filling
from .._properties.subject import FluidOrAmounts, backend_and_amounts
from .._types import Array, ArrayLike
from ._columns import DEFAULT_PROPERTIES, Columns, Computed, heading, unit_of, usual_properties

if TYPE_CHECKING:
    from pandas import DataFrame

MOST_STATES = 2_000_000
_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True, repr=False)
class Table:
    """A grid of states, as `table` gives it.

    Attributes
    ----------
    columns : dict of str to ndarray
        Flat columns in SI with NaN for a gap, and then "phase" and "status".
    notes : list of str
        The model and the sources.
    """

    columns: dict[str, Array]
    notes: list[str]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def _pieces(self) -> Iterator[list[Array]]:
        for start in range(0, len(self), _ROWS_AT_ONCE):
            yield [column[start : start + _ROWS_AT_ONCE] for column in self.columns.values()]

    def write(self, path: "str | os.PathLike[str]") -> None:
        """Write the table, whole or not at all.

        Parameters
        ----------
        path : str or path
            A .csv, .tsv or .xlsx file. The notes become lines that start with #, or a second sheet.

        Raises
        ------
        AlkaliError
            If the name has another ending, or the file cannot be written.
        """
        self._stream().write(path)

    def to_pandas(self) -> "DataFrame":
        """The table as a DataFrame.

        Returns
        -------
        pandas.DataFrame
            Its `attrs` hold the columns' "units" and the "notes".
        """
        units = {name: unit_of(name) for name in self.columns if unit_of(name)}
        frame = data_frame(self.columns, units)
        frame.attrs["notes"] = list(self.notes)
        return frame

    def __repr__(self) -> str:
        return f"<Table: {len(self)} rows of {shorten(', '.join(self.columns), 70, placeholder=' ...')}>"

    def _stream(self) -> "Stream":
        return Stream(list(self.columns), self.notes, len(self), self._pieces)

    def __str__(self) -> str:
        return format(self)

    def __format__(self, number_format: str) -> str:
        return "\n".join(self._stream().lines(number_format))


class Stream(NamedTuple):
    """A table that need not be in memory at once."""

    names: list[str]
    notes: list[str]
    size: int
    pieces: Callable[[], Iterator[list[Array]]]

    def write(self, path: "str | os.PathLike[str]") -> None:
        if is_workbook(path):
            refuse_large_workbook(self.size + 1)
        with open_writer(path) as writer:
            writer.write_notes(self.notes)
            writer.write([[heading(name) for name in self.names]])
            for piece in self.pieces():
                cells = (each.tolist() if each.dtype == object else writer.numbers(each) for each in piece)
                writer.write([list(row) for row in zip(*cells, strict=True)])

    def lines(self, number_format: str) -> Iterator[str]:
        headings = [heading(name) for name in self.names]
        number_format = number_format or ".6g"
        widest_number = len(format(1e-5 / 3, number_format))
        # The last column is the status, which is not padded.
        widths = [max(len(each), widest_number) for each in headings[:-1]] + [0]

        def text(cell: str | float) -> str:
            if isinstance(cell, str):
                return cell
            return "-" if math.isnan(cell) else format(cell, number_format)

        def line(cells: Sequence[str | float]) -> str:
            return "  ".join(map(str.rjust, map(text, cells), widths))

        for note in self.notes:
            yield f"# {note}"
        yield line(headings)
        for piece in self.pieces():
            for row in zip(*(each.tolist() for each in piece), strict=True):
                yield line(row)


def _refuse_bad_axes(axes: Mapping[str, Array], is_mixture: bool) -> None:
    if is_mixture and (len(axes) != 2 or "Q" in axes):
        raise AlkaliError(
            "A mixture's table needs T and p, rho with either, or T with a sealed cell's filling. For a "
            'pool, give "saturated" as the metal\'s amount.'
        )
    if not is_mixture and (len(axes) != 2 or "fill_pressure" in axes):
        raise AlkaliError(f"A table needs two of T, p, Q and rho; got {', '.join(axes) or 'none'}.")
    size = math.prod(axis.size for axis in axes.values())
    if not 0 < size <= MOST_STATES:
        raise OutOfRangeError(f"A table holds 1 to {MOST_STATES:,} states; this one would hold {size:,}.")


class _Piece(NamedTuple):
    inputs: dict[str, Array]
    computed: Computed


def _computed(columns: Columns, axes: Mapping[str, Array], filled_at: float | None) -> Iterator[_Piece]:
    fast, slow = axes.values()
    size = fast.size * slow.size
    for start in range(0, size, _ROWS_AT_ONCE):
        outer, inner = np.divmod(np.arange(start, min(start + _ROWS_AT_ONCE, size)), fast.size)
        inputs = dict(zip(axes, (fast[inner], slow[outer]), strict=True))
        state = {name: values for name, values in inputs.items() if name != "fill_pressure"}
        yield _Piece(inputs, columns.compute(state | filling(inputs.get("fill_pressure"), filled_at)))


def _tell_of_gaps(pieces: Iterable[_Piece], size: int) -> None:
    gaps = 0
    cause = ""
    has_value = False
    for _, piece in pieces:
        gaps += int(piece.is_incomplete.sum())
        if gaps and not cause:
            cause = piece.status[np.argmax(piece.is_incomplete)]
        has_value |= not all(np.isnan(values).all() for values in piece.values.values())
    if not has_value:
        raise OutOfRangeError(f"No value of the table could be calculated. {cause}")
    if gaps:
        warn(
            f"{gaps} of {size} rows have gaps, which their status explains. The first: {cause}",
            InvalidStateWarning,
        )


def grid(
    fluid: FluidOrAmounts,
    properties: Sequence[str],
    given: Mapping[str, ArrayLike | None],
    uncertainty: bool,
    model: ModelLike,
    basis: str,
    fill_temperature: object = None,
    condense: bool = False,
    in_memory: bool = False,
) -> Stream:
    """A first pass finds the gaps, warnings and sources. A second gives the rows, unless `in_memory`."""
    properties = usual_properties(properties, fluid, condense)
    if isinstance(properties, str):
        properties = [properties]
    axes = {name: as_array(name, values).ravel() for name, values in given.items() if values is not None}
    backend, amounts = backend_and_amounts(fluid, model, basis, condense)
    _refuse_bad_axes(axes, bool(amounts))
    size = math.prod(axis.size for axis in axes.values())
    filled_at = None if fill_temperature is None else as_float("fill_temperature", fill_temperature)
    names = [name for name in ("T", "p", *properties) if name not in axes]

    first = Columns(backend, amounts, names, uncertainty)
    kept = list(_computed(first, axes, filled_at)) if in_memory else None
    _tell_of_gaps(kept or _computed(first, axes, filled_at), size)
    first.warn()
    order = list(dict.fromkeys(["T", "p", *axes, *first.names]))

    def pieces() -> Iterator[list[Array]]:
        second = Columns(backend, amounts, names, uncertainty)
        for inputs, piece in kept or _computed(second, axes, filled_at):
            values = inputs | piece.values
            yield [*(values[name] for name in order), piece.phase, piece.status]

    notes = first.sources()
    if filled_at:
        notes.insert(1, f"The cell is sealed, and was filled with its gas at {filled_at:g} K.")
    return Stream([*order, "phase", "status"], notes, size, pieces)


def table(
    fluid: FluidOrAmounts,
    properties: Sequence[str] = DEFAULT_PROPERTIES,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    uncertainty: bool = False,
    model: ModelLike = DEFAULT_MODEL,
    basis: str = DEFAULT_BASIS,
    rho: ArrayLike | None = None,
    fill_pressure: ArrayLike | None = None,
    fill_temperature: float | None = None,
    condense: bool = False,
) -> Table:
    """Every combination of two of T, p, Q and rho, the first varying fastest.

    Parameters
    ----------
    fluid : str, path, Fluid or dict
        A metal, or a mixture's amounts as in `mixture`.
    properties : sequence of str
        Names from `State.units` or `Mixture.units`.
    T : float or array_like, optional
        The temperatures in K.
    p : float or array_like, optional
        The pressures in Pa.
    Q : float or array_like, optional
        The qualities, of which 1 is the saturated vapour.
    uncertainty : bool
        Whether each property gets a column of its relative uncertainty.
    model : str or TransportModel
        The vapour's transport model.
    basis : {"mole", "mass"}
        What a mixture's bare amounts count, as in `mixture`.
    rho : float or array_like, optional
        The densities in kg/m³.
    fill_pressure : float or array_like, optional
        With `T` alone, the pressures in Pa at which a sealed cell was filled.
    fill_temperature : float, optional
        The temperature in K of that filling.
    condense : bool
        Whether a mixture's metal may condense, as in `mixture`.

    Returns
    -------
    Table
        A state that is out of range has its cause as its status.

    Raises
    ------
    AlkaliError
        If the inputs are no pair, a name is unknown, or the states are too many.

    Examples
    --------
    >>> table("Cs", T=[1000, 1100], p=[1e4, 1e5]).columns["p"].tolist()
    [10000.0, 10000.0, 100000.0, 100000.0]
    """
    axes = {"T": T, "p": p, "Q": Q, "rho": rho, "fill_pressure": fill_pressure}
    stream = grid(
        fluid, properties, axes, uncertainty, model, basis, fill_temperature, condense, in_memory=True
    )
    columns = map(np.concatenate, zip(*stream.pieces(), strict=True))
    return Table(dict(zip(stream.names, columns, strict=True)), stream.notes)
