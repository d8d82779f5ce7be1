"""Settles a column's unit from all that the file says of it. It is SI only if nothing says otherwise."""

import re
from typing import NamedTuple, NoReturn

from .._errors import AlkaliError, FileFormatError
from .._formats.numbers import is_number, unit_in
from .._inputs.units import SI_UNITS, Unit, examples, find_unit
from .gauge import Marks, column_of_marks, stated_in_heading
from .header import Header, is_row_of_units
from .headings import BRACKETS, LONGEST_HEADING, as_unit, fit_of, is_logarithm, read_heading, text_of
from .mentions import hints_in, may_be_unit

_UNIT_COLUMN = re.compile(
    r"(?i)(?:(.*?)[\s_.-]*\(?)(?:units?|uom|einheit)\)?(?:[\s_.-]*\d*|[\s_.-]+(?:of )?(.+))"
)
_MISSING = re.compile(r"[-–—?*. ]*|n/?a|nan|inf|null|none|#\S+|unnamed.*", re.IGNORECASE)
SI = Unit("")


class Column(NamedTuple):
    position: int
    heading: str
    quantity: str
    # What the unit measures: for an uncertainty, "relative" or "viscosity".
    measure: str
    # None if nothing gives one, and SI is taken.
    unit: Unit | None = None
    # The column that holds each row's unit.
    unit_position: int | None = None
    # Of a pressure: the column that says for each row whether it is gauge.
    marks: Marks | None = None

    @property
    def named(self) -> str:
        return f"column {self.position + 1} ({self.heading[:80]!r})"

    @property
    def is_assumed(self) -> bool:
        return not (self.unit and self.unit.name) and self.unit_position is None

    @property
    def advice(self) -> str:
        """It never suggests one unit, which a user would type in without knowing it to be right."""
        return f"name its unit with --unit {self.quantity}=UNIT (such as {examples(self.measure)})"


def other_unit_in(text: str, measure: str) -> str | None:
    """A unit other than SI's that a title or a note mentions."""
    units = ((hint, find_unit(hint, measure)) for hint in hints_in(text, measure))
    return next((hint for hint, unit in units if not (unit and unit.is_same_size(SI))), None)


def refuse_a_logarithm(header: Header, quantity: str, position: int) -> None:
    for line, text in header.texts_of(position).items():
        if is_logarithm(text, quantity) and (line == header.line or fit_of(text, quantity)):
            raise FileFormatError(
                f"line {line}, column {header.named(position)}: {text[:80]!r} is a logarithm, and only the "
                f"quantity itself is read. If it is none, name its unit with --unit {quantity}=UNIT"
            )


class _Evidence:
    def __init__(self, header: Header, quantity: str, position: int) -> None:
        self._header, self._quantity, self._position = header, quantity, position
        self._text, self._labels = header.headings[position], header.labels_of(position)
        self._measures = ("relative", "viscosity") if quantity == "uncertainty" else (quantity,)
        texts = self._text, *self._labels.values()
        stated = (m for m in self._measures if any(read_heading(each, quantity, m).unit for each in texts))
        self._measure = next(stated, self._measures[0])
        self._heading = read_heading(self._text, quantity, self._measure)
        self._bare = Column(position, self._text, quantity, self._measure)

    def _refuse(self, line: int, cause: str) -> NoReturn:
        raise FileFormatError(f"line {line}, {self._bare.named}: {cause}; {self._bare.advice}")

    def _doubt(self, line: int, text: str) -> NoReturn:
        self._refuse(line, f"{text!r} is not surely a unit of {self._quantity}")

    def _unit_column(self) -> int | None:
        """One named for this column, or a neighbour that holds its units."""
        header, stem = self._header, re.split(r"\s*[(\[]", self._text)[0].casefold()
        owners = set(map(str.casefold, header.headings))
        for position in sorted(range(len(header.headings)), key=lambda i: abs(i - self._position - 0.6)):
            named = _UNIT_COLUMN.fullmatch(header.headings[position][:LONGEST_HEADING])
            distance = position - self._position
            values = list(map(text_of, header.values_of(position))) if named or abs(distance) == 1 else []
            if not distance or not values or any(map(is_number, values)):
                continue
            owner = (named[1] or named[2] or "").casefold() if named else ""
            units = [as_unit(value, self._measure) for value in values]
            if owner == stem if owner else distance == 1 and (named or not header.headings[position]):
                # Beside a heading with its own unit, a C among other letters is a label.
                if all(units) or (any(units) and not self._heading.unit):
                    return position
                if named and not self._heading.unit:
                    self._doubt(header.data[0].number, values[0])
            is_other = any(unit and (unit.is_gauge or not unit.is_same_size(SI)) for unit in units)
            if not (owner and owner in owners) and not self._heading.unit and all(units) and is_other:
                self._refuse(header.data[0].number, f"column {position + 1} holds the unit {values[0]!r}")
        return None

    def _stated_unit(self) -> Unit | None:
        """In the heading and the other lines of the header, which must agree."""
        header, unit, doubts = self._header, self._heading.unit, [(self._header.line, self._heading.doubt)]
        # Beside T_B, the C of T_C numbers a sensor.
        sibling = self._text[:-1] + {"C": "B", "F": "E", "R": "L"}.get(self._text[-1:], "\n")
        if unit and sibling in header.headings:
            unit, doubts = None, [(header.line, self._text[-1])]
        if len(self._text) > LONGEST_HEADING:
            self._refuse(header.line, f"a heading is read only up to {LONGEST_HEADING} characters")
        if unit and self._heading.doubt:
            self._doubt(header.line, self._heading.doubt)
        for line, cell in self._labels.items():
            label = read_heading(cell, self._quantity, self._measure)
            is_sure = (label.fit or BRACKETS.search(cell)) and not (label.doubt or label.exponent)
            found = as_unit(cell, self._measure) or (label.unit if is_sure else None)
            if found and unit and not found.is_same_size(unit):
                self._refuse(line, f"{cell!r} is at odds with {unit.name!r}")
            unit = unit or found
            if not (found or _MISSING.fullmatch(cell.strip("[]()"))):
                is_of_units = not label.fit and is_row_of_units(header.labels[line])
                if label.exponent or (is_of_units and label.doubt and line > header.line):
                    self._doubt(line, cell)
                doubts.append((line, cell if is_of_units or label.unit or label.doubt else ""))
        for line, doubt in doubts:
            if doubt and not unit:
                self._doubt(line, doubt)
        return unit

    def _check_nothing_says_otherwise(self) -> None:
        """A unit may have slipped into another cell of the header."""
        lines = self._header.labels | (
            {} if self._heading.fit else {self._header.line: self._header.headings}
        )
        for number, text in ((number, ", ".join(cells)) for number, cells in lines.items()):
            if hint := other_unit_in(text, self._measure):
                self._refuse(number, f"it has no unit, but {hint!r} stands in {text[:120]!r}")
        stray = "".join(each.text for each in self._header.notes if each.number == self._header.stray)
        for word in re.findall(r"[^\W\d_]+", "" if self._header.line else stray):
            if may_be_unit(word, self._measure) and word.casefold() != SI_UNITS[self._measure].casefold():
                self._doubt(self._header.stray, word)
        units = [unit_in(value) for value in self._header.values_of(self._position) if is_number(value)]
        for unit in filter(None, units):
            found = find_unit(unit, self._measure)
            if self._measure != "relative" and not (found and (all(units) or found.is_same_size(SI))):
                self._refuse(self._header.data[0].number, f"{unit!r} in some cells may not hold for all")
        if self._quantity == "uncertainty" and not all(units):
            self._refuse(self._header.line, "an uncertainty needs a unit, or else --column uncertainty=none")

    def column(self, given: str | None) -> Column:
        column = self._bare
        if given is not None:
            found = ((measure, find_unit(given, measure)) for measure in self._measures)
            measure, unit = next((each for each in found if each[1]), ("", None))
            if not unit:
                raise AlkaliError(f"{given!r} is not a unit of {self._quantity}; {column.advice}.")
            column = column._replace(measure=measure)
        else:
            refuse_a_logarithm(self._header, self._quantity, self._position)
            unit, column = self._stated_unit(), column._replace(unit_position=self._unit_column())
            if not unit and column.unit_position is None:
                self._check_nothing_says_otherwise()
            if self._heading.exponent:
                if column.unit_position is not None:
                    self._refuse(self._header.line, "it has both a power of ten and a column of units")
                unit = (unit or Unit(SI_UNITS[self._measure])).scaled(-self._heading.exponent)
        if self._quantity != "p" or (given is not None and unit and unit.is_gauge is not None):
            return column._replace(unit=unit)
        if (is_gauge := stated_in_heading(self._header, self._position)) is not None:
            unit = (unit or SI)._replace(is_gauge=is_gauge)
        if unit and unit.is_gauge is False:
            return column._replace(unit=unit)
        return column._replace(unit=unit, marks=column_of_marks(self._header, self._position))


def settle_column(header: Header, quantity: str, position: int, given_unit: str | None) -> Column:
    return _Evidence(header, quantity, position).column(given_unit)
