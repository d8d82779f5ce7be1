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
# Beside T_B, the C of T_C numbers a sensor. So do F beside E, and R (right) beside L.
_SIBLINGS = {"C": "B", "F": "E", "R": "L"}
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
        self._header = header
        self._quantity = quantity
        self._position = position
        self._text = header.headings[position]
        self._labels = header.labels_of(position)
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

    def _owner_of(self, position: int) -> str | None:
        """Whose units a column's heading says that it holds. It is empty for "unit" alone, and else None."""
        named = _UNIT_COLUMN.fullmatch(self._header.headings[position][:LONGEST_HEADING])
        return (named[1] or named[2] or "").casefold() if named else None

    def _is_meant_for_this(self, position: int) -> bool:
        """Whether that column is named for this one, or else follows it with no name of its own."""
        owner = self._owner_of(position)
        if owner:
            return owner == re.split(r"\s*[(\[]", self._text)[0].casefold()
        is_nameless = owner == "" or not self._header.headings[position]
        return position == self._position + 1 and is_nameless

    def _holds_the_units(self, position: int) -> bool:
        """It refuses where that column may hold them, but need not."""
        header = self._header
        owner = self._owner_of(position)
        if owner is None and abs(position - self._position) > 1:
            return False
        values = list(map(text_of, header.values_of(position)))
        if not values or any(map(is_number, values)):
            return False
        units = [as_unit(value, self._measure) for value in values]
        if self._heading.unit:
            # Beside a heading with its own unit, a C among other letters is a label.
            return self._is_meant_for_this(position) and all(units)
        if self._is_meant_for_this(position):
            if any(units):
                return True
            if owner is not None:
                self._doubt(header.data[0].number, values[0])
        has_owner = owner in {heading.casefold() for heading in header.headings if heading}
        is_not_si = any(unit and (unit.is_gauge or not unit.is_same_size(SI)) for unit in units)
        if all(units) and is_not_si and not has_owner:
            self._refuse(header.data[0].number, f"column {position + 1} holds the unit {values[0]!r}")
        return False

    def _unit_column(self) -> int | None:
        """One named for this column, or a neighbour that holds its units."""
        return next(filter(self._holds_the_units, self._header.neighbours_of(self._position)), None)

    def _unit_in_heading(self) -> tuple[Unit | None, str]:
        """The unit, and any text that may be one but is not surely."""
        line = self._header.line
        heading = self._heading
        if len(self._text) > LONGEST_HEADING:
            self._refuse(line, f"a heading is read only up to {LONGEST_HEADING} characters")
        ending = self._text[-1:]
        if (
            heading.unit
            and ending in _SIBLINGS
            and self._text[:-1] + _SIBLINGS[ending] in self._header.headings
        ):
            return None, ending
        if heading.unit and heading.doubt:
            self._doubt(line, heading.doubt)
        return heading.unit, heading.doubt

    def _unit_in_label(self, cell: str) -> Unit | None:
        label = read_heading(cell, self._quantity, self._measure)
        is_sure = (label.fit or BRACKETS.search(cell)) and not (label.doubt or label.exponent)
        return as_unit(cell, self._measure) or (label.unit if is_sure else None)

    def _doubt_in_label(self, line: int, cell: str) -> str:
        """The label, if it may be meant as a unit. It refuses where no other unit could settle that."""
        if _MISSING.fullmatch(cell.strip("[]()")):
            return ""
        label = read_heading(cell, self._quantity, self._measure)
        is_among_units = not label.fit and is_row_of_units(self._header.labels[line])
        if label.exponent or (is_among_units and label.doubt and line > self._header.line):
            self._doubt(line, cell)
        return cell if is_among_units or label.unit or label.doubt else ""

    def _stated_unit(self) -> Unit | None:
        """In the heading and the other lines of the header, which must agree."""
        unit, doubt = self._unit_in_heading()
        doubts = {self._header.line: doubt}
        for line, cell in self._labels.items():
            found = self._unit_in_label(cell)
            if not found:
                doubts[line] = self._doubt_in_label(line, cell)
            elif not unit:
                unit = found
            elif not found.is_same_size(unit):
                self._refuse(line, f"{cell!r} is at odds with {unit.name!r}")
        for line, doubt in doubts.items():
            if doubt and not unit:
                self._doubt(line, doubt)
        return unit

    def _check_no_unit_has_slipped(self) -> None:
        """Into another cell of the header, or into a line that could not be matched to the columns."""
        header = self._header
        lines = dict(header.labels)
        if not self._heading.fit:
            lines[header.line] = header.headings
        for number, cells in lines.items():
            text = ", ".join(cells)
            if hint := other_unit_in(text, self._measure):
                self._refuse(number, f"it has no unit, but {hint!r} stands in {text[:120]!r}")
        if header.line:
            return
        stray = "".join(each.text for each in header.notes if each.number == header.stray)
        for word in re.findall(r"[^\W\d_]+", stray):
            if may_be_unit(word, self._measure) and word.casefold() != SI_UNITS[self._measure].casefold():
                self._doubt(header.stray, word)

    def _check_units_in_cells(self) -> None:
        header = self._header
        units = [unit_in(value) for value in header.values_of(self._position) if is_number(value)]
        for unit in filter(None, units):
            found = find_unit(unit, self._measure)
            holds_for_all = found and (all(units) or found.is_same_size(SI))
            if self._measure != "relative" and not holds_for_all:
                self._refuse(header.data[0].number, f"{unit!r} in some cells may not hold for all")
        if self._quantity == "uncertainty" and not all(units):
            self._refuse(header.line, "an uncertainty needs a unit, or else --column uncertainty=none")

    def _as_given(self, given: str) -> Column:
        for measure in self._measures:
            if unit := find_unit(given, measure):
                return self._bare._replace(measure=measure, unit=unit)
        raise AlkaliError(f"{given!r} is not a unit of {self._quantity}; {self._bare.advice}.")

    def _as_stated(self) -> Column:
        refuse_a_logarithm(self._header, self._quantity, self._position)
        unit = self._stated_unit()
        unit_position = self._unit_column()
        if not unit and unit_position is None:
            self._check_no_unit_has_slipped()
            self._check_units_in_cells()
        if self._heading.exponent:
            if unit_position is not None:
                self._refuse(self._header.line, "it has both a power of ten and a column of units")
            unit = (unit or Unit(SI_UNITS[self._measure])).scaled(-self._heading.exponent)
        return self._bare._replace(unit=unit, unit_position=unit_position)

    def _with_gauge_marks(self, column: Column) -> Column:
        is_gauge = stated_in_heading(self._header, self._position)
        if is_gauge is not None:
            column = column._replace(unit=(column.unit or SI)._replace(is_gauge=is_gauge))
        if column.unit and column.unit.is_gauge is False:
            return column
        return column._replace(marks=column_of_marks(self._header, self._position))

    def column(self, given: str | None) -> Column:
        column = self._as_stated() if given is None else self._as_given(given)
        is_settled_by_user = given is not None and column.unit and column.unit.is_gauge is not None
        if self._quantity != "p" or is_settled_by_user:
            return column
        return self._with_gauge_marks(column)


def settle_column(header: Header, quantity: str, position: int, given_unit: str | None) -> Column:
    return _Evidence(header, quantity, position).column(given_unit)
