"""A user's table, in blocks of rows with the needed columns in SI."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np

from .._arrays import as_float
from .._errors import AlkaliError, AlkaliWarning, FileFormatError, unknown_name, warn
from .._parameters.fluid import Fluid
from .._types import Array
from .._units import SI_UNITS, Unit, to_si
from .choice import OPTIONAL, Choice, Needs, choose_columns
from .column import SI, Column, other_unit_in, settle_column
from .encoding import CODE_PAGES, MIXED
from .gauge import QUESTION, Sign, mark_in, suggests_gauge, unread_words
from .header import Header, find_header
from .headings import Fit, as_unit, fit_of, read_heading, text_of
from .non_readings import is_cut_short, label_columns, labelled_statistics, means_of_the_rest
from .numbers import NumberStyle, UnreadableError, is_number, unit_in
from .options import ReadOptions
from .questions import NEEDS_AMBIENT, checked_marks, checked_scales
from .row_fluids import RowFluids
from .rows import NoTableError, Row, Worksheet, first_rows, is_blank, readings
from .spool import plain_file

_Table = tuple[Header, Choice, dict[str, Column]]
_CELLS_IN_BLOCK, _ROWS_SAMPLED = 120_000, 2000


class Block(NamedTuple):
    rows: list[Row]
    # In SI, and NaN in each row that is blank, foreign or faulty.
    values: dict[str, Array]
    # These three hold positions in `rows`. A foreign row names another fluid.
    blank: set[int]
    foreign: set[int]
    faults: dict[int, str]


def _find_table(path: Path, needs: Needs, options: ReadOptions, ours: Sequence[str]) -> _Table:
    """In the one sheet that has it, or in the first encoding in which all its units can be read."""
    tables, errors, hint = [], [], ""
    for source in readings(path, options.encoding, options.sheet, options.decimal):
        try:
            header = find_header(source, {key: text_of(options.columns.get(key)) for key in needs.quantities})
            choice, units = choose_columns(header, needs, options, ours), options.units
            columns = {k: settle_column(header, k, i, units.get(k)) for k, i in choice.positions.items()}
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
    name: str, needs: Needs, fluid: Fluid, options: ReadOptions, gases: Sequence[str] = ()
) -> Iterator["Reader"]:
    ours = [fluid.symbol, *gases]
    options = replace(options, ambient=_checked_ambient(needs, options))
    try:
        with plain_file(name, needs.most_bytes) as path:
            yield Reader(name, _find_table(path, needs, options, ours), fluid, ours, options)
    except FileFormatError as error:
        raise FileFormatError(f"{name}: {error}.") from None


class Reader:
    def __init__(
        self, name: str, table: _Table, fluid: Fluid, ours: Sequence[str], options: ReadOptions
    ) -> None:
        self.header, choice, self.columns = table
        self._name, self._fluids = name, RowFluids(self.header, self.columns, fluid, ours, options)
        self.columns.pop("fluid", None)
        self.source, self._ambient = self.header.source, cast(float | None, options.ambient)
        self.delimiter, encoding = self.source.delimiter, self.source.encoding
        self._labels = label_columns(self.header, {each.position for each in self.columns.values()})
        self._scales = checked_scales(self.header, self.columns, options)
        is_unmarked = "p" in self.columns and not checked_marks(self.header, self.columns["p"], self._ambient)
        sample = first_rows(self.source, _ROWS_SAMPLED)
        self.preamble = [row for row in sample if row[0] <= self.header.last_line]
        body = [cells for _, cells in sample[len(self.preamble) :]]
        # Rows are padded to this length, so that what is added follows the user's last column.
        self.width = max(map(len, [self.header.headings, *(e for e in body if any(map(is_number, e[:2])))]))
        self.style = NumberStyle(options.decimal, True) if options.decimal else self._style_of(body)
        self.notes = [self._reading_of(key, column) for key, column in self.columns.items()] + choice.notes
        if (mark := self.style.decimal) and self.style.groups:
            self.notes.append(f"The decimal mark is taken as {mark!r}; --decimal names another.")
        if encoding in (*CODE_PAGES, MIXED) and not options.encoding:
            self.notes.append(f"The file is not UTF-8 and was read as {encoding}; --encoding names another.")
        self.notes += self._fluids.notes
        if is_unmarked:
            self._say_it_is_absolute(self.columns["p"])
        for warning in choice.warnings:
            self.warn(warning)

    def warn(self, message: str) -> None:
        warn(f"{self._name}: {message}.", AlkaliWarning)

    def _say_it_is_absolute(self, column: Column) -> None:
        used = {*self._fluids.positions, *(each.position for each in self.columns.values())}
        quotes, are_about_it = unread_words(self.header, column.position, used)
        said = f"{column.named} is taken as absolute, but these words were not understood: {quotes}"
        if are_about_it:
            self.warn(f"the pressure in {said}. {QUESTION}")
        elif quotes:
            self.notes.append(f"The pressure in {said}.")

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
        with closing(self.source.rows()) as everything:
            rows = islice(everything, len(self.preamble), None)
            size = _CELLS_IN_BLOCK // (self.width + 8) + 1
            block, is_first = list(islice(rows, size)), True
            while block:
                following = list(islice(rows, 1))
                is_cut = not following and is_cut_short(self.header, *block[-1])
                converted = self._convert(block)
                if is_cut:
                    converted.faults[len(block) - 1] = (
                        "the last line seems to be cut short; complete or remove it"
                    )
                self._mark_non_readings(converted, is_first and not following)
                for values in converted.values.values():
                    values[[*converted.blank, *converted.faults]] = np.nan
                yield converted
                block, is_first = following + list(islice(rows, size - 1)), False

    def _mark_non_readings(self, block: Block, is_whole: bool) -> None:
        found = {i: f"it is called {label!r}" for i, label in labelled_statistics(block.rows, self._labels)}
        if self._scales:
            found |= {i: "it holds scales" for i, row in enumerate(block.rows) if row[0] in self._scales}
        if is_whole:
            keys = [key for key in self.columns if key not in OPTIONAL]
            means = means_of_the_rest(
                np.array([block.values[key] for key in keys]),
                lambda i: [self.last_digit(block.rows[i][1], key) for key in keys],
            )
            found = dict.fromkeys(means, "it is the mean of the rows above") | found
        block.faults.update({i: f"this row is no reading, as {cause}" for i, cause in found.items()})

    def _convert(self, rows: list[Row]) -> Block:
        block, width, padded = Block(rows, {}, set(), set(), {}), len(self.header.headings), self.width
        for index, (_, cells) in enumerate(rows):
            if not width == len(cells) == padded:
                # In text, a cell too many or, between spaces, too few shifts the columns.
                is_shifted = not is_blank(cells[width:]) or (self.delimiter == " " and 0 < len(cells) < width)
                if self.delimiter and is_shifted:
                    hint = ", as unquoted decimal commas would give" * (self.delimiter == ",")
                    block.faults[index] = f"{len(cells)} cells under a header of {width}{hint}"
                if is_blank(cells[padded:]):
                    cells[padded:] = [""] * (padded - len(cells))
        for quantity, column in self.columns.items():
            block.values[quantity] = self._numbers(block, quantity, column)
        for index, cause, is_foreign in self._fluids.others(rows):
            if index not in block.blank:
                block.faults[index] = cause
                if is_foreign:
                    block.foreign.add(index)
        return block

    def _unit_of(self, cells: list[Any], column: Column, own: Unit | None) -> Unit:
        """A cell's own unit comes first, then its row's, then its column's."""
        if own is None and column.unit_position is not None:
            own = as_unit(text := text_of(cells[column.unit_position]), column.measure)
            if not own or (column.unit and column.unit.name and not own.is_same_size(column.unit)):
                raise UnreadableError(f"has {text!r} for its unit in column {column.unit_position + 1}")
        unit = own or column.unit or SI
        marked = None if column.mark_position is None else mark_in(cells[column.mark_position])
        if marked is None and column.mark_position is not None:
            raise UnreadableError(
                f"is marked neither gauge nor absolute in column {column.mark_position + 1}"
            )
        stated = (own and own.is_gauge, marked, column.unit and column.unit.is_gauge)
        if not next((each for each in stated if each is not None), False):
            return unit
        if self._ambient is None:
            raise UnreadableError(NEEDS_AMBIENT)
        return unit._replace(offset=self._ambient)

    def _numbers(self, block: Block, quantity: str, column: Column) -> Array:
        cells: list[Any] = [cells[column.position] for _, cells in block.rows]
        is_by_row = column.unit_position is not None or column.mark_position is not None
        is_plain = self.delimiter and self.style.decimal == "." and not is_by_row
        if is_plain and "_" not in "".join(cells):
            with suppress(ValueError):
                plain, unit = np.array(cells, float), self._unit_of([], column, None)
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
                elif quantity not in OPTIONAL:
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
        if unit_in(text) or text in (column.heading, *self.header.labels_of(column.position).values()):
            return
        heading = read_heading(text, quantity, column.measure)
        is_same = heading.unit and heading.unit.is_same_size(column.unit or SI) and not heading.is_gauge
        is_another = any(fit_of(text, k) >= Fit.LIKELY for k in self.columns.keys() - {quantity, *OPTIONAL})
        if is_another or (heading.unit and not is_same) or (heading.fit >= Fit.LIKELY and heading.doubt):
            cause = f"{text!r} starts a table with other units or columns than {column.heading!r}"
            raise FileFormatError(f"line {line}, column {column.position + 1}: {cause}; give it its own file")
        note = " ".join(map(text_of, row[1])).strip()
        is_open = quantity == "p" and not (column.unit and column.unit.is_gauge is not None)
        if (
            is_open
            and line > self.header.data[-1].number
            and not any(map(is_number, row[1]))
            and suggests_gauge(note)
        ):
            raise Sign(line, note).question(column.named)
        if column.is_assumed and (hint := other_unit_in(note, column.measure)):
            cause = f"{column.named} has no unit, but {hint!r} stands in {note[:120]!r}"
            raise FileFormatError(f"line {line}: {cause}; {column.advice}")
