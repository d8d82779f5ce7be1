"""Settles a column's unit from all that the file says of it. It is SI only if nothing says otherwise."""

import re
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from .._errors import AlkaliError, FileFormatError
from .._units import SI_UNITS, Unit, examples, find_unit
from .header import Header
from .headings import as_unit, read_heading, text_of
from .mentions import GAUGE, hints_in
from .numbers import is_number, unit_in

_UNIT_COLUMN = re.compile(
    r"(?:(.*?)[\s_.-]*\(?)(?:units?|uom|einheit)\)?(?:[\s_.-]*\d*|[\s_.-]+(?:of )?(.+))", re.IGNORECASE
)
_MISSING = re.compile(r"[-–—?*. ]*|n/?a|nan|inf|null|none|#\S+", re.IGNORECASE)
_USUAL = {"T": "degC", "p": "kPa", "viscosity": "uPa.s", "uncertainty": "%"}


class Column(NamedTuple):
    position: int
    heading: str
    # What the unit measures: for an uncertainty, "relative" or "viscosity".
    measure: str
    # None if nothing gives one, and SI is taken.
    unit: Unit | None
    # The column that holds each row's unit.
    unit_position: int | None = None

    @property
    def named(self) -> str:
        return f"column {self.position + 1} ({self.heading!r})"

    @property
    def is_assumed(self) -> bool:
        return self.unit is None and self.unit_position is None


def unit_option(quantity: str) -> str:
    return f"--unit {quantity}={_USUAL.get(quantity, SI_UNITS.get(quantity, '').replace(' ', '.'))}"


def other_unit_in(text: str, measure: str) -> str | None:
    """A unit other than SI's that a title or a note mentions."""
    units = ((hint, find_unit(hint, measure)) for hint in hints_in(text, measure))
    return next((hint for hint, unit in units if not (unit and unit.is_same_size(Unit("")))), None)


class _Evidence:
    def __init__(self, header: Header, quantity: str, position: int) -> None:
        self._header, self._quantity, self._position = header, quantity, position
        self._text = header.headings[position]
        self._cells = [(line, row[position]) for line, row in header.unit_rows if position < len(row)]
        self._measures = ("relative", "viscosity") if quantity == "uncertainty" else (quantity,)
        stated = (
            m
            for m in self._measures
            if self._unit_in_heading(m) or any(as_unit(c, m) for _, c in self._cells)
        )
        self._measure = next(stated, self._measures[0])
        self._heading = read_heading(self._text, quantity, self._measure)

    def _unit_in_heading(self, measure: str) -> Unit | None:
        return read_heading(self._text, self._quantity, measure).unit

    def _refuse(self, line: int, cause: str) -> NoReturn:
        raise FileFormatError(
            f"line {line}, column {self._position + 1} ({self._text!r}): {cause}; say which unit its numbers "
            f"are in, as with {unit_option(self._quantity)}"
        )

    def _not_a_unit(self, line: int, text: str) -> NoReturn:
        self._refuse(
            line, f"{text!r} is not surely a unit of {self._quantity}, such as {examples(self._measure)}"
        )

    def _values(self, position: int) -> list[str]:
        cells = (text_of(row.cells[position]) for row in self._header.data if position < len(row.cells))
        return [cell for cell in cells if cell]

    def _unit_column(self) -> int | None:
        """One named for this column, or a neighbour that holds its units."""
        header, stem = self._header, re.split(r"\s*[(\[]", self._text)[0].casefold()
        for position in sorted(range(len(header.headings)), key=lambda i: abs(i - self._position - 0.6)):
            named, values = _UNIT_COLUMN.fullmatch(header.headings[position]), self._values(position)
            owner = (named[1] or named[2] or "").casefold() if named else ""
            is_next = position == self._position + 1
            if position == self._position or not values or any(map(is_number, values)):
                continue
            holds_units = [bool(as_unit(value, self._measure)) for value in values]
            if (owner and owner == stem) or (
                is_next and not owner and (named or not header.headings[position])
            ):
                if any(holds_units):
                    return position
                if named:
                    self._not_a_unit(header.data[0].number, values[0])
            is_anothers = owner and owner in map(str.casefold, header.headings)
            is_near = named or abs(position - self._position) == 1
            is_other = (
                not unit.is_same_size(Unit("")) or unit.is_gauge
                for v in values
                if (unit := as_unit(v, self._measure))
            )
            if is_near and not is_anothers and not self._heading.unit and all(holds_units) and any(is_other):
                self._refuse(header.data[0].number, f"column {position + 1} holds the unit {values[0]!r}")
        return None

    def _stated_unit(self) -> Unit | None:
        """In the heading and the rows of units, which must agree."""
        unit = self._heading.unit
        if self._heading.doubt and (unit or not any(as_unit(cell, self._measure) for _, cell in self._cells)):
            self._not_a_unit(self._header.line, self._heading.doubt)
        for line, cell in self._cells:
            found = as_unit(cell, self._measure) if cell not in ("-", "") or self._measure == "Q" else None
            if found and unit and not found.is_same_size(unit):
                self._refuse(line, f"{cell!r} is at odds with {unit.name!r}")
            if (
                not found
                and not _MISSING.fullmatch(cell.strip("[]()"))
                and not (unit and line < self._header.line)
            ):
                self._not_a_unit(line, cell)
            unit = unit or found
        return unit

    def _remarks(self) -> Iterator[tuple[int, str]]:
        """Titles, comments and free text among the data, each with its line."""
        for line in self._header.notes:
            cells = line.cells if re.search(r"[\t|]", line.text) else ()
            yield from ((line.number, text_of(each)) for each in (line.text, *cells))
        for line in self._header.data:
            texts = map(text_of, line.cells)
            yield from ((line.number, text) for text in texts if " " in text and not is_number(text))

    def _check_nothing_says_otherwise(self) -> None:
        for line in self._header.under:
            cell = text_of(line.cells[self._position]) if self._position < len(line.cells) else ""
            if not _MISSING.fullmatch(cell):
                self._not_a_unit(line.number, cell)
        # A row of units may have slipped, and a header that does not name the quantity may be none.
        doubted = [] if self._heading.fit else [(self._header.line, self._header.headings)]
        for number, cells in (*self._header.unit_rows, *doubted):
            if hint := other_unit_in(", ".join(cells), self._measure):
                self._refuse(number, f"it has no unit, but {hint!r} stands in this line")
        for number, text in self._remarks():
            if hint := other_unit_in(text, self._measure):
                self._refuse(number, f"it has no unit, but {hint!r} stands in {text[:120]!r}")
        values = [value for value in self._values(self._position) if is_number(value)]
        units = [unit for unit in map(unit_in, values) if unit]
        if len(units) < len(values) and (hint := other_unit_in(", ".join(units), self._measure)):
            self._refuse(
                self._header.data[0].number, f"some of its cells are in {hint!r}, and some have no unit"
            )
        if self._quantity == "uncertainty" and not (values and len(units) == len(values)):
            self._refuse(self._header.line, "an uncertainty needs a unit: %, 1 or that of a viscosity")

    def _is_gauge(self) -> bool | None:
        stated = [self._heading.is_gauge, *(u.is_gauge for _, c in self._cells if (u := as_unit(c, "p")))]
        if any(stated) or False in stated:
            return any(stated)
        texts = [*(line.text for line in self._header.notes), *(cell for _, cell in self._cells)]
        return any(GAUGE.search(text) for text in texts) or None

    def column(self, given: str | None) -> Column:
        column = Column(self._position, self._text, self._measure, None)
        if given is not None:
            found = ((measure, find_unit(given, measure)) for measure in self._measures)
            measure, unit = next((each for each in found if each[1]), ("", None))
            if not unit:
                raise AlkaliError(
                    f"{given!r} is not a unit of {self._quantity}, such as {examples(self._measure)}."
                )
            column = column._replace(measure=measure)
        else:
            unit, column = self._stated_unit(), column._replace(unit_position=self._unit_column())
            if not unit and column.unit_position is None:
                self._check_nothing_says_otherwise()
            if self._heading.exponent:
                if column.unit_position is not None:
                    self._refuse(self._header.line, "it has both a power of ten and a column of units")
                unit = (unit or Unit(SI_UNITS[self._measure])).scaled(-self._heading.exponent)
        if self._quantity == "p" and (given is None or not unit or unit.is_gauge is None):
            is_gauge = self._is_gauge()
            unit = unit if is_gauge is None else (unit or Unit("Pa"))._replace(is_gauge=is_gauge)
        return column._replace(unit=unit)


def settle_column(header: Header, quantity: str, position: int, given_unit: str | None) -> Column:
    if quantity == "fluid":
        return Column(position, header.headings[position], quantity, None)
    return _Evidence(header, quantity, position).column(given_unit)
