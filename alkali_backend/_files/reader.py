"""A user's table, in blocks of rows with the needed columns in SI."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np

from .._errors import AlkaliError, AlkaliWarning, FileFormatError, unknown_name, warn
from .._formats.encoding import CODE_PAGES, MIXED
from .._formats.numbers import NumberStyle, UnreadableError, is_number, unit_in
from .._formats.rows import NoTableError, Row, Worksheet, first_rows, is_blank, readings
from .._formats.spool import plain_file
from .._inputs.arrays import as_float
from .._inputs.units import SI_UNITS, Unit, to_si
from .._types import Array
from .choice import Choice, Needs, choose_columns
from .column import SI, Column, settle_column
from .doubts import Doubts
from .gauge import NEEDS_AMBIENT, column_of_marks
from .header import Header, find_header
from .headings import BRACKETS, MAIN, as_unit, fit_of, text_of
from .last_line import may_be_cut_short
from .options import ReadOptions, SkippedLines, is_turned_off
from .row_fluids import RowFluids
from .selection import Selection
from .suspicions import LEAVE_OUT, Suspicions

_Table = tuple[Header, Choice, dict[str, Column]]
# So that a file of any length needs little memory.
_CELLS_IN_BLOCK = 120_000
# These rows decide the decimal mark and the table's width.
_ROWS_SAMPLED = 2000


class Block(NamedTuple):
    rows: list[Row]
    # In SI, and NaN in each row that is blank, passed over or faulty.
    values: dict[str, Array]
    # These hold positions in `rows`. A foreign row is a faulty one that names another fluid.
    blank: set[int]
    passed_over: dict[int, str]
    foreign: set[int]
    faults: dict[int, str]


def _find_table(path: Path, needs: Needs, options: ReadOptions, ours: Sequence[str]) -> _Table:
    """In the one sheet that has it, or in the first encoding in which all its units can be read."""
    skipped = SkippedLines(options.skip)
    wanted = {key: text_of(options.columns.get(key)) for key in needs.quantities}
    hint = ""
    errors = []
    tables = []
    for source in readings(path, options.encoding, options.sheet, options.decimal):
        try:
            header = find_header(source, wanted, skipped)
            choice = choose_columns(header, needs, options, ours)
            units = options.units
            columns = {
                k: settle_column(header, k, i, units.get(k))
                for k, i in choice.positions.items()
                if k != "fluid"
            }
            tables.append((header, choice, columns))
            if source.encoding:
                return tables[0]
        except FileFormatError as error:
            errors.append(error)
        if source.encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            hint = ". The file is not UTF-8: if that text is garbled, name its code page with --encoding"
    refusals = [error for error in errors if not isinstance(error, NoTableError)]
    if len(tables) + len(refusals) > 1 and tables:
        titles = [each.source.title for each, _, _ in tables if isinstance(each.source, Worksheet)]
        raise FileFormatError(f"several sheets hold such a table, among them {titles}; choose with --sheet")
    if not tables:
        raise FileFormatError(f"{(refusals or errors)[0] if errors else 'no encoding fits'}{hint}")
    return tables[0]


def _checked_ambient(needs: Needs, options: ReadOptions) -> float | None:
    for quantity in (*options.columns, *options.units):
        if quantity not in needs.quantities:
            raise unknown_name("quantity", quantity, needs.quantities)
    if options.decimal not in (None, ".", ","):
        raise AlkaliError(f"The decimal mark is '.' or ','; got {options.decimal!r}.")
    if (given := options.ambient) is None:
        return None
    ambient = to_si(given, "p") if isinstance(given, str) else as_float("ambient", given)
    if not 0 <= ambient < math.inf:
        raise AlkaliError(f"The ambient pressure must be 0 Pa or more; got {options.ambient!r}.")
    return ambient


@contextmanager
def open_table(
    name: str, needs: Needs, subject: str, ours: Sequence[str], options: ReadOptions
) -> Iterator["Reader"]:
    """`subject` is the name of the user's fluid, and `ours` holds its symbol and those of any gases."""
    options = replace(options, ambient=_checked_ambient(needs, options))
    try:
        with plain_file(name, needs.most_bytes) as path:
            yield Reader(name, _find_table(path, needs, options, ours), subject, ours, options)
    except FileFormatError as error:
        raise FileFormatError(f"{name}: {error}.") from None


class Reader:
    def __init__(
        self, name: str, table: _Table, subject: str, ours: Sequence[str], options: ReadOptions
    ) -> None:
        self.header, choice, self.columns = table
        self._name = name
        self.source = self.header.source
        self._ambient = cast(float | None, options.ambient)
        self.delimiter = self.source.delimiter
        encoding = self.source.encoding
        self.suspicions = Suspicions()
        self.selection = Selection(self.header, options)
        self._doubts = Doubts(self.header, self.columns, options, self.suspicions)
        self._fluids = None
        if not is_turned_off(options, "fluid"):
            self._fluids = RowFluids(self.selection, choice.positions, subject, ours, self.suspicions)
        sample = first_rows(self.source, _ROWS_SAMPLED)
        self.preamble = [row for row in sample if row[0] <= self.header.last_line]
        body = [cells for line, cells in sample[len(self.preamble) :] if line not in self.header.skipped]
        # Rows are padded to this length, so that what is added follows the user's last column.
        self.width = max(map(len, [self.header.headings, *(e for e in body if any(map(is_number, e[:2])))]))
        self.style = NumberStyle(options.decimal, True) if options.decimal else self._style_of(body)
        self.notes = [self._reading_of(key, column) for key, column in self.columns.items()] + choice.notes
        if (mark := self.style.decimal) and self.style.groups:
            self.notes.append(f"The decimal mark is taken as {mark!r}; --decimal names another.")
        if encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            self.notes.append(f"The file is not UTF-8 and was read as {encoding}; --encoding names another.")
        pressure = self.columns.get("p")
        if pressure and not pressure.marks and (marks := column_of_marks(self.header, pressure.position)):
            self.notes.append(
                f"The unit of p overrules the marks in column {self.header.named(marks.position)}."
            )
        for warning in choice.warnings:
            self.warn(warning)

    @property
    def measured_columns(self) -> set[int]:
        """The positions of those that are in use, name a quantity or have a unit in brackets."""
        measured = {column.position for column in self.columns.values()}
        for position in range(len(self.header.headings)):
            for text in self.header.texts_of(position).values():
                if BRACKETS.search(text) or any(fit_of(text, key) for key in MAIN):
                    measured.add(position)
        return measured

    def warn(self, message: str) -> None:
        warn(f"{self._name}: {message}.", AlkaliWarning)

    def _style_of(self, body: list[list[Any]]) -> NumberStyle:
        cells = {k: [r[e.position] for r in body if e.position < len(r)] for k, e in self.columns.items()}
        # No state is as cold as 1.043 K, so there the mark separates thousands. At 1.043 °C there is one.
        unit = self.columns["T"].unit if "T" in self.columns else None
        large = cells["T"] if unit and unit.factor == 1 and not unit.offset else []
        # Those who separate cells by semicolons may separate thousands by points.
        return NumberStyle.of(chain(*cells.values()), None if self.delimiter == ";" else ".", large)

    def _reading_of(self, quantity: str, column: Column) -> str:
        unit = column.unit.name if column.unit and column.unit.name else "the units of its cells"
        numbers = filter(is_number, self.header.values_of(column.position))
        if column.is_assumed and not all(map(unit_in, numbers)):
            unit = f"{SI_UNITS[column.measure]}, as it has no unit"
            self.warn(f"{column.named} is taken to be in {unit}. Otherwise, {column.advice}")
        if column.unit_position is not None:
            unit = f"the units of column {column.unit_position + 1}"
        gauge = f", as gauge over {self._ambient:g} Pa" if column.unit and column.unit.is_gauge else ""
        return f"C{column.named[1:]} is read as {quantity} in {unit}{gauge}."

    def blocks(self) -> Iterator[Block]:
        """The warnings and the last notes come when all have been read."""
        passed_over = 0
        with closing(self.source.rows()) as everything:
            rows = islice(everything, len(self.preamble), None)
            size = _CELLS_IN_BLOCK // (self.width + 8) + 1
            block = list(islice(rows, size))
            while block:
                following = list(islice(rows, 1))
                line, last = block[-1]
                is_cut = not following and may_be_cut_short(self.header, line, last)
                text = (self.delimiter or "").join(map(str, last))
                converted = self._convert(block)
                if is_cut and len(block) - 1 not in converted.passed_over:
                    self.suspicions.add(line, text, f"may have been cut short; if so, say {LEAVE_OUT}")
                passed_over += len(converted.passed_over)
                yield converted
                block = following + list(islice(rows, size - 1))
        self.selection.refuse_if_none_matched()
        if self._fluids:
            self.notes += self._fluids.notes
        if passed_over:
            self.notes.append(f"As you asked, this passes over {passed_over} of the rows.")
        self.warn_of(self.suspicions)

    def warn_of(self, suspicions: Suspicions) -> None:
        for warning in suspicions.warnings():
            self.warn(warning)

    def _pad(self, block: Block) -> None:
        width = len(self.header.headings)
        padded = self.width
        for index, (_, cells) in enumerate(block.rows):
            if not width == len(cells) == padded:
                # In text, a cell too many or, between spaces, too few shifts the columns.
                is_shifted = not is_blank(cells[width:]) or (self.delimiter == " " and 0 < len(cells) < width)
                if self.delimiter and is_shifted:
                    block.faults[index] = f"{len(cells)} cells under a header of {width}"
                    if self.delimiter == ",":
                        block.faults[index] += ", as unquoted decimal commas would give"
                if is_blank(cells[padded:]):
                    cells[padded:] = [""] * (padded - len(cells))

    def _convert(self, rows: list[Row]) -> Block:
        block = Block(rows, {}, set(), {}, set(), {})
        self._pad(block)
        for quantity, column in self.columns.items():
            block.values[quantity] = self._numbers(block, quantity, column)
        for index, cause in self.selection.passed_over(rows).items():
            if index not in block.blank:
                block.passed_over[index] = cause
                block.faults.pop(index, None)
        ignored = {*block.blank, *block.passed_over}
        for index, cause, is_foreign in self._fluids.others(rows, ignored) if self._fluids else ():
            block.faults[index] = cause
            if is_foreign:
                block.foreign.add(index)
        for values in block.values.values():
            values[[*ignored, *block.faults]] = np.nan
        return block

    def _unit_in_row(self, cells: list[Any], column: Column) -> Unit | None:
        if column.unit_position is None:
            return None
        text = text_of(cells[column.unit_position])
        unit = as_unit(text, column.measure)
        if not unit or (column.unit and column.unit.name and not unit.is_same_size(column.unit)):
            raise UnreadableError(f"has {text!r} for its unit in column {column.unit_position + 1}")
        return unit

    def _is_gauge(self, cells: list[Any], column: Column, own: Unit | None) -> bool:
        """A cell's own unit comes first, then its row's mark, then its column's unit."""
        marked = column.marks.read(cells[column.marks.position]) if column.marks else None
        if column.marks and marked is None and self._ambient is not None:
            raise UnreadableError(
                f"is marked neither gauge nor absolute in column {column.marks.position + 1}"
            )
        if own and own.is_gauge is not None:
            return own.is_gauge
        if marked is not None:
            return marked
        return bool(column.unit and column.unit.is_gauge)

    def _unit_of(self, cells: list[Any], column: Column, own: Unit | None) -> Unit:
        """A cell's own unit comes first, then its row's, then its column's."""
        own = own or self._unit_in_row(cells, column)
        unit = own or column.unit or SI
        if not self._is_gauge(cells, column, own):
            return unit
        if self._ambient is None:
            raise UnreadableError(NEEDS_AMBIENT)
        return unit._replace(offset=self._ambient)

    def _numbers(self, block: Block, quantity: str, column: Column) -> Array:
        cells: list[Any] = [cells[column.position] for _, cells in block.rows]
        is_by_row = column.unit_position is not None or column.marks is not None
        is_plain = self.delimiter and self.style.decimal == "." and not is_by_row
        if is_plain and "_" not in "".join(cells):
            with suppress(ValueError):
                plain = np.array(cells, float)
                unit = self._unit_of([], column, None)
                return np.asarray(plain * unit.factor + unit.offset)
        values = np.full(len(cells), np.nan)
        for index, cell in enumerate(cells):
            try:
                value, own = self.style.read(cell, column.measure)
                unit = self._unit_of(block.rows[index][1], column, own)
                values[index] = value * unit.factor + unit.offset
            except UnreadableError as error:
                if is_blank(block.rows[index][1]):
                    block.blank.add(index)
                elif quantity != "uncertainty" and block.rows[index][0] not in self.header.skipped:
                    self._doubts.check_text_row(block.rows[index], column)
                    shown = "the cell" if is_blank([cell]) else f"{str(cell)!r:.40}"
                    block.faults.setdefault(index, f"{column.named}: {shown} {error}")
        return values

    def last_digit(self, cells: list[Any], quantity: str) -> float:
        """The place value, in SI, of the last digit that a good row prints."""
        column = self.columns[quantity]
        cell = cells[column.position]
        own = self.style.read(cell, column.measure)[1] if not str(cell)[-1].isdigit() else None
        return self.style.last_digit(cell) * self._unit_of(cells, column, own).factor
