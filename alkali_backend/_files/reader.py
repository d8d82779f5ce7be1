"""A user's table, in blocks of rows with the needed columns in SI."""

import math
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError, FileFormatError, unknown_name
from .._parameters.fluid import Fluid
from .._plugins.registry import registry
from .._types import Array
from .._units import SI_UNITS, Unit, to_si
from .choice import Needs, NoTableError, choose_columns
from .column import Column, other_unit_in, settle_column, unit_option
from .encoding import CODE_PAGES, MIXED
from .header import Header, find_header
from .headings import Fit, as_unit, read_heading, text_of
from .numbers import NumberStyle, UnreadableError, unit_in
from .options import ReadOptions
from .rows import Row, TextFile, Worksheet, first_rows, is_blank, readings
from .spool import plain_file

_CELLS_IN_BLOCK, _ROWS_SAMPLED = 120_000, 2000
_SI = Unit("")
_GAUGE = "is a gauge pressure; give the ambient pressure to add, as with --ambient 1atm"


class Block(NamedTuple):
    rows: list[Row]
    # In SI, and NaN in each row that is blank, foreign or faulty.
    values: dict[str, Array]
    # These three hold positions in `rows`. A foreign row names another fluid.
    blank: set[int]
    foreign: set[int]
    faults: dict[int, str]


class _Table(NamedTuple):
    header: Header
    columns: dict[str, Column]
    notes: list[str]


def _find_table(path: Path, needs: Needs, options: ReadOptions) -> _Table:
    """In the one sheet that has it, or in the first encoding in which all its units can be read."""
    tables: list[_Table] = []
    errors: list[FileFormatError] = []
    hint = ""
    for source in readings(path, options.encoding, options.sheet, options.decimal):
        notes: list[str] = []
        try:
            header = find_header(source, needs.quantities, options.columns)
            positions = choose_columns(header, needs, options, notes)
            if "uncertainty" in positions and _is_empty(header, position := positions["uncertainty"]):
                del positions["uncertainty"]
                notes.append(f"Column {position + 1} is empty, so all rows have the same relative weight.")
            columns = {
                key: settle_column(header, key, i, options.units.get(key)) for key, i in positions.items()
            }
            tables.append(_Table(header, columns, notes))
        except FileFormatError as error:
            errors.append(error)
        if isinstance(source, TextFile) and source.encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            hint = ". The file is not UTF-8: if that text is garbled, name its code page with --encoding"
        if tables and isinstance(source, TextFile):
            return tables[0]
    refusals = [error for error in errors if not isinstance(error, NoTableError)]
    if len(tables) + len(refusals) > 1 and tables:
        titles = [each.header.source.title for each in tables if isinstance(each.header.source, Worksheet)]
        raise FileFormatError(
            f"more than one sheet holds such a table, among them {titles}; choose with --sheet"
        )
    if not tables:
        raise FileFormatError(f"{(refusals or errors)[0] if errors else 'no encoding fits'}{hint}")
    return tables[0]


def _is_empty(header: Header, position: int) -> bool:
    with closing(header.source.rows()) as rows:
        return all(
            is_blank(cells[position : position + 1]) for line, cells in rows if line > header.last_line
        )


def _checked_ambient(needs: Needs, options: ReadOptions) -> float | None:
    for quantity in (*options.columns, *options.units):
        if quantity not in needs.quantities:
            raise unknown_name("quantity", quantity, needs.quantities)
    if options.decimal not in (None, ".", ","):
        raise AlkaliError(f"The decimal mark is '.' or ','; got {options.decimal!r}.")
    ambient = to_si(options.ambient, "p") if isinstance(options.ambient, str) else options.ambient
    if ambient is not None and not 0 <= ambient < math.inf:
        raise AlkaliError(f"The ambient pressure must be 0 Pa or more; got {options.ambient!r}.")
    return ambient


@contextmanager
def open_table(
    name: str | os.PathLike[str], needs: Needs, fluid: Fluid, options: ReadOptions, largest: float = math.inf
) -> Iterator["Reader"]:
    with plain_file(name) as path:
        if path.stat().st_size > largest:
            raise FileFormatError(f"{name}: such a file may have {largest:,} bytes.")
        yield Reader(os.fspath(name), path, needs, fluid, options)


class Reader:
    def __init__(self, name: str, path: Path, needs: Needs, fluid: Fluid, options: ReadOptions) -> None:
        self._name, self._fluid, self._ambient = name, fluid, _checked_ambient(needs, options)
        try:
            self.header, self.columns, notes = _find_table(path, needs, options)
            self.source, self._fluid_column = self.header.source, self.columns.pop("fluid", None)
            sample = first_rows(self.source, _ROWS_SAMPLED)
            self._check_gauge()
        except (FileFormatError, OSError) as error:
            raise FileFormatError(f"{name}: {getattr(error, 'strerror', error)}.") from None
        self.delimiter = self.source.delimiter if isinstance(self.source, TextFile) else None
        self.preamble = [row for row in sample if row[0] <= self.header.last_line]
        self.notes = [self._reading_of(key, column) for key, column in self.columns.items()] + notes
        body = [cells for _, cells in sample[len(self.preamble) :]]
        self.style = NumberStyle(options.decimal, True) if options.decimal else self._style_of(body)
        if self.style.decimal and self.style.groups:
            self.notes.append(
                f"The decimal mark is taken as {self.style.decimal!r}; --decimal names another."
            )
        encoding = self.source.encoding if isinstance(self.source, TextFile) else None
        if encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            self.notes.append(f"The file is not UTF-8 and was read as {encoding}; --encoding names another.")

    def _check_gauge(self) -> None:
        column = self.columns.get("p")
        if not column:
            return
        position = column.position if column.unit_position is None else column.unit_position
        cells = (text_of(row.cells[position]) for row in self.header.data if position < len(row.cells))
        units = (
            column.unit,
            *(as_unit(unit_in(cell) or cell, "p") for cell in cells if not cell[-1:].isdigit()),
        )
        marks = {unit.is_gauge for unit in units if unit}
        where = f"line {self.header.line or 1}, {column.named}"
        if True in marks and self._ambient is None:
            raise FileFormatError(f"{where} {_GAUGE}. If it is absolute, say so as with --unit p=kPa(a)")
        if self._ambient is not None and not marks & {True, False}:
            raise FileFormatError(
                f"{where} does not say that it is gauge; for --ambient, say so as with --unit p=kPa(g)"
            )

    def _style_of(self, body: list[list[Any]]) -> NumberStyle:
        cells = {
            key: [row[column.position] for row in body if column.position < len(row)]
            for key, column in self.columns.items()
        }
        # No state is as cold as 1.043 K, so there the mark separates thousands. At 1.043 °C there is one.
        unit = self.columns["T"].unit if "T" in self.columns else None
        large = cells["T"] if unit and unit.factor == 1 and not unit.offset else []
        # Those who separate cells by semicolons may separate thousands by points.
        return NumberStyle.of(chain(*cells.values()), None if self.delimiter == ";" else ".", large)

    def _reading_of(self, quantity: str, column: Column) -> str:
        unit = column.unit.name if column.unit else f"{SI_UNITS[column.measure]}, as it has no unit"
        if column.unit_position is not None:
            unit = f"the units of column {column.unit_position + 1}"
        gauge = f", as gauge over {self._ambient:g} Pa" if column.unit and column.unit.is_gauge else ""
        return f"C{column.named[1:]} is read as {quantity} in {unit}{gauge}."

    def blocks(self) -> Iterator[Block]:
        with closing(self.source.rows()) as everything:
            rows = islice(everything, len(self.preamble), None)
            try:
                while block := list(islice(rows, _CELLS_IN_BLOCK // (len(self.header.cells) + 8) + 1)):
                    yield self._convert(block)
            except FileFormatError as error:
                raise FileFormatError(f"{self._name}: {error}.") from None

    def _convert(self, rows: list[Row]) -> Block:
        block, width = Block(rows, {}, set(), set(), {}), len(self.header.cells)
        for index, (_, cells) in enumerate(rows):
            if len(cells) != width:
                # In text, a cell too many or, between spaces, too few shifts the columns.
                is_shifted = not is_blank(cells[width:]) or (self.delimiter == " " and 0 < len(cells) < width)
                if self.delimiter and is_shifted:
                    block.faults[index] = f"{len(cells)} cells under a header of {width}" + (
                        ", as unquoted decimal commas would give" if self.delimiter == "," else ""
                    )
                cells += [""] * (width - len(cells))
        for quantity, column in self.columns.items():
            block.values[quantity] = self._numbers(block, quantity, column)
        if self._fluid_column:
            self._mark_foreign(block, self._fluid_column)
        for values in block.values.values():
            values[[*block.blank, *block.faults]] = np.nan
        return block

    def _unit_of(self, cells: list[Any], column: Column, own: Unit | None) -> Unit:
        """A cell's own unit comes first, then its row's, then its column's."""
        if own is None and column.unit_position is not None:
            own = as_unit(text := text_of(cells[column.unit_position]), column.measure)
            if not own or (
                column.unit and column.unit.is_gauge is None and not own.is_same_size(column.unit)
            ):
                raise UnreadableError(f"has {text!r} for its unit in column {column.unit_position + 1}")
        unit = own or column.unit or _SI
        if not (column.unit and column.unit.is_gauge if unit.is_gauge is None else unit.is_gauge):
            return unit
        if self._ambient is None:
            raise UnreadableError(_GAUGE)
        return unit._replace(offset=self._ambient)

    def _numbers(self, block: Block, quantity: str, column: Column) -> Array:
        cells: list[Any] = [cells[column.position] for _, cells in block.rows]
        if (
            self.delimiter
            and self.style.decimal == "."
            and column.unit_position is None
            and "_" not in "".join(cells)
        ):
            try:
                plain, unit = np.array(cells, float), self._unit_of([], column, None)
                return np.asarray(plain * unit.factor + unit.offset)
            except ValueError:
                pass
        values = np.full(len(cells), np.nan)
        for index, cell in enumerate(cells):
            try:
                value, own = self.style.read(cell, column.measure)
                unit = self._unit_of(block.rows[index][1], column, own)
                values[index] = value * unit.factor + unit.offset
            except UnreadableError as error:
                if is_blank(block.rows[index][1]):
                    block.blank.add(index)
                    continue
                self._refuse_other_unit(block.rows[index], quantity, column)
                shown = "the cell" if is_blank([cell]) else f"{str(cell)!r:.40}"
                block.faults.setdefault(index, f"{column.named}: {shown} {error}")
        return values

    def last_digit(self, cells: list[Any], quantity: str) -> float:
        """The place value, in SI, of the last digit that a good row prints."""
        column = self.columns[quantity]
        cell = cells[column.position]
        own = self.style.read(cell, column.measure)[1] if not str(cell)[-1].isdigit() else None
        return self.style.last_digit(cell) * self._unit_of(cells, column, own).factor

    def _refuse_other_unit(self, row: Row, quantity: str, column: Column) -> None:
        """A second header, a stray row of units or a footnote would change the meaning of other rows."""
        line, text = row[0], text_of(row[1][column.position])
        if (
            text == column.heading
            or unit_in(text)
            or any(
                text == cells[column.position]
                for _, cells in self.header.unit_rows
                if column.position < len(cells)
            )
        ):
            return
        heading = read_heading(text, quantity, column.measure)
        is_same = heading.unit and heading.unit.is_same_size(column.unit or _SI) and not heading.is_gauge
        is_another = any(
            read_heading(text, each).fit >= Fit.LIKELY
            for each in self.columns
            if each not in (quantity, "uncertainty")
        )
        if is_another or (heading.unit and not is_same) or (heading.fit >= Fit.LIKELY and heading.doubt):
            raise FileFormatError(
                f"line {line}, column {column.position + 1}: {text!r} starts a table with other units or "
                f"columns than {column.heading!r}; put each table in a file of its own"
            )
        note = " ".join(map(text_of, row[1])).strip()
        if column.is_assumed and (hint := other_unit_in(note, column.measure)):
            raise FileFormatError(
                f"line {line}: {column.named} has no unit, but {hint!r} stands in {note[:120]!r}; say which "
                f"unit its numbers are in, as with {unit_option(quantity)}"
            )

    def _mark_foreign(self, block: Block, column: Column) -> None:
        ours = {"", self._fluid.name.casefold(), self._fluid.symbol.casefold()}
        ours |= {name for name, other in registry().fluids.items() if other.symbol == self._fluid.symbol}
        for index, (_, cells) in enumerate(block.rows):
            name = text_of(cells[column.position])
            if name.casefold() not in ours:
                block.faults[index] = f"{column.named}: {name!r:.40} is not {self._fluid.name}"
                if name.casefold() in registry().fluids:
                    block.foreign.add(index)
