"""Finds a table's header, once, among the first lines of a file."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from .delimiter import COMMENT
from .headings import Fit, read_heading, text_of
from .layout import Line, Stretch, headings, is_unit, stretches
from .rows import Source, TextFile

# Such as ZONE I=2: it describes the data, and is no row of them.
_SETTING = re.compile(r"\s*[A-Za-z][\w ]*=")


class Header(NamedTuple):
    source: Source
    # 0 where the data have no header.
    line: int
    # The last line that is no data: the header's own, or that of the units or a ruling under it.
    last_line: int
    cells: list[Any]
    # The cells as text, without a comment mark.
    headings: list[str]
    # Rows of units that line up with the columns, each with its line's number.
    unit_rows: list[tuple[int, list[str]]]
    # Every other line of text among the first rows, and those of them between the header and the data.
    notes: list[Line]
    under: list[Line]
    data: list[Line]


def _texts(cells: list[Any]) -> list[str]:
    texts = list(map(text_of, cells))
    mark = COMMENT.match(texts[0]) if texts and texts[0] != "%" else None
    return [texts[0][mark.end() :].strip(), *texts[1:]] if mark else texts


def _without_label(units: list[str], width: int) -> list[str]:
    """A label may stand over the first column, or in a cell of its own before it."""
    has_own_cell = len(units) > width and units[width] and "unit" in units[0].casefold()
    return units[1:] if has_own_cell else units


class _Search:
    def __init__(self, source: Source, quantities: tuple[str, ...], chosen: Mapping[str, str]) -> None:
        self._source, self._quantities, self._chosen = source, quantities, chosen
        self._delimiter = source.delimiter if isinstance(source, TextFile) else None
        self._stretches = stretches(source, quantities)

    def _cells(self, line: Line, stretch: Stretch) -> list[Any] | None:
        widths = [len(row.cells) for row in stretch.data]
        width = max(widths, key=widths.count) if widths else None
        return None if line.is_ruled else headings(line, self._delimiter, width, self._quantities)

    def _score(self, cells: list[Any] | None) -> int:
        """How many of the quantities a line names, with more for each named well or as the user did."""
        texts, score = _texts(cells or []), 0
        for quantity in self._quantities:
            wanted = text_of(self._chosen.get(quantity)).casefold()
            if wanted and not wanted.isdigit() and wanted in map(str.casefold, texts):
                score += 10
            elif quantity != "uncertainty":
                score += min(max((read_heading(text, quantity).fit for text in texts), default=0), Fit.LIKELY)
        return score

    def _is_of_units(self, cells: list[Any] | None) -> bool:
        texts = _texts(cells or [])
        return any(is_unit(text, self._quantities) or re.fullmatch(r"[(\[].*[)\]]", text) for text in texts)

    def _main_stretch(self) -> Stretch:
        """The longest run of data, from where rows of its shape begin."""
        longest = max(reversed(self._stretches), key=lambda each: len(each.data))
        return next(each for each in self._stretches if each.numeric_columns == longest.numeric_columns)

    def _choose(self) -> tuple[Stretch, Line | None]:
        main = self._main_stretch()
        for stretch in self._stretches:
            scores = [self._score(self._cells(line, stretch)) for line in stretch.text]
            # One name could be a title's. Of equals, the line nearest the data is the header.
            if scores and (max(scores) > Fit.LIKELY or (stretch is main and max(scores) > Fit.OTHER)):
                return stretch, max(
                    zip(scores, stretch.text, strict=True), key=lambda e: (e[0], e[1].number)
                )[1]
            if stretch is main:
                break
        width = len(main.data[0].cells) if main.data else 0
        lined_up = [line for line in main.text if len(self._cells(line, main) or ()) >= max(width, 1)]
        named = [line for line in lined_up if not self._is_of_units(self._cells(line, main))]
        return main, (named or lined_up)[-1] if lined_up else None

    def _is_row_of_units(
        self, line: Line, cells: list[Any] | None, header: Line, above: int, width: int
    ) -> bool:
        """Under the header, just above it (line `above`), or higher up under a label that says so."""
        if not self._is_of_units(cells):
            return False
        texts = _texts(cells or [])
        if line.number > header.number or (
            line.number == above and len(texts) == width and not self._score(cells)
        ):
            return True
        return "unit" in texts[0].casefold() and len(texts) >= width - 1 and not COMMENT.match(line.text)

    def header(self) -> Header:
        stretch, line = self._choose()
        if line is None:
            width, start = (len(stretch.data[0].cells), stretch.data[0].number) if stretch.data else (0, 1)
            notes = [each for part in self._stretches for each in part.text]
            notes += [each for part in self._stretches for each in part.data if each.number < start]
            return Header(self._source, 0, start - 1, [""] * width, [""] * width, [], notes, [], stretch.data)
        cells = self._cells(line, stretch) or []
        start = stretch.data[0].number if stretch.data else line.number
        above = max((each.number for each in stretch.text if each.number < line.number), default=0)
        last_line, unit_rows, notes, under = line.number, [], [], []
        for part in self._stretches:
            for each in (*part.text, *(row for row in part.data if row.number < start)):
                if each is line:
                    continue
                found, is_under = self._cells(each, stretch), line.number < each.number < start
                if each.number < start and self._is_row_of_units(each, found, line, above, len(cells)):
                    unit_rows.append((each.number, _without_label(_texts(found or []), len(cells))))
                else:
                    notes.append(each)
                    if is_under and found and not (COMMENT.match(each.text) or _SETTING.match(each.text)):
                        under.append(each._replace(cells=found))
                        continue
                last_line = max(last_line, each.number * is_under)
        return Header(
            self._source, line.number, last_line, cells, _texts(cells), unit_rows, notes, under, stretch.data
        )


def find_header(source: Source, quantities: tuple[str, ...], chosen: Mapping[str, str]) -> Header:
    """The line that best names the quantities above the data, or else the last that lines up with them."""
    return _Search(source, quantities, chosen).header()
