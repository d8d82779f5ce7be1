"""Words that may change a column's unit. They stop the run if they are about that column, and else warn."""

import math
import re
from collections.abc import Callable, Iterator, Mapping

from .._errors import FileFormatError
from .._formats.numbers import is_number, unit_in
from .._formats.rows import Row
from .._inputs.units import is_any_unit
from .column import SI, Column, other_unit_in
from .gauge import NEEDS_AMBIENT, QUESTION
from .header import Header, is_row_of_units
from .headings import Fit, as_unit, fit_of, is_understood, is_unit, read_heading, text_of
from .layout import Line
from .mentions import hints_at_gauge, is_about, names_another, suggests_gauge
from .options import ReadOptions
from .suspicions import Suspicions

_SCALE = re.compile(r"(?i)scal|factor|faktor|multipl|\bgain|slope|conver|exponent|offset|coeff|divisor")
_TIMES = re.compile(r"[x×*/] ?(?!1(?:\.0*)?$)[\d.]+")
_STATED_FACTOR = re.compile(
    r"(?i)(?:scale factor|multiplier|multiply\w* .{0,30}by)[ :=]+(?!1(?:\.0*)?(?![\d.e]))\d"
)
_POWER_OF_TEN = re.compile(r"10*(?:\.0*)?|0\.0*10*|1(?:\.0*)?[eE][+-]?\d+")
# A row of scales stands among this many first rows, and has no more than this in the column of T.
_FIRST_ROWS = 4
_LARGEST_SCALE_OF_T = 10


class Doubts:
    """It also settles whether the pressure in `columns` is gauge."""

    def __init__(
        self, header: Header, columns: dict[str, Column], options: ReadOptions, suspicions: Suspicions
    ) -> None:
        self._header = header
        self._columns = columns
        self._options = options
        self._suspicions = suspicions
        used = {each.position for each in columns.values()}
        self._other_headings = [text for i, text in enumerate(header.headings) if i not in used]
        self._unsaid = {k: e for k, e in columns.items() if k not in options.units and k != "uncertainty"}
        self._is_pressure_open = "p" in columns and not self._settle_pressure(columns["p"])
        self._check_rows_of_scales()
        for line, text in self._notes():
            self._check_note(line, text, self._concerns)
        for row in header.data:
            for position, (heading, cell) in enumerate(zip(header.headings, row.cells, strict=False)):
                if position not in used and not is_number(cell) and not names_another(heading, "p"):
                    self._check_remark(row.number, text_of(cell), heading)

    def _notes(self) -> Iterator[tuple[int, str]]:
        for line, text in self._header.remarks():
            yield from ((line, text_of(part)) for part in re.split(r"\t|\||;\s|\.\s", text))

    def _concerns(self, text: str, quantity: str) -> bool:
        return is_about(text, quantity) or not names_another(text, quantity, self._other_headings)

    def _gauge_question(self, line: int, text: str) -> FileFormatError:
        cause = f"{text[:120]!r} leaves it open whether {self._columns['p'].named} is absolute or gauge"
        return FileFormatError(f"line {line}: {cause}. {QUESTION}")

    def _suspect_gauge(self, line: int, text: str) -> None:
        taken = f"{self._columns['p'].named} is taken as absolute, but "
        self._suspicions.add(line, text, f"may mean a gauge pressure. {QUESTION}", taken)

    def _own_texts(self, column: Column) -> dict[int, str]:
        """By line. A title that falls into as many cells as there are columns is a note all the same."""
        header = self._header
        titles = [n for n, cells in header.labels.items() if n < header.line and not is_row_of_units(cells)]
        return {line: text for line, text in header.texts_of(column.position).items() if line not in titles}

    def _needs_ambient(self, column: Column) -> FileFormatError:
        marked = f", as column {self._header.named(column.marks.position)} marks it," if column.marks else ""
        advice = "If it is absolute, say --unit p=UNIT with a unit that ends in (a)"
        return FileFormatError(
            f"line {self._header.line or 1}, {column.named}{marked} {NEEDS_AMBIENT}. {advice}"
        )

    def _take_as_gauge(self, column: Column, has_sign: bool) -> None:
        """The user has given the ambient pressure, and something in the file must agree with that."""
        if not (has_sign or any(suggests_gauge(e) and self._concerns(e, "p") for _, e in self._notes())):
            where = f"line {self._header.line or 1}, {column.named}"
            raise FileFormatError(f"{where} does not say that it is gauge. {QUESTION}")
        self._columns["p"] = column._replace(unit=(column.unit or SI)._replace(is_gauge=True))

    def _settle_pressure(self, column: Column) -> bool:
        """Whether the user or the file says if it is gauge."""
        has_ambient = self._options.ambient is not None
        if stated := _stated_references(self._header, column):
            if True in stated and not has_ambient:
                raise self._needs_ambient(column)
            return True
        own = self._own_texts(column)
        signs = [(line, text) for line, text in own.items() if read_heading(text, "p").is_gauge]
        if has_ambient:
            self._take_as_gauge(column, bool(signs))
            return True
        if signs:
            raise self._gauge_question(*signs[0])
        for line, text in own.items():
            if not is_understood(text, "p"):
                self._suspect_gauge(line, text)
        return False

    def _scale(self, line: int, text: str, quantities: list[str], stops: bool) -> None:
        """A factor is never applied, since the numbers may have been scaled already."""
        if columns := [self._unsaid[key] for key in quantities if key in self._unsaid]:
            named = " and ".join(each.named for each in columns)
            options = " and ".join(f"--unit {each.quantity}=UNIT" for each in columns)
            cause = (
                f"may hold a scale or an offset for {named}, and none is applied. Name the unit of the "
                f"numbers as they stand with {options}, with any factor such as 1e3 in front"
            )
            if stops:
                raise FileFormatError(f"line {line}: {text[:120]!r} {cause}")
            self._suspicions.add(line, text, cause)

    def _labels_a_scale(self, label: str) -> bool:
        """A numbered label, or one like the last row's, names a case."""
        is_numbered = re.search(r"[ _]\d+$", label)
        is_like_the_last = self._header.data and _SCALE.search(text_of(self._header.data[-1].cells[0]))
        return bool(_SCALE.search(label)) and not (is_numbered or is_like_the_last)

    def _check_row_of_numbers(self, row: Line, positions: Mapping[str, int]) -> None:
        """It may hold each column's scale or offset."""
        cells = {key: text_of((row.cells[at:] or [""])[0]).replace(",", ".") for key, at in positions.items()}
        try:
            numbers = {key: float(cell) for key, cell in cells.items()}
        except ValueError:
            return
        label = text_of(row.cells[0])
        neutral = 0 if re.search("(?i)offset|exponent", label) else 1
        scaled = [key for key, number in numbers.items() if number != neutral]
        # A case may be called "full scale", but it then has a temperature like the other rows'.
        is_no_state = abs(numbers.get("T", 0)) <= _LARGEST_SCALE_OF_T or label.casefold() == "offset"
        is_tens = numbers.get("T", math.inf) <= 1 and all(map(_POWER_OF_TEN.fullmatch, cells.values()))
        if self._labels_a_scale(label) and is_no_state:
            self._scale(row.number, row.text, scaled, stops=True)
        elif row in self._header.data[:1] and is_tens and len(numbers) > 1:
            self._scale(row.number, row.text, scaled, stops=False)

    def _check_rows_of_scales(self) -> None:
        header = self._header
        positions = {key: each.position for key, each in self._columns.items() if key != "uncertainty"}
        for line, labels in header.labels.items():
            scaled = [key for key, at in positions.items() if _TIMES.fullmatch(labels[at])]
            self._scale(line, ", ".join(labels), scaled, stops=True)
        above = [note for note in header.notes if note.number <= header.last_line]
        for row in above + header.data[:-1][:_FIRST_ROWS]:
            self._check_row_of_numbers(row, positions)

    def _check_note(self, line: int, text: str, concerns: Callable[[str, str], bool]) -> None:
        if self._is_pressure_open and suggests_gauge(text) and concerns(text, "p"):
            raise self._gauge_question(line, text)
        if self._is_pressure_open and hints_at_gauge(text):
            self._suspect_gauge(line, text)
        if _states_a_factor(text):
            concerned = [key for key in self._columns if concerns(text, key)]
            self._scale(line, text, concerned or list(self._columns), bool(concerned))
        for quantity, column in self._unsaid.items():
            if column.is_assumed and (hint := other_unit_in(text, column.measure)):
                if concerns(text, quantity):
                    cause = f"{column.named} has no unit, but {hint!r} stands in {text[:120]!r}"
                    raise FileFormatError(f"line {line}: {cause}; {column.advice}")
                self._suspicions.add(line, text, f"may give the unit of {column.named}; {column.advice}")

    def _check_remark(self, line: int, text: str, heading: str) -> None:
        """A cell speaks of its own row, so it stops the run only for a unit of a quantity that it names."""
        is_mark = text.casefold() in (("x", "on", "yes") if suggests_gauge(heading) else ("rel", "relative"))
        if self._is_pressure_open and (is_mark or hints_at_gauge(text)):
            self._suspect_gauge(line, text)
        elif " " in text:
            self._check_note(line, text, is_about)

    def check_text_row(self, row: Row, column: Column) -> None:
        """A second header, a stray row of units or a footnote may change the meaning of other rows."""
        line, cells = row
        quantity = column.quantity
        text = text_of(cells[column.position])
        if unit_in(text) or text in self._header.texts_of(column.position).values():
            return
        heading = read_heading(text, quantity, column.measure)
        is_same = heading.unit and heading.unit.is_same_size(column.unit or SI) and not heading.is_gauge
        has_other_unit = (heading.unit and not is_same) or (heading.fit >= Fit.LIKELY and heading.doubt)
        is_another = any(
            fit_of(text, key) >= Fit.LIKELY for key in self._columns.keys() - {quantity, "uncertainty"}
        )
        if is_another or has_other_unit:
            cause = (
                f"may start a table with other units or columns than {column.heading!r}. Give that table its "
                f"own file, or leave it out with --skip {line}-"
            )
            if is_another or (quantity in self._unsaid and self._concerns(text, quantity)):
                raise FileFormatError(f"line {line}, column {column.position + 1}: {text[:120]!r} {cause}")
            self._suspicions.add(line, text, cause)
        if line > self._header.data[-1].number and not any(map(is_number, cells)):
            self._check_note(line, " ".join(map(text_of, cells)).strip(), self._concerns)


def _states_a_factor(text: str) -> bool:
    """An electron multiplier's 1800 V is a setting, as its unit is of no quantity that we read."""
    found = _STATED_FACTOR.search(text)
    if not found:
        return False
    unit = text[found.end() :].lstrip("0123456789.").strip()
    return not (unit.isalpha() and is_any_unit(unit) and not is_unit(unit))


def _stated_references(header: Header, column: Column) -> set[bool]:
    """Whether the pressure is gauge, by its unit and by each of the first rows."""
    stated = [column.unit and column.unit.is_gauge]
    if column.marks:
        stated += map(column.marks.read, header.values_of(column.marks.position))
    for cell in header.values_of(column.position if column.unit_position is None else column.unit_position):
        if not str(cell)[-1].isdigit() and (unit := as_unit(unit_in(cell) or text_of(cell), "p")):
            stated.append(unit.is_gauge)
    return {each for each in stated if isinstance(each, bool)}
