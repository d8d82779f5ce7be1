"""Properties over a grid of states."""

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .._arrays import as_array
from .._errors import AlkaliError, InvalidStateWarning, OutOfRangeError, warn
from .._files.writer import is_workbook, open_writer, refuse_large_workbook
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid
from .._properties.backend import find_backend
from .._types import Array, ArrayLike
from ._columns import DEFAULT_PROPERTIES, Columns, heading

MOST_STATES = 2_000_000
_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Table:
    """Flat columns by name, in SI with NaN for a gap, then "phase" and "status". `notes` give the sources."""

    columns: dict[str, Array]
    notes: list[str]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def _pieces(self) -> Iterator[list[Array]]:
        for start in range(0, len(self), _ROWS_AT_ONCE):
            yield [column[start : start + _ROWS_AT_ONCE] for column in self.columns.values()]

    def write(self, path: "str | os.PathLike[str]") -> None:
        """To .csv, .tsv or .xlsx. The notes become lines that start with #, or a second sheet."""
        if is_workbook(path):
            refuse_large_workbook(len(self) + 1)
        with open_writer(path) as writer:
            writer.write_notes(self.notes)
            writer.write([[heading(name) for name in self.columns]])
            for piece in self._pieces():
                cells = (each.tolist() if each.dtype == object else writer.numbers(each) for each in piece)
                writer.write([list(row) for row in zip(*cells, strict=True)])

    def __str__(self) -> str:
        return format(self)

    def __format__(self, number_format: str) -> str:
        headings, number_format = [heading(name) for name in self.columns], number_format or ".6g"
        widths = [max(len(each), len(format(1e-5 / 3, number_format))) for each in headings[:-1]] + [0]

        def line(cells: Sequence[object]) -> str:
            texts = (
                cell if isinstance(cell, str) else "-" if cell != cell else format(cell, number_format)
                for cell in cells
            )
            return "  ".join(map(str.rjust, texts, widths))

        body = (line(row) for piece in self._pieces() for row in zip(*piece, strict=True))
        return "\n".join([*(f"# {note}" for note in self.notes), line(headings), *body])


def table(
    fluid: FluidLike,
    properties: Sequence[str] = DEFAULT_PROPERTIES,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    uncertainty: bool = False,
    model: ModelLike = DEFAULT_MODEL,
) -> Table:
    """Every combination of two of T, p and Q, the first varying fastest. Q=1 is the saturated vapour.

    >>> table("Cs", T=[1000, 1100], p=[1e4, 1e5]).columns["p"].tolist()
    [10000.0, 10000.0, 100000.0, 100000.0]
    """
    axes = {
        name: as_array(name, given).ravel()
        for name, given in (("T", T), ("p", p), ("Q", Q))
        if given is not None
    }
    if len(axes) != 2:
        raise AlkaliError(f"A table needs two of T, p and Q; got {', '.join(axes) or 'none'}.")
    size = math.prod(axis.size for axis in axes.values())
    if not 0 < size <= MOST_STATES:
        raise OutOfRangeError(f"A table holds 1 to {MOST_STATES:,} states; this one would hold {size:,}.")
    inputs = dict(zip(axes, (grid.ravel() for grid in np.meshgrid(*axes.values())), strict=True))
    found, names = find_fluid(fluid), [properties] if isinstance(properties, str) else properties
    names = [name for name in ("T", "p", *names) if name not in inputs]
    columns = Columns(find_backend(found, model), names, uncertainty)
    computed = columns.compute(inputs)
    if count := int(computed.is_incomplete.sum()):
        cause = computed.status[np.argmax(computed.is_incomplete)]
        if all(np.isnan(values).all() for values in computed.values.values()):
            raise OutOfRangeError(f"No value of the table could be calculated. {cause}")
        warn(
            f"{count} of {size} rows have gaps, which their status explains. The first: {cause}",
            InvalidStateWarning,
        )
    columns.warn()
    ordered = dict.fromkeys(("T", "p"), np.empty(0)) | inputs | computed.values
    return Table(ordered | {"phase": computed.phase, "status": computed.status}, columns.sources())
