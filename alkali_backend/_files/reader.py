"""A user's table, in blocks of rows with the needed columns in SI."""

import os
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError, FileFormatError, unknown_name
from .._parameters.fluid import Fluid
from .._plugins.registry import registry
from .._types import Array
from .._units import SI_UNITS
from .encoding import CODE_PAGES, MIXED
from .header import Needs, find_header
from .headings import Column, is_unit_for, recognise, text_of
from .numbers import NumberStyle, UnreadableError
from .rows import Row, TextFile, first_rows, is_blank, readings

_CELLS_IN_BLOCK, _ROWS_SAMPLED = 200_000, 2000


@dataclass(frozen=True)
class ReadOptions:
    """What to say where a file is ambiguous.

    `columns` maps a quantity ("T", "p", ...) to its heading or its number from 1. An empty heading only says
    that the quantity is to be used. `decimal` is "." or ",".
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None


class Block(NamedTuple):
    rows: list[Row]
    # In SI, and NaN in each row that is blank, foreign or faulty.
    values: dict[str, Array]
    # These three hold positions in `rows`. A foreign row names another fluid.
    blank: set[int]
    foreign: set[int]
    faults: dict[int, str]


class Reader:
    def __init__(
        self, path: "str | os.PathLike[str]", needs: Needs, fluid: Fluid, options: ReadOptions
    ) -> None:
        self.path, self._fluid = Path(path), fluid
        for quantity in options.columns:
            if quantity not in needs.quantities:
                raise unknown_name("quantity", quantity, needs.quantities)
        if options.decimal not in (None, ".", ","):
            raise AlkaliError(f"The decimal mark is '.' or ','; got {options.decimal!r}.")
        try:
            self.header = find_header(
                readings(self.path, options.encoding, options.sheet), needs, options.columns
            )
            self.source = self.header.source
            sample = first_rows(self.source, _ROWS_SAMPLED)
        except (FileFormatError, OSError) as error:
            raise FileFormatError(f"{path}: {getattr(error, 'strerror', error)}.") from None
        self.delimiter = self.source.delimiter if isinstance(self.source, TextFile) else None
        self.columns = {key: column for key, column in self.header.columns.items() if key != "fluid"}
        self.preamble = [row for row in sample if row[0] <= self.header.last_line]
        self.notes = [self._reading_of(key, column) for key, column in self.columns.items()]
        body = [cells for _, cells in sample[len(self.preamble) :]]
        self.style = NumberStyle(options.decimal, True) if options.decimal else self._style_of(body)
        if self.style.decimal and self.style.groups:
            self.notes.append(
                f"The decimal mark is taken as {self.style.decimal!r}; --decimal names another."
            )
        encoding = self.source.encoding if isinstance(self.source, TextFile) else None
        if encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            self.notes.append(f"The file is not UTF-8 and was read as {encoding}; --encoding names another.")

    def _style_of(self, body: list[list[Any]]) -> NumberStyle:
        cells = {
            key: [row[column.position] for row in body if column.position < len(row)]
            for key, column in self.columns.items()
        }
        # A metal at 1.043 K or °C is solid, so there the mark separates thousands.
        unit = self.columns["T"].unit if "T" in self.columns else None
        large = cells["T"] if unit and unit.factor == 1 else []
        # Those who separate cells by semicolons may separate thousands by points.
        return NumberStyle.of(chain(*cells.values()), None if self.delimiter == ";" else ".", large)

    def is_empty(self, quantity: str) -> bool:
        position = self.columns[quantity].position
        with closing(self.source.rows()) as rows:
            body = islice(rows, len(self.preamble), None)
            return all(is_blank(cells[position : position + 1]) for _, cells in body)

    @staticmethod
    def _reading_of(quantity: str, column: Column) -> str:
        unit = column.unit.name if column.unit else f"{SI_UNITS[column.measure]}, as it has no unit"
        return f"Column {column.position + 1} ({column.heading!r}) is read as {quantity} in {unit}."

    def blocks(self) -> Iterator[Block]:
        rows = islice(self.source.rows(), len(self.preamble), None)
        try:
            while block := list(islice(rows, _CELLS_IN_BLOCK // (len(self.header.cells) + 8) + 1)):
                yield self._convert(block)
        except FileFormatError as error:
            raise FileFormatError(f"{self.path}: {error}.") from None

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
        if "fluid" in self.header.columns:
            self._mark_foreign(block, self.header.columns["fluid"])
        for values in block.values.values():
            values[[*block.blank, *block.faults]] = np.nan
        return block

    def _numbers(self, block: Block, quantity: str, column: Column) -> Array:
        cells: list[Any] = [cells[column.position] for _, cells in block.rows]
        if self.delimiter and self.style.decimal == "." and "_" not in "".join(cells):
            try:
                plain = np.array(cells, float)
                return plain * column.unit.factor + column.unit.offset if column.unit else plain
            except ValueError:
                pass
        values = np.full(len(cells), np.nan)
        for index, cell in enumerate(cells):
            try:
                values[index] = self.style.to_si(cell, column.measure, column.unit)
            except UnreadableError as error:
                if is_blank(block.rows[index][1]):
                    block.blank.add(index)
                    continue
                self._refuse_other_unit(block.rows[index][0], text_of(cell), quantity, column)
                shown = "the cell" if is_blank([cell]) else f"{str(cell)!r:.40}"
                block.faults.setdefault(
                    index, f"column {column.position + 1} ({column.heading!r}): {shown} {error}"
                )
        return values

    def _refuse_other_unit(self, line: int, text: str, quantity: str, column: Column) -> None:
        """A second header, or a stray row of units, would change the meaning of every row below it."""
        heading = f"{quantity}, {text}" if is_unit_for(quantity, text, (quantity,)) else text
        other = recognise(column.position, heading, quantity)
        is_repeat = isinstance(other, Column) and other.unit in (column.unit, None)
        if not is_repeat and any(isinstance(recognise(0, heading, each), Column) for each in self.columns):
            raise FileFormatError(
                f"line {line}, column {column.position + 1}: {text!r} starts a table with other units or "
                f"columns than {column.heading!r}; put each table in a file of its own"
            )

    def _mark_foreign(self, block: Block, column: Column) -> None:
        ours = {"", self._fluid.name.casefold(), self._fluid.symbol.casefold()}
        ours |= {name for name, other in registry().fluids.items() if other.symbol == self._fluid.symbol}
        for index, (_, cells) in enumerate(block.rows):
            name = text_of(cells[column.position])
            if name.casefold() not in ours:
                block.faults[index] = (
                    f"column {column.position + 1} ({column.heading!r}): {name!r:.40} is not "
                    f"{self._fluid.name}"
                )
                if name.casefold() in registry().fluids:
                    block.foreign.add(index)
